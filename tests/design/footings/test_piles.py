"""Piles, against hand calculations from 告示1113 and 令90."""

from math import hypot, pi, sqrt

import numpy as np
import pytest

import keiryo
from keiryo.calc.errors import InputError
from keiryo.calc.term import Term
from keiryo.design.footings import FootingDemand
from keiryo.design.footings.piles import check_pile
from keiryo.design.verdicts import Case
from keiryo.project.context import Context
from keiryo.project.load import load_project

PIPE = {"section": "P-114.3x6", "material": "STK400", "length": 3000, "Ra": 30}
TESTS = {"push": [36, 30, 33], "pull": [21, 24, 27], "side": [9, 10, 12]}
SCREW = {"method": "screw", "section": "P-76.3x4", "material": "STK400", "length": 1600}
SCREW |= {"tests": TESTS, "side_height": 300}
LAYERS = [{"thickness": 2000, "Ns": 35, "liquefiable": False}, {"thickness": 3000, "qu": 250}]
BORED = {"method": "cement-milk", "diameter": 400, "length": 5000, "N": 70, "layers": LAYERS}
SAND = {"phi": 30, "gamma_above": 18, "water_depth": 9000}
AREA, FRICTION = pi * 0.04, (10 / 3 * 30 * 2 + 200 * 3 / 2) * pi * 0.4


def project(pile, soil=None, term="short", **forces):
    footing = {"id": "P", "type": "pile", "pile": pile}
    footing["forces"] = [{"case": "C", "term": term, **forces}]
    return {"keiryo": 1, "soil": soil, "footings": [footing]}


def run(*given, **forces):
    results = keiryo.check(project(*given, **forces))
    return {check.check: check for check in results.checks if check.subject == "P"}


def asked(check):
    return [".".join(map(str, path)).removeprefix("footings.0.pile.") for path in check.missing]


def standing(pile, rise, N=0.0, Q=0.0, M=0.0):
    context = Context(load_project(project(pile, SAND, N=1)))
    demand = FootingDemand(
        id="P",
        design=context.project.footings[0],
        cases=[Case("C", Term.SHORT)],
        N=np.array([N * 1e3]),
        Q=np.array([[0, Q * 1e3]]),
        M=np.array([[0, M * 1e6]]),
        rise=rise,
    )
    return {check.check: check for check in check_pile(context, demand).checks}


def test_a_contractors_sheet_is_enough():
    pile = {"section": "P-114.3x4.5", "material": "STK400", "Ra": 30, "certified": True}
    checks = run(pile, None, "long", N=27)
    assert {name: str(check.status) for name, check in checks.items()} == {
        "pile_thrust": "ok",
        "pile_shaft": "ok",
        "pile_wall": "waived",
    }
    assert checks["pile_thrust"].ratio == pytest.approx(0.9)


def test_given_loads_by_term():
    assert run(PIPE, N=30)["pile_thrust"].ratio == pytest.approx(0.5)
    assert run(PIPE | {"Ra_short": 40}, N=30)["pile_thrust"].ratio == pytest.approx(0.75)
    assert run(PIPE | {"tRa": 10}, N=-5)["pile_pull"].ratio == pytest.approx(0.5)
    assert run(PIPE | {"tRa_short": 20}, N=-5)["pile_pull"].ratio == pytest.approx(0.25)
    assert asked(run(PIPE | {"tRa_short": 20}, None, "long", N=-5)["pile_pull"]) == ["tRa"]
    assert asked(run(PIPE, N=-5)["pile_pull"]) == ["tRa"]
    assert asked(run({}, N=5)["pile_thrust"]) == ["Ra"]
    assert asked(run(None, N=5)["pile_thrust"]) == ["footings.0.pile"]


@pytest.mark.parametrize(
    ("method", "qp", "weight"),
    [("driven", 6000, 0), ("cement-milk", 4000, 0), ("cast-in-place", 3000, 24 * AREA * 5)],
)
@pytest.mark.parametrize(("term", "times"), [("long", 1), ("short", 2), ("ultimate", 2)])
def test_the_formula_with_its_limits(method, qp, weight, term, times):
    pile = BORED | {"method": method}
    thrust = run(pile, None, term, N=100)["pile_thrust"].values["Ra"]
    assert thrust == pytest.approx(times * (qp * AREA + FRICTION / 3) - weight)
    pull = run(pile, None, term, N=-10)["pile_pull"].values["Rt"]
    assert pull == pytest.approx(times * 4 / 15 * FRICTION + weight * 14.2 / 24)


def test_a_friction_pile_below_the_limits():
    layers = [{"thickness": 2000, "Ns": 6}, {"thickness": 3000, "qu": 40}]
    pile = BORED | {"N": None, "layers": layers}
    found = run(pile, {"liquefiable": False}, "long", N=10)["pile_thrust"]
    assert found.values["Ra"] == pytest.approx((40 + 60) * pi * 0.4 / 3)
    assert found.steps()


