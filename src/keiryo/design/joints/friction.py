"""High-strength bolts in steel: they grip under allowable stresses, and bear at the ultimate."""

import numpy as np

from keiryo.calc.check import Check, Status, missing, unchecked
from keiryo.calc.fact import Fact
from keiryo.calc.functions import Flag
from keiryo.calc.text import Text
from keiryo.design.joints.bolts import (
    FASTENER_STRENGTH,
    SHEAR,
    TENSION,
    check_layout,
    check_plates,
    grade_among,
    state_area,
)
from keiryo.design.joints.joint import JointJob
from keiryo.design.joints.pull_over import check_outer_plates
from keiryo.materials.steel import FRICTION_BOLTS
from keiryo.project.blocks.joints import FayingSurface
from keiryo.rules import mechanics
from keiryo.rules.jsce_17 import joints as guideline
from keiryo.rules.order import fasteners, steel
from keiryo.rules.order import friction as law

SURFACE = Fact(
    "surface",
    law.SURFACE.label,
    unfavourable=FayingSurface.MILL_SCALE,
    favourable=FayingSurface.BLASTED,
    meaning=Text("摩擦面が黒皮のまま", "mill scale on the faying surface"),
)
ONLY_F8T = Text(
    "溶融亜鉛めっき高力ボルトの値は F8T のものだけです。",
    "Only F8T has values as a galvanised friction bolt.",
)

_SLIP = law.GALVANISED_SLIP.label
_MILL_SCALE = Text(
    "摩擦面の黒皮は取り除く必要があります。`surface` を blasted か galvanised にするか、"
    "すべり試験で確かめて `tested: true` としてください。",
    "A faying surface must be free of mill scale. Give `surface` as blasted or galvanised, or "
    "`tested: true` after slip tests.",
)
_BY_TEST = Text("すべり試験による（設計者の申告）", "Declared to be shown by slip tests")


def check_friction_bolts(job: JointJob) -> None:
    joint = job.joint
    d, count, _ = job.need("d", "count", "grade")
    grade = grade_among(job, FRICTION_BOLTS)
    job.take_forces("shear", "tension")
    if joint.galvanised and grade != law.GALVANISED_GRADE:
        job.add(unchecked("", mechanics.SCOPE, ONLY_F8T))
    sheet = job.sheet.give(d=d, n=count, m=joint.planes)
    state_area(job, threaded=False)
    sheet.derive(fasteners.fastener_shear, A="Ab")
    sheet.derive(fasteners.fastener_tension, A="Ab")
    ultimate = sheet["is_ultimate"]
    _check_grip(job, grade, ~ultimate)
    _check_strength(job, grade, ultimate)
    _check_plates(job, d, ultimate)
    check_outer_plates(job, job.plates)
    check_layout(job, d, count)


def _check_grip(job: JointJob, grade: str, applies: Flag) -> None:
    sheet, bolt, joint = job.sheet, FRICTION_BOLTS[grade], job.joint
    label = Text("長期許容引張応力度", "Long-term allowable tension")
    sheet.state("ft_L", bolt.ft, "N/mm²", law.FRICTION, label, note=grade)
    sheet.derive(mechanics.for_term, "ft", label=TENSION, f_L="ft_L")
    job.compare(law.TENSION, "sigma", "ft", job.pulled & applies)

    sheet.state("T0", bolt.T0, "N/mm²", law.FRICTION, Text("基準張力", "Design pretension"))
    surface = _surface(job)
    _state_slip(job, surface)
    sheet.derive(law.slip_resistance)
    sheet.derive(mechanics.for_term, "fs", label=SHEAR, f_L="fs_L")
    job.compare(law.SLIP, "tau", "fs", job.sheared & applies)
    if surface is FayingSurface.MILL_SCALE and not joint.tested:
        key = "tested" if joint.surface else "surface"
        verdict = unchecked("", law.SURFACE, _MILL_SCALE, keys=[key])
    else:
        verdict = Check(
            "", law.SURFACE, Status.OK, note=_BY_TEST if joint.tested else surface.label
        )
    job.verdicts.add(verdict, job.sheared)


def _surface(job: JointJob) -> FayingSurface:
    """Galvanised bolts join galvanised plates, whose approval prescribes the treatment."""
    joint = job.joint
    if joint.galvanised and joint.surface is not FayingSurface.MILL_SCALE:
        return FayingSurface.GALVANISED
    if (joint.tested and joint.slip) or not job.has_row(job.sheared):
        return joint.surface or FayingSurface.MILL_SCALE
    return job.assume(SURFACE)


def _state_slip(job: JointJob, surface: FayingSurface) -> None:
    """A given coefficient counts if it is below the surface's own, or comes from tests."""
    sheet, given = job.sheet, job.joint.slip
    mu, clause = {
        FayingSurface.MILL_SCALE: (guideline.MILL_SCALE_SLIP, guideline.MILL_SCALE),
        FayingSurface.BLASTED: (law.TREATED_SLIP, law.FRICTION),
        FayingSurface.GALVANISED: (job.context.value(law.GALVANISED_SLIP), law.GALVANISED),
    }[surface]
    if given is not None and (given < mu or job.joint.tested):
        sheet.state("mu", min(given, law.TREATED_SLIP), "", law.SURFACES, _SLIP)
    elif surface is FayingSurface.GALVANISED:
        sheet.use("mu", law.GALVANISED_SLIP)
    else:
        sheet.state("mu", mu, "", clause, _SLIP, note=surface.label)


def _check_strength(job: JointJob, grade: str, applies: Flag) -> None:
    """The shank is sheared, and the thread is pulled."""
    sheet = job.sheet
    sheet.state("Fb", law.STRENGTHS[grade], "N/mm²", law.BOLT_STRENGTH, FASTENER_STRENGTH)
    sheet.derive(law.shear_strength)
    job.compare(law.SHEAR_STRENGTH, "tau", "Fs", job.sheared & applies)
    sheet.derive(steel.thread_area, A="Ab")
    sheet.derive(fasteners.fastener_tension, "sigma_s", A="As")
    job.compare(law.TENSILE_STRENGTH, "sigma_s", "Fb", job.pulled & applies)
    job.combine(fasteners.BOLT_COMBINED, ("Fs", "sigma_s", "Fb"), applies)


def _check_plates(job: JointJob, d: float, ultimate: Flag) -> None:
    """Once the joint has slipped; and always at an edge that is nearer than the law's table."""
    joint = job.joint
    own = job.sheared & np.array([not row.is_yield for row in job.rows])
    bearing = own & ultimate
    tearing = own if joint.edge and joint.edge < law.least_edge(d) else bearing
    if absent := [key for key in ("t1", "t2") if getattr(joint, key) is None]:
        keys = absent if joint.edge else [*absent, "edge"]
        job.verdicts.add(missing("", fasteners.EDGE_TEAR_OUT, *keys), tearing)
    else:
        check_plates(job, job.plates, bearing=bearing, tearing=tearing)
