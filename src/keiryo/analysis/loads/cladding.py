"""Peak wind pressures on a roof or wall, zone by zone."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from keiryo.analysis.loads.grades import derive_graded
from keiryo.analysis.loads.wind import derive_profile, free_roof, free_roof_clause, site_wind
from keiryo.calc.clause import Constant
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Name, Text
from keiryo.calc.units import METRE
from keiryo.project.blocks.site import Site
from keiryo.rules.loads import cladding as law
from keiryo.rules.loads.cases import Kind
from keiryo.rules.loads.cladding import Zone
from keiryo.rules.loads.wind import Enclosure, RoofForm, Terrain, WindSurface, roof_push

PUSH = "W1"
"""The name of the positive pressure on the sheet."""
SUCTIONS = {Zone.FIELD: "W2", Zone.EDGE: "W3", Zone.CORNER: "W4", Zone.RIDGE_END: "W5"}

_GUST = Text("正圧のガスト影響係数", "Gust factor in pressure")
_OUTER_SUCTION = Text("負のピーク外圧係数の絶対値（{zone}）", "Outer peak suction, {zone}")
_PEAK = Text("ピーク風力係数（{zone}）", "Peak coefficient, {zone}")
_PRESSURE = Text("風圧力（{zone}）", "Wind pressure, {zone}")
_POSITIVE = Text("正圧", "pressure")
_ROOF, _WALL = Text("W屋根{zone}", "W(roof, {zone})"), Text("W壁{zone}", "W(wall, {zone})")
_NEGATIVE = Text("負圧・{zone}", "suction, {zone}")


@dataclass(frozen=True, slots=True)
class Peak:
    """One pressure, positive towards the surface. The positive one has no zone."""

    name: str
    zone: Zone | None
    coefficient: float
    pressure: float
    outer: tuple[str, ...]
    """The names on the sheet whose product is the size of the outer peak."""
    inner: float | None
    """None under a free-standing roof."""

    @property
    def label(self) -> Text:
        return _label(self.zone)

    @property
    def outer_coefficient(self) -> float:
        return self.coefficient + (self.inner or 0)


@dataclass(frozen=True, slots=True, eq=False)
class CladdingWind:
    sheet: Sheet
    peaks: tuple[Peak, ...]
    """The positive pressure, then the suction of each zone."""


@dataclass(frozen=True, slots=True)
class Envelope:
    """The building that the cladding is on."""

    height: float
    eaves: float
    short_side: float | None
    enclosure: Enclosure = Enclosure.CLOSED
    form: RoofForm = RoofForm.GABLE


def roof_peaks(sheet: Sheet, site: Site | None, building: Envelope, slope: float) -> CladdingWind:
    """Only between 10° and 30° does the end of a ridge differ from the rest of the edge."""
    terrain = _start(sheet, site, building)
    sheet.give(theta=slope)
    _derive_gust(sheet, terrain, "H")
    if building.enclosure is Enclosure.FREE_STANDING:
        return _named(_free_roof(sheet, building.form, slope), _ROOF)
    label = Text("屋根面の正の外圧係数", "Positive outer coefficient of the roof")
    sheet.state("Cpe", roof_push(slope), "", law.CLADDING, label, note=f"θ = {slope:.3g}°")
    has_ridge_end = 10 < slope < 30
    zones = {z: t for z, t in law.ROOF_SUCTION.items() if has_ridge_end or z is not Zone.RIDGE_END}
    return _named(_enclosed(sheet, building.enclosure, zones, "theta"), _ROOF)


def wall_peaks(
    sheet: Sheet, site: Site | None, building: Envelope, z: float | None = None
) -> CladdingWind:
    """At the height `z`, by default the top. The wall of a free-standing roof counts as open."""
    terrain = _start(sheet, site, building)
    level = (building.height if z is None else z) / METRE
    sheet.state("Z", level, "m", None, Text("壁の部分の高さ", "Height of the part of the wall"))
    # Gpe falls with height, so the lower of the two is on the safe side.
    _derive_gust(sheet, terrain, "Z" if level < sheet.value("H") else "H")
    sheet.derive(law.wall_push)
    is_closed = building.enclosure is Enclosure.CLOSED
    enclosure = building.enclosure if is_closed else Enclosure.OPEN
    return _named(_enclosed(sheet, enclosure, law.WALL_SUCTION, "H"), _WALL)


def _named(wind: CladdingWind, surface: Text) -> CladdingWind:
    """A roof and a wall share the ids W1 to W5, which would also read as the names of panels."""

    def name(peak: Peak) -> Name:
        return Name(peak.name, surface.format(zone=peak.zone.label if peak.zone else _POSITIVE))

    return replace(wind, peaks=tuple(replace(peak, name=name(peak)) for peak in wind.peaks))


def _start(sheet: Sheet, site: Site | None, building: Envelope) -> Terrain:
    speed, terrain = site_wind(site)
    terrain = law.counted_terrain(terrain)
    derive_profile(sheet, speed, terrain, building.height, building.eaves)
    derive_graded(sheet, Kind.WIND, law.mean_pressure)
    if building.short_side is None:
        sheet.derive(law.widest_strip)
    else:
        sheet.give(B=building.short_side / METRE).derive(law.strip_width)
    return terrain


def _derive_gust(sheet: Sheet, terrain: Terrain, height: str) -> None:
    _look_up(sheet, "Gpe", _GUST, tuple(zip((5, 40), law.GUSTS[terrain], strict=True)), height, {})


def _look_up(
    sheet: Sheet,
    name: str,
    label: Text,
    table: Sequence[tuple[int, Constant]],
    by: str,
    named: dict[str, str],
) -> None:
    """Put in a table's value at the sheet's `by`: an entry, or a straight line between two.

    `named` has the name of each entry that is on the sheet already, since zones share some.
    """
    x = sheet.value(by)
    for (x1, y1), (x2, y2) in pairwise(table):
        if x1 < x < x2:
            sheet.give(**{f"{by}_{end}": end for end in (x1, x2) if f"{by}_{end}" not in sheet})
            for end, entry in ((x1, y1), (x2, y2)):
                if named.setdefault(entry.key, f"{name}_{end}") not in sheet:
                    sheet.use(named[entry.key], entry)
            low, high, first, second = f"{by}_{x1}", f"{by}_{x2}", named[y1.key], named[y2.key]
            sheet.derive(law.between, name, label=label, x=by, x1=low, x2=high, y1=first, y2=second)
            return
    _, nearest = min(table, key=lambda entry: abs(entry[0] - x))
    sheet.use(name, nearest)
    named.setdefault(nearest.key, name)


def _enclosed(
    sheet: Sheet,
    enclosure: Enclosure,
    zones: Mapping[Zone, Sequence[tuple[int, Constant]]],
    by: str,
) -> CladdingWind:
    inner = -sheet.use("Ci_n", law.INNER_SUCTION[enclosure])
    sheet.derive(law.peak_push, "Cf_1")
    peaks = [_peak(sheet, None, ("Cpe", "Gpe"), inner)]
    suction = law.closed_peak_suction if enclosure is Enclosure.CLOSED else law.open_peak_suction
    named: dict[str, str] = {}
    for zone, table in zones.items():
        outer = f"Ce_{_number(zone)}"
        _look_up(sheet, outer, _OUTER_SUCTION.format(zone=zone.label), table, by, named)
        sheet.derive(
            suction, f"Cf_{_number(zone)}", label=_PEAK.format(zone=_label(zone)), Ce=outer
        )
        peaks.append(_peak(sheet, zone, (outer,), sheet.value("Ci_p") if "Ci_p" in sheet else 0))
    return CladdingWind(sheet, tuple(peaks))


def _free_roof(sheet: Sheet, form: RoofForm, slope: float) -> CladdingWind:
    """The wind may come from any side, so each sense takes the worst half and direction."""
    halves = (WindSurface.FREE_WINDWARD, WindSurface.FREE_LEEWARD)
    values = [c for half in halves for s in (0, slope) for c in free_roof(half, form, s)]
    clause = free_roof_clause(form, slope)
    for name, value, sense in (("Cf_p", max(values), "+"), ("Cf_n", min(values), "−")):
        label = Text("独立上家の風力係数", "Coefficient of a free-standing roof") + f" ({sense})"
        sheet.state(name, value, "", clause, label)
    sheet.derive(law.free_peak, "Cf_1", label=_PEAK.format(zone=_POSITIVE), Cf="Cf_p")
    peaks = [_peak(sheet, None, ("Cf_p", "Gpe"), None)]
    for zone, constant in law.FREE_GUSTS.items():
        gust, label = f"Gpe_{_number(zone)}", _PEAK.format(zone=_label(zone))
        sheet.use(gust, constant)
        sheet.derive(law.free_peak, f"Cf_{_number(zone)}", label=label, Cf="Cf_n", Gpe=gust)
        peaks.append(_peak(sheet, zone, ("Cf_n", gust), None))
    return CladdingWind(sheet, tuple(peaks))


def _peak(sheet: Sheet, zone: Zone | None, outer: tuple[str, ...], inner: float | None) -> Peak:
    name, coefficient = f"W{_number(zone)}", f"Cf_{_number(zone)}"
    sheet.derive(law.peak_pressure, name, label=_PRESSURE.format(zone=_label(zone)), Cf=coefficient)
    return Peak(name, zone, sheet.value(coefficient), sheet.value(name), outer, inner)


def _number(zone: Zone | None) -> str:
    return (PUSH if zone is None else SUCTIONS[zone])[1:]


def _label(zone: Zone | None) -> Text:
    return _POSITIVE if zone is None else _NEGATIVE.format(zone=zone.label)
