"""Workbooks as Excel and other programs save them."""

from datetime import date
from itertools import product

import pytest
from openpyxl.styles import Alignment

from keiryo.project import limits
from tests.project.inputs import cells, expected, load, refusal, with_xml, workbook


def changed(reference, value, number_format="General"):
    def edit(sheet):
        sheet[reference] = value
        sheet[reference].number_format = number_format

    return workbook({"members": cells()}, edit)


@pytest.mark.parametrize("name", ["members", "部材", "Ｍｅｍｂｅｒｓ ", "Sheet1"])
def test_a_member_table_under_any_name(name):
    source = load(workbook({name: cells(), "Sheet2": [], "メモ": [["a"]]}), "a.xlsx")
    assert (source.project, source.warnings) == (expected(), ())


def test_a_list_may_run_over_sheets():
    header, first, second, third = cells()
    sheets = {"1F": [header, first, second], "2F": [header, third]}
    assert load(workbook(sheets), "a.xlsx").project == expected()
    third[4] = 0
    assert "sheet '2F', row 2 (cell E2): members[1].length" in refusal(workbook(sheets), "a.xlsx")
    assert "used twice" in refusal(workbook({"1F": cells(), "2F": cells()}), "a.xlsx")


def test_merged_cells():
    def merge(sheet):
        sheet.insert_rows(2)
        sheet.insert_rows(1)
        sheet["A1"], sheet["H3"] = "倉庫", "kN"
        for cell_range in ("A1:I1", "A2:A3", "C2:C3", "A4:A5", "E4:E5", "C4:C6", "D4:D6"):
            sheet.merge_cells(cell_range)

    assert load(workbook({"部材": cells()}, merge), "a.xlsx").project == expected()


@pytest.mark.parametrize(
    "change",
    [
        ("A4", 1, "00"),
        ("E4", "９１０", "@"),
        ("E4", 0.91, '0.00" m"'),
        ("H3", -1200, '#,##0;[Red]"▲"#,##0'),
        ("H3", -1200, "0.00E+00"),
        ("H3", -1200, "G/標準"),
    ],
)
def test_number_formats(change):
    assert load(changed(*change), "a.xlsx").project == expected()


@pytest.mark.parametrize(
    ("change", "part"),
    [
        (("H2", "=2*3"), "(cell H2): members[0].forces[0].N: The formula has no stored result"),
        (("H2", "#DIV/0!"), "(cell H2): members[0].forces[0].N: The cell shows the error"),
        (("H2", True), "not a number"),
        (("H2", None), "The force is blank"),
        (("H2", 6, "m/d"), "a date"),
        (("A4", date(2026, 1, 2), 'm"月"d"日"'), "(cell A4): members[1].id: Excel seems"),
        (("A4", 100, "0.00E+00"), "exponent"),
        (("XFD1048576", 1), "no heading"),
    ],
)
def test_ambiguous_cells(change, part):
    assert part in refusal(changed(*change), "a.xlsx")


@pytest.mark.parametrize(
    ("settings", "is_stale"),
    [
        ("", False),
        ('calcMode="autoNoTable" fullCalcOnLoad="0"', False),
        ('fullCalcOnLoad="1"', True),
        ('calcMode="manual" calcOnSave="0"', True),
        ('calcMode="manual"', True),
        ('calcCompleted="0"', True),
    ],
)
def test_a_stored_result_is_read_unless_it_may_be_stale(settings, is_stale):
    def saved(reference):
        content = with_xml(changed(reference, "=2*3"), "</f>", "</f><v>6</v>")
        return with_xml(content, 'fullCalcOnLoad="1"', settings)

    if is_stale:
        assert (
            "(cell H2): members[0].forces[0].N: The formula's stored result (6) may be stale"
            in refusal(saved("H2"), "a.xlsx")
        )
    else:
        assert load(saved("H2"), "a.xlsx").project == expected()


def test_a_stale_formula_matters_only_where_it_is_read():
    def saved(heading, formula="<f>", after="</sheetData>"):
        header, *rows = cells()
        sheets = {"部材": [[heading, *header], ["=1", *rows[0]], *(["", *row] for row in rows[1:])]}
        content = with_xml(with_xml(workbook(sheets), "</f>", "</f><v>6</v>"), "<f>", formula)
        return with_xml(content, "</sheetData>", after)

    assert load(saved("#計算"), "a.xlsx").project == expected()
    assert "(cell B2)" in refusal(saved("#計算", '<f t="array" ref="A2:B2">'), "a.xlsx")
    one_sheet = saved("Q", after='</sheetData><sheetCalcPr fullCalcOnLoad="1"/>')
    assert "may be stale" in refusal(
        with_xml(one_sheet, 'calcId="124519" fullCalcOnLoad="1"', ""), "a.xlsx"
    )


