"""The outline and the loads of an entry of the `trusses` block, from its span and the site."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise, product
from math import cos, radians, tan
from typing import NamedTuple

import numpy as np

from keiryo.analysis.loads.grades import companion_snow
from keiryo.analysis.loads.site import in_heavy_snow
from keiryo.analysis.loads.snow import Snow, snow_on
from keiryo.analysis.loads.weights import Dead, dead_load
from keiryo.analysis.loads.wind import FacePressures, FrameWind, WindFace, frame_wind
from keiryo.analysis.trusses import ChordLoad
from keiryo.calc.errors import Problems, within
from keiryo.design.trusses.demand import MarkedDesign, TrussDemand, part_of
from keiryo.model import SQUARE_METRE, Interval, Point
from keiryo.model.trusses import TrussPart
from keiryo.project.blocks.trusses import Truss
from keiryo.project.context import Context
from keiryo.rules.loads.cases import Kind, LoadCase, wind_name
from keiryo.rules.loads.combinations import combinations
from keiryo.rules.loads.wind import INTERNAL, Enclosure, RoofForm, WindSurface
from keiryo.rules.routes import Route

_WALLS = (WindSurface.WINDWARD_WALL, WindSurface.SIDE_WALL_EDGE)


@dataclass(frozen=True, eq=False)
class SiteLoads:
    """In N/m²."""

    roof: Dead
    ceiling: Dead | None
    snow: Snow
    wind: FrameWind
    pressures: FacePressures


class _Gust(NamedTuple):
    """One wind case."""

    direction: str
    """``X+`` blows from the first support to the second, and ``Y`` along the ridge."""
    coefficients: tuple[float, ...]
    """Net, on the first eaves, the two halves of the span, and the second eaves."""
    faces: tuple[WindFace, ...]


def load_truss(context: Context, truss: Truss) -> tuple[TrussDemand, SiteLoads]:
    problems = Problems()
    with problems.at(), within(truss.entry):
        run = truss.overhang + (
            truss.span / 2 if truss.form.has_ridge else truss.span + truss.overhang
        )
        snow = snow_on(context, truss, truss.slope, run)
    with problems.at(), within(truss.entry):
        eaves = truss.eaves_height or truss.height
        wind = frame_wind(context.sheet(), context.project.site, truss.height, eaves)
    problems.raise_any()
    is_free = truss.enclosure is Enclosure.FREE_STANDING
    gusts = list((_on_free_roof if is_free else _on_building)(truss, wind))
    faces = [face for gust in gusts for face in gust.faces]
    faces += [WindFace(wall) for wall in _WALLS if truss.wall_height]
    pressures = wind.pressures(faces, truss.enclosure)
    ceiling = None if truss.ceiling is None else dead_load(truss.ceiling)
    site = SiteLoads(dead_load(truss.dead), ceiling, snow, wind, pressures)

    cases = [LoadCase("G", Kind.DEAD), *[LoadCase("S", Kind.SNOW)] * bool(snow.load)]
    for number, gust in enumerate(gusts):
        count = sum(other.direction == gust.direction for other in gusts[: number + 1])
        cases.append(LoadCase(wind_name(gust.direction, count), Kind.WIND))
    combined = combinations(
        cases,
        heavy_snow=bool(snow.load) and in_heavy_snow(context),
        one_way=[case.name for case in cases],
        extreme=context.project.route is Route.LIMIT_STRENGTH,
        companion_snow=companion_snow(context),
    )
    designs = ((part, getattr(truss, part)) for part in TrussPart)
    demand = TrussDemand(
        id=truss.id,
        design=truss,
        members={part: MarkedDesign(part_of(truss.id, part), own) for part, own in designs if own},
        profile=_profile(truss),
        supports=(0.0, truss.span),
        cases=cases,
        combinations=combined,
        loads=list(_loads(truss, site, gusts)),
        wall_wind=_wall_wind(truss, wind),
    )
    return demand, site


def _gradients(truss: Truss) -> tuple[float, float]:
    """Of each half. A mono truss rises towards its second support."""
    rise = tan(radians(truss.slope))
    return rise, -rise if truss.form.has_ridge else rise


def _profile(truss: Truss) -> list[Point]:
    half, reach = truss.span / 2, truss.span / 2 + truss.overhang
    first, second = _gradients(truss)
    z = truss.depth + first * half
    return [(half - reach, z - first * reach), (half, z), (half + reach, z + second * reach)]


def _stretches(truss: Truss) -> list[Interval]:
    span, overhang = truss.span, truss.overhang
    return list(pairwise((-overhang, 0.0, span / 2, span, span + overhang)))


def _loads(truss: Truss, site: SiteLoads, gusts: Sequence[_Gust]) -> Iterator[ChordLoad]:
    width = truss.spacing / SQUARE_METRE
    weights = [site.roof.total / cos(radians(truss.slope)), *filter(None, [site.snow.load])]
    for number, extent in enumerate(_stretches(truss)):
        pressures = [site.wind.q * gust.coefficients[number] for gust in gusts]
        gradient = _gradients(truss)[number // 2]
        by_case = [*((0.0, -w) for w in weights), *((p * gradient, -p) for p in pressures)]
        if extent[0] < extent[1]:
            yield ChordLoad.even(TrussPart.TOP, extent, width * np.array(by_case))
    if site.ceiling:
        hung = np.zeros((len(weights) + len(gusts), 2))
        hung[0, 1] = -width * site.ceiling.total
        yield ChordLoad.even(TrussPart.BOTTOM, (0.0, truss.span), hung)


def _on_building(truss: Truss, wind: FrameWind) -> Iterator[_Gust]:
    """Windward eaves also take the pressure on the wall below them."""
    wall, ridge = WindFace(WindSurface.WINDWARD_WALL), WindFace(WindSurface.ROOF_ALONG_RIDGE)
    windward = WindFace(WindSurface.WINDWARD_ROOF, truss.slope)
    leeward = WindFace(WindSurface.LEEWARD_ROOF, truss.slope)
    if not truss.slope:
        windward, leeward = WindFace(WindSurface.FLAT_ROOF_EDGE), WindFace(WindSurface.FLAT_ROOF)
    halves = {"X+": (windward, leeward), "X-": (windward, leeward)}
    if truss.slope and not truss.form.has_ridge:
        halves = {"X+": (windward, windward), "X-": (leeward, leeward)}
    for (direction, (near, far)), inner in product(halves.items(), INTERNAL[truss.enclosure]):
        for outer in wind.outer(near):
            beyond = (outer if far is near else wind.outer(far)[0]) - inner
            net = outer - wind.outer(wall)[0], outer - inner, beyond, beyond
            yield _Gust(direction, net if direction == "X+" else net[::-1], (near, far, wall))
    for inner in INTERNAL[truss.enclosure]:
        yield _Gust("Y", (wind.outer(ridge)[0] - inner,) * 4, (ridge,))


def _on_free_roof(truss: Truss, wind: FrameWind) -> Iterator[_Gust]:
    """Wind along the ridge takes the windward values of a level roof."""
    form = RoofForm.GABLE if truss.form.has_ridge else RoofForm.MONO_PITCH
    near = WindFace(WindSurface.FREE_WINDWARD, truss.slope, form=form)
    far = WindFace(WindSurface.FREE_LEEWARD, truss.slope, form=form)
    for direction, first, second in product(("X+", "X-"), wind.outer(near), wind.outer(far)):
        net = first, first, second, second
        yield _Gust(direction, net if direction == "X+" else net[::-1], (near, far))
    level = WindFace(WindSurface.FREE_WINDWARD, form=form)
    yield from (_Gust("Y", (outer,) * 4, (level,)) for outer in wind.outer(level))


def _wall_wind(truss: Truss, wind: FrameWind) -> float:
    outer = [wind.outer(WindFace(wall))[0] for wall in _WALLS]
    net = max(abs(each - inner) for each in outer for inner in INTERNAL[truss.enclosure])
    return wind.q * net / SQUARE_METRE * truss.spacing * (truss.wall_height or 0) / 2
