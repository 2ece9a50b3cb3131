import math

import pytest
from pytest import approx  # noqa: PT013

from keiryo.sections.geometry import Arc
from keiryo.sections.names import parse_section
from keiryo.sections.plates import EdgeSupport
from tests.sections.helpers import extrusion, line, rectangle


def summary(section):
    held = EdgeSupport.BOTH_EDGES
    return sorted(
        (p.kind.value, p.support is held, round(p.flat_width, 1), round(p.outer_width, 1))
        for p in section.plates
    )


def held_widths(section):
    return sorted(
        round(p.flat_width) for p in section.plates if p.support is EdgeSupport.BOTH_EDGES
    )


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        (
            "C-100x50x20x2",
            [("flange", True, 42, 50)] * 2
            + [("lip", False, 16, 20)] * 2
            + [("web", True, 92, 100)],
        ),
        ("L-75x30x3", [("leg", False, 24, 30), ("leg", False, 69, 75)]),
        ("H-200x100x6x8", [("flange", False, 47, 50)] * 4 + [("web", True, 184, 200)]),
        ("BOX-100x50x2", [("flange", True, 42, 50)] * 2 + [("web", True, 92, 100)] * 2),
        ("RB-12", []),
    ],
)
def test_named_shapes(name, expected):
    assert summary(parse_section(name)) == expected


def test_outstands_start_at_their_supported_edge():
    lips = parse_section("C-100x50x20x2").plates[::4]
    assert [(lip.start, lip.end) for lip in lips] == [((49, 4), (49, 20)), ((49, 96), (49, 80))]


def test_sharp_shapes_have_clear_widths():
    assert held_widths(parse_section("BOX-100x50x2", sharp=True)) == [46, 46, 96, 96]
    two_cells = extrusion(rectangle(2, 100, 60), line(4, (40, 0), (40, 60)))
    assert held_widths(two_cells) == [37, 37, 57, 57, 58, 58, 58]


@pytest.mark.parametrize(("degrees", "webs"), [(0, 1), (10, 1), (39, 1), (41, 2)])
def test_a_small_kink_is_not_a_support(degrees, webs):
    x = 50 * math.tan(math.radians(degrees / 2))
    section = extrusion(line(2, (60, 0), (0, 0), (-x, 50), (0, 100), (60, 100)))
    assert len(held_widths(section)) == webs


@pytest.mark.parametrize(("lip", "held"), [(3, False), (8.5, False), (9.5, True), (20, True)])
def test_a_lip_must_be_deep_enough_to_hold_a_flange(lip, held):
    section = extrusion(line(2, (50, lip), (50, 0), (0, 0), (0, 100), (50, 100), (50, 100 - lip)))
    assert summary(section)[0][:3] == ("flange", held, 48 if held else 49)


@pytest.mark.parametrize(("rib", "widths"), [(3, [58, 58, 98, 98]), (15, [48, 48, 58, 58, 98])])
def test_a_rib_must_be_deep_enough_to_divide_a_plate(rib, widths):
    assert held_widths(extrusion(rectangle(2, 100, 60), line(2, (50, 0), (50, rib)))) == widths


def test_a_shallow_box_holds_its_wide_faces():
    assert held_widths(extrusion(rectangle(2, 200, 18))) == [16, 16, 198, 198]


def test_a_stepped_plate_has_its_least_thickness():
    section = extrusion(line(3, (40, 0), (0, 0), (0, 50)), line(2, (0, 50), (0, 100), (40, 100)))
    (web,) = (plate for plate in section.plates if plate.support is EdgeSupport.BOTH_EDGES)
    assert (web.thickness, web.flat_width) == (2, 97.5)


@pytest.mark.parametrize("start", [0, 3])
def test_corners_drawn_as_facets_are_supports(start):
    centres = [(80, 40), (0, 40), (0, 0), (80, 0)]
    arcs = (Arc(c, 4, i * math.pi / 2, math.pi / 2) for i, c in enumerate(centres))
    points = [point for arc in arcs for point in arc.chords(6)]
    box = extrusion(line(2, *points[start:], *points[:start], closed=True))
    assert held_widths(box) == [46, 46, 86, 86]


@pytest.mark.parametrize("facets", [24, 25, 30, 72])
def test_a_faceted_circle_is_a_round_tube(facets):
    circle = Arc((0, 0), 49, 0, math.tau).chords(facets)
    (plate,) = extrusion(line(2, *circle)).plates
    assert (plate.support, plate.outer_width) == (EdgeSupport.ROUND, approx(100, rel=3e-3))


def test_a_pipe_has_its_outer_diameter():
    (plate,) = parse_section("P-101.6x3.2").plates
    assert (plate.support, plate.outer_width) == (EdgeSupport.ROUND, 101.6)