def test_a_cell_merged_across_columns_fills_them_all():
    header = ["id", "section", "material", "length", "lkx", "lky", "lb"]
    rows = [
        header,
        [None, None, None, "m"],
        ["2階"],
        ["C1", "P-60.5x2.3", "STK400", 1, 2.2],
        ["C2", "P-60.5x2.3", "STK400", 1],
    ]

    def merge(sheet):
        for cell_range in ("D2:G2", "A3:G3", "E4:F5"):
            sheet.merge_cells(cell_range)

    source = load(workbook({"部材": rows}, merge), "a.xlsx")
    assert [(m.length, m.lkx, m.lky, m.lb) for m in source.project.members] == [
        (1000, 2200, 2200, None)
    ] * 2
    assert not source.unused


def test_a_value_centred_across_cells_is_as_if_merged():
    header = ["id", "section", "material", "length", "lkx", "lky", "lb"]
    rows = [header, *([name, "P-60.5x2.3", "STK400", 1000, 2200] for name in ("C1", "C2"))]

    def centre(sheet):
        for cell in ("D2", "E2", "F2", "E3", "G3"):
            sheet[cell].alignment = Alignment(horizontal="centerContinuous")

    members = load(workbook({"部材": rows}, centre), "a.xlsx").project.members
    assert [(m.lkx, m.lky, m.lb) for m in members] == [(2200, 2200, None), (2200, None, None)]


def test_a_unit_in_the_name_of_the_sheet():
    assert "gives the unit 'tf'" in refusal(workbook({"応力(tf)": cells()}), "a.xlsx")


def test_a_sheet_drawn_on_a_fine_grid():
    """Every heading and value is merged over two narrow columns."""

    def spaced(rows):
        return [[each for cell in row for each in (cell, None)] for row in rows]

    def merge(sheet):
        for row in sheet.parent.worksheets:
            for y, x in product(range(1, row.max_row + 1), range(1, row.max_column + 1, 2)):
                row.merge_cells(None, y, x, y, x + 1)

    sheets = {"部材": spaced(cells()), "基本": spaced([["板厚係数", 90, "%"]])}
    source = load(workbook(sheets, merge), "a.xlsx")
    assert (source.project.members, source.unused) == (expected().members, ())
    assert source.project.thickness_factor == 0.9


def test_a_merged_heading_qualifies_those_below_it():
    rows = [
        ["符号", "断面", "材料", "長さ", "座屈長さ (m)", None, "備考"],
        [None, None, None, None, "x", "y"],
        ["C1", "P-60.5x2.3", "STK400", 900, 2.2, 1.1, "仮"],
    ]
    source = load(workbook({"部材": rows}, lambda sheet: sheet.merge_cells("E1:F1")), "a.xlsx")
    assert (source.project.members[0].lkx, source.project.members[0].lky) == (2200, 1100)
    assert not source.unused


def test_what_a_merged_cell_covers_is_not_read():
    merged = '</sheetData><mergeCells><mergeCell ref="H4:I4"/></mergeCells>'
    content = with_xml(changed("H4", 2), "</sheetData>", merged)
    forces = load(content, "a.xlsx").project.members[1].forces[0]
    assert (forces.N, forces.Mx) == (2, 2)


def test_hidden_rows_and_columns_are_read():
    def hide(sheet):
        sheet.row_dimensions[3].hidden = sheet.column_dimensions["I"].hidden = True

    assert load(workbook({"部材": cells()}, hide), "a.xlsx").project == expected()


def test_furigana_are_not_text():
    reading = '<t>柱</t><rPh sb="0" eb="1"><t>ハシラ</t></rPh>'
    content = with_xml(workbook({"部材": cells()}), "<t>column</t>", reading)
    assert load(content, "a.xlsx").project == expected()


def test_keys_and_values():
    form = [["倉庫"], ["件名", "1-2"], ["date", date(2026, 4, 1)], ["板厚係数", 90, "%"]]
    project = load(workbook({"基本": form}), "a.xlsx").project
    assert (project.title, project.date, project.thickness_factor) == ("1-2", "2026-04-01", 0.9)
    form += [["titel", "a"], ["title", "b"], ["keiryo", 1]]
    message = refusal(workbook({"基本": form}), "a.xlsx")
    assert "(cell A5): Unknown key 'titel'. Did you mean 'title'?" in message
    assert "title: This is also given" in message


def test_files_that_are_not_sound_workbooks(monkeypatch):
    content = workbook({"部材": cells()})
    assert "Not a readable Excel" in refusal(content[:-30], "a.xlsx")
    assert "password" in refusal(b"\xd0\xcf\x11\xe0" + bytes(600), "a.xlsx")
    entity = '<!DOCTYPE a [<!ENTITY b "c">]><worksheet'
    assert "entities" in refusal(with_xml(content, "<worksheet", entity), "a.xlsx")
    monkeypatch.setattr(limits, "CELLS", 20)
    assert "number of cells" in refusal(content, "a.xlsx")
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 1000)
    assert "unpacked size" in refusal(content, "a.xlsx")
