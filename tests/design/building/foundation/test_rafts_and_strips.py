"""Against statics by hand. What the building weighs is held to closed forms in its own tests."""

import numpy as np
import pytest

import keiryo
from keiryo.analysis.building import DEAD, EARTHQUAKES, LIVE
from tests.buildings import HOUSE, SHED, asked, checked, find, statuses, varied
from tests.foundations import (
    ON_A_RAFT,
    ON_STRIPS,
    PAD,
    SHED_ON_PADS,
    SHED_ON_STRIPS,
    STEM,
    SYMMETRIC,
    every_case,
    sheet_of,
    stretch,
)

RAFT_AREA, STRIP_AREA, STEM_AREA = 6.15 * 4.15, 6.5 * 4.5 - 5.5 * 3.5, 20 * 0.15
RAFT_WEIGHT = 24 * (0.15 * RAFT_AREA + 0.4 * STEM_AREA)
STRIP_WEIGHT = 24 * (0.15 * STRIP_AREA + 0.55 * STEM_AREA)
BACKFILL = 0.15 * (STRIP_AREA - STEM_AREA)
"""m³"""


def above(outcome, *cases):
    return -sum(outcome.path.applied(case)[2] for case in cases) / 1e3


def test_a_raft_takes_the_building_itself_and_its_floor():
    outcome = every_case(ON_A_RAFT, SYMMETRIC)
    N = above(outcome, DEAD, LIVE) + RAFT_WEIGHT + 24 * (0.5 + 1.3)
    value = sheet_of(outcome, "FD", "contact_pressure")
    assert (value("sigma_max"), value("qa")) == pytest.approx((N / RAFT_AREA, 50))


def test_an_earthquake_tips_it_about_its_underside_and_shakes_it_too():
    outcome = every_case(ON_A_RAFT, SYMMETRIC)
    path, value = outcome.path, sheet_of(outcome, "FD", "contact_pressure", "G+KY")
    forces = path.earthquake.forces / 1e3
    lower_walls = 0.4 * 20 * 1.5
    own = 0.1 * (RAFT_WEIGHT + 24 * 1.8 + lower_walls)
    M = forces @ [3.55, 6.55] + own * 0.55 / 2
    N = above(outcome, DEAD) + RAFT_WEIGHT + 24 * 0.5
    assert (value("N"), value("H")) == pytest.approx((N, forces.sum() + own), rel=1e-3)
    assert value("sigma_max") == pytest.approx(N / RAFT_AREA * (1 + 6 * M / N / 4.15), rel=1e-3)
    assert value("qa") == 100


@pytest.mark.parametrize(("gamma", "heavy", "light"), [(16, 16, 16), (None, 20, 0)])
def test_backfill_of_unknown_weight_presses_but_holds_nothing_down(gamma, heavy, light):
    outcome = every_case(ON_STRIPS, {"/soil.gamma_above": gamma})
    dead = above(outcome, DEAD) + STRIP_WEIGHT + 24 * 0.5
    N = [sheet_of(outcome, "FD", "contact_pressure", case)("N") for case in ("G+P", "G+KX")]
    live = above(outcome, LIVE) + 24 * 1.3
    assert N == pytest.approx([dead + live + heavy * BACKFILL, dead + light * BACKFILL])


def test_so_does_a_ground_floor_that_is_not_given():
    outcome = every_case(ON_A_RAFT, {"foundation.ground_floor": None})
    dead = above(outcome, DEAD) + RAFT_WEIGHT
    N = [sheet_of(outcome, "FD", "sliding", case)("N") for case in ("G+P+KX", "G+KX")]
    assert N == pytest.approx([dead + above(outcome, LIVE) + 24 * 4.9, dead])
    assert "foundation.ground_floor" in asked(outcome) or statuses(outcome, "slab_top") == {
        "FS1": "ng"
    }


def test_a_floor_on_the_ground_presses_only_on_the_strips_under_it_and_holds_nothing_down():
    on_ground = every_case(SHED_ON_STRIPS, {"foundation.ground_floor.bears_on": "ground"})
    carried = every_case(SHED_ON_STRIPS)
    beyond_the_strips = 12 - (3.85 * 2.85 - 3.5 * 2.5)
    heavy = 1.8 * beyond_the_strips
    for case, more in (("G+P", heavy), ("G+P+KX", heavy), ("G+KX", 0.5 * 12)):
        N = [sheet_of(own, "FD", "contact_pressure", case)("N") for own in (on_ground, carried)]
        assert N[1] - N[0] == pytest.approx(more)


