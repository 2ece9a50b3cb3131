"""From a section to strips."""

from functools import lru_cache
from math import ceil, tau

import numpy as np

from keiryo.buckling.arrays import Integers
from keiryo.buckling.mesh import Mesh, default_strips, numbered, subdivided
from keiryo.calc.errors import InputError
from keiryo.calc.text import Text
from keiryo.sections.geometry import Arc, Point, along
from keiryo.sections.plates import PlateKind, is_round
from keiryo.sections.section import Section, Shape
from keiryo.sections.walls import WallGraph, strip

SCREW_ROW = 10.0
"""The slip stiffness of a row of screws in N/mm for each mm of length: 3 kN/mm every 300 mm."""

_CHORDS = 6  # in a bend
_PIPE_FACETS = 128
_SOLID = Text(
    "断面「{name}」は中実の丸棒のため、有限帯板法では解析できません。",
    "Section '{name}' is a solid round bar, which the finite strip method cannot model.",
)


@lru_cache(maxsize=32)
def mesh_of(section: Section, fineness: int = 1, tie: float = SCREW_ROW / 205_000) -> Mesh:
    """Strips along the centre line, bends included; `fineness` multiplies their number.

    The webs of a built-up pair are joined by two rows of screws, each of stiffness `tie` × E.
    """
    if section.shape is Shape.ROUND_BAR:
        raise InputError(_SOLID.format(name=section.name))
    if section.part:
        return _pair(section.part, fineness, tie)
    if section.shape is Shape.PIPE:
        D, t = section.depth, section.thickness
        facets = fineness * max(_PIPE_FACETS, 4 * ceil(5 * (D / t) ** 0.5))
        circle = Arc((D / 2, D / 2), (D - t) / 2, 0.0, tau)
        ring = strip(circle.chords(facets)[:-1], t, None, closed=True)
        return _cut(ring, np.ones(facets, dtype=np.int64))
    if is_round(section.walls):
        count = len(section.walls.segments)
        return _cut(section.walls, np.full(count, fineness * ceil(2 * _PIPE_FACETS / count)))
    walls = section.walls.rounded(_CHORDS * fineness)
    widest = max(ray.length for ray in section.walls.rays)
    counts = np.ones(len(walls.segments), dtype=np.int64)
    flats = len(counts) - _CHORDS * fineness * len(section.walls.bends) // 2  # chords come last
    for index, ray in enumerate(walls.rays[: 2 * flats : 2]):
        counts[index] = fineness * default_strips(ray.length, ray.thickness, widest)
    return _cut(walls, counts)


def plate_edges(section: Section, mesh: Mesh) -> Integers:
    """The nodes at the two edges of each plate. A round tube has none."""
    walls = section.walls
    edges = [
        (
            mesh.nearest(_flat(walls, plate.rays[0])[0]),
            mesh.nearest(_flat(walls, plate.rays[-1])[1]),
        )
        for plate in section.panels
    ]
    return np.array([pair for pair in edges if pair[0] != pair[1]], dtype=np.int64).reshape(-1, 2)


def _flat(walls: WallGraph, ray: int) -> tuple[Point, Point]:
    """The ends of a segment's straight part."""
    start, end = (
        along(walls.nodes[walls.rays[r].tail], walls.rays[r].heading, walls.setback(r))
        for r in (ray, ray ^ 1)
    )
    return start, end


def _cut(walls: WallGraph, counts: Integers) -> Mesh:
    corners, ends = np.array(walls.nodes, dtype=float), np.array(walls.segments, dtype=np.int64)
    return subdivided(corners, ends, np.array(walls.thicknesses, dtype=float), counts)


def _pair(part: Section, fineness: int, tie: float) -> Mesh:
    """A channel and its mirror image in x = 0, tied at the quarter points of the web.

    A row of screws is a strip across the joint, as thin as gives it the stiffness of the row.
    """
    one = mesh_of(part, fineness)
    web = next(plate for plate in part.plates if plate.kind is PlateKind.WEB)
    rows = [one.nearest(point) for point in np.linspace(web.start, web.end, 5)[1::2]]
    count, gap = len(one.nodes), 2 * web.middle[0]
    return numbered(
        np.concatenate([one.nodes, one.nodes * (-1, 1)]),
        np.concatenate([one.ends, one.ends + count, [(row, row + count) for row in rows]]),
        np.concatenate([one.t, one.t, np.full(2, 2.6 * tie * gap)]),
        np.concatenate([one.t, one.t, np.full(2, tie ** (1 / 3) * gap)]),
    )
