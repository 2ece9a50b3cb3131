"""Closed forms, from Timoshenko and Gere, Theory of Elastic Stability, and Bredt's formula."""

import cmath
import math
import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx  # noqa: PT013

from keiryo.sections.lines import from_lines
from keiryo.sections.names import parse_section
from keiryo.sections.symmetry import Symmetry
from tests.sections.helpers import extrusion, line, rectangle


def test_h_section():
    s = parse_section("H-200x100x5.5x8")
    assert s.A == approx(2 * 100 * 8 + 184 * 5.5)
    assert s.Ix == approx((100 * 200**3 - 94.5 * 184**3) / 12)
    assert s.Iy == approx((16 * 100**3 + 184 * 5.5**3) / 12)
    assert (s.Zpx, s.Zpy) == approx((800 * 192 + 5.5 * 184**2 / 4, 40000 + 184 * 5.5**2 / 4))
    assert s.Cw == approx(8 * 100**3 * 192**2 / 24, rel=2e-3)
    assert s.perimeter == approx(2 * 200 + 4 * 100 - 2 * 5.5)
    assert (s.thickness, s.least_thickness) == (8, 5.5)
    assert "fillets" in s.notes[0].en


@pytest.mark.parametrize(("name", "D", "d"), [("P-200x12", 200, 176), ("RB-12", 12, 0)])
def test_round_sections(name, D, d):
    s, I = parse_section(name), math.pi * (D**4 - d**4) / 64
    assert (s.A, s.perimeter) == approx((math.pi * (D**2 - d**2) / 4, math.pi * D))
    assert (s.Ix, s.Iy, s.J, s.Zx) == approx((I, I, 2 * I, 2 * I / D), rel=1e-4)
    assert s.Zpx == approx((D**3 - d**3) / 6, rel=1e-4)
    assert (s.Cw, s.theta, s.closed) == (0, 0, d > 0)


def test_flat_bar():
    s = parse_section("FB-60x6")
    assert (s.Ix, s.Iy) == approx((6 * 60**3 / 12, 60 * 6**3 / 12))
    assert s.J == approx(0.312 * 60 * 6**3, rel=2e-3)


def test_sharp_box():
    s = parse_section("BOX-100x50x2", sharp=True)
    assert (s.A, s.Ix) == approx((5000 - 96 * 46, (50 * 100**3 - 46 * 96**3) / 12))
    assert s.J == approx(4 * (98 * 48) ** 2 * 2 / 292, rel=2e-3)
    assert s.Cw == approx(2 * (98 * 48) ** 2 * 50**2 / 146 / 24, rel=0.02)
    assert (s.perimeter, s.closed) == (approx(300), True)


def test_an_angle_has_its_shear_centre_at_the_heel_and_cw_is_not_zero():
    s = parse_section("L-60x60x2", sharp=True)
    assert (s.cx + s.x0, s.cy + s.y0) == approx((1, 1), abs=0.05)
    assert s.Cw == approx(2 * 59**3 * 2**3 / 36, rel=0.01)
    assert s.theta == approx(math.pi / 4)
    assert s.i_min == approx(59 / math.sqrt(24), rel=2e-3)
    assert abs(s.beta_2) == approx(59 * math.sqrt(2), rel=2e-3)
    assert s.beta_1 == approx(0, abs=1e-6)


def test_plastic_modulus_of_a_tee_is_about_the_axis_that_halves_the_area():
    tee = extrusion(line(4, (-20, 100), (20, 100)), line(4, (0, 100), (0, 0)))
    below = (160 + 98 * 4) / 2 / 4
    assert tee.Zpx == approx(2 * below**2 + 2 * (98 - below) ** 2 + 160 * (100 - below))
    assert tee.Zx == tee.Zx_bottom < tee.Zx_top


def test_monosymmetric_i_section():
    """beta_x as in Trahair, Flexural-Torsional Buckling of Structures, with the sign reversed."""
    s = extrusion(
        line(1, (-60, 200), (60, 200)), line(1, (-30, 0), (30, 0)), line(1, (0, 0), (0, 200))
    )
    top, bottom, cy = 120**3 / 12, 60**3 / 12, (120 * 200 + 200 * 100) / 380
    y0, up = 200 * top / (top + bottom) - cy, 200 - cy
    Ix = 120 * up**2 + 60 * cy**2 + (up**3 + cy**3) / 3
    wagner = up * (top + 120 * up**2) - cy * (bottom + 60 * cy**2) + (up**4 - cy**4) / 4
    assert (s.y0, s.beta_x) == approx((y0, wagner / Ix - 2 * y0), rel=2e-3)
    assert s.Cw == approx(200**2 * top * bottom / (top + bottom), rel=2e-3)
    assert s.symmetry is Symmetry.ABOUT_Y


def test_two_unequal_cells():
    s = extrusion(rectangle(1, 150, 80), line(2, (50, 0), (50, 80)))
    flexibility = np.array([[180 + 40, -40], [-40, 280 + 40]])
    areas = np.array([50 * 80, 100 * 80])
    assert s.J == approx(4 * areas @ np.linalg.solve(flexibility, areas), rel=1e-3)
    assert s.A == approx(151 * 81 - 149 * 79 + 2 * 79)
    assert s.perimeter == approx(2 * (151 + 81))


