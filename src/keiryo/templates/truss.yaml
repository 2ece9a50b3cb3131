# 薄板軽量形鋼の屋根トラスを敷地とスパンから検定する / Light-gauge roof trusses from the site and span
#
#   keiryo check truss.yaml --report 計算書.pdf
#   keiryo size truss.yaml                           弦材と腹材の最も軽い断面を選びます
#
# 長さは mm、力は kN、面の荷重は N/m²。
# ねじと金物の耐力は例です。試験成績書や製造者の値に置き換えてください。
keiryo: 1
title: 住宅の小屋組 屋根トラスの検定

site:
  V0: 34                     # 基準風速 m/s
  terrain: III               # 地表面粗度区分
  snow_depth: 30             # 垂直積雪量 cm（多雪区域は heavy_snow: true）

trusses:
  - id: T1
    form: fink               # king, howe, fink, mono, parallel, couple（たるきとたるきつなぎ）
    span: 7280
    slope: 4/10
    overhang: 600            # 軒の出
    spacing: 455
    panels: 4                # 支点間の上弦材のパネル数

    top:                     # 上弦材。野地合板を上フランジに留めます
      {section: C-89x44.5x12x1.2, material: SGC400, sheathing: top, holes: 2, hole_diameter: 4.8}
    bottom:                  # 下弦材。壁の上に 89 mm かかります
      {section: C-89x44.5x12x1.2, material: SGC400, bearing_length: 89, holes: 2, hole_diameter: 4.8}
    web:                     # 腹材
      {section: C-89x44.5x12x1.0, material: SGC400, holes: 2, hole_diameter: 4.8}
    top_braces: 300          # 野地合板のねじの間隔。面材がなければ母屋の間隔
    bottom_braces: 1820      # 下弦材の振れ止めの間隔。吹上げで圧縮材になります
    roof_bracing: true       # 小屋組に振れ止めを設ける（告示1641 第七 六）

    joint:                   # ドリルねじ。count は腹材の端部、heel は合掌尻、apex は頂部の本数
      {d: 4.8, count: 3, heel: 6, apex: 5, pitch: 20, edge: 15, screw_shear: 2.4}
    tie_down:                # あおり止め金物の短期許容耐力
      {tension: 4.0, shear: 3.0, source: 例示の値}

    dead: [{name: 化粧スレート・野地合板, load: 300}]   # 上弦材に載る荷重。自重は加算されます
    ceiling: [{name: せっこうボード・断熱材, load: 150}]
    snow_guards: true
    height: 7400             # 建築物の高さ
    eaves_height: 5900
    enclosure: closed        # 閉鎖型。開放型は open、独立上家は free-standing
    wall_height: 2600        # トラスが頭部を支える外壁の高さ
