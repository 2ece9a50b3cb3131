"""Deflection: which span, which limit and which combinations."""

import numpy as np
import pytest

from keiryo.calc.check import Status
from tests.analysis.frame.making import (
    BOX,
    DOWN,
    PINNED,
    SIMPLE,
    TRUSS,
    bar,
    beam,
    column,
    portal,
    settled,
)
from tests.design.frame.checking import BEAM, EI, TUBE, found, outcome_of, simple


def test_deflection_of_a_floor_beam_and_of_a_cantilever():
    values = found(simple(), "deflection").values
    assert values == pytest.approx(
        {"delta": 5 * 3 * 4000**4 / (384 * EI), "delta_max": 16, "l": 4000}
    )
    values = found(beam(["fixed"], DOWN, member=BEAM, length=1500), "deflection").values
    assert values == pytest.approx({"delta": 3 * 1500**4 / (8 * EI), "delta_max": 6, "l": 1500})


@pytest.mark.parametrize("member", [BOX, BEAM | {"truss": True}], ids=["no role", "truss"])
def test_whatever_lies_flat_under_a_load_is_judged(member):
    values = found(beam(["pinned", "pinned"], DOWN, member=member), "deflection").values
    assert values == pytest.approx(
        {"delta": 5 * 3 * 4000**4 / (384 * EI), "delta_max": 16, "l": 4000}
    )


def test_a_girder_spans_past_its_beams_and_they_deflect_from_it():
    nodes = {"A": [0, 0, 0], "M": [2000, 0, 0], "B": [4000, 0, 0], "C": [2000, 3000, 0]}
    frame = beam(["pinned", "pinned"], DOWN | {"member": "MC"}, nodes=nodes)
    frame["supports"]["C"] = "pinned"
    frame["members"] = [
        bar("A", "M", **BEAM),
        bar("M", "B", **BEAM),
        bar("M", "C", **BEAM | PINNED),
    ]
    girder, joist = (found(frame, "deflection", name).values for name in ("AM", "MC"))
    assert [girder["delta"], girder["l"]] == pytest.approx([4500 * 4000**3 / (48 * EI), 4000])
    assert [joist["delta"], joist["l"]] == pytest.approx([5 * 3 * 3000**4 / (384 * EI), 3000])


def test_a_beam_across_the_tips_does_not_prop_two_cantilevers():
    nodes = {"A": [0, 0, 0], "B": [1500, 0, 0], "C": [1500, 2000, 0], "D": [0, 2000, 0]}
    frame = portal(column=None, nodes=nodes, loads=[DOWN | {"case": "G", "member": "BC"}])
    frame["members"] = [
        bar("A", "B", **BEAM),
        bar("B", "C", **BEAM | PINNED),
        bar("D", "C", **BEAM),
    ]
    assert found(frame, "deflection", "AB").values["delta"] == pytest.approx(
        3e3 * 1500**3 / (3 * EI)
    )


def test_a_trussed_beam_sags_as_a_whole():
    frame = beam(SIMPLE, {"node": "M", "F": [0, 0, -20]}, member=BEAM, plane="xz")
    frame["nodes"] |= {"M": [2000, 0, 0], "K": [2000, 0, -300]}
    frame["members"] += [bar(*ends, **TRUSS) for ends in ("AK", "KB", "MK")]
    outcome = outcome_of(frame)
    sag = -outcome.analysis.response.displacements[0, 2, 2]
    assert outcome.lengths.buckling[0, 0] == 2000
    assert [outcome.deflections[0].values[key] for key in ("delta", "l")] == pytest.approx(
        [sag, 4000]
    )


def test_roof_braces_do_not_support_a_flat_ridge():
    rafter, rod = BOX | {"role": "rafter"}, {"section": "M12", "material": "SS400", "truss": True}
    rises = {"A": 0, "R": 400, "B": 0}
    nodes = {
        n + k: [4000 * i, y, z]
        for i, (n, z) in enumerate(rises.items())
        for k, y in (("1", 0), ("2", 3000))
    }
    frame = {
        "nodes": nodes,
        "supports": {
            "A1": "pinned",
            "A2": "pinned",
            "B1": {"fix": ["y", "z"], "kx": 0.1},
            "B2": {"fix": ["y", "z"], "kx": 0.1},
        },
        "members": [
            *(bar(a + k, b + k, **rafter) for k in "12" for a, b in ("AR", "RB")),
            *(
                bar(*ends, **rod)
                for ends in (("R1", "R2"), ("A2", "R1"), ("B2", "R1"), ("A1", "R2"), ("B1", "R2"))
            ),
        ],
        "loads": [{"case": "G", "node": node, "F": [0, 0, -1]} for node in ("R1", "R2")],
    }
    outcome, whole = outcome_of(frame), 2 * np.hypot(4000, 400)
    assert outcome.lengths.buckling[0] == pytest.approx([whole, whole / 2])
    assert outcome.deflections[0].values["l"] == pytest.approx(whole)


@pytest.mark.parametrize(
    ("share", "keys", "status", "allowed"),
    [
        (1 / 260, {}, Status.OK, 16),
        (1 / 200, {}, Status.UNCHECKED, 16),
        (1 / 200, {"carries_floor": True}, Status.NG, 16),
        (1 / 200, {"carries_floor": False}, Status.OK, 40),
        (1 / 200, {"role": "rafter"}, Status.OK, 40),
        (1 / 90, {}, Status.NG, 40),
    ],
)
def test_a_floor_limit_is_not_the_engineers_to_relax(share, keys, status, allowed):
    w = share * 384 * EI / (5 * 4000**3)
    frame = simple(DOWN | {"w": [0, 0, -w]}, deflection_limit="1/100", **keys)
    (check,) = settled(frame, "deflection")
    assert (check.status, check.values["delta_max"]) == (status, allowed)
    asked = [("frame", "members", 0, "carries_floor")]
    assert check.missing == asked * (status is Status.UNCHECKED)


