"""The chapter on joints, wherever their forces came from."""

from collections.abc import Callable
from functools import partial
from operator import attrgetter
from typing import TypeAlias

from keiryo.calc.text import Text
from keiryo.calc.units import KN
from keiryo.design.joints import CheckedJoint, JointDemand, JointsOutcome
from keiryo.project.blocks.joints import JointDesign, JointForces
from keiryo.report.document import Block, Chapter, Facts, Table
from keiryo.report.given import forces_table, given_facts
from keiryo.report.subjects import Quantity, Subject, subject_blocks

Origin: TypeAlias = Callable[[CheckedJoint], list[Block]]
"""Where a joint's forces come from. It is asked only of those that are printed in full."""

TITLE = Text("接合部の検定", "Joints")

_COLUMNS = (Text("種類", "Type"), Text("材料", "Material"))
_TABULATED = tuple(Quantity(name, "kN", KN, 2) for name in "QTN")
_design_of = attrgetter(*JointDesign.model_fields)


def chapters(outcome: JointsOutcome) -> list[Chapter]:
    return [Chapter(TITLE, joint_blocks(outcome))]


def joint_blocks(outcome: JointsOutcome, origin: Origin | None = None) -> list[Block]:
    subjects = [_subject(checked, origin) for checked in outcome.joints]
    return subject_blocks(subjects, _COLUMNS, _TABULATED)


def _subject(checked: CheckedJoint, origin: Origin | None) -> Subject:
    joint = checked.joint
    materials = " / ".join(dict.fromkeys(material.name for material in checked.materials))
    description = (joint.design.type.label, materials)
    data = partial(_data, checked, origin)
    return Subject(joint.id, None, _design_of(joint.design), description, checked.checks, data)


def _data(checked: CheckedJoint, origin: Origin | None) -> list[Block]:
    facts = Facts(given_facts(checked.joint.design, ("id",)), 3)
    derived = origin(checked) if origin else []
    return [facts, *derived, joint_forces(checked.joint)] if checked.joint.forces else [facts]


def joint_forces(joint: JointDemand) -> Table:
    cases = [row.case for row in joint.forces]
    return forces_table(JointForces, cases, lambda key: map(attrgetter(key), joint.forces))
