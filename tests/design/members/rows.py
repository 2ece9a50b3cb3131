"""A demand's forces a row at a time, in kN and kN·m, as hand calculations have them."""

from math import isnan
from types import SimpleNamespace

SCALES = {"N": 1e3, "Mx": 1e6, "My": 1e6, "Q": 1e3, "Qx": 1e3, "R": 1e3}


def rows_of(member):
    forces = member.forces
    return [
        SimpleNamespace(
            case=case.name,
            moment_ratio=None if isnan(ratio := forces["moment_ratio"][row]) else ratio,
            **{name: forces[name][row] / scale for name, scale in SCALES.items()},
        )
        for row, case in enumerate(forces.cases)
    ]
