"""Welds in steel."""

import re
from math import inf

from keiryo.calc.check import Rule, unchecked
from keiryo.calc.fact import Fact
from keiryo.calc.text import Text
from keiryo.design.joints.joint import JointJob
from keiryo.project.materials import not_weldable
from keiryo.rules import mechanics
from keiryo.rules.order import fasteners, steel

THINNER_PLATE = Fact(
    "t1",
    Text("溶接される板の厚さ", "Thickness of the welded plate"),
    unfavourable=1.6,
    favourable=inf,
    meaning=Text("板厚 1.6 mm", "a plate of 1.6 mm"),
)

_ROLLED = re.compile(r"S[SMN]R?\d{3}[A-Z]*")
"""Grades of rolled plate, in which a fillet is by custom no larger than the thinner plate."""


def check_fillet_weld(job: JointJob) -> None:
    size, length = job.need("size", "length")
    job.take_forces("shear", "tension")
    if not _state_weld_strength(job, fasteners.FILLET_WELD):
        return
    sheet = job.sheet.give(s=size, l=length, n=job.joint.count or 1)
    if known := [plate.t for plate in job.plates if plate.t]:
        sheet.give(t=min(known)).derive(fasteners.throat_in_plate)
    else:
        sheet.derive(fasteners.throat)
    sheet.derive(fasteners.fillet_length)
    sheet.derive(steel.long_term_shear, clause=fasteners.WELDS, F="Fw")
    sheet.derive(mechanics.for_term, "fs", f_L="fs_L")
    sheet.derive(fasteners.fillet_stress)
    job.compare(fasteners.FILLET_WELD, "tau", "fs")
    if not (known or all(_ROLLED.fullmatch(material.name) for material in job.materials)):
        check_unstated_plate(job)


def check_unstated_plate(job: JointJob) -> None:
    """A thin plate tears beside a fillet whose throat is deeper than it is thick."""
    t = job.assume(THINNER_PLATE)
    if t < job.sheet.value("a"):
        job.sheet.state("t_p", t, "mm", None, THINNER_PLATE.label)
        job.sheet.derive(fasteners.fillet_stress, "tau_p", a="t_p")
        job.compare(fasteners.WELDED_PLATE, "tau_p", "fs")


def check_butt_weld(job: JointJob) -> None:
    _, length = job.need("t1", "length")
    job.take_forces("shear", "tension")
    if not _state_weld_strength(job, fasteners.BUTT_WELD):
        return
    t = min(plate.t for plate in job.plates if plate.t)
    sheet = job.sheet.give(t=t, l=length, n=job.joint.count or 1)
    sheet.derive(steel.long_term, "ft_L", clause=fasteners.WELDS, F="Fw")
    sheet.derive(mechanics.for_term, "ft", f_L="ft_L")
    sheet.derive(fasteners.butt_stress)
    job.compare(fasteners.BUTT_WELD, "sigma", "ft")


def refuses_welding(job: JointJob, rule: Rule) -> bool:
    """Whether a plate has no strength for a weld, which leaves `rule` unchecked."""
    lacking = list(dict.fromkeys(material for material in job.materials if material.Fw is None))
    if lacking:
        keys = [("materials", material.name, "Fw") for material in lacking]
        job.add(unchecked("", rule, not_weldable(lacking[0]), keys=keys))
    return bool(lacking)


def _state_weld_strength(job: JointJob, rule: Rule) -> bool:
    """Put Fw on the sheet, if both plates have one."""
    job.state_strength()
    if refuses_welding(job, rule):
        return False
    strengths = {min(plate.material.Fw or 0, plate.F): plate.material for plate in job.plates}
    Fw, clause = min(strengths), fasteners.WELD_STRENGTH
    job.sheet.state("Fw", Fw, "N/mm²", clause, clause.topic, note=strengths[Fw].name)
    return True
