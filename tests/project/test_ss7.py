"""Tables with the ends and the middle in one row, and the case in the title."""

import json

import pytest

import keiryo
from keiryo.project.load import load_project
from tests.project.inputs import workbook

BEAM = {
    "id": "G1",
    "role": "beam",
    "section": "BOX-100x100x2.3",
    "material": "STKR400",
    "length": 3000,
}
COLUMN = BEAM | {"id": "C1", "role": "column"}
BEAMS = """\
name=梁応力表(一次),case={}
層,ﾌﾚｰﾑ,軸－軸,,符号,分割,部材長,左端M,中央M,右端M,左端Q,中央Q,右端Q,左端N,右端N
<unit>
,,,,,No.,mm,kNm,kNm,kNm,kN,kN,kN,kN,kN
<data>
RFL,Y1,X1,X2,G1,1,3000,{},<RE>

"""
DEAD = BEAMS.format("G+P", "-1.0,2.0,6.0,3.0,,5.0,-7.0,-8.0")
QUAKE = BEAMS.format("EX+", "2.0,0.5,1.0,-1.0,,1.0,1.0,1.0")
COLUMNS = """\
name=柱応力表(一次),case=G+P
階,X軸,Y軸,符号,分割,部材長,X方向,,,,,Y方向,,,,,柱頭N,柱脚N
,,,,No.,,柱頭M,中央M,柱脚M,柱頭Q,柱脚Q,柱頭M,中央M,柱脚M,柱頭Q,柱脚Q,,
,,,,,mm,kNm,kNm,kNm,kN,kN,kNm,kNm,kNm,kN,kN,kN,kN
1F,X1,Y1,C1,1,3000,1,2,3,4,5,0,7,0,9,10,-11,-12
"""
AXES = {"Mx": "X方向M", "Q": "X方向Q", "My": "Y方向柱頭M", "Qx": "Y方向Q"}


@pytest.fixture
def write(tmp_path):
    def write(table, members=(BEAM,), **settings):
        file = "f.csv" if isinstance(table, str) else "f.xlsx"
        (tmp_path / file).write_bytes(table.encode("cp932") if file == "f.csv" else table)
        usual = {"file": file, "positive": "tension", "terms": {"G+P": "long"}}
        project = {"members": list(members), "forces_from": usual | settings}
        (tmp_path / "a.json").write_text(json.dumps(project))
        return tmp_path / "a.json"

    return write


def forces(path, member=0, keys=("N", "Mx", "Q")):
    source = load_project(path)
    assert not source.unused
    cases = source.project.members[member].forces
    return {case.case: tuple(getattr(case, key) for key in keys) for case in cases}


AT_STATIONS = {
    "G+P 左端": (7, -1, 3),
    "G+P 左端 (−Mx)": (7, 1, 3),
    "G+P 中央": (8, 2, 5),
    "G+P 右端": (8, 6, 5),
    "G+P 右端 (−Mx)": (8, -6, 5),
}


@pytest.mark.parametrize("columns", [{}, {"id": "符号", "Mx": "左端M", "Q": "左端Q"}])
def test_every_station_is_read(write, columns):
    assert forces(write(DEAD, columns=columns)) == AT_STATIONS


def test_the_far_end_governs(write):
    """6 kN·m on the tables' Z of 27.9 cm³, against 235 / 1.5."""
    results = keiryo.check(write(BEAMS.format("G+P", "-1.0,2.0,6.0,3.0,,5.0,0,0")))
    (bending,) = (check for check in results.checks if check.check == "bending_x")
    assert (results.status, bending.case) == ("ng", "G+P 右端")
    assert bending.ratio == pytest.approx(6e6 / 27.9e3 / (235 / 1.5), rel=0.005)


