"""Embedded posts and blocks, against Broms' equations and hand calculations."""

from importlib.resources import files
from math import hypot, pi, sqrt

import numpy as np
import pytest
import yaml
from scipy.optimize import brentq

import keiryo
from keiryo.calc.errors import InputError

SAND = {"qa": 50, "phi": 30, "gamma_above": 18, "water_depth": 9000, "friction": 0.4}
CLAY = {"qa": 50, "c": 50, "water_depth": 9000, "friction": 0.4}
BARE = {"qa": 50, "water_depth": 9000, "friction": 0.4}
POLE = {"diameter": 400, "depth": 1500}
BLOCK = {"B": 800, "L": 1000, "depth": 600}
WEIGHT = 23 * 0.8 * 1.0 * 0.6


def run(design, soil=SAND, term="short", **forces):
    footing = {"id": "F", "type": "embedded", "Fc": 21, **design}
    footing["forces"] = [{"case": "C", "term": term, **forces}]
    results = keiryo.check({"keiryo": 1, "soil": soil, "footings": [footing]})
    return {check.check: check for check in results.checks if check.subject == "F"}


def turning(*given, **forces):
    return run(*given, **forces)["block_overturning"].ratio


def line(check, name):
    return check.working.sheet.value(name)


def toe(N, H, M, a, b, Df, gamma_Kp=54):
    Pp = min(gamma_Kp * b * Df**2 / 2, H + 0.4 * N)
    return 1.5 * (M + H * Df) / (N * (a / 2 - N / (6 * b * 50)) + Pp * Df / 3)


@pytest.mark.parametrize(("term", "safety"), [("long", 3), ("short", 2), ("ultimate", 2)])
def test_a_pole_in_sand_carries_10_41_kN(term, safety):
    assert turning(POLE, SAND, term, Q=10.41, Mx=20.82) == pytest.approx(safety, rel=1e-3)


def test_the_published_pole_in_clay():
    checks = run({"diameter": 750, "depth": 2350}, CLAY, Q=13.6, Mx=13.6 * 7.5)
    assert checks["block_overturning"].ratio == pytest.approx(2, rel=0.015)  # L is printed to 10 mm
    assert line(checks["block_bending"], "Mmax") == pytest.approx(117.57, abs=0.01)


@pytest.mark.parametrize("e", [0, 0.5, 4])
def test_clay_solves_broms_equations(e):
    def surplus(H):
        f = H / (9 * 50 * 0.4)
        return H * (e + 0.6 + f / 2) - 2.25 * 50 * 0.4 * (1.5 - 0.6 - f) ** 2

    assert turning(POLE, CLAY, Q=5, Mx=5 * e) == pytest.approx(2 * 5 / brentq(surplus, 0, 160))


def test_a_pure_moment():
    assert turning(POLE, Mx=9) == pytest.approx(2 * 9 / (18 * 0.4 * 1.5**3 * 3 / 2))
    assert turning(POLE, CLAY, Mx=9) == pytest.approx(2 * 9 / (2.25 * 50 * 0.4 * 0.9**2))


@pytest.mark.parametrize("design", [POLE, BLOCK])
def test_a_shear_never_relieves_a_moment(design):
    assert turning(design, Q=-2, Mx=3) == pytest.approx(turning(design, Q=2, Mx=3))


def test_the_better_of_sand_and_clay_counts():
    both = turning(POLE, SAND | {"c": 80}, Q=2, Mx=4)
    assert both == pytest.approx(turning(POLE, CLAY | {"c": 80}, Q=2, Mx=4))
    assert turning(POLE, SAND | {"c": 2}, Q=2, Mx=4) == pytest.approx(turning(POLE, Q=2, Mx=4))


@pytest.mark.parametrize(
    ("depth", "phi", "is_broms"), [(1200, 20, True), (1199, 20, False), (1200, 19.9, False)]
)
def test_where_broms_holds(depth, phi, is_broms):
    check = run({"diameter": 400, "depth": depth}, SAND | {"phi": phi}, Q=1, Mx=2)
    assert ("Mu" in [step.name for step in check["block_overturning"].steps()]) is is_broms


