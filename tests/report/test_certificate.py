"""The certificate states only what is known, and only of a building that passes."""

import pytest
import yaml

import keiryo
from keiryo.calc.text import Text, say
from keiryo.report.chapters.certificate import certificate
from keiryo.report.document import Facts, Number
from tests import buildings, examples
from tests.buildings import HOUSE, SHED, varied


def example(kind):
    return yaml.safe_load((examples.FOLDER / f"{kind}.yaml").read_text("utf-8"))


CARPORT = example("carport")


def plain(content):
    if isinstance(content, tuple):
        return "".join(map(plain, content))
    if isinstance(content, Number):
        return f"{content.value:.{content.decimals}f} {content.unit}"
    return say(content, "ja") if isinstance(content, Text | str) else ""


def items(results):
    tables = examples.blocks(certificate(results).blocks, Facts)
    return {plain(name).split("\n")[-1]: plain(value) for t in tables for name, value in t.items}


def ringed(text):
    return [number for number, ring in enumerate("①②③④⑤⑥", 1) if ring in text]


def test_the_model_gives_the_heights_but_not_the_areas():
    form = items(keiryo.check(varied(example("house"), {"certificate": {}})))
    # 450 + 2800 + 2600 to the eaves, and 0.4 × 3640 more to the ridge
    assert "7.306 m" in form["高さ"]
    assert "5.850 m" in form["高さ"]
    assert form["階数"] == "地上 2 階　地下 0 階"
    assert form["延べ面積"].strip("＿ ") == form["建築面積"].strip("＿ ") == "m²"
    assert form["氏名"] == ""
    assert [ringed(form[name]) for name in ("建築物の区分", "構造計算の種類")] == [[3], [5]]
    assert "■無" in form["プログラム"]
    assert "別途検討" in form["備考"]


def test_what_the_project_gives_is_filled_in():
    given = {"total_floor_area": 15.66, "height": 2750, "phone": "03-0000-0000"}
    form = items(keiryo.check(varied(CARPORT, {"certificate": given, "/designer": "構造 太郎"})))
    assert (form["延べ面積"], form["電話"], form["氏名"]) == (
        "15.66 m²",
        "03-0000-0000",
        "構造 太郎",
    )
    assert "2.750 m" in form["高さ"]
    assert [ringed(form[name]) for name in ("建築物の区分", "構造計算の種類")] == [[4], [6]]


@pytest.mark.parametrize(
    ("changes", "verdict"),
    [
        ({"roofs.0.dead": 3000}, "ng"),
        ({"certificate": {"total_floor_area": 200.5}}, "ng"),
        ({"declarations": {}}, "incomplete"),
        ({"certificate": {"category": 3}}, "incomplete"),
        ({"certificate": {"omit": True}}, "ok"),
    ],
)
def test_nothing_is_certified_that_fails_or_is_incomplete(changes, verdict):
    results = keiryo.check(varied(CARPORT, changes))
    assert results.status == verdict
    assert certificate(results) is None


def test_members_alone_are_no_building():
    assert certificate(examples.checked("purlin")) is None


@pytest.mark.parametrize(
    ("project", "changes", "category"),
    [
        (SHED, {}, None),
        (SHED, {"certificate": {"total_floor_area": 200}}, 4),
        (SHED, {"certificate": {"total_floor_area": 201}}, 3),
        (SHED, {"certificate": {"total_floor_area": 201}, "/route": 2}, None),
        (SHED, {"certificate": {"category": 2}, "/route": 2}, 2),
        (HOUSE, {}, 3),
    ],
)
def test_the_category_is_left_open_unless_the_route_and_size_settle_it(project, changes, category):
    assert buildings.checked(project, changes).particulars.category == category


def test_a_mezzanine_does_not_pass_for_the_building_around_it():
    legal = buildings.checked(SHED, {"indoor": True, "/route": "small"}).particulars
    assert (legal.height, legal.eaves, legal.storeys, legal.category) == (None,) * 4
