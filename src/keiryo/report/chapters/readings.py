"""The last chapter: each method and value that is not confirmed law, unless printed before."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from keiryo.calc.clause import Basis, Clause, Constant
from keiryo.calc.grouping import grouped
from keiryo.calc.notation import figures
from keiryo.calc.text import TERMS, Text, join
from keiryo.report.document import (
    Block,
    Bullets,
    Calculation,
    Cell,
    Chapter,
    Column,
    Inline,
    Paragraph,
    Table,
    walk,
)
from keiryo.report.parts import CLAUSE
from keiryo.report.reliance import Reliance
from keiryo.rules.index import declared

READINGS = Text("採用した計算方法と数値", "Methods and values adopted")
OVERRIDDEN = Text("設計者が変更した定数", "Constants changed by the designer")

_ALL_LAW = Text(
    "告示案、復元、設計判断に基づく規定は用いていない。",
    "No rule of draft, reconstructed or practice basis was used.",
)
_CITED = Text("{what}（{citation}）", "{what} ({citation})")
_AS_THEY_STAND = Text("式と数値", "Formulas and values")
_IN_THE_TEXT = Text("本文に示すもの", "Stated in their chapters")
_UNSHOWN = Text(
    "算定式に示していない定数：{values}。", "Constants that no working shows: {values}."
)


def readings_chapter(
    used: Reliance, overrides: Mapping[str, float], printed: Sequence[Chapter] = ()
) -> Chapter:
    """What the chapters that are `printed` before it already say is not repeated."""
    earlier = list(walk(printed))
    stated = {part for block in earlier for part in _sentences(block)}
    shown = {(s.label, s.clause) for b in earlier if isinstance(b, Calculation) for s in b.steps}
    unshown = [
        c for c in used.constants if c.key not in overrides and (c.label, c.clause) not in shown
    ]
    by_basis = grouped(used.to_confirm, lambda clause: clause.basis)
    blocks: list[Block] = [
        _table(basis, _readings(by_basis[basis], stated))
        for basis in reversed(Basis)
        if basis in by_basis
    ] or [Paragraph(_ALL_LAW)]
    if unshown:
        blocks.append(_constants(unshown))
    if overrides:
        blocks.append(_overridden(overrides))
    return Chapter(READINGS, blocks)


def overridden(overrides: Mapping[str, float]) -> list[Constant]:
    return [each for each in declared(Constant) if each.key in overrides] if overrides else []


def _sentences(block: Block | Chapter) -> Iterator[Text]:
    def parts(content: Inline) -> Iterator[Text]:
        if isinstance(content, Text):
            yield content
        elif isinstance(content, tuple):
            yield from (text for part in content for text in parts(part))

    if isinstance(block, Paragraph):
        yield from parts(block.content)
    elif isinstance(block, Bullets):
        yield from parts(tuple(block.items))


def _table(basis: Basis, rows: Iterable[Sequence[Inline]]) -> Table:
    return Table([Column(basis.label, width=1), Column(basis.meaning, width=3.1)], list(rows))


def _readings(clauses: Sequence[Clause], stated: set[Text]) -> Iterator[Sequence[Inline]]:
    if plain := [clause for clause in clauses if clause.taken is None]:
        yield _AS_THEY_STAND, join(_by_citation(plain))
    fresh = (clause for clause in clauses if clause.taken and clause.taken not in stated)
    for taken, alike in grouped(fresh, lambda clause: clause.taken).items():
        # An engineering choice has no text to be compared with.
        sources = dict.fromkeys(c.citation for c in alike if c.basis is not Basis.PRACTICE)
        yield (
            _topics(alike),
            _CITED.format(what=taken, citation=join(sources)) if sources else taken,
        )
    if before := [clause for clause in clauses if clause.taken in stated]:
        yield _IN_THE_TEXT, _topics(before)


def _topics(clauses: Iterable[Clause]) -> Text:
    return join(dict.fromkeys(clause.topic for clause in clauses))


def _by_citation(clauses: Iterable[Clause]) -> Iterator[Text]:
    for citation, own in grouped(clauses, lambda clause: clause.citation).items():
        yield _CITED.format(what=_topics(own), citation=citation)


def _constants(constants: Sequence[Constant]) -> Paragraph:
    values = (each.label + f" {figures(each, 8)} {each.unit}".rstrip() for each in constants)
    return Paragraph(_UNSHOWN.format(values=join(values)), small=True)


def _overridden(overrides: Mapping[str, float]) -> Table:
    columns: list[Column | Inline] = [
        TERMS["定数"],
        Column(Text("標準の値", "Default"), align="right"),
        Column(Text("採用値", "Used"), align="right"),
        TERMS["単位"],
        CLAUSE,
    ]
    rows: list[list[Cell | Inline]] = [
        [c.label, figures(c, 8), Cell(figures(overrides[c.key], 8), marked=True), c.unit, c.clause]
        for c in overridden(overrides)
    ]
    return Table(columns, rows, OVERRIDDEN)
