"""Outlines in DXF files, among whatever else is on a maker's sheet."""

import math
from itertools import pairwise

import ezdxf
import pytest
from pytest import approx  # noqa: PT013
from shapely import LineString, Polygon, box, get_parts
from shapely.affinity import scale, translate

from keiryo.sections.dxf.reading import read_drawing
from keiryo.sections.dxf.units import DrawingUnit
from keiryo.sections.profiles.measures import rings_of
from tests.sections.helpers import refusal
from tests.sections.profiles import PROFILES, tube

ANGLE, CELLS = PROFILES["angle"](), PROFILES["four cells"]()
CHANNEL = [(48, 0), (0, 0), (0, 98), (48, 98)]
BULGE = math.tan(math.pi / 8)


class Sheet:
    def __init__(self, folder, version="R2010"):
        self.document = ezdxf.new(version, setup=["linetypes"], units=4)
        self.space = self.document.modelspace()
        self.path = folder / "形材.dxf"

    def polylines(self, metal, space=None, **attributes):
        for ring in rings_of(metal):
            (space or self.space).add_polyline2d(ring, close=True, dxfattribs=attributes)

    def lines(self, *points, **attributes):
        for a, b in pairwise(points):
            self.space.add_line(a, b, dxfattribs=attributes)

    def loose(self, metal, **attributes):
        for ring in rings_of(metal):
            self.lines(*ring, ring[0], **attributes)

    def exploded_dimension(self, a, b, offset):
        (x1, y1), (x2, y2), (dx, dy) = a, b, offset
        self.lines(a, (x1 + dx, y1 + dy), (x2 + dx, y2 + dy), b)
        for x, y in (a, b):
            self.space.add_point((x + dx, y + dy))
        at = (x1 + x2) / 2 + dx, (y1 + y2) / 2 + dy + 1
        self.space.add_text(f"{math.dist(a, b):g}", height=3.5).set_placement(at)

    def frame(self):
        """Double, with a title block and a side view."""
        for shape in (box(-100, -80, 320, 217), box(-90, -70, 310, 207), box(170, 0, 300, 20)):
            self.polylines(shape)
        self.lines((310, -40), (150, -40), (150, -70))
        for row in (-70, -60, -50):
            self.polylines(box(200, row, 310, row + 10))
            self.space.add_text("A6063S-T5", height=4).set_placement((205, row + 3))

    def read(self, **options):
        self.document.saveas(self.path)
        return read_drawing(self.path, **options)

    def metal(self, **options):
        outer, *voids = self.read(**options).outline
        return Polygon(outer, voids)


@pytest.fixture
def sheet(tmp_path):
    return Sheet(tmp_path)


def same(found, drawn):
    return found.symmetric_difference(drawn).area < 2e-3 * drawn.area


@pytest.mark.parametrize("name", sorted(PROFILES.keys() - {"flat bar"}))
def test_a_profile_on_a_full_sheet(sheet, name):
    metal = PROFILES[name]()
    left, bottom, right, top = metal.bounds
    sheet.loose(metal)
    sheet.frame()
    sheet.lines((left - 9, (bottom + top) / 2 + 0.3), (right + 9, (bottom + top) / 2 + 0.3))
    sheet.lines((left + 5, bottom - 9), (left + 5, top + 9), linetype="CENTER")
    sheet.exploded_dimension((left, bottom), (right, bottom), (0, -8))
    sheet.space.add_linear_dim((left - 12, 0), (left, bottom), (left, top), angle=90).render()
    sheet.space.add_hatch().paths.add_polyline_path(next(rings_of(metal)))
    sheet.space.add_mtext("断面図 S=1:1").set_location(((left + right) / 2, top / 2))
    assert same(sheet.metal(), metal)


