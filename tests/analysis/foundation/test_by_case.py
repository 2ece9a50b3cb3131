"""The forces on a footing, as the report adds them up."""

import numpy as np
import pytest

from keiryo.analysis.foundation import ByCase
from tests import examples


@pytest.mark.parametrize(("kind", "share"), [("carport", 0.03), ("shed", 0.05)])
def test_the_cases_add_up_to_what_a_footing_is_checked_for(kind, share):
    """But for P-Δ, and for the weight that leans on a tension-only brace."""
    outcome = examples.checked(kind).outcomes[0].foundation
    by_case, rows = ByCase(outcome.forces), range(len(outcome.cases))
    for placed, checked in list(
        zip(outcome.forces.model.footings, outcome.footings.footings, strict=True)
    )[:2]:
        found, demand = by_case.on_footing(placed, rows), checked.demand
        used = np.column_stack([demand.N, demand.Q, demand.M])
        summed = sum(np.outer(each.factors, each.forces) for each in found.addends)
        assert found.totals == pytest.approx(used)
        for part in (slice(3), slice(3, 5)):
            assert summed[:, part] == pytest.approx(
                used[:, part], abs=share * abs(used[:, part]).max()
            )


def test_the_cases_of_a_pushover_stay_off_the_raft():
    outcome = examples.checked("house4").outcomes[0].foundation
    found = ByCase(outcome.forces).on_body(outcome.bodies[0].body, range(len(outcome.cases)))
    assert all(set(each.factors) <= {0, 1} for each in found.addends)  # each prints as it acts
    assert found.rests == pytest.approx(0, abs=1e-6 * abs(found.totals).max())
