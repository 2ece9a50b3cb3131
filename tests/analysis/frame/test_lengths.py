"""Buckling lengths from the model, against the exact equations of stability."""

from math import pi, tan

import numpy as np
import pytest
from scipy.optimize import brentq

from keiryo.analysis.frame import find_lengths
from tests.analysis.frame.making import (
    DOWN,
    IX,
    PINNED,
    PLAIN,
    SIMPLE,
    TIE,
    TRUSS,
    WEIGHTS,
    E,
    H,
    analysed,
    bar,
    beam,
    column,
    lengths,
    portal,
)


def just_above(found, exact, most=1.03):
    """Never shorter than the exact length, but for the round-off of the method."""
    return 0.995 * exact <= found <= most * exact


def test_single_columns():
    assert lengths(column("fixed"))["AB"] == pytest.approx([2 * H, 2 * H])
    assert lengths(column("pinned", {"fix": ["x", "y"]}))["AB"] == [H, H]
    assert lengths(column("fixed", {"fix": ["y"]}))["AB"] == pytest.approx([2 * H, H])


@pytest.mark.parametrize("spring", [100, 1000, 10_000])
def test_a_cantilever_on_a_rotational_spring(spring):
    u = brentq(lambda u: u * tan(u) - spring * 1e6 * H / (E * IX), 1e-3, pi / 2 - 1e-9)
    base = {"type": "pinned", "fix": ["rx", "rz"], "kry": spring}
    assert just_above(lengths(column(base))["AB"][0], pi / u * H)


@pytest.mark.parametrize("span", [1500, 3000, 6000, 15_000])
@pytest.mark.parametrize("base", ["fixed", "pinned"])
def test_portals_against_the_sway_equation(base, span):
    G = span / H
    if base == "pinned":
        u = brentq(lambda u: u * tan(u) - 6 / G, 1e-3, pi / 2 - 1e-9)
    else:
        u = brentq(lambda u: u / tan(u) + 6 / G, pi / 2, pi - 1e-9)
    found = lengths(portal(base, H, span, plane="xz", loads=WEIGHTS))
    assert just_above(found["AB"][0], pi / u * H)
    assert found["AB"][1] == H
    assert found["BC"] == [span, span]


def test_a_leaning_column_lengthens_the_one_that_holds_it():
    """With equal loads, tan u = 2u."""
    frame = portal(girder=TRUSS, plane="xz", loads=WEIGHTS)
    frame["supports"]["D"] = "pinned"
    found = lengths(frame)
    assert just_above(found["AB"][0], pi / brentq(lambda u: tan(u) - 2 * u, 1, 1.5) * H, 1.06)
    assert found["DC"][0] == H


def test_a_slender_leaning_column_that_bows_first_is_no_sway():
    """It lengthens the other by its load alone, as a stout one does."""
    frame = portal(girder=TRUSS, plane="xz", loads=WEIGHTS)
    frame["supports"]["D"] = "pinned"
    frame["properties"] = PLAIN | {"T": PLAIN["S"] | {"Ix": IX / 30}}
    frame["members"][2]["section"] = "T"
    found = lengths(frame)
    assert just_above(found["AB"][0], pi / brentq(lambda u: tan(u) - 2 * u, 1, 1.5) * H, 1.06)
    assert found["DC"][0] == H


def test_an_unloaded_column_is_not_endless():
    frame = portal(plane="xz", loads=WEIGHTS)
    frame["nodes"] |= {"M": [1000, 0, H], "T": [1000, 0, H + 1000]}
    frame["members"].append(bar("M", "T"))
    frame["loads"] = [*WEIGHTS, {"case": "G", "node": "T", "F": [0, 0, -0.05]}]
    assert 2000 <= lengths(frame)["MT"][0] < 10_000


def test_a_frame_without_weight_gets_the_same_lengths():
    pushed = portal(plane="xz", loads=[{"case": "KX", "node": "B", "F": [1, 0, 0]}])
    weighed = portal(plane="xz", loads=WEIGHTS)
    assert lengths(pushed)["AB"] == pytest.approx(lengths(weighed)["AB"], rel=5e-3)


def test_a_frame_that_is_weak_in_plan_torsion_buckles_by_twisting():
    """A stiff core of small J under a rigid floor, with leaning columns at r: α = GJ/(ΣP r²)."""
    frame = column("fixed", rigid_floors=[{"id": "F", "z": H}])
    frame["properties"] = {"S": {"A": 2000, "Ix": 1e9, "Iy": 1e9, "J": 2e7, "E": E, "G": 80_000}}
    for name, xy in zip("cdef", ((4000, 0), (0, 4000), (-4000, 0), (0, -4000)), strict=True):
        frame["nodes"] |= {name: [*xy, 0], name.upper(): [*xy, H]}
        frame["supports"][name] = "pinned"
        frame["members"].append(bar(name, name.upper(), **TRUSS))
        frame["loads"].append({"case": "G", "node": name.upper(), "F": [0, 0, -10]})
    least = min(sway.factor for sway in find_lengths(analysed(frame)).columns)
    assert least == pytest.approx(80_000 * 2e7 / (40e3 * 4000**2), rel=0.02)