def test_columns_need_their_directions_named(write):
    both = write(DEAD + COLUMNS, (BEAM, COLUMN), columns=AXES)
    assert forces(both) == AT_STATIONS
    found = forces(both, 1, ("N", "Mx", "My", "Q", "Qx"))
    assert [found[f"G+P {station}"] for station in ("柱頭", "中央", "柱脚")] == [
        (11, 1, 0, 4, 9),
        (12, 2, 7, 5, 10),
        (12, 3, 0, 5, 10),
    ]
    with pytest.raises(keiryo.InputError, match=r"'X方向柱頭M' is unknown.*`columns`"):
        load_project(write(COLUMNS, (COLUMN,)))


def test_the_middle_takes_both_senses_of_an_axial_force_that_changes_sign(write):
    found = forces(write(BEAMS.format("G+P", "0,2,0,3,1,5,-7,8")))
    assert (found["G+P 中央"], found["G+P 中央 (−N)"]) == ((7, 2, 1), (-8, 2, 1))


@pytest.mark.parametrize(
    "header",
    [
        "符号,M左端,M中央,M右端,N",
        "id,M(i端),M(中央),M(j端),N",
        "member,Mx_start (kNm),Mx_mid (kNm),Mx_end (kNm),N",
        "id,Mi,M center,Mj,N",
        "符号,曲げ,,,軸力\n,左端,中央,右端,",
        "符号,左端,中央,右端,軸力\n,M,M,M,",
    ],
)
@pytest.mark.parametrize(
    "title", ["荷重ケース: G+P", "case,G+P", "梁の応力 (G+P)", "梁 ケース:G+P 単位:kN", "【長期】"]
)
def test_other_spellings(write, header, title):
    found = forces(write(f"{title}\n{header}\nG1,0,2,6,-1\n"))
    assert sorted(found.values()) == [(1, -6, 0), (1, 0, 0), (1, 2, 0), (1, 6, 0)]


def test_a_subheading_changes_the_case(write):
    table = "ケース: G+P\n符号,N\nG1,-1\n【G+P+W】\nG1,-2\nケース: G+P+K\n符号,N\nG1,-3\n"
    path = write(table, terms={"G+P": "long", "G+P+W": "short", "G+P+K": "short"})
    assert forces(path, keys=("N", "term")) == {
        "G+P": (1, "long"),
        "G+P+W": (2, "short"),
        "G+P+K": (3, "short"),
    }


def test_the_design_table_with_its_own_cases_and_more_stations(write):
    table = """\
name=梁設計応力表,case=地震時
層,ﾌﾚｰﾑ,軸－軸,,符号,ケース,部材長,曲げ,,,,,,,せん断,
,,,,,,,左端,ﾊﾝﾁ端,1/4,中央,1/4,ﾊﾝﾁ端,右端,左端,右端
,,,,,,mm,kNm,kNm,kNm,kNm,kNm,kNm,kNm,kN,kN
RFL,Y1,X1,X2,G1,L+Ex,3000,0,,2,1,3,,0,4,5
,,,,,L-Ex,,0,,,1,,,0,4,5
"""
    found = forces(write(table, terms={"L+Ex": "short", "L-Ex": "short"}), keys=("Mx",))
    assert {case: Mx for case, (Mx,) in found.items() if Mx} == {
        "L+Ex 1/4": 2,
        "L+Ex 中央": 1,
        "L+Ex 3/4": 3,
        "L-Ex 中央": 1,
    }
    assert len(found) == 8


def test_a_workbook_with_merged_headings(write):
    def merge(sheet):
        for cell_range in ("A2:A3", "B2:D2", "B4:D4"):
            sheet.merge_cells(cell_range)

    rows = [
        ["case=G+P"],
        ["符号", "曲げ"],
        [None, "左端", "中央", "右端"],
        [None, "kN·cm"],
        ["G1", 0, 200, 0],
    ]
    assert forces(write(workbook({"梁": rows}, merge)))["G+P 中央"] == (0, 2, 0)


