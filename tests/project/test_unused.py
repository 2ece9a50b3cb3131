"""What a file holds is read, or leaves the verdict incomplete."""

import pytest

import keiryo
from keiryo.project.export import to_workbook
from tests.project.inputs import (
    CSV,
    HEADER,
    MEMBERS,
    ROWS,
    cells,
    expected,
    load,
    refusal,
    workbook,
)


def unused(content, name):
    return [problem.describe("en") for problem in load(content, name).unused]


def with_column(heading, *values):
    return "\n".join(
        f"{row},{cell}" for row, cell in zip(CSV.split(), (heading, *values), strict=True)
    )


def test_an_unknown_column_with_values_leaves_the_verdict_incomplete(tmp_path):
    table = "id,role,section,material,length,端部,case,term,N\n"
    table += "C1,post,BOX-75x75x2.3,STKR400,2000,{},G,long,5\n"
    for value, status in (("片持ち", "incomplete"), ("", "ok"), ("－", "ok")):
        (tmp_path / "a.csv").write_text(table.format(value), encoding="utf-8")
        assert keiryo.check(tmp_path / "a.csv").status == status
    assert (
        "(cell F1): Keiryo does not know what the column '端部'"
        in unused(table.format(1), "a.csv")[0]
    )


@pytest.mark.parametrize(
    "heading",
    [
        "備考",
        "備考２",
        "設計メモ",
        "No.",
        "通し番号",
        "#端部",
        "※",
        "Remarks 2",
        "担当者",
        "更新日",
    ],
)
def test_columns_of_notes_are_free(heading):
    source = load(with_column(heading, "片持ち", "", 5), "a.csv")
    assert (source.project, source.unused, source.warnings) == (expected(), (), ())


def test_text_under_no_heading():
    assert (
        "(cell J3): '片持ち' is in a column with no"
        in unused(with_column("", "", "片持ち", ""), "a.csv")[0]
    )
    assert not unused(with_column("", "", "←要確認", ""), "a.csv")
    left = "\n".join([f",{HEADER}", *(f"{{}},{row}" for row in ROWS)])
    assert not unused(left.format(0, 1, 2), "a.csv")
    assert "(cell A3): '2.5'" in unused(left.format("", 2.5, ""), "a.csv")[0]


def test_a_row_above_the_header():
    text = "\n".join([ROWS[2], HEADER, *ROWS[:2]])
    assert "row 1: This row is above the header" in unused(text, "a.csv")[0]


@pytest.mark.parametrize("title", ["", "\n2階の部材\n", "【小梁】\n単位: kN\n"])
def test_a_second_table_with_more_columns(title):
    text = "\n".join([HEADER, *ROWS[:2], f"{title}Q,{HEADER}", f"0,{ROWS[2]}"])
    source = load(text, "a.csv")
    assert (source.project, source.unused) == (expected(), ())
    assert "members[1].length" in refusal(text.replace("910", "0"), "a.csv")


def test_a_faulty_row_is_not_taken_for_the_next_title():
    text = "\n".join([HEADER, ROWS[0], "C1,,,,,W,short,x,x", f"Q,{HEADER}", f"0,{ROWS[2]}"])
    assert "(cell H3)" in refusal(text, "a.csv")


def hide_the_last(sheet):
    sheet.parent.worksheets[-1].sheet_state = "hidden"


@pytest.mark.parametrize("edit", [None, hide_the_last])
@pytest.mark.parametrize(
    "name", ["部材 (2)", "部材（3）", "部材 (2) (2)", "部材_2", "部材 のコピー", "Copy of members"]
)
def test_a_copy_of_a_sheet_is_read(name, edit):
    header, *rows = cells()
    source = load(workbook({"部材": [header, *rows[:2]], name: [header, rows[2]]}, edit), "a.xlsx")
    assert (source.project, source.unused) == (expected(), ())


def test_a_copy_that_repeats_an_id_is_unused():
    content = workbook({"部材 (2)": cells(), "部材": cells()})
    assert "sheet '部材 (2)': 'C1' is on another sheet too" in unused(content, "a.xlsx")[0]


