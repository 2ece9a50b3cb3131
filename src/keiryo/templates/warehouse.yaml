# ブレース構造の平屋倉庫（薄板軽量形鋼造、ルート1） / A braced light-gauge warehouse on route 1
#
#   keiryo check warehouse.yaml --report 計算書.pdf
#
# 単位は mm、kN、N/m²。「X1..X5」は X1 から X5 までのすべての通りです。
# 屋根ふき材とねじの性能値は例です。製造者の値に置き換えてください。
keiryo: 1
title: 平屋倉庫
designer: ""                  # 表紙に載ります（client、address、office、registration、date も同様）
route: 1                      # small, 1, 2, 3, limit-strength

site: {V0: 34, terrain: III, snow_depth: 30, Z: 1.0, ground: 2}
soil: {qa: 50, friction: 0.5, water_depth: 2000, gamma_above: 16, source: 例示の値}   # qa は長期、kN/m²

building:
  use: 倉庫
  grid:
    x: {X1: 0, X2: 2730, X3: 5460, X4: 8190, X5: 10920}
    y: {Y1: 0, Y2: 2730, Y3: 5460}
  storeys:
    - {id: 1F, height: 3300}  # 柱脚から軒まで
  base_height: 200
  open_sided: false           # 閉鎖型。出入口の扉は暴風時に閉じます

  marks:
    C1: &built_up             # 柱。背合わせのリップ溝形鋼をねじでつづります
      section: 2C-150x65x20x1.6
      material: SGC400
      screw_diameter: 4.8
      screw_spacing: 300
      screw_rows: 2
      holes: 4                # 1 断面のボルト孔。ウェブ 2 枚に 2 個ずつ
      hole_diameter: 13
      base:                   # 既定はピン柱脚
        anchors: {d: 16, count: 2, embedment: 400, head: 45}
        plate: {size: [240, 200], thickness: 16, material: SS400, gauge: [170, 0], full_strength: true}
    C2:                       # 妻の間柱
      <<: *built_up
      role: post
      ends: pinned
      connection: &two_bolts
        joint: {type: bolt, grade: 4.6, material: SGC400, d: 12, count: 2, t1: 1.6, t2: 4.5,
                planes: 2, pitch: 50, edge: 30, hole: 13}
    G1:                       # 登りばり。両端ピン、棟は継手板で剛につなぎます
      <<: *built_up
      section: 2C-250x75x25x2.2
      role: beam
      lb: 1400                # 母屋からの方づえの間隔
      connection: &four_bolts
        joint: {type: bolt, grade: 4.6, material: SGC400, d: 12, count: 4, t1: 2.2, t2: 4.5,
                planes: 2, pitch: 50, edge: 30, hole: 13}
      splice:
        joint: {type: bolt, grade: 4.6, material: SGC400, d: 16, count: 8, t1: 2.2, t2: 6,
                planes: 2, pitch: 80, edge: 40, hole: 17}
        lever: 150            # ボルト群の有効半径
    B1:                       # 軒げた・棟のつなぎばり
      <<: *built_up
      section: 2C-100x50x20x1.6
      connection: *two_bolts
    V1:                       # 壁ブレース（JIS ターンバックル筋かい）
      {section: M16, material: SS400, tension_only: true, connection: {full_strength: true}}
    V2:                       # 屋根ブレース
      {section: M12, material: SS400, tension_only: true, connection: {full_strength: true}}
    P1: {section: C-100x50x20x1.6, material: SGC400, sheathing: top}      # 母屋
    D1: {section: C-100x50x20x1.6, material: SGC400, sheathing: top}      # 胴縁

  columns:
    - {mark: C1, x: X1..X5, y: [Y1, Y3], depth_along: y}
    - {mark: C2, x: [X1, X5], y: Y2, depth_along: x}
  beams:                      # 柱と、先に書いたはりの位置で分かれます
    - {mark: G1, line: X1..X5, from: Y1, to: Y3}
    - {mark: B1, line: Y1..Y3, from: X1, to: X5}
  braces:
    - {mark: V1, line: [Y1, Y3], from: X1, to: X2}
    - {mark: V1, line: [Y1, Y3], from: X4, to: X5}
    - {mark: V1, line: [X1, X5], from: Y2, to: Y3}
  deck_braces:                # 棟をまたぐ区画は、流れごとにたすき掛けになります
    - {mark: V2, x: [X1, X2], y: [Y1, Y3]}
    - {mark: V2, x: [X2, X3], y: [Y1, Y3]}
    - {mark: V2, x: [X3, X4], y: [Y1, Y3]}
    - {mark: V2, x: [X4, X5], y: [Y1, Y3]}

  roofs:
    - id: 屋根
      ridge: x
      slope: 2/10
      eaves: 300
      snow_guards: false
      span: x                 # 母屋を架ける方向
      dead: 薄鉄板ぶき
      cladding: {name: 鋼板ぶき（例）, pressure: 2000, suction: 2500, weight: 60}
      framing:
        mark: P1
        spacing: 700
        sag_rods: 1
        rods_stop_twist: false    # 丸鋼のつなぎ材はねじれを止めません
        screws: &screws
          {d: 5, head: 12, pitch: 300, t: 0.8, material: SGC400, screw_shear: 2.5, screw_tension: 3.5}
        fixing: &cleat
          {type: bolt, grade: 4.6, d: 12, head: 24, count: 2, t: 3.2, material: SS400,
           pitch: 40, edge: 25, hole: 13, through: web}
  facade:
    dead: [{name: 角波鋼板・下地, load: 150}]
    framing:
      {mark: D1, spacing: 900, sag_rods: 1, rods_stop_twist: false, screws: *screws, fixing: *cleat}

  foundation:                 # 外周と、はりの下に布基礎が通ります
    type: strip
    Fc: 21
    depth: 450
    width: 450
    thickness: 150
    bars: D10@200
    stem: {width: 150, height: 200, top: 1-D16, bottom: 1-D16, stirrups: D10@200}
    pedestal: [450, 450]      # 柱型
    ground_floor: {dead: 3600, live: warehouse, bears_on: ground}   # 土間

  declarations:               # 図面でしか確かめられない規定。確かめたものを true にします
    foundation_details: true  # 基礎の鉄筋の緊結・継手・定着と、換気口などの補強筋は規定による
    sound_members: true       # 部材に折れ・ゆがみ・欠けがない
    column_feet: true         # 柱の脚部を基礎に緊結する
    roof_bracing: true        # 小屋組に振れ止めを設ける
    roof_deck: true           # 屋根版は風圧力等に対して安全である
    other_joints: true        # 計算していない接合部も告示の方法による
    timber: false             # 構造耐力上主要な部分に木材を使わない
    plating: true             # めっきは Z27 等とする
    contact_protection: true  # 異種材料との接触部を絶縁する
    screw_coating: true       # ねじは防錆上支障がない
    steel_detailing: true     # 丸鋼ブレースの接合部は令第67条・第68条による
