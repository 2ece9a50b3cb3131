"""A two-storey house on a raft, from roof to soil, against a separate calculation."""

import numpy as np
import pytest
import yaml

from tests.design.building.foundation import separate_house as separate
from tests.design.building.foundation.public_results import analysed, every_check, working
from tests.design.building.foundation.separate_house import COMBINATIONS, WALLS, X3, Y2, Y3

HOUSE = yaml.safe_load("""
keiryo: 1
route: 1
site: {V0: 34, terrain: III, snow_depth: 30, Z: 1.0, ground: 2}
soil: {qa: 30, friction: 0.5, water_depth: 2000}
building:
  grid: {x: {X1: 0, X2: 4550, X3: 8190}, y: {Y1: 0, Y2: 3640, Y3: 6370}}
  storeys: [{id: 1F, height: 2800}, {id: 2F, height: 2600}]
  base_height: 450
  open_sided: false
  marks:
    S1: {section: C-89x44.5x12x1.0, material: SGC400}
    S2: {section: 2C-89x44.5x20x1.6, material: SGC400}
    L1: {section: 2C-235x40x20x1.2, material: SGC400}
  floors: [{storey: 1F, span: y, dead: 600, live: dwelling}]
  roofs:
    - {ridge: x, slope: 4/10, eaves: 600, span: y, dead: 450, snow_guards: false,
       trusses: true, truss_spacing: 455}
  wall_types:
    EW: &outer
      dead: 470
      stud: S1
      spacing: 455
      end_stud: S2
      allowable_shear: 7.8
      stiffness: 2350
      hold_down: {tension: 35, bolt: 20, embedment: 180, head: 45}
      anchors: {d: 12, spacing: 910, shear: 8.6, tension: 10, embedment: 250, kind: hooked}
    IW: {<<: *outer, dead: 350}
  walls:
    - {line: Y1, from: X1, to: X3, type: EW, lintel: L1, openings: [[910, 2730]]}
    - {line: Y2, from: X1, to: X3, type: IW, lintel: L1, openings: [[2730, 3640]]}
    - {line: Y3, from: X1, to: X3, type: EW, storey: 1F}
    - {line: Y3, from: X1, to: X3, type: EW, storey: 2F, lintel: L1,
       openings: [{from: 5460, to: 7280, sill: 900, head: 2100}]}
    - {line: X1, from: Y1, to: Y3, type: EW, lintel: L1, openings: [[1820, 2730]]}
    - {line: X2, from: Y2, to: Y3, type: IW}
    - {line: X3, from: Y1, to: Y3, type: EW}
  foundation:
    type: raft
    Fc: 21
    depth: 150
    thickness: 180
    bars: D13@150
    stem: {width: 150, height: 350, downstand: 150, top: 2-D13, bottom: 2-D13, stirrups: D10@200}
    lines: [{line: X2, from: Y1, to: Y2}]
    ground_floor: {dead: 500, live: dwelling, bears_on: slab}
""")

# Keiryo's names, in its order, for the end studs and for the slab's panels by their bays.
STUDS = [
    (line, at)
    for line, wall in WALLS.items()
    for at in sorted({*np.ravel(wall.panels(0)), *np.ravel(wall.panels(1))})
]
PANELS = {"FS1": (0, 0), "FS2": (1, 0), "FS3": (0, 1), "FS4": (1, 1)}
# The beams with no wall over them.
CLEAR_SPANS = [("X2", 0, Y2), ("Y1", 0.91, 2.73)]


def close(expected, *, rel=0.01, within=1e-6):
    return pytest.approx(expected, rel=rel, abs=within)


@pytest.fixture(scope="module")
def cases(tmp_path_factory):
    return analysed(tmp_path_factory.mktemp("house"), HOUSE)


@pytest.fixture(scope="module")
def checks():
    return every_check(HOUSE)


def beam(checks, name, line, combination):
    subject = f"FG/{line}/{('X1~X3', 'Y1~Y3')[WALLS[line].axis]}"
    return working(checks[f"foundation_beam_{name}", subject, combination])


def on_line(case, wall, component, kinds):
    """The reactions of the panels (W), lintels (B) or end studs (P) that lie on a wall's line."""
    return [
        each["force"][component]
        for each in case["ground"]
        if each["id"][3] in kinds and each["at"][1 - wall.axis] == close(1000 * wall.at, rel=0)
    ]


def test_both_have_the_same_combinations(checks):
    assert {case for name, _, case in checks if name == "contact_pressure"} == set(COMBINATIONS)


@pytest.mark.parametrize("name", ["G", "P", "S", "KX", "KY", *separate.WINDS])
def test_the_resultant_the_wall_shears_and_the_loads_on_the_foundation(cases, name):
    case, feet = cases[name], separate.case(name, design=False)
    expected = separate.from_walls(feet)
    origin = [-X3 / 2, -Y3 / 2, separate.DEPTH]
    assert case["applied"][:3] == close(expected[:3], rel=0.001)
    moment = expected[3:] - np.cross(origin, expected[:3])
    assert case["applied"][3:] == close(moment, rel=0.002)

    reactions = {each["id"]: each["force"][2] for each in case["ground"]}
    studs = [reactions.get(f"1F-P{number}", 0) for number in range(1, len(STUDS) + 1)]
    assert studs == close([feet.points[line][separate.node(at)] for line, at in STUDS], within=0.03)
    for line, wall in WALLS.items():
        assert sum(on_line(case, wall, 2, "WB")) == close(feet.lines[line].sum() * separate.STEP)
        if name[0] == "K":
            assert -sum(on_line(case, wall, wall.axis, "W")) == close(
                feet.shears[line], within=0.03
            )


