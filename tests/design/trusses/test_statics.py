"""The web patterns, and the forces against closed forms and equilibrium."""

import random
from math import hypot

import numpy as np
import pytest

from keiryo.calc.errors import InputError
from keiryo.design.trusses import ChordLoad, PointLoad, TrussPart, check_truss_demands, stretches
from keiryo.design.trusses.forces import find_forces
from tests.design.trusses.cases import checked, column, demand, one, snow, under_snow

TOP, BOTTOM, WEB = TrussPart
GABLE, SUPPORTS = [(0, 0), (3000, 1200), (6000, 0)], (0, 6000)


def webs(shape):
    """The x of each one's foot and head."""
    return [tuple(round(shape.nodes[n][0]) for n in shape.ends(bar)) for bar in shape.of(WEB)]


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({"form": "king", "panels": 2}, [(3000, 3000)]),
        ({"form": "king"}, [(3000, 1500), (3000, 3000), (3000, 4500)]),
        ({"form": "howe"}, [(1500, 1500), (3000, 1500), (3000, 3000), (3000, 4500), (4500, 4500)]),
        ({"form": "fink"}, [(2000, 1500), (2000, 3000), (4000, 3000), (4000, 4500)]),
        ({"form": "mono", "panels": 2}, [(3000, 3000), (6000, 3000), (6000, 6000)]),
        (
            {"form": "parallel", "slope": None, "depth": 600, "panels": 2},
            [(0, 0), (3000, 0), (3000, 3000), (3000, 6000), (6000, 6000)],
        ),
        ({"form": "couple", "web": None}, []),
    ],
)
def test_each_form_has_its_webs(keys, expected):
    assert webs(checked(**keys).truss.shape) == expected


def test_a_stepped_down_truss_has_a_joint_at_each_bend_and_shorter_panels():
    shape = demand([(0, 0), (500, 200), (5500, 200), (6000, 0)], SUPPORTS)[1].shape
    assert [shape.nodes[node][0] for node in shape.bends] == [500, 5500]
    assert max(shape.lengths[bar] for bar in shape.of(TOP)) == pytest.approx(2500 / 3)


@pytest.mark.parametrize(
    "profile", [[(0, 0), (6000, 0)], [(0, 0), (1500, 600), (3000, 0), (4500, 600), (6000, 0)]]
)
def test_a_truss_without_depth_is_refused(profile):
    with pytest.raises(InputError, match="no depth at 3000"):
        _ = demand(profile, SUPPORTS)[1].shape


def test_a_couple_needs_webs_once_it_is_flatter_than_a_tenth():
    assert not checked(form="couple", web=None, slope="2/10").truss.shape.of(WEB)
    with pytest.raises(InputError, match="needs webs"):
        checked(form="couple", web=None, slope="1.9/10")


def test_a_couple_has_the_thrust_of_an_arch_and_simply_spanning_rafters():
    w = 0.8
    loaded = demand(
        GABLE, SUPPORTS, [ChordLoad.even(TOP, SUPPORTS, snow(w))], form="couple", web=None
    )
    thrust = w * 6000**2 / (8 * 1200)
    assert under_snow(*loaded, "N")[:, -1] == pytest.approx(-thrust)
    assert under_snow(*loaded, "M").max() == pytest.approx(w * 3000**2 / 8)
    section = loaded[0].section_and_material(loaded[1].design.top)[0]
    length = hypot(3000, 1200)
    sag = 5 * w * (3000 / length) ** 2 * length**4 / (384 * 205_000 * section.properties.Ix)
    assert under_snow(*loaded, "sag").max() == pytest.approx(sag)
    forces = find_forces(*loaded)
    heel, apex = (forces.on_pin(node) for node in (0, 1))
    at, dead = column(forces, "G+S"), column(forces, "G")
    assert apex[at] - apex[dead] == pytest.approx(thrust)
    assert heel[at] - heel[dead] == pytest.approx(hypot(thrust, w * 3000), rel=1e-3)


def test_a_tie_under_a_tapering_load_and_a_point_load_bends_as_a_simple_beam():
    def moment(load):
        forces = find_forces(*demand(GABLE, SUPPORTS, [load], form="couple", web=None))
        own = forces.stock[BOTTOM].weight
        return forces.M.most[-1, column(forces, "G+S")], own

    peak, own = moment(ChordLoad(BOTTOM, SUPPORTS, snow(0), snow(90)))
    x = 6000 / 3**0.5
    assert peak == pytest.approx(90 * 6000**2 / 9 / 3**0.5 + own * x * (6000 - x) / 2, rel=2e-3)
    peak, own = moment(PointLoad(BOTTOM, 1700, snow(5000)))
    assert peak == pytest.approx(5000 * 1700 * 4300 / 6000 + own * 1700 * 4300 / 2)


