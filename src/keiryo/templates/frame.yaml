# 架構：節点と部材で与える立体骨組 / A space frame, node by node
#
# 6 m × 8 m の平屋の倉庫。X 方向は山形ラーメン、Y 方向は引張筋かい。
# A one-storey store, 6 m by 8 m: gable frames along X, tension braces along Y.
# 座標は mm で Z が上向き。力は kN、分布荷重は kN/m、面荷重は N/m²。下向きの荷重は負。
# Coordinates are mm, Z up. Forces are kN, line loads kN/m, area loads N/m²; weight is negative.
keiryo: 1
title: 資材倉庫
# 入力した荷重は敷地の条件と照合する / the loads below are held against the site
site: {V0: 34, terrain: III, snow_depth: 30, Z: 1.0, ground: 2}
frame:
  grid:
    x: {X1: 0, X2: 6000}
    y: {Y1: 0, Y2: 4000, Y3: 8000}
  storeys: {1FL: 0, RFL: 3000}
  nodes:
    A1: [0, 0, 0]
    B1: [0, 0, 3000]
    R1: [3000, 0, 3600]
    C1: [6000, 0, 3000]
    D1: [6000, 0, 0]
    A2: [0, 4000, 0]
    B2: [0, 4000, 3000]
    R2: [3000, 4000, 3600]
    C2: [6000, 4000, 3000]
    D2: [6000, 4000, 0]
    A3: [0, 8000, 0]
    B3: [0, 8000, 3000]
    R3: [3000, 8000, 3600]
    C3: [6000, 8000, 3000]
    D3: [6000, 8000, 0]
  # fixed, pinned, roller。引抜きを受ける支点には短期の許容引抜き力を与える。ばねは kry: 2000 など。
  # fixed, pinned or roller. One that is pulled up needs its short-term capacity; kry: 2000 is a spring.
  supports:
    A1: {type: pinned, uplift: 15}
    D1: {type: pinned, uplift: 15}
    A2: {type: pinned, uplift: 15}
    D2: {type: pinned, uplift: 15}
    A3: pinned
    D3: pinned

  # 座屈長さはモデルから求める（lkx, lky, lb で指定もできる）。同じ mark は計算書でまとめる。
  # Buckling lengths come from the model unless lkx, lky or lb is given. A mark shares its pages.
  members:
    - {id: CA1, mark: C1, role: column, from: A1, to: B1, section: BOX-150x150x4.5, material: STKR400}
    - {id: CD1, mark: C1, role: column, from: D1, to: C1, section: BOX-150x150x4.5, material: STKR400}
    - {id: CA2, mark: C1, role: column, from: A2, to: B2, section: BOX-150x150x4.5, material: STKR400}
    - {id: CD2, mark: C1, role: column, from: D2, to: C2, section: BOX-150x150x4.5, material: STKR400}
    - {id: CA3, mark: C1, role: column, from: A3, to: B3, section: BOX-150x150x4.5, material: STKR400}
    - {id: CD3, mark: C1, role: column, from: D3, to: C3, section: BOX-150x150x4.5, material: STKR400}
    - {id: GB1, mark: G1, role: rafter, from: B1, to: R1, section: H-200x100x5.5x8, material: SS400}
    - {id: GC1, mark: G1, role: rafter, from: R1, to: C1, section: H-200x100x5.5x8, material: SS400}
    - {id: GB2, mark: G1, role: rafter, from: B2, to: R2, section: H-200x100x5.5x8, material: SS400}
    - {id: GC2, mark: G1, role: rafter, from: R2, to: C2, section: H-200x100x5.5x8, material: SS400}
    - {id: GB3, mark: G1, role: rafter, from: B3, to: R3, section: H-200x100x5.5x8, material: SS400}
    - {id: GC3, mark: G1, role: rafter, from: R3, to: C3, section: H-200x100x5.5x8, material: SS400}
    # つなぎばり / struts
    - {id: TB1, mark: T1, role: beam, from: B1, to: B2, section: BOX-75x75x2.3, material: STKR400, ends: pinned}
    - {id: TR1, mark: T1, role: beam, from: R1, to: R2, section: BOX-75x75x2.3, material: STKR400, ends: pinned}
    - {id: TC1, mark: T1, role: beam, from: C1, to: C2, section: BOX-75x75x2.3, material: STKR400, ends: pinned}
    - {id: TB2, mark: T1, role: beam, from: B2, to: B3, section: BOX-75x75x2.3, material: STKR400, ends: pinned}
    - {id: TR2, mark: T1, role: beam, from: R2, to: R3, section: BOX-75x75x2.3, material: STKR400, ends: pinned}
    - {id: TC2, mark: T1, role: beam, from: C2, to: C3, section: BOX-75x75x2.3, material: STKR400, ends: pinned}
    # 壁と屋根の筋かい。圧縮では緩む / wall and roof braces, which go slack in compression
    - {id: V1, mark: V1, role: brace, from: A1, to: B2, section: M16, material: SS400, tension_only: true}
    - {id: V2, mark: V1, role: brace, from: A2, to: B1, section: M16, material: SS400, tension_only: true}
    - {id: V3, mark: V1, role: brace, from: D1, to: C2, section: M16, material: SS400, tension_only: true}
    - {id: V4, mark: V1, role: brace, from: D2, to: C1, section: M16, material: SS400, tension_only: true}
    - {id: H1, mark: V2, role: brace, from: B1, to: R2, section: M12, material: SS400, tension_only: true}
    - {id: H2, mark: V2, role: brace, from: B2, to: R1, section: M12, material: SS400, tension_only: true}
    - {id: H3, mark: V2, role: brace, from: C1, to: R2, section: M12, material: SS400, tension_only: true}
    - {id: H4, mark: V2, role: brace, from: C2, to: R1, section: M12, material: SS400, tension_only: true}

  # 面荷重を部材に配る面。span は母屋や胴縁の方向 / they share out area loads; span is the purlins' way
  surfaces:
    - {id: roof-west, nodes: [B1, R1, R3, B3], span: y}
    - {id: roof-east, nodes: [R1, C1, C3, R3], span: y}
    - {id: wall-west, nodes: [A1, B1, B3, A3], span: y}
    - {id: wall-east, nodes: [D1, D3, C3, C1], span: y}
    - {id: gable-south, nodes: [A1, D1, C1, R1, B1], span: x}
    - {id: gable-north, nodes: [A3, B3, R3, C3, D3], span: x}

  # G 固定、P 積載、S 積雪、W… 風、K… 地震を令第82条により組み合わせる。W と K は正負の両方向に
  # 作用させ、名前に符号があれば（WX+）その向きだけとする。部材の自重は G に加わる。
  # G dead, P live, S snow, W… wind and K… earthquake combine by Article 82. W and K act in both
  # senses, unless the name holds a sign (WX+). The members' own weight is added to G.
  # 作用しない荷重や、ほかの名前のケースは / for a load that does not act, or another name:
  #   cases: {S: none, 設備: G}
  loads:
    - {case: G, surface: roof-west, p: [0, 0, -250]}
    - {case: G, surface: roof-east, p: [0, 0, -250]}
    - {case: G, surface: wall-west, p: [0, 0, -200]}
    - {case: G, surface: wall-east, p: [0, 0, -200]}
    - {case: G, surface: gable-south, p: [0, 0, -200]}
    - {case: G, surface: gable-north, p: [0, 0, -200]}
    - {case: S, surface: roof-west, p: [0, 0, -600], axes: projected}
    - {case: S, surface: roof-east, p: [0, 0, -600], axes: projected}
    # pressure は節点が反時計回りに見える面を押す / it pushes the face whose corners run anticlockwise
    - {case: WX+, surface: wall-west, pressure: 660}
    - {case: WX+, surface: wall-east, pressure: -330}
    - {case: WX+, surface: roof-west, pressure: -790}
    - {case: WX+, surface: roof-east, pressure: -415}
    - {case: WX-, surface: wall-east, pressure: 660}
    - {case: WX-, surface: wall-west, pressure: -330}
    - {case: WX-, surface: roof-east, pressure: -790}
    - {case: WX-, surface: roof-west, pressure: -415}
    - {case: WY+, surface: gable-south, pressure: 660}
    - {case: WY+, surface: gable-north, pressure: -330}
    - {case: WY+, surface: roof-west, pressure: -830}
    - {case: WY+, surface: roof-east, pressure: -830}
    - {case: WY-, surface: gable-north, pressure: 660}
    - {case: WY-, surface: gable-south, pressure: -330}
    - {case: WY-, surface: roof-west, pressure: -830}
    - {case: WY-, surface: roof-east, pressure: -830}
    - {case: KX, node: B1, F: [1.6, 0, 0]}
    - {case: KX, node: C1, F: [1.6, 0, 0]}
    - {case: KX, node: B2, F: [1.9, 0, 0]}
    - {case: KX, node: C2, F: [1.9, 0, 0]}
    - {case: KX, node: B3, F: [1.6, 0, 0]}
    - {case: KX, node: C3, F: [1.6, 0, 0]}
    - {case: KY, node: B1, F: [0, 1.6, 0]}
    - {case: KY, node: C1, F: [0, 1.6, 0]}
    - {case: KY, node: B2, F: [0, 1.9, 0]}
    - {case: KY, node: C2, F: [0, 1.9, 0]}
    - {case: KY, node: B3, F: [0, 1.6, 0]}
    - {case: KY, node: C3, F: [0, 1.6, 0]}
  drift_limit: 1/200
