"""An isolated footing: its weight, the ground under it, and its concrete."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from keiryo.analysis.contact import contact_planes
from keiryo.calc.check import Check, locate, missing, unchecked
from keiryo.calc.limits import Limit
from keiryo.calc.notice import Notice
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text
from keiryo.calc.units import KN, KN_M, KN_M2, METRE
from keiryo.design.footings.demand import CheckedFooting, FootingDemand
from keiryo.design.footings.ground import GroundChecks, LoadedBase, check_ground
from keiryo.design.footings.lines import IN_THE_GROUND, NOISE, clean
from keiryo.design.footings.overhangs import Pressure, Slab, check_bottom, check_top
from keiryo.design.footings.pad import Pad
from keiryo.design.footings.pedestal import check_pedestal
from keiryo.design.footings.punching import check_punching
from keiryo.design.footings.soil import check_frost, soil_of
from keiryo.design.legend import ALONG
from keiryo.design.needs import Uncheckable, need
from keiryo.materials.bars import Bars, Mesh
from keiryo.model.plan import SQUARE_METRE, TOLERANCE
from keiryo.project.context import Context
from keiryo.rules.foundations import isolated as law
from keiryo.rules.foundations import stability
from keiryo.rules.foundations.concrete import LEAST_COVER_BELOW

USES = (
    *("B", "L", "depth", "thickness", "offset", "pedestal", "unit_weight"),
    *("Fc", "bar_grade", "cover", "bars", "top_bars", "pedestal_bars", "pedestal_hoops"),
)

_LINES = IN_THE_GROUND | {
    "x": ("m", Text("底面の図心から柱までの距離", "From the base's centroid to the column")),
    "N0": ("kN", Text("柱の軸力（圧縮が正）", "Force in the column; compression is positive")),
    "t": ("m", Text("底盤の厚さ", "Thickness of the base")),
    "Ap": ("m²", Text("柱型の断面積", "Area of the pedestal")),
    "hg": ("m", Text("柱型の地上部分の高さ", "Height of the pedestal above ground")),
    "gamma_m": ("kN/m³", Text("基礎と土の平均単位重量", "Mean unit weight of concrete and soil")),
}
_NO_WEIGHT = Text(
    "基礎と土の平均単位重量 `unit_weight` か、埋戻し土の単位重量 `soil.gamma_above` を"
    "入力してください。",
    "Give `unit_weight`, the mean of the concrete and the soil, or `soil.gamma_above` for the "
    "backfill.",
)
_PULLED = Text(
    "柱に引抜きが生じ、底盤の上面が引張になります。`top_bars` を入力してください。",
    "The column pulls, which puts the top of the base in tension. Give `top_bars`.",
)
_GAP = Text(
    "柱脚と底盤の上面の間が {gap:g} mm あります。`pedestal` と `pedestal_bars` を入力するか、"
    "`thickness` を柱脚までの厚さとしてください。",
    "The column's foot is {gap:g} mm above the base. Give `pedestal` and `pedestal_bars`, or a "
    "`thickness` that reaches it.",
)
_PEDESTAL_APART = Text(
    "柱型は柱の一部とし、この基礎の検定には含まない。",
    "The pedestal is taken as part of the column, and is no part of this check.",
)


@dataclass(frozen=True, eq=False, kw_only=True)
class CheckedIsolated(CheckedFooting):
    pad: Pad
    base: LoadedBase
    ground: GroundChecks


def check_isolated(context: Context, demand: FootingDemand) -> CheckedFooting:
    """A `CheckedIsolated`, unless its size or its weight is missing."""
    entry, sheet = demand.design.entry, context.sheet()
    try:
        pad = Pad.of(demand)
        _derive_weight(context, sheet, demand, pad)
    except Uncheckable as error:
        lack = error.check(demand.id, stability.CONTACT_PRESSURE)
        return CheckedFooting(demand=demand, checks=locate([lack], entry))
    base = _loaded_base(sheet, demand, pad)
    ground = check_ground(context, base, sheet)
    checks = [*ground.checks, *_concrete(context, demand, pad, base, ground)]
    checks = locate([*checks, *_details(context, demand, pad)], entry)
    is_apart = demand.rise is None and not demand.design.pedestal_bars
    notices = [Notice(_PEDESTAL_APART, (demand.id,))] if is_apart and _has_neck(pad) else []
    return CheckedIsolated(
        demand=demand, checks=checks, notices=notices, pad=pad, base=base, ground=ground
    )


def _has_neck(pad: Pad) -> bool:
    return pad.has_pedestal or pad.neck > TOLERANCE


def _derive_weight(context: Context, sheet: Sheet, demand: FootingDemand, pad: Pad) -> None:
    """`w` on all the base, and `Wp` more at the pedestal."""
    design, backfill = demand.design, soil_of(context).gamma_above
    if pad.backfill and not (design.unit_weight or backfill):
        raise Uncheckable(_NO_WEIGHT, ["unit_weight"])
    _LINES.state_pairs(sheet, law.AXES, l=np.divide(pad.sides, METRE))
    sheet.derive(stability.area)
    across, along = design.pedestal or (0, 0)
    _LINES.state(sheet, Df=pad.depth / METRE, t=pad.thickness / METRE)
    _LINES.state(sheet, Ap=across * along / SQUARE_METRE, hg=(pad.neck - pad.backfill) / METRE)
    if design.unit_weight:
        _LINES.state(sheet, gamma_m=design.unit_weight)
        sheet.derive(law.mean_weight)
        sheet.derive(law.risen_weight)
    else:
        _LINES.state(sheet, gamma_2=backfill or 0)
        sheet.derive(law.layered_weight)
        sheet.derive(law.pedestal_weight)
    sheet.derive(law.weight)
    sheet.derive(law.volume)


def _loaded_base(sheet: Sheet, demand: FootingDemand, pad: Pad) -> LoadedBase:
    """The forces, carried down to the underside on `sheet`."""
    _LINES.state(sheet, N0=demand.N / KN)
    N = KN * sheet.derive(law.thrust)
    M0, H = clean(demand.M / KN_M), clean(demand.Q / KN)
    _LINES.state_pairs(sheet, law.AXES, M0=M0, H=H, x=np.divide(pad.at, METRE))
    moments = []
    for n, name in enumerate(law.AXES, 1):
        label = ALONG.format(label=law.moment.label, axis=name)
        sheet.derive(law.moment, f"M{n}", label=label, M0=f"M0{n}", H=f"H{n}", x=f"x{n}")
        moments.append(KN_M * sheet[f"M{n}"])
    return LoadedBase(
        id=demand.id,
        entry=demand.design.entry,
        plan=pad.plan,
        depth=pad.depth,
        cases=demand.cases,
        N=N,
        H=demand.Q,
        M=np.column_stack(moments),
        weight=np.full(len(N), KN * sheet.value("W")),
        volume=pad.plan.area * pad.depth,
        M_weight=np.outer(np.maximum(demand.N, 0) + KN * sheet.value("Wp"), pad.at),
        axes=law.AXES,
    )


def _concrete(
    context: Context, demand: FootingDemand, pad: Pad, base: LoadedBase, ground: GroundChecks
) -> Iterator[Check]:
    try:
        Fc, bars = need(demand.design, "Fc", "bars")
    except Uncheckable as error:
        yield error.check(demand.id, law.BOTTOM[1].bending)
        return
    slab = Slab(context, demand, pad, Fc, Mesh.parse(bars))
    dry, *wet = _pressures(base, ground)
    for axis in (1, 0):
        yield from check_bottom(slab, axis, [dry, *wet])
    yield from check_punching(slab, dry)
    if demand.design.top_bars or demand.N.min() / KN > -NOISE:
        for axis in (1, 0):
            yield from check_top(slab, axis, dry)
    else:
        case = demand.cases[int(demand.N.argmin())].name
        yield unchecked(demand.id, law.TOP_BARS, _PULLED, case, ["top_bars"])
    if demand.rise is None or _has_neck(pad):
        yield from _pedestal(slab)


def _pressures(base: LoadedBase, ground: GroundChecks) -> Iterator[Pressure]:
    """Dry; and under water, which loads the toe more once the heel lifts."""
    weight = KN_M2 * ground.sheet.value("w")
    yield Pressure(ground.planes, weight)
    if buoyancy := KN * ground.sheet.value("U"):
        planes = contact_planes(base.plan, base.N - buoyancy, base.M)
        yield Pressure(planes, weight - buoyancy / base.plan.area)


def _pedestal(slab: Slab) -> Iterator[Check]:
    demand, design = slab.demand, slab.demand.design
    if slab.pad.has_pedestal and design.pedestal_bars:
        yield from check_pedestal(slab, Bars.parse(design.pedestal_bars))
    elif design.pedestal_bars:
        yield missing(demand.id, law.PEDESTAL_BENDING, "pedestal")
    elif design.pedestal_hoops or (demand.rise is not None and design.pedestal):
        hoops = () if design.pedestal_hoops else ("pedestal_hoops",)
        yield missing(demand.id, law.PEDESTAL_BENDING, "pedestal_bars", *hoops)
    elif demand.rise is not None:
        note, keys = _GAP.format(gap=slab.pad.neck), ("pedestal", "pedestal_bars")
        yield unchecked(demand.id, law.PEDESTAL_BENDING, note, keys=keys)


def _details(context: Context, demand: FootingDemand, pad: Pad) -> Iterator[Check]:
    yield Limit(law.COVER, "cover").at_least(demand.id, demand.design.cover, LEAST_COVER_BELOW)
    yield from check_frost(context, Limit(law.FROST_DEPTH, "depth"), demand.id, pad.depth)
