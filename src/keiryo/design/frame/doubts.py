"""What the model leaves open, as unchecked rules."""

from collections.abc import Iterator

from keiryo.calc.check import Check, missing, unchecked
from keiryo.design.frame.names import FRAME
from keiryo.design.frame.structure import Structure
from keiryo.project.blocks.frame import Direction, Plane
from keiryo.rules import frames

_TILTS = {
    None: (Direction.RX, Direction.RY),
    Plane.XZ: (Direction.RY,),
    Plane.YZ: (Direction.RX,),
}


def doubts(structure: Structure) -> list[Check]:
    return [*_unsettled(structure), *_exposed_bases(structure)]


def _unsettled(structure: Structure) -> Iterator[Check]:
    frame = structure.frame
    parts = ((FRAME, frame), *structure.supports.items(), *((m.id, m) for m in frame.members))
    for subject, part in parts:
        for sentence in part.unsettled:
            yield unchecked(subject, frames.UNSETTLED, sentence)


def _exposed_bases(structure: Structure) -> Iterator[Check]:
    """Neither fixed nor pinned is on the safe side for both the column and its base."""
    for name, support in structure.supports.items():
        keys = [f"k{tilt}" for tilt in _TILTS[structure.frame.plane] if tilt in support.held]
        if support.exposed and keys:
            yield missing(name, frames.BASE_STIFFNESS, *keys)
