"""A plate that pulls over the heads of its fasteners, in either metal."""

from collections.abc import Iterable
from math import inf

from keiryo.calc.fact import Fact
from keiryo.calc.text import Text
from keiryo.calc.units import KN
from keiryo.design.joints.joint import JoinedPlate, JointJob
from keiryo.design.needs import ASSUMED
from keiryo.rules import pull_over as law

HEAD = Fact(
    "head",
    Text("頭部・座金の径", "Width of the head or washer"),
    unfavourable=0.0,
    favourable=inf,
    meaning=Text("頭部の径が呼び径の 1.5 倍", "a head 1.5 diameters wide"),
)

_TESTED = Text("試験による長期許容耐力", "Long-term allowable force, from tests")
_THICKNESS = Text("頭部を受ける板厚", "Thickness under the head")
_TENSILE = Text("引張強さ", "Tensile strength")


def check_pull_over(job: JointJob, plate: JoinedPlate) -> None:
    """The sheet holds d and n."""
    if not job.has_row(job.pulled):
        return
    sheet = job.sheet
    if (tested := job.joint.pull_over) is not None:
        sheet.state("Ta_L", tested * KN, "N", None, _TESTED)
        sheet.derive(law.tested)
    else:
        d = sheet.value("d")
        head = job.assume(HEAD) or law.narrowest_head(d)
        dw, note = min(head, law.widest_head(d)), "" if job.joint.head else ASSUMED
        sheet.state("dw", dw, "mm", law.PULL_OVER, HEAD.label, note=note)
        sheet.state("t_o", plate.t, "mm", None, _THICKNESS)
        sheet.state("Fu", plate.Fu, "N/mm²", None, _TENSILE, note=plate.material.name)
        sheet.derive(law.strength)
        sheet.derive(law.allowable)
    sheet.derive(law.pull)
    job.compare(law.RULE, "T_o", "Ta_o", job.pulled)


def check_outer_plates(job: JointJob, joined: Iterable[JoinedPlate]) -> None:
    """Under the heads and nuts of bolts or rivets, where a plate is thin."""
    outer = list(joined)[: 1 if job.joint.planes == 2 else 2]
    thin = [plate for plate in outer if 0 < plate.t <= law.THICKEST]
    if thin or job.joint.pull_over:
        check_pull_over(job, min(thin or outer, key=lambda plate: plate.t * plate.Fu))
