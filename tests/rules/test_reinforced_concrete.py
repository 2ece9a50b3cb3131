import pytest

from keiryo.calc.sheet import Sheet
from keiryo.design.footings.concrete import (
    ConcreteSection,
    derive_bending,
    derive_shear,
    state_section,
)
from keiryo.materials.bars import BarGrade
from keiryo.rules.foundations import concrete as law


def section(b, d, at, Fc, grade=BarGrade.SD345, is_long=True, **others):
    sheet = Sheet().give(is_long=is_long, **others)
    state_section(sheet, ConcreteSection(b, d, at, 1), Fc, grade)
    return sheet


def test_a_published_beam_in_bending():
    """From SEPIKA's documents, whose 127.659 kN·m by the steel is at ft j."""
    sheet = section(300, 540, 1256.6, 24, ac=1256.6, dc=60, M=1)
    derive_bending(sheet)
    assert sheet.value("xn") == pytest.approx(177.944, abs=2e-3)
    assert sheet.value("Ma") == pytest.approx(127.659e6, rel=1e-4)
    assert 8 * sheet.value("Icr") / sheet.value("xn") == pytest.approx(147.420e6, rel=1e-4)


def test_the_concrete_limits_a_thin_slab():
    sheet = section(1000, 80, 126.7 / 0.15, 21, BarGrade.SD295, M=1)
    derive_bending(sheet)
    assert sheet.value("Ma") == pytest.approx(8.2e6, abs=0.05e6)
    xn = sheet.value("xn")
    assert 1000 * xn**2 / 2 == pytest.approx(15 * 126.7 / 0.15 * (80 - xn))
    assert sheet.value("Ma") == pytest.approx(7 * 1000 * xn / 2 * (80 - xn / 3))


def test_a_published_beam_in_shear():
    """Its stirrup ratio of 0.008 counts as 0.006."""
    sheet = section(300, 560, 1, 24, aw=0.008 * 300 * 100, s=100, M=560, Q=1)
    derive_shear(sheet)
    assert sheet.value("Qa") == pytest.approx(271.95e3, rel=1e-4)


@pytest.mark.parametrize(
    ("pw", "span", "is_long", "stress"),
    [
        (0.001, 3, True, 0.7),
        (0.002, 5, True, 0.7),
        (0.004, 2, True, 4 / 3 * 0.7 + 0.195),
        (0.004, 0.5, True, 1.4 + 0.195),
        (0.010, 3, False, 0.7 + 0.5 * 345 * 0.008),
        (0.020, 3, False, 0.7 + 0.5 * 345 * 0.010),
    ],
)
def test_each_limit_on_the_shear(pw, span, is_long, stress):
    sheet = section(200, 400, 1, 21, is_long=is_long, aw=pw * 200 * 100, s=100, M=400 * span, Q=1)
    derive_shear(sheet)
    assert sheet.value("Qa") == pytest.approx(200 * 350 * stress)


@pytest.mark.parametrize(
    ("Fc", "fs", "top", "other", "n"),
    [
        (18, 0.6, 1.2, 1.8, 15),
        (21, 0.7, 1.4, 2.1, 15),
        (27, 0.76, 1.62, 2.43, 15),
        (30, 0.79, 1.7, 2.55, 13),
    ],
)
def test_the_allowable_stresses(Fc, fs, top, other, n):
    for is_long, raised in ((True, 1), (False, 1.5)):
        assert law.shear_stress(Fc, is_long) == pytest.approx(fs * raised)
        assert law.bond_stress(Fc, True, is_long) == pytest.approx(top * raised)
        assert law.bond_stress(Fc, False, is_long) == pytest.approx(other * raised)
    assert (law.compression(Fc, True), law.compression(Fc, False)) == (Fc / 3, 2 * Fc / 3)
    assert law.modular_ratio(Fc) == n


def test_those_of_the_bars():
    assert [law.bar_stress(grade.F, True) for grade in BarGrade] == [195, 215, 215]
    assert [law.bar_stress(grade.F, False) for grade in BarGrade] == [295, 345, 390]
