# アルミ製の片持ち屋根（自作の押出形材と接合部） / An aluminium canopy, with its own extrusion and joints
#
#   keiryo check canopy.yaml --report 計算書.pdf
#
# 高さ 2.3 m の柱 2 本（間隔 2.7 m）から、はりを 1.8 m 持ち出した駐輪場の屋根です。
# 応力は、固定 G = 100、積雪 S = 600、吹上げ W = -700 N/m² と、
# 負担幅（はり 1.5 m、母屋 0.6 m）から求めました。荷重から計算するには `building` を使います。
# 単位は mm、kN、kN·m。軸力 N は圧縮が正、Mx は上側が圧縮になる向きが正です。
keiryo: 1
title: 駐輪場 アルミ片持ち屋根

# 基準強度は復元値です。告示や製造者の値を確かめたら、次のように置き換えられます。
# materials:
#   A6063-T6: {F: 165, Fw: 50, F_T: 100}

sections:
  ARM-130:                 # 二室の押出形材。板の中心線と板厚を並べます（dxf: arm.dxf も可）
    t: 2.0
    lines:
      - {points: [[0, 0], [60, 0]], t: 3.0}          # 下フランジ
      - {points: [[-12, 127], [72, 127]], t: 3.0}    # 上フランジと、母屋を留めるつば
      - {points: [[0, 0], [0, 127]]}                 # ウェブ
      - {points: [[60, 0], [60, 127]]}
      - {points: [[0, 45], [60, 45]], t: 1.6}        # 中仕切り

members:
  - id: C1
    role: column
    section: BOX-120x100x3
    material: A6063S-T5
    weld: none
    holes: 0
    length: 2300
    buckling_ends: cantilever   # 座屈長さと横補剛間隔は材長の 2 倍
    forces:
      - {case: G, term: long, N: 0.35, Mx: 0.25}
      - {case: G+S, term: short, N: 1.97, Mx: 1.71}
      - {case: G+W, term: short, N: -1.54, Mx: -1.46, My: 0.69, Qx: 0.3}

  - id: G1
    role: beam
    section: ARM-130
    material: A6063S-T6
    weld: none             # none, along, across, both。along は weld_positions: [[x, y]] で位置を指定
    web_stiffener: true    # 端部は受け金物が反力を受ける
    length: 1800
    buckling_ends: cantilever
    forces:
      - {case: G, term: long, Mx: -0.25, Q: 0.27}
      - {case: G+S, term: short, Mx: -1.71, Q: 1.89}
      - {case: G+W, term: short, Mx: 1.46, Q: -1.62}

  - id: P1
    role: purlin
    section: BOX-70x35x1.6
    material: A6063S-T5
    weld: none
    length: 2700
    span_load: uniform     # 等分布荷重の単純ばり（Cb = 1.13）
    forces:
      - {case: G, term: long, Mx: 0.055, Q: 0.09}
      - {case: G+S, term: short, Mx: 0.383, Q: 0.57}
      - {case: G+W, term: short, Mx: -0.329, Q: -0.49}

joints:
  - id: J1                 # はりと柱。200 mm 離した二群のボルトの偶力で曲げを伝える、その一群
    type: bolt
    material: A5052-H34    # 両側の添え板
    material2: A6063S-T6   # はりのウェブ 2 枚
    t1: 4.0
    t2: 4.0
    planes: 2
    grade: A2-50           # AL3, AL4, A2-50, A4-50, 4.6 など
    d: 10
    count: 2
    pitch: 50
    edge: 30
    hole: 10.5
    washer: true
    locked: true           # 二重ナットなどの戻り止め
    forces:
      - {case: G, term: long, shear: 1.5}
      - {case: G+S, term: short, shear: 10.5}

  - id: J2                 # 母屋の受け金物を、はりの上フランジに留める
    type: drilling-screw   # 下穴をあける場合は tapping-screw
    material: A6063S-T5    # ねじ頭側
    material2: A6063S-T6   # ねじ先側
    t1: 2.0
    t2: 3.0
    d: 5
    head: 10
    edge: 15
    thread_pitch: 1.6
    count: 2
    forces:
      - {case: G+W, term: short, shear: 0.2, tension: 0.54}

  - id: F1
    type: embedded-base    # exposed-base, encased-base, pinned-base
    material: A6063S-T5
    section: BOX-120x100x3
    embedment: 500
    cover: 190
    u_bar: 10
    protected: true        # コンクリートに接する面の防食