@pytest.mark.parametrize(("bears_on", "lying"), [("beams", 3.6), ("slab", 3.6 + 1.8)])
def test_a_slab_bends_under_the_pressure_less_what_lies_on_it(bears_on, lying):
    outcome = every_case(ON_A_RAFT, SYMMETRIC | {"foundation.ground_floor.bears_on": bears_on})
    value = sheet_of(outcome, "FS1", "slab_top")
    mean = sheet_of(outcome, "FD", "contact_pressure")("sigma_max")
    assert mean <= value("sigma") * 1e3 <= 1.1 * mean
    w = value("sigma") * 1e3 - lying
    assert value("M") / 1e6 == pytest.approx(0.078 * w * 4**2)
    assert sheet_of(outcome, "FS1", "slab_shear")("Q") / 1e3 == pytest.approx(0.75 * w * 4)
    assert (value("d"), value("at")) == pytest.approx((66.5, 633.5))


@pytest.mark.parametrize(
    ("changes", "face", "lx", "k"),
    [
        ({"foundation.lines": [stretch("X1+2000", "Y1", "Y2")]}, "slab_bottom", 2000, 0.116),
        ({"foundation.slab_moments": "strips"}, "slab_top", 4000, 1.5**4 / (1 + 1.5**4) / 8),
        ({"foundation.openings": [stretch("Y1", 2500, 3100)]}, "slab_top", 6000, 0.125),
    ],
)
def test_its_edges_decide_its_coefficient(changes, face, lx, k):
    value = sheet_of(every_case(ON_A_RAFT, changes), "FS1", face)
    assert (value("lx"), value("ku")) == pytest.approx((lx, k), abs=0.006)


def test_one_that_is_cut_loose_both_ways_is_unchecked():
    cuts = [stretch("Y1", 2500, 3100), stretch("X1", 1000, 1600)]
    assert statuses(checked(ON_A_RAFT, {"foundation.openings": cuts}), "slab_top") == {
        "FS1": "unchecked"
    }


def test_the_base_of_a_strip_is_a_cantilever():
    outcome = every_case(ON_STRIPS)
    value = sheet_of(outcome, "FG1/500", "strip_bending")
    pressure = max(
        sheet_of(outcome, "FD", name)("sigma_max")
        for name in ("contact_pressure", "pressure_under_beams")
    )
    w = pressure - 3.6 - 16 * 0.15
    assert value("M") / 1e6 == pytest.approx(w * 0.175**2 / 2, rel=0.01)
    assert sheet_of(outcome, "FG1/500", "strip_shear")("Q") / 1e3 == pytest.approx(
        w * 0.175, rel=0.01
    )


def test_the_customary_forces_of_the_beam_under_a_door():
    """Two walls of 2 m, 3 m high at 8 kN/m, stand at the ends of a span of 6 m."""
    outcome = every_case(ON_STRIPS)
    lasting, shaken, across = (
        sheet_of(outcome, "FG/Y1/X1~X2", "foundation_beam_top", case)
        for case in ("G+P", "G+P+KX", "G+P+KY")
    )
    pressure = sheet_of(outcome, "FD", "contact_pressure")("N") / STRIP_AREA
    assert lasting("p") == pytest.approx(0.5 * (pressure - 6), rel=0.08)
    assert (lasting("l"), lasting("Mw"), across("Mw")) == (2000, 0, 0)
    reaction = 2 * 24 * 2 / 6
    assert shaken("Mw") / 1e6 == pytest.approx((24 - reaction) * 2)
    assert shaken("Mc") == pytest.approx(lasting("p") * 2000**2 / 8 + 16e6)
    assert sheet_of(outcome, "FG/Y1/X1~X2", "foundation_beam_shear", "G+P+KX")("Qw") == 16e3
    assert shaken("M") == max(shaken("Mc"), shaken("Mg"))


def test_a_beam_with_no_wall_on_it_spans_between_the_others():
    """On springs so soft that the raft is rigid."""
    across = {"foundation.lines": [stretch("X1+3000", "Y1", "Y2")]}
    outcome = every_case(ON_A_RAFT, SYMMETRIC | across | {"/overrides": {"ground_spring": 1}})
    value = sheet_of(outcome, "FG/X1+3000/Y1~Y2", "foundation_beam_top")
    w = sheet_of(outcome, "FD", "contact_pressure")("sigma_max") - 3.6
    trapezoid = 3 * (3 * 4**2 - 4 * 1.5**2) / 24
    assert value("Mc") / 1e6 == pytest.approx(w * trapezoid, rel=0.08)
    stem = 24 * 0.15 * 0.4 * 4**2 / 8
    assert value("Mg") / 1e6 == pytest.approx((w - 1.8) * trapezoid - stem, rel=0.05)


@pytest.mark.parametrize(("keys", "legs"), [({}, 0), ({"hooked": True}, 1), ({"closed": True}, 2)])
def test_stirrups_count_only_if_they_are_hooked(keys, legs):
    outcome = every_case(ON_STRIPS, {"foundation.stem": STEM | keys})
    value = sheet_of(outcome, "FG/Y1/X1~X2", "foundation_beam_shear")
    steel = 0.5 * 195 * max(legs * 71.3 / 150 / 200 - 0.002, 0)
    alpha = value("alpha") if legs else 1
    assert value("Qa") == pytest.approx(150 * 7 / 8 * value("d") * (alpha * 0.7 + steel))
    assert value("d") == 700 - 79.5 - 22.5 * (legs == 2)


