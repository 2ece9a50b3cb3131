"""The draft's rules as plain arithmetic, apart from the program's, and a way to run one member."""

from math import pi, sqrt

import keiryo
from tests.design.members.steel import CENTRED

E, G = 70_000, 27_000
F, FW = 110, 50
"""Of A6063-T5."""

TEE = {"t": 4, "lines": [{"points": [[-30, 80], [30, 80]]}, {"points": [[0, 80], [0, 0]]}]}
TWO_CELLS = {
    "t": 2,
    "lines": [
        {"points": [[0, 0], [60, 0]], "t": 3},
        {"points": [[0, 120], [60, 120]], "t": 3},
        {"points": [[0, 0], [0, 120]]},
        {"points": [[60, 0], [60, 120]]},
        {"points": [[0, 80], [60, 80]], "t": 1},
    ],
}


def run(section, cases, project=None, all_cases=False, **keys):
    """Each case is a dict of forces, long term unless it says otherwise."""
    forces = [{"case": f"L{i}", "term": "long"} | case for i, case in enumerate(cases)]
    member = {"id": "M", "section": section, "material": "A6063-T5", "length": 2000}
    member |= CENTRED | {"weld": "none"}
    own = {"sections": {"TEE": TEE, "CELLS": TWO_CELLS}} if section in ("TEE", "CELLS") else {}
    content = {"members": [member | keys | {"forces": forces}]} | own | (project or {})
    return keiryo.check(content, all_cases=all_cases)


def checks(section, forces, project=None, **keys):
    return {check.check: check for check in run(section, [forces], project, **keys).checks}


def values(name, section, forces, project=None, **keys):
    return checks(section, forces, project, **keys)[name].values


def box(H, B, t):
    """A, Ix, Iy and Bredt's J."""
    h, b = H - 2 * t, B - 2 * t
    J = 2 * t * (H - t) ** 2 * (B - t) ** 2 / (H + B - 2 * t)
    return H * B - h * b, (B * H**3 - b * h**3) / 12, (H * B**3 - h * b**3) / 12, J


def euler(I, length):
    return pi**2 * E * I / length**2


def curve(lam, plateau, beta=1.0):
    limit = 1 / sqrt(0.5 * beta)
    nu = min(2.17, 1.5 + 2 / 3 * (lam / limit) ** 2)
    if lam > limit:
        return F / lam**2 / nu
    return beta * (1 - 0.5 * max(0, lam - plateau) / (limit - plateau)) * F / nu


def curve_across(lam, plateau):
    nu = min(2.17, 1.5 + 2 / 3 * (lam / 2) ** 2)
    if lam > 2:
        return F / lam**2 / nu
    return (0.6 - 0.35 * max(0, lam - plateau) / (2 - plateau)) * F / nu


def gamma(b, t, strength=F):
    return b / t * sqrt(strength / E)
