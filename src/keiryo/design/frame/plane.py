"""The buckling lengths of a plane frame, which bracing may or may not hold out of its plane."""

import numpy as np

from keiryo.analysis.frame import (
    FRAME,
    Analysis,
    Lengths,
    Structure,
    analyse_frame,
    ends_at,
    find_lengths,
    held_nodes,
)
from keiryo.calc.check import Check, locate, unchecked
from keiryo.calc.errors import InputError, Problem
from keiryo.calc.text import Text
from keiryo.project.blocks.frame import Direction, Plane
from keiryo.project.context import Context
from keiryo.rules import frames

_ACROSS = {Plane.XZ: Direction.Y, Plane.YZ: Direction.X}
_MAY_FALL = Text(
    "面外に拘束されなければ、この平面架構は倒れます。筋かい等がすべての交点を拘束するのであれば "
    "`held_out_of_plane: true` としてください。",
    "Unless it is held, this plane frame falls over sideways. If bracing holds every joint, give "
    "`held_out_of_plane: true`.",
)
_FALLS = Text(
    "面外に拘束されなければ、この平面架構は倒れます。`plane` を外し、筋かいを含めて立体で入力して"
    "ください。",
    "Unless it is held, this plane frame falls over sideways. Leave out `plane`, and give it in "
    "three dimensions with its bracing.",
)


def lengths_in_space(context: Context, analysis: Analysis) -> tuple[Lengths, list[Check]]:
    """With the question that remains if a frame that is not said to be held cannot stand free."""
    structure, frame = analysis.structure, analysis.structure.block
    if not (frame.plane and _rests_on_bracing(structure)):
        return find_lengths(analysis), []
    if context.assume(frames.HELD_OUT_OF_PLANE, frame):
        return find_lengths(analysis), []
    supports = {
        name: support.model_copy(update={"fix": (*support.fix, _ACROSS[frame.plane])})
        for name, support in frame.supports_in_detail.items()
    }
    free = frame.model_copy(update={"plane": None, "supports": supports})
    try:
        return find_lengths(analyse_frame(context, free, analysis.combinations)), []
    except InputError:
        if frame.held_out_of_plane is not None:
            raise InputError(Problem(_FALLS, ("held_out_of_plane",))) from None
    check = unchecked(FRAME, frames.OUT_OF_PLANE, _MAY_FALL, keys=["held_out_of_plane"])
    return find_lengths(analysis), locate([check], frame.entry)


def _rests_on_bracing(structure: Structure) -> bool:
    """Whether a member takes a length from a joint that only the plane holds."""
    restraints, ends = structure.restraints, ends_at(structure)
    supported = (restraints.supported | (restraints.springs > 0)).any(axis=1)
    (across,) = np.flatnonzero(np.array(Direction) == _ACROSS[structure.block.plane or Plane.XZ])
    for node in np.flatnonzero(held_nodes(structure, ends)[:, across] & ~supported):
        for index in structure.member_of[[element for element, _ in ends[node]]]:
            member, is_turned = (
                structure.framework.members[index],
                abs(structure.axes[index, 1, across]),
            )
            given = member.design.lkx if is_turned > 0.7 else member.design.lky
            if not (member.tension_only or (given and (member.design.lb or member.is_truss))):
                return True
    return False
