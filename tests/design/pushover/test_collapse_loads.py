"""Collapse loads by virtual work, and by the static theorem as a linear programme."""

from math import hypot

import numpy as np
import pytest
from scipy.optimize import linprog

from keiryo.design.pushover.pushes import yieldings
from keiryo.design.pushover.strengths import Event
from keiryo.frame.model import MX, MY, N
from keiryo.sections.names import parse_section
from tests.analysis.frame.making import portal
from tests.design.pushover.pushing import (
    PUSH,
    ROD,
    STOCKY,
    STOREY,
    TUBE,
    braced_bay,
    cantilever,
    collapse_factor,
    pushed,
    tower,
)

H, L = 3.0, 5.0


def plastic_portal(column, girder, *loads, base="fixed"):
    hinged = {"column": {"plastic_moment": column}, "girder": {"plastic_moment": girder}}
    return portal(base, plane="xz", loads=list(loads), **hinged)


@pytest.mark.parametrize(
    ("base", "column", "girder", "expected"),
    [
        ("fixed", 30, 50, 4 * 30 / H),
        ("fixed", 50, 30, (2 * 50 + 2 * 30) / H),
        ("fixed", 40, 40, 4 * 40 / H),  # Both members hinge at each knee.
        ("pinned", 30, 50, 2 * 30 / H),
    ],
)
@pytest.mark.parametrize("direction", ["X+", "X-"])
def test_sway_mechanism(base, column, girder, expected, direction):
    frame = plastic_portal(column, girder, PUSH, base=base)
    assert collapse_factor(frame, STOREY, direction) == pytest.approx(expected, rel=1e-6)


def test_combined_mechanism():
    weight = {"case": "G", "member": "BC", "F": [0, 0, -45], "at": 2500}
    factor = collapse_factor(plastic_portal(40, 40, PUSH, weight), STOREY)
    assert factor == pytest.approx((6 * 40 - 45 * L / 2) / H, rel=1e-6)


def test_beam_mechanism():
    frame = plastic_portal(40, 40, PUSH, {"case": "KX", "node": "M", "F": [0, 0, -10]})
    frame["nodes"]["M"] = [2500, 0, 3000]
    assert collapse_factor(frame, STOREY) == pytest.approx(8 * 40 / L / 10, rel=1e-6)


def test_hinge_inside_a_span_under_a_line_load():
    """With the hinge x from the windward end: H h = 2 Mc + 2 Mb L/(L − x) − w L x/2."""
    frame = plastic_portal(60, 30, PUSH, {"case": "G", "member": "BC", "w": [0, 0, -12]})
    x = np.linspace(0, L - 0.1, 100_000)
    least = ((2 * 60 + 2 * 30 * L / (L - x) - 12 * L * x / 2) / H).min()
    assert least < 0.95 * (2 * 60 + 2 * 30) / H
    assert collapse_factor(frame, STOREY) == pytest.approx(least, rel=2e-3)


@pytest.mark.parametrize(
    ("lower", "upper", "girder", "expected"),
    [
        (100, 100, 20, (2 * 100 + 4 * 20) / (1 * H + 2 * 2 * H)),
        (20, 100, 100, 4 * 20 / (3 * H)),
        (100, 10, 100, 4 * 10 / (2 * H)),
        (30, 20, 100, 4 * 30 / (3 * H)),  # Both storeys at once.
    ],
)
def test_two_storeys(lower, upper, girder, expected):
    frame = tower([[lower] * 2, [upper] * 2], [[girder]] * 2)
    assert collapse_factor(frame, (0, 3000, 6000)) == pytest.approx(expected, rel=1e-6)


def static_bound(frame):
    """The greatest factor that end moments within ±Mp can balance, joint by joint."""
    free = [node for node in frame["nodes"] if node not in frame["supports"]]
    rows = {node: 3 * index for index, node in enumerate(free)}
    balance = np.zeros((3 * len(free), 3 * len(frame["members"]) + 1))
    bounds = []
    for index, member in enumerate(frame["members"]):
        dx, _, dz = np.subtract(frame["nodes"][member["to"]], frame["nodes"][member["from"]]) / 1e3
        length = hypot(dx, dz)
        c, s = dx / length, dz / length
        for side, (node, sign) in enumerate(((member["from"], -1), (member["to"], 1))):
            if node in rows:
                block = [[c, s / length, s / length], [s, -c / length, -c / length], [0, 0, 0]]
                block = sign * np.array(block)
                block[2, 1 + side] = 1
                balance[rows[node] : rows[node] + 3, 3 * index : 3 * index + 3] = block
        bounds += [(None, None), *[(-member["plastic_moment"], member["plastic_moment"])] * 2]
    for load in frame["loads"]:
        balance[rows[load["node"]] + np.arange(2), -1] -= load["F"][::2]
    objective = -np.eye(balance.shape[1])[-1]
    return -linprog(
        objective, A_eq=balance, b_eq=0 * balance[:, 0], bounds=[*bounds, (0, None)]
    ).fun


