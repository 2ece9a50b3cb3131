"""Resultants of the wind, from the coefficients of 平12建告1454 and the areas."""

from math import atan, degrees

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from keiryo.calc.grouping import grouped
from tests.buildings import HOUSE, SHED, analysed, loaded, modelled, velocity_pressure

q = velocity_pressure(5)
GABLE = {"roofs.0": {"span": "y", "dead": 500, "ridge": "x", "slope": 30}}
NO_GUARDS = {"snow_guards": False}
RISE = 1.5 / 3**0.5


def resultants(project, changes=None):
    """X, Y and Z in units of q·m², by case."""
    actions = loaded(project, changes)
    parts = [patch.loads * patch.area for patch in actions.decks]
    parts += [wall.loads * wall.area for wall in actions.walls]
    totals = np.sum(parts, axis=0) / actions.wind.frame.q
    return {case: tuple(total) for case, total in zip(actions.names, totals, strict=True)}


def near(*values):
    return pytest.approx(values, abs=1e-9)


def test_a_flat_roof_has_its_edge_zone_and_both_internal_pressures():
    found = resultants(SHED)
    assert [case for case in found if case.startswith("WX")] == ["WX+1", "WX+2", "WX-1", "WX-2"]
    # a = min(B, 2H) = 3 m
    lift = 3 * (1.5 * 1.0 + 2.5 * 0.5)
    assert found["WX+1"] == near(1.2 * 9, 0, lift)
    assert found["WX-2"] == near(-1.2 * 9, 0, lift - 0.2 * 12)


def test_an_open_building_takes_the_pressure_inside():
    lift = 3 * (1.5 * 1.0 + 2.5 * 0.5)
    found = resultants(SHED, {"open_sided": True})
    assert (found["WX+1"][2], found["WX+2"][2]) == near(lift + 0.6 * 12, lift - 0.4 * 12)


def test_side_walls_are_sucked_more_near_the_windward_end():
    actions = loaded(SHED)
    row = actions.names.index("WX+1")
    on_y1 = [wall for wall in actions.walls if wall.face.segment.line == (0, 0)]
    outwards = -sum(wall.loads[row, 1] * wall.area for wall in on_y1)
    assert outwards == pytest.approx(q * 3 * (1.5 * 0.7 + 2.5 * 0.4))


def test_the_windward_slope_of_a_gable_is_pressed_or_sucked():
    found = resultants(SHED, GABLE)
    assert found["WY+1"] == near(0, 1.2 * 12 + (0.2 + 0.5) * 4 * RISE, (0.5 - 0.2) * 6)
    assert found["WY+2"] == near(0, 1.2 * 12 + (0.5 - 0.3) * 4 * RISE, (0.5 + 0.3) * 6)


def test_wind_along_the_ridge_meets_the_gables():
    assert resultants(SHED, GABLE)["WX+1"] == near(1.2 * (9 + 1.5 * RISE), 0, 12)


def test_windward_eaves_take_the_wall_pressure_underneath():
    with_eaves = resultants(SHED, GABLE | {"roofs.0.eaves": 500})["WY+2"][2]
    assert with_eaves == pytest.approx((0.5 + 0.3) * 8 + 0.8 * 2)


def test_what_lifts_the_eaves_does_not_relieve_the_storey_shear():
    with_eaves = resultants(SHED, GABLE | {"roofs.0.eaves": 500})["WY+1"][1]
    assert with_eaves == pytest.approx(1.2 * 12 + (0.2 + 0.5) * 4 * 2 / 3**0.5)


@settings(max_examples=15, deadline=None, derandomize=True)
@given(slope=st.integers(1, 60), eaves=st.integers(100, 1500), is_open=st.booleans())
def test_eaves_scale_the_shear_on_a_gable_by_their_length_alone(slope, eaves, is_open):
    change = {"roofs.0": GABLE["roofs.0"] | {"slope": slope}, "open_sided": is_open}
    bare, longer = (resultants(SHED, change | {"roofs.0.eaves": e}) for e in (0, eaves))
    for case in (case for case in bare if case.startswith("WY+")):
        on_roof = bare[case][1] - 1.2 * 12
        assert longer[case][1] - 1.2 * 12 == pytest.approx(on_roof * (1 + eaves / 1500), abs=1e-9)


def test_under_the_high_eaves_of_a_mono_pitch_it_adds_to_the_shear():
    roof = {"span": "y", "dead": 500, "high_side": "Y1", "slope": "2/10"}
    bare, with_eaves = (
        resultants(SHED, {"roofs.0": roof | {"eaves": reach}})["WY+1"][1] for reach in (0, 500)
    )
    # Both eaves are sucked with 0.5, and the windward one is pressed with 0.8 from below.
    assert with_eaves - bare == pytest.approx((0.5 + 0.5 + 0.8) * 4 * 0.5 * 0.2)


