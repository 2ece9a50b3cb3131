"""Nodes along a member, and coordinates a few millimetres off, make no other frame of it."""

from copy import deepcopy
from math import cos, sin

import numpy as np
import pytest

from keiryo.analysis.frame import find_lengths
from keiryo.calc.errors import InputError
from keiryo.frame.model import local_axes
from tests.analysis.frame.making import (
    IX,
    IY,
    PINNED,
    PLAIN,
    TIE,
    WEIGHTS,
    E,
    analysed,
    bar,
    dead,
    overhang,
    portal,
)


def store():
    """Three gables, with struts between them and rods in one bay of the walls and roof."""
    outline = {"A": (0, 0), "B": (0, 3000), "R": (3000, 3600), "C": (6000, 3000), "D": (6000, 0)}
    rods = (rod for a, b in ("AB", "BR", "RC", "CD") for rod in ((a, b), (b, a)))
    return {
        "properties": {
            "S": {"A": 2600, "Ix": 9e6, "Iy": 9e6, "J": 1.4e7, "E": E},
            "H": {"A": 2600, "Ix": 1.8e7, "Iy": 1.3e6, "J": 4e4, "E": E},
            "R": {"A": 85, "Ix": 600, "Iy": 600, "J": 1200, "E": E},
        },
        "nodes": {f"{n}{i}": [x, 4000 * i, z] for n, (x, z) in outline.items() for i in range(3)},
        "supports": {f"{n}{i}": "pinned" for n in "AD" for i in range(3)},
        "members": [
            *(bar(a + i, b + i) for a, b in ("AB", "DC") for i in "012"),
            *(bar(a + i, b + i, section="H") for a, b in ("BR", "RC") for i in "012"),
            *(bar(n + i, n + k, **PINNED) for n in "BRC" for i, k in ("01", "12")),
            *(bar(a + "0", b + "1", section="R", **TIE) for a, b in rods),
        ],
        "loads": [{"case": "G", "node": f"R{i}", "F": [0, 0, -8]} for i in range(3)],
    }


def two_storeys():
    frame = portal("pinned", height=6000, plane="xz", loads=WEIGHTS)
    frame["nodes"] |= {"M": [0, 0, 3000], "N": [5000, 0, 3000]}
    frame["members"] = [
        *(bar(*ends) for ends in ("AM", "MB", "DN", "NC")),
        *(bar(*ends, **PINNED) for ends in ("MN", "BC")),
        *(bar(*ends, **TIE) for ends in ("AN", "DM", "MC", "NB")),
    ]
    return frame


FRAMES = {
    "store": store(),
    "portal": portal(loads=WEIGHTS),
    "two storeys": two_storeys(),
    "overhang": overhang(4000, 2000),
    "A-frame": {
        "properties": {"S": PLAIN["S"] | {"Ix": IY, "J": 1e4}},
        "nodes": {"A": [0, 0, 0], "B": [3000, 0, 3000], "C": [6000, 0, 0]},
        "supports": {"A": "fixed", "C": "fixed"},
        "members": [bar("A", "B"), bar("B", "C")],
        "loads": [{"case": "G", "node": "B", "F": [0, 0, -50]}],
    },
}


def lengths(frame):
    found = find_lengths(analysed(frame))
    rows = np.hstack([found.buckling, found.unbraced])
    return [(m.get("mark", m["id"]), row) for m, row in zip(frame["members"], rows, strict=True)]


def off(frame, rng, most):
    return rng.uniform(-most, most, 3) * (1, not frame.get("plane"), 1)


def split(frame, rng, most):
    members, frame["members"] = frame["members"], []
    for member in members:
        if member.get("tension_only") or rng.random() < 0.3:
            frame["members"].append(member)
            continue
        name, (a, b) = member["id"], (np.array(frame["nodes"][member[k]]) for k in ("from", "to"))
        frame["nodes"][name] = (
            a + (b - a) * rng.uniform(0.2, 0.8) + off(frame, rng, most)
        ).tolist()
        for cut, kept in (("to", "from"), ("from", "to")):
            ends = {"ends": f"pinned-{kept}"} if "ends" in member else {}
            frame["members"].append(member | {"id": name + cut, "mark": name, cut: name} | ends)


