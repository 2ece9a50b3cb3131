"""Checks each joint by the rules for its type and metal."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from keiryo.calc.check import Check, locate, missing, unchecked
from keiryo.calc.errors import Problems, within
from keiryo.calc.notice import Notice
from keiryo.calc.text import Text
from keiryo.calc.units import KN
from keiryo.design.joints import bases, bolts, friction, gussets, screws, welds
from keiryo.design.joints.aluminium.check import ALUMINIUM, check_aluminium
from keiryo.design.joints.joint import JointDemand, JointJob, JointLoad, materials_of
from keiryo.design.joints.keys import unused_keys
from keiryo.design.outcome import Outcome
from keiryo.design.verdicts import Case
from keiryo.materials.material import Material
from keiryo.project.blocks.joints import Joint, JointForces, JointType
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
    joint: JointDemand
    materials: tuple[Material, Material]
    checks: Sequence[Check]
    notices: Sequence[Notice]


@dataclass(frozen=True, kw_only=True, eq=False)
class JointsOutcome(Outcome):
    joints: Sequence[CheckedJoint]


def check_joints(context: Context, joints: Iterable[Joint]) -> JointsOutcome:
    """Those of the `joints` block."""

    def load(row: JointForces) -> JointLoad:
        return JointLoad(Case(row.case, row.term), row.shear * KN, row.tension * KN, row.N * KN)

    demands = [JointDemand(joint, joint.id, list(map(load, joint.forces))) for joint in joints]
    return check_joint_demands(context, demands)


def check_joint_demands(
    context: Context, joints: Iterable[JointDemand], route: Route | None = None
) -> JointsOutcome:
    """Every check of each joint. `route` decides what is waived; by default the project's."""
    problems, checked = Problems(), []
    for joint in joints:
        with problems.at(), within(joint.entry):
            checked.append(_check(context, joint, route or context.project.route))
    problems.raise_any()
    return JointsOutcome(
        joints=checked,
        checks=[check for joint in checked for check in joint.checks],
        notices=[notice for joint in checked for notice in joint.notices],
    )


def _check(context: Context, demand: JointDemand, route: Route | None) -> CheckedJoint:
    joint, materials = demand.design, demand.materials or materials_of(context, demand.design)
    job = JointJob(context, demand, materials, route)
    unused: Iterable[Check] = ()
    if joint.type in (ALUMINIUM if job.in_aluminium else _STEEL):
        (check_aluminium if job.in_aluminium else _check_steel)(job)
        unused = unused_keys(job)
    else:
        material = materials[1] if materials[1].is_aluminium else materials[0]
        reason = _NO_RULE.format(material=material.name, type=joint.type.label)
        job.add(unchecked(job.id, mechanics.SCOPE, reason))
    checks = [*locate(_checks(job), joint.entry), *unused]
    return CheckedJoint(demand, materials, checks, job.notices)


def _check_steel(job: JointJob) -> None:
    joint = job.joint
    _STEEL[joint.type](job)
    if joint.rigid or joint.stiffener:
        least = guideline.THINNEST_STIFFENER
        job.add(guideline.STIFFENER.at_least(job.id, joint.stiffener, least))


def _checks(job: JointJob) -> list[Check]:
    (checks,) = job.verdicts.checks
    # A base may be checked for its details alone.
    if job.joint.type.is_base or job.demand.is_loaded:
        return checks
    detailing = [check for check in checks if check.rule.detailing]
    return [missing(job.id, mechanics.FORCES, "forces"), *detailing]
