"""The zone that welds soften, and what it takes from a section's strength."""

from functools import lru_cache
from math import cos, sin

import numpy as np

from keiryo.buckling.kinds import EndCondition
from keiryo.calc.errors import InputError, Problem, at
from keiryo.calc.functions import Flag
from keiryo.calc.text import Text, Words
from keiryo.design.members import facts
from keiryo.design.members.batch import Action, Batch
from keiryo.materials.material import ProductForm
from keiryo.rules.aluminium_draft import stresses as draft
from keiryo.rules.members import LateralEnds, Role, Weld
from keiryo.sections.geometry import Moments, Point
from keiryo.sections.properties import Elastic
from keiryo.sections.reduction import Void, void_moments, zone
from keiryo.sections.section import Section, Shape

_AREA = Text("軟化域の断面積", "Softened area")
_INERTIA = Text("軟化域の断面二次モーメント", "Second moment of the softened zone")
_AT = Text("溶接位置 {points}", "welds at {points}")
_WHOLE = Text("全断面", "the whole section")
_NOT_ALONG = Text(
    "溶接位置は材軸方向の溶接に用います。`weld` を along か both にしてください。",
    "Weld positions are for lengthwise welds; set `weld` to along or both.",
)
_LONGEST_PIECE = 6000.0
"""In mm. A longer extrusion may be spliced."""


def refuse_stray_positions(batch: Batch) -> None:
    design = batch.design
    if design.weld_positions and not (design.weld and design.weld.along):
        raise InputError(Problem(_NOT_ALONG, ("weld_positions",)))


def find_weld(batch: Batch) -> Weld:
    """As the design says; or else at worst, wherever a weld is to be expected."""
    design, section, material = batch.design, batch.section, batch.material
    if design.weld is None:
        if material.Fw is None:
            return Weld.NONE
        if material.form is ProductForm.PLATE and section.closed:
            return batch.assume(facts.SEAM)
        return batch.assume(facts.WELD, _may_be_welded(batch))
    if design.weld.along and section.plates and batch.assume(facts.WELD_POSITIONS) is None:
        return Weld.ACROSS if design.weld.across else Weld.NONE
    return design.weld


def _may_be_welded(batch: Batch) -> Flag:
    """A stock shape may be welded anywhere.

    A maker's own profile comes in one piece, so its welds lie at the ends. There they cannot weaken
    a beam that has no moment or thrust.
    """
    design, sheet = batch.design, batch.sheet
    is_fixed = (
        design.buckling_ends is not EndCondition.PINNED
        or design.lateral_ends is not LateralEnds.BRACED
    )
    if (
        is_fixed
        or batch.section.shape is not Shape.FREE
        or not batch.role.is_beam
        or any(j.type.is_weld for j in batch.context.project.joints)
    ):
        return True
    at_ends = (sheet["peaks_at_end"] | (sheet["Mx"] < 0)) & (batch.role is Role.BEAM)
    return np.asarray(batch.acts("N") | at_ends | (sheet["length"] > _LONGEST_PIECE))


def state_softening(batch: Batch) -> None:
    """Put A_w, beta_1, beta_2x and beta_2y on the sheet, and the zone in the batch's voids."""
    sheet, section, gross = batch.sheet, batch.section, batch.section.properties
    positions = (batch.design.weld_positions or ()) if section.plates else ()
    part: Moments | Elastic
    if positions:
        reach = sheet.use("r_w", draft.REACH)
        with at("weld_positions"):
            voids, part = _zone(section, positions, reach)
    else:
        around = gross.perimeter
        voids, part = tuple(Void(i, -around, around) for i in range(len(section.plates))), gross
    batch.voids[Action.AXIAL] = voids

    def state(name: str, value: float, unit: str, label: Text, note: Words = "") -> None:
        using = ["r_w"] if positions else []
        sheet.state(name, value, unit, draft.SOFTENED_ZONE, label, using=using, note=note)

    points = ", ".join(f"({x:g}, {y:g})" for x, y in positions)
    state("A_w", part.A, "mm²", _AREA, _AT.format(points=points) if positions else _WHOLE)
    sheet.derive(draft.area_factor, Aw="A_w", An="A")
    pairs = {"x": (part.Ix, gross.Ix), "y": (part.Iy, gross.Iy)}
    if batch.inclined:
        # Such a section bends about both principal axes at once, so the worst share holds.
        principal = (_about_major(part, gross.theta), gross.I1)
        minor = (part.Ix + part.Iy - principal[0], gross.I2)
        worst = max(*pairs.values(), principal, minor, key=lambda pair: pair[0] / pair[1])
        pairs = dict.fromkeys(pairs, worst)
    for axis, (softened, whole) in pairs.items():
        state(f"I_w{axis}", softened, "mm⁴", _INERTIA)
        sheet.give(**{f"I_g{axis}": whole})
        sheet.derive(draft.inertia_factor, f"beta_2{axis}", Iw=f"I_w{axis}", I=f"I_g{axis}")


def softened_segments(batch: Batch) -> set[int]:
    """The segments of the walls in every plate that a lengthwise weld reaches."""
    plates, voids = batch.section.plates, batch.voids.get(Action.AXIAL, ())
    return {ray // 2 for void in voids for ray in plates[void.plate_index].rays}


@lru_cache(maxsize=1024)
def _zone(
    section: Section, positions: tuple[Point, ...], reach: float
) -> tuple[tuple[Void, ...], Moments]:
    voids = zone(section, positions, reach)
    return voids, void_moments(section, voids)


def _about_major(part: Moments | Elastic, theta: float) -> float:
    return part.Ix * cos(theta) ** 2 + part.Iy * sin(theta) ** 2 - part.Ixy * sin(2 * theta)
