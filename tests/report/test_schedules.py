"""The schedules hold the input at which a reviewer's trail ends."""

import pytest

import keiryo
from keiryo.calc.text import Text, say
from keiryo.report.chapters.building.schedules import JOINTS, WALL_TYPES, schedule_blocks
from keiryo.report.chapters.materials import material_chapters
from keiryo.report.chapters.widths import PLATES, WIDTHS
from keiryo.report.document import Cell, Number, Table
from tests.examples import blocks, checked


def rows(top, caption):
    def plain(cell):
        cell = cell.content if isinstance(cell, Cell) else cell
        if isinstance(cell, Number):
            return cell.value
        return say(cell, "ja") if isinstance(cell, Text | str) else cell

    (table,) = (table for table in blocks(top, Table) if table.caption == caption)
    return [list(map(plain, row)) for row in table.rows]


def test_a_wall_type_has_its_tracks_boards_hold_downs_and_anchors():
    table = rows(schedule_blocks(checked("house").outcomes[0]), WALL_TYPES)
    said = {item: words for item, marks, words in table if marks == "EW、IW"}
    assert said["上下枠"] == "U-92x40x40x1.0"
    assert said["上下枠の接合"].startswith("ドリルねじ φ4.2、7 本/m、板厚 1+1 SGC400")
    assert said["壁材と接合材"].endswith("外周 @100・中通り @200")
    assert said["ホールダウン"].endswith("頭部径 45、埋込み 360、短期許容耐力 引張 35 kN")
    assert said["アンカーボルト"].endswith("@910、短期許容耐力 引張 10 kN・せん断 8.6 kN")


def test_marks_with_one_joint_share_its_row():
    table = rows(schedule_blocks(checked("shed").outcomes[0]), JOINTS)
    bolts = "高力ボルト 2-M16 F10T、板厚 6+9 SS400、ピッチ 60、縁端距離 40、孔径 18"
    assert ["C2、B1", "材端", bolts] in table


def member(section, material, **forces):
    design = {"id": "M", "role": "beam", "length": 1000, "holes": 0}
    design |= {"section": section, "material": material}
    return keiryo.check(
        {"members": [design | {"forces": [{"case": "G", "term": "long"} | forces]}]}
    )


def test_an_extrusion_s_plates_have_the_numbers_of_its_checks():
    results = member("BOX-100x50x2", "A6063-T5", N=1, Mx=0.1)
    table = rows(material_chapters(results), PLATES)
    assert [row[-4:] for row in table] == [["1、3", "二縁支持", 46, 2], ["2、4", "二縁支持", 96, 2]]
    sheet = results.outcomes[0].members[0].batch.sheet
    # The web is checked under the thrust, and again in bending; the top flange in bending.
    assert [sheet.value(name) for name in ("b_2", "b_2a", "b_3")] == pytest.approx([96, 96, 46])


def test_one_table_has_every_effective_width():
    web = next(r for r in rows(material_chapters(checked("house")), WIDTHS) if r[-8] == "ウェブ")
    stress = 4 * 3.14159265**2 * 205_000 / (12 * 0.91) * (1 / 85) ** 2
    width = 0.86 * 85 * (stress / 280) ** 0.5
    assert web[-7:] == pytest.approx([85, 1, 4, stress, (280 / stress) ** 0.5, width, width / 85])
