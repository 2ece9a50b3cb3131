# 鉄骨造のピロティに載る 2 層のスチールハウス（ルート1） / Two stud storeys on an open steel storey
#
#   keiryo check podium.yaml --report 計算書.pdf
#
# 1 階は駐車場で、鉄骨のラーメンです。`walls` のない階は、すべての柱・はりが骨組になります。
# 耐力壁・金物・柱脚・屋根ふき材の性能値は例です。試験成績書や認定書の値に置き換えてください。
keiryo: 1
title: ピロティのある 3 階建て住宅
designer: ""
route: 1

site: {V0: 34, terrain: III, snow_depth: 30, Z: 1.0, ground: 2}
soil: {qa: 50, friction: 0.5, water_depth: 2000, gamma_above: 16, source: 例示の値}   # qa は長期、kN/m²

building:
  use: 一戸建ての住宅（1 階は自動車車庫）
  grid:
    x: {X1: 0, X2: 4550, X3: 9100}
    y: {Y1: 0, Y2: 2730, Y3: 5460}
  storeys:
    - {id: 1F, height: 2900, open: true}   # 外壁を張るときは open を外し、facade を入力します
    - {id: 2F, height: 2800}
    - {id: 3F, height: 2600}
  base_height: 200

  marks:
    C1:                       # 柱。露出柱脚の回転剛性はアンカーボルトから求まります
      section: BOX-200x200x9
      material: BCR295
      inner_diaphragms: false
      base:
        fixity: fixed
        anchors: {d: 24, count: 4, embedment: 500, head: 70, washer: true, locked: true}
        plate: {size: [380, 380], thickness: 28, material: SS400, gauge: [290, 290], weld: 12}
    G1:                       # 大ばり。小ばりと壁の端部の下にスチフナーを入れます
      {section: H-350x175x7x11, material: SS400, ends: rigid, web_stiffener: true,
       connection: {full_strength: true}}
    B1:                       # 小ばり
      section: H-294x200x8x12
      material: SS400
      connection:
        rating: {axial: 50, shear: 90, source: 例示の値}
    S1:                       # たて枠
      {section: C-89x44.5x12x1.0, material: SGC400, sheathing: both, lky: 300, lt: 300,
       connection: {rating: {shear: 2.5, axial: 3.0, source: 例示の値}}}
    S2:                       # 端部たて枠
      {section: 2C-89x44.5x20x1.6, material: SGC400, sheathing: both, lky: 300, lt: 300,
       screw_diameter: 4.2, screw_spacing: 300, screw_rows: 2, holes: 0,
       connection: {rating: {shear: 8.0, source: 例示の値}}}
    L1:                       # まぐさ
      {section: 2C-235x40x20x1.2, material: SGC400, sheathing: top, web_stiffener: true,
       screw_diameter: 4.2, screw_spacing: 300, screw_rows: 2,
       connection: {joint: {type: drilling-screw, material: SGC400, d: 4.8, t1: 1.2, t2: 1.6,
                            count: 8, pitch: 20, edge: 15, screw_shear: 2.4}}}
    J1:                       # 床根太
      {section: C-235x40x20x1.2, material: SGC400, sheathing: both, web_stiffener: true}
    R1:                       # たるき
      {section: C-140x40x20x1.2, material: SGC400, sheathing: top, web_stiffener: true,
       lb: 910, lky: 910, lt: 910}

  columns:
    - {mark: C1, storey: 1F, x: X1..X3, y: [Y1, Y3]}
  beams:                      # 2 階の壁の下には、すべてはりを置きます
    - {mark: G1, storey: 1F, line: [Y1, Y3], from: X1, to: X3}
    - {mark: G1, storey: 1F, line: X1..X3, from: Y1, to: Y3}
    - {mark: B1, storey: 1F, line: Y2, from: X1, to: X3}

  floors:
    - id: 2階床
      storey: 1F
      span: y
      dead: [{name: フローリング・合板, load: 250}, {name: 断熱材・軒天井, load: 250}, {name: 間仕切, load: 200}]
      live: dwelling
      framing: {mark: J1, spacing: 455}
    - id: 3階床
      storey: 2F
      span: y
      dead: [{name: フローリング・合板, load: 250}, {name: 天井, load: 150}, {name: 間仕切, load: 200}]
      live: dwelling
      framing: {mark: J1, spacing: 455}
  roofs:
    - id: 屋根
      ridge: x
      slope: 3/10
      eaves: 450
      span: y
      dead: [{name: 金属板・野地合板, load: 200}, {name: 天井, load: 150}]
      snow_guards: true
      ceiling: true
      framing:
        mark: R1
        spacing: 455
        wind: frame
        fixing:
          {d: 4.2, count: 6, t: 1.6, material: SGC400, pitch: 20, edge: 15, screw_shear: 1.8,
           through: web}
        screws:
          {d: 4.2, head: 8, pitch: 150, t: 1.2, material: SGC400, screw_shear: 1.8, screw_tension: 2.5}
      cladding: {name: 金属板（例）, pressure: 2000, suction: 3000, weight: 60}

  wall_types:
    EW: &shear_wall           # 外周の耐力壁
      dead: [{name: サイディング・合板, load: 270}, {name: 枠組・せっこうボード, load: 200}]
      stud: S1
      spacing: 455
      end_stud: S2
      stud_tension: 3.0
      gable_ties: 6.0         # kN/m（短期）。妻壁の脚部を天井面に留める振れ止め
      bearing: {stud: 15, end_stud: 60, source: 例示の値}   # kN（短期）。上下枠と土台の支圧
      in_line: true           # 根太とたるきは、たて枠の直上に置く
      allowable_shear: 7.8    # kN/m（短期）
      stiffness: 2350         # kN/m/rad
      source: 例示の値
      boards: {board: plywood, thickness: 9, edge_pitch: 100, field_pitch: 200}
      track: {type: drilling-screw, material: SGC400, d: 4.2, t1: 1.0, t2: 1.0, per_metre: 7,
              pitch: 140, edge: 15, screw_shear: 1.8}
      hold_down: {name: HD-35（例）, tension: 35, plate: 3.2, screws: 18, bolt: 16}
      anchors: {d: 12, spacing: 910, shear: 8.6, tension: 10}   # 2 階の壁を鉄骨はりに留めるボルト
    IW:                       # 内部の耐力壁
      <<: *shear_wall
      dead: [{name: 枠組・合板・両面せっこうボード, load: 350}]

  walls:
    - {storey: [2F, 3F], line: Y1, from: X1, to: X3, type: EW, lintel: L1,
       openings: [[X1+1365, X2-1365], [X2+1365, X3-1365]]}
    - {storey: [2F, 3F], line: Y2, from: X1, to: X3, type: IW, lintel: L1,
       openings: [[X1+1820, X2-910], [X2+910, X3-1820]]}
    - {storey: [2F, 3F], line: Y3, from: X1, to: X3, type: EW, lintel: L1,
       openings: [[X1+1820, X2-1820], [X2+1820, X3-1820]]}
    - {storey: [2F, 3F], line: [X1, X3], from: Y1, to: Y3, type: EW, lintel: L1,
       openings: [[Y2+910, Y2+1820]]}
    - {storey: [2F, 3F], line: X2, from: Y2, to: Y3, type: IW}
  sill: {depth: 89, width: 89}

  foundation:                 # 大ばりの下に基礎ばりが通り、柱脚の曲げを受けます
    type: strip
    Fc: 21
    depth: 700
    width: 600
    thickness: 200
    bars: D13@200
    stem: {width: 300, height: 0, top: 3-D19, bottom: 3-D19, stirrups: D10@200, closed: true}
    pedestal: [650, 650]
    pedestal_bars: 12-D19
    pedestal_hoops: D10@100
    ground_floor: {dead: 3600, live: garage, bears_on: ground}   # 土間

  declarations:               # 図面でしか確かめられない規定。確かめたものを true にします
    foundation_details: true  # 基礎の鉄筋の緊結・継手・定着と、換気口などの補強筋は規定による
    steel_detailing: true     # 鉄骨の継手・仕口は令第67条・第68条による
    frame_ties: true          # 鉄骨と床の間で水平力を伝える接合部は別途検討した
    column_feet: true         # 柱脚を基礎に緊結する
    column_fire_covering: true  # 柱に防火被覆をする
    sound_members: true       # 枠組材に折れ・ゆがみ・欠けがない
    floor_boards: true        # 床は構造用合板等で、水平力を壁と骨組に伝えられる
    wall_panels: true         # 面材を枠組材に緊結し、支障のある開口がない
    top_plates: true          # 頭つなぎで壁相互を緊結する
    roof_boards: true         # 屋根下地は構造用合板等で、水平力を壁に伝えられる
    rafter_ties: true         # たるきつなぎを設ける
    rafter_fixings: true      # たるきを金物で頭つなぎと上枠に緊結する
    roof_bracing: true        # 小屋組に振れ止めを設ける
    roof_struts: true         # 棟木と小屋束は別途検討した
    roof_deck: true           # 屋根版は風圧力等に対して安全である
    other_joints: true        # 計算していない接合部も告示の方法による
    sill_membrane: true       # 土台の下に防水紙等を敷く
    sill_treatment: true      # 土台は防腐処理材とする
    timber_treatment: true    # 地面から 1 m 以内の木材に防腐・防蟻措置をする
    hardware_coating: true    # 金物にさび止めをする
    plating: true             # めっきは Z27 等とする
    contact_protection: true  # 防腐処理木材等との接触部を絶縁する
    screw_coating: true       # ねじは防錆上支障がない
