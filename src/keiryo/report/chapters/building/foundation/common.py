"""What the parts of the chapter share."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from keiryo.analysis.foundation import Body, BuildUp, lying_on_base
from keiryo.calc.check import Check, Rule, governing
from keiryo.calc.grouping import grouped
from keiryo.calc.notation import figures, symbol
from keiryo.calc.text import Text, Words
from keiryo.calc.units import KN, KN_M, KN_M2
from keiryo.design.building import FoundationOutcome
from keiryo.frame.model import Floats
from keiryo.report.document import Calculation, Cell, Column, Inline, Number
from keiryo.report.parts import VERDICT, verdict_cells, workings
from keiryo.report.selection import governing_cases, representatives

_BOND = Text("付着", "Bond")
_REST = Text("　和との差", "  Less the sum")
REST_KEY = Text(
    "「和との差」は、直前の行の組合せと各ケースの和との差で、骨組を組合せごとに解くこと（P-Δ 効果、"
    "引張専用材の緩み）と、積載荷重のない組合せで安全側の割増しの重量を除くことによる。",
    "'Less the sum' is what the combination above it has besides its cases: a frame is solved for "
    "it as a whole, with P-Δ and slack braces, and without live load it has no weight that was "
    "added for safety. ",
)
_IN_KN = np.array([KN, KN, KN, KN_M, KN_M])
_ROUNDING = 0.015
"""kN or kN·m: what a sum of rounded cases may be off by."""
_NOTHING = Text("該当する重量なし", "none")


def row_of(outcome: FoundationOutcome, check: Check) -> int:
    return outcome.forces.arrivals.row_named(check.case or "")


def value_of(check: Check, name: str) -> float:
    assert check.working is not None
    return check.working.sheet.value(name, check.working.row)


def pressure(value: float) -> Number:
    return Number(float(value) / KN_M2, 2)


def build_up_rows(found: BuildUp, cases: Sequence[str]) -> Iterator[list[Cell | Inline]]:
    """The addends, then each of the `cases` shaded: a name, N, and both H and both M."""

    def cells(forces: Floats) -> list[Inline]:
        return [Number(round(float(size), 2) + 0.0, 2) for size in forces / _IN_KN]

    for each in found.addends:
        if each.name not in cases:
            yield [each.name, *cells(each.forces)]
    for case, rest, total in zip(cases, found.rests, found.totals, strict=True):
        yield [Cell(case, marked=True), *cells(total)]
        if is_off(rest):
            yield [_REST, *cells(rest)]


def is_off(rests: Floats) -> bool:
    """Whether a reader would see that the cases do not add up."""
    return bool((np.abs(rests) > _ROUNDING * _IN_KN).any())


def lying(body: Body, row: int, *, surely: bool) -> Words:
    """The weights on the base, as a sum."""
    weights = lying_on_base(body, row, surely=surely)
    terms = [own.part.label + f" {figures(own.load / KN_M2)}" for own in weights]
    return sum((" + " + term for term in terms[1:]), terms[0]) + " kN/m²" if terms else _NOTHING


def to_work_out(subjects: Iterable[Sequence[Check]]) -> list[list[Check]]:
    """The checks of the worst subject, and of one more for each way of failing not yet shown."""
    worked = [[check for check in governing_cases(own) if check.working] for own in subjects]
    ranked = sorted(filter(None, worked), key=lambda own: governing(own).severity, reverse=True)
    return list(representatives(ranked, lambda checks: checks))


def traced(
    checks: Sequence[Check], origins: Callable[[Check], Mapping[str, Words]]
) -> list[Calculation]:
    """Their workings, in which a bare number says where it comes from."""
    found = []
    for check, whole in zip(checks, workings(checks, named=True), strict=True):
        notes = origins(check)
        steps = [replace(step, note=notes.get(step.name, step.note)) for step in whole.steps]
        found.append(replace(whole, steps=steps))
    return found


def result_columns(bending: Iterable[Words]) -> list[Column]:
    """Those of `result_cells`, with a group for each face that bends."""
    groups = [*((group, "M", "kN·m") for group in bending), (Text("せん断", "Shear"), "Q", "kN")]
    columns: list[Column] = []
    for group, name, unit in groups:
        columns += (Column(symbol(own), unit, group=group) for own in (name, name + "a"))
        columns.append(Column(Text("比", "Ratio"), group=group))
    return [*columns, Column(_BOND), Column(Text("ケース", "Case")), Column(VERDICT)]


def result_cells(checks: Sequence[Check], rules: Sequence[Rule]) -> list[Cell | Inline]:
    """`rules` are those of bending, then shear, then bond."""
    worst = {rule: governing(own) for rule, own in grouped(checks, lambda c: c.rule).items()}
    cells: list[Cell | Inline] = []
    for rule in rules:
        check = worst.get(rule)
        if rule is not rules[-1]:
            name, unit = ("Q", KN) if rule is rules[-2] else ("M", KN_M)
            cells += (
                Number(value_of(check, own) / unit, 2) if check and check.working else None
                for own in (name, name + "a")
            )
        cells.append(verdict_cells(check)[0] if check else None)
    decisive = governing(checks)
    return [*cells, decisive.case, verdict_cells(decisive)[1]]