def test_every_hold_down(checks):
    for number, (line, at) in enumerate(STUDS, 1):
        for name in COMBINATIONS:
            found = checks["hold_down", f"1F-P{number}", name].values["T"] / 1000
            assert found == close(max(separate.hold_down(line, at, name), 0), within=0.1)


@pytest.mark.parametrize(("stud", "at"), [("1F-P1", 0), ("1F-P3", 2.73)], ids=["corner", "jamb"])
def test_a_hold_down_s_bolt_in_the_concrete(checks, stud, at):
    found = checks["hold_down_anchorage", stud, "G+KX"].values
    area, strength = separate.cone(at + 0.075, 0)
    assert found["T"] / 1000 == close(separate.hold_down("Y1", at, "G+KX"))
    assert [found["Ac"], found["Ta"] / 1000] == close([area, strength], rel=0.002)


@pytest.mark.parametrize("name", COMBINATIONS)
def test_the_raft_as_a_rigid_base(checks, name):
    load = separate.underside(name)
    found = working(checks["contact_pressure", "FD", name])
    assert found["N"] == close(-load[2], rel=0.001)
    # A gable weighs evenly on each of Keiryo's panels, which moves the whole weight by 2 mm.
    assert [abs(found["M1"]), abs(found["M2"])] == close(abs(load[[4, 3]]), within=0.8)
    assert found["sigma_max"] == close(separate.contact_pressure(name), rel=0.002)
    assert checks["overturning", "FD", name].ratio == close(
        separate.overturning(name), within=0.001
    )
    if name not in ("G+P", "G+P+S"):
        sliding = checks["sliding", "FD", name]
        assert sliding.values["H"] == close(np.hypot(*load[:2]), rel=0.001)
        assert sliding.ratio == close(separate.sliding(name), rel=0.001)


@pytest.mark.parametrize("panel", PANELS)
def test_the_slab(checks, panel):
    for name in COMBINATIONS:
        for face, moment in separate.slab(*PANELS[panel], name)[1].items():
            found = checks[f"slab_{face}", panel, name].values
            assert found["M"] / 1e6 == close(moment)
            assert found["Ma"] / 1e6 == close(separate.slab_Ma(face, short=name != "G+P"), rel=1e-6)


@pytest.mark.parametrize("line", WALLS)
def test_the_grillage(checks, line):
    end = (X3, Y3)[WALLS[line].axis]
    found, expected = [], []
    for name in COMBINATIONS:
        _, moments, shears = separate.grillage(line, 0, end, name)
        expected.append([-moments.min(), moments.max(), abs(shears).max()])
        top, bottom = (beam(checks, face, line, name)["Mg"] / 1e6 for face in ("top", "bottom"))
        found.append([top, bottom, beam(checks, "shear", line, name)["Qg"] / 1000])
    found, expected = np.array(found), np.array(expected)
    # In every case, to 1 % of the section's short-term Ma and Qa.
    assert found[:, :2] == close(expected[:, :2], rel=0, within=0.4)
    assert found[:, 2] == close(expected[:, 2], rel=0, within=0.7)
    assert found[:, :2].max() == close(expected[:, :2].max(), rel=0.01)


@pytest.mark.parametrize(("line", "start", "end"), CLEAR_SPANS)
def test_the_customary_forces(checks, line, start, end):
    span, pressure = end - start, separate.net_pressure(line, start, end, "G+P")
    long = beam(checks, "top", line, "G+P")
    assert long["l"] / 1000 == close(span)
    assert (long["sigma"] - long["wo"]) * 1000 == close(pressure)
    assert long["be"] / 1000 == close(separate.even_width(line, start, end), rel=0.005)

    p = pressure * long["be"] / 1000
    assert long["Mc"] / 1e6 == close(p * span**2 / 8)
    assert beam(checks, "bottom", line, "G+P")["Mc"] / 1e6 == close(p * span**2 / 12)
    assert beam(checks, "shear", line, "G+P")["Qc"] / 1000 == close(p * span / 2)
    short = beam(checks, "top", line, f"G+P+K{'XY'[WALLS[line].axis]}")
    assert short["Mc"] / 1e6 == close(p * span**2 / 8 + abs(separate.customary_racking(line)).max())
    assert [long["M"], short["M"]] == [max(each["Mc"], each["Mg"]) for each in (long, short)]


@pytest.mark.parametrize(("name", "short"), [("G+P", False), ("G+P+KY", True)])
def test_the_strength_of_a_beam(checks, name, short):
    for face in ("top", "bottom"):
        expected = separate.beam_Ma(face, short=short)
        assert beam(checks, face, "X2", name)["Ma"] / 1e6 == close(expected, rel=1e-6)
    expected = separate.beam_Qa(short=short)
    assert beam(checks, "shear", "X2", name)["Qa"] / 1000 == close(expected, rel=1e-6)