@pytest.mark.parametrize(("slope", "lift"), [("1/10", 2 * 1.0 + 0.5), ("2/10", 3 * 0.5)])
def test_a_low_mono_pitch_counts_as_flat_from_its_high_side(slope, lift):
    roof = {"span": "y", "dead": 500, "high_side": "Y1", "slope": slope}
    assert resultants(SHED, {"roofs.0": roof})["WY+1"][2] == pytest.approx(4 * lift)


def test_each_half_of_a_free_roof_is_pressed_or_lifted():
    roof = GABLE["roofs.0"] | {"free_standing": True}
    found = resultants(SHED, {"roofs.0": roof, "facade": None})
    lifts = sorted(total[2] / 6 for case, total in found.items() if case.startswith("WY+"))
    assert lifts == pytest.approx(sorted(-(w + l) for w in (0.9, -0.5) for l in (0, -1.5)))


def test_along_a_free_roof_the_windward_part_reaches_as_far_as_its_height():
    found = resultants(SHED, {"roofs.0.free_standing": True, "facade": None})
    assert max(total[2] for case, total in found.items() if "WX" in case) == pytest.approx(
        3 * (3 + 0.8)
    )


def test_a_roof_that_stands_above_its_neighbour_shows_a_wall_to_the_wind():
    roofs = [
        {"x": [0, 2000], "span": "y", "dead": 500, "ridge": "x", "slope": 30},
        {"x": [2000, 4000], "span": "y", "dead": 500},
    ]
    assert resultants(SHED, {"roofs": roofs})["WX-1"][0] == pytest.approx(-1.2 * (9 + 1.5 * RISE))


def test_a_floor_takes_snow_where_no_storey_stands_on_it():
    found = loaded(HOUSE, {"roofs.0.x": [0, 4000]})
    snow = -sum(p.loads[found.names.index("S"), 2] * p.area for p in found.decks if not p.deck.roof)
    assert snow == pytest.approx(600 * 2 * 4)


def test_dead_load_lies_on_the_slope_and_snow_on_the_plan():
    change = {"roofs.0": GABLE["roofs.0"] | {"slope": degrees(atan(3 / 4))} | NO_GUARDS}
    model = modelled(SHED, change)
    loads = -sum(patch.loads[:2, 2] * patch.area for patch in loaded(SHED, change).decks)
    shape = np.cos(1.5 * atan(3 / 4)) ** 0.5
    assert loads == pytest.approx([500 * 12 * 5 / 4, 600 * shape * 12])
    assert (model.height, model.eaves) == pytest.approx((3000 + 1125, 3000))


@pytest.mark.parametrize(("span", "axis", "length"), [("y", 0, 8000), ("x", 1, 4000)])
def test_the_windward_purlin_of_a_free_roof_takes_wind_by_tributary_width(span, axis, length):
    """It is 100 mm deep, and the middle one of three frames takes as much as both others."""
    project = {
        "route": "small",
        "site": {"V0": 34, "terrain": "III", "snow_depth": 0, "Z": 1, "ground": 2},
        "building": {
            "grid": {
                "x": {"X1": 0, "X2": 2000, "X3": 4000},
                "y": {"Y1": 0, "Y2": 4000, "Y3": 8000},
            },
            "storeys": [{"id": "1F", "height": 2300}],
            "marks": {
                "C": {
                    "section": "BOX-150x150x4.5",
                    "material": "STKR400",
                    "base": {"fixity": "fixed"},
                },
                "G": {"section": "BOX-150x150x4.5", "material": "STKR400", "ends": "rigid"},
                "P": {"section": "BOX-100x50x2.3", "material": "STKR400"},
            },
            "columns": [{"mark": "C", "x": "X1..X3", "y": "Y1..Y3"}],
            "beams": [
                {"mark": "G", "line": "Y1..Y3", "from": "X1", "to": "X3"},
                {"mark": "G", "line": "X1..X3", "from": "Y1", "to": "Y3"},
            ],
            "roofs": [
                {
                    "free_standing": True,
                    "span": span,
                    "dead": 50,
                    "framing": {"mark": "P", "spacing": 500},
                }
            ],
        },
    }
    actions = analysed(project).actions
    row = next(i for i, case in enumerate(actions.cases) if case.name == f"W{'XY'[axis]}+1")
    by_line = grouped((d for d in actions.drags if d.mark == "P"), lambda d: d.bar.start[1 - axis])
    forces = [sum(d.force[row] for d in by_line[at]) for at in sorted(by_line)]
    whole = 2.0 * actions.wind.frame.q * 0.1 * length / 1000 * np.eye(3)[axis]
    assert np.array(forces) == pytest.approx(np.outer([0.25, 0.5, 0.25], whole))
