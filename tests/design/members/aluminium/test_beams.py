"""Aluminium members in bending and shear, against separate arithmetic."""

import json
from math import pi, sqrt

import ezdxf
import pytest

import keiryo
from keiryo.sections.lines import CentreLine, from_lines
from keiryo.sections.names import parse_section
from tests.design.members.aluminium.by_hand import (
    FW,
    TEE,
    TWO_CELLS,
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

H = "H-100x50x4x5"
P = parse_section(H, sharp=True).properties
SAG, HOG = {"Mx": 0.1}, {"Mx": -0.1}
IN_SHEAR = F / (1.5 * sqrt(3))


def fb(section, forces=SAG, **keys):
    return values("bending_x", section, forces, **keys)["fb"]


def fs(section, **keys):
    return values("shear", section, {"Q": 1}, **keys)["fs"]


def moment(lb, k=1.0):
    return sqrt(euler(P.Iy, k * lb) * euler(P.Cw, k * lb) + euler(P.Iy, lb) * G * P.J)


def test_a_carport_beam():
    _, Ix, Iy, J = box(100, 50, 2)
    Z, forces = Ix / 50, {"term": "short", "Mx": 0.8, "Q": 1.3}
    expected = 1.5 * curve(sqrt(F * Z / sqrt(euler(Iy, 2500) * G * J)), 0.3)
    found = checks("BOX-100x50x2.0", forces, length=2500, role="beam")
    assert found["bending_x"].values["fb"] == pytest.approx(expected, rel=1e-3)
    assert found["bending_x"].ratio == pytest.approx(0.8e6 / Z / expected, rel=1e-3)
    assert found["shear"].ratio == pytest.approx(1300 / (2 * 96 * 2) / (1.5 * IN_SHEAR))
    squares = found["bending_x"].ratio ** 2 + found["shear"].ratio ** 2
    assert found["bending_shear"].ratio == pytest.approx(sqrt(squares))


@pytest.mark.parametrize("length", [200, 1500, 6000])
@pytest.mark.parametrize(
    ("forces", "keys", "Cb", "plateau", "k"),
    [
        ({}, {}, 1, 0.3, 1),
        ({"moment_ratio": -1}, {}, 1, 0.3, 1),
        ({"moment_ratio": 0}, {"span_load": "uniform"}, 1.75, 0.6, 1),
        ({"moment_ratio": 0.25}, {}, 2.03125, 0.675, 1),
        ({"moment_ratio": 1}, {}, 2.3, 0.9, 1),
        ({}, {"span_load": "uniform"}, 1.13, 0.3, 1),
        ({}, {"span_load": "central"}, 1.36, 0.3, 1),
        ({}, {"lateral_ends": "rigid"}, 1, 0.3, 0.55),
        ({}, {"lateral_ends": "one-rigid"}, 1, 0.3, 0.75),
    ],
)
def test_lateral_buckling(length, forces, keys, Cb, plateau, k):
    lam = sqrt(F * P.Zx / (Cb * moment(length, k)))
    assert fb(H, SAG | forces, length=length, **keys) == pytest.approx(curve(lam, plateau))


@pytest.mark.parametrize("keys", [{"span_load": "central"}, {"lateral_ends": "rigid"}])
def test_factors_for_an_unbraced_beam_are_not_used_between_braces(keys):
    results = run(H, [SAG], lb=1000, **keys)
    assert results.checks[0].values["Me"] == pytest.approx(moment(1000))
    assert any(next(iter(keys)) in notice.message.en for notice in results.notices)


def test_the_eigenvalue_route_agrees_with_the_formula_for_a_long_beam():
    found = values("bending_x", H, SAG, length=4000, buckling="eigen", span_load="central")
    assert found["Me"] == pytest.approx(1.36 * moment(4000), rel=0.02)


def test_an_extrusion_drawn_in_dxf_is_the_same_as_one_typed(tmp_path):
    drawing = ezdxf.new(units=4)
    for line in TWO_CELLS["lines"]:
        layer = {"layer": f"T{line.get('t', 2)}"}
        drawing.modelspace().add_line(*line["points"], dxfattribs=layer)
    drawing.saveas(tmp_path / "arm.dxf")
    forces = {"N": 2, "Mx": -0.5, "Q": 1}
    member = {"id": "M", "section": "ARM", "material": "A6063-T5", "length": 2000}
    member |= {"weld": "none", "forces": [{"case": "G", "term": "long"} | forces]}
    section = {"dxf": "arm.dxf", "layers": {"T1": 1, "T2": 2, "T3": 3}}
    project = tmp_path / "arm.json"
    project.write_text(json.dumps({"sections": {"ARM": section}, "members": [member]}))
    drawn = {check.check: check.ratio for check in keiryo.check(project).checks}
    assert drawn == pytest.approx({name: c.ratio for name, c in checks("CELLS", forces).items()})


def test_a_flat_bar_has_no_warping_term():
    J = parse_section("FB-6x80", sharp=True).properties.J
    Me = values("bending_x", "FB-6x80", SAG)["Me"]
    assert Me == pytest.approx(pi / 2000 * sqrt(E * 80 * 6**3 / 12 * G * J))


@pytest.mark.parametrize(
    ("section", "axis"),
    [(H, "y"), ("U-100x40x40x5", "y"), ("BOX-60x60x3", "x"), ("P-60x3", "x"), ("FB-6x80", "y")],
)
def test_no_lateral_buckling_about_a_weak_axis(section, axis):
    found = values(f"bending_{axis}", section, {f"M{axis}": 0.01}, length=9000)
    assert found["fb"] == pytest.approx(F / 1.5)


def test_a_section_laid_flat_buckles_about_y_whatever_its_lateral_braces():
    flat = values("bending_y", "BOX-20x80x3", {"My": 0.1}, lb=100)
    assert flat["fb"] == pytest.approx(fb("BOX-80x20x3"))


def test_boards_hold_only_the_flange_that_they_are_on():
    assert fb(H, sheathing="top") == pytest.approx(F / 1.5)
    assert fb(H, HOG, sheathing="top") == pytest.approx(fb(H))
    reversing = SAG | {"moment_ratio": 0.5}
    assert fb(H, reversing, sheathing="top") == pytest.approx(fb(H, reversing))
    both = run(H, [SAG, HOG], all_cases=True, sheathing="top").checks[:2]
    assert [check.values["fb"] for check in both] == pytest.approx([F / 1.5, fb(H)])


def test_a_tee_is_weaker_with_its_stem_in_compression():
    p = from_lines(
        "T",
        [CentreLine(tuple(map(tuple, one["points"])), 4, False) for one in TEE["lines"]],
        sharp=True,
    )
    Ney, half = euler(p.Iy, 2000), abs(p.beta_x) / 2
    symmetric = sqrt(Ney * (G * p.J + euler(p.Cw, 2000)))
    wagner = sqrt(symmetric**2 + (Ney * half) ** 2) - Ney * half
    assert "lateral_buckling_x" not in checks("TEE", SAG)
    assert "lateral_buckling_x" not in checks("TEE", HOG, sheathing="bottom")
    for forces in (SAG, HOG):
        assert values("bending_x", "TEE", forces)["Me"] == pytest.approx(symmetric)
    for forces, plateau in ((HOG, 0.3), (SAG | {"moment_ratio": 1}, 0.9)):
        found = values("lateral_buckling_x", "TEE", forces)
        assert found["Me"] == pytest.approx(wagner)
        assert found["fb"] == pytest.approx(curve(sqrt(F * p.Zx / wagner), plateau))
    found = checks("TEE", HOG | {"N": -1}, length=6000)
    assert found["lateral_buckling_x"].ratio > found["bending_x"].ratio
    parts = found["lateral_buckling_x"].ratio + found["tension"].ratio
    assert found["combined"].ratio == pytest.approx(parts)


def test_only_the_compressed_side_buckles_locally():
    outstand = (1 - 0.76 * gamma(78, 4)) * F
    assert fb("TEE", HOG, sheathing="both") == pytest.approx(outstand)
    assert fb("HAT-40x30x40x2", SAG, sheathing="both") == pytest.approx(F / 1.5)
    brim = (1 - 0.76 * gamma(38, 2)) * F
    assert fb("HAT-40x30x40x2", HOG, sheathing="both") == pytest.approx(brim, rel=0.1)
    assert fb("HAT-40x30x40x2", SAG | {"moment_ratio": 1}, sheathing="both") < 0.8 * F / 1.5


@pytest.mark.parametrize(
    ("section", "expected"),
    [
        ("H-100x100x5x3", (1 - 0.76 * gamma(47.5, 3)) * F),
        ("BOX-100x100x2", (1 - 0.248 * gamma(96, 2)) * F),
        ("H-210x50x2x5", (1 - 0.101 * gamma(200, 2)) * F),
        ("H-210x50x1x5", 14.4 * F / gamma(200, 1) ** 2),
        ("P-300x1", (0.687 - 0.146 * 300 * F / E) * F),
    ],
)
def test_local_buckling_of_flanges_webs_and_tubes(section, expected):
    assert fb(section, sheathing="both") == pytest.approx(expected)


def test_a_compressed_partition_limits_the_extreme_fibre():
    partition = (1 - 0.248 * gamma(58, 1)) * F
    assert values("compression", "CELLS", {"N": 1}, length=100)["fc"] == pytest.approx(partition)
    assert fb("CELLS", sheathing="both") == pytest.approx(partition)
    assert fb("CELLS", HOG, sheathing="both") == pytest.approx(F / 1.5)


def test_an_inclined_section_is_checked_at_its_corner():
    p = parse_section("Z-100x50x50x5", sharp=True).properties
    found = checks("Z-100x50x50x5", SAG)
    sigma = 1e5 * (p.Iy * 50 + abs(p.Ixy) * 2.5) / (p.Ix * p.Iy - p.Ixy**2)
    assert found["unsymmetric_bending"].values["sigma"] == pytest.approx(sigma)
    assert found["unsymmetric_bending"].values["f"] == pytest.approx(F / 1.5)
    draft = sqrt(euler(p.Iy, 2000) * (G * p.J + euler(p.Cw, 2000)))
    assert found["bending_x"].values["Me"] == pytest.approx(draft)
    assert found["lateral_buckling_x"].values["Me"] < draft


def test_a_weld_across():
    assert fb(H, weld="across", length=300) == pytest.approx(FW / 1.5)
    expected = curve_across(sqrt(F * P.Zx / moment(3000)), 0.3)
    assert fb(H, weld="across", length=3000) == pytest.approx(expected)
    assert fb("FB-6x80", weld="across", length=100) == pytest.approx(FW / 1.5)


def test_a_weld_across_does_not_lift_a_slender_beam():
    forces, keys = SAG | {"moment_ratio": 1}, {"length": 7500}
    lam = sqrt(F * P.Zx / (2.3 * moment(7500)))
    assert curve_across(lam, 0.9) > 1.03 * curve(lam, 0.9)
    assert fb(H, forces, weld="across", **keys) == pytest.approx(curve(lam, 0.9))


def test_lengthwise_welds():
    keys = {"weld": "along", "weld_positions": [[0, 50]]}
    A, Ix, *_ = box(100, 60, 3)
    beta_1 = 1 - 150 / A * (1 - FW / F)
    assert fb("BOX-100x60x3", **keys) == pytest.approx(beta_1 * FW / 1.5)
    # A weld in the tension flange leaves the compressed plates whole.
    keys = {"weld": "along", "weld_positions": [[30, 0]]}
    beta_2 = 1 - (50 * 3**3 / 12 + 150 * 48.5**2) / Ix * (1 - FW / F)
    assert fb("BOX-100x60x3", sheathing="top", **keys) == pytest.approx(beta_2 * F / 1.5)
    found = values("bending_x", "BOX-100x60x3", SAG, length=9000, **keys)
    assert found["fb"] == pytest.approx(
        curve(sqrt(F * Ix / 50 / beta_2 / found["Me"]), 0.3, beta_2)
    )


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({}, 0.603 * 5 * F / gamma(200, 1.5) ** 2),
        ({"stiffener_spacing": 601}, 0.603 * 5 * F / gamma(200, 1.5) ** 2),
        ({"stiffener_spacing": 400}, 0.603 * 6.4 * F / gamma(200, 1.5) ** 2),
        ({"stiffener_spacing": 100}, (0.577 - 0.218 * gamma(200, 1.5) / sqrt(25.6)) * F),
        ({"weld": "across"}, (0.577 - 0.218 * gamma(200, 1.5, FW) / sqrt(5)) * FW),
        ({"weld": "along"}, (0.577 - 0.218 * gamma(200, 1.5, FW) / sqrt(5)) * FW),
    ],
)
def test_shear_buckling(keys, expected):
    assert fs("H-210x50x1.5x5", **keys) == pytest.approx(expected)