def king_post(**keys):
    """6 m across and 150 mm high, under 8 kN at its top."""
    nodes = {"A": [0, 0, 0], "B": [3000, 0, 0], "C": [6000, 0, 0], "T": [3000, 0, 150]}
    return {
        "plane": "xz",
        "held_out_of_plane": True,
        "nodes": nodes,
        "supports": {"A": "pinned", "C": "roller"},
        "members": [bar(*ends, **BOX | keys) for ends in ("AB", "BC", "AT", "TC", "BT")],
        "loads": [{"case": "P", "node": "T", "F": [0, 0, -8]}],
    }


SLOPE = np.hypot(3000, 150)
KING_POST_SAG = 8e3 * 2 * (3000**3 + SLOPE**3) / (300**2 * 205_000 * TUBE.A)
"""By virtual work."""


@pytest.mark.parametrize("joints", [TRUSS, PINNED])
@pytest.mark.parametrize(
    ("keys", "allowed"), [({"deflection_limit": "1/300"}, 20), ({"role": "truss"}, 30), ({}, 24)]
)
def test_a_pin_jointed_truss_sags_as_a_whole(joints, keys, allowed):
    values = found(king_post(**joints, **keys), "deflection", "AB").values
    assert values == pytest.approx({"delta": KING_POST_SAG, "delta_max": allowed, "l": 6000})


def test_a_truss_on_columns_is_measured_from_their_heads():
    frame = king_post(**TRUSS)
    frame["nodes"] |= {"a": [0, 0, -3000], "c": [6000, 0, -3000]}
    frame["supports"] = {"a": "fixed", "c": "pinned"}
    frame["members"] += [bar("a", "A", **BOX), bar("c", "C", **BOX)]
    assert found(frame, "deflection", "BC").values["delta"] == pytest.approx(
        KING_POST_SAG, rel=1e-3
    )


def test_a_bracket_is_a_cantilever():
    frame = king_post(**TRUSS) | {
        "nodes": {"A": [0, 0, 0], "T": [2000, 0, 0], "B": [0, 0, 1500]},
        "supports": {"A": "pinned", "B": "pinned"},
        "members": [bar(*ends, **BOX | TRUSS) for ends in ("AT", "BT")],
    }
    sag = 8e3 * (2000**3 + 2500**3) / (1500**2 * 205_000 * TUBE.A)
    values = found(frame, "deflection", "AT").values
    assert [values["delta"], values["l"]] == pytest.approx([sag, 2000])


def test_a_strut_between_two_trusses_has_no_span_of_its_own():
    one = king_post(**TRUSS)
    frame = {"nodes": {}, "supports": {}, "members": [bar("T1", "T2", **BOX | TRUSS)], "loads": []}
    for k, y in (("1", 0), ("2", 2000)):
        frame["nodes"] |= {name + k: [x, y, z] for name, (x, _, z) in one["nodes"].items()}
        frame["supports"] |= {"A" + k: "pinned", "C" + k: {"fix": ["y", "z"]}}
        frame["supports"] |= {name + k: {"fix": ["y"]} for name in "BT"}
        frame["members"] += [bar(m["from"] + k, m["to"] + k, **BOX | TRUSS) for m in one["members"]]
    frame["loads"] = [one["loads"][0] | {"node": "T1"}]
    sags = {check.subject: check.values["delta"] for check in outcome_of(frame).deflections}
    assert "T1T2" not in sags
    assert [sags["A1B1"], sags["A2B2"]] == pytest.approx([KING_POST_SAG, 0], abs=1e-6)


@pytest.mark.parametrize("keys", [{"role": "stud"}, {"deflection_limit": "1/200"}])
def test_what_stands_behind_a_wall_deflects_under_wind(keys):
    frame = column("pinned", {"fix": ["x", "y"]}, member=BOX | keys)
    frame["loads"] = [{"case": "WX", "member": "AB", "w": [2, 0, 0]}]
    assert found(frame, "deflection").ratio == pytest.approx(200 * 5 * 2 * 3000**3 / (384 * EI))


@pytest.mark.parametrize(
    ("keys", "case", "allowed"),
    [
        ({"role": "purlin"}, "G+S", 20),
        ({"role": "rafter"}, "G", 20),
        ({"deflection_limit": "1/400"}, "G", 10),
    ],
)
def test_the_role_sets_the_limit_and_the_combinations(keys, case, allowed):
    loads = DOWN, DOWN | {"case": "S"}, DOWN | {"case": "KZ", "w": [0, 0, -9]}
    check = found(simple(*loads, **keys) | {"heavy_snow": False}, "deflection")
    assert (check.case, check.values["delta_max"]) == (case, allowed)


@pytest.mark.parametrize(("length", "status"), [(1499, Status.WAIVED), (1500, Status.NG)])
def test_a_deep_floor_beam_needs_no_check(length, status):
    frame = beam(SIMPLE, DOWN | {"w": [0, 0, -60]}, member=BEAM, plane="xz", length=length)
    assert found(frame, "deflection").status is status
