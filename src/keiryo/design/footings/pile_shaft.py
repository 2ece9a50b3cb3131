"""The pile itself: its least sizes, its shaft, and the joint at its head. kN and m."""

from collections.abc import Iterator
from math import pi

import numpy as np

from keiryo.calc.check import (
    Check,
    Rule,
    Status,
    declared,
    elsewhere,
    quoted,
    unchecked,
    waived,
)
from keiryo.calc.errors import InputError, at, within
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import TERMS, Text
from keiryo.calc.units import KN_M, METRE
from keiryo.design.footings.demand import FootingDemand
from keiryo.design.footings.pile_capacity import may_liquefy
from keiryo.design.footings.sideways import Lines, absent_strength, clean, state
from keiryo.design.needs import Uncheckable, lacking, need
from keiryo.design.verdicts import Verdicts
from keiryo.materials.bars import Bars
from keiryo.materials.material import Metal
from keiryo.project.blocks.piles import Pile, PileMethod, PileRating
from keiryo.project.context import Context
from keiryo.rules import mechanics
from keiryo.rules.foundations import piles as law
from keiryo.rules.foundations import poles
from keiryo.rules.notification_1024 import buckling
from keiryo.rules.order import steel
from keiryo.sections.section import Shape

_LINES: Lines = {
    "d": ("mm", Text("鋼管の外径", "Outside diameter of the pipe")),
    "t": ("mm", Text("鋼管の肉厚", "Wall of the pipe")),
    "cr": ("mm", Text("腐食しろ", "Allowance for rust")),
    "F": ("N/mm²", TERMS["基準強度"]),
    "Mh": ("kN·m", Text("くい頭の曲げモーメント", "Moment at the pile's head")),
    "Mmax": ("kN·m", poles.peak_moment.label),
    "Qmax": ("kN", poles.peak_shear.label),
    "Na": ("kN", Text("短期許容軸力", "Short-term allowable axial force")),
    "Qa": ("kN", Text("短期許容せん断力", "Short-term allowable shear")),
    "Ma": ("kN·m", Text("短期許容曲げモーメント", "Short-term allowable moment")),
}
_NOT_A_PIPE = Text(
    "肉厚が 1 mm を超える円形鋼管（P-114.3x4.5 など）を入力してください。その他のくいは "
    "`diameter` と `shaft` で入力します。",
    "Give a round pipe whose wall exceeds 1 mm, such as P-114.3x4.5. Describe any other pile by "
    "`diameter` and `shaft`.",
)
_NOT_STEEL = Text(
    "炭素鋼（STK400 など）を入力してください。", "Give a carbon steel, such as STK400."
)
_NO_SHAFT = Text(
    "鋼管なら `section` と `material`、その他のくいなら許容耐力 `shaft` を入力してください。"
    "別途検討するなら `shaft_elsewhere: true` とします。",
    "Give `section` and `material` for a pipe, or the allowable forces `shaft` of another pile; "
    "or `shaft_elsewhere: true` if it is checked elsewhere.",
)
_NO_HEAD = Text(
    "くい頭が引抜き・曲げ・せん断を受けます。接合部の許容耐力 `head` を入力してください。"
    "別途検討するなら `head_elsewhere: true` とします。",
    "The head is pulled, bent or sheared. Give the allowable forces of its joint as `head`, or "
    "`head_elsewhere: true` if it is checked elsewhere.",
)
_LIQUEFIED = Text(
    "液状化した地盤でのくいの曲げは計算しません。別途検討して `shaft_elsewhere: true` と"
    "してください。",
    "Bending in liquefied ground is not calculated. Check it elsewhere, and give "
    "`shaft_elsewhere: true`.",
)
_LONGEST_ARM = Text(
    "土質定数がないため、地中の曲げを上限値としています。{keys} を入力してください。",
    "Without the soil's values, the moment in the ground is at its upper bound. Give {keys}.",
)
_THIN = Text(
    "肉厚が告示の値に足りません。認定や試験で同等以上の支持力が確かめられていれば "
    "`certified: true` としてください。",
    "The wall is thinner than the notification's. Give `certified: true` if an approval or tests "
    "show equal capacity.",
)


