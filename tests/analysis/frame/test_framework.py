"""A framework and its load sets, as a building gives them."""

import subprocess
import sys
from itertools import combinations
from pathlib import Path

import numpy as np
import pytest

from keiryo.analysis.frame import (
    FIXED_BASE,
    PINNED_BASE,
    ROLLER,
    Diaphragm,
    Framework,
    LoadSet,
    Member3D,
    ShearPanel,
    analyse,
    build_structure,
)
from keiryo.calc.errors import InputError
from keiryo.frame.geometry import nodes_on, twin_nodes
from keiryo.project.blocks.frame import PlainSection
from keiryo.project.blocks.members import MemberDesign
from keiryo.rules.loads.cases import parse_case
from keiryo.rules.members import Role
from tests.analysis.frame.making import (
    IX,
    PLAIN,
    A,
    E,
    H,
    analysed,
    beam,
    context_of,
    near,
    random_frame,
)

DESIGN = MemberDesign(section="S", material="-").standing_for(("building", "marks", "C1"))
CASES = [parse_case("G"), parse_case("KX")]
L, K = 4000, 500.0


def built(**parts):
    return build_structure(context_of(beam([])), Framework(**parts))


def member(start, end, **keys):
    plain = PlainSection(**PLAIN["S"])
    return Member3D(start + end, start, end, DESIGN, Role.COLUMN, plain=plain, **keys)


def each_case(loads):
    return analyse(loads).respond([{case: 1} for case in loads.cases])


def box(*members):
    """Four panels round a rigid floor, with a node in the middle of it and one below that."""
    corners = [(-L, -L), (L, -L), (L, L), (-L, L)]
    nodes = {
        f"{level}{i}": (*xy, z) for i, xy in enumerate(corners) for level, z in (("a", 0), ("b", H))
    }
    supports = {name: ROLLER if z else PINNED_BASE for name, (*_, z) in nodes.items()}
    sides = [(i, (i + 1) % 4) for i in range(4)]
    return built(
        nodes=nodes | {"A": (0, 0, 0), "B": (0, 0, H)},
        supports=supports | {"A": FIXED_BASE},
        members=members,
        walls=[ShearPanel(f"W{i}", (f"a{i}", f"a{j}", f"b{j}", f"b{i}"), K) for i, j in sides],
        rigid_floors=[Diaphragm("R", z=H, centre=(0, 0))],
    )


def test_each_kind_of_load_reaches_a_simple_beam_in_its_own_case():
    structure = built(
        nodes={"A": (0, 0, 0), "B": (L, 0, 0)},
        supports={"A": PINNED_BASE, "B": PINNED_BASE},
        members=[member("A", "B")],
    )
    down = np.eye(4)[:, :, None] * (0, 0, -1)
    loads = LoadSet(structure, ["ramp", "point", "moment", "weight"])
    loads.line("AB", 0 * down[0], 6 * down[0], start=1000, end=L)
    loads.point("AB", 1000, 800 * down[1])
    loads.node("B", np.outer(np.eye(4)[2], (0, 0, 0, 0, 4e5, 0)))
    loads.own_weight([0, 0, 0, 2])
    weight = 7850 * 9.80665e-9 * A * L
    expected = [[2250, 6750], [600, 200], [-100, 100], [weight, weight]]
    assert each_case(loads).reactions[:, :, 2] == pytest.approx(np.array(expected), rel=1e-3)


def test_panels_and_a_column_share_a_floor_by_their_stiffness():
    loads = LoadSet(box(member("A", "B")), CASES)
    loads.floor("R", [[0, 0, 0], [1e4, 0, 0]])
    response, moved = each_case(loads), 1e4 / (2 * K + 3 * E * IX / H**3)
    assert response.floor_displacements[1, 0] == near([moved, 0, 0])
    assert response.wall_shears[1] == near([K * moved, 0, -K * moved, 0])


def test_load_sets_share_one_factorisation():
    structure = box()
    first, second = (analyse(LoadSet(structure, CASES)) for _ in range(2))
    assert first.solution.solver is second.solution.solver
    assert first.kinds["KX"].axis == "X"


def test_a_moment_on_a_corner_of_panels_is_refused():
    loads = LoadSet(box(), CASES)
    loads.node("b0", [[0, 0, 0, 1e6, 0, 0], [0] * 6])
    with pytest.raises(InputError, match="'b0' from turning about X"):
        each_case(loads)


def test_errors_name_the_design_or_the_place_of_a_member():
    nodes, place = {"A": (0, 0, 0), "B": (L, 0, 0)}, ("beams", 2)
    with pytest.raises(InputError, match=r"^marks\.C1\.material: "):
        built(
            nodes=nodes,
            supports={},
            members=[Member3D("AB", "A", "B", DESIGN, Role.BEAM, path=place)],
        )
    with pytest.raises(InputError, match=r"^beams\[2\]: Both ends"):
        built(nodes=nodes, supports={}, members=[member("A", "A", path=place)])
    rod = built(nodes=nodes, supports={}, members=[member("A", "B", tension_only=True, path=place)])
    with pytest.raises(InputError, match=r"^beams\[2\]: A tension-only"):
        LoadSet(rod, CASES).line("AB", np.ones((2, 3)))


def test_a_small_model_is_solved_without_scipy():
    code = (
        "import sys; from tests.analysis.frame.test_framework import *\n"
        "rods = (member(end, 'B', tension_only=True) for end in ('a0', 'a2'))\n"
        "loads = LoadSet(box(member('A', 'B'), *rods), CASES)\n"
        "loads.floor('R', np.eye(2, 3)); loads.own_weight([1, 0]); each_case(loads)\n"
        "assert 'scipy' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", code], check=True, cwd=Path(__file__).parents[3])


@pytest.mark.parametrize("seed", range(6))
def test_plain_and_compressed_matrices_agree(seed, monkeypatch):
    found = []
    for limit in (np.inf, -1):
        monkeypatch.setattr("keiryo.frame.assembly._DENSE_WORK", limit)
        monkeypatch.setattr("keiryo.frame.solver._IN_USE", {})
        analysis = analysed(random_frame(seed))
        assert analysis.solution.solver.assembly.is_dense == (limit > 0)
        found.append(analysis.response.basic)
    assert np.abs(found[0] - found[1]).max() < 1e-9 * np.abs(found[0]).max()


@pytest.mark.parametrize("seed", range(4))
def test_nodes_that_touch_are_found_as_by_trying_every_one(seed):
    rng = np.random.default_rng(seed)
    xyz = rng.integers(0, 4, (70, 3)) * 1000 + rng.uniform(-0.6, 0.6, (70, 3))
    pairs = np.array(list(combinations(range(len(xyz)), 2)))
    apart = np.linalg.norm(xyz[pairs[:, 0]] - xyz[pairs[:, 1]], axis=1)
    assert twin_nodes(xyz).tolist() == pairs[apart <= 1].tolist()
    ends, expected = pairs[apart > 10], set()
    for index, (a, b) in enumerate(xyz[ends]):
        length = np.linalg.norm(b - a)
        on = np.linalg.norm(np.cross(xyz - a, b - a), axis=1) <= length
        if (on & (np.linalg.norm(xyz - (a + b) / 2, axis=1) <= length / 2 - 1)).any():
            expected.add(index)
    assert nodes_on(xyz, ends).keys() == expected
