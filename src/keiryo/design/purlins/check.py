"""Checks purlins, rafters, joists, girts and studs."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from copy import copy
from dataclasses import dataclass, replace
from math import nan
from typing import NamedTuple, TypeAlias

import numpy as np

from keiryo.analysis.continuous_beam import Array, Beam
from keiryo.calc.check import Check, governing, locate
from keiryo.calc.errors import InputError, Problem, Problems, within
from keiryo.calc.grouping import grouped
from keiryo.calc.notice import Notice
from keiryo.calc.text import Text, Words, join
from keiryo.calc.units import KN_M, LARGEST
from keiryo.design.members import Demand, InternalForces
from keiryo.design.members.check import CheckedMember, MembersOutcome, check_demands
from keiryo.design.needs import ignored, stated
from keiryo.design.outcome import Outcome
from keiryo.design.purlins.deflection import check_deflection
from keiryo.design.purlins.demand import BeamDemand
from keiryo.design.purlins.fixings import Fixings, check_fixings, is_cleated
from keiryo.design.purlins.forces import BeamForces, Bounds, find_forces, size
from keiryo.design.purlins.loading import Loading, derive_loading
from keiryo.design.verdicts import Case
from keiryo.project.blocks.purlins import Purlin
from keiryo.project.blocks.site import Site
from keiryo.project.context import Context
from keiryo.rules import purlins as law
from keiryo.rules.loads.combinations import Combination
from keiryo.rules.loads.wind import Enclosure
from keiryo.rules.members import BearingPosition, SpanLoad
from keiryo.rules.purlins import RODS_STOP_TWIST, WindRule
from keiryo.rules.routes import Route

_NOT_THE_SHEETING = Text(
    "仕上げ材自体の強度は対象外です。製造者の許容風圧力と許容積雪荷重で確認してください。",
    "The sheeting itself is not part of this check; see its maker's allowable wind and snow.",
)

_UNIFORM = -1.0
"""The M2/M1 of an even moment, which gives no gain."""
_TOO_LARGE = Text(
    "応力が大きすぎて計算できません。スパン、間隔、荷重の単位を確認してください。",
    "The forces are too large to compute with. Check the units of the span, spacing and loads.",
)

_Row: TypeAlias = tuple[float, Case, tuple[float, ...]]
"""Where it acts, and the columns of `InternalForces`."""

_NO_WIND = Text(
    "敷地の条件から風圧力を求めていないため、`{key}` は使われません。削除するか、`height` と "
    "`wind` を入力してください。",
    "No wind is derived from the site, so nothing uses `{key}`. Remove it, or give `height` and "
    "`wind`.",
)
_NO_ZONES = Text(
    "構造骨組用の風圧力には部位の別がないため、`{key}` は使われません。削除してください。",
    "A frame's wind has no zones, so nothing uses `{key}`. Remove it.",
)
_NO_SNOW = Text(
    "積雪荷重を載せていないため、`{key}` は使われません。削除するか、`snow: true` としてください。",
    "It carries no snow, so nothing uses `{key}`. Remove it, or set `snow: true`.",
)
_NO_RODS = Text(
    "つなぎ材がないため、`{key}` は使われません。削除するか、`sag_rods` を入力してください。",
    "It has no sag rods, so nothing uses `{key}`. Remove it, or give `sag_rods`.",
)
_NOT_FREE = Text(
    "`{key}` は独立上家にだけ使われます。削除するか、`enclosure: free-standing` としてください。",
    "Only a free-standing roof uses `{key}`. Remove it, or set `enclosure: free-standing`.",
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


@dataclass(frozen=True, slots=True, eq=False)
class Stations:
    member: Demand
    x: Sequence[float]
    """Where each of its forces acts."""


def check_purlins(context: Context, purlins: Sequence[Purlin]) -> PurlinsOutcome:
    """Those of the `purlins` block."""
    demands = list(map(BeamDemand.of, purlins))
    outcome = check_beams(context, demands)
    unread = [
        check for pair in zip(purlins, demands, strict=True) for check in _ignored_keys(*pair)
    ]
    sheeted = tuple(each.purlin.id for each in outcome.purlins if each.fixings.pull)
    notices = [*outcome.notices, *[Notice(_NOT_THE_SHEETING, sheeted)] * bool(sheeted)]
    return replace(outcome, checks=[*outcome.checks, *unread], notices=notices)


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


def stations(
    context: Context, purlin: BeamDemand, forces: BeamForces, combinations: Sequence[Combination]
) -> list[Stations]:
    """The member itself; then, if any is pressed, its web at the inner supports."""
    spans = len(purlin.lengths)
    are_braces = not (spans and purlin.framing.sag_rods) or bool(
        purlin.design.lb and purlin.design.lt
    )
    are_braces = are_braces or context.assume(RODS_STOP_TWIST, purlin.framing)
    # Unless `lb` is a panel between rods, the panels' moments say nothing of it.
    graded = spans > 1 and purlin.design.lb is None and are_braces
    along = [row for at in enumerate(combinations) for row in _along(forces, *at, graded=graded)]
    ends, inner = (
        list(_bearing(purlin, forces, combinations, supports))
        for supports in ([0, spans], list(range(1, spans)))
    )
    parts = {BearingPosition.END: [*along, *ends], BearingPosition.INTERIOR: inner}
    return [_stations(context, purlin, rows, at, are_braces) for at, rows in parts.items() if rows]


def _stations(
    context: Context,
    purlin: BeamDemand,
    rows: Sequence[_Row],
    position: BearingPosition,
    rods_stop_twist: bool,
) -> Stations:
    cantilever = 2 * max(purlin.overhang, purlin.overhang_end)
    longest = max(purlin.lengths, default=0)
    braced = max(longest / (purlin.framing.sag_rods + 1), cantilever)
    twisting = braced if rods_stop_twist else max(longest, cantilever)
    x, cases, values = zip(*rows, strict=True)
    forces, design = InternalForces(cases, np.array(values, float)), purlin.design
    if not np.abs(forces.values[:, :-1]).max() <= LARGEST * KN_M:
        raise InputError(Problem(_TOO_LARGE, purlin.entry, is_full=True))
    member = Demand(
        design,
        purlin.id,
        purlin.role,
        max(longest, cantilever),
        forces,
        purlin.mark,
        lky=design.lky or braced,
        lt=design.lt or twisting,
        lb=design.lb or twisting,
        bearing_position=position,
        span_load=SpanLoad.DISTRIBUTED if design.span_load is SpanLoad.OTHER else None,
        web_stiffener=design.web_stiffener or _hangs_on_cleats(context, purlin),
    )
    return Stations(member, x)


def _hangs_on_cleats(context: Context, purlin: BeamDemand) -> bool:
    """The fixing is then checked for the whole reaction, and the web does not bear."""
    fixing = purlin.framing.fixing
    return (
        fixing is not None and purlin.design.bearing_length is None and is_cleated(context, fixing)
    )


def _along(
    forces: BeamForces, row: int, combination: Combination, *, graded: bool
) -> Iterator[_Row]:
    """Sagging and hogging apart, since they compress different flanges."""
    beam, case = forces.beam, Case(combination.name, combination.term)
    least, most = (bound[row] for bound in forces.Mx)
    others = [size((low[row], high[row])) for low, high in (forces.My, forces.Q, forces.Qx)]
    senses = [(sign, M) for sign, M in ((1, most), (-1, -least)) if (M > 0).any()]
    for sign, M in senses or [(1, most)]:
        ratios = (
            _moment_ratios(beam, M, size((least, most))) if graded else np.full_like(M, _UNIFORM)
        )
        points = np.column_stack([np.maximum(M, 0), *others, -ratios])
        for index in _undominated(points):
            Mx, My, Q, Qx, _ = points[index].tolist()
            ratio = nan if ratios[index] == _UNIFORM else ratios[index]
            yield float(beam.x[index]), case, (forces.N[row], sign * Mx + 0.0, My, Q, Qx, 0, ratio)


def _moment_ratios(beam: Beam, M: Array, sizes: Array) -> Array:
    """M2/M1 of each station's panel, from the envelope `M` of the sense that it makes positive.

    It counts only where the diagram stays within its chord, as beside an inner support. Where the
    diagram bulges, the law's factor would overrate the panel.
    """
    ratios = np.full_like(M, _UNIFORM)
    for panel in np.unique(beam.panel[~beam.is_overhang[beam.bay]]):
        inside = beam.panel == panel
        x, moments = beam.x[inside], M[inside]
        ends = moments[[0, -1]]
        chord = np.interp(x, x[[0, -1]], ends)
        if ends.max() > 0 and sizes[inside].max() <= ends.max() and (moments <= chord).all():
            ratios[inside] = np.clip(-ends.min() / ends.max(), _UNIFORM, 1)
    return ratios


def _undominated(points: Array) -> list[int]:
    """The rows that no other exceeds in every column; of equal ones, the first."""
    scale = np.abs(points).max(axis=0)
    shares = np.round(points[:, scale > 0] / scale[scale > 0], 9)
    covers = np.ones((len(points),) * 2, dtype=bool)
    for column in shares.T:
        covers &= column[:, None] >= column
    beaten = (covers & ~covers.T) | np.triu(covers, 1)
    return np.flatnonzero(~beaten.any(axis=0)).tolist()


def _bearing(
    purlin: BeamDemand, forces: BeamForces, combinations: Sequence[Combination], supports: list[int]
) -> Iterator[_Row]:
    """Uplift does not press a roof's web, but a wall's bears on its track or rail either way."""
    pressing = size(forces.R) if purlin.on_wall else forces.R[1]
    for combination, reactions in zip(combinations, pressing[:, supports], strict=True):
        if reactions.size and (R := float(reactions.max())) > 0:
            x = float(forces.beam.supports[supports[reactions.round(6).argmax()]])
            yield x, Case(combination.name, combination.term), (0, 0, 0, 0, 0, R, nan)


def _ignored_keys(purlin: Purlin, demand: BeamDemand) -> Iterator[Check]:
    """Only a value that asks for something counts: `snow_guards: false` on a joist does not."""
    calm = not demand.has_site_wind
    conditions = (
        (calm and purlin.wind is None, _NO_WIND, ["height", "eaves_height", "short_side"]),
        (calm, _NO_WIND, ["zone", "edge_spacing"]),
        (calm and purlin.enclosure is not Enclosure.CLOSED, _NO_WIND, ["enclosure"]),
        (calm and not demand.has_own_wind, _NO_WIND, ["wind_deflection_limit"]),
        (not calm and purlin.wind is WindRule.FRAME, _NO_ZONES, ["zone", "edge_spacing"]),
        (calm or purlin.enclosure in (Enclosure.CLOSED, Enclosure.OPEN), _NOT_FREE, ["roof"]),
        (not demand.has_snow, _NO_SNOW, ["snow_guards", "roof_length"]),
        (not purlin.sag_rods, _NO_RODS, ["rods_stop_twist"]),
    )
    for holds, why, keys in conditions:
        yield from ignored(purlin.id, purlin, stated(purlin, keys if holds else ()), why)


class Envelopes(NamedTuple):
    """The least and the greatest of all combinations, at each station."""

    Mx: Bounds
    Q: Bounds
    My: Bounds
    deflection: Bounds | None
    """None for a cantilever, whose back span is not known."""


def envelopes_of(checked: CheckedPurlin) -> Envelopes:
    forces, batch = checked.forces, checked.member.batch
    Mx, Q, My, (least, most) = (
        (low.min(axis=0), high.max(axis=0))
        for low, high in (forces.Mx, forces.Q, forces.My, forces.EI_delta)
    )
    EI = batch.material.E * batch.section.properties.Ix
    return Envelopes(Mx, Q, My, None if forces.beam.is_cantilever else (least / EI, most / EI))
