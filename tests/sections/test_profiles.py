import math
import random

import pytest
from pytest import approx  # noqa: PT013
from shapely import Polygon, box
from shapely.affinity import rotate, scale, translate

from keiryo.buckling.analysis import analyse
from keiryo.buckling.loads import Load
from keiryo.sections.names import parse_section
from keiryo.sections.plates import EdgeSupport
from keiryo.sections.profiles.measures import rings_of
from keiryo.sections.profiles.profile import from_outline
from keiryo.sections.symmetry import Symmetry
from tests.sections.helpers import refusal
from tests.sections.profiles import (
    PROFILES,
    disc,
    grooved_tube,
    lipped_channel,
    port,
    ribbed_tube,
    solid,
    tube,
    wall,
)

# sectionproperties 3.10.2: A, cx, cy, Ix, Iy, J, and Cw of the open ones. Then the cells as drawn.
PEER = {
    "angle": (684, 17.21, 17.21, 233286, 233286, 8089.6, 2.181e6, 0),
    "filleted angle": (759.6, 18.25, 18.25, 301605, 301605, 9995.7, 2.808e6, 0),
    "channel": (536, 12.54, 40.00, 555819, 86964, 2299.1, 8.854e7, 0),
    "rolled channel": (1197.5, 15.56, 50.00, 1893109, 266567, 20348, 3.874e8, 0),
    "lipped channel": (517.14, 18.64, 50.00, 806730, 189965, 907.2, 4.816e8, 0),
    "wide bends": (493.45, 22.22, 75.00, 1716426, 305833, 419.9, 1.619e9, 0),
    "tee": (1015.6, 40.00, 61.74, 528853, 342335, 18169, 3.236e6, 0),
    "H": (2667.3, 50.00, 100.00, 18059118, 1337151, 50999, 1.216e10, 0),
    "steel tube": (1212.5, 50.00, 50.00, 1872444, 1872444, 2963218, None, 1),
    "unequal tube": (768, 25.00, 50.00, 1181696, 295424, 724174, None, 1),
    "round tube": (536.35, 0.00, 0.00, 218078, 218078, 436156, None, 1),
    "slit tube": (463.2, 30.00, 29.95, 259784, 260459, 621.0, 6.334e8, 0),
    "three cells": (1226.6, 30.00, 90.00, 4735214, 739480, 1998952, None, 3),
    "four cells": (849.75, 40.00, 40.00, 688045, 688045, 963752, None, 4),
    "carport post": (1153.1, 75.00, 45.00, 1716536, 3273221, 3264256, None, 1),
    "slotted post": (840.55, 50.00, 52.78, 1330633, 1251984, 1750392, None, 1),
    "gutter beam": (1157.5, 46.72, 53.41, 2494041, 1919345, 1244461, None, 1),
    "rafter": (271.88, 15.00, 24.52, 75889, 51989, 50745, None, 1),
    "corner ports": (600.97, 35.00, 35.00, 470913, 470913, 673872, None, 5),
    "arched beam": (950.9, 40.00, 60.12, 1724141, 962707, 2013746, None, 2),
    "deck board": (537.6, 59.97, 20.60, 67482, 787722, 852.0, 1.074e8, 0),
    "truss panel": (1046.4, 60.00, 20.01, 257742, 1639070, 677613, None, 5),
    "ribbed tube": (663, 75.00, 31.68, 459068, 1845586, 1106454, None, 1),
    "grooved tube": (675, 75.00, 31.92, 459313, 1859607, 1020679, None, 1),
    "stepped web": (1100.8, 30.00, 80.00, 4438991, 661237, 1689742, None, 1),
    "open rail": (457.74, 10.85, 45.00, 536494, 113240, 637.5, 1.746e8, 0),
    "hemmed hat": (206.86, 43.00, 16.68, 52408, 132474, 100.4, 1.387e7, 0),
    "flat bar": (300, 3.00, 25.00, 62500, 900, 3359.3, 1.769e5, 0),
}


def section(metal, factor=1.0):
    return from_outline("X", list(rings_of(metal)), factor)


def slenderest(found, support=EdgeSupport.BOTH_EDGES):
    plate = max(
        (p for p in found.plates if p.support is support), key=lambda p: p.flat_width / p.thickness
    )
    return plate.flat_width, plate.thickness


