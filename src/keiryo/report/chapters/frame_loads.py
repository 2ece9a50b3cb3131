"""The report's account of a frame's loads and their combinations."""

from collections.abc import Sequence

import numpy as np

from keiryo.calc.grouping import grouped
from keiryo.calc.notation import figures
from keiryo.calc.text import Text, Words, join
from keiryo.design.frame.check import FrameOutcome
from keiryo.project.blocks.frame import FrameLoad
from keiryo.report.chapters.frame_model import MEMBER, MOST_LISTED, NODE
from keiryo.report.document import (
    Block,
    Figure,
    Inline,
    Number,
    Paragraph,
    Table,
)
from keiryo.report.figures.frame import model
from keiryo.report.figures.frame.layout import paired
from keiryo.report.parts import CASE
from keiryo.report.selection import some_of
from keiryo.rules.loads.cases import Kind
from keiryo.rules.routes import brace_share_factor

_MOST_DRAWN = 150

_TOO_MANY = Text(
    "荷重は {count} 件あるため個々には示さない。合計は支点反力の節に示す。",
    "The {count} loads are too many to list. Their sums stand with the reactions.",
)
_OWN_WEIGHT = Text("部材の自重をケース G に加える。", "The members' own weight is added to case G.")
_LOADING = Text(
    "荷重　{case}（赤は集中荷重 kN、青は分布荷重）", "Case {case}: forces in kN, and line loads"
)
_STATED = Text("設計者が指定した荷重ケース", "Load cases as the designer states them")
_NONE = Text("作用しない", "does not act")
_COMBINATIONS = Text("荷重の組合せ", "Load combinations")
_UNITS = {
    "F": "kN",
    "M": "kN·m",
    "at": "mm",
    "w": "kN/m",
    "w_end": "kN/m",
    "start": "mm",
    "end": "mm",
    "p": "N/m²",
    "pressure": "N/m²",
}


def load_blocks(outcome: FrameOutcome) -> list[Block]:
    analysis, frame = outcome.analysis, outcome.analysis.structure.block
    blocks: list[Block] = [Paragraph(_OWN_WEIGHT)] * frame.self_weight
    alike = grouped(frame.loads, lambda load: (load.case, _size(load), _target(load)[0]))
    if len(alike) > MOST_LISTED:
        blocks.append(Paragraph(_TOO_MANY.format(count=len(frame.loads))))
    elif alike:
        rows: list[list[Inline]] = [
            [case, kind, some_of([_target(load)[1] for load in loads]), size]
            for (case, size, kind), loads in alike.items()
        ]
        columns = [
            CASE,
            Text("対象", "On"),
            Text("名称", "Names"),
            Text("荷重 [X, Y, Z]", "Load [X, Y, Z]"),
        ]
        blocks.append(Table(columns, rows, Text("荷重", "Loads")))
    if len(frame.members) <= _MOST_DRAWN:
        cases = enumerate(analysis.cases)
        blocks += paired(
            Figure(model.loading(analysis, i), _LOADING.format(case=case)) for i, case in cases
        )
    return [*blocks, *_case_blocks(outcome), combination_table(outcome), *_raised(outcome)]


def _case_blocks(outcome: FrameOutcome) -> list[Block]:
    """What the engineer says of the cases."""
    analysis, stated = outcome.analysis, outcome.analysis.structure.block.cases
    rows: list[list[Inline]] = [
        [name, case.kind.label + f" {case.symbol}" if (case := analysis.kinds.get(name)) else _NONE]
        for name in stated
    ]
    return [Table([CASE, Text("種類", "Kind")], rows, _STATED)] if rows else []


def _raised(outcome: FrameOutcome) -> list[Block]:
    if (sheet := outcome.brace_factors) is None:
        return []
    rows: list[list[Inline]] = [
        [case, Number(sheet.value("beta", row), 2), Number(sheet.value("alpha_b", row), 2)]
        for row, case in enumerate(outcome.analysis.of_kind(Kind.EARTHQUAKE))
    ]
    columns: list[Inline] = [
        CASE,
        Text("筋かいの分担率 β", "Brace share β"),
        Text("割増し", "Factor"),
    ]
    return [Table(columns, rows, brace_share_factor.label)]


def combination_table(outcome: FrameOutcome) -> Table:
    combinations = outcome.analysis.combinations
    if not outcome.analysis.structure.block.combinations:
        terms = grouped(combinations, lambda each: each.term).items()
        listed: list[list[Inline]] = [
            [term.label, join(c.name for c in own)] for term, own in terms
        ]
        return Table([Text("期間", "Term"), Text("組合せ", "Combinations")], listed, _COMBINATIONS)
    rows: list[list[Inline]] = [
        [
            each.name,
            each.term.label,
            join(f"{figures(f)} × {case}" for case, f in each.factors.items()),
        ]
        for each in combinations
    ]
    return Table(
        [Text("名称", "Name"), Text("期間", "Term"), Text("係数", "Factors")], rows, _COMBINATIONS
    )


def _target(load: FrameLoad) -> tuple[Text, str]:
    kinds: Sequence[tuple[Text, str | None]] = (
        (NODE, load.node),
        (MEMBER, load.member),
        (Text("荷重面", "Surface"), load.surface),
        (Text("剛床", "Floor"), load.floor),
    )
    return next((kind, name) for kind, name in kinds if name is not None)


def _size(load: FrameLoad) -> Text:
    parts: list[Words] = []
    for key, unit in _UNITS.items():
        if (value := getattr(load, key)) is not None:
            numbers = ", ".join(figures(number, 5) for number in np.atleast_1d(value))
            parts.append(
                f"{key} = [{numbers}] {unit}" if np.ndim(value) else f"{key} = {numbers} {unit}"
            )
    return join([*parts, load.axes.label] if load.axes else parts)
