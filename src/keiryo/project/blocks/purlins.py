"""Purlins, rafters, joists, girts and studs, from their spans and what they carry."""

from typing import Annotated, Self

from pydantic import model_validator

from keiryo.calc.errors import Problems
from keiryo.calc.text import Text, join
from keiryo.project.blocks.fasteners import Fixing, SheetScrews
from keiryo.project.blocks.loads import DeadLoad, DeflectionLimit, LiveLoad, Pressure, Slope
from keiryo.project.blocks.members import MemberDesign
from keiryo.project.fields import (
    Block,
    Flag,
    Kind,
    Name,
    Span,
    key,
    quantity,
)
from keiryo.rules.loads.cladding import Zone
from keiryo.rules.loads.wind import Enclosure, RoofForm
from keiryo.rules.members import Role
from keiryo.rules.purlins import WindRule

MOST_SPANS = 10

SpanCount = Annotated[int, Kind("count", bounds={"ge": 1, "le": MOST_SPANS})]
RodCount = Annotated[int, Kind("count", bounds={"ge": 0, "le": 5})]
Thrust = Annotated[float, quantity("kN", usual=(0, 500), ge=0)]
Height = Annotated[float, quantity("mm", usual=(1_000, 60_000), gt=0)]
Distance = Annotated[float, quantity("mm", usual=(50, 200_000), ge=0)]

IN_ROOF = (Role.PURLIN, Role.RAFTER)
IN_FLOOR = (Role.JOIST, Role.BEAM)
IN_WALL = (Role.GIRT, Role.STUD, Role.POST)

_ONE_OF = Text("{known} から選んでください。", "Choose from {known}.")
_NOT_FOR_ROLE = Text("{role} にはこのキーを使えません。", "A {role} does not take this key.")
_CONFLICT = Text("`{other}` と同時には使えません。", "This cannot be given with `{other}`.")
_AT_MOST = Text("`{other}` 以下にしてください。", "This cannot exceed `{other}`.")
_SPANS = Text("スパンは 1〜{most} 個にしてください。", "Give 1 to {most} spans.")
_LOPSIDED = Text(
    "他のスパンやはね出しの 1/100 に満たないスパンがあります。m は「2.7 m」のように書きます。",
    "A span is under 1/100 of another span or an overhang. Write metres as '2.7 m'.",
)
_NEEDS_LIVE = Text(
    "床の部材には積載荷重（室の種類か数値）を入力してください。",
    "A floor member needs its live load, as a use or a number.",
)
_NEEDS_SLOPE = Text("屋根の勾配を入力してください（水平なら 0）。", "Give the slope; 0 if level.")
_NEEDS_HEIGHT = Text(
    "風圧力の算定に建築物の高さが必要です。屋内の部材なら `wind: none` としてください。",
    "Wind needs the height of the building. For a member indoors, set `wind: none`.",
)
_BOTH_PRESSURES = Text(
    "`pressure` と `suction` は両方を入力してください（なければ 0）。",
    "Give both `pressure` and `suction`; 0 if there is none.",
)
_FROM_SPANS = Text(
    "支点の位置はスパンから決まります。このキーを削除してください。",
    "The spans decide where the supports are; remove this key.",
)


class PurlinDesign(Block):
    """How evenly spaced members are held, fixed and judged, wherever they lie."""

    edge_spacing: Span | None = key(
        "周辺部の間隔",
        "A closer spacing in the edge and corner zones",
        default=None,
        usual=(100, 10_000),
    )
    sag_rods: RodCount = key(
        "つなぎ材", "Lines of sag rods or bridging in each span", 0, aliases=("振れ止め",)
    )
    rods_stop_twist: Flag | None = key(
        "つなぎ材のねじれ拘束", "The sag rods hold the member against twist, as bridging does", None
    )
    diaphragm: Flag = key(
        "面内力を面材が負担", "The boards carry the load in the plane of the surface", False
    )
    wind: WindRule | None = key(
        "風圧力", "Peak pressures of cladding (the default outdoors), a frame's, or none", None
    )
    deflection_limit: DeflectionLimit | None = key(
        "たわみ制限", "Deflection over span; 1/200 by default, and the law's for a floor", None
    )
    wind_deflection_limit: DeflectionLimit | None = key(
        "風圧時のたわみ制限", "The same under wind, if it differs", default=None
    )
    screws: SheetScrews | None = key("留付けねじ", "Screws that hold the sheeting", default=None)
    fixing: Fixing | None = key("支点の接合", "Screws or bolts at each support", default=None)
    fixings_elsewhere: Flag = key(
        "接合は別途検討", "Whichever of `screws` and `fixing` is left out is shown elsewhere", False
    )


class AxialLoads(Block):
    """Compression on one member from what it holds up."""

    G: Thrust = key("固定荷重", "From dead load", default=0.0)
    P: Thrust = key("積載荷重", "From live load", default=0.0)
    S: Thrust = key("積雪荷重", "From snow", default=0.0)


