"""The plates of the sections: one table of effective widths, and one of numbered plates.

They stand in place of a working in every member.
"""

import re
from collections.abc import Hashable, Iterator, Mapping, Sequence

from keiryo.calc.grouping import grouped
from keiryo.calc.notation import symbol
from keiryo.calc.sheet import Step
from keiryo.calc.text import Text, Words, join
from keiryo.design.members import Batch, effective_shares, numbered_plates
from keiryo.report.document import Block, Calculation, Cell, Column, Inline, Number, Table
from keiryo.sections.plates import EdgeSupport, Plate
from keiryo.sections.section import Section, Shape

WIDTHS = Text("板要素の有効幅", "Effective widths of the plates")
PLATES = Text("板要素の番号と寸法", "Numbers and sizes of the plates")

_SECTION, _PLATE = Text("断面", "Section"), Text("板要素", "Plate")
_EXAMPLE = Text("有効幅の計算例（{section}）", "An effective width, worked ({section})")
_NUMBERED = Text("板 {numbers}（{kind}）", "{numbers} ({kind})")
_KINDS_OF_K = Text("座屈係数\n", "Buckling\n"), Text("制限幅厚比\n", "Limit on b/t\n")
_DERIVED = {"sigma_p": ("N/mm²", 1), "lambda_p": ("", 3), "be": ("mm", 1)}
_TABULATED = re.compile(rf"({'|'.join(_DERIVED)})\d+")


def is_tabulated(step: Step) -> bool:
    return bool(_TABULATED.fullmatch(step.name))


def width_table(named: Mapping[Words, Sequence[Batch]]) -> list[Block]:
    """By the name of each section in one material. None if no plate has an effective width."""
    by_section = {
        name: list(dict.fromkeys(_width_row(batch, *plate) for batch, plate in _widths(batches)))
        for name, batches in named.items()
    }
    columns = [
        Column(_PLATE),
        *(Column(symbol(name), "mm", "right") for name in "bt"),
        *(Column((kind, symbol("k")), align="right") for kind in _KINDS_OF_K),
        *(Column(symbol(name), unit, "right") for name, (unit, _) in _DERIVED.items()),
        Column((symbol("be"), "/", symbol("b")), align="right"),
    ]
    return _by_section(columns, by_section, WIDTHS)


def width_examples(batches: Sequence[Batch]) -> list[Block]:
    """Of each way to find a width, the plate that loses most."""
    widths = sorted(_widths(batches), key=lambda each: each[1][1])
    worked = ((batch, batch.sheet.steps(f"be{number}")) for batch, (number, _) in widths)
    ways = grouped(worked, lambda each: _way(each[1]))
    return [
        Calculation(
            [s for s in steps if s.name != "F"], _EXAMPLE.format(section=batch.section.name)
        )
        for (batch, steps), *_ in ways.values()
    ]


def _way(steps: Sequence[Step]) -> Hashable:
    """The same for plates whose working differs only in its numbers and subscripts."""
    return re.sub(r"\d", "", repr(steps[-1].symbols)), *(step.label for step in steps)


def _widths(batches: Sequence[Batch]) -> Iterator[tuple[Batch, tuple[int, float]]]:
    """Each plate's number and share. Sheathing changes the widths of an angle."""
    distinct = {(b.section, b.material, b.rules, b.design.sheathing, *b.voids): b for b in batches}
    return ((b, plate) for b in distinct.values() for plate in effective_shares(b).items())


def _width_row(batch: Batch, number: int, share: float) -> tuple[Inline, ...]:
    sheet = batch.sheet
    steps = sheet.steps(f"be{number}")
    b, t, k = (sheet.value(f"{n}{number}") if f"{n}{number}" in sheet else None for n in "btk")
    derived = []
    for name, (_, decimals) in _DERIVED.items():
        # A shape outside the table has its local eigenvalue, sigma_L, in place of sigma_p.
        found = (step for step in steps if step.name.startswith(name.replace("sigma_p", "sigma")))
        derived.append(next((Number(step.value, decimals) for step in found), None))
    kind = steps[-1].note
    if batch.section.shape is Shape.FREE and (numbers := _numbers_of(batch.section, b, t)):
        kind = _NUMBERED.format(numbers=join(numbers), kind=kind)
    by_kind = (k, None) if f"lambda_p{number}" in sheet else (None, k)
    return kind, b, t, *by_kind, *derived, Number(share, 2)


def _numbers_of(section: Section, b: float | None, t: float | None) -> list[str]:
    """Those of the listed plates of that size."""
    return [
        str(number)
        for number, plate in enumerate(section.listed_plates, 1)
        if b in (plate.flat_width, plate.outer_width) and t == plate.thickness
    ]


def shown_plates(batches: Sequence[Batch]) -> dict[int, Plate]:
    """Of an extrusion, by number: all but its stubs, and any stub that a check names."""
    section = batches[0].section
    if not batches[0].material.is_aluminium:
        return dict(enumerate(section.listed_plates, 1)) if section.shape is Shape.FREE else {}
    stubs = set(section.plates) - set(section.listed_plates)
    return {
        number: plate
        for number, plate in enumerate(numbered_plates(section), 1)
        if plate not in stubs or any(f"t_{number}" in batch.sheet for batch in batches)
    }


def plate_table(named: Mapping[Words, Sequence[Batch]]) -> list[Block]:
    """None if no section is an extrusion."""
    by_section = {name: _plate_rows(batches) for name, batches in named.items()}
    columns = [
        Column(Text("板", "Plate"), align="center"),
        Column(Text("支持条件", "Support")),
        *(Column(symbol(name), "mm", "right") for name in "bt"),
    ]
    return _by_section(columns, by_section, PLATES)


def _plate_rows(batches: Sequence[Batch]) -> list[tuple[Inline, ...]]:
    """With the widths that the checks take: steel measures an outstand from the outer face."""
    plates, is_steel = shown_plates(batches), not batches[0].material.is_aluminium
    over_all = EdgeSupport.ROUND, *[EdgeSupport.ONE_FREE] * is_steel

    def size(number: int) -> tuple[Inline, ...]:
        plate = plates[number]
        width = plate.outer_width if plate.support in over_all else plate.flat_width
        return plate.support.label, Number(round(width, 2)), Number(round(plate.thickness, 2))

    return [(join(map(str, alike)), *row) for row, alike in grouped(plates, size).items()]


def _by_section(
    columns: Sequence[Column], rows: Mapping[Words, Sequence[Sequence[Inline]]], caption: Text
) -> list[Block]:
    """Each section's name stands beside its rows. Columns that hold nothing are left out."""
    every = [row for own in rows.values() for row in own]
    kept = [i for i in range(len(columns)) if any(row[i] is not None for row in every)]
    cells: list[list[Cell | Inline]] = [
        [*([] if index else [Cell(name, rows=len(own))]), *(row[i] for i in kept)]
        for name, own in rows.items()
        for index, row in enumerate(own)
    ]
    return [Table([_SECTION, *(columns[i] for i in kept)], cells, caption)] if every else []