def state_size(context: Context, sheet: Sheet, pile: Pile) -> None:
    """What is known of `D` and `Df`, and of a pipe's `d`, `t` and `F`."""
    if pile.length:
        state(sheet, Df=pile.length / METRE)
    if pile.diameter:
        state(sheet, D=pile.diameter / METRE)
    if not pile.section:
        return
    with within(pile.entry), at("material"):
        material = context.material(pile.material or "STK400")  # any steel gives the same sizes
        if material.metal is not Metal.STEEL:
            raise InputError(_NOT_STEEL)
    with within(pile.entry), at("section"):
        pipe = context.section(pile.section, material, 1.0)
        if pipe.shape is not Shape.PIPE or pipe.thickness <= law.RUST:
            raise InputError(_NOT_A_PIPE)
    state(sheet, D=pipe.dimensions["D"] / METRE)
    state(sheet, _LINES, d=pipe.dimensions["D"], t=pipe.thickness)
    if pile.material:
        state(sheet, _LINES, F=material.strength(pipe.thickness))


def check_body(context: Context, verdicts: Verdicts, demand: FootingDemand, pile: Pile) -> None:
    """On the sheet of the pile's loads and sizes."""
    sheet = verdicts.sheet
    at_head = demand.M - demand.Q * (demand.rise or 0) - np.outer(demand.N, demand.design.offset)
    state(sheet, _LINES, Mh=clean(np.hypot(*at_head.T) / KN_M))
    rule = law.SHAFT if pile.section else law.RATED_SHAFT
    try:
        _judge_shaft(context, verdicts, pile, rule)
    except Uncheckable as error:
        verdicts.add(error.check("", rule))
    try:
        _judge_head(verdicts, pile)
    except Uncheckable as error:
        verdicts.add(error.check("", law.HEAD))
    for check in _construction(sheet, pile):
        verdicts.add(check)


def _judge_shaft(context: Context, verdicts: Verdicts, pile: Pile, rule: Rule) -> None:
    if pile.shaft_elsewhere:
        verdicts.add(elsewhere("", rule))
        return
    if not (pile.section or pile.shaft):
        raise Uncheckable(_NO_SHAFT, ["shaft" if pile.diameter else "section"])
    sheet = verdicts.sheet
    question = _derive_forces(context, sheet, pile, rule)
    if pile.shaft:
        _derive_rated(sheet, pile.shaft, "shaft", Q="Qmax", M="Md")
    else:
        need(pile, "material")
        _derive_pipe(sheet)
    verdicts.judge(rule, "ratio_shaft", instead=question)


def _derive_forces(context: Context, sheet: Sheet, pile: Pile, rule: Rule) -> Check | None:
    """`Md` and `Qmax`. If they are only bounds, it returns the question that a failure raises."""
    question = None
    if (sheet["Q"] + sheet["M"]).any():
        if may_liquefy(context, pile):
            raise Uncheckable(_LIQUEFIED, ["shaft_elsewhere"])
        need(pile, "length", *(() if pile.section else ["diameter"]))
        if "z" not in sheet:
            sheet.derive(law.longest_arm)
            if keys := absent_strength(context):
                question = unchecked("", rule, _LONGEST_ARM.format(keys=quoted(keys)), keys=keys)
        sheet.derive(poles.peak_moment)
        sheet.derive(poles.peak_shear)
    state(sheet, _LINES, Mmax=0, Qmax=0)
    sheet.derive(law.shaft_moment)
    return question


