"""Holds the loads of a `frame` block against 令第82条, gravity, the site and the route."""

from collections.abc import Iterator
from dataclasses import replace
from math import acos, degrees

import numpy as np

from keiryo.analysis.frame import (
    FRAME,
    Analysis,
    Structure,
    area_load,
    first_loads,
    normal_of,
    of_the_order,
)
from keiryo.analysis.loads.earthquake import storey_shears
from keiryo.analysis.loads.snow import roof_snow
from keiryo.analysis.loads.wind import frame_wind
from keiryo.calc.check import Check, Rule, Status, elsewhere, locate, unchecked
from keiryo.calc.errors import KeyPath, Problems
from keiryo.calc.term import Term
from keiryo.calc.text import Text
from keiryo.design.frame.storeys import uprights
from keiryo.design.needs import unused
from keiryo.frame.model import Floats
from keiryo.project.blocks.frame import Frame, FrameLoad, LoadAxes, Plane, case_of
from keiryo.project.blocks.site import Site
from keiryo.project.context import Context
from keiryo.rules import frames
from keiryo.rules.loads.cases import AXES, Axis, Kind, LoadCase, parse_case
from keiryo.rules.loads.combinations import COMPANION_SNOW, Combination
from keiryo.rules.loads.earthquake import LEAST_CO
from keiryo.rules.routes import Route

_LEVEL_AXES: dict[Plane | None, tuple[Axis, ...]] = {
    None: ("X", "Y"),
    Plane.XZ: ("X",),
    Plane.YZ: ("Y",),
}
_ALONG = 0.5
"""The least share of a case's horizontal resultant with which it acts along an axis."""
_ASTRAY = 0.1
_NAMES = {
    Kind.DEAD: Text("固定荷重", "dead load"),
    Kind.SNOW: Text("積雪荷重", "snow"),
    Kind.WIND: Text("風圧力", "wind"),
    Kind.EARTHQUAKE: Text("地震力", "earthquake"),
}
_TERMS = {Term.LONG: 2, Term.SHORT: 1, Term.ULTIMATE: 0}
"""The longer a load lasts, the less is allowed."""

