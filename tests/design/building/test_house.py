"""A two-storey box of 6 m by 4 m, against a separate calculation. Units are N and mm."""

from math import sqrt

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from keiryo.analysis.building import STATICS
from tests.buildings import (
    HOUSE,
    LINTEL_WEIGHT,
    analysed,
    checked,
    find,
    statuses,
    velocity_pressure,
)
from tests.design.members.rows import rows_of

LINTEL = LINTEL_WEIGHT * 2000
WALLS = 400 * 3 * 20
TOP = 500 * 24 + WALLS / 2 + LINTEL
WEIGHT = TOP + (1000 + 600) * 24 + WALLS + LINTEL
PERIOD = 0.03 * 6
AI = 1 + (1 / sqrt(TOP / WEIGHT) - TOP / WEIGHT) * 2 * PERIOD / (1 + 3 * PERIOD)
Q1, Q2 = 0.3 * WEIGHT, 0.3 * AI * TOP

K_SHORT, K_LONG, K_SIDE = (2000 * length / 3000 for length in (2000, 6000, 4000))
K_X = 2 * K_SHORT + K_LONG
YS = K_LONG * 4000 / K_X
KR = 2 * K_SHORT * YS**2 + K_LONG * (4000 - YS) ** 2 + 2 * K_SIDE * 3000**2
# The earthquake forces act at each level's own centre of mass, which the lintel draws to Y1.
Y_TOP, Y_FLOOR = (2000 * (1 - LINTEL / weight) for weight in (TOP, WEIGHT - TOP))
TORQUE_2 = Q2 * (YS - Y_TOP)
TORQUE_1 = TORQUE_2 + (Q1 - Q2) * (YS - Y_FLOOR)
SHORT_1, SHORT_2 = (
    Q * K_SHORT / K_X + torque * K_SHORT * YS / KR for Q, torque in ((Q1, TORQUE_1), (Q2, TORQUE_2))
)

q = velocity_pressure(6)
KZ_1 = (5 / 6) ** 0.4


def close(value):
    """To the figures of the printed section area."""
    return pytest.approx(value, rel=1e-4)


@pytest.fixture(scope="module")
def house():
    return checked(HOUSE, all_cases=True)


def in_case(outcome, subject, name, case):
    return next(c for c in outcome.checks if (c.subject, c.check, c.case) == (subject, name, case))


def forces_of(outcome, member):
    (found,) = (m.member for m in outcome.strength.members.members if m.member.id == member)
    return rows_of(found)


def test_the_size_of_the_building(house):
    size = house.size
    assert (size.storeys, size.height, size.eaves, size.floor_area) == (2, 6000, 6000, 48)
    assert (size.column_spacing, size.width) == (4000, 4000)


def test_weights_and_storey_shears(house):
    assert [mass.weight for mass in house.path.masses] == close([WEIGHT - TOP, TOP])
    assert house.path.earthquake.shears == close([Q1, Q2])


@pytest.mark.parametrize(("case", "axis", "breadth"), [("WX+1", 0, 4), ("WY-2", 1, -6)])
def test_wind_on_the_upper_half_of_a_storey_and_all_above(house, case, axis, breadth):
    row = house.path.actions.names.index(case)
    lower, upper = (storey.loads[row, axis] for storey in house.path.lateral.storeys)
    assert upper == close(1.2 * q * breadth * 1.5)
    assert lower == close(q * breadth * (1.2 * 3 + (0.8 * KZ_1 + 0.4) * 1.5))


def test_torsion_adds_to_the_walls_on_the_soft_side(house):
    check = in_case(house, "1F-W1", "wall_shear", "KX")
    assert check.values == close({"K": K_SHORT, "Q": SHORT_1, "Qa": 16_000})
    assert check.ratio == close(SHORT_1 / 16_000)


def test_torsion_never_relieves_the_stiff_side(house):
    assert in_case(house, "1F-W3", "wall_shear", "KX").values["Q"] == close(Q1 * K_LONG / K_X)


def test_walls_across_the_force_take_the_torque(house):
    expected = TORQUE_1 * K_SIDE * 3000 / KR
    assert in_case(house, "1F-W4", "wall_shear", "KX").values["Q"] == close(expected)


