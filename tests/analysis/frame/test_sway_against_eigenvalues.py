"""Seeded plane frames: the lengths against a separate finite-element buckling analysis."""

from itertools import pairwise, product

import numpy as np
import pytest
from scipy.linalg import eigh

from keiryo.analysis.frame import find_lengths
from keiryo.frame.model import N
from tests.analysis.frame.making import A, E, analysed, bar

PARTS = 3


def sway_frame(seed):
    rng, name = np.random.default_rng(seed), "n{}{}".format
    xs, zs = (np.cumsum([0, *rng.uniform(2500, 6000, rng.integers(1, 4))]).tolist() for _ in "xz")
    places = list(product(range(len(xs)), range(len(zs))))
    pairs = [((i, k - 1), (i, k)) for i, k in places if k] + [
        ((i - 1, k), (i, k)) for i, k in places if i and k
    ]
    members = [bar(name(*a), name(*b), section=name(*a) + name(*b)) for a, b in pairs]
    return {
        "nodes": {name(i, k): [xs[i], 0, zs[k]] for i, k in places},
        "supports": {name(i, 0): str(rng.choice(["fixed", "pinned"])) for i in range(len(xs))},
        "members": members,
        "properties": {
            m["id"]: {"A": A, "Ix": rng.uniform(2e6, 2e7), "Iy": 1e6, "J": 1e6, "E": E}
            for m in members
        },
        "plane": "xz",
        "loads": [
            {"case": "G", "node": name(i, k), "F": [0, 0, -rng.uniform(15, 90)]}
            for i, k in places
            if k
        ],
    }


def buckling_factor(frame, thrusts):
    """With cubic elements and their consistent geometric stiffness."""
    number = {name: index for index, name in enumerate(frame["nodes"])}
    size = 3 * (len(number) + (PARTS - 1) * len(thrusts))
    K, KG = np.zeros((2, size, size))
    for index, (member, P) in enumerate(zip(frame["members"], thrusts, strict=True)):
        dx, _, dz = (
            np.subtract(frame["nodes"][member["to"]], frame["nodes"][member["from"]]) / PARTS
        )
        L, EI = np.hypot(dx, dz), E * frame["properties"][member["id"]]["Ix"]
        turn = np.kron(np.eye(2), [[dx / L, dz / L, 0], [-dz / L, dx / L, 0], [0, 0, L]])
        axial, bent = turn[[0, 3]], turn[[1, 2, 4, 5]]
        k = [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]
        g = [[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]
        inner = len(number) + (PARTS - 1) * index + np.arange(PARTS - 1)
        for ends in pairwise([number[member["from"]], *inner, number[member["to"]]]):
            own = np.ix_(*[(3 * np.array(ends)[:, None] + np.arange(3)).ravel()] * 2)
            K[own] += (
                E * A / L * axial.T @ [[1, -1], [-1, 1]] @ axial + EI / L**3 * bent.T @ k @ bent
            )
            KG[own] += P / (30 * L) * bent.T @ g @ bent
    held = [
        3 * number[n] + d
        for n, kind in frame["supports"].items()
        for d in range(2 + (kind == "fixed"))
    ]
    free = np.ix_(*[np.setdiff1d(np.arange(size), held)] * 2)
    return 1 / eigh(KG[free], K[free], eigvals_only=True)[-1]


@pytest.mark.parametrize("seed", range(20))
def test_the_first_column_buckles_when_the_frame_does(seed):
    frame = sway_frame(seed)
    analysis = analysed(frame)
    thrusts = analysis.end_forces(analysis.response)[0, :, 0, N]
    EI = E * np.array([profile.Ix for profile in analysis.structure.profiles])
    lengths, exact = find_lengths(analysis), buckling_factor(frame, thrusts)
    assert min(sway.factor for sway in lengths.columns) == pytest.approx(exact, rel=0.025)
    # A weak column is still taken as pin-ended, so it may reach its Euler load sooner.
    assert (thrusts * lengths.buckling[:, 0] ** 2 / (np.pi**2 * EI)).max() * exact > 0.98
