"""The trusses of a hipped roof that Keiryo designs."""

import pytest

from keiryo.calc.grouping import grouped
from tests.buildings import HOUSE, asked, checked, find, statuses
from tests.hipped_houses import ELL, RECTANGLE, bungalow, walls_round

DESIGN = {"form": "howe", "spacing": 1000, "top": "L", "bottom": "L", "web": "L", "ceiling_load": 0}
SNOW = 600e-6


def trusses(corners, design=DESIGN, **roof):
    outcome = checked(bungalow(corners, {"trusses": design, **roof}))
    return outcome, [each.forces for each in outcome.trusses.trusses]


def under_snow(forces):
    """Its reactions to snow alone."""
    names = [case.name for case in forces.cases]
    return forces.response.reactions[:, names.index("G+S")] - forces.response.reactions[:, 0]


def test_each_different_truss_takes_the_profile_over_it_and_mirror_images_count_once():
    _, found = trusses(RECTANGLE)
    assert [(own.truss.variant, own.truss.hung) for own in found] == [
        (None, ()),
        ("jack", (1,)),
        ("jack", (1,)),
        ("girder", ()),
    ]
    profiles = [[(round(x), round(z)) for x, z in own.truss.profile] for own in found]
    gable = [(0, 0), (2000, 1000), (4000, 0)]
    assert profiles == [gable, [(0, 0), (1000, 500), (2000, 500)], [(0, 0), (2000, 1000)], gable]


def test_a_girder_carries_its_own_spacing_and_half_of_the_jacks():
    *_, jack, girder = trusses(RECTANGLE)[1]
    assert under_snow(jack) == pytest.approx([SNOW * 1000 * 1000] * 2)
    assert under_snow(girder) == pytest.approx([SNOW * (1000 + 1000) * 2000] * 2)


def test_a_girder_carries_another_that_ends_on_it():
    _, found = trusses(ELL)
    (mouth,) = (own for own in found if own.truss.place.name == "R1 Y2+1000/X1~X1+4000")
    point, line, own = SNOW * 1250 * 2500, SNOW * 2500 * 1500, SNOW * 1000 * 4000
    assert under_snow(mouth).sum() == pytest.approx(point + line + own)


def test_no_tail_is_bent_by_a_valley():
    outcome, _ = trusses(ELL, eaves=900)
    assert not [check for check in outcome.checks if check.subject.endswith("/eaves")]


def test_a_hanger_is_asked_for_and_then_takes_the_reaction():
    assert "roofs.0.trusses.hanger" in asked(trusses(RECTANGLE)[0], "truss_hanger")
    outcome, found = trusses(RECTANGLE, DESIGN | {"hanger": 5})
    check = find(outcome, found[2].truss.id, "truss_hanger")
    dead = found[2].response.reactions[1, 0]
    assert (check.case, check.ratio) == ("G+S", pytest.approx((dead + 600) / 5000))
    assert set(
        statuses(trusses(RECTANGLE, DESIGN | {"hanger": 1})[0], "truss_hanger").values()
    ) == {"ng"}


@pytest.mark.parametrize(
    ("hanger", "roof"), [({"hanger": 5}, {"span": "y"}), ({"girder": {"hanger": 5}}, {})]
)
def test_a_hanger_that_nothing_hangs_on_is_not_passed_over(hanger, roof):
    outcome, _ = trusses(RECTANGLE, DESIGN | hanger, **roof)
    assert any(
        check.entry[-1:] == ("hanger",) for check in outcome.checks if check.check == "unused_input"
    )


def heavier(changes):
    """The most that a truss of each kind gains in dead load."""
    project = bungalow([(0, 0), (8000, 0), (8000, 4000), (0, 4000)], {"trusses": DESIGN})

    def greatest(outcome):
        own = grouped((each.forces for each in outcome.trusses.trusses), lambda f: f.truss.variant)
        return {k: max(f.response.reactions[:, 0].sum() for f in each) for k, each in own.items()}

    before, after = greatest(checked(project)), greatest(checked(project, changes))
    return {kind: after[kind] - before[kind] for kind in before}


def test_an_added_load_between_two_trusses_is_not_lost():
    tank = {"name": "tank", "storey": "1F", "x": [4300, 4700], "y": [1000, 3000], "dead": 2000}
    weight = 2000e-6 * 1.25**0.5 * 400 * 2000
    assert heavier({"added_loads": [tank]})[None] == pytest.approx(0.9 * weight)


@pytest.mark.parametrize(("x", "share"), [(1000, 0.5), (2000, 1), (2250, 0.75), (4000, 0)])
def test_a_girder_takes_a_point_load_once_from_whichever_side(x, share):
    load = {"storey": "1F", "x": f"X1+{x}", "y": "Y1+1500", "dead": 2}
    assert heavier({"point_loads": [load]})["girder"] == pytest.approx(2000 * share, abs=1e-6)


def test_no_truss_stands_where_part_of_it_would_have_no_depth():
    plan = [(0, 0), (6000, 0), (6000, 4000), (1800, 4000), (1800, 7000), (0, 7000)]
    bays = [{"x": [0, 6000], "y": [0, 4000], "span": "x"}]
    bays.append({"x": [0, 1800], "y": [4000, 7000], "span": "x"})
    _, found = trusses(plan, truss_bays=bays)
    assert {round(own.truss.shape.span) for own in found} == {1800, 6000}


def test_nor_along_a_side_that_is_part_eaves_and_part_the_storey_above():
    low, high = [(0, 0), (6000, 0), (6000, 4600), (0, 4600)], {"x": [3800, 6000], "y": [4600, 6600]}
    tower = [(3800, 4600), (6000, 4600), (6000, 6600), (3800, 6600)]
    changes = {
        "storeys": HOUSE["building"]["storeys"],
        "walls": [*walls_round(low), *walls_round(tower)[1:], *walls_round(tower, "2F")],
        "floors": [HOUSE["building"]["floors"][0] | high],
        "roofs.+": HOUSE["building"]["roofs"][0] | high,
    }
    outcome = checked(bungalow(low, {"trusses": DESIGN, "storey": "1F"}), changes)
    assert min(own.truss.shape.depth for own in outcome.trusses.trusses) > 100
