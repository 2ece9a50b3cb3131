"""The working of an effective modulus, from the parts of the plates that are lost."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from keiryo.calc.clause import Clause
from keiryo.calc.grouping import grouped
from keiryo.calc.text import Text
from keiryo.design.members.batch import Action, Batch
from keiryo.design.members.senses import SIDES
from keiryo.rules import reduced_section as law
from keiryo.sections.reduction import Void, void_moments
from keiryo.sections.section import Section

_AREA = Text("無効部分 {n} の面積（{side}）", "Lost area {n} ({side})")
_ARM = Text("図心から無効部分 {n} まで（{side}）", "From the centroid to area {n} ({side})")
_OWN_INERTIA = Text("無効部分自身の断面二次モーメント", "Their own second moment")
_COMPRESSED = Text("図心から圧縮縁まで", "To the compressed edge")
_PULLED = Text("図心から引張縁まで", "To the edge in tension")
_STRETCH = Text("{plate}、長さ {length:.4g} mm × {count}", "{plate}, {length:.4g} mm × {count}")
_WHOLE = Text("{side}、全断面有効", "{side}, fully effective")


class _Loss(NamedTuple):
    """Like voids at one distance from the neutral axis, taken together."""

    stretch: Text
    area: float
    arm: float
    inertia: float


def state_reduced_modulus(
    batch: Batch, name: str, action: Action, clause: Clause, widths: Sequence[str]
) -> None:
    """`widths` name the effective widths from which the batch's voids under `action` follow."""
    sheet, properties, side = batch.sheet, batch.section.properties, SIDES[action]
    axis, s = "x" if action.value[1] else "y", action.name[0].lower()
    if not (losses := _losses(batch.section, batch.voids[action], action)):
        whole, note = sheet.value(f"Z{axis}"), _WHOLE.format(side=side)
        sheet.state(name, whole, "mm³", clause, law.modulus.label, using=widths, note=note)
        return
    for n, loss in enumerate(losses, 1):
        area, arm = (label.format(n=n, side=side) for label in (_AREA, _ARM))
        sheet.state(f"Av_{s}{n}", loss.area, "mm²", clause, area, using=widths, note=loss.stretch)
        sheet.state(f"yv_{s}{n}", loss.arm, "mm", None, arm)
    for each in (f"Av_{s}", f"yv_{s}"):
        sheet.gather(each, [f"{each}{n}" for n in range(1, len(losses) + 1)])
    sheet.state(
        f"Iv_{s}", sum(loss.inertia for loss in losses), "mm⁴", None, _OWN_INERTIA, note=side
    )
    opposite = Action(tuple(-part for part in action.value))
    for edge, facing, label in ((f"yc_{s}", action, _COMPRESSED), (f"yt_{s}", opposite, _PULLED)):
        sheet.state(
            edge, getattr(properties, f"c_{facing.name.lower()}"), "mm", None, label, note=side
        )
    lost, shift, inertia = {"A_v": f"Av_{s}", "y_v": f"yv_{s}"}, f"en_{s}", f"Ie_{s}"
    sheet.derive(law.axis_shift, shift, label=None, note=side, clause=None, **lost)
    lost |= {"I": f"I{axis}", "I_v": f"Iv_{s}", "e_n": shift}
    sheet.derive(law.inertia, inertia, label=None, note=side, clause=None, **lost)
    sheet.derive(
        law.modulus,
        name,
        note=side,
        clause=clause,
        I_e=inertia,
        y_c=f"yc_{s}",
        y_t=f"yt_{s}",
        e_n=shift,
    )


@lru_cache(maxsize=4096)
def _losses(section: Section, voids: tuple[Void, ...], action: Action) -> list[_Loss]:
    ux, uy = action.value
    found = []
    for void in voids:
        moments = void_moments(section, [void])
        if moments.A > 0:
            x, y = moments.centroid
            own = moments.about((x, y))
            found.append((void, moments.A, ux * x + uy * y, own.Ix if uy else own.Iy))
    alike = grouped(found, lambda each: tuple(round(value, 5) for value in each[1:]))
    losses = []
    for (void, area, arm, inertia), *others in alike.values():
        count, plate = 1 + len(others), section.plates[void.plate_index].kind.label
        stretch = _STRETCH.format(plate=plate, length=void.end - void.start, count=count)
        losses.append(_Loss(stretch, count * area, arm, count * inertia))
    return losses
