"""What the project's route asks of typed storeys, beside their strength."""

import pytest

import keiryo

STOREY = {"id": "1F", "direction": "X", "structure": "steel", "frame_group": "A", "beta_u": 0}
STOREY |= {"Rs": 1, "Re": 0, "Qud": 100, "Qu": 100, "other_directions_elsewhere": True}
DRIFT = {"height": 3000, "drift": 5}


def checks(*storeys, **project):
    found = keiryo.check({"storeys": [STOREY | storey for storey in storeys], **project}).checks
    return {check.check: check for check in found if check.subject == "1F"}


@pytest.mark.parametrize("route", [2, 3, "limit-strength"])
def test_a_route_that_limits_drift_asks_for_it(route):
    asked = checks({}, route=route)["storey_drift"]
    assert asked.missing == [("storeys", 0, "drift"), ("storeys", 0, "height")]
    assert checks({"drift_elsewhere": True}, route=route)["storey_drift"].shown == "elsewhere"


def test_without_a_route_it_is_asked_only_if_another_storey_has_one():
    assert "storey_drift" not in checks({})
    assert "storey_drift" not in checks({}, {"id": "2F"} | DRIFT, route=1)
    assert checks({}, {"id": "2F"} | DRIFT)["storey_drift"].status == "unchecked"


def test_route_2_limits_the_balance():
    storey = DRIFT | {"Rs": 0.5, "Re": 0.12}
    found = checks(storey, route=2)
    ratios = found["stiffness_ratio"].ratio, found["eccentricity_ratio"].ratio
    assert ratios == pytest.approx((1.2, 0.8))
    assert "stiffness_ratio" not in checks(storey, route=3)


def test_a_braced_form_with_no_share_for_its_braces_is_doubted():
    assert checks({"form": "braced"})["unused_input"].entry == ("storeys", 0, "form")
    assert "unused_input" not in checks({"form": "rigid"})
