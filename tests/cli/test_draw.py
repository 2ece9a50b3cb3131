"""``keiryo draw``, with its DXF read back."""

import ezdxf
import numpy as np
import pytest
import yaml
from pypdf import PdfReader
from typer.testing import CliRunner

from keiryo.cli import app
from tests.buildings import HOUSE, varied

_FLOOR = HOUSE["building"]["floors"][0]


@pytest.fixture
def draw(tmp_path):
    def run(name, *options, project=HOUSE, lang="en"):
        file, path = tmp_path / "house.yaml", tmp_path / name
        file.write_text(yaml.safe_dump(project), "utf-8")
        arguments = ["draw", str(file), "-o", str(path), "--lang", lang, *options]
        return CliRunner().invoke(app.app, arguments), path

    return run


def texts(path):
    return [text.plain_text() for text in ezdxf.readfile(path).modelspace().query("TEXT")]


def lines(space, layer):
    return [
        (*own.dxf.start.vec2, *own.dxf.end.vec2) for own in space.query(f"LINE[layer=='{layer}']")
    ]


def test_the_dxf_is_sound_and_has_the_walls_at_real_size(draw):
    result, path = draw("house.dxf", lang="ja")
    assert result.exit_code == 0
    file = ezdxf.readfile(path)
    audit, space = file.audit(), file.modelspace()
    assert not audit.errors + audit.fixes
    assert (file.header["$INSUNITS"], file.header["$DWGCODEPAGE"]) == (4, "ANSI_932")
    assert "1階壁伏図　1/100\r\n".encode("cp932") in path.read_bytes()
    assert {"小屋伏図　1/100", "Y1 通り軸組図　1/100", "2FL", "P1", "B1(L)"} <= {*texts(path)}
    walls = [(0, 0, 2000, 0), (4000, 0, 6000, 0), (0, 4000, 6000, 4000)]
    assert lines(space, "SHEAR_WALL")[:3] == walls
    # Bolts within 1000 stand in the middles of two equal parts of a wall 2000 long.
    bolts = [np.mean(own.get_points("xy"), axis=0) for own in space.query("*[layer=='ANCHOR']")]
    assert np.round(bolts[:2], -2).tolist() == [[500, 0], [1500, 0]]
    assert {entity.dxf.layer for entity in space} == {
        *("GRID", "DIMENSION", "SHEAR_WALL", "POST", "BEAM", "OPENING", "DECK"),
        *("HOLD_DOWN", "ANCHOR", "TITLE"),
    }
    # Five plans, each with the wall on Y2, side by side and apart.
    on_y2 = np.array([own for own in lines(space, "SHEAR_WALL") if own[1] == own[3] == 4000])
    assert len(on_y2) == 5
    assert (on_y2[1:, 0] - on_y2[:-1, 2] > 3000).all()


def test_a_name_is_never_a_control_code(draw):
    name = "%%c\\P^J 5% 表タ²𠮷"
    result, path = draw("house.dxf", project=varied(HOUSE, {"floors": [_FLOOR | {"id": name}]}))
    assert "％％c＼P＾J 5% 表タ²〓" in map(ezdxf.decode_dxf_unicode, texts(path))
    assert "𠮷" in result.stderr


def test_an_unfinished_building_is_drawn_and_said_to_be_so(draw):
    result, path = draw("house.dxf", project=varied(HOUSE, {"floors": [], "roofs": []}))
    assert result.exit_code == 0
    assert "Nothing covers the storey 1F" in result.stderr
    assert {"W3(W)", "The input is unfinished. Only what could be placed is drawn."} <= {
        *texts(path)
    }


def test_the_pdf_has_the_same_figures_and_may_be_written_again(draw):
    _, path = draw("house.pdf")
    text = "".join(page.extract_text() for page in PdfReader(path).pages)
    assert all(words in text for words in ("1F wall plan", "Elevation on X2", "P10"))
    assert draw("house.pdf")[0].exit_code == 0


def test_only_its_own_untouched_dxf_is_replaced_without_force(draw):
    _, path = draw("house.dxf")
    first = path.read_bytes()
    assert draw("house.dxf")[0].exit_code == 0
    assert path.read_bytes() == first
    path.write_bytes(edited := first.replace(b"W3(W)", b"W3(X)"))
    result, _ = draw("house.dxf")
    assert (result.exit_code, path.read_bytes()) == (2, edited)
    assert draw("house.dxf", "--force")[0].exit_code == 0
    assert path.read_bytes() == first


def test_an_outline_that_the_project_reads_is_never_replaced(draw, tmp_path):
    outline = ezdxf.new(units=4)
    corners = [(0, 0), (40, 0), (40, 2), (2, 2), (2, 40), (0, 40)]
    outline.modelspace().add_lwpolyline(corners, close=True)
    outline.saveas(tmp_path / "angle.dxf")
    before = (tmp_path / "angle.dxf").read_bytes()
    project = varied(HOUSE, {"marks.L.section": "A"}) | {"sections": {"A": {"dxf": "angle.dxf"}}}
    assert draw("house.dxf", project=project)[0].exit_code == 0
    result, path = draw("angle.dxf", "--force", project=project)
    assert (result.exit_code, path.read_bytes()) == (2, before)


@pytest.mark.parametrize(
    ("name", "project", "said"),
    [("a.dxf", {"title": "Empty"}, "no `building`"), ("a.dwg", HOUSE, ".dxf, .pdf")],
)
def test_what_cannot_be_drawn_is_refused(draw, name, project, said):
    result, path = draw(name, project=project)
    assert (result.exit_code, path.exists()) == (2, False)
    assert said in result.stderr
