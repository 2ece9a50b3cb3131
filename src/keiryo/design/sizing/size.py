"""The lightest section for each mark of a project."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import count
from math import ceil
from typing import TypeAlias

from keiryo.calc.check import governing
from keiryo.calc.errors import InputError, KeyPath, Problems, suggest
from keiryo.calc.notation import ratio_text
from keiryo.calc.text import Text
from keiryo.design.run import check_block, check_project
from keiryo.design.sizing.analyses import Analyses, Design
from keiryo.design.sizing.candidates import (
    NONE_WITHIN,
    Candidate,
    Limits,
    Shelves,
    check_limits,
    present,
    tries_gauges,
)
from keiryo.design.sizing.marks import Mark, changed, find_marks
from keiryo.design.sizing.result import Choice, Sizing
from keiryo.design.sizing.screening import Screen, first_passing
from keiryo.design.sizing.search import Found, search
from keiryo.design.sizing.trial import Trial, faults, key_of
from keiryo.project.context import Context, Progress
from keiryo.project.limits import collector_paused
from keiryo.project.load import Source
from keiryo.rules.members import Buckling

Options: TypeAlias = Mapping[str, list[Candidate] | Text]
"""Each mark's candidates, or the reason that it has none."""

MOST_ANALYSES = 60

_SAMPLES = 8
"""Sections that are tried again, to say why none passes."""
_COUPLED = ("frame", "building")
_NOTHING = Text(
    "断面を選ぶ部材がありません。members、purlins、frame、building のいずれかを入力してください。",
    "There is nothing to size. Give members, purlins, a frame or a building.",
)
_UNKNOWN_MARK = Text("符号「{name}」はありません。", "There is no mark '{name}'.")
_KEPT = Text("指定により変更しません。", "Kept, as asked.")
_NONE_PASSES = Text(
    "候補 {count} 種類のいずれも満たしません。", "No section passes ({count} tried)."
)
_EVEN = Text(
    "最も近いのは {name}（{check}：{result}）です。", " The nearest is {name} ({check}: {result})."
)


@dataclass(frozen=True, slots=True)
class Request:
    limits: Limits = field(default_factory=Limits)
    by_mark: Mapping[str, Limits] = field(default_factory=dict)
    """In place of `limits`."""
    only: Collection[str] = ()
    keep: Collection[str] = ()
    buckling: Buckling | None = None
    """Set on every mark that is sized."""
    most_analyses: int = MOST_ANALYSES
    """Of one frame or building."""

    def limits_of(self, mark: Mark) -> Limits:
        return self.by_mark.get(mark.name, self.limits)

    def takes(self, mark: Mark) -> bool:
        return mark.name not in self.keep and (not self.only or mark.name in self.only)


def size_project(
    source: Source, request: Request | None = None, progress: Progress = lambda done, total: None
) -> Sizing:
    """Raises an InputError if the project, as it stands, cannot be checked."""
    request = request or Request()
    marks = find_marks(source.project)
    _check_request(Context(source), marks, request)
    changes: dict[KeyPath, str] = {}
    if request.buckling:
        for mark in filter(request.takes, marks):
            changes |= mark.changes(request.buckling, "buckling")
        marks = find_marks(changed(source, changes).project)
    context = Context(changed(source, changes))
    chosen: list[Choice] = []
    searches = []
    for block in dict.fromkeys(mark.block for mark in marks):
        first = _trial(context, block)
        own = [mark for mark in marks if mark.block == block and mark.name in first.placed]
        options = _options(context, own, request)
        if block in _COUPLED:
            searches.append(found := _search(context, own, options, first, request, progress))
            design, last = found.design, found.trial
        else:
            design, last = _one_by_one(context, own, options, first, progress)
        for mark in own:
            choice = _choice(context, mark, options[mark.name], design, first, last)
            by_gauge = tries_gauges(context, mark, request.limits_of(mark))
            chosen.append(replace(choice, by_gauge=by_gauge))
    for choice in chosen:
        changes |= choice.mark.changes(choice.after.name) if choice.reason is None else {}
    sized = changed(source, changes)
    return Sizing(sized, changes, chosen, check_project(Context(sized)), searches)


