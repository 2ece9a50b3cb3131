"""Checks every block of a project.

Block X is checked by ``check_X`` of `keiryo.design.X.check`, imported only when a project has
that block, so that one member does not wait for SciPy to load.
"""

import gc
from collections.abc import Callable, Sequence
from importlib import import_module

from keiryo.calc.check import Check, Status
from keiryo.calc.errors import InputError, Problems
from keiryo.calc.text import Text
from keiryo.design.outcome import Outcome
from keiryo.design.questions import ask_what_decides
from keiryo.design.results import Results
from keiryo.project.assumptions import INDEPENDENT, Assumptions
from keiryo.project.context import Context
from keiryo.project.entries import is_given
from keiryo.project.fields import Block
from keiryo.project.limits import collector_paused

BLOCKS = (
    "building",
    "members",
    "joints",
    "purlins",
    "trusses",
    "footings",
    "frame",
    "storeys",
    "fire",
)
"""In the order of the report."""
_MOST_SUBJECTS = 3_000
"""A larger structure takes too long to calculate again for each open fact."""

_EMPTY = Text(
    "検定するものがありません。{blocks} のいずれかを入力してください（`keiryo init` "
    "で例を作れます）。",
    "There is nothing to check. Give one of {blocks}; `keiryo init` writes examples.",
)


def check_project(context: Context) -> Results:
    """Raises one InputError, with lines or cells, for everything that is wrong."""
    present = [block for block in BLOCKS if getattr(context.project, block)]
    problems = Problems()
    outcomes, assumptions = [], Assumptions()
    with context.source.locating(), collector_paused():
        for block in present:
            with problems.at():
                own = context.assuming(Assumptions())
                outcomes.append(_settled(block, own))
                assumptions.absorb(own.assumptions)
        problems.raise_any()
        # A block with nothing in it must not read as "every check passes".
        if not any(outcome.checks for outcome in outcomes):
            raise InputError(_EMPTY.format(blocks=", ".join(BLOCKS)))
        if context.project.grades:
            grades = import_module("keiryo.design.grades.check")
            outcomes.append(grades.check_grades(context, outcomes))
        project = context.project
        if project.soil and not (project.footings or getattr(project.building, "foundation", None)):
            outcomes.append(check_block("footings", context))  # which finds the soil unused
    return Results(context.source, tuple(outcomes), assumptions, tuple(context.constants.values()))


def _settled(block: str, context: Context) -> Outcome:
    """The block's outcome, in which no failure rests on a guess."""
    entries = getattr(context.project, block)

    def recheck(assumptions: Assumptions, checks: Sequence[Check]) -> Sequence[Check]:
        quiet = context.assuming(assumptions).quiet()
        if block not in INDEPENDENT:
            gc.collect(0)  # a structure's last calculation may hold cycles
            return check_block(block, quiet).checks
        subjects = {check.entry[:2] for check in checks}
        return check_block(block, quiet, [e for e in entries if e.entry in subjects]).checks

    outcome = check_block(block, context)
    ask_what_decides(
        outcome.checks,
        context.assumptions,
        recheck,
        all_cases=context.all_cases,
        one_by_one=block in INDEPENDENT
        or len({c.subject for c in outcome.checks}) <= _MOST_SUBJECTS,
    )
    for check in outcome.checks:
        if check.wanted:
            absent = (path for path in check.missing if not is_given(context.source.data, path))
            check.wanted = tuple(absent) if check.status is Status.UNCHECKED else ()
    return outcome


def check_block(block: str, context: Context, some: Sequence[Block] = ()) -> Outcome:
    """With the facts as the context assumes them. A list may be narrowed to `some` entries."""
    entries = some or getattr(context.project, block)
    module = import_module(f"keiryo.design.{block}.check")
    check: Callable[..., Outcome] = getattr(module, f"check_{block}")
    return check(context, entries) if block in INDEPENDENT else check(context)
