"""A mezzanine and a one-sided carport, typed as their designers would."""

import pytest

import keiryo
from keiryo.analysis.building import BuildingListing
from keiryo.report.write import render
from tests.buildings import SITE, asked, checked, find, refusal, statuses, varied
from tests.fitted_buildings import (
    applied,
    balcony,
    projections,
)
from tests.report.readers import squeezed, text_of

_BOX = {"section": "BOX-150x150x4.5", "material": "STKR400"}
_RAIL = {"storey": "1F", "height": 1100, "dead": 0.15, "push": 0.5, "post": "P", "spacing": 1000}
MEZZANINE = {
    "route": 1,
    "site": {"Z": 1.0, "ground": 2},
    "building": {
        "indoor": True,
        "grid": {"x": {"X1": 0, "X2": 3000}, "y": {"Y1": 0, "Y2": 4000}},
        "storeys": [{"id": "1F", "height": 2500}],
        "marks": {
            "C": _BOX | {"base": {"anchors": {"d": 16, "count": 4}}},
            "G": _BOX | {"ends": "rigid", "connection": {"full_strength": True}},
            "J": _BOX | {"section": "BOX-150x50x3.2"},
            "P": _BOX | {"section": "BOX-50x50x3.2"},
        },
        "columns": [{"mark": "C", "x": "X1..X2", "y": "Y1..Y2"}],
        "beams": [
            {"mark": "G", "line": "Y1..Y2", "from": "X1", "to": "X2"},
            {"mark": "G", "line": "X1..X2", "from": "Y1", "to": "Y2"},
        ],
        "floors": [
            {"storey": "1F", "span": "x", "dead": 300, "live": 3000, "rigid": True}
            | {"framing": {"mark": "J", "spacing": 500}}
        ],
        "handrails": [
            _RAIL | {"line": "Y1..Y2", "from": "X1", "to": "X2"},
            _RAIL | {"line": "X2", "from": "Y1+1000", "to": "Y2"},
        ],
        "stairs": [
            {"storey": "1F", "x": ["X2", "X2+3000"], "y": ["Y1", "Y1+1000"], "high_side": "X2"}
            | {"dead": 500, "live": 2000, "stringers": {"mark": "J"}}
        ],
    },
}
CARPORT = {
    "route": "small",
    "site": SITE,
    "building": {
        "grid": {"x": {"X1": 0, "X2": 2500}, "y": {"Y1": 0, "Y2": 3000}},
        "storeys": [{"id": "1F", "height": 2200}],
        "base_height": 0,
        "marks": {
            "C": _BOX | {"base": {"fixity": "fixed", "embedment": 550, "Fc": 18}},
            "G": _BOX | {"ends": "rigid"},
        },
        "columns": [{"mark": "C", "x": "X1", "y": "Y1..Y2"}],
        "beams": [{"mark": "G", "line": "Y1..Y2", "from": "X1", "to": "X2"}],
        "roofs": [{"free_standing": True, "span": "y", "dead": 100}],
    },
}
_BEAM_WEIGHT = 2567 * 7850e-9 * 9.80665
"""N/mm, from the 25.67 cm² that JIS G 3466 prints."""


def test_a_mezzanine_takes_its_stair_and_handrails_but_no_weather():
    outcome = checked(MEZZANINE)
    cases = BuildingListing(outcome.path).cases
    assert list(cases) == ["G", "P", "KX", "KY", "HX", "HY"]
    assert cases["P"]["applied"][2] == pytest.approx(-3 * 12 - 2 * 3)
    assert (cases["HX"]["applied"][0], cases["HY"]["applied"][1]) == pytest.approx((1.5, 3))
    assert not outcome.cladding
    assert not [key for key in asked(outcome) if "facade" in key or "cladding" in key]
    assert outcome.posts.forces.popitem()[1].sheet["M"].max() == pytest.approx(500 * 1.1)


def test_a_mezzanine_that_is_not_said_to_be_indoors_is_told_how():
    assert "building.indoor: true" in refusal(MEZZANINE, {"indoor": None})[1]


def test_a_one_sided_carport_is_shaken_and_its_footings_get_the_moment():
    path = checked(CARPORT).path
    weight = 100 * 7.5 + 2 * 2500 * _BEAM_WEIGHT
    assert projections(path) == [("X+", 2500, 7.5)]
    assert applied(path, "KZ") == pytest.approx(-weight, 1e-3)
    moments = [abs(own["force"][4]) for own in BuildingListing(path).cases["KZ"]["ground"]]
    assert moments == pytest.approx([weight / 2 * 1.25e-3] * 2, 1e-3)


def test_its_balance_is_the_engineers_to_declare():
    aluminium = varied(CARPORT, {"marks.C.material": "A6063-T6", "marks.G.material": "A6063-T6"})
    outcome = checked(aluminium)
    assert "declarations.balanced_layout" in asked(outcome)
    (rule,) = (
        c.check for c in outcome.checks if ("balanced_layout",) in [m[-1:] for m in c.missing]
    )
    assert statuses(outcome, rule) == {"1F": "unchecked"}
    assert (
        find(checked(aluminium, {"declarations": {"balanced_layout": True}}), "1F", rule).status
        != "ng"
    )


def test_the_report_lists_the_vertical_patterns_and_counts_the_others():
    results = keiryo.check(varied(balcony(1000), {"/site.snow_depth": 0}))
    winds = len(results.outcomes[0].path.actions.wind.cases)
    text = squeezed(text_of(render(results, ".html", "en").data, ".html"))
    assert squeezed("G+P, G+P[proj], G+P[back]") in text
    assert squeezed(f"{2 * (winds + 4)} more combinations") in text
