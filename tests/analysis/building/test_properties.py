"""What holds for any building: it balances, and it does not matter how it is typed."""

from random import Random

import numpy as np
import pytest

import keiryo
from keiryo.analysis.building import DEAD, STATICS, BuildingListing
from keiryo.analysis.building.transfers import resultant
from keiryo.calc.grouping import grouped
from keiryo.model import Bar, Panel
from tests.buildings import analysed
from tests.random_buildings import cut, frame, house, mirrored, reordered, turned

SEEDS = range(6)


def results(project):
    """The ratios of each kind of check and status, in order. Parts may be numbered differently."""
    checks = grouped(keiryo.check(project).checks, lambda check: (check.check, check.status))
    return {kind: sorted(check.ratio or 0 for check in own) for kind, own in checks.items()}


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("kind", [house, frame])
def test_no_result_depends_on_how_a_building_is_typed(kind, seed):
    rng = Random(seed)
    project = kind(rng)
    expected = {key: pytest.approx(ratios, 1e-6, 1e-8) for key, ratios in results(project).items()}
    for retyped in (cut, mirrored, turned, reordered):
        assert results(retyped(project, rng)) == expected, retyped.__name__


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("kind", [house, frame])
def test_the_ground_holds_each_case_in_all_six_components(kind, seed):
    for case in BuildingListing(analysed(kind(Random(seed)))).cases.values():
        at, held = (np.array([each[key] for each in case["ground"]]) for key in ("at", "force"))
        held[:, 3:] += np.cross(at / 1000, held[:, :3])
        assert -held.sum(axis=0) == pytest.approx(case["applied"], abs=1e-5)


@pytest.mark.parametrize("seed", SEEDS)
def test_each_wall_beam_and_post_hands_on_what_it_takes(seed):
    path = analysed(house(Random(seed)))
    taken = grouped(path.transfers, lambda each: each.target)
    handed = grouped(path.transfers, lambda each: each.source)
    live = np.array([case != DEAD for case in path.actions.cases])
    for part in (part for part in taken if isinstance(part, Bar | Panel)):
        lost = resultant(taken[part])[STATICS] - resultant(handed[part])[STATICS]
        assert lost[live] / (1, 1, 1, 1e4, 1e4, 1e4) == pytest.approx(0, abs=1e-6), part.id
