# 母屋・胴縁・根太を敷地とスパンから検定する / Purlins, girts and joists from the site and spans
#
#   keiryo check purlin.yaml --report 計算書.pdf
#   keiryo size purlin.yaml                          最も軽い断面を選びます
#
# 長さは mm、面の荷重は N/m²。「3.6 m」のように単位を書けば換算します。
keiryo: 1
title: 平屋倉庫 母屋・胴縁の検定

site:
  V0: 34                     # 基準風速 m/s
  terrain: III               # 地表面粗度区分
  snow_depth: 30             # 垂直積雪量 cm（多雪区域は heavy_snow: true）

purlins:
  - id: P1                   # 母屋
    section: C-100x50x20x2.3
    material: SSC400
    span: 3600
    spacing: 900
    edge_spacing: 600        # 軒先・けらば・棟では間隔を詰める
    slope: 1/10              # 5.7° や 1寸 とも書けます
    roof_length: 6000        # 棟から軒までの水平距離（勾配 15° 以下のとき）
    sag_rods: 1              # スパンごとのつなぎ材の数
    rods_stop_twist: true    # つなぎ材がねじれも止める納まり
    sheathing: top           # 野地板が上フランジの横座屈を止める
    dead: 薄鉄板ぶき         # 令第84条の仕上げの名前か、N/m²
    height: 6000             # 建築物の高さ
    enclosure: closed        # 閉鎖型。開放型は open、独立上家は free-standing
    screws: {d: 5, pitch: 300, t: 0.8}                  # 屋根材のねじ
    fixing:                  # ネコにウェブをボルト留め
      {type: bolt, through: web, grade: 4.6, d: 12, count: 2, t: 4.5, pitch: 40, edge: 25, hole: 13}

  - id: G1
    role: girt               # 横胴縁。縦胴縁・たて枠は stud、たるきは rafter
    section: C-100x50x20x2.3
    material: SSC400
    span: 3600
    spacing: 900
    sag_rods: 1
    rods_stop_twist: true
    sheathing: top           # top は仕上げ材の側のフランジ
    dead: 150
    height: 6000
    enclosure: closed
    fixings_elsewhere: true  # ねじと支点の接合は別途検討する

  - id: J1
    role: joist              # 床根太
    section: C-150x50x20x2.3
    material: SSC400
    span: 3600
    spans: 2                 # 2 スパン連続。不等スパンは span: [3600, 2700]
    spacing: 455
    sheathing: both
    dead: [板張床, 合板張天井, {name: 構造用合板, load: 150}]
    live: 事務室             # 令第85条の室の種類か、N/m²
    bearing_length: 50       # 支点にかかる長さ
