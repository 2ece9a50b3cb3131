"""Prints a working once. Where it comes again, its result stands with a reference."""

from collections.abc import Hashable, Sequence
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
        known = self._known(block.steps)
        needed = _needed(block.steps, known)
        steps: list[Step] = []
        recalled: dict[str, Earlier] = {}
        for step in block.steps:
            is_last = step is block.steps[-1]
            if step.name not in needed or (at_hand.get(step.name) == step and not is_last):
                continue
            at_hand[step.name] = step
            if step.name in known:
                steps.append(
                    Step(step.name, step.label, step.value, step.unit, None, note=step.note)
                )
                recalled[step.name] = known[step.name]
                continue
            here = Earlier(index, step.name)
            self.steps.setdefault(_key(step), (step, here))
            first = self._first_with_formula(step, here)
            unmet = tuple(meaning for meaning in step.meanings if meaning not in self.meanings)
            self.meanings.update(unmet)
            symbols = step.symbols if first == here else None
            steps.append(replace(step, symbols=symbols, meanings=unmet))
            if first != here:
                recalled[step.name] = first
        return replace(block, steps=steps, recalled=recalled)

    def _known(self, steps: Sequence[Step]) -> dict[str, Earlier]:
        """The lines that were worked before, with all that they rest on.

        A ratio never counts, nor one short line, which is quicker read than looked up.
        """
        known: dict[str, Earlier] = {}
        new: set[str] = set()
        derived = {step.name for step in steps if step.symbols}
        for step in steps:
            before, place = self.steps.get(_key(step), (None, None))
            if place is None or before != step or step.is_ratio or not new.isdisjoint(step.uses):
                new.add(step.name)
            elif step.symbols and (_is_long(step) or not derived.isdisjoint(step.uses)):
                known[step.name] = place
        return known

    def _first_with_formula(self, step: Step, here: Earlier) -> Earlier:
        if not _is_long(step):
            return here
        return self.formulas.setdefault((step.name, step.label, step.symbols), here)


def _is_long(step: Step) -> bool:
    return step.symbols is not None and math_ems(step.symbols) > _LONG_FORMULA


def _key(step: Step) -> Hashable:
    return step.name, step.label, step.value, step.note


def _needed(steps: Sequence[Step], known: dict[str, Earlier]) -> set[str]:
    """The results, and what the lines that are worked here take from the others."""
    used = {name for step in steps for name in step.uses}
    needed = {step.name for step in steps} - used
    for step in reversed(steps):
        if step.name in needed and step.name not in known:
            needed.update(step.uses)
    return needed