def test_a_heavy_load_keeps_the_toe_where_that_is_better():
    design, soil = {"B": 300, "L": 300, "depth": 900}, SAND | {"qa": 1000, "phi": 20}
    above, below = (turning(design | {"depth": d}, soil, N=80, Mx=3) for d in (899, 900))
    assert below == pytest.approx(above, rel=1e-3)


def test_the_toe_formula_in_each_direction_and_both():
    along_L, along_B = toe(WEIGHT + 2, 1, 3, 1.0, 0.8, 0.6), toe(WEIGHT + 2, 0.5, 1, 0.8, 1.0, 0.6)
    assert turning(BLOCK, N=2, Q=1, Mx=3) == pytest.approx(along_L)
    assert turning(BLOCK, N=2, Qx=0.5, My=1) == pytest.approx(along_B)
    assert turning(BLOCK, N=2, Q=1, Mx=3, Qx=0.5, My=1) == pytest.approx(hypot(along_L, along_B))
    N = 2 + WEIGHT  # with no safety factor, the short-term bearing at the toe decides
    held = N * (0.5 - 2 * N / (3 * 0.8 * 100)) + (1 + 0.4 * N) * 0.6 / 3
    assert turning(BLOCK, SAND, "ultimate", N=2, Q=1, Mx=3) == pytest.approx(3.6 / held)


def test_a_round_block_turns_as_a_square():
    N = 23 * pi / 4 * 0.6
    found = turning({"diameter": 1000, "depth": 600}, Q=0.6, Mx=1.2, Qx=0.8, My=1.6)
    assert found == pytest.approx(toe(N, 1, 2, 0.84, 0.84, 0.6))


def test_an_offset_steadies_one_way_and_tips_the_other():
    design = BLOCK | {"offset": [0, 200]}
    assert turning(design, N=6, Mx=3) == pytest.approx(turning(BLOCK, N=6, Mx=3 - 1.2 / 1.5))
    assert turning(design, N=6, Mx=-3) == pytest.approx(turning(BLOCK, N=6, Mx=4.2))
    assert turning(design, N=6) == pytest.approx(turning(BLOCK, N=6, Mx=1.2))


def test_bearing_uplift_and_sliding():
    assert run(BLOCK, SAND, "long", N=20)["block_bearing"].ratio == pytest.approx(
        (20 + WEIGHT) / 40
    )
    assert run(BLOCK, N=-4)["block_uplift"].ratio == pytest.approx(6 / WEIGHT)
    wet = run(BLOCK, SAND | {"water_depth": 100}, N=-4)["block_uplift"]
    assert wet.ratio == pytest.approx(6 / (WEIGHT - 9.8 * 0.8 * 0.5))
    sliding = run(BLOCK, Q=3)["block_sliding"]
    assert sliding.ratio == pytest.approx(4.5 / (0.4 * WEIGHT + 54 * 0.8 * 0.18))


def test_a_lifted_block_fails_with_a_reason():
    checks = run(BLOCK, SAND | {"liquefiable": True}, N=-20, Q=1, Mx=1)
    assert {checks[f"block_{n}"].status for n in ("uplift", "overturning", "sliding")} == {"ng"}
    assert "Nothing is left" in checks["block_overturning"].note.en


def test_the_soil_is_asked_for_only_where_it_decides():
    assert turning(BLOCK, BARE, Q=1, Mx=1) == pytest.approx(toe(WEIGHT, 1, 1, 1, 0.8, 0.6, 0))
    check = run(BLOCK, BARE, Q=1, Mx=3)["block_overturning"]
    assert check.missing == [("soil", "phi"), ("soil", "gamma_above")]
    assert run(BLOCK, SAND, Q=1, Mx=9)["block_overturning"].status == "ng"
    assert run(BLOCK, {"qa": 50}, N=-5)["block_uplift"].missing == [("soil", "water_depth")]
    unknown = run(BLOCK, {"friction": 0.4}, Mx=1)
    assert ("soil", "qa") in unknown["block_overturning"].missing


