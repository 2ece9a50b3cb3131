"""Textbook beams and frames. Results are in kN, kN·m and mm."""

from math import cos, hypot, radians, sin

import numpy as np
import pytest

from keiryo.analysis.frame import diagrams
from keiryo.frame.model import MX, MY, N, Q, T
from keiryo.sections.names import parse_section
from tests.analysis.frame.making import (
    DOWN,
    IX,
    IY,
    SIMPLE,
    A,
    E,
    G,
    J,
    analysed,
    bar,
    beam,
    dead,
    listed,
    near,
    portal,
    random_frame,
)

L = 4000


def along(frame, divisions=2):
    analysis = analysed(frame)
    return diagrams(analysis, analysis.response, divisions)


def test_cantilever_under_every_force():
    result = dead(beam(["fixed"], {"node": "B", "F": [5, 2, -3], "M": [1, 0, 0]}))
    x, y, z, rx, ry, rz = result["displacements"]["B"]
    assert [x, rx] == near([5e3 * L / (E * A), 1e6 * L / (G * J)])
    assert [y, z] == near([2e3 * L**3 / (3 * E * IY), -3e3 * L**3 / (3 * E * IX)])
    assert [ry, rz] == near([3e3 * L**2 / (2 * E * IX), 2e3 * L**2 / (2 * E * IY)])
    assert result["reactions"]["A"] == near([-5, -2, 3, -1, -12, -8])
    assert result["members"]["AB"]["from"] == near([-5, 3, -2, 1, -12, 8])


@pytest.mark.parametrize(
    ("supports", "member", "hogging", "sagging", "middle"),
    [
        (SIMPLE, {}, 0, 1 / 8, 5 / 384),
        (("fixed", "fixed"), {}, 1 / 12, 1 / 24, 1 / 384),
        (("fixed", "roller"), {}, 1 / 8, 9 / 128, 1 / 192),
        (("fixed", "fixed"), {"ends": "pinned-to"}, 1 / 8, 9 / 128, 1 / 192),
        (("fixed", "fixed"), {"ends": "pinned"}, 0, 1 / 8, 5 / 384),
        (("fixed", "fixed"), {"spring_from": 0, "release_to": ["Mx"]}, 0, 1 / 8, 5 / 384),
        # Springs of 2EI/L halve the fixed-end moments.
        (("fixed", "fixed"), {"spring_from": 800, "spring_to": 800}, 1 / 24, 1 / 12, 3 / 384),
    ],
)
def test_uniform_load(supports, member, hogging, sagging, middle):
    drawn = along(beam(supports, DOWN, member=member, plane="xz"))
    least, most = (extreme[0, 0, MX] / (3 * L**2) for extreme in drawn.extremes)
    assert [least, most] == near([-hogging, sagging])
    assert drawn.displacements[0, 1, 2] == near(-middle * 3 * L**4 / (E * IX))


def test_triangular_load_peaks_between_the_stations():
    result = dead(beam(SIMPLE, DOWN | {"w": [0, 0, 0], "w_end": [0, 0, -6]}, plane="xz"))
    assert result["members"]["AB"]["max"][MX] == near(6 * 4**2 / (9 * 3**0.5))
    assert [result["reactions"][node][2] for node in "AB"] == near([4, 8])


def test_point_load_with_a_jump_in_shear():
    load = {"member": "AB", "F": [0, 0, -8], "at": 1000}
    drawn = along(beam(("fixed", "fixed"), load))
    assert drawn.forces[0, [0, -1], MX] / 1e6 == near([-8 * 1 * 9 / 16, -8 * 1 * 3 / 16])
    before, after = drawn.forces[0, drawn.position == 1000, Q]
    assert before - after == near(8e3)


@pytest.mark.parametrize(
    ("axes", "total"), [("global", [0, 0, 10]), ("projected", [0, 0, 8]), ("local", [-6, 0, 8])]
)
def test_a_sloping_member_in_each_kind_of_axes(axes, total):
    frame = beam(
        ["fixed"], DOWN | {"w": [0, -2, 0] if axes == "local" else [0, 0, -2], "axes": axes}
    )
    frame["nodes"]["B"] = [4000, 0, 3000]
    assert dead(frame)["reactions"]["A"][:3] == near(total)


