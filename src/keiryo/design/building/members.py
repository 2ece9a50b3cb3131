"""The studs, posts, lintels, beams and other parts that bear simply, as members under forces."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import dist
from typing import NamedTuple

import numpy as np

from keiryo.calc.check import Check, Working, judged, locate
from keiryo.calc.grouping import grouped
from keiryo.calc.names import part_name
from keiryo.calc.term import Term
from keiryo.calc.text import Text
from keiryo.design.building.connections import Connections, EndForces
from keiryo.design.building.heads import StudSpan
from keiryo.design.building.wall_loads import NO_PULL, WallLoads
from keiryo.design.building.wall_wind import Bending, WindLoad, WindSpan
from keiryo.design.members import Demand, InternalForces, MembersOutcome, check_demands
from keiryo.design.verdicts import Case
from keiryo.frame.model import Floats
from keiryo.model import Bar, Bearer, Layout, Lintel
from keiryo.rules import simple_spans
from keiryo.rules.loads import deflection
from keiryo.rules.members import Role

_NO_MOMENT = 1.0
_PROPS = Role.COLUMN, Role.POST
_LINTEL, _ROUND_AN_OPENING = Text("まぐさ", "Lintel"), Text("開口上枠・窓台", "Header or sill")
_TOP_TRACK, _WIND_BEAM = Text("上枠", "Top track"), Text("耐風ばり", "Wind beam")


class Carried(NamedTuple):
    """What a member's forces come from."""

    parts: Sequence[Bearer] = ()
    """The upright or the beam itself, or the walls in which it is a stud."""
    wind: WindLoad | None = None
    at_head: tuple[bool, ...] = (False,)
    """Whether a stud is taken at its head, at its foot or at both."""
    is_track: bool = False
    """It lies over such studs, and has the load of one at its middle."""


class EndLoad(NamedTuple):
    """The vertical load at the ends of one member, by combination."""

    carried: Carried
    N: Floats
    Q: Floats


class _BeamRow(NamedTuple):
    case: Case
    M: float
    Q: float
    R: float
    pressure: float
    """Of the wind, on a lintel that takes it."""