def test_a_single_load_must_be_combined(write):
    (unused,) = load_project(write(DEAD + QUAKE, terms={"G+P": "long", "EX+": "short"})).unused
    assert "row 13: forces_from.combinations: The case 'EX+'" in unused.describe("en")
    combination = {"id": "G+P-K", "term": "short", "factors": {"G+P": 1, "EX+": -1}}
    found = forces(write(DEAD + QUAKE, combinations=[combination]))
    assert [found[f"G+P-K {at}"] for at in ("左端", "中央", "右端")] == [
        (8, -3, 4),
        (9, 1.5, 4),
        (9, 5, 4),
    ]
    assert not any(case.startswith("EX+") for case in found)


def test_members_of_one_mark_are_combined_place_by_place(write):
    table = "case=G+P\n階,符号,N\n1F,G1,-10\n2F,G1,-4\ncase=K\n階,符号,N\n2F,G1,-1\n1F,G1,-2\n"
    combination = {"id": "E", "term": "short", "factors": {"G+P": 1, "K": 1}}
    found = forces(write(table, combinations=[combination]), keys=("N",))
    assert found == {"G+P 1F": (10,), "G+P 2F": (4,), "E 1F": (12,), "E 2F": (5,)}
    with pytest.raises(keiryo.InputError, match="row 3: The case 'K' of the combination 'E'"):
        load_project(write(table.replace("1F,G1,-2\n", ""), combinations=[combination]))
    with pytest.raises(keiryo.InputError, match=r"factors\.K: The table has no case 'K'"):
        load_project(write(DEAD, combinations=[combination]))


def test_a_whole_export(write):
    others = "name=変位量(節点)(一次),case=G+P\n層,X軸,X\nRFL,X1,3\n"
    others += "name=支点応力表(一次),case=G+P\n層,Pz\n1,2\n"
    walls = "name=壁応力表(一次),case=G+P\n符号,壁頭M\nEW1,3\n"
    export = "ApName=SS7\n" + others + DEAD + walls
    (unused,) = load_project(write(export)).unused
    assert "The table '壁応力表(一次)' cannot be read" in unused.message.en
    assert forces(write(export, ignore=["壁応力表*"])) == AT_STATIONS
    with pytest.raises(keiryo.InputError, match="'壁頭M' is unknown"):
        load_project(write(export.replace("EW1", "G1")))


def test_a_table_of_forces_is_read_under_any_name(write):
    assert forces(write(DEAD.replace("梁応力表(一次)", "大梁"))) == AT_STATIONS


def test_one_station_may_be_left_out(write):
    assert forces(write(DEAD, ignore=["中央M"])).keys() == AT_STATIONS.keys() - {"G+P 中央"}


def test_a_member_that_is_longer_in_the_table(write):
    short = (BEAM | {"length": "2.9 m"},)
    assert "3000 mm exceeds the 2900 mm" in load_project(write(DEAD, short)).unused[0].message.en
    assert forces(write(DEAD, short, ignore=["部材長"])) == AT_STATIONS
    assert forces(write(DEAD, (BEAM | {"length": 2999.5},))) == AT_STATIONS


@pytest.mark.parametrize(
    ("table", "part"),
    [
        (DEAD.replace("6.0", ""), "(cell J6): members[0].forces[0].Mx: The force is blank"),
        (DEAD.replace("2.0", ""), "(cell I6)"),
        (DEAD.replace(",,5.0", ",x,5.0"), "(cell L6)"),
        (DEAD.replace(",case=G+P", ""), "There is no load case"),
        (DEAD + QUAKE.replace(",case=EX+", ""), "row 13: members[0].forces[1].case: There is no"),
        (DEAD + "【地震時】\n,,,,G1,1,3000,1,1,1,1,1,1,1,1", "The case '地震時' has no term"),
        (DEAD + QUAKE, "The case 'EX+' has no term"),
    ],
)
def test_refusals(write, table, part):
    with pytest.raises(keiryo.InputError) as caught:
        load_project(write(table))
    assert part in str(caught.value)


