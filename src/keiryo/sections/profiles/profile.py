"""A section whose outline is given, and whose walls and bends are found."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np
import shapely
from shapely import Polygon
from shapely.affinity import affine_transform, translate

from keiryo.calc.errors import InputError
from keiryo.calc.text import Text
from keiryo.sections.geometry import Point
from keiryo.sections.joining import join
from keiryo.sections.names import GREATEST_SIZE, check_options
from keiryo.sections.outline import Loop
from keiryo.sections.places import refusal_at
from keiryo.sections.profiles.centre_lines import centre_lines, reach_of
from keiryo.sections.profiles.measures import (
    LEAST_SLENDERNESS,
    mean_thickness,
    rings_of,
    slenderness,
    thickest_place,
)
from keiryo.sections.profiles.saint_venant import torsion_constant
from keiryo.sections.section import Section, Shape
from keiryo.sections.supports import LEAST_CORNER
from keiryo.sections.symmetry import Symmetry, classify
from keiryo.sections.torsion import Torsion, thin_wall
from keiryo.sections.walls import WallGraph, distances

_CONCENTRIC = 0.15  # In thicknesses.
_SHARP = math.radians(25)
_MEASURING = 0.02

MOST_POINTS = 20_000
_LARGEST_LUMP = 0.15
"""Of the area: more metal than this in one place outside the walls is not a fillet or a bead."""
_WALLS_AREA = (0.7, 1.15)
_ASYMMETRY = 0.002

_TOO_MANY = Text(
    f"外形線の点が多すぎます（上限 {MOST_POINTS:,} 点）。",
    f"The outline has more than {MOST_POINTS:,} points.",
)
_TOO_LARGE = Text(
    "外形の大きさが 10000 mm を超えています。座標の単位を確認してください。",
    "The outline is more than 10000 mm across. Check the unit of its coordinates.",
)
_INVALID = Text(
    "{at} 付近で外形線が交差しているか、中空部が外周の外にあります。",
    "Near {at} the outline crosses itself, or a void lies outside it.",
)
_LUMP = Text(
    "{at} 付近は中実の塊で、板に分けられません。扱えるのは薄い板からなる断面です"
    "（中空部があれば、その線が閉じているか確認してください）。",
    "The metal around {at} is a solid lump that cannot be resolved into walls. A section must be"
    " thin-walled; if it is hollow there, check that the void is drawn and closed.",
)
_UNRESOLVED = Text(
    "{at} 付近の形を板に分けられません。その部分を簡略化するか、中心線で入力してください。",
    "The shape near {at} cannot be resolved into walls. Simplify it there, or give centre lines.",
)
_METHOD = Text(
    "外形線による断面の A、I、Z、J は外形から、Cw、せん断中心と板要素は、"
    "外形から求めた板（断面図に中心線を示す）から算定する。",
    "For a section given by its outline, A, I, Z and J are those of the outline. Cw, the shear"
    " centre and the plates are those of the walls found in it, as the drawing shows them.",
)
_THINNED_APART = Text(
    "板厚の低減率 {factor:g} では、薄い板がなくなってしまいます。",
    "A thickness factor of {factor:g} leaves nothing of the thinnest walls.",
)


@dataclass(frozen=True)
class Profile(Section):
    """A, I, Z and J are the outline's; the walls give Cw, the shear centre and the plates."""

    least_radius: float = 0.0

    @property
    def inner_radius(self) -> float:
        return self.least_radius

    @cached_property
    def symmetry(self) -> Symmetry:
        metal = translate(_polygon(self.boundary), -self.elastic.cx, -self.elastic.cy)

        def matches(turn: complex, mirrored: bool) -> bool:
            flip = -1 if mirrored else 1
            matrix = turn.real, -flip * turn.imag, turn.imag, flip * turn.real, 0, 0
            image = affine_transform(metal, matrix)
            return bool(metal.symmetric_difference(image).area < _ASYMMETRY * metal.area)

        return classify(matches, self.elastic.theta)

    @cached_property
    def _torsion(self) -> Torsion:
        of_walls = thin_wall(self.walls, (self.elastic.cx, self.elastic.cy))
        return replace(of_walls, J=torsion_constant(_polygon(self.boundary)))


def from_outline(
    name: str, rings: Sequence[Sequence[Point]], thickness_factor: float = 1.0
) -> Profile:
    """`rings` are the outer boundary and then each void. The section keeps their coordinates.

    `thickness_factor` thins the walls about their centre lines.
    """
    check_options(None, thickness_factor)
    metal, walls, radius = _resolved(tuple(map(tuple, rings)))
    if thickness_factor != 1:
        metal = _thinned(metal, thickness_factor)
        thicknesses = tuple(round(t * thickness_factor, 9) for t in walls.thicknesses)
        gain = (max(walls.thicknesses) - max(thicknesses)) / 2
        bend = None if walls.radius is None else walls.radius + gain
        walls = replace(walls, thicknesses=thicknesses, radius=bend)
    boundary = tuple(rings_of(metal))
    return Profile(
        name,
        Shape.FREE,
        walls,
        (),
        thickness_factor,
        notes=(_METHOD,),
        boundary=boundary,
        least_radius=radius,
    )


def _polygon(rings: Sequence[Loop]) -> Polygon:
    outer, *voids = (np.array(ring) for ring in rings)
    return Polygon(outer, voids)


@lru_cache(maxsize=64)
def _resolved(rings: tuple[tuple[Point, ...], ...]) -> tuple[Polygon, WallGraph, float]:
    metal = _valid(rings)
    if slenderness(metal) < LEAST_SLENDERNESS:
        raise refusal_at(_LUMP, thickest_place(metal))
    lines = centre_lines(metal)
    if not lines:
        raise refusal_at(_LUMP, thickest_place(metal))
    walls, radius = _with_bends(metal, join(lines, thinner_counts=True))
    _check_connection(metal, walls)
    _check_cover(metal, walls)
    return metal, walls, radius


