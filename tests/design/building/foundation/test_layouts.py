"""Foundations that are not one plain box: courtyards, cut beams, and floors on the ground."""

import pytest

from tests.buildings import checked
from tests.foundations import ON_A_RAFT, stretch


def bodies(project, changes):
    return checked(project, changes).foundation.forces.bodies


def weight(body, part):
    return sum(own.force for own in body.weights if own.part.value == part) / 1e3


def test_a_courtyard_has_no_slab():
    """9 m square, about a yard of 3 m."""
    boxes = [("X0", "X3", "Y0", "Y1"), ("X0", "X3", "Y2", "Y3")]
    boxes += [("X0", "X1", "Y1", "Y2"), ("X2", "X3", "Y1", "Y2")]
    yard = {
        "grid": {axis.lower(): {f"{axis}{n}": 3000 * n for n in range(4)} for axis in "XY"},
        "storeys": [{"id": "1F", "height": 3000}],
        "floors": None,
        "roofs": [{"span": "y", "dead": 500, "x": box[:2], "y": box[2:]} for box in boxes],
        "walls": [
            stretch("Y0..Y3", "X0", "X3", type="W"),
            stretch(["X0", "X3"], "Y0", "Y3", type="W"),
            stretch(["X1", "X2"], "Y1", "Y2", type="W"),
        ],
    }
    (body,) = bodies(ON_A_RAFT, yard)
    assert body.plan.area == pytest.approx(9150**2 - 2850**2)
    assert sorted(bay.fixed for bay in body.bays) == [(0, 0), (0, 0), (2, 0), (2, 0)]
