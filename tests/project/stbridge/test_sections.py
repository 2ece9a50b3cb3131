"""Shapes and grades. Expected properties are those of plain rectangles."""

from math import pi

import pytest

from keiryo.project.blocks.sections import find_section
from keiryo.project.load import load_mapping
from tests.project.stbridge.models import (
    RC_BEAM,
    imported,
    member,
    members_of,
    shed,
    steel,
    total_reaction,
    warning,
)


def with_girder(sections, shapes="", structure="S", section=9):
    girder = member("Girder", 9, 5, 7, section=section, structure=structure)
    result = imported(shed(members=girder, sections=sections, shapes=shapes))
    return result, members_of(result)["G-9"]


def with_shape(shape, grade="SS400"):
    tag, _, attributes = shape.partition(" ")
    return with_girder(steel("Beam", 9, "X", grade=grade), f'<StbSec{tag} name="X" {attributes}/>')


def properties(result, entry):
    return result.data["frame"]["properties"][entry["section"]]


@pytest.mark.parametrize(
    ("shape", "name"),
    [
        ('Build-H A="400" B="200" t1="9" t2="16"', "H-400x200x9x16"),
        ('Roll-BOX A="200" B="200" t="9.0000000000000018" r="18"', "BOX-200x200x9"),
        ('Roll-BOX A="150" B="100" t="4.5" r="9"', "BOX-150x100x4.5"),
        ('Roll-BOX A="200" B="200" t="9" R="2.5"', "BOX-200x200x9"),
        ('Pipe D="165.2" t="6"', "P-165.2x6"),
        ('LipC type="SINGLE" H="100" A="50" C="20" t="2.3"', "C-100x50x20x2.3"),
        ('Roll-LipC type="C" H="100" A="50" C="20" t="2.3" side="False"', "C-100x50x20x2.3"),
        ('Roll-LipC type="2C" H="100" A="50" C="20" t="2.3" side="True"', "2C-100x50x20x2.3"),
        ('LipC type="BACKTOBACK" H="100" A="50" C="20" t="2.3"', "2C-100x50x20x2.3"),
        ('Lip2C type="BACKTOBACK" H="100" A="50" C="20" t="2.3"', "2C-100x50x20x2.3"),
        ('Roll-C type="SINGLE" A="100" B="50" t1="3.2" t2="3.2"', "U-100x50x50x3.2"),
        ('Roll-2C type="BACKTOBACK" A="100" B="50" t1="3.2" t2="3.2"', "2U-100x50x50x3.2"),
        ('Roll-H A="400" B="200" t1="8" t2="13" r="13"', "H-400x200x8x13x13"),
        ('Roll-H A="400" B="200" t1="8" t2="13" r="0"', "H-400x200x8x13"),
        ('Roll-C A="200" B="80" t1="7.5" t2="11" r1="12" r2="6"', "[-200x80x7.5x11"),
        ('Roll-2C type="BACKTOBACK" A="200" B="80" t1="7.5" t2="11" gap="0"', "2[-200x80x7.5x11"),
        ('Roll-L A="75" B="75" t1="6" t2="6" r1="8.5" r2="4"', "L-75x75x6"),
        ('Roll-L A="200" B="90" t1="9" t2="14"', "L-200x90x9x14"),
        ('FlatBar B="65" t="6"', "FB-65x6"),
        ('Roll-FB B="65" t="6"', "FB-65x6"),
        ('RoundBar R="16"', "RB-16"),
        ('Roll-Bar R="16"', "RB-16"),
    ],
)
def test_standard_shapes(shape, name):
    result, entry = with_shape(shape)
    assert entry["section"] == name
    assert "sections" not in result.data


