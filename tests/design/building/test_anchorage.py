"""The bolts of hold-downs and sills in the concrete of a foundation."""

from math import asin, hypot, pi, sqrt

import numpy as np
import pytest

from keiryo.model.anchors import anchor_plan
from tests.buildings import HOUSE, asked, checked, find, modelled, refusal, statuses, varied

STEM = {"width": 150, "height": 350, "downstand": 150, "top": "2-D13", "bottom": "2-D13"}
RAFT = {"type": "raft", "Fc": 21, "depth": 100, "thickness": 150, "bars": "D13@200"}
RAFT["stem"] = STEM | {"stirrups": "D10@200"}
HELD, SILL = "wall_types.W.hold_down", "wall_types.W.anchors"
BARE = varied(HOUSE, {"base_height": 400, "foundation": RAFT})
ANCHORED = varied(
    BARE,
    {
        HELD: {"tension": 30, "bolt": 16, "embedment": 250, "head": 30},
        SILL: {"d": 12, "spacing": 1000, "shear": 8, "embedment": 200, "kind": "hooked"},
    },
)
CONE = 0.6 * 0.31 * sqrt(21)
"""N/mm², short term."""
BESIDE_THE_DOOR = 2000, 0


def in_a_stem(r, c=75):
    return 2 * (c * sqrt(r**2 - c**2) + r**2 * asin(c / r))


def lines(check):
    return {step.name: step.value for step in check.steps()}


def post_at(outcome, point):
    return next(post.id for post in outcome.model.layouts[0].posts if post.foot == point)


def hold_down(changes=None, point=BESIDE_THE_DOOR):
    outcome = checked(ANCHORED, changes)
    return find(outcome, post_at(outcome, point), "hold_down_anchorage")


def test_a_hold_down_in_a_plain_stem():
    outcome = checked(ANCHORED)
    post = post_at(outcome, BESIDE_THE_DOOR)
    check = find(outcome, post, "hold_down_anchorage")
    own = lines(check)
    assert own["T"] == pytest.approx(find(outcome, post, "hold_down").values["T"])
    assert own["Ac"] == pytest.approx(77_719, abs=1)
    assert "theta" in own
    assert own["Ta1"] == pytest.approx(235 * 157, rel=2.5e-3)
    assert own["Ta2"] == pytest.approx(CONE * 77_719, rel=1e-4)
    assert own["Ta3"] == pytest.approx(0.6 * 6 * 21 * pi * (30**2 - 16**2) / 4)
    assert check.ratio == pytest.approx(own["T"] / own["Ta1"])


@pytest.mark.parametrize(
    ("keys", "name", "expected"),
    [
        ({"kind": "hooked"}, "Ta", 1.05 * pi * 16 * 250),
        ({"kind": "hooked"}, "Ta2", CONE * in_a_stem(250)),
        ({"kind": "expansion"}, "Ta2", 0.75 * CONE * (in_a_stem(258) - pi * 64)),
        ({"certified": {"tension": 12}}, "Ta", 12_000),
        ({"head": 20}, "Ta", 0.6 * 6 * 21 * pi * (400 - 256) / 4),
        # Two edges 75 mm away, and the nearest sill bolt 425 mm away, which costs nothing.
        *(
            ({"kind": kind}, "Ta3", 0.6 * tau * (0.5 + 0.5 * 75 / 160) ** 2 * pi * 16 * 218)
            for kind, tau in (("capsule", 10), ("injected", 7), ("inorganic", 5))
        ),
    ],
)
def test_each_kind(keys, name, expected):
    check = hold_down({HELD: {"tension": 30, "bolt": 16, "embedment": 250} | keys})
    assert lines(check)[name] == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize(("margin", "status"), [(1.01, "ok"), (0.99, "ng")])
def test_both_sides_of_the_strength(margin, status):
    pull = hold_down().values["T"] / 1e3
    assert hold_down({f"{HELD}.certified": {"tension": margin * pull}}).status == status


def test_a_doorway_cuts_the_cone_and_what_lies_beyond_it_does_not_count():
    door = {"line": "Y1", "from": 2000, "to": 2100}
    own = lines(hold_down({"foundation.openings": [door]}))
    assert own["A1"] == pytest.approx(in_a_stem(265) / 2 + 75 * 150, rel=2e-3)


def test_overlapping_cones_count_once():
    """Whatever the pulls, the shares add up to the concrete that the pulled cones cover."""
    plan = anchor_plan(modelled(ANCHORED, {f"{HELD}.embedment": 500}))
    random, every = np.random.default_rng(16), range(len(plan.bolts))
    pulls = random.uniform(-1, 1, (len(every), 3)).clip(0)
    shared = (plan.shares(every, pulls) * plan.cones[:, None] * (pulls > 0)).sum(axis=0)
    x, y = np.meshgrid(np.arange(-67.5, 6075, 15), np.arange(-67.5, 4075, 15))
    on_stems = (np.abs(x - 3000) > 2925) | (np.abs(y - 2000) > 1925)
    x, y = x[on_stems], y[on_stems]
    inside = np.array([np.hypot(x - b.at[0], y - b.at[1]) < b.radius for b in plan.bolts])
    for case, area in enumerate(shared):
        assert area == pytest.approx(inside[pulls[:, case] > 0].any(axis=0).sum() * 15**2, rel=0.01)


