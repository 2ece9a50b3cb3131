"""The statics of a plane truss whose chords run through their joints. N and mm.

It has a few dozen unknowns, so one dense solve takes less time than setting up the space frame's.
N is positive in compression, M when it compresses the upper side, and Q is dM/ds.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from keiryo.frame.model import Floats, Indices
from keiryo.model import Interval
from keiryo.model.trusses import TrussPart, TrussShape

_STEPS = np.arange(12) / 12
_GAUSS = 0.5 + np.sqrt(0.15) * np.array([-1.0, 0, 1])
_WEIGHTS = np.array([5, 8, 5]) / 18
"""Three points stand exactly for a tapering load, up to the deflection that it causes."""


class ChordLoad(NamedTuple):
    """On a mm of plan, varying straight from `start` to `end`. Each is (cases, XZ), with Z up."""

    chord: TrussPart
    extent: Interval
    start: Floats
    end: Floats

    @staticmethod
    def even(chord: TrussPart, extent: Interval, load: Floats) -> "ChordLoad":
        return ChordLoad(chord, extent, load, load)

    def at(self, x: float) -> Floats:
        low, high = self.extent
        return self.start + (self.end - self.start) * (x - low) / (high - low)


class PointLoad(NamedTuple):
    """`force` is (cases, XZ)."""

    chord: TrussPart
    x: float
    force: Floats


class BarProperties(NamedTuple):
    """One value for each bar."""

    EA: Floats
    EI: Floats
    weight: Floats
    """N/mm"""
    slip: Floats
    """(bars, 2) in mm/N: what the screws at each end add to its axial flexibility."""


@dataclass(frozen=True, eq=False)
class TrussResponse:
    """The last axis is the load case. A first axis of 2 is without and with slip.

    The chords are cut into steps, in the order of their bars, and a step has values at its two
    ends. A point load is a step of no length.
    """

    first_steps: Indices
    """Of each bar of the chords."""
    s: Floats
    """(steps, 2): from the start of the bar."""
    N: Floats
    """(2, steps, 2, cases)"""
    Q: Floats
    M: Floats
    sag: Floats
    """Likewise: normal to the bar, below the line between its ends."""
    drop: Floats
    """Likewise: how far it moves down."""
    pressure: Floats
    """(steps, cases): the line load normal to the bar, downwards."""
    webs: Floats
    """(2, webs, cases): N."""
    reactions: Floats
    """(supports, cases), upwards."""
    push: Floats
    """(cases,): all the load along X."""


class _Steps(NamedTuple):
    bar: Indices
    x: Floats
    """(steps, 2)"""
    forces: Floats
    """(steps, 3, cases, XZ): at the Gauss points."""


def analyse_truss(
    shape: TrussShape,
    bars: BarProperties,
    loads: Sequence[ChordLoad | PointLoad],
    gravity: Floats,
) -> TrussResponse:
    """`gravity` is the share of its own weight in each case."""
    xz, ends = np.array(shape.nodes), np.array([(bar.start, bar.end) for bar in shape.bars])
    L = np.array(shape.lengths)
    along = (xz[ends[:, 1]] - xz[ends[:, 0]]) / L[:, None]
    on_chords = (_steps(shape, part, loads, len(gravity)) for part in list(TrussPart)[:2])
    bar, x, forces = map(np.concatenate, zip(*on_chords, strict=True))
    s = (x - xz[ends[bar, :1], 0]) / along[bar, :1]
    own = np.outer(bars.weight[bar] * (s[:, 1] - s[:, 0]), _WEIGHTS)
    forces[..., 1] -= own[..., None] * gravity
    simple = _SimpleSpans(bar, s, forces, L, along)

    count = len(simple.first)
    nodal = np.zeros((len(xz), len(gravity), 2))
    shares = np.zeros((len(L), 2, len(gravity), 2))
    shares[:count] = simple.shares
    shares[count:, ..., 1] = -(bars.weight * L / 2)[count:, None, None] * gravity
    np.add.at(nodal, ends, shares)
    push, (first, last) = nodal[..., 0].sum(axis=0), shape.supports
    turning = (xz[:, 0] - xz[first, 0]) @ nodal[..., 1] - xz[:, 1] @ nodal[..., 0]
    far = -turning / shape.span
    reactions = np.array([-nodal[..., 1].sum(axis=0) - far, far])
    nodal[last, :, 0] -= push / 2

    free = np.zeros((len(L), 3, len(gravity)))
    free[:count, 1:] = simple.rotations / bars.EI[:count, None, None]
    moved, basic = _solve(shape, bars, along, nodal, free)
    tension, Mi, Mj = np.moveaxis(basic[:, bar, None], 3, 0)
    length, t = L[bar, None, None], (s / L[bar, None])[..., None]
    bent = length**2 * t * (1 - t) * (Mi * (2 - t) + Mj * (1 + t)) / 6
    sag = (bent + simple.EI_sag) / bars.EI[bar, None, None]
    rise = moved[:, 2 * ends[bar, :1] + 1] * (1 - t) + moved[:, 2 * ends[bar, 1:] + 1] * t
    slipped = bars.slip[bar, :1, None] * (1 - t) - bars.slip[bar, 1:, None] * t
    rise[1] += tension[1] * slipped * along[bar, 1, None, None]
    return TrussResponse(
        simple.first,
        s,
        -tension - simple.tension,
        (Mj - Mi) / length + simple.Q,
        Mi * (1 - t) + Mj * t + simple.M,
        sag,
        sag * along[bar, 0, None, None] - rise,
        simple.pressure,
        -basic[:, count:, 0],
        reactions,
        push,
    )


def _steps(
    shape: TrussShape, chord: TrussPart, loads: Sequence[ChordLoad | PointLoad], cases: int
) -> _Steps:
    """No load starts or ends within a step."""
    own = shape.of(chord)
    joints = np.array([shape.nodes[n][0] for n in (shape.bars[own[0]].start, *_ends(shape, own))])
    lines = [load for load in loads if load.chord is chord and isinstance(load, ChordLoad)]
    points = [load for load in loads if load.chord is chord and isinstance(load, PointLoad)]
    extents = np.array([load.extent for load in lines]).reshape(-1, 2)
    places = np.array([load.x for load in points])
    # What lies past the end of a chord would otherwise be lost.
    given = np.concatenate([extents.ravel(), places])
    if np.abs(given - given.clip(joints[0], joints[-1])).max(initial=0) > 1 + 1e-6:
        raise ValueError("a load lies off its chord")
    even = joints[:-1, None] + np.outer(np.diff(joints), _STEPS)
    cuts = np.unique([*even.ravel(), joints[-1], *given.clip(joints[0], joints[-1])])
    x = np.column_stack([cuts[:-1], cuts[1:]])
    gauss = x[:, :1] + np.diff(x) * _GAUSS
    t = (gauss[..., None] - extents[:, 0]) / (extents[:, 1] - extents[:, 0])
    widths = ((t > 0) & (t < 1)) * (np.diff(x) * _WEIGHTS)[..., None]
    values = np.array([*(load.start for load in lines), *(load.end for load in lines)])
    forces = np.concatenate([widths * (1 - t), widths * t], axis=2) @ values.reshape(-1, 2 * cases)
    forces = forces.reshape(len(x), 3, cases, 2)
    if points:
        x = np.vstack([x, np.repeat(places.clip(joints[0], joints[-1])[:, None], 2, axis=1)])
        lumps = np.array([load.force for load in points])[:, None] * _WEIGHTS[:, None, None]
        order = np.lexsort((x[:, 1], x[:, 0]))
        x, forces = x[order], np.concatenate([forces, lumps])[order]
    return _Steps(own[0] + np.searchsorted(joints[1:-1], x[:, 0], side="right"), x, forces)


def _ends(shape: TrussShape, bars: Sequence[int]) -> list[int]:
    return [shape.bars[index].end for index in bars]


class _SimpleSpans:
    """Each bar of the chords as a simple beam, by running sums of its loads' moments."""

    def __init__(self, bar: Indices, s: Floats, forces: Floats, L: Floats, along: Floats) -> None:
        self.first: Indices = np.flatnonzero(np.diff(bar, prepend=-1))
        L = L[: len(self.first), None]
        cos, sin = along[bar].T[..., None, None]
        down = forces[..., 0] * sin - forces[..., 1] * cos
        axial = forces[..., 0] * cos + forces[..., 1] * sin
        a = (s[:, :1] + np.diff(s) * _GAUSS) / L[bar]
        # Σ p, Σ p a, Σ p a² and Σ p a³ with a as a share of the length; then two of the axial load.
        powers = a[:, None] ** np.arange(4)[:, None]
        sums = np.concatenate([powers @ down, powers[:, :2] @ axial], axis=1)
        after = np.cumsum(sums, axis=0)
        running = np.stack([after - sums, after], axis=1) - (after - sums)[self.first][bar, None]
        C0, C1, C2, C3, A0, _ = running.transpose(2, 0, 1, 3)
        T0, T1, T2, T3, B0, B1 = np.add.reduceat(sums, self.first).transpose(1, 0, 2)
        near, t, length = (T0 - T1)[bar, None], (s / L[bar])[..., None], L[bar, None]
        start = (2 * T1 - 3 * T2 + T3) / 6
        self.rotations: Floats = np.stack([start, (T1 - T3) / 6], axis=1) * L[..., None] ** 2
        """EI times that of each end."""
        self.tension: Floats = (B0 - B1)[bar, None] - A0
        self.Q: Floats = near - C0
        self.M: Floats = (self.Q * t + C1) * length
        curve = (self.Q * t**3 + 3 * C1 * t**2 - 3 * C2 * t + C3) / 6
        self.EI_sag: Floats = (start[bar, None] * t - curve) * length**3
        widths = np.diff(s)
        self.pressure: Floats = sums[:, 0] / np.where(widths > 1e-6, widths, np.inf)
        by_lever = np.einsum("seg,sgcd->secd", np.stack([1 - a, a], axis=1), forces)
        self.shares: Floats = np.add.reduceat(by_lever, self.first)
        """(bars, 2, cases, XZ): what it hands to each end."""