def test_an_overhang_is_a_cantilever():
    profile = [(-800, -320), (3000, 1200), (6000, 0)]
    loaded = demand(profile, SUPPORTS, [ChordLoad.even(TOP, (-800, 0), snow(1))])
    assert under_snow(*loaded, "M").min() == pytest.approx(-(800**2) / 2)
    assert under_snow(*loaded, "reactions") == pytest.approx([800 * 6400 / 6000, -800 * 400 / 6000])


def test_a_chord_that_bends_in_its_overhang_is_unchecked():
    context, truss = demand([(-600, 0), (0, 0), (3000, 1200), (6000, 0)], SUPPORTS)
    assert (
        one(check_truss_demands(context, [truss]), "T/eaves", "truss_joints").status == "unchecked"
    )


def test_a_load_off_its_chord_is_not_lost():
    with pytest.raises(ValueError, match="off its chord"):
        find_forces(*demand(GABLE, SUPPORTS, [PointLoad(BOTTOM, -50, snow(1))]))


def test_the_table_of_loads_adds_those_that_overlap_and_joins_equal_neighbours():
    loads = [ChordLoad.even(TOP, extent, snow(1)) for extent in ((0, 6000), (0, 900), (900, 2000))]
    found = stretches(demand(GABLE, SUPPORTS, [*loads, PointLoad(BOTTOM, 500, snow(7))])[1])
    assert [(each.extent, each.loads[0, 1, 1]) for each in found] == [
        ((0, 2000), 2),
        ((2000, 6000), 1),
        ((500, 500), 7),
    ]


@pytest.mark.parametrize("seed", range(40))
def test_any_outline_balances_at_every_cut_and_equals_its_mirror_image(seed):
    rng = random.Random(seed)
    span = rng.uniform(900, 9000)
    inner = sorted(rng.sample(range(1, 20), rng.randint(0, 3)))
    ends = [rng.choice([0, rng.uniform(50, 900)]), rng.choice([0, 700]) if inner else 700]
    profile = [
        (0, ends[0]),
        *((span * n / 20, rng.uniform(100, 1500)) for n in inner),
        (span, ends[1]),
    ]
    keys = {
        "form": rng.choice(["king", "howe", "fink", "mono"]),
        "panels": rng.choice([None, 4, 6]),
    }
    x, P, w, push = rng.uniform(0, span), rng.uniform(0, 3000), rng.random(), rng.random()

    def loaded(mirrored):
        outline = [(span - x, z) for x, z in profile[::-1]] if mirrored else profile
        loads = [
            ChordLoad.even(TOP, (0, span), snow(w, -push if mirrored else push)),
            PointLoad(BOTTOM, span - x if mirrored else x, snow(P)),
        ]
        return demand(outline, (0, span), loads, **keys)

    context, truss = loaded(False)
    xs, zs = np.transpose(profile)
    overturning = push * np.sum(np.diff(xs) * (zs[1:] + zs[:-1]) / 2)
    far = w * span / 2 + (P * x + overturning) / span
    assert under_snow(context, truss, "reactions") == pytest.approx([w * span + P - far, far])

    # What the bars hand to each node balances, but at the supports.
    shape, left = truss.shape, np.zeros((2, len(truss.shape.nodes)), complex)
    N, Q, in_webs = (under_snow(context, truss, name) for name in ("N", "Q", "webs"))
    edges = [*find_forces(context, truss).response.first_steps, N.shape[1]]
    for index, bar in enumerate(shape.bars):
        way = (complex(*shape.nodes[bar.end]) - complex(*shape.nodes[bar.start])) / shape.lengths[
            index
        ]
        if bar.part is WEB:
            first = last = in_webs[:, index - len(edges) + 1]
        else:
            first, last = (N + 1j * Q)[:, edges[index], 0], (N + 1j * Q)[:, edges[index + 1] - 1, 1]
        left[:, bar.start] += first * way
        left[:, bar.end] -= last * way
    left[:, shape.supports] -= -push * span / 2 + 1j * np.array([w * span + P - far, far])
    assert np.abs(left).max() < 1e-4 * (P + span)

    mirror = under_snow(*loaded(True), "webs")
    assert np.sort(mirror) == pytest.approx(np.sort(in_webs), rel=1e-5, abs=1e-2)
