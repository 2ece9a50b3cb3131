# アルミニウム合金造のカーポート（2 台用、独立上家） / An aluminium carport for two cars
#
#   keiryo check carport.yaml --report 計算書.pdf
#
# 単位は mm、kN、N/m²。接合金具と屋根パネルの性能値は例です。製造者の値に置き換えてください。
keiryo: 1
title: アルミカーポート
designer: ""                  # 表紙に載ります（client、address、office、registration、date も同様）
route: small                  # 平屋で 200 m² 以下

site: {V0: 34, terrain: III, snow_depth: 30, Z: 1.0, ground: 2}
soil: {qa: 50, phi: 30, gamma_above: 17, friction: 0.5, water_depth: 2000, source: 例示の値}

building:
  use: 自動車車庫
  grid:
    x: {X1: 0, X2: 5400}
    y: {Y1: 0, Y2: 2900}
  storeys:
    - {id: 1F, height: 2300}  # 水下の軒まで
  base_height: 0              # 柱は地盤面から立ちます

  marks:
    C1:                       # 柱。コンクリートの独立基礎に埋め込みます
      section: BOX-160x120x3.5
      material: A6063-T6
      weld: none              # 押出形材を金具で留め、溶接はしません
      holes: 0                # 孔は柱頭の金具の位置だけで、曲げの大きい柱脚にはありません
      base:
        fixity: fixed
        embedment: 550
        details:              # 平14国交告410 第四の仕様
          {type: embedded-base, material: A6063-T6, u_bar: 10, cover: 200, protected: true,
           calculated: true}
    G1:                       # はり
      section: BOX-200x100x3
      material: A6063-T6
      weld: none
      holes: 4                # 金具のボルト孔。両側のウェブに 2 個ずつ
      hole_diameter: 10.5
      ends: rigid
      connection:
        rating: {axial: 40, shear: 40, moment: 12, source: 柱はり接合金具（例）}
    P1: {section: BOX-100x50x2, material: A6063-T5, weld: none, web_stiffener: true}   # 母屋

  columns:
    - {mark: C1, x: [X1, X2], y: [Y1, Y2], depth_along: x}
  beams:
    - {mark: G1, line: [Y1, Y2], from: X1, to: X2}

  roofs:
    - id: 屋根
      free_standing: true     # 壁のない独立上家
      high_side: X1           # 片流れの水上
      slope: 3°
      snow_guards: false
      verge: 1050             # はりから前後へのはね出し
      span: y                 # 母屋を架ける方向
      dead: [{name: ポリカーボネート板・押え材, load: 40}]
      cladding: {name: ポリカーボネート板（例）, pressure: 1500, suction: 1800, weight: 40}
      framing:
        mark: P1
        spacing: 700
        wind_deflection_limit: 1/100
        fixings_elsewhere: true   # パネルの押え材と母屋の取付けは製造者の標準仕様による

  foundation:
    footings:                 # 柱を埋め込むコンクリートの基礎。L は柱のせいの方向です
      - {id: F1, type: embedded, B: 1100, L: 1100, depth: 800, Fc: 18}

  declarations:               # 図面でしか確かめられない規定。確かめたものを true にします
    other_joints: true        # 計算していない接合部も告示の方法による
    contact_protection: true  # 鋼材やコンクリートとの接触部を絶縁する
    base_details: true        # 柱は埋込み部から引き抜かれない
    settlement: true          # 基礎の沈下が有害でないことは別途確かめた
