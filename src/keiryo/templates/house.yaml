# 2 階建てのスチールハウス（ルート1） / A two-storey steel house on route 1
#
#   keiryo check house.yaml --report 計算書.pdf
#
# 単位は mm、kN、N/m²。位置は通り名か「X1+910」のように書きます。
# 耐力壁・金物・屋根ふき材の性能値は例です。試験成績書や認定書の値に置き換えてください。
keiryo: 1
title: スチールハウス 2 階建て住宅
designer: ""                  # 表紙に載ります（client、address、office、registration、date も同様）
route: 1                      # small, 1, 2, 3, limit-strength

site: {V0: 34, terrain: III, snow_depth: 30, Z: 1.0, ground: 2}
soil: {qa: 30, friction: 0.5, water_depth: 2000, source: 例示の値}   # qa は長期、kN/m²

building:
  use: 一戸建ての住宅
  grid:
    x: {X1: 0, X2: 3640, X3: 5460, X4: 9100}
    y: {Y1: 0, Y2: 3640, Y3: 7280}
  storeys:                    # 下の階から。最上階の階高は軒まで
    - {id: 1F, height: 2800}
    - {id: 2F, height: 2600}
  base_height: 450            # 地盤面から 1 階の壁の脚部まで

  marks:
    S1:                       # たて枠。両面の面材が弱軸の座屈を止めます
      {section: C-89x44.5x12x1.0, material: SGC400, sheathing: both, lky: 300, lt: 300,
       connection: {rating: {shear: 2.5, axial: 3.0, source: 例示の値}}}   # 上下枠との接合
    S2:                       # 端部たて枠。配線用の孔はあけません
      {section: 2C-89x44.5x20x1.6, material: SGC400, sheathing: both, lky: 300, lt: 300,
       screw_diameter: 4.2, screw_spacing: 300, screw_rows: 2, holes: 0,
       connection: {rating: {shear: 8.0, source: 例示の値}}}
    T1:                       # 開口上枠と窓台。平使いで風圧力を受けます
      {section: U-92x40x40x1.2, material: SGC400, sheathing: both,
       connection: {joint: {type: drilling-screw, material: SGC400, d: 4.8, t1: 1.2, t2: 1.6,
                            count: 4, head: 10, pitch: 20, edge: 15,
                            screw_shear: 2.4, screw_tension: 3.0}}}
    L1:                       # まぐさ
      {section: 2C-235x40x20x1.2, material: SGC400, sheathing: top, web_stiffener: true,
       screw_diameter: 4.2, screw_spacing: 300, screw_rows: 2,
       connection: {joint: {type: drilling-screw, material: SGC400, d: 4.8, t1: 1.2, t2: 1.6,
                            count: 8, pitch: 20, edge: 15, screw_shear: 2.4}}}
    J1:                       # 床根太
      {section: C-235x40x20x1.2, material: SGC400, sheathing: both, web_stiffener: true}
    R1:                       # たるき。転び止めを 910 ごとに入れます
      {section: C-140x40x20x1.2, material: SGC400, sheathing: top, web_stiffener: true,
       lb: 910, lky: 910, lt: 910}

  floors:                     # storey は、その床が上に載る階
    - id: 2階床
      storey: 1F
      span: y                 # 根太を架ける方向
      dead: [{name: フローリング・合板, load: 250}, {name: 天井, load: 150}, {name: 間仕切, load: 200}]
      live: dwelling
      framing: {mark: J1, spacing: 455}
      diaphragm: {allowable_shear: 7.0, source: 例示の値, chord: {axial: 15}}   # kN/m、kN（短期）
  roofs:
    - id: 屋根
      ridge: x                # 棟の向き
      slope: 4/10
      eaves: 600
      verge: 300
      span: y
      dead: [{name: 化粧スレート・野地合板, load: 300}, {name: 天井, load: 150}]
      snow_guards: true       # 雪止めあり
      ceiling: true           # 天井根太が軒の高さで壁の頭を支える
      framing:
        mark: R1
        spacing: 455
        wind: frame           # 構造骨組用の風圧力で検定する（既定は屋根ふき材用）
        fixing:               # あおり止め金物
          {d: 4.2, count: 6, t: 1.6, material: SGC400, pitch: 20, edge: 15, screw_shear: 1.8,
           through: web}
        screws:
          {d: 4.2, head: 8, pitch: 150, t: 1.2, material: SGC400, screw_shear: 1.8, screw_tension: 2.5}
      cladding: {name: 化粧スレート（例）, pressure: 2000, suction: 2500, weight: 210}
      diaphragm: {allowable_shear: 7.0, source: 例示の値, chord: {axial: 15}}

  wall_types:
    EW: &shear_wall           # 外周の耐力壁
      dead: [{name: サイディング・合板, load: 270}, {name: 枠組・せっこうボード, load: 200}]
      stud: S1
      spacing: 455
      end_stud: S2
      stud_tension: 3.0
      header: T1
      sill: T1
      gable_ties: 6.0         # kN/m（短期）。妻壁の脚部を天井面に留める振れ止め
      bearing: {stud: 15, end_stud: 60, source: 例示の値}   # kN（短期）。上下枠と土台の支圧
      in_line: true           # 根太とたるきは、たて枠の直上に置く
      allowable_shear: 7.8    # kN/m（短期）
      stiffness: 2350         # kN/m/rad。1/300 のとき 7.8 kN/m
      source: 例示の値
      boards: {board: plywood, thickness: 9, edge_pitch: 100, field_pitch: 200}
      track_section: U-92x40x40x1.0   # 部材断面表に載ります
      track: {type: drilling-screw, material: SGC400, d: 4.2, t1: 1.0, t2: 1.0, per_metre: 7,
              pitch: 140, edge: 15, screw_shear: 1.8}
      hold_down: {name: HD-35（例）, tension: 35, plate: 3.2, screws: 18, bolt: 16,
                  embedment: 360, head: 45}   # コンクリートへの埋込み長さと、定着板の径
      anchors: {d: 12, length: 400, spacing: 910, shear: 8.6, tension: 10, embedment: 250, kind: hooked}
    IW:                       # 内部の耐力壁
      <<: *shear_wall
      dead: [{name: 枠組・合板・両面せっこうボード, load: 350}]

  walls:                      # 開口と開口の間が 1 枚の壁になります。sill と head は床からの高さ
    - {storey: 1F, line: Y1, from: X1, to: X4, type: EW, lintel: L1,
       openings: [{from: X1+910, to: X1+2730, head: 2200},
                  {from: X2+455, to: X2+1365, head: 2200},
                  {from: X3+910, to: X3+2730, head: 2200}]}
    - {storey: 2F, line: Y1, from: X1, to: X4, type: EW, lintel: L1,
       openings: [{from: X1+910, to: X1+2730, sill: 900, head: 2100},
                  {from: X3+910, to: X3+2730, sill: 900, head: 2100}]}
    - {line: Y2, from: X1, to: X4, type: IW, lintel: L1,   # [始点, 終点] は壁の全高の開口
       openings: [[X1+2730, X2], [X2+455, X2+1365], [X3, X3+910]]}
    - {line: Y3, from: X1, to: X4, type: EW, lintel: L1,
       openings: [{from: X1+910, to: X1+2730, sill: 1200, head: 2100},
                  {from: X3+910, to: X3+2730, sill: 1200, head: 2100}]}
    - {line: [X1, X4], from: Y1, to: Y3, type: EW, lintel: L1,
       openings: [{from: Y1+1365, to: Y1+2275, sill: 900, head: 2100},
                  {from: Y2+910, to: Y2+2730, sill: 900, head: 2100}]}
    - {line: [X2, X3], from: Y2+910, to: Y3, type: IW}
  sill: {depth: 89, width: 89, material: ベイツガ（防腐処理材）}

  foundation:                 # 壁の下と外周に基礎ばりが通り、その間が底盤になります
    type: raft                # raft（べた基礎）、strip（布基礎）
    Fc: 21
    depth: 100                # 地盤面から底盤の下端まで
    thickness: 180
    bars: D13@150             # 縦横とも
    stem:                     # 立上り。height は地盤面から天端まで、downstand は底盤からの下がり
      {width: 150, height: 350, downstand: 150, top: 2-D13, bottom: 2-D13, stirrups: D10@200}
    lines:                    # 壁のない所に加える基礎ばりと、断面の異なる区間
      - {line: [X2, X3], from: Y1, to: Y3,
         stem: {width: 180, height: 350, downstand: 200, top: 2-D16, bottom: 2-D16, stirrups: D10@200}}
    openings:                 # 人通口。stem はその下に残す断面
      - {line: Y2, from: X2+600, to: X2+1200, diagonal_bars: 1-D13,
         stem: {width: 300, height: 80, downstand: 250, top: 3-D13, bottom: 3-D13,
                stirrups: D10@150, closed: true}}
    ground_floor: {dead: 500, live: dwelling, bears_on: slab}   # 床束で底盤に載る床

  certificate:                # 安全証明書。法令上の面積は、入力しなければ空欄になります
    {building_area: 66.25, total_floor_area: 132.5}

  declarations:               # 図面でしか確かめられない規定。確かめたものを true にします
    foundation_details: true  # 基礎の鉄筋の緊結・継手・定着と、換気口などの補強筋は規定による
    sound_members: true       # 枠組材に折れ・ゆがみ・欠けがない
    anchor_places: true       # 隅角部と土台の継手にアンカーボルトがある
    wall_panels: true         # 面材を枠組材に緊結し、支障のある開口がない
    top_plates: true          # 頭つなぎで壁相互を緊結する
    rafter_ties: true         # たるきつなぎを設ける
    rafter_fixings: true      # たるきを金物で頭つなぎと上枠に緊結する
    roof_bracing: true        # 小屋組に振れ止めを設ける
    roof_struts: true         # 棟木と小屋束は別途検討した
    outriggers: true          # けらばの持出し材は別途検討した
    roof_deck: true           # 屋根版は風圧力等に対して安全である
    other_joints: true        # 計算していない接合部も告示の方法による
    sill_membrane: true       # 土台と基礎の間に防水紙等を敷く
    sill_treatment: true      # 土台は防腐処理材とする
    timber_treatment: true    # 地面から 1 m 以内の木材に防腐・防蟻措置をする
    hardware_coating: true    # 金物にさび止めをする
    plating: true             # めっきは Z27 等とする
    contact_protection: true  # 防腐処理木材等との接触部を絶縁する
    screw_coating: true       # ねじは防錆上支障がない
