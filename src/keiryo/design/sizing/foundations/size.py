"""Sizes each foundation of a project in turn, under the forces that it has."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import TypeAlias, cast

from keiryo.calc.check import Check, Status, governing
from keiryo.calc.errors import KeyPath
from keiryo.calc.grouping import grouped
from keiryo.calc.notation import ratio_text
from keiryo.calc.text import Text
from keiryo.calc.units import METRE
from keiryo.design.building import BuildingOutcome
from keiryo.design.footings import FootingDemand, FootingsOutcome
from keiryo.design.outcome import Outcome
from keiryo.design.run import check_block
from keiryo.design.sizing.foundation_choice import Amounts, FoundationChoice, Value
from keiryo.design.sizing.foundations.bars import Option
from keiryo.design.sizing.foundations.beams import BASE, Beams, diagonal_mass, stem_marks
from keiryo.design.sizing.foundations.blocks import Embedded
from keiryo.design.sizing.foundations.columns import BuildingColumns, Columns
from keiryo.design.sizing.foundations.footings import Isolated
from keiryo.design.sizing.foundations.job import Job, Part, Values
from keiryo.design.sizing.foundations.search import Search, Verdict
from keiryo.design.sizing.foundations.setting import set_out
from keiryo.design.sizing.marks import KEPT, Changes, changed, founded_blocks
from keiryo.model import build_model
from keiryo.project.blocks.footings import FootingType
from keiryo.project.context import Context
from keiryo.rules.foundations import beams, construction
from keiryo.rules.mechanics import UNUSED

_Key: TypeAlias = tuple[KeyPath, str, str, Status]

_JOBS = {FootingType.ISOLATED: Isolated, FootingType.EMBEDDED: Embedded}
_NOTIFIED = construction.KINDS, construction.RAFTS, construction.STRIPS
_OF_NO_SIZE = UNUSED, beams.TWIST

_PILE = Text(
    "くいは、地盤調査と工法で決まるため変更しません。",
    "Piles are left as they are, since the survey and the method of piling decide them.",
)
_NONE_PASSES = Text(
    "どの寸法と配筋でも「{check}」を満たしません（最も近いもので {result}）。",
    "No size and bars pass '{check}' ({result} at the nearest).",
)
_UNCHECKED = Text(
    "「{check}」を検定できないため、変更しません。", "Left as it is, since '{check}' is unchecked."
)
_NO_ROOM = Text("納まる寸法と配筋がありません。", "No size and bars fit.")
_LARGER = Text("より大きい場合: ", " With a larger one: ")
_SPACE = Text("", " ")


def foundation_names(context: Context) -> list[str]:
    """What `size_foundations` may be told to take or to leave."""
    project = context.project
    names = [footing.id for footing in project.footings]
    if project.building and (block := project.building.foundation):
        names += [own.id for own in (*block.footings, block.piles) if own]
        if block.type and (model := build_model(context, project.building).foundation):
            names += [BASE, *(mark for marks in stem_marks(model).values() for mark in marks)]
    return names


def size_foundations(
    context: Context, takes: Callable[[Sequence[str]], bool]
) -> tuple[Changes, list[FoundationChoice]]:
    """`takes` is asked about the names of each part."""
    changes: dict[KeyPath, str | float] = {}
    choices: list[FoundationChoice] = []
    for block in founded_blocks(context.project):
        sizer = _Sizer(context, block, check_block(block, context), takes)
        sizer.size()
        if block == "building" and sizer.changes and sizer.spoils({}):
            sizer = _Sizer(context, block, sizer.first, takes, in_full=True)
            sizer.size()
        changes |= sizer.changes
        choices += sizer.choices
    return changes, choices


@dataclass(eq=False)
class _Sizer:
    """Open facts stay at their worst, as they do for the steel."""

    context: Context
    block: str
    first: Outcome
    takes: Callable[[Sequence[str]], bool]
    in_full: bool = False
    """What passes alone is checked with the whole building: its anchors, and its sagging beams."""
    changes: dict[KeyPath, str | float] = field(default_factory=dict)
    choices: list[FoundationChoice] = field(default_factory=list)
    _excused: set[_Key] = field(default_factory=set)
    """What did not pass before, and need not now."""

    def size(self) -> None:
        self._excused = set(map(_key, _troubles(self.first.checks)))
        if self.block == "footings":
            return self._size_footings(cast(FootingsOutcome, self.first), Columns)
        building = cast(BuildingOutcome, self.first)
        foundation = building.foundation
        assert foundation
        if (model := foundation.forces.model).beams:
            job = Beams(building, model)
            self._add_openings(job, *self._size(job))

        def columns(demands: list[FootingDemand]) -> Columns:
            so_far = replace(building.model, foundation=set_out(building.model, self.changes))
            return BuildingColumns(demands, foundation, so_far)

        return self._size_footings(foundation.footings, columns)

    def spoils(self, values: Values) -> list[Check]:
        """The faults of the whole block, with those values besides the `changes`."""
        given = {path: value for path, value in values.items() if value is not None}
        context = Context(changed(self.context.source, self.changes | given))
        return self._faults(check_block(self.block, context).checks)

    def _size_footings(
        self, outcome: FootingsOutcome, columns: Callable[[list[FootingDemand]], Columns]
    ) -> None:
        for own in grouped(outcome.footings, lambda each: each.demand.design.entry).values():
            demands = [each.demand for each in own]
            design = demands[0].design
            if design.type is FootingType.PILE:
                check, nothing = (
                    governing(c for each in own for c in each.checks),
                    Amounts({}, 0, 0),
                )
                pile = FoundationChoice(design.id, design.entry, nothing, nothing, check, _PILE)
                self.choices.append(pile)
            else:
                self._size(_JOBS[design.type](self.context, columns(demands)))

    def _size(self, job: Job) -> tuple[Values, list[Check]]:
        """A part for which nothing passes is left as it is, and the rest is sized without it."""
        left = {part: (KEPT, False) for part in job.parts if not self.takes(part.names)}
        if job.refusal:
            left = dict.fromkeys(job.parts, (job.refusal, False)) | left
        excused, values = self._excused, job.given
        while free := [part for part in job.parts if part not in left]:
            owed = (c for c in self.first.checks if job.part_of(c) in free and _is_sized(job, c))
            self._excused = excused - set(map(_key, owed))
            search = Search(job, free, lambda values: self._judge(job, values))
            if found := search.smallest():
                values = {**found, **job.following(found)}
                break
            nearest, self._excused = search.nearest, excused
            blamed = (part for part in map(job.part_of, nearest.faults) if part in free and part)
            left[next(blamed, free[0])] = _why_none(nearest)
        checks = [check for batch in job.checks(values) for check in batch]
        for part in job.parts:
            own = [check for check in checks if job.part_of(check) is part]
            telling = [c for c in own if c.status is not Status.UNCHECKED or _is_sized(job, c)]
            sides = _amounts(job, part, job.given), _amounts(job, part, values)
            check, why = governing(telling or own), left.get(part, (None, False))
            self.choices.append(
                FoundationChoice(part.names[0], part.entries[0], *sides, check, *why)
            )
        for path, new in values.items():
            if new is not None and new != job.given.get(path):
                self.changes[path] = new if isinstance(new, str) or new % 1 else int(new)
        return values, checks

    def _add_openings(self, job: Beams, values: Values, checks: Sequence[Check]) -> None:
        for name, opening, count in job.openings():
            given = opening.diagonal_bars
            texts = given, values.get((*opening.entry, "diagonal_bars"), given)
            before, after = (
                Amounts({("diagonal_bars",): t}, 0, diagonal_mass(t, count)) for t in texts
            )
            own = (c for c in checks if c.entry == opening.entry)
            check = governing(c for c in own if c.rule is construction.DIAGONAL_BARS.rule)
            self.choices.append(FoundationChoice(name, opening.entry, before, after, check))

    def _judge(self, job: Job, values: Values) -> list[Check]:
        values = {**values, **job.following(values)}
        for batch in job.checks(values):
            if faults := self._faults(batch):
                return faults
        return self.spoils({**values, **job.labels}) if self.in_full else []

    def _faults(self, checks: Iterable[Check]) -> list[Check]:
        return [check for check in _troubles(checks) if _key(check) not in self._excused]


def _troubles(checks: Iterable[Check]) -> Iterator[Check]:
    """A rule of 告示1347 that is only waived counts, so that no choice leans on the waiver."""
    for check in checks:
        is_waived = check.status is Status.WAIVED and check.rule.clause in _NOTIFIED
        if is_waived or check.status in (Status.NG, Status.UNCHECKED):
            yield check


def _key(check: Check) -> _Key:
    """The subject of a detailing rule may be named after a size."""
    return check.entry, check.rule.name, "" if check.rule.detailing else check.subject, check.status


def _is_sized(job: Job, check: Check) -> bool:
    """Whether sizing answers for it. It always does for strength, even where that lacks input."""
    if not check.rule.detailing:
        return check.rule not in _OF_NO_SIZE
    keys = (key for part in job.parts for key in part.bars)
    return check.rule.name in job.limits or any(key.bears_on(check) for key in keys)


def _why_none(nearest: Verdict) -> tuple[Text, bool]:
    """And whether that is a failure."""
    clash = _LARGER + nearest.overgrown if nearest.overgrown else ""
    if not nearest.faults:
        return _NO_ROOM + clash, True
    check = governing(nearest.faults)
    note = _SPACE + check.note if check.ratio is None and check.note else ""
    if check.status is Status.UNCHECKED:
        return _UNCHECKED.format(check=check.rule.label) + note, False
    result = Status.NG.label if check.ratio is None else ratio_text(check.ratio)
    return _NONE_PASSES.format(check=check.rule.label, result=result) + note + clash, True


def _amounts(job: Job, part: Part, values: Values) -> Amounts:
    entry = part.entries[0]
    keys = *part.sizes, *((own.key,) for own in part.bars)
    own: dict[KeyPath, Value] = {key: values[*entry, *key] for key in keys}
    options = (Option.of(cast("str | None", own[(each.key,)])) for each in part.bars)
    masses = map(Option.mass, options, job.lengths(part, values))
    return Amounts(own, job.concrete(part, values) / METRE**3, sum(masses))
