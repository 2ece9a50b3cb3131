"""The allowable bearing that the `soil` block gives, and the proviso that goes with it."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from keiryo.calc.check import Check, Rule, Status, locate, missing, unchecked
from keiryo.calc.fact import Fact
from keiryo.calc.formula import Formula
from keiryo.calc.functions import Flag
from keiryo.calc.limits import Limit, utilisation
from keiryo.calc.notation import figures
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import TERMS, Name, Text
from keiryo.calc.units import METRE
from keiryo.design.footings.lines import IN_THE_GROUND
from keiryo.design.footings.soundings import logs
from keiryo.design.needs import ASSUMED, Uncheckable, lacking, need, unused
from keiryo.design.verdicts import Verdicts
from keiryo.project.blocks.footings import FootingDesign, FootingType
from keiryo.project.blocks.soil import PlateTest, Soil
from keiryo.project.context import Context
from keiryo.project.model import Project
from keiryo.rules.foundations import bearing as law
from keiryo.rules.foundations.construction import FREEZING_SNOW

SUBJECT = Name("soil", Text("地盤", "Soil"))
_ENTRY = ("soil",)
_STRENGTH = ("phi", "c", "gamma_below", "gamma_above")
_FIGURE = ("settlement", "allowable_settlement")

WATER = Fact(
    "water_depth",
    Text("地下水位", "Water table"),
    unfavourable=0.0,
    favourable=100_000.0,
    meaning=Text("地下水位が地表面", "water up to ground level"),
)
FRICTION = Fact(
    "friction",
    Text("底面の摩擦係数", "Friction under the base"),
    unfavourable=0.3,
    favourable=0.7,
    meaning=Text("底面の摩擦係数 0.3", "a friction of 0.3 under the base"),
)

_LINES = IN_THE_GROUND | {
    "Be": ("m", Text("底面の短辺", "Short side of the base")),
    "Le": ("m", Text("底面の長辺", "Long side of the base")),
    "q_max": ("kN/m²", Text("試験の極限支持力度", "Ultimate pressure in the test")),
    "q_y": ("kN/m²", Text("試験の降伏荷重度", "Pressure at yield in the test")),
}
_LONG_TERM = Text("地盤の長期許容応力度", "Long-term allowable bearing")
_FACTOR = Text("支持力係数", "Bearing factor")
_TERMS = {
    "Nc": Text("粘着力の項", "of cohesion"),
    "N_gamma": Text("基礎の幅の項", "of the width"),
    "Nq": Text("根入れの項", "of the depth"),
}
_SO_FAR = Text("初めの {count} 通り", "of the first {count}")
_DEPTH_FACTOR = Text("根入れの係数", "Factor for the depth")
_WEAKEST = Text("最も小さい測点 {point}", "at {point}, the weakest point")
_NO_BEARING = Text(
    "`soil` に地盤の許容応力度 `qa` を入力するか、その算定に用いる `kind`、`Nsw`、`soundings`、"
    "`plate_test`、または `phi`・`c`・`gamma_below`・`gamma_above` を入力してください。",
    "Give `qa` under `soil`, or what it follows from: `kind`, `Nsw`, `soundings`, `plate_test`, "
    "or `phi`, `c`, `gamma_below` and `gamma_above`.",
)
_LIQUEFIABLE_SAND = Text(
    "令第93条の表の砂質地盤は、液状化のおそれのないものに限られます。"
    "`kind` に代えて地盤調査の結果を入力してください。",
    "The table's sandy ground is only that which cannot liquefy. Give a survey's values in place "
    "of `kind`.",
)
_TOO_SHALLOW = Text(
    "測点「{point}」の試験が底面の 2 m 下（深さ {depth} mm）に達していません。"
    "`soundings` にその深さまで入力するか、代わりに `Nsw` を入力してください。",
    "The sounding at '{point}' stops short of 2 m below the base, a depth of {depth} mm. Carry "
    "`soundings` down to there, or give `Nsw` in their place.",
)
_NEEDS_SETTLEMENT = Text(
    "{what}ため、沈下が建築物に有害でないことの確認が必要です。"
    "別に求めた沈下量 `settlement` と、その許容値 `allowable_settlement` を入力してください。",
    "{what}, so settlement must be shown to do no harm. Give your own figure as `settlement`, "
    "with its `allowable_settlement`.",
)
_TROUBLES = {
    "liquefiable": (law.LIQUEFACTION, Text("液状化のおそれがある", "The ground may liquefy")),
    "sinks": (law.SINKING, Text("底面の下に自沈層がある", "A layer below the base sinks unturned")),
}
_BY_SOUNDINGS = Text("SWS 試験の記録による", "From the record of the soundings")
_NOTHING_ON_IT = Text(
    "`soil` を使う基礎がありません。`footings` か `building.foundation` を入力するか、"
    "`soil` を削除してください。",
    "No foundation uses `soil`. Give `footings` or `building.foundation`, or remove it.",
)


def soil_of(context: Context) -> Soil:
    """An empty one if the project has none, so that its keys can be asked for."""
    return context.project.soil or Soil.model_construct().standing_for(_ENTRY)


def state_fact(context: Context, sheet: Sheet, fact: Fact[float]) -> None:
    """`WATER` as `zw` in m, or `FRICTION` as `mu`, unless the sheet has it."""
    name, unit, scale = ("zw", "m", METRE) if fact is WATER else ("mu", "", 1)
    if name not in sheet:
        soil = soil_of(context)
        note = ASSUMED if getattr(soil, fact.key) is None else ""
        sheet.state(name, context.assume(fact, soil) / scale, unit, None, fact.label, note=note)


def derive_bearing(
    context: Context,
    sheet: Sheet,
    *,
    B: ArrayLike,
    L: ArrayLike,
    Df: float,
    round: bool = False,
    tilt: ArrayLike = 0.0,
) -> None:
    """Put `qa`, in kN/m² and of each row's term, on a sheet that has `is_long`.

    The sides and the depth are mm, and `tilt` is the load's angle from the vertical in degrees.
    Where the sheet already has `Be`, `Le`, `Df` or `zw` (in m), `theta`, `phi`, `c`, `gamma_1` or
    `gamma_2`, that line serves. Raises `Uncheckable`.

    With no water table the unit weights count as they are typed, and `qa_wet` is what would be left
    under water.
    """
    soil = soil_of(context)
    methods = list(_methods(context, soil, Df))
    short, long = np.minimum(B, L) / METRE, np.maximum(B, L) / METRE
    _LINES.state(sheet, Df=Df / METRE, Be=short, Le=long, theta=tilt)
    wet = sheet.give(is_round=round).copy()
    _derive_least(sheet.give(has_water=soil.water_depth is not None), methods)
    if soil.water_depth is None and (soil.plate_test or _has_strength(soil)):
        _derive_least(wet.give(has_water=True), methods)
    sheet.give(qa_wet=(wet if "qa" in wet else sheet)["qa"])


def judge_bearing(verdicts: Verdicts, rule: Rule, pressure: str, applies: Flag) -> None:
    """Against `qa`. What would pass only in dry ground waits for the water table."""
    sheet = verdicts.sheet
    ratio = sheet.derive(utilisation, "ratio_q", demand=pressure, capacity="qa")
    in_doubt = applies & (ratio <= 1) & (sheet[pressure] > sheet["qa_wet"])
    verdicts.judge(rule, "ratio_q", applies)
    verdicts.add(missing("", rule, (*_ENTRY, WATER.key)), in_doubt)


def _derive_least(sheet: Sheet, methods: Sequence[Callable[[Sheet, str], None]]) -> None:
    names = [f"qa_{n + 1}" for n in range(len(methods))] if methods[1:] else ["qa"]
    for method, name in zip(methods, names, strict=True):
        method(sheet, name)
    least = names[0]
    for count, name in enumerate(names[1:], 2):
        both = "qa" if name == names[-1] else least + name[-1]
        note = "" if both == "qa" else _SO_FAR.format(count=count)
        sheet.derive(law.lesser_bearing, both, note=note, a=least, b=name)
        least = both


def long_term_bearing(context: Context, B: float, L: float, Df: float) -> float:
    """In kN/m², under an upright load at the centre, and the worst water. Raises `Uncheckable`."""
    sheet = context.sheet().give(is_long=True)
    derive_bearing(context, sheet, B=B, L=L, Df=Df)
    return sheet.value("qa_wet")


def _methods(context: Context, soil: Soil, Df: float) -> Iterator[Callable[[Sheet, str], None]]:
    """Each way in which `soil` gives a bearing. It puts that on a sheet, under a name."""
    if soil.qa is not None:
        yield partial(_as_given, soil.qa)
    if soil.kind:
        if soil.kind is law.GroundKind.SANDY and need(soil, "liquefiable")[0]:
            raise Uncheckable(_LIQUEFIABLE_SAND)
        yield partial(_from_table, soil.kind)
    if soil.plate_test:
        yield partial(_from_plate, context, soil.plate_test)
    if soil.Nsw is not None or soil.soundings:
        yield partial(_from_soundings, soil, Df)
    if _has_strength(soil):
        yield partial(_from_strength, context)
        return
    has_other = soil.qa or soil.kind or soil.plate_test or _is_sounded(soil)
    # The sides of a block use the other three, but only the formula uses `gamma_below`.
    if soil.gamma_below or not (has_other or (soil.phi is None and soil.c is None)):
        raise lacking(*(key for key in _STRENGTH if getattr(soil, key) is None), of=soil)
    if not has_other:
        raise Uncheckable(_NO_BEARING, [(*_ENTRY, "qa")])


def _has_strength(soil: Soil) -> bool:
    return all(getattr(soil, key) is not None for key in _STRENGTH)


def _is_sounded(soil: Soil) -> bool:
    return soil.Nsw is not None or bool(soil.soundings)


def _as_given(qa: float, sheet: Sheet, name: str) -> None:
    sheet.state("qa_L", qa, "kN/m²", None, _LONG_TERM, note=TERMS["入力値"])
    sheet.derive(law.for_term, name, clause=law.GIVEN)


def _from_table(kind: law.GroundKind, sheet: Sheet, name: str) -> None:
    sheet.state("qa_T", law.TABLE[kind], "kN/m²", law.BEARING, _LONG_TERM, note=kind.label)
    sheet.derive(law.for_term, name, note=kind.label, qa_L="qa_T")


def _from_strength(context: Context, sheet: Sheet, name: str) -> None:
    phi, c, below, above = need(soil_of(context), *_STRENGTH)
    _LINES.state(sheet, phi=phi, c=c, gamma_1=below, gamma_2=above)
    for factor, value in law.bearing_factors(phi).items():
        sheet.state(factor, value, "", law.FORMULA, _FACTOR, using=["phi"], note=_TERMS[factor])
    for step in (law.cohesion_shape, law.weight_shape, law.tilt_factor, law.weight_tilt_factor):
        sheet.derive(step)
    sheet.derive(
        law.ultimate_bearing,
        gamma_1e=_effective(context, sheet, law.weight_below, "gamma_1"),
        gamma_2e=_effective(context, sheet, law.weight_above, "gamma_2"),
    )
    sheet.derive(law.by_formula, name)


def _from_plate(context: Context, test: PlateTest, sheet: Sheet, name: str) -> None:
    _LINES.state(sheet, q_max=test.ultimate)
    if test.yielding:
        _LINES.state(sheet, q_y=test.yielding)
    sheet.derive(law.tested_bearing if test.yielding else law.tested_bearing_without_yield)
    if test.ground is None:
        sheet.derive(law.for_term, name, qa_L="qt", clause=law.PLATE)
        return
    _LINES.state(sheet, gamma_2=need(soil_of(context), "gamma_above")[0])
    weight = _effective(context, sheet, law.weight_above, "gamma_2")
    factor = law.PLATE_FACTORS[test.ground]
    sheet.state("N_t", factor, "", law.PLATE, _DEPTH_FACTOR, note=test.ground.label)
    sheet.derive(law.by_plate, name, gamma_2e=weight)


def _effective(context: Context, sheet: Sheet, submerged: Formula[...], typed: str) -> str:
    """The name of a unit weight as the bearing takes it."""
    if not sheet["has_water"]:
        return typed
    state_fact(context, sheet, WATER)
    if submerged.symbol not in sheet:
        sheet.derive(submerged)
    return submerged.symbol


def _from_soundings(soil: Soil, Df: float, sheet: Sheet, name: str) -> None:
    points = logs(soil.soundings)
    for log in points:
        if not log.reaches(Df + law.NEAR):
            raise Uncheckable(_TOO_SHALLOW.format(point=log.point, depth=figures(Df + law.NEAR)))
    weakest = min(points, key=lambda log: log.mean(Df), default=None)
    if weakest and (soil.Nsw is None or weakest.mean(Df) < soil.Nsw):
        layers = list(weakest.layers(Df, Df + law.NEAR))
        sheet.give_terms(
            N_i=[layer.Nsw for layer in layers], h_i=[layer.thickness / METRE for layer in layers]
        )
        sheet.derive(law.mean_half_turns, note=_WEAKEST.format(point=weakest.point))
    else:
        sheet.state("Nsw", soil.Nsw or 0, "", None, law.mean_half_turns.label, note=TERMS["入力値"])
    sheet.derive(law.by_sounding, name)


def check_frost(context: Context, limit: Limit, subject: str, depth: float) -> Iterator[Check]:
    """Of an underside at `depth`. Deep snow is the sign that the ground may freeze."""
    frost, site = soil_of(context).frost_depth, context.project.site
    if frost is not None:
        yield limit.at_least(subject, depth, frost)
    elif site and (site.snow_depth or 0) >= FREEZING_SNOW:
        yield missing(subject, limit.rule, (*_ENTRY, "frost_depth"))


def soil_checks(context: Context) -> list[Check]:
    """Once a project: the proviso, with the settlement that answers it."""
    project, soil = context.project, context.project.soil
    if soil is None:
        return []
    if not (project.footings or (project.building and project.building.foundation)):
        return [unused(SUBJECT, _ENTRY, _NOTHING_ON_IT)]
    if settlement := settlement_check(context):
        return [settlement]
    return locate(_proviso(soil, _bearing_depths(project)), _ENTRY)


def settlement_check(context: Context) -> Check | None:
    """The engineer's own figure against its limit; None if neither is given.

    It is among the `soil_checks`.
    """
    soil = soil_of(context)
    if absent := [key for key in _FIGURE if getattr(soil, key) is None]:
        if len(absent) == len(_FIGURE):
            return None
        check = missing(SUBJECT, law.SETTLEMENT, *absent)
    else:
        limit = Limit(law.SETTLEMENT, "settlement")
        figure, allowed = need(soil, *_FIGURE)
        check = limit.at_most(SUBJECT, figure, allowed, TERMS["設計者の申告による"])
    return locate([check], _ENTRY)[0]


def _proviso(soil: Soil, depths: list[float]) -> Iterator[Check]:
    """Piles pass the layers that sink, so those count only under bases at `depths`."""
    is_surveyed = _has_strength(soil) or soil.plate_test or _is_sounded(soil)
    if soil.liquefiable or (depths and is_surveyed):
        yield _free_of("liquefiable", soil.liquefiable)
    if not depths:
        return
    points = [(log, Df) for log in logs(soil.soundings) for Df in depths]
    if soil.sinks or any(log.sinks(Df) for log, Df in points):
        yield _free_of("sinks", True)
    elif points and all(log.reaches(Df + law.FAR) for log, Df in points):
        yield Check(SUBJECT, law.SINKING, Status.OK, note=_BY_SOUNDINGS)
    elif _is_sounded(soil):
        yield _free_of("sinks", soil.sinks)


def _free_of(key: str, has_it: bool | None) -> Check:
    rule, what = _TROUBLES[key]
    if has_it is None:
        return missing(SUBJECT, rule, key)
    if has_it:
        return unchecked(SUBJECT, rule, _NEEDS_SETTLEMENT.format(what=what), keys=_FIGURE)
    return Check(SUBJECT, rule, Status.OK, note=TERMS["設計者の申告による"])


def _bearing_depths(project: Project) -> list[float]:
    """Of the undersides that bear on the ground."""
    foundation = project.building.foundation if project.building else None
    footings: list[FootingDesign] = [
        *project.footings,
        *(foundation.footings if foundation else ()),
    ]
    depths = {each.depth or 0.0 for each in footings if each.type is not FootingType.PILE}
    if foundation and foundation.type and not foundation.piles:
        depths.add(foundation.depth or 0.0)
    return sorted(depths)
