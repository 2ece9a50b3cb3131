"""Bolts, rivets, screws, welds and bearing in aluminium."""

from collections.abc import Mapping, Sequence
from math import inf

from keiryo.calc.check import Check, Status, declared, missing, unchecked, waived
from keiryo.calc.clause import Constant
from keiryo.calc.errors import InputError, Problem
from keiryo.calc.fact import Fact
from keiryo.calc.formula import Formula
from keiryo.calc.text import Text
from keiryo.calc.units import KN
from keiryo.design.joints.bolts import (
    BEARING,
    FASTENER_STRENGTH,
    SHEAR,
    TENSION,
    compare_bearing,
    state_area,
)
from keiryo.design.joints.friction import ONLY_F8T
from keiryo.design.joints.joint import JoinedPlate, JointJob
from keiryo.design.joints.pull_over import check_outer_plates, check_pull_over
from keiryo.design.joints.welds import check_unstated_plate, refuses_welding
from keiryo.design.waivers import BY_TEST
from keiryo.materials import steel as grades
from keiryo.materials.aluminium import WELD_STRENGTH
from keiryo.materials.material import Metal
from keiryo.project.blocks.joints import Contact, FayingSurface, JointType
from keiryo.rules import mechanics
from keiryo.rules.aluminium_draft import joints as draft
from keiryo.rules.aluminium_draft import stresses
from keiryo.rules.notification_410 import joints as law
from keiryo.rules.notification_410.members import waiver
from keiryo.rules.order import fasteners, friction, steel


def excused(check: Check, claimed: bool, reason: Text) -> Check:
    """A proviso is called on only where the rule itself is not met."""
    return waived("", check.rule, reason) if claimed and check.status is not Status.OK else check


def _add_details(job: JointJob, *checks: Check) -> None:
    """Those of 第五, which load tests replace (第3項) but route 3 does not."""
    if reason := waiver(job.route, on_route_three=False):
        job.add(*(waived("", check.rule, reason) for check in checks))
    else:
        job.add(*(excused(check, job.joint.tested, BY_TEST) for check in checks))


_WEAKER = Text("接する材料のうち小さい方の基準強度", "The lower strength of the two in contact")
_THICKNESS = Text("力を受ける板厚", "Thickness that carries the force")
_NO_WASHER = Text("d/t ≧ 4、座金なし", "d/t ≥ 4 and no washer")
_BY_CONTACT: dict[Contact, Formula[...]] = {
    Contact.SLIDING: stresses.sliding_bearing,
    Contact.PIN: stresses.shank_bearing,
    Contact.OTHER: stresses.other_bearing,
}


def check_bearing(job: JointJob) -> None:
    """One part pressing on another over a given area."""
    (area,) = job.need("area")
    job.take_forces("N")
    job.state_strength()
    sheet, joint = job.sheet.give(A=area), job.joint
    thin = any(_is_thin(job, plate) for plate in job.plates if plate.t)
    if joint.contact is Contact.PIN and thin:
        sheet.derive(stresses.other_bearing, note=_NO_WASHER)
    else:
        sheet.derive(_BY_CONTACT[joint.contact])
    compare_bearing(job, stresses.BEARING_RULE)


def _check_holes(job: JointJob, bearing: Sequence[JoinedPlate]) -> None:
    """The weakest of the plates against the shanks; the sheet holds d, n and the fastener's Fb."""
    sheet, value = job.sheet, job.context.value

    def capacity(plate: JoinedPlate) -> float:
        factor = 1 / value(stresses.OTHERWISE) if _is_thin(job, plate) else value(stresses.AT_SHANK)
        return plate.count * plate.t * factor * min(plate.F, sheet.value("Fb"))

    plate = min(bearing, key=capacity)
    _state_plate(job, plate, "p")
    sheet.derive(mechanics.lesser, "F_l", label=_WEAKER, a="F_p", b="Fb")
    if _is_thin(job, plate):
        sheet.derive(stresses.other_bearing, note=_NO_WASHER, F="F_l")
    else:
        sheet.derive(stresses.shank_bearing, F="F_l")
    sheet.derive(mechanics.for_term, "fl", label=BEARING, f_L="fl_L")
    sheet.derive(fasteners.fastener_bearing, t="t_p")
    job.compare(stresses.BEARING_RULE, "sigma_l", "fl", job.sheared)


def _check_tear_out(job: JointJob, joined: Sequence[JoinedPlate], edge: float) -> None:
    plate = min(joined, key=lambda plate: plate.count * plate.t * plate.F)
    _state_plate(job, plate, "e")
    sheet = job.sheet.give(e=edge)
    sheet.derive(stresses.long_term, "fe_L", F="F_e")
    sheet.derive(mechanics.for_term, "fe", label=TENSION, f_L="fe_L")
    sheet.derive(fasteners.edge_stress, t="t_e")
    job.compare(fasteners.EDGE_TEAR_OUT, "sigma_e", "fe", job.sheared)


