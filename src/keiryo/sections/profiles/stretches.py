"""The straight stretches of constant thickness along one branch of a skeleton."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from scipy.ndimage import grey_opening

from keiryo.sections.geometry import Array
from keiryo.sections.joining import Points
from keiryo.sections.profiles.skeleton import Skeleton
from keiryo.sections.profiles.triangles import Indices

# In thicknesses.
_EXACT = 0.002
_OFF_LINE = 0.06
_THICKER = 0.08
_SHORTEST = 0.7
_LONGEST_CHORD = 2.2
_SERRATION = 2.0

_FLAT_SHARE = 0.7


@dataclass(frozen=True, slots=True)
class Stretch:
    start: complex
    end: complex
    thickness: float
    first: int
    last: int
    """Where it begins and ends among the triangles of its branch."""
    flat: bool = True
    """False for a chord of a curved wall."""

    @property
    def length(self) -> float:
        return abs(self.end - self.start)

    @property
    def middle(self) -> complex:
        return (self.start + self.end) / 2

    @property
    def direction(self) -> complex:
        return (self.end - self.start) / self.length

    def local(self, point: complex) -> complex:
        """Along the stretch from its start, and to its left."""
        return (point - self.start) / self.direction


def stretches_along(skeleton: Skeleton, branch: list[int]) -> list[Stretch]:
    """In order. The longest is taken first, so that a flat wall keeps its exact line."""
    places = _measured(skeleton, branch)
    triangles = np.array(branch)[places]
    middles, t = skeleton.cuts.middles[triangles], skeleton.cuts.thicknesses[triangles]
    found, pending = [], [(0, len(places))]
    while pending:
        low, high = pending.pop()
        if high - low < 3:
            continue
        start, stop = (low + i for i in _longest(middles[low:high], t[low:high]))
        pending += (low, start), (stop, high)
        if stop - start >= 3:
            found += _pieces(middles[start:stop], t[start:stop], places[start:stop])
    kept = (one for one in found if one.length >= _SHORTEST * one.thickness)
    return sorted(kept, key=lambda one: one.first)


def _measured(skeleton: Skeleton, branch: list[int]) -> Indices:
    """The places along a branch that show its wall. A serrated wall shows at the roots."""
    places = np.flatnonzero(skeleton.cuts.in_wall[branch])
    if len(places) < 3:
        return places
    triangles = np.array(branch)[places]
    t = skeleton.cuts.thicknesses[triangles]
    spacing = np.abs(np.diff(skeleton.cuts.middles[triangles])).mean()
    roots = grey_opening(t, max(1, round(_SERRATION * np.median(t) / spacing)), mode="nearest")
    measured: Indices = places[t <= (1 + _THICKER / 2) * roots]
    return measured


def _longest(middles: Points, t: Array) -> tuple[int, int]:
    """The range of cuts that one line and one thickness fit best."""
    best, index = (0.0, 0, len(t)), np.arange(len(t))
    for span, firsts in _chords(len(t)):
        if 3 * span < best[2] - best[1] and best[0]:
            break
        seeds = firsts[:, None] + span // 2
        origin, chord = middles[firsts, None], (middles[firsts + span] - middles[firsts])[:, None]
        off = np.abs(((middles - origin) * np.exp(-1j * np.angle(chord))).imag) / t[seeds]
        thicker = np.abs(t / t[seeds] - 1)
        misfit = (off > _OFF_LINE) | (thicker > _THICKER)
        start = np.where(misfit & (index <= seeds), index + 1, 0).max(axis=1)
        stop = np.where(misfit & (index >= seeds), index, len(t)).min(axis=1)
        worth = 1 + (off < _EXACT) + (thicker < _EXACT)
        scores = (worth * ((index >= start[:, None]) & (index < stop[:, None]))).sum(axis=1)
        k = int(scores.argmax())
        best = max(best, (float(scores[k]), int(start[k]), int(stop[k]))) if scores[k] else best
    return best[1], best[2]


def _chords(count: int) -> Iterator[tuple[int, Indices]]:
    """Ever shorter spans, each with the cuts from which to try it."""
    span = count - 1
    while span:
        yield span, np.arange(0, count - span, max(1, span // 3))
        span //= 2


def _pieces(middles: Points, t: Array, places: Indices) -> list[Stretch]:
    """One flat, or chords short enough to be recognised as the facets of a bend."""
    whole = _fitted(middles, t, places)
    count = min(math.ceil(whole.length / (_LONGEST_CHORD * whole.thickness)), len(t) // 3)
    if whole.flat or count < 2:
        return [whole]
    parts = np.array_split(np.arange(len(t)), count)
    return [replace(_fitted(middles[i], t[i], places[i]), flat=False) for i in parts]


def _fitted(middles: Points, t: Array, places: Indices) -> Stretch:
    """By medians, which the start of a bend or a fillet does not disturb."""
    half = len(t) // 2
    chord = np.exp(1j * np.angle(middles[-1] - middles[0]))
    turn = np.median(np.angle((middles[half:] - middles[:-half]) / chord))
    direction = complex(chord * np.exp(1j * turn))
    local, thickness = (middles - middles[0]) / direction, float(np.median(t))
    offset = np.median(local.imag)
    start, end = (
        complex(middles[0] + (along + 1j * offset) * direction)
        for along in (local.real.min(), local.real.max())
    )
    flat = np.mean(np.abs(local.imag - offset) < _EXACT * thickness) > _FLAT_SHARE
    return Stretch(start, end, thickness, int(places[0]), int(places[-1]), bool(flat))
