"""Holds the loads that a frame is given against gravity, the site and the route."""

from collections.abc import Iterator
from dataclasses import replace
from math import acos, degrees

import numpy as np

from keiryo.analysis.frame import FRAME, Analysis, Structure, area_load, first_loads, normal_of
from keiryo.analysis.loads.earthquake import storey_shears
from keiryo.analysis.loads.snow import roof_snow
from keiryo.analysis.loads.wind import frame_wind
from keiryo.calc.check import Check, Rule, Status, elsewhere, locate, unchecked
from keiryo.calc.errors import KeyPath, Problems
from keiryo.calc.text import Text
from keiryo.design.frame.storeys import uprights
from keiryo.frame.model import Floats
from keiryo.project.blocks.frame import FrameLoad, LoadAxes
from keiryo.project.blocks.site import Site
from keiryo.project.context import Context
from keiryo.rules import frames
from keiryo.rules.loads.cases import Kind
from keiryo.rules.loads.combinations import COMPANION_SNOW
from keiryo.rules.loads.earthquake import LEAST_CO
from keiryo.rules.routes import Route

_ROUNDED = 0.98
"""A load that was rounded down by no more than this is the site's."""
_LEAST_WIND = 0.5
"""Of the velocity pressure: every building has a face that takes more."""
_LEAST_LIVE = 0.25
"""Of a live load: no use of 令第85条 has less for the earthquake, even of its floor value."""

_UPWARD = Text(
    "ケース「{case}」の荷重が上向きです。Z は上向きが正なので、重さは負の値で入力してください。",
    "This load of case '{case}' points up. Z is up, so a weight is negative.",
)
_COMPARED = Text(
    "入力 {given:.4g} {unit}、敷地の条件による下限 {least:.4g} {unit}。",
    "{given:.4g} {unit} is given, and the site calls for at least {least:.4g} {unit}.",
)
_RAISE_IT = Text(
    "荷重を見直すか、根拠が別にある場合は `checked_elsewhere: {loads: true}` としてください。",
    " Raise the load, or give `checked_elsewhere: {loads: true}` if it is shown elsewhere.",
)
_ROUNDING = Text("差は 2 % 以内で、端数とみなす。", " The difference, under 2 %, is rounding.")
_OR_ZONE = Text("Z は 1.0 としています。", " Z is taken as 1.0.")
_CONDITIONS = {
    Route.SMALL: Text("規模、仕様規定", "its size and the prescriptive rules"),
    Route.ONE: Text(
        "規模、柱の間隔、筋かい端部の破断防止", "its size, the column spacing and the braces' ends"
    ),
    Route.TWO: Text(
        "剛性率、偏心率、塔状比、幅厚比、保有耐力接合",
        "its stiffness, eccentricity and aspect ratios, the ranks of its sections, and its joints",
    ),
    Route.THREE: Text("保有水平耐力", "its ultimate lateral strength"),
    Route.LIMIT_STRENGTH: Text("損傷限界、安全限界", "its damage and safety limits"),
}
_OF_THE_BUILDING = Text(
    "{route}が建築物全体に求める条件（{conditions}）は、架構では検定しません。",
    "{route} also binds the building as a whole, in {conditions}. A frame does not check that.",
)
_DECLARE = Text(
    "別途検討する場合は `checked_elsewhere: {route: true}` としてください。",
    " If it is checked elsewhere, give `checked_elsewhere: {route: true}`.",
)


def refuse_upward_weights(analysis: Analysis) -> None:
    """One load may take from another, and a point load may be the pull of an overhang."""
    structure = analysis.structure
    turned = {case for each in analysis.combinations for case, f in each.factors.items() if f < 0}
    weights = {name for name, case in analysis.kinds.items() if not case.kind.is_lateral} - turned
    normals = _normals(structure)
    sums: dict[tuple[str, str | None, str | None], float] = {}
    rising: dict[tuple[str, str | None, str | None], int] = {}
    for index, load in enumerate(structure.block.loads):
        if load.case in weights:
            spread, point = _lift(structure, load, normals)
            on_its_target, on_all = (load.case, load.member, load.surface), (load.case, None, None)
            for place, lift in ((on_its_target, spread), (on_all, spread + point)):
                sums[place] = sums.get(place, 0.0) + lift
                if lift > 0:
                    rising.setdefault(place, index)
    problems = Problems()
    for index in sorted({rising[place] for place, lift in sums.items() if lift > 1e-6}):
        problems.add(_UPWARD.format(case=structure.block.loads[index].case), "loads", index)
    problems.raise_any()


def _normals(structure: Structure) -> dict[str | None, Floats]:
    """Of the loaded surfaces; each is as long as its area in m²."""
    loaded = {load.surface for load in structure.block.loads}
    surfaces = (surface for surface in structure.block.surfaces if surface.id in loaded)
    return {surface.id: normal_of(structure, surface) / 1e6 for surface in surfaces}


def _lift(
    structure: Structure, load: FrameLoad, normals: dict[str | None, Floats]
) -> tuple[float, float]:
    """Upwards in N, of what is spread and of what acts at a point."""
    if load.surface is not None:
        normal = normals[load.surface]
        return float(area_load(load, normal)[2] * np.linalg.norm(normal)), 0.0
    up, spread = np.array([0.0, 0.0, 1.0]), 0.0
    if load.member is not None:
        member = structure.members[load.member]
        up = structure.axes[member, :, 2] if load.axes is LoadAxes.LOCAL else up
        if load.w:
            length = (load.end or structure.lengths[member]) - (load.start or 0)
            spread = float(np.add(load.w, load.w_end or load.w) @ up * length / 2)
    return spread, 1e3 * float(up @ load.F) if load.F else 0.0


