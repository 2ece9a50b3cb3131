"""A frame as arrays, in N and mm.

An element's axes are x and y of its section and z from its first node to its second. Its state
is six basic forces: N (compression), T, and Mx and My at both ends. Mx compresses the +y side
and My the +x side, so that each is the value of the moment diagram there.
"""

from dataclasses import dataclass, field, fields
from functools import cached_property
from hashlib import sha256
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]
Flags: TypeAlias = NDArray[np.bool_]

AXIAL, TORQUE, MX_FROM, MX_TO, MY_FROM, MY_TO = range(6)
"""The basic forces."""
N, Q, QX, T, MX, MY = range(6)
"""The forces at a section; Q = dMx/dz and Qx = dMy/dz."""

PLUMB, SLOPING = 1 / 20, 1 / 6
"""The sines of the leans up to which an element is a post, and from which it is a slope."""


def local_axes(spans: Floats, angles: Floats) -> Floats:
    """Rows x, y, z for each span vector. Unturned, y points up, or along X in a post.

    No one rule can serve both, so between `PLUMB` and `SLOPING` the section turns gradually.
    """
    # With the element last, each line below runs over contiguous memory.
    z = spans.T.copy()
    z /= np.sqrt(np.sum(z**2, axis=0))
    lean = np.hypot(z[0], z[1])
    x = np.where(lean <= PLUMB, [0 * lean, -z[2], z[1]], [-z[1], z[0], 0 * lean])
    x /= np.sqrt(np.sum(x**2, axis=0))
    y = z[[1, 2, 0]] * x[[2, 0, 1]] - z[[2, 0, 1]] * x[[1, 2, 0]]
    if (between := (lean > PLUMB) & (lean < SLOPING)).any():
        to_post = (np.arctan2(-x[0], y[0]) + np.pi / 2) % np.pi - np.pi / 2
        angles = angles + between * to_post * (SLOPING - lean) / (SLOPING - PLUMB)
    cos, sin = np.cos(angles), np.sin(angles)
    axes = np.stack([cos * x + sin * y, cos * y - sin * x, z])
    # A right angle's cosine must be zero, or round-off would lend stiffness and fill the matrix.
    return np.where(np.abs(axes) < 1e-14, 0.0, axes).transpose(2, 0, 1).copy()


@dataclass(frozen=True, eq=False, kw_only=True)
class Elements:
    nodes: Indices
    """(elements, 2)"""
    angles: Floats
    """Radians, right-handed about z."""
    EA: Floats
    GJ: Floats
    EI: Floats
    """(elements, 3): EIx, EIy, EIxy."""
    released: Flags
    """(elements, 6): the basic forces that are zero."""
    compliance: Floats
    """(elements, 6): the flexibility that a semi-rigid joint adds to each basic force."""
    tension_only: Flags

    def __len__(self) -> int:
        return len(self.nodes)

    @cached_property
    def curvatures(self) -> Floats:
        """(elements, 2, 2): the curvatures towards y and x for a unit Mx and a unit My."""
        EIx, EIy, EIxy = self.EI.T
        adjugate = np.stack([EIy, -EIxy, -EIxy, EIx], axis=1)
        inverse: Floats = adjugate / (EIx * EIy - EIxy**2)[:, None]
        return inverse.reshape(-1, 2, 2)


@dataclass(frozen=True, eq=False)
class Panels:
    """Quadrilaterals in pure shear. The first two corners are the bottom edge."""

    corners: Indices = field(default_factory=lambda: np.empty((0, 4), np.intp))
    stiffness: Floats = field(default_factory=lambda: np.empty(0))

    def __len__(self) -> int:
        return len(self.corners)


@dataclass(frozen=True, eq=False)
class TiedFloor:
    """Nodes that move as one body along X and Y and about Z, save where they are fixed."""

    nodes: Indices
    centre: tuple[float, float]


@dataclass(frozen=True, eq=False, kw_only=True)
class Model:
    xyz: Floats
    elements: Elements
    fixed: Flags
    """(nodes, 6)"""
    springs: Floats
    """(nodes, 6), to the ground."""
    panels: Panels = field(default_factory=Panels)
    floors: tuple[TiedFloor, ...] = ()

    @cached_property
    def spans(self) -> Floats:
        start, end = self.elements.nodes.T
        spans: Floats = self.xyz[end] - self.xyz[start]
        return spans

    @cached_property
    def lengths(self) -> Floats:
        lengths: Floats = np.linalg.norm(self.spans, axis=1)
        return lengths

    @cached_property
    def axes(self) -> Floats:
        return local_axes(self.spans, self.elements.angles)

    @cached_property
    def size(self) -> float:
        """The greatest extent, which turns a rotation into a comparable displacement."""
        return max(float(np.ptp(self.xyz, axis=0).max()), 1.0)

    def fingerprint(self) -> bytes:
        """The same for any two models that are equal."""
        parts: list[Elements | Panels | TiedFloor] = [self.elements, self.panels, *self.floors]
        arrays = (getattr(part, each.name) for part in parts for each in fields(part))
        digest = sha256()
        for array in map(np.asarray, (self.xyz, self.fixed, self.springs, *arrays)):
            digest.update(repr(array.shape).encode() + array.tobytes())
        return digest.digest()


class MechanismError(Exception):
    """Nothing resists `node` in `direction` (0 to 5).

    `state` is set if that is so only under one set of loads, and `slack` lists the tension-only
    elements that have then let go.
    """

    def __init__(
        self, node: int, direction: int, state: int | None = None, slack: tuple[int, ...] = ()
    ) -> None:
        super().__init__(node, direction, state, slack)
        self.node, self.direction, self.state, self.slack = node, direction, state, slack


class ImbalanceError(Exception):
    """Round-off has left `share` of the load of `state` unbalanced at `node`."""

    def __init__(self, node: int, state: int, share: float) -> None:
        super().__init__(node, state, share)
        self.node, self.state, self.share = node, state, share
