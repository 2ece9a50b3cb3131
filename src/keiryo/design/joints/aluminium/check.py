"""Sends an aluminium joint to the rules for its type."""

from collections.abc import Callable

from keiryo.calc.check import declared, unchecked, waived
from keiryo.calc.notice import Notice
from keiryo.calc.text import Text
from keiryo.design.joints.aluminium import bolts, screws, welds
from keiryo.design.joints.aluminium.plates import check_bearing
from keiryo.design.joints.bases import check_base
from keiryo.design.joints.joint import JointJob
from keiryo.materials.aluminium import CAVEAT
from keiryo.project.blocks.joints import JointType
from keiryo.project.materials import too_thick
from keiryo.rules import mechanics
from keiryo.rules.notification_410 import members as law
from keiryo.rules.notification_410.building import CONTACT_RULE

ALUMINIUM: dict[JointType, Callable[[JointJob], None]] = {
    JointType.DRILLING_SCREW: screws.check_screws,
    JointType.TAPPING_SCREW: screws.check_screws,
    JointType.BOLT: bolts.check_bolts,
    JointType.RIVET: bolts.check_bolts,
    JointType.FRICTION_BOLT: bolts.check_friction_bolts,
    JointType.BEARING: check_bearing,
    JointType.FILLET_WELD: welds.check_weld,
    JointType.BUTT_WELD: welds.check_weld,
    JointType.EXPOSED_BASE: check_base,
    JointType.ENCASED_BASE: check_base,
    JointType.EMBEDDED_BASE: check_base,
    JointType.PINNED_BASE: check_base,
}

_WHOLE_BUILDING = Text(
    "平14国交告410 は、ボルト、ねじ、溶接を使える建築物の規模と計算ルートを限っています。"
    "これは `building` を入力した場合に検定します。",
    "Notification 410 allows bolts, screws and welds only in buildings of certain sizes and "
    "routes. That is checked when the project has a `building`.",
)
_UNRESTRICTED = (JointType.RIVET, JointType.FRICTION_BOLT, JointType.BEARING)


def check_aluminium(job: JointJob) -> None:
    joint = job.joint
    job.notices.append(CAVEAT)
    beyond = [p.material for p in job.plates if p.t > p.material.greatest_thickness]
    if beyond:
        job.add(unchecked(job.id, mechanics.SCOPE, too_thick(beyond[0])))
        if not joint.type.is_base:  # whose details need no strength
            return
    ALUMINIUM[joint.type](job)
    _check_thickness(job)
    two_metals = not all(material.is_aluminium for material in job.materials)
    if joint.type.is_base or two_metals or bolts.has_carbon_steel_bolts(job):
        # No route waives this rule on durability.
        job.add(declared(job.id, CONTACT_RULE, joint.protected, "protected"))
    restricted = not (joint.type.is_base or joint.type in _UNRESTRICTED)
    if restricted and job.context.project.building is None:
        job.notices.append(Notice(_WHOLE_BUILDING, (job.id,)))


def _check_thickness(job: JointJob) -> None:
    """Only a plate that breaks the rule is worth a line."""
    thin = [p.t for p in job.plates if p.material.is_aluminium and 0 < p.t < law.LEAST_THICKNESS]
    if thin and (reason := law.waiver(job.route, on_route_three=True)):
        job.add(waived("", law.THICKNESS.rule, reason))
    elif thin:
        job.add(law.THICKNESS.at_least("", min(thin), law.LEAST_THICKNESS))
