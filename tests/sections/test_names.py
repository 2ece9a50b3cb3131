import json
import math
from contextlib import suppress
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from keiryo.calc.errors import InputError
from keiryo.sections.names import FAMILIES, parse_section
from keiryo.sections.section import Shape
from tests.sections.helpers import refusal

SPELLINGS = {
    "C-100x50x20x2.3": [
        "c100x50x20x2.3",
        "Ｃ－１００×５０×２０×２．３",
        " LC - 100 * 50 * 20 * 2.30 ",
        "Cー100X50X20X2.3mm",
        "C-100x50x20xt2.3",
        "1-C-100x50x20x2.3t",
    ],
    "U-100x50x50x2.3": ["[-100x50x2.3", "［100×50×50×2.3", "u100x50x2.3"],
    "Z-100x50x50x2.3": ["Z-100x50x2.3"],
    "L-50x50x3.2": ["L-50x3.2"],
    "HAT-60x30x25x1.6": ["Ω-60x30x25x1.6"],
    "BOX-100x100x3.2": ["□-100×100×3.2", "□100x3.2", "ロ-100x100x3.2"],
    "P-48.6x2.4": ["φ48.6x2.4", "○-48.6×2.4", "Ø48.6*2.4", "P-φ48.6x2.4", "48.6Φx2.4"],
    "P-101.6x3.2": ["○-101.6φ×3.2", "φ101.6×t3.2"],
    "H-200x100x5.5x8": ["Ｈ－２００×１００×５．５×８", "BH200*100*5.5*8"],
    "H-200x100x5.5x8x8": ["H-200x100x5.5x8 (r=8)", "H-200×100×5.5×8×R8"],
    "RB-12": ["φ12", "12φ", "rb12", "RB-φ12", "丸鋼12φ", "R-12"],
    "FB-50x6": ["FB-6x50", "PL-6x50"],
    "M12": ["m12", "Ｍ１２", "1-M12"],
    "2C-100x50x20x1.6": ["2-C-100x50x20x1.6", "２ｃ100x50x20x1.6", "2×C-100x50x20x1.6"],
    "2U-100x50x50x2.3": ["2[-100x50x2.3"],
}


@pytest.mark.parametrize(("canonical", "spellings"), SPELLINGS.items())
def test_spellings_give_one_section(canonical, spellings):
    assert {parse_section(name) for name in spellings} == {parse_section(canonical)}
    assert parse_section(canonical).name == canonical


@pytest.mark.parametrize("family", FAMILIES, ids=lambda family: family.form)
def test_the_example_in_each_message_works(family):
    section = parse_section(f"{family.prefix}-{family.example}")
    assert section.shape is family.shape
    assert json.loads(json.dumps(section.to_dict(), allow_nan=False))["A"] == section.A


@pytest.mark.parametrize(
    ("name", "advice"),
    [
        ("", "C-HxAxCxt"),
        ("Q-100x50", "BOX-HxBxt"),
        ("C-100x50x2.3", "C-100x50x20x2.3"),  # The lip may have been forgotten.
        ("C-10 0x50x20x2.3", "C-HxAxCxt"),
        ("C-100x50x20x-2.3", "C-HxAxCxt"),
        ("C-100x50x20xnan", "C-HxAxCxt"),
        ("C-100x50x20x0", "from 0.1"),
        ("C-100000x50x20x2", "to 10000"),
        ("C-100x50x4.6x2.3", "exceed 4.6"),  # A lip no longer than its bend.
        ("C-40x50x20x2.3", "exceed 40"),  # Lips that meet.
        ("[-100x50x6x7.5", "hot-rolled"),
        ("BOX-100x12x3", "exceed 12"),
        ("P-20x10", "exceed 20"),
        ("H-16x100x5x8", "exceed 16"),
        ("H-200x20x5x8x8", "exceed 21"),
        ("H-200x100x25x3.2x4.5", "tw exceeds tf"),  # A lipped H.
        ("2-M16", "M12"),
        ("2Z-100x50x2.3", "2C-"),
        ("M13", "M12"),
        ("C" * 5000, "…"),
    ],
    ids=lambda value: value[:20],
)
def test_a_bad_name_shows_the_right_form(name, advice):
    assert advice in refusal(parse_section, name)


@pytest.mark.parametrize("options", [{"radius": -1}, {"radius": math.nan}, {"thickness_factor": 0}])
def test_bad_options(options):
    assert "must be" in refusal(parse_section, "L-50x3", **options)


def test_a_lip_just_longer_than_its_bend():
    assert parse_section("C-100x50x4.7x2.3").plates[0].flat_width == pytest.approx(0.1)


def test_thickness_factor_keeps_the_outer_dimensions_and_the_nominal_thickness():
    thin = parse_section("C-100x50x20x2.3", thickness_factor=0.9)
    assert (thin.name, thin.thickness, thin.nominal_thickness) == ("C-100x50x20x2.3", 2.07, 2.3)
    assert thin.properties == parse_section("C-100x50x20x2.07").properties
    assert parse_section("FB-50x6", thickness_factor=0.9).A == pytest.approx(300)


@pytest.mark.parametrize(("size", "area"), [(12, 84.3), (16, 157), (20, 245), (24, 353)])
def test_a_threaded_rod_has_the_stress_area_of_jis_b_1082(size, area):
    rod = parse_section(f"M{size}")
    assert (rod.shape, rod.A) == (Shape.ROUND_BAR, pytest.approx(area, rel=3e-3))


def test_a_rod_stays_threaded_under_any_name():
    assert replace(parse_section("M16"), name="tie").threaded
    assert not replace(parse_section("RB-16"), name="M1").threaded


def test_the_fillets_of_a_rolled_h():
    # Each is an r × r square less a quadrant, with its centroid 0.2234 r from either face.
    plain, rolled = parse_section("H-200x100x5.5x8"), parse_section("H-200x100x5.5x8x8")
    area = (4 - math.pi) * 8**2
    assert rolled.A - plain.A == pytest.approx(area)
    assert rolled.Ix - plain.Ix == pytest.approx(area * (92 - 0.2234 * 8) ** 2, rel=1e-3)
    assert rolled.Zpx - plain.Zpx == pytest.approx(area * (92 - 0.2234 * 8), rel=1e-4)
    assert (rolled.J, rolled.plates) == (pytest.approx(plain.J), plain.plates)


NUMBERS = st.lists(st.sampled_from([0, 0.1, 1.6, 3.2, 7, 20, 50, 100, 9999]), max_size=5)
NAMES = st.builds(
    lambda prefix, numbers: f"{prefix}-{'x'.join(map(str, numbers))}",
    st.sampled_from([*(family.prefix for family in FAMILIES), "2C", "2U", "M"]),
    NUMBERS,
)


@settings(max_examples=200)
@given(st.text() | NAMES, st.booleans())
def test_any_string_is_a_sound_section_or_an_input_error(name, sharp):
    with suppress(InputError):
        s = parse_section(name, sharp=sharp)
        json.dumps(s.to_dict(), allow_nan=False)
        assert min(s.A, s.I2, s.J, s.Zx, s.Zy) > 0
        assert s.Zpx > s.Zx
        assert s.Zpy > s.Zy
        assert all(0 < plate.flat_width < math.inf for plate in s.plates)
