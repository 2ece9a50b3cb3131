"""Where the bars of a stem lie, and what the forces on a foundation are made of."""

import numpy as np
import pytest

from keiryo.analysis.building import continuous_runs, drag_on, equilibrium
from keiryo.analysis.foundation import FreeBody, case_moments, stem_sums, wall_effects
from keiryo.analysis.foundation.horizontal import worst_push
from keiryo.design.building.foundation.point_loads import point_terms
from keiryo.model import stem_bars
from keiryo.project.blocks.building.foundation import Foundation
from tests.examples import checked
from tests.foundations import RAFT, STEM


def building(kind):
    return checked(kind).outcomes[0]


@pytest.fixture(scope="module")
def forces():
    return building("house").foundation.forces


def beam_named(forces, name):
    return next(own for own in forces.bodies[0].beams if own.beam.id == name)


@pytest.mark.parametrize(
    ("changes", "upright", "width"),
    [
        ({}, 40 + 5, 2 * 40 + 10 + 2 * 13 + 32),
        ({"top": "1-D13", "bottom": "1-D13"}, (150 - 13) / 2 - 5, 2 * 40 + 10 + 13),
        ({"top": "1-D13"}, 40 + 5, 2 * 40 + 10 + 2 * 13 + 32),
        ({"width": 140}, (140 - 13) / 2 - 5, 2 * 40 + 10 + 13),  # one above the other
        ({"width": 105}, 40 + 5, 2 * 40 + 10 + 13),  # the cover keeps them off the middle
        ({"width": 300, "closed": True}, 40 + 5, 2 * 40 + 2 * 10 + 2 * 13 + 32),
    ],
)
def test_upright_bars_lie_outside_the_main_bars(changes, upright, width):
    block = Foundation.model_validate(RAFT | {"stem": STEM | changes})
    bars = stem_bars(block.stem, block)
    assert (bars.upright, bars.least_width) == (upright, width)


def test_the_grillage_takes_the_overturning_of_every_storey(forces):
    row = forces.arrivals.row_named("G+P+(WY+1)")
    terms = point_terms(forces, beam_named(forces, "FG/X2/Y1~Y3").beam, row)
    found = [term.load for term in terms if term.x == 4550]
    by_hand = [-9000 * 550 / 2730, -9000 * 2800 / 2730, -4148 * 2858 / 2730]
    assert found == pytest.approx(by_hand, rel=1e-3)


@pytest.mark.parametrize("case", ["G+P", "G-KX", "G+(WY+2)"])
def test_the_terms_add_up_to_the_point_loads(forces, case):
    row = forces.arrivals.row_named(case)
    own = beam_named(forces, "FG/Y1/X1~X4")
    sums = {}
    for x, load in own.applied.points:
        sums[x] = sums.get(x, 0) + load[row]
    terms = point_terms(forces, own.beam, row)
    listed = {x: sum(term.load for term in terms if term.x == x) for x in sums}
    assert listed == pytest.approx(sums, abs=15)


def test_the_customary_forces_of_a_wall_at_one_end(forces):
    beam, T = beam_named(forces, "FG/X2/Y1~Y3").beam, 7.8 * 2800
    found = wall_effects(beam, forces.arrivals.path.model.layouts[0], [(0, 7280)])
    assert found == (pytest.approx(T * 2730 / 7280), 4550, [], pytest.approx(T))


def test_the_hand_sums_are_the_customary_forces_that_were_checked(forces):
    storey, outcome = forces.arrivals.path.model.layouts[0], building("house").foundation
    beam = beam_named(forces, "FG/X1/Y1~Y3").beam
    R, x, passed, T = wall_effects(beam, storey, [beam.segment.extent])
    own = {c.check: c.working for c in outcome.checks if c.subject == beam.id}
    top, shear = own["foundation_beam_top"], own["foundation_beam_shear"]
    assert abs(R * x - sum(F * c for F, c in passed)) == pytest.approx(
        top.sheet.value("Mw", top.row)
    )
    assert abs(R - T) == pytest.approx(shear.sheet.value("Qw", shear.row))


def test_an_earthquake_tips_the_raft_by_the_storey_shears_alone(forces):
    dead, quake = case_moments(forces, forces.bodies[0], [forces.arrivals.row_named("G-KX")])
    assert (dead.case.name, quake.case.name) == ("G", "KX")
    by_hand = [(33_160, 3001), (66_970, 2800), (66_970, 550)]
    assert np.array(quake.pushes) == pytest.approx(np.array(by_hand), rel=1e-3)
    assert quake.eccentric == pytest.approx(0, abs=1)


def test_the_sums_of_the_stems(forces):
    areas = np.array([150 * 41_260, 300 * 600, 180 * 14_560])
    assert stem_sums(forces.bodies[0]) == pytest.approx((areas.sum(), areas @ [420, 250, 470]))


def test_the_parts_of_the_push_on_a_metre():
    lines = [((0, 3000), -np.ones((2, 1))), ((3000, 6000), -2 * np.ones((2, 1)))]
    body = FreeBody((0, 6000), 1, lines, [(2500, np.array([-900.0]))])
    assert worst_push(body, [(0, 6000)], 0) == (2400, (2500, 3500), [(1, 500), (2, 500)], [900])


def test_the_factor_on_continuous_purlins():
    """Spans of 1.5, 1.5 and 2 m up to the ridge, by the equation of three moments."""
    (run,) = continuous_runs(building("shed").path)
    M = np.linalg.solve([[6, 1.5], [1.5, 7]], [2 * 1.5**3 / 4, (1.5**3 + 2**3) / 4])
    assert run.factors[2] == pytest.approx(1 + ((M[1] - M[0]) / 1.5 + M[1] / 2) / 1.75)


def test_raised_suction_on_a_windward_roof_is_owned_up_to():
    assert equilibrium(building("shed").path).shortfall == pytest.approx(
        1 - 78.78 / 79.03, abs=2e-4
    )
    assert equilibrium(building("house").path).shortfall == pytest.approx(0, abs=1e-9)


def test_the_wind_on_an_exposed_column():
    path = building("carport").path
    found = drag_on(path.context, path.model, path.actions.wind, "C1")
    assert found == pytest.approx((160, 828 * 2 * 0.16 / 1000), rel=1e-3)
