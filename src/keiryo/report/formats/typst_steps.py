"""A calculation as Typst code: a line a step, and two short steps to a line.

The lines are a paragraph, since a grid takes three times the time and the memory.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from keiryo.calc.check import Status
from keiryo.calc.clause import Basis, Clause
from keiryo.calc.notation import Math
from keiryo.calc.sheet import Step
from keiryo.calc.text import Language, Text, say
from keiryo.report.document import Calculation, Earlier, Inline
from keiryo.report.formats.equations import INDENT, asides, bound, label, lines, math_ems, sides
from keiryo.report.formats.outline import Places
from keiryo.report.formats.runs import TextRun, runs, runs_ems
from keiryo.report.formats.typst_text import POINT, anchored, inline, literal, math
from keiryo.report.lettering import ems

# These repeat report.typ: the size of each kind of type, and the margins, in mm.
_TERM, _FORMULA, _SMALL, _VERDICT = (size * POINT for size in (7.2, 8.3, 6.2, 9.0))
_INSET, _GAP = 1.5, 2.0
_LABELS = {"ja": 33.0, "en": 42.0}
"""The column of labels. A longer one pushes its formula to the right."""
_IBID = Text("同", "ibid.")
_UNBROKEN = 6
"""A working of so few lines is not split between pages."""
_CLOSING = 2
"""Lines that stay on one page, so that a verdict is never parted from its stress."""


@dataclass(frozen=True, slots=True)
class _Line:
    code: str
    is_short: bool = False
    """It would fit in half the width."""
    ends_line: bool = False
    """It has a clause, which must stand at the right margin."""


def _as_cited(clause: Clause) -> tuple[str, Basis]:
    return clause.citation, clause.basis


@dataclass(frozen=True, slots=True)
class StepSetter:
    language: Language
    places: Places
    width: float
    index: int
    """Of the calculation in its document."""

    @property
    def _room(self) -> float:
        return self.width - 2 * _INSET

    def calculation(self, block: Calculation) -> str:
        title, clause = self._inline(block.title), self._inline(block.clause or "")
        if self._has_room_in_heading(block):
            title, block = f"{title}+aside({self._inline(block.note)})", replace(block, note="")
        rows = list(self._paired(list(self._lines(block))))
        split = len(rows) - _CLOSING if len(rows) > _UNBROKEN else 0
        opening, closing = (
            "+linebreak()+".join(part) or "none" for part in (rows[:split], rows[split:])
        )
        return f"calculation({title},{clause},{opening},{closing})"

    def _has_room_in_heading(self, block: Calculation) -> bool:
        """For a short note, such as the place that governs. The reason for no OK stays below."""
        if not (block.title and block.note and block.steps) or block.status is not Status.OK:
            return False
        parts = runs((block.title, block.note, block.clause or ""), self.language, self.places)
        return runs_ems(parts) * _FORMULA < self._room

    def _lines(self, block: Calculation) -> Iterator[_Line]:
        judged = bool(block.status and block.steps and block.steps[-1].is_ratio)
        cited = block.clause
        for number, step in enumerate(block.steps):
            status = block.status if judged and step is block.steps[-1] else None
            source = [] if status else self._citation(step.clause, cited)
            cited = step.clause or cited
            endings = self._endings(asides(step, block.recalled.get(number)), source, status)
            line = self._step(number, step, status, endings)
            yield _Line(line.code, line.is_short and not status, bool(source))
        verdict = self._verdict(block.status) if block.status and not judged else ""
        if block.note or verdict:
            yield _Line(self._inline(block.note) + verdict)

    def _citation(self, clause: Clause | None, before: Clause | None) -> list[TextRun | Math]:
        """Only as much as differs from the last one cited."""
        if clause is None or (before and _as_cited(before) == _as_cited(clause)):
            return []
        if not (before and before.document is clause.document and clause.number):
            return runs(clause, self.language)
        basis = [TextRun(say(clause.basis.label, self.language), "basis")]
        return [
            TextRun(f"{say(_IBID, self.language)} {clause.number} "),
            *basis * (clause.basis is not Basis.LAW),
        ]

    def _step(
        self, number: int, step: Step, status: Status | None, endings: Iterable[tuple[str, float]]
    ) -> _Line:
        column, name = _LABELS[self.language], runs(label(step), self.language)
        start = max(column, runs_ems(name) * _TERM + _GAP)
        code = f"term({start:.1f}mm,{inline(name, start / _TERM)})"
        if start > self._room / 2:
            start = min(column, self._room / 4)
            code = f"{inline(name, self._room / _TERM)}+more({start:.1f}mm)"
        unit, room = bound(step, status), (self._room - start) / _FORMULA
        rows = lines(sides(step), room, ems(unit) + 0.5)
        indent = min(start, column) + INDENT * _FORMULA
        formulas = [math(row) for row in rows]
        formulas[-1] += f" {literal(unit)}" if unit else ""
        first, *rest = (f"eq($display({row})$)" for row in formulas)
        first = anchored(first, self.places.get(Earlier(self.index, number)))
        code += "+" + f"+more({indent:.1f}mm)+".join([first, *rest])
        used = (indent if rows[1:] else start) + (math_ems(rows[-1]) + ems(f" {unit}")) * _FORMULA
        is_one_line = len(rows) == 1
        for piece, length in endings:
            if used + length > self._room:
                code, used, is_one_line = f"{code}+more({indent:.1f}mm)", indent, False
            code, used = code + piece, used + length
        return _Line(code, is_one_line and used <= self._room / 2 - _GAP)

    def _endings(
        self, remarks: Sequence[Inline], source: list[TextRun | Math], status: Status | None
    ) -> Iterator[tuple[str, float]]:
        """What follows the result, and how many mm each piece takes."""
        for remark in remarks:
            parts = runs(remark, self.language, self.places)
            yield f"+aside({inline(parts, 50)})", runs_ems(parts) * _SMALL + 1.5 * _GAP
        if source:
            yield f"+cited({inline(source, 50)})", runs_ems(source) * _SMALL + _GAP
        if status:
            yield self._verdict(status), runs_ems(runs(status, self.language)) * _VERDICT + _GAP

    def _paired(self, steps: Sequence[_Line]) -> Iterator[str]:
        left = None
        for line in steps:
            if left and line.is_short:
                yield f"half({left.code})+{line.code}"
                left = None
                continue
            if left:
                yield left.code
            left = line if line.is_short and not line.ends_line else None
            if not left:
                yield line.code
        if left:
            yield left.code

    def _verdict(self, status: Status) -> str:
        return f"+verdict({self._inline(status)})"

    def _inline(self, content: Inline) -> str:
        return inline(runs(content, self.language, self.places), self._room / _FORMULA)
