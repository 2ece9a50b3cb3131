"""Qun and the verdict, the measures behind Fes, the workbook and the report."""

from importlib.resources import files
from math import sqrt

import openpyxl
import pytest

import keiryo
from keiryo import InputError
from keiryo.project.templates import Format, find_template
from keiryo.report.chapters.storeys import chapters
from keiryo.report.document import Cell, Table
from tests.design.storeys.helpers import DUCTILE_JOINTS, result, results

BRACED = {"structure": "steel", "frame_group": "B", "brace_group": "C", "beta_u": 0.4}
EXAMPLE = {"id": "1F", "direction": "X", **BRACED, "Rs": 0.5, "Re": 0.2, "Qud": 1000, "Qu": 520}
REQUIRED = 0.35 * (7 / 6) * (7 / 6) * 1000
TEMPLATE = files("keiryo") / "templates" / "storeys.yaml"


def tables_of(found):
    (chapter,) = chapters(found.outcomes[0])
    return [block for block in chapter.blocks[-1].blocks if isinstance(block, Table)]


def test_a_braced_steel_storey():
    check = keiryo.check({"keiryo": 1, "storeys": [EXAMPLE]}).to_dict()["checks"][0]
    assert (check["check"], check["case"], check["status"]) == ("ultimate_strength", "X", "ok")
    values = [check["values"][name] for name in ("Ds", "Fs", "Fe", "Qun")]
    assert values == pytest.approx([0.35, 7 / 6, 7 / 6, REQUIRED])
    assert check["ratio"] == pytest.approx(REQUIRED / 520)


def test_the_strength_must_reach_what_is_required():
    assert [result(**BRACED, Qu=Qu).check.status for Qu in (350, 349.99)] == ["ok", "ng"]


@pytest.mark.parametrize(
    ("Rs", "Re", "Fes"),
    [
        (0.15, 0.225, 2.1875),  # github.com/hrntsm/SEPIKA
        (0.6, 0.15, 1),
        (0.594, 0.15, 1.01),
        (0.6, 0.153, 1.01),
        (3, 0.297, 1.49),
        (3, 0.3, 1.5),
        (3, 0.9, 1.5),
    ],
)
def test_shape_factor(Rs, Re, Fes):
    assert result(**BRACED, Rs=Rs, Re=Re).check.values["Fes"] == pytest.approx(Fes)


def test_published_stiffness_ratios_from_the_drifts_of_one_direction():
    # expydoc.com/doc/8702539
    stack = [
        BRACED | {"id": f"{n}F", "Rs": None, "height": 3000, "drift": 3000 / inverse}
        for n, inverse in enumerate((291, 163, 135), 1)
    ]
    found = results(*stack, BRACED | {"direction": "Y"}).outcomes[0].storeys[:3]
    assert [s.check.values["Rs"] for s in found] == pytest.approx([1.48, 0.83, 0.69], abs=0.005)
    assert [s.drift.status for s in found] == ["ok", "ng", "ng"]


def test_an_entry_for_both_senses_is_stacked_with_those_for_each():
    def entry(id, direction, drift):
        return BRACED | {
            "id": id,
            "direction": direction,
            "Rs": None,
            "height": 3000,
            "drift": drift,
        }

    found = results(entry("2F", "X", 6), entry("1F", "X+", 3), entry("1F", "X-", 2))
    ratios = [storey.check.values["Rs"] for storey in found.outcomes[0].storeys]
    assert ratios == pytest.approx([500 / 1000, 1000 / 750, 1500 / 1000])


def test_the_greatest_drift_is_checked_against_either_limit():
    storey = BRACED | {"height": 3000, "drift": 10, "greatest_drift": 20}
    assert result(**storey).drift.ratio == pytest.approx(20 / 15)
    assert result(**storey, relaxed_drift=True).drift.ratio == pytest.approx(20 / 25)
    assert result(**BRACED, drift=10).drift.status == "unchecked"


def test_eccentricity_from_the_members_of_both_directions():
    def side(direction, centre, *elements):
        members = [
            {"id": f"W{n}", "kind": "wall", "stiffness": k, "position": at}
            for n, (k, at) in enumerate(elements)
        ]
        walls = {"structure": "light-gauge", "Re": None, "members": members}
        return walls | {"direction": direction, "mass_centre": centre}

    along_x, along_y = side("X", 2000, (3, 0), (1, 4000)), side("Y", 2400, (1, 0), (1, 6000))
    torsional = 3 * 1000**2 + 3000**2 + 2 * 3000**2
    expected = [1000 / sqrt(torsional / 4), 600 / sqrt(torsional / 2)]
    assert [c.values["Re"] for c in results(along_x, along_y).checks] == pytest.approx(expected)
    typed = results(along_x | {"Re": 0.1}, along_y | {"Re": 0.4})
    assert [c.values["Re"] for c in typed.checks] == pytest.approx([expected[0], 0.4])
    del along_y["members"][1]["stiffness"]
    lacking = results(along_x, along_y).checks[0]
    assert lacking.missing == [("storeys", 1, "members", 1, "stiffness")]
    assert "along Y" in results(along_x).checks[0].note.en
    cross = results(side("X", 0, (1, 0)), side("Y", 0, (1, 0)))
    assert {check.status for check in cross.checks} == {"unchecked"}


