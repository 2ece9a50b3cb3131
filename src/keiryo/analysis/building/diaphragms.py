"""The shear, chord and collector forces of a level's floors and roofs, by statics.

For force along one axis, v, the plan is cut along it at every wall line, corner and edge of a
load, which are measured along u. What lies between two cuts is one strip, or several where a void
or a court parts them. The strips are beams that meet at the cuts, so each wing carries its own
load. Where they close a ring, the forces are those that strain them least.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np

from keiryo.analysis.building.load_path import BALANCE, LoadPath, LostLoadError
from keiryo.analysis.building.plan_loads import Pieces, PlanLoad, cut_up, load_edges, plan_loads
from keiryo.frame.model import Floats, Indices
from keiryo.model import (
    TOLERANCE,
    BuildingModel,
    Deck,
    Interval,
    Layout,
    Level,
    Segment,
    merged,
    middle,
    stations,
    within,
)

_SOFT = 1e-8
"""The stiffness of a strip that counts for nothing, which then carries only what it must."""
_HAIR = 1e-3
"""In mm: more than round-off."""


class Band(NamedTuple):
    """The part of a strip's depth that one deck fills."""

    deck: Deck
    across: Interval


@dataclass(frozen=True, eq=False)
class Strip:
    along: Interval
    across: Interval
    bands: Sequence[Band]
    """Those that carry its shear, in order. None does if no deck in it has a strength."""

    @cached_property
    def depth(self) -> float:
        return sum(high - low for _, (low, high) in self.bands)

    @cached_property
    def chords(self) -> Interval:
        """Where the two lie."""
        return (self.bands[0].across[0], self.bands[-1].across[1]) if self.bands else self.across

    @property
    def is_own(self) -> bool:
        """Whether a deck that adds strength to the level carries it."""
        return any(not band.deck.is_balcony for band in self.bands)


@dataclass(frozen=True, eq=False)
class Collector:
    """What gathers the shear along a cut, and takes it to the walls there or to the next strips."""

    segment: Segment
    decks: Sequence[Deck]
    """Those whose shear it gathers."""
    held: Floats
    """(cases,): the shear of the walls below less that of the walls above."""
    applied: Floats
    """(cases,): the load that acts on the line itself."""
    forces: Floats
    """(places, cases)"""


@dataclass(frozen=True, eq=False)
class DeckForces:
    """Of a level, under force along `axis`. Arrays are (strips, 3, cases): start, middle, end."""

    level: Level
    axis: int
    strips: Sequence[Strip]
    shear: Floats
    thrust: Floats
    """In its chords: what is more than its share, by depth, of the thrust across the whole cut."""
    moment: Floats
    """About the middle between its chords. A positive one presses the second."""
    collectors: Sequence[Collector]
    is_joined: bool
    """If not, no deck joins some wall line or part to the rest, and the forces do not balance."""


class Step(NamedTuple):
    """Where two decks meet at different heights."""

    decks: tuple[Deck, Deck]
    segment: Segment


def is_held_by_walls(model: BuildingModel, level: Level) -> bool:
    """Whether shear walls alone hold it and stand on it, so that all its forces are known."""
    layouts = model.layouts[level.index : level.index + 2]
    return all(layout.shear_walls and not layout.frame for layout in layouts)


def deck_forces(path: LoadPath, level: Level) -> list[DeckForces]:
    """Along X and along Y, in every load case and push."""
    loads, layout = plan_loads(path, level), path.model.layouts[level.index]
    return [
        _Network(layout, axis, loads, load_edges(path, level, loads, 1 - axis)).solve()
        for axis in (0, 1)
    ]


def steps_between(decks: Iterable[Deck]) -> Iterator[Step]:
    for one, other in combinations(decks, 2):
        sides = ((a.segment, b.segment) for a in one.bay.sides for b in other.bay.sides)
        for segment in (a.part(shared) for a, b in sides if (shared := a.shared_with(b))):
            gaps = (
                z - beside.height(segment.point(at))
                for own, beside in ((one, other), (other, one))
                for at, z in own.profile(segment)
            )
            if max(map(abs, gaps)) > TOLERANCE:
                yield Step((one, other), segment)


