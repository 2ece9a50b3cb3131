"""The ground as it was given, and the like blocks inside a footing."""

from collections.abc import Iterator, Sequence

from keiryo.calc.grouping import grouped
from keiryo.calc.notation import figures, symbol
from keiryo.calc.text import Text
from keiryo.project.blocks.soil import Soil, Sounding
from keiryo.project.fields import Block as Given
from keiryo.project.shapes import Key, Listing, record_of
from keiryo.report.document import Block, Column, Facts, Inline, Number, Paragraph, Table
from keiryo.report.given import given_facts

_SOUNDINGS = Text("スクリューウエイト貫入試験（SWS）", "Screw weight soundings (SWS)")
_POINT = Text("測点 {name}", "Point {name}")
_ON_SOUNDINGS = Text(
    "深さは各区間の下端を表す。Wsw は荷重、Nsw は 1 m あたりの半回転数で、0 は自沈である。",
    "A depth is the bottom of its step. Wsw is the load, and Nsw the half turns a metre: 0 where "
    "the rod sinks unturned.",
)
_POINTS_ACROSS = 5


def given_soil(soil: Soil | None) -> list[Block]:
    if soil is None:
        return []
    facts = [*given_facts(soil), *inner_facts(soil)]
    return [*([Facts(facts, 2)] if facts else []), *_sounding_blocks(soil.soundings)]


def inner_facts(block: Given) -> Iterator[tuple[Inline, Inline]]:
    """What `given_facts` leaves out: its pairs, its lists of numbers, and the blocks in it."""
    for key in record_of(type(block)).keys.values():
        value, name = getattr(block, key.attribute), _name(key)
        if value == key.default:
            continue
        if isinstance(value, Given):
            for label, shown in (*given_facts(value), *inner_facts(value)):
                yield (name, Text("・", ": "), label), shown
        elif isinstance(value, tuple) and all(isinstance(each, float) for each in value):
            yield name, _numbers(key, value)


def _name(key: Key) -> Text:
    return Text(key.ja, key.name.replace("_", " ").capitalize())


def _numbers(key: Key, values: Sequence[float]) -> str:
    item = key.shape.item if isinstance(key.shape, Listing) else None
    return f"{', '.join(figures(value, 6) for value in values)} {getattr(item, 'unit', '')}"


def _sounding_blocks(soundings: Sequence[Sounding]) -> Iterator[Block]:
    points = list(grouped(soundings, lambda step: step.point).values())
    for first in range(0, len(points), _POINTS_ACROSS):
        yield _sounding_table(points[first : first + _POINTS_ACROSS])
    if points:
        yield Paragraph(_ON_SOUNDINGS, small=True)


def _sounding_table(points: Sequence[Sequence[Sounding]]) -> Table:
    """The points side by side, each with its own depths."""
    headings = (Text("深さ", "Depth"), "mm"), (symbol("Wsw"), "kN"), (symbol("Nsw"), "")
    columns = [
        Column(title, unit, "right", group=_POINT.format(name=steps[0].point))
        for steps in points
        for title, unit in headings
    ]

    def cells(steps: Sequence[Sounding], row: int) -> list[Inline]:
        if row >= len(steps):
            return [""] * len(headings)
        return [Number(steps[row].depth, 0), Number(steps[row].Wsw, 2), Number(steps[row].Nsw)]

    rows = range(max(map(len, points)))
    body = [[cell for steps in points for cell in cells(steps, row)] for row in rows]
    return Table(columns, body, _SOUNDINGS)
