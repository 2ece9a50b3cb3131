"""What is asked of a purlin, rafter, joist, girt or stud, wherever it lies."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace

from keiryo.analysis.continuous_beam import UnitLoad
from keiryo.calc.clause import Clause
from keiryo.calc.errors import KeyPath
from keiryo.calc.text import Text, Words
from keiryo.project.blocks.loads import DeadLoad, LiveLoad
from keiryo.project.blocks.members import MemberDesign
from keiryo.project.blocks.purlins import (
    IN_ROOF,
    IN_WALL,
    AxialLoads,
    Purlin,
    PurlinDesign,
    wind_rule,
)
from keiryo.rules.loads.cladding import Zone
from keiryo.rules.loads.wind import Enclosure, RoofForm
from keiryo.rules.members import Role
from keiryo.rules.purlins import WindRule


@dataclass(frozen=True, slots=True)
class SpanSurface:
    """What lies on one span. Without `dead`, it has the dead and live loads of the rest."""

    dead: DeadLoad | None = None
    live: LiveLoad | None = None
    is_indoors: bool = True
    """Out of the snow and the wind."""


@dataclass(frozen=True, slots=True)
class BeamLoad:
    """A vertical force on one beam, in N in all and downwards; or a couple, in N·mm."""

    name: Words
    place: UnitLoad
    """Along the beam, from its first end."""
    G: float = 0.0
    P: float = 0.0
    S: float = 0.0
    W: float = 0.0
    """The size of what acts, either way, with each wind."""
    H: float = 0.0
    """Likewise under the push on a handrail."""

    def turned(self, length: float) -> "BeamLoad":
        """On the same beam, seen from its other end."""
        start, end, is_couple = self.place
        sign, place = -1 if is_couple else 1, UnitLoad(length - end, length - start, is_couple)
        return replace(self, place=place, G=sign * self.G, P=sign * self.P, S=sign * self.S)


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class BeamDemand:
    """One of a row of beams under a surface. A key of the `purlins` block means the same here."""

    design: MemberDesign
    framing: PurlinDesign
    surfaces: Mapping[int, SpanSurface] = field(default_factory=dict)
    """Of the spans that differ, as the back span of a balcony's joist does, by their index."""
    snow_depth: float | None = None
    """With drift, where that is deeper than the site's."""
    loads: tuple[BeamLoad, ...] = ()
    """Besides those of the surface."""
    shaking: float = 0.0
    """The vertical seismic coefficient of the parts that are `shaken`."""
    shaken: tuple[bool, ...] = ()
    """Whether its first overhang is, then each span, then its last overhang."""
    hangs: bool = False
    """It needs a fixing even if nothing lifts it."""
    title: Text | None = None
    """What it is, if its role is only how it behaves."""
    wind_clause: Clause | None = None
    """Whence `pressure` and `suction` come, if not from the designer."""
    entry: KeyPath
    """The input that gives its spans and loads."""
    id: str
    mark: str | None = None
    role: Role
    lengths: tuple[float, ...]
    """Each span, along the member.

    With none, the overhang is a cantilever held at its root. Its deflection and fixings depend on
    what holds it and get no check, so whoever makes the demand must ask for the back span.
    """
    overhang: float = 0.0
    overhang_end: float = 0.0
    spacing: float
    slope: float | None = None
    deflection_limit: float | None = None

    dead: DeadLoad
    self_weight: bool = True
    live: LiveLoad | None = None
    axial: AxialLoads | None = None
    snow: bool | None = None
    snow_guards: bool | None = None
    roof_length: float | None = None

    wind: WindRule | None = None
    height: float | None = None
    eaves_height: float | None = None
    short_side: float | None = None
    enclosure: Enclosure | None = None
    roof: RoofForm = RoofForm.MONO_PITCH
    zone: Zone | None = None
    pressure: float | None = None
    suction: float | None = None

    @staticmethod
    def of(purlin: Purlin) -> "BeamDemand":
        """That of an entry of the `purlins` block."""
        own = {
            key.name: getattr(purlin, key.name)
            for key in fields(BeamDemand)
            if hasattr(purlin, key.name)
        }
        return BeamDemand(design=purlin, framing=purlin, **own)

    @property
    def label(self) -> Text:
        return self.title or self.role.label

    @property
    def on_wall(self) -> bool:
        return self.role in IN_WALL

    @property
    def runs_up(self) -> bool:
        """Whether the load in the plane of the surface acts along it."""
        return self.role in (Role.RAFTER, Role.STUD, Role.POST)

    @property
    def angle(self) -> float:
        """Of the surface to the horizontal, in degrees."""
        return 90.0 if self.on_wall else self.slope or 0.0

    @property
    def wind_rule(self) -> WindRule:
        return wind_rule(self.wind, self.role)

    @property
    def has_own_wind(self) -> bool:
        return self.pressure is not None or self.suction is not None

    @property
    def has_site_wind(self) -> bool:
        return self.wind_rule is not WindRule.NONE and self.height is not None

    @property
    def has_snow(self) -> bool:
        return self.role in IN_ROOF if self.snow is None else self.snow
