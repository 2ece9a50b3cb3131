"""The faces of hipped roofs, and of gables with their ridge off centre."""

from itertools import combinations, product
from random import Random

import pytest
import shapely

from tests.buildings import HOUSE, modelled, refusal, varied
from tests.hipped_houses import ELL, RAFTERS, RECTANGLE, TRUSSES, bungalow, random_plan, walls_round


def envelope(corners, point):
    """The highest of the hipped roofs on all the rectangles in a plan, above their eaves."""
    plan, (xs, ys) = (
        shapely.Polygon(corners),
        (sorted({*own}) for own in zip(*corners, strict=True)),
    )
    boxes = product(combinations(xs, 2), combinations(ys, 2))
    inside = ((x, y) for x, y in boxes if plan.covers(shapely.box(x[0], y[0], x[1], y[1])))
    u, v = point
    return max(min(u - x[0], x[1] - u, v - y[0], y[1] - v) for x, y in inside) / 2


def girders(project):
    return sorted(bar.line for bar in modelled(project).layouts[0].roof)


@pytest.mark.parametrize("seed", range(12))
def test_a_hipped_roof_is_the_envelope_of_those_on_its_rectangles(seed):
    rng = Random(seed)
    corners = random_plan(rng)
    model = modelled(bungalow(corners, TRUSSES | {"eaves": 600}))
    (deck,) = model.decks
    area = shapely.Polygon(corners).buffer(600, join_style="mitre").area
    assert not model.problems
    assert sum(face.plan.area for face in deck.faces) == pytest.approx(area)
    assert sum(field.outline.area for field in deck.fields) == pytest.approx(area)
    points = [(rng.uniform(0, 13_000), rng.uniform(0, 13_000)) for _ in range(30)]
    for point in (*filter(deck.bay.contains, points), *corners):
        assert deck.height(point) == pytest.approx(3000 + envelope(corners, point))
    assert [deck.height(at) for at in deck.outline.rings[0]] == pytest.approx([2700] * len(corners))


def test_an_ell_has_two_ridges_and_a_valley():
    model = modelled(bungalow(ELL))
    assert (model.height, model.eaves) == pytest.approx((4250, 3000))
    assert {
        (crease.start, crease.end) for crease in model.decks[0].creases if not crease.is_ridge
    } == {
        ((0, 0), (2500, 2500)),
        ((9000, 0), (6500, 2500)),
        ((9000, 5000), (6500, 2500)),
        ((4000, 5000), (2000, 3000)),
        ((2000, 3000), (2500, 2500)),
        ((0, 9000), (2000, 7000)),
        ((4000, 9000), (2000, 7000)),
    }
    ridges = [ridge.ends for ridge in model.decks[0].ridges]
    assert ridges == [((2500, 2500), (6500, 2500)), ((2000, 3000), (2000, 7000))]


def test_two_hipped_rectangles_that_touch_are_one_roof():
    project = bungalow(ELL)
    roof = {key: own for key, own in project["building"]["roofs"][0].items() if key != "outline"}
    halves = [{"x": [0, 4000], "y": [0, 9000]}, {"x": [4000, 9000], "y": [0, 5000]}]
    assert girders(varied(project, {"roofs": [roof | half for half in halves]})) == girders(project)


def test_a_hipped_lean_to_rises_to_the_storey_beside_it():
    wing = [(0, -2000), (6000, -2000), (6000, 0), (0, 0)]
    roof = bungalow(wing)["building"]["roofs"][0] | {"storey": "1F", "eaves": 500}
    walls = [wall | {"line": wall["line"].replace("+-", "-")} for wall in walls_round(wing)]
    del walls[2]
    model = modelled(HOUSE, {"roofs.+": roof, "walls": HOUSE["building"]["walls"] + walls})
    deck = model.levels[0].decks[1]
    assert not model.problems
    assert deck.outline.bounds == ((-500, 6500), (-2500, 0))
    assert [deck.height((x, 0)) for x in (0, 1000, 3000)] == pytest.approx([3000, 3500, 4000])
    assert [bar.line for bar in model.layouts[0].roof] == [
        ((2000, -2000), (2000, 0)),
        ((4000, -2000), (4000, 0)),
    ]


