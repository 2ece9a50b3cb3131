"""Changing cells in a user's own file."""

import io

import openpyxl
import pytest

from keiryo.project.cell_update import with_cells_changed
from tests.project.inputs import CSV, SECTION, cells, load, with_xml, workbook

NEW = "C-100x50x20x2.3"
FIRST = {("members", 0, "section"): NEW}


def test_a_workbook_keeps_its_notes_formats_and_stored_results():
    def edit(sheet):
        sheet["H2"], sheet["C2"].number_format = "=2*3", "@"

    content = with_xml(workbook({"部材": cells(), "メモ": [["<&>"]]}, edit), "</f>", "</f><v>6</v>")
    content = with_xml(content, 'fullCalcOnLoad="1"', "")
    changed = with_cells_changed(content, "a.xlsx", FIRST)
    book = openpyxl.load_workbook(io.BytesIO(changed))
    assert [cell.value for cell in book["部材"]["C"]] == ["section", NEW, NEW, SECTION]
    assert (book["部材"]["H2"].value, book["部材"]["C2"].number_format) == ("=2*3", "@")
    assert book["メモ"]["A1"].value == "<&>"
    assert load(changed, "a.xlsx").project.members[0].forces[0].N == 6


@pytest.mark.parametrize("encoding", ["cp932", "utf-8-sig", "utf-16"])
def test_a_table_keeps_its_encoding_titles_and_blanks(encoding):
    text = "倉庫\n\n" + CSV.replace(f"{SECTION},SSC400,2700,W", ",,,W").replace(",", "\t")
    text = text.replace("\n", "\r\n")
    changed = with_cells_changed(text.encode(encoding), "a.csv", FIRST)
    assert changed == text.replace(SECTION, NEW, 1).encode(encoding)


def test_a_value_without_a_cell_of_its_own_is_not_changed():
    shared = workbook({"部材": cells()}, lambda sheet: sheet.merge_cells("C2:C4"))
    assert with_cells_changed(shared, "a.xlsx", FIRST) is None
    assert with_cells_changed(CSV.encode(), "a.csv", {("members", 0, "mark"): "A"}) is None
