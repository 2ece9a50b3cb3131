"""The loads on the surface that a purlin carries, whatever its section."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import SupportsInt

from keiryo.analysis.loads.cladding import SUCTIONS, CladdingWind, Envelope, roof_peaks, wall_peaks
from keiryo.analysis.loads.grades import companion_snow
from keiryo.analysis.loads.site import in_heavy_snow
from keiryo.analysis.loads.snow import Snow, snow_on
from keiryo.analysis.loads.weights import GIVEN, Dead, Live, dead_load, live_load
from keiryo.analysis.loads.wind import FacePressures, WindFace, frame_wind
from keiryo.calc.clause import Clause
from keiryo.calc.errors import InputError, Problem, Problems, within
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Name, Text, join
from keiryo.design.purlins.demand import BeamDemand
from keiryo.project.blocks.loads import DeadLoad, LiveLoad
from keiryo.project.blocks.site import Site
from keiryo.project.context import Context
from keiryo.rules import purlins as law
from keiryo.rules.loads.cases import Kind, LoadCase
from keiryo.rules.loads.cladding import Zone
from keiryo.rules.loads.combinations import Combination, combinations
from keiryo.rules.loads.patterns import VERTICAL_EARTHQUAKE
from keiryo.rules.loads.snow import ROOF_LENGTH, may_hold_rain
from keiryo.rules.loads.wind import STEEPEST_FREE_ROOF, Enclosure, WindSurface
from keiryo.rules.placed_loads import HANDRAIL, with_push
from keiryo.rules.purlins import WindRule
from keiryo.rules.routes import Route

_PUSH, _SUCTION = Text("正圧", "pressure"), Text("負圧", "suction")
_EITHER_WAY = Name("W1", Text("W正", "W(+)")), Name("W2", Text("W負", "W(−)"))
"""They read unlike the peak pressures W1 to W5, which the same member's screws may take."""
_NO_SUCH_ZONE = Text(
    "この面に{zone}はありません。{known} から選んでください。",
    "This surface has no {zone} zone. Choose from {known}.",
)


@dataclass(frozen=True, slots=True)
class Gust:
    """One wind case, in N/m² towards the surface."""

    name: str
    label: Text
    pressure: float
    at_edge: bool = False
    row: int = 0
    """Among the peaks or the faces of the derivation that gave it."""


@dataclass(frozen=True, slots=True, eq=False)
class Wind:
    gusts: tuple[Gust, ...] = ()
    derivation: CladdingWind | FacePressures | None = None
    """None for the designer's own pressures."""
    rival: "Wind | None" = None
    """Another way to the wind. Those of its gusts that are worse are among this one's too."""

    @property
    def rivals(self) -> list["Wind"]:
        return [self.rival, *self.rival.rivals] if self.rival else []

    @property
    def derivations(self) -> list[CladdingWind | FacePressures]:
        return [wind.derivation for wind in (self, *self.rivals) if wind.derivation]


@dataclass(frozen=True, slots=True, eq=False)
class Loading:
    dead: Dead
    live: Live | None
    snow: Snow | None
    wind: Wind
    behind: Wind
    """On the back of an overhang."""
    on_sheeting: Wind
    """For its screws, which always take the peak pressures."""
    combinations: tuple[Combination, ...]
    by_span: Mapping[int, tuple[Dead, Live | None]]
    """The loads of each span that has a surface of its own."""

    @property
    def weights(self) -> list[tuple[Dead, Live | None]]:
        return [(self.dead, self.live), *self.by_span.values()]

    @property
    def is_floor(self) -> bool:
        return any(live for _, live in self.weights)

    def gust(self, combination: Combination) -> Gust | None:
        return next((gust for gust in self.wind.gusts if gust.name in combination.factors), None)

    @property
    def sheets(self) -> list[Sheet]:
        winds = (d for wind in (self.wind, self.behind, self.on_sheeting) for d in wind.derivations)
        return [part.sheet for part in (self.snow, *winds) if part]

    @property
    def clauses(self) -> list[Clause]:
        derivation = self.wind.derivation
        return [
            *(
                clause
                for loads in self.weights
                for load in loads
                if load
                for clause in load.clauses
            ),
            *(combination.clause for combination in self.combinations),
            *[law.PEAK_WIND] * isinstance(derivation, CladdingWind),
            *(derivation.clauses if isinstance(derivation, FacePressures) else ()),
            *[law.OVERHANG_WIND] * bool(self.behind.gusts),
        ]


