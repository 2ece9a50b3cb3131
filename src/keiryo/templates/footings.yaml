# 柱の下の基礎を、与えた応力で検定する / Footings under given forces
#
#   keiryo check footings.yaml --report 計算書.pdf
#
# 長さは mm、力は kN、モーメントは kN·m、地盤の応力度は kN/m²、単位重量は kN/m³。
# 地盤の値は例です。地盤調査の結果に置き換えてください。
keiryo: 1
title: 基礎の検定

soil:
  qa: 100                    # 長期許容応力度。代わりに kind（令第93条の表）、Nsw、soundings、
                             # plate_test、または phi・c・gamma_below・gamma_above からも求められます
  gamma_above: 17            # 埋戻し土の単位重量
  phi: 30                    # 内部摩擦角。埋込み基礎の側面の抵抗に用います
  friction: 0.4              # 底面の摩擦係数。省略すると 0.3
  water_depth: 2000          # 最も高い地下水位。省略すると地表面
  source: 例示の値

footings:
  - id: F1
    type: isolated
    B: 1200
    L: 1600                  # Mx と Q の方向の長さ
    depth: 700               # 地盤面から底面まで
    thickness: 300
    pedestal: [400, 400]     # 柱型（B 方向、L 方向）
    pedestal_bars: 8-D16
    Fc: 21
    bars: D13@200            # 下端筋（両方向）
    forces:                  # 地盤面での値。N は圧縮が正で、基礎の自重を含みません
      - {case: G+P, term: long, N: 60}
      - {case: G+P+K, term: short, N: 40, Mx: 18, Q: 8}    # Mx と Q は、同じ向きに倒すとき同符号
      - {case: G+W, term: short, N: 15, Mx: 10, Q: 5}      # 積載荷重のないケースも入力します

  - id: F2                   # 筋かいが取り付き、引抜きを受ける柱
    type: isolated
    B: 1500
    L: 1500
    offset: [150, 0]         # 柱から底面の中心まで
    depth: 900
    thickness: 300
    pedestal: [400, 400]
    pedestal_bars: 8-D13
    Fc: 21
    bars: D13@200
    top_bars: D13@200        # 引抜きを受ける基礎には上端筋が必要です
    forces:
      - {case: G+P, term: long, N: 35}
      - {case: G+P+K, term: short, N: 55, Q: 9}
      - {case: G+W, term: short, N: -12, Q: 6}

  - id: F3
    type: embedded              # 柱を埋め込む基礎
    B: 900
    L: 900
    depth: 800
    Fc: 18
    post: {embedment: 550, size: [120, 160]}
    forces:
      - {case: G+P, term: long, N: 0.7, Mx: 0.2, Q: 0.2}
      - {case: G+P+W, term: short, N: -3, Mx: 2.5, Q: 1.4, My: 0.8, Qx: 0.4}

  - id: P1
    type: pile                  # 載荷試験をしたスクリューぐい
    pile:
      method: screw
      section: P-76.3x4
      material: STK400
      length: 1600
      tests: {push: [36, 33, 38], pull: [21, 24, 22], side: [7.5, 8.1, 7.8]}   # 極限荷重
      side_height: 200
      head: {pull: 30, shear: 20, moment: 2}
    forces:
      - {case: G+P, term: long, N: 8}
      - {case: G+P+W, term: short, N: -6, Q: 2, Mx: 0.3}