BRACE = BEAM | {"id": "V1", "role": "brace"}
BRACES = """\
name=鉛直ブレース応力表(一次),case={}
階,ﾌﾚｰﾑ,軸－軸,,符号,タイプ,左下り,,右下り,,Q
,,,,,,部材長,N,部材長,N,
,,,,,,mm,kN,mm,kN,kN
1F,Y1,X1,X2,V1,X形,{}
"""
WITH_QUAKE = [{"id": "K", "term": "short", "factors": {"G+P": 1, "EX+": 1}}]


def test_both_diagonals_of_a_bay_are_read_without_the_storeys_shear(write):
    table = BRACES.format("G+P", "3000,-1,3000,-2,0") + BRACES.format("EX+", "3000,30,3000,-30,42")
    assert forces(write(table, [BRACE], combinations=WITH_QUAKE)) == {
        "G+P 左下り": (1, 0, 0),
        "G+P 右下り": (2, 0, 0),
        "K 左下り": (-29, 0, 0),
        "K 右下り": (32, 0, 0),
    }


def test_a_bay_may_have_one_diagonal_but_then_in_every_case(write):
    single = BRACES.format("G+P", ",,3000,-2,")
    assert forces(write(single, [BRACE])) == {"G+P 右下り": (2, 0, 0)}
    both = single + BRACES.format("EX+", "3000,-90,3000,-30,42")
    with pytest.raises(keiryo.InputError, match="no forces that match"):
        load_project(write(both, [BRACE], combinations=WITH_QUAKE))
    with pytest.raises(keiryo.InputError, match="The force is blank"):
        load_project(write(BRACES.format("G+P", "3000,,3000,,"), [BRACE]))


def test_the_longer_diagonal_is_held_against_the_member(write):
    (unused,) = load_project(write(BRACES.format("G+P", "3000,1,3600,1,"), [BRACE])).unused
    assert "3600 mm exceeds" in unused.describe("en")


def test_a_horizontal_brace_runs_between_two_crossings(write):
    table = (
        "name=水平ブレース応力表(一次),case=G+P\n層,X軸,Y軸,X軸,Y軸,符号,部材長,N\n,,,,,,mm,kN\n"
    )
    table += "RFL,X1,Y1,X2,Y2,V1,3000,5\nRFL,X1,Y1,X2,Y3,V1,3000,-6\n"
    assert forces(write(table, [BRACE]), keys=["N"]) == {
        "G+P RFL X1 Y1 X2 Y2": (-5,),
        "G+P RFL X1 Y1 X2 Y3": (6,),
    }


@pytest.mark.parametrize(
    "header",
    [
        "符号,M左,M中,M右",
        "符号,左M,中M,右M",
        "符号,M(左),M(中),M(右)",
        "符号,Mi,Mc,Mj",
        "符号,M,,\n,左,中,右",
    ],
)
def test_short_names_of_stations(write, header):
    moments = forces(write(f"case=G+P\n{header}\nG1,1,2,6\n"), keys=["Mx"]).values()
    assert sorted(moments) == [(-6,), (-1,), (1,), (2,), (6,)]


def test_n_over_its_stations_is_not_the_newton(write):
    table = "case=G+P\n符号,N,\n,左端,右端\nG1,-7,-8\n"
    assert forces(write(table), keys=["N"]) == {"G+P 左端": (7,), "G+P 右端": (8,)}


def test_a_subheading_straight_under_the_header_names_the_case(write):
    table = "case=W\n符号,N\n【G+P】\nG1,-7\n"
    assert forces(write(table, terms={"W": "short", "G+P": "long"})) == {"G+P": (7, 0, 0)}


def test_ml_may_be_the_left_end_or_the_long_term(write):
    with pytest.raises(keiryo.InputError, match="'ML' is unknown"):
        load_project(write("case=G+P\n符号,ML,MC,MR\nG1,1,2,6\n"))
