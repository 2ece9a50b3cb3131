"""What the studs, lintels and lintel ends of a house are given to carry."""

import pytest

from tests.buildings import HOUSE, checked, find, statuses, velocity_pressure
from tests.design.members.rows import rows_of


def forces(outcome, name):
    (member,) = (m.member for m in outcome.strength.members.members if m.member.id == name)
    return rows_of(member)


@pytest.mark.parametrize(("spacing", "width"), [(250, 0.5), (500, 0.5), (1000, 1.0)])
def test_a_stud_takes_the_whole_of_a_rafter_that_stands_over_it(spacing, width):
    outcome = checked(HOUSE, {"roofs.0.framing": {"mark": "L", "spacing": spacing}})
    roof = outcome.path.actions.unit_loads.dead[outcome.model.decks[-1]].total
    long_term = next(row for row in forces(outcome, "2F-W3") if row.case == "G+P")
    assert 1000 * long_term.N == pytest.approx(roof * 2 * width + 400 * 3 * 0.5)
    # The wind along the wall lifts the windward 2 m of the roof with Cf = −1.0.
    pull = find(outcome, "2F-W3", "stud_uplift").values["T"]
    assert pull == pytest.approx((velocity_pressure(6) - roof) * 2 * width, rel=1e-6)


@pytest.mark.parametrize("set_back", [True, False])
def test_a_wall_set_back_behind_a_beam_takes_the_wind_and_an_inner_one_does_not(set_back):
    change = {"walls.+": {"storey": "1F", "line": "Y1+1000", "from": "X1", "to": "X2", "type": "W"}}
    if set_back:
        change["walls.0.storey"] = "2F"
        change["beams"] = [{"mark": "L", "storey": "1F", "line": "Y1", "from": "X1", "to": "X2"}]
    rows = forces(checked(HOUSE, change | {"open_sided": False}), "1F-W4" if set_back else "1F-W6")
    wind = (0.8 + 0.2) * velocity_pressure(6) * 0.5 * 3**2 / 8 / 1000
    assert max(row.Mx for row in rows) == pytest.approx(wind * set_back)


@pytest.mark.parametrize(("limit", "allowed"), [(None, 8), ("1/500", 4), ("1/100", 8)])
def test_a_mark_may_tighten_the_limit_on_deflection_but_not_loosen_it(limit, allowed):
    outcome = checked(HOUSE, {"marks.L.deflection_limit": limit} if limit else {})
    assert find(outcome, "1F-B1", "deflection").values["delta_max"] == pytest.approx(allowed)


def test_cases_with_equal_forces_on_a_connection_are_listed_once():
    screws = {"type": "drilling-screw", "material": "SGC400", "d": 4.8, "t1": 1.6, "t2": 1.6}
    outcome = checked(HOUSE, {"marks.L.connection": {"joint": screws | {"count": 8}}})
    (checked_joint,) = outcome.strength.joints.joints
    assert [str(row.case.term) for row in checked_joint.joint.forces] == ["long", "short"]


def test_a_wing_wall_takes_wind_on_its_studs_and_is_asked_about():
    porch = {"storey": "1F", "y": [-1000, 0], "span": "x", "dead": 300, "free_standing": True}
    wings = {"storey": "1F", "line": ["X1", "X2"], "from": -1000, "to": "Y1", "type": "V"}
    own = HOUSE["building"]["wall_types"]["W"]
    outcome = checked(HOUSE, {"roofs.+": porch, "walls.+": wings, "wall_types.V": own})
    assert statuses(outcome, "outdoor_walls") == {"1F-W6": "unchecked", "1F-W7": "unchecked"}
    assert max(row.Mx for row in forces(outcome, "1F-W6")) > 0
    joined = checked(HOUSE, {"roofs.+": porch, "walls.+": wings | {"type": "W"}})
    assert statuses(joined, "outdoor_walls") == {"1F-W4": "unchecked", "1F-W5": "unchecked"}


def test_a_house_whose_roof_is_called_free_standing_does_not_lose_its_wind_unasked():
    outcome = checked(HOUSE, {"roofs.0.free_standing": True})
    assert set(statuses(outcome, "outdoor_walls")) == {f"2F-W{n}" for n in range(1, 6)}


@pytest.mark.parametrize(
    ("skeleton", "disagrees"),
    [
        ([[1 / 250, 8], [1 / 50, 12]], False),
        ([[1 / 500, 4], [1 / 228, 8]], False),
        ([[1 / 500, 4], [1 / 227, 8]], True),
        ([[1 / 250, 7.9], [1 / 50, 7.9]], True),
    ],
)
def test_a_wall_may_not_claim_more_than_its_curve_shows(skeleton, disagrees):
    """It allows 8 kN/m and claims 2000 kN/m, which is a tenth more than 8 kN/m at 1/227.3."""
    outcome = checked(HOUSE, {"wall_types.W.skeleton": skeleton})
    assert statuses(outcome, "wall_curve") == ({"W": "unchecked"} if disagrees else {})


@pytest.mark.parametrize(("said", "width"), [({}, 2.0), ({"roofs.0.truss_spacing": 1000}, 1.0)])
def test_a_stud_takes_the_whole_of_a_truss_too(said, width):
    outcome = checked(HOUSE, {"roofs.0.trusses": True} | said)
    long_term = next(row for row in forces(outcome, "2F-W3") if row.case == "G+P")
    assert 1000 * long_term.N == pytest.approx(500 * 2 * width + 400 * 3 * 0.5)
