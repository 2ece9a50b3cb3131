"""Both sides of each limit of 平12建告1347, and of the cover."""

import pytest

from keiryo.rules.foundations.construction import least_strip_width
from tests.buildings import asked, checked, statuses
from tests.foundations import ON_A_RAFT, ON_STRIPS, PAD, SHED_ON_PADS, STEM, stretch

SETTLED = {"/soil.settlement": 10, "/soil.allowable_settlement": 20}
PILES = {"foundation.piles": {"Ra": 60, "spacing": 2000}}


def verdicts(project, changes, name):
    return set(statuses(checked(project, changes), name).values())


@pytest.mark.parametrize(
    ("project", "key", "passes", "fails", "name"),
    [
        (ON_A_RAFT, "/soil.qa", 20, 19.9, "foundation_type"),
        (ON_STRIPS, "/soil.qa", 30, 29.9, "foundation_type"),
        (ON_A_RAFT, "foundation.thickness", 120, 119, "base_thickness"),
        (ON_STRIPS, "foundation.thickness", 150, 149, "base_thickness"),
        (ON_A_RAFT, "foundation.depth", 120, 119, "foundation_depth"),
        (ON_STRIPS, "foundation.depth", 240, 239, "foundation_depth"),
        (ON_STRIPS, "/soil.frost_depth", 300, 301, "below_frost"),
        (ON_STRIPS, "foundation.width", 360, 359, "strip_width"),
        (ON_A_RAFT, "foundation.stem.width", 120, 119, "stem_width"),
        (ON_A_RAFT, "foundation.stem.height", 300, 299, "stem_height"),
        (ON_A_RAFT, "foundation.stem.top", "D13", "3-D10", "stem_main_bars"),
        (ON_A_RAFT, "foundation.stem.bottom", "D13", "3-D10", "stem_main_bars"),
        (ON_A_RAFT, "foundation.stem.stirrups", "D10@300", "D10@301", "stem_upright_bars"),
        (ON_A_RAFT, "foundation.stem.stirrups", "D10@412", "D10@413", "stirrup_pitch"),
        (ON_A_RAFT, "foundation.bars", "D10@300", "D10@301", "base_bars"),
        (ON_A_RAFT, "foundation.cover", 60, 59, "cover_below"),
        (ON_A_RAFT, "foundation.cover", 104, 105, "cover_on_top"),
        (ON_STRIPS, "foundation.cover", 84, 85, "cover_on_top"),
        (ON_A_RAFT, "foundation.stem.cover", 40, 39, "cover_of_stem"),
        (ON_A_RAFT, "foundation.stem.width", 103, 102, "width_for_bars"),
        (ON_A_RAFT, "foundation.stem.top", "7-D22", "8-D22", "depth_for_bars"),
    ],
)
def test_a_limit(project, key, passes, fails, name):
    assert verdicts(project, {key: passes}, name) == {"ok"}
    assert verdicts(project, {key: fails}, name) == {"ng"}


@pytest.mark.parametrize(
    ("qa", "widths"),
    [
        (49.9, [300, 450, 600]),
        (50, [240, 360, 450]),
        (69.9, [240, 360, 450]),
        (70, [180, 240, 300]),
    ],
)
def test_the_table_of_strips(qa, widths):
    assert [least_strip_width(qa, storeys) for storeys in (1, 2, 3, 4)] == [*widths, widths[-1]]


def test_only_the_edge_of_a_raft_must_reach_its_depth():
    inner = stretch("X1+3000", "Y1", "Y2", stem=STEM)
    changes = {"foundation.depth": 50, "foundation.stem.downstand": 70, "foundation.lines": [inner]}
    assert verdicts(ON_A_RAFT, changes, "foundation_depth") == {"ok"}


def test_piles_need_neither_the_bearing_nor_the_width():
    soft = PILES | {"/soil.qa": 10, "foundation.width": 200}
    assert (
        verdicts(ON_STRIPS, soft, "foundation_type")
        == verdicts(ON_STRIPS, soft, "strip_width")
        == set()
    )


@pytest.mark.parametrize(("depth", "found"), [(49, set()), (50, {"unchecked"})])
def test_the_frost_is_asked_for_where_it_snows(depth, found):
    assert verdicts(ON_A_RAFT, {"/site.snow_depth": depth}, "below_frost") == found


@pytest.mark.parametrize(
    ("changes", "shown"),
    [
        ({}, "ng"),
        (SETTLED, "waived"),
        (SETTLED | {"/soil.settlement": 21, "declarations": {"settlement": True}}, "ng"),
        ({"declarations": {"settlement": True}}, "elsewhere"),
    ],
)
def test_harmless_settlement_waives_the_notification_but_not_the_cover(changes, shown):
    outcome = checked(ON_A_RAFT, changes | {"foundation.stem.height": 200, "foundation.cover": 50})
    found = {c.check: c.shown for c in outcome.checks}
    assert (found["stem_height"], found["cover_below"]) == (shown, "ng")


@pytest.mark.parametrize(("said", "status"), [(None, "unchecked"), (True, "waived"), (False, "ng")])
def test_single_footings_always_need_that_waiver(said, status):
    changes = {"declarations": {"settlement": said}}
    assert verdicts(SHED_ON_PADS, changes, "foundation_type") == {status}


def test_so_do_piles_beside_footings_that_bear():
    pile = {"id": "P1", "type": "pile", "x": "X2", "pile": {"Ra": 50}}
    mixed = checked(SHED_ON_PADS, {"foundation.footings": [PAD | {"x": "X1"}, pile]})
    assert asked(mixed, "mixed_foundations") == {"declarations.settlement"}
    assert not statuses(checked(SHED_ON_PADS), "mixed_foundations")


@pytest.mark.parametrize(("height", "found"), [(6300, set()), (6301, {"ok"})])
def test_the_load_on_the_lowest_floor_counts_above_13_m(height, found):
    tall = {"storeys.0.height": 6300, "storeys.1.height": height}
    assert verdicts(ON_A_RAFT, tall, "foundation_load") == found


@pytest.mark.parametrize(
    ("opening", "clear", "sill"),
    [
        (stretch("Y1", 2000, 2600), "ok", set()),
        (stretch("Y1", 1900, 2500), "ng", {"unchecked"}),
        (stretch("Y2", 2000, 2999), "ok", {"unchecked"}),
        (stretch("Y2", 2000, 3000), "ng", {"unchecked"}),
    ],
)
def test_no_wall_end_or_anchor_stands_over_an_opening(opening, clear, sill):
    outcome = checked(ON_STRIPS, {"foundation.openings": [opening]})
    assert set(statuses(outcome, "opening_clear").values()) == {clear}
    assert set(statuses(outcome, "opening_sill").values()) == sill


@pytest.mark.parametrize(("bars", "status"), [("D13", "ok"), ("2-D10", "ng"), (None, "unchecked")])
def test_its_diagonal_bars_are_as_thick_as_the_main_ones(bars, status):
    opening = stretch("Y1", 2500, 3100, diagonal_bars=bars)
    assert verdicts(ON_STRIPS, {"foundation.openings": [opening]}, "opening_bars") == {status}
