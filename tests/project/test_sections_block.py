import ezdxf
import pytest
from pydantic import ValidationError

from keiryo.project.blocks.sections import SectionDefinition, copied_in, find_section
from keiryo.sections.names import parse_section
from tests.sections.helpers import refusal

TUBE = {"points": [[0, 0], ["4.8 cm", 0], [48, 98], [0, 98]], "closed": True}


def own(aluminium=False, factor=1.0, base=None, **definition):
    return find_section("S1", {"S1": SectionDefinition(**definition)}, aluminium, factor, base)


@pytest.mark.parametrize(
    ("aluminium", "keys", "options"),
    [
        (False, {}, {}),
        (True, {}, {"sharp": True}),
        (False, {"sharp": True}, {"sharp": True}),
        (True, {"sharp": False}, {}),
        (True, {"radius": 5}, {"radius": 5}),
    ],
)
def test_corners_follow_the_material_unless_stated(aluminium, keys, options):
    expected = pytest.approx(parse_section("BOX-100x50x2", **options).Ix)
    assert own(aluminium, lines=[TUBE], t=2, **keys).Ix == expected
    assert own(aluminium, name="BOX-100x50x2", **keys).Ix == expected


def test_a_line_keeps_its_own_thickness_and_the_factor_thins_it():
    section = own(factor=0.9, lines=[TUBE | {"t": 2}], t=5)
    assert (section.name, section.thickness, section.nominal_thickness) == ("S1", 1.8, 2)


def test_a_drawing_is_read_only_where_files_may_be(tmp_path):
    document = ezdxf.new(units=4)
    document.modelspace().add_line((0, 0), (0, 50))
    (tmp_path / "cad").mkdir()
    document.saveas(tmp_path / "cad" / "bar.dxf")
    assert own(base=tmp_path, dxf="cad\\bar.dxf", t=4).A == pytest.approx(200)
    assert "sections.S1.dxf: DXF files cannot" in refusal(own, dxf="cad/bar.dxf", t=4)


@pytest.mark.parametrize(
    ("definition", "advice"),
    [
        ({}, "exactly one"),
        ({"name": "L-50x3", "dxf": "a.dxf"}, "exactly one"),
        ({"lines": [TUBE]}, "Give 't'"),
        ({"name": "L-50x3", "t": 2}, "belongs in 'name'"),
        ({"name": "L-50x3", "units": "mm"}, "only with 'dxf'"),
        ({"dxf": "a.dxf", "outline_layers": ["A"], "t": 2}, "found from its shape"),
        ({"name": "L-50x3", "sharp": True, "radius": 2}, "not both"),
    ],
)
def test_contradictions_are_refused(definition, advice):
    with pytest.raises(ValidationError, match=advice):
        SectionDefinition(**definition)


def test_an_outline_is_the_same_drawn_or_typed(tmp_path):
    document = ezdxf.new(units=4)
    for left, right, top in ((0, 50, 100), (2, 48, 98)):
        corners = [(left, left), (right, left), (right, top), (left, top)]
        document.modelspace().add_lwpolyline(corners, close=True)
    document.saveas(tmp_path / "tube.dxf")
    drawn = own(base=tmp_path, dxf="tube.dxf")
    typed = own(**copied_in(SectionDefinition(dxf="tube.dxf"), tmp_path))
    assert (drawn.A, drawn.closed) == (pytest.approx(50 * 100 - 46 * 96), True)
    assert typed.properties == drawn.properties
    assert "S1.radius: An outline's" in refusal(own, base=tmp_path, dxf="tube.dxf", radius=2)


def test_errors_name_their_key():
    dot = {"points": [[0, 0], [0, 0]]}
    assert refusal(own, lines=[TUBE, dot], t=2).startswith("sections.S1.lines[1]: ")
    definitions = {"mullion": SectionDefinition(name="L-50x3")}
    assert "Did you mean 'mullion'" in refusal(find_section, "mulion", definitions)