def test_drift_stiffness_ratio_and_eccentricity(house):
    drift = find(house, "1F X", "storey_drift")
    assert drift.values["theta"] == close(SHORT_1 / K_SHORT / 3000)
    ground = house.storeys.storeys[0]
    assert ground.Rs[0] == close(2 * (1 / Q1) / (1 / Q1 + 1 / Q2))
    centre = 2000 * (1 - 2 * LINTEL / WEIGHT)
    assert ground.Re == pytest.approx([(YS - centre) / sqrt(KR / K_X), 0], rel=1e-4, abs=1e-9)


def test_a_stud_takes_its_spacing_of_every_floor_and_the_greatest_wind(house):
    rows = forces_of(house, "1F-W3")
    long = next(row for row in rows if row.case == "G+P")
    assert long.N == pytest.approx(((500 + 1000 + 1300) * 2 + 400 * 6) * 0.5 / 1000)
    w = (0.8 + 0.2) * q * 0.5 / 1000
    assert max(row.Mx for row in rows) == close(w * 3**2 / 8)
    assert min(row.Mx for row in rows) == close(-w * 3**2 / 8)


def test_a_lintel_takes_the_floor_and_the_wall_between_the_openings(house):
    w = (1000 + 1300) * 2 / 1000 + 400 * 3 / 1000 + LINTEL_WEIGHT
    long = next(row for row in forces_of(house, "1F-B1") if row.case == "G+P")
    assert (long.Mx, long.Q) == close((w * 2**2 / 8, w * 2 / 2))
    # Ix = 61.3 cm⁴
    sag = 5 * w * 2000**4 / (384 * 205_000 * 61.3e4)
    assert find(house, "1F-B1", "deflection").values["delta"] == pytest.approx(sag, rel=1e-3)


def test_the_stud_beside_an_opening_takes_half_of_its_wind(house):
    w = q * (0.25 + 1) / 1000
    assert max(row.Mx for row in forces_of(house, "1F-P2")) == close(w * 3**2 / 8)


def test_a_hold_down_takes_the_overturning_of_both_storeys_less_its_own_weight(house):
    held = ((500 + 1000) * 2 + 400 * 6) * 0.25
    expected = (SHORT_1 + SHORT_2) * 3000 / 2000 - held
    check = in_case(house, "1F-P1", "hold_down", "G+KX")
    assert check.values == close({"T": expected, "Ta": 30_000})
    assert in_case(house, "1F-P1", "hold_down", "G-KX").values["T"] == 0


def test_an_anchor_takes_the_shear_over_its_spacing(house):
    assert in_case(house, "1F-W1", "sill_anchor", "G+KX").values["V"] == close(SHORT_1 / 2)


def test_roof_suction_pulls_on_the_heads_of_the_studs(house):
    # The first 0.5 a = 2 m of a flat roof has Cpe = −1.0.
    check = in_case(house, "2F-W3", "stud_uplift", "G+(WX+1)")
    assert check.values["T"] == close((q - 500) * 2 * 0.5)


def test_the_foundation_takes_every_vertical_load(house):
    total = dict(zip(house.path.actions.names, house.path.takedown.total, strict=True))
    assert total["G"] == close(1500 * 24 + 2 * WALLS + 2 * LINTEL)
    assert (total["P"], total["S"]) == pytest.approx((1300 * 24, 600 * 24))
    assert total["WX+1"] == close(-q * 4 * (2 * 1.0 + 4 * 0.5))
    assert total["KX"] == pytest.approx(0, abs=1e-6)


def test_heavy_snow_weighs_in_the_earthquake_and_in_the_long_term():
    house = analysed(HOUSE, {"/site.snow_depth": 100, "/site.heavy_snow": True})
    assert house.masses[1].weight == close(TOP + 0.35 * 3000 * 24)
    assert "G+P+0.7S" in [combination.name for combination in house.actions.combinations]


def test_an_added_load_moves_the_centre_of_mass():
    tank = {"name": "tank", "storey": "2F", "x": [0, 2000], "y": [0, 4000], "dead": 1000}
    mass = analysed(HOUSE, {"added_loads": [tank]}).masses[1]
    assert mass.weight == close(TOP + 8000)
    assert mass.centre[0] == close((TOP * 3000 + 8000 * 1000) / (TOP + 8000))