def test_bulges_circles_ellipses_and_splines(sheet):
    corners = [(5, 0, 0), (75, 0, BULGE), (80, 5, 0), (80, 20, 0), (0, 20, 0), (0, 5, BULGE)]
    sheet.space.add_lwpolyline(corners, format="xyb", close=True)
    sheet.space.add_circle((11, 10), 8)
    sheet.space.add_ellipse((36, 10), (15, 0), 8 / 15)
    sheet.space.add_open_spline([(55, 2), (66, 34), (77, 2)], degree=2)
    sheet.lines((77, 2), (55, 2))
    voids = math.pi * (64 + 120) + 2 / 3 * 22 * 16
    assert sheet.metal().area == approx(1600 - 50 * (1 - math.pi / 4) - voids, rel=1e-3)


def test_nested_mirrored_and_scaled_blocks(sheet):
    half = sheet.document.blocks.new("half")
    half.add_lwpolyline([(0, 0, 0), (9, 0, BULGE), (10, 1, 0), (10, 20, 0), (0, 20, 0)], "xyb")
    half.add_lwpolyline([(0, 1), (9, 1), (9, 19), (0, 19)])
    whole = sheet.document.blocks.new("whole")
    for side in (1, -1):
        whole.add_blockref("half", (0, 0), dxfattribs={"xscale": side})
    sheet.space.add_blockref("whole", (500, 300), dxfattribs={"rotation": 30}).set_scale(3)
    assert sheet.metal().area == approx(9 * (400 - 324 - 2 + math.pi / 2), rel=1e-3)


def test_a_block_that_holds_itself(sheet):
    sheet.document.blocks.new("loop").add_blockref("loop", (1, 0))
    sheet.space.add_blockref("loop", (0, 0))
    assert "deep" in refusal(sheet.read)


def test_lines_drawn_twice_a_little_short_or_untrimmed(sheet):
    sheet.loose(box(0, 0, 80, 40))
    sheet.lines((0, 0), (80, 0))
    sheet.lines((2, 2), (77.98, 2))
    sheet.lines((78, 2), (78, 38), (2, 38), (2, 2.01))
    assert same(sheet.metal(), tube(80, 40, 2))
    sheet.space.delete_all_entities()
    sheet.loose(box(0, 0, 80, 40))
    for ends in (
        [(1.5, 2), (78.5, 2)],
        [(1.5, 38), (78.5, 38)],
        [(2, 1.5), (2, 38.5)],
        [(78, 1.5), (78, 38.5)],
    ):
        sheet.lines(*ends)
    assert same(sheet.metal(), tube(80, 40, 2))


def test_a_narrow_slit_stays_open(sheet):
    sheet.loose(tube(60, 60, 2) - box(30, 50, 30.02, 61))
    assert not sheet.metal().interiors


def test_a_seam_of_no_width_is_refused(sheet):
    sheet.lines((30, 60), (60, 60), (60, 0), (0, 0), (0, 60), (30, 60))
    sheet.lines((30, 60), (30, 58), (58, 58), (58, 2), (2, 2), (2, 58), (30, 58))
    assert "(30, 59) lies in the metal" in refusal(sheet.read)


def test_a_gap_is_refused_with_its_place(sheet):
    sheet.lines((0, 0), (60, 0), (60, 6), (6, 6), (6, 60), (0, 60), (0, 1))
    assert "gap at (0, 0.5)" in refusal(sheet.read)
    sheet.frame()
    assert "gap at (0, 0.5)" in refusal(sheet.read)


def test_a_void_that_is_not_closed_is_not_taken_for_metal(sheet):
    sheet.loose(box(0, 0, 100, 40) - box(2, 2, 88, 38))
    sheet.lines((90, 2), (98, 2), (98, 38), (90, 38), (90, 10))
    assert "lies in the metal" in refusal(sheet.read)


def test_a_void_is_not_taken_for_the_section_when_the_outside_is_open(sheet):
    sheet.loose(ANGLE)
    sheet.lines((-2, -2), (62, -2), (62, 8), (8, 8), (8, 62), (-2, 62))
    assert "is not closed" in refusal(sheet.read)


def test_two_sections_need_a_layer(sheet):
    sheet.polylines(CELLS, layer="柱")
    sheet.polylines(translate(ANGLE, 100), layer="受け")
    assert "another at (103.5, 3.5)" in refusal(sheet.read)
    assert same(sheet.metal(outline_layers=["柱"]), CELLS)


