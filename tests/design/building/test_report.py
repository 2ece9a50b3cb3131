"""What the report of a building holds, and that it stays short."""

import re
from pathlib import Path

import pytest
import yaml

import keiryo
from keiryo.calc.text import say
from keiryo.report.build import build_report
from keiryo.report.document import Figure, SideBySide, Subsection, Table
from tests.buildings import HOUSE, SHED, varied


def inside(blocks, kind):
    for block in blocks:
        if isinstance(block, kind):
            yield block
        if isinstance(block, Subsection):
            yield from inside(block.blocks, kind)
        if isinstance(block, SideBySide):
            for column in block.columns:
                yield from inside(column, kind)


def chapters(project):
    document = build_report(keiryo.check(project))
    return {say(chapter.title, "ja"): chapter.blocks for chapter in document.chapters}


@pytest.mark.parametrize("project", [HOUSE, SHED], ids=["house", "frame"])
def test_the_chapters_follow_table_3_with_an_elevation_of_every_line(project):
    found = chapters(project)
    wanted = [
        "建築物の概要",
        "使用材料",
        "伏図",
        "荷重・",
        "荷重の伝達",
        "応力計算",
        "断面検定",
        "はりのたわみ",
    ]
    wanted += ["層間変形角", "屋根ふき材", "仕様規定"]
    assert [word for title in found for word in wanted if title.startswith(word)] == wanted
    captions = [say(f.caption, "en") for f in inside(found["伏図・軸組図・部材断面表"], Figure)]
    elevations = "".join(own for own in captions if own.startswith("Elevation"))
    assert sorted(re.findall(r"[XY]\d", elevations)) == ["X1", "X2", "Y1", "Y2"]
    assert sum("framing plan" in own for own in captions) == len(project["building"]["storeys"])


def lettering(blocks, caption):
    (figure,) = (f for f in inside(blocks, Figure) if say(f.caption, "en").startswith(caption))
    return " ".join(re.findall(r">([^<]+)</text>", figure.drawing.svg("ja")))


def test_a_wall_off_the_grid_is_in_the_plan_with_its_name_and_its_shear():
    wall = {"line": "Y1+1500", "from": "X1", "to": "X2", "type": "W"}
    project = varied(HOUSE, {"walls.+": wall})
    results = keiryo.check(project, all_cases=True)
    check = next(c for c in results.checks if (c.subject, c.case) == ("1F-W6", "KX"))
    plan = lettering(chapters(project)["応力計算"], "Forces in 1F, short")
    assert f"W6 {check.values['Q'] / 1000:.1f} /" in plan


def test_a_failure_is_marked_in_the_plan_of_its_own_term():
    blocks = chapters(varied(HOUSE, {"wall_types.W.allowable_shear": 1}))["断面検定"]
    assert re.search(r"W4 \d+\.\d\d\*", lettering(blocks, "Ratios in 1F, short"))
    assert not re.search(r"W\d \d+\.\d\d\*", lettering(blocks, "Ratios in 1F, long"))


def long_term(table):
    """By each of the names that share a row."""
    rows = ((re.findall(r"[PWB]\d+", say(row[0], "en")), row[1].value) for row in table.rows)
    return {name: value for names, value in rows for name in names}


def test_the_reactions_add_up_to_the_loads():
    points, lines = map(long_term, list(inside(chapters(HOUSE)["応力計算"], Table))[-2:])
    lengths = {"W1": 2, "W2": 2, "W3": 6, "W4": 4, "W5": 4, "B1": 2}
    total = sum(points.values()) + sum(w * lengths[name] for name, w in lines.items())
    assert total == pytest.approx((1500 + 1300) * 24 / 1000 + 48 + 0.143, rel=1e-4)


def test_a_house_lists_what_the_wind_bends_across_its_walls():
    door = {"from": 2000, "to": 4000, "head": 2100}
    forces = chapters(varied(HOUSE, {"walls.0.openings": [door]}))["応力計算"]
    (section,) = (s for s in inside(forces, Subsection) if s.title.en == "Wind across the walls")
    ((names, mark, *cells),) = next(inside(section.blocks, Table)).rows
    sizes = [cell.value for cell in cells[:4]]
    assert (say(names, "en"), mark, sizes) == ("1F-B1, 2F-B1", "L", [0, 2100, 2000, 1500])


def test_the_example_in_the_manual_runs():
    page = (Path(__file__).parents[3] / "docs" / "buildings.md").read_text(encoding="utf-8")
    project = yaml.safe_load(re.search(r"```yaml\n(.*?)```", page, re.DOTALL)[1])
    assert keiryo.check(project).status == "incomplete"
