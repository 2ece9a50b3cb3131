"""Beams with forces and couples placed on them, and overhangs that are shaken."""

from dataclasses import replace
from random import Random

import numpy as np
import pytest

from keiryo.analysis.continuous_beam import continuous_beam
from keiryo.design.purlins import (
    BeamDemand,
    BeamLoad,
    SpanSurface,
    UnitLoad,
    check_beams,
    deflection_steps,
    peaks_of,
)
from keiryo.project.context import Context
from keiryo.project.load import load_mapping
from tests.design.purlins.cases import JOIST, project

L, A, B = 4000.0, 2400.0, 0.5
G, P = 0.2, 0.9
"""N/mm, of 400 N/m² and a dwelling."""
KEYS = JOIST | {"span": L, "spacing": 500, "self_weight": False, "dead": 400, "live": "dwelling"}


def beam(*loads, keys=None, **placed):
    source = load_mapping(project(**KEYS | (keys or {})))
    demand = replace(BeamDemand.of(source.project.purlins[0]), loads=loads, **placed)
    return check_beams(Context(source, all_cases=True), [demand]).purlins[0]


def peak(checked, name, case):
    row = [each.name for each in checked.loading.combinations].index(case)
    return getattr(peaks_of(checked.forces), name)[row]


def at(x, **sizes):
    return BeamLoad("load", UnitLoad(x, x), **sizes)


def test_a_point_load_on_a_simple_span():
    found = continuous_beam((L,), placed=(UnitLoad(1000, 1000),)).normal
    assert found.R[:, 1] == pytest.approx([0.75, 0.25])
    assert found.M[:, 1].max() == pytest.approx(750)
    assert set(found.Q[:, 1].round(9)) == {0.75, -0.25}
    greatest = 1000 * (L**2 - 1000**2) ** 1.5 / (9 * 3**0.5 * L)
    assert found.EI_delta[:, 1].max() == pytest.approx(greatest, 1e-3)


def test_a_point_load_on_two_spans():
    found = continuous_beam((L, L), placed=(UnitLoad(L / 2, L / 2),)).normal
    assert found.R[:, 2] == pytest.approx([13 / 32, 22 / 32, -3 / 32])
    assert found.M[:, 2].min() == pytest.approx(-3 * L / 32)


@pytest.mark.parametrize("first", [True, False])
def test_a_couple_at_the_tip_of_an_overhang(first):
    tip, sign = (0, -1) if first else (L + A, 1)
    solved = continuous_beam((L,), (A, 0) if first else (0, A), 0, (UnitLoad(tip, tip, True),))
    found, on_overhang = solved.normal, solved.is_overhang[solved.bay]
    assert found.M[on_overhang, 2] == pytest.approx(-sign)
    assert found.R[:, 2] == pytest.approx([-1 / L, 1 / L])
    assert (sign * found.EI_delta[:, 2]).max() == pytest.approx(A * L / 3 + A**2 / 2)


@pytest.mark.parametrize("seed", range(20))
def test_placed_loads_balance_and_obey_maxwell(seed):
    rng = Random(seed)
    spans = tuple(float(rng.randrange(1000, 5000)) for _ in range(rng.randrange(4)))
    overhangs = float(rng.randrange(100, 1500)), float(rng.choice([0, 700]))
    a, b = sorted(map(float, rng.sample(range(int(sum(spans) + sum(overhangs))), 2)))
    placed = UnitLoad(a, a), UnitLoad(b, b), UnitLoad(a, b), UnitLoad(a, a, True)
    solved = continuous_beam(spans, overhangs, 0, placed)
    R, sag = solved.normal.R[:, -4:], solved.normal.EI_delta[:, -4:]
    assert R.sum(axis=0) == pytest.approx([1, 1, 1, 0], abs=1e-9)
    if spans:
        assert solved.supports @ R == pytest.approx([a, b, (a + b) / 2, 1], abs=1e-5)
    assert np.interp(b, solved.x, sag[:, 0]) == pytest.approx(np.interp(a, solved.x, sag[:, 1]))