def test_an_upper_wall_end_on_a_lintel_bends_it():
    upper = HOUSE["building"]["walls"][0] | {"storey": "2F", "openings": [[3000, 4000]]}
    outcome = checked(HOUSE, {"walls.0.storey": "1F", "walls.+": upper})
    house = outcome.path
    wall = next(
        wall for wall in house.wall_shears if wall.level.id == "2F" and wall.segment.length == 3000
    )
    column = house.actions.names.index("KX")
    beam = house.takedown.beams[house.model.layouts[0].beams[0]]
    assert beam.moments[:, column].max() == pytest.approx(
        house.wall_shears[wall][column] * 2000 / 4
    )


GABLE = {"roofs.0": {"span": "y", "dead": 500, "ridge": "x", "slope": "5/10", "ceiling": True}}


def overturning_arm(house, case):
    """Of the wall on X1 in the upper storey, from the force at its far end."""
    column, wall = house.actions.names.index(case), house.model.layouts[1].panels[3]
    post = house.model.supports.posts[wall, (0, 4000)]
    return house.takedown.point_load(post)[column] * 4000 / house.wall_shears[wall][column]


def test_a_roof_is_shaken_at_its_centre_of_mass():
    # The ridge is 1 m above the eaves. The slopes' centre is at half of that, the gables' a third.
    roof, gables = 500 * 24 * sqrt(1.25), 400 * 2 * 2
    weight = roof + gables + WALLS / 2 + LINTEL
    arm = 3000 + (roof * 500 + gables * 1000 / 3) / weight
    assert overturning_arm(analysed(HOUSE, GABLE), "KY") == close(arm)


def test_the_wind_on_a_roof_overturns_from_its_own_height():
    house = analysed(HOUSE, GABLE | {"roofs.0.slope": 45})
    # In units of q and m: Cpe is 0.4 and −0.5 on a rise of 2 m, and kz is that of 6 m in 7 m.
    roof, walls = (0.4 + 0.5) * 2, (0.8 * (6 / 7) ** 0.4 + 0.4) * 1.5
    assert overturning_arm(house, "WY+1") == close(3000 + 1000 * roof / (roof + walls))


@pytest.mark.parametrize(("change", "height"), [({}, 4200), ({"roofs.0.ceiling": True}, 3000)])
def test_walls_reach_a_sloping_roof_unless_a_ceiling_holds_them(change, height):
    house = analysed(HOUSE, {"roofs.0.slope": "3/10", "roofs.0.high_side": "Y2"} | change)
    high = house.model.layouts[1].panels[2]
    assert (high.height, high.stiffness) == pytest.approx((height, 2000 * 6000 / height))
    assert high.wall.mean_height(high.segment) == pytest.approx(4200)


@pytest.mark.parametrize(("trusses", "on_the_middle"), [(False, 2), (True, 0)])
def test_trusses_pass_over_an_inner_wall(trusses, on_the_middle):
    inner = {"line": "Y1+2000", "from": "X1", "to": "X2", "type": "W"}
    house = analysed(HOUSE, {"walls.+": inner, "roofs.0.trusses": trusses})
    snow = house.takedown.line_loads(house.model.panels[-1])[:, house.actions.names.index("S")]
    assert snow == pytest.approx(600 * on_the_middle / 1000)


@pytest.mark.parametrize(("length", "counted"), [(449, False), (450, True)])
def test_a_short_panel_only_bears(length, counted):
    outcome = checked(HOUSE, {"walls.0.openings": [[length, 4000]]})
    assert ("1F-W1" in statuses(outcome, "wall_shear")) is counted


@pytest.mark.parametrize(
    ("key", "subject", "name"),
    [
        ("hold_down", "1F-P1", "hold_down"),
        ("stud_tension", "2F-W3", "stud_uplift"),
        ("anchors", "1F-W1", "sill_anchor"),
    ],
)
def test_hardware_that_is_needed_and_not_given_is_unchecked(key, subject, name):
    check = find(checked(HOUSE, {f"wall_types.W.{key}": None}), subject, name)
    assert check.status == "unchecked"
    assert f"building.wall_types.W.{key}" in check.note.en


def test_track_screws_take_the_greatest_shear_of_a_metre():
    track = {"type": "drilling-screw", "material": "SGC400", "d": 4.2, "t1": 1, "t2": 1}
    heavy = {"floors.0.dead": 3000}
    outcome = checked(HOUSE, heavy | {"wall_types.W.track": track | {"per_metre": 5}})
    (joint,) = outcome.strength.joints.joints
    greatest = max(
        c.values["Q"] / c.values["Qa"] * 8 for c in outcome.checks if c.check == "wall_shear"
    )
    assert (joint.joint.design.count, joint.joint.forces[0].shear / 1000) == (
        5,
        pytest.approx(greatest),
    )


