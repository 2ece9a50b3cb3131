"""Area loads: who carries what, and that nothing is lost."""

import numpy as np
import pytest

from keiryo.frame.model import MX
from tests.analysis.frame.making import bar, dead, listed, refusal

BAY = {"A": (0, 0), "B": (6000, 0), "C": (6000, 4000), "D": (0, 4000)}
EDGES = ("AB", "BC", "CD", "DA")


def deck(plan, members, corners="ABCD", span="two-way", slope=0.0, **load):
    """1 kN/m² on pin-ended members between fixed nodes."""
    return {
        "nodes": {name: [x, y, slope * x] for name, (x, y) in plan.items()},
        "supports": dict.fromkeys(plan, "fixed"),
        "members": [bar(*ends, ends="pinned", connect=False) for ends in members],
        "surfaces": [{"id": "S", "nodes": list(corners), "span": span}],
        "loads": [{"case": "G", "surface": "S"} | (load or {"p": [0, 0, -1000]})],
    }


def moments(frame):
    return {name: member["max"][MX] for name, member in dead(frame)["members"].items()}


def resultant(frame):
    """The sum of the reactions, and where its vertical part acts."""
    reactions = dead(frame)["reactions"]
    forces = np.array(list(reactions.values()))[:, :3]
    plan = np.array([frame["nodes"][name][:2] for name in reactions])
    return forces.sum(axis=0), forces[:, 2] @ plan / forces[:, 2].sum()


@pytest.mark.parametrize("corners", ["ABCD", "DCBA"])
def test_two_way_gives_triangles_and_trapezoids(corners):
    long, short = 2 * (3 * 6**2 - 4 * 2**2) / 24, 2 * 4**2 / 12
    expected = {"AB": long, "BC": short, "CD": long, "DA": short}
    assert moments(deck(BAY, EDGES, corners)) == pytest.approx(expected)


@pytest.mark.parametrize(("span", "AB", "BC"), [("y", 2 * 36 / 8, 0), ("x", 0, 3 * 16 / 8)])
def test_one_way_loads_the_members_across_its_span(span, AB, BC):
    assert moments(deck(BAY, EDGES, span=span)) == pytest.approx(
        {"AB": AB, "BC": BC, "CD": AB, "DA": BC}
    )


def test_a_beam_inside_divides_the_surface():
    plan = BAY | {"E": (2000, 0), "F": (2000, 4000)}
    assert moments(deck(plan, [*EDGES, "EF"], span="x"))["EF"] == pytest.approx(3 * 16 / 8)
    two_way = (3 * 4**2 - 4) / 24 + 2 * 4**2 / 12
    assert moments(deck(plan, [*EDGES, "EF"]))["EF"] == pytest.approx(two_way)


def test_an_overhang_follows_the_lever_rule():
    plan = BAY | {"E": (4000, 0), "F": (4000, 4000)}
    found = moments(deck(plan, ["DA", "EF"], span="x"))
    assert found == pytest.approx({"DA": 1.5 * 2, "EF": 4.5 * 2})


def test_a_two_way_edge_without_a_member_carries_nothing():
    assert moments(deck(BAY, ["AB", "CD"])) == pytest.approx({"AB": 9, "CD": 9})


def test_a_member_that_gets_no_share_is_pointed_out():
    assert not listed(deck(BAY, EDGES))["warnings"]
    (warning,) = listed(deck(BAY | {"E": (3000, 2000)}, [*EDGES, "AE"]))["warnings"]
    assert warning["subjects"] == ["AE"]


def test_braces_carry_no_surface():
    frame = deck(BAY, [*EDGES, "AC"], span="y")
    frame["members"][-1]["role"] = "brace"
    assert moments(frame)["AC"] == 0


@pytest.mark.parametrize(
    ("load", "total"),
    [
        ({"p": [0, 0, -1000]}, [0, 0, 30]),
        ({"p": [0, 0, -1000], "axes": "projected"}, [0, 0, 24]),
        ({"pressure": 1000}, [-18, 0, 24]),
    ],
)
def test_a_sloping_surface(load, total):
    assert resultant(deck(BAY, EDGES, span="x", slope=0.75, **load))[0] == pytest.approx(total)


@pytest.mark.parametrize("span", ["x", "y", "two-way"])
@pytest.mark.parametrize("seed", range(6))
def test_any_convex_polygon_hands_down_its_whole_load(seed, span):
    rng = np.random.default_rng(seed)
    angles = np.sort(rng.permutation(12)[: 3 + seed]) * np.pi / 6 + rng.uniform(0, 0.4)
    x, y = 5000 * np.cos(angles), 3000 * np.sin(angles)
    names = "ABCDEFGHI"[: len(x)]
    plan = dict(zip(names, np.column_stack([x, y]).tolist(), strict=True))
    edges = [a + b for a, b in zip(names, names[1:] + names[0], strict=True)]
    total, centre = resultant(deck(plan, edges, names, span))
    cross = x * np.roll(y, -1) - y * np.roll(x, -1)
    assert total[2] == pytest.approx(cross.sum() / 2e6)
    if span != "two-way":
        centroid = [cross @ (v + np.roll(v, -1)) / (3 * cross.sum()) for v in (x, y)]
        assert centre == pytest.approx(centroid, abs=0.01)


ELL = BAY | {"C": (6000, 2000), "E": (3000, 2000), "F": (3000, 4000)}
ELL_EDGES = ["AB", "BC", "CE", "EF", "FD", "DA"]


def test_one_way_on_a_polygon_with_a_notch():
    total, centre = resultant(deck(ELL, ELL_EDGES, "ABCEFD", "x"))
    assert [total[2], *centre] == pytest.approx([18, 2500, 5000 / 3])


def test_bad_surfaces_are_refused_only_when_loaded():
    assert "must be convex" in refusal(deck(ELL, ELL_EDGES, "ABCEFD"))
    assert "near (3000, 2000, 0)" in refusal(deck(BAY, ["AB", "CD"], span="x"))
    assert "square to the surface" in refusal(deck(BAY, EDGES, span="z"))
    assert "flat polygon" in refusal(deck(BAY, EDGES, "ABDC"))
    warped = deck(BAY, EDGES)
    warped["nodes"]["C"][2] = 400
    assert "surfaces[0].nodes: Give the corners of a flat polygon" in refusal(warped)
    warped["loads"] = [{"case": "G", "node": "A", "F": [0, 0, -1]}]
    assert dead(warped)["reactions"]["A"][2] == 1
