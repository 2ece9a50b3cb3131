"""Aluminium members in tension and compression, against separate arithmetic."""

from math import pi, sqrt

import numpy as np
import pytest

import keiryo
from keiryo.calc.errors import InputError
from keiryo.sections.names import parse_section
from tests.design.members.aluminium.by_hand import (
    FW,
    E,
    F,
    G,
    box,
    checks,
    curve,
    curve_across,
    euler,
    gamma,
    run,
    values,
)

BOX = "BOX-60x40x3"
A, IX, IY, _ = box(60, 40, 3)
PUSH, PULL = {"N": 1}, {"N": -1}
SEAM = {"weld": "along", "weld_positions": [[0, 30]]}
"""In the middle of the left web, so that it softens 50 mm of that web alone."""
BETA_1 = 1 - 150 / A * (1 - FW / F)


def fc(section, **keys):
    return values("compression", section, PUSH, **keys)["fc"]


@pytest.mark.parametrize("length", [150, 800, 1500, 2100])
def test_flexural_buckling(length):
    assert fc(BOX, length=length) == pytest.approx(curve(sqrt(F * A / euler(IY, length)), 0.2))


def test_the_strong_axis_can_govern():
    assert fc(BOX, lky=500) == pytest.approx(curve(sqrt(F * A / euler(IX, 2000)), 0.2))


@pytest.mark.parametrize(("term", "factor"), [("short", 1.5), ("ultimate", 1.5)])
def test_terms(term, factor):
    forces = {"N": 1, "Mx": 0.1, "Q": 1}
    long, other = checks(BOX, forces), checks(BOX, forces | {"term": term})
    for name in ("compression", "bending_x", "shear", "combined"):
        assert long[name].ratio == pytest.approx(factor * other[name].ratio)


@pytest.mark.parametrize(
    ("section", "expected"),
    [
        ("BOX-100x100x2", (1 - 0.248 * gamma(96, 2)) * F),
        ("BOX-150x150x1.5", 2.41 * F / gamma(147, 1.5) ** 2),
        ("H-100x100x5x3", (1 - 0.76 * gamma(47.5, 3)) * F),
        ("H-100x150x5x2", 0.256 * F / gamma(72.5, 2) ** 2),
        ("P-300x1", (0.687 - 0.146 * 300 * F / E) * F),
    ],
)
def test_local_buckling_of_a_stub(section, expected):
    assert fc(section, length=100) == pytest.approx(expected)


def test_a_lip_too_shallow_leaves_the_flange_an_outstand():
    assert fc("C-60x60x20x1.5", length=60) == pytest.approx((1 - 0.248 * gamma(57, 1.5)) * F)
    assert fc("C-60x60x4x1.5", length=60) < 0.256 * F / gamma(57, 1.5) ** 2


def test_a_doubly_symmetric_section_twists():
    p = parse_section("H-100x100x4x4", sharp=True).properties
    Nt = (G * p.J + pi**2 * E * p.Cw / 4000**2) * p.A / (p.Ix + p.Iy)
    found = values("compression", "H-100x100x4x4", PUSH, length=4000, lkx=500, lky=500)
    assert found["Ne"] == pytest.approx(Nt)


@pytest.mark.parametrize("section", ["U-80x60x60x3", "HAT-60x40x20x3", "L-80x50x4", "L-60x60x3"])
def test_flexural_torsional_buckling_is_the_least_root_of_timoshenkos_cubic(section):
    p, length = parse_section(section, sharp=True).properties, 900
    cos, sin = np.cos(p.theta), np.sin(p.theta)
    u, v = p.x0 * cos + p.y0 * sin, p.y0 * cos - p.x0 * sin
    r2 = (p.I1 + p.I2) / p.A + u**2 + v**2
    N = np.poly1d([1, 0])
    N1, N2, Nt = euler(p.I1, length), euler(p.I2, length), (G * p.J + euler(p.Cw, length)) / r2
    cubic = (N - N1) * (N - N2) * (N - Nt) * r2 - N**2 * ((N - N2) * u**2 + (N - N1) * v**2)
    least = min(cubic.roots.real)
    assert least < min(N1, N2)
    assert values("compression", section, PUSH, length=length)["Ne"] == pytest.approx(least)


def test_the_minor_axis_of_an_angle_takes_the_length_of_the_nearer_axis():
    upright = checks("L-75x30x4", PUSH, lkx=400, lky=1200)
    flat = checks("L-30x75x4", PUSH, lkx=1200, lky=400)
    p = parse_section("L-75x30x4", sharp=True).properties
    assert flat["slenderness"].values["lambda"] == pytest.approx(1200 / sqrt(p.I2 / p.A))
    assert flat["compression"].ratio == pytest.approx(upright["compression"].ratio)