def test_girders_stand_under_the_ends_of_ridges_and_across_a_mouth():
    hip_ends = [((2500, 0), (2500, 5000)), ((6500, 0), (6500, 5000)), ((0, 7000), (4000, 7000))]
    mouth = (0, 5000), (4000, 5000)
    assert girders(bungalow(ELL)) == sorted([*hip_ends, mouth])
    assert girders(bungalow(ELL, inner=[mouth])) == sorted(hip_ends)
    assert girders(bungalow(ELL, inner=[((0, 5000), (3000, 5000))])) == sorted([*hip_ends, mouth])


def test_a_project_may_lay_out_its_own_trusses():
    assert girders(bungalow(ELL, TRUSSES | {"span": "y"})) == []
    bays = [
        {"x": [0, 4000], "y": [0, 9000], "span": "x"},
        {"x": [4000, 9000], "y": [0, 5000], "span": "y"},
    ]
    assert girders(bungalow(ELL, TRUSSES | {"truss_bays": bays})) == [((4000, 0), (4000, 5000))]
    for wrong, key in (([bays[0]], "truss_bays"), ([*bays, bays[1]], "truss_bays[2]")):
        found = refusal(bungalow(ELL, TRUSSES | {"truss_bays": wrong}), {})
        assert found[0] == f"building.roofs[0].{key}"
        assert "Near X2+500/Y1+2500" in found[1]


def test_a_ridge_off_centre_leaves_one_eaves_higher():
    gable = {"ridge": "x", "slope": "5/10", "ridge_at": 1000, "trusses": True}
    model = modelled(HOUSE, {"roofs.0": HOUSE["building"]["roofs"][0] | gable})
    assert model.decks[1].profile(model.layouts[1].panels[-1].segment) == [
        (0, pytest.approx(7000)),
        (1000, pytest.approx(7500)),
        (4000, pytest.approx(6000)),
    ]
    assert (model.height, model.eaves) == pytest.approx((7500, 7000))


@pytest.mark.parametrize(
    ("roof", "key", "words"),
    [
        ({}, "hip", "needs `trusses`"),
        (TRUSSES | {"ridge": "x"}, "slope", "only one"),
        (TRUSSES | {"verge": 300}, "verge", "no gables"),
        (TRUSSES | {"free_standing": True}, "hip", "cannot be hipped"),
        (TRUSSES | {"hip_rafter": "L"}, "hip_rafter", "with `framing`"),
        (TRUSSES | {"ridge_beam": "L"}, "ridge_beam", "carries rafters"),
        (TRUSSES | {"strut": "S"}, "strut", "with `ridge_beam`"),
        (TRUSSES | {"ridge_at": 1000}, "ridge_at", "with `ridge`"),
        (RAFTERS | {"span": "x"}, "span", "up each slope"),
        (RAFTERS | {"hip_rafter": None}, "hip_rafter", "Give the mark"),
        (RAFTERS | {"ridge_beam": None}, "ridge_beam", "ridge at Y1+2000/X1+2000~X1+4000"),
        ({"hip": False, "ridge": "x"}, "span", "Give the direction"),
        ({"hip": False, "ridge": "x", "span": "y", "ridge_at": "Y2"}, "ridge_at", "`high_side`"),
    ],
)
def test_keys_that_do_not_fit_a_roof(roof, key, words):
    found = refusal(bungalow(RECTANGLE, roof), {})
    assert found[0] == f"building.roofs[0].{key}"
    assert words in found[1]


def test_a_ridge_with_nothing_under_its_end_is_refused():
    key, message = refusal(bungalow(RECTANGLE, RAFTERS), {})
    assert key == "building.roofs[0]"
    assert "carries the load at X1+2000/Y1+2000" in message