def test_own_weight_bends_a_beam_but_not_a_truss():
    weight = A * 7850 * 9.80665e-9
    for member, moment in (({}, weight * 4**2 / 8), ({"truss": True}, 0)):
        result = dead(beam(SIMPLE, member=member, plane="xz", self_weight=True))
        assert result["members"]["AB"]["max"][MX] == near(moment)
        assert result["reactions"]["A"][2] == near(weight * 2)


def test_a_turned_section():
    result = dead(beam(["fixed"], {"node": "B", "F": [0, 0, -1]}, member={"angle": 30}))
    c, s, flexibility = cos(radians(30)), sin(radians(30)), 1e3 * L**3 / (3 * E)
    expected = [flexibility * s * c * (1 / IX - 1 / IY), -flexibility * (c**2 / IX + s**2 / IY)]
    assert result["displacements"]["B"][1:3] == near(expected)


@pytest.mark.parametrize("keys", [{}, {"principal_axes": False}, {"sheathing": "top"}])
def test_a_z_moves_sideways_unless_it_is_held(keys):
    z = {"section": "LZ-100x50x20x2.3", "material": "SSC400"}
    p = parse_section(z["section"]).properties
    Ixy = 0 if keys else p.Ixy
    result = dead(beam(["fixed"], {"node": "B", "F": [0, 0, -0.1]}, member=z | keys))
    flexibility = 100 * L**3 / (3 * 205_000 * (p.Ix * p.Iy - Ixy**2))
    assert result["displacements"]["B"][1:3] == near([flexibility * Ixy, -flexibility * p.Iy])
    assert result["members"]["AB"]["from"][MX:] == near([-0.4, 0])


def test_springs_under_a_cantilever():
    base = {"fix": ["x", "y", "rx", "rz"], "kz": 2, "kry": 500}
    result = dead(beam([base], {"node": "B", "F": [0, 0, -3]}))
    assert result["displacements"]["B"][2] == near(
        -(1.5 + 12 / 500 * L + 3e3 * L**3 / (3 * E * IX))
    )
    assert result["reactions"]["A"] == near([0, 0, 3, 0, -12, 0])


def test_portal_in_sway():
    """By slope deflection, with k the beam's stiffness over a column's."""
    frame = portal(loads=[{"case": "G", "node": node, "F": [5, 0, 0]} for node in "BC"])
    frame["properties"] = {"S": {"A": 1e11, "Ix": IX, "Iy": IY, "J": J, "E": E}}
    k, result = 3 / 5, dead(frame)
    drift = 5e3 * 3000**3 / (12 * E * IX) * (6 * k + 4) / (6 * k + 1)
    assert result["displacements"]["B"][0] == pytest.approx(drift, rel=1e-5)
    assert result["reactions"]["A"][4] == pytest.approx(-15 * (3 * k + 1) / (6 * k + 1), rel=1e-5)


def test_a_member_joins_the_nodes_on_it_and_keeps_its_loads():
    point = {"member": "AB", "F": [0, 0, -7], "at": 2000}
    frame = beam(SIMPLE, DOWN, point, plane="xz")
    frame["nodes"]["M"] = [2000, 0, 0]
    frame["supports"]["M"] = "roller"
    result = dead(frame)
    assert result["reactions"]["M"][2] == near(1.25 * 3 * 2 + 7)
    assert result["members"]["AB"]["min"][MX] == near(-3 * 2**2 / 8)
    frame["members"][0]["connect"] = False
    assert dead(frame)["reactions"]["M"][2] == 0


def test_a_column_keeps_its_axes_past_a_node_that_is_slightly_off():
    frame = beam(["fixed"], {"node": "B", "F": [1, 0, 0]})
    frame["nodes"] |= {"B": [0, 0, L], "M": [0, 0.8, 100]}
    assert dead(frame)["displacements"]["B"][0] == pytest.approx(
        1e3 * L**3 / (3 * E * IX), rel=1e-3
    )


