"""Punching of an isolated footing, on a section half its depth from the column. N and mm."""

from typing import NamedTuple

import numpy as np
import shapely

from keiryo.analysis.contact import pressure_on
from keiryo.calc.check import Check
from keiryo.calc.limits import utilisation
from keiryo.calc.text import Text
from keiryo.design.footings.overhangs import Pressure, Slab
from keiryo.design.footings.pad import Pad
from keiryo.design.legend import ALONG, Legend
from keiryo.frame.model import Floats
from keiryo.model.plan import Plan
from keiryo.rules.foundations import isolated as law
from keiryo.rules.foundations.concrete import lever_arm, shear_stress

_DEPTH = Text("有効せい", "Effective depth")
_LENGTH = Text("算定断面の周長", "Length of the critical section")
_HOW_LONG = Text(
    "柱の面から d/2 の線のうち、底面の中の部分", "the line d/2 from the column, within the base"
)
_FORCE = Text("算定断面の外側の正味の圧力の合力", "Net force outside the critical section")
_LINES = Legend(
    {
        "M": (
            "N·mm",
            Text("その算定断面の図心まわりのモーメント", "Its moment about the section's centroid"),
        ),
        "c": ("mm", Text("算定断面の辺長", "Side of the critical section")),
        "Z": (
            "mm²",
            Text("算定断面の線としての断面係数", "Modulus of the critical section as a line"),
        ),
    }
)


class _Perimeter(NamedTuple):
    """Pairs are along B and along L."""

    inside: Plan
    length: float
    centre: Floats
    moduli: Floats


def check_punching(slab: Slab, pressure: Pressure) -> list[Check]:
    pad, d = slab.pad, slab.effective_depth(slab.bars)
    if (section := _perimeter(pad, d)) is None:
        return []
    outside = pad.plan - section.inside
    weight = pressure.weight * outside.area * np.array([1, *outside.centre])
    forces = pressure_on(outside, pad.plan, pressure.planes) - weight
    moments = (forces[:, 1:] - forces[:, :1] * section.centre).round(3)
    verdicts = slab.verdicts()
    sheet = verdicts.sheet.give(Fc=slab.Fc)
    sheet.state("d", d, "mm", None, _DEPTH)
    sheet.state("b0", section.length, "mm", law.FOOTING, _LENGTH, using=["d"], note=_HOW_LONG)
    sheet.state("Q0", forces[:, 0], "N", None, _FORCE)
    sizes = [section.inside.size(axis) for axis in (0, 1)]
    _LINES.state_pairs(sheet, law.AXES, M=moments, c=sizes, Z=section.moduli)
    for own, other, name in zip("12", "21", law.AXES, strict=True):
        along = ALONG.format(label=law.shear_share.label, axis=name)
        sheet.derive(
            law.shear_share, f"gamma_v{own}", label=along, along=f"c{own}", across=f"c{other}"
        )
    for step in (law.punching_force, lever_arm, shear_stress, law.punching_strength):
        sheet.derive(step)
    sheet.derive(utilisation, demand="Qp", capacity="Qa")
    verdicts.judge(law.PUNCHING, applies=~np.isnan(pressure.planes[:, 0]))
    return verdicts.checks[0]


def _perimeter(pad: Pad, d: float) -> _Perimeter | None:
    """None if it runs right across the base, which then shears one way."""
    column = Plan.around((x, y) for x in pad.faces(0) for y in pad.faces(1))
    zone = column.shape.buffer(d / 2, quad_segs=8)
    inside = Plan(zone) & pad.plan
    if any(inside.size(axis) >= side for axis, side in enumerate(pad.sides)):
        return None
    lines = shapely.get_parts(zone.boundary & pad.plan.shape)
    points = [shapely.get_coordinates(line) for line in lines]
    starts, ends = np.concatenate([p[:-1] for p in points]), np.concatenate([p[1:] for p in points])
    lengths = np.hypot(*(ends - starts).T)
    centre = lengths @ (starts + ends) / 2 / lengths.sum()
    a, b = starts - centre, ends - centre
    inertia = lengths @ (a**2 + a * b + b**2) / 3
    return _Perimeter(inside, lengths.sum(), centre, inertia / np.abs([*a, *b]).max(axis=0))