def test_two_hold_downs_at_a_corner_share_it():
    plan = anchor_plan(modelled(ANCHORED))
    pair = [index for index, bolt in enumerate(plan.bolts) if hypot(*bolt.at) < 100]
    alone, both = plan.shares(pair, np.array([[1.0, 1.0], [0.0, 1.0]]))[0]
    assert alone == pytest.approx(1)
    assert 0.5 < both < 0.7


def test_a_sill_bolt_in_shear():
    outcome = checked(ANCHORED, all_cases=True)
    on_w3 = [c for c in outcome.checks if (c.subject, c.check) == ("1F-W3", "sill_anchorage")]
    rated = {c.case: c for c in outcome.checks if (c.subject, c.check) == ("1F-W3", "sill_anchor")}
    assert len(on_w3) == len(rated)
    assert [c.values["V"] for c in on_w3] == pytest.approx(
        [rated[c.case].values["V"] for c in on_w3]
    )
    check = max(on_w3, key=lambda check: check.values["V"] * ("W" in check.case))
    own, edge = lines(check), CONE * pi * 75**2 / 2
    assert own["Qa1"] == pytest.approx(0.7 * 235 * 84.3, rel=1e-3)
    assert own["Qa2"] == pytest.approx(0.6 * 0.5 * sqrt(21 * 21_682) * 84.3, rel=1e-3)
    assert (own["Qax"], own["Qay"]) == pytest.approx((2 * edge, edge), rel=1e-3)
    in_shear = max(own["V"] / own["Qa2"], hypot(own["Vx"] / 2, own["Vy"]) / edge)
    assert check.ratio == pytest.approx(hypot(in_shear, own["T"] / own["Ta"]), rel=1e-3)


@pytest.mark.parametrize(
    ("key", "fits", "does_not"),
    [("embedment", 540, 541), ("embedment", 64, 63), ("head", 90, 91)],
)
def test_the_bolt_must_fit(key, fits, does_not):
    for value, status in ((fits, "ok"), (does_not, "ng")):
        outcome = checked(ANCHORED, {f"{HELD}.{key}": value})
        assert find(outcome, "W:hold_down", "anchor_fit").status == status


@pytest.mark.parametrize("left", [{}, {"stem": RAFT["stem"] | {"height": 50, "id": "FG9"}}])
def test_no_bolt_stands_over_an_opening(left):
    def failed(start, end):
        opening = {"line": "Y1", "from": start, "to": end} | left
        outcome = checked(ANCHORED, {"foundation.openings": [opening]})
        return {name for name, s in statuses(outcome, "anchor_fit").items() if s == "ng"}

    assert failed(700, 1300) == set()
    assert failed(500, 1500) == {"1F-W1"}
    assert failed(1800, 2400) == {post_at(checked(ANCHORED), BESIDE_THE_DOOR)}


def test_what_is_lacking_is_asked_once():
    outcome = checked(BARE)
    assert statuses(outcome, "hold_down_anchorage") == {"W:hold_down": "unchecked"}
    keys = ("bolt", "embedment", "kind")
    assert asked(outcome, "hold_down_anchorage") == {f"{HELD}.{key}" for key in keys}
    assert asked(outcome, "sill_anchorage") == {f"{SILL}.embedment", f"{SILL}.kind"}
    changes = {f"{HELD}.head": None, f"{HELD}.kind": "headed", f"{SILL}.certified": {"tension": 9}}
    outcome = checked(ANCHORED, changes)
    assert asked(outcome, "hold_down_anchorage") == {f"{HELD}.head"}
    assert asked(outcome, "sill_anchorage") == {f"{SILL}.certified.shear"}


def test_without_a_foundation_its_keys_are_not_passed_over():
    outcome = checked(ANCHORED, {"foundation": None})
    assert not statuses(outcome, "hold_down_anchorage")
    unused = [c.entry[-2:] for c in outcome.checks if c.check == "unused_input"]
    assert unused == [("hold_down", "embedment"), ("anchors", "embedment")]


def test_anchorage_that_breaks_ends_a_push():
    weak = {"tension": 90, "bolt": 16, "embedment": 250, "kind": "hooked"}
    outcome = checked(ANCHORED, {"/route": 3, HELD: weak})
    endings = [push.ending.check for push in outcome.ultimate.pushes.values()]
    assert {check.check for check in endings} == {"hold_down_anchorage"}
    assert [check.values["T"] for check in endings] == pytest.approx(
        [1.05 * pi * 16 * 250] * 4, rel=1e-4
    )


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({f"{HELD}.kind": "hooked"}, "head"),
        ({f"{HELD}.head": 16}, "head"),
        ({f"{SILL}.length": 200}, "embedment"),
        ({f"{HELD}.material": "cheese"}, "hold_down.material"),
    ],
)
def test_bad_input(changes, key):
    assert refusal(ANCHORED, changes)[0].endswith(key)
