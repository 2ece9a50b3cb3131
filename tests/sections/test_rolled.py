import pytest
from pytest import approx  # noqa: PT013

from keiryo.sections.catalogue import catalogue
from keiryo.sections.names import parse_section
from keiryo.sections.rolled import rolled_name, standard_sizes
from keiryo.sections.section import Shape
from keiryo.sections.symmetry import Symmetry
from tests.sections.helpers import refusal

# As tables of JIS G 3192 print them, in cm: A, the centroid from the back, Ix, Iy.
PRINTED = {
    "[-75x40x5x7": (8.818, 1.28, 75.3, 12.2),
    "[-100x50x5x7.5": (11.92, 1.54, 188, 26.0),
    "[-150x75x6.5x10": (23.71, 2.28, 861, 117),
    "[-200x80x7.5x11": (31.33, 2.21, 1950, 168),
    "[-380x100x13x20": (85.71, 2.54, 17600, 655),
    "L-40x40x3": (2.336, 1.09, 3.53, 3.53),
    "L-50x50x6": (5.644, 1.44, 12.6, 12.6),
    "L-65x65x6": (7.527, 1.81, 29.4, 29.4),
    "L-75x75x9": (12.69, 2.17, 64.4, 64.4),
    "L-100x100x10": (19.00, 2.82, 175, 175),
    "L-125x75x7": (13.62, 1.64, 219, 60.4),
    "L-200x90x9x14": (29.66, 2.15, 1210, 200),
}


@pytest.mark.parametrize(("name", "printed"), PRINTED.items())
def test_printed_properties(name, printed):
    s = parse_section(name)
    assert s.rolled
    assert (s.A / 1e2, s.cx / 10, s.Ix / 1e4, s.Iy / 1e4) == approx(printed, rel=6e-3)


def test_every_size_has_the_area_of_the_standards_formula():
    for (H, B, t1, t2), (r1, r2) in standard_sizes(Shape.CHANNEL).items():
        area = H * t1 + 2 * t2 * (B - t1) + 0.349 * (r1**2 - r2**2)
        assert parse_section(f"[-{H}x{B}x{t1}x{t2}").A == approx(area, rel=1e-4)
    for size, (r1, r2) in standard_sizes(Shape.ANGLE).items():
        A, B, t1, t2 = *size[:3], size[-1]
        area = A * t1 + t2 * (B - t1) + 0.215 * (r1**2 - (5 - len(size)) * r2**2)
        assert parse_section(rolled_name(Shape.ANGLE, size)).A == approx(area, rel=1e-4)


@pytest.mark.parametrize(
    "name", ["［-100×50×5", "U-100x50x5x7.5", "C-100x50x5x7.5", "[100*50*5*7.5", "CH-100x50x5/7.5"]
)
def test_spellings_of_a_channel(name):
    assert parse_section(name).name == "[-100x50x5x7.5"


def test_an_angle_with_its_thickness_written_twice():
    assert parse_section("山形鋼 65x65x6x6").name == "L-65x65x6"


def test_two_channels_that_differ_only_in_the_flange():
    assert "[-380x100x13x16.5, [-380x100x13x20" in refusal(parse_section, "[-380x100x13")


def test_an_angle_may_stand_on_either_leg():
    tall, wide = parse_section("L-200x90x9x14"), parse_section("L-90x200x14x9")
    assert (wide.A, wide.Ix, wide.Iy) == approx((tall.A, tall.Iy, tall.Ix))
    assert parse_section("L-65x6") == parse_section("L-65x65x6")


def test_bent_and_extruded_shapes_keep_their_names():
    assert not any(parse_section(name).rolled for name in catalogue())
    assert parse_section("U-100x50x50x5").A == approx(918, abs=0.5)
    assert parse_section("L-65x65x6", radius=6).inner_radius == 6
    assert parse_section("L-65x65x6", sharp=True).A == approx(6 * 124)
    assert parse_section("[-100x50x5x7.5", sharp=True).A == approx(500 + 2 * 45 * 7.5)


def test_a_pair_of_rolled_channels():
    pair = parse_section("2[-100x50x5x7.5")
    assert (pair.A, pair.Iy) == approx((2384, 2 * (26.0e4 + 1192 * 15.4**2)), rel=5e-3)
    assert pair.symmetry is Symmetry.DOUBLE
