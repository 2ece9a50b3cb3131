"""What a mark's calculated joints show of its members: welds, holes and one-sided ends.

Where the mark says otherwise, the worse counts.
"""

from collections.abc import Sequence
from dataclasses import replace
from math import inf
from typing import Any

from keiryo.calc.errors import Problems
from keiryo.design.joints.gussets import hole_in, lines_in
from keiryo.design.members import facts
from keiryo.materials.material import Material, ProductForm
from keiryo.model import BuildingModel
from keiryo.project.blocks.building.framing import Mark
from keiryo.project.blocks.joints import JointDesign, JointType
from keiryo.project.context import Context
from keiryo.rules.members import Role, Weld
from keiryo.rules.order.fasteners import LEAST_PITCH
from keiryo.sections.section import Section, Shape


def with_joined_marks(context: Context, model: BuildingModel) -> BuildingModel:
    """The model, whose marks have the keys that their joints settle."""
    braces = {bar.mark for bar in model.bars if bar.role is Role.BRACE}
    problems, marks = Problems(), {}
    for name, mark in model.marks.items():
        with problems.at(*mark.design.entry):
            own = mark.design, mark.section, mark.material
            marks[name] = replace(mark, design=_as_joined(context, *own, is_brace=name in braces))
    return replace(model, marks=marks, problems=(*model.problems, *problems.found))


def _as_joined(
    context: Context, mark: Mark, section: Section, material: Material, *, is_brace: bool
) -> Mark:
    connections = [each for each in (mark.connection, mark.splice) if each]
    joints = [c.joint for c in connections if c.joint and c.joint.type is not JointType.BEARING]
    if not joints:
        return mark
    # Hardware that is only rated may hide further welds or holes.
    are_all = mark.connection is not None and len(joints) == len(connections)
    keys: dict[str, Any] = {}
    if material.is_aluminium:
        keys["weld"] = _weld(context, mark, section, material, joints, are_all)
    if section.shape is not Shape.ROUND_BAR:
        keys |= _holes(context, mark, section, joints, are_all, is_brace)
    if not section.joins_on_axis and any(_is_lapped(joint) for joint in joints):
        keys["one_sided"] = True
    elif mark.one_sided is None and are_all and all(j.type is JointType.BUTT_WELD for j in joints):
        keys["one_sided"] = False
    return mark.model_copy(update=keys)


def _is_lapped(joint: JointDesign) -> bool:
    """One plate lies against one face of the member."""
    return joint.type is not JointType.BUTT_WELD and joint.planes == 1


def _weld(
    context: Context,
    mark: Mark,
    section: Section,
    material: Material,
    joints: Sequence[JointDesign],
    are_all: bool,
) -> Weld | None:
    may_have_seam = material.form is ProductForm.PLATE and section.closed
    if any(joint.is_welded for joint in joints):
        said = context.assume(facts.SEAM, mark) if may_have_seam else mark.weld
        return Weld.BOTH if said and said.along else Weld.ACROSS
    is_settled = are_all and not (may_have_seam or mark.base.is_exposed)
    return mark.weld or (Weld.NONE if is_settled else None)


def _holes(
    context: Context,
    mark: Mark,
    section: Section,
    joints: Sequence[JointDesign],
    are_all: bool,
    is_brace: bool,
) -> dict[str, Any]:
    pierced = [joint for joint in joints if not joint.is_welded]
    if not pierced:
        return {"holes": mark.holes or 0} if are_all else {}
    # Stated holes weaken a member in bending too, but those at a beam's pinned ends do not.
    meet_the_force = is_brace or any(c and c.lever for c in (mark.connection, mark.splice))
    if mark.holes is None and not (are_all and meet_the_force):
        return {}
    diameter = max(mark.hole_diameter or 0, *(_hole(context, mark, joint) for joint in pierced))
    if diameter == inf:
        return {}
    bounds = [_in_one_section(context, section, joint, is_brace) for joint in pierced]
    least, most = (section.fastened_walls * max(counts) for counts in zip(*bounds, strict=True))
    said = mark.holes
    if said is None:
        said = least if least == most else int(min(context.assume(facts.HOLES, mark), most))
    return {"holes": max(said, least), "hole_diameter": diameter}


def _hole(context: Context, mark: Mark, joint: JointDesign) -> float:
    """A screw fills its own."""
    if joint.type.is_bolted or joint.type is JointType.GUSSET:
        return joint.hole or mark.hole_diameter or hole_in(context, joint)
    return joint.hole or joint.d or inf


def _in_one_section(
    context: Context, section: Section, joint: JointDesign, is_brace: bool
) -> tuple[int, int]:
    """The fewest and the most fasteners. Those of a brace stand in lines along it."""
    if is_brace or joint.lines or joint.gauge:
        lines = lines_in(context, joint, joint.d or 0)
        return lines, lines
    pitch = joint.pitch or LEAST_PITCH * (joint.d or joint.hole or 1)
    return 1, max(1, min(joint.count or 1, int(section.depth // pitch)))
