# 4 階建てのスチールハウス（ルート3） / A four-storey steel house on route 3
#
#   keiryo check house4.yaml --report 計算書.pdf
#
# 4 階建ては保有水平耐力計算が必要です（告示1641 第十一）。壁の骨格曲線で増分解析を行います。
# 耐力壁・金物・防水層の性能値は例です。試験成績書や認定書の値に置き換えてください。
keiryo: 1
title: スチールハウス 4 階建て共同住宅
designer: ""                  # 表紙に載ります（client、address、office、registration、date も同様）
route: 3

site: {V0: 34, terrain: III, snow_depth: 30, Z: 1.0, ground: 2}
soil: {qa: 50, friction: 0.5, water_depth: 2000, source: 例示の値}   # qa は長期、kN/m²

building:
  use: 共同住宅
  grid:                       # 間口 3640 の住戸が 3 つ並びます
    x: {X1: 0, X2: 3640, X3: 7280, X4: 10920}
    y: {Y1: 0, Y2: 4550, Y3: 8190}
  storeys:
    - {id: 1F, height: 2850}
    - {id: 2F, height: 2850}
    - {id: 3F, height: 2850}
    - {id: 4F, height: 2750}
  base_height: 450
  pushover: {drift_limit: 1/75}   # いずれかの階がこの変形角に達したときを保有水平耐力とする

  marks:
    S1: &stud                 # たて枠（3・4 階）
      {section: C-100x50x20x1.0, material: SGC400, sheathing: both, lky: 300, lt: 300,
       holes: 0, one_sided: false,
       connection: {rating: {shear: 3.0, axial: 4.0, source: 例示の値}}}   # 上下枠との接合
    S2: {<<: *stud, section: C-100x50x20x1.6}      # たて枠（1・2 階）
    S3: &end_stud             # 端部たて枠（3・4 階）。背合わせをねじでつづります
      {<<: *stud, section: 2C-100x50x20x1.6, screw_diameter: 4.8, screw_spacing: 300, screw_rows: 2,
       connection: {rating: {shear: 8.0, source: 例示の値}}}
    S4: {<<: *end_stud, section: 2C-100x75x25x2.2}   # 端部たて枠（1・2 階）
    T1:                       # 開口上枠。平使いで風圧力を受けます
      {section: U-104x50x50x1.6, material: SGC400, sheathing: both,
       connection: {joint: {type: drilling-screw, material: SGC400, d: 4.8, t1: 1.6, t2: 1.6,
                            count: 4, head: 10, screw_shear: 2.4, screw_tension: 3.0}}}
    L1:                       # まぐさ
      {section: 2C-140x40x20x1.2, material: SGC400, sheathing: top, web_stiffener: true,
       connection: {joint: {type: drilling-screw, material: SGC400, d: 4.8, t1: 1.2, t2: 1.6,
                            count: 6, screw_shear: 2.4}}}
    J1:                       # 床根太
      {section: C-235x40x20x1.2, material: SGC400, sheathing: both, web_stiffener: true}
    J2:                       # 屋根根太
      {section: C-200x40x20x1.2, material: SGC400, sheathing: both, web_stiffener: true}

  floors:
    - &floor
      id: 2階床
      storey: 1F
      span: x
      dead: [{name: フローリング・遮音材・合板, load: 550}, {name: 天井, load: 250}, {name: 間仕切, load: 200}]
      live: dwelling
      framing: {mark: J1, spacing: 455}
    - {<<: *floor, id: 3階床, storey: 2F}
    - {<<: *floor, id: 4階床, storey: 3F}
  roofs:
    - id: 陸屋根
      span: x
      dead: [{name: シート防水・断熱材・合板, load: 350}, {name: 天井, load: 250}]
      cladding: {name: 機械固定シート防水（例）, pressure: 3000, suction: 3000, weight: 50}
      framing:
        mark: J2
        spacing: 455
        fixing: {d: 4.8, count: 4, t: 1.6, material: SGC400, screw_shear: 2.4}
        screws:
          {d: 4.2, head: 8, pitch: 150, t: 1.2, material: SGC400, screw_shear: 1.8, screw_tension: 2.5}

  wall_types:
    WL: &lower                # 1・2 階の耐力壁
      dead: [{name: 面材・仕上げ, load: 350}, {name: 枠組, load: 120}]
      stud: S2
      spacing: 455
      end_stud: S4
      stud_tension: 4.0
      header: T1
      bearing: {stud: 40, end_stud: 300, source: 例示の値}   # kN（短期）。端部たて枠は受圧板付き
      in_line: true           # 根太は、たて枠の直上に置く
      allowable_shear: 13     # kN/m（短期）
      stiffness: 3900         # kN/m/rad
      skeleton: [[1/300, 13], [1/100, 19], [1/30, 22]]   # [変形角, kN/m]。最後の点が終局
      Ds: 0.35
      tested: true
      source: 例示の値
      track: {type: drilling-screw, material: SGC400, d: 4.8, t1: 1.6, t2: 1.6, per_metre: 8,
              screw_shear: 2.4}
      hold_down: {name: HD-L（例）, tension: 140, ultimate: 210,
                  bolt: 30, material: SNR490B, embedment: 600, head: 80}
      anchors: {d: 16, length: 400, spacing: 910, shear: 16, ultimate_shear: 24, tension: 20,
                embedment: 300, head: 40}
    WU:                       # 3・4 階の耐力壁
      <<: *lower
      stud: S1
      end_stud: S3
      bearing: {stud: 20, end_stud: 150, source: 例示の値}
      allowable_shear: 10
      stiffness: 3000
      skeleton: [[1/300, 10], [1/100, 15], [1/30, 17]]
      hold_down: {name: HD-U（例）, tension: 60, ultimate: 90}

  walls:
    - &front                  # バルコニー側
      {storey: [1F, 2F], type: WL, line: Y1, from: X1, to: X4, lintel: L1,
       openings: [{from: X1+910, to: X1+2730, head: 2100},      # head は床からの高さ
                  {from: X2+910, to: X2+2730, head: 2100},
                  {from: X3+910, to: X3+2730, head: 2100}]}
    - {<<: *front, storey: [3F, 4F], type: WU}
    - &back                   # 中間の間仕切と廊下側
      {storey: [1F, 2F], type: WL, line: [Y2, Y3], from: X1, to: X4, lintel: L1,
       openings: [{from: X1+1820, to: X1+2730, head: 2100},
                  {from: X2+1820, to: X2+2730, head: 2100},
                  {from: X3+910, to: X3+1820, head: 2100}]}
    - {<<: *back, storey: [3F, 4F], type: WU}
    - &party                  # 妻壁と界壁
      {storey: [1F, 2F], type: WL, line: X1..X4, from: Y1, to: Y3}
    - {<<: *party, storey: [3F, 4F], type: WU}

  foundation:
    type: raft
    Fc: 24
    depth: 150
    thickness: 250
    bars: D13@150
    top_bars: D13@200
    stem:
      {width: 250, height: 350, downstand: 400, top: 3-D16, bottom: 3-D16, stirrups: D10@200, closed: true}
    ground_floor: {dead: 700, live: dwelling, bears_on: slab}

  declarations:               # 図面でしか確かめられない規定。ルート3で除外されるものは不要です
    foundation_details: true  # 基礎の鉄筋の緊結・継手・定着と、換気口などの補強筋は規定による
    sound_members: true       # 枠組材に折れ・ゆがみ・欠けがない
    walls_fixed_to_foundation: true   # 土台を設けず、下枠を基礎に緊結する
    anchor_places: true       # 隅角部にアンカーボルトがある
    top_plates: true          # 頭つなぎで壁相互を緊結する
    diaphragms: true          # 床と屋根は、保有水平耐力時の水平力を壁に伝えられる
    roof_bracing: true        # 屋根組に振れ止めを設ける
    roof_deck: true           # 屋根版は風圧力等に対して安全である
    other_joints: true        # 計算していない接合部も告示の方法による
    timber: false             # 構造耐力上主要な部分に木材を使わない
    plating: true             # めっきは Z27 等とする
    contact_protection: true  # 異種材料との接触部を絶縁する
    screw_coating: true       # ねじは防錆上支障がない
