"""The studs, posts, lintels and beams of a house as members under their forces."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from keiryo.calc.check import Check, Working, judged, locate
from keiryo.calc.term import Term
from keiryo.design.building.house.carried import Post, StoreyLoads
from keiryo.design.building.house.heads import Heads, StudSpan
from keiryo.design.building.house.layout import Panel, Span
from keiryo.design.building.job import Job
from keiryo.design.building.simple_beam import SimpleBeam, Vector
from keiryo.design.members import Demand, InternalForces, MembersOutcome, check_demands
from keiryo.design.verdicts import Case
from keiryo.rules.loads import deflection
from keiryo.rules.members import Role

_NO_MOMENT = 1.0


class _BeamRow(NamedTuple):
    case: Case
    Mx: float
    Q: float
    R: float


def check_house_members(job: Job, storeys: Sequence[StoreyLoads], heads: Heads) -> MembersOutcome:
    return check_demands(job.context, list(_members(job, storeys, heads)), job.route)


def _members(job: Job, storeys: Sequence[StoreyLoads], heads: Heads) -> Iterator[Demand]:
    """Each rests on the walls whose loose heads lengthen it."""
    upright, combine = _Uprights(job), job.actions.combine
    for storey in storeys:
        for panel in storey.layout.panels:
            axial = combine(storey.stud_loads(panel)) * panel.type.spacing
            width = panel.type.spacing if storey.layout.is_exposed(panel.run) else 0
            own = heads.of_studs(panel)
            stud = upright.member(panel.id, panel.type.stud, Role.STUD, own.length, axial, width)
            yield replace(stud, rests_on=own.loose)
        for post in storey.posts:
            axial, width = combine(storey.axial(post)[None, :]), _wind_width(storey, post)
            role, own = Role.COLUMN, StudSpan(storey.height(post))
            if isinstance(post.holder, Panel):
                role, own = Role.STUD, heads.at(post.holder, post.point, own.length)
            member = upright.member(post.id, post.mark, role, own.length, axial, width)
            yield replace(member, rests_on=own.loose)
        for span in storey.layout.spans:
            yield _beam(job, span, storey.beams[span])


def span_deflections(job: Job, storeys: Sequence[StoreyLoads]) -> Iterator[Check]:
    """Every lintel and beam is held to the limit for floor beams, or to its mark's if stricter."""
    actions = job.actions
    long_term = [index for index, c in enumerate(actions.combinations) if c.term is Term.LONG]
    for storey in storeys if long_term else ():
        for span in storey.layout.spans:
            mark = job.marks[span.mark]
            sags = np.abs(actions.combine(storey.beams[span].curve)).max(axis=0)
            worst = max(long_term, key=sags.__getitem__)
            sheet = job.context.sheet().give(l=span.run.length)
            sag = sags[worst] / (mark.material.E * mark.section.properties.Ix)
            sheet.state("delta", sag, "mm", None, deflection.DEFLECTION.label)
            limit = mark.design.deflection_limit
            if limit and limit < deflection.FLOOR_LIMIT:
                rule, sheet = deflection.DEFLECTION, deflection.limit_other(sheet, limit)
            else:
                rule, sheet = deflection.FLOOR_DEFLECTION, deflection.limit_floor(sheet)
            check = judged(span.id, rule, Working(sheet), actions.combinations[worst].name)
            yield from locate([check], mark.design.entry)


class _Uprights:
    """Members pinned at both ends, with the greatest wind on `width` of wall."""

    def __init__(self, job: Job) -> None:
        self._job = job
        # Within one of these groups only the axial force differs, so its extremes govern.
        self._groups: dict[tuple[Term, float], list[int]] = {}
        for index, combination in enumerate(job.actions.combinations):
            wind = sum(f for case, f in combination.factors.items() if case.startswith("W"))
            self._groups.setdefault((combination.term, wind), []).append(index)

    def member(
        self, name: str, mark: str, role: Role, h: float, axial: Vector, width: float
    ) -> Demand:
        """`axial` has one column a combination, and a row for each place that it may stand."""
        rows = []
        for (term, wind), indices in self._groups.items():
            w = wind * self._job.actions.wall_pressure * width
            # The wind may press or suck, and only one flange may be sheathed.
            bending = [(s * w * h**2 / 8, w * h / 2) for s in (1, -1)] if w else [(0, 0)]
            rows += [
                (Case(case, term), N, M, Q)
                for case, N in self._extremes(axial, indices)
                for M, Q in bending
            ]
        cases, N, M, Q = zip(*rows, strict=True)
        return self._job.marks[mark].member(role, name, h, InternalForces.of(cases, N=N, Mx=M, Q=Q))

    def _extremes(self, axial: Vector, indices: list[int]) -> list[tuple[str, float]]:
        most, least = axial[:, indices].max(axis=0), axial[:, indices].min(axis=0)
        every = range(len(indices)) if self._job.context.all_cases else None
        chosen = [(i, most[i]) for i in every or [int(most.argmax())]]
        chosen += [(i, least[i]) for i in every or [int(least.argmin())] if least[i] < 0]
        combinations = self._job.actions.combinations
        return [(combinations[indices[i]].name, float(N)) for i, N in dict.fromkeys(chosen)]


def _beam(job: Job, span: Span, beam: SimpleBeam) -> Demand:
    """The greatest moment of each sign, taken together with the greatest shear."""
    actions = job.actions
    moments = actions.combine(beam.moments)
    shears = np.abs(actions.combine(beam.shears)).max(axis=0)
    bearing = [*beam.reactions, *beam.point_loads]
    reactions = np.abs(actions.combine(np.array(bearing))).max(axis=0)
    rows = [
        _BeamRow(case, M, Q, R)
        for case, sagging, hogging, Q, R in zip(
            actions.combined_cases,
            moments.max(axis=0).tolist(),
            moments.min(axis=0).tolist(),
            shears.tolist(),
            reactions.tolist(),
            strict=True,
        )
        for M in [m for m in (sagging, hogging) if abs(m) > _NO_MOMENT] or [0.0]
    ]
    if not job.context.all_cases:
        rows = _undominated(rows)
    cases, *columns = zip(*rows, strict=True)
    forces = InternalForces.of(cases, **dict(zip(("Mx", "Q", "R"), columns, strict=True)))
    return job.marks[span.mark].member(Role.BEAM, span.id, span.run.length, forces)


def _undominated(rows: Sequence[_BeamRow]) -> list[_BeamRow]:
    """Without those whose every force another of the same term and sign of moment exceeds."""
    kept: list[_BeamRow] = []
    for row in sorted(rows, key=lambda row: (-abs(row.Mx), -row.Q, -row.R)):
        alike = (k for k in kept if k.case.term is row.case.term and k.Mx * row.Mx >= 0)
        if not any(k.Q >= row.Q and k.R >= row.R for k in alike):
            kept.append(row)
    return sorted(kept, key=rows.index)


def _wind_width(storey: StoreyLoads, post: Post) -> float:
    """Half a stud spacing on each side with wall, and half of each opening beside it."""
    is_exposed, panels = storey.layout.is_exposed, storey.panels_at(post)
    sides = 2 if post.is_within_panel else 1
    studs = [sides * panel.type.spacing for panel in panels if is_exposed(panel.run)]
    openings = [
        span.run.length
        for span in storey.layout.spans
        if span.wall and span.run.contains(post.point) and is_exposed(span.run)
    ]
    return (sum(studs) + sum(openings)) / 2