def test_an_insert_within_a_tube_is_another_section(sheet):
    sheet.polylines(tube(100, 100, 2))
    sheet.polylines(translate(ANGLE, 20, 20))
    assert "another at" in refusal(sheet.read)


def test_parts_that_touch_are_not_made_one(sheet):
    sheet.polylines(ANGLE)
    sheet.polylines(box(6, 6, 60, 10))
    assert "adjoins the section" in refusal(sheet.read)


def test_a_flat_bar_only_when_alone(sheet):
    sheet.polylines(box(0, 0, 6, 50))
    assert sheet.metal().area == approx(300)
    sheet.polylines(box(20, 0, 200, 50))
    assert "no closed outline" in refusal(sheet.read)


@pytest.mark.parametrize(
    "attributes",
    [
        {"linetype": "CENTER"},
        {"linetype": "DOT"},
        {"linetype": "HIDDEN"},
        {"layer": "chain"},
        {"invisible": 1},
        {"layer": "ADD_LINE"},
        {"layer": "_0-1_寸法"},
        {"layer": r"\U+88DC\U+52A9\U+7DDA"},
    ],
)
def test_what_is_not_metal(sheet, attributes):
    sheet.document.layers.add("chain", linetype="DASHDOT")
    sheet.lines(*CHANNEL)
    sheet.lines((-10, 49), (58, 49))
    sheet.space[-1].dxf.__dict__.update(attributes)
    assert len(sheet.read(t=2).lines) == 3


def test_a_solid_line_under_another_name_is_metal(sheet):
    sheet.document.linetypes.add("SLD-Solid", [0.0])
    sheet.polylines(ANGLE, linetype="SLD-Solid")
    sheet.lines((0, 0), (-9, -9))
    assert same(sheet.metal(), ANGLE)


def test_centre_lines_may_all_be_chain_lines(sheet):
    sheet.lines(*CHANNEL, linetype="CENTER")
    assert len(sheet.read(t=2).lines) == 3


def test_a_dimension_in_plain_lines_is_no_wall(sheet):
    sheet.lines(*CHANNEL)
    sheet.exploded_dimension((48, 0), (48, 98), (10, 0))
    assert len(sheet.read(t=2).lines) == 3


def test_an_escaped_layer_name(sheet):
    sheet.lines(*CHANNEL, layer="LAYER")
    sheet.document.saveas(sheet.path)
    text = sheet.path.read_text(encoding="utf-8").replace("  8\nLAYER", "  8\n\\U+4E2D\\U+5FC3")
    sheet.path.write_text(text, encoding="utf-8")
    assert len(read_drawing(sheet.path, layers={"中心": 2}).lines) == 3


def test_an_outline_is_not_read_as_the_centre_line_of_a_tube(sheet):
    sheet.loose(ANGLE, layer="A6063S-T5")
    assert "looks like the outline" in refusal(sheet.read, t=2.5)
    assert same(sheet.metal(t=6), ANGLE)
    assert same(sheet.metal(), ANGLE)


def test_the_centre_line_of_a_narrow_tube_is_no_outline(sheet):
    sheet.polylines(box(0, 0, 100, 10))
    assert len(sheet.read(t=1).lines) == 4


def test_a_file_with_no_header_is_in_mm(sheet):
    lines = (
        f"0\nLINE\n8\n0\n10\n{a}\n20\n{b}\n11\n{c}\n21\n{d}\n"
        for (a, b), (c, d) in pairwise(CHANNEL)
    )
    sheet.path.write_text(f"0\nSECTION\n2\nENTITIES\n{''.join(lines)}0\nENDSEC\n0\nEOF\n")
    drawn = read_drawing(sheet.path, t=2)
    assert (drawn.unit, drawn.lines[0].points) == (DrawingUnit.MM, ((48, 0), (0, 0)))


