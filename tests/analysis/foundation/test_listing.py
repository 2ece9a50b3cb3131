"""The listed parts of a foundation's forces add up to what the checks took."""

from functools import cache

import numpy as np
import pytest

from keiryo.analysis.foundation import (
    ByCase,
    SoilLoad,
    contact,
    edge_pressure,
    lap_length,
    listed_weights,
    lying_on_base,
    section_lengths,
    shaken_parts,
    span_ground,
    standing_loads,
    statics,
    wall_ends,
)
from tests.buildings import checked, find
from tests.foundations import ON_A_RAFT, ON_STRIPS

PROJECTS = {"raft": ON_A_RAFT, "strips": ON_STRIPS}


@cache
def founded(kind):
    outcome = checked(PROJECTS[kind]).foundation
    return outcome, outcome.forces, outcome.bodies[0].body


def beam_on(body, name):
    return next(own for own in body.beams if own.beam.id == name)


def test_the_weights_of_strips_as_layers():
    _, forces, body = founded("strips")
    layers = {own.weight.part.value: own.layer for own in listed_weights(forces, body)}
    assert layers["base"] == pytest.approx((24e-6, 150))
    assert layers["stems"] == pytest.approx((24e-6, 400 + 300 - 150))
    assert layers["backfill"] == pytest.approx((16e-6, 300 - 150))
    assert layers["ground floor"] is None
    assert [*section_lengths(forces).values()] == [2 * (6000 + 4000)]
    assert lap_length(forces.model.block.stem) == 40 * 13


def test_what_lies_on_the_base_is_not_the_floor_on_its_beams():
    parts = lying_on_base(founded("strips")[2], 0, surely=True)
    assert [weight.part.value for weight in parts] == ["base", "backfill"]


@pytest.mark.parametrize("kind", PROJECTS)
def test_the_shaking_is_a_tenth_of_the_weights_at_half_the_height(kind):
    outcome, forces, body = founded(kind)
    row = [case.name for case in outcome.cases].index("G+P+KX")
    H, height = 0.1 * sum(shaken_parts(body)), 400 + forces.model.block.depth
    found = ByCase(forces).on_body(body, [0, row])
    shaking = found.addends[-1]
    assert shaking.forces == pytest.approx((0, H, 0, H * height / 2, 0))
    assert shaking.factors.tolist() == [0, 1]
    assert found.rests == pytest.approx(0, abs=1)


def test_the_standing_loads_are_no_less_than_those_that_balance():
    _, forces, body = founded("raft")
    total = sum(load.long * (load.place.length or 1) for load in standing_loads(forces))
    assert 1 - 1e-9 <= total / body.from_above.N[0] < 1.1


def test_a_plane_that_lifts_a_third_of_the_raft():
    _, _, body = founded("raft")
    plane = np.array([1025e-6, 1e-6, 0])
    found = contact(body, plane, 0, 4)
    assert sorted(found.corners.values()) == pytest.approx([0, 0, 4100e-6, 4100e-6])
    widths = [band.area / 4150 for band in found.bands]
    assert widths == pytest.approx([4100, 3075, 2050, 1025])
    edge = beam_on(body, "FG/Y1/X1~X2").beam.segment
    assert edge_pressure(body, plane, 0, edge).rigid == pytest.approx((0, 4025e-6))


def test_nothing_presses_under_a_base_that_tips():
    assert contact(founded("raft")[2], np.full(3, np.nan), 0, 4)[:2] == ({}, [])


@pytest.mark.parametrize("kind", PROJECTS)
def test_statics_by_hand_from_the_listed_loads(kind):
    outcome, _, body = founded(kind)
    for row in np.random.default_rng(1).choice(len(outcome.cases), 6).tolist():
        for own in body.beams:
            found, Q, M = statics(own, row), 0.0, 0.0
            net = found.ground - found.above - found.own
            for n, x in enumerate(found.x):
                if n:
                    h, (near, far) = x - found.x[n - 1], net[n - 1]
                    M += Q * h + h**2 * (2 * near + far) / 6
                    Q += h * (near + far) / 2
                Q, M = Q + found.crossings[n] - found.points[n], M + found.couples[n]
                assert found.Q[n, 1] == pytest.approx(Q, abs=1e-2)
                assert found.M[n, 1] == pytest.approx(M, abs=10)
            assert np.abs(found.M).max() == pytest.approx(np.abs(own.diagram.M[..., row]).max())


@pytest.mark.parametrize("kind", PROJECTS)
def test_the_ground_behind_the_customary_load(kind):
    outcome, forces, body = founded(kind)
    check = find(outcome, "FG/Y1/X1~X2", "foundation_beam_top")
    taken = SoilLoad(*(check.working.sheet.value(n, check.working.row) for n in SoilLoad._fields))
    row = [case.name for case in outcome.cases].index(check.case)
    ground = span_ground(forces, beam_on(body, check.subject), row, taken)
    assert ground.span == (2000, 4000)
    assert [term.influences.tolist() for term in ground.terms] == [[0, 1], [1, 0]]
    assert sum(term.part for term in ground.terms) == pytest.approx(taken.be)
    assert max(ground.mean, ground.along) == pytest.approx(taken.sigma)


def test_the_end_forces_of_two_walls():
    _, forces, body = founded("raft")
    storey = forces.arrivals.path.model.layouts[0]
    found = [own[1:] for own in wall_ends(beam_on(body, "FG/Y1/X1~X2").beam, storey)]
    assert found == [((0, 2000), 8 * 3000, 8000), ((4000, 6000), 8 * 3000, 8000)]
