import math

import ezdxf
import pytest
from pytest import approx  # noqa: PT013

from keiryo.sections.dxf.reading import read_drawing
from keiryo.sections.dxf.units import DrawingUnit
from keiryo.sections.lines import CentreLine
from keiryo.sections.names import parse_section
from keiryo.sections.plates import EdgeSupport
from tests.sections.helpers import extrusion, refusal

BULGE = math.tan(math.pi / 8)


class Sketch:
    def __init__(self, folder):
        self.document = ezdxf.new(units=4)
        self.space = self.document.modelspace()
        self.path = folder / "形材.dxf"

    def section(self, fmt="asc", **options):
        self.document.saveas(self.path, fmt=fmt)
        return extrusion(*read_drawing(self.path, **options).lines)


@pytest.fixture
def sketch(tmp_path):
    return Sketch(tmp_path)


@pytest.mark.parametrize("kind", ["add_lwpolyline", "add_polyline2d"])
def test_a_polyline_with_width_and_bulges(sketch, kind):
    corners = [(50, 99, 0), (4, 99, BULGE), (1, 96, 0), (1, 4, BULGE), (4, 1, 0), (50, 1, 0)]
    getattr(sketch.space, kind)([(*corner, 2, 2) for corner in corners], format="xybse")
    ours, named = sketch.section(t=9), parse_section("U-100x50x2")
    assert (ours.A, ours.Ix, ours.J, ours.Cw) == approx(
        (named.A, named.Ix, named.J, named.Cw), 1e-3
    )
    assert sorted(plate.kind.value for plate in ours.plates) == ["flange", "flange", "web"]


def test_lines_and_a_mirrored_arc(sketch):
    sketch.space.add_line((1, 50), (1, 4))
    sketch.space.add_line((4, 1), (50, 1))
    sketch.space.add_arc((-4, 4), 3, 270, 0, dxfattribs={"extrusion": (0, 0, -1)})
    sketch.space.add_text("L-50x50x2")
    assert sketch.section(t=2).A == approx(parse_section("L-50x2").A, rel=1e-3)


def test_a_circle_in_a_binary_file(sketch):
    sketch.space.add_circle((500, 300), 49)
    tube = sketch.section("bin", t=2)
    assert tube.Ix == approx(math.pi * (100**4 - 96**4) / 64, rel=5e-3)
    assert tube.plates[0].support is EdgeSupport.ROUND


def test_thickness_by_layer(sketch):
    sketch.document.layers.add("frame").off()
    sketch.space.add_line((-500, -500), (500, -500), dxfattribs={"layer": "frame"})
    sketch.space.add_line((0, 0), (100, 0), dxfattribs={"layer": "板厚t3.5"})
    sketch.space.add_line((50, 0), (50, 80), dxfattribs={"layer": "Web"})
    assert set(sketch.section(t=2).walls.thicknesses) == {3.5, 2}
    assert sketch.section(layers={"web": 4}).A == approx(320)
    assert "layer 'Web' have no thickness" in refusal(sketch.section)
    assert "Did you mean 'Web'" in refusal(sketch.section, layers={"webs": 4})


def test_units_of_the_header(sketch):
    sketch.document.units = 1
    sketch.space.add_lwpolyline([(0, 0), (2, 0), (2, 4), (0, 4)], close=True).dxf.const_width = 0.1
    assert sketch.section().A == approx(12 * 0.1 * 25.4**2)


@pytest.mark.parametrize("header", [1, 6, 2])
def test_millimetres_under_another_header_must_be_stated(sketch, header):
    sketch.document.units = header
    sketch.space.add_line((0, 0), (0, 50))
    assert "`units`" in refusal(sketch.section, t=2)
    assert sketch.section(t=2, unit=DrawingUnit.MM).A == approx(100)


def test_what_cannot_be_read_is_not_skipped(sketch):
    assert "no line" in refusal(sketch.section, t=2)
    slanted = sketch.space.add_line((0, 0, 0), (50, 0, 9))
    assert "XY plane" in refusal(sketch.section, t=2)
    sketch.space.delete_entity(slanted)
    sketch.space.add_mline([(0, 0), (5, 5), (9, 0)])
    assert "MLINE" in refusal(sketch.section, t=2)


@pytest.mark.parametrize(
    "content", [b"", b"AC1032\x00\xff", b"0\nSECTION\n2\nENTITIES\n0\nLINE\n10"]
)
def test_a_damaged_file_is_named(sketch, content):
    sketch.path.write_bytes(content)
    assert "形材.dxf: This is not a readable DXF" in refusal(read_drawing, sketch.path, 2)


def test_another_code_page_asks_for_a_version_in_unicode(sketch):
    sketch.space.add_line((0, 0), (50, 0), dxfattribs={"layer": "Profilé"})
    sketch.document.saveas(sketch.path)
    assert len(read_drawing(sketch.path, 2).lines) == 1
    sketch.path.write_bytes(sketch.path.read_text(encoding="utf-8").encode("cp1252"))
    assert "version 2007 or later" in refusal(read_drawing, sketch.path, 2)


def test_a_missing_file(sketch):
    assert "No such file" in refusal(read_drawing, sketch.path, 2)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp932"])
@pytest.mark.parametrize("ending", ["\n", "  \r\n"])
def test_a_file_saved_again_by_an_editor(sketch, encoding, ending):
    sketch.space.add_line((0, 0), (50, 0), dxfattribs={"layer": "中心線"})
    sketch.document.saveas(sketch.path)
    text = sketch.path.read_text(encoding="utf-8").replace("\n", ending)
    sketch.path.write_bytes(text.encode(encoding))
    (line,) = read_drawing(sketch.path, layers={"中心線": 2}).lines
    assert line == CentreLine(((0, 0), (50, 0)), 2)
