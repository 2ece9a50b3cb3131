"""A reinforced section under a moment and a shear, in N and mm."""

from typing import NamedTuple

from numpy.typing import ArrayLike

from keiryo.calc.limits import utilisation
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text
from keiryo.design.legend import Legend
from keiryo.materials.bars import BarGrade
from keiryo.rules.foundations import concrete as law

_LINES = Legend(
    {
        "b": ("mm", Text("断面の幅", "Width of the section")),
        "d": ("mm", Text("有効せい", "Effective depth")),
        "at": ("mm²", Text("引張鉄筋の断面積", "Area of the tension bars")),
        "psi": ("mm", Text("引張鉄筋の周長", "Perimeter of the tension bars")),
    }
)


class ConcreteSection(NamedTuple):
    """With one face in tension. Each value is one number, or one for each row of a sheet."""

    b: ArrayLike
    d: ArrayLike
    at: ArrayLike
    psi: ArrayLike
    is_top: ArrayLike = False
    """The tension bars have 300 mm of concrete cast below them, which weakens their bond."""


def state_section(sheet: Sheet, section: ConcreteSection, Fc: float, grade: BarGrade) -> None:
    """With `j`, `fs` and `fa`, on a sheet that has `is_long`."""
    _LINES.state(sheet, b=section.b, d=section.d, at=section.at, psi=section.psi)
    sheet.give(Fc=Fc, F=grade.F, is_top=section.is_top)
    for step in (law.lever_arm, law.shear_stress, law.bond_stress):
        sheet.derive(step)


def derive_bending(sheet: Sheet) -> None:
    """`Ma` and `ratio_M`, from `M`. Compression bars count if the sheet has `ac` and `dc`."""
    is_double = "ac" in sheet
    for step in (law.compression, law.bar_stress, law.modular_ratio):
        sheet.derive(step)
    sheet.derive(law.neutral_axis if is_double else law.single_neutral_axis)
    sheet.derive(law.cracked_inertia if is_double else law.single_cracked_inertia)
    sheet.derive(law.allowable_moment)
    sheet.derive(utilisation, "ratio_M", demand="M", capacity="Ma")


def derive_shear(sheet: Sheet) -> None:
    """`Qa` and `ratio_Q`, from `Q`. Stirrups count if the sheet has `aw` and `s`, with `M`."""
    if "aw" in sheet:
        for step in (law.shear_span_factor, law.stirrup_ratio, law.stirrup_stress, law.beam_shear):
            sheet.derive(step)
    else:
        sheet.derive(law.concrete_shear)
    sheet.derive(utilisation, "ratio_Q", demand="Q", capacity="Qa")


def derive_bond(sheet: Sheet) -> None:
    """`tau_a` and `ratio_bond`, from `Q`."""
    sheet.derive(law.bond)
    sheet.derive(utilisation, "ratio_bond", demand="tau_a", capacity="fa")
