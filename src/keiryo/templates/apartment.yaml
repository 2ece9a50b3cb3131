# 外廊下と外階段のある 3 階建て共同住宅（ルート1） / A three-storey block with an open corridor and stair
#
#   keiryo check apartment.yaml --report 計算書.pdf
#
# 住戸はスチールハウス、外廊下と外階段は筋かいのある鉄骨で、両者が剛性に応じて水平力を分担します。
# 耐力壁・金物・屋根ふき材の性能値と手すりの水平荷重は例です。採用する値に置き換えてください。
keiryo: 1
title: 3 階建て共同住宅
designer: ""                  # 表紙に載ります（client、address、office、registration、date も同様）
route: 1

site: {V0: 34, terrain: III, snow_depth: 30, Z: 1.0, ground: 2}
soil: {qa: 50, friction: 0.5, water_depth: 2000, source: 例示の値}   # qa は長期、kN/m²

building:
  use: 共同住宅
  grid:
    x: {X1: 0, X2: 3640, X3: 7280, X4: 10920, X5: 14560}
    y: {Y1: 0, Y2: 3640, Y3: 7280, Y4: 8645, Y5: 9645}   # Y3〜Y4 が外廊下、Y4〜Y5 が外階段
  storeys:
    - {id: 1F, height: 2850}
    - {id: 2F, height: 2850}
    - {id: 3F, height: 2600}
  base_height: 400

  marks:
    S1:                       # たて枠
      {section: C-89x44.5x12x1.6, material: SGC400, sheathing: both, lky: 300, lt: 300,
       connection: {rating: {shear: 3.5, axial: 4.5, source: 例示の値}}}
    S2:                       # 端部たて枠
      {section: 2C-89x44.5x20x2.2, material: SGC400, sheathing: both, lky: 300, lt: 300,
       screw_diameter: 4.8, screw_spacing: 300, screw_rows: 2, holes: 0,
       connection: {rating: {shear: 10, source: 例示の値}}}
    T1:                       # 開口上枠と窓台
      {section: U-92x40x40x1.2, material: SGC400, sheathing: both,
       connection: {rating: {shear: 4.0, source: 例示の値}}}
    L1:                       # まぐさ
      {section: 2C-235x40x20x1.6, material: SGC400, sheathing: top, web_stiffener: true,
       screw_diameter: 4.2, screw_spacing: 300, screw_rows: 2,
       connection: {rating: {shear: 20, source: 例示の値}}}
    J1:                       # 床根太とたるき
      {section: C-235x40x20x1.6, material: SGC400, sheathing: both, web_stiffener: true}
    C1:                       # 外廊下と踊り場の柱
      {section: BOX-100x100x3.2, material: STKR400, connection: {full_strength: true},
       base: {anchors: {d: 16, count: 4, embedment: 400, head: 45},
              plate: {size: [240, 240], thickness: 16, material: SS400, gauge: [170, 170], weld: 5}}}
    B1:                       # そのはり
      {section: H-200x100x5.5x8, material: SS400, web_stiffener: true,
       connection: {rating: {axial: 60, shear: 60, source: 例示の値}}}
    V1: {section: M16, material: SS400, tension_only: true, connection: {full_strength: true}}
    ST: {section: BOX-200x100x3.2, material: STKR400, web_stiffener: true}   # ささら桁
    HP:                       # 手すりの支柱
      {section: BOX-60x60x3.2, material: STKR400,
       connection: {rating: {axial: 20, shear: 10, moment: 2.5, source: 例示の値}}}

  floors:
    - &flat
      id: 2階床
      storey: 1F
      y: [Y1, Y3]
      span: x
      dead: [{name: フローリング・遮音材・合板, load: 600}, {name: 天井, load: 300}, {name: 間仕切, load: 200}]
      live: dwelling
      framing: {mark: J1, spacing: 455}
    - {<<: *flat, id: 3階床, storey: 2F}
    - &corridor               # 廊下と、階段の踊り場
      id: 2階廊下
      storey: 1F
      outline: [[X1, Y3], [X5, Y3], [X5, Y5], [X4+1820, Y5], [X4+1820, Y4],
                [X3+1820, Y4], [X3+1820, Y5], [X3, Y5], [X3, Y4], [X1, Y4]]
      outside: true
      span: y
      dead: [{name: 防水・合板・軒天井, load: 700}]
      live: dwelling
      framing: &outdoors {mark: J1, spacing: 455, fixings_elsewhere: true}
    - <<: *corridor
      id: 3階廊下
      storey: 2F
      outline: [[X1, Y3], [X5, Y3], [X5, Y5], [X4+1820, Y5], [X4+1820, Y4], [X1, Y4]]
  roofs:
    - id: 屋根
      y: [Y1, Y3]
      high_side: Y3
      slope: 1/20
      eaves: 300
      span: x
      dead: [{name: 金属板・野地合板, load: 250}, {name: 天井, load: 250}]
      snow_guards: true
      framing: *outdoors
      cladding: {name: 金属板（例）, pressure: 3000, suction: 3500, weight: 60}

  columns:
    - {mark: C1, storey: [1F, 2F], x: [X1..X5, X3+1820, X4+1820], y: Y4}
    - {mark: C1, storey: 1F, x: [X3, X3+1820], y: Y5}
    - {mark: C1, storey: [1F, 2F], x: [X4+1820, X5], y: Y5}
  beams:
    - {mark: B1, storey: [1F, 2F], line: Y4, from: X1, to: X5}
    - {mark: B1, storey: 1F, line: Y5, from: X3, to: X3+1820}
    - {mark: B1, storey: [1F, 2F], line: Y5, from: X4+1820, to: X5}
    - {mark: B1, storey: 1F, line: [X3, X3+1820], from: Y4, to: Y5}
    - {mark: B1, storey: [1F, 2F], line: [X4+1820, X5], from: Y4, to: Y5}
  braces:
    - {mark: V1, storey: [1F, 2F], line: Y5, from: X4+1820, to: X5}

  stairs:
    - &flight {storey: 1F, x: [X2, X3], y: [Y4+50, Y5-50], high_side: X3, dead: 600, live: dwelling,
               stringers: {mark: ST, fixings_elsewhere: true}}
    - {<<: *flight, storey: 2F, x: [X3+1820, X4+1820], high_side: X4+1820}
  handrails:                  # dead と push は kN/m、solidity は風を受ける面積の割合
    - &rail {storey: 1F, line: Y4, from: X1, to: X3, height: 1100, dead: 0.2, push: 1.25,
             solidity: 0.3, post: HP, spacing: 910}
    - {<<: *rail, from: X3+1820, to: X4+1820}
    - {<<: *rail, line: Y5, from: X3, to: X3+1820}
    - {<<: *rail, storey: 2F, from: X1, to: X4+1820}
    - {<<: *rail, storey: [1F, 2F], line: Y5, from: X4+1820, to: X5}
    - {<<: *rail, storey: [1F, 2F], line: X1, from: Y3, to: Y4}
    - {<<: *rail, line: X4+1820, from: Y4, to: Y5}
    - {<<: *rail, storey: [1F, 2F], line: X5, from: Y3, to: Y5}

  wall_types:
    EW:                       # 外壁と界壁
      dead: [{name: 面材・せっこうボード・枠組, load: 600}]
      stud: S1
      spacing: 455
      end_stud: S2
      stud_tension: 4.5
      header: T1
      sill: T1
      bearing: {stud: 25, end_stud: 120, source: 例示の値}
      in_line: true
      allowable_shear: 16     # kN/m（短期）
      stiffness: 4800         # kN/m/rad
      tested: true
      source: 例示の値
      boards: {board: other, thickness: 15, edge_pitch: 75, field_pitch: 150}
      track: {type: drilling-screw, material: SGC400, d: 4.8, t1: 1.6, t2: 1.6, per_metre: 10,
              pitch: 100, edge: 15, screw_shear: 2.4}
      hold_down: {name: HD-100（例）, tension: 100, plate: 4.5, screws: 40, bolt: 20,
                  material: SNR490B, embedment: 500, head: 60}
      anchors: {d: 16, length: 400, spacing: 600, shear: 14, tension: 15, embedment: 300, head: 40}
  walls:
    - {line: X1..X5, from: Y1, to: Y3, type: EW}
    - {line: Y1, from: X1, to: X5, type: EW, lintel: L1,
       openings: [{from: X1+910, to: X2-910, sill: 600, head: 2100}, {from: X2+910, to: X3-910, sill: 600, head: 2100},
                  {from: X3+910, to: X4-910, sill: 600, head: 2100}, {from: X4+910, to: X5-910, sill: 600, head: 2100}]}
    - {line: [Y2, Y3], from: X1, to: X5, type: EW, lintel: L1,
       openings: [{from: X1+1820, to: X2-910, head: 2100}, {from: X2+1820, to: X3-910, head: 2100},
                  {from: X3+1820, to: X4-910, head: 2100}, {from: X4+1820, to: X5-910, head: 2100}]}
  sill: {depth: 89, width: 89}

  foundation:                 # 壁の下と外周、柱をつなぐ線に基礎ばりが通ります
    type: raft
    Fc: 24
    depth: 150
    thickness: 220
    bars: D13@150
    top_bars: D13@150
    stem:
      {width: 200, height: 300, downstand: 300, top: 2-D19, bottom: 2-D19, stirrups: D10@200, hooked: true}
    pedestal: [400, 400]      # 鉄骨柱の柱型
    pedestal_bars: 8-D13
    pedestal_hoops: D10@100
    lines:                    # 外廊下と階段の下も底盤とします
      - {line: X1..X5, from: Y3, to: Y5}
      - {line: Y5, from: X1, to: X5}
    ground_floor: {dead: 700, live: dwelling, bears_on: slab}

  declarations:               # 図面でしか確かめられない規定。確かめたものを true にします
    foundation_details: true  # 基礎の鉄筋の緊結・継手・定着と、換気口などの補強筋は規定による
    steel_detailing: true     # 鉄骨の継手・仕口は令第67条・第68条による
    frame_ties: true          # 鉄骨と床の間で水平力を伝える接合部は別途検討した
    column_feet: true         # 柱脚を基礎に緊結する
    column_fire_covering: true  # 柱に防火被覆をする
    twisted_edges: true       # 手すりの支柱を受ける縁ばりのねじれは別途検討した
    stair_details: true       # 階段の踏板・手すり・横振れ止めは別途検討した
    sound_members: true       # 枠組材に折れ・ゆがみ・欠けがない
    anchor_places: true       # 隅角部と土台の継手にアンカーボルトがある
    floor_boards: true        # 床は構造用合板等で、水平力を壁と筋かいに伝えられる
    wall_panels: true         # 面材を枠組材に緊結し、支障のある開口がない
    top_plates: true          # 頭つなぎで壁相互を緊結する
    roof_boards: true         # 屋根下地は構造用合板等で、水平力を壁に伝えられる
    roof_bracing: true        # 小屋組に振れ止めを設ける
    roof_deck: true           # 屋根版は風圧力等に対して安全である
    outriggers: true          # 軒の持出し材は別途検討した
    other_joints: true        # 計算していない接合部も告示の方法による
    sill_membrane: true       # 土台と基礎の間に防水紙等を敷く
    sill_treatment: true      # 土台は防腐処理材とする
    timber_treatment: true    # 地面から 1 m 以内の木材に防腐・防蟻措置をする
    hardware_coating: true    # 金物にさび止めをする
    plating: true             # めっきは Z27 等とする
    contact_protection: true  # 防腐処理木材等との接触部を絶縁する
    screw_coating: true       # ねじは防錆上支障がない
