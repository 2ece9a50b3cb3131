"""A wall beside a void spans to whatever holds it next."""

import pytest

from tests.buildings import HOUSE, asked, checked, find, statuses, velocity_pressure
from tests.design.members.rows import rows_of

VOID = {"floors.0.x": [0, 5000]}
"""It lies along W2, W3 and W5."""
SLIGHT = {"marks.S.section": "BOX-60x30x1.6"}
INNER = {"storey": "1F", "line": "X1+5500", "from": "Y1", "to": "Y2", "type": "W"}


def wind_beams(said):
    return {f"walls.{index}.wind_beam": said for index in range(3)}


def lengths(outcome):
    return {each.member.id: each.member.length for each in outcome.strength.members.members}


def test_its_studs_run_through_both_storeys():
    found = lengths(checked(HOUSE, VOID))
    through = {name for name, length in found.items() if length == 6000}
    assert through == {f"{storey}-W{n}" for storey in ("1F", "2F") for n in (2, 3, 5)}
    assert set(found.values()) == {2000, 3000, 6000}


def test_an_end_stud_in_the_void_does_too_unless_a_cross_wall_holds_it():
    outcome = checked(HOUSE, {"floors.0.x": [0, 3000]})
    found = lengths(outcome)
    posts = {post.foot: found[post.id] for post in outcome.model.layouts[0].posts}
    assert (posts[2000, 0], posts[4000, 0], posts[6000, 0]) == (3000, 6000, 3000)


def test_without_a_wind_beam_a_stud_bends_over_both():
    outcome = checked(HOUSE, VOID | SLIGHT | wind_beams(False))
    (stud,) = (m.member for m in outcome.strength.members.members if m.member.id == "1F-W5")
    moment = (0.8 + 0.2) * velocity_pressure(6) * 0.5 * 6**2 / 8 / 1000
    assert max(row.Mx for row in rows_of(stud)) == pytest.approx(moment)
    assert find(outcome, "2F-W5", "bending_x").status == "ng"


def test_a_wind_beam_is_asked_for_only_where_it_decides():
    assert not any(key.endswith("wind_beam") for key in asked(checked(HOUSE, VOID), "bending_x"))
    slight = checked(HOUSE, VOID | SLIGHT)
    assert find(slight, "2F-W5", "bending_x").status == "unchecked"
    assert find(slight, "2F-W5", "bending_x").missing == [("building", "walls", 2, "wind_beam")]


def test_a_wind_beam_halves_the_studs_and_is_named_as_checked_elsewhere():
    outcome = checked(HOUSE, VOID | SLIGHT | wind_beams(True))
    assert max(lengths(outcome).values()) == 3000
    shown = {c.subject: c.shown for c in outcome.checks if c.check == "wall_head"}
    assert shown == dict.fromkeys(("1F-W2", "1F-W3", "1F-W5"), "elsewhere")


@pytest.mark.parametrize(("said", "status"), [({}, "unchecked"), ({"wind_beam": False}, "ng")])
def test_a_wall_that_ends_in_a_void_has_nothing_to_span_to(said, status):
    outcome = checked(HOUSE, VOID | {"walls.+": INNER | said})
    assert statuses(outcome, "wall_head") == {"1F-W6": status}


COLUMN = {"mark": "S", "x": 5500, "y": 2000}


@pytest.mark.parametrize(("x", "length"), [(5500, 6000), (5000, 3000), (3000, 3000)])
def test_a_column_runs_through_a_void(x, length):
    found = lengths(checked(HOUSE, VOID | {"columns": [COLUMN | {"x": x}]}))
    assert (found["1F-C1"], found["2F-C1"]) == (length, length)


def test_beams_hold_a_column_in_a_void_only_if_they_lead_to_a_floor_both_ways():
    along_y = {"mark": "L", "storey": "1F", "line": "X1+5500", "from": "Y1", "to": "Y2"}
    along_x = along_y | {"line": "Y1+2000", "from": "X1", "to": "X2"}
    landing = HOUSE["building"]["floors"][0] | {"x": [5000, 6000], "y": [0, 1000], "span": "x"}

    def length(beams, floor):
        outcome = checked(HOUSE, VOID | floor | {"columns": [COLUMN], "beams": beams})
        return lengths(outcome)["1F-C1"]

    assert length([along_y, along_x], {"floors.+": landing}) == 3000
    assert length([along_y], {"floors.+": landing}) == length([along_y, along_x], {}) == 6000


@pytest.mark.parametrize(("said", "length"), [(True, 3000), (False, 6000)])
def test_a_wind_beam_holds_a_column_in_its_wall(said, length):
    change = VOID | wind_beams(said) | {"columns": [COLUMN | {"x": "X2"}]}
    assert lengths(checked(HOUSE, change))["1F-C1"] == length


def test_a_column_that_ends_in_a_void_is_unchecked():
    outcome = checked(HOUSE, VOID | {"columns": [COLUMN | {"storey": "1F"}]})
    assert statuses(outcome, "wall_head") == {"1F-C1": "unchecked"}


@pytest.mark.parametrize(("x", "found"), [("X1+5500", {"2F-W6": "unchecked"}), ("X1+4500", {})])
def test_a_wall_on_a_beam_in_a_void_has_nothing_at_its_foot(x, found):
    beam = {"mark": "L", "storey": "1F", "line": x, "from": "Y1", "to": "Y2"}
    change = {"walls.+": INNER | {"storey": "2F", "line": x}, "beams": [beam]}
    assert statuses(checked(HOUSE, VOID | change), "wall_head") == found
