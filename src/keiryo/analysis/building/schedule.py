"""The vertical loads on every wall, beam and upright, with twins in one row."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from keiryo.analysis.building.arrivals import Arrival, LoadsOnParts, extent_of
from keiryo.analysis.building.load_cases import DEAD
from keiryo.analysis.building.load_path import LoadPath
from keiryo.analysis.building.make_up import Itemiser, LoadTerm, MakeUp, RowKind, RowName
from keiryo.analysis.frame import FORCES, diagrams
from keiryo.calc.grouping import grouped
from keiryo.frame.model import Floats
from keiryo.model import Bar, Bearer, Interval, Layout, Level, Panel, middle, stations, within
from keiryo.rules.members import Role


class LoadPlace(NamedTuple):
    part: Bearer
    at: Interval | None = None
    """From its start, unless it is all of it. A load that tapers rises from first to second."""
    is_under: bool = False
    """On the floor of a lintel's opening."""


@dataclass(eq=False)
class ScheduleRow:
    code: RowName
    level: Level
    load: MakeUp
    span: float | None = None
    """Of a beam."""
    places: list[LoadPlace] = field(default_factory=list)


class Schedule:
    """For design, without the overturning of shear walls. Rows are from the top down."""

    def __init__(self, path: LoadPath) -> None:
        self._arrivals = LoadsOnParts(path)
        self._items = Itemiser(path.actions, self._code_of)
        self.rows: dict[RowKind, list[ScheduleRow]] = {kind: [] for kind in RowKind}
        self._twins: dict[Hashable, ScheduleRow] = {}
        self._lines: dict[tuple[Bearer, bool], list[tuple[Interval, RowName, bool]]] = {}
        """The stretches of each part, and whether each lies against the way of its row."""
        self._handed: dict[Bar, list[RowName | None]] = {}
        """By each seat of a beam, or by the foot of an upright."""
        for layout in reversed(path.model.layouts):
            self._add_storey(layout)

    def __getitem__(self, code: RowName) -> ScheduleRow:
        return self.rows[code.kind][code.number - 1]

    def is_evenly_loaded(self, row: ScheduleRow) -> bool:
        """Whether a beam has one even load from seat to seat, and no other."""
        match row.load.terms:
            case [LoadTerm(name=RowName() as code, at=(0, end))]:
                return end == row.span and not self[code].load.tapers
        return False

    def _add_storey(self, layout: Layout) -> None:
        bars = [bar for bar in (*layout.roof, *layout.members) if bar.role is not Role.BRACE]
        parts: list[Bearer] = [*layout.panels, *bars]
        for part in parts:
            self._add_lines(LoadPlace(part), self._arrivals.on(part))
        for lintel in (bar for bar in layout.beams if bar.wall):
            self._add_lines(LoadPlace(lintel, is_under=True), self._arrivals.under(lintel))
        for bar in (*bars, *layout.posts):
            if bar.joints:
                self._add_points(bar)
            else:
                self._hands_down(bar)

    def _add_lines(self, place: LoadPlace, arrivals: Sequence[Arrival]) -> None:
        part, found = place.part, []
        whole = extent_of(part)
        for extent, load in self._stretches(whole, [a for a in arrivals if not a.is_point]):
            falls = bool(np.diff(load.gravity.sum(axis=1)).round(6) < 0)
            at = (extent[0] - whole[0], extent[1] - whole[0])[:: -1 if falls else 1]
            own = place._replace(at=None if extent == whole and not falls else (at[0], at[1]))
            if code := self._enter(RowKind.LINE, own, load.reversed() if falls else load):
                found.append((extent, code, falls))
        self._lines[part, place.is_under] = found

    def _stretches(
        self, whole: Interval, arrivals: Sequence[Arrival]
    ) -> list[tuple[Interval, MakeUp]]:
        """Along each, every term of the gravity loads is even or straight."""
        found: list[tuple[Interval, MakeUp]] = []
        for extent in pairwise(stations((at for a in arrivals for at in a.extent), whole)):
            here = [a.within(extent) for a in arrivals if within(middle(extent), a.extent, 0)]
            if not here:
                continue
            load = self._items.make_up(here)
            if found and found[-1][0][1] == extent[0]:
                (start, joint), before = found[-1]
                if joined := before.continued(load, (joint - start) / (extent[1] - start)):
                    found[-1] = (start, extent[1]), joined
                    continue
            found.append((extent, load))
        return found

    def _points(self, bar: Bar) -> Iterator[tuple[float, list[Arrival]]]:
        points = (each for each in self._arrivals.on(bar) if each.is_point)
        yield from sorted(grouped(points, lambda each: round(each.extent[0])).items())

    def _add_points(self, member: Bar) -> None:
        """Of a frame, whose forces the solver finds."""
        for at, own in self._points(member):
            along = at - extent_of(member)[0]
            self._enter(RowKind.POINT, LoadPlace(member, (along, along)), self._items.make_up(own))

    def _hands_down(self, bar: Bar) -> list[RowName | None]:
        if bar not in self._handed:
            self._handed[bar] = [self._add_upright(bar)] if bar.is_upright else self._add_beam(bar)
        return self._handed[bar]

    def _add_upright(self, upright: Bar) -> RowName | None:
        if not (arrivals := self._arrivals.on(upright)):
            return None
        return self._enter(RowKind.POINT, LoadPlace(upright), self._items.make_up(arrivals))

    def _add_beam(self, beam: Bar) -> list[RowName | None]:
        """Each reaction with the loads as they lie from its own seat, so that mirrors are twins."""
        terms = [
            LoadTerm(code, at=extent[::-1] if falls else extent)
            for extent, code, falls in self._lines[beam, False]
        ]
        for at, own in self._points(beam):
            terms += (term._replace(at=(at, at)) for term in self._items.terms(own))
        (near, far), loads = beam.seats_along, []
        for seat, way, each in zip(
            (near, far), (1, -1), self._arrivals.reactions(beam), strict=True
        ):
            whole = Arrival(beam, (seat, seat), np.array([each.force] * 2))
            seen = _in_order([self._from_seat(term, seat, way) for term in terms])
            loads.append((seat - beam.extent[0], self._items.make_up([whole], seen)))
        are_alike = loads[0][1].key == loads[1][1].key
        return [
            self._enter(
                RowKind.REACTION, LoadPlace(beam, None if are_alike else (at, at)), load, far - near
            )
            for at, load in loads
        ]

    def _from_seat(self, term: LoadTerm, seat: float, way: int) -> LoadTerm:
        assert term.at is not None
        start, end = (way * (at - seat) for at in term.at)
        if isinstance(code := term.name, RowName) and not self[code].load.tapers:
            start, end = sorted((start, end))
        return term._replace(at=(start, end))

    def _enter(
        self, kind: RowKind, place: LoadPlace, load: MakeUp, span: float | None = None
    ) -> RowName | None:
        if load.is_nothing:
            return None
        level, rows = place.part.level, self.rows[kind]
        key = kind, level, span and round(span), load.key
        if key not in self._twins:
            rows.append(ScheduleRow(RowName(kind, len(rows) + 1), level, load, span))
        row = self._twins.setdefault(key, rows[-1])
        row.load = row.load.with_winds_of(load)
        row.places += [place] * (place not in row.places[-1:])
        return row.code

    def _code_of(self, arrival: Arrival) -> RowName | None:
        source = arrival.source
        assert isinstance(source, Bar | Panel)
        if not arrival.is_point:
            stretches = self._lines[source, isinstance(source, Bar)]
            at = middle(arrival.extent)
            return next((code for extent, code, _ in stretches if within(at, extent, 0)), None)
        assert isinstance(source, Bar)
        assert arrival.at is not None
        codes = self._hands_down(source)
        return codes[0 if source.is_upright else source.seats.index(arrival.at[:2])]


def column_thrusts(path: LoadPath) -> dict[Bar, Floats]:
    """For design, by load case: the compression at the foot of each column of a frame."""
    layouts = reversed(path.model.layouts)
    columns = [bar for layout in layouts for bar in layout.frame if bar.role is Role.COLUMN]
    if not columns:
        return {}
    analysis = path.lateral.analysis
    alone = analysis.added_by([{case: 1.0} for case in analysis.cases], DEAD.name)
    found, members = diagrams(analysis, alone, 1), analysis.structure.members
    feet = found.first[[members[bar.id] for bar in columns]]
    return dict(zip(columns, found.forces[:, feet, FORCES.index("N")].T, strict=True))


def _in_order(terms: Sequence[LoadTerm]) -> list[LoadTerm]:
    """Line loads, and then point loads, each from the seat on."""
    return sorted(terms, key=lambda term: (len(set(term.at or ())) == 1, min(term.at or (0,))))
