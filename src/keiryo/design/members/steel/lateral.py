"""The long-term allowable bending stress of a steel member that can buckle sideways."""

from math import sqrt

from keiryo.calc.check import unchecked
from keiryo.calc.clause import Clause
from keiryo.calc.functions import Flag
from keiryo.calc.limits import utilisation
from keiryo.calc.text import Text
from keiryo.design.members import eigen
from keiryo.design.members.batch import Axis, Batch
from keiryo.design.members.senses import AXES
from keiryo.design.members.steel import elastic
from keiryo.design.members.steel.modulus import flanges
from keiryo.design.members.steel.routes import (
    CHANNELS,
    LIPPED,
    PAIRS,
    ZEDS,
    by_eigenvalue,
    is_listed,
)
from keiryo.materials.material import Metal
from keiryo.rules import mechanics
from keiryo.rules.jsce_17 import members as guideline
from keiryo.rules.notification_1024 import buckling as ordinary
from keiryo.rules.notification_1641 import bending as light_gauge
from keiryo.rules.notification_1641.compression import capped
from keiryo.sections.plates import PlateKind
from keiryo.sections.section import Section, Shape

_DEEP_TUBE = Text(
    "幅に対してせいが高く、横座屈するおそれがあります。横補剛を設けて `lb` を短くするか、"
    "幅の広い断面にしてください。",
    "The box is so deep for its width that it may buckle sideways. Brace it and shorten `lb`, or "
    "take a wider one.",
)


def is_weak_axis(batch: Batch, axis: Axis) -> bool:
    section = batch.section
    own, other = (getattr(section.properties, f"I{a}") for a in (axis, "xy".strip(axis)))
    return bool(own <= other * (1 + 1e-9)) and (section.shape in ZEDS or not batch.inclined)


def _by_elastic_stress(batch: Batch, axis: Axis, name: str, clause: Clause | None = None) -> None:
    """The bending curve of Notification 1641, without its cap."""
    sheet, section = batch.sheet, batch.section
    has_formula = is_listed(section) or section.shape in (Shape.H, Shape.FLAT_BAR)
    if by_eigenvalue(batch) or not has_formula:
        eigen.state_bending(batch, axis, strips=by_eigenvalue(batch))
    else:
        elastic.state_bending(batch, axis, f"sigma_b{axis}")
    sheet.derive(
        light_gauge.slenderness, f"lambda_b{axis}", note=AXES[axis], sigma_b=f"sigma_b{axis}"
    )
    sheet.derive(
        light_gauge.allowable, name, note=AXES[axis], clause=clause, lambda_b=f"lambda_b{axis}"
    )


def state_light_gauge(batch: Batch, axis: Axis, name: str) -> Flag:
    """Put the long-term fb under `name`, and return the rows where the 0.45 cap decides."""
    if by_eigenvalue(batch):
        _by_elastic_stress(batch, axis, name)
        return False
    sheet, uncapped = batch.sheet, f"fb{axis}_0"
    _by_elastic_stress(batch, axis, uncapped)
    allowable = sheet.derive(capped, name, note=AXES[axis], clause=light_gauge.BEAMS, f=uncapped)
    cuts: Flag = allowable < sheet[uncapped]
    return cuts


def state_ordinary(batch: Batch, axis: Axis, name: str) -> None:
    """Put the long-term fb under `name`."""
    sheet, section = batch.sheet, batch.section
    symmetric = section.shape in (Shape.H, *PAIRS)
    has_formula = symmetric or section.shape in (*CHANNELS, *ZEDS)
    strong = axis == "x" and not is_weak_axis(batch, axis)
    if not (strong and has_formula) or batch.material.metal is Metal.STAINLESS:
        _by_elastic_stress(batch, axis, name, ordinary.OTHER_BEAMS)
        return
    by_formula = "fbx_1" if by_eigenvalue(batch) else name
    width, thickness = _compression_flange(section)
    sheet.state("Af", width * thickness, "mm²", None, Text("圧縮フランジの断面積", "Flange area"))
    sheet.derive(ordinary.bending_by_torsion)
    if symmetric:
        label = Text("圧縮フランジとせいの 1/6 の断面二次半径", "Radius of the flange with H/6")
        sheet.state("i_b", _flange_radius(section, width, thickness), "mm", ordinary.BEAMS, label)
        sheet.derive(ordinary.bending_by_warping)
    sheet.derive(ordinary.symmetric_bending if symmetric else ordinary.channel_bending, by_formula)
    if by_formula != name:
        _by_elastic_stress(batch, axis, "fbx_2", ordinary.OTHER_BEAMS)
        sheet.derive(
            mechanics.lesser, name, label=light_gauge.allowable.label, a="fbx_1", b="fbx_2"
        )


def _compression_flange(section: Section) -> tuple[float, float]:
    """Its whole width and its thickness; of two unequal flanges, the narrower."""
    flange = min(flanges(section), key=lambda plate: plate.outer_width)
    both_sides = section.shape in (Shape.H, *PAIRS)
    return flange.outer_width * (2 if both_sides else 1), flange.thickness


def _flange_radius(section: Section, width: float, thickness: float) -> float:
    """Lips are left out, which is on the safe side."""
    tw = sum(plate.thickness for plate in section.plates if plate.kind is PlateKind.WEB)
    stem = max(section.depth / 6 - thickness, 0)
    return sqrt((thickness * width**3 + stem * tw**3) / 12 / (width * thickness + stem * tw))


def check_twisting(batch: Batch) -> None:
    sheet, section = batch.sheet, batch.section
    free = batch.acts("Mx") & ~batch.sheathed
    if section.shape not in (*CHANNELS, *ZEDS, *PAIRS) or section.rolled or not free.any():
        return
    flange = min(flanges(section), key=lambda plate: plate.outer_width)
    sheet.give(k_l=1.2 if section.shape in LIPPED else 1, bf=flange.outer_width, t=flange.thickness)
    sheet.derive(guideline.flexural_torsional_strength, k="k_l")
    sheet.derive(guideline.twisting_allowable)
    batch.compare(guideline.FLEXURAL_TORSIONAL, "sigma_Mx", "fou", free)
    label = Text("曲げねじれを考慮した許容応力度", "Allowable bending with twist")
    sheet.derive(mechanics.lesser, "fb_ou", label=label, a="fbx", b="fou")
    label = Text("組合せに用いる許容曲げ応力度", "Allowable bending in combinations")
    sheet.give(may_twist=free)
    sheet.derive(mechanics.either, "fbx_c", label=label, first="may_twist", a="fb_ou", b="fbx")


def check_deep_tube(batch: Batch) -> None:
    sheet = batch.sheet
    if batch.section.shape is not Shape.BOX or is_weak_axis(batch, "x"):
        return
    sheet.derive(ordinary.tube_buckling)
    slenderness = sheet.derive(light_gauge.slenderness, "lambda_bc", sigma_b="sigma_bc")
    slender = batch.acts("Mx") & ~batch.sheathed & (slenderness > ordinary.STOCKY_TUBE)
    if slender.any():
        sheet.derive(
            light_gauge.allowable, "fb_c_L", clause=ordinary.DEEP_TUBES, lambda_b="lambda_bc"
        )
        sheet.derive(mechanics.for_term, "fb_c", f_L="fb_c_L")
        sheet.derive(utilisation, "ratio_tube", demand="sigma_Mx", capacity="fb_c")
        beyond = unchecked("", ordinary.TUBE_BUCKLING, _DEEP_TUBE, keys=["lb"])
        batch.bound("ratio_tube", slender, beyond)
