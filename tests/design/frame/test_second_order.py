"""P-Δ and drift, against closed forms."""

from math import sqrt, tan

import pytest

from keiryo.calc.check import Status
from keiryo.design.frame.check import check_frame
from keiryo.frame.model import MX
from tests.analysis.frame.making import (
    BOX,
    PINNED,
    TRUSS,
    H,
    bar,
    column,
    context_of,
    portal,
    settled,
)
from tests.design.frame.checking import EI, TUBE
from tests.design.members.rows import rows_of

HELD = {"plane": "xz", "held_out_of_plane": True}
CANTILEVER = 3 * EI / H**3
"""N/mm"""


def leaning(weight, case="WX"):
    """A cantilever that holds a pin-ended column, which carries `weight` in N."""
    loads = [
        {"case": "G", "node": "C", "F": [0, 0, -weight / 1e3]},
        {"case": case, "node": "B", "F": [1, 0, 0]},
    ]
    frame = portal(column=BOX, girder=BOX | PINNED, loads=loads, span=500, **HELD)
    return frame | {"supports": {"A": "fixed", "D": "pinned"}}


def base_moment(frame):
    analysis = check_frame(context_of(frame)).analysis
    return abs(analysis.end_forces(analysis.response)[1, 0, 0, MX])


@pytest.mark.parametrize(
    ("factor", "growth"), [(52, 1), (50, 50 / 49), (11, 1.1), (3, 1.5), (1.25, 5)]
)
def test_sway_moments_grow_with_the_buckling_factor(factor, growth):
    assert base_moment(leaning(CANTILEVER * H / factor)) == pytest.approx(
        1e3 * H * growth, rel=2e-3
    )


def test_the_reactions_still_balance_the_loads():
    response = check_frame(context_of(leaning(40e3))).analysis.response
    assert response.reactions[1, :, :3].sum(axis=0) == pytest.approx([-1e3, 0, 40e3], abs=1e-4)
    assert response.critical[1] == pytest.approx(CANTILEVER * H / 40e3, rel=1e-3)


@pytest.mark.parametrize("split", [False, True])
def test_a_loaded_cantilever_against_the_beam_column(split):
    frame = column("fixed", member=BOX, **HELD)
    frame["loads"].append({"case": "WX", "node": "B", "F": [1, 0, 0]})
    frame["nodes"] |= {"M": [0, 0, 1100]} if split else {}
    u = H * sqrt(10e3 / EI)
    assert base_moment(frame) == pytest.approx(1e3 * H * tan(u) / u, rel=2e-3)


@pytest.mark.parametrize(("factor", "fails"), [(0.5, True), (1.0, True), (1.4, True), (2.2, False)])
def test_a_soft_wall_is_overturned_by_the_weight(factor, fails):
    frame = leaning(30e3)
    frame["supports"]["A"] = "pinned"
    frame["walls"] = [{"id": "W", "nodes": list("ADCB"), "stiffness": factor * 30 / H}]
    frame["loads"][1]["F"][0] = 0.05
    checks = settled(frame, "sway_stability")
    assert [check.status for check in checks] == [Status.NG] * fails
    assert [c.values["alpha_cr"] for c in checks] == pytest.approx([factor] * fails, rel=0.02)


def test_crossed_rods_that_the_weight_slackens_are_no_mechanism():
    frame = leaning(60e3, "WX")
    frame["supports"]["A"], frame["nodes"] = "pinned", portal()["nodes"]
    rod = {"section": "M10", "material": "SS400", "tension_only": True}
    frame["members"] += [bar("A", "C", **rod), bar("D", "B", **rod)]
    assert not settled(frame, "sway_stability")


def drift(frame, **project):
    (check,) = settled(frame, "storey_drift", **project)
    return check


@pytest.mark.parametrize(
    ("route", "limit", "allowed"),
    [
        (None, 1 / 50, 1 / 50),
        (2, None, 1 / 200),
        (3, 1 / 120, 1 / 120),
        (2, 1 / 50, 1 / 120),
        (2, 1 / 300, 1 / 300),
    ],
)
def test_the_route_limits_the_drift(route, limit, allowed):
    check = drift(leaning(1.0, "KX") | {"drift_limit": limit}, route=route)
    assert check.ratio == pytest.approx(1e3 / CANTILEVER / H / allowed, rel=1e-3)


def test_no_limit_no_drift_and_no_earthquake_no_answer():
    assert not settled(leaning(1.0, "KX"), "storey_drift", route=1)
    assert drift(leaning(1.0) | {"drift_limit": 0.005}).status is Status.UNCHECKED