def test_a_copy_of_a_mapping_adds_its_names():
    sheets = {
        "定数の変更": [["名前", "値"], ["a", 1]],
        "定数の変更 (2)": [["名前", "値"], ["b", 2]],
    }
    assert load(workbook(sheets), "a.xlsx").project.overrides == {"a": 1, "b": 2}
    sheets["定数の変更"][1][1] = sheets["定数の変更 (2)"][1][1] = -1
    message = refusal(workbook(sheets), "a.xlsx")
    assert "'定数の変更', row 2 (cell B2): overrides.a" in message
    assert "'定数の変更 (2)', row 2 (cell B2): overrides.b" in message


@pytest.mark.parametrize("edit", [None, hide_the_last])
@pytest.mark.parametrize(
    ("name", "rows"),
    [
        ("旧案", cells()),
        ("メモ", cells()),
        ("敷地 (2)", [["垂直積雪量", 150]]),
        ("Sheet2", [["基準風速", 34], ["垂直積雪量", 150]]),
        ("解析", [["Elem", "Axial", "M3"], ["C1", 60, 2]]),
    ],
)
def test_a_sheet_that_looks_like_input_is_unused(name, rows, edit):
    (message,) = unused(workbook({"部材": cells(), name: rows}, edit), "a.xlsx")
    assert f"sheet '{name}': This looks like input" in message
    assert not unused(workbook({"部材": cells(), f"#{name}": rows}, edit), "a.xlsx")


def test_other_sheets():
    notes = {"表紙": [["件名", "倉庫"]], "改訂履歴": [["日付", 1]], "見積": [["鋼材", 120]]}
    source = load(workbook({"部材": cells(), **notes}), "a.xlsx")
    assert not source.unused
    assert [w.message.en.split(":")[0] for w in source.warnings] == ["a.xlsx, sheet '見積'"]
    assert "'joints'?" in refusal(workbook({"部材": cells(), "joint": [["a"]]}), "a.xlsx")
    assert "No sheet holds" in refusal(workbook({"Sheet1": [["a"]]}), "a.xlsx")
    assert "'2F'" in unused(workbook({"1F": cells(), "2F": cells()}, hide_the_last), "a.xlsx")[0]


def test_a_form_with_more_than_keys_and_values():
    def form(*rows):
        return workbook({"基本": rows})

    assert (
        "(cell C2): '0.9' is outside"
        in unused(form(["項目", "値", "案B"], ["板厚係数", 1, 0.9]), "a.xlsx")[0]
    )
    assert (
        "(cell D1): '計算ルート'"
        in unused(form(["件名", "a", None, "計算ルート", "ルート2"]), "a.xlsx")[0]
    )
    assert not unused(form(["項目", "値", "備考"], ["板厚係数", 1, 0.9]), "a.xlsx")
    above = form(["板厚係数", 0.9], ["項目", "値"], ["件名", "a"])
    assert load(above, "a.xlsx").project.thickness_factor == 0.9


@pytest.mark.parametrize("language", ["ja", "en"])
@pytest.mark.parametrize("data", [{"members": MEMBERS}, {"title": "a", "joints": []}])
def test_keiryos_own_workbook_has_nothing_unused(data, language):
    source = load(to_workbook(data, language), "a.xlsx")
    assert (source.unused, source.warnings) == ((), ())


def test_a_case_without_forces_does_not_come_back_as_zeros():
    member = MEMBERS[0] | {"forces": [{"case": "G", "term": "long"}]}
    assert "The force is blank" in refusal(to_workbook({"members": [member]}), "a.xlsx")


@pytest.mark.parametrize("rows", [cells()[1:], list(zip(*cells(), strict=True))])
def test_members_without_a_header_or_in_columns_look_like_input(rows):
    (problem,) = unused(workbook({"部材": cells(), "Sheet2": rows}), "a.xlsx")
    assert "sheet 'Sheet2': This looks like input" in problem


def test_a_list_of_sections_does_not():
    stock = [["C-100x50x20x1.6", 2.88], ["C-100x50x20x2.3", 4.06]]
    assert not unused(workbook({"部材": cells(), "在庫": stock}), "a.xlsx")
