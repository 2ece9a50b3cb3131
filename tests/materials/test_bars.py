import pytest

from keiryo.calc.errors import InputError
from keiryo.materials.bars import BarGrade, Bars, Mesh


@pytest.mark.parametrize(
    ("typed", "clean", "area", "perimeter"),
    [
        ("2-D13", "2-D13", 253.4, 80),
        ("D16", "1-D16", 198.6, 50),
        ("２－Ｄ１３", "2-D13", 253.4, 80),
        ("2d13", "2-D13", 253.4, 80),
        ("3 × D10", "3-D10", 213.9, 90),
        ("1-D16 + 2-D13", "2-D13+1-D16", 452.0, 130),
    ],
)
def test_a_set_is_read_as_drawings_write_it(typed, clean, area, perimeter):
    bars = Bars.parse(typed)
    assert (str(bars), bars.area, bars.perimeter) == (clean, pytest.approx(area), perimeter)


@pytest.mark.parametrize(
    ("typed", "clean", "area"),
    [
        ("D13@200", "D13@200", 633.5),
        ("Ｄ１３＠２００", "D13@200", 633.5),
        ("D10-@250mm", "D10@250", 285.2),
        ("D10・D13@200", "D10/D13@200", 495.0),
        ("D13D10@200", "D10/D13@200", 495.0),
    ],
)
def test_so_is_a_mesh(typed, clean, area):
    mesh = Mesh.parse(typed)
    assert (str(mesh), mesh.area(1000)) == (clean, pytest.approx(area))


@pytest.mark.parametrize("typed", ["13", "0-D13", "41-D13", "D13@200", "2-D14", "2-D13+", "2-φ13"])
def test_what_is_no_set_is_refused(typed):
    with pytest.raises(InputError):
        Bars.parse(typed)


@pytest.mark.parametrize("typed", ["D13", "D13@49", "D13@1001", "D13@0.2", "2-D13@200", "D6@100"])
def test_what_is_no_mesh_is_refused(typed):
    with pytest.raises(InputError):
        Mesh.parse(typed)


def test_the_limits_themselves_are_read():
    assert [Mesh.parse(f"D13@{pitch}").pitch for pitch in (50, 1000)] == [50, 1000]
    assert len(Bars.parse("40-D13").sizes) == 40
    assert BarGrade("SD295A").F == 295
