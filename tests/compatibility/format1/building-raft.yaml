keiryo: 1
title: スチールハウス 2 階建て住宅
designer: ""
route: 1

site: {V0: 34, terrain: III, snow_depth: 30, Z: 1.0, ground: 2}
soil: {qa: 30, friction: 0.5, water_depth: 2000, source: 例示の値}

building:
  use: 一戸建ての住宅
  grid:
    x: {X1: 0, X2: 3640, X3: 5460, X4: 9100}
    y: {Y1: 0, Y2: 3640, Y3: 7280}
  storeys:
    - {id: 1F, height: 2800}
    - {id: 2F, height: 2600}
  base_height: 450

  marks:
    S1:
      {section: C-89x44.5x12x1.0, material: SGC400, sheathing: both, lky: 300, lt: 300,
       connection: {rating: {shear: 2.5, axial: 3.0, source: 例示の値}}}
    S2:
      {section: 2C-89x44.5x20x1.6, material: SGC400, sheathing: both, lky: 300, lt: 300,
       screw_diameter: 4.2, screw_spacing: 300, screw_rows: 2, holes: 0,
       connection: {rating: {shear: 8.0, source: 例示の値}}}
    T1:
      {section: U-92x40x40x1.2, material: SGC400, sheathing: both,
       connection: {joint: {type: drilling-screw, material: SGC400, d: 4.8, t1: 1.2, t2: 1.6,
                            count: 4, head: 10, pitch: 20, edge: 15,
                            screw_shear: 2.4, screw_tension: 3.0}}}
    L1:
      {section: 2C-235x40x20x1.2, material: SGC400, sheathing: top, web_stiffener: true,
       screw_diameter: 4.2, screw_spacing: 300, screw_rows: 2,
       connection: {joint: {type: drilling-screw, material: SGC400, d: 4.8, t1: 1.2, t2: 1.6,
                            count: 8, pitch: 20, edge: 15, screw_shear: 2.4}}}
    J1:
      {section: C-235x40x20x1.2, material: SGC400, sheathing: both, web_stiffener: true}
    R1:
      {section: C-140x40x20x1.2, material: SGC400, sheathing: top, web_stiffener: true,
       lb: 910, lky: 910, lt: 910}

  floors:
    - id: 2階床
      storey: 1F
      span: y
      dead: [{name: フローリング・合板, load: 250}, {name: 天井, load: 150}, {name: 間仕切, load: 200}]
      live: dwelling
      framing: {mark: J1, spacing: 455}
      diaphragm: {allowable_shear: 7.0, source: 例示の値, chord: {axial: 15}}
  roofs:
    - id: 屋根
      ridge: x
      slope: 4/10
      eaves: 600
      verge: 300
      span: y
      dead: [{name: 化粧スレート・野地合板, load: 300}, {name: 天井, load: 150}]
      snow_guards: true
      ceiling: true
      framing:
        mark: R1
        spacing: 455
        wind: frame
        fixing:
          {d: 4.2, count: 6, t: 1.6, material: SGC400, pitch: 20, edge: 15, screw_shear: 1.8,
           through: web}
        screws:
          {d: 4.2, head: 8, pitch: 150, t: 1.2, material: SGC400, screw_shear: 1.8, screw_tension: 2.5}
      cladding: {name: 化粧スレート（例）, pressure: 2000, suction: 2500, weight: 210}
      diaphragm: {allowable_shear: 7.0, source: 例示の値, chord: {axial: 15}}

  wall_types:
    EW: &shear_wall
      dead: [{name: サイディング・合板, load: 270}, {name: 枠組・せっこうボード, load: 200}]
      stud: S1
      spacing: 455
      end_stud: S2
      stud_tension: 3.0
      header: T1
      sill: T1
      gable_ties: 6.0
      bearing: {stud: 15, end_stud: 60, source: 例示の値}
      in_line: true
      allowable_shear: 7.8
      stiffness: 2350
      source: 例示の値
      boards: {board: plywood, thickness: 9, edge_pitch: 100, field_pitch: 200}
      track: {type: drilling-screw, material: SGC400, d: 4.2, t1: 1.0, t2: 1.0, per_metre: 7,
              pitch: 140, edge: 15, screw_shear: 1.8}
      hold_down: {name: HD-35（例）, tension: 35, plate: 3.2, screws: 18, bolt: 16,
                  embedment: 360, head: 45}
      anchors: {d: 12, length: 400, spacing: 910, shear: 8.6, tension: 10, embedment: 250, kind: hooked}
    IW:
      <<: *shear_wall
      dead: [{name: 枠組・合板・両面せっこうボード, load: 350}]

  walls:
    - {storey: 1F, line: Y1, from: X1, to: X4, type: EW, lintel: L1,
       openings: [{from: X1+910, to: X1+2730, head: 2200},
                  {from: X2+455, to: X2+1365, head: 2200},
                  {from: X3+910, to: X3+2730, head: 2200}]}
    - {storey: 2F, line: Y1, from: X1, to: X4, type: EW, lintel: L1,
       openings: [{from: X1+910, to: X1+2730, sill: 900, head: 2100},
                  {from: X3+910, to: X3+2730, sill: 900, head: 2100}]}
    - {line: Y2, from: X1, to: X4, type: IW, lintel: L1,
       openings: [[X1+2730, X2], [X2+455, X2+1365], [X3, X3+910]]}
    - {line: Y3, from: X1, to: X4, type: EW, lintel: L1,
       openings: [{from: X1+910, to: X1+2730, sill: 1200, head: 2100},
                  {from: X3+910, to: X3+2730, sill: 1200, head: 2100}]}
    - {line: [X1, X4], from: Y1, to: Y3, type: EW, lintel: L1,
       openings: [{from: Y1+1365, to: Y1+2275, sill: 900, head: 2100},
                  {from: Y2+910, to: Y2+2730, sill: 900, head: 2100}]}
    - {line: [X2, X3], from: Y2+910, to: Y3, type: IW}
  sill: {depth: 89, width: 89}

  foundation:
    type: raft
    Fc: 21
    depth: 100
    thickness: 180
    bars: D13@150
    stem:
      {width: 150, height: 350, downstand: 150, top: 2-D13, bottom: 2-D13, stirrups: D10@200}
    lines:
      - {line: [X2, X3], from: Y1, to: Y3,
         stem: {width: 180, height: 350, downstand: 200, top: 2-D16, bottom: 2-D16, stirrups: D10@200}}
    openings:
      - {line: Y2, from: X2+600, to: X2+1200, diagonal_bars: 1-D13,
         stem: {width: 300, height: 80, downstand: 250, top: 3-D13, bottom: 3-D13,
                stirrups: D10@150, closed: true}}
    ground_floor: {dead: 500, live: dwelling, bears_on: slab}

  declarations:
    foundation_details: true
    sound_members: true
    anchor_places: true
    wall_panels: true
    top_plates: true
    rafter_ties: true
    rafter_fixings: true
    roof_bracing: true
    roof_struts: true
    outriggers: true
    roof_deck: true
    other_joints: true
    sill_membrane: true
    sill_treatment: true
    timber_treatment: true
    hardware_coating: true
    plating: true
    contact_protection: true
    screw_coating: true