def derive_loading(context: Context, purlin: BeamDemand, route: Route | None) -> Loading:
    """The loads on the surface, and their combinations."""
    problems = Problems()
    snow, wind = None, Wind()
    with problems.at(), within(purlin.entry):
        snow = _snow(context, purlin)
    with problems.at(), within(purlin.entry):
        wind = _wind(context, purlin, purlin.wind_rule)
    problems.raise_any()
    needs_peaks = purlin.framing.screws and isinstance(wind.derivation, FacePressures)
    dead, live = _weights(purlin.dead, purlin.live)
    by_span = {
        span: (dead, live) if own.dead is None else _weights(own.dead, own.live)
        for span, own in purlin.surfaces.items()
    }
    if not wind.gusts and any(load.W for load in purlin.loads):
        wind = Wind((Gust(_EITHER_WAY[0], _PUSH, 0.0),))  # it is indoors, but holds what is not
    is_floor = live or any(own for _, own in by_span.values())
    on_surface = {"G": True, "P": bool(is_floor), "S": bool(snow)}
    return Loading(
        dead,
        live,
        snow,
        wind,
        _behind(context, purlin) if wind.derivation else Wind(),
        _wind(context, purlin, WindRule.CLADDING) if needs_peaks else wind,
        _combinations(context, purlin, on_surface, wind, route),
        by_span,
    )


def _combinations(
    context: Context,
    purlin: BeamDemand,
    on_surface: Mapping[str, bool],
    wind: Wind,
    route: Route | None,
) -> tuple[Combination, ...]:
    others = [*purlin.loads, *filter(None, [purlin.axial])]
    gravity = [
        case
        for case, acts in on_surface.items()
        if acts or any(getattr(load, case) for load in others)
    ]
    winds = [LoadCase(gust.name, Kind.WIND) for gust in wind.gusts]
    heavy_snow = "S" in gravity and in_heavy_snow(context)
    combined = partial(combinations, heavy_snow=heavy_snow, companion_snow=companion_snow(context))
    found = combined(
        [*gravity, *winds, *[VERTICAL_EARTHQUAKE.name] * bool(purlin.shaking)],
        one_way=[case.name for case in winds],
        extreme=route is Route.LIMIT_STRENGTH,
    )
    if any(load.H for load in purlin.loads):
        # Each push takes its worse sense in `find_forces`, so one combination has both.
        found += with_push(combined([*gravity, "KX"], one_way=["KX"]), HANDRAIL)
    return tuple(found)


def _weights(dead: DeadLoad, live: LiveLoad | None) -> tuple[Dead, Live | None]:
    return dead_load(dead), None if live is None else live_load(live)


def _snow(context: Context, purlin: BeamDemand) -> Snow | None:
    if not purlin.has_snow:
        return None
    site, slope = context.project.site or Site(), purlin.angle
    depth = max(site.snow_depth or 0, purlin.snow_depth or 0)
    holds_rain = may_hold_rain(depth, slope, heavy_snow=bool(site.heavy_snow))
    run = context.assume(ROOF_LENGTH, purlin) if holds_rain else 0
    snow = snow_on(context, purlin, slope, run, purlin.snow_depth)
    return snow if depth else None


def _wind(context: Context, purlin: BeamDemand, rule: WindRule) -> Wind:
    own = Wind(_both_ways(purlin.pressure or 0, -(purlin.suction or 0)))
    site = context.project.site
    if not purlin.has_site_wind or (purlin.has_own_wind and not (site and site.V0)):
        return own
    building = _envelope(purlin, context.assume(law.ENCLOSURE, purlin))
    wind = _from_site(context, purlin, rule, building)
    # An open building has the greater suction, but a free-standing roof the greater pressure.
    is_unknown = purlin.enclosure is None and building.enclosure is Enclosure.OPEN
    if is_unknown and not purlin.on_wall and purlin.angle <= STEEPEST_FREE_ROOF:
        building = replace(building, enclosure=Enclosure.FREE_STANDING)
        zone = purlin.zone if purlin.zone in (None, Zone.FIELD) else Zone.EDGE
        free = _from_site(context, replace(purlin, zone=zone), rule, building)
        wind = _worse_of(wind, free, building.enclosure.label)
    return _worse_of(wind, own, GIVEN)


