"""The bases of columns: their anchors, and the details that the law prescribes."""

from keiryo.calc.check import Check, declared, elsewhere, missing, unchecked, waived
from keiryo.calc.errors import at
from keiryo.calc.text import Text
from keiryo.design.joints import aluminium, bolts
from keiryo.design.joints.aluminium import excused
from keiryo.design.joints.joint import JointJob
from keiryo.design.waivers import waiver_1641
from keiryo.project.blocks.joints import JointType
from keiryo.rules import steel_bases as steel
from keiryo.rules.notification_410 import bases as law
from keiryo.rules.notification_410.joints import BY_CALCULATION
from keiryo.rules.notification_410.members import waiver
from keiryo.rules.order.fasteners import BOLT_TENSION, shank_area
from keiryo.rules.routes import Route
from keiryo.sections.section import Section

_NOT_CALCULATED = Text(
    "ベースプレートの曲げとコンクリートの強度は計算しません。別途計算した場合は "
    "`calculated: true` としてください。",
    "The bending of a base plate and the strength of the concrete are not calculated. If you have "
    "calculated them, set `calculated: true`.",
)
_ELSEWHERE = Text("設計者が別途計算する。", "The designer calculates it separately.")


def check_base(job: JointJob) -> None:
    _check_forces(job)
    job.add(*(_aluminium_details(job) if job.in_aluminium else _steel_details(job)))


def _check_forces(job: JointJob) -> None:
    """Of the path that forces take into the ground, only the anchors are checked."""
    joint = job.joint
    anchored = joint.type in (JointType.EXPOSED_BASE, JointType.PINNED_BASE)
    if anchored and job.has_row(job.sheared | job.pulled):
        job.need("d", "count", "t1", "grade")
        if job.in_aluminium:
            aluminium.check_shanks(job, aluminium.STEEL_BOLTS, job.plates[:1])
        else:
            bolts.check_shanks(job, job.plates[:1])
    # A building checks its own bases' anchors, and passes N only to show that they are loaded.
    if anchored and joint.entry[:1] != ("building",):
        lifted = (job.sheet["N"] < 0) & (job.sheet["T"] == 0)
        keys = [(*joint.entry, "forces", row, "tension") for row in lifted.nonzero()[0].tolist()]
        job.verdicts.add(missing("", BOLT_TENSION, *keys), lifted)
    if not job.demand.is_loaded:
        return
    if joint.calculated:
        job.add(elsewhere("", law.STRENGTH, _ELSEWHERE))
    else:
        job.add(unchecked("", law.STRENGTH, _NOT_CALCULATED, keys=["calculated"]))


def _steel_details(job: JointJob) -> list[Check]:
    """Those that a calculation does not waive. The base is not passed without one."""
    joint = job.joint
    if joint.type is JointType.PINNED_BASE:
        return [waived("", steel.ALL_RULES, law.PINNED)]
    if job.route is Route.LIMIT_STRENGTH:
        return [waived("", steel.ALL_RULES, waiver_1641(job.route) or "")]
    if joint.calculated:
        checks = [waived("", steel.ALL_RULES, BY_CALCULATION)]
    else:
        checks = [unchecked("", steel.ALL_RULES, _NOT_CALCULATED, keys=["calculated"])]
    if joint.type is JointType.EXPOSED_BASE:
        (d,) = job.need("d")
        anchorage = [
            steel.ANCHORAGE.at_least("", joint.embedment, steel.LEAST_ANCHORAGE * d),
            declared("", steel.HOOKED, joint.hooked, "hooked"),
        ]
        checks += [
            declared("", steel.WASHERS, joint.washer, "washer"),
            declared("", steel.LOCKED, joint.locked, "locked"),
            *(excused(check, joint.bond_checked, law.BY_BOND) for check in anchorage),
        ]
    elif joint.type is JointType.ENCASED_BASE:
        hoops = declared("", steel.HOOPS, joint.hoops, "hoops")
        checks.append(excused(hoops, job.route is Route.THREE, steel.ON_ROUTE_THREE))
    return checks


def _aluminium_details(job: JointJob) -> list[Check]:
    joint = job.joint
    if joint.type is JointType.PINNED_BASE:
        return [waived("", law.ALL_RULES, law.PINNED)]
    if reason := waiver(job.route, on_route_three=True):
        return [waived("", law.ALL_RULES, reason)]
    (name,) = job.need("section")
    with at("section"):
        column = job.context.section(name, job.materials[0])
    return _DETAILS[joint.type](job, column)


def _exposed(job: JointJob, column: Section) -> list[Check]:
    joint = job.joint
    d, count = job.need("d", "count")
    anchorage = [
        law.ANCHORAGE.at_least("", joint.embedment, law.LEAST_ANCHORAGE * d),
        declared("", law.HOOKED, joint.hooked, "hooked"),
    ]
    area, least_area = count * float(shank_area(d)), law.LEAST_ANCHOR_SHARE * column.properties.A
    proportions = [
        declared("", law.EVENLY_PLACED, joint.evenly_placed, "evenly_placed"),
        law.ANCHOR_AREA.at_least("", area, least_area),
        law.BASE_PLATE.at_least("", joint.t1, law.LEAST_PLATE * d),
        law.HOLE.at_most("", joint.hole, d + law.CLEARANCE),
        law.EDGE.at_least("", joint.edge, law.least_edge(d)),
    ]
    return [
        declared("", law.WASHERS, joint.washer, "washer"),
        declared("", law.LOCKED, joint.locked, "locked"),
        *(excused(check, joint.bond_checked, law.BY_BOND) for check in anchorage),
        *(excused(check, joint.calculated, BY_CALCULATION) for check in proportions),
    ]


def _encased(job: JointJob, column: Section) -> list[Check]:
    joint = job.joint
    (d,) = job.need("d")
    in_casing, in_footing = law.least_anchorages(d, deformed=joint.deformed)
    anchorage = [
        law.IN_CASING.at_least("", joint.casing_anchorage, in_casing),
        law.IN_FOOTING.at_least("", joint.embedment, in_footing),
    ]
    return [
        law.CASING_HEIGHT.at_least("", joint.casing_height, law.LEAST_CASING * _width(column)),
        law.BAR_COUNT.at_least("", joint.count, law.LEAST_BARS),
        declared("", law.BARS_HOOKED, joint.hooked, "hooked"),
        *(excused(check, joint.bond_checked, law.BY_BOND) for check in anchorage),
        declared("", law.HOOPS, joint.hoops, "hoops"),
    ]


def _embedded(job: JointJob, column: Section) -> list[Check]:
    joint, width = job.joint, _width(column)
    checks = [
        law.DEPTH.at_least("", joint.embedment, law.LEAST_DEPTH * width),
        *([] if joint.interior else [law.U_BARS.at_least("", joint.u_bar, law.LEAST_U_BAR)]),
        law.COVER.at_least("", joint.cover, law.LEAST_COVER * width),
    ]
    # 令3国交告750 widened the proviso from the cover to the whole item.
    return [excused(check, joint.calculated, BY_CALCULATION) for check in checks]


def _width(column: Section) -> float:
    return max(column.depth, column.width)


_DETAILS = {
    JointType.EXPOSED_BASE: _exposed,
    JointType.ENCASED_BASE: _encased,
    JointType.EMBEDDED_BASE: _embedded,
}
