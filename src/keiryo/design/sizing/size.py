"""The lightest section for each mark of a project, and then the smallest foundation."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import count
from math import ceil
from typing import TYPE_CHECKING, Any, TypeAlias, cast

from keiryo.calc.check import Check, governing, quoted
from keiryo.calc.errors import InputError, KeyPath, Problems, suggest
from keiryo.calc.notation import ratio_text
from keiryo.calc.notice import Notice
from keiryo.calc.text import Language, Text, say
from keiryo.calc.units import METRE
from keiryo.design.results import Results
from keiryo.design.run import check_block, check_project
from keiryo.design.sizing.candidates import (
    NONE_WITHIN,
    Candidate,
    Limits,
    Shelves,
    check_limits,
    present,
    tries_gauges,
)
from keiryo.design.sizing.foundation_choice import FoundationChoice
from keiryo.design.sizing.marks import KEPT, Changes, Mark, changed, find_marks, founded_blocks
from keiryo.design.sizing.screening import Screen, first_passing
from keiryo.design.sizing.search import Analyses, Design, Found, search
from keiryo.design.sizing.trial import Trial, faults, key_of
from keiryo.project.context import Context, Progress
from keiryo.project.limits import collector_paused
from keiryo.project.load import Source
from keiryo.project.model import Project
from keiryo.rules.members import Buckling
from keiryo.sections.catalogue import catalogue
from keiryo.version import JSON_VERSION

if TYPE_CHECKING:
    from keiryo.design.building import BuildingOutcome

_UNSETTLED = Text(
    "{count} 回の解析で断面が収束しませんでした。解析した中で最良の組合せを示します。",
    "The sections did not settle in {count} analyses. This is the best design analysed.",
)
_JOINTS = Text(
    "接合部の入力（板厚、本数、許容耐力）は変更していません。新しい断面に合うか確認してください。",
    "The input of joints (plates, fasteners and ratings) is as it was. Confirm that it suits "
    "the new sections.",
)
_OTHER_SHAPE = Text(
    "断面の形状が変わりました。材料の種類は元のままなので、その形状の規格に合うか確認してください。",
    "The shape has changed but the material has not. Confirm that the shape is made in it.",
)
_STEEL_SIZES = Text(
    "規格寸法表は鋼材の寸法です。アルミニウム合金の押出材に同じ寸法があるか確認してください。",
    "The catalogue's sizes are those of steel. Confirm that the extrusion is made.",
)
_GAUGES = Text(
    "規格寸法表にない寸法のため、同じ外形で板厚 0.8〜2.2 mm のものと、せいが同じ以上の JIS の"
    "寸法を候補にしました。製造者の寸法から選ぶには在庫の断面を、JIS の全寸法なら系列を"
    "指定してください。",
    "This outline is not in the catalogue, so it was tried 0.8 to 2.2 mm thick, beside the JIS "
    "sizes that are no shallower. Name your maker's sizes as the stock, or a family for every "
    "JIS size.",
)
_AT_WORST = Text(
    "{keys} の入力がないため、最も不利な場合で選びました。入力すると軽くなることがあります。",
    "The sections hold for the worst values of {keys}. Giving these may allow lighter ones.",
)
_SETTLEMENT = Text(
    "沈下の検討は変更前の基礎のものです。新しい寸法でも成り立つか確認してください。",
    "The settlement was found for the foundation as it was. Confirm it for the new sizes.",
)
_NO_THINNER = Text(
    "接合部、耐力壁や水平構面の入力が現在の板厚によるため、より薄い断面は候補にしていません。",
    "No thinner section was tried, since a joint, shear wall or diaphragm was given for the "
    "present plate.",
)
_NO_SHALLOWER = Text(
    "曲げを伝える接合部の入力が現在のせいによるため、せいの小さい断面は候補にしていません。",
    "No shallower section was tried, since a moment joint was given for the present depth.",
)

Options: TypeAlias = Mapping[str, list[Candidate] | Text]
"""Each mark's candidates, or the reason that it has none."""

MOST_ANALYSES = 60

