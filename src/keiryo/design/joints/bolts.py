"""Bolts and rivets in steel, which bear on their holes."""

from collections.abc import Collection, Sequence

from keiryo.calc.check import Rule, missing, unchecked
from keiryo.calc.errors import InputError, Problem
from keiryo.calc.functions import Flag
from keiryo.calc.text import Text
from keiryo.design.joints.joint import JoinedPlate, JointJob
from keiryo.design.joints.pull_over import check_outer_plates
from keiryo.materials import steel as grades
from keiryo.materials.names import fold
from keiryo.project.blocks.joints import JointType
from keiryo.rules import mechanics
from keiryo.rules.notification_1641 import joints as light_gauge
from keiryo.rules.notification_1641.detailing import ORDINARY_FROM
from keiryo.rules.order import fasteners, steel

SHEAR = Text("許容せん断応力度", "Allowable shear stress")
TENSION = Text("許容引張応力度", "Allowable tensile stress")
FASTENER_STRENGTH = Text("接合具の基準強度", "F of the fastener")

BEARING = Text("許容支圧応力度", "Allowable bearing stress")
_UNKNOWN_GRADE = Text(
    "強度区分「{name}」は使えません。{known} のいずれかを入力してください。",
    "Unknown grade '{name}'; give one of {known}.",
)
_BLACK_IN_SHEAR = Text(
    "黒皮ボルトにはせん断の許容応力度がありません。強度区分 4.6 以上のボルトにしてください。",
    "A black bolt has no allowable shear stress; use class 4.6 or better.",
)


def check_bolts(job: JointJob) -> None:
    is_rivet = job.joint.type is JointType.RIVET
    d, count, *_ = job.need("d", "count", "t1", "t2", *(() if is_rivet else ("grade",)))
    job.take_forces("shear", "tension")
    check_shanks(job, job.plates)
    check_layout(job, d, count)


def check_shanks(job: JointJob, joined: Sequence[JoinedPlate]) -> None:
    """The strength of the fasteners, and of the plates that they hold."""
    d, count = job.need("d", "count")
    is_rivet = job.joint.type is JointType.RIVET
    bolt = grades.RIVET if is_rivet else grades.BOLTS[grade_among(job, grades.BOLTS)]
    sheet = job.sheet.give(d=d, n=count, m=job.joint.planes)
    sheet.state("Fb", bolt.F, "N/mm²", grades.STRENGTH, FASTENER_STRENGTH)
    area = state_area(job, threaded=not is_rivet)

    sheet.derive(steel.long_term, "ft_L", F="Fb")
    sheet.derive(mechanics.for_term, "ft", label=TENSION, f_L="ft_L")
    sheet.derive(fasteners.fastener_tension, A=area)
    job.compare(fasteners.BOLT_TENSION, "sigma", "ft", job.pulled)
    if bolt.finished:
        sheet.derive(fasteners.bolt_shear(bolt), F="Fb")
        sheet.derive(mechanics.for_term, "fs", label=SHEAR, f_L="fs_L")
        sheet.derive(fasteners.fastener_shear, A=area)
        job.compare(fasteners.BOLT_SHEAR, "tau", "fs", job.sheared)
        job.combine(fasteners.BOLT_COMBINED)
    else:
        job.verdicts.add(unchecked("", fasteners.BOLT_SHEAR, _BLACK_IN_SHEAR), job.sheared)
    check_plates(job, joined, bearing=job.sheared, tearing=job.sheared)
    check_outer_plates(job, joined)


def check_plates(
    job: JointJob, joined: Sequence[JoinedPlate], *, bearing: Flag, tearing: Flag
) -> None:
    """The weaker plate in bearing and at its edge, each in those rows."""
    sheet, plate = job.sheet, min(joined, key=lambda plate: plate.count * plate.t * plate.F)
    job.state_strength(plate)
    label = Text("支圧を受ける板厚", "Thickness in bearing")
    sheet.state("t", plate.count * plate.t, "mm", None, label)
    thick = plate.t >= ORDINARY_FROM
    sheet.derive(light_gauge.bearing_at_bolt, clause=light_gauge.THICK_BEARING if thick else None)
    sheet.derive(mechanics.for_term, "fl", label=BEARING, f_L="fl_L")
    sheet.derive(fasteners.fastener_bearing)
    job.compare(light_gauge.BEARING, "sigma_l", "fl", bearing)
    if job.joint.edge is None:
        job.verdicts.add(missing("", fasteners.EDGE_TEAR_OUT, "edge"), tearing)
        return
    sheet.give(e=job.joint.edge).derive(steel.long_term, "fe_L")
    sheet.derive(mechanics.for_term, "fe", f_L="fe_L")
    sheet.derive(fasteners.edge_stress)
    job.compare(fasteners.EDGE_TEAR_OUT, "sigma_e", "fe", tearing)


def check_layout(job: JointJob, d: float, count: int) -> None:
    joint = job.joint
    if count > 1:
        job.add(fasteners.PITCH.at_least(job.id, joint.pitch, fasteners.LEAST_PITCH * d))
    if joint.type is not JointType.RIVET:
        greatest = fasteners.greatest_hole(d, friction=joint.type is JointType.FRICTION_BOLT)
        job.add(fasteners.HOLE.at_most(job.id, joint.hole, greatest))


def check_bearing(job: JointJob) -> None:
    """One part pressing on another over a given area."""
    (area,) = job.need("area")
    job.take_forces("N")
    job.state_strength()
    job.sheet.give(A=area).derive(light_gauge.bearing)
    compare_bearing(job, light_gauge.BEARING)


def compare_bearing(job: JointJob, rule: Rule) -> None:
    """The sheet holds the area A and the long-term allowable stress fl_L."""
    job.sheet.derive(mechanics.for_term, "fl", label=BEARING, f_L="fl_L")
    job.sheet.derive(mechanics.axial_stress, "sigma_l", label=Text("支圧応力度", "Bearing stress"))
    job.compare(rule, "sigma_l", "fl")


def grade_among(job: JointJob, known: Collection[str]) -> str:
    name = fold(job.joint.grade or "").replace("黒皮", "BLACK")
    if name not in known:
        message = _UNKNOWN_GRADE.format(name=job.joint.grade, known=", ".join(known))
        raise InputError(Problem(message, ("grade",)))
    return name


def state_area(job: JointJob, *, threaded: bool) -> str:
    """Put one fastener's area on the sheet, and return its name."""
    if job.joint.area is not None:
        job.sheet.give(Ab=job.joint.area)
        return "Ab"
    job.sheet.derive(fasteners.shank_area)
    if threaded:
        job.sheet.derive(steel.thread_area, A="Ab")
    return "As" if threaded else "Ab"
