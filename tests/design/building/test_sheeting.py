"""Sheeting against its maker's table, on spans whose reactions have a closed form."""

from math import hypot

import numpy as np
import pytest

from keiryo.analysis.building.sheeting import SheetingRun
from keiryo.analysis.building.transfers import DESIGN, STATICS
from tests.buildings import (
    SHED,
    SITE,
    asked,
    checked,
    find,
    refusal,
    statuses,
    varied,
    velocity_pressure,
)
from tests.mixed_buildings import TERRACE

Q = velocity_pressure(3) / 2.5
"""The mean velocity pressure of 平12建告1458."""
UPLIFT, WALL_PUSH = 4.3 * Q, 3.6 * Q
TABLE = [
    {"span": 3000, "pressure": 2000, "suction": 1800},
    {"span": 1500, "pressure": 6000, "suction": 5000},
    {"span": 4000, "pressure": 1500, "suction": 1000},
]
SHEETING = {"continuous": False, "table": TABLE, "fixings": {"pull": 2, "pitch": 200}}
ROOFED = varied(SHED, {"roofs.0.sheeting": SHEETING})
KEY = "roofs.0.sheeting"
ENDS = {key: ["Y1", "Y2"] for key in ["columns.0.y", "beams.0.line", "braces.0.line"]}
HALVED = {
    "grid.y": {"Y1": 0, "Ym": 1500, "Y2": 3000},
    "beams.+": {"mark": "G", "line": "Ym", "from": "X1", "to": "X2"},
}
HALVED |= ENDS
CONTINUOUS = {f"{KEY}.continuous": True}
IN_TABLE = {f"{KEY}.fixings": None, f"{KEY}.fixings_in_table": True}
HEAVY = {"/site": SITE | {"snow_depth": 50, "heavy_snow": True}}


def ratio(outcome, name, subject="R1"):
    return find(outcome, subject, f"sheeting_{name}").ratio


def names(outcome):
    return {check.check for check in outcome.checks}


def test_a_single_span_under_snow_weight_and_wind():
    outcome = checked(ROOFED)
    assert ratio(outcome, "pressure") == pytest.approx((500 + 600) / 2000)
    assert ratio(outcome, "lasting") == pytest.approx(500 / (2000 / 1.5))
    assert ratio(outcome, "suction") == pytest.approx(UPLIFT / 1800)
    assert ratio(outcome, "fixing") == pytest.approx(UPLIFT * 1.5 * 0.2 / 2000)


def test_it_takes_the_place_of_decks_and_cladding():
    outcome = checked(ROOFED, {"facade.sheeting": SHEETING})
    assert not names(outcome) & {"decks", "cladding_suction", "outriggers"}
    assert "decks" in names(checked(ROOFED))


@pytest.mark.parametrize(("span", "allowed"), [(1500, 5000), (1502, 1800), (4000, 1000)])
def test_the_next_longer_row_is_read(span, allowed):
    outcome = checked(ROOFED, {"grid.y.Y2": span})
    assert ratio(outcome, "suction") == pytest.approx(UPLIFT / allowed)


def test_the_table_is_not_extrapolated():
    outcome = checked(ROOFED, {"grid.y.Y2": 4002})
    assert find(outcome, "R1", "sheeting_span").status == "unchecked"
    assert "sheeting_suction" not in names(outcome)


def test_live_and_added_loads_and_the_grades_count():
    panels = {"name": "PV", "storey": "1F", "x": ["X1", 1000], "y": ["Y1", 1000], "dead": 150}
    changes = {"roofs.0.live": 300, "added_loads": [panels], "/grades": {"wind": 2, "snow": 2}}
    outcome = checked(ROOFED, changes | HEAVY)
    assert ratio(outcome, "pressure") == pytest.approx((950 + 1.2 * 1500) / 2000)
    assert ratio(outcome, "suction") == pytest.approx(1.2 * UPLIFT / 1800)


def test_long_term_snow_asks_for_its_allowable_only_if_that_decides():
    """500 + 0.7 × 1500 lies between 2000/1.5 and 2000."""
    assert asked(checked(ROOFED, HEAVY), "sheeting_lasting") >= {
        f"{KEY}.table.0.long_term_pressure"
    }
    outcome = checked(ROOFED, HEAVY | {f"{KEY}.table.0.long_term_pressure": 1600})
    assert ratio(outcome, "lasting") == pytest.approx(1550 / 1600)