def test_a_point_load_adds_to_moment_deflection_and_the_web():
    checked = beam(at(L / 2, G=1000, P=2000), keys={"bearing_length": 50})
    assert peak(checked, "sagging", "G+P") == pytest.approx((G + P) * L**2 / 8 + 3000 * L / 4)
    (sag,) = (check for check in checked.checks if "deflection" in check.check)
    EI = 205_000 * checked.member.batch.section.properties.Ix
    expected = (5 * (G + 0.3) * L**4 / 384 + 3000 * L**3 / 48) / EI
    assert sag.values["delta"] == pytest.approx(expected)
    summed = next(step for step in deflection_steps(checked, sag) if step.name == "delta")
    assert summed.numbers is not None
    assert summed.value == pytest.approx(expected)


def test_cleats_do_not_stiffen_the_web_under_a_point_load():
    fixing = {"d": 5, "count": 4, "t": 3.2, "pitch": 20, "edge": 20, "through": "web"}

    def statuses(*loads):
        checks = beam(*loads, keys={"fixing": fixing}).checks
        return {str(check.status) for check in checks if check.check == "web_crippling"}

    assert statuses() <= {"waived"}
    assert statuses(at(L / 2, G=60_000)) & {"ng", "unchecked"}


def test_a_live_load_on_the_span_does_not_hold_the_overhang_down():
    checked = beam(at(L / 2, P=50_000), overhang_end=A)
    assert peak(checked, "uplift", "G+P") == pytest.approx(G * L / 2 - (G + P) * A**2 / 2 / L)


def test_the_push_on_a_handrail_is_short_term_and_acts_both_ways():
    couple = BeamLoad("rail", UnitLoad(L, L, True), H=9e6)
    checked = beam(couple)
    assert [c.name for c in checked.loading.combinations] == ["G+P", "G+P+H", "G+H"]
    assert (peak(checked, "hogging", "G+H"), peak(checked, "hogging", "G+P")) == (-9e6, 0)
    assert peak(checked, "sagging", "G+H") == pytest.approx(9e6)


def test_wind_reaches_a_joist_indoors_through_what_it_holds():
    assert peak(beam(at(L / 2, W=4000)), "uplift", "G+W1") == pytest.approx(G * L / 2 - 2000)


def test_a_load_on_a_slope_is_resolved():
    roof = {"role": "purlin", "slope": 30, "live": None, "wind": "none", "dead": 0}
    checked = beam(at(L / 2, G=1000), keys=roof)
    assert peak(checked, "sagging", "G") == pytest.approx(1000 * 3**0.5 / 2 * L / 4)
    assert peak(checked, "My", "G") == pytest.approx(500 * L / 4)


def test_shaking_acts_on_the_seismic_weight_of_the_overhang_alone():
    checked = beam(at(L + A, G=500), overhang_end=A, shaking=0.9, shaken=(False, False, True))
    w = G + P + 0.9 * (G + 0.3)
    assert peak(checked, "hogging", "G+P+KZ") == pytest.approx(-w * A**2 / 2 - 1.9 * 500 * A)
    root = 0.1 * (G * A**2 / 2 + 500 * A)
    assert peak(checked, "sagging", "G-KZ") == pytest.approx(
        (G * L / 2 - root / L) ** 2 / 2 / G, 1e-3
    )


def test_of_two_overhangs_either_may_be_shaken_alone():
    checked = beam(overhang=A, overhang_end=A, shaking=1.5, shaken=(True, False, True))
    assert peak(checked, "uplift", "G-KZ") == pytest.approx(
        min(0, G * (L / 2 + A) - 1.5 * G * A * (L + A / 2) / L)
    )


def test_live_load_and_snow_lie_on_an_overhang_only_where_adverse():
    outdoors = {"snow": True, "roof_length": A}
    checked = beam(keys=outdoors, overhang_end=A, surfaces={0: SpanSurface()})
    reaction = (G + P) * L / 2 - G * A**2 / 2 / L
    assert peak(checked, "sagging", "G+P+S") == pytest.approx(reaction**2 / 2 / (G + P), 1e-3)
    assert peak(checked, "uplift", "G+P+S") == pytest.approx(
        G * L / 2 - (G + P + 0.3) * A**2 / 2 / L
    )
