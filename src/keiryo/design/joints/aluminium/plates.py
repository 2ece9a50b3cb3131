"""The plates of an aluminium joint: bearing, and tear-out at an edge."""

from collections.abc import Sequence

from keiryo.calc.formula import Formula
from keiryo.calc.text import Text
from keiryo.design.joints.joint import JoinedPlate, JointJob
from keiryo.project.blocks.joints import Contact
from keiryo.rules import mechanics
from keiryo.rules.aluminium_draft import stresses as draft
from keiryo.rules.order import fasteners

_WEAKER = Text("接する材料のうち小さい方の基準強度", "The lower strength of the two in contact")
_THICKNESS = Text("力を受ける板厚", "Thickness that carries the force")
_BEARING = Text("許容支圧応力度", "Allowable bearing stress")
_TENSION = Text("許容引張応力度", "Allowable tensile stress")
_NO_WASHER = Text("d/t ≧ 4、座金なし", "d/t ≥ 4 and no washer")
_BY_CONTACT: dict[Contact, Formula[...]] = {
    Contact.SLIDING: draft.sliding_bearing,
    Contact.PIN: draft.shank_bearing,
    Contact.OTHER: draft.other_bearing,
}


def check_bearing(job: JointJob) -> None:
    """One part pressing on another over a given area."""
    (area,) = job.need("area")
    job.take_forces("N")
    job.state_strength()
    sheet, joint = job.sheet.give(A=area), job.joint
    thin = any(_is_thin(job, plate) for plate in job.plates if plate.t)
    if joint.contact is Contact.PIN and thin:
        sheet.derive(draft.other_bearing, note=_NO_WASHER)
    else:
        sheet.derive(_BY_CONTACT[joint.contact])
    sheet.derive(mechanics.for_term, "fl", label=_BEARING, f_L="fl_L")
    sheet.derive(mechanics.axial_stress, "sigma_l", label=Text("支圧応力度", "Bearing stress"))
    job.compare(draft.BEARING_RULE, "sigma_l", "fl")


def check_holes(job: JointJob, bearing: Sequence[JoinedPlate]) -> None:
    """The weakest of the plates against the shanks; the sheet holds d, n and the fastener's Fb."""
    sheet, value = job.sheet, job.context.value

    def capacity(plate: JoinedPlate) -> float:
        factor = 1 / value(draft.OTHERWISE) if _is_thin(job, plate) else value(draft.AT_SHANK)
        return plate.count * plate.t * factor * min(plate.F, sheet.value("Fb"))

    plate = min(bearing, key=capacity)
    _state_plate(job, plate, "p")
    sheet.derive(mechanics.lesser, "F_l", label=_WEAKER, a="F_p", b="Fb")
    if _is_thin(job, plate):
        sheet.derive(draft.other_bearing, note=_NO_WASHER, F="F_l")
    else:
        sheet.derive(draft.shank_bearing, F="F_l")
    sheet.derive(mechanics.for_term, "fl", label=_BEARING, f_L="fl_L")
    sheet.derive(fasteners.fastener_bearing, t="t_p")
    job.compare(draft.BEARING_RULE, "sigma_l", "fl", job.sheared)


def check_tear_out(job: JointJob, joined: Sequence[JoinedPlate], edge: float) -> None:
    plate = min(joined, key=lambda plate: plate.count * plate.t * plate.F)
    _state_plate(job, plate, "e")
    sheet = job.sheet.give(e=edge)
    sheet.derive(draft.long_term, "fe_L", F="F_e")
    sheet.derive(mechanics.for_term, "fe", label=_TENSION, f_L="fe_L")
    sheet.derive(fasteners.edge_stress, t="t_e")
    job.compare(fasteners.EDGE_TEAR_OUT, "sigma_e", "fe", job.sheared)


def _is_thin(job: JointJob, plate: JoinedPlate) -> bool:
    return (job.joint.d or 0) >= draft.THIN_FROM * plate.t and not job.joint.washer


def _state_plate(job: JointJob, plate: JoinedPlate, suffix: str) -> None:
    job.state_strength(plate, f"F_{suffix}")
    job.sheet.state(f"t_{suffix}", plate.count * plate.t, "mm", None, _THICKNESS)