@pytest.mark.parametrize("key", ["frame_group", "brace_group", "beta_u", "Rs", "Re", "Qud", "Qu"])
def test_a_missing_key_is_named_and_never_passes(key):
    found = keiryo.check({"storeys": [{k: v for k, v in EXAMPLE.items() if k != key}]}).checks[0]
    assert (found.status, found.missing) == ("unchecked", [("storeys", 0, key)])
    assert f"`{key}`" in found.note.en


@pytest.mark.parametrize("none", ["none", "None", "なし", "－", "—"])
def test_the_group_of_absent_walls_may_be_written_out(none):
    frame = {"structure": "rc", "frame_group": "B", "wall_group": none, "brace_group": none}
    assert results(frame | {"beta_u": 0}).checks[0].values["Ds"] == 0.35
    assert "`wall_group`" in results(frame | {"beta_u": 0.2}).checks[0].note.en


def test_timber_must_say_whether_it_is_braced():
    timber = {"structure": "timber", "heavy_timber": True, "frame_group": "A", "joint_group": "A"}
    assert "`beta_u`" in results(timber).checks[0].note.en
    assert results(timber | {"form": "mixed"}).checks[0].values["Ds"] == 0.30


@pytest.mark.parametrize(
    "wrong",
    [
        {"wall_group": "A"},
        {"brace_group": "D"},
        {"beta_u": 40},
        {"edition": 2000},
        {"ductility": 5},
        {"Qu": 0},
        {"Rs": 55},
        {"Re": -0.1},
    ],
)
def test_bad_input_is_blamed_on_its_key(wrong):
    with pytest.raises(InputError, match=rf"storeys\[0\].{next(iter(wrong))}"):
        results(BRACED | wrong)


def test_a_notice_tells_of_an_old_table():
    old = results({"structure": "rc", "edition": 1995, "ductility": 1, "form": "rigid"})
    assert "before 2007" in old.notices[0].message.en


@pytest.mark.parametrize(
    ("sheet", "header", "row"),
    [
        ("storeys", list(EXAMPLE), list(EXAMPLE.values())),
        (
            "層",
            [
                "階",
                "方向",
                "構造種別",
                "柱はり群種別",
                "筋かい群種別",
                "βu",
                "剛性率",
                "偏心率",
                "Qud(kN)",
                "Qu(MN)",
            ],
            ["1F", "X方向", "S造", "FB", "ＢＣ", "40%", 0.5, 0.2, "1,000", 0.52],
        ),
    ],
)
def test_a_sheet_typed_in_excel(tmp_path, sheet, header, row):
    book = openpyxl.Workbook()
    book.active.title = sheet
    book.active.append(header)
    book.active.append(row)
    book.save(tmp_path / "storeys.xlsx")
    check = keiryo.check(tmp_path / "storeys.xlsx").checks[0]
    assert check.ratio == pytest.approx(REQUIRED / 520)


@pytest.mark.parametrize("language", ["ja", "en"])
def test_the_template_passes_alike_as_a_workbook(tmp_path, language):
    path = tmp_path / "storeys.xlsx"
    path.write_bytes(find_template("storeys").written_as(Format.XLSX, language))
    found = keiryo.check(TEMPLATE)
    assert found.status == "ok"
    assert keiryo.check(path).to_dict() == found.to_dict()


def test_the_report_marks_the_cell_that_was_used():
    table = tables_of(results(BRACED))[-1]
    marked = [
        (row, column)
        for row, cells in enumerate(table.rows)
        for column, cell in enumerate(cells[-4:])
        if isinstance(cell, Cell) and cell.marked
    ]
    assert marked == [(5, 1)]  # braces C with 0.3 < βu ≤ 0.5, frame B


def test_the_report_joins_like_members_of_a_long_list():
    column = {"kind": "column", "section": "BOX-300x300x12", "material": "BCR295", "Q": 20}
    members = [column | {"id": f"C{n}"} for n in range(30)]
    (row,) = tables_of(results({"structure": "steel", **DUCTILE_JOINTS, "members": members}))[
        0
    ].rows
    assert [cell.content.value for cell in row[2:4]] == [30, 600]


def test_the_report_tells_how_each_rank_and_group_arose(tmp_path):
    keiryo.write_report(keiryo.check(TEMPLATE), tmp_path / "report.html", "en")
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "h0/D = 4.55 ≥ 2.5" in page
    assert "γA = 1 ≥ 0.5" in page
