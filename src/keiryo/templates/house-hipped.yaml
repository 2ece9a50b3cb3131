# 寄棟屋根の L 形 2 階建てスチールハウス（ルート1、耐震等級3） / An L-shaped house under a hipped roof
#
#   keiryo check house-hipped.yaml --report 計算書.pdf
#
# 屋根のトラスは外形から自動で割り付けられます。配置は計算書の「小屋伏図」で確かめてください。
# 耐力壁・水平構面・金物・屋根ふき材の性能値は例です。試験成績書や認定書の値に置き換えてください。
keiryo: 1
title: 寄棟屋根の L 形住宅
designer: ""                  # 表紙に載ります（client、address、office、registration、date も同様）
route: 1
grades: {seismic: 3, wind: 2}   # 耐震等級と耐風等級

site: {V0: 34, terrain: III, snow_depth: 30, Z: 1.0, ground: 2}
soil: {Nsw: 40, sinks: false, liquefiable: false, friction: 0.5, water_depth: 2000,   # SWS 試験
       gamma_above: 16, source: 例示の値}

building:
  use: 一戸建ての住宅
  grid:
    x: {X1: 0, X2: 3640, X3: 5460, X4: 9100}
    y: {Y1: 0, Y2: 2730, Y3: 5460, Y4: 8190}
  storeys:
    - {id: 1F, height: 2800}
    - {id: 2F, height: 2600}
  base_height: 450

  marks:
    S1:                       # たて枠
      {section: C-89x44.5x12x1.0, material: SGC400, sheathing: both, lky: 300, lt: 300,
       connection: {rating: {shear: 2.5, axial: 4.5, source: 例示の値}}}
    S2:                       # 端部たて枠と耐風ばり
      {section: 2C-89x44.5x20x1.6, material: SGC400, sheathing: both, lky: 300, lt: 300,
       screw_diameter: 4.2, screw_spacing: 300, screw_rows: 2, holes: 0,
       connection: {rating: {shear: 8.0, source: 例示の値}}}
    T1:                       # 開口上枠と窓台
      {section: U-92x40x40x1.2, material: SGC400, sheathing: both,
       connection: {rating: {shear: 4.0, source: 例示の値}}}
    L1:                       # まぐさと、階段の開口補強
      {section: 2C-235x40x20x1.2, material: SGC400, sheathing: top, web_stiffener: true,
       screw_diameter: 4.2, screw_spacing: 300, screw_rows: 2,
       connection: {joint: {type: drilling-screw, material: SGC400, d: 4.8, t1: 1.2, t2: 1.6,
                            count: 12, pitch: 20, edge: 15, screw_shear: 2.4}}}
    J1:                       # 床根太
      {section: C-235x40x20x1.2, material: SGC400, sheathing: both, web_stiffener: true}
    TC:                       # トラスの上弦材
      {section: C-89x44.5x12x1.2, material: SGC400, sheathing: top, web_stiffener: true, holes: 0}
    TW:                       # トラスの下弦材と腹材
      {section: C-89x44.5x12x1.2, material: SGC400, web_stiffener: true, holes: 0,
       load_position: web}    # 腹材と天井はウェブに留めます
    TG:                       # 受けトラスの弦材
      {section: 2C-89x44.5x12x1.6, material: SGC400, web_stiffener: true, holes: 0,
       screw_diameter: 4.8, screw_spacing: 300, screw_rows: 2}

  floors:
    - id: 2階床
      storey: 1F
      outline: &plan [[X1, Y1], [X4, Y1], [X4, Y3], [X2, Y3], [X2, Y4], [X1, Y4]]
      voids: [{x: [X2, X2+910], y: [Y2+455, Y3], trimmer: L1}]   # 階段
      span: y
      dead: [{name: フローリング・合板, load: 250}, {name: 天井, load: 150}]
      live: dwelling
      framing: {mark: J1, spacing: 455}
      diaphragm: {allowable_shear: 7.0, source: 例示の値, chord: {axial: 15}}   # kN/m、kN（短期）
  roofs:
    - id: 屋根
      outline: *plan
      hip: true
      slope: 4/10
      eaves: 600
      dead: [{name: 化粧スレート・野地合板, load: 300}, {name: 天井, load: 150}]
      snow_guards: true
      trusses:
        form: howe
        spacing: 910
        top: TC
        bottom: TW
        web: TW
        ceiling_load: 150     # dead のうち、下弦材から吊る分
        top_braces: 300       # 野地合板のねじの間隔
        bottom_braces: 910    # 下弦材の振れ止めの間隔
        joint: {d: 4.8, count: 4, heel: 8, pitch: 20, edge: 15, screw_shear: 2.4}
        tie_down: {tension: 6, shear: 6, source: 例示の値}
        hanger: 6             # kN（短期）。受けトラスに取り付く端部の金物
        girder:               # 受けトラス
          top: TG
          bottom: TG
          top_braces: 910
          joint: {d: 4.8, count: 10, heel: 16, apex: 16, pitch: 20, edge: 15, screw_shear: 2.4}
          tie_down: {tension: 15, shear: 8, source: 例示の値}
      diaphragm: {allowable_shear: 4.0, source: 例示の値, chord: {axial: 15}}
      cladding: {name: 化粧スレート（例）, pressure: 2000, suction: 3000, weight: 210}

  stairs:
    - {storey: 1F, x: [X2, X2+910], y: [Y2+455, Y3], high_side: Y2+455, dead: 500, live: dwelling}
  partitions:                 # 荷重を負担しない間仕切壁
    - {storey: 2F, line: X3+1820, from: Y1, to: Y2, dead: 300}

  wall_types:
    EW: &shear_wall           # 外周の耐力壁
      dead: [{name: サイディング・合板, load: 270}, {name: 枠組・せっこうボード, load: 200}]
      stud: S1
      spacing: 455
      end_stud: S2
      stud_tension: 4.5
      header: T1
      sill: T1
      bearing: {stud: 15, end_stud: 60, source: 例示の値}
      in_line: true           # 根太とトラスは、たて枠の直上に置く
      allowable_shear: 7.8    # kN/m（短期）
      stiffness: 2350         # kN/m/rad
      source: 例示の値
      boards: {board: plywood, thickness: 9, edge_pitch: 100, field_pitch: 200}
      track: {type: drilling-screw, material: SGC400, d: 4.2, t1: 1.0, t2: 1.0, per_metre: 7,
              pitch: 140, edge: 15, screw_shear: 1.8}
      hold_down: {name: HD-35（例）, tension: 35, plate: 3.2, screws: 18, bolt: 16,
                  embedment: 360, head: 45}
      anchors: {d: 12, length: 400, spacing: 910, shear: 8.6, tension: 10, embedment: 250, kind: hooked}
    IW:                       # 内部の耐力壁
      <<: *shear_wall
      dead: [{name: 枠組・合板・両面せっこうボード, load: 350}]

  walls:
    - {storey: 1F, line: Y1, from: X1, to: X4, type: EW, lintel: L1,
       openings: [{from: X1+910, to: X1+2730, head: 2200}, {from: X3+910, to: X3+2730, head: 2200}]}
    - {storey: 2F, line: Y1, from: X1, to: X4, type: EW, lintel: L1,
       openings: [{from: X1+910, to: X1+2730, sill: 900, head: 2100},
                  {from: X3+910, to: X3+2730, sill: 900, head: 2100}]}
    - {line: Y2, from: X1, to: X4, type: IW, lintel: L1, openings: [[X2-910, X2+910], [X3, X3+910]]}
    - {line: Y3, from: X1, to: X2, type: IW, lintel: L1, openings: [[X2-1820, X2-910]]}
    - {line: Y3, from: X2, to: X4, type: EW, lintel: L1, wind_beam: S2,   # 階段に面する部分の耐風ばり
       openings: [{from: X3+910, to: X3+1820, sill: 1200, head: 2100}]}
    - {line: Y4, from: X1, to: X2, type: EW, lintel: L1,
       openings: [{from: X1+910, to: X1+2730, sill: 900, head: 2100}]}
    - {line: X1, from: Y1, to: Y4, type: EW, lintel: L1,
       openings: [{from: Y1+910, to: Y1+1820, sill: 900, head: 2100},
                  {from: Y3+910, to: Y3+1820, sill: 900, head: 2100}]}
    - {line: X2, from: Y2+455, to: Y3, type: IW}
    - {storey: 1F, line: X2, from: Y3, to: Y4, type: EW, lintel: L1,
       openings: [{from: Y3+910, to: Y3+1820, head: 2200}]}   # 玄関
    - {storey: 2F, line: X2, from: Y3, to: Y4, type: EW}
    - {line: X3, from: Y1, to: Y2, type: IW}
    - {line: X4, from: Y1, to: Y3, type: EW, lintel: L1,
       openings: [{from: Y1+910, to: Y1+1820, sill: 900, head: 2100}]}
  sill: {depth: 89, width: 89}

  foundation:                 # 壁の下と外周に布基礎が通ります
    type: strip
    Fc: 21
    depth: 300                # 地盤面から底盤の下端まで
    width: 500
    thickness: 150
    bars: D10@200
    stem: {width: 150, height: 350, top: 2-D13, bottom: 2-D13, stirrups: D10@200}
    ground_floor: {dead: 500, live: dwelling}

  declarations:               # 図面でしか確かめられない規定。確かめたものを true にします
    foundation_details: true  # 基礎の鉄筋の緊結・継手・定着と、換気口などの補強筋は規定による
    sound_members: true       # 枠組材に折れ・ゆがみ・欠けがない
    anchor_places: true       # 隅角部と土台の継手にアンカーボルトがある
    wall_panels: true         # 面材を枠組材に緊結し、支障のある開口がない
    top_plates: true          # 頭つなぎで壁相互を緊結する
    roof_bracing: true        # 小屋組に振れ止めを設ける
    outriggers: true          # 妻側の両脇の軒の持出し材は別途検討した
    roof_deck: true           # 屋根版は風圧力等に対して安全である
    stringers: true           # 階段は既製品で、ささら桁は別途検討した
    stair_details: true       # 階段の踏板と手すりも同じ
    other_joints: true        # 計算していない接合部も告示の方法による
    sill_membrane: true       # 土台と基礎の間に防水紙等を敷く
    sill_treatment: true      # 土台は防腐処理材とする
    timber_treatment: true    # 地面から 1 m 以内の木材に防腐・防蟻措置をする
    hardware_coating: true    # 金物にさび止めをする
    plating: true             # めっきは Z27 等とする
    contact_protection: true  # 防腐処理木材等との接触部を絶縁する
    screw_coating: true       # ねじは防錆上支障がない
