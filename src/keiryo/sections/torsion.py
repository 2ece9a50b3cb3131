"""Torsion and warping by thin-wall theory, for open, closed and multi-cell sections alike."""

from dataclasses import dataclass, field

import numpy as np

from keiryo.sections.geometry import Array, Point
from keiryo.sections.walls import WallGraph

_CHORDS = 8
_GAUSS = np.array([[-1, -1, 1, 1], [-1, 1, -1, 1]])[:, :, None] / np.sqrt(12)
_TIP_LOSS = 0.105
"""J of a rectangle is bt³/3 − 0.21 t⁴ (Saint-Venant): each free edge loses half of that."""


@dataclass(frozen=True, slots=True)
class Torsion:
    """`offset` is the shear centre minus the centroid; `wagner` is ∫x r² dA and ∫y r² dA."""

    J: float
    Cw: float
    offset: Point = (0.0, 0.0)
    wagner: Point = (0.0, 0.0)
    warping: Array = field(default_factory=lambda: np.zeros((0, 3)), compare=False, repr=False)


def thin_wall(walls: WallGraph, centroid: Point) -> Torsion:
    mesh = walls.rounded(_CHORDS) if walls.bends else walls
    nodes, t = np.array(mesh.nodes) - centroid, np.array(mesh.thicknesses)
    i, j = np.array(mesh.segments).T
    (x1, y1), (dx, dy) = nodes[i].T, (nodes[j] - nodes[i]).T
    length = np.hypot(dx, dy)
    swept = x1 * dy - y1 * dx
    omega = _warping(len(nodes), i, j, t / length, swept)
    rise = omega[j] - omega[i]

    strips = float(length @ t**3) / 3
    tips = sum(walls.rays[fan[0]].thickness ** 4 for fan in walls.fans if len(fan) == 1)
    cells = float((t / length) @ (swept - rise) ** 2)
    J = cells + max(strips - _TIP_LOSS * tips, strips / 3)

    # Four Gauss points a segment. Warping through the thickness is kept, since it is all that an
    # angle or a tee has.
    s, n = 0.5 + _GAUSS[0], _GAUSS[1] * t / length
    x, y = x1 + s * dx, y1 + s * dy
    w = (omega[i] + s * rise + n * (x * dx + y * dy)).ravel()
    x, y, dA = (x - n * dy).ravel(), (y + n * dx).ravel(), np.tile(length * t / 4, 4)

    # The shear centre is the pole about which warping carries no axial force and no moment.
    plane = np.array([np.ones_like(x), x, y])
    fit = np.linalg.solve(plane * dA @ plane.T, plane @ (dA * w))
    Cw = float(dA @ (w - fit @ plane) ** 2)
    polar = dA * (x * x + y * y)
    offset, wagner = (float(fit[2]), -float(fit[1])), (float(polar @ x), float(polar @ y))
    return Torsion(
        J, Cw, offset, wagner, np.column_stack([nodes, omega - fit[0] - nodes @ fit[1:]])
    )


def _warping(count: int, i: Array, j: Array, stiffness: Array, swept: Array) -> Array:
    """The warping of each node for which the shear flows balance at every junction."""
    identity = np.eye(count)
    incidence = (identity[j.astype(int)] - identity[i.astype(int)])[:, 1:]
    weighted = incidence.T * stiffness
    return np.concatenate([[0.0], np.linalg.solve(weighted @ incidence, weighted @ swept)])
