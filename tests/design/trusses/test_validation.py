"""The truss of ``keiryo init truss`` against a calculation that shares nothing with Keiryo."""

from functools import cache

import numpy as np
import pytest
import yaml

import keiryo
from keiryo.project.templates import templates
from tests.design.trusses import separate
from tests.design.trusses.cases import column, one

CASES = {
    "G": {},
    "G+S": {"snow": (600, 600)},
    "G+S (A)": {"snow": (600, 0)},
    "G+WY1": {"suction": separate.VELOCITY_PRESSURE},
}


@cache
def results():
    return keiryo.check(yaml.safe_load(templates()["truss"].content), all_cases=True)


@pytest.mark.parametrize("slips", [False, True])
@pytest.mark.parametrize("case", CASES)
def test_forces_reactions_and_deflection_agree_within_one_percent(case, slips):
    expected = separate.calculate(**CASES[case], slip=0.25e-3 * slips)
    (checked,) = results().outcomes[0].trusses
    found, at, names = checked.forces.response, column(checked.forces, case), list(expected["N"])
    assert [bar.name for bar in checked.truss.shape.bars] == names
    axial = np.split(found.N[int(slips), ..., at], found.first_steps[1:])
    N = [*((own[0, 0] + own[-1, 1]) / 2 for own in axial), *found.webs[int(slips), :, at]]
    assert pytest.approx(list(expected["N"].values()), rel=0.01) == N
    assert found.reactions[:, at] == pytest.approx(expected["R"], rel=0.01)
    if slips:
        sag = one(results(), "T1", "deflection", case).values["delta"]
        assert sag == pytest.approx(abs(expected["drop"]), rel=0.01)


@pytest.mark.parametrize("case", CASES)
def test_the_moments_that_are_checked_are_the_worse_with_and_without_slip(case):
    both = [separate.calculate(**CASES[case], slip=slip)["M"] for slip in (0, 0.25e-3)]
    (checked,) = results().outcomes[0].trusses
    for name, member in zip(both[0], checked.members, strict=True):
        forces = member.member.forces
        rows = [row for row, each in enumerate(forces.cases) if each.name == case]
        greatest = max(each[name] for each in both)
        assert np.abs(forces["Mx"][rows]).max() == pytest.approx(greatest, rel=0.01, abs=1)
