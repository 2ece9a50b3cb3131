"""Checks purlins, rafters, joists, girts and studs."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from copy import copy
from dataclasses import dataclass, replace

from keiryo.calc.check import Check, governing, locate
from keiryo.calc.errors import Problems, within
from keiryo.calc.grouping import grouped
from keiryo.calc.notice import Notice
from keiryo.calc.text import Text, Words, join
from keiryo.design.members.check import CheckedMember, MembersOutcome, check_demands
from keiryo.design.outcome import Outcome
from keiryo.design.purlins.deflection import check_deflection
from keiryo.design.purlins.demand import BeamDemand
from keiryo.design.purlins.fixings import Fixings, check_fixings
from keiryo.design.purlins.forces import BeamForces, find_forces
from keiryo.design.purlins.ignored import ignored_keys
from keiryo.design.purlins.loading import Loading, derive_loading
from keiryo.design.purlins.stations import Stations, stations
from keiryo.project.blocks.purlins import Purlin
from keiryo.project.blocks.site import Site
from keiryo.project.context import Context
from keiryo.rules import purlins as law
from keiryo.rules.routes import Route

_NOT_THE_SHEETING = Text(
    "仕上げ材自体の強度は対象外です。製造者の許容風圧力と許容積雪荷重で確認してください。",
    "The sheeting itself is not part of this check; see its maker's allowable wind and snow.",
)


@dataclass(frozen=True, slots=True, eq=False)
class CheckedPurlin:
    purlin: BeamDemand
    loading: Loading
    forces: BeamForces
    member: CheckedMember
    """With its stresses, detailing and deflection as its checks."""
    by_case: Sequence[Check]
    """The same checks at the worst station of every combination."""
    fixings: Fixings
    notices: Sequence[Notice]

    @property
    def checks(self) -> list[Check]:
        joints = (check for outcome in self.fixings.outcomes for check in outcome.checks)
        return [*self.member.checks, *self.fixings.absent, *joints]


@dataclass(frozen=True, kw_only=True, eq=False)
class PurlinsOutcome(Outcome):
    purlins: Sequence[CheckedPurlin]
    """In the order given."""
    site: Site | None


def check_purlins(context: Context, purlins: Sequence[Purlin]) -> PurlinsOutcome:
    """Those of the `purlins` block."""
    demands = list(map(BeamDemand.of, purlins))
    outcome = check_beams(context, demands)
    ignored = [
        check for pair in zip(purlins, demands, strict=True) for check in ignored_keys(*pair)
    ]
    sheeted = tuple(each.purlin.id for each in outcome.purlins if each.fixings.pull)
    notices = [*outcome.notices, *[Notice(_NOT_THE_SHEETING, sheeted)] * bool(sheeted)]
    return replace(outcome, checks=[*outcome.checks, *ignored], notices=notices)


def check_beams(
    context: Context, purlins: Sequence[BeamDemand], route: Route | None = None
) -> PurlinsOutcome:
    """Every check of each beam and its fixings. `route` is by default the project's."""
    route = route or context.project.route
    problems, loaded = Problems(), []
    for purlin in purlins:
        with problems.at(), within(purlin.design.entry):
            context.section_and_material(purlin.design)
        with problems.at():
            loaded.append((purlin, derive_loading(context, purlin, route)))
    problems.raise_any()
    checked = check_loaded(context, loaded, route)
    members = [each.member for each in checked]
    with_rods = any(purlin.framing.sag_rods for purlin in purlins)
    return PurlinsOutcome(
        purlins=checked,
        site=context.project.site,
        checks=[check for each in checked for check in each.checks],
        notices=[notice for each in checked for notice in each.notices],
        parts=[
            MembersOutcome(members=members, checks=[c for m in members for c in m.checks]),
            *(outcome for each in checked for outcome in each.fixings.outcomes),
        ],
        sheets=[sheet for each in checked for sheet in each.loading.sheets],
        clauses=[
            *(clause for each in checked for clause in each.loading.clauses),
            *[law.CONTINUOUS_BEAM] * bool(purlins),
            *[law.SAG_RODS] * with_rods,
            *[law.SHAKEN_OVERHANG] * any(purlin.shaking for purlin in purlins),
        ],
    )