def test_a_tested_moment():
    tested = BLOCK | {"tested": {"moment": 10}}
    assert turning(tested, Q=2, Mx=4) == pytest.approx(0.52)
    assert turning(tested, SAND, "long", Q=2, Mx=4) == pytest.approx(0.78)
    assert turning(tested, N=-WEIGHT / 2, Q=2, Mx=4) == pytest.approx(1.04)
    at_two_metres = BLOCK | {"tested": {"moment": 10, "height": 2000}}
    assert turning(at_two_metres, Q=5, Mx=10) == pytest.approx(1)
    assert turning(at_two_metres, Mx=10) == pytest.approx(1)
    assert turning(at_two_metres, Q=5) == pytest.approx(3 / 13)


@pytest.mark.parametrize(("area", "S"), [(2, 0.4 * 23 * 0.2), (50, 1 + 0.4 * WEIGHT + 7.776)])
def test_a_tied_slab(area, S):
    slab = {"thickness": 100, "area": area, "bars": "2-D10"}
    Pp = min(7.776, 1 + 0.4 * WEIGHT - S)
    resisted = WEIGHT * (0.5 - WEIGHT / 240) + Pp * 0.2 + S * 0.55
    assert turning(BLOCK | {"slab": slab}, Q=1, Mx=3) == pytest.approx(1.5 * 3.6 / resisted)


@pytest.mark.parametrize(("frost", "status"), [(600, "ok"), (601, "ng")])
def test_frost(frost, status):
    assert run(BLOCK, SAND | {"frost_depth": frost}, N=1)["block_frost_depth"].status == status


def test_plain_concrete():
    checks = run(BLOCK, N=-4, Q=2, Mx=5, My=3)
    sigma = 6.2e6 / (800 * 1000**2 / 6) + 3e6 / (1000 * 800**2 / 6) + 4e3 / 8e5
    assert checks["block_bending"].ratio == pytest.approx(sigma / 1.4)
    assert checks["block_shear"].ratio == pytest.approx(
        1.5 * hypot(6.2, 3) * 4e3 / 0.6 / 8e5 / 1.05
    )
    flat = run(BLOCK | {"depth": 150}, SAND, "long", N=20)["block_splitting"]
    assert flat.ratio == pytest.approx(20e3 * 1000 / 8 / (800 * 150**2 / 6) / 0.7)
    assert run(BLOCK | {"Fc": None}, N=1)["block_bending"].missing == [("footings", 0, "Fc")]


def test_bars_take_over_from_cracked_concrete():
    post = {"B": 300, "L": 300, "depth": 1800}
    assert run(post, Mx=7)["block_bending"].status == "ng"
    checks = run(post | {"pedestal_bars": "4-D16"}, Mx=7)
    assert checks["block_bending"].ratio == pytest.approx(7e6 / (198.6 * 295 * 7 / 8 * 222))
    assert checks["block_cover"].status == "ok"


def test_a_column_set_in_the_block():
    checks = run(BLOCK | {"post": {"embedment": 500, "size": [100, 200]}}, Q=3, Mx=8)
    bearing = 8e6 / (100 * 500**2 / 6) + 4 * 3e3 / (100 * 500)
    assert checks["socket_bearing"].ratio == pytest.approx(bearing / 14)
    assert checks["socket_breakout"].ratio == pytest.approx(
        28e3 / (0.6 * 0.31 * sqrt(21) * 350 * 500)
    )
    near_edge = BLOCK | {"offset": [0, 350], "post": {"embedment": 500, "size": [100, 200]}}
    cone = pi / 4 * 200 * 50
    assert run(near_edge, Mx=8)["socket_breakout"].ratio == pytest.approx(
        24e3 / (0.186 * sqrt(21) * cone)
    )


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"diameter": 500}, "diameter"),
        ({"offset": [400, 0]}, "offset"),
        ({"pedestal_bars": "3-D13"}, "pedestal_bars"),
        ({"pedestal_bars": "4-D13", "B": 150}, "cover"),
        ({"post": {"embedment": 601, "size": [100, 100]}}, "post"),
        ({"post": {"embedment": 500, "size": [800, 100]}}, "post"),
        ({"slab": {"thickness": 700, "area": 2, "bars": "D10"}}, "slab"),
    ],
)
def test_what_does_not_fit_is_refused(changes, key):
    with pytest.raises(InputError) as raised:
        run(BLOCK | changes, Mx=1)
    assert raised.value.problems[0].path == ("footings", 0, key)