def _is_thin(job: JointJob, plate: JoinedPlate) -> bool:
    return (job.joint.d or 0) >= stresses.THIN_FROM * plate.t and not job.joint.washer


def _state_plate(job: JointJob, plate: JoinedPlate, suffix: str) -> None:
    job.state_strength(plate, f"F_{suffix}")
    job.sheet.state(f"t_{suffix}", plate.count * plate.t, "mm", None, _THICKNESS)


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
    _add_details(job, *details)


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
    _state_stresses(job, area)
    job.compare(rules.BOLT_SHEAR, "tau", "fs", job.sheared)
    job.compare(rules.BOLT_TENSION, "sigma", "ft", job.pulled)
    job.combine(fasteners.BOLT_COMBINED)
    _check_holes(job, joined)
    check_outer_plates(job, joined)
    if joint.edge is None:
        job.verdicts.add(missing("", fasteners.EDGE_TEAR_OUT, "edge"), job.sheared)
    else:
        _check_tear_out(job, joined, joint.edge)


def _state_stresses(job: JointJob, area: str) -> None:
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
    _add_details(job, *details)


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
    _state_stresses(job, area)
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


_HOLDING = Text("ねじ先側の板の基準強度", "Strength that holds the screw")
_OWN_SHEAR = Text("ねじ自体のせん断", "Shear of the screw itself")
_OWN_TENSION = Text("ねじ自体の引張", "Tension of the screw itself")
_LONG_TERM = Text("長期{stress}", "Long-term {stress}")
_NO_HOLD = Text(
    "ねじ先側の {material} には F_T がありません。アルミニウム合金なら `materials` に `F_T` "
    "を入力してください。",
    "{material}, at the screw's tip, has no F_T. If it is aluminium, give `F_T` under `materials`.",
)
_SINGLE_SHEAR = Text("ねじの式は一面せん断のものです。", "The screw formulas are for single shear.")
_BEYOND_SIZES = Text(
    "ねじの式は、径 3〜6 mm のねじと、厚さ 1〜4 mm のねじ先側の板のものです。",
    "The screw formulas are for diameters of 3 to 6 mm in a tip-side plate of 1 to 4 mm.",
)
_NOT_IN_TABLE = Text(
    "{type} 種、径 {d:g} mm、板厚 {t:g} mm の組合せは告示の表にありません。",
    "The notification's table has no entry for type {type}, d = {d:g} mm and t = {t:g} mm.",
)
_PILOT_TOO_LARGE = Text(
    "下穴径は呼び径 `d` より小さくしてください。", "The pilot hole must be smaller than `d`."
)
EDGE = Fact(
    "edge",
    Text("縁端距離", "Edge distance"),
    unfavourable=0.0,
    favourable=inf,
    meaning=Text("縁端距離が呼び径の 1.5 倍", "an edge 1.5 diameters away"),
)


def check_screws(job: JointJob) -> None:
    joint = job.joint
    d, count, _, t2 = job.need("d", "count", "t1", "t2")
    job.take_forces("shear", "tension")
    if (joint.pilot_hole or 0) >= d:
        raise InputError(Problem(_PILOT_TOO_LARGE, ("pilot_hole",)))
    head, tip = job.plates
    if reason := _out_of_scope(job, d, t2):
        lacks_hold = tip.material.is_aluminium and tip.material.F_T is None
        keys = [("materials", tip.material.name, "F_T")] if lacks_hold else []
        job.add(unchecked("", mechanics.SCOPE, reason, keys=keys))
    else:
        sheet, material = job.sheet.give(d=d, n=count, m=1, t2=t2), tip.material
        sheet.state(
            "F_T", material.F_T or 0, "N/mm²", material.clause, _HOLDING, note=material.name
        )
        sheet.use("Fb", draft.SCREW)
        if joint.area is None:
            sheet.derive(draft.screw_area)
        else:
            sheet.give(Ab=joint.area)
        _check_screw_shear(job)
        _check_screw_tension(job)
        # The screw's formulas look only at the plate that holds its tip.
        _check_holes(job, [head])
        check_pull_over(job, head)
        if job.has_row(job.sheared):
            edge = job.assume(EDGE) or law.LEAST_EDGE * d
            _check_tear_out(job, [head, tip], min(edge, joint.pitch or inf))
    _add_details(job, *_screw_sizes(job, d), *_screw_holes(job, d, t2))


