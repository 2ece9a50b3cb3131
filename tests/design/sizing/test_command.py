"""``keiryo size`` as a user meets it."""

import json

import openpyxl
import pytest
from typer.testing import CliRunner

import keiryo
from keiryo.cli.app import app
from keiryo.project import export
from keiryo.project.load import load_bytes

PROJECT = """\
# 小屋組の検討
部材:
  - 符号: B1   # 北側
    部位: 根太
    断面: C-200x75x20x4.5   # 仮定断面
    材料: SSC400
    長さ: 2.4 m
    面材: 上
    応力: [{ケース: G, 期間: 長期, Mx: 1.5}]
  - 符号: B2
    部位: 根太
    断面: C-200x75x20x4.5
    材料: SSC400
    長さ: 2.4 m
    面材: 上
    応力: [{ケース: G, 期間: 長期, Mx: 3}]
"""


@pytest.fixture
def file(tmp_path):
    path = tmp_path / "小屋.yaml"
    path.write_text(PROJECT, encoding="utf-8")
    return path


def run(*arguments):
    return CliRunner().invoke(app, ["size", *map(str, arguments), "--lang", "en"])


def chosen(*arguments):
    marks = json.loads(run(*arguments, "--json", "--dry-run").stdout)["marks"]
    return [mark["after"]["section"] for mark in marks]


def test_it_writes_a_new_project_and_changes_only_the_sections(file):
    """Z must be 9.6 and 19.1 cm³; the printed tables give 11.7 and 21.9 for these two."""
    result = run(file)
    expected = PROJECT.replace("C-200x75x20x4.5", "C-100x50x20x1.6", 1)
    expected = expected.replace("C-200x75x20x4.5", "C-125x50x20x2.3")
    written = file.with_name("小屋-sized.yaml").read_text(encoding="utf-8")
    assert (result.exit_code, written) == (0, expected)
    assert "61.1 kg -> 17.7 kg" in result.stdout
    assert file.read_text(encoding="utf-8") == PROJECT


def test_a_section_that_others_inherit_changes_alone(file):
    start = PROJECT.index("  - 符号: B2")
    merged = PROJECT[:start].replace("- 符号: B1", "- &first\n    符号: B1")
    file.write_text(merged + "  - {<<: *first, 符号: B2}\n", encoding="utf-8")
    result, sized = run(file, "--keep", "B2"), file.with_name("小屋-sized.yaml")
    sections = [member.section for member in keiryo.check(sized).project.members]
    assert sections == ["C-100x50x20x1.6", "C-200x75x20x4.5"]
    assert ("仮定断面" in sized.read_text(encoding="utf-8"), result.exit_code) == (True, 0)


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_the_layout_of_the_file_is_kept_to_the_character(file, newline):
    text = """\
members:
-   id: B1      # 𠮷田邸
    section: C-200x75x20x4.5
    role: joist
    material: SSC400
    length: 2400
    sheathing: top
    forces: &forces [{case: G,   term: long,
                      Mx: 1.5}]
-   # 南側
    {id: B2, section: C-200x75x20x4.5, role: joist, material: SSC400,
     sheathing: top, forces: *forces, length: 2400}
"""
    file.write_bytes(text.replace("\n", newline).encode())
    run(file, "--buckling", "eigen", "--stock", "C-150x50x20x2.3")
    expected = (
        text.replace("C-200x75x20x4.5", "C-150x50x20x2.3")
        .replace("1.5}]\n", "1.5}]\n    buckling: eigen\n")
        .replace("length: 2400}", "length: 2400, buckling: eigen}")
    )
    written = file.with_name("小屋-sized.yaml").read_bytes().decode()
    assert written == expected.replace("\n", newline)


def test_it_replaces_no_file_unasked_and_never_the_input(file):
    other = file.with_name("other.yaml")
    other.write_text("mine")
    assert (run(file, "-o", other).exit_code, other.read_text()) == (2, "mine")
    assert run(file, "-o", other, "--force").exit_code == 0
    result = run(file, "-o", file, "--force")
    assert (result.exit_code, "input file" in result.stderr) == (2, True)
    assert file.read_text(encoding="utf-8") == PROJECT


def test_a_dry_run_writes_nothing(file):
    assert run(file, "--dry-run").exit_code == 0
    assert list(file.parent.iterdir()) == [file]


def test_limits_may_name_a_mark(file):
    assert [name[:3] for name in chosen(file, "--family", "B2=□")] == ["C-1", "BOX"]
    assert chosen(file, "--min-depth", "15cm", "--keep", "B2") == [
        "C-150x50x20x2.3",
        "C-200x75x20x4.5",
    ]
    assert chosen(file, "--only", "B2")[0] == "C-200x75x20x4.5"


def test_a_stock_list_as_excel_saves_it(file):
    stock = file.with_name("在庫.csv")
    lines = (
        "2026年4月 在庫",
        "No,断面,本数",
        "1,Ｃ－１５０×６５×２０×２．３,4",
        "2,C-100x50x20x2.3,10",
        "",
    )
    stock.write_bytes("\r\n".join(lines).encode("cp932"))
    assert [keiryo.section(name).depth for name in chosen(file, "--stock", stock)] == [100, 150]


def test_it_fails_and_says_why_if_nothing_passes(file):
    result = run(file, "--stock", "B2=C-100x50x20x1.6", "--dry-run")
    assert "B2: No section passes (1 tried). The nearest is C-100x50x20x1.6" in result.stdout
    assert result.exit_code == 1


def test_a_workbook_keeps_its_other_sheets(file):
    path = file.with_suffix(".xlsx")
    path.write_bytes(export.to_workbook(load_bytes(PROJECT.encode(), "a.yaml").data))
    workbook = openpyxl.load_workbook(path)
    workbook.create_sheet("_メモ")["A1"] = "打合せ記録"
    workbook.save(path)
    assert run(path).exit_code == 0
    sized = path.with_name("小屋-sized.xlsx")
    assert openpyxl.load_workbook(sized)["_メモ"]["A1"].value == "打合せ記録"
    assert keiryo.check(sized).project.members[0].section == "C-100x50x20x1.6"


@pytest.mark.parametrize("suffix", [".json", ".xlsx", ".csv"])
def test_other_formats(file, suffix):
    assert run(file, "-o", file.with_suffix(suffix), "--buckling", "formula").exit_code == 0
    assert keiryo.check(file.with_suffix(suffix)).project.members[1].section == "C-125x50x20x2.3"


@pytest.mark.parametrize(
    ("option", "value", "message"),
    [
        ("--max-depth", "deep", "--max-depth: 'deep' is not a number"),
        ("--max-depth", "0", "above 0"),
        ("--buckling", "fem", "formula or eigen"),
        ("--family", "Q", "no family 'Q'"),
        ("--family", "B3=C", "no mark 'B3'"),
        ("--stock", "none.txt", "No such file"),
        ("--stock", ",", "nothing in it"),
    ],
)
def test_bad_options(file, option, value, message):
    result = run(file, option, value)
    assert (result.exit_code, message in result.stderr) == (2, True)
    assert list(file.parent.iterdir()) == [file]
