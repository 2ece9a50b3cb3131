"""The tables of loads of a stud building add up as they are printed."""

import re
from math import prod

import pytest

from keiryo.calc.names import part_name
from keiryo.calc.text import Text, say
from keiryo.report.document import Cell, Number, Table
from keiryo.report.twins import join_twins
from tests.examples import blocks, report

SIZES = {"Width": 1, "Length": 1, "Area": 1e6, "Factor": 1}
UNITS = {"N": 1, "N/mm": 1, "N/m²": 1e-6}


def number(cell):
    return cell.value if isinstance(cell, Number) else float(str(cell).replace("−", "-"))


def added_up(table):
    """By load case, from the sizes and unit loads in its rows."""
    titles = [say(column.title, "en") for column in table.columns]
    unit, count = titles.index("Unit"), len(titles) - titles.index("Unit") - 1
    sums = [0.0] * count
    for row in table.rows[:-1]:
        size = 1.0
        if not isinstance(row[0], Cell):
            cells = zip(titles[:unit], row, strict=False)
            size = prod(number(c) * SIZES[t] for t, c in cells if t in SIZES and c is not None)
        for case, cell in enumerate(row[-count:]):
            sums[case] += number(cell or 0) * size * UNITS[row[-count - 1]]
    return sums, [number(cell or 0) for cell in table.rows[-1][-count:]]


@pytest.mark.parametrize("kind", ["house", "house-hipped"])
def test_each_table_of_loads_with_one_total_adds_up_to_it(kind):
    tables = [
        table
        for table in blocks(report(kind), Table)
        if re.match(r"Loads on \dF-", say(table.caption, "en"))
        and not isinstance(table.rows[-2][0], Cell)
    ]
    assert len(tables) >= 6
    for table in tables:
        sums, totals = added_up(table)
        assert sums == pytest.approx(totals, rel=2e-3, abs=2e-3 * max(map(abs, totals)))


def test_twins_share_a_row_and_name_their_storey_and_their_kind_once():
    names = [part_name(name, "sill", Text("窓台", "sill")) for name in ("1F-B1", "1F-B3", "2F-B1")]
    rows = [[name, Number(1.001 + n / 1000, 2)] for n, name in enumerate(names)]
    (twins, _), (other, _) = join_twins([*rows, ["1F-W1", Number(1.01, 2)]])
    assert (say(twins, "ja"), other) == ("1F-B1, B3, 2F-B1　窓台", "1F-W1")