_NO_KIND = Text(
    "ケース「{case}」の種類が名称から決まらないため、組合せに含めていません。"
    "`cases: {{{case}: G}}` のように、G、P、S、W、K のどれであるかを入力してください。",
    "The name of case '{case}' does not tell what it is, so it is in no combination. Say whether "
    "it is G, P, S, W or K, as in `cases: {{{case}: G}}`.",
)
_UNCOMBINED = Text(
    "ケース「{case}」はどの組合せにもありません。`combinations` に加えるか、削除してください。",
    "Case '{case}' is in no combination. Add it to `combinations`, or delete it.",
)
_NOTHING = Text(
    "ケース「{case}」の荷重は 0 であるか、支点に直接作用しており、架構に力を生じません。",
    "The loads of case '{case}' are zero or go straight into a support, so the frame feels none.",
)
_ASIDE = Text(
    "ケース「{case}」の荷重が {axis} 方向に作用していません。"
    "成分は [X, Y, Z] の順で、Z が鉛直です。",
    "The loads of case '{case}' do not act along {axis}. Components are [X, Y, Z], and Z is up.",
)
_ABSENT = Text(
    "{load}（{case}）がありません。荷重を入力するか、作用しないのであれば "
    "`cases: {{{case}: none}}` としてください。",
    "There is no {load} ({case}). Give its loads, or `cases: {{{case}: none}}` if it does not act.",
)
_OR_NAME_IT = Text(
    "別の名称で入力済みであれば、`cases` にその種類を入力してください。",
    " If it has another name, give its kind under `cases`.",
)
_LEFT_OUT = Text(
    "令第82条の組合せ {name}（{term}）に当たるものが `combinations` にありません。",
    "Nothing under `combinations` stands for {name} ({term}), which the Order demands.",
)
_ONLY_WEIGHT = Text(
    "荷重は部材の自重だけです。床や屋根の荷重を `loads` に入力してください。",
    "The only load is the members' own weight. Give what the frame carries under `loads`.",
)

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
    Route.ONE_TWO: Text(
        "規模、柱の間隔、偏心率、幅厚比、筋かい端部と接合部の破断防止",
        "its size, the column spacing, its eccentricity, the ranks of its sections, and its joints",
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


def check_cases(context: Context, analysis: Analysis) -> list[Check]:
    """Each case is used, and none that 令第82条 demands is missing."""
    frame = analysis.structure.block
    whole = [*_absent(context, analysis)]
    if not frame.loads:
        whole.append(unchecked(FRAME, frames.LOAD_CASES, _ONLY_WEIGHT, keys=["loads"]))
    left_out = _left_out(context, analysis) if frame.combinations else ()
    return [
        *_uncombined(analysis),
        *_idle(analysis),
        *locate(whole, frame.entry),
        *locate(left_out, (*frame.entry, "combinations")),
    ]


def _acts(frame: Frame, case: LoadCase) -> bool:
    """Unless the project says that it does not, or that no case of its kind or axis does."""
    denied = (parse_case(name) for name, kind in frame.cases.items() if not case_of(name, kind))
    wider = (
        case,
        replace(case, sense=0),
        replace(case, axis=None),
        replace(case, axis=None, sense=0),
    )
    return {each.symbol for each in wider}.isdisjoint(each.symbol for each in denied if each)


def _uncombined(analysis: Analysis) -> Iterator[Check]:
    frame = analysis.structure.block
    used = analysis.combined
    first = first_loads(frame)
    for case in analysis.cases:
        entry = first.get(case, frame.entry)
        if case not in used and frame.combinations:
            yield unused(case, entry, _UNCOMBINED.format(case=case))
        elif case not in used:
            key = (*frame.entry, "cases", case)
            check = unchecked(case, frames.LOAD_CASES, _NO_KIND.format(case=case), keys=[key])
            yield replace(check, entry=entry)


def _idle(analysis: Analysis) -> Iterator[Check]:
    """The cases that have a name, but put nothing of that kind on the frame."""
    frame, loads = analysis.structure.block, analysis.solution.loads
    first = first_loads(frame)
    supported = analysis.structure.restraints.supported
    for name, case in analysis.kinds.items():
        index = analysis.cases.index(name)
        force = analysis.resultant(name) - (loads.nodal[index] * supported)[:, :3].sum(axis=0)
        on_members = loads.spans.value[loads.spans.case == index]
        is_nothing = not any(
            map(np.any, (loads.nodal[index] * ~supported, loads.floors[index], on_members))
        )
        if case.kind in _NAMES and case.kind is not Kind.DEAD and is_nothing:
            yield unused(name, first[name], _NOTHING.format(case=name))
        elif (axis := _missed_axis(case, force)) is not None:
            yield unused(name, first[name], _ASIDE.format(case=name, axis=axis))


def _missed_axis(case: LoadCase, force: Floats) -> Axis | None:
    """The axis along which it should act, if its loads act along another instead."""
    axis = "Z" if case.kind is Kind.SNOW else case.axis
    if axis is None:
        return None
    # A wind across a roof mostly lifts it, so only its level part can be astray.
    is_lift = case.kind is Kind.WIND and abs(force[2]) > np.hypot(*force[:2])
    is_aside = abs(force[AXES.index(axis)]) < _ASTRAY * np.linalg.norm(force) - 1e-6
    return axis if is_aside and not is_lift else None


def _absent(context: Context, analysis: Analysis) -> Iterator[Check]:
    frame, site = analysis.structure.block, context.project.site
    hint = _OR_NAME_IT if len(analysis.kinds) < len(analysis.cases) else ""
    for kind, load in _NAMES.items():
        if analysis.of_kind(kind):
            lacking = list(_other_ways(analysis, kind)) if kind.is_lateral else []
        else:
            never_falls = kind is Kind.SNOW and site is not None and site.snow_depth == 0
            lacking = [] if never_falls else [LoadCase("", kind)]
        for case in lacking:
            if _acts(frame, case):
                note = _ABSENT.format(load=load, case=case.symbol) + hint
                key = (*frame.entry, "cases", case.symbol)
                yield unchecked(case.symbol, frames.LOAD_CASES, note, keys=[key])


def _other_ways(analysis: Analysis, kind: Kind) -> Iterator[LoadCase]:
    """The directions in which no combination has this wind or earthquake act."""
    covered: dict[Axis | None, set[int]] = {}
    for name in analysis.of_kind(kind):
        senses = {1 if f > 0 else -1 for c in analysis.combinations if (f := c.factors.get(name))}
        for axis, sense in _ways(analysis, analysis.kinds[name]):
            covered.setdefault(axis, set()).update({sense * s for s in senses or (1, -1)})
    is_level = "X" in covered or "Y" in covered
    level = _LEVEL_AXES[analysis.structure.block.plane] if is_level else ()
    for axis in dict.fromkeys((*level, *covered)):
        if axis not in covered:
            yield LoadCase("", kind, axis)
        elif len(covered[axis]) == 1:
            yield LoadCase("", kind, axis, -min(covered[axis]))


def _ways(analysis: Analysis, case: LoadCase) -> list[tuple[Axis | None, int]]:
    """What its name says, or else where its loads push."""
    force = analysis.resultant(case.name)
    level = float(np.hypot(*force[:2]))
    if case.axis:
        return [(case.axis, case.sense or (-1 if force[AXES.index(case.axis)] < 0 else 1))]
    if level <= 1e-6 * abs(force[2]) + 1e-6:
        return [(None, case.sense or (-1 if force[2] < 0 else 1))]
    pushes = zip(AXES, force[:2], strict=False)
    return [(axis, case.sense or int(np.sign(f))) for axis, f in pushes if abs(f) > _ALONG * level]


def _left_out(context: Context, analysis: Analysis) -> Iterator[Check]:
    """The Order's combinations that none of the block's own matches, kind by kind."""
    used = analysis.combined
    cases = [case for name, case in analysis.kinds.items() if name in used]
    own = [(_TERMS[each.term], _by_kind(analysis, each)) for each in analysis.combinations]
    asked = []
    for each in of_the_order(context, analysis.structure.block, cases):
        wanted = _by_kind(analysis, each)
        is_met = any(
            term >= _TERMS[each.term]
            and all(given.get(k, 0) >= 0.999 * f for k, f in wanted.items())
            for term, given in own
        )
        if not (is_met or each.uplift or wanted in asked):
            asked.append(wanted)
            note = _LEFT_OUT.format(name=each.name, term=each.term.label)
            yield unchecked(each.name, frames.COMBINED, note)


def _by_kind(analysis: Analysis, combination: Combination) -> dict[Kind, float]:
    """The greatest factor of each, so that patterns of one load may act apart."""
    found: dict[Kind, float] = {}
    for name, factor in combination.factors.items():
        if case := analysis.kinds.get(name):
            found[case.kind] = max(found.get(case.kind, 0), abs(factor))
    return found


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
    """The loads are no less than the site and the route call for."""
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
