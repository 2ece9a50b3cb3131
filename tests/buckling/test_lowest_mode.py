"""Marching along the curve never misses a lower mode."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from keiryo.buckling.mesh import subdivided
from keiryo.buckling.model import Spring, StripModel
from tests.buckling.dense import lowest_stresses

LENGTHS = np.geomspace(5, 3000, 60)


def random_model(seed, kind):
    """A star-shaped line, closed or branched on request, under any linear stress."""
    rng = np.random.default_rng(seed)
    count = rng.integers(3, 7)
    angles = 2 * np.pi * (np.arange(count) + rng.uniform(0, 0.7, count)) / count
    corners = rng.uniform(20, 80, (count, 1)) * np.c_[np.cos(angles), np.sin(angles)]
    ends = [(i, (i + 1) % count) for i in range(count - (kind == "open"))]
    if kind == "branched":
        corners, ends = np.r_[corners, 1.5 * corners[1:2]], [*ends, (1, count)]
    t, counts = rng.uniform(0.5, 3, len(ends)), rng.integers(1, 4, len(ends))
    mesh = subdivided(corners, np.array(ends), t, counts)
    stress = mesh.centred @ rng.normal(size=2)
    stress += rng.uniform(-0.5, 2) * stress.max()
    springs = [Spring(tuple(corners[0]), *rng.uniform(0, [1, 1, 500]))] * rng.integers(2)
    return StripModel(mesh, stress, 205_000, 0.3, springs)


@settings(max_examples=30)
@given(st.integers(0, 2**32), st.sampled_from(["open", "closed", "branched"]))
def test_agrees_with_a_dense_solver(seed, kind):
    model = random_model(seed, kind)
    picked = slice(seed % 4, None, 4)
    expected = lowest_stresses(model, LENGTHS[picked])
    assert model.curve(LENGTHS).stresses[picked] == pytest.approx(expected, rel=1e-5)
    assert model.curve(LENGTHS[picked]).stresses == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize("sides", [4, 6, 12])
def test_symmetry_hides_no_mode(sides):
    # Modes of a regular tube come in equal pairs, and cross without mixing.
    angles = 2 * np.pi * np.arange(sides) / sides
    ends = np.array([(i, (i + 1) % sides) for i in range(sides)])
    corners = 50 * np.c_[np.cos(angles), np.sin(angles)]
    mesh = subdivided(corners, ends, np.full(sides, 0.8), np.full(sides, 2))
    model = StripModel(mesh, np.ones(len(mesh.nodes)), 70_000, 0.33)
    expected = lowest_stresses(model, LENGTHS)
    assert model.curve(LENGTHS).stresses == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize("seed", range(4))
def test_solution_from_strains_agrees_with_a_dense_solver(seed):
    model = random_model(seed, "branched")
    assert model.lowest_from_strains(2000)[0] == pytest.approx(
        lowest_stresses(model, [2000])[0], rel=1e-6
    )
