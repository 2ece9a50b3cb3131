"""``keiryo section``."""

import json

import ezdxf
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx  # noqa: PT013
from typer.testing import CliRunner

from keiryo.cli.app import app


def run(*arguments):
    return CliRunner().invoke(app, ["section", "--lang", "en", *map(str, arguments)])


def as_json(*arguments):
    return json.loads(run(*arguments, "--json").stdout)


def test_json_has_the_printed_properties_in_mm():
    found = as_json("ｃ－１００×５０×２０×２.３")
    printed = {"A": 517.2, "Ix": 80.7e4, "Iy": 19.0e4, "Zx": 16.1e3, "Zy": 6.06e3, "mass": 4.06}
    assert {key: found[key] for key in printed} == approx(printed, rel=6e-3)
    assert (found["Ixy"], found["y0"], found["x0"] < 0) == (0, 0, True)
    assert min(found["J"], found["Cw"]) > 0


def test_the_table_gives_cm_as_jis_does_and_lists_the_plates():
    text = run("C-100x50x20x2.3").stdout
    assert all(part in text for part in ("517.2", "5.172", "80.69", "90.8", "lip"))


def test_aluminium_has_square_corners():
    found = as_json("BOX-100x50x2", "--material", "A6063-T5")
    assert (found["A"], found["mass"]) == approx((584, 584 * 2.7e-3))


def test_a_projects_own_section(tmp_path):
    project = tmp_path / "a.yaml"
    project.write_text("sections: {bar: {t: 2, lines: [{points: [[0, 0], [0, 60]]}]}}")
    assert as_json("bar", "--project", project)["Ix"] == approx(2 * 60**3 / 12)
    assert "Did you mean 'bar'" in run("baz", "--project", project).stderr


def test_a_dxf_file(tmp_path):
    document = ezdxf.new(units=4)
    document.modelspace().add_line((0, 0), (0, 60))
    document.saveas(path := tmp_path / "bar.dxf")
    assert as_json(path, "--thickness", 2)["A"] == approx(120)
    assert run(path).exit_code == 2


def test_an_outline_needs_no_thickness(tmp_path):
    document = ezdxf.new(units=1)
    corners = [(0, 0), (60, 0), (60, 6), (6, 6), (6, 60), (0, 60)]
    document.modelspace().add_lwpolyline(corners, close=True, dxfattribs={"layer": "外形"})
    document.saveas(path := tmp_path / "angle.dxf")
    assert "1524 mm" in run(path).stderr
    found = as_json(path, "--units", "mm", "--layer", "外形", "--drawing", tmp_path / "a.svg")
    assert (found["A"], found["closed"], found["cells"]) == (approx(684), False, 0)
    assert found["J"] == approx(114 * 6**3 / 3, rel=0.04)
    assert "ends of the plates" in (tmp_path / "a.svg").read_text(encoding="utf-8")
    assert "--units: Give mm" in run(path, "--units", "feet").stderr
    assert "--units: This applies to a DXF" in run("L-50x3", "--units", "mm").stderr
    assert "--thickness: --layer" in run(path, "--layer", "外形", "--thickness", 2).stderr


@pytest.mark.parametrize(("suffix", "start"), [("svg", b"<svg"), ("png", b"\x89PNG")])
def test_a_drawing_leaves_the_json_alone(tmp_path, suffix, start):
    assert as_json("L-50x50x3.2", "--drawing", tmp_path / f"a.{suffix}")["Ixy"] < 0
    assert (tmp_path / f"a.{suffix}").read_bytes().startswith(start)


def test_the_list_of_a_family():
    assert "HAT-60x30x25x1.6" in run("--list", "hat").stdout
    assert {size["shape"] for size in as_json("--list", "□")} == {"box"}


def test_the_list_has_the_rolled_sizes():
    channels = {size["name"]: size["A"] for size in as_json("--list", "[")}
    assert channels["[-100x50x5x7.5"] == pytest.approx(1192, abs=1)
    assert "U-100x50x50x2.3" in channels
    assert "L-65x65x6" in run("--list", "L").stdout
    assert "L-65x65x6" not in run("--list", "C").stdout


@pytest.mark.parametrize(
    ("arguments", "advice"),
    [
        ([], "--list"),
        (["C-100x50x2.3"], "C-HxAxCxt"),
        (["C-100x50x3x2.3"], "must exceed"),
        (["RB-12", "--material", "SS40"], "--material"),
        (["RB-12", "--thickness", "2"], "--thickness"),
        (["RB-12", "--drawing", "a.dwg"], ".svg"),
        (["--list", "Q"], "no family"),
        (["--list", "--drawing", "a.svg"], "not both"),
    ],
)
def test_bad_input(arguments, advice):
    result = run(*arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    assert advice in result.stderr


@given(
    st.sampled_from(["C", "2C", "U", "LZ", "L", "HAT", "□", "P", "H", "FB", "M", "x"]),
    st.lists(st.sampled_from(["0", "0.4", "2.3", "20", "50", "100", "1e9", ""]), max_size=5),
)
def test_any_name_is_shown_or_refused(prefix, sizes):
    assert run(f"{prefix}-{'x'.join(sizes)}").exit_code in (0, 2)