def _solve(
    shape: TrussShape, bars: BarProperties, along: Floats, nodal: Floats, free: Floats
) -> tuple[Floats, Floats]:
    """The displacements, and each bar's tension and end moments. `free` are its deformations."""
    L, size = np.array(shape.lengths), 2 * len(shape.nodes)
    turns: dict[tuple[int, int], int] = {}
    B = np.zeros((len(L), 3, size + 2 * len(L)))
    for index, (bar, (cos, sin)) in enumerate(zip(shape.bars, along.tolist(), strict=True)):
        moves = [2 * bar.start, 2 * bar.start + 1, 2 * bar.end, 2 * bar.end + 1]
        B[index, 0, moves] = -cos, -sin, cos, sin
        if bar.part is not TrussPart.WEB:
            B[index, 1, moves] = np.array([sin, -cos, -sin, cos]) / L[index]
            B[index, 2] = -B[index, 1]
            for row, node, sign in ((1, bar.start, -1), (2, bar.end, 1)):
                B[index, row, size + turns.setdefault((node, bar.piece), len(turns))] = sign
    first, last = shape.supports
    unknown = np.delete(np.arange(size + len(turns)), [2 * first, 2 * first + 1, 2 * last + 1])
    k = np.zeros((2, len(L), 3, 3))
    k[..., 0, 0] = 1 / (L / bars.EA + np.outer((0, 1), bars.slip.sum(axis=1)))
    k[..., 1:, 1:] = (2 * bars.EI / L)[:, None, None] * np.array([[2, -1], [-1, 2]])
    B = B[..., unknown]
    kB = (k @ B).reshape(2, -1, len(unknown))
    applied = np.zeros((size + len(turns), nodal.shape[1]))
    applied[:size] = nodal.transpose(0, 2, 1).reshape(size, -1)
    forcing = applied[unknown] + kB.transpose(0, 2, 1) @ free.reshape(3 * len(L), -1)
    solved = np.linalg.solve(B.reshape(-1, len(unknown)).T @ kB, forcing)
    moved = np.zeros((2, *applied.shape))
    moved[:, unknown] = solved
    return moved, k @ (B @ solved[:, None] - free)