def test_braces_and_walls_stop_the_sway():
    frame = portal("pinned", plane="xz", loads=WEIGHTS)
    braced = frame | {"members": [*frame["members"], bar("A", "C", **TIE), bar("D", "B", **TIE)]}
    walled = frame | {"walls": [{"id": "W", "nodes": list("ADCB"), "stiffness": 1}]}
    assert lengths(braced)["AB"] == lengths(walled)["AB"] == [H, H]


def test_a_frame_that_stands_by_its_knee_braces_sways():
    frame = portal("pinned", girder=PINNED, plane="xz", loads=WEIGHTS)
    frame["nodes"] |= {"a": [0, 0, 2400], "b": [600, 0, H], "c": [4400, 0, H], "d": [5000, 0, 2400]}
    frame["members"] += [bar("a", "b", **TRUSS), bar("d", "c", **TRUSS)]
    assert 2 * 2400 < lengths(frame)["AB"][0] < 3 * H


def test_a_column_in_pieces_is_as_long_as_it_is_whole():
    frame = column("pinned", {"fix": ["x", "y"]})
    frame["nodes"]["M"] = [0, 0, 1000]
    frame["members"] = [bar("M", "A"), bar("M", "B")]
    assert lengths(frame) == {"MA": [H, H], "MB": [H, H]}


def test_a_girt_braces_a_column_only_if_something_holds_the_girt():
    frame = column("pinned", {"fix": ["x", "y"]})
    frame["nodes"] |= {
        "M": [0, 0, 1500],
        "C": [0, 2000, 0],
        "N": [0, 2000, 1500],
        "D": [0, 2000, H],
    }
    frame["supports"] |= {"C": "pinned", "D": {"fix": ["x", "y"]}}
    frame["members"] += [bar("C", "D"), bar("M", "N", **PINNED)]
    assert lengths(frame)["AB"] == [H, H]
    frame["members"].append(bar("C", "M", **TRUSS))
    assert lengths(frame)["CD"] == [H, 1500]


@pytest.mark.parametrize(("Ix", "expected"), [(1e9, 1500), (1e6, H)])
def test_a_stiff_neighbour_braces_by_its_bending_alone(Ix, expected):
    frame = column("pinned", {"fix": ["x", "y"]})
    frame["nodes"] |= {"M": [0, 0, 1500], "C": [0, 2000, 0], "N": [0, 2000, 1500]}
    frame["supports"]["C"] = "fixed"
    frame["members"] += [bar("C", "N", section="P"), bar("M", "N", **PINNED)]
    plain = {"A": 2000, "Ix": IX, "Iy": 2e6, "J": 1e6, "E": E}
    frame["properties"] = {"S": plain, "P": plain | {"Iy": Ix}}
    assert lengths(frame)["AB"] == [H, expected]


def test_beams():
    assert lengths(beam(["fixed"], DOWN))["AB"] == [8000, 8000]
    frame = beam(SIMPLE, DOWN, plane="xz")
    frame["nodes"]["M"], frame["supports"]["M"] = [1500, 0, 0], "roller"
    assert lengths(frame)["AB"] == [2500, 2500]


def test_a_gable_is_one_length_from_eave_to_eave():
    frame = portal(span=8000, plane="xz", loads=WEIGHTS)
    frame["nodes"]["R"] = [4000, 0, H + 900]
    frame["members"][1:2] = [bar("B", "R"), bar("C", "R")]
    assert lengths(frame)["BR"] == pytest.approx([8200, 4100])


def test_each_storey_of_a_tall_column_has_its_own_length():
    frame = portal(height=2 * H, plane="xz", loads=WEIGHTS)
    frame["nodes"] |= {"M": [0, 0, H], "N": [5000, 0, H]}
    frame["members"].append(bar("M", "N"))
    found = find_lengths(analysed(frame))
    assert {sway.span.length for sway in found.columns} == {H}
    assert np.all(found.buckling[0] < [2 * H, 1.001 * H])


@pytest.mark.parametrize(
    ("anchors", "pull", "held"), [("E", 0, False), ("EW", 0, True), ("E", 2, True)]
)
def test_a_rod_holds_only_against_another_or_while_it_is_taut(anchors, pull, held):
    frame = column("pinned", {"fix": ["x", "y"]}, plane="xz")
    frame["properties"] = PLAIN | {"R": {"A": 85, "Ix": 600, "Iy": 600, "J": 1200, "E": E}}
    frame["nodes"]["M"] = [0, 0, H / 2]
    frame["loads"].append({"case": "G", "node": "M", "F": [-pull, 0, 0]})
    for name, x in zip(anchors, (200, -200), strict=False):
        frame["nodes"][name], frame["supports"][name] = [x, 0, H / 2], "pinned"
        frame["members"].append(bar("M", name, section="R", **TIE))
    assert lengths(frame)["AB"][0] == (H / 2 if held else H)
