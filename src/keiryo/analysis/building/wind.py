"""The wind cases of a building, and the pressure of each on every piece of its outside."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np

from keiryo.analysis.building.projections import towards
from keiryo.analysis.loads.wind import Eaves, FacePressures, FrameWind, WindFace
from keiryo.calc.grouping import grouped
from keiryo.frame.model import Floats
from keiryo.model import (
    BuildingModel,
    Deck,
    Face,
    Interval,
    Layout,
    Plan,
    WallFace,
    headers,
    merged,
    within,
)
from keiryo.project.context import Context
from keiryo.rules.building_loads import OPEN_SIDED, WIDEST_WINDOW
from keiryo.rules.loads.cases import AXES, Kind, LoadCase, wind_name
from keiryo.rules.loads.wind import INTERNAL, Enclosure, RoofForm, WindSurface

_LOW_SLOPE = 10.0


class Cell(NamedTuple):
    """A convex part of a face, on which every load is even."""

    deck: Deck
    face: Face
    plan: Plan
    is_exposed: bool
    """To snow and wind."""


class RoofZone(NamedTuple):
    """Of a cell to one direction of wind."""

    zone: WindFace
    beneath: WindFace | None = None
    """The wall that presses on it from below, if it is windward eaves."""


@dataclass(frozen=True, slots=True, eq=False)
class WindCase:
    """The wind blows along `axis`, in the sense of its `case`."""

    case: LoadCase
    axis: int
    inner: float
    windward: int
    """Where a roof has two coefficients: 0 for the positive one, -1 for the negative."""
    leeward: int
    has_choice: bool
    on_decks: Sequence[RoofZone | None]
    on_walls: Sequence[WindFace]
    """The zone of each piece."""


@dataclass(frozen=True, eq=False)
class WindLoads:
    """Pressures in N/m², one row a piece and one column a case, positive towards the surface."""

    frame: FrameWind
    enclosure: Enclosure
    cases: Sequence[WindCase]
    on_decks: Floats
    sideways: Floats
    """The same, for their horizontal part."""
    on_walls: Floats
    table: FacePressures
    edges: Sequence[float]
    """The depth of the windward zone, under wind along X and along Y."""

    @property
    def worst_wall(self) -> int:
        """The row of `table` with the greatest pressure on a wall, inwards or outwards."""
        walls = {zone for case in self.cases for zone in case.on_walls}
        rows = (row for row, face in enumerate(self.table.faces) if face in walls)
        return max(rows, key=lambda row: abs(self.table.sheet.value("W", row)))


@dataclass(frozen=True, eq=False)
class WindZones:
    """Tells which coefficient acts where."""

    frame: FrameWind
    model: BuildingModel
    enclosure: Enclosure

    def deck_cuts(self, deck: Deck, axis: int) -> list[float]:
        """Where along `axis` the coefficient of a deck changes."""
        if not self.model.is_exposed(deck) or not (deck.is_free or deck.slope < _LOW_SLOPE):
            return []
        chords = (deck.outline if deck.is_free else deck.bay).all_chords(axis)
        depths = ((chord, self._windward_depth(deck, axis, chord)) for chord in chords)
        return [cut for (low, high), depth in depths for cut in (low + depth, high - depth)]

    def wall_cuts(self, axis: int) -> list[float]:
        low, high = self.model.footprint.bounds[axis]
        return [low + self._edges[axis], high - self._edges[axis]]

    def loads(self, cells: Sequence[Cell], walls: Sequence[WallFace]) -> WindLoads:
        """Of the possible cases, those that differ."""
        cases: list[WindCase] = []
        columns: list[tuple[float, ...]] = []
        sideways: list[list[float]] = []
        zones: list[WindFace] = []
        eaves: list[Eaves] = []
        for axis, sense in product((0, 1), (1, -1)):
            on_decks = [self._exposure(cell, axis, sense) for cell in cells]
            on_walls = [self._wall_zone(wall, axis, sense) for wall in walls]
            own = [*on_walls, *(each.zone for each in on_decks if each)]
            outer = {zone: self.frame.outer(zone) for zone in own}
            has_choice = any(len(values) > 1 for values in outer.values())
            distinct: dict[tuple[float, ...], WindCase] = {}
            for choice in product(INTERNAL[self.enclosure], (0, -1), (0, -1)):
                name = wind_name(towards(axis, sense), len(distinct) + 1)
                case = LoadCase(name, Kind.WIND, AXES[axis], sense)
                wind = WindCase(case, axis, *choice, has_choice, on_decks, on_walls)
                net = {
                    each: self._net(each, outer[each.zone], wind) for each in {*on_decks} if each
                }
                pairs = [net[each] if each else (0.0, 0.0) for each in on_decks]
                column = *(p for p, _ in pairs), *(outer[z][0] - wind.inner for z in on_walls)
                if distinct.setdefault(column, wind) is wind:
                    sideways.append([push for _, push in pairs])
            zones += outer
            eaves += (own for each in dict.fromkeys(on_decks) if each for own in self._eaves(each))
            cases += distinct.values()
            columns += distinct
        normal, on_sides = np.split(self.frame.q * np.array(columns).T, [len(cells)])
        zones.sort(key=lambda zone: (list(WindSurface).index(zone.surface), zone.z or 0))
        table = self.frame.pressures(zones, self.enclosure, eaves)
        pressures = normal, self.frame.q * np.array(sideways).T, on_sides
        return WindLoads(self.frame, self.enclosure, cases, *pressures, table, self._edges)

    def _net(self, each: RoofZone, outer: Sequence[float], wind: WindCase) -> tuple[float, float]:
        """The coefficient, and that for the horizontal part.

        What lifts the foot of a windward slope would also pull it into the wind.
        """
        surface = each.zone.surface
        above = outer[wind.leeward if surface is WindSurface.FREE_LEEWARD else wind.windward]
        plain = above - wind.inner * surface.has_inside
        net = self.frame.on_eaves(each.zone, above, each.beneath).Cf if each.beneath else plain
        return net, plain if surface is WindSurface.WINDWARD_ROOF else net

    def _eaves(self, each: RoofZone) -> list[Eaves]:
        if (wall := each.beneath) is None:
            return []
        return [self.frame.on_eaves(each.zone, Cpe, wall) for Cpe in self.frame.outer(each.zone)]

    def _exposure(self, cell: Cell, axis: int, sense: int) -> RoofZone | None:
        deck, face, centre = cell.deck, cell.face, cell.plan.centre
        if not cell.is_exposed:
            return None
        across = bool(face.slope) and axis == face.fall
        chord = deck.chord(centre, axis).extent
        if deck.is_free:
            chords = deck.outline.chords(axis, centre[1 - axis])
            chord = next(own for own in chords if within(centre[axis], own))
        distance = _downwind(centre[axis], chord, sense)
        is_near = distance < self._windward_depth(deck, axis, chord)
        if deck.is_free:
            half = WindSurface.FREE_WINDWARD if is_near else WindSurface.FREE_LEEWARD
            wall = self._windward_wall(deck.top) if self.model.is_against_wall(deck) else None
            return RoofZone(WindFace(half, face.slope if across else 0.0, form=deck.form), wall)
        if across and face.downhill != sense:
            zone = WindFace(WindSurface.WINDWARD_ROOF, face.slope)
        elif across and (deck.form is not RoofForm.MONO_PITCH or face.slope >= _LOW_SLOPE):
            zone = WindFace(WindSurface.LEEWARD_ROOF, face.slope)
        elif face.slope and not across:
            zone = WindFace(WindSurface.ROOF_ALONG_RIDGE)
        else:
            zone = WindFace(WindSurface.FLAT_ROOF_EDGE if is_near else WindSurface.FLAT_ROOF)
        return RoofZone(zone, self._windward_wall(deck.z) if distance < 0 else None)

    def _wall_zone(self, wall: WallFace, axis: int, sense: int) -> WindFace:
        if wall.segment.axis == axis:
            bounds = self.model.footprint.bounds[axis]
            is_near = _downwind(wall.segment.centre[axis], bounds, sense) < self._edges[axis]
            return WindFace(WindSurface.SIDE_WALL_EDGE if is_near else WindSurface.SIDE_WALL)
        if wall.side.outward == sense:
            return WindFace(WindSurface.LEEWARD_WALL)
        side, level = wall.side.segment, wall.level
        tops = (level.surface(side.point(along)) for along in (*side.extent, *level.ridges(side)))
        return self._windward_wall(max(*tops, *wall.tops))

    def _windward_wall(self, z: float) -> WindFace:
        return WindFace(WindSurface.WINDWARD_WALL, z=round(self.model.base_height + z))

    def _windward_depth(self, deck: Deck, axis: int, chord: Interval) -> float:
        if not deck.is_free:
            return self._edges[axis]
        half = (chord[1] - chord[0]) / 2
        return half if deck.falls(axis) else max(half, self.frame.H)

    @cached_property
    def _edges(self) -> list[float]:
        return [self.frame.edge(self.model.footprint.size(1 - axis)) for axis in (0, 1)]


def enclosure_of(context: Context, model: BuildingModel) -> Enclosure:
    if not any(deck.encloses for deck in model.decks):
        return Enclosure.FREE_STANDING
    is_open = model.block.open_sided
    if not model.panels or max(map(_widest_opening, model.layouts)) > WIDEST_WINDOW:
        is_open = context.assume(OPEN_SIDED, model.block)
    return Enclosure.OPEN if is_open else Enclosure.CLOSED


def _widest_opening(layout: Layout) -> float:
    """In its outer walls, whether that is typed as an opening or as a beam between two walls."""
    beams = (beam.segment for beam in layout.beams if not layout.stands_outside(beam.segment))
    lines = grouped(filter(layout.is_exposed, beams), lambda segment: segment.line).values()
    gaps = (gap for own in lines for gap in merged(segment.extent for segment in own))
    shutters = (header.extent for header in headers(layout.members))
    return max((end - start for start, end in (*gaps, *shutters)), default=0)


def _downwind(along: float, extent: Interval, sense: int) -> float:
    """How far a point lies past the windward end of `extent`."""
    return along - extent[0] if sense > 0 else extent[1] - along
