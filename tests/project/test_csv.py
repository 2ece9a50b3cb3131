"""Member tables as people save them."""

from dataclasses import astuple

import pytest
from pydantic import ValidationError

from keiryo.project import limits
from keiryo.project.blocks.joints import JointForces
from keiryo.project.blocks.members import MemberForces
from keiryo.project.fields import rows_from_columns
from tests.project.inputs import CSV, HEADER, ROWS, SECTION, expected, load, refusal

JAPANESE = CSV.replace(HEADER, "符号,部位,断面,材料,長さ,ケース,期間,軸力,曲げ").replace(
    "long", "長期"
)
IN_NEWTONS = CSV.replace(",6,0", ",6000,0").replace("-1200,0.25", "-1.2e6,250000")
IN_NEWTONS = IN_NEWTONS.replace("1.5\n", "1500000\n")
REPEATED = f"C1,column,{SECTION},SSC400,2700,W"
WIDE = {code: code + 0xFEE0 for code in range(0x21, 0x7F) if chr(code) != ","}

SAME = {
    "tabs": CSV.replace(",", "\t"),
    "semicolons": CSV.replace(",", ";"),
    "decimal commas": CSV.replace(",", ";").replace("0.25", "0,25").replace(";1.5", ";1,5"),
    "declared delimiter": "sep=;\n" + CSV.replace(",", ";"),
    "titles": "倉庫 部材表; 第1版\n作成, 2026/4/1\n\n" + CSV,
    "title that is a heading": "部材\n" + "\n".join(f",{row}" for row in JAPANESE.split()),
    "title with our units": "単位: kN\n" + CSV,
    "quantities in a title": "倉庫（H=3.5 m、t=1.6、5t クレーン、2トン車）（スケルトン）トンネル\n"
    + CSV,
    "remarks on other things": CSV.replace("Mx", "Mx,備考").replace(
        "0.25", "0.25,単位長さ当たり (m) 引張材"
    ),
    "blank rows and columns": "\n".join(f",{row.replace(',', ',,')},\n,, ," for row in CSV.split()),
    "spaces": CSV.replace(",", " , "),
    "letter case": CSV.replace(HEADER, HEADER.upper()).replace("short", "Short"),
    "full width": CSV.translate(WIDE),
    "units row": IN_NEWTONS.replace(HEADER, HEADER + "\n-,,,,mm,,,(N),[N·mm]"),
    "labelled units row": CSV.replace(HEADER, HEADER + "\n単位,,,,mm,,長/短,kN,kNm"),
    "units above": IN_NEWTONS.replace(HEADER, ",,,,mm,,,N,Nmm\n" + HEADER),
    "N under N": IN_NEWTONS.replace(HEADER, HEADER + "\n,,,,mm,,,N,N·mm"),
    "N under N alone": CSV.replace(HEADER, HEADER + "\n,,,,,,,N,")
    .replace(",6,0", ",6000,0")
    .replace("-1200", "-1200000"),
    "symbols under names": CSV.replace("N,Mx", "軸力,曲げ\n,,,,L,,,N,M"),
    "symbols over names": ",,,,,,,N,M\n" + CSV.replace("N,Mx", "軸力,曲げ"),
    "symbols with units": IN_NEWTONS.replace("N,Mx", "軸力,曲げ\n,,,,,,,N(N),M(N·mm)"),
    "symbols, then units": IN_NEWTONS.replace("N,Mx", "軸力,曲げ\n,,,,,,,N,M\n,,,,,,,N,Nmm"),
    "merged headings": CSV.replace(
        HEADER, HEADER + "\nid,role,section,material,mm,case,term,N,kNm"
    ),
    "half-width kana": JAPANESE.replace("ケース", "ｹｰｽ").replace("曲げ", "曲げﾓｰﾒﾝﾄ"),
    "subheading": CSV.replace("\n01", "\n【小梁】\n01"),
    "our sign in a title": "圧縮を正、引張を負とする\n" + CSV,
    "our sign, written first": "正:圧縮 負:引張\n" + CSV,
    "our sign in brackets": "圧縮(+) 引張(-)\n" + CSV,
    "a title that only looks like a convention": "N棟 引張+曲げ クレーン 2.8 tf\n" + CSV,
    "code fence": f"```csv\n{CSV}```\n",
    "units in headings": IN_NEWTONS.replace("N,Mx", "N(N),M [N·mm]"),
    "units after headings": IN_NEWTONS.replace("N,Mx", '軸力（N）,"Mx\nN・mm"'),
    "names with symbols": CSV.replace("N,Mx", "軸力 N (kN),曲げ(Mx)"),
    "usual headings": CSV.replace(
        HEADER, "部材記号,部材区分,使用断面,鋼材,部材長L(mm),荷重の組合せ,荷重区分,軸方向力N,曲げMx"
    ),
    "metres": CSV.replace("length", "length_m").replace("2700", "2.7").replace("910", "910 mm"),
    "two tiers": CSV.replace(HEADER, HEADER.replace("N,Mx", "応力,") + "\n,,,,,,,N,Mx"),
    "id on first row": CSV.replace(REPEATED, ",,,,,W"),
    "id on each row": CSV.replace(REPEATED, "C1,,,,,W"),
    "only id blank": CSV.replace(REPEATED, REPEATED[2:]),
    "dittos": CSV.replace(REPEATED, "〃,〃,同上,〃,〃,W"),
    "member on a row of its own": CSV.replace("2700,G", "2700,,,,\n,,,,,G"),
    "sorted by case": "\n".join((HEADER, ROWS[0], ROWS[2], ROWS[1])),
    "triangle": CSV.replace("-1200", '"▲1,200"'),
    "minus sign": CSV.replace("-1200", "−1200 kN"),
    "id kept as text": CSV.replace("\n01", '\n="01"'),
    "header on each page": CSV.replace("\n01", f"\n{HEADER}\n01"),
    "footnote": CSV + "※ 圧縮を正とする\n\x1a",
    "remarks": "\n".join(
        f"{n},{row},{m}"
        for n, row, m in zip(("No.", 1, 2, 3), CSV.split(), ("備考", "a", "", 5), strict=True)
    ),
}


