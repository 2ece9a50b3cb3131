"""Steel members in bending."""

from dataclasses import replace

import numpy as np

from keiryo.calc.check import Check, Rule, elsewhere, unchecked
from keiryo.calc.functions import Flag
from keiryo.calc.text import Text
from keiryo.design.members.batch import Axis, Batch, Rows
from keiryo.design.members.senses import AXES
from keiryo.design.members.steel import lateral
from keiryo.design.members.steel.cap import CAPPED, advise_on_cap
from keiryo.design.members.steel.effective import EffectiveSection
from keiryo.design.members.steel.modulus import state_modulus
from keiryo.design.members.steel.routes import by_eigenvalue, is_light_gauge
from keiryo.materials.material import Metal
from keiryo.rules import mechanics
from keiryo.rules.notification_1024 import buckling as ordinary
from keiryo.rules.notification_1641 import bending as light_gauge
from keiryo.sections.section import Shape

_ALLOWABLE = Text("許容曲げ応力度", "Allowable bending stress")
_STAINLESS = Text(
    "ステンレス鋼の横座屈は検定していません。圧縮フランジに面材があれば `sheathing` を入力し、"
    "別途検討する場合は `lateral_buckling_elsewhere: true` としてください。",
    "The curve for the lateral buckling of stainless steel is not built in. Give `sheathing` if "
    "boards hold the compression flange, or set `lateral_buckling_elsewhere: true`.",
)
_ELSEWHERE = Text("ステンレス鋼の横座屈は別途検討する。", "Lateral buckling is shown elsewhere.")
_SHEATHED = Text("面材を考慮", "with the sheathing")
_RESTRAINED = Text("{axis}は横座屈しない", "no lateral buckling {axis}")


def check_bending(batch: Batch, effective: EffectiveSection, axis: Axis) -> None:
    sheet, bent = batch.sheet, batch.acts(f"M{axis}")
    state_modulus(batch, effective, axis)
    rules = light_gauge if is_light_gauge(batch) else ordinary
    if axis == "x" and (rules is ordinary or not by_eigenvalue(batch)):
        sheet.derive(light_gauge.moment_gradient)
    held = _is_held(batch, axis)
    is_capped: Flag = False
    if (held | ~bent).all():
        sheet.derive(
            light_gauge.restrained,
            f"fb{axis}_L",
            note=_RESTRAINED.format(axis=AXES[axis]),
            clause=rules.BEAMS,
        )
    else:
        free = f"fb{axis}_f" if held.any() else f"fb{axis}_L"
        if rules is light_gauge:
            is_capped = lateral.state_light_gauge(batch, axis, free) & ~held
        else:
            lateral.state_ordinary(batch, axis, free)
        if held.any():
            sheet.give(is_sheathed=held)
            sheet.derive(
                light_gauge.unless_restrained,
                "fbx_L",
                note=_SHEATHED,
                clause=rules.BEAMS,
                restrained="is_sheathed",
                fb=free,
            )
    sheet.derive(
        mechanics.for_term, f"fb{axis}", label=_ALLOWABLE, note=AXES[axis], f_L=f"fb{axis}_L"
    )
    sheet.derive(
        mechanics.bending_stress, f"sigma_M{axis}", note=AXES[axis], M=f"M{axis}", Z=f"Ze{axis}"
    )
    rule = rules.BENDING_X if axis == "x" else rules.BENDING_Y
    # What would pass in carbon steel need not in stainless, which is softer near yield.
    is_stainless = batch.material.metal is Metal.STAINLESS
    unproven = bent & ~held & is_stainless & (sheet[f"sigma_M{axis}"] <= sheet[f"fb{axis}"])
    batch.compare(rule, f"sigma_M{axis}", f"fb{axis}", bent & ~unproven, CAPPED, is_capped)
    if unproven.any():
        batch.add(_without_curve(batch, rule), applies=unproven)
    advise_on_cap(batch, is_capped & bent)
    if axis == "x":
        lateral.check_deep_tube(batch)
    if axis == "x" and rules is ordinary:
        lateral.check_twisting(batch)


def _is_held(batch: Batch, axis: Axis) -> Rows:
    """The rows in which the member cannot buckle sideways."""
    section = batch.section
    if is_light_gauge(batch):
        never = section.shape in (Shape.BOX, Shape.PIPE, Shape.ROUND_BAR)
    else:
        # An analysis also looks for distortion, which needs no strong axis.
        tube = section.shape in (Shape.BOX, Shape.PIPE)
        never = tube or (lateral.is_weak_axis(batch, axis) and not by_eigenvalue(batch))
    return batch.sheathed | never if axis == "x" else np.full_like(batch.sheathed, never)


def _without_curve(batch: Batch, rule: Rule) -> Check:
    rule = replace(rule, clause=ordinary.STAINLESS_BEAMS)
    if batch.design.lateral_buckling_elsewhere:
        return elsewhere("", rule, _ELSEWHERE)
    return unchecked("", rule, _STAINLESS, keys=["lateral_buckling_elsewhere"])