def _check_request(context: Context, marks: Sequence[Mark], request: Request) -> None:
    if not marks:
        raise InputError(_NOTHING)
    problems = Problems()
    known = [mark.name for mark in marks]
    for name in {*request.by_mark, *request.only, *request.keep}.difference(known):
        problems.add(_UNKNOWN_MARK.format(name=name) + suggest(name, known))
    for limits in (request.limits, *request.by_mark.values()):
        with problems.at():
            check_limits(context, limits)
    problems.raise_any()


def _trial(context: Context, block: str) -> Trial:
    """Open facts stay at their worst, so that no section is chosen whose OK needs a guess."""
    with context.source.locating(), collector_paused():
        return Trial(block, check_block(block, context))


def _options(context: Context, marks: Sequence[Mark], request: Request) -> Options:
    shelves = Shelves(context)
    return {
        mark.name: shelves.candidates(mark, request.limits_of(mark))
        if request.takes(mark)
        else _KEPT
        for mark in marks
    }


def _start(context: Context, mark: Mark, options: Sequence[Candidate]) -> Candidate:
    """The present section; the very candidate, if it is one."""
    listed = (each for each in options if each.name == mark.design.section)
    return next(listed, None) or present(context, mark)


def _with(context: Context, marks: Sequence[Mark], design: Design) -> Context:
    sized = (mark for mark in marks if mark.name in design)
    changes = {path: name for m in sized for path, name in m.changes(design[m.name].name).items()}
    return Context(changed(context.source, changes))


def _one_by_one(
    context: Context,
    marks: Sequence[Mark],
    options: Options,
    first: Trial,
    progress: Progress,
) -> tuple[Design, Trial]:
    """Under given loads no mark affects another, so the first that passes is the lightest."""
    screens = {
        name: (Screen(context, first.placed[name], first.excusable), own)
        for name, own in options.items()
        if isinstance(own, list)
    }
    design = first_passing(screens, progress)
    return design, _trial(_with(context, marks, design), first.block)


def _search(
    context: Context,
    marks: Sequence[Mark],
    options: Options,
    first: Trial,
    request: Request,
    progress: Progress,
) -> Found:
    free = {name: own for name, own in options.items() if isinstance(own, list)}
    start = {m.name: _start(context, m, free[m.name]) for m in marks if m.name in free}
    analyses = count(1)

    def analyse(design: Design) -> Trial:
        progress(next(analyses), request.most_analyses)
        return _trial(_with(context, marks, design), first.block)

    if any(len({design.section for design in m.designs}) > 1 for m in marks if m.name in free):
        first = analyse(start)
    return search(Analyses(context, analyse, free, start, first, request.most_analyses))


def _choice(
    context: Context,
    mark: Mark,
    options: list[Candidate] | Text,
    design: Design,
    first: Trial,
    last: Trial,
) -> Choice:
    before = present(context, mark)
    after, placed = design.get(mark.name, before), last.placed[mark.name]
    reason = options if isinstance(options, Text) else None
    if isinstance(options, list) and (
        after not in options or faults(placed.checks, first.excusable)
    ):
        reason = _why_none(Screen(context, placed, first.excusable), options)
    is_stuck = reason is not None and (isinstance(options, list) or options is NONE_WITHIN)
    judged = [check for check in placed.checks if key_of(check) not in first.excusable]
    length = first.lengths.get(mark.name, 0)
    return Choice(mark, before, after, length, governing(judged), reason, is_stuck)


def _why_none(screen: Screen, options: Sequence[Candidate]) -> Text:
    reason = _NONE_PASSES.format(count=len(options))
    by_strength = sorted(options, key=lambda candidate: -candidate.section.elastic.Zx)
    sample = by_strength[:: ceil(len(options) / _SAMPLES)]
    found = {c: faults(screen.checks(c) or (), screen.excused) for c in sample}
    worst = {candidate: governing(checks) for candidate, checks in found.items() if checks}
    if not worst:
        return reason
    nearest, check = min(worst.items(), key=lambda item: item[1].severity)
    result = check.status.label if check.ratio is None else ratio_text(check.ratio)
    reason += _EVEN.format(name=nearest.name, check=check.rule.label, result=result)
    return reason + Text("", " ") + check.note if check.ratio is None and check.note else reason