def _derive_pipe(sheet: Sheet) -> None:
    state(sheet, _LINES, cr=law.RUST)
    for step in (
        *(law.rusted_diameter, law.rusted_wall, law.pipe_area, law.pipe_modulus),
        *(law.wall_reduction, steel.long_term, steel.long_term_shear),
        *(mechanics.for_term, law.pipe_bending),
    ):
        sheet.derive(step)
    sheet.derive(mechanics.for_term, "fs", label=TERMS["許容せん断応力度"], f_L="fs_L")
    if is_standing := sheet.value("h") > 0:
        sheet.derive(law.standing_slenderness)
        sheet.derive(buckling.limit_slenderness)
        sheet.derive(buckling.allowable_compression)
        sheet.derive(mechanics.for_term, "fc", label=TERMS["許容圧縮応力度"], f_L="fc_L")
    sheet.derive(law.pipe_axial, fc="fc" if is_standing else "f")
    for stress in (law.axial_stress, law.bending_stress, law.shear_stress, law.shaft_ratio):
        sheet.derive(stress)


def _judge_head(verdicts: Verdicts, pile: Pile) -> None:
    sheet = verdicts.sheet
    slips = sheet["Q"] > law.HEAD_FRICTION * sheet["N"]
    if pile.head:
        # A head that merely bears needs no rating for its thrust.
        _derive_rated(sheet, pile.head, "head", Q="Q", M="Mh")
        verdicts.judge(law.HEAD, "ratio_head", sheet["ratio_head"] != 0)
    elif pile.head_elsewhere:
        verdicts.add(elsewhere("", law.HEAD))
    elif (slips | (sheet["Mh"] > 0)).any():
        raise Uncheckable(_NO_HEAD, ["head"])


def _derive_rated(sheet: Sheet, rating: PileRating, part: str, *, Q: str, M: str) -> None:
    """`ratio_shaft` or `ratio_head`, under the shear and the moment so named."""
    N = sheet["N"]
    acting = {"pull": N < 0, "shear": sheet[Q] > 0, "moment": sheet[M] > 0}
    if part == "shaft":
        acting["thrust"] = N > 0
    if absent := [key for key, acts in acting.items() if acts.any() and not getattr(rating, key)]:
        raise lacking(*(f"{part}.{key}" for key in absent))
    own = f"_{part[0]}"
    axial = np.where(N < 0, rating.pull or 0, rating.thrust or 0)
    state(sheet, _LINES, own, Na=axial, Qa=rating.shear or 0, Ma=rating.moment or 0)
    sheet.derive(
        law.rated_ratio, f"ratio_{part}", Q=Q, M=M, Na=f"Na{own}", Qa=f"Qa{own}", Ma=f"Ma{own}"
    )


def _construction(sheet: Sheet, pile: Pile) -> Iterator[Check]:
    """告示1347's kinds and least sizes, or else equal capacity."""
    is_shown = pile.certified or (pile.certified is None and bool(pile.tests.push))
    if not (pile.section or pile.method is PileMethod.CAST_IN_PLACE):
        yield declared("", law.KIND, is_shown or pile.certified, "certified")
        return
    for check in [_wall(sheet)] if pile.section else _reinforcement(pile):
        if check.status is not Status.OK and is_shown:
            yield waived("", check.rule, law.EQUAL_CAPACITY)
        elif check.status is Status.NG and pile.section and pile.certified is None:
            yield unchecked("", check.rule, _THIN, keys=["certified"])
        else:
            yield check


def _wall(sheet: Sheet) -> Check:
    least = max(law.LEAST_WALL, law.LEAST_WALL_SHARE * sheet.value("d"))
    return law.WALL.at_least("", sheet.value("t"), least)


def _reinforcement(pile: Pile) -> Iterator[Check]:
    yield declared("", law.HOOPS, pile.hoops, "hoops")
    try:
        text, diameter = need(pile, "bars", "diameter")
    except Uncheckable as error:
        yield error.check("", law.BAR_RATIO.rule)
        return
    bars = Bars.parse(text)
    yield law.BAR_COUNT.at_least("", len(bars.sizes), law.LEAST_BARS)
    percent = 100 * bars.area / (pi * diameter**2 / 4)
    yield law.BAR_RATIO.at_least("", percent, law.LEAST_BAR_PERCENT)
