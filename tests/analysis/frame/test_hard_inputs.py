"""Frames on which other programs have failed their users, and input that must be refused."""

from itertools import product

import numpy as np
import pytest

from keiryo.analysis.frame import diagrams
from keiryo.frame.model import MX, N, Q
from keiryo.frame.slack import open_gaps
from tests.analysis.frame.making import (
    DOWN,
    IX,
    PINNED,
    PUSH,
    SIMPLE,
    TIE,
    TRUSS,
    WEIGHTS,
    E,
    analysed,
    bar,
    beam,
    dead,
    listed,
    near,
    portal,
    refusal,
)


@pytest.mark.parametrize(("dense", "band"), [(1e8, 0), (-1, 300), (-1, 0)])
@pytest.mark.parametrize("turn", [0, 17.3, 90])
def test_a_mechanism_is_refused_even_if_no_load_moves_it(monkeypatch, dense, band, turn):
    monkeypatch.setattr("keiryo.frame.assembly._DENSE_WORK", dense)
    monkeypatch.setattr("keiryo.frame.fronts.WIDEST_BAND", band)
    base = {"type": "pinned", "fix": ["rz"]}
    frame = portal(base, girder=PINNED, loads=WEIGHTS)
    for xyz in frame["nodes"].values():
        xyz[:2] = (xyz[0] * np.array([np.cos(np.radians(turn)), np.sin(np.radians(turn))])).tolist()
    message = refusal(frame)
    assert "mechanism" in message
    assert any(
        f"node '{node}' from moving along {axis}" in message for node in "BC" for axis in "XY"
    )


def test_the_node_and_direction_are_the_ones_that_move():
    sway = portal("pinned", girder=PINNED, plane="xz", loads=WEIGHTS)
    assert "frame.nodes.B: " in refusal(sway)
    assert "node 'B' from moving along X" in refusal(sway)
    toppling = refusal(portal("pinned", loads=WEIGHTS))
    assert "along Y" in toppling
    assert "`plane: xz`" in toppling
    assert "Give `supports`" in refusal(beam([], DOWN))


def test_a_flexible_but_sound_frame_is_not_taken_for_a_mechanism():
    frame = beam(["fixed"], {"node": "B", "F": [0, 0, -1]}, length=40_000)
    frame["nodes"] |= {f"n{i}": [100 * i, 0, 0] for i in range(1, 400)}
    expected = -1e3 * 40_000**3 / (3 * E * IX)
    assert dead(frame)["displacements"]["B"][2] == pytest.approx(expected, rel=1e-4)


def test_a_beam_that_can_spin_is_solved_until_a_load_spins_it():
    assert dead(beam(["pinned", "pinned"], DOWN))["members"]["AB"]["max"][MX] == near(6)
    twisted = beam(["pinned", "pinned"], {"node": "B", "M": [1, 0, 0]})
    assert "from turning about X" in refusal(twisted)


def test_a_node_where_every_member_is_pinned():
    nodes = {"A": [0, 0, 0], "B": [3000, 0, 0], "C": [0, 3000, 0], "D": [700, 900, 2000]}
    frame = {
        "nodes": nodes,
        "supports": dict.fromkeys("ABC", "pinned"),
        "members": [
            bar("A", "D", **PINNED),
            bar("B", "D", **TRUSS),
            bar("C", "D", ends="pinned-to"),
        ],
        "loads": [{"case": "G", "node": "D", "F": [0, 0, -30]}],
    }
    assert [dead(frame)["reactions"][node][2] for node in "ABC"] == near([14, 7, 9])
    frame["loads"][0]["M"] = [0, 0, 1]
    assert "from turning about" in refusal(frame)


def bay(*braces):
    frame = portal("pinned", 3000, 4000, TRUSS, TRUSS, plane="xz", loads=[*WEIGHTS, PUSH])
    frame["members"] += [bar(*ends, **TIE) for ends in braces]
    return frame


