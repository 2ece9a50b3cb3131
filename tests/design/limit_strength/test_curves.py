"""The limit strength calculation on curves whose answers follow in closed form."""

from dataclasses import replace
from math import pi, sqrt

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.linalg import eigh

from keiryo import InputError, write_report
from keiryo.calc.check import Check, Rule, Status
from keiryo.calc.text import Text
from keiryo.design.limit_strength.check import check_limit_strength, find_damage_limit
from keiryo.design.limit_strength.curve import CapacityCurve, StoreyMass
from keiryo.design.results import Results
from keiryo.project.blocks.limit_strength import LimitStrength
from keiryo.project.context import Context
from keiryo.project.load import load_project
from keiryo.rules.limit_strength import clauses, formulas

G, HEIGHT, MASS = 9.80665, 3000, 100
RULE = Rule("member", clauses.DAMAGE, Text("部材", "Member"))
ENDING = Text("終点", "the last point")


def rated(ratio, subject="C1"):
    return Check(subject, RULE, Status.OK if ratio <= 1 else Status.NG, ratio)


def context_of(Z=1.0, ground=2, **project):
    return Context(load_project({"site": {"Z": Z, "ground": ground}, **project}))


def calculate(
    drifts,
    shears,
    allowable,
    masses=(MASS,),
    context=None,
    relaxed=False,
    undeclared=False,
    **options,
):
    """`drifts` in mm and `shears` in kN have a row a point, after the origin."""
    drifts, shears = (
        np.vstack([np.zeros(len(masses)), np.reshape(rows, (-1, len(masses)))])
        for rows in (drifts, shears)
    )
    curve = CapacityCurve("X+", drifts.cumsum(axis=1), 1000 * shears, drifts / HEIGHT, ENDING)
    levels = [StoreyMass(f"{n}F", HEIGHT, 1000 * G * mass) for n, mass in enumerate(masses, 1)]

    def checks(direction, shear):
        return allowable(shear) if callable(allowable) else [rated(shear / 1000 / allowable)]

    return check_limit_strength(
        context or context_of(),
        levels,
        [curve],
        checks,
        LimitStrength(**options),
        relaxed_drift=relaxed,
        undeclared_joints=undeclared,
    )


def yielding(strength, at, **more):
    """One mass on an elastic, perfectly plastic spring."""
    return calculate([at, 200], [strength, strength], strength / 2, **more)


def period(drift, shear):
    return 2 * pi * sqrt(MASS * drift / 1000 / shear)


@pytest.mark.parametrize(("tight", "gamma"), [(False, 0.2), (True, 0.25)])
def test_one_yielding_mass(tight, gamma):
    found = yielding(600, 10, context=context_of(Z=0.9), tight_joints=tight)
    damage, drift, safety, leaning = found.checks
    assert damage.values["Td"] == pytest.approx(period(10, 600))
    assert damage.ratio == pytest.approx(1.6 * MASS * 0.8 * 0.9 * 1.5 / 300, rel=3e-4)
    assert drift.values["theta"] == pytest.approx(1.6 * MASS * 0.8 * 0.9 * 1.5 / 60 / HEIGHT)
    # The drift reaches 1/75 at 40 mm, four times that at yield.
    Fh = 1.5 / (1 + 10 * (gamma / 2 + 0.05))
    assert [safety.values[name] for name in ("Ts", "Df", "Fh")] == pytest.approx(
        [period(40, 600), 4, Fh]
    )
    assert safety.ratio == pytest.approx(8 * MASS * 0.8 * Fh * 0.9 * 1.5 / 600)
    assert leaning.ratio == pytest.approx(safety.ratio + MASS * G / 75 / 600)
    assert [check.case for check in found.checks] == ["X+"] * 4


@pytest.mark.parametrize(("share", "counts"), [(0.999, True), (1.001, False)])
def test_p_delta_counts_above_two_percent_of_the_strength(share, counts):
    found = yielding(share * MASS * G / 75 / 0.02, 10)
    assert bool(found.directions[0].p_delta) is counts