def _out_of_scope(job: JointJob, d: float, t2: float) -> Text | None:
    tip = job.materials[1]
    if tip.F_T is None or not tip.is_aluminium:
        return _NO_HOLD.format(material=tip.name)
    if job.joint.planes != 1:
        return _SINGLE_SHEAR
    within = law.DIAMETERS[0] <= d <= law.DIAMETERS[1] and law.PLATES[0] <= t2 <= law.PLATES[1]
    return None if within else _BEYOND_SIZES


def _check_screw_shear(job: JointJob) -> None:
    sheet = job.sheet
    sheet.derive(draft.plate_shear)
    sheet.derive(stresses.long_term_shear, "fs_b", label=_OWN_SHEAR, clause=draft.FASTENERS, F="Fb")
    _state_allowable(job, "fs", SHEAR, job.joint.screw_shear)
    sheet.derive(fasteners.fastener_shear, A="Ab")
    job.compare(draft.SCREW_SHEAR, "tau", "fs", job.sheared)


def _check_screw_tension(job: JointJob) -> None:
    sheet, joint = job.sheet, job.joint
    drills = joint.type is JointType.DRILLING_SCREW
    keys = ("thread_pitch",) if drills else ("thread_pitch", "pilot_hole")
    if absent := [key for key in keys if getattr(joint, key) is None]:
        job.verdicts.add(missing("", draft.SCREW_TENSION, *absent), job.pulled)
        return
    sheet.give(p=joint.thread_pitch or 0, d1=joint.pilot_hole or 0)
    # A drilling screw in a hole that is wider than its root holds no better than the hole allows.
    by_root = drills and sheet.derive(draft.root_diameter) >= sheet["d1"]
    if joint.plate_bends:
        sheet.use("beta", draft.BENDS)
    else:
        sheet.give(beta=1)
    sheet.derive(draft.pull_out, d1="d_r" if by_root else "d1")
    sheet.derive(stresses.long_term, "ft_b", label=_OWN_TENSION, clause=draft.FASTENERS, F="Fb")
    _state_allowable(job, "ft", TENSION, joint.screw_tension)
    sheet.derive(fasteners.fastener_tension, A="Ab")
    job.compare(draft.SCREW_TENSION, "sigma", "ft", job.pulled)
    job.combine(draft.SCREW_COMBINED)


def _state_allowable(job: JointJob, name: str, label: Text, makers_figure: float | None) -> None:
    sheet, plate, screw = job.sheet, f"{name}_p", f"{name}_b"
    long_term = _LONG_TERM.format(stress=label.lowered)
    if makers_figure is None:
        sheet.derive(mechanics.lesser, f"{name}_L", label=long_term, a=plate, b=screw)
    else:
        force = f"Pa_{name[1]}"
        sheet.give(**{force: makers_figure * KN})
        sheet.derive(
            draft.within_makers_figure,
            f"{name}_L",
            label=long_term,
            plate=plate,
            screw=screw,
            Pa=force,
        )
    sheet.derive(mechanics.for_term, name, label=label, f_L=f"{name}_L")


def _screw_sizes(job: JointJob, d: float) -> list[Check]:
    thicknesses = [plate.t for plate in job.plates if plate.material.is_aluminium]
    return [
        law.THINNEST_PLATE.at_least("", min(thicknesses), law.PLATES[0]),
        law.THICKEST_PLATE.at_most("", max(thicknesses), law.PLATES[1]),
        law.SMALLEST_SCREW.at_least("", d, law.DIAMETERS[0]),
        law.LARGEST_SCREW.at_most("", d, law.DIAMETERS[1]),
    ]


def _screw_holes(job: JointJob, d: float, t2: float) -> list[Check]:
    joint = job.joint
    if joint.type is JointType.DRILLING_SCREW:
        return []
    thread = joint.screw_type
    if thread is None:
        pilot = missing("", law.PILOT_HOLE.rule, "screw_type")
    elif greatest := law.greatest_pilot_hole(thread, d, t2):
        pilot = law.PILOT_HOLE.at_most("", joint.pilot_hole, greatest)
    else:
        pilot = unchecked("", law.PILOT_HOLE.rule, _NOT_IN_TABLE.format(type=thread, d=d, t=t2))
    listed = None if thread is None else thread in law.THREAD_TYPES
    return [
        declared("", law.THREAD_TYPE, listed, "screw_type"),
        law.SCREW_HOLE.at_most("", joint.hole, d + law.CLEARANCE),
        pilot,
    ]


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
    _add_details(job, *_weld_details(job, thinner, max(strengths)))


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


def _weld_details(job: JointJob, thinner: float | None, Fw: float) -> list[Check]:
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
