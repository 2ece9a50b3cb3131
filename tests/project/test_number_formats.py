"""A cell means what it shows."""

from math import atan, degrees
from random import Random

import pytest
from openpyxl.formatting.rule import Rule
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import NumberFormat as Code

from keiryo.calc.units import parse_quantity
from keiryo.project.export import to_workbook
from keiryo.project.tables.grid import Cause
from keiryo.project.tables.number_formats import NumberFormat
from tests.project.inputs import MEMBERS, cells, load, refusal, workbook

ACCOUNTING = '_ * #,##0_ ;_ * \\-#,##0_ ;_ * "-"_ ;_ @_ '


@pytest.mark.parametrize(
    ("code", "value", "text"),
    [
        ("0.0", 2.46, "2.46"),
        ("# ?/10", 0.4, "4/10"),
        ("# ?/10", 0.35, "3.5/10"),
        ("# ?/10", 20, "20"),
        ("#\\ ?/8", -1.5, "-12/8"),
        ("# ???/???", 1 / 150, "1/150"),
        ('"1/"0', 200, "1/200"),
        ("1/###", 200, "1/200"),
        ('0.0"/10"', 4, "4/10"),
        ('0.0"寸"', 4, "4寸"),
        ("0.0寸", 4, "4寸"),
        ('"N="0.0"tf"', 4, "N=4tf"),
        ('General" kN"', -4.5, "-4.5 kN"),
        ("0.0\\k\\N", 4, "4kN"),
        ('@"tf"', 4, "4tf"),
        ("0.0%", 0.055, "5.5%"),
        ('0"%"', 5, "5%"),
        ('#,##0.0,"kN"', 4250, "4.25kN"),
        ("0.0,,", 4e6, "4"),
        ('0,.0" m"', 2700, "2.7 m"),
        ("0\\.0", 25, "2.5"),
        ('00"-"00', 102, "01-02"),
        ('"C"00', 1, "C01"),
        ('[>=1000]0.0,"m";0"mm"', 2700, "2.7m"),
        ('[>=1000]0.0,"m";0"mm"', 910, "910mm"),
        ('[>=1000]0.0,"kN";0"N"', -910, "-910N"),
        ("[>5000]0,;0", 6000, "6"),
        ('[=1]"あり";[=0]"なし"', 1, "あり"),
        ('0"tf";"▲"0"tf"', -3, "-3tf"),
        ('0"kN";[Red]-0"tf"', -3, "-3tf"),
        ("#,##0_);\\(#,##0\\)", -3, "-3"),
        ("#,##0;[Red]#,##0", -3, "-3"),
        ('"▲"0', 3, "▲3"),
        (ACCOUNTING, 0, "0"),
        (ACCOUNTING, -3, "-3"),
        (";;;", 3, "3"),
        ("[$-411]0", 3, "3"),
        ("[$¥-411]#,##0", 3, "¥3"),
    ],
)
def test_what_a_format_shows(code, value, text):
    shown = NumberFormat(code).number(repr(value))
    assert (shown, type(shown)) == (text, str)


@pytest.mark.parametrize(
    ("code", "cause"),
    [
        *((code, Cause.DATE) for code in ("m/d", "[h]", "[$-411]ggge", "mm:ss.0", "h:mm AM/PM")),
        ("0.0;0.0", Cause.HIDDEN_SIGN),
        ('0"kN-m";0"kN-m"', Cause.HIDDEN_SIGN),
        ("0.0E+00", Cause.EXPONENT),
    ],
)
def test_formats_that_leave_a_doubt(code, cause):
    assert NumberFormat(code).number("-4").cause is cause


def test_a_format_that_only_restates_the_value_keeps_it():
    random = Random(1)
    codes = ["#,##0.00", "# ?/10", "# ??/??", "0%", ACCOUNTING, '0.0;"△ "0.0', "0.0;[Red](0.0)"]
    for _ in range(500):
        value, code = round(random.uniform(-50, 50), random.randrange(9)), random.choice(codes)
        assert parse_quantity(NumberFormat(code).number(repr(value)), "") == pytest.approx(value)


def formatted(reference, value, code, sheets=None):
    def edit(sheet):
        sheet[reference], sheet[reference].number_format = value, code

    return workbook(sheets or {"部材": cells()}, edit)


@pytest.mark.parametrize(
    ("value", "code"), [(0.4, "# ?/10"), (0.4, "# ?/?"), (4, '0.0"寸"'), (0.4, "0%")]
)
def test_a_slope_of_four_in_ten(value, code):
    header = ["slope", "id", "section", "material", "span", "spacing", "dead", "height"]
    sheets = {"purlins": [header, [0, "P1", "C-100x50x20x2.3", "SSC400", 3000, 600, 200, 4000]]}
    (purlin,) = load(formatted("A2", value, code, sheets), "a.xlsx").project.purlins
    assert purlin.slope == pytest.approx(degrees(atan(0.4)))


@pytest.mark.parametrize(("value", "code"), [(4, '0.0"tf"'), ("4", '@"tf"'), (4000, '0,"tf"')])
def test_a_unit_in_the_format_is_converted(value, code):
    forces = load(formatted("H2", value, code), "a.xlsx").project.members[0].forces
    assert forces[0].N == pytest.approx(39.2266)


@pytest.mark.parametrize(
    ("value", "code", "part"),
    [
        (4, '0.0"トン"', "Unknown unit 'トン'"),
        (4, '0.0"t"', "kgf or tf"),
        (4, '"N="0.0"tf"', "'N=4tf' is not a number"),
        (-4, "0;0", "hides the sign"),
    ],
)
def test_what_would_be_refused_if_typed_is_refused(value, code, part):
    message = refusal(formatted("H2", value, code), "a.xlsx")
    assert "(cell H2)" in message
    assert part in message


def test_a_conditional_format_with_a_unit_is_refused():
    def ruled(code):
        style = DifferentialStyle(numFmt=Code(200, code))
        rule = Rule("expression", formula=["$G2<>1"], dxf=style)
        return workbook(
            {"部材": cells()}, lambda s: s.conditional_formatting.add("H1:H1048576", rule)
        )

    assert load(ruled("0.0;[Red]-0.0"), "a.xlsx").project.members[0].forces[0].N == 6
    assert "(cell H2): members[0].forces[0].N: A conditional" in refusal(ruled('0"tf"'), "a.xlsx")


def test_an_unusual_number_needs_its_unit_in_its_own_cell():
    header, *rows = cells()
    sheets = {"部材": [[*header[:4], "長さ (mm)", *header[5:]], *rows]}
    assert "(cell E4): members[1].length: 3 mm is implausible" in refusal(
        formatted("E4", 3, "0.0", sheets), "a.xlsx"
    )
    for value, code in ((3, '0.0"mm"'), ("0.3 cm", "@")):
        assert load(formatted("E4", value, code, sheets), "a.xlsx").project.members[1].length == 3
    assert load(formatted("H2", 6000, '0"kN"'), "a.xlsx").project.members[0].forces[0].N == 6000


def test_a_workbook_keeps_that_unit():
    content = to_workbook({"members": [MEMBERS[0] | {"length": "3 mm"}]})
    assert load(content, "a.xlsx").project.members[0].length == 3
