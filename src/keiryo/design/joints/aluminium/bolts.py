"""Bolts, rivets and galvanised friction bolts in aluminium."""

from collections.abc import Mapping, Sequence

from keiryo.calc.check import Check, declared, missing, unchecked
from keiryo.calc.clause import Constant
from keiryo.calc.errors import InputError, Problem
from keiryo.calc.text import Text
from keiryo.design.joints.aluminium.details import add_details, excused
from keiryo.design.joints.aluminium.plates import check_holes, check_tear_out
from keiryo.design.joints.bolts import FASTENER_STRENGTH, SHEAR, TENSION, state_area
from keiryo.design.joints.friction import ONLY_F8T
from keiryo.design.joints.joint import JoinedPlate, JointJob
from keiryo.design.joints.pull_over import check_outer_plates
from keiryo.materials import steel as grades
from keiryo.materials.material import Metal
from keiryo.project.blocks.joints import FayingSurface, JointType
from keiryo.rules import mechanics
from keiryo.rules.aluminium_draft import joints as draft
from keiryo.rules.aluminium_draft import stresses
from keiryo.rules.notification_410 import joints as law
from keiryo.rules.order import fasteners, friction, steel

STEEL_BOLTS = {name: bolt for name, bolt in grades.BOLTS.items() if bolt.finished}

_UNKNOWN_GRADE = Text(
    "「{name}」はこの接合の強度区分にありません。{known} のいずれかを入力してください。",
    "'{name}' is no grade for this joint; give one of {known}.",
)
_NO_SURFACE = Text(
    "アルミナグリッドブラストなら `surface: blasted`、"
    "その他の摩擦面なら `slip` を入力してください。",
    "Give `surface: blasted` for alumina grit blasting, or else the surface's `slip`.",
)


def check_bolts(job: JointJob) -> None:
    """Bolts and rivets, which bear on their holes."""
    joint = job.joint
    d, count, *_ = job.need("d", "count", "t1", "t2", "grade")
    job.take_forces("shear", "tension")
    details = _layout(job, d, count)
    if joint.type is JointType.RIVET:
        check_shanks(job, draft.RIVETS, job.plates)
    else:
        check_shanks(job, draft.BOLTS | STEEL_BOLTS, job.plates)
        details += [
            law.HOLE.at_most("", joint.hole, d + law.CLEARANCE),
            declared("", law.LOCKED, joint.locked, "locked"),
        ]
    add_details(job, *details)


def has_carbon_steel_bolts(job: JointJob) -> bool:
    """Galvanised friction bolts and stainless bolts are meant to touch aluminium; these are not."""
    bolt = STEEL_BOLTS.get(draft.grade_name(job.joint.grade or ""))
    return bolt is not None and bolt.metal is Metal.STEEL


def check_shanks(
    job: JointJob, known: Mapping[str, Constant | grades.BoltClass], joined: Sequence[JoinedPlate]
) -> None:
    """The strength of fasteners of a `known` grade, and of the plates that they bear on."""
    joint, grade = job.joint, known[_grade(job, list(known))]
    d, count = job.need("d", "count")
    sheet = job.sheet.give(d=d, n=count, m=joint.planes)
    area = state_area(job, threaded=joint.type is not JointType.RIVET)
    if isinstance(grade, Constant):
        sheet.use("Fb", grade)
        sheet.derive(stresses.long_term, "ft_L", clause=draft.FASTENERS, F="Fb")
        sheet.derive(stresses.long_term_shear, clause=draft.FASTENERS, F="Fb")
    else:
        sheet.state(
            "Fb", grade.F, "N/mm²", grades.STRENGTH, FASTENER_STRENGTH, note=joint.grade or ""
        )
        sheet.derive(steel.long_term, "ft_L", F="Fb")
        sheet.derive(fasteners.bolt_shear(grade), F="Fb")
    rules = draft if isinstance(grade, Constant) else fasteners
    state_stresses(job, area)
    job.compare(rules.BOLT_SHEAR, "tau", "fs", job.sheared)
    job.compare(rules.BOLT_TENSION, "sigma", "ft", job.pulled)
    job.combine(fasteners.BOLT_COMBINED)
    check_holes(job, joined)
    check_outer_plates(job, joined)
    if joint.edge is None:
        job.verdicts.add(missing("", fasteners.EDGE_TEAR_OUT, "edge"), job.sheared)
    else:
        check_tear_out(job, joined, joint.edge)