def test_the_weight_adds_to_the_drift():
    check = drift(leaning(CANTILEVER * H / 5, "KX"), route=2)
    assert check.values["delta"] == pytest.approx(1.25 * 1e3 / CANTILEVER, rel=1e-3)


def test_drift_is_by_the_storey_however_the_columns_are_divided():
    whole, cut = leaning(1.0, "KX"), leaning(1.0, "KX")
    cut["nodes"]["M"] = [0, 0, 2000]
    cut["members"][:1] = [bar("A", "M", **BOX), bar("M", "B", **BOX)]
    assert drift(cut, route=2).ratio == pytest.approx(drift(whole, route=2).ratio)
    # With a floor at M, the upper storey of the cantilever drifts by (1 − 14/27) of its tip.
    for floor in ({"storeys": {"2F": 2000}}, {"rigid_floors": [{"id": "F", "nodes": ["M"]}]}):
        values = drift(whole | {"nodes": cut["nodes"]} | floor, route=2).values
        expected = [13 / 27 * 1e3 / CANTILEVER, 1000]
        assert [values["delta"], values["h"]] == pytest.approx(expected, rel=1e-3)


def test_columns_that_are_truss_members_drift_too():
    frame = leaning(1.0, "KX") | {"nodes": portal(span=4000)["nodes"]}
    frame["members"] = [bar(*ends, **BOX | TRUSS) for ends in ("AB", "BC", "DC", "DB")]
    sway = 1e3 * (5000**3 + 3000**3) / (4000**2 * 205_000 * TUBE.A)
    assert drift(frame, route=2).values["delta"] == pytest.approx(sway, rel=1e-3)


@pytest.mark.parametrize(("push", "lkx"), [(0, 3000), (1, 6000)])
def test_a_given_length_does_not_brace_a_column_that_sways(push, lkx):
    frame = column("fixed", member=BOX | {"lkx": 3000}, **HELD)
    frame["loads"].append({"case": "WX", "node": "B", "F": [push, 0, 0]})
    (checked,) = check_frame(context_of(frame)).members.members
    assert checked.member.lkx == pytest.approx(lkx)


def test_end_conditions_that_are_given_count_where_they_are_worse():
    for ends, length in (("cantilever", 2 * H), ("fixed", H)):
        frame = column("pinned", {"fix": ["x", "y"]}, member=BOX | {"buckling_ends": ends})
        (checked,) = check_frame(context_of(frame)).members.members
        assert (checked.member.lkx, checked.member.lb) == (length, length)


@pytest.mark.parametrize(("share", "asks"), [(0.09, False), (0.11, True)])
def test_a_shallow_truss_may_snap_through(share, asks):
    """Two bars sag by P L³ / (2 EA h²)."""
    weight = share * 90 * 2 * 205_000 * TUBE.A * 90**2 / (3000**2 + 90**2) ** 1.5
    frame = HELD | {
        "nodes": {"A": [0, 0, 0], "T": [3000, 0, 90], "C": [6000, 0, 0]},
        "supports": {"A": "pinned", "C": "pinned"},
        "members": [bar(*ends, **BOX | TRUSS) for ends in ("AT", "TC")],
        "loads": [{"case": "G", "node": "T", "F": [0, 0, -weight / 1e3]}],
    }
    assert [check.subject for check in settled(frame, "snap_through")] == ["AT", "TC"] * asks


@pytest.mark.parametrize("floors", [[], [{"id": "F", "z": 3000}]])
def test_a_rigid_floor_does_not_relieve_the_strut_of_a_braced_bay(floors):
    loads = [{"case": "KX", "node": "B", "F": [28, 0, 0]}]
    frame = portal(
        "pinned", column=BOX, girder=BOX | PINNED, loads=loads, rigid_floors=floors, **HELD
    )
    rod = {"section": "M20", "material": "SS400", "tension_only": True}
    frame["members"] += [bar("A", "C", **rod), bar("D", "B", **rod)]
    strut = check_frame(context_of(frame)).members.members[1].member
    assert max(row.N for row in rows_of(strut)) == pytest.approx(28, rel=1e-3)


@pytest.mark.parametrize(("angle", "asks"), [(1 / 205, False), (1 / 195, True)])
def test_with_no_route_a_large_drift_is_asked_about(angle, asks):
    frame = leaning(1.0, "KX")
    frame["loads"][1]["F"][0] = angle * H * CANTILEVER / 1e3
    found = [check.missing for check in settled(frame, "storey_drift")]
    assert found == [[("frame", "drift_limit")]] * asks
