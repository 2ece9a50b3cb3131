"""One isolated footing, 1.2 × 1.6 m and 0.7 m deep, which weighs 26.88 kN."""

import keiryo

DRY = {"qa": 100, "water_depth": 9_000, "friction": 0.5}
PAD = {
    "id": "F1",
    "B": 1200,
    "L": 1600,
    "depth": 700,
    "thickness": 300,
    "pedestal": [400, 400],
    "unit_weight": 20,
    "Fc": 21,
    "bars": "D13@200",
}
W = 26.88
U = 9.8 * 1.2 * 1.6 * 0.7
"""Its buoyancy, with water up to ground level."""


def project(forces=None, soil=DRY, **keys):
    rows = [{"case": "C", "term": "short"} | ({"N": 60} if forces is None else forces)]
    entry = {k: v for k, v in (PAD | {"forces": rows} | keys).items() if v is not None}
    return {"keiryo": 1, "footings": [entry], **({"soil": soil} if soil else {})}


def checks(forces=None, soil=DRY, **keys):
    """By name."""
    return {check.check: check for check in keiryo.check(project(forces, soil, **keys)).checks}


def value(check, name):
    return check.working.sheet.value(name, check.working.row)