class _Network:
    """Strip n has the ends 2n and 2n + 1. Each end lies on one line and in one joint.

    A joint is where decks meet. A line also runs on along walls and beams, which carry force
    along it but no moment.
    """

    def __init__(
        self, layout: Layout, axis: int, loads: Sequence[PlanLoad], edges: Iterable[float]
    ) -> None:
        self._level, self._axis, self._loads = layout.level, axis, loads
        self._held = [
            (a.holder, a.force[:, axis]) for a in loads if a.holder and a.holder.axis == axis
        ]
        holders, decks = [holder for holder, _ in self._held], layout.level.decks
        corners = (at for deck in decks for at in deck.bay.lines(1 - axis))
        firm = stations([*corners, *(holder.at for holder in holders)])
        # The moment is a parabola between two cuts, so it may have no kink there.
        kinks = [*edges, *(at for deck in decks for at in _peaks(deck, 1 - axis))]
        self._cuts = sorted({at for pair in pairwise(firm) for at in stations(kinks, pair)})
        self._strips = [s for along in pairwise(self._cuts) for s in self._between(along)]
        self._along = np.array([strip.along for strip in self._strips])
        ends = [Segment(axis, at, strip.across) for strip in self._strips for at in strip.along]
        ties = [part.segment for part in layout.bearers if part.segment.axis == axis]
        self._lines, self._line_of = _joined(ends, [*ties, *holders])
        self._joints, self._joint_of = _joined(ends, [])
        self._stiff = np.array([1 if strip.is_own else _SOFT for strip in self._strips])
        self._depths = np.array([s.depth or s.across[1] - s.across[0] for s in self._strips])
        abreast = (self._along[:, :1] == self._along[:, 0]) * (self._stiff * self._depths)[:, None]
        self._evenly = abreast / abreast.sum(axis=0)
        """Shares out by depth what the strips between two cuts carry in all."""
        sizes = np.abs([load.force for load in loads]).sum(axis=(0, 2))
        self._round_off = BALANCE * (sizes + sizes.max())

    def solve(self) -> DeckForces:
        axis, strips = self._axis, self._strips
        pieces = cut_up(self._loads, 1 - axis, sorted([*self._cuts, *self._along.mean(axis=1)]))
        end, is_inside = self._ends_of(pieces)
        Fv, Fu = pieces.force[..., axis], pieces.force[..., 1 - axis]
        lever = self._along.ravel()[end] - pieces.u
        wrenches = np.array([Fv, Fu, lever[:, None] * Fv + pieces.v[:, None] * Fu])
        self._require_balance(pieces)
        to_ends = _sums(end, 2 * len(strips))
        at_ends = to_ends @ wrenches
        shear, holds = self._shears(at_ends[0])
        thrust, moment, turns = self._bending(at_ends, shear)
        at_middles = np.array([shear, thrust, moment])

        # From the middle of a strip to its start is less the load between, and to its end more.
        halves = (to_ends * is_inside @ wrenches).reshape(3, len(strips), 2, -1)
        sides = np.array([-1, 0, 1])[:, None]
        V, N, M = at_middles[:, :, None] + sides * halves[:, :, [0, 0, 1]]
        M += sides * (np.diff(self._along) / 2 * shear)[:, None]
        M -= np.array([middle(strip.chords) for strip in strips])[:, None, None] * N
        N -= np.tensordot(self._evenly, N, 1)

        on_line = np.where(is_inside, -1, self._line_of[end])
        collectors = [
            self._collector(n, V, pieces.reach[on_line == n], Fv[on_line == n])
            for n in range(len(self._lines))
        ]
        reached = (any(line.contains(own.centre) for line in self._lines) for own, _ in self._held)
        is_joined = holds and turns and all(reached)
        return DeckForces(self._level, axis, strips, V, N, M, collectors, is_joined)

    def _between(self, along: Interval) -> Iterator[Strip]:
        decks, at = self._level.decks, middle(along)
        bands = [Band(deck, own) for deck in decks for own in deck.bay.chords(self._axis, at)]
        bands.sort(key=lambda band: band.across)
        for across in merged(band.across for band in bands):
            inside = [band for band in bands if within(middle(band.across), across, 0)]
            # A balcony carries shear only where there is nothing else.
            own = [band for band in inside if not band.deck.is_balcony] or inside
            yield Strip(along, across, [band for band in own if band.deck.block.diaphragm])

    def _ends_of(self, pieces: Pieces) -> tuple[Indices, Floats]:
        """The nearer end of the strip that takes each piece, and whether it is between the two.

        What acts on a line goes to a strip on that line, and all else to the nearest.
        """
        u, v = pieces.u[:, None], pieces.v[:, None]
        across = np.array([strip.across for strip in self._strips])
        beyond, aside = _outside(u, self._along), _outside(v, across)
        places = np.array([(line.at, *line.extent) for line in self._lines])
        is_on = (np.abs(u - places[:, 0]) < _HAIR) & (_outside(v, places[:, 1:]) < _HAIR)
        touches = is_on[:, self._line_of].reshape(len(u), -1, 2).any(axis=2)
        # Of two that are equally near, that which it lies beside.
        distance = np.hypot(beyond, aside) + _HAIR * (beyond > 0)
        strip = np.where(touches | ~is_on.any(axis=1)[:, None], distance, np.inf).argmin(axis=1)
        start, end = self._along[strip].T
        is_inside = (pieces.u > start + _HAIR) & (pieces.u < end - _HAIR)
        return 2 * strip + (pieces.u > (start + end) / 2), is_inside

    def _shears(self, loads: Floats) -> tuple[Floats, bool]:
        """(strips, cases) at their middles, from the loads at their ends."""
        lines, lengths = _sums(self._line_of, len(self._lines)), np.diff(self._along)[:, 0]
        meets, stiffness = lines[:, 1::2] - lines[:, ::2], self._stiff * self._depths / lengths
        return self._least_strain(meets, lines @ loads, stiffness)

    def _bending(self, loads: Floats, shears: Floats) -> tuple[Floats, Floats, bool]:
        """Likewise the thrust, and the moment about v = 0."""
        (_, Fu, moments), lengths = loads, np.diff(self._along)
        joints = _sums(self._joint_of, len(self._joints))
        meets = joints[:, 1::2] - joints[:, ::2]
        # The framing takes the thrust across a whole cut, as from suction on two opposite walls.
        before = self._along.ravel() <= self._along[:, :1]
        even = self._evenly.diagonal()[:, None] * (before @ Fu)
        chords = np.array([strip.chords for strip in self._strips]).T
        even_moment = chords.mean(axis=0)[:, None] * even
        thrusts = joints @ Fu + meets @ even
        moments = joints @ (moments + np.repeat(lengths / 2 * shears, 2, 0)) + meets @ even_moment
        # About the plan's middle and over its size, so that all the equations are alike in size.
        centre, size = middle((chords.min(), chords.max())), np.ptp(chords)
        equations = np.block([[meets, meets], [meets * (arms - centre) / size for arms in chords]])
        sums = np.vstack([thrusts, (moments - centre * thrusts) / size])
        stiffness = np.tile(self._stiff / lengths[:, 0], 2)
        T, turns = self._least_strain(equations, sums, stiffness)
        T = T.reshape(2, len(self._strips), -1)
        return even + T.sum(axis=0), even_moment + (chords[..., None] * T).sum(axis=0), turns

    def _least_strain(
        self, equations: Floats, loads: Floats, stiffness: Floats
    ) -> tuple[Floats, bool]:
        """The forces with the least Σ force²/stiffness that balance `loads`, and whether any do."""
        scale = np.sqrt(stiffness)
        forces = scale[:, None] * np.linalg.lstsq(equations * scale, -loads, rcond=1e-10)[0]
        return forces, bool((np.abs(equations @ forces + loads) <= self._round_off).all())

    def _collector(self, number: int, V: Floats, reach: Floats, forces: Floats) -> Collector:
        """`forces` act on the line itself, each evenly over its `reach`."""
        extents, flows = [reach], [forces]
        decks: list[Deck] = []
        for end in np.flatnonzero(self._line_of == number).tolist():
            strip, shear = self._strips[end // 2], V[end // 2, 2] if end % 2 else -V[end // 2, 0]
            bands = np.array([band.across for band in strip.bands] or [strip.across])
            extents.append(bands)
            flows.append(np.diff(bands) / np.diff(bands).sum() * shear)
            decks += (band.deck for band in strip.bands)
        low, high = (np.vstack(extents) + np.array([-_HAIR, _HAIR]) / 2).T
        passed = ((np.unique([low, high])[:, None] - low) / (high - low)).clip(0, 1)
        line = self._lines[number]
        held = -sum((F for own, F in self._held if line.contains(own.centre)), 0 * V[0, 0])
        applied, gathered = forces.sum(axis=0) + held, passed @ np.vstack(flows)
        return Collector(line, list(dict.fromkeys(decks)), held, applied, gathered)

    def _require_balance(self, pieces: Pieces) -> None:
        Fv, Fu = pieces.force[..., self._axis], pieces.force[..., 1 - self._axis]
        size = np.ptp(pieces.u) + np.ptp(pieces.v)
        moment = (pieces.u - pieces.u.mean()) @ Fv - (pieces.v - pieces.v.mean()) @ Fu
        lost = np.abs([Fv.sum(axis=0), Fu.sum(axis=0), moment / size]).max(axis=0)
        if (lost > self._round_off).any():
            raise LostLoadError(f"the forces on top of {self._level.id} do not balance: {lost} N")


def _peaks(deck: Deck, axis: int) -> Iterator[float]:
    """Where along `axis` a ridge lies or ends, and so the load on a roof bends."""
    for face in deck.faces:
        corners = (corner for ring in face.plan.rings for corner in ring)
        high = (at[axis] for at in corners if face.height(at) > deck.z + TOLERANCE)
        yield from (at for at in high if within(at, deck.bay.bounds[axis], 0))


def _joined(ends: Sequence[Segment], ties: Sequence[Segment]) -> tuple[list[Segment], Indices]:
    """The runs of those that touch, in order, and the number of the run of each of `ends`."""
    extents: dict[float, list[Interval]] = {}
    for segment in (*ends, *ties):
        extents.setdefault(segment.at, []).append(segment.extent)
    runs = {at: merged(own) for at, own in extents.items()}
    own = [end.part(next(r for r in runs[end.at] if within(end.extent[0], r, 0))) for end in ends]
    numbers = {run: number for number, run in enumerate(sorted(set(own)))}
    return list(numbers), np.array([numbers[run] for run in own], np.intp)


def _sums(owners: Indices, count: int) -> Floats:
    """The matrix that adds up what each owner has."""
    return np.asarray(np.arange(count)[:, None] == owners, float)


def _outside(values: Floats, intervals: Floats) -> Floats:
    return np.asarray(np.maximum(intervals[:, 0] - values, values - intervals[:, 1]).clip(0))