@pytest.mark.parametrize(("changes", "share"), [({}, 1), (CONTINUOUS, 1.25)])
def test_continuous_sheeting_raises_the_inner_fixings_and_bearer(changes, share):
    outcome = checked(ROOFED, HALVED | changes)
    assert ratio(outcome, "fixing") == pytest.approx(share * UPLIFT * 1.5 * 0.2 / 2000)
    from_roof = (t for t in outcome.path.bearing.transfers if t.source in outcome.model.decks)
    inner = sum(t.force[:, 0, 2] for t in from_roof if t.start[1] == 1500)
    assert inner[DESIGN] == pytest.approx(share * inner[STATICS])


def test_a_short_neighbour_draws_more_than_the_table_proves():
    """By three moments, for spans of 3 m and 0.4 m."""
    beam = {"mark": "G", "line": "Ym", "from": "X1", "to": "X2"}
    outcome = checked(
        ROOFED,
        {"grid.y": {"Y1": 0, "Ym": 3000, "Y2": 3400}, "beams.+": beam}
        | ENDS
        | CONTINUOUS
        | IN_TABLE,
    )
    width = 1.7 + (3**3 + 0.4**3) / (8 * 3.4) * (1 / 3 + 1 / 0.4)
    assert ratio(outcome, "suction") < 1
    assert ratio(outcome, "fixing") == pytest.approx(UPLIFT * width / (1.25 * 1800 * 3))
    assert ratio(outcome, "bearing") == pytest.approx(1100 * width / (1.25 * 2000 * 3))


def test_a_table_for_continuous_spans_does_not_hold_for_one():
    assert asked(checked(ROOFED, CONTINUOUS), "sheeting_span") == {f"{KEY}.single_span_table"}
    single = [{"span": 3000, "pressure": 1500, "suction": 1500}]
    outcome = checked(ROOFED, CONTINUOUS | {f"{KEY}.single_span_table": single})
    assert ratio(outcome, "suction") == pytest.approx(UPLIFT / 1500)


def test_an_overhang_takes_wind_on_both_sides():
    outcome = checked(ROOFED, {"roofs.0.eaves": 600, f"{KEY}.overhang": 600})
    both = UPLIFT + WALL_PUSH
    assert ratio(outcome, "overhang") == 1
    assert ratio(outcome, "overhang_bending") == pytest.approx(both * 0.18 / (1800 * 9 / 8))
    pull = UPLIFT * 1.5 + both * 0.6 * 3.3 / 3
    assert ratio(outcome, "fixing") == pytest.approx(pull * 0.2 / 2000)


def test_an_overhang_needs_the_makers_limit():
    assert asked(checked(ROOFED, {"roofs.0.eaves": 600}), "sheeting_overhang") == {
        f"{KEY}.overhang"
    }
    outcome = checked(ROOFED, {"roofs.0.eaves": 601, f"{KEY}.overhang": 600})
    assert find(outcome, "R1", "sheeting_overhang").status == "ng"


def test_an_overhang_across_the_ribs_needs_outriggers():
    assert find(checked(ROOFED, {"roofs.0.verge": 100}), "R1", "outriggers").status == "unchecked"


def test_the_fixings_are_asked_for():
    assert asked(checked(ROOFED, {f"{KEY}.fixings": None}), "sheeting_fixing") == {f"{KEY}.fixings"}


GABLE = {"roofs.0.rigid": None, "roofs.0.slope": "3/10", "roofs.0.ridge": "x"}
GABLE |= {"deck_braces": [{"mark": "V", "x": ["X1", "X2"], "y": ["Y1", "Y2"]}]}


def test_it_is_cut_at_a_ridge_and_measured_along_the_slope():
    outcome = checked(ROOFED, GABLE | HALVED)
    assert outcome.cladding[0].sheeting.runs == [SheetingRun((round(hypot(1500, 450)),), (0, 0))]
    assert "sheeting_span" in names(checked(ROOFED, GABLE | HALVED | CONTINUOUS))


def test_a_ridge_needs_a_bearer():
    key, message = refusal(ROOFED, GABLE | {"deck_braces": [], "marks.G.ends": "rigid"})
    assert (key, "ridge" in message) == ("building.roofs[0].sheeting", True)


