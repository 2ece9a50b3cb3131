"""What a trail is made of. N and mm; loads are positive downwards."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from keiryo.analysis.building import LineShare, Share
from keiryo.calc.sheet import Sheet
from keiryo.frame.model import Floats
from keiryo.model import Bearer, Interval, Panel


class Total(NamedTuple):
    """A sum of shares, by load case, under the name that the working gives it."""

    name: str
    unit: str
    values: Floats
    extent: Interval | None = None
    at: Interval | None = None
    """Where it has these values: all of its extent, or one end if it tapers."""


@dataclass(frozen=True, eq=False)
class Loading:
    """The loads on one part, in the load cases of the combinations that are followed."""

    part: Bearer
    cases: Sequence[str]
    shares: Sequence[Share | LineShare]
    """On a beam, each with its extent. That of a point load has no length."""
    totals: Sequence[Total]
    place: float | None = None
    """Along the part, of the stud or the support, if that matters."""
    serves: Sequence[str] = ()
    """The combinations that take these loads, if the others take another place's."""
    start: Floats | None = None
    """The total of the loading before it, if its shares are only what differs from that."""


class WallShear(NamedTuple):
    """A wall's share of its storey's shear in one load case, and its overturning."""

    wall: Panel
    case: str
    sharing: tuple[float, float, float, float] | None
    """Qs, Mt, Qd and Qt; None in a state of a pushover."""
    Q: float
    height: float | None
    """At which Q gives the overturning moment."""
    Nv: float | None
    """The force at its ends; None where only its shear matters."""


class Worked(NamedTuple):
    sheet: Sheet
    case: str | None = None
    """None if it holds in several."""
    results: Sequence[str] = ()
    """The names on the sheet that matter, if not all."""
    member: str = ""
    """That which it is about, if it is one of many."""


class Drawn(NamedTuple):
    """A load in a sketch, with its size at both ends. A point load's extent has no length."""

    name: str
    extent: Interval
    sizes: Interval = (1.0, 1.0)


@dataclass(frozen=True)
class Sketch:
    """A simple span, measured from its start."""

    length: float
    seats: Interval
    loads: Sequence[Drawn] = ()
    is_upright: bool = False
    """It then has an axial force too."""


@dataclass(frozen=True)
class Trail:
    loadings: Sequence[Loading] = ()
    shears: Sequence[WallShear] = ()
    worked: Sequence[Worked] = ()
    sketch: Sketch | None = None

    def __add__(self, other: "Trail") -> "Trail":
        return Trail(
            [*self.loadings, *other.loadings],
            [*self.shears, *other.shears],
            [*self.worked, *other.worked],
            self.sketch or other.sketch,
        )


class Uplift(NamedTuple):
    """The force in a post in one combination. The first two lift it and the others hold it down."""

    own: float
    """From the overturning of the walls of its own storey."""
    above: float
    dead: float
    others: float
    """The live load, the snow, and the wind and the earthquake where they act vertically."""
