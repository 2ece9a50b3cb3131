"""Gusset plates in steel."""

from math import ceil, floor, inf

from keiryo.calc.check import missing, unchecked
from keiryo.calc.fact import Fact
from keiryo.calc.text import Text
from keiryo.design.joints.joint import JointJob
from keiryo.design.joints.welds import refuses_welding
from keiryo.project.blocks.joints import JointDesign
from keiryo.project.context import Context
from keiryo.rules import mechanics
from keiryo.rules.jsce_17 import joints as guideline
from keiryo.rules.notification_1024 import buckling
from keiryo.rules.order import fasteners

HOLE = Fact(
    "hole",
    fasteners.HOLE.rule.label,
    unfavourable=inf,
    favourable=0.0,
    meaning=Text("許される最大の孔径", "the widest hole allowed"),
)
LINES = Fact(
    "lines",
    Text("ボルトの列数", "Number of bolt lines"),
    unfavourable=inf,
    favourable=2,
    meaning=Text("ゲージに入るだけのボルト列", "as many bolt lines as the gauge holds"),
)
ECCENTRICITY = Fact(
    "eccentricity",
    Text("ガセットの偏心距離", "Eccentricity of the gusset"),
    unfavourable=inf,
    favourable=0.0,
    meaning=Text("材軸が溶接の端を通る", "a member whose axis meets the end of a weld"),
)
FREE_LENGTH = Fact(
    "free_length",
    Text("ガセットの自由長さ", "Free length of the gusset"),
    unfavourable=200.0,
    favourable=0.0,
    meaning=Text("ガセットの自由長さ 200 mm", "a gusset that stands free for 200 mm"),
)

_MARGIN = 2.5
"""The usual distance from a bolt line to the side of its plate, in diameters."""
_NARROWEST = 50.0

_MAY_BE_NARROW = Text(
    "板の幅が {least:.0f} mm 未満では耐力が足りません。`width` を入力してください。",
    "A plate under {least:.0f} mm wide would fail. Give `width`.",
)
_NO_HOLE = Text(
    "ボルト孔の径 `hole` を入力してください。部材を溶接する場合は `welded: true` とします。",
    "Give the bolts' `hole`, or `welded: true` if the member is welded on.",
)
_NO_WIDTH = Text(
    "孔を除くと作用幅が残りません。`length` と `width` を確かめてください。ボルト 1 本の板は、"
    "`type: bolt` のはしぬけで検定します。",
    "No width is left beside the holes; look at `length` and `width`. A plate with a single bolt "
    "is checked by the tear-out of `type: bolt`.",
)
_COMPRESSION = Text("許容圧縮応力度", "Allowable compressive stress")


def hole_in(context: Context, joint: JointDesign) -> float:
    """As given, or within what the fastener's diameter allows; infinite if nothing bounds it."""
    hole = context.assume(HOLE, joint)
    if joint.hole or not joint.d:
        return hole
    return min(max(hole, joint.d), fasteners.greatest_hole(joint.d, friction=True))


def lines_in(context: Context, joint: JointDesign, d: float) -> int:
    """The number of bolt lines, for bolts of that diameter."""
    if joint.lines or not joint.gauge:
        return max(joint.lines or 1, 2 if joint.gauge else 1)
    most = 1 + floor(joint.gauge / (fasteners.LEAST_PITCH * d)) if d else 2
    return int(min(context.assume(LINES, joint), most)) if most > 2 else 2


def narrowest_plate(gauge: float, d: float) -> float:
    """Of a gusset whose width is not given. `d` is zero if it has no bolts."""
    return max(gauge + 2 * _MARGIN * d, _NARROWEST)


def check_gusset(job: JointJob) -> None:
    _, length = job.need("t1", "length")
    joint, sheet = job.joint, job.sheet
    _start(job)
    if joint.welded and refuses_welding(job, guideline.GUSSET):
        return
    hole = 0 if joint.welded and not (joint.hole or joint.d) else hole_in(job.context, joint)
    if hole == inf:
        job.add(unchecked("", guideline.GUSSET, _NO_HOLE, keys=["hole"]))
        return
    lines = lines_in(job.context, joint, joint.d or hole)
    sheet.give(g=joint.gauge, l=length, n_h=lines, d_h=hole)
    if joint.width is None:
        sheet.derive(guideline.spread_width)
    else:
        sheet.give(B=joint.width).derive(guideline.spread_width_in_plate)
    sheet.derive(guideline.bolted_gusset, N="Ng")
    job.verdicts.judge(guideline.GUSSET, note=_NO_WIDTH, noted=sheet["b"] <= 0)
    _check_buckling(job)
    if joint.width is None:
        _ask_width(job, narrowest_plate(joint.gauge, joint.d or hole), lines * hole)


def _ask_width(job: JointJob, narrowest: float, holes: float) -> None:
    """The spread passed, but the plate may be narrower. Both ratios grow as its width shrinks."""
    sheet = job.sheet
    ratio = sheet["ratio"].max()
    if (buckled := f"ratio_{guideline.GUSSET_BUCKLING.name}") in sheet:
        ratio = max(ratio, sheet[buckled][sheet["N"] > 0].max())
    least = ratio * sheet.value("b") + holes
    if 0 < ratio <= 1 and least > narrowest:
        reason = _MAY_BE_NARROW.format(least=ceil(least))
        job.add(unchecked("", guideline.GUSSET_WIDTH, reason, keys=["width"]))


def check_welded_gusset(job: JointJob) -> None:
    _, width = job.need("t1", "width")
    _start(job)
    if refuses_welding(job, guideline.WELDED_GUSSET):
        return
    given = job.joint.eccentricity
    e = min(job.assume(ECCENTRICITY), width / 2) if given is None else given
    job.sheet.give(b=width, e=e).derive(guideline.gusset_modulus)
    job.sheet.derive(guideline.welded_gusset, N="Ng")
    job.verdicts.judge(guideline.WELDED_GUSSET)
    _check_buckling(job)


def _start(job: JointJob) -> None:
    joint = job.joint
    (t,) = job.need("t1")
    job.state_strength()
    job.sheet.give(t=job.plates[0].t).derive(guideline.safety_factor)
    job.sheet.derive(guideline.member_force)
    least = max(guideline.THINNEST_GUSSET, joint.t2 or 0)
    if joint.t2 is None and t >= least:
        job.add(missing(job.id, guideline.GUSSET_THICKNESS.rule, "t2"))
    else:
        job.add(guideline.GUSSET_THICKNESS.at_least(job.id, t, least))


def _check_buckling(job: JointJob) -> None:
    sheet = job.sheet
    pushed = sheet["N"] > 0
    if not job.has_row(pushed & (sheet["b"] > 0)):
        return
    sheet.state("l_f", job.assume(FREE_LENGTH), "mm", None, FREE_LENGTH.label)
    sheet.derive(guideline.gusset_slenderness)
    sheet.derive(buckling.limit_slenderness)
    sheet.derive(buckling.allowable_compression)
    sheet.derive(mechanics.for_term, "fc", label=_COMPRESSION, f_L="fc_L")
    sheet.derive(guideline.gusset_compression)
    job.compare(guideline.GUSSET_BUCKLING, "sigma_c", "fc", pushed)