def test_a_weld_across():
    lam = sqrt(F * A / euler(IY, 1800))
    assert curve_across(lam, 0.2) < FW / 1.5
    assert fc(BOX, length=1800, weld="across") == pytest.approx(curve_across(lam, 0.2))
    assert fc(BOX, length=100, weld="across") == pytest.approx(FW / 1.5)
    stub = fc("BOX-150x150x2", length=100, weld="across")
    assert stub == pytest.approx((1 - 0.248 * gamma(146, 2, FW)) * FW)


def test_a_lengthwise_weld_weakens_each_axis_by_its_own_share():
    found = values("compression", BOX, PUSH, **SEAM)
    beta_x = 1 - 3 * 50**3 / 12 / IX * (1 - FW / F)
    beta_y = 1 - (50 * 3**3 / 12 + 150 * 18.5**2) / IY * (1 - FW / F)
    assert [found[f"beta_{n}"] for n in ("1", "2x", "2y")] == pytest.approx(
        [BETA_1, beta_x, beta_y]
    )
    assert found["fc"] == pytest.approx(curve(sqrt(F * A / beta_y / euler(IY, 2000)), 0.2, beta_y))
    about_x = curve(sqrt(F * A / beta_x / euler(IX, 2000)), 0.2, beta_x)
    assert fc(BOX, lky=100, **SEAM) == pytest.approx(about_x)


def test_only_a_plate_with_a_weld_takes_the_welded_row():
    area = box(100, 60, 2)[0]
    beta, keys = 1 - 100 / area * (1 - FW / F), {"length": 100, "weld": "along"}
    in_web = fc("BOX-100x60x2", weld_positions=[[0, 50]], **keys)
    assert in_web == pytest.approx((0.804 - 0.179 * gamma(96, 2)) * F * beta)
    in_flange = fc("BOX-100x60x2", weld_positions=[[30, 0]], **keys)
    assert in_flange == pytest.approx((1 - 0.248 * gamma(96, 2)) * F)


def test_a_welded_tube():
    beta = 1 - 50 / (pi * 199) * (1 - FW / F)
    found = fc("P-200x1", length=100, weld="along", weld_positions=[[0, 100]])
    assert found == pytest.approx((0.68 - 0.146 * 200 * F / E) * F * beta, rel=1e-4)


def test_without_positions_the_whole_section_is_softened():
    assert run(BOX, [PULL], weld="along").checks[0].values["ft"] == pytest.approx(FW / 1.5)


def test_welds_both_ways_take_the_worse():
    for length in (100, 2000):
        each = fc(BOX, length=length, **SEAM), fc(BOX, length=length, weld="across")
        assert fc(BOX, length=length, **SEAM | {"weld": "both"}) <= min(each) + 1e-9


@pytest.mark.parametrize(
    ("keys", "ft"),
    [
        ({}, F / 1.5),
        ({"weld": "across"}, FW / 1.5),
        (SEAM, BETA_1 * F / 1.5),
        (SEAM | {"holes": 2, "hole_diameter": 10}, (1 - 150 / (A - 60) * (1 - FW / F)) * F / 1.5),
    ],
)
def test_tension(keys, ft):
    assert values("tension", BOX, PULL, **keys)["ft"] == pytest.approx(ft)


def test_holes_need_their_diameter_in_a_welded_member_too():
    assert checks(BOX, PULL, holes=1, **SEAM)["tension"].status == "unchecked"


@pytest.mark.parametrize(
    "keys", [{"weld": "along", "weld_positions": [[20, 30]]}, {"weld_positions": [[0, 30]]}]
)
def test_a_weld_off_the_section_or_without_its_kind_is_refused(keys):
    with pytest.raises(InputError, match=r"members\[0\]\.weld_positions"):
        run(BOX, [PUSH], **keys)


@pytest.mark.parametrize("cell", ["[[0,30],[40,30]]", "0,30; 40,30", "(0, 30), (4 cm, 30)"])
def test_weld_positions_in_a_table(cell, tmp_path):
    table = tmp_path / "members.csv"
    table.write_text(
        "id,section,material,length,weld,weld_positions,case,term,N\n"
        f'M,{BOX},6063-T5,900,along,"{cell}",G,long,1\n'
    )
    beta = keiryo.check(table).checks[0].values["beta_1"]
    assert beta == pytest.approx(1 - 300 / A * (1 - FW / F))


def test_one_weld_needs_no_outer_list_but_needs_both_coordinates():
    assert fc(BOX, weld="along", weld_positions=[0, 30]) == fc(BOX, **SEAM)
    with pytest.raises(InputError, match="weld_positions"):
        fc(BOX, weld="along", weld_positions=[0, 30, 40])


def test_the_eigenvalue_route_finds_distortion():
    keys = {"length": 400, "material": "A6061-T6"}
    by_formula = values("compression", "C-100x60x14x2", PUSH, **keys)
    by_strips = values("compression", "C-100x60x14x2", PUSH, buckling="eigen", **keys)
    assert by_strips["Ne"] < by_formula["Ne"] / 2
