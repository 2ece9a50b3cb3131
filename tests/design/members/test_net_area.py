"""The area in tension, which steel and aluminium share."""

from math import pi

import pytest

import keiryo

THREAD = 0.75 * pi * 16**2 / 4


def pull(section, sections=None, **keys):
    member = {"id": "T", "role": "brace", "section": section, "material": "SS400", "length": 2000}
    member["forces"] = [{"case": "K", "term": "short", "N": -20}]
    return keiryo.check({"sections": sections or {}, "members": [member | keys]})


def net_area(results):
    return next(check for check in results.checks if check.check == "tension").values["An"]


@pytest.mark.parametrize(("name", "bar"), [("M1", "RB-16"), ("br", "M16")])
def test_a_thread_is_deducted_once_whatever_the_bar_is_called(name, bar):
    assert net_area(pull(name, {name: {"name": bar}})) == pytest.approx(net_area(pull(bar)))
    assert net_area(pull("RB-16")) == pytest.approx(THREAD)


def test_a_hole_in_a_round_bar_is_deducted():
    assert net_area(pull("RB-16", holes=1, hole_diameter=4)) == pytest.approx(THREAD - 4 * 16)
