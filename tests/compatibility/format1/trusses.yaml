# Every key of `trusses`.
keiryo: 1
title: 住宅の小屋組 屋根トラスの検定
site:
  V0: 34
  terrain: III
  snow_depth: 30
trusses:
  - id: T1
    form: fink
    span: 7280
    slope: 4/10
    overhang: 600
    spacing: 455
    panels: 4
    top:
      {section: C-89x44.5x12x1.2, material: SGC400, sheathing: top, holes: 2, hole_diameter: 4.8}
    bottom:
      {section: C-89x44.5x12x1.2, material: SGC400, bearing_length: 89, holes: 2, hole_diameter: 4.8}
    web:
      {section: C-89x44.5x12x1.0, material: SGC400, holes: 2, hole_diameter: 4.8}
    top_braces: 300
    bottom_braces: 1820
    roof_bracing: true
    joint:
      {d: 4.8, count: 3, heel: 6, apex: 5, pitch: 20, edge: 15, screw_shear: 2.4}
    tie_down:
      {tension: 4.0, shear: 3.0, source: 例示の値}
    dead: [{name: 化粧スレート・野地合板, load: 300}]
    ceiling: [{name: せっこうボード・断熱材, load: 150}]
    snow_guards: true
    height: 7400
    eaves_height: 5900
    enclosure: closed
    wall_height: 2600
  - id: T2
    form: mono
    span: 4550
    slope: 1.5/10
    depth: 300
    spacing: 910
    top: &member {section: C-100x50x20x1.6, material: SSC400, holes: 0, bearing_length: 50}
    bottom: *member
    web: *member
    top_braces: 606
    bottom_braces: 2275
    joint: {d: 5, count: 4, pitch: 20, edge: 15, screw_shear: 2.4, approved: false}
    tie_down: {tension: 8, shear: 4}
    deflection_limit: 1/300
    dead: 薄鉄板ぶき
    height: 4000
    enclosure: free-standing
    roof_bracing: true
