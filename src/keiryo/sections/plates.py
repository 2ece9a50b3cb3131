"""The flat elements of a section, as the rules for local buckling see them."""

import math
from dataclasses import dataclass, field

from keiryo.calc.choice import Choice
from keiryo.sections.geometry import Point, along
from keiryo.sections.outline import LEFT, RIGHT, face_start
from keiryo.sections.supports import RayRun, find_runs
from keiryo.sections.walls import WallGraph

_LEAST_FACETS = 24
_LEAST_WIDTH = 1e-3  # The rules divide by a width, even where the corners leave none.
_UPRIGHT = math.cos(math.radians(40))
_LEVEL = math.sin(math.radians(20))


class EdgeSupport(Choice):
    BOTH_EDGES = "both-edges", "二縁支持"
    ONE_FREE = "one-free", "一縁支持・他縁自由"
    ROUND = "round", "円形管"


class PlateKind(Choice):
    WEB = "web", "ウェブ"
    FLANGE = "flange", "フランジ"
    LIP = "lip", "リップ"
    LEG = "leg", "脚"
    OTHER = "other", "その他"


@dataclass(frozen=True, slots=True)
class Plate:
    """One element between supports; `start` and `end` bound its flat part on the centre line.

    An outstand starts at its supported edge. A plate that is kinked or stepped has its developed
    width and its least thickness. A round tube is one plate, whose `flat_width` is its mean
    circumference and whose `outer_width` is its outer diameter.
    """

    start: Point
    end: Point
    thickness: float
    flat_width: float
    outer_width: float
    support: EdgeSupport
    kind: PlateKind
    rays: tuple[int, ...] = field(repr=False)
    """Its course through the walls."""
    inset: float = field(repr=False)
    """From the first node of that course to `start`."""

    @property
    def middle(self) -> Point:
        return (self.start[0] + self.end[0]) / 2, (self.start[1] + self.end[1]) / 2


def find_plates(
    walls: WallGraph, depth: float, *, judge_stiffeners: bool, judge_flats: bool = True
) -> tuple[Plate, ...]:
    if is_round(walls):
        return (_ring(walls),)
    runs = find_runs(walls, judge_stiffeners=judge_stiffeners, judge_flats=judge_flats)
    runs = [run.reversed() if run.held == (False, True) else run for run in runs]
    is_angle = len(runs) == 2 and not any(all(run.held) for run in runs)
    return tuple(_plate(walls, run, depth, is_angle) for run in runs)


def is_round(walls: WallGraph) -> bool:
    """Whether the walls are one circle of one thickness, drawn as many facets."""
    count = len(walls.nodes)
    if count < _LEAST_FACETS or any(len(fan) != 2 for fan in walls.fans):
        return False
    xs, ys = zip(*walls.nodes, strict=True)
    centre = (min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2
    radii = [math.dist(node, centre) for node in walls.nodes]
    longest = max(ray.length for ray in walls.rays)
    fine = longest <= 1.01 * math.tau * max(radii) / _LEAST_FACETS
    return fine and max(radii) < 1.01 * min(radii) and len(set(walls.thicknesses)) == 1


def _ring(walls: WallGraph) -> Plate:
    rays = [0]
    while onward := walls.beside(rays[-1] ^ 1, LEFT):
        rays.append(onward)
    t, start = walls.thicknesses[0], walls.nodes[walls.rays[0].tail]
    diameter = max(math.dist(start, node) for node in walls.nodes)
    width = sum(walls.rays[ray].length for ray in rays)
    return Plate(
        start, start, t, width, diameter + t, EdgeSupport.ROUND, PlateKind.OTHER, tuple(rays), 0.0
    )


def _margins(walls: WallGraph, ray: int) -> tuple[float, float]:
    """From a ray's node: inwards to the flat part, and outwards to the outer face."""
    if bend := walls.bends.get(ray):
        mitre = math.tan(min(abs(bend.sweep), math.pi / 2) / 2)
        return walls.setback(ray), walls.rays[ray].thickness / 2 * mitre
    near, far = sorted(face_start(walls, ray, side) for side in (LEFT, RIGHT))
    return near if near > 1e-6 else max(far, 0.0), abs(near)


def _plate(walls: WallGraph, run: RayRun, depth: float, is_angle: bool) -> Plate:
    first, last = walls.rays[run.rays[0]], walls.rays[run.rays[-1] ^ 1]
    inset, before = _margins(walls, run.rays[0])
    end_inset, after = _margins(walls, run.rays[-1] ^ 1)
    # An edge that is not held counts right out to its corner.
    inset, end_inset = inset * run.held[0], end_inset * run.held[1]
    length = sum(walls.rays[ray].length for ray in run.rays)
    start = along(walls.nodes[first.tail], first.heading, inset)
    end = along(walls.nodes[last.tail], last.heading, end_inset)
    rise = abs(walls.nodes[first.tail][1] - walls.nodes[last.tail][1])
    outer = length + before + after
    held = all(run.held)
    return Plate(
        start=(round(start[0], 9) + 0.0, round(start[1], 9) + 0.0),
        end=(round(end[0], 9) + 0.0, round(end[1], 9) + 0.0),
        thickness=min(walls.rays[ray].thickness for ray in run.rays),
        flat_width=max(round(length - inset - end_inset, 9), _LEAST_WIDTH),
        outer_width=round(outer, 9),
        support=EdgeSupport.BOTH_EDGES if held else EdgeSupport.ONE_FREE,
        kind=PlateKind.LEG if is_angle else _kind(rise / length, outer / depth, held),
        rays=run.rays,
        inset=inset,
    )


def _kind(steepness: float, share_of_depth: float, held: bool) -> PlateKind:
    if steepness < _LEVEL:
        return PlateKind.FLANGE
    if steepness > _UPRIGHT and share_of_depth >= (1 / 3 if held else 1 / 2):
        return PlateKind.WEB
    return PlateKind.OTHER if held else PlateKind.LIP