def check_loaded(
    context: Context,
    loaded: Sequence[tuple[BeamDemand, Loading]],
    route: Route | None,
    *,
    brief: bool = False,
) -> list[CheckedPurlin]:
    """If `brief`, `by_case` may lack the cases that do not govern, which is much quicker."""
    forces, parts = [], []
    for purlin, loading in loaded:
        with within(purlin.design.entry):
            forces.append(
                find_forces(purlin, loading, *context.section_and_material(purlin.design))
            )
        parts.append(stations(context, purlin, forces[-1], loading.combinations))
    inner = copy(context)
    inner.all_cases, inner.progress = not brief, lambda done, total: None
    members = iter(check_demands(inner, [p.member for own in parts for p in own], route).members)
    problems, checked = Problems(), []
    for (purlin, loading), found, own in zip(loaded, forces, parts, strict=True):
        placed = [(part, next(members)) for part in own]
        with problems.at():
            checked.append(_finish(context, purlin, loading, found, placed, route))
    problems.raise_any()
    return checked


def _finish(
    context: Context,
    purlin: BeamDemand,
    loading: Loading,
    forces: BeamForces,
    placed: Sequence[tuple[Stations, CheckedMember]],
    route: Route | None,
) -> CheckedPurlin:
    member = placed[0][1]
    section, material = member.batch.section, member.batch.material
    found = [check for part, checked in placed for check in _placed(checked, part, loading)]
    deflections = check_deflection(context, purlin, loading, forces, section, material)
    found += [replace(check, note=_where(loading, check)) for check in deflections]
    by_case = _worst(locate(found, purlin.design.entry), lambda check: (check.rule, check.case))
    shown = by_case if context.all_cases else _worst(by_case, lambda check: check.rule)
    fixings = check_fixings(context, purlin, loading, forces, section, route)
    notices = [
        *_about(purlin.id, (notice for _, checked in placed for notice in checked.batch.notices)),
        *(notice for joints in fixings.outcomes for notice in joints.notices),
    ]
    # Copies, since an open fact may amend a verdict while the table by case stays as calculated.
    member = replace(member, checks=list(map(copy, shown)))
    checked = CheckedPurlin(purlin, loading, forces, member, by_case, fixings, notices)
    for check in checked.checks:
        check.rests_on = purlin.design.entry, purlin.framing.entry, purlin.entry
    return checked


def _about(subject: str, notices: Iterable[Notice]) -> Iterator[Notice]:
    """Those of a batch that concern one of its members."""
    for notice in notices:
        if not notice.subjects or subject in notice.subjects:
            yield replace(notice, subjects=notice.subjects and (subject,))


def _placed(checked: CheckedMember, part: Stations, loading: Loading) -> Iterator[Check]:
    """The worst station of each combination, with a note that says where it is."""
    for check in _worst(checked.checks, lambda check: (check.rule, check.case)):
        if check.case is None or check.working is None:
            yield check
        else:
            x = part.x[check.working.row - checked.first_row]
            yield replace(check, note=_where(loading, check, f"x = {x:.0f} mm"))


def _where(loading: Loading, check: Check, place: str = "") -> Words:
    gusts = (loading.gust(case) for case in loading.combinations if case.name == check.case)
    parts: list[Words] = [*(gust.label for gust in gusts if gust), *[place] * bool(place)]
    if not parts:
        return check.note
    return join(parts) + Text("。", ". ") + check.note if check.note else join(parts)


def _worst(checks: Iterable[Check], kind: Callable[[Check], object]) -> list[Check]:
    """The worst of each kind. One that could not be made is never hidden behind a failure."""
    kinds = grouped(checks, lambda check: (kind(check), check.ratio is None))
    return list(map(governing, kinds.values()))
