# 固有値解析で 0.45 倍の上限を外す / Eigenvalue buckling, which lifts the 0.45 cap
# 長さ mm、力 kN、モーメント kN·m。圧縮が正。 / Lengths mm, forces kN, moments kN·m; compression is positive.
keiryo: 1
title: スチールハウス 枠組材の検定（固有値解析）

sections:
  シグマ200:                 # 板厚中心線の折れ点 / corners of the centre line
    t: 1.6
    lines:
      - points: [[60, 18], [60, 0], [0, 0], [0, 50], [16, 66], [16, 134], [0, 150],
                 [0, 200], [60, 200], [60, 182]]

members:
  # 算定式では 0.45 倍の上限で NG になるたて枠 / By formula this stud fails on the 0.45 cap
  - id: S1
    role: stud
    section: C-89x44.5x12x1.2
    material: SGC400
    length: 1200
    lky: 600                 # 中間のころび止め / blocking at mid-height
    lt: 600
    buckling: eigen
    forces:
      - {case: G+P, term: long, N: 20}
      - {case: G+P+K, term: short, N: 31}

  # 面材をばねとして考慮する。剛性は実験値やメーカーの資料による
  # The boards act as springs; take their stiffness from tests or the maker
  - id: S2
    role: stud
    section: C-89x44.5x12x1.2
    material: SGC400
    length: 2700
    buckling: eigen
    sheathing: both
    sheathing_kx: 0.5        # N/mm/mm
    sheathing_kr: 300        # N·mm/rad/mm
    forces:
      - {case: G+P, term: long, N: 11}
      - {case: G+P+W, term: short, N: 11, Mx: 0.4, Q: 0.6}

  # 組立柱。つづりねじのずれを考慮する / A built-up column; its screws are allowed to slip
  - id: C1
    role: column
    section: 2C-100x50x20x1.6
    material: SGC400
    length: 2700
    buckling: eigen
    buckling_ends: fixed-pinned    # pinned, fixed, fixed-pinned, cantilever
    screw_diameter: 4.8
    screw_spacing: 200
    screw_rows: 2
    forces:
      - {case: G+P, term: long, N: 58}

  # 告示の表にない形は、指定しなくても固有値解析になる
  # A shape outside the notification's table is analysed without being asked
  - id: J1
    role: joist
    section: シグマ200
    material: SGC400
    length: 4000
    lb: 2000
    lt: 2000
    bearing_length: 75       # 支点の掛かり / length of the bearing
    section_tested: true     # 第二 二ただし書の加力実験 / the load tests of 第二 二
    forces:
      - {case: G+P, term: long, Mx: 3.2, Q: 3.2}