def test_a_block_without_its_size_asks_for_it():
    assert [path[-1] for path in run({"B": 500}, N=1)["block_overturning"].missing] == [
        "L",
        "depth",
    ]


def test_turning_and_mirroring_change_nothing_and_every_check_prints():
    random = np.random.default_rng(16)
    for soil in (SAND, CLAY, SAND | {"c": 20, "gamma_below": 18}) * 6:
        B, L, depth = random.uniform((350, 350, 500), (700, 700, 2500)).tolist()
        N, Q, Qx, Mx, My, x, y = random.uniform(-3, 3, 7).tolist()
        common = {"depth": depth, "pedestal_bars": "4-D13"}
        common["slab"] = {"thickness": 100, "area": 2, "bars": "D10"}
        one = {"B": B, "L": L, "offset": [f"{20 * x} mm", f"{20 * y} mm"], **common}
        other = {"B": L, "L": B, "offset": [f"{-20 * y} mm", f"{20 * x} mm"], **common}
        first = run(one, soil, N=N, Q=Q, Qx=Qx, Mx=Mx, My=My)
        second = run(other, soil, N=N, Q=Qx, Qx=-Q, Mx=My, My=-Mx)
        assert {n: c.ratio for n, c in first.items()} == pytest.approx(
            {n: c.ratio for n, c in second.items()}
        )
        assert all(check.steps() for check in first.values() if check.working)


def test_a_test_does_not_hold_in_ground_that_may_liquefy():
    found = run(BLOCK | {"tested": {"moment": 5}}, SAND | {"liquefiable": True}, Mx=1)
    assert found["block_overturning"].status == "unchecked"


@pytest.mark.parametrize(("term", "qa"), [("long", 50), ("short", 100)])
def test_the_toe_of_a_heavily_loaded_block_stays_within_the_allowable_bearing(term, qa):
    N = 0.8 * qa * 0.8 - WEIGHT  # 0.8 qa on the mean leaves 0.2 qa for M/Z
    M = 0.2 * qa * 0.8 * 1.0**2 / 6
    assert turning(BLOCK, BARE, term, N=N, Mx=M) == pytest.approx(1)


def test_the_toe_of_a_block_whose_heel_lifts():
    N = 0.4 * 50 * 0.8  # a triangle that peaks at qa is 0.8 m long
    assert turning(BLOCK, BARE, "long", N=N - WEIGHT, Mx=N * (0.5 - 0.8 / 3)) == pytest.approx(1)


def under_a_carport(**keys):
    given = yaml.safe_load((files("keiryo") / "templates" / "carport.yaml").read_text("utf-8"))
    given["building"]["foundation"]["footings"] = [
        {"id": "F1", "type": "embedded", "B": 1100, "L": 1100, "depth": 800, "Fc": 18, **keys}
    ]
    return [check for check in keiryo.check(given).checks if check.subject == "F1/X1/Y1"]


def test_a_building_s_embedded_column_pries_its_block_unasked():
    (breakout,) = (check for check in under_a_carport() if check.check == "socket_breakout")
    assert line(breakout, "le") == 0.55


def test_a_post_that_flatters_the_building_s_column_is_not_used():
    checks = under_a_carport(post={"embedment": 750, "size": [400, 400]})
    assert {line(c, "le") for c in checks if c.check == "socket_breakout"} == {0.55}
    assert [c.entry[-1] for c in checks if c.status == "unchecked"] == ["embedment", "size"]