@pytest.mark.parametrize(
    ("shape", "A", "depth", "width"),
    [
        ('Roll-BOX A="400" B="300" t="16" r="56"', 21376 - (4 - pi) * (56**2 - 40**2), 400, 300),
        ('Roll-BOX type="BCP" A="400" B="300" t="16"', 21376 - (4 - pi) * 1536, 400, 300),
        ('Build-BOX A="400" B="300" t1="16" t2="16"', 400 * 300 - 368 * 268, 400, 300),
        ('Build-BOX A="400" B="300" t1="12" t2="16"', 400 * 300 - 368 * 276, 400, 300),
        ('Roll-C A="200" B="85" t1="7.5" t2="11"', 2 * 85 * 11 + 178 * 7.5, 200, 85),
        ('Roll-T A="100" B="200" t1="8" t2="12"', 200 * 12 + 88 * 8, 100, 200),
        ('Roll-L A="75" B="75" t1="5" t2="5"', 145 * 5, 75, 75),
        ('Roll-L A="200" B="90" t1="9" t2="15"', 90 * 15 + 185 * 9, 200, 90),
        (
            'Build-HAssymmetric A="400" B_T="200" B_B="150" t1="9" t2_T="16" t2_B="12"',
            200 * 16 + 150 * 12 + 372 * 9,
            400,
            200,
        ),
    ],
)
def test_shapes_that_the_project_defines(shape, A, depth, width):
    result, entry = with_shape(shape)
    section = find_section(entry["section"], load_mapping(result.project()).project.sections)
    assert (section.A, section.depth, section.width) == pytest.approx((A, depth, width), rel=1e-3)


@pytest.mark.parametrize("gap", [0, 9])
def test_a_pair_of_angles_is_analysed_but_not_checked(gap):
    result, entry = with_shape(f'Roll-2L type="BACKTOBACK" A="75" B="75" t1="5" t2="5" gap="{gap}"')
    Iy = (5 * (150 + gap) ** 3 + 70 * (10 + gap) ** 3 - 75 * gap**3) / 12
    assert [properties(result, entry)[k] for k in ("A", "Iy")] == pytest.approx([1450, Iy], 1e-3)
    assert warning(result, "built-up pairs").endswith("(G-9)")


@pytest.mark.parametrize(
    ("shape", "A", "Iy", "arm"),
    [
        # From the tables of JIS G 3350 and G 3192, with the centroid's distance from the back.
        ('Lip2C type="BACKTOBACK" H="100" A="50" C="20" t="2.3"', 517.2, 19.0e4, 18.6),
        ('Lip2C type="FACETOFACE" H="100" A="50" C="20" t="2.3"', 517.2, 19.0e4, 50 - 18.6),
        ('Roll-2C type="BACKTOBACK" A="200" B="80" t1="7.5" t2="11"', 3133, 168e4, 22.1),
        ('Roll-2L type="BACKTOBACK" A="75" B="75" t1="6" t2="6"', 872.7, 46.1e4, 20.6),
    ],
)
def test_the_gap_of_a_pair_counts(shape, A, Iy, arm):
    result, entry = with_shape(f'{shape} gap="9"')
    assert properties(result, entry)["Iy"] == pytest.approx(2 * (Iy + A * (arm + 4.5) ** 2), 0.01)


def test_lipped_channels_face_to_face_are_not_taken_back_to_back():
    result, entry = with_shape('LipC type="FACETOFACE" H="100" A="50" C="20" t="2.3"')
    # JIS G 3350: A 5.172 cm², Iy 19.0 cm⁴, and the centroid 1.86 cm from the back.
    Iy = 2 * (19.0e4 + 517.2 * (50 - 18.6) ** 2)
    assert properties(result, entry)["Iy"] == pytest.approx(Iy, rel=0.01)


def test_a_pipe_whose_diameter_is_its_thickness():
    result, entry = with_girder(
        steel("Beam", 9, "P-165*60"), '<StbSecPipe name="P-165*60" D="6" t="6"/>'
    )
    assert properties(result, entry)["A"] == pytest.approx(pi * 159 * 6, rel=1e-4)
    assert warning(result, "impossible diameter").endswith("(G-9)")


UNUSABLE = {
    "bar of no size": (steel("Beam", 9, "X"), '<StbSecRoll-Bar name="X" R="0"/>'),
    "pipe of no bore": (steel("Beam", 9, "X"), '<StbSecPipe name="X" D="6" t="6"/>'),
    "flanges that overlap": (
        steel("Beam", 9, "X"),
        '<StbSecRoll-H name="X" A="20" B="100" t1="6" t2="12"/>',
    ),
    "product": (steel("Beam", 9, "X"), '<StbSecSteelProduct name="X" product_code="A"/>'),
    "no shape": (steel("Beam", 9, "X"), ""),
    "no section": ("", ""),
    "a column's section": (steel("Column", 9, "H"), ""),
    "two sections": (steel("Beam", 9, "H") + steel("Beam", 9, "BOX"), ""),
    "two ways up": (steel("Beam", 9, "H") + steel("Beam", 9, "H", more='direction="false"'), ""),
    "two shapes": (
        steel("Beam", 9, "X"),
        '<StbSecRoundBar name="X" R="9"/><StbSecRoundBar name="X" R="19"/>',
    ),
}