@pytest.mark.parametrize("name", SAME)
def test_reads_the_same_as_a_clean_table(name):
    source = load(SAME[name], "a.csv")
    assert source.project == expected()
    assert not source.warnings


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp932", "utf-16", "euc_jp"])
def test_japanese_in_each_encoding(encoding):
    assert load(JAPANESE.replace("\n", "\r\n").encode(encoding), "a.csv").project == expected()


REFUSED = {
    "blank force": (CSV.replace(",6,0", ",,0"), "(cell H2): members[0].forces[0].N: The force is"),
    "dash for a force": (CSV.replace("0.25", "-"), "(cell I3)"),
    "short row": (CSV.replace(",0,1.5", ",0"), "(cell I4)"),
    "blank term": (CSV.replace("short", ""), "(cell G3): members[0].forces[1].term"),
    "bad term": (CSV.replace("short", "中期"), "(cell G3)"),
    "not a number": (CSV.replace("0.25", "nan"), "(cell I3)"),
    "overflow": (CSV.replace("0.25", "1e999"), "(cell I3)"),
    "underscore": (CSV.replace("0.25", "1_0"), "(cell I3)"),
    "excel error": (CSV.replace("0.25", "#REF!"), "error #REF!"),
    "negative length": (CSV.replace("910", "-910"), "(cell E4): members[1].length: Must be"),
    "date": (CSV.replace("\n01", "\n1月2日"), "(cell A4): members[1].id: Excel seems"),
    "english date": (CSV.replace("\n01", "\n2-Jan"), "made this a date"),
    "exponent": (CSV.replace("\n01", "\n1.00E+02"), "exponent"),
    "unknown unit": (CSV.replace("N,Mx", "N(kip),Mx"), "(cell H1): Unknown unit 'kip'"),
    "wrong unit": (CSV.replace(HEADER, HEADER + "\n,,,,mm,,,kN,kN"), "(cell I2)"),
    "two units": (CSV.replace("N,Mx", "N(kN),Mx\n,,,,,,,N,"), "Two units"),
    "symbol or unit": (CSV.replace("N,Mx", "軸力(N),Mx"), "symbol or the unit"),
    "symbol or unit below": (CSV.replace("N,Mx", "軸力,Mx\n,,,,,,,N,"), "symbol or the unit"),
    "symbol or unit above": (",,,,,,,N\n" + CSV.replace("N,Mx", "軸力,Mx"), "symbol or the unit"),
    "unit in a title": ("単位: tf, m\n" + CSV, "gives the unit 'tf'"),
    **{
        f"title {title}": (f"{title}\n{CSV}", f"gives the unit '{unit}'")
        for title, unit in (
            ("単位：トン", "tf"),
            ("単位 t", "tf"),
            ("応力はトン表示", "tf"),
            ("応力表 tonf", "tonf"),
            ("応力表 (kg)", "kgf"),
            ("（単位：ｔ・ｍ）", "tf・m"),
            ("Units: ton", "tf"),
            ("単位はニュートン", "N"),
        )
    },
    "unit in the first subheading": (CSV.replace("Mx", "Mx\n【2階 単位tf】"), "the unit 'tf'"),
    "unit beside the header": (CSV.replace("Mx", "Mx,※単位 tf"), "row 1: A title or note"),
    "unit in a remark": (
        CSV.replace("Mx", "Mx,備考").replace("0.25", "0.25,単位はトン"),
        "row 3: A title or note gives the unit 'tf'",
    ),
    "sign beside a row": (CSV.replace("0.25", "0.25,※引張が正"), "row 3: This says that tension"),
    "unit in a footnote": (CSV + "※ 単位: N\n", "row 5: A title or note gives the unit 'N'"),
    "sign in a title": ("軸力（引張：＋）\n" + CSV, "row 1: This says that tension is positive"),
    "sign in a footnote": (CSV + "※ 圧縮を負とする\n", "row 5: This says that tension"),
    "sign first": ("(+)引張 (-)圧縮\n" + CSV, "tension is positive"),
    "minus for compression": ("圧縮(-)\n" + CSV, "tension is positive"),
    "unit in square brackets": ("応力表 [N]\n" + CSV, "gives the unit 'N'"),
    "unit in the upper tier": (",,,,,,,,応力 N·mm\n" + CSV, "'N·mm'"),
    "bare unit in a title": ("応力表tf\n" + CSV, "gives the unit 'tf'"),
    **{
        f"force called {name}": (CSV.replace("Mx", name), "looks like a force")
        for name in ("Md", "M中央", "端部M", "Mx_end")
    },
    "sign in english": ("Tension is positive\n" + CSV, "tension is positive"),
    "a column for each term": (CSV.replace("Mx", "短期N"), "looks like a force"),
    "moment in the other direction": (
        ",,,,,,,,Y方向\n" + CSV.replace("Mx", "M"),
        "'Y方向M' is unknown",
    ),
    "unknown force": (CSV.replace("Mx", "Mz"), "(cell I1): The column 'Mz' is unknown"),
    "unknown japanese force": (CSV.replace("Mx", "ねじりモーメント"), "looks like a force"),
    "misspelt column": (CSV.replace("role", "rolle"), "Did you mean 'role'?"),
    "column twice": (CSV.replace("N,Mx", "N,軸力"), "also given in column H"),
    "missing column": (CSV.replace("term", "#term"), "'term' is missing"),
    "slid cells": (CSV.replace("-1200", "-1,200"), "(cell J3): '0.25' is in a column with no"),
    "decimal comma": (CSV.replace("0.25", '"0,25"'), "decimals with a point"),
    "either comma": ("id;section;material;length\nC1;P-60.5x2.3;STK400;2,700", "or thousands"),
    "same id": (CSV.replace("\n01", "\nC1"), "(cell E4): The length of 'C1' differs from row 2"),
    "forgotten id": (CSV.replace("\n01", "\n"), "differs from row 2"),
    "no first id": (CSV.replace("C1", ""), "(cell A2): members[0].id"),
    "open quote": (CSV.replace("W,", '"W,'), "line 3: Not a readable table"),
    "brackets": (CSV.replace("-1200", "(1200)"), "Put - before a negative number"),
    "padding": (CSV.replace("short", "short\0"), "line 3: There is a NUL"),
    "no header": ("\n".join(ROWS), "No header row"),
    "no rows": (HEADER, "no rows"),
    "empty": (" \n", "empty"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_names_the_cell_and_the_cause(name):
    text, part = REFUSED[name]
    assert part in refusal(text, "a.csv")


@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be"])
def test_utf16_needs_its_mark(encoding):
    assert load(f"\ufeff{JAPANESE}".encode(encoding), "a.csv").project == expected()
    assert "Save the file again as UTF-8" in refusal(JAPANESE.encode(encoding), "a.csv")


@pytest.mark.parametrize("name", ["ﾓﾔ", "ﾄﾞｳﾌﾞﾁ", "髙﨑①", "NO", "1E2"])
def test_ids_in_shift_jis(name):
    content = JAPANESE.replace("C1", name).encode("cp932")
    assert load(content, "a.csv").project.members[0].id == name


@pytest.mark.parametrize("name", ["▲1", "□1", "髙﨑①", "5°", "ﾓﾔ"])
def test_utf8_with_a_single_sign(name):
    assert load(CSV.replace("\n01", f"\n{name}"), "a.csv").project.members[1].id == name


def test_kana_that_macos_has_decomposed():
    text = CSV.replace("C1", "ガ神", 1).replace("C1", "カ\u3099神").replace("神", "\ufa19")
    members = load(text.replace("beam", "フ\u3099レース"), "a.csv").project.members
    assert [(m.id, m.role) for m in members] == [("ガ\ufa19", "column"), ("01", "brace")]


def test_a_row_of_totals_is_left_out_with_a_warning():
    source = load(CSV + "合計,,,,6310,,,-1194,1.75\n", "a.csv")
    assert source.project == expected()
    assert [w.message.en for w in source.warnings] == ["a.csv, row 5: A row of totals is not read."]


def test_cases_without_any_column_of_forces_are_refused():
    table = "\n".join(row.rsplit(",", 2)[0] for row in CSV.split())
    assert "row 1: There are load cases, but no column of forces" in str(refusal(table, "a.csv"))


def test_a_member_may_run_over_many_batches():
    rows = [ROWS[0], *[f",,,,,K{i},short,{i / 2},0" for i in range(9000)]]
    text = "\n".join([HEADER, *rows])
    source = load(text, "a.csv")
    assert [2 * case.N for case in source.project.members[0].forces[1:]] == list(range(9000))
    assert "(cell H5003): members[0].forces[5001].N: 9999 kN" in refusal(
        text.replace(",2500.0,", ",9999,"), "a.csv"
    )
    assert "(cell H9002)" in refusal(text.replace(",4499.5,", ",x,"), "a.csv")


@pytest.mark.parametrize("model", [MemberForces, JointForces])
def test_rows_from_columns_are_those_of_the_constructor(model):
    assert not any(astuple(model.__pydantic_decorators__)), "tables would skip these"
    columns = {"case": ["G", "Ｗ"], "term": ["long", "short"], "N": [1.0, "2 tf"]}
    assert rows_from_columns(model, columns) == [
        model(case="G", term="long", N=1),
        model(case="W", term="short", N=19.6133),
    ]
    for faulty in (columns | {"N": [1.0, 1e300]}, {"case": ["G"]}):
        with pytest.raises(ValidationError):
            rows_from_columns(model, faulty)


def test_limits(monkeypatch):
    many_faults = "\n".join([HEADER, *[f"{ROWS[0]}x"] * 20_000])
    assert len(refusal(many_faults, "a.csv").splitlines()) == limits.PROBLEMS + 1
    monkeypatch.setattr(limits, "RECORDS", 1)
    assert "number of entries" in refusal(CSV, "a.csv")
    monkeypatch.setattr(limits, "ROWS", 3)
    assert "number of rows" in refusal(CSV, "a.csv")
