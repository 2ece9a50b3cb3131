"""P-Δ at Qu or at the safety limit."""

from collections.abc import Sequence

from keiryo.calc.check import Check, governing
from keiryo.calc.notation import symbol
from keiryo.calc.text import Text
from keiryo.report.document import Cell, Column, Inline, Number, Paragraph, Subsection, Table
from keiryo.report.parts import RATIO, VERDICT, verdict_cells, working
from keiryo.rules.pushover import P_DELTA

_FORCES = ("Qn", "Qp", "Qu")


def p_delta_sections(checks: Sequence[Check]) -> list[Subsection]:
    """None where it is too small to count."""
    if not checks:
        return []
    columns: list[Column | Inline] = [Text("加力方向", "Direction"), Text("階", "Storey")]
    columns += [*(Column(symbol(name), "kN") for name in _FORCES), RATIO, VERDICT]
    rows: list[list[Cell | Inline]] = [
        [
            c.case,
            c.subject,
            *(Number(c.values[name] or 0, 1) for name in _FORCES),
            *verdict_cells(c),
        ]
        for c in checks
    ]
    worst = governing(checks)
    shown = working(worst, worst.subject)
    return [Subsection(P_DELTA.topic, [Paragraph(P_DELTA.taken), Table(columns, rows), shown])]
