"""Butt and fillet welds in aluminium."""

from keiryo.calc.check import Check, unchecked
from keiryo.calc.text import Text
from keiryo.design.joints.aluminium.details import add_details, excused
from keiryo.design.joints.bolts import SHEAR, TENSION
from keiryo.design.joints.joint import JointJob
from keiryo.design.joints.welds import check_unstated_plate, refuses_welding
from keiryo.materials.aluminium import WELD_STRENGTH
from keiryo.project.blocks.joints import JointType
from keiryo.rules import mechanics
from keiryo.rules.aluminium_draft import joints as draft
from keiryo.rules.aluminium_draft import stresses
from keiryo.rules.notification_410 import joints as law
from keiryo.rules.order import fasteners

_THROAT = Text("のど厚", "Throat")
_TWO_METALS = Text(
    "アルミニウム合金と鋼材の溶接には規定がありません。",
    "There is no rule for welding aluminium to steel.",
)


def check_weld(job: JointJob) -> None:
    is_fillet = job.joint.type is JointType.FILLET_WELD
    _, length = job.need("size" if is_fillet else "t1", "length")
    job.take_forces("shear", "tension")
    if not all(material.is_aluminium for material in job.materials):
        job.add(unchecked("", mechanics.SCOPE, _TWO_METALS))
        return
    if refuses_welding(job, mechanics.SCOPE):
        return
    strengths = {min(plate.material.Fw or 0, plate.F): plate.material for plate in job.plates}
    Fw = min(strengths)
    sheet = job.sheet.give(l=length, n=job.joint.count or 1)
    sheet.state("Fw", Fw, "N/mm²", strengths[Fw].clause, WELD_STRENGTH, note=strengths[Fw].name)
    thinner = min((plate.t for plate in job.plates if plate.t), default=None)
    (_check_fillet if is_fillet else _check_butt)(job, thinner)
    add_details(job, *_details(job, thinner, max(strengths)))


def _check_fillet(job: JointJob, thinner: float | None) -> None:
    sheet = job.sheet.give(s=job.joint.size or 0, t=thinner or 0)
    sheet.derive(fasteners.throat_in_plate if thinner else fasteners.throat)
    sheet.derive(fasteners.fillet_length)
    sheet.derive(stresses.long_term_shear, F="Fw")
    sheet.derive(mechanics.for_term, "fs", label=SHEAR, f_L="fs_L")
    sheet.derive(fasteners.fillet_stress)
    job.compare(draft.FILLET_WELD, "tau", "fs")
    if not thinner:
        check_unstated_plate(job)


def _check_butt(job: JointJob, thinner: float | None) -> None:
    sheet, depths = job.sheet, [t for t in (thinner, job.joint.size) if t]
    sheet.state("a", min(depths), "mm", None, _THROAT)
    sheet.derive(stresses.long_term, "ft_L", F="Fw")
    sheet.derive(mechanics.for_term, "ft", label=TENSION, f_L="ft_L")
    sheet.derive(fasteners.butt_stress, clause=stresses.ALLOWABLE, t="a")
    job.compare(draft.BUTT_WELD, "sigma", "ft")


def _details(job: JointJob, thinner: float | None, Fw: float) -> list[Check]:
    """The filler must match the stronger of the two alloys."""
    joint, offsets = job.joint, []
    if joint.type is JointType.BUTT_WELD:
        offsets.append(law.OFFSET.at_most("", joint.offset, law.greatest_offset(thinner or 0)))
    if joint.diaphragm_offset is not None:
        job.need("t1")
        greatest = law.greatest_diaphragm_offset(thinner or 0, joint.panel_thickness or 0)
        offsets.append(law.DIAPHRAGM_OFFSET.at_most("", joint.diaphragm_offset, greatest))
    return [
        *(excused(check, joint.reinforced, law.BY_REINFORCEMENT) for check in offsets),
        law.UNDERCUT.at_most("", joint.undercut, law.greatest_undercut(blunt=joint.blunt_undercut)),
        law.FILLER.at_least("", joint.filler_strength, Fw),
    ]