@pytest.mark.parametrize("name", PROFILES)
def test_properties_agree_with_finite_elements(name):
    s, (A, cx, cy, Ix, Iy, J, Cw, cells) = section(PROFILES[name]()), PEER[name]
    assert (s.A, s.Ix, s.Iy) == approx((A, Ix, Iy), rel=1e-3)
    assert (s.cx, s.cy) == approx((cx, cy), abs=0.02)
    assert 0.95 * J < s.J < 1.002 * J
    assert s.cells == cells
    assert bool(s.walls.cell_groups) == bool(cells)
    assert cells or s.Cw == approx(Cw, rel=0.07)


def test_torsion_constants_of_closed_forms():
    assert section(disc(0, 0, 30) - disc(0, 0, 27)).J == approx(math.pi * (30**4 - 27**4) / 2, 5e-3)
    assert section(box(0, 0, 4, 40)).J == approx(0.312 * 40 * 4**3, rel=0.015)  # Saint-Venant
    assert section(tube(100, 60, 1)).J == approx(4 * (99 * 59) ** 2 / 316, rel=0.01)  # Bredt


@pytest.mark.parametrize(
    ("name", "metal"),
    [
        ("C-100x50x20x2.3", lipped_channel(100, 50, 20, 2.3, 2.3)),
        ("C-60x30x10x1.6", lipped_channel(60, 30, 10, 1.6, 1.6)),
        ("BOX-100x100x3.2", tube(100, 100, 3.2, outer=6.4, inner=3.2)),
    ],
)
def test_a_bent_sheet_has_the_plates_and_radius_of_its_name(name, metal):
    found, named = section(metal), parse_section(name)
    assert found.inner_radius == found.thickness == named.thickness
    assert found.symmetry is named.symmetry
    widths = [sorted(plate.flat_width for plate in one.plates) for one in (found, named)]
    assert widths[0] == approx(widths[1], abs=0.01)


def test_the_least_inner_radius_is_measured():
    assert section(lipped_channel(150, 65, 25, 1.6, 8)).inner_radius == approx(8, rel=0.01)
    assert section(lipped_channel(100, 50, 20, 2, 1)).inner_radius == approx(1, rel=0.02)
    assert section(tube(100, 50, 2)).inner_radius == 0


def test_a_round_tube_is_a_shell():
    (plate,) = section(disc(0, 0, 30) - disc(0, 0, 27)).plates
    assert (plate.support, plate.thickness) == (EdgeSupport.ROUND, 3)
    assert plate.outer_width == approx(60, rel=2e-3)


@pytest.mark.parametrize(
    ("name", "width", "t"),
    [
        ("carport post", 146.4, 2.6),  # Not divided by its screw port.
        ("three cells", 56, 1.5),
        ("stepped web", 152, 1.6),
        ("deck board", 50, 2.2),  # At the roots of its serrations.
        ("H", 184, 5.5),
    ],
)
def test_the_slenderest_plate(name, width, t):
    assert slenderest(section(PROFILES[name]())) == approx((width, t), rel=2e-3)


def top_width(found):
    return max(p.flat_width for p in found.plates if min(p.start[1], p.end[1]) > 55)


def test_a_row_of_ribs_or_grooves_does_not_cut_a_flat_into_strips():
    assert top_width(section(ribbed_tube(4, 7))) == approx(147)
    assert top_width(section(grooved_tube(6))) >= 147
    assert top_width(section(ribbed_tube(20, 1))) == approx(72.75)


def test_a_rib_beside_a_corner_does_not_borrow_its_depth():
    assert top_width(section(solid(tube(150, 60, 1.5), wall(1.5, (9, 59), (9, 55))))) == approx(147)


def test_ribs_along_an_outstand_do_not_hold_it():
    ribs = (wall(1.5, (x, 0), (x, 4)) for x in range(10, 60, 10))
    angle = section(solid(wall(2, (60, 0), (0, 0), (0, 30)), *ribs))
    assert slenderest(angle, EdgeSupport.ONE_FREE) == approx((59, 2))


