"""Foundations for the buildings of `tests.buildings`."""

from tests.buildings import HOUSE, SHED, checked, varied

SOIL = {"qa": 50, "friction": 0.5, "water_depth": 3000, "gamma_above": 16}
STEM = {"width": 150, "height": 400, "top": "2-D13", "bottom": "2-D13", "stirrups": "D10@200"}
RAFT = {
    "type": "raft",
    "Fc": 21,
    "depth": 150,
    "thickness": 150,
    "bars": "D13@200",
    "stem": STEM,
    "ground_floor": {"dead": 500, "live": "dwelling"},
}
STRIPS = RAFT | {"type": "strip", "depth": 300, "width": 500}
PAD = {"id": "F1", "B": 1200, "L": 1200, "depth": 700, "thickness": 300, "pedestal": [400, 400]}
PAD |= {"Fc": 21, "bars": "D13@200", "pedestal_bars": "8-D13", "pedestal_hoops": "D10@150"}


def founded(project, foundation):
    return varied(project, {"/soil": SOIL, "base_height": 400, "foundation": foundation})


ON_A_RAFT, ON_STRIPS = founded(HOUSE, RAFT), founded(HOUSE, STRIPS)
"""6 × 4 m, with a beam along each side."""
SHED_ON_STRIPS, SHED_ON_PADS = founded(SHED, STRIPS), founded(SHED, {"footings": [PAD]})


def stretch(line, start, end, **keys):
    return {"line": line, "from": start, "to": end, **keys}


SYMMETRIC = {"walls.0": stretch("Y1", "X1", "X2", type="W")}


def every_case(project, changes=None):
    return checked(project, changes, all_cases=True)


def sheet_of(outcome, subject, name, case="G+P"):
    (check,) = (c for c in outcome.checks if (c.subject, c.check, c.case) == (subject, name, case))
    return lambda name: check.working.sheet.value(name, check.working.row)
