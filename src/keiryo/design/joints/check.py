"""Checks each joint by the rules for its type and metal."""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass

from keiryo.calc.check import Check, locate, missing, unchecked
from keiryo.calc.errors import Problems
from keiryo.calc.notice import Notice
from keiryo.calc.text import Text
from keiryo.design.joints import bases, bolts, friction, gussets, screws, welds
from keiryo.design.joints.aluminium.check import ALUMINIUM, check_aluminium
from keiryo.design.joints.joint import JointJob, materials_of
from keiryo.design.joints.keys import unused_keys
from keiryo.design.outcome import Outcome
from keiryo.materials.material import Material
from keiryo.project.blocks.joints import Joint, JointType
from keiryo.project.context import Context
from keiryo.rules import mechanics
from keiryo.rules.jsce_17 import joints as guideline
from keiryo.rules.routes import Route

_STEEL: dict[JointType, Callable[[JointJob], None]] = {
    JointType.DRILLING_SCREW: screws.check_screws,
    JointType.BOLT: bolts.check_bolts,
    JointType.RIVET: bolts.check_bolts,
    JointType.FRICTION_BOLT: friction.check_friction_bolts,
    JointType.BEARING: bolts.check_bearing,
    JointType.FILLET_WELD: welds.check_fillet_weld,
    JointType.BUTT_WELD: welds.check_butt_weld,
    JointType.GUSSET: gussets.check_gusset,
    JointType.WELDED_GUSSET: gussets.check_welded_gusset,
    **{kind: bases.check_base for kind in JointType if kind.is_base},
}
_NO_RULE = Text(
    "{material} の {type} には検定式がありません。", "There is no rule for a {type} in {material}."
)


@dataclass(frozen=True, slots=True, eq=False)
class CheckedJoint:
    joint: Joint
    materials: tuple[Material, Material]
    checks: Sequence[Check]
    notices: Sequence[Notice]


@dataclass(frozen=True, kw_only=True, eq=False)
class JointsOutcome(Outcome):
    joints: Sequence[CheckedJoint]

    @staticmethod
    def of(joints: Sequence[CheckedJoint]) -> "JointsOutcome":
        return JointsOutcome(
            joints=joints,
            checks=[check for joint in joints for check in joint.checks],
            notices=[notice for joint in joints for notice in joint.notices],
        )


def check_joints(context: Context, joints: Iterable[Joint]) -> JointsOutcome:
    """An input error's path starts with the joint's index."""
    problems = Problems()
    checked = []
    for index, joint in enumerate(joints):
        with problems.at(index):
            checked.append(check_joint(context, joint))
    problems.raise_any()
    return JointsOutcome.of(checked)


def check_joint(
    context: Context,
    joint: Joint,
    route: Route | None = None,
    *,
    materials: tuple[Material, Material] | None = None,
    also_read: Collection[str] = (),
) -> CheckedJoint:
    """`route` decides what is waived.

    A purlin or a building that owns the joint may know its `materials`, and may have `also_read`
    keys that the joint's own rules do not.
    """
    materials = materials or materials_of(context, joint)
    job = JointJob(context, joint, materials, route or context.project.route)
    unused: Iterable[Check] = ()
    if joint.type in (ALUMINIUM if job.in_aluminium else _STEEL):
        (check_aluminium if job.in_aluminium else _check_steel)(job)
        unused = unused_keys(job, also_read)
    else:
        material = materials[1] if materials[1].is_aluminium else materials[0]
        reason = _NO_RULE.format(material=material.name, type=joint.type.label)
        job.add(unchecked(joint.id, mechanics.SCOPE, reason))
    checks = [*locate(_checks(job), joint.entry), *unused]
    return CheckedJoint(joint, materials, checks, job.notices)


def _check_steel(job: JointJob) -> None:
    joint = job.joint
    _STEEL[joint.type](job)
    if joint.rigid or joint.stiffener:
        least = guideline.THINNEST_STIFFENER
        job.add(guideline.STIFFENER.at_least(joint.id, joint.stiffener, least))


def _checks(job: JointJob) -> list[Check]:
    (checks,) = job.verdicts.checks
    # A base may be checked for its details alone.
    if job.joint.type.is_base or any(row.shear or row.tension or row.N for row in job.joint.forces):
        return checks
    detailing = [check for check in checks if check.rule.detailing]
    return [missing(job.joint.id, mechanics.FORCES, "forces"), *detailing]