def test_the_verdict_turns_where_strength_equals_demand():
    needed = 8 * MASS * 0.8 * 0.6 * 1.5
    assert [yielding(needed * k, 10).checks[2].status for k in (1.001, 0.999)] == ["ok", "ng"]


def test_the_response_lies_where_damping_brings_the_demand_down_to_the_strength():
    h = (1.5 / (700 / 960) - 1) / 10
    ductility = 1 / (1 - (h - 0.05) / 0.2) ** 2
    assert yielding(700, 10).directions[0].response.value("Delta_s") == pytest.approx(
        10 * ductility
    )
    assert yielding(500, 10).directions[0].response is None
    elastic = yielding(2000, 30).directions[0].response
    assert elastic.value("Qs") == pytest.approx(960)


@pytest.mark.parametrize(
    ("T", "bedrock", "p", "Gs"),
    [
        (0.08, 5.6, 0.9, (1.5, 1.5, 1.5)),
        (0.3, 8, 0.8, (1.5, 1.5, 1.5)),
        (0.6, 8, 0.8, (1.44, 1.5, 1.5)),
        (0.8, 6.4, 0.8, (1.35, 1.875, 1.875)),
        (1.0, 5.12, 0.8, (1.35, 2.025, 2.34375)),
        (2.0, 2.56, 0.8, (1.35, 2.025, 2.7)),
    ],
)
def test_each_branch_of_the_spectra(T, bedrock, p, Gs):
    shear = MASS * 0.02 * (2 * pi / T) ** 2
    for ground, amplification in zip((1, 2, 3, None), (*Gs, Gs[2]), strict=True):
        damage, _, safety, *_ = calculate(
            [20], [shear], shear, context=context_of(ground=ground)
        ).checks
        assert safety.values["Qsni"] == pytest.approx(bedrock * MASS * p * amplification)
        assert damage.values["Qdni"] == pytest.approx(safety.values["Qsni"] / 5)


@pytest.mark.parametrize("ground", [1, 2, 3])
@pytest.mark.parametrize("bedrock", [formulas.damage_spectrum, formulas.safety_spectrum])
def test_the_demand_spectra_are_continuous(ground, bedrock):
    demand = yielding(600, 10, context=context_of(ground=ground)).demand
    assert (
        np.abs(np.diff(np.log(demand.spectrum(bedrock, np.linspace(0.01, 3, 30_000))))).max() < 1e-3
    )


@pytest.mark.parametrize(
    ("storeys", "p"), [(1, 0.8), (2, 0.85), (3, 0.9), (4, 0.95), (5, 1), (8, 1)]
)
def test_a_push_in_the_first_mode_gives_the_eigenvalue_and_the_modal_forces(storeys, p):
    masses, springs = np.linspace(100, 60, storeys), np.linspace(60, 40, storeys) * storeys
    to_drifts = np.eye(storeys) - np.eye(storeys, k=-1)
    squares, modes = eigh(1000 * to_drifts.T @ np.diag(springs) @ to_drifts, np.diag(masses))
    mode = abs(modes[:, 0])
    drifts = to_drifts @ mode * 50
    found = calculate(drifts, springs * drifts, 1e9, masses)
    sheet = found.directions[0].damage.sheet
    assert sheet.value("Td") == pytest.approx(2 * pi / sqrt(squares[0]))
    forces = p * 1.6 * 1.5 * masses * mode * (masses @ mode)
    assert sheet["Qdni"] == pytest.approx(np.cumsum(forces[::-1])[::-1])
    assert np.ptp(sheet["ratio"]) == pytest.approx(0, abs=1e-9)


def test_three_quarters_of_the_mass_always_count():
    found = calculate([1, 19], [300, 200], 300, masses=(100, 20))
    sheet = found.directions[0].damage.sheet
    assert sheet.value("Mud") == pytest.approx(500**2 / 8100)
    assert sheet.value("Qdni") == pytest.approx(0.85 * 0.75 * 120 * 1.6 * 1.5)


