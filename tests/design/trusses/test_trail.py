"""A bar's axial force, as the report adds it up."""

import numpy as np
import pytest

from keiryo.design.trusses import axial_trail
from tests import examples


def test_the_cases_add_up_to_the_greatest_axial_force_of_every_bar():
    forces = examples.checked("truss").outcomes[0].trusses[0].forces
    greatest = np.maximum(-forces.N.least, forces.N.most)
    for (bar, row), size in np.ndenumerate(greatest):
        assert abs(axial_trail(forces, bar, row).total) == pytest.approx(size, abs=0.01)