def state_stresses(job: JointJob, area: str) -> None:
    """Put tau and sigma on the sheet, and fs and ft from their long-term values."""
    sheet = job.sheet
    sheet.derive(mechanics.for_term, "fs", label=SHEAR, f_L="fs_L")
    sheet.derive(fasteners.fastener_shear, A=area)
    sheet.derive(mechanics.for_term, "ft", label=TENSION, f_L="ft_L")
    if "sigma" not in sheet:
        sheet.derive(fasteners.fastener_tension, A=area)


def check_friction_bolts(job: JointJob) -> None:
    joint = job.joint
    d, count = job.need("d", "count")
    job.take_forces("shear", "tension")
    if joint.grade and _grade(job, list(grades.FRICTION_BOLTS)) != friction.GALVANISED_GRADE:
        job.add(unchecked("", mechanics.SCOPE, ONLY_F8T))
    else:
        job.sheet.give(d=d, n=count, m=joint.planes)
        _check_slip(job)
        check_outer_plates(job, job.plates)
    details = [
        declared("", law.GALVANISED, joint.galvanised, "galvanised"),
        *_layout(job, d, count),
        law.HOLE.at_most("", joint.hole, d + law.FRICTION_CLEARANCE),
        _surface(job),
    ]
    if joint.inner_hole is not None:
        greatest = law.greatest_inner_hole(d, joint.planes)
        details.append(law.INNER_HOLE.at_most("", joint.inner_hole, greatest))
    add_details(job, *details)


def _check_slip(job: JointJob) -> None:
    sheet, joint, bolt = job.sheet, job.joint, grades.FRICTION_BOLTS[friction.GALVANISED_GRADE]
    area = state_area(job, threaded=False)
    for name, value, label in (
        ("T0", bolt.T0, Text("基準張力", "Design pretension")),
        ("ft_L", bolt.ft, Text("長期許容引張応力度", "Long-term allowable tension")),
    ):
        sheet.state(name, value, "N/mm²", friction.FRICTION, label, note=friction.GALVANISED_GRADE)
    if joint.slip is not None and joint.slip < job.context.value(draft.SLIP):
        sheet.state("mu", joint.slip, "", draft.FRICTION, draft.SLIP.label)
    else:
        sheet.use("mu", draft.SLIP)
    sheet.derive(fasteners.fastener_tension, A=area)
    sheet.derive(friction.slip_resistance)
    state_stresses(job, area)
    if joint.surface is FayingSurface.BLASTED or joint.slip is not None:
        job.compare(friction.SLIP, "tau", "fs", job.sheared)
    else:
        job.verdicts.add(
            unchecked(
                "", friction.SLIP, _NO_SURFACE, keys=["slip" if joint.surface else "surface"]
            ),
            job.sheared,
        )
    job.compare(friction.TENSION, "sigma", "ft", job.pulled)


def _surface(job: JointJob) -> Check:
    joint = job.joint
    if joint.surface is not FayingSurface.BLASTED and joint.slip is None:
        return unchecked(
            "", law.SURFACE, _NO_SURFACE, keys=["slip" if joint.surface else "surface"]
        )
    holds = (joint.slip or law.BLASTED_SLIP) >= law.BLASTED_SLIP
    return excused(declared("", law.SURFACE, holds, "slip"), joint.calculated, law.BY_CALCULATION)


def _layout(job: JointJob, d: float, count: int) -> list[Check]:
    joint = job.joint
    edge = law.EDGE.at_least("", joint.edge, law.LEAST_EDGE * d)
    pitch = [law.PITCH.at_least("", joint.pitch, law.LEAST_PITCH * d)] if count > 1 else []
    return [*pitch, excused(edge, joint.calculated, law.BY_CALCULATION)]


def _grade(job: JointJob, known: Sequence[str]) -> str:
    (typed,) = job.need("grade")
    if (name := draft.grade_name(typed)) in known:
        return name
    message = _UNKNOWN_GRADE.format(name=typed, known=", ".join(known))
    raise InputError(Problem(message, ("grade",)))