def test_shear_in_other_shapes():
    for section in ("TEE", "L-75x75x3", "P-60x3", "P-200x1", "FB-6x80"):
        assert fs(section) == pytest.approx(IN_SHEAR)
    assert values("shear", "FB-6x80", {"Q": 1})["tau"] == pytest.approx(1.5 * 1000 / 480)


@pytest.mark.parametrize(("term", "factor"), [("long", 1), ("short", 1.5)])
@pytest.mark.parametrize(
    ("section", "bound"),
    [
        ("L-75x75x3", (0.577 - 0.218 * gamma(72, 3) / sqrt(0.66)) * F),
        ("P-200x1", 0.25 * E * 0.01**1.5 / 2.17),
    ],
)
def test_shear_that_may_buckle_an_outstand_or_tube_is_unchecked(section, bound, term, factor):
    Q = factor * bound / values("shear", section, {"Q": 1})["tau"]
    assert run(section, [{"Q": 0.99 * Q, "term": term}]).status == "ok"
    assert checks(section, {"Q": 1.01 * Q, "term": term})["shear_buckling"].status == "unchecked"


def test_ribs_do_not_count_as_webs():
    """A tall rib on each flange, far from the neutral axis."""
    flanges = [{"points": [[-40, y], [40, y]]} for y in (-60, 60)]
    cells = [
        {"points": [[x, y], [x, y * 2 / 3], [0, y * 2 / 3]]} for x in (-40, 40) for y in (-60, 60)
    ]
    ribbed = {"t": 2, "lines": [*flanges, *cells, {"points": [[0, -60], [0, 60]]}]}
    tau = values("shear", "R", {"Q": 1}, {"sections": {"R": ribbed}})["tau"]
    S = 2 * (80 * 60 + 80 * 40 + 40 * 50 + 60 * 30)
    I = 4 * (80 * 60**2 + 80 * 40**2 + 2 * (60**3 - 40**3) / 3 + 60**3 / 3)
    assert tau == pytest.approx(1000 * S / (I * 2), rel=0.03)


def test_axial_force_and_bending_add():
    found = checks("BOX-100x50x3", {"N": 3, "Mx": 0.3, "My": 0.1})
    parts = (found[name].ratio for name in ("compression", "bending_x", "bending_y"))
    assert found["combined"].ratio == pytest.approx(sum(parts))