def shift(frame, rng, most):
    for name in sorted(frame["nodes"].keys() - frame["supports"].keys()):
        frame["nodes"][name] = (frame["nodes"][name] + off(frame, rng, most)).tolist()


@pytest.mark.parametrize("name", FRAMES)
@pytest.mark.parametrize(("change", "most"), [(split, 0), (split, 3), (shift, 7)])
def test_the_buckling_lengths_stay(name, change, most):
    whole = dict(lengths(FRAMES[name]))
    for seed in range(3):
        changed = deepcopy(FRAMES[name])
        change(changed, np.random.default_rng(seed), most)
        for member, found in lengths(changed):
            assert found == pytest.approx(whole[member], rel=0.03)


def test_roof_rods_hold_a_ridge_sideways():
    """Each rod gives it EA cos²θ / l = 2.1 kN/mm, and full bracing takes 63 EI / l³ = 0.6."""
    assert dict(lengths(store()))["B1R1"][1] == pytest.approx(np.hypot(3000, 600))


def post(top, **keys):
    return {
        "nodes": {"A": [0, 0, 0], "B": top},
        "supports": {"A": "fixed"},
        "members": [bar("A", "B", **keys)],
        "loads": [{"case": "G", "node": "B", "F": [1, 0, 0]}],
    }


@pytest.mark.parametrize(
    ("lean", "keys", "inertia"),
    [
        (5, {}, IX),
        (7, {}, IX),
        (-140, {}, IX),
        (520, {}, IY),
        (520, {"depth_along": "x"}, IX),
        (300, {"depth_along": "x"}, IX),
        (300, {"depth_along": "z"}, IY),
        (0, {"depth_along": "y"}, IY),
        (0, {"depth_along": "y", "angle": 90}, IX),
    ],
)
def test_the_axes_of_a_leaning_column(lean, keys, inertia):
    sway = dead(post([0, lean, 3000], **keys))["displacements"]["B"][0]
    assert sway == pytest.approx(1e3 * np.hypot(lean, 3000) ** 3 / (3 * E * inertia))


@pytest.mark.parametrize("bearing", np.radians([0, 30, 89, 90, 135, 180, 270]))
def test_a_section_never_turns_suddenly_as_its_member_leans(bearing):
    leans = np.linspace(0, np.pi / 2, 4000)
    ways = np.column_stack(
        [np.sin(leans) * cos(bearing), np.sin(leans) * sin(bearing), np.cos(leans)]
    )
    depths = local_axes(ways, np.zeros(len(ways)))[:, 1]
    assert np.abs(np.sum(depths[1:] * depths[:-1], axis=1)).min() > cos(0.01)
    assert np.abs(depths[[0, -1]]) == pytest.approx(np.array([[1, 0, 0], [0, 0, 1]]))


def test_the_depth_cannot_lie_along_the_member():
    with pytest.raises(InputError, match="runs along this axis"):
        dead(post([0, 0, 3000], depth_along="z"))


def test_light_columns_under_a_rigid_floor_get_the_lengths_of_the_general_method(monkeypatch):
    loads = [{"case": "G", "node": "B", "F": [0, 0, -0.1]}]
    frame = portal(loads=loads, rigid_floors=[{"id": "F", "z": 3000}])
    shared = [sway.K_0 for sway in find_lengths(analysed(frame)).columns]
    monkeypatch.setattr("keiryo.analysis.frame.lengths._AT_ONCE", 1)
    assert [sway.K_0 for sway in find_lengths(analysed(frame)).columns] == pytest.approx(shared)
    assert max(shared) > 1
