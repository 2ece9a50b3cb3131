# 折板屋根の農業用倉庫（鉄骨造、ルート1-2） / A steel farm shed under folded-plate roofing, on route 1-2
#
#   keiryo check shed.yaml --report 計算書.pdf
#
# 10 m × 20 m、妻に幅 4 m・高さ 3.5 m のシャッター。
# 張り間方向は山形ラーメン、けた行方向はブレース構造です。単位は mm、kN、N/m²。
# 折板・タイトフレーム・ねじの性能値は例です。製造者の値に置き換えてください。
keiryo: 1
title: 農業用倉庫
designer: ""                  # 表紙に載ります（client、address、office、registration、date も同様）
route: 1-2                    # 柱の間隔が 6 m を超え、12 m 以下の鉄骨造

site: {V0: 34, terrain: III, snow_depth: 30, Z: 1.0, ground: 2}
soil: {qa: 100, friction: 0.5, water_depth: 2000, gamma_above: 16, source: 例示の値}   # qa は長期、kN/m²

building:
  use: 農業用倉庫
  grid:
    x: {X1: 0, X2: 4000, X3: 8000, X4: 12000, X5: 16000, X6: 20000}
    y: {Y1: 0, Y2: 3000, Y3: 5000, Y4: 7000, Y5: 10000}
  storeys:
    - {id: 1F, height: 4200}  # 柱脚から軒まで
  base_height: 300
  open_sided: false           # 閉鎖型。シャッターは暴風時に閉じます。開けたままにするなら true

  marks:                      # ルート1-2の柱とはりは、幅厚比の種別を FA とします
    C1:                       # ラーメンの柱。ピン柱脚。断面は細長比と層間変形角で決まります
      section: H-244x175x7x11
      material: SS400
      base:
        anchors: {d: 20, count: 4, embedment: 400, head: 50}
        plate: {size: [220, 290], thickness: 16, material: SS400, gauge: [120, 120], weld: 6}
    C2:                       # 妻の間柱と、シャッター両脇の方立
      section: H-148x100x6x9
      material: SS400
      role: post
      ends: pinned
      deflection_limit: 1/200 # 風圧時
      base:
        anchors: {d: 16, count: 2, embedment: 320, kind: hooked}
        plate: {size: [150, 190], thickness: 12, material: SS400, gauge: [80, 0], weld: 5}
      connection: &two_bolts
        joint: {type: friction-bolt, grade: F10T, material: SS400, d: 16, count: 2, planes: 1,
                t1: 6, t2: 9, pitch: 60, edge: 40, hole: 18, surface: blasted}
    G1:                       # 登りばり。軒と棟は完全溶込み溶接と全強の継手
      section: H-194x150x6x9
      material: SS400
      lb: 2010                # 各小ばりから下フランジへ方づえを取ります。保有耐力横補剛は端部に設ける
      lky: 2010               # 方法により、軒から 1510 ≦ min(250 Af/h, 65 iy) = 1740 mm
      ends: rigid
      connection: {full_strength: true}
    B1:                       # 軒げた・小ばり・棟木。タイトフレームを溶接します
      section: H-100x100x6x8
      material: SS400
      connection: *two_bolts
    H1:                       # まぐさ・窓台
      section: BOX-100x100x3.2
      material: STKR400
      role: girt
      web_stiffener: true     # 端部はガセットプレートで受けます
      connection:
        joint: {type: bolt, grade: 4.6, material: SS400, d: 12, count: 2, planes: 1, end_plate: true,
                t1: 6, t2: 6, pitch: 50, edge: 30, hole: 13}
    V1:                       # 壁ブレース（JIS ターンバックル筋かい）
      {section: M16, material: SS400, tension_only: true, connection: {full_strength: true}}
    V2:                       # 屋根ブレース
      {section: M12, material: SS400, tension_only: true, connection: {full_strength: true}}
    D1: {section: C-100x50x20x3.2, material: SSC400, sheathing: top}      # 胴縁

  columns:
    - {mark: C1, x: X1..X6, y: [Y1, Y5], depth_along: y}
    - {mark: C2, x: X6, y: [Y2, Y4], depth_along: x}
  beams:                      # 柱と、先に書いたはりの位置で分かれます
    - {mark: G1, line: X1..X6, from: Y1, to: Y5}
    - {mark: B1, line: [Y1..Y5, Y1+1500, Y5-1500], from: X1, to: X6}
  braces:
    - {mark: V1, line: [Y1, Y5], from: X1, to: X2}
    - {mark: V1, line: [Y1, Y5], from: X5, to: X6}
  deck_braces:                # 屋根の外周に回します
    - {mark: V2, x: [X1, X2], y: [Y1, Y2]}
    - {mark: V2, x: [X1, X2], y: [Y2, Y4]}    # 棟の両側に 1 組ずつ入ります
    - {mark: V2, x: [X1, X2], y: [Y4, Y5]}
    - {mark: V2, x: [X5, X6], y: [Y1, Y2]}
    - {mark: V2, x: [X5, X6], y: [Y2, Y4]}
    - {mark: V2, x: [X5, X6], y: [Y4, Y5]}
    - {mark: V2, x: [X2, X3], y: [Y1, Y2]}
    - {mark: V2, x: [X3, X4], y: [Y1, Y2]}
    - {mark: V2, x: [X4, X5], y: [Y1, Y2]}
    - {mark: V2, x: [X2, X3], y: [Y4, Y5]}
    - {mark: V2, x: [X3, X4], y: [Y4, Y5]}
    - {mark: V2, x: [X4, X5], y: [Y4, Y5]}

  roofs:
    - id: 屋根
      ridge: x
      slope: 1/10
      eaves: 400
      snow_guards: false
      span: y                 # 折板は棟から軒へ架けます。母屋は要りません
      dead: [{name: 折板・裏貼り断熱材, load: 120}]
      sheeting:
        name: 重ね形折板 山高 88、板厚 0.8（例）
        continuous: true      # 小ばりの上で切らずに通します。表は連続支持の値です
        table:                # 実際のスパン以上で最も近い行を用います
          - {span: 2500, pressure: 4400, suction: 4000}
          - {span: 3000, pressure: 3000, suction: 2800}
          - {span: 3500, pressure: 2200, suction: 2000}
        overhang: 440         # 山高の 5 倍
        fixings: {pull: 2.0, pitch: 200}          # タイトフレーム 1 山あたり
  facade:
    dead: [{name: 角波鋼板, load: 80}]
    framing:
      mark: D1
      spacing: 606
      sag_rods: 1
      rods_stop_twist: false
      screws: {d: 5, head: 12, pitch: 300, t: 0.5, material: SGC400, screw_shear: 2.5, screw_tension: 3.5}
      fixing: {type: bolt, grade: 4.6, d: 12, head: 24, count: 2, t: 4.5, material: SS400,
               pitch: 40, edge: 25, hole: 13, through: web}
    openings:                 # 高さは柱脚から。weight は開口面積あたりの建具の重量です
      - {line: X1, from: Y2, to: Y4, head: 3500, header: H1, post: C2, weight: 250}     # シャッター
      - {line: [Y1, Y5], from: X3, to: X4, sill: 1800, head: 2700, header: H1, weight: 200}   # 連窓

  foundation:
    footings:                 # 独立基礎。L は柱のせいの方向です
      - &pad {id: F1, under: C1, B: 1600, L: 1800, depth: 1000, thickness: 300, pedestal: [500, 500],
              Fc: 21, bars: D13@200, top_bars: D13@200, pedestal_bars: 8-D16, pedestal_hoops: D10@100}
      - {<<: *pad, id: F2, under: C2, B: 1300, L: 1300, pedestal: [400, 400], pedestal_bars: 8-D13}

  declarations:               # 図面でしか確かめられない規定。確かめたものを true にします
    steel_detailing: true     # 継手・仕口と、計算していない接合部は令第67条・第68条による
    ductile_joints: true      # 柱はりの保有耐力接合、はりの保有耐力横補剛、柱脚の破断防止
    shutters: true            # シャッターと窓は、ガイドレール・取付け部とも風圧力に耐える
    settlement: true          # 独立基礎の沈下が有害でないことは別途確かめた
