"""An L-shaped hipped house, from roof load to reactions, against a separate calculation."""

import json
import re
from copy import deepcopy

import pytest
import yaml
from typer.testing import CliRunner

import keiryo
from keiryo.cli import app
from tests.analysis.building import separate_hipped as separate

HOUSE = yaml.safe_load("""
keiryo: 1
route: 1
site: {V0: 34, terrain: III, snow_depth: 30, Z: 1.0, ground: 2}
building:
  grid: {x: {X1: 0, X2: 4550, X3: 9100}, y: {Y1: 0, Y2: 4550, Y3: 8190}}
  storeys: [{id: 1F, height: 2700}]
  base_height: 400
  open_sided: false
  marks:
    S1: {section: C-89x44.5x12x1.0, material: SGC400}
    S2: {section: 2C-89x44.5x20x1.6, material: SGC400}
    L1: {section: 2C-235x40x20x1.2, material: SGC400}
  roofs:
    - id: R
      outline: [[X1, Y1], [X3, Y1], [X3, Y2], [X2, Y2], [X2, Y3], [X1, Y3]]
      hip: true
      slope: 4/10
      eaves: 600
      snow_guards: false
      trusses: true
      truss_spacing: 455
      dead: 450
      diaphragm: {allowable_shear: 4.0, source: example}
  wall_types:
    EW: {dead: 470, stud: S1, spacing: 455, end_stud: S2, allowable_shear: 7.8, stiffness: 2350,
         hold_down: {tension: 20}}
  walls:
    - line: Y1
      from: X1
      to: X3
      type: EW
      lintel: L1
      openings: [[X1+910, X1+2730], {from: X2+910, to: X2+2730, sill: 900, head: 2100}]
    - {line: Y2, from: X2, to: X3, type: EW}
    - {line: Y3, from: X1, to: X2, type: EW}
    - {line: X1, from: Y1, to: Y3, type: EW}
    - {line: X2, from: Y2, to: Y3, type: EW}
    - {line: X3, from: Y1, to: Y2, type: EW}
""")

# Keiryo's names for the panels, lintels and end studs of each wall line, and for the girders.
PARTS = {
    "Y1": ["W1", "W2", "W3", "B1", "B2", "P1", "P2", "P3", "P4", "P5", "P6"],
    "Y2": ["W4", "P7", "P8", "P9"],
    "Y3": ["W5", "P10", "P11"],
    "X1": ["W6", "P12", "P13", "P14", "P15"],
    "X2": ["W7", "P16", "P17", "P18"],
    "X3": ["W8", "P19", "P20"],
}
GIRDERS = {"mouth": "GT1", "wing": "GT2", "west": "GT3", "east": "GT4"}

WINDS = {
    f"W{'XY'[axis]}{sign}{number}": {"axis": axis, "sense": sense, "pressing": pressing, "Cpi": Cpi}
    for axis in (0, 1)
    for sign, sense in (("+", 1), ("-", -1))
    for number, pressing, Cpi in ((1, True, 0), (2, False, 0), (3, True, -0.2), (4, False, -0.2))
}


def close(expected):
    return pytest.approx(expected, rel=0.01)


def analyse(folder, project, *options):
    file = folder / "house.yaml"
    file.write_text(yaml.safe_dump(project), "utf-8")
    result = CliRunner().invoke(app.app, ["analyse", str(file), "--lang", "en", *options])
    assert result.exit_code == 0, result.output
    return result.stdout


@pytest.fixture(scope="module")
def cases(tmp_path_factory):
    printed = analyse(tmp_path_factory.mktemp("hipped"), HOUSE, "--json")
    return json.loads(printed)["building"]["cases"]


@pytest.fixture(scope="module")
def checks():
    return keiryo.check(HOUSE).to_dict()["checks"]


def transfers(printed, source):
    """The downward force of each printed transfer from a part."""
    return [-float(FZ) for FZ in re.findall(rf"^ *{source} → .* (\S+) *$", printed, re.MULTILINE)]


def reaction(case, parts, component):
    names = {f"1F-{part}" for part in parts}
    return sum(each["force"][component] for each in case["ground"] if each["id"] in names)


def vertical_reactions(case):
    return {line: reaction(case, parts, 2) for line, parts in PARTS.items()}


