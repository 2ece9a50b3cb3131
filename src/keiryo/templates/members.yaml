# 応力を与えて部材と接合部を検定する / Members and joints under given forces
#
#   keiryo check members.yaml --report 計算書.pdf
#
# 単位は mm、kN、kN·m。「2.7 m」「500 kgf」のように単位を書けば換算します。
# 軸力 N は圧縮が正、Mx は上フランジが圧縮になる向きが正です。
keiryo: 1
title: 平屋倉庫 部材・接合部の検定
designer: ""               # 表紙に載ります（client、address、office、registration、date も同様）

members:
  - id: C1
    role: column           # column, post, stud, beam, joist, rafter, purlin, girt, brace, truss
    section: 2C-100x50x20x1.6   # 背合わせのリップ溝形鋼。2.3 mm 未満は告示1641 で検定します
    material: SSC400
    length: 2700
    lky: 1350              # 座屈長さ lkx、lky、lt と横補剛間隔 lb は、省略すると材長です
    screw_diameter: 4.8    # つづりねじの径、間隔、列数
    screw_spacing: 300
    screw_rows: 2
    forces:
      - {case: G+P, term: long, N: 14}
      - {case: G+P+S, term: short, N: 22}
      - {case: G+P+W, term: short, N: 14, Mx: 1.1, Q: 1.6}

  - id: S1
    role: stud
    section: C-89x44.5x12x1.0
    material: SGC400
    length: 2.7 m
    lky: 300               # 面材のねじの間隔
    sheathing: both        # 面材を張るフランジ: none, top, bottom, both
    forces:
      - {case: G+P, term: long, N: 6.5}
      - {case: G+P+W, term: short, N: 6.5, Mx: 0.38, Q: 0.56}

  - id: P1
    role: purlin
    section: C-100x50x20x2.3    # 2.3 mm 以上は一般の鋼材の規定で検定します
    material: SSC400
    length: 3600
    lb: 1800
    sheathing: top
    bearing_length: 75     # 支点反力 R を受ける長さ
    forces:
      - {case: G, term: long, Mx: 0.45, My: 0.03, Q: 0.5, R: 0.5}
      - {case: G+S, term: short, Mx: 1.35, My: 0.09, Q: 1.5, R: 1.5}
      - {case: G+W, term: short, Mx: -0.95, My: 0.03, Q: -1.1}   # 吹上げで下フランジが圧縮

  - id: V1
    role: brace
    section: L-50x50x3.2
    material: SSC400
    length: 3800
    holes: 1               # 一断面のボルト孔の数と径
    hole_diameter: 13
    one_sided: true        # ガセットの片側に接合。省略した条件は最も不利な値で検定します
    forces:
      - {case: G+P+K, term: short, N: -24}

joints:
  - id: J1
    type: drilling-screw
    material: SGC400
    d: 4.8
    t1: 1.2                # ねじ頭側の板厚
    t2: 1.6                # ねじ先側の板厚
    count: 4
    pitch: 20
    edge: 15
    screw_shear: 2.5       # 製造者が示す 1 本の長期許容耐力（この値は例です）
    screw_tension: 3.0
    forces:
      - {case: G+P, term: long, shear: 3.2}
      - {case: G+P+K, term: short, shear: 5.0, tension: 1.0}

  - id: J2
    type: bolt
    material: SSC400
    grade: "4.6"
    d: 12
    t1: 3.2
    t2: 6
    count: 2
    pitch: 50
    edge: 30
    hole: 13
    forces:
      - {case: G+P+K, term: short, shear: 24}

  - id: J3
    type: gusset
    material: SS400
    t1: 6                  # ガセットの厚さ
    t2: 3.2                # 取り付く部材の最小板厚
    length: 50             # 最初のボルトから最後のボルトまで
    hole: 13
    forces:
      - {case: G+P+K, term: short, N: -24}

  - id: J4
    type: fillet-weld
    material: SS400
    size: 4
    length: 80
    count: 2
    forces:
      - {case: G+P+K, term: short, shear: 17, tension: 17}
