"""Checks each joint by the rules for its type and metal."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

from keiryo.calc.check import Check, locate, missing, unchecked
from keiryo.calc.errors import Problems, at
from keiryo.calc.term import Term
from keiryo.calc.text import Text
from keiryo.design.context import Context
from keiryo.design.joints import bolts, plates, screws
from keiryo.design.joints.aluminium.check import ALUMINIUM, check_aluminium
from keiryo.design.joints.joint import JointJob
from keiryo.design.joints.keys import SHARED_WITH_OWNER, unused_keys
from keiryo.design.outcome import Outcome
from keiryo.design.verdicts import Verdicts
from keiryo.materials.material import Material
from keiryo.project.blocks.joints import Joint, JointForces, JointType
from keiryo.rules import mechanics
from keiryo.rules.jsce_17 import joints as guideline
from keiryo.rules.routes import Route

_STEEL: dict[JointType, Callable[[JointJob], None]] = {
    JointType.DRILLING_SCREW: screws.check_screws,
    JointType.BOLT: bolts.check_bolts,
    JointType.RIVET: bolts.check_bolts,
    JointType.FRICTION_BOLT: bolts.check_friction_bolts,
    JointType.BEARING: bolts.check_bearing,
    JointType.FILLET_WELD: plates.check_fillet_weld,
    JointType.BUTT_WELD: plates.check_butt_weld,
    JointType.GUSSET: plates.check_gusset,
    JointType.WELDED_GUSSET: plates.check_welded_gusset,
}
_NO_RULE = Text(
    "{material} の {type} には検定式がありません。", "There is no rule for a {type} in {material}."
)
_UNLOADED = (JointForces(case="-", term=Term.LONG),)


@dataclass(frozen=True, slots=True, eq=False)
class CheckedJoint:
    joint: Joint
    materials: tuple[Material, Material]
    checks: Sequence[Check]


@dataclass(frozen=True, kw_only=True, eq=False)
class JointsOutcome(Outcome):
    joints: Sequence[CheckedJoint]


def check_joints(
    context: Context, joints: Sequence[Joint], route: Route | None = None
) -> JointsOutcome:
    """An input error's path starts with the joint's index. `route` decides what is waived."""
    problems = Problems()
    exempt = () if joints is context.project.joints else SHARED_WITH_OWNER
    jobs = []
    for index, joint in enumerate(joints):
        with problems.at(index):
            jobs.append(_check(context, joint, route or context.project.route, exempt))
    problems.raise_any()
    checked = [
        CheckedJoint(job.joint, job.materials, locate(_checks(job), job.joint.entry))
        for job in jobs
    ]
    return JointsOutcome(
        joints=checked,
        checks=[check for joint in checked for check in joint.checks],
        notices=[notice for job in jobs for notice in job.notices],
    )


def _check(
    context: Context, joint: Joint, route: Route | None, exempt: Collection[str]
) -> JointJob:
    with at("material"):
        first = context.material(joint.material)
    with at("material2"):
        second = context.material(joint.material2 or joint.material)
    rows = joint.forces or _UNLOADED
    sheet = context.sheet().give(
        Q=[row.shear * 1e3 for row in rows],
        T=[row.tension * 1e3 for row in rows],
        N=[row.N * 1e3 for row in rows],
    )
    verdicts = Verdicts(sheet, [joint.id], [rows], all_cases=context.all_cases)
    job = JointJob(context, joint, (first, second), route, verdicts)
    in_aluminium = first.is_aluminium or second.is_aluminium
    if in_aluminium and joint.type in ALUMINIUM:
        check_aluminium(job)
    elif not in_aluminium and joint.type in _STEEL:
        _STEEL[joint.type](job)
        if joint.rigid:
            least = guideline.THINNEST_STIFFENER
            job.add(guideline.STIFFENER.at_least(joint.id, joint.stiffener, least))
    else:
        material = second if second.is_aluminium else first
        reason = _NO_RULE.format(material=material.name, type=joint.type.label)
        job.add(unchecked(joint.id, mechanics.SCOPE, reason))
        return job
    for warning in unused_keys(joint, exempt, in_aluminium=in_aluminium):
        job.warn(warning)
    return job


def _checks(job: JointJob) -> list[Check]:
    (checks,) = job.verdicts.checks
    # A base may be checked for its details alone.
    if job.joint.type.is_base or any(row.shear or row.tension or row.N for row in job.joint.forces):
        return checks
    detailing = [check for check in checks if check.rule.detailing]
    return [missing(job.joint.id, mechanics.FORCES, "forces"), *detailing]
