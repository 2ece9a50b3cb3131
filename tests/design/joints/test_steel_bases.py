"""The details of Notification 1456 that hold for a steel base even when it is calculated."""

import pytest

from tests.design.joints.cases import checks

BASE = {"material": "SS400", "calculated": True}
EXPOSED = BASE | {"type": "exposed-base", "d": 16, "embedment": 320}
EXPOSED |= dict.fromkeys(("washer", "locked", "hooked"), True)


def troubles(joint, route=None):
    found = checks(joint, project={"route": route}).values()
    return {check.check: check.status for check in found if check.status in ("ng", "unchecked")}


@pytest.mark.parametrize(
    ("change", "name", "by_bond"),
    [
        ({"embedment": 319}, "anchor_embedment", True),
        ({"hooked": False}, "anchor_hooks", True),
        ({"washer": False}, "anchor_washers", False),
        ({"locked": False}, "anchor_locking", False),
    ],
)
def test_each_detail_of_an_exposed_base(change, name, by_bond):
    assert troubles(EXPOSED) == {}
    assert troubles(EXPOSED | change) == troubles(EXPOSED | change, "3") == {name: "ng"}
    assert troubles(EXPOSED | change, "limit-strength") == {}
    assert troubles(EXPOSED | change | {"bond_checked": True}) == ({} if by_bond else {name: "ng"})


def test_a_casing_needs_its_hoops_except_on_route_3():
    encased = BASE | {"type": "encased-base"}
    assert (troubles(encased), troubles(encased, "3")) == ({"casing_hoops": "unchecked"}, {})


def test_the_other_details_rest_on_a_calculation():
    assert troubles(EXPOSED | {"calculated": False}) == {"column_base": "unchecked"}
    assert troubles({"type": "pinned-base", "material": "SS400"}) == {}


def test_under_forces_the_anchors_are_checked_and_the_rest_is_shown_elsewhere():
    found = checks(EXPOSED | {"count": 4, "grade": "4.6", "t1": 19}, "short", tension=100)
    assert found["bolt_tension"].ratio == pytest.approx(100_000 / (4 * 150.796 * 240), rel=1e-5)
    assert (found["base_strength"].status, found["base_strength"].shown) == ("waived", "elsewhere")


def test_anchors_hold_at_least_the_uplift_of_their_column():
    base = {"type": "pinned-base", "material": "SS400", "grade": "4.6", "d": 16, "count": 2}
    found = checks(base | {"t1": 12}, N=-60, tension=1)["bolt_tension"]
    assert found.ratio == pytest.approx(60_000 / (2 * 0.75 * 201.06 * 160), rel=1e-4)