class Purlin(PurlinDesign, MemberDesign):
    """One of a row of members under a roof, floor or wall. Its top flange faces the finish."""

    id: Name = key("符号", "Name of the member", aliases=("部材", "部材名"))
    mark: Name | None = key(
        "グループ", "Of one mark, only the worst is printed in full; all take one size", None
    )
    role: Role = key(
        "部位",
        "Purlin or rafter in a roof, joist or beam in a floor, and girt, stud or post in a wall",
        default=Role.PURLIN,
        aliases=("種別", "部材種別"),
    )
    span: Span | tuple[Span, ...] = key(
        "スパン",
        "Between supports, along the member; or each span of a continuous one",
        usual=(200, 50_000),
    )
    spans: SpanCount = key("連続スパン数", "Number of equal spans in one piece", default=1)
    overhang: Distance = key("はね出し", "Cantilever before the first support", default=0.0)
    overhang_end: Distance = key("終端のはね出し", "Cantilever past the last support", default=0.0)
    spacing: Span = key(
        "間隔",
        "Between members, along the surface",
        aliases=("ピッチ", "負担幅"),
        usual=(100, 10_000),
    )
    slope: Slope | None = key("勾配", "Of a roof, such as 3/10 or 10°", default=None)

    dead: DeadLoad = key("固定荷重", "Finishes, by name or in N/m²", aliases=("finish", "仕上げ"))
    self_weight: Flag = key("自重", "Add the member's own weight", default=True)
    live: LiveLoad | None = key("積載荷重", "Use of the room, or the load", default=None)
    axial: AxialLoads | None = key("軸力", "Compression from above, as on a stud", default=None)
    snow: Flag | None = key("積雪", "Snow lies on it; by default on a roof", default=None)
    snow_guards: Flag | None = key("雪止め", "Snow cannot slide off", default=None)
    roof_length: Distance | None = key(
        "屋根の水平長さ",
        "From ridge to eaves on plan, for rain on snow up to 15°",
        default=None,
        usual=(300, 300_000),
    )

    height: Height | None = key(
        "建築物の高さ", "Height of the building", None, aliases=("高さ", "建物高さ")
    )
    eaves_height: Height | None = key("軒の高さ", "`height` by default", None, aliases=("軒高",))
    short_side: Height | None = key(
        "平面の短辺", "Of the building, for the width of the edge zones", None, usual=(1e3, 3e5)
    )
    enclosure: Enclosure | None = key("建築物の形式", "Whether wind gets inside", default=None)
    roof: RoofForm = key("屋根の形", "Form of a free-standing roof", default=RoofForm.MONO_PITCH)
    zone: Zone | None = key("風圧の部位", "The one zone it lies in; by default every zone", None)
    pressure: Pressure | None = key(
        "正の風圧力", "Wind pressure; with `height`, the site's counts too", None
    )
    suction: Pressure | None = key(
        "負の風圧力", "Wind suction likewise, as a positive number", None
    )

    @property
    def lengths(self) -> tuple[float, ...]:
        """Each span."""
        return self.span if isinstance(self.span, tuple) else (self.span,) * self.spans

    @property
    def _is_lopsided(self) -> bool:
        longest = max((*self.lengths, self.overhang, self.overhang_end))
        return any(100 * length < longest for length in self.lengths)

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        unused = _NOT_FOR_ROLE.format(role=self.role.label)
        on_wall, own_wind = self.role in IN_WALL, (self.pressure, self.suction) != (None, None)
        windy = wind_rule(self.wind, self.role) is not WindRule.NONE and not own_wind
        slopes = (None, 90) if on_wall else (self.slope,)
        faults = (
            (self.role not in IN_ROOF + IN_FLOOR + IN_WALL, "role", _roles()),
            (not 1 <= len(self.lengths) <= MOST_SPANS, "span", _SPANS.format(most=MOST_SPANS)),
            (self._is_lopsided, "span", _LOPSIDED),
            (self.spans not in (1, len(self.lengths)), "spans", _CONFLICT.format(other="span")),
            (self.role in IN_ROOF and self.slope is None, "slope", _NEEDS_SLOPE),
            (self.role not in IN_ROOF and self.slope not in slopes, "slope", unused),
            (self.role in IN_FLOOR and self.live is None, "live", _NEEDS_LIVE),
            (on_wall and self.live is not None, "live", unused),
            (on_wall and self.snow, "snow", unused),
            (windy and self.height is None, "height", _NEEDS_HEIGHT),
            ((self.pressure is None) != (self.suction is None), "suction", _BOTH_PRESSURES),
            (own_wind and self.wind, "wind", _CONFLICT.format(other="pressure")),
            (self.zone and self.edge_spacing, "edge_spacing", _CONFLICT.format(other="zone")),
            (_above(self.edge_spacing, self.spacing), "edge_spacing", _at_most("spacing")),
            (_above(self.eaves_height, self.height), "eaves_height", _at_most("height")),
            (self.bearing_position != "end", "bearing_position", _FROM_SPANS),
        )
        problems = Problems()
        for wrong, name, message in faults:
            if wrong:
                problems.add(message, name)
        problems.raise_any()
        return self


def wind_rule(given: WindRule | None, role: Role) -> WindRule:
    """A floor is indoors unless it is said not to be."""
    return given or (WindRule.NONE if role in IN_FLOOR else WindRule.CLADDING)


def _roles() -> Text:
    return _ONE_OF.format(known=join(role.label for role in IN_ROOF + IN_FLOOR + IN_WALL))


def _at_most(other: str) -> Text:
    return _AT_MOST.format(other=other)


def _above(value: float | None, most: float | None) -> bool:
    return value is not None and most is not None and value > most