def test_the_safety_limit_is_the_first_storey_at_its_drift_or_the_end_of_the_curve():
    def safety(last, **more):
        found = calculate([[5, 10], last], [[400, 200], [500, 250]], 300, (50, 50), **more)
        limit = found.directions[0].safety
        return limit.sheet.value("Qs"), limit.cause.en

    assert safety([45, 70]) == (pytest.approx(450), "The drift angle of 2F reaches 1/75")
    assert safety([20, 30]) == (500, "the last point")
    assert safety([45, 70], safety_drift="1/120")[0] == pytest.approx(425)
    assert safety([45, 70], safety_drift="1/50")[0] == pytest.approx(450)
    relaxed = context_of(overrides={"1457.safety_drift": 0.02})
    assert safety([45, 70], context=relaxed)[0] == pytest.approx(400 + 100 * 5 / 6)


def test_the_drift_limit_may_be_relaxed():
    strict, relaxed = (yielding(400, 35, relaxed=flag).checks[1] for flag in (False, True))
    assert (strict.status, relaxed.ratio) == ("ng", pytest.approx(strict.ratio * 120 / 200))


def test_the_damage_limit_allows_for_gravity_that_adds_or_relieves():
    def checks(shear):
        uplift = max(0, shear / 100 - 2)
        slender = Check("C1", replace(RULE, detailing=True), Status.NG, 3)
        return [rated(0.5 + shear / 1000), rated(uplift, "hold-down"), slender]

    found = find_damage_limit(checks, 2000)
    assert 299.9 < found.base_shear <= 300 + 1e-6
    assert found.cause.subject == "hold-down"


def test_a_building_that_gravity_overstresses_has_no_damage_limit_strength():
    assert calculate([10, 50], [900, 900], lambda _: [rated(1.01)]).checks[0].status == "ng"


def test_the_damage_limit_is_no_higher_than_the_curve():
    assert calculate([10, 50], [900, 900], 5000).checks[0].values["Qdi"] == pytest.approx(900)


def test_an_unchecked_member_leaves_both_limits_unchecked():
    def checks(shear):
        return [rated(shear / 5e5), Check("G7", RULE, Status.UNCHECKED)]

    damage, _, safety = calculate([10, 50], [900, 900], checks).checks
    assert (damage.status, safety.status) == ("unchecked", "unchecked")
    assert "G7" in damage.note.en
    assert "G7" in safety.note.en


def test_yielding_counts_only_where_the_joints_are_declared_to_allow_it():
    assert "ductile_joints" in yielding(900, 10, undeclared=True).checks[2].note.en
    assert yielding(900, 10, undeclared=True).checks[2].status == "unchecked"
    assert yielding(300, 10, undeclared=True).checks[2].status == "ng"
    assert calculate([10], [1000], 500, undeclared=True).checks[2].status == "ok"


@pytest.mark.parametrize(("drifts", "shears"), [([], []), ([50], [0])])
def test_a_building_that_bears_no_lateral_force_never_passes(drifts, shears):
    assert {check.status for check in calculate(drifts, shears, 1).checks} == {"unchecked"}


def test_the_zone_factor_is_required():
    with pytest.raises(InputError, match=r"site\.Z"):
        yielding(600, 10, context=context_of(Z=None))


@settings(max_examples=15)
@given(st.floats(50, 3000), st.floats(1.01, 2), st.floats(1, 60), st.sampled_from([1, 2, 3]))
def test_a_stronger_spring_of_the_same_yield_drift_is_never_worse(strength, more, at, ground):
    weaker, stronger = (
        yielding(Q, at, context=context_of(ground=ground)).checks[:3]
        for Q in (strength, more * strength)
    )
    assert all(b.ratio <= a.ratio * (1 + 1e-3) for a, b in zip(weaker, stronger, strict=True))


def test_the_report_plots_the_spectra_and_says_what_set_each_limit(tmp_path):
    context = context_of()
    outcomes = (yielding(700, 10, context=context), calculate([], [], 1, context=context))
    write_report(Results(context.source, outcomes), tmp_path / "report.html", "en")
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    for words in ("Very rare, h = 0.15", "C1 reaches its", "1F reaches 1/75", "ended before"):
        assert words in page
