"""The base of an isolated footing as cantilevers from the column's faces, in N and mm.

A sheet has the rows of each overhang, wet and dry, one after another. Each case is judged in its
worst.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from keiryo.analysis.contact import pressure_on
from keiryo.calc.check import Check, Rule
from keiryo.calc.functions import Flag
from keiryo.calc.limits import utilisation
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text
from keiryo.calc.units import KN_M2, METRE
from keiryo.design.footings import concrete
from keiryo.design.footings.demand import FootingDemand
from keiryo.design.footings.pad import Pad
from keiryo.design.legend import Legend
from keiryo.design.verdicts import Verdicts
from keiryo.frame.model import Floats
from keiryo.materials.bars import Mesh
from keiryo.model.plan import Plan
from keiryo.project.context import Context
from keiryo.rules.foundations import isolated as law
from keiryo.rules.foundations.concrete import CAST_BELOW, anchorage, shear_stress

_NOISE = 1e-9
"""In N/mm²."""

LINES = Legend(
    {
        "u": ("mm", Text("柱の面からの出", "Overhang from the column's face")),
        "Qs": ("N", Text("上向きの正味の圧力の合力", "Sum of the net pressure, where upward")),
        "Ms": ("N·mm", Text("その合力の柱の面まわりのモーメント", "Its moment about the face")),
        "w": ("N/mm²", law.mean_weight.label),
        "sigma_min": ("N/mm²", Text("出の範囲の最小の接地圧", "Least pressure under the overhang")),
        "b": ("mm", Text("断面の幅", "Width of the section")),
        "t": ("mm", Text("底盤の厚さ", "Thickness of the base")),
        "tc": ("mm", Text("かぶり厚さ", "Cover")),
        "db": ("mm", Text("鉄筋の径", "Diameter of the bars")),
        "bs": ("mm", Text("中央部の幅（短辺の長さ）", "Width of the central band: the short side")),
        "a_s": ("mm²", Text("中央部の鉄筋の断面積", "Area of the bars in the central band")),
    }
)
_PLANE = Legend(
    {
        "sigma_0": ("kN/m²", Text("図心の接地圧", "Pressure at the centre")),
        "g": ("kN/m³", Text("出の方向の接地圧の勾配", "Its slope along the overhang")),
        "s_e": ("m", Text("図心から先端まで", "From the centre to the tip")),
        "s_f": ("m", Text("図心から柱の面まで", "From the centre to the face")),
        "w": ("kN/m²", law.layered_weight.label),
    }
)
_AT_TIP = Text("先端の正味の圧力", "Net pressure at the tip")
_AT_FACE = Text("柱の面の正味の圧力", "Net pressure at the face")


class Pressure(NamedTuple):
    planes: Floats
    """(rows, 3) under the base; NaN where it cannot stand."""
    weight: float
    """Of the base and the soil on it, on a unit area."""


@dataclass(frozen=True, eq=False)
class Slab:
    """A base with its concrete and its bottom bars."""

    context: Context
    demand: FootingDemand
    pad: Pad
    Fc: float
    bars: Mesh

    def verdicts(self, repeats: int = 1) -> Verdicts:
        context, cases = self.context, [*self.demand.cases] * repeats
        return Verdicts(context.sheet(), [self.demand.id], [cases], all_cases=context.all_cases)

    def effective_depth(self, bars: Mesh) -> float:
        """To the inner layer."""
        return self.pad.thickness - self.demand.design.cover - 1.5 * bars.diameter


def check_bottom(slab: Slab, axis: int, pressures: Sequence[Pressure]) -> list[Check]:
    """The bottom bars along `axis`."""
    pad = slab.pad
    found = [
        _pushed_up(pad, axis, *ends, each) for each in pressures for ends in pad.overhangs(axis)
    ]
    if not found:
        return []
    verdicts = slab.verdicts(len(found))
    sheet = verdicts.sheet
    columns = {name: np.concatenate([each[name] for each in found]) for name in found[0]}
    sheet.give(is_whole=columns.pop("is_whole"), is_wedge=columns.pop("is_wedge"))
    _state_section(slab, sheet, axis, slab.bars, is_top=False)
    (LINES | _PLANE.table).state(sheet, **columns)
    sheet.derive(law.net_pressure, "pe", label=_AT_TIP, s="s_e")
    sheet.derive(law.net_pressure, "pf", label=_AT_FACE, s="s_f")
    sheet.derive(law.face_shear)
    sheet.derive(law.face_moment)
    judging = list(_reinforced(slab, sheet, slab.bars, law.BOTTOM[axis]))
    if (short := pad.sides[axis]) < pad.sides[1 - axis]:
        LINES.state(sheet, bs=short, a_s=slab.bars.area(short))
        sheet.derive(law.band_bars)
        sheet.derive(utilisation, "ratio_band", demand="a_req", capacity="a_s")
        judging.append((law.CENTRAL_BAND, "ratio_band", True))
    return _judge(verdicts, len(found), judging)


def check_top(slab: Slab, axis: int, pressure: Pressure) -> list[Check]:
    """The top face, where the ground does not carry all the weight of an overhang."""
    pad, overhangs = slab.pad, slab.pad.overhangs(axis)
    least = [_corner_pressures(pad, axis, ends, pressure.planes).min(axis=1) for ends in overhangs]
    if not (np.array(least) < pressure.weight - _NOISE).any():
        return []
    verdicts = slab.verdicts(len(overhangs))
    sheet, rules, top_bars = verdicts.sheet, law.TOP[axis], slab.demand.design.top_bars
    lengths = np.repeat([abs(tip - face) for face, tip in overhangs], len(pressure.planes))
    LINES.state(sheet, u=lengths, w=pressure.weight, sigma_min=np.maximum(np.concatenate(least), 0))
    if bars := top_bars and Mesh.parse(top_bars):
        _state_section(slab, sheet, axis, bars, slab.effective_depth(bars) >= CAST_BELOW)
    else:
        LINES.state(sheet, b=pad.sides[1 - axis], t=pad.thickness)
    sheet.derive(law.hanging_shear)
    sheet.derive(law.hanging_moment)
    judging = _reinforced(slab, sheet, bars, rules) if bars else _plain(slab, sheet, rules)
    return _judge(verdicts, len(overhangs), list(judging))


def _corner_pressures(pad: Pad, axis: int, ends: Sequence[float], planes: Floats) -> Floats:
    """(rows, 4): at the two corners of the first of `ends`, then at those of the second."""
    points = np.array([(along, aside) for along in ends for aside in pad.plan.bounds[1 - axis]])
    pressures: Floats = planes[:, :1] + planes[:, [1 + axis, 2 - axis]] @ points.T
    return pressures


def _pushed_up(
    pad: Pad, axis: int, face: float, tip: float, pressure: Pressure
) -> dict[str, np.ndarray]:
    """What a sheet needs of one overhang."""
    net = pressure.planes - (pressure.weight, 0, 0)
    corners = _corner_pressures(pad, axis, (face, tip), net)
    pf, pe = corners[:, :2].mean(axis=1), corners[:, 2:].mean(axis=1)
    is_one_way = np.abs(corners[:, 0] - corners[:, 1]) < _NOISE
    part = Plan.along(axis, (min(face, tip), max(face, tip)), pad.plan.bounds[1 - axis])
    forces = pressure_on(part, pad.plan, net)
    return {
        "u": np.full(len(net), abs(tip - face)),
        "sigma_0": pressure.planes[:, 0] / KN_M2,
        "g": pressure.planes[:, 1 + axis] * METRE / KN_M2,
        "s_e": np.full(len(net), tip / METRE),
        "s_f": np.full(len(net), face / METRE),
        "w": np.full(len(net), pressure.weight / KN_M2),
        "Qs": forces[:, 0],
        "Ms": np.abs(forces[:, 1 + axis] - face * forces[:, 0]),
        "is_whole": corners.min(axis=1) >= 0,
        "is_wedge": is_one_way & (pe > 0) & (pf < 0),
    }


def _state_section(slab: Slab, sheet: Sheet, axis: int, bars: Mesh, is_top: bool) -> None:
    design, b = slab.demand.design, slab.pad.sides[1 - axis]
    # Bars that are closer than twice the cover do not fill the width.
    filled = b - max(2 * design.cover - bars.pitch, 0)
    d, at, psi = slab.effective_depth(bars), bars.area(filled), bars.perimeter(filled)
    section = concrete.ConcreteSection(b, d, at, psi, is_top)
    concrete.state_section(sheet, section, slab.Fc, design.bar_grade)


def _reinforced(
    slab: Slab, sheet: Sheet, bars: Mesh, rules: law.OverhangRules
) -> Iterator[tuple[Rule, str, Flag]]:
    """Each rule, the name of its ratio, and the rows in which it applies."""
    concrete.derive_bending(sheet)
    yield rules.bending, "ratio_M", True
    concrete.derive_shear(sheet)
    yield rules.shear, "ratio_Q", True
    concrete.derive_bond(sheet)
    yield rules.bond, "ratio_bond", True
    LINES.state(sheet, db=bars.diameter, tc=slab.demand.design.cover)
    sheet.derive(anchorage)
    sheet.derive(law.bar_length)
    sheet.derive(utilisation, "ratio_la", demand="la", capacity="lb")
    yield rules.anchorage, "ratio_la", sheet["u"] > slab.pad.thickness / 2


def _plain(slab: Slab, sheet: Sheet, rules: law.OverhangRules) -> Iterator[tuple[Rule, str, Flag]]:
    sheet.give(Fc=slab.Fc)
    for step in (shear_stress, law.plain_moment, law.plain_shear):
        sheet.derive(step)
    sheet.derive(utilisation, "ratio_M", demand="M", capacity="Ma")
    yield rules.bending, "ratio_M", True
    sheet.derive(utilisation, "ratio_Q", demand="Q", capacity="Qa")
    yield rules.shear, "ratio_Q", True


def _judge(
    verdicts: Verdicts, repeats: int, rules: Sequence[tuple[Rule, str, Flag]]
) -> list[Check]:
    """Only where a force acts. A base that cannot stand has none, and has failed already."""
    sheet = verdicts.sheet
    for rule, name, applies in rules:
        counts = applies & (sheet["Q"] > _NOISE * sheet["b"] * sheet["u"])
        ratios = np.where(counts, sheet[name], -1).round(9).reshape(repeats, -1)
        is_worst = np.arange(repeats)[:, None] == ratios.argmax(axis=0)
        verdicts.judge(rule, name, counts & is_worst.ravel())
    return verdicts.checks[0]