@pytest.mark.parametrize(("height", "count"), [(4, 7), (8, 3), (14, 1), (14, 2), (19, 3)])
def test_no_plate_is_stronger_than_the_strip_solver_finds(height, count):
    """The top of a tube in bending, whose webs are stocky and whose bottom is in tension."""
    found = section(ribbed_tube(height, count))
    curve = analyse(found, Load(Mx=1), 70_000, 0.3).model.curve([20 * 1.25**i for i in range(19)])
    by_plate = 4 * math.pi**2 * 70_000 / 10.92 * (1.5 / top_width(found)) ** 2
    assert by_plate < 1.02 * curve.stresses.min()


def test_a_deep_notch_sets_the_thickness_and_a_score_line_does_not():
    def scored(depth):
        return section(tube(100, 40, 2) - Polygon([(49, 40.01), (50, 40 - depth), (51, 40.01)]))

    assert slenderest(scored(0.25)) == approx((96, 2))
    assert slenderest(scored(1.0)) == approx((96, 1), rel=0.05)


def test_symmetry_is_that_of_the_outline():
    assert section(PROFILES["carport post"]()).symmetry is Symmetry.DOUBLE
    assert section(PROFILES["open rail"]()).symmetry is Symmetry.ABOUT_X
    assert section(PROFILES["rafter"]()).symmetry is Symmetry.ABOUT_Y
    assert section(PROFILES["gutter beam"]()).symmetry is Symmetry.NONE
    assert section(wall(2, (-30, 0), (0, 0), (0, 80), (30, 80))).symmetry is Symmetry.POINT


def test_the_design_thickness_thins_the_outline_too():
    whole, thinned = (section(PROFILES["lipped channel"](), factor) for factor in (1.0, 0.9))
    assert (thinned.A, thinned.J) == approx((0.9 * whole.A, 0.9**3 * whole.J), rel=0.01)
    assert (thinned.thickness, thinned.nominal_thickness) == approx((2.07, 2.3))
    finned = solid(tube(60, 60, 5), wall(0.8, (60, 30), (70, 30)), box(70, 20, 75, 40))
    assert "nothing of the thinnest" in refusal(section, finned, 0.5)


@pytest.mark.parametrize("seed", range(12))
def test_the_plates_do_not_depend_on_how_the_outline_lies(seed):
    chance = random.Random(seed)
    metal = PROFILES[chance.choice(sorted(PROFILES))]()
    moved = scale(rotate(metal, chance.uniform(0, 360)), chance.choice((1, -1)))
    moved = translate(moved, chance.uniform(-1e5, 1e5), chance.uniform(-1e5, 1e5))
    a, b = section(metal), section(moved)
    assert (b.A, b.I1, b.J) == approx((a.A, a.I1, a.J), rel=5e-3)
    ratios = [max(p.flat_width / p.thickness for p in one.plates) for one in (a, b)]
    assert ratios[0] == approx(ratios[1], rel=0.05)


def test_what_is_not_thin_walled_is_refused_with_its_place():
    assert "(20, 20) is a solid lump" in refusal(section, box(0, 0, 40, 40))
    assert "(0, 0) is a solid lump" in refusal(section, disc(0, 0, 15) | wall(2, (0, 0), (90, 0)))


def test_a_boundary_that_crosses_itself_is_refused_with_its_place():
    bow = [[(0, 0), (100, 4), (100, 0), (0, 4)]]
    assert "Near (50, 2)" in refusal(from_outline, "X", bow)


def test_a_closed_screw_port_is_a_cell_but_makes_no_tube():
    rail = section(solid(wall(2, (40, 0), (0, 0), (0, 90), (40, 90)), port(4, 45)))
    assert (rail.cells, rail.closed) == (1, False)


@pytest.mark.parametrize("radius", [6, 20, 40])
def test_a_wide_corner_holds_its_plates(radius):
    found = section(tube(150, 100, 1.4, outer=radius, inner=radius - 1.4))
    width, t = slenderest(found)
    assert 148.6 - radius / 2 < width < 150
    curve = analyse(found, Load(P=1), 70_000, 0.3).model.curve([50, 70, 90, 120, 150, 200])
    assert 4 * math.pi**2 * 70_000 / 10.92 * (t / width) ** 2 < curve.stresses.min()


def test_a_wall_runs_straight_past_a_wedge():
    found = section(tube(100, 40, 2) | Polygon([(46, 39), (54, 39), (50, 52)]))
    assert len(found.walls.segments) == 4
