"""A post or a block that the ground holds by its sides as well as by its base. kN and m."""

from collections.abc import Sequence

import numpy as np

from keiryo.calc.check import Check, Rule, Wanted, locate, missing, quoted, unchecked
from keiryo.calc.errors import refuse_faults, within
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text
from keiryo.calc.units import METRE
from keiryo.design.footings.block_concrete import check_concrete, contradictions
from keiryo.design.footings.demand import CheckedFooting, FootingDemand
from keiryo.design.footings.sideways import (
    AXES,
    LINES,
    absent_strength,
    along,
    derive_broms,
    derive_passive,
    derive_ratio,
    state_along,
    state_loads,
)
from keiryo.design.footings.soil import (
    FRICTION,
    WATER,
    check_frost,
    derive_bearing,
    judge_bearing,
    long_term_bearing,
    soil_of,
    state_fact,
)
from keiryo.design.needs import Uncheckable
from keiryo.design.verdicts import Verdicts
from keiryo.materials.bars import Bars
from keiryo.project.blocks.footings import FootingDesign
from keiryo.project.context import Context
from keiryo.rules.foundations import concrete
from keiryo.rules.foundations import poles as law
from keiryo.rules.foundations.isolated import volume
from keiryo.rules.foundations.stability import buoyancy

USES = (
    *("B", "L", "diameter", "depth", "offset", "tested", "slab", "post"),
    *("Fc", "pedestal_bars", "bar_grade", "cover"),
)

_LINES = LINES | {
    "B": ("m", Text("基礎の幅", "Width of the block")),
    "L": ("m", Text("基礎の長さ", "Length of the block")),
    "a": ("m", Text("荷重方向の辺", "Side along the load")),
    "b": ("m", Text("荷重に直交する辺", "Side that faces the load")),
    "qa_0": ("kN/m²", Text("地盤の長期許容応力度", "Long-term allowable bearing")),
    "Mb": ("kN·m", Text("底面の抵抗モーメント（考慮しない）", "Moment of the base, not counted")),
    "Pu": ("kN", Text("受働土圧（考慮しない）", "Passive force, not counted")),
    "Mt": ("kN·m", Text("試験による短期許容転倒モーメント", "Tested short-term moment")),
    "ht": ("m", Text("試験の載荷高さ", "Height of the test load")),
    "ts": ("m", Text("土間の厚さ", "Thickness of the slab")),
    "As": ("m²", Text("土間の負担面積", "This block's share of the slab")),
    "a_s": ("mm²", Text("差し筋の断面積", "Area of the ties")),
}
_OFF_THE_BLOCK = Text(
    "柱の中心が基礎の外にあります。`offset` か基礎の寸法を直してください。",
    "The column's centre is off the block. Mend `offset` or the block's size.",
)
_THICK_SLAB = Text(
    "土間の厚さが根入れ深さを超えています。どちらかを直してください。",
    "The slab is thicker than the block is deep. Mend one of them.",
)
_NOT_COUNTED = Text(
    "入力のない地盤の抵抗は考慮していません。{keys} を入力するか、基礎を大きくしてください。",
    "What is not known of the ground is not counted. Give {keys}, or enlarge the block.",
)
_LIQUEFIED = Text(
    "転倒試験は液状化した地盤を表しません。`tested` を削除すると、側面の抵抗を除いて計算します。",
    "A test does not show liquefied ground. Remove `tested`, and it is calculated without the "
    "resistance of the sides.",
)
_NO_RESISTANCE = Text("抵抗する力が残らない。", "Nothing is left to resist.")


def check_embedded(context: Context, demand: FootingDemand) -> CheckedFooting:
    design = demand.design
    _refuse_misfits(design)
    if design.sides is None or design.depth is None:
        keys = ("depth",) if design.diameter else ("B", "L", "depth")
        absent = (key for key in keys if getattr(design, key) is None)
        checks = [missing(demand.id, law.OVERTURNING, *absent)]
    else:
        checks = _checks(context, demand, design.sides, design.depth)
    checks = [*locate(checks, design.entry), *contradictions(demand)]
    return CheckedFooting(demand=demand, checks=checks)


def _refuse_misfits(design: FootingDesign) -> None:
    shares = 2 * np.abs(design.offset) / (design.sides or np.inf)
    is_off = (np.hypot(*shares) if design.diameter else shares.max()) >= 1
    is_thick = design.slab and design.depth and design.slab.thickness > design.depth
    with within(design.entry):
        refuse_faults([(is_off, _OFF_THE_BLOCK, "offset"), (is_thick, _THICK_SLAB, "slab")])


def _checks(
    context: Context, demand: FootingDemand, sides: tuple[float, float], depth: float
) -> list[Check]:
    sheet, design = context.sheet(), demand.design
    verdicts = Verdicts(sheet, [demand.id], [demand.cases], all_cases=context.all_cases)
    ways = state_loads(sheet, demand, is_round=bool(design.diameter))
    _derive_block(context, sheet, design, sides, depth)
    _judge_vertical(context, verdicts, demand, sides, depth)
    if ways:
        _judge_sideways(context, verdicts, design, ways, sides, depth)
    for check in check_frost(context, law.FROST, demand.id, depth):
        verdicts.add(check)
    check_concrete(verdicts, demand)
    return verdicts.checks[0]


