import json

import pytest

from keiryo.calc.errors import InputError
from keiryo.project.load import load_project
from tests.project.inputs import MEMBERS, cells, expected, load, refusal, workbook

BARE = [{key: value for key, value in member.items() if key != "forces"} for member in MEMBERS]
TABLE = "Elem,Load,Axial (N),Mx,My\nC1,G,-6000,9,0\n01,G,0,9,-150\nC1,W,1200000,9,-25\n"
SETTINGS = {
    "file": "応力.csv",
    "positive": "tension",
    "columns": {"id": "Elem", "case": "Load", "N": "Axial", "Mx": "My"},
    "units": {"Mx": "kN·cm"},
    "terms": {"G": "長期", "W": "short"},
    "reverse": ["Mx"],
    "ignore": ["Mx"],
}


@pytest.fixture
def run(tmp_path):
    def run(table=TABLE, **changes):
        (tmp_path / "応力.csv").write_text(table, encoding="cp932")
        project = {"members": BARE, "forces_from": SETTINGS | changes}
        (tmp_path / "a.json").write_text(json.dumps(project), encoding="utf-8")
        return load_project(tmp_path / "a.json")

    return run


def test_columns_units_terms_and_signs(run):
    source = run()
    assert (source.project.members, source.warnings) == (expected().members, ())
    assert [path.name for path in source.files] == ["a.json", "応力.csv"]
    assert run(TABLE.replace("-25", "-26")).sha256 != source.sha256
    assert run(positive="圧縮").project.members[0].forces[0].N == -6


def test_a_title_that_states_the_sign_must_agree_with_the_project(run):
    assert run("引張を正とする\n" + TABLE).project.members == expected().members
    with pytest.raises(InputError, match="tension is positive"):
        run("引張を正とする\n" + TABLE, positive="compression")


def test_a_row_of_units_that_has_words_under_the_names(run):
    table = TABLE.replace(" (N),Mx,My\n", ",Mx,My\nText,Text,N,KN-cm,KN-cm\n")
    source = run(table, units={})
    assert (source.project.members, source.warnings) == (expected().members, ())
    with pytest.raises(InputError, match=r"cell C2\): Unknown unit 'Kip'"):
        run(table.replace("N,KN-cm,KN-cm", "Kip,Kip-in,Kip-in"), units={})


def test_a_row_for_no_member_is_unused_until_it_is_declared(run):
    table = TABLE + "C9,G,0,0,0\nG[1],G,0,0,0"
    assert "row 5: 2 of the table's members" in run(table).unused[0].describe("en")
    assert "not checked: G[1]." in run(table, ignore_members=["C*"]).unused[0].message.en
    assert not run(table, ignore_members=["C9", "G[1]"]).unused


def test_a_reversed_force_keeps_the_unit_that_makes_it_believed(run):
    assert run(TABLE.replace("-6000", "-6000 kN")).project.members[0].forces[0].N == 6000
    with pytest.raises(InputError, match=r"cell C2\).*implausible"):
        run(TABLE.replace("-6000", "-6e6"))


def test_a_second_header_has_its_own_units(run):
    second = "Load,Elem,Axial (tf),Mx,My\nW,01,-1,0,0\n"
    assert run(TABLE + second).project.members[1].forces[1].N == pytest.approx(9.80665)
    with pytest.raises(InputError, match=r"cell C5\): A table above gives this column in N"):
        run(TABLE + second.replace(" (tf)", ""))


def test_every_sheet_of_forces_is_read_or_unused(run, tmp_path):
    header, *rows = (line.split(",") for line in TABLE.splitlines())
    sheets = {
        "長期": [header, *rows[:2]],
        "短期": [header, rows[2]],
        "#旧": [header],
        "表紙": [["a"]],
    }
    (tmp_path / "f.xlsx").write_bytes(workbook(sheets))
    source = run(file="f.xlsx")
    assert (source.project.members, source.unused) == (expected().members, ())
    (unused,) = run(file="f.xlsx", sheet="長期").unused
    assert "sheet '短期': This sheet has a table of forces too" in unused.describe("en")


@pytest.mark.parametrize(
    ("changes", "part"),
    [
        (
            {"table": TABLE.replace("-25", "x")},
            "応力.csv, row 4 (cell E4): members[0].forces[1].Mx",
        ),
        ({"table": TABLE.replace("01,", "1,")}, "no rows for the member '01'"),
        ({"table": TABLE.replace("Axial", "P")}, "'P (N)' is unknown"),
        ({"columns": SETTINGS["columns"] | {"Q": "V2"}}, "columns.Q: The column 'V2' is missing"),
        ({"table": TABLE + "C9,G,x,0,0\n"}, "(cell C5): 'x' is not a number"),
        ({"table": TABLE + "引張を正とする,,,,\n", "positive": "圧縮"}, "row 5: This says that"),
        ({"terms": {"G": "long"}}, "'W' has no term"),
        ({"terms": {}}, "'G' has no term"),
        ({"ignore": []}, "'Mx' is unknown, but looks like a force"),
        ({"units": {"N": "kN"}}, "Two units"),
        ({"units": {"Mq": "kN"}}, "forces_from.units.Mq: Unknown key"),
        ({"reverse": ["N"]}, "set by `positive`"),
        ({"positive": None}, "forces_from.positive"),
        ({"file": "応力表.csv"}, "No such file. Did you mean '応力.csv'?"),
    ],
)
def test_refusals(run, changes, part):
    with pytest.raises(InputError) as caught:
        run(**changes)
    assert part in str(caught.value)


def test_an_upload_reads_no_other_file():
    project = json.dumps({"members": BARE, "forces_from": SETTINGS})
    assert "cannot read other files" in refusal(project, "a.json")


def test_a_sheet_of_the_same_workbook():
    header, first, second, third = cells()
    sheets = {
        "部材": [row[:5] for row in (header, first, third)],
        "応力表": [["シート", "解析"], ["軸力の正", "圧縮"]],
        "解析": [row[:1] + row[5:] for row in (header, first, second, third)],
    }
    source = load(workbook(sheets), "a.xlsx")
    assert (source.project.members, source.warnings) == (expected().members, ())
