"""Adds the curves of `keiryo table` to its workbook, as Excel's own charts."""

from collections.abc import Sequence
from io import BytesIO
from typing import Any

from openpyxl import load_workbook
from openpyxl.chart import Reference, ScatterChart, Series
from openpyxl.utils import get_column_letter

from keiryo.calc.text import Language, Text, say
from keiryo.design.tables import Row, Table
from keiryo.report.figures.style import SERIES
from keiryo.report.formats.xlsx import packed

_ROWS_A_CHART = 18


def with_charts(content: bytes, tables: Sequence[Table], language: Language) -> bytes:
    """On one more sheet, each chart stands beside the bare numbers that it plots."""
    groups = [(table, rows) for table in tables for rows in table.curves(len(SERIES))]
    if not groups:
        return content
    workbook = load_workbook(BytesIO(content))
    sheet = workbook.create_sheet(say(Text("曲線", "Curves"), language), len(tables) + 1)
    sheet.column_dimensions["A"].width = 24
    sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    for index, (table, rows) in enumerate(groups):
        top = 1 + index * _ROWS_A_CHART
        lines: list[list[Any]] = [
            [say(table.condition, language), *table.columns],
            *([row.section.section.name, *(cell.value for cell in row.cells)] for row in rows),
        ]
        for number, line in enumerate(lines, top):
            for column, value in enumerate(line, 1):
                sheet.cell(number, column, value)
            sheet.cell(number, 1).data_type = "s"  # a section's own name is never a formula
        beside = get_column_letter(len(table.columns) + 3)
        sheet.add_chart(_chart(sheet, top, table, rows, language), f"{beside}{top}")
    return packed(workbook)


def _chart(sheet: Any, top: int, table: Table, rows: Sequence[Row], language: Language) -> Any:
    def line(number: int, first: int) -> Any:
        return Reference(sheet, first, number, len(table.columns) + 1, number)

    chart = ScatterChart(scatterStyle="lineMarker")
    chart.width, chart.height = 20, 8.5
    for axis, quantity in ((chart.x_axis, table.given), (chart.y_axis, table.found)):
        axis.title, axis.delete = say(quantity.title, language), False
    chart.x_axis.scaling.min, chart.y_axis.scaling.min = table.columns[0], 0
    for number in range(top + 1, top + 1 + len(rows)):
        series = Series(line(number, 1), line(top, 2), title_from_data=True)
        series.smooth = False
        chart.series.append(series)
    return chart
