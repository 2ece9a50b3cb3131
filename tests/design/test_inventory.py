"""The list of materials names all that a project is made of, and invents no standard."""

import pytest

import keiryo
from keiryo.calc.text import say
from keiryo.design.inventory import supplies
from tests.examples import checked

POST = {"role": "column", "section": "BOX-200x200x6", "length": 3000, "holes": 0}
BOLTS = {"type": "friction-bolt", "material": "SS400", "d": 16, "count": 2, "t1": 6, "t2": 9}


def listed(results):
    """By name: the standard, the approval, and each place."""
    rows = {}
    for (_, name, standard, approval), part, subject in supplies(results):
        row = rows.setdefault(say(name, "ja"), (say(standard, "ja"), approval, set()))
        row[2].add(f"{say(part, 'ja')} {say(subject, 'ja')}".strip())
    return rows


def test_a_house_lists_its_screws_boards_sill_hardware_concrete_and_bars():
    rows = listed(checked("house"))
    assert rows["SGC400"][0] == "JIS G 3302"
    assert {"まぐさ L1", "端部たて枠 S2", "根太 J1"} <= rows["SGC400"][2]
    assert rows["ドリルねじ φ4.8"] == ("", "", {"材端 T1", "材端 L1"})
    assert rows["構造用合板 9 mm"][1] == "例示の値"
    assert rows["M16 SS400"][2] == {"ホールダウン EW", "ホールダウン IW"}
    assert rows["SD295"] == ("JIS G 3112", "", {"べた基礎"})
    assert {"HD-35（例）", "M12 SS400", "Fc 21", "ベイツガ（防腐処理材） 89×89"} <= rows.keys()


@pytest.mark.parametrize(
    ("name", "definition", "standard", "approval"),
    [
        ("BCR295", {"approval": "MSTL-1"}, "大臣認定品", "MSTL-1"),
        ("SN400B", {"standard": "JIS G 3136:2012"}, "JIS G 3136:2012", ""),
        ("A6063-T6", {"F": 160}, "JIS H 4100", ""),
        ("SS300X", {"metal": "steel", "F": 300}, "", ""),
        ("SS300X", {"base": "SS400", "standard": "ASTM A36"}, "ASTM A36", ""),
    ],
)
def test_a_material_of_the_project_s_own(name, definition, standard, approval):
    project = {"materials": {name: definition}, "members": [POST | {"id": "C", "material": name}]}
    assert listed(keiryo.check(project)) == {name: (standard, approval, {"柱 C"})}


def test_an_approval_number_changes_no_result():
    forces = [{"case": "G", "term": "ultimate", "N": 500}]
    plain = {"members": [POST | {"id": "C", "material": "STKR400", "forces": forces}]}
    plain |= {"raise_material_strength": True}
    plain |= {"joints": [BOLTS | {"id": "J", "grade": "S10T"}]}
    numbered = plain | {"materials": {"STKR400": {"approval": "MSTL-1"}}}
    numbered["joints"] = [plain["joints"][0] | {"approval": "MBLT-1"}]
    results = keiryo.check(numbered)
    assert results.to_dict() == keiryo.check(plain).to_dict()
    assert listed(results)["高力ボルト M16 S10T"] == ("大臣認定品", "MBLT-1", {"接合部 J"})