def test_what_is_left_under_an_opening_carries_the_forces_there():
    left = STEM | {"height": -100, "downstand": 50}
    opening = stretch("Y1", 2700, 3300, stem=left, diagonal_bars="D13")
    outcome = checked(ON_STRIPS, {"foundation.openings": [opening]})
    weak = find(outcome, "FO/Y1/X1+2700~X1+3300", "foundation_beam_top")
    assert weak.working.sheet.value("d") == 250 - 56.5
    assert weak.ratio > 1.5 * find(outcome, "FG/Y1/X1~X2", "foundation_beam_top").ratio


@pytest.mark.parametrize("project", [ON_A_RAFT, ON_STRIPS, SHED_ON_STRIPS])
def test_the_ground_under_the_beams_carries_all_that_the_body_does(project):
    (body,) = checked(project).foundation.forces.bodies
    ground = sum(own.support.ground.on_nodes(own.nodes).sum(axis=0) for own in body.beams)
    assert -ground == pytest.approx(body.total.N, rel=1e-6)


def test_a_house_on_piles_hangs_its_slab_from_the_beams():
    outcome = every_case(ON_A_RAFT, {"foundation.piles": {"Ra": 60, "spacing": 2000}})
    (body,) = outcome.foundation.forces.bodies
    assert sum(body.piles.values()) == pytest.approx(body.total.N, rel=1e-6)
    assert sheet_of(outcome, "FS1", "slab_bottom")("M") / 1e6 == pytest.approx(0.078 * 3.6 * 16)
    assert not statuses(outcome, "contact_pressure")
    assert statuses(outcome, "overturning") == {"FD": "ok"}


def test_a_building_that_blows_over_fails_with_no_nan():
    gale = {"/site.V0": 46, "/site.terrain": "I", "storeys.0.height": 9000}
    light = {"foundation.width": 200, "foundation.ground_floor.bears_on": "ground"}
    results = keiryo.check(varied(SHED_ON_STRIPS, gale | light))
    assert statuses(results, "contact_pressure") == statuses(results, "foundation_balance")
    assert statuses(results, "contact_pressure") == {"FD": "ng"}
    assert "NaN" not in results.to_json()


@pytest.mark.parametrize("depth_along", ["x", "y"])
def test_a_footing_gets_its_columns_forces_at_ground_level(depth_along):
    outcome = checked(SHED_ON_PADS, {"columns.0.depth_along": depth_along})
    row = [case.name for case in outcome.foundation.cases].index("G+KX")
    demands = [each.demand for each in outcome.foundation.footings.footings]
    shear = outcome.path.applied(EARTHQUAKES[0])[0]
    own = 0.1 * (4 * 1.2**2 * 0.7 * 24e3 + outcome.path.grounded.weight)
    along_x = [0, 1] if depth_along == "x" else [1, 0]
    assert sum(each.Q[row] for each in demands) == pytest.approx(
        (shear + own) * np.array(along_x), abs=1e-3
    )
    assert sum(each.N[row] for each in demands) == pytest.approx(above(outcome, DEAD) * 1e3)
    assert sum(each.M[row] for each in demands) == pytest.approx(
        400 * shear * np.array(along_x), abs=1
    )


@pytest.mark.parametrize("project", [HOUSE, SHED])
@pytest.mark.parametrize(
    ("said", "shown"), [(None, "unchecked"), (True, "elsewhere"), (False, "ng")]
)
def test_a_building_with_no_foundation_must_declare_it(project, said, shown):
    outcome = checked(project, {"declarations": {"foundation": said}})
    assert find(outcome, "建築物", "foundation").shown == shown
    assert asked(outcome, "foundation") == (
        {"foundation", "declarations.foundation"} if said is None else set()
    )


def test_the_old_declaration_on_uplift_opens_but_passes_no_foundation():
    outcome = checked(SHED, {"declarations": {"footings": True}})
    assert statuses(outcome, "foundation") == {"建築物": "unchecked"}


def test_so_must_one_with_a_column_on_nothing():
    outcome = checked(SHED_ON_PADS, {"foundation.footings": [PAD | {"x": "X1"}]})
    assert statuses(outcome, "foundation") == {"1F/X2/Y1": "unchecked", "1F/X2/Y2": "unchecked"}


def test_a_column_that_twists_its_beam_needs_another_across():
    fixed = {"marks.P": SHED["building"]["marks"]["C"] | {"base": {"fixity": "fixed"}}}
    post = fixed | {"columns.+": {"mark": "P", "x": "X1+2000", "y": "Y1"}, "braces": []}
    assert statuses(checked(SHED_ON_STRIPS, post), "foundation_twist") == {
        "1F/X1+2000/Y1": "unchecked"
    }
    crossed = post | {"foundation.lines": [stretch("X1+2000", "Y1", "Y2")]}
    assert not statuses(checked(SHED_ON_STRIPS, crossed), "foundation_twist")
