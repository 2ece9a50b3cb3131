"""Seeded buildings on a raft and on strips."""

from random import Random

import numpy as np
import pytest

from keiryo.analysis.building import DESIGN, STATICS, resultant
from tests.buildings import checked
from tests.foundations import RAFT, STRIPS, founded
from tests.random_buildings import cut, frame, house, mirrored, turned

JOBS = [(house, RAFT, 1), (house, STRIPS, 2), (frame, RAFT, 3), (frame, STRIPS, 4)]


def ratios(outcome):
    """Those of each rule, in order of size, since the names of the subjects turn with the plan."""
    found = {}
    for check in outcome.checks:
        found.setdefault(check.check, []).append(check.ratio or 0)
    return {name: sorted(own) for name, own in found.items()}


def assert_all_is_carried(forces):
    (body,) = forces.bodies
    arriving = resultant(forces.arrivals.transfers)
    own = np.array([weight.force for weight in body.weights]) @ body.factors
    assert body.total.N == pytest.approx(own - arriving[STATICS, :, 2])
    ground = sum(beam.support.ground.on_nodes(beam.nodes).sum(axis=0) for beam in body.beams)
    assert -ground == pytest.approx(own - arriving[DESIGN, :, 2], rel=1e-5)
    for beam in body.beams:
        _, M, Q = beam.diagram
        assert np.abs([M[-1, 1] / 1e3, Q[-1, 1]]).max() < 1


@pytest.mark.parametrize(("build", "foundation", "seed"), JOBS)
def test_all_is_carried_however_it_is_typed(build, foundation, seed):
    rng = Random(seed)
    project = founded(build(rng), foundation)
    outcome = checked(project).foundation
    assert_all_is_carried(outcome.forces)
    expected = {name: pytest.approx(own, abs=0.003) for name, own in ratios(outcome).items()}
    for other in (turned(mirrored(project, rng), rng), cut(project, rng)):
        assert ratios(checked(other).foundation) == expected