def _derive_block(
    context: Context, sheet: Sheet, design: FootingDesign, sides: tuple[float, float], depth: float
) -> None:
    """Its sides `a` and `b` in each direction, and its weight."""
    B, L = (side / METRE for side in sides)
    _LINES.state(sheet, Df=depth / METRE)
    if design.diameter:
        _LINES.state(sheet, D=B)
        sheet.derive(law.round_area)
        sheet.derive(law.equivalent_side)
        sheet.derive(law.equivalent_side, "b")
    else:
        _LINES.state(sheet, B=B, L=L)
        sheet.derive(law.rectangular_area)
        for way, (a, b) in zip(AXES, ((B, L), (L, B)), strict=True):
            state_along(sheet, way, _LINES, a=a, b=b)
    sheet.use("gamma_c", law.PLAIN_WEIGHT)
    sheet.give(F=design.bar_grade.F)
    sheet.derive(concrete.bar_stress, "fr")
    state_fact(context, sheet, WATER)
    sheet.derive(law.block_weight)
    sheet.derive(volume)
    sheet.derive(buoyancy, clause=law.WEIGHT)
    for step in (law.buoyant_weight, law.base_force, law.stability_safety):
        sheet.derive(step)


def _judge_vertical(
    context: Context,
    verdicts: Verdicts,
    demand: FootingDemand,
    sides: tuple[float, float],
    depth: float,
) -> None:
    sheet, is_round = verdicts.sheet, bool(demand.design.diameter)
    is_pressed = sheet.derive(law.mean_pressure) > 0
    tilt = np.degrees(np.arctan2(np.hypot(sheet["Q_B"], sheet["Q_L"]), sheet["Nv"]))
    try:
        derive_bearing(context, sheet, B=sides[0], L=sides[1], Df=depth, round=is_round, tilt=tilt)
    except Uncheckable as error:
        verdicts.add(error.check(demand.id, law.BEARING), is_pressed)
    else:
        judge_bearing(verdicts, law.BEARING, "sigma", is_pressed)
    sheet.derive(law.uplift_ratio)
    verdicts.judge(law.UPLIFT, "ratio_uplift", sheet["N"] < 0)


def _judge_sideways(
    context: Context,
    verdicts: Verdicts,
    design: FootingDesign,
    ways: Sequence[str],
    sides: tuple[float, float],
    depth: float,
) -> None:
    """Broms' method answers for both rules, so either may take the better mechanism alone."""
    sheet, broms = verdicts.sheet, None
    if depth >= law.SLENDER * max(sides):
        broms = derive_broms(context, sheet, ways, "D" if design.diameter else "b")
    wanted: list[Wanted] = (
        [] if broms or soil_of(context).liquefiable else [*absent_strength(context)]
    )
    _derive_side_forces(context, sheet, design, ways)
    if design.tested and soil_of(context).liquefiable:
        verdicts.add(unchecked("", law.OVERTURNING, _LIQUEFIED))
    elif design.tested:
        height = (design.tested.height or 0) / METRE
        _LINES.state(sheet, Mt=design.tested.moment, ht=height)
        sheet.derive(law.tested_moment)
        for way in ways:
            along(sheet, way, law.tested_usage)
        _judge(verdicts, law.OVERTURNING, "eta_t", ways)
    else:
        no_bearing = _derive_toe(context, sheet, ways, sides, depth)
        _judge(verdicts, law.OVERTURNING, "eta_t", ways, broms, [*wanted, *no_bearing])
    _judge(verdicts, law.SLIDING, "eta_h", ways, broms, wanted)


def _derive_side_forces(
    context: Context, sheet: Sheet, design: FootingDesign, ways: Sequence[str]
) -> None:
    """What friction, the soil in front and a slab can give, and the share of it in sliding."""
    state_fact(context, sheet, FRICTION)
    has_passive = derive_passive(context, sheet)
    sheet.give(has_slab=design.slab is not None)
    if slab := design.slab:
        ties = Bars.parse(slab.bars).area
        _LINES.state(sheet, ts=slab.thickness / METRE, As=slab.area, a_s=ties)
        sheet.derive(law.slab_hold, gamma_s="gamma_c")
    else:
        sheet.give(ts=0, Ha=0, Hs=0)
    for way in ways:
        if has_passive:
            along(sheet, way, law.full_passive)
        else:
            state_along(sheet, way, _LINES, Pu=0)
        along(sheet, way, *([law.slab_reaction] if slab else []), law.sliding_usage)


def _derive_toe(
    context: Context, sheet: Sheet, ways: Sequence[str], sides: tuple[float, float], depth: float
) -> Sequence[Wanted]:
    """`eta_t` in each direction. Returns the keys for want of which the base does not count."""
    wanted: Sequence[Wanted] = ()
    try:
        _LINES.state(sheet, qa_0=long_term_bearing(context, *sides, depth))
    except Uncheckable as error:
        wanted = error.keys
    else:
        sheet.derive(law.toe_bearing)
    for way in ways:
        if "qa_0" in sheet:
            along(sheet, way, law.edge_moment, law.base_moment)
        else:
            state_along(sheet, way, _LINES, Mb=0)
        along(sheet, way, law.passive_force, law.toe_moment, law.toe_usage)
    return wanted


def _judge(
    verdicts: Verdicts,
    rule: Rule,
    share: str,
    ways: Sequence[str],
    broms: str | None = None,
    wanted: Sequence[Wanted] = (),
) -> None:
    """A failure is a question while the ground may give more than is known of it."""
    name = derive_ratio(verdicts.sheet, rule, share, ways, other=broms)
    ratio = verdicts.sheet[name]
    question = unchecked("", rule, _NOT_COUNTED.format(keys=quoted(wanted)), keys=wanted)
    verdicts.judge(
        rule,
        name,
        ratio != 0,
        _NO_RESISTANCE,
        np.isinf(ratio),
        instead=question if wanted else None,
    )
