"""The load cases of a building and their combinations, laid on its surfaces in N and mm."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import cos, radians, tan

import numpy as np

from keiryo.analysis.loads.site import in_heavy_snow
from keiryo.analysis.loads.wind import frame_wind
from keiryo.design.building.envelope import DeckPiece, WallPiece, deck_pieces, wall_pieces
from keiryo.design.building.geometry import Deck, Geometry
from keiryo.design.building.plan import SQUARE_METRE, Rectangle
from keiryo.design.building.simple_beam import Vector
from keiryo.design.building.surfaces import SurfaceLoads
from keiryo.design.building.wind import Wind, WindLoads
from keiryo.design.verdicts import Case
from keiryo.project.context import Context
from keiryo.rules.loads.combinations import COMPANION_SNOW, Combination, combinations
from keiryo.rules.loads.wind import Enclosure
from keiryo.rules.routes import Route

EARTHQUAKES = ("KX", "KY")


@dataclass(frozen=True, eq=False)
class DeckPatch:
    deck: Deck
    rectangle: Rectangle
    loads: Vector
    """One row a load case: the force along X, Y and Z on a mm² of plan."""
    weight: float
    """What the earthquake shakes, on a mm² of plan."""


@dataclass(frozen=True, eq=False)
class WallPatch:
    piece: WallPiece
    loads: Vector
    """One row a load case: the wind along X, Y and Z on a mm² of wall."""


@dataclass(frozen=True, eq=False)
class Actions:
    """The earthquake cases are empty here: their forces follow from the structure's weight."""

    cases: Sequence[str]
    combinations: Sequence[Combination]
    decks: Sequence[DeckPatch]
    walls: Sequence[WallPatch]
    wind: WindLoads

    def unit(self, case: str) -> Vector:
        """1 in that load case, and 0 in the others."""
        return np.array([name == case for name in self.cases], dtype=float)

    def combine(self, by_case: Vector) -> Vector:
        """Turns the last axis from load cases into combinations."""
        return by_case @ self._factors

    @cached_property
    def combined_cases(self) -> list[Case]:
        return [Case(combination.name, combination.term) for combination in self.combinations]

    def with_cases(self, names: Sequence[str]) -> "Actions":
        """With further load cases, which put nothing on the surfaces."""
        more = ((0, len(names)), (0, 0))
        return replace(
            self,
            cases=[*self.cases, *names],
            decks=[replace(patch, loads=np.pad(patch.loads, more)) for patch in self.decks],
            walls=[replace(patch, loads=np.pad(patch.loads, more)) for patch in self.walls],
        )

    @cached_property
    def lateral_parts(self) -> tuple[list[Case], Vector]:
        """The wind or earthquake of each combination, once whatever its sense; and its factors."""
        parts = {
            Case(case if abs(factor) == 1 else f"{abs(factor):.4g}{case}", combination.term): (
                abs(factor) * self.unit(case)
            )
            for combination in self.combinations
            for case, factor in combination.factors.items()
            if case[0] in "WK"
        }
        return list(parts), np.array(list(parts.values()))

    @cached_property
    def wall_pressure(self) -> float:
        """The greatest on any wall, inwards or outwards."""
        return float(np.abs(self.wind.on_walls).max(initial=0)) / SQUARE_METRE

    @cached_property
    def _factors(self) -> Vector:
        return np.array(
            [[c.factors.get(case, 0) for c in self.combinations] for case in self.cases]
        )


def lay_actions(
    context: Context, geometry: Geometry, surfaces: SurfaceLoads, enclosure: Enclosure, route: Route
) -> Actions:
    site = context.project.site
    frame = frame_wind(context.sheet(), site, geometry.height, geometry.eaves)
    wind = Wind(frame, geometry, enclosure)
    decks = [
        piece
        for deck in geometry.decks
        for piece in deck_pieces(geometry, deck, _cuts(deck, wind, surfaces))
    ]
    cuts = wind.wall_cuts(0), wind.wall_cuts(1)
    walls = [piece for level in geometry.levels for piece in wall_pieces(geometry, level, cuts)]
    pressures = wind.loads(decks, walls)

    present = {
        "G": True,
        "P": any(live.frame or live.floor for live in surfaces.live.values()),
        "S": any(snow.load for snow in surfaces.snow.values()),
    }
    heavy_snow = present["S"] and in_heavy_snow(context)
    gravity = [case for case, acts in present.items() if acts]
    cases = [*gravity, *(case.name for case in pressures.cases), *EARTHQUAKES]
    return Actions(
        cases,
        combinations(cases, heavy_snow=heavy_snow, extreme=route is Route.LIMIT_STRENGTH),
        [
            _deck_patch(piece, gravity, surfaces, _wind_forces(piece, *both), heavy_snow)
            for piece, *both in zip(decks, pressures.on_decks, pressures.sideways, strict=True)
        ],
        [
            _wall_patch(piece, len(gravity), pressure)
            for piece, pressure in zip(walls, pressures.on_walls, strict=True)
        ],
        pressures,
    )


def _cuts(deck: Deck, wind: Wind, surfaces: SurfaceLoads) -> tuple[list[float], list[float]]:
    added = [load.rectangle for load in surfaces.added_on(deck)]
    xs, ys = (
        [*wind.deck_cuts(deck, axis), *(edge for part in added for edge in part[axis])]
        for axis in (0, 1)
    )
    return xs, ys


def _wind_forces(piece: DeckPiece, pressure: Vector, sideways: Vector) -> Vector:
    """Along X, Y and Z on an area of plan; one row a wind case."""
    deck, forces = piece.deck, np.outer(pressure, (0, 0, -1.0))
    uphill = -deck.downhill(piece.rectangle.centre)
    forces[:, deck.fall] = sideways * uphill * tan(radians(deck.slope))
    return forces


def _deck_patch(
    piece: DeckPiece, gravity: Sequence[str], surfaces: SurfaceLoads, wind: Vector, heavy_snow: bool
) -> DeckPatch:
    deck, centre = piece.deck, piece.rectangle.centre
    added = (a.dead for a in surfaces.added_on(deck) if a.rectangle.contains(centre, 0))
    dead = sum(part.total for part in (surfaces.dead[deck], *added)) / cos(radians(deck.slope))
    live = surfaces.live.get(deck)
    snow = surfaces.snow[deck].load if piece.exposed else 0.0
    downwards = {"G": dead, "P": live.frame if live else 0.0, "S": snow}
    loads = np.vstack(
        [
            [(0, 0, -downwards[case]) for case in gravity],
            wind,
            np.zeros((len(EARTHQUAKES), 3)),
        ]
    )
    weight = dead + (live.seismic if live else 0) + COMPANION_SNOW * snow * heavy_snow
    return DeckPatch(deck, piece.rectangle, loads / SQUARE_METRE, weight / SQUARE_METRE)


def _wall_patch(piece: WallPiece, first_wind: int, wind: Vector) -> WallPatch:
    loads = np.zeros((first_wind + len(wind) + len(EARTHQUAKES), 3))
    loads[first_wind : first_wind + len(wind), 1 - piece.run.axis] = -piece.side.outward * wind
    return WallPatch(piece, loads / SQUARE_METRE)
