"""The wind cases of a building, and the pressure of each on every piece of its outside."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from keiryo.analysis.loads.wind import Face, FacePressures, FrameWind
from keiryo.design.building.envelope import DeckPiece, WallPiece
from keiryo.design.building.geometry import Deck, Geometry
from keiryo.design.building.simple_beam import Vector
from keiryo.rules.loads.wind import INTERNAL, Enclosure, RoofForm, WindSurface

_LOW_SLOPE = 10.0


@dataclass(frozen=True, slots=True)
class WindCase:
    """The wind blows along `axis`, towards greater values if `sense` is +1."""

    name: str
    axis: int
    sense: int
    inner: float
    windward: int
    """Where a roof has two coefficients: 0 for the positive one, -1 for the negative."""
    leeward: int
    has_choice: bool


@dataclass(frozen=True, eq=False)
class WindLoads:
    """Pressures in N/m², one row a piece and one column a case, positive towards the surface."""

    frame: FrameWind
    cases: Sequence[WindCase]
    on_decks: Vector
    sideways: Vector
    """The same, for their horizontal part."""
    on_walls: Vector
    table: FacePressures


@dataclass(frozen=True, eq=False)
class Wind:
    frame: FrameWind
    geometry: Geometry
    enclosure: Enclosure

    def deck_cuts(self, deck: Deck, axis: int) -> list[float]:
        """Where along `axis` the coefficient of a deck changes."""
        low, high = deck.outline[axis] if deck.is_free else deck.bay[axis]
        depth = self._windward_depth(deck, axis)
        has_zones = deck.is_free or deck.slope < _LOW_SLOPE
        return [low + depth, high - depth] if has_zones else []

    def wall_cuts(self, axis: int) -> list[float]:
        low, high = self.geometry.bounds[axis]
        return [low + self._edge(axis), high - self._edge(axis)]

    def loads(self, decks: Sequence[DeckPiece], walls: Sequence[WallPiece]) -> WindLoads:
        """Of the possible cases, those that differ."""
        cases: list[WindCase] = []
        columns: list[tuple[float, ...]] = []
        sideways: list[list[float]] = []
        faces: list[Face] = []
        for axis, sense in product((0, 1), (1, -1)):
            on_decks = [self._deck_face(piece, axis, sense) for piece in decks]
            on_walls = [self._wall_face(piece, axis, sense) for piece in walls]
            faces += [face for face in (*on_walls, *on_decks) if face]
            outer = {face: self.frame.outer(face) for face in {*on_decks, *on_walls} if face}
            has_choice = any(len(values) > 1 for values in outer.values())
            distinct: dict[tuple[float, ...], WindCase] = {}
            for choice in product(INTERNAL[self.enclosure], (0, -1), (0, -1)):
                name = f"W{'XY'[axis]}{'+' if sense > 0 else '-'}{len(distinct) + 1}"
                case = WindCase(name, axis, sense, *choice, has_choice)
                column = (
                    *(
                        self._net(outer[face], face, piece, case) if face else 0.0
                        for piece, face in zip(decks, on_decks, strict=True)
                    ),
                    *(outer[face][0] - case.inner for face in on_walls),
                )
                distinct.setdefault(column, case)
            cases += distinct.values()
            columns += distinct
            sideways += [
                [
                    self._sideways(outer[face], face, piece, case) if face else 0.0
                    for piece, face in zip(decks, on_decks, strict=True)
                ]
                for case in distinct.values()
            ]
        table = self.frame.q * np.array(columns).T
        order = list(WindSurface)
        faces.sort(key=lambda face: (order.index(face.surface), face.z or 0))
        pressures = self.frame.pressures(faces, self.enclosure)
        normal, on_sides = table[: len(decks)], table[len(decks) :]
        pushing = self.frame.q * np.array(sideways).T
        return WindLoads(self.frame, cases, normal, pushing, on_sides, pressures)

    def _net(self, outer: Sequence[float], face: Face, piece: DeckPiece, case: WindCase) -> float:
        is_leeward = face.surface is WindSurface.FREE_LEEWARD
        above = outer[case.leeward if is_leeward else case.windward]
        if not face.surface.has_inside:
            return above
        if _downwind(piece.rectangle.centre, piece.deck.bay[case.axis], case.axis, case.sense) < 0:
            return above - self.frame.outer(self._windward_wall(piece.deck.z))[0]
        return above - case.inner

    def _sideways(
        self, outer: Sequence[float], face: Face, piece: DeckPiece, case: WindCase
    ) -> float:
        """What lifts the foot of a windward slope would also pull it into the wind."""
        if face.surface is WindSurface.WINDWARD_ROOF:
            return outer[case.windward] - case.inner
        return self._net(outer, face, piece, case)

    def _deck_face(self, piece: DeckPiece, axis: int, sense: int) -> Face | None:
        deck, centre = piece.deck, piece.rectangle.centre
        if not piece.exposed:
            return None
        across = bool(deck.slope) and axis == deck.fall
        extent = deck.outline[axis] if deck.is_free else deck.bay[axis]
        is_near = _downwind(centre, extent, axis, sense) < self._windward_depth(deck, axis)
        if deck.is_free:
            half = WindSurface.FREE_WINDWARD if is_near else WindSurface.FREE_LEEWARD
            return Face(half, deck.slope if across else 0.0, form=deck.form)
        if across and deck.downhill(centre) != sense:
            return Face(WindSurface.WINDWARD_ROOF, deck.slope)
        if across and (deck.form is RoofForm.GABLE or deck.slope >= _LOW_SLOPE):
            return Face(WindSurface.LEEWARD_ROOF, deck.slope)
        if deck.slope and not across:
            return Face(WindSurface.ROOF_ALONG_RIDGE)
        return Face(WindSurface.FLAT_ROOF_EDGE if is_near else WindSurface.FLAT_ROOF)

    def _wall_face(self, piece: WallPiece, axis: int, sense: int) -> Face:
        if piece.run.axis == axis:
            distance = _downwind(piece.run.centre, self.geometry.bounds[axis], axis, sense)
            is_near = distance < self._edge(axis)
            return Face(WindSurface.SIDE_WALL_EDGE if is_near else WindSurface.SIDE_WALL)
        if piece.side.outward == sense:
            return Face(WindSurface.LEEWARD_WALL)
        run, level = piece.side.run, piece.level
        tops = (level.surface(run.point(along)) for along in (*run.extent, *level.ridges(run)))
        return self._windward_wall(max(*tops, *piece.tops))

    def _windward_wall(self, z: float) -> Face:
        return Face(WindSurface.WINDWARD_WALL, z=round(self.geometry.base_height + z))

    def _windward_depth(self, deck: Deck, axis: int) -> float:
        if not deck.is_free:
            return self._edge(axis)
        half = deck.outline.size(axis) / 2
        return half if deck.slope and axis == deck.fall else max(half, self.frame.H)

    def _edge(self, axis: int) -> float:
        return self.frame.edge(self.geometry.bounds.size(1 - axis))


def _downwind(point: Sequence[float], extent: tuple[float, float], axis: int, sense: int) -> float:
    """How far `point` lies past the windward end of `extent`."""
    return point[axis] - extent[0] if sense > 0 else extent[1] - point[axis]