@pytest.mark.parametrize(("way", "span", "row"), [("horizontal", 4, 2), ("vertical", 3, 0)])
def test_wall_panels_take_the_peak_wind_alone(way, span, row):
    outcome = checked(SHED, {"facade.sheeting": SHEETING, "facade.span": way})
    assert ratio(outcome, "pressure", "外壁") == pytest.approx(WALL_PUSH / TABLE[row]["pressure"])
    assert ratio(outcome, "suction", "外壁") == pytest.approx(2.2 * Q / TABLE[row]["suction"])
    assert ratio(outcome, "fixing", "外壁") == pytest.approx(2.2 * Q * span / 2 * 0.2 / 2000)


def test_cutting_the_roof_into_entries_changes_nothing():
    whole = varied(ROOFED, HALVED | CONTINUOUS)
    (roof,) = whole["building"]["roofs"]
    cut = checked(whole, {"roofs": [roof | {"y": y} for y in (["Y1", 700], [700, "Y2"])]})
    assert ratio(cut, "fixing") == pytest.approx(ratio(checked(whole), "fixing"))


@pytest.mark.parametrize("seed", range(20))
def test_the_widths_add_up_to_the_length_and_ignore_a_mirror(seed):
    random = np.random.default_rng(seed)
    supports = np.cumsum(random.integers(200, 4000, random.integers(2, 7))).tolist()
    start, end = supports[0] - random.integers(900), supports[-1] + random.integers(900)
    run = SheetingRun.over(supports, (start, end))
    assert run == SheetingRun.over([-at for at in reversed(supports)], (-end, -start))
    for continuous in (True, False):
        net = run.widths(1, continuous=continuous) - run.widths(-1, continuous=continuous)
        assert net.sum() == pytest.approx(end - start)


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({f"{KEY}.table.2.suction": 1900}, ".sheeting.table[2].suction"),
        ({f"{KEY}.table.0.long_term_pressure": 2001}, ".sheeting.table[0].long_term_pressure"),
        ({f"{KEY}.table.+": TABLE[0]}, ".sheeting.table[3]"),
        ({f"{KEY}.table.1.span": 1.5}, ".sheeting.table[1].span"),
        ({f"{KEY}.continuous": None}, ".sheeting"),
        ({f"{KEY}.single_span_table": TABLE}, ".sheeting.single_span_table"),
        ({f"{KEY}.fixings_in_table": True}, ".sheeting.fixings"),
        ({"roofs.0.framing": {"mark": "G", "spacing": 600}}, ".framing"),
        ({"roofs.0.cladding": {"pressure": 900, "suction": 900}}, ".cladding"),
        ({"roofs.0.trusses": True}, ".trusses"),
    ],
)
def test_bad_input_is_refused_at_its_key(changes, key):
    assert refusal(ROOFED, changes)[0].startswith(f"building.roofs[0]{key}")


@pytest.mark.parametrize(("y", "is_open"), [(1000, True), (0, False)])
@pytest.mark.parametrize("kind", ["point_loads", "line_loads"])
def test_a_placed_load_needs_a_beam_under_it(kind, y, is_open):
    place = (
        {"x": 2000, "y": y}
        if kind == "point_loads"
        else {"line": f"Y1+{y}", "from": 500, "to": 3000}
    )
    outcome = checked(ROOFED, {kind: [place | {"storey": "1F", "dead": 1}]})
    assert statuses(outcome, "load_on_sheeting") == ({"R1": "unchecked"} if is_open else {})


@pytest.mark.parametrize("key", ["roofs.0.sheeting", "facade.sheeting"])
def test_indoors_it_is_not_taken_as_checked(key):
    outcome = checked(SHED, {"indoor": True, "open_sided": None, key: SHEETING})
    (check,) = (check for check in outcome.checks if check.check == "unused_input")
    assert ".".join(map(str, check.entry[1:])) == key


def test_against_a_wall_it_is_also_the_roof_of_an_open_building():
    """平12建告1458: −4.3 in the corners, and 1.5 inside behind a windward opening."""
    outcome = checked(TERRACE, {KEY: SHEETING})
    assert ratio(outcome, "suction", "R1:wall") == pytest.approx((4.3 + 1.5) * Q / 1800)
    assert ratio(outcome, "suction") < ratio(outcome, "suction", "R1:wall")
