"""Where the forces on the connections and bases of a building's frame come from."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from keiryo.calc.check import Check
from keiryo.calc.notation import symbol
from keiryo.calc.text import TERMS, Text
from keiryo.design.building import BuildingOutcome, EndTrail, end_trails
from keiryo.frame.model import Floats
from keiryo.report.chapters.frame_trail import FORCES, rounded
from keiryo.report.document import Block, Cell, Column, Inline, Paragraph
from keiryo.report.parts import CASE, SUBJECT, filled_table

_CAPTION = Text("接合部と柱脚を決定する材端の応力", "Forces at the ends that govern")
_SIDES = Text("始端", "start"), Text("終端", "end")
_KEY = Text(
    "網掛けは組合せの解析値で、P-Δ 効果と引張専用材の緩みを含む。検定には Q と Qx の合力を用いる。"
    "ねじ・ボルト・溶接では、せん断で伝える N も合成する。",
    "A shaded combination is as solved, with P-Δ and slack braces. The check takes the resultant "
    "of Q and Qx, and of N where screws, bolts or welds carry that in shear. ",
)
_MOMENTS = Text(
    "モーメントの和は |Mx| + |My| で、材端では無視できないねじり |T| を |My| に加える。",
    "The sum of the moments is |Mx| + |My|; at a member's end, a torque |T| that matters is added "
    "to |My|. ",
)
_BASES = Text(
    "柱脚の N、Qx、Q、Mx、My、T は、支点反力の FZ、FX、FY、MX、MY、MZ である。",
    "For a base, N, Qx, Q, Mx, My and T are the reactions FZ, FX, FY, MX, MY and MZ.",
)


def end_blocks(outcome: BuildingOutcome, subjects: Iterable[Sequence[Check]]) -> list[Block]:
    """For the checks that are worked out, connection by connection."""
    if (frame := outcome.strength.frame) is None:
        return []
    trails = [
        (checks[0].subject, trail)
        for checks in subjects
        for trail in end_trails(outcome.model, frame, checks)
    ]
    if not trails:
        return []
    rows = [row for subject, trail in trails for row in _rows(subject, trail)]
    columns = [Column(SUBJECT), Column(TERMS["部材"]), Column(CASE)]
    columns += (Column(symbol(name), unit) for name, _, unit, _ in FORCES)
    table = filled_table(columns, rows, _CAPTION)
    bends = any(column in table.columns for column in columns if column.unit == "kN·m")
    key = _KEY, *[_MOMENTS] * bends, *[_BASES] * any(trail.is_base for _, trail in trails)
    return [table, Paragraph(key, small=True)]


def _rows(subject: str, trail: EndTrail) -> Iterator[list[Cell | Inline]]:
    acts = np.abs([*trail.forces, trail.solved]).max(axis=0)

    def cells(forces: Floats) -> list[Inline]:
        return [
            rounded(forces[index] / size) if rounded(acts[index] / size).value else None
            for _, index, _, size in FORCES
        ]

    lines: list[list[Cell | Inline]] = [
        [term, *cells(forces)]
        for term, forces in zip(trail.terms, trail.forces, strict=True)
        if term != trail.case
    ]
    first, *others = *lines, [Cell(trail.case, marked=True), *cells(trail.solved)]
    yield [subject, (trail.member.id, " ", _SIDES[trail.side]), *first]
    yield from (["", "", *line] for line in others)
