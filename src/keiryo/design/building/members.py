"""The studs, posts, lintels and beams that bear simply, as members under their forces."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import TypeAlias

import numpy as np

from keiryo.analysis.building import LoadPath
from keiryo.calc.check import Check, Working, judged, locate
from keiryo.calc.grouping import grouped
from keiryo.calc.term import Term
from keiryo.design.building.connections import Connections, EndForces
from keiryo.design.building.heads import Heads, StudSpan
from keiryo.design.building.walls import NO_PULL, framing_spacing
from keiryo.design.members import Demand, InternalForces, MembersOutcome, check_demands
from keiryo.design.verdicts import Case
from keiryo.frame.model import Floats
from keiryo.model import Bar, Layout, Post
from keiryo.rules.loads import deflection
from keiryo.rules.loads.cases import Kind
from keiryo.rules.members import Role

_NO_MOMENT = 1.0
_BeamRow: TypeAlias = tuple[Case, float, float, float]
"""With its moment, shear and bearing force."""


class SimpleMembers:
    def __init__(self, path: LoadPath, heads: Heads) -> None:
        self._path, self._heads, self._combine = path, heads, path.actions.combine
        every = path.actions.combinations
        self._cases = [Case(each.name, each.term) for each in every]
        # Within one of these groups only the axial force differs, so its extremes govern.
        self._groups = grouped(
            range(len(every)), lambda i: (every[i].term, every[i].factor(Kind.WIND))
        )
        self._columns = [
            bar for bar in path.model.bars if bar.role is Role.COLUMN and not bar.joints
        ]
        self._beams = [bar for bar in path.model.bars if bar.role is Role.BEAM and not bar.joints]

    def check(self) -> MembersOutcome:
        demands = [each for layout in self._path.model.layouts for each in self._demands(layout)]
        return check_demands(self._path.context, demands, self._path.route)

    def deflections(self) -> Iterator[Check]:
        """Each is held to the limit for floor beams, or to its mark's if that is stricter."""
        path, lasting = self._path, [case for case in self._cases if case.term is Term.LONG]
        for beam in self._beams if lasting else ():
            mark = path.model.marks[beam.mark]
            sags = np.abs(self._combine(path.takedown.beams[beam].curve, Term.LONG)).max(axis=0)
            sheet = path.context.sheet().give(l=beam.segment.length)
            sag = sags.max() / (mark.material.E * mark.section.properties.Ix)
            sheet.state("delta", sag, "mm", None, deflection.DEFLECTION.label)
            limit = mark.design.deflection_limit
            if limit and limit < deflection.FLOOR_LIMIT:
                rule, sheet = deflection.DEFLECTION, deflection.limit_other(sheet, limit)
            else:
                rule, sheet = deflection.FLOOR_DEFLECTION, deflection.limit_floor(sheet)
            check = judged(beam.id, rule, Working(sheet), lasting[sags.argmax()].name)
            yield from locate([check], mark.design.entry)

    def add_ends(self, joints: Connections) -> None:
        """Beams and columns that only bear need no connection; those that are pulled up do.

        A beam that hangs from the side of another always needs one.
        """
        model, takedown = self._path.model, self._path.takedown

        def forces(load: Floats, *, axial: bool) -> EndForces:
            N, Q = (np.minimum(load, 0), 0 * load) if axial else (0 * load, np.abs(load))
            return EndForces(
                self._cases * (len(load) // len(self._cases)), N, Q, 0 * load, 0 * load
            )

        def on_columns(columns: Sequence[Bar]) -> Floats:
            return self._combine(np.array([takedown.point_load(bar) for bar in columns])).ravel()

        for mark, beams in grouped(self._beams, lambda bar: bar.mark).items():
            load = self._combine(
                np.array([takedown.beams[beam].reactions for beam in beams])
            ).ravel()
            holders = (own for beam in beams for own in model.supports.ends[beam])
            hangs = any(own.joints or not own.is_upright for own in holders)
            if load.min() < -NO_PULL or hangs or model.marks[mark].design.connection:
                joints.add_end(mark, forces(load, axial=False))
        by_mark = grouped(self._columns, lambda bar: bar.mark)
        for mark, load in zip(by_mark, map(on_columns, by_mark.values()), strict=True):
            if load.min() < -NO_PULL or model.marks[mark].design.connection:
                joints.add_end(mark, forces(load, axial=True))
        for mark, columns in by_mark.items():
            if standing := [bar for bar in columns if bar.is_on_base]:
                joints.add_base(mark, forces(on_columns(standing), axial=True))

    def _demands(self, layout: Layout) -> Iterator[Demand]:
        takedown, spacing = self._path.takedown, partial(framing_spacing, self._path.context)
        for panel in layout.panels:
            axial = takedown.stud_loads(panel, spacing) * panel.type.spacing
            width = panel.type.spacing if layout.is_exposed(panel.segment) else 0
            span = self._heads.of_studs(panel)
            yield self._upright(panel.id, panel.type.stud, Role.STUD, span, axial, width)
        for bar in layout.uprights:
            span, axial = self._heads.of_upright(bar), takedown.axial(bar)[None]
            yield self._upright(bar.id, bar.mark, bar.role, span, axial, _wind_width(layout, bar))
        yield from (self._beam(beam) for beam in layout.beams if not beam.joints)

    def _upright(
        self, name: str, mark: str, role: Role, span: StudSpan, axial: Floats, width: float
    ) -> Demand:
        """Pinned at both ends, with the greatest wind on `width` of wall.

        `axial` has a row for each place that it may stand.
        """
        combined, h, rows = self._combine(axial), span.length, []
        most, least = combined.max(axis=0).tolist(), combined.min(axis=0).tolist()
        for (_, wind), own in self._groups.items():
            w = wind * self._path.actions.wall_pressure * width
            # The wind may press or suck, and only one flange may be sheathed.
            bending = [(s * w * h**2 / 8, w * h / 2) for s in (1, -1)] if w else [(0, 0)]
            pressed, pulled = own, own
            if not self._path.context.all_cases:
                pressed, pulled = (
                    [max(own, key=most.__getitem__)],
                    [min(own, key=least.__getitem__)],
                )
            chosen = [(i, most[i]) for i in pressed] + [
                (i, least[i]) for i in pulled if least[i] < 0
            ]
            rows += [
                (self._cases[i], N, M, Q) for i, N in dict.fromkeys(chosen) for M, Q in bending
            ]
        cases, N, M, Q = zip(*rows, strict=True)
        demand = self._demand(name, mark, role, h, InternalForces.of(cases, N=N, Mx=M, Q=Q))
        return replace(demand, rests_on=span.loose)

    def _beam(self, bar: Bar) -> Demand:
        """The greatest moment of each sign, taken together with the greatest shear."""
        beam = self._path.takedown.beams[bar]
        moments = self._combine(beam.moments)
        shears = np.abs(self._combine(beam.shears)).max(axis=0)
        bearing = np.abs(self._combine(np.vstack([beam.reactions, beam.point_loads]))).max(axis=0)
        columns = np.column_stack([moments.max(axis=0), moments.min(axis=0), shears, bearing])
        rows = [
            (case, M, Q, R)
            for case, (*peaks, Q, R) in zip(self._cases, columns.tolist(), strict=True)
            for M in [peak for peak in peaks if abs(peak) > _NO_MOMENT] or [0.0]
        ]
        cases, Mx, Q, R = zip(
            *(rows if self._path.context.all_cases else _undominated(rows)), strict=True
        )
        forces = InternalForces.of(cases, Mx=Mx, Q=Q, R=R)
        return self._demand(bar.id, bar.mark, Role.BEAM, bar.segment.length, forces)

    def _demand(
        self, name: str, mark: str, role: Role, length: float, forces: InternalForces
    ) -> Demand:
        own = self._path.model.marks[mark]
        return Demand(own.design, name, own.role_as(role), length, forces, mark)


def _undominated(rows: Sequence[_BeamRow]) -> list[_BeamRow]:
    """Without those whose every force another of the same term and sign of moment exceeds."""
    kept: list[_BeamRow] = []
    for case, M, Q, R in sorted(rows, key=lambda row: (-abs(row[1]), -row[2], -row[3])):
        alike = (row for row in kept if row[0].term is case.term and row[1] * M >= 0)
        if not any(shear >= Q and bearing >= R for *_, shear, bearing in alike):
            kept.append((case, M, Q, R))
    return sorted(kept, key=rows.index)


def _wind_width(layout: Layout, upright: Bar) -> float:
    """Half a stud spacing on each side with wall, and half of each opening beside it."""
    studs = 0.0
    if isinstance(upright, Post):
        exposed = (panel for panel in upright.panels if layout.is_exposed(panel.segment))
        studs = sum(panel.type.spacing for panel in exposed) * (2 if upright.is_within_panel else 1)
    beams = (part for part in layout.lines.at(upright.foot) if isinstance(part, Bar))
    openings = (bar.segment for bar in beams if bar.wall or layout.level.is_exterior(bar.segment))
    return (studs + sum(each.length for each in openings if layout.is_exposed(each))) / 2
