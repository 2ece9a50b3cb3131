"""Contact pressure and stability, against closed forms."""

import numpy as np
import pytest

import keiryo
from keiryo.calc.term import Term
from keiryo.design.footings.ground import LoadedBase, check_ground
from keiryo.design.verdicts import Case
from keiryo.model.plan import Plan
from keiryo.project.context import Context
from keiryo.project.load import load_mapping
from tests.design.footings.pads import DRY, U, W, checks, project, value

WET = DRY | {"water_depth": 0}
HUNDRED = {"N": 100 - W}


@pytest.mark.parametrize(
    ("forces", "e", "peak"),
    [
        ({}, 0, 100 / 1.92),
        ({"Mx": 13, "Q": 10}, 200, 100 / 1.92 * 1.75),
        ({"Mx": -8, "My": 6}, 100, 100 / 1.92 * 1.6),
        ({"Mx": 50}, 500, 200 / (3 * 1.2 * 0.3)),
        ({"My": -33, "Qx": -10}, 400, 200 / (3 * 1.6 * 0.2)),
        ({"Mx": 48, "My": 36}, 600, 600 / (4 * 0.32 * 4 * 0.24)),
    ],
)
def test_pressure_leaves_out_buoyancy(forces, e, peak):
    found = checks(HUNDRED | forces, WET)["contact_pressure"]
    assert found.values == pytest.approx({"sigma_max": peak, "qa": 200, "e": e})
    is_solved = "sigma_s" in [step.name for step in found.steps()]
    assert is_solved == (e == 600)


@pytest.mark.parametrize(
    ("name", "term", "at_limit", "more"),
    [
        ("contact_pressure", "long", {"N": 192 - W}, "N"),
        ("contact_pressure", "ultimate", {"N": 384 - W}, "N"),
        ("base_eccentricity", "long", HUNDRED | {"Mx": 160 / 6}, "Mx"),
        ("base_eccentricity", "short", HUNDRED | {"My": 40}, "My"),
        ("base_eccentricity", "short", HUNDRED | {"My": 20, "Mx": 160 / 6}, "My"),
        ("base_uplift", "short", {"N": -(W - U) / 1.5}, "N"),
        ("base_uplift", "ultimate", {"N": -(W - U)}, "N"),
        ("sliding", "short", HUNDRED | {"Q": 0.2 * (100 - U), "Qx": 0.8 * (100 - U) / 3}, "Q"),
        ("sliding", "ultimate", HUNDRED | {"Q": 0.5 * (100 - U)}, "Q"),
        ("overturning", "short", HUNDRED | {"Mx": (100 - U) * 0.8 / 1.5}, "Mx"),
        ("overturning", "ultimate", HUNDRED | {"My": -(100 - U) * 0.6}, "My"),
        ("overturning", "short", {"N": -4, "Mx": (W - U) * 0.8 / 1.5 - 4 * 0.8}, "Mx"),
    ],
)
def test_both_sides_of_each_limit(name, term, at_limit, more):
    for factor, status in ((0.999, "ok"), (1.001, "ng")):
        forces = at_limit | {"term": term, more: factor * at_limit[more]}
        assert checks(forces, WET)[name].status == status


@pytest.mark.parametrize("soil", [DRY, None])
@pytest.mark.parametrize("forces", [HUNDRED | {"Mx": 80}, {"N": -W}, {"N": -50, "Mx": 5, "Q": 1}])
def test_a_base_that_cannot_stand_fails_whatever_the_soil(forces, soil):
    results = keiryo.check(project(forces, soil))
    (found,) = (check for check in results.checks if check.check == "contact_pressure")
    assert (found.status, bool(found.note)) == ("ng", True)
    assert "NaN" not in results.to_json("en")


def test_water_and_friction_are_asked_for_only_where_they_decide():
    def sliding(Q):
        return checks(HUNDRED | {"Q": Q, "Mx": -0.7 * Q}, {"qa": 100})["sliding"]

    assert sliding(17).ratio == pytest.approx(1.5 * 17 / (0.3 * (100 - U)))
    assert sliding(25).missing == [("soil", "friction")]
    assert sliding(47).status == "ng"
    assert checks({"N": -15}, {"qa": 100})["base_uplift"].missing == [("soil", "water_depth")]


def test_water_part_way_up():
    found = checks({"N": -5}, DRY | {"water_depth": 350})["base_uplift"]
    assert found.ratio == pytest.approx(7.5 / (W - U / 2))


def test_a_weight_off_centre_resists_with_no_safety_factor():
    found = checks({"N": 50, "Mx": 40}, offset=[0, 300])
    assert found["contact_pressure"].values["e"] == pytest.approx(1000 * (40 - 15) / (50 + W))
    assert found["overturning"].ratio == pytest.approx(1.5 * 40 / (50 * 1.1 + W * 0.8))


def on(plan, N, M, soil=DRY, **keys):
    base = LoadedBase(
        **{"id": "R", "entry": ("footings", 0), "plan": plan, "depth": 500, "volume": 0} | keys,
        cases=[Case("C", Term.LONG)],
        N=np.array([N * 1e3]),
        H=np.zeros((1, 2)),
        M=np.array([M]) * 1e6,
        weight=np.array([1e3]),
    )
    ground = check_ground(Context(load_mapping(project(soil=soil))), base)
    return {check.check: check for check in ground.checks}


RING = Plan.box((0, 6_000), (0, 4_000)) - Plan.box((500, 5_500), (500, 3_500))


def test_a_ring_of_strips():
    area, modulus = 24 - 15, (4 * 6**3 - 3 * 5**3) / 12 / 3
    found = on(RING, 180, (100, 0))
    assert found["contact_pressure"].values["sigma_max"] == pytest.approx(
        180 / area + 100 / modulus
    )
    assert found["base_eccentricity"].ratio == pytest.approx(100 / modulus / (180 / area))
    assert found["overturning"].ratio == pytest.approx(1.5 * 100 / (180 * 3))


def test_an_ell_bends_about_its_principal_axes_and_tips_over_its_hull():
    """Three squares of 3 m: I = 74.25 and Ixy = −27 m⁴, so 47.25 m⁴ along the diagonal."""
    ell = Plan.box((0, 6_000), (0, 6_000)) - Plan.box((3_000, 6_000), (3_000, 6_000))
    found = on(ell, 540, (100, 100))
    assert found["contact_pressure"].values["sigma_max"] == pytest.approx(20 + 100 / 47.25 * 4)
    assert found["base_eccentricity"].ratio == pytest.approx(100 / 47.25 * 5 / 20)
    assert found["overturning"].ratio == pytest.approx(1.5 * 200 / (540 * 4))


def test_the_width_of_strips_in_the_bearing_formula():
    soil = {"phi": 28, "c": 10, "gamma_below": 18, "gamma_above": 17}
    assert value(on(RING, 180, (0, 0), soil)["contact_pressure"], "Be") == pytest.approx(0.5)
    given = on(RING, 180, (54, 0), soil, B=400, L=6_000)["contact_pressure"]
    assert value(given, "Be") == pytest.approx(0.4 * 0.9)


def test_a_base_that_floats():
    assert on(RING, 90, (0, 0), WET, volume=10e9)["base_uplift"].status == "ng"