def shears(case):
    return {line: -reaction(case, PARTS[line], w.axis) for line, w in separate.WALLS.items()}


def values(checks, name, **match):
    return [c["values"] for c in checks if c["check"] == name and match.items() <= c.items()]


def test_the_height_of_the_ridge(checks):
    assert values(checks, "route_height")[0]["H"] / 1000 == close(separate.HEIGHT)


@pytest.mark.parametrize(("case", "load"), [("G", separate.dead), ("S", separate.snow)])
def test_the_roof_s_load_and_the_reactions_of_its_girders(tmp_path, case, load):
    printed = analyse(tmp_path, HOUSE, "--case", case)
    assert sum(transfers(printed, "R")) == close(load().sum())
    for name, reactions in separate.take_down(load()).girders.items():
        assert transfers(printed, f"1F-{GIRDERS[name]}") == close(list(reactions)), name


def test_the_reactions_under_dead_load(cases):
    roof, walls = separate.take_down(separate.dead()).lines, separate.wall_weights()
    expected = {line: roof[line] + walls[line] for line in walls}
    assert -cases["G"]["applied"][2] == close(sum(expected.values()))
    assert vertical_reactions(cases["G"]) == close(expected)


def test_the_reactions_under_snow(cases):
    expected = separate.take_down(separate.snow())
    assert -cases["S"]["applied"][2] == close(separate.snow().sum())
    assert vertical_reactions(cases["S"]) == close(expected.lines)
    jambs = [reaction(cases["S"], [stud], 2) for stud in ("P2", "P3", "P4", "P5")]
    assert jambs == close(expected.jambs)


@pytest.mark.parametrize("name", WINDS)
def test_the_resultant_and_the_reactions_of_each_wind(cases, name):
    case, wind = cases[name], WINDS[name]
    load, push = separate.wind(**wind)
    to_the_ground = separate.wall_wind(push.axis, wind["sense"]) / 2
    assert case["applied"][push.axis] == close(push.force.sum() + to_the_ground)
    assert case["applied"][2] == close(-load.sum())
    assert vertical_reactions(case) == close(separate.take_down(load).lines)
    for line, shear in separate.wall_shears(push).items():
        if separate.WALLS[line].axis == push.axis:
            assert shears(case)[line] == close(shear), line


@pytest.mark.parametrize(("name", "axis"), [("KX", 0), ("KY", 1)])
def test_the_base_shear_and_its_share_in_each_wall_line(cases, name, axis):
    push = separate.earthquake(axis)
    assert cases[name]["applied"][axis] == close(push.force.sum())
    assert shears(cases[name]) == close(separate.wall_shears(push))


def test_torsion_never_relieves_a_wall(checks):
    for line, shear in separate.design_shears(separate.earthquake(0)).items():
        panels = [values(checks, "wall_shear", case="KX", subject=f"1F-{p}") for p in PARTS[line]]
        assert sum(each["Q"] for panel in panels for each in panel) / 1000 == close(shear), line


def test_a_hold_down(checks):
    [found] = values(checks, "hold_down", subject="1F-P1", case="G+KX")
    assert found["T"] / 1000 == close(separate.corner_hold_down())


@pytest.mark.parametrize("axis", [0, 1])
def test_the_greatest_shear_in_the_diaphragm(checks, axis):
    winds = [separate.wind(**wind)[1] for wind in WINDS.values() if wind["axis"] == axis]
    expected = max(map(separate.diaphragm_shear, [*winds, separate.earthquake(axis)]))
    found = [
        check["values"]["q"]
        for check in checks
        if check["check"] == "diaphragm_shear" and "XY"[axis] in check["case"]
    ]
    assert max(found) == close(expected)


def test_an_inner_wall_under_trusses_weighs_as_far_as_the_eaves(tmp_path, cases):
    project = deepcopy(HOUSE)
    project["building"]["walls"].append({"line": "X2", "from": "Y1", "to": "Y2", "type": "EW"})
    divided = json.loads(analyse(tmp_path, project, "--json"))["building"]["cases"]
    added = cases["G"]["applied"][2] - divided["G"]["applied"][2]
    assert added == close(0.47 * 2.7 * 4.55)