@pytest.mark.parametrize("name", UNUSABLE)
def test_a_member_without_a_usable_section_is_kept_unchecked_and_blocks_nothing(name):
    result, entry = with_girder(*UNUSABLE[name])
    assert entry["section"] == "unknown"
    assert warning(result, "stands in").endswith("(G-9)")
    assert total_reaction(result)[2] > total_reaction(imported(shed()))[2]


def test_a_shape_that_has_only_a_name():
    result, entry = with_girder(steel("Beam", 9, "SH-500x250x9x16x13"))
    assert entry["section"] == "H-500x250x9x16x13"
    assert warning(result, "shape's name").endswith("(G-9)")


def test_a_member_of_several_shapes_is_unsettled():
    _, entry = with_girder(steel("Beam", 9, "H-400x150x6.5x9", "H", "", "H-400x150x6.5x9"))
    assert entry["section"] == "H-300x150x6.5x9x13"
    assert "varies (H-400x150x6.5x9, H-300x150x6.5x9x13)" in entry["unsettled"][0]


@pytest.mark.parametrize(
    ("grade", "material", "words"),
    [
        ("", "SS400", "SS400 is assumed"),
        ('SN490B" strength_web="SN400B', "SN400B", "weakest"),
        ("LY225", "LY225", "LY225 is unknown"),
    ],
)
def test_grades(grade, material, words):
    result, entry = with_girder(steel("Beam", 9, "H", grade=grade))
    assert entry["material"] == material
    assert warning(result, words).endswith("(G-9)")
    assert ("unsettled" in entry) == (not grade)
    assert ("properties" in result.data["frame"]) == (grade == "LY225")


def test_concrete_shares_an_id_with_steel():
    result, entry = with_girder(RC_BEAM, structure="RC", section=1)
    found = properties(result, entry)
    # J is 0.229 a b³ for sides of 2 to 1; E of Fc24 is 2.27e4 in the AIJ standard's table.
    expected = {"A": 32e4, "Ix": 400 * 800**3 / 12, "Iy": 800 * 400**3 / 12}
    expected |= {"J": 0.229 * 800 * 400**3, "E": 2.27e4, "density": 24e3 / 9.80665}
    assert found == pytest.approx(expected, rel=2e-3)
    assert members_of(result)["G-1"]["section"] == "H-300x150x6.5x9x13"
    assert warning(result, "RC and SRC").endswith("(G-9)")


@pytest.mark.parametrize(
    ("structure", "figure", "A", "Ix"),
    [
        ("RC", 'Rect width_X="500" width_Y="700"', 35e4, 500 * 700**3 / 12),
        ("RC", 'Rect DX="500" DY="700"', 35e4, 500 * 700**3 / 12),
        ("SRC", 'Circle D="600"', pi * 9e4, pi * 600**4 / 64),
    ],
)
def test_concrete_columns(structure, figure, A, Ix):
    tag = f"StbSecColumn_{structure}"
    section = f'<{tag} id="1"><StbSecFigure><StbSec{figure}/></StbSecFigure></{tag}>'
    result = imported(shed(members=member("Post", 9, 1, 7, structure=structure), sections=section))
    found = properties(result, members_of(result)["P-9"])
    assert (found["A"], found["Ix"]) == pytest.approx((A, Ix), rel=1e-4)
    assert warning(result, "Fc21 is taken").endswith("(P-9)")


def test_a_filled_tube_weighs_its_concrete():
    section = steel("Column", 9, "P-216.3x8.2").replace("Column_S", "Column_CFT")
    result = imported(shed(members=member("Post", 9, 1, 7, "", 9, "CFT"), sections=section))
    found = properties(result, members_of(result)["P-9"])
    mass = pi * 208.1 * 8.2 * 7850 + pi / 4 * 199.9**2 * 23e3 / 9.80665
    assert found["A"] * found["density"] == pytest.approx(mass, rel=1e-3)
