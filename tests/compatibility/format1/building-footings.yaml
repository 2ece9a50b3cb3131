keiryo: 1
title: 農業用倉庫
designer: ""
route: 1-2

site: {V0: 34, terrain: III, snow_depth: 30, Z: 1.0, ground: 2}
soil: {qa: 100, friction: 0.5, water_depth: 2000, gamma_above: 16, source: 例示の値}

building:
  use: 農業用倉庫
  grid:
    x: {X1: 0, X2: 4000, X3: 8000, X4: 12000, X5: 16000, X6: 20000}
    y: {Y1: 0, Y2: 3000, Y3: 5000, Y4: 7000, Y5: 10000}
  storeys:
    - {id: 1F, height: 4200}
  base_height: 300
  open_sided: false

  marks:
    C1:
      section: H-244x175x7x11
      material: SS400
      base:
        anchors: {d: 20, count: 4, embedment: 400, head: 50}
        plate: {size: [220, 290], thickness: 16, material: SS400, gauge: [120, 120], weld: 6}
    C2:
      section: H-148x100x6x9
      material: SS400
      role: post
      ends: pinned
      deflection_limit: 1/200
      base:
        anchors: {d: 16, count: 2, embedment: 320, kind: hooked}
        plate: {size: [150, 190], thickness: 12, material: SS400, gauge: [80, 0], weld: 5}
      connection: &two_bolts
        joint: {type: friction-bolt, grade: F10T, material: SS400, d: 16, count: 2, planes: 1,
                t1: 6, t2: 9, pitch: 60, edge: 40, hole: 18, surface: blasted}
    G1:
      section: H-194x150x6x9
      material: SS400
      lb: 2010
      lky: 2010
      ends: rigid
      connection: {full_strength: true}
    B1:
      section: H-100x100x6x8
      material: SS400
      connection: *two_bolts
    H1:
      section: BOX-100x100x3.2
      material: STKR400
      role: girt
      web_stiffener: true
      connection:
        joint: {type: bolt, grade: 4.6, material: SS400, d: 12, count: 2, planes: 1, end_plate: true,
                t1: 6, t2: 6, pitch: 50, edge: 30, hole: 13}
    V1:
      {section: M16, material: SS400, tension_only: true, connection: {full_strength: true}}
    V2:
      {section: M12, material: SS400, tension_only: true, connection: {full_strength: true}}
    D1: {section: C-100x50x20x3.2, material: SSC400, sheathing: top}

  columns:
    - {mark: C1, x: X1..X6, y: [Y1, Y5], depth_along: y}
    - {mark: C2, x: X6, y: [Y2, Y4], depth_along: x}
  beams:
    - {mark: G1, line: X1..X6, from: Y1, to: Y5}
    - {mark: B1, line: [Y1..Y5, Y1+1500, Y5-1500], from: X1, to: X6}
  braces:
    - {mark: V1, line: [Y1, Y5], from: X1, to: X2}
    - {mark: V1, line: [Y1, Y5], from: X5, to: X6}
  deck_braces:
    - {mark: V2, x: [X1, X2], y: [Y1, Y2]}
    - {mark: V2, x: [X1, X2], y: [Y2, Y4]}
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
      span: y
      dead: [{name: 折板・裏貼り断熱材, load: 120}]
      sheeting:
        name: 重ね形折板 山高 88、板厚 0.8（例）
        continuous: true
        table:
          - {span: 2500, pressure: 4400, suction: 4000}
          - {span: 3000, pressure: 3000, suction: 2800}
          - {span: 3500, pressure: 2200, suction: 2000}
        overhang: 440
        fixings: {pull: 2.0, pitch: 200}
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
    openings:
      - {line: X1, from: Y2, to: Y4, head: 3500, header: H1, post: C2, weight: 250}
      - {line: [Y1, Y5], from: X3, to: X4, sill: 1800, head: 2700, header: H1, weight: 200}

  foundation:
    footings:
      - &pad {id: F1, under: C1, B: 1600, L: 1800, depth: 1000, thickness: 300, pedestal: [500, 500],
              Fc: 21, bars: D13@200, top_bars: D13@200, pedestal_bars: 8-D16, pedestal_hoops: D10@100}
      - {<<: *pad, id: F2, under: C2, B: 1300, L: 1300, pedestal: [400, 400], pedestal_bars: 8-D13}

  declarations:
    steel_detailing: true
    ductile_joints: true
    shutters: true
    settlement: true