def test_shear_centre_of_a_box_with_unequal_webs():
    """Separately: the shear flow under a unit shear, closed so that the cell does not twist."""
    b, h, t, t1, t2 = 100, 200, 1, 3, 1
    s = extrusion(line(t1, (0, 0), (0, h)), line(t, (0, h), (b, h), (b, 0), (0, 0)))
    Ix = b * t * h**2 / 2 + (t1 + t2) * h**3 / 12
    corners = [(0, -h / 2), (b, -h / 2), (b, h / 2), (0, h / 2), (0, -h / 2)]
    steps = np.linspace(corners[:-1], corners[1:], 2001).transpose(1, 0, 2)
    (x, y), (dx, dy) = (
        part.reshape(-1, 2).T
        for part in ((steps[:, 1:] + steps[:, :-1]) / 2, np.diff(steps, axis=1))
    )
    ds, wall = np.hypot(dx, dy), np.repeat([t, t2, t, t1], 2000)
    flow = -np.cumsum(y * wall * ds) / Ix
    flow -= (flow @ (ds / wall)) / (ds / wall).sum()
    assert s.cx + s.x0 == approx(flow @ (x * dy - y * dx), rel=2e-3)


def test_sloping_lips_have_the_right_product_of_inertia():
    points = [(-65, -85), (-50, -100), (0, -100), (0, 100), (50, 100), (65, 85)]
    s = extrusion(line(1, *points))
    lip = 15 * math.sqrt(2) * (57.5 * 92.5 - 15 * 15 / 12)
    assert s.Ixy == approx(2 * (50 * 25 * 100 + lip), rel=1e-3)
    assert s.symmetry is Symmetry.POINT


def test_zero_bend_radius_rounds_only_the_outside():
    square = 2 * (100 + 2 * 48 + 2 * 18)
    assert parse_section("C-100x50x20x2", sharp=True).A == approx(square)
    tight = parse_section("C-100x50x20x2", radius=0)
    assert tight.A == approx(square - 4 * (4 - math.pi))
    assert tight.Cw == approx(parse_section("C-100x50x20x2", radius=1e-3).Cw, rel=1e-3)


def test_back_to_back_channels():
    one, pair = parse_section("C-100x50x20x1.6"), parse_section("2C-100x50x20x1.6")
    assert (pair.Ix, pair.Zx, pair.J, pair.Cw) == approx(
        (2 * one.Ix, 2 * one.Zx, 2 * one.J, 2 * one.Cw)
    )
    assert pair.Iy == approx(2 * (one.Iy + one.A * one.cx**2))
    assert (pair.x0, pair.Ixy, pair.part, pair.closed) == (0, 0, one, False)
    assert {plate.thickness for plate in pair.plates} == {1.6}


@pytest.mark.parametrize(
    ("name", "symmetry"),
    [
        ("C-100x50x20x2", Symmetry.ABOUT_X),
        ("HAT-60x30x25x2", Symmetry.ABOUT_Y),
        ("L-50x50x3", Symmetry.INCLINED),
        ("LZ-100x50x20x2", Symmetry.POINT),
        ("2U-100x50x2", Symmetry.DOUBLE),
        ("P-50x2", Symmetry.DOUBLE),
        ("U-100x50x49x2", Symmetry.NONE),
        ("Z-75x40x30x2", Symmetry.NONE),
    ],
)
def test_symmetry(name, symmetry):
    assert parse_section(name).symmetry is symmetry


def test_unequal_thicknesses_break_symmetry():
    s = extrusion(line(2, (50, 0), (0, 0), (0, 100)), line(3, (0, 100), (50, 100)))
    assert s.symmetry is Symmetry.NONE


@given(st.floats(0, math.tau), st.floats(-9e5, 9e5), st.booleans())
def test_nothing_depends_on_where_a_section_is_drawn(angle, shift, sharp):
    def drawn(turn, offset):
        lines = [(2, 0, 60, 60 + 90j, 90j, 0), (3, 30j, -25 + 30j, -25 + 45j), (1.5, 30j, 60 + 50j)]
        moved = [(t, [p * cmath.exp(1j * turn) + offset for p in ps]) for t, *ps in lines]
        s = from_lines(
            "X", [line(t, *((p.real, p.imag) for p in ps)) for t, ps in moved], sharp=sharp
        )
        widths = sorted(plate.flat_width for plate in s.plates)
        return (
            s.A,
            s.I1,
            s.I2,
            s.J,
            s.Cw,
            math.hypot(s.x0, s.y0),
            abs(s.beta_1),
            s.perimeter,
            *widths,
        )

    assert drawn(angle, shift * (1 + 1j)) == approx(drawn(0, 0), rel=1e-4)


def test_bends_as_chords_have_the_length_of_the_arcs():
    section = parse_section("C-100x50x20x2")
    mesh = section.walls.rounded(32)
    assert len(mesh.segments) == 5 + 4 * 32
    assert sum(ray.length for ray in mesh.rays) == approx(section.A, rel=1e-4)


def test_a_section_is_an_ordinary_value():
    section = parse_section("Z-100x50x2.3")
    assert pickle.loads(pickle.dumps(section)) == section
    assert not hasattr(section, "Iz")


def test_sectorial_coordinate_of_a_channel():
    b, h = 49, 98
    e = 3 * b**2 / (6 * b + h)
    omega = parse_section("U-100x50x2", sharp=True).warping[:, 2]
    assert abs(omega) == approx([(b - e) * h / 2, e * h / 2, e * h / 2, (b - e) * h / 2], rel=2e-3)