def test_a_wall_panel_shears_and_its_edges_take_the_overturning():
    pinned = {"truss": True}
    frame = portal("pinned", column=pinned, girder=pinned, plane="xz")
    frame["walls"] = [{"id": "W", "nodes": list("ADCB"), "stiffness": 2}]
    frame["loads"] = [{"case": "G", "node": node, "F": [5, 0, 0]} for node in "BC"]
    result = dead(frame)
    assert result["walls"]["W"] == near(10)
    assert [result["reactions"][node][2] for node in "AD"] == near([-6, 6])
    assert result["displacements"]["B"][0] == near(10 / 2 + 2 * 3e3 * 3000 / (E * A) * 0.3)


def test_a_rigid_floor_shares_force_and_torque():
    plan = {"a": (0, 0), "b": (6000, 0), "c": (6000, 4000), "d": (0, 4000)}
    frame = {
        "nodes": {n + str(k): [*xy, 3000 * k] for n, xy in plan.items() for k in (0, 1)},
        "supports": {n + "0": "fixed" for n in plan},
        "members": [bar(n + "0", n + "1") for n in plan],
        "rigid_floors": [{"id": "F", "z": 3000, "centre": [3000, 2500]}],
        "loads": [{"case": "G", "floor": "F", "F": [8, 0, 0], "M": [0, 0, 1]}],
    }
    kx, ky = 3 * E * IX / 3000**3, 3 * E * IY / 3000**3
    turn = (1e6 - 8e3 * 500) / (4 * (kx * 2000**2 + ky * 3000**2 + G * J / 3000))
    result = dead(frame)
    assert result["floors"]["F"] == near([8e3 / (4 * kx) - 500 * turn, 0, turn])
    assert result["reactions"]["a0"][:2] == near([-2 - kx * 2 * turn, ky * 3 * turn])
    assert result["members"]["a0a1"]["from"][T] == near(G * J / 3000 * turn / 1e6)


def test_a_rigid_floor_in_a_plane_frame():
    frame = portal(girder={"truss": True}, plane="xz", rigid_floors=[{"id": "F", "z": 3000}])
    frame["loads"] = [{"case": "G", "floor": "F", "F": [4, 0, 0]}]
    assert dead(frame)["floors"]["F"] == near([2e3 * 3000**3 / (3 * E * IX), 0, 0])


def test_a_truss_by_the_method_of_joints():
    nodes = {"A": [0, 0, 0], "B": [4000, 0, 0], "C": [2000, 0, 1000]}
    members = [bar(*ends, truss=True) for ends in ("AB", "AC", "CB")]
    frame = beam(SIMPLE, {"node": "C", "F": [0, 0, -10]}, plane="xz", nodes=nodes, members=members)
    forces = [member["from"][N] for member in dead(frame)["members"].values()]
    assert forces == near([-10, 5 * hypot(1, 2), 5 * hypot(1, 2)])


def test_combinations_follow_the_order_or_the_block():
    frame = beam(["fixed"], DOWN, DOWN | {"case": "S"}, DOWN | {"case": "WY", "w": [0, 1, 0]})
    assert list(listed(frame)["combinations"]) == ["G", "G+S", "G+WY", "G-WY"]
    assert "G+0.7S" in listed(frame | {"heavy_snow": True})["combinations"]
    own = [{"id": "U", "term": "short", "factors": {"G": 1.2, "WY": -2}}]
    result = listed(frame | {"combinations": own})
    assert result["combinations"]["U"]["members"]["AB"]["from"][MX : MY + 1] == near([-28.8, -16])


@pytest.mark.parametrize("floors", [False, True])
def test_fronts_and_band_agree(monkeypatch, floors):
    frame = random_frame(3)
    if floors:
        for name, xyz in frame["nodes"].items():
            xyz[2] = 3500 * int(name[3])
        frame["rigid_floors"] = [{"id": "F", "z": 3500}]
    monkeypatch.setattr("keiryo.frame.assembly._DENSE_WORK", -1)
    banded = analysed(frame).response
    monkeypatch.setattr("keiryo.frame.fronts.WIDEST_BAND", 0)
    monkeypatch.setattr("keiryo.frame.fronts._LEAF", 2)
    np.testing.assert_allclose(
        analysed(frame).response.displacements, banded.displacements, atol=1e-8
    )
