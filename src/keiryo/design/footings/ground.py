"""A rigid base of any shape on the ground: its pressure, uplift, sliding and overturning."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import isclose

import numpy as np

from keiryo.analysis.contact import (
    contact_planes,
    corner_pressures,
    corners,
    second_moments,
    tipping_edges,
)
from keiryo.calc.check import Check, Status, Working, locate
from keiryo.calc.errors import KeyPath
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import TERMS, Text
from keiryo.calc.units import KN, KN_M, KN_M2, METRE
from keiryo.design.footings.lines import IN_THE_GROUND, NOISE, clean
from keiryo.design.footings.soil import FRICTION, WATER, derive_bearing, judge_bearing, state_fact
from keiryo.design.legend import ALONG
from keiryo.design.needs import Uncheckable
from keiryo.design.verdicts import Case, Verdicts
from keiryo.frame.model import Floats
from keiryo.model.plan import SQUARE_METRE, Plan
from keiryo.project.context import Context
from keiryo.rules.foundations import bearing
from keiryo.rules.foundations import stability as law

_LINES = IN_THE_GROUND | {
    "N": ("kN", Text("底面の鉛直力", "Vertical force at the underside")),
    "W": ("kN", Text("風圧力・地震力を除く鉛直力", "The same without wind and earthquake")),
    "V": ("m³", Text("地盤面下の体積", "Volume below ground level")),
    "A": ("m²", law.area.label),
    "B": ("m", Text("底面の幅", "Width of the base")),
    "Le": ("m", Text("底面の長さ", "Length of the base")),
    "I12": ("m⁴", Text("底面の断面相乗モーメント", "Product of inertia of the base")),
    "a": ("m", Text("図心から転倒の軸までの距離", "From the centroid to the edge it tips on")),
    "Mn": ("kN·m", Text("その辺に向かう底面のモーメント", "Moment towards that edge")),
    "Mw": (
        "kN·m",
        Text("そのうち偏心した重量が戻す分", "The part of it by which weights steady it"),
    ),
    "M": ("kN·m", Text("底面の図心まわりのモーメント", "Moment about the base's centroid")),
    "I": ("m⁴", Text("底面の断面二次モーメント", "Second moment of the base")),
    "u": ("m", Text("接地圧が最小の隅の位置", "The corner of least pressure")),
    "v": ("m", Text("接地圧が最大の隅の位置", "The corner of greatest pressure")),
}
_SOLVED = Text("浮上りを考慮した隅の接地圧", "Pressure at the corner, with lift-off")
_SOLVED_HOW = Text(
    "引張を除いた平面分布が N と M に釣り合う解", "the plane without tension that balances N and M"
)
_OUTSIDE = Text(
    "合力が底面の外にあり、基礎は転倒する。",
    "The resultant lies outside the base, which tips over.",
)
_LIFTED = Text(
    "引抜き力が基礎の重量以上で、底面全体が浮き上がる。",
    "The pull is no less than the weight, so the whole base lifts.",
)
_NO_GRIP = Text("底面を押さえる力が残らない。", "No weight is left to hold the base.")


@dataclass(frozen=True, eq=False, kw_only=True)
class LoadedBase:
    """N and mm. Forces have a row for each case, and their pairs are along x and along y.

    All of `N` steadies the base, so the rows must include those without the live load.
    """

    id: str
    entry: KeyPath
    plan: Plan
    depth: float
    cases: Sequence[Case]
    N: Floats
    """(rows,): everything down to the underside."""
    H: Floats
    """(rows, 2)"""
    M: Floats
    """(rows, 2): at the underside, N times the eccentricity from the centroid."""
    weight: Floats
    """(rows,): the part of N that is weight. What the rest takes off that is a pull."""
    volume: float
    """Below ground level, for buoyancy."""
    B: float | None = None
    L: float | None = None
    """With B, the sides for the bearing formula of a plan that is no rectangle."""
    M_weight: Floats | None = None
    """(rows, 2): the part of M from weights off the centroid. Where it steadies, it resists."""
    axes: tuple[str, str] = ("X", "Y")
    """What the working calls x and y."""


@dataclass(frozen=True, eq=False, kw_only=True)
class GroundChecks:
    checks: Sequence[Check]
    planes: Floats
    """(rows, 3) in N and mm, as `contact_planes` gives them: NaN where the base cannot stand."""
    sheet: Sheet
    """In kN and m."""


def check_ground(context: Context, base: LoadedBase, sheet: Sheet | None = None) -> GroundChecks:
    """`sheet` may bring the working of `N`, `W`, `V`, `Df`, `M1`, `M2`, `H1`, `H2`, `l1`, `l2`."""
    sheet = sheet or context.sheet()
    verdicts = Verdicts(sheet, [base.id], [base.cases], all_cases=context.all_cases)
    planes = contact_planes(base.plan, base.N, base.M)
    _state_forces(sheet, base)
    _derive_pressure(sheet, base, planes)
    _judge_pressure(context, verdicts, base, np.isnan(planes[:, 0]))
    sheet.derive(law.eccentricity_ratio)
    is_eccentric = (sheet["kappa"] > 0) & ~sheet["is_ultimate"]
    verdicts.judge(law.ECCENTRICITY, "ratio_e", is_eccentric)
    _judge_uplift(context, verdicts)
    _judge_sliding(context, verdicts)
    _judge_overturning(verdicts, base)
    return GroundChecks(checks=locate(verdicts.checks[0], base.entry), planes=planes, sheet=sheet)


def check_tipping(context: Context, base: LoadedBase) -> GroundChecks:
    """Uplift and overturning alone, of a base that piles carry and keep from sliding."""
    sheet = context.sheet()
    verdicts = Verdicts(sheet, [base.id], [base.cases], all_cases=context.all_cases)
    _state_forces(sheet, base)
    _LINES.state(sheet, A=base.plan.area / SQUARE_METRE)
    _judge_uplift(context, verdicts)
    _judge_overturning(verdicts, base)
    planes = np.zeros((len(base.cases), 3))
    return GroundChecks(checks=locate(verdicts.checks[0], base.entry), planes=planes, sheet=sheet)


def _state_forces(sheet: Sheet, base: LoadedBase) -> None:
    _LINES.state_pairs(sheet, base.axes, l=[base.plan.size(axis) / METRE for axis in (0, 1)])
    _LINES.state(sheet, Df=base.depth / METRE, V=base.volume / METRE**3)
    _LINES.state(sheet, W=base.weight / KN, N=base.N / KN)
    _LINES.state_pairs(sheet, base.axes, M=clean(base.M / KN_M), H=clean(base.H / KN))
    for number, axis in enumerate(base.axes, 1):
        label = ALONG.format(label=TERMS["偏心距離"], axis=axis)
        sheet.derive(law.eccentricity, f"e{number}", label=label, M=f"M{number}")
    sheet.derive(law.distance)
    sheet.derive(law.horizontal_force)


def _is_rectangle(plan: Plan) -> bool:
    return isclose(plan.area, plan.size(0) * plan.size(1))


def _derive_pressure(sheet: Sheet, base: LoadedBase, planes: Floats) -> None:
    if is_rectangle := _is_rectangle(base.plan):
        if "A" not in sheet:
            sheet.derive(law.area)
        sheet.derive(law.kern_share)
    else:
        _derive_polygon_kern(sheet, base)
    solved = corner_pressures(base.plan, planes).max(axis=1) / KN_M2
    using = ("N", "e1", "e2")
    sheet.state("sigma_s", solved, "kN/m²", law.PRESSURE, _SOLVED, using=using, note=_SOLVED_HOW)
    sheet.derive(law.greatest_pressure if is_rectangle else law.polygon_pressure)


def _derive_polygon_kern(sheet: Sheet, base: LoadedBase) -> None:
    inertia = second_moments(base.plan) / METRE**4
    inertia[np.abs(inertia) < 1e-12 * inertia.max()] = 0
    _LINES.state(sheet, A=base.plan.area / SQUARE_METRE)
    _LINES.state_pairs(sheet, base.axes, I=inertia.diagonal())
    _LINES.state(sheet, I12=inertia[0, 1])
    first, second = (ALONG.format(label=law.slope.label, axis=axis) for axis in base.axes)
    g1 = sheet.derive(law.slope, label=first)
    g2 = sheet.derive(law.slope, "g2", label=second, M1="M2", M2="M1", I1="I2", I2="I1")
    points = corners(base.plan) / METRE
    rises = np.column_stack([g1, g2]) @ points.T
    _LINES.state_pairs(
        sheet, base.axes, u=points[rises.argmin(axis=1)], v=points[rises.argmax(axis=1)]
    )
    sheet.derive(law.polygon_kern_share)


def _judge_pressure(
    context: Context, verdicts: Verdicts, base: LoadedBase, is_lost: np.ndarray
) -> None:
    """A base that cannot stand fails whatever the soil, and no other case then governs."""
    sheet, lost = verdicts.sheet, np.flatnonzero(is_lost).tolist()
    others = ~is_lost & (context.all_cases or not lost)
    try:
        _derive_bearing(context, sheet, base)
    except Uncheckable as error:
        verdicts.add(error.check(base.id, law.CONTACT_PRESSURE), others)
    else:
        judge_bearing(verdicts, law.CONTACT_PRESSURE, "sigma_max", others)
    for row in lost if context.all_cases else lost[:1]:
        note, name = (_OUTSIDE, "e") if base.N[row] > 0 else (_LIFTED, "N")
        case, working = base.cases[row].name, Working(sheet, name, row)
        verdicts.checks[0].append(
            Check(base.id, law.CONTACT_PRESSURE, Status.NG, None, case, note, working)
        )


def _derive_bearing(context: Context, sheet: Sheet, base: LoadedBase) -> None:
    plan = base.plan
    if _is_rectangle(plan):
        sheet.derive(bearing.short_side)
        sheet.derive(bearing.long_side)
    else:
        width = base.B or 2 * plan.area / plan.shape.length
        B, L = sorted((width, base.L or plan.area / width))
        _LINES.state(sheet, B=B / METRE, Le=L / METRE)
        sheet.derive(bearing.reduced_width)
    tilt = np.degrees(np.arctan2(sheet["H"], sheet["N"]))
    unit, label = _LINES.table["theta"]
    sheet.state("theta", tilt, unit, None, label, using=("H", "N"), note="tan θ = H/N")
    derive_bearing(context, sheet, B=sheet["Be"] * METRE, L=sheet["Le"] * METRE, Df=base.depth)


def _judge_uplift(context: Context, verdicts: Verdicts) -> None:
    sheet = verdicts.sheet
    state_fact(context, sheet, WATER)
    for step in (law.buoyancy, law.pull, law.holding_weight, law.uplift_ratio):
        sheet.derive(step)
    verdicts.judge(law.UPLIFT, "ratio_uplift", (sheet["T"] > NOISE) | (sheet["R"] <= 0))


def _judge_sliding(context: Context, verdicts: Verdicts) -> None:
    sheet = verdicts.sheet
    if (is_pushed := sheet["H"] > 0).any():
        state_fact(context, sheet, FRICTION)
        sheet.derive(law.friction)
        sheet.derive(law.stability_ratio, "ratio_sliding", action="H", resistance="Hr")
        verdicts.judge(law.SLIDING, "ratio_sliding", is_pushed, _NO_GRIP, sheet["Hr"] == 0)


def _judge_overturning(verdicts: Verdicts, base: LoadedBase) -> None:
    sheet = verdicts.sheet
    is_turned = _state_tipping_edge(sheet, base)
    sheet.derive(law.overturning_moment)
    sheet.derive(law.resisting_moment)
    sheet.derive(law.stability_ratio, "ratio_overturning", action="Mo", resistance="Mr")
    verdicts.judge(law.OVERTURNING, "ratio_overturning", is_turned, _NO_GRIP, sheet["Mr"] == 0)


def _state_tipping_edge(sheet: Sheet, base: LoadedBase) -> np.ndarray:
    """The edge on which each row comes nearest to tipping, and whether a moment turns it at all."""
    normals, reaches = tipping_edges(base.plan)
    a = reaches / METRE
    Mn = base.M @ normals.T / KN_M
    Mw = np.zeros_like(Mn) if base.M_weight is None else base.M_weight @ normals.T / KN_M
    Mw = np.where(Mw < -NOISE / KN_M, Mw, 0)
    actions = law.overturning_moment(Mn, Mw, sheet["T"][:, None], a)
    resistances = law.resisting_moment(sheet["R"][:, None], a, Mw)
    edge = np.argmax(actions / np.maximum(resistances, NOISE), axis=1)
    rows = np.arange(len(edge))
    _LINES.state(sheet, a=a[edge], Mn=Mn[rows, edge], Mw=Mw[rows, edge])
    return np.asarray((Mn - Mw).max(axis=1) > NOISE)