def random_tower(seed):
    rng = np.random.default_rng(seed)
    storeys, bays = rng.integers(2, 6), rng.integers(1, 4)
    sizes = [10, 20, 20, 40, 80] if seed % 2 else rng.uniform(10, 80, 50)
    frame = tower(rng.choice(sizes, (storeys, bays + 1)), rng.choice(sizes, (storeys, bays)), bays)
    return frame, range(0, 3000 * storeys + 1, 3000)


@pytest.mark.parametrize("seed", range(24))
def test_random_frames_reach_the_static_bound(seed):
    frame, levels = random_tower(seed)
    assert collapse_factor(frame, levels) == pytest.approx(static_bound(frame), rel=2e-5)


def test_hinges_unload_and_never_run_backwards():
    unloaded = 0
    for seed in range(12):
        frame, levels = random_tower(seed)
        push = pushed(frame, levels)
        path, state = push.path, push.state(push.path.end)
        assert np.diff(path.flows, axis=0).min() > -1e-9 * path.flows.max()
        moments = np.abs(state.end_forces(state.response)[0, :, :, MX]) / 1e6
        used = moments / [[member["plastic_moment"]] for member in frame["members"]]
        assert used.max() < 1 + 1e-5
        unloaded += sum(used[y.owner, int(y.position > 0)] < 0.99 for y in yieldings(push))
    assert unloaded > 1


@pytest.mark.parametrize("direction", ["X+", "X-"])
def test_tension_braces_take_up_after_gravity_and_yield(direction):
    weights = [{"case": "G", "node": node, "F": [0, 0, -300]} for node in "BC"]
    frame = braced_bay(("AC", ROD), ("DB", ROD), loads=weights)
    assert collapse_factor(frame, STOREY, direction) == pytest.approx(300 * 0.235 * 0.8, rel=1e-6)


def test_one_brace_yields_and_the_other_buckles():
    tube = parse_section("P-60.5x3.2").properties
    Ny, slenderness = tube.A * 0.235, 5000 / tube.ix / np.pi * (235 / 205_000) ** 0.5
    frame = braced_bay(("AC", TUBE), ("DB", TUBE))
    expected = 0.8 * Ny * (1 + 1 / (6 * slenderness + 0.85))
    assert collapse_factor(frame, STOREY) == pytest.approx(expected, rel=1e-6)
    events = [(each.event, each.owner) for each in yieldings(pushed(frame, STOREY))]
    assert events == [(Event.BRACE_BUCKLES, 4), (Event.YIELD, 3)]


@pytest.mark.parametrize(("n", "share"), [(0, 1), (0.12, 1), (0.3, 0.8), (-0.3, 0.8), (0.65, 0.4)])
def test_axial_force_lowers_the_plastic_moment(n, share):
    box = parse_section(STOCKY["section"]).properties
    factor = collapse_factor(cantilever(n * box.A * 0.235), (0, 2000))
    assert factor == pytest.approx(share * box.Zpx * 235e-6 / 2, rel=1e-6)


def test_material_strength_may_be_raised():
    box, raised = parse_section(STOCKY["section"]).properties, {"raise_material_strength": True}
    factor = collapse_factor(cantilever(0), (0, 2000), project=raised)
    assert factor == pytest.approx(1.1 * box.Zpx * 235e-6 / 2, rel=1e-6)


@pytest.mark.parametrize(("across", "least"), [(1, 0.999), (0.4, 0.92)])
def test_two_moments_stay_inside_the_circle(across, least):
    Mp = parse_section(STOCKY["section"]).properties.Zpx * 235
    push = pushed(cantilever(0, (1, across, 0)), (0, 2000))
    state = push.state(push.path.mechanism)
    forces = state.end_forces(state.response)[0, 0, 0]
    assert forces[N] == pytest.approx(0, abs=1e-3)
    assert least < hypot(forces[MX], forces[MY]) / Mp < 1 + 1e-6
