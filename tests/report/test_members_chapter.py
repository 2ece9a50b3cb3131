"""What the report shows of steel members and their sections."""

import re

import pytest

import keiryo
from keiryo.report.write import render
from tests.design.members import by_hand as hand
from tests.design.members.steel import THIN, member


def text_of(*members):
    named = [one | {"id": f"M{index}"} for index, one in enumerate(members)]
    html = render(keiryo.check({"members": named}), ".html", "en").data.decode()
    return " ".join(re.sub(r"<style.*?</style>|<[^>]+>", " ", html, flags=re.DOTALL).split())


def test_effective_widths_stand_once_however_many_members_share_them():
    text = text_of(member(THIN, N=1), member(THIN, N=2, role="stud"))
    web = hand.flats(THIN)[0]
    be = hand.share_1641(web, 235) * web.width
    assert re.search(rf"web 93.6 1.6 4 {hand.plate_stress(4, web):.1f} \S+ {be:.1f}", text)
    assert text.count("Plate buckling stress") == 1
    assert text.count("Effective area") == 2
    assert "Signature curves" not in text


def test_each_curve_is_drawn_once_and_each_member_has_both_routes():
    text = text_of(*(member(THIN, 600, N=20, buckling="eigen", role=r) for r in ("stud", "post")))
    assert text.count("Half-wavelength (mm)") == 1
    assert all(f"({n}) {kind}" in text for n, kind in ((1, "local"), (2, "distortional")))
    capped = 70.5 * hand.effective_area(THIN, 235) / 1000
    assert text.count(f"70.5 {capped:.2f} kN") == 2


@pytest.mark.parametrize("buckling", ["formula", "eigen"])
def test_a_shape_without_a_formula_has_one_route(buckling):
    text = text_of(member("HAT-60x30x25x1.6", N=1, Mx=-0.1, buckling=buckling))
    assert "There is no formula for this shape" in text
    assert "Both routes" not in text
    assert text.count("Half-wavelength (mm)") == 2


@pytest.mark.parametrize("all_cases", [False, True])
def test_all_cases_adds_a_table_of_every_case(all_cases):
    forces = [
        {"case": "G", "term": "long", "N": -29},
        {"case": "W", "term": "short", "N": -21},
    ]
    tie = member(THIN) | {"forces": forces}
    html = render(keiryo.check({"members": [tie]}, all_cases=all_cases), ".html", "en").data
    text = " ".join(re.sub(r"<[^>]+>", " ", html.decode()).split())
    # A = 367.2 mm², so the long-term capacity is 57.5 kN and the short-term one 86.3 kN.
    assert ("Load case Tension Verdict G 0.51 OK W 0.25 OK" in text) == all_cases