def test_a_porch_stands_on_its_columns_and_is_held_down_by_them():
    porch = {
        "grid.y.Y0": -2000,
        "floors.0.y": ["Y1", "Y2"],
        "roofs.0.y": ["Y1", "Y2"],
        "roofs.+": {
            "storey": "1F",
            "y": ["Y0", "Y1"],
            "span": "y",
            "dead": 200,
            "free_standing": True,
        },
        "columns": [{"mark": "S", "storey": "1F", "x": ["X1", "X2"], "y": "Y0"}],
        "beams": [{"mark": "L", "storey": "1F", "line": "Y0", "from": "X1", "to": "X2"}],
    }
    outcome = checked(HOUSE, porch)
    long = next(row for row in forces_of(outcome, "1F-C1") if row.case == "G+P")
    assert long.N * 1000 == close((0.2 + LINTEL_WEIGHT) * 3000 + LINTEL_WEIGHT * 3000)
    assert statuses(outcome, "connection")["S:end"] == "unchecked"
    assert statuses(outcome, "anchor_bolts") == {"S:base": "unchecked"}


def test_a_lean_to_raises_its_side_walls_and_does_not_overhang_into_the_house():
    roof = {"storey": "1F", "x": [6000, 8000], "span": "x", "dead": 300, "eaves": 500}
    wall = {"storey": "1F", "type": "W"}
    walls = [
        wall | {"line": ["Y1", "Y2"], "from": "X2", "to": "X2+2000"},
        wall | {"line": "X2+2000", "from": "Y1", "to": "Y2"},
    ]
    lean_to = {
        "roofs.+": roof | {"high_side": "X2", "slope": "3/10"},
        "walls": HOUSE["building"]["walls"] + walls,
    }
    house = analysed(HOUSE, lean_to)
    assert house.model.levels[0].decks[-1].outline.bounds[0] == (6000, 8500)
    heights = [panel.height for panel in house.model.layouts[0].panels]
    assert heights == pytest.approx([3000] * 5 + [3600, 3600, 3000])


def test_a_beam_is_cut_over_a_column():
    beam = {"mark": "L", "storey": "1F", "line": "Y1+2000", "from": "X1", "to": "X2"}
    column = {"mark": "S", "storey": "1F", "x": 2000, "y": 2000}
    house = analysed(HOUSE, {"beams": [beam], "columns": [column]})
    load = house.takedown.point_load(house.model.layouts[0].columns[2000, 2000])
    assert load[house.actions.names.index("P")] == pytest.approx(1300 * 2 * 3)


openings = st.lists(st.integers(1, 7), min_size=2, max_size=2, unique=True).map(sorted)


@settings(max_examples=15)
@given(st.lists(openings, min_size=4, max_size=4), st.sampled_from([0, 15, 35]), st.booleans())
def test_the_solver_and_the_printed_distribution_agree_with_a_rigid_floor(gaps, slope, along_x):
    walls = [
        {"line": line, "from": 0, "to": end, "type": "W", "lintel": "L"}
        | {"openings": [[at * end / 8 for at in gap]]}
        for line, end, gap in zip(
            ("Y1", "Y2", "X1", "X2"), (6000, 6000, 4000, 4000), gaps, strict=True
        )
    ]
    roof = {"span": "x" if along_x else "y", "dead": 500, "eaves": 600, "verge": 300}
    pitch = {"slope": slope, "ridge": "x"} if slope else {}
    house = analysed(HOUSE, {"walls": walls, "roofs.0": roof | pitch})
    for storey, balance in zip(house.lateral.storeys, house.balances, strict=True):
        # A wall's drift from the floor's two translations and its turn about the origin.
        lines = [wall.segment for wall in storey.walls]
        A = np.array([(0, 1, line.at) if line.axis else (1, 0, -line.at) for line in lines])
        K = np.diag([2000 * wall.segment.length / wall.height for wall in storey.walls])
        expected = K @ A @ np.linalg.solve(A.T @ K @ A, storey.loads.T)
        solved = np.array([house.lateral.shears[wall][STATICS] for wall in storey.walls])
        by_hand = storey.by_hand(storey.loads, balance)
        assert solved == pytest.approx(expected, abs=1e-5)
        assert by_hand["Qd"] + by_hand["Qt"] == pytest.approx(expected.ravel(), abs=1e-5)