def test_no_friction_in_or_above_a_layer_that_liquefies():
    layers = [{"thickness": 1000, "qu": 90}, {"thickness": 1000, "Ns": 8}, LAYERS[1]]
    pile, Rt = BORED | {"layers": layers}, 8 / 15 * 300 * pi * 0.4
    assert run(pile, N=-100)["pile_pull"].values["Rt"] == pytest.approx(Rt)
    assert asked(run(pile, N=-Rt - 1)["pile_pull"]) == ["layers.1.liquefiable"]


@pytest.mark.parametrize(("closed", "area"), [(True, 114.3**2 / 4), (False, 108.3 * 6)])
def test_an_open_pipe_bears_on_its_steel(closed, area):
    pile = PIPE | {"Ra": None, "method": "driven", "N": 20, "closed_tip": closed}
    assert run(pile, None, "long", N=1)["pile_thrust"].values["Ra"] == pytest.approx(
        2000 * pi * area / 1e6
    )


def test_screw_piles_take_the_least_of_three_tests():
    assert run(SCREW, None, "long", N=5)["pile_thrust"].ratio == pytest.approx(0.5)
    assert run(SCREW, N=-7)["pile_pull"].ratio == pytest.approx(0.5)
    assert run(SCREW, Q=1.8, Qx=2.4)["pile_lateral"].ratio == pytest.approx(0.5)
    assert run(SCREW, Q=1, Mx=0.9)["pile_lateral"].ratio == pytest.approx(0.5)
    two = SCREW | {"tests": TESTS | {"push": [30, 30]}}
    assert run(two, N=5)["pile_thrust"].status == "unchecked"
    assert run(two | {"method": None}, N=5)["pile_thrust"].status == "unchecked"
    assert run(two | {"method": "driven"}, N=5)["pile_thrust"].ratio == pytest.approx(0.25)


def test_nothing_is_inferred_for_liquefied_ground():
    checks = run(SCREW, SAND | {"liquefiable": True}, N=5, Q=1)
    assert {checks[f"pile_{n}"].status for n in ("thrust", "lateral", "shaft")} == {"unchecked"}


def test_side_loads():
    Mu = 18 * 0.1143 * 27 * 3 / 2
    assert run(PIPE, SAND, N=9, Q=2, Mx=1)["pile_lateral"].ratio == pytest.approx(2 * 7 / Mu)
    assert asked(run(PIPE, N=9, Q=2)["pile_lateral"]) == ["Ha_short"]
    assert asked(run(PIPE | {"length": None}, SAND, N=9, Q=2)["pile_lateral"]) == ["length"]
    given = PIPE | {"Ha_short": 4}
    assert run(given, SAND, N=9, Q=2)["pile_lateral"].ratio == pytest.approx(0.5)
    assert asked(run(given, N=9, Q=2, Mx=1)["pile_lateral"]) == ["side_height"]
    assert asked(run(given, None, "long", N=9, Q=2)["pile_lateral"]) == ["Ha"]


def test_the_rusted_pipe():
    A, Z = pi * 107.3 * 5, pi * (112.3**4 - 102.3**4) / 32 / 112.3
    M = 1 + 2 * 2 / 3 * sqrt(4 / (3 * 18 * 0.1143 * 3))
    expected = hypot((20e3 / A + M * 1e6 / Z) / 235, 2 * 4e3 * M / 3 / A / (235 / sqrt(3)))
    assert run(PIPE, SAND, N=20, Q=2, Mx=1)["pile_shaft"].ratio == pytest.approx(expected)


def test_a_thin_wall_lowers_compression_but_not_tension():
    pile, A = PIPE | {"section": "P-200x4"}, pi * 195 * 3
    assert run(pile, None, "long", N=20)["pile_shaft"].ratio == pytest.approx(
        2e4 / A / (0.875 * 235 / 1.5)
    )
    assert run(pile, N=-20)["pile_shaft"].ratio == pytest.approx(2e4 / A / 235)
    assert run(pile | {"section": "P-500x3"}, N=20)["pile_shaft"].status == "unchecked"


def test_without_the_soil_the_moment_is_a_bound():
    pile = PIPE | {"Ha_short": 20}
    assert run(pile, N=9, Q=2)["pile_shaft"].working.sheet.value("Mmax") == pytest.approx(2)
    assert asked(run(pile, N=9, Q=12)["pile_shaft"]) == ["soil.phi", "soil.gamma_above"]


