"""Tapping and drilling screws in aluminium."""

from math import inf

from keiryo.calc.check import Check, declared, missing, unchecked
from keiryo.calc.errors import InputError, Problem
from keiryo.calc.fact import Fact
from keiryo.calc.text import Text
from keiryo.calc.units import KN
from keiryo.design.joints.aluminium.details import add_details
from keiryo.design.joints.aluminium.plates import check_holes, check_tear_out
from keiryo.design.joints.bolts import SHEAR, TENSION
from keiryo.design.joints.joint import JointJob
from keiryo.design.joints.pull_over import check_pull_over
from keiryo.project.blocks.joints import JointType
from keiryo.rules import mechanics
from keiryo.rules.aluminium_draft import joints as draft
from keiryo.rules.aluminium_draft import stresses
from keiryo.rules.notification_410 import joints as law
from keiryo.rules.order import fasteners

_HOLDING = Text("ねじ先側の板の基準強度", "Strength that holds the screw")
_OWN_SHEAR = Text("ねじ自体のせん断", "Shear of the screw itself")
_OWN_TENSION = Text("ねじ自体の引張", "Tension of the screw itself")
_LONG_TERM = draft.within_makers_figure.label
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
        _check_shear(job)
        _check_tension(job)
        # The screw's formulas look only at the plate that holds its tip.
        check_holes(job, [head])
        check_pull_over(job, head)
        if job.has_row(job.sheared):
            edge = job.assume(EDGE) or law.LEAST_EDGE * d
            check_tear_out(job, [head, tip], min(edge, joint.pitch or inf))
    add_details(job, *_sizes(job, d), *_holes(job, d, t2))


def _out_of_scope(job: JointJob, d: float, t2: float) -> Text | None:
    tip = job.materials[1]
    if tip.F_T is None or not tip.is_aluminium:
        return _NO_HOLD.format(material=tip.name)
    if job.joint.planes != 1:
        return _SINGLE_SHEAR
    within = law.DIAMETERS[0] <= d <= law.DIAMETERS[1] and law.PLATES[0] <= t2 <= law.PLATES[1]
    return None if within else _BEYOND_SIZES


def _check_shear(job: JointJob) -> None:
    sheet = job.sheet
    sheet.derive(draft.plate_shear)
    sheet.derive(stresses.long_term_shear, "fs_b", label=_OWN_SHEAR, clause=draft.FASTENERS, F="Fb")
    _state_allowable(job, "fs", SHEAR, job.joint.screw_shear)
    sheet.derive(fasteners.fastener_shear, A="Ab")
    job.compare(draft.SCREW_SHEAR, "tau", "fs", job.sheared)


def _check_tension(job: JointJob) -> None:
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
    if makers_figure is None:
        sheet.derive(mechanics.lesser, f"{name}_L", label=_LONG_TERM, a=plate, b=screw)
    else:
        force = f"Pa_{name[1]}"
        sheet.give(**{force: makers_figure * KN})
        sheet.derive(draft.within_makers_figure, f"{name}_L", plate=plate, screw=screw, Pa=force)
    sheet.derive(mechanics.for_term, name, label=label, f_L=f"{name}_L")


def _sizes(job: JointJob, d: float) -> list[Check]:
    thicknesses = [plate.t for plate in job.plates if plate.material.is_aluminium]
    return [
        law.THINNEST_PLATE.at_least("", min(thicknesses), law.PLATES[0]),
        law.THICKEST_PLATE.at_most("", max(thicknesses), law.PLATES[1]),
        law.SMALLEST_SCREW.at_least("", d, law.DIAMETERS[0]),
        law.LARGEST_SCREW.at_most("", d, law.DIAMETERS[1]),
    ]


def _holes(job: JointJob, d: float, t2: float) -> list[Check]:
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
