"""The pedestal of an isolated footing, as a short column of reinforced concrete. N and mm."""

import numpy as np

from keiryo.calc.check import Check, missing
from keiryo.calc.limits import utilisation
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import TERMS, Text
from keiryo.calc.units import KN_M3
from keiryo.design.footings.overhangs import LINES, Slab
from keiryo.design.legend import ALONG
from keiryo.design.verdicts import Verdicts
from keiryo.materials.bars import SIZES, Bars, Mesh
from keiryo.rules.foundations import concrete
from keiryo.rules.foundations import isolated as law

_THRUST = Text("柱型の軸力（圧縮が正）", "Axial force in the pedestal; compression is positive")
_LINES = LINES | {
    "M": ("N·mm", Text("柱型の曲げモーメント", "Moment in the pedestal")),
    "Q": ("N", TERMS["せん断力"]),
    "eta": ("", Text("柱型の検定比の最大値", "Greatest ratio of the pedestal")),
    "hp": ("mm", Text("柱型の高さ", "Height of the pedestal")),
    "s": ("mm", Text("帯筋の間隔", "Pitch of the hoops")),
    "aw": ("mm²", Text("一組の帯筋の断面積", "Area of both legs of a hoop")),
    "d_min": ("mm", Text("最も細い主筋の径", "Diameter of the thinnest bar")),
    "D": ("mm", Text("柱型のせい", "Depth of the pedestal")),
    "d": ("mm", Text("有効せい", "Effective depth")),
}
_ALL_BARS = Text("主筋の全断面積", "Area of all the bars")
_SIDE_BARS = Text("一辺の主筋の断面積", "Area of the bars along one side")


def check_pedestal(slab: Slab, bars: Bars) -> list[Check]:
    design, verdicts = slab.demand.design, slab.verdicts()
    sheet = verdicts.sheet.give(Fc=slab.Fc, F=design.bar_grade.F, is_top=False)
    _state_forces(slab, sheet, bars)
    sheet.state("ag", bars.area, "mm²", None, _ALL_BARS, note=str(bars))
    along_a_side = len(bars.sizes) // 4 + 1
    sheet.state("at", along_a_side * SIZES[min(bars.sizes)][0], "mm²", law.PEDESTAL, _SIDE_BARS)
    _LINES.state(sheet, t=slab.pad.thickness, tc=design.cover, db=bars.diameter)
    for step in (
        *(concrete.compression, concrete.bar_stress, concrete.modular_ratio),
        *(concrete.shear_stress, concrete.bond_stress),
    ):
        sheet.derive(step)
    for axis in (0, 1):
        _derive_strengths(sheet, axis)
    for result in (
        *(law.pedestal_bending, law.pedestal_shear, law.corner_bar_stress),
        *(law.pedestal_anchorage, law.embedded_length),
    ):
        sheet.derive(result)
    sheet.derive(utilisation, "ratio_la", demand="la", capacity="lb")
    verdicts.judge(law.PEDESTAL_BENDING, "ratio_NM")
    verdicts.judge(law.PEDESTAL_SHEAR, "ratio_Q", sheet["ratio_Q"] > 0)
    verdicts.judge(law.PEDESTAL_ANCHORAGE, "ratio_la", sheet["la"] > 0)
    _judge_as_a_column(slab, verdicts, bars)
    return verdicts.checks[0]


def _judge_as_a_column(slab: Slab, verdicts: Verdicts, bars: Bars) -> None:
    sheet, hoops = verdicts.sheet, slab.demand.design.pedestal_hoops
    _LINES.state(sheet, eta=np.max([sheet["ratio_NM"], sheet["ratio_Q"]]), hp=slab.pad.neck)
    sheet.derive(law.least_pedestal_bars)
    sheet.derive(utilisation, "ratio_ag", demand="ag_min", capacity="ag")
    verdicts.judge(law.PEDESTAL_STEEL, "ratio_ag", by_case=False)
    sheet.derive(law.pedestal_slenderness)
    verdicts.judge(law.PEDESTAL_SIDE, "ratio_D", by_case=False)
    if hoops is None:
        verdicts.add(missing("", law.PEDESTAL_HOOPS, "pedestal_hoops"))
        return
    mesh = Mesh.parse(hoops)
    _LINES.state(sheet, s=mesh.pitch, aw=2 * mesh.area(mesh.pitch), d_min=min(bars.sizes))
    sheet.derive(law.widest_hoop_pitch)
    sheet.derive(utilisation, "ratio_s", demand="s", capacity="s_max")
    verdicts.judge(law.PEDESTAL_HOOPS, "ratio_s", by_case=False)


def _state_forces(slab: Slab, sheet: Sheet, bars: Bars) -> None:
    """The worse of its head and its foot, with its sizes."""
    demand, pad = slab.demand, slab.pad
    density = slab.context.value(concrete.UNIT_WEIGHT) * KN_M3
    weight = density * pad.face[0] * pad.face[1] * pad.neck
    sheet.state("N", np.where(demand.N < 0, demand.N, demand.N + weight), "N", None, _THRUST)
    below_ground = pad.depth - pad.thickness
    M = np.abs([demand.M + demand.Q * z for z in (below_ground, below_ground - pad.neck)]).max(0)
    to_bars = demand.design.cover + demand.design.hoop_diameter + bars.diameter / 2
    d = np.subtract(pad.face, to_bars)
    _LINES.state_pairs(sheet, law.AXES, M=M, Q=np.abs(demand.Q), D=pad.face, d=d)


def _derive_strengths(sheet: Sheet, axis: int) -> None:
    """`Ma` and `Qa` of one direction, with its number."""
    own = {name: f"{name}{axis + 1}" for name in ("d", "j", "xn", "Icr", "Ma", "Qa")}
    own["b"] = f"D{2 - axis}"
    for step in (
        *(concrete.lever_arm, concrete.single_neutral_axis, concrete.single_cracked_inertia),
        *(concrete.allowable_moment, concrete.concrete_shear),
    ):
        sources = {name: own[name] for name in step.parameters if name in own}
        label = ALONG.format(label=step.label, axis=law.AXES[axis])
        sheet.derive(step, own[step.symbol], label=label, note="", clause=None, **sources)
