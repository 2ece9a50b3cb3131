"""Seeded space frames of real sections: the push ends at the static theorem's bound."""

from itertools import product

import numpy as np
import pytest
from scipy import sparse
from scipy.optimize import linprog

from tests.analysis.frame.making import bar
from tests.design.pushover.pushing import ROD, TUBE, pushed

COLUMNS = ("BOX-200x200x9", "BOX-250x250x12", "H-250x250x9x14")
BEAMS = ("H-200x100x5.5x8", "H-300x150x6.5x9", "H-250x125x6x9")


def space_frame(seed):
    """With line loads, braces of both kinds on one side, and rigid floors in two out of three."""
    rng, name = np.random.default_rng(seed), "n{}{}{}".format
    storeys, bays = int(rng.integers(1, 4)), int(rng.integers(1, 3))
    places = list(product(range(bays + 1), range(2), range(storeys + 1)))
    members, loads = [], []
    for i, j, k in (place for place in places if place[2]):
        steel = {"material": "SS400", "section": str(rng.choice(COLUMNS))}
        members.append(bar(name(i, j, k - 1), name(i, j, k), role="column", **steel))
        for other in [(i - 1, j, k)] * (i > 0) + [(i, j - 1, k)] * (j > 0):
            steel = {"material": "SS400", "section": str(rng.choice(BEAMS)), "lky": 1000}
            members.append(bar(name(*other), name(i, j, k), role="beam", **steel))
            loads.append(
                {"case": "G", "member": members[-1]["id"], "w": [0, 0, -rng.uniform(2, 12)]}
            )
        if (i, j) == (1, 0) and seed % 4:
            kind = (ROD, TUBE)[seed % 2]
            members += [
                bar(name(a, 0, k - 1), name(1 - a, 0, k), role="brace", **kind) for a in (0, 1)
            ]
        loads.append({"case": "KX", "node": name(i, j, k), "F": [k, 0, 0]})
    floors = [{"id": str(k), "z": 3000 * k} for k in range(1, storeys + 1)]
    return {
        "nodes": {name(i, j, k): [5000 * i, 4000 * j, 3000 * k] for i, j, k in places},
        "supports": {name(*p): ("fixed", "pinned")[seed % 5 == 0] for p in places if not p[2]},
        "members": members,
        "rigid_floors": floors if seed % 3 else [],
        "loads": loads,
    }, range(0, 3000 * storeys + 1, 3000)


def static_bound(push):
    """The greatest factor that any change of the basic forces can balance within the facets."""
    solution, facets = push.path.solution, push.pusher.facets
    assembly = solution.solver.assembly.sparse
    units = np.sqrt(assembly.k.diagonal())
    scale = sparse.diags_array(assembly.scale**-0.5)
    load = solution.forcing @ push.path.pattern
    balance = scale @ sparse.hstack([assembly.BT.T * units, -load[:, None]])
    normals = sparse.hstack([facets.normals * units, np.zeros((len(facets.room), 1))]).tocsr()
    sizes = np.sqrt(normals.power(2).sum(axis=1))
    objective = np.append(0 * units, -1)
    within = sparse.diags_array(1 / sizes) @ normals, facets.room / sizes
    return -linprog(objective, *within, balance, 0 * load, bounds=(None, None)).fun


@pytest.mark.parametrize("seed", [1, 5, 10, 23, 24, 32])
def test_a_mechanism_forms_at_the_bound(seed):
    push = pushed(*space_frame(seed), drift=1.0)
    assert push.path.load_factor(push.path.mechanism) == pytest.approx(static_bound(push), rel=2e-5)


@pytest.mark.parametrize("seed", [0, 3, 7, 14])
def test_the_load_rises_and_stays_below_the_bound(seed):
    """These twist their members, and torsion never yields, so they only approach a mechanism."""
    push = pushed(*space_frame(seed), direction="X-", drift=1.0)
    factors, bound = push.path.load_factors, static_bound(push)
    assert np.diff(factors).min() > -1e-7 * bound
    assert 0.8 * bound < factors[-1] <= bound * (1 + 1e-5)
