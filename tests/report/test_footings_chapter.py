"""The pages on footings and on the soil."""

import re

import pytest

import keiryo
from keiryo.report.chapters.footings import chapters, footing_sections, soil_blocks
from keiryo.report.formats.html import fragment
from tests.buildings import varied
from tests.foundations import PAD, SHED_ON_PADS, SOIL

FORCES = [
    {"case": "G+P", "term": "long", "N": 60},
    {"case": "G+W", "term": "short", "N": 10, "Mx": 6, "My": 4},
]
BLOCK = {"id": "E", "type": "embedded", "depth": 800, "Fc": 21}
LAYERS = [{"thickness": 2100, "Ns": 12, "liquefiable": True}, {"thickness": 2900, "qu": 80}]


def text(blocks, language="en"):
    return " ".join(re.sub("<[^>]+>", " ", fragment(blocks, language)).split())


def printed(footing, soil=SOIL, language="en"):
    results = keiryo.check({"soil": soil, "footings": [{"forces": FORCES} | footing]})
    return text(chapters(results.outcomes[0])[0].blocks, language)


def test_a_pad_has_its_dimensions_bars_and_pressures():
    page = printed(PAD | {"L": 1700, "offset": [0, 100]})
    # The overhangs are 1700/2 − 400/2 ± 100.
    for words in ("= 1700", " 550 ", " 750 ", "Bottom D13@200", "Cover 60", "8-D13", "GL"):
        assert words in page
    assert "lifted" in printed(PAD).partition("The shaded part")[0]


def test_the_pressure_of_each_case_is_listed():
    N = 60 + 1.44 * (24 * 0.3 + 16 * 0.4) + 0.16 * 0.4 * (24 - 16)
    assert f"G+P {N:.2f} 0 0 {N / 1.44:.2f} 0.00 0.00 {N / 1.44:.2f} 1.44" in printed(PAD)


def test_even_a_slight_ratio_has_its_working():
    page = printed(PAD)
    assert "Punching [G+P]" in page
    assert "Contact pressure [G+P]" in page


@pytest.mark.parametrize(
    ("footing", "words"),
    [
        (BLOCK | {"diameter": 450, "pedestal_bars": "6-D13"}, ["φ450", "6-D13"]),
        (
            BLOCK
            | {"B": 800, "L": 900, "post": {"embedment": 550, "size": [100, 150]}}
            | {"slab": {"thickness": 100, "area": 4, "bars": "2-D10"}},
            [" 375 ", " 550 ", " 250 ", "Ties 2-D10", "4 m²"],
        ),
        (
            {"id": "P", "type": "pile"}
            | {"pile": {"method": "driven", "diameter": 400, "length": 5000, "layers": LAYERS}},
            ["φ400", " 2100 ", "may liquefy"],
        ),
        (
            {
                "id": "P",
                "type": "pile",
                "pile": {"section": "P-76.3x4", "tests": {"push": [36, 3]}},
            },
            ["P-76.3x4", "36, 3 kN"],
        ),
        ({"id": "P", "type": "pile", "pile": {"Ra": 30}}, ["30 kN"]),
    ],
)
def test_blocks_and_piles_are_drawn_with_all_that_is_given(footing, words):
    page = printed(footing)
    assert [each for each in words if each not in page] == []


@pytest.mark.parametrize(
    "footing",
    [
        *({"id": "F", "type": kind} for kind in ("isolated", "embedded", "pile")),
        PAD | {"forces": []},
        PAD | {"bars": None, "pedestal": None, "pedestal_bars": None},
        PAD | {"thickness": 900},
        PAD | {"forces": [{"case": "G+W", "term": "short", "N": -90}]},
        PAD | {"forces": [{"case": "G+W", "term": "short", "N": 1, "Mx": 900}]},
    ],
)
@pytest.mark.parametrize("soil", [SOIL, {"gamma_above": 16}])
def test_a_footing_that_is_unfinished_or_tips_over_is_printed(footing, soil):
    page = printed(footing, soil, "ja")
    assert "未検定" in page or "NG" in page
    assert not re.search(r"\bnan\b", page)


def test_columns_on_one_design_are_listed_and_worked_once():
    project = varied(SHED_ON_PADS, {"foundation": {"footings": [PAD | {"top_bars": "D13@200"}]}})
    page = text(footing_sections(keiryo.check(project).outcomes[0].foundation.footings))
    assert {*re.findall(r"F1/X\d/Y\d", page)} == {f"F1/X{x}/Y{y}" for x in "12" for y in "12"}
    assert (page.count("Section, in mm"), page.count("Contact pressure [")) == (1, 1)


def test_the_soil_is_printed_with_its_soundings():
    steps = [{"point": "A", "depth": depth, "Wsw": 1, "Nsw": 40} for depth in (1500, 3000)]
    steps.append({"point": "B", "depth": 3100, "Wsw": 0.75, "Nsw": 0})
    soil = SOIL | {"soundings": steps, "plate_test": {"ultimate": 420}}
    page = text(soil_blocks(keiryo.check({"soil": soil, "footings": [PAD]}).project))
    assert "1500 1.00 40 3100 0.75 0 3000 1.00 40" in page
    assert "420 kN/m²" in page
    assert soil_blocks(keiryo.check({"footings": [PAD]}).project) == []