def test_a_slack_brace_carries_nothing_in_each_combination():
    result = listed(bay("AC", "DB"))
    states = result["cases"] | result["combinations"]
    forces = {k: [s["members"][m]["from"][N] for m in ("AC", "DB")] for k, s in states.items()}
    assert forces["G"] == [0, 0]
    assert forces["KX"] == forces["G+KX"] == near([-10, 0])
    assert forces["G-KX"] == near([0, -10])
    assert states["G"]["slack"] == ["AC", "DB"]
    assert states["G"]["displacements"]["B"][0] == pytest.approx(0, abs=1e-6)
    assert states["G+KX"]["reactions"]["A"][:3] == near([-8, 0, 44])


def test_a_lone_brace_that_goes_slack_is_a_mechanism():
    message = refusal(bay("AC"))
    assert "under 'G−KX'" in message
    assert "moving along X" in message
    assert "slack (AC)" in message


def test_a_case_that_cannot_act_alone_is_left_out_with_a_warning():
    frame = beam(["pinned"], {"node": "B", "F": [0, 0, -9]}, plane="xz")
    frame["nodes"]["C"], frame["supports"]["C"] = [0, 0, 3000], "pinned"
    frame["members"].append(bar("C", "B", **TIE))
    frame["loads"].append({"case": "W+", "node": "B", "F": [0, 0, 3]})
    result = listed(frame)
    assert list(result["cases"]) == ["G"]
    assert result["combinations"]["G+(W+)"]["members"]["CB"]["to"][N] == near(-10)
    assert result["warnings"][0]["subjects"] == ["W+"]


@pytest.mark.parametrize("seed", range(20))
def test_the_slack_braces_are_those_that_trying_every_set_finds(seed):
    rng = np.random.default_rng(seed)
    root = rng.normal(size=(6, 6)) / 4
    Z, t0 = root @ root.T + 0.01 * np.eye(6), rng.normal(size=6)
    for slack in map(np.array, product([False, True], repeat=6)):
        gaps = np.zeros(6)
        gaps[slack] = np.linalg.solve(Z[slack][:, slack], -t0[slack])
        if gaps.min() >= 0 and (t0 + Z @ gaps).min() > -1e-12:
            break
    for guess in (t0 < 0, t0 > 0, np.zeros(6, bool), np.ones(6, bool)):
        assert open_gaps(Z, t0, guess) == (pytest.approx(gaps, abs=1e-9), True)


@pytest.mark.parametrize(("at", "shear", "moment"), [(0, 0, 0), (4000, 5, -20), (4000.5, 5, -20)])
def test_a_point_load_at_the_very_end(at, shear, moment):
    result = dead(beam(["fixed"], {"member": "AB", "F": [0, 0, -5], "at": at}))
    assert result["reactions"]["A"][2] == near(5)
    for end in ("from", "to"):
        assert result["members"]["AB"][end][Q] == near(shear)
    assert result["members"]["AB"]["min"][MX] == near(moment)


@pytest.mark.parametrize(
    ("left", "right"),
    [("pinned-to", "rigid"), ("rigid", "pinned-from"), ("pinned-to", "pinned-from")],
)
def test_a_hinge_is_the_same_whichever_member_holds_it(left, right):
    frame = beam(["fixed"], DOWN, DOWN | {"member": "BC"}, member={"ends": left})
    frame["nodes"]["C"], frame["supports"]["C"] = [6000, 0, 0], {"fix": ["y", "z"]}
    frame["members"].append(bar("B", "C", ends=right))
    result = dead(frame)
    assert result["reactions"]["A"][2:5] == near([15, 0, -36])
    assert result["displacements"]["B"][2] == near(
        -(3 * 4000**4 / 8 + 3e3 * 4000**3 / 3) / (E * IX)
    )


def test_a_combined_diagram_is_curved_and_peaks_where_the_sum_does():
    couple = {"case": "KX", "node": "B", "M": [0, -8, 0]}
    analysis = analysed(beam(SIMPLE, DOWN, couple, plane="xz"))
    drawn = diagrams(analysis, analysis.respond([{"G": 1, "KX": 1}]), 4)
    x = np.arange(5)
    assert drawn.forces[0, :, MX] / 1e6 == near(1.5 * x * (4 - x) + 2 * x)
    assert drawn.extremes[1][0, 0, MX] / 1e6 == near(8**2 / 6)