def test_a_standing_pile_buckles():
    slenderness = 2 * (1500 + 1143) / (hypot(112.3, 102.3) / 4)
    fc = 1.5 * 0.277 * 235 / (slenderness / 119.8) ** 2
    found = standing(PIPE, 1500, N=20)["pile_shaft"]
    assert found.ratio == pytest.approx(2e4 / (pi * 107.3 * 5) / fc, rel=2e-3)


def test_the_head():
    assert "pile_head" not in run(PIPE, SAND, N=10, Q=3)
    assert "pile_head" not in standing(PIPE, 500, N=10, Q=2, M=1)
    for forces in ({"N": 10, "Q": 3.1}, {"N": -1}, {"N": 10, "Mx": 1}):
        assert asked(run(PIPE, SAND, **forces)["pile_head"]) == ["head"]
    assert run(PIPE | {"head_elsewhere": True}, N=-1)["pile_head"].shown == "elsewhere"
    rated = PIPE | {"head": {"pull": 10, "shear": 20}}
    assert run(rated, SAND, N=-2, Q=2)["pile_head"].ratio == pytest.approx(0.3)
    assert run(rated, SAND, "long", N=-2, Q=2)["pile_head"].ratio == pytest.approx(0.6)
    assert asked(run(rated, SAND, N=2, Mx=2)["pile_head"]) == ["head.moment"]


def test_a_rated_shaft():
    assert asked(run(BORED, N=10)["pile_shaft"]) == ["shaft"]
    pile = BORED | {"shaft": {"thrust": 400, "shear": 80, "moment": 50}}
    assert run(pile, SAND, N=100, Mx=10)["pile_shaft"].ratio == pytest.approx(0.25 + 0.1 + 0.2)
    assert asked(run(pile, N=-10)["pile_shaft"]) == ["shaft.pull"]


@pytest.mark.parametrize(
    ("changes", "status"),
    [
        ({}, "ok"),
        ({"section": "P-114.3x5.9"}, "unchecked"),
        ({"section": "P-114.3x5.9", "certified": False}, "ng"),
        ({"section": "P-114.3x5.9", "Ra": None, "tests": TESTS}, "waived"),
        ({"section": "P-700x7", "certified": False}, "ok"),
        ({"section": "P-710x7", "certified": False}, "ng"),
    ],
)
def test_the_least_wall(changes, status):
    assert run(PIPE | changes, N=1)["pile_wall"].status == status


@pytest.mark.parametrize(
    ("bars", "count", "ratio"),
    [("6-D13", "ok", "ok"), ("5-D13", "ng", "ok"), ("7-D10", "ok", "ng")],
)
def test_the_least_bars(bars, count, ratio):
    checks = run(BORED | {"method": "cast-in-place", "bars": bars}, N=1)
    assert (checks["pile_bars"].status, checks["pile_bar_ratio"].status) == (count, ratio)
    assert asked(checks["pile_hoops"]) == ["hoops"]


def test_a_precast_pile_is_declared():
    assert asked(run(BORED, N=1)["pile_construction"]) == ["certified"]
    assert run(BORED | {"certified": True}, N=1)["pile_construction"].status == "ok"


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"tests": TESTS}, "Ra"),
        ({"N": 10}, "N"),
        ({"Ra_short": 29}, "Ra_short"),
        ({"diameter": 100}, "diameter"),
        ({"side_height": 100}, "side_height"),
        ({"layers": LAYERS}, "layers"),
        ({"layers": LAYERS[:1], "method": "screw"}, "layers"),
        ({"layers": [{"thickness": 500}]}, "Ns"),
        ({"bars": "6-D13"}, "bars"),
        ({"method": "cast-in-place"}, "section"),
        ({"section": "BOX-100x100x6"}, "section"),
        ({"material": "A6063-T5"}, "material"),
    ],
)
def test_contradictions_are_refused(changes, key):
    with pytest.raises(InputError) as raised:
        run(PIPE | changes, N=1)
    path = raised.value.problems[0].path
    assert (path[:3], path[-1]) == (("footings", 0, "pile"), key)


def test_a_pile_has_no_direction_and_every_check_prints():
    random = np.random.default_rng(16)
    pile = PIPE | {"tRa": 9, "head": {"pull": 9, "shear": 9, "moment": 9}}
    for soil in (SAND, {"c": 30}, SAND | {"c": 10}) * 5:
        N, Q, M, angle = random.uniform(-3, 3, 4).tolist()
        c, s = float(np.cos(angle)), float(np.sin(angle))
        first = run(pile, soil, N=N, Q=Q, Mx=M)
        second = run(pile, soil, N=N, Q=Q * c, Qx=Q * s, Mx=M * c, My=M * s)
        assert {n: k.ratio for n, k in first.items()} == pytest.approx(
            {n: k.ratio for n, k in second.items()}
        )
        assert all(check.steps() for check in first.values())
