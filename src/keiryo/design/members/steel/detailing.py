"""The prescriptive rules on a steel member."""

from dataclasses import replace

import numpy as np

from keiryo.calc.check import Check, Status, unchecked, waived
from keiryo.calc.limits import Limit
from keiryo.calc.text import Text
from keiryo.design.members.batch import Batch
from keiryo.design.members.slenderness import check_slenderness, struts
from keiryo.design.members.steel.routes import is_light_gauge, is_thin
from keiryo.design.members.typed import omits_role
from keiryo.design.waivers import BY_TEST, waiver_1641
from keiryo.rules.jsce_17 import members as guideline
from keiryo.rules.notification_1641 import detailing as law
from keiryo.rules.order import steel
from keiryo.rules.routes import Route
from keiryo.sections.plates import EdgeSupport
from keiryo.sections.section import Shape

_LEAST_SIZES = {
    Shape.BOX: law.LEAST_BOX,
    Shape.CHANNEL: law.LEAST_CHANNEL,
    Shape.Z: law.LEAST_Z,
    Shape.LIPPED_CHANNEL: law.LEAST_LIPPED_CHANNEL,
    Shape.LIPPED_Z: law.LEAST_LIPPED_Z,
}
_UNLISTED = Text(
    "告示の表にない断面形状です。加力実験で確かめた場合は `section_tested: true` としてください。",
    "The shape is not in the notification's table. If load tests back it, set "
    "`section_tested: true`.",
)
_LEAST = Text("下限 {size} mm", "at least {size} mm")
_SINGLE = Text(
    "告示1641 第六 四は、主要な柱・横架材・斜材を二以上の形鋼の組合せとするよう求めています。"
    "組立材（2C-…）とするか、加力実験で確かめた場合は `section_tested: true` としてください"
    "（たて枠、根太、母屋などは `role` で指定します）。",
    "Notification 1641 第六 四 asks that main columns, beams and braces be of two or more "
    "pieces. Use a pair (2C-…), or set `section_tested: true` if load tests back it; for a stud, "
    "joist or purlin, set `role`.",
)
_LIGHT_LOAD = 0.5
_TOO_SLENDER = Text(
    "有効細長比が土木学会指針の推奨値 {limit:g} を超えています。",
    "The slenderness is above the {limit:g} that the JSCE guideline advises.",
)
_OUT_OF_SCOPE = Text(
    "告示1641 の適用範囲（厚さ 2.3 mm 未満の薄板軽量形鋼）の外で、"
    "指定により同告示の式を用いています。",
    "As asked, the formulas of Notification 1641 are used outside their scope, which is "
    "light-gauge steel under 2.3 mm.",
)


def check_detailing(batch: Batch) -> None:
    if is_thin(batch.section):
        batch.add(*_light_gauge(batch))
        _check_pieces(batch)
    elif is_light_gauge(batch):
        batch.warn(_OUT_OF_SCOPE, prominent=True)
    if batch.compressed.any():
        _check_slenderness(batch)
    _check_tube(batch)


def _light_gauge(batch: Batch) -> list[Check]:
    design, section = batch.design, batch.section
    nominal = batch.context.section(design.section, batch.material, 1.0)
    limit, least = law.least_thickness(batch.role, by_ultimate_strength=batch.route is Route.THREE)
    checks = [limit.at_least("", nominal.least_thickness, least)]
    if section.walls.has_corners and section.shape is not Shape.PIPE:
        checks.append(law.BEND_RADIUS.at_least("", nominal.inner_radius, nominal.thickness))
    waivable = [_least_section(batch), *_stitching(batch)]
    if reason := waiver_1641(batch.route):
        return checks + [waived("", check.rule, reason) for check in waivable]
    return checks + waivable


def _check_pieces(batch: Batch) -> None:
    design = batch.design
    if batch.role not in law.BUILT_UP_ROLES or batch.section.built_up:
        return
    if reason := waiver_1641(batch.route) or (design.section_tested and BY_TEST):
        batch.add(waived("", law.PIECES, reason))
        return
    # One that was given no role is taken for a main member unless it is lightly loaded.
    stated = np.array([not omits_role(member.design) for member in batch.members])
    concerned = stated[batch.verdicts.owners] | batch.anywhere(batch.verdicts.usage > _LIGHT_LOAD)
    batch.add(unchecked("", law.PIECES, _SINGLE, keys=["section_tested"]), applies=concerned)
    batch.warn(_SINGLE, ~concerned)


def _least_section(batch: Batch) -> Check:
    """Judged on the dimension that falls furthest short."""
    section = batch.section.part or batch.section
    least = _LEAST_SIZES.get(section.shape)
    if least is None:
        check = unchecked("", law.LEAST_SECTION, _UNLISTED, keys=["section_tested"])
    else:
        sizes = section.dimensions
        depth, width = sizes["H"], min(sizes[key] for key in "AB" if key in sizes)
        if section.shape is Shape.BOX:
            width, depth = sorted((depth, width))
        sides = [("H", depth, least.depth), ("B", width, least.width)]
        if least.lip:
            sides.append(("C", sizes["C"], least.lip))
        name, actual, bound = max(sides, key=lambda side: side[2] / side[1])
        note = _LEAST.format(size="×".join(f"{side[2]:g}" for side in sides))
        check = Limit(law.LEAST_SECTION, name).at_least("", actual, bound, note)
    excused = batch.design.section_tested and check.status is not Status.OK
    return waived("", law.LEAST_SECTION, BY_TEST) if excused else check


def _stitching(batch: Batch) -> list[Check]:
    design = batch.design
    if not batch.section.built_up:
        return []
    return [
        law.SCREW_DIAMETER.at_least("", design.screw_diameter, law.LEAST_SCREW_DIAMETER),
        law.SCREW_SPACING.at_most("", design.screw_spacing, law.GREATEST_SCREW_SPACING),
        law.SCREW_ROWS.at_least("", design.screw_rows, law.LEAST_WEB_ROWS),
    ]


def _check_slenderness(batch: Batch) -> None:
    role, section = batch.role, batch.section
    legal = law.SLENDERNESS if is_thin(section) else steel.SLENDERNESS_LIMIT
    check_slenderness(batch, legal, "lambda_a", law.greatest_slenderness(role))
    is_rolled = section.solid or section.rolled or section.shape is Shape.H
    if is_rolled or section.nominal_thickness > guideline.THICKEST:
        return
    advised = batch.context.value(guideline.greatest_slenderness(role))
    if batch.context.project.guideline_binds:
        check_slenderness(batch, guideline.SLENDERNESS_LIMIT, "lambda_g", advised)
    else:
        beyond = struts(batch) & (batch.sheet["lambda_max"] > advised)
        batch.warn(_TOO_SLENDER.format(limit=advised), beyond)


def _check_tube(batch: Batch) -> None:
    """A tube past the limit buckles locally, and no rule at hand says at what stress."""
    section = batch.section
    if not any(plate.support is EdgeSupport.ROUND for plate in section.plates):
        return
    limit = batch.context.value(guideline.TUBE_FACTOR) / batch.sheet.value("F")
    check = guideline.TUBE_LIMIT.at_most("", section.depth / section.thickness, limit)
    if check.status is Status.NG:
        check = replace(
            check, status=Status.UNCHECKED, ratio=None, note=guideline.TUBES.taken or ""
        )
    batch.add(check, applies=batch.compressed | batch.acts("Mx") | batch.acts("My"))
