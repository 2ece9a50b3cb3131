"""Design strengths against 平成12年建設省告示第2464号 第一."""

from math import isnan

import pytest

from keiryo.calc.errors import InputError
from keiryo.materials.names import find_material
from keiryo.project.blocks.materials import MaterialDefinition
from keiryo.project.materials import define_material


@pytest.mark.parametrize(
    ("names", "F"),
    [
        ("SGC400 SGH400 CGC400 SGLC400 SGLH400 CGLC400", 280),
        ("SGC490 SGH490 CGC490 SGLC490 SGLH490 CGLC490", 345),
        ("SSC400 SWH400 SS400 SM400 SN400 STK400 STKR400 STKN400 BCP235", 235),
        ("SM490 SN490 STK490 STKR490 BCP325 SUS304N2A", 325),
        ("SDP2 SDP2G SDP3 SUS304A SUS316A", 235),
        ("SDP1T SDP1TG", 205),
        ("SS490", 275),
        ("SS540", 375),
        ("SM520", 355),
        ("BCR295", 295),
    ],
)
def test_design_strength(names, F):
    assert {find_material(name).strength(40) for name in names.split()} == {F}


@pytest.mark.parametrize(("name", "F"), [("SS400", 215), ("SN490", 295)])
def test_thick_plates_are_weaker_and_the_thickest_have_no_strength(name, F):
    material = find_material(name)
    assert material.strength(40.1) == material.strength(100) == F
    assert isnan(material.strength(100.1))


@pytest.mark.parametrize(
    ("typed", "name"),
    [("ｓｓ４００", "SS400"), ("SN400B", "SN400"), ("SM490YA", "SM490"), ("STKR-400", "STKR400")],
)
def test_names_as_people_type_them(typed, name):
    assert find_material(typed).name == name


@pytest.mark.parametrize(
    ("typed", "name"),
    [("A5083-0", "A5083-O"), ("AL6063_T5", "A6063-T5"), ("JIS A6063S-T5", "A6063-T5")],
)
def test_alloys_as_people_type_them(typed, name):
    assert find_material(typed).name == name


def test_an_unknown_grade_suggests_the_nearest():
    with pytest.raises(InputError, match="SSC400"):
        find_material("SSC40")


@pytest.mark.parametrize(
    ("name", "Fw", "Fu"),
    [
        ("SS400", 235, 400),
        ("SM490A", 325, 490),
        ("SGLC400", 280, 400),
        ("BCR295", 295, 400),
        ("SUS304A", 235, 520),
        ("SNR400B", 235, 400),
        ("SNR400A", None, 400),
        ("SS490", None, 490),
        ("SS540", None, 540),
    ],
)
def test_strength_of_a_weld_and_tensile_strength(name, Fw, Fu):
    assert (find_material(name).Fw, find_material(name).Fu) == (Fw, Fu)


@pytest.mark.parametrize(
    ("keys", "Fu"), [({"E": 200_000}, 400), ({"F": 200}, None), ({"F": 200, "Fu": 300}, 300)]
)
def test_another_f_does_not_keep_the_tensile_strength(keys, Fu):
    assert define_material("SS400", MaterialDefinition(**keys)).Fu == Fu


def test_a_tensile_strength_below_f_is_refused():
    with pytest.raises(InputError, match="Fu"):
        define_material("SS400", MaterialDefinition(Fu=200))
