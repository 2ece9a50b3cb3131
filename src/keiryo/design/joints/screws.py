"""Drilling screws in steel."""

from math import inf

from keiryo.calc.check import Check, declared, unchecked, waived
from keiryo.calc.fact import Fact
from keiryo.calc.text import Text
from keiryo.calc.units import KN
from keiryo.design.joints.bolts import SHEAR, TENSION
from keiryo.design.joints.joint import JointJob
from keiryo.design.joints.pull_over import check_pull_over
from keiryo.design.joints.symbols import MEANINGS
from keiryo.design.waivers import BY_TEST, waiver_1641
from keiryo.project.blocks.joints import Connection, JointDesign
from keiryo.rules import mechanics
from keiryo.rules.notification_1641 import joints as law
from keiryo.rules.notification_1641.detailing import ORDINARY_FROM, THINNEST
from keiryo.rules.order import fasteners

_OWN = {
    "Q": Fact(
        "screw_shear",
        Text("ねじ自体のせん断耐力", "The screw's own shear strength"),
        unfavourable=0.0,
        favourable=inf,
        meaning=Text("せん断に弱いねじ", "a screw that is weak in shear"),
    ),
    "T": Fact(
        "screw_tension",
        Text("ねじ自体の引張耐力", "The screw's own tensile strength"),
        unfavourable=0.0,
        favourable=inf,
        meaning=Text("引張に弱いねじ", "a screw that is weak in tension"),
    ),
}
_NOT_FOR_STEEL = Text(
    "厚さ 2.3 mm 以上の鋼材どうしの主要な接合に、ねじは大臣認定がなければ使えません。認定があれば "
    "`approved: true`、母屋や胴縁の取付けなら `connects: other` としてください。",
    "Screws may join main members of 2.3 mm or more only with the Minister's approval. Give "
    "`approved: true` if they have it, or `connects: other` if they only fix a purlin or a girt.",
)
_APPROVED = Text("大臣認定による（設計者の申告）", "Declared to be approved by the Minister")
_TOO_THIN = Text(
    "告示1641 のねじの式は厚さ 0.4 mm 以上の板のものです。これより薄い板の接合は実験や"
    "製造者の値で確かめてください。",
    "The screw formulas of Notification 1641 are for plates of 0.4 mm and up. Confirm a joint in "
    "a thinner one by tests or the maker's figures.",
)


def check_screws(job: JointJob) -> None:
    d, count, t1, t2 = job.need("d", "count", "t1", "t2")
    job.take_forces("shear", "tension")
    job.state_strength()
    if min(t1, t2) < THINNEST:
        job.add(unchecked(job.id, mechanics.SCOPE, _TOO_THIN))
    sheet = job.sheet.give(d=d, n=count, m=1)
    _state_thickness(job, "1", t1)
    _state_thickness(job, "2", t2)
    if job.joint.area is None:
        sheet.derive(law.screw_area)
    else:
        sheet.give(Ab=job.joint.area)

    sheet.derive(law.thickness_ratio_factor)
    for mode in (law.tilting, law.head_side_bearing, law.tip_side_bearing, law.screw_shear):
        sheet.derive(mode)
    _for_term(job, "fs", SHEAR)
    sheet.derive(fasteners.fastener_shear, A="Ab")
    job.compare(law.SCREW_SHEAR, "tau", "fs", job.sheared)

    head, tip = job.plates
    job.state_strength(tip, "F2", Text("先端側の板の基準強度", "Strength of the plate at the tip"))
    sheet.derive(law.screw_tension, F="F2")
    _for_term(job, "ft", TENSION)
    sheet.derive(fasteners.fastener_tension, A="Ab")
    job.compare(law.SCREW_TENSION, "sigma", "ft", job.pulled)

    job.combine(law.SCREW_COMBINED)
    check_pull_over(job, head)
    _check_body(job)
    if min(t1, t2) >= ORDINARY_FROM and job.joint.connects is not Connection.OTHER:
        job.add(_method(job.joint))
    job.add(*_detailing(job, d, count))


def _state_thickness(job: JointJob, plate: str, nominal: float) -> None:
    name = f"t{plate}"
    if nominal > min(law.THICKEST_PLATE, job.context.value(law.THICKEST_PLATE)):
        sheet = job.sheet.give(**{f"{name}_n": nominal})
        sheet.derive(law.counted_thickness, name, note=MEANINGS[name], t=f"{name}_n")
    else:
        job.sheet.give(**{name: job.context.design_thickness(nominal)})


def _for_term(job: JointJob, name: str, label: Text) -> None:
    job.sheet.derive(law.screw_strength, f"{name}_u", f_L=f"{name}_L")
    job.sheet.derive(
        mechanics.for_term_or_strength, name, label=label, f_L=f"{name}_L", f_u=f"{name}_u"
    )


def _check_body(job: JointJob) -> None:
    """The screw itself, against the maker's figures or those of a weak screw."""
    sheet = job.sheet
    for force, acts in (("Q", job.sheared), ("T", job.pulled)):
        if figure := job.assume(_OWN[force]) if job.has_row(acts) else inf:
            sheet.give(**{f"{force}a": figure * KN})
        else:
            sheet.use(f"f_{force}", law.WEAKEST[force])
            sheet.derive(
                law.weakest_screw, f"{force}a", label=MEANINGS[f"{force}a"], f=f"f_{force}"
            )
    sheet.derive(law.screw_body)
    job.verdicts.judge(law.SCREW_BODY, "ratio_body", job.sheared | job.pulled)


def _method(joint: JointDesign) -> Check:
    if joint.approved is None:
        return unchecked("", fasteners.SCREWS_APPROVED, _NOT_FOR_STEEL, keys=["approved"])
    note = _APPROVED if joint.approved else _NOT_FOR_STEEL
    return declared("", fasteners.SCREWS_APPROVED, joint.approved, "approved", note)


def _detailing(job: JointJob, d: float, count: int) -> list[Check]:
    joint = job.joint
    least = law.least_distance(d, tear_out=joint.tear_out)
    checks = _size_and_number(joint, d, count)
    if count > 1:
        checks.append(law.PITCH.at_least(job.id, joint.pitch, least))
    checks.append(law.EDGE.at_least(job.id, joint.edge, least))
    reason = BY_TEST if joint.tested else waiver_1641(job.route)
    return [waived(job.id, check.rule, reason) for check in checks] if reason else checks


def _size_and_number(joint: JointDesign, d: float, count: int) -> list[Check]:
    if joint.connects is Connection.OTHER:
        return []
    if joint.connects is Connection.FRAME:
        return [
            law.FRAME_DIAMETER.at_least("", d, law.LEAST_DIAMETER),
            law.COUNT.at_least("", count, law.LEAST_COUNT),
        ]
    least = law.least_per_metre(steel_top_plate=joint.connects is Connection.STEEL_TOP_PLATE)
    return [
        law.TRACK_DIAMETER.at_least("", d, law.LEAST_DIAMETER),
        law.PER_METRE.at_least("", joint.per_metre, least),
    ]
