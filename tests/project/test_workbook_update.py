"""Saving into a user's workbook: what Keiryo does not read stays where it was."""

import io

import pytest
from openpyxl import load_workbook

from keiryo.calc.errors import InputError
from keiryo.project.export import as_plain, to_workbook
from keiryo.project.load import load_bytes, load_mapping
from keiryo.project.templates import templates
from keiryo.project.workbook_update import updated_workbook
from tests.project.annotated import ROWS, SECTION, workbook


def saved_after(edit):
    data = as_plain(load_bytes(workbook(), "a.xlsx").data)
    edit(data)
    source = load_mapping(data)
    content = updated_workbook(workbook(), source.data, "ja")
    assert load_bytes(content, "a.xlsx").project == source.project
    book = load_workbook(io.BytesIO(content))
    assert book["#メモ"]["A1"].value == "打合せ"
    assert book["部材"]["D4"].comment.text == "図面で確認"
    return [list(row) for row in book["部材"].values]


def test_an_unchanged_workbook_is_the_same_file():
    content = workbook()
    assert updated_workbook(content, load_bytes(content, "a.xlsx").data, "ja") == content


def test_a_value_is_written_in_its_columns_unit_and_reaches_no_ditto():
    rows = saved_after(lambda d: d["members"][0].update(length=2500, section="C-100x50x20x2.3"))
    assert rows[1][:4] == ["C1", "C-100x50x20x2.3", "SSC400", 2.5]
    assert rows[3] == ["C2", SECTION, "〃", 3, "G", "長期", "=G2*3", "西"]


def test_remarks_stay_with_their_members():
    def edit(data):
        first, second, third = data["members"]
        new = {"id": "B1", "section": "FB-50x6", "material": "SS400", "length": 900}
        data["members"] = [second | {"id": "K2"}, third, new | {"forces": first["forces"][:1]}]

    remarks = [(row[0], row[7]) for row in saved_after(edit)[1:] if any(row)]
    assert remarks == [("K2", "西"), ("C3", "南"), ("B1", None)]


def test_load_cases_columns_and_sheets_come_and_go():
    def edit(data):
        first, second, _ = data["members"]
        del first["forces"][0]
        second["lky"] = 1500
        second["forces"].append({"case": "W", "term": "short", "N": 0, "Mx": 0.5})
        data |= {"title": "=倉庫 <1>", "site": {"V0": 34}, "materials": {"M": {"base": "SS400"}}}

    rows = saved_after(edit)
    assert [row[7] for row in rows if row[4] == "G+S"] == ["東の雪"]
    assert rows[0][:8] == ROWS[0]


@pytest.mark.parametrize("kind", ["members", "purlin", "house", "frame", "fire", "storeys"])
def test_keiryos_own_workbook_takes_any_other_project(kind):
    old, new = (load_bytes(templates()[k].content, "a.yaml") for k in ("carport", kind))
    content = updated_workbook(to_workbook(old.data), new.data, "ja")
    fresh = to_workbook(new.data)
    assert load_bytes(content, "a.xlsx").project == load_bytes(fresh, "a.xlsx").project


def test_entries_are_never_saved_in_another_order():
    data = as_plain(load_bytes(workbook(), "a.xlsx").data)
    data["members"].reverse()
    assert updated_workbook(workbook(), data, "ja") is None


def test_a_cell_that_excel_cannot_hold_is_refused():
    title = load_workbook(io.BytesIO(to_workbook({"title": "あ" * 32_767}))).active
    assert any("あ" * 32_767 in row for row in title.values)
    with pytest.raises(InputError, match="32,767"):
        to_workbook({"title": "あ" * 32_768})
