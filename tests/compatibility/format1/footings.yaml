keiryo: 1
soil:
  qa: 120
  kind: stiff_loam
  phi: 28
  c: 10
  gamma_below: 18
  gamma_above: 17
  plate_test: {ultimate: 450, yielding: 280, ground: sandy}
  Nsw: 90
  soundings:
    - {point: A, depth: 500, Wsw: 0.75, Nsw: 0}
    - {point: A, depth: 2000, Wsw: 1, Nsw: 60}
    - {point: A, depth: 6000, Wsw: 1, Nsw: 180}
    - {point: B, depth: 6000, Wsw: 1, Nsw: 96}
  sinks: false
  liquefiable: false
  friction: 0.4
  water_depth: 600
  frost_depth: 500
  settlement: 12
  allowable_settlement: 20
  source: Survey 12
footings:
  - id: F1
    type: isolated
    B: 1200
    L: 1600
    depth: 700
    thickness: 300
    pedestal: [400, 400]
    unit_weight: 20
    Fc: 21
    bars: D13@200
    forces:
      - {case: G+P, term: long, N: 60}
      - {case: G+P+K, term: short, N: 40, Mx: 18, Q: 8}
  - id: F2
    B: 1800
    L: 1500
    offset: [-150, 100]
    depth: 900
    thickness: 350
    pedestal: [400, 450]
    pedestal_bars: 8-D16
    pedestal_hoops: D10@150
    Fc: 24
    bar_grade: SD345
    cover: 70
    bars: D16@200
    top_bars: D10/D13@200
    forces:
      - {case: G+P, term: long, N: 45}
      - {case: G+W, term: short, N: -8, Mx: 3, My: -2, Q: 4, Qx: -3}
      - {case: G+1.6W, term: ultimate, N: -20, Mx: 4, Q: 6}