_SAMPLES = 8
"""Sections that are tried again, to say why none passes."""
_COUPLED = ("frame", "building", "trusses")
_NOTHING = Text(
    "断面を選ぶ部材がありません。members、purlins、trusses、footings、frame、building のいずれかを"
    "入力してください。",
    "There is nothing to size. Give members, purlins, trusses, footings, a frame or a building.",
)
_UNKNOWN_MARK = Text("符号「{name}」はありません。", "There is no mark '{name}'.")
_NONE_PASSES = Text(
    "候補 {count} 種類のいずれも満たしません。", "No section passes ({count} tried)."
)
_EVEN = Text(
    "最も近いのは {name}（{check}：{result}）です。", " The nearest is {name} ({check}: {result})."
)


@dataclass(frozen=True, slots=True, eq=False)
class Choice:
    mark: Mark
    before: Candidate
    after: Candidate
    length: float
    """Of all its members, in mm."""
    governing: Check
    """With the section `after`."""
    reason: Text | None = None
    """Why no section was chosen; `after` is then `before`."""
    is_stuck: bool = False
    """One was looked for, but none within the limits passes."""
    by_gauge: bool = False
    """Its own outline was tried in the usual thicknesses."""

    @property
    def is_changed(self) -> bool:
        return self.after.section.name != self.before.section.name

    @property
    def masses(self) -> tuple[float, float]:
        """kg, before and after."""
        return self.before.mass * self.length / METRE, self.after.mass * self.length / METRE

    def to_dict(self, language: Language = "en") -> dict[str, Any]:
        sides = zip(("before", "after"), (self.before, self.after), self.masses, strict=True)
        return {
            "mark": self.mark.name,
            "block": self.mark.block,
            "length": self.length,
            **{side: {"section": c.name, "kg_per_m": c.mass, "kg": kg} for side, c, kg in sides},
            "stuck": self.is_stuck,
            "governing": self.governing.to_dict(language),
            "reason": self.reason and say(self.reason, language),
        }


@dataclass(frozen=True, slots=True, eq=False)
class Sizing:
    """What sizing a project found."""

    source: Source
    """The project with its new sections."""
    changes: Changes
    choices: Sequence[Choice]
    results: Results
    """Of checking `source` afresh."""
    searches: Sequence[Found]
    """One each for a frame, a building and the trusses."""
    foundations: Sequence[FoundationChoice] = ()

    @property
    def is_stuck(self) -> bool:
        return any(c.is_stuck for c in self.choices) or any(c.is_stuck for c in self.foundations)

    @property
    def concrete(self) -> tuple[float, float]:
        """m³, before and after."""
        parts = self.foundations
        return sum(c.before.concrete for c in parts), sum(c.after.concrete for c in parts)

    @property
    def bars(self) -> tuple[float, float]:
        """kg, before and after."""
        parts = self.foundations
        return sum(c.before.bars for c in parts), sum(c.after.bars for c in parts)

    @property
    def settled(self) -> bool:
        return all(search.settled for search in self.searches)

    @property
    def analyses(self) -> int:
        return sum(search.analyses for search in self.searches)

    @property
    def masses(self) -> tuple[float, float]:
        """kg, before and after."""
        return sum(c.masses[0] for c in self.choices), sum(c.masses[1] for c in self.choices)

    @property
    def notices(self) -> list[Notice]:
        project = self.source.project
        moved = [choice for choice in self.choices if choice.is_changed]
        tried = [choice for choice in self.choices if choice.reason is None or choice.is_stuck]
        subjects = {
            _GAUGES: [c for c in tried if c.by_gauge],
            _NO_THINNER: [c for c in tried if c.mark.keeps_thickness and not c.after.section.solid],
            _NO_SHALLOWER: [c for c in tried if c.mark.keeps_depth],
            _JOINTS: [c for c in moved if project.joints or c.mark.has_joints],
            _OTHER_SHAPE: [c for c in moved if c.after.section.closed != c.before.section.closed],
            _STEEL_SIZES: [
                c for c in moved if c.after.section.sharp and c.after.name in catalogue()
            ],
        }
        unsettled = (search for search in self.searches if not search.settled)
        reshaped = tuple(c.name for c in self.foundations if c.after.concrete != c.before.concrete)
        open_keys = quoted(fact.key for fact in self.results.assumptions.open)
        return [
            *(Notice(_UNSETTLED.format(count=s.analyses), prominent=True) for s in unsettled),
            *(Notice(t, tuple(c.mark.name for c in own)) for t, own in subjects.items() if own),
            *[Notice(_SETTLEMENT, reshaped)] * bool(reshaped and _rests_on_settlement(project)),
            *[Notice(_AT_WORST.format(keys=open_keys))] * bool(open_keys.en),
        ]

    def to_dict(self, language: Language = "en") -> dict[str, Any]:
        """What ``keiryo size --json`` prints."""
        before, after = self.masses
        return {
            "keiryo": JSON_VERSION,
            "status": str(self.results.status),
            "settled": self.settled,
            "proven_lightest": all(search.proven for search in self.searches),
            "analyses": self.analyses,
            "kg_before": before,
            "kg_after": after,
            "marks": [choice.to_dict(language) for choice in self.choices],
            "concrete_m3_before": self.concrete[0],
            "concrete_m3_after": self.concrete[1],
            "bars_kg_before": self.bars[0],
            "bars_kg_after": self.bars[1],
            "foundations": [choice.to_dict(language) for choice in self.foundations],
            "warnings": [
                {"message": say(notice.message, language), "subjects": list(notice.subjects)}
                for notice in self.notices
            ],
        }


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
        return self.takes_any([mark.name])

    def takes_any(self, names: Sequence[str]) -> bool:
        """Of something that goes by all those names."""
        is_named = not self.only or any(name in self.only for name in names)
        return is_named and not any(name in self.keep for name in names)


