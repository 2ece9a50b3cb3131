"""The load at one place of a part as a sum of terms, such as a width times a unit load."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum
from typing import NamedTuple

import numpy as np

from keiryo.analysis.building.actions import Actions
from keiryo.analysis.building.arrivals import Arrival
from keiryo.analysis.building.own_weights import OwnWeight
from keiryo.analysis.building.patches import DeckPatch, Patch, WallPatch
from keiryo.analysis.building.transfers import DESIGN, STATICS
from keiryo.analysis.building.unit_loads import wall_name
from keiryo.calc.grouping import grouped
from keiryo.calc.text import Text, Words
from keiryo.frame.model import Floats
from keiryo.model import SQUARE_METRE, Bar, Deck, Fixture, Interval, Panel
from keiryo.rules.loads.cases import Kind, LoadCase

_OWN_WEIGHT = Text("{mark} 自重", "weight of {mark}")
_STANDING = Text("{deck}の上の載荷物", "what stands on {deck}")
_FOR_FLOORS = Text("（床用）", " (floor load)")
_FOR_DESIGN = Text("（検定用に加算）", " (added for design)")
_TAKEN_BACK = Text("（加算分の控除）", " (what was added, taken off)")
_ROUND_OFF = 1e-6


class RowKind(Enum):
    """By their symbols."""

    LINE = "w"
    REACTION = "R"
    POINT = "N"


class RowName(NamedTuple):
    """The name of a load that has a row of its own."""

    kind: RowKind
    number: int


class LoadTerm(NamedTuple):
    name: Words | RowName
    sizes: Interval | None = None
    """Of a surface: its width at both ends in mm, or for a point load its area in mm²."""
    factor: float = 1.0
    """For framing that is continuous, or how often a row counts."""
    loads: tuple[float, ...] = ()
    """In each gravity case, of what is neither a surface nor has a row."""
    at: Interval | None = None
    """On a beam, from the seat whose reaction is sought."""

    @property
    def key(self) -> Hashable:
        """Equal for terms that print alike."""
        sizes, at = (_rounded(own or (), 0) for own in (self.sizes, self.at))
        return self.name, sizes, at, _rounded((self.factor, *self.loads), 3)


class WindSum(NamedTuple):
    """The load of one wind case: each pressure in N/m² times its width or area, and the rest."""

    case: LoadCase
    load: float
    pressures: Sequence[tuple[float, float]] = ()
    rest: float = 0.0


@dataclass(frozen=True, eq=False)
class MakeUp:
    """For design, downwards, in N or N/mm."""

    terms: Sequence[LoadTerm]
    gravity: Floats
    """(2, cases): at both ends, in the whole dead, live and snow cases."""
    most: WindSum | None = None
    least: WindSum | None = None
    across: WindSum | None = None
    """The greatest horizontal load from the outer walls."""

    @property
    def winds(self) -> tuple[WindSum | None, ...]:
        return self.most, self.least, self.across

    @property
    def is_nothing(self) -> bool:
        return not (self.gravity.round(6).any() or any(self.winds))

    @property
    def tapers(self) -> bool:
        return bool(np.diff(self.gravity, axis=0).round(6).any())

    @property
    def key(self) -> Hashable:
        """Equal for twins, which differ in the wind at most."""
        return frozenset(t.key for t in self.terms), _rounded(self.gravity.flat, 3)

    def with_winds_of(self, other: "MakeUp") -> "MakeUp":
        return replace(
            self,
            most=_worse(self.most, other.most, 1),
            least=_worse(self.least, other.least, -1),
            across=_worse(self.across, other.across, 1),
        )

    def reversed(self) -> "MakeUp":
        terms = [term._replace(sizes=term.sizes and term.sizes[::-1]) for term in self.terms]
        return replace(self, terms=terms, gravity=self.gravity[::-1])

    def continued(self, other: "MakeUp", share: float) -> "MakeUp | None":
        """Both as one line load, if the other goes straight on. This is `share` of their length."""
        own, theirs = ({_sort(term): term for term in each.terms} for each in (self, other))
        if own.keys() != theirs.keys() or not _is_straight(self.gravity, other.gravity, share):
            return None
        terms = []
        for term, later in ((term, theirs[sort]) for sort, term in own.items()):
            if term.sizes and later.sizes:
                if not _is_straight(np.array(term.sizes), np.array(later.sizes), share):
                    return None
                terms.append(term._replace(sizes=(term.sizes[0], later.sizes[1])))
            else:
                terms.append(term)
        gravity = np.array([self.gravity[0], other.gravity[1]])
        return replace(self, terms=terms, gravity=gravity).with_winds_of(other)


class Itemiser:
    """`code_of` finds the row of what a part hands over."""

    def __init__(self, actions: Actions, code_of: Callable[[Arrival], RowName | None]) -> None:
        self._cases, self._code_of = actions.cases, code_of
        self._gravity, self._winds = len(actions.load_cases.gravity), actions.of_kind(Kind.WIND)
        self._walls = actions.unit_loads.walls

    def make_up(
        self, arrivals: Sequence[Arrival], terms: Sequence[LoadTerm] | None = None
    ) -> MakeUp:
        """Of those that share one extent; with their own terms, unless it is given others."""
        forces = np.sum([each.forces[:, DESIGN] for each in arrivals], axis=0)
        terms = self.terms(arrivals) if terms is None else terms
        found = MakeUp(terms, -forces[:, : self._gravity, 2])
        if not self._winds:
            return found
        most, least = (self._wind(arrivals, 2, -1, sense) for sense in (1, -1))
        facing = [each for each in arrivals if isinstance(each.origin, WallPatch)]
        across = None
        for axis, sign in ((0, 1), (0, -1), (1, 1), (1, -1)) if facing else ():
            across = _worse(across, self._wind(facing, axis, sign, 1), 1)
        return replace(found, most=most, least=least, across=across)

    def terms(self, arrivals: Iterable[Arrival]) -> list[LoadTerm]:
        acting = (each for each in arrivals if np.abs(self._loads(each)).max() > _ROUND_OFF)
        alike = grouped(filter(None, map(self._term, acting)), _sort).values()
        return [term for own in alike for term in _summed(own)]

    def _loads(self, arrival: Arrival, which: int = DESIGN) -> Floats:
        return arrival.loads[:, which, : self._gravity]

    def _term(self, arrival: Arrival) -> LoadTerm | None:
        source, origin, loads = arrival.source, arrival.origin, self._loads(arrival)
        if isinstance(origin, DeckPatch | WallPatch):
            return self._of_surface(arrival, origin)
        if isinstance(origin, OwnWeight) and origin.wall_height and (wall := origin.part.wall):
            height = loads[0, 0] / self._walls[wall.type_name].total * SQUARE_METRE
            return LoadTerm(wall_name(wall.type_name), (height, height))
        if isinstance(origin, OwnWeight):
            return LoadTerm(_OWN_WEIGHT.format(mark=origin.part.mark), loads=tuple(loads[0]))
        if isinstance(source, Bar | Panel):
            code = self._code_of(arrival)
            return LoadTerm(code) if code else None
        assert isinstance(source, Deck | Fixture)
        name = _STANDING.format(deck=source.id) if isinstance(source, Deck) else source.id
        return LoadTerm(name, loads=tuple(loads[0]))

    def _of_surface(self, arrival: Arrival, patch: Patch) -> LoadTerm | None:
        """Its size is measured by the dead load, or by the snow or live load if it has none."""
        units = -patch.loads[: self._gravity, 2]
        if not units.any():
            return None
        case = 0 if units[0] else np.flatnonzero(units)[-1]
        real, raised = self._loads(arrival, STATICS), self._loads(arrival)
        if not real.any():
            near, far = (raised[:, case] / units[case]).tolist()
            why = _TAKEN_BACK if isinstance(arrival.source, Bar) else _FOR_DESIGN
            return LoadTerm(patch.name + why, (near, far))
        end = np.abs(real[:, case]).argmax()
        factor = float(raised[end, case] / real[end, case])
        is_floor = np.abs(raised - factor * real).max() > _ROUND_OFF * np.abs(raised).max()
        near, far = (real[:, case] / units[case]).tolist()
        return LoadTerm(patch.name + _FOR_FLOORS if is_floor else patch.name, (near, far), factor)

    def _wind(
        self, arrivals: Sequence[Arrival], axis: int, sign: int, sense: int
    ) -> WindSum | None:
        """The greatest along `sign` times the axis, or with a `sense` of -1 the least."""
        loads = sign * np.array([each.forces[:, DESIGN, self._winds, axis] for each in arrivals])
        totals = loads.sum(axis=0)
        if np.abs(totals).max() < _ROUND_OFF:
            return None
        end, wind = np.unravel_index((sense * totals).round(9).argmax(), totals.shape)
        case, sizes, rest = self._winds[wind], dict[float, float](), 0.0
        for arrival, load in zip(arrivals, loads[:, end, wind].tolist(), strict=True):
            patch = arrival.origin
            if isinstance(patch, DeckPatch | WallPatch) and (unit := patch.loads[case, axis]):
                pressure = round(sign * float(unit) * SQUARE_METRE, 6)
                sizes[pressure] = sizes.get(pressure, 0) + load / pressure * SQUARE_METRE
            else:
                rest += load
        pressures = [(pressure, size) for pressure, size in sizes.items() if round(size)]
        return WindSum(self._cases[case], float(totals[end, wind]), pressures, round(rest, 6))


def _rounded(values: Iterable[float], decimals: int) -> tuple[float, ...]:
    """Nudged, since twins on a grid often lie right on a half and round-off would part them."""
    return tuple(round(float(value) + 10.0 ** (-decimals - 3), decimals) for value in values)


def _sort(term: LoadTerm) -> Hashable:
    return term.name, round(term.factor, 6)


def _summed(alike: Sequence[LoadTerm]) -> Iterator[LoadTerm]:
    """A row is counted twice where twin beams meet."""
    first = alike[0]
    if first.sizes:
        near, far = np.sum([term.sizes for term in alike if term.sizes], axis=0).tolist()
        if round(near) or round(far):
            yield first._replace(sizes=(near, far))
    elif first.loads:
        yield first._replace(loads=tuple(np.sum([t.loads for t in alike], axis=0).tolist()))
    else:
        yield first._replace(factor=len(alike))


def _is_straight(first: Floats, second: Floats, share: float) -> bool:
    joint = first[0] + share * (second[1] - first[0])
    return bool(np.abs([first[1] - joint, second[0] - joint]).max() < 1e-4)


def _worse(one: WindSum | None, other: WindSum | None, sense: int) -> WindSum | None:
    if one is None or other is None:
        return one or other
    return other if sense * (other.load - one.load) > _ROUND_OFF else one