def _worse_of(wind: Wind, rival: Wind, source: Text) -> Wind:
    def is_covered(gust: Gust) -> bool:
        wide_enough = (own for own in wind.gusts if gust.at_edge or not own.at_edge)
        return any(own.pressure / gust.pressure >= 1 for own in wide_enough)

    worse = [gust for gust in rival.gusts if gust.pressure and not is_covered(gust)]
    first = max(len(SUCTIONS) + 1, *(int(gust.name[1:]) for gust in wind.gusts)) + 1
    added = tuple(
        replace(gust, name=f"W{number}", label=source + Text("・", ", ") + gust.label)
        for number, gust in enumerate(worse, first)
    )
    rivals = Wind(added, rival.derivation, wind.rival)
    return Wind(wind.gusts + added, wind.derivation, rivals) if added else wind


def _from_site(context: Context, purlin: BeamDemand, rule: WindRule, building: Envelope) -> Wind:
    try:
        if rule is WindRule.FRAME:
            return _on_frame(context, building, None if purlin.on_wall else purlin.angle)
        return _on_cladding(
            context, building, None if purlin.on_wall else purlin.angle, purlin.zone
        )
    except InputError as error:  # only a free-standing roof that is too steep has no key yet
        raise InputError(*(replace(p, path=p.path or ("slope",)) for p in error.problems)) from None


def _behind(context: Context, purlin: BeamDemand) -> Wind:
    if not (purlin.overhang or purlin.overhang_end):
        return Wind()
    if purlin.enclosure is Enclosure.FREE_STANDING and not purlin.on_wall:
        return Wind()
    building = _envelope(purlin, Enclosure.CLOSED)
    if purlin.wind_rule is WindRule.FRAME:
        return _on_frame(context, building, None)
    return _on_cladding(context, building, None, Zone.FIELD)


def _envelope(purlin: BeamDemand, enclosure: Enclosure) -> Envelope:
    height = purlin.height or 0.0
    eaves = purlin.eaves_height or height
    return Envelope(height, eaves, purlin.short_side, enclosure, purlin.roof)


def _on_cladding(
    context: Context, building: Envelope, slope: float | None, zone: Zone | None
) -> Wind:
    """A wall has no `slope`."""
    sheet, site = context.sheet(), context.project.site
    found = (
        wall_peaks(sheet, site, building)
        if slope is None
        else roof_peaks(sheet, site, building, slope)
    )
    zones = [peak.zone for peak in found.peaks if peak.zone]
    if zone and zone not in zones:
        message = _NO_SUCH_ZONE.format(zone=zone.label, known=join(z.label for z in zones))
        raise InputError(Problem(message, ("zone",)))
    peaks = tuple(peak for peak in found.peaks if zone is None or peak.zone in (None, zone))
    gusts = (
        Gust(peak.name, peak.label, peak.pressure, peak.zone not in (None, Zone.FIELD), row)
        for row, peak in enumerate(peaks)
    )
    return Wind(tuple(gusts), replace(found, peaks=peaks))


def _on_frame(context: Context, building: Envelope, slope: float | None) -> Wind:
    """The greatest pressure and suction under wind from any side."""
    enclosure = building.enclosure
    is_free = enclosure is Enclosure.FREE_STANDING
    if slope is None:
        faces = [
            WindFace(WindSurface.WINDWARD_WALL, z=building.height),
            WindFace(WindSurface.SIDE_WALL_EDGE),
        ]
        enclosure = Enclosure.OPEN if is_free else enclosure
    elif is_free:
        halves = (WindSurface.FREE_WINDWARD, WindSurface.FREE_LEEWARD)
        # Wind along the ridge takes the values for 10° or less.
        slopes = (slope, 0) if slope > 10 else (slope,)
        faces = [WindFace(half, s, form=building.form) for s in slopes for half in halves]
    elif slope:
        sides = (WindSurface.WINDWARD_ROOF, WindSurface.LEEWARD_ROOF)
        faces = [*(WindFace(side, slope) for side in sides), WindFace(WindSurface.ROOF_ALONG_RIDGE)]
    else:
        faces = [WindFace(WindSurface.FLAT_ROOF_EDGE), WindFace(WindSurface.FLAT_ROOF)]
    wind = frame_wind(context.sheet(), context.project.site, building.height, building.eaves)
    found = wind.pressures(faces, enclosure)
    W = found.sheet["W"]
    return Wind(_both_ways(float(W.max()), float(W.min()), (W.argmax(), W.argmin())), found)


def _both_ways(
    push: float, suction: float, rows: Sequence[SupportsInt] = (0, 0)
) -> tuple[Gust, ...]:
    pushing = Gust(_EITHER_WAY[0], _PUSH, push, row=int(rows[0]))
    pulling = Gust(_EITHER_WAY[1], _SUCTION, suction, row=int(rows[1]))
    return (pushing,) * (push > 0) + (pulling,) * (suction < 0)
