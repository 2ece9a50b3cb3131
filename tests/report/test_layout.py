"""Breaking equations must keep their value, and neither they nor tables may leave the page."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from keiryo.calc.check import Status
from keiryo.calc.notation import (
    Fraction,
    Group,
    MathRow,
    Numeral,
    Operator,
    Power,
    Root,
    Word,
    plain,
)
from keiryo.calc.sheet import Step
from keiryo.report import parts
from keiryo.report.document import Cell, Column, Number, Table
from keiryo.report.formats.equations import bound, lines, math_ems, sides
from keiryo.report.formats.grid import grid
from keiryo.report.formats.runs import as_text
from tests.report.specimen import READING, THICKNESS, compression, long_sheet


def python(node):
    """The notation as a reader would take it."""
    match node:
        case Numeral(text) | Word(text) | Operator(text):
            return re.sub(r"[]}]", ")", re.sub(r"[\[{]", "(", text)).replace("×", "*")
        case MathRow(items):
            return "".join(map(python, items))
        case Group(content):
            return f"({python(content)})"
        case Fraction(above, below):
            return f"(({python(above)})/({python(below)}))"
        case Power(base, exponent):
            return f"{python(base)}**({python(exponent)})"
        case Root(content):
            return f"(({python(content)})**0.5)"


def compound(terms):
    def chain(sign, items):
        return MathRow(tuple(part for item in items for part in (Operator(sign), item))[1:])

    several = st.lists(terms, min_size=2, max_size=4)
    return st.one_of(
        several.map(lambda items: Group(chain("+", items))),
        several.map(lambda items: chain("×", items)),
        st.builds(Fraction, terms, terms),
        st.builds(Root, terms),
        terms.map(lambda term: Power(Group(term), Numeral("2"))),
    )


EXPRESSIONS = st.recursive(st.integers(101, 999).map(lambda n: Numeral(str(n / 100))), compound)


@given(EXPRESSIONS)
def test_broken_lines_read_as_the_same_number(expression):
    side, *_ = sides(Step("ratio", "", 1.0, "", None, numbers=expression))
    broken = "".join(map(python, lines([side], 14)))
    assert eval(broken) == pytest.approx(eval(python(expression)))


def test_a_long_formula_is_broken_to_the_width():
    (step,) = long_sheet().steps()
    rows = lines(sides(step), 30)
    assert len(rows) > 5
    assert max(map(math_ems, rows)) <= 30


def test_lines_break_before_the_equals_sign():
    *_, fc, _ = compression().steps()
    assert [plain(row) for row in lines(sides(fc), 16)] == [
        "fc = min(0.6·σf, 0.45·F)",
        "= min(0.6 × 202.3, 0.45 × 280)",
        "= 121.4",
    ]


@pytest.mark.parametrize(
    ("ratio", "status", "expected"),
    [(1.0, Status.OK, "≦ 1.00"), (1.0001, Status.NG, "> 1.00"), (-1.0, Status.UNCHECKED, "")],
)
def test_a_ratio_is_compared_with_one(ratio, status, expected):
    assert bound(Step("ratio", "", ratio, "", None), status) == expected


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (Number(-0.001, 2), "0.00"),
        (Number(-2.5, 1, "kN"), "−2.5 kN"),
        (123456.7, "123457"),
        (float("nan"), "—"),
        (None, "—"),
        (READING, "試験告示 第一 [設計判断]"),
    ],
)
def test_inline_content_as_text(content, expected):
    assert as_text(content, "ja") == expected


def test_a_long_remark_wraps_and_numbers_do_not():
    table = Table(["id", "value", "remark"], [["C1", 123456789.0, "長い備考" * 50]])
    name, value, remark = grid(table, "ja").widths(60)
    assert name + value + remark == pytest.approx(60, abs=0.1)
    assert 9 * 0.55 < value < 8


def test_cells_are_placed_round_spans():
    columns = ["a", Column("b", group="g"), Column("c", group="g")]
    placed = grid(Table(columns, [[Cell("x", rows=2), 1, 2], [3]]), "ja")
    assert [[slot.column for slot in row] for row in placed.header] == [[0, 1], [1, 2]]
    assert [[slot.column for slot in row] for row in placed.body] == [[0, 1, 2], [1, 2]]
    with pytest.raises(ValueError, match="more cells"):
        grid(Table(["a"], [[1, 2]]), "ja")


@pytest.mark.parametrize(
    ("rows", "room", "expected"),
    [(9, 60, [[9]]), (10, 60, [[5, 5]]), (16, 60, [[6, 6, 4]]), (16, 12, [[16]])],
)
def test_a_long_narrow_table_is_folded(rows, room, expected):
    placed = grid(Table(["id", "value"], [[f"W{n}", 1.5] for n in range(rows)]), "ja")
    folds = placed.folded(room, 2, 50)
    assert [[len(part.body) for part in parts] for parts in folds] == expected


def test_a_folded_table_keeps_its_rows_in_reading_order_over_pages():
    placed = grid(Table(["id"], [[n] for n in range(47)]), "ja")
    folds = placed.folded(7, 1, 10)
    assert [[len(part.body) for part in parts] for parts in folds] == [[10, 10], [10, 10], [4, 3]]
    assert [row[0].content for parts in folds for p in parts for row in p.body] == list(range(47))


def test_a_table_with_cells_over_several_rows_is_not_folded():
    rows = [row for n in range(10) for row in ([Cell(n, rows=2), 1], [2])]
    placed = grid(Table(["a", "b"], rows), "ja")
    assert placed.folded(60, 2, 50) == [[placed]]


@pytest.mark.parametrize(("value", "shown"), [(0.4, "0.4 ≧ 0.4 mm"), (0.3, "0.3 < 0.4 mm")])
def test_a_detailing_row_compares_the_value_with_its_limit(value, shown):
    (row,) = parts.detailing_table([THICKNESS.at_least("C1", value, 0.4)]).rows
    assert as_text(row[2], "ja") == shown


def test_a_crowded_heading_keeps_room_for_its_longest_word():
    table = Table(["Combined stresses", "曲げとせん断の組合せ"] * 10, [[0.5] * 20])
    english, japanese, *_ = grid(table, "en").widths(60)
    assert english > 8 * 0.58 + 1 > japanese