def warnings_of(frame):
    return {warning["message"]: warning["subjects"] for warning in listed(frame)["warnings"]}


def test_any_case_can_be_analysed_but_only_the_orders_are_combined():
    result = listed(beam(["fixed"], DOWN | {"case": "DL"}))
    assert (list(result["cases"]), result["combinations"]) == (["DL"], {})


def test_a_listing_warns_of_what_a_check_would_ask():
    assert not warnings_of(beam(["fixed"], DOWN))
    frame = beam(["fixed"], DOWN)
    frame["nodes"]["M"] = [1500, 0, 0]
    frame["members"].append(bar("M", "B"))
    ((overlap, members),) = warnings_of(frame).items()
    assert ("overlaps" in overlap, members) == (True, ["AB", "MB"])


BASE = beam(["fixed"], DOWN)
WALL = {"id": "W", "nodes": list("ACDB"), "stiffness": 1}


def loaded(**load):
    return BASE | {"loads": [{"case": "G"} | load]}


@pytest.mark.parametrize(
    ("frame", "phrase"),
    [
        (
            BASE | {"members": [bar("A", "b")]},
            "members[0].to: There is no node 'b'. Did you mean 'B'",
        ),
        (BASE | {"members": [bar("A", "A")]}, "members[0].to: Both ends"),
        (BASE | {"members": []}, "frame.members: Give"),
        (BASE | {"members": [bar("A", "B", section="C-1")]}, "members[0].section"),
        (BASE | {"members": [bar("A", "B", ends="pinned", spring_to=5)]}, "spring_to"),
        (BASE | {"supports": {"Z": "fixed"}}, "supports.Z: There is no node"),
        (BASE | {"supports": {"A": {"type": "fixed", "kz": 1}}}, "kz: This direction is fixed"),
        (BASE | {"loads": []}, "Give the frame's `loads`"),
        (BASE | {"plane": "yz"}, "frame.plane: Node 'A' does not lie"),
        (BASE | {"rigid_floors": [{"id": "F", "z": 0}]}, "A support fixes node 'A'"),
        (BASE | {"rigid_floors": [{"id": "F", "z": 9}]}, "No member has a node at this height"),
        (BASE | {"rigid_floors": [{"id": "F"}]}, "Give either `z` or `nodes`"),
        (BASE | {"rigid_floors": [{"id": i, "nodes": ["B"]} for i in "FG"]}, "another rigid floor"),
        (portal(rigid_floors=[{"id": "F", "nodes": ["A", "B"]}]), "at one height"),
        (portal(walls=[WALL]), "walls[0].nodes: Give the four corners"),
        (
            BASE | {"combinations": [{"id": "U", "term": "long", "factors": {"P": 1}}]},
            "no load case 'P'",
        ),
        (loaded(member="AC", w=[0, 0, 1]), "loads[0].member: There is no member 'AC'"),
        (loaded(member="AB", node="A", F=[0, 0, 1]), "exactly one of"),
        (loaded(member="AB"), "Give the load"),
        (loaded(node="A", w=[0, 0, 1]), "loads[0].w: This does not go with `node`"),
        (loaded(member="AB", F=[0, 0, 1]), "Give `at` too"),
        (loaded(member="AB", F=[0, 0, 1], at=4002), "loads[0].at: This is beyond"),
        (loaded(member="AB", w=[0, 0, 1], start=90, end=90), "less than `end`"),
        (loaded(member="AB", w=[0, 1, 0]) | {"plane": "xz"}, "out of the plane"),
        (
            loaded(node="Z", F=[1, 0, 0]) | {"nodes": BASE["nodes"] | {"Z": [0, 9, 9]}},
            "no member joins",
        ),
        (loaded(floor="F", F=[0, 0, 1]), "takes only forces along X and Y"),
        (BASE | {"members": [bar("A", "B", **TIE)]}, "takes no load along it"),
    ],
)
def test_bad_input_names_its_key(frame, phrase):
    assert phrase in refusal(frame)