def check_site(context: Context, analysis: Analysis) -> list[Check]:
    site, route = context.project.site, context.project.route
    checks = [*_snow(context, analysis, site), *_wind(context, analysis, site)] if site else []
    checks += _earthquake(context, analysis, site or Site())
    if route and not context.project.building:
        checks.append(_route(analysis, route))
    return checks


def _snow(context: Context, analysis: Analysis, site: Site) -> Iterator[Check]:
    frame, cases = analysis.structure.block, analysis.of_kind(Kind.SNOW)
    normals = _normals(analysis.structure) if site.snow_depth else {}
    for surface in frame.surfaces:
        loads = [load for load in frame.loads if load.surface == surface.id and load.case in cases]
        if loads and (normal := normals.get(surface.id)) is not None:
            flatness = max(abs(normal[2]) / float(np.linalg.norm(normal)), 1e-9)
            given = -sum(area_load(load, normal)[2] for load in loads) / flatness
            slope, heavy = degrees(acos(min(flatness, 1))), bool(frame.heavy_snow)
            least = roof_snow(context.sheet(), site, slope, 0.0, heavy=heavy).load
            yield _compared(analysis, surface.id, frames.SITE_SNOW, loads[0].entry, given, least)


def _wind(context: Context, analysis: Analysis, site: Site) -> Iterator[Check]:
    structure, cases = analysis.structure, analysis.of_kind(Kind.WIND)
    loads = [load for load in structure.block.loads if load.surface and load.case in cases]
    if loads and site.V0 and site.terrain:
        normals, height = _normals(structure), max(float(np.ptp(structure.xyz[:, 2])), 1.0)
        sums: dict[tuple[str, str | None], Floats] = {}
        for load in loads:
            place = load.case, load.surface
            sums[place] = sums.get(place, 0.0) + area_load(load, normals[load.surface])
        given = float(np.linalg.norm(list(sums.values()), axis=1).max())
        least = _LEAST_WIND * frame_wind(context.sheet(), site, height, height).sheet.value("q")
        yield _compared(analysis, FRAME, frames.SITE_WIND, loads[0].entry, given, least)


def _earthquake(context: Context, analysis: Analysis, site: Site) -> Iterator[Check]:
    """The weight in the lowest storey goes to its foot and its head by the lever rule."""
    structure, route = analysis.structure, context.project.route
    columns, z = uprights(structure), structure.xyz[:, 2]
    if not columns:
        return
    ground = min(z[column.foot] for column in columns)
    head = max(z[column.head] for column in columns if z[column.foot] < ground + 100)
    shaken = np.clip((z - ground) / (head - ground), 0, 1)
    shaken[structure.restraints.supported[:, :2].any(axis=1)] = 0
    by_case = dict(zip(analysis.cases, -shaken @ analysis.solution.applied[2::6], strict=True))
    snow = COMPANION_SNOW if structure.block.heavy_snow or site.heavy_snow else 0.0
    shares = {Kind.DEAD: 1.0, Kind.LIVE: _LEAST_LIVE, Kind.SNOW: snow}
    weight = sum(by_case[name] * shares.get(case.kind, 0) for name, case in analysis.kinds.items())
    if weight <= 0:
        return
    Co = route.least_shear_coefficient if route else LEAST_CO
    zoned = site.model_copy(update={"Z": site.Z or 1.0})
    least = storey_shears(context.sheet(), zoned, [weight], z.max() - ground, Co).shears[0] / 1e3
    first = first_loads(structure.block)
    for case in analysis.of_kind(Kind.EARTHQUAKE):
        factor = max((abs(each.factors.get(case, 0)) for each in analysis.combinations), default=0)
        if factor and analysis.kinds[case].axis != "Z":
            given = factor * float(np.hypot(*analysis.resultant(case)[:2])) / 1e3
            check = _compared(analysis, case, frames.SITE_SHEAR, first[case], given, least, "kN")
            if check.status is Status.UNCHECKED and not site.Z:
                check = replace(check, note=check.note + _OR_ZONE, wanted=(("site", "Z"),))
            yield check


def _compared(
    analysis: Analysis,
    subject: str,
    rule: Rule,
    entry: KeyPath,
    given: float,
    least: float,
    unit: str = "N/m²",
) -> Check:
    note = _COMPARED.format(given=given, least=least, unit=unit)
    if given >= _ROUNDED * least:
        check = Check(subject, rule, Status.OK, note=note + (_ROUNDING if given < least else ""))
    elif analysis.structure.block.checked_elsewhere.loads:
        check = elsewhere(subject, rule, note)
    else:
        check = unchecked(subject, rule, note + _RAISE_IT)
    return replace(check, entry=entry)


def _route(analysis: Analysis, route: Route) -> Check:
    frame = analysis.structure.block
    note = _OF_THE_BUILDING.format(route=route.label, conditions=_CONDITIONS[route])
    if frame.checked_elsewhere.route:
        check = elsewhere(FRAME, frames.ROUTE_CONDITIONS, note)
    else:
        keys = ["checked_elsewhere.route"]
        check = unchecked(FRAME, frames.ROUTE_CONDITIONS, note + _DECLARE, keys=keys)
    return locate([check], frame.entry)[0]