def size_project(
    source: Source, request: Request | None = None, progress: Progress = lambda done, total: None
) -> Sizing:
    """Raises an InputError if the project, as it stands, cannot be checked."""
    request = request or Request()
    marks = find_marks(source.project)
    _check_request(Context(source), marks, request)
    changes: dict[KeyPath, str | float] = {}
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
    foundations: Sequence[FoundationChoice] = ()
    if founded_blocks(source.project):
        # Most members have none, and should not wait for Shapely and SciPy to load.
        from keiryo.design.sizing.foundations import size_foundations

        with source.locating(), collector_paused():
            steel = Context(changed(source, changes))
            further, foundations = size_foundations(steel, request.takes_any)
        changes |= further
    sized = changed(source, changes)
    return Sizing(sized, changes, chosen, check_project(Context(sized)), searches, foundations)


def _rests_on_settlement(project: Project) -> bool:
    is_declared = project.building and project.building.declarations.settlement
    return bool(is_declared or (project.soil and project.soil.settlement is not None))


def _check_request(context: Context, marks: Sequence[Mark], request: Request) -> None:
    if not (marks or founded_blocks(context.project)):
        raise InputError(_NOTHING)
    problems = Problems()
    known = [mark.name for mark in marks]
    for name in set(request.by_mark).difference(known):
        problems.add(_UNKNOWN_MARK.format(name=name) + suggest(name, known))
    others = {*request.only, *request.keep}.difference(known, request.by_mark)
    if others and founded_blocks(context.project):
        from keiryo.design.sizing.foundations import foundation_names

        with context.source.locating():
            known += foundation_names(context)
    for name in others.difference(known):
        problems.add(_UNKNOWN_MARK.format(name=name) + suggest(name, known))
    for limits in (request.limits, *request.by_mark.values()):
        with problems.at():
            check_limits(context, limits)
    problems.raise_any()


def _trial(context: Context, block: str) -> Trial:
    """Open facts stay at their worst, so that no section is chosen whose OK needs a guess."""
    with context.source.locating(), collector_paused():
        return Trial(block, check_block(block, context.above_ground()))


def _options(context: Context, marks: Sequence[Mark], request: Request) -> Options:
    shelves = Shelves(context)
    return {
        mark.name: shelves.candidates(mark, request.limits_of(mark))
        if request.takes(mark)
        else KEPT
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
        trial = _trial(_with(context, marks, design), first.block)
        if first.block in founded_blocks(context.project):
            from keiryo.design.sizing.foundations import require_room

            require_room(cast("BuildingOutcome", trial.outcome).model)
        return trial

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
