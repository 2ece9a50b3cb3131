"""Prints a working once. Where it comes again, its result stands with a reference."""

from collections.abc import Container, Hashable, Sequence
from dataclasses import dataclass, field, replace

from keiryo.calc.sheet import Step
from keiryo.calc.text import Text
from keiryo.report.document import (
    Block,
    Calculation,
    Document,
    Earlier,
    SideBySide,
    Subsection,
)
from keiryo.report.formats.equations import math_ems

_LONG_FORMULA = 20.0
"""Wider in ems, a formula is worth turning a page for. Its numbers are printed each time."""


def without_repeats(document: Document) -> Document:
    printed = _Printed()
    chapters = [replace(c, blocks=printed.section(c.blocks)) for c in document.chapters]
    return replace(document, chapters=chapters)


def blocks_without_repeats(blocks: Sequence[Block]) -> list[Block]:
    return _Printed().section(blocks)


@dataclass
class _Printed:
    """What the reader has seen so far."""

    count: int = 0
    steps: dict[Hashable, tuple[Step, Earlier]] = field(default_factory=dict)
    formulas: dict[Hashable, Earlier] = field(default_factory=dict)
    meanings: set[tuple[str, Text]] = field(default_factory=set)

    def section(self, blocks: Sequence[Block]) -> list[Block]:
        at_hand: dict[str, Step] = {}
        return [self._block(block, at_hand) for block in blocks]

    def _block(self, block: Block, at_hand: dict[str, Step]) -> Block:
        match block:
            case Subsection(title, blocks):
                at_hand.clear()
                return Subsection(title, self.section(blocks))
            case SideBySide(columns, widths):
                return SideBySide([[self._block(b, at_hand) for b in c] for c in columns], widths)
            case Calculation():
                return self._calculation(block, at_hand)
        return block

    def _calculation(self, block: Calculation, at_hand: dict[str, Step]) -> Calculation:
        """`at_hand` is what each symbol last meant in this section, and needs no reference."""
        index = self.count
        self.count += 1
        sources = _sources(block.steps)
        known = self._known(block.steps, sources)
        steps: list[Step] = []
        recalled: dict[int, Earlier] = {}
        for number in _needed(sources, known):
            step, here = block.steps[number], Earlier(index, len(steps))
            if at_hand.get(step.name) == step and number < len(block.steps) - 1:
                continue
            at_hand[step.name] = step
            shown, where = (
                (_result(step), known[number]) if number in known else self._new(step, here)
            )
            steps.append(shown)
            if where != here:
                recalled[here.step] = where
        return replace(block, steps=steps, recalled=recalled)

    def _known(self, steps: Sequence[Step], sources: Sequence[set[int]]) -> dict[int, Earlier]:
        """The lines that were worked before, with all that they rest on.

        A ratio never counts, nor one short line, which is quicker read than looked up.
        """
        known: dict[int, Earlier] = {}
        new: set[int] = set()
        for number, (step, used) in enumerate(zip(steps, sources, strict=True)):
            before, place = self.steps.get(_key(step), (None, None))
            if place is None or before != step or step.is_ratio or used & new:
                new.add(number)
            elif step.symbols and (_is_long(step) or any(steps[each].symbols for each in used)):
                known[number] = place
        return known

    def _new(self, step: Step, here: Earlier) -> tuple[Step, Earlier]:
        """A line that is worked `here`, and where its formula stands in symbols."""
        self.steps.setdefault(_key(step), (step, here))
        unmet = tuple(meaning for meaning in step.meanings if meaning not in self.meanings)
        self.meanings.update(unmet)
        first = self._first_with_formula(step, here)
        return replace(step, symbols=step.symbols if first == here else None, meanings=unmet), first

    def _first_with_formula(self, step: Step, here: Earlier) -> Earlier:
        if not _is_long(step):
            return here
        return self.formulas.setdefault((step.name, step.label, step.symbols), here)


def _is_long(step: Step) -> bool:
    return step.symbols is not None and math_ems(step.symbols) > _LONG_FORMULA


def _key(step: Step) -> Hashable:
    return step.name, step.label, step.value, step.note


def _result(step: Step) -> Step:
    return Step(step.name, step.label, step.value, step.unit, None, note=step.note)


def _sources(steps: Sequence[Step]) -> list[set[int]]:
    """The lines that each is found from. A name may come twice, as in two load cases."""
    latest: dict[str, int] = {}
    found = []
    for number, step in enumerate(steps):
        found.append({latest[name] for name in step.uses if name in latest})
        latest[step.name] = number
    return found


def _needed(sources: Sequence[set[int]], known: Container[int]) -> list[int]:
    """The results, and what the lines that are worked here take from the others."""
    needed = set(range(len(sources))).difference(*sources)
    for number in reversed(range(len(sources))):
        if number in needed and number not in known:
            needed |= sources[number]
    return sorted(needed)