def _valid(rings: tuple[tuple[Point, ...], ...]) -> Polygon:
    metal = _polygon(rings)
    if np.ptp(shapely.get_coordinates(metal), axis=0).max() > GREATEST_SIZE:
        raise InputError(_TOO_LARGE)
    if not metal.is_valid:
        x, y = shapely.is_valid_reason(metal).partition("[")[2].rstrip("]").split()
        raise refusal_at(_INVALID, (float(x), float(y)))
    # Points that merely divide a straight side, or nearly repeat, would give slivers.
    simple = metal.simplify(3e-4 * mean_thickness(metal))
    assert isinstance(simple, Polygon)
    if shapely.get_num_coordinates(simple) > MOST_POINTS:
        raise InputError(_TOO_MANY)
    return simple


def _check_connection(metal: Polygon, walls: WallGraph) -> None:
    """The walls are one piece, and close no cell that the outline leaves open."""
    reached = distances(walls, {0: 0.0}, math.inf, set())
    for node, point in enumerate(walls.nodes):
        if node not in reached:
            raise refusal_at(_UNRESOLVED, point)
    cells = shapely.polygonize(shapely.linestrings(np.array(walls.nodes)[np.array(walls.segments)]))
    voids = [Polygon(ring) for ring in metal.interiors]
    for cell in shapely.get_parts(cells):
        is_hollow = (cell - metal).area > mean_thickness(metal) ** 2
        if is_hollow and not shapely.intersects(cell, voids).any():
            raise refusal_at(_UNRESOLVED, thickest_place(cell))


def _check_cover(metal: Polygon, walls: WallGraph) -> None:
    """The walls account for the metal, but for fillets, beads and serrations."""
    lines = shapely.linestrings(np.array(walls.nodes)[np.array(walls.segments)])
    t = np.array(walls.thicknesses)
    covered = shapely.union_all(shapely.buffer(lines, 0.6 * t, cap_style="square"))
    lump = max(shapely.get_parts(metal - covered), key=lambda part: part.area)
    if lump.area > _LARGEST_LUMP * metal.area:
        raise refusal_at(_LUMP, thickest_place(lump))
    share = Section("", Shape.FREE, walls).elastic.A / metal.area
    if not _WALLS_AREA[0] < share < _WALLS_AREA[1]:
        raise refusal_at(_UNRESOLVED, thickest_place(metal))


def _thinned(metal: Polygon, factor: float) -> Polygon:
    thinner = metal.buffer((factor - 1) * mean_thickness(metal) / 2, join_style="mitre")
    if not isinstance(thinner, Polygon) or len(thinner.interiors) != len(metal.interiors):
        raise InputError(_THINNED_APART.format(factor=factor))
    return thinner


def _with_bends(metal: Polygon, walls: WallGraph) -> tuple[WallGraph, float]:
    """The walls, bent if every corner is a bend, and the least inner radius of the outline.

    Walls have one radius. The least leaves the widest plates, which is the safe side.
    """
    t = max(walls.thicknesses)
    corners = replace(walls, radius=0.0).bends
    radii = [_bend_radius(metal, walls, fan) for fan in walls.fans if fan[0] in corners]
    if radii and None not in radii:
        radius = _nominal(min(r for r in radii if r is not None), t)
        bent = replace(walls, radius=radius)
        rays = enumerate(bent.rays)
        if all(bent.setback(i) + bent.setback(i ^ 1) <= ray.length for i, ray in rays):
            return bent, radius
    return walls, _nominal(_least_inner_radius(metal), t)


def _nominal(radius: float, t: float) -> float:
    """The law asks for a radius of t, and an arc drawn as chords measures a little less."""
    return t if abs(radius - t) < _MEASURING * t else max(round(radius, 2), 0.0)


def _bend_radius(metal: Polygon, walls: WallGraph, fan: tuple[int, ...]) -> float | None:
    """The inner radius, if the two faces are concentric at this corner."""
    if abs(walls.turn(*fan)) < LEAST_CORNER:  # The chord of a wide bend.
        return None
    first, second = (walls.rays[ray] for ray in fan)
    bisector = cmath.rect(1, first.heading) + cmath.rect(1, second.heading)
    inward, t = bisector / abs(bisector), first.thickness
    secant = 1 / math.cos(walls.turn(*fan) / 2)
    # From where the outer faces would meet, each face is met later by (secant − 1) its radius.
    apex = complex(*walls.nodes[first.tail]) - inward * t / 2 * secant
    faces = [d - _MEASURING * t for d in reach_of(metal, apex - inward * _MEASURING * t, inward)]
    if len(faces) < 2:
        return None
    outer, inner = faces[0] / (secant - 1), (faces[1] - t * secant) / (secant - 1)
    return inner if abs(outer - inner - t) < _CONCENTRIC * t else None


def _least_inner_radius(metal: Polygon) -> float:
    radii = [math.inf]
    for ring in shapely.get_rings(shapely.orient_polygons(metal)):
        after = np.diff(shapely.get_coordinates(ring) @ (1, 1j))
        before = np.roll(after, 1)
        turn = -np.angle(after / before)
        inner = turn > 1e-3
        chord = (abs(before) + abs(after))[inner] / 2
        radii += np.where(turn[inner] > _SHARP, 0, chord / (2 * np.sin(turn[inner] / 2))).tolist()
    return min(radii) if len(radii) > 1 else 0.0