def test_a_small_section_on_an_inch_template(sheet):
    sheet.document.units = 1
    sheet.lines((19, 0), (0, 0), (0, 19), (19, 19))
    message = refusal(sheet.read, t=1)
    assert all(words in message for words in ("482.6 mm", "19 mm", "--units"))


@pytest.mark.parametrize(("code", "unit"), [(1, "in"), (5, "cm"), (6, "m")])
def test_an_outline_in_another_unit(sheet, code, unit):
    size = 1 / DrawingUnit(unit).millimetres
    sheet.polylines(scale(CELLS, size, size, origin=(0, 0)))
    assert "--units" in refusal(sheet.read)
    assert same(sheet.metal(unit=DrawingUnit(unit)), CELLS)
    sheet.document.units = code
    assert same(sheet.metal(), CELLS)


def test_an_enlarged_drawing_is_refused(sheet):
    sheet.polylines(scale(ANGLE, 2, 2, origin=(0, 0)))
    sheet.space.add_linear_dim((0, -9), (0, 0), (120, 0), override={"dimlfac": 0.5}).render()
    assert "0.5 times" in refusal(sheet.read)
    assert sheet.metal(unit=DrawingUnit.MM).area == approx(4 * 684)


@pytest.mark.parametrize("metal", [ANGLE, CELLS])
def test_hatching_in_plain_lines(sheet, metal):
    sheet.loose(metal)
    for x in range(-80, 80, 2):
        for piece in get_parts(LineString([(x, 0), (x + 90, 90)]) & metal):
            sheet.lines(*piece.coords)
    assert same(sheet.metal(), metal)


def test_a_double_frame_is_never_the_section(sheet):
    sheet.polylines(box(-35, -55, 95, 95) - box(-30, -50, 90, 90))
    sheet.polylines(ANGLE)
    assert "another at" in refusal(sheet.read)
    sheet.space.add_text("L-60").set_placement((0, -30))
    assert same(sheet.metal(), ANGLE)
    sheet.space.delete_all_entities()
    sheet.polylines(box(-100, -80, 320, 217) - box(-90, -70, 310, 207))
    sheet.lines(*CHANNEL)
    assert "no closed outline" in refusal(sheet.read)


@pytest.mark.parametrize(
    ("layer", "plot"), [("通り芯", True), ("基準線", True), ("Hidden", True), ("A", False)]
)
def test_solid_lines_on_a_layer_for_reference_are_no_walls(sheet, layer, plot):
    sheet.document.layers.add(layer, plot=plot)
    sheet.lines(*CHANNEL)
    sheet.lines((-10, 49), (60, 49), layer=layer)
    assert len(sheet.read(t=2).lines) == 3


@pytest.mark.parametrize("layer", ["中心線", "CENTER"])
def test_a_layer_of_centre_lines_is_in_doubt_only_beside_others(sheet, layer):
    sheet.lines(*CHANNEL, layer=layer)
    assert len(sheet.read(t=2).lines) == 3
    sheet.lines((0, 49), (30, 49))
    assert "may be walls or axes" in refusal(sheet.read, t=2)
    assert len(sheet.read(layers={layer: 2, "0": 2}).lines) == 4


def test_an_outline_drawn_with_a_pen(sheet):
    (ring,) = rings_of(ANGLE)
    outline = sheet.space.add_lwpolyline(ring, close=True, dxfattribs={"const_width": 0.5})
    assert same(sheet.metal(), ANGLE)
    outline.dxf.const_width = 0.6
    assert "looks like the outline" in refusal(sheet.read)


@pytest.mark.parametrize(("leg", "t", "is_refused"), [(1490, 39, 0), (1510, 20, 1), (600, 45, 1)])
def test_an_enlarged_drawing_in_mm(sheet, leg, t, is_refused):
    metal = box(0, 0, leg, leg) - box(t, t, leg, leg)
    sheet.polylines(metal)
    if is_refused:
        assert "too large or too thick" in refusal(sheet.read)
    assert same(sheet.metal(unit=DrawingUnit.MM if is_refused else None), metal)