class SimpleMembers:
    def __init__(self, loads: WallLoads) -> None:
        path, self._loads, self._cases = loads.path, loads, loads.cases
        self._path, self._heads, self._combine = path, loads.heads, path.actions.combine
        pressures = loads.pressures.tolist()
        # Within one of these groups only the axial force differs, so its extremes govern.
        self._groups = grouped(range(len(pressures)), lambda i: (self._cases[i].term, pressures[i]))
        self._columns = [bar for bar in path.model.bars if bar.role in _PROPS and not bar.joints]
        self._beams = [bar for bar in path.model.bars if bar.role is Role.BEAM and not bar.joints]
        self.carried: dict[str, Carried] = {}
        """By the id of each member that `check` has made."""
        self.ends: dict[str, list[EndLoad]] = {}
        """By mark, once `add_ends` has run."""

    def check(self) -> MembersOutcome:
        demands = [each for layout in self._path.model.layouts for each in self._demands(layout)]
        demands += [*self._wind_members(), *self._top_tracks()]
        return check_demands(self._path.context, demands, self._path.route)

    def deflections(self) -> Iterator[Check]:
        """Each is held to the limit for floor beams, or to its mark's if that is stricter."""
        path, lasting = self._path, [case for case in self._cases if case.term is Term.LONG]
        for beam in self._beams if lasting else ():
            mark = path.model.marks[beam.mark]
            solved, stretch = path.takedown.beams[beam], stretch_of(beam)
            sags = solved.counted(self._combine(solved.curve, Term.LONG)) * stretch**2
            at, case = np.unravel_index(np.argmax(sags / solved.bays[:, None]), sags.shape)
            sheet = path.context.sheet().give(l=solved.bays[at] * stretch)
            sag = sags[at, case] / (mark.material.E * mark.section.properties.Ix)
            sheet.state("delta", sag, "mm", None, deflection.DEFLECTION.label)
            limit = mark.design.deflection_limit
            if limit and limit < deflection.FLOOR_LIMIT:
                rule, sheet = deflection.DEFLECTION, deflection.limit_other(sheet, limit)
            else:
                rule, sheet = deflection.FLOOR_DEFLECTION, deflection.limit_floor(sheet)
            check = judged(beam.id, rule, Working(sheet), lasting[case].name)
            yield from locate([check], mark.design.entry)
        yield from self._wind_deflections()

    def _wind_deflections(self) -> Iterator[Check]:
        """Of wind beams, and of the headers and sills whose mark sets a limit."""
        loads, marks = self._loads, self._path.model.marks
        pressures = loads.pressures * [case.term is Term.SHORT for case in self._cases]
        if not pressures.any():
            return
        wind, case = loads.wind, self._cases[pressures.argmax()]
        for span in (*wind.headers, *wind.sills, *wind.wind_beams):
            mark = marks.get(span.mark or "")
            if mark and (mark.design.deflection_limit or span in wind.wind_beams):
                sag = (
                    pressures.max() * span.load.sag / (mark.material.E * mark.section.properties.Ix)
                )
                sheet = self._path.context.sheet().give(l=span.load.length)
                sheet.state("delta", sag, "mm", None, deflection.DEFLECTION.label)
                working = Working(deflection.limit_other(sheet, mark.design.deflection_limit))
                check = judged(span.id, deflection.DEFLECTION, working, case.name)
                yield from locate([check], mark.design.entry)

    def add_ends(self, joints: Connections) -> None:
        """Members that only bear need no connection; beams and columns that are pulled up do.

        A beam that hangs from the side of another always needs one. A mark that needs one for
        the wind alone is asked for it with the other links of the walls.
        """
        model, takedown, loads = self._path.model, self._path.takedown, self._loads
        across, ends = loads.wind.on_ends if loads.has_wind else {}, self.ends
        needed, nothing = set(), np.zeros(len(self._cases))
        for beam in self._beams:
            load = self._combine(takedown.beams[beam].reactions)
            own = EndLoad(Carried([beam]), nothing, np.abs(load).max(axis=0))
            ends.setdefault(beam.mark, []).append(own)
            hangs = any(bar.joints or not bar.is_upright for bar in model.supports.ends[beam])
            if load.min() < -NO_PULL or hangs:
                needed.add(beam.mark)
        for column in self._columns:
            load = self._combine(takedown.point_load(column))
            ends.setdefault(column.mark, []).append(EndLoad(Carried([column]), load, nothing))
            if load.min() < -NO_PULL:
                needed.add(column.mark)
        for mark, carried, load in self._stud_pulls():
            ends.setdefault(mark, []).append(EndLoad(carried, load, nothing))
        for mark in dict.fromkeys([*ends, *across]):
            if mark in needed or model.marks[mark].design.connection:
                pairs = [(nothing, nothing), *(own[1:] for own in ends.get(mark, ()))]
                N, Q = np.transpose(pairs, (1, 0, 2))
                wind = loads.pressures * (across[mark][1].bending.shear if mark in across else 0)
                joints.add_end(mark, self._end(N.min(axis=0), np.hypot(Q.max(axis=0), wind), wind))
        standing = (column for column in self._columns if column.is_on_base)
        for mark, columns in grouped(standing, lambda bar: bar.mark).items():
            N = np.min([self._combine(takedown.point_load(bar)) for bar in columns], axis=0)
            Q = loads.pressures * max(_bending(self._on_upright(bar)).shear for bar in columns)
            joints.add_base(mark, self._end(np.minimum(N, 0), Q, nothing))

    def _end(self, N: Floats, Q: Floats, pull: Floats) -> EndForces:
        return EndForces(self._cases, N, Q, 0 * N, 0 * N, pull)

    def _stud_pulls(self) -> Iterator[tuple[str, Carried, Floats]]:
        """The least force in the studs that the wind may lift, where no hold-down takes it."""
        loads, model = self._loads, self._path.model
        least: list[tuple[str, Sequence[Bearer], Floats]] = [
            (p.type.stud, [p], loads.at_head[p].min(axis=0) * p.type.spacing) for p in model.panels
        ]
        posts = (post for layout in model.layouts for post in layout.posts)
        unheld = (post for post in posts if post.panels[0].type.hold_down is None)
        least += ((post.mark, [post], loads.axial[post].min(axis=0)) for post in unheld)
        for gable, parts in loads.wind.gables.items() if loads.has_wind else ():
            w = np.vstack([loads.on_studs(part, at_head=True) for part in parts])
            least.append((gable.mark or "", parts, w.min(axis=0) * gable.load.width))
        pulled = (own for own in least if own[2].min() < -NO_PULL)
        return ((mark, Carried(parts, at_head=(True,)), N) for mark, parts, N in pulled)

    def _on_upright(self, bar: Bar) -> WindLoad | None:
        return self._loads.wind.on_uprights[bar] if self._loads.has_wind else None

    def _demands(self, layout: Layout) -> Iterator[Demand]:
        loads = self._loads
        for panel in layout.panels:
            axial, span = loads.at_foot[panel] * panel.type.spacing, self._heads.of_studs(panel)
            carried = Carried([panel], loads.wind.on_studs(panel) if loads.has_wind else None)
            yield self._strut(panel.id, panel.type.stud, Role.STUD, span, axial, carried)
        for bar in layout.uprights:
            span, carried = self._heads.of_upright(bar), Carried([bar], self._on_upright(bar))
            yield self._strut(bar.id, bar.mark, bar.role, span, loads.axial[bar], carried)
        for bar in (bar for bar in layout.roof if bar.is_upright):
            span, axial = StudSpan(bar.length), self._combine(self._path.takedown.axial(bar))[None]
            yield self._strut(bar.id, bar.mark, bar.role, span, axial, Carried([bar]))
        yield from map(self._beam, (bar for bar in self._beams if bar.level is layout.level))

    def _wind_members(self) -> Iterator[Demand]:
        loads = self._loads
        if not loads.has_wind:
            return
        wind, unloaded = loads.wind, np.zeros((1, len(self._cases)))

        def member(
            span: WindSpan, role: Role, axial: Floats = unloaded, parts: Sequence[Bearer] = ()
        ) -> Demand:
            between = StudSpan(span.load.length, span.loose)
            carried = Carried(parts, span.load, (False, True))
            return self._strut(span.id, span.mark or "", role, between, axial, carried)

        for span in (span for span in (*wind.headers, *wind.sills) if span.mark):
            yield replace(member(span, Role.OTHER), called=_ROUND_AN_OPENING)
        yield from (replace(member(span, Role.BEAM), called=_WIND_BEAM) for span in wind.wind_beams)
        for gable, parts in wind.gables.items():
            w = [
                loads.on_studs(part, at_head=at_head) for part in parts for at_head in (False, True)
            ]
            yield member(gable, Role.STUD, np.vstack(w) * gable.load.width, parts)

    def _top_tracks(self) -> Iterator[Demand]:
        """One for each wall type. It lies flat, so the load between two studs bends it about y."""
        loads = self._loads
        if not any(kind.top_track for kind in self._path.model.block.wall_types.values()):
            return
        for name, parts in grouped(loads.loaded_heads, lambda part: part.wall.type_name).items():
            mark, p = parts[0].type.top_track, parts[0].type.spacing
            if mark is None:
                continue
            w = np.vstack([loads.on_studs(part, at_head=True) for part in parts])
            P = np.abs(w).max(axis=0) * p
            rows = [i for own in self._groups.values() for i in self._worst(own, P.tolist())]
            cases = [self._cases[i] for i in rows]
            forces = InternalForces.of(
                cases, My=simple_spans.central_moment(P[rows], p), Qx=P[rows]
            )
            track = part_name(name, "top_track", _TOP_TRACK.lowered, ":")
            self.carried[track] = Carried(parts, at_head=(True,), is_track=True)
            yield replace(self._demand(track, mark, Role.OTHER, p, forces), called=_TOP_TRACK)

    def _worst(self, rows: Sequence[int], sizes: Sequence[float]) -> Sequence[int]:
        return rows if self._path.context.all_cases else [max(rows, key=sizes.__getitem__)]

    def _strut(
        self, name: str, mark: str, role: Role, span: StudSpan, axial: Floats, carried: Carried
    ) -> Demand:
        """Pinned at both ends, under the greatest wind.

        `axial` has a row for each place that it may stand.
        """
        self.carried[name], wind = carried, _bending(carried.wind)
        most, pulls, rows = axial.max(axis=0).tolist(), (-axial.min(axis=0)).tolist(), []
        for (_, pressure), own in self._groups.items():
            M, Q = pressure * wind.moment, pressure * wind.shear
            # The wind may press or suck, and only one flange may be sheathed.
            bending = [(M, Q), (-M, Q)] if M else [(0, 0)]
            chosen = [(i, most[i]) for i in self._worst(own, most)]
            chosen += ((i, -pulls[i]) for i in self._worst(own, pulls) if pulls[i] > 0)
            rows += [
                (self._cases[i], N, M, Q) for i, N in dict.fromkeys(chosen) for M, Q in bending
            ]
        cases, N, Mx, Qy = zip(*rows, strict=True)
        forces = InternalForces.of(cases, N=N, Mx=Mx, Q=Qy)
        return replace(self._demand(name, mark, role, span.length, forces), rests_on=span.loose)

    def _beam(self, bar: Bar) -> Demand:
        """The greatest moment of each sign, taken together with the greatest shear and wind."""
        beam, loads = self._path.takedown.beams[bar], self._loads
        header = loads.wind.in_lintels.get(bar) if loads.has_wind else None
        moments = self._combine(beam.moments)
        shears = np.abs(self._combine(beam.shears)).max(axis=0)
        bearing = np.abs(self._combine(np.vstack([beam.reactions, beam.point_loads]))).max(axis=0)
        columns = np.column_stack(
            [
                moments.max(axis=0),
                moments.min(axis=0),
                shears,
                bearing,
                loads.pressures * bool(header),
            ]
        )
        rows = [
            _BeamRow(case, M, *others)
            for case, (most, least, *others) in zip(self._cases, columns.tolist(), strict=True)
            for M in [peak for peak in (most, least) if abs(peak) > _NO_MOMENT] or [0.0]
        ]
        cases, Mx, Q, R, W = zip(
            *(rows if self._path.context.all_cases else _undominated(rows)), strict=True
        )
        self.carried[bar.id] = carried = Carried([bar], header.load if header else None)
        My, Qx = np.outer(_bending(carried.wind), W)
        thrust = np.multiply(Q, np.sqrt(1 - stretch_of(bar) ** -2))
        forces = InternalForces.of(cases, N=thrust, Mx=Mx, My=My, Q=Q, Qx=Qx, R=R)
        demand = self._demand(bar.id, bar.mark, Role.BEAM, beam.unbraced * stretch_of(bar), forces)
        called = _LINTEL if isinstance(bar, Lintel) else None
        return replace(demand, rests_on=header.loose if header else (), called=called)

    def _demand(
        self, name: str, mark: str, role: Role, length: float, forces: InternalForces
    ) -> Demand:
        own = self._path.model.marks[mark]
        return Demand(own.design, name, own.role_as(role), length, forces, mark)


def _bending(wind: WindLoad | None) -> Bending:
    return wind.bending if wind else Bending()


def stretch_of(beam: Bar) -> float:
    """The length of a hip or valley rafter over that in plan."""
    return beam.length / dist(*beam.line) if beam.is_skew else 1.0


def _undominated(rows: Sequence[_BeamRow]) -> list[_BeamRow]:
    """Without those whose every force another of the same term and sign of moment exceeds."""
    kept: list[_BeamRow] = []
    for row in sorted(rows, key=lambda row: (-abs(row.M), -row.Q, -row.R, -row.pressure)):
        alike = (k for k in kept if k.case.term is row.case.term and k.M * row.M >= 0)
        if not any(k.Q >= row.Q and k.R >= row.R and k.pressure >= row.pressure for k in alike):
            kept.append(row)
    return sorted(kept, key=rows.index)
