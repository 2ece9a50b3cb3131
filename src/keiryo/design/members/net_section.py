"""What holes and one-sided ends leave of a section, in steel or aluminium."""

from dataclasses import replace
from math import inf

import numpy as np

from keiryo.calc.check import Rule, elsewhere, missing, unchecked
from keiryo.calc.text import Text
from keiryo.design.members import facts
from keiryo.design.members.batch import Batch, Rows
from keiryo.rules import mechanics, net_section
from keiryo.rules.jsce_17.members import eccentric_net_area
from keiryo.rules.members import Role
from keiryo.rules.order.steel import thread_area
from keiryo.sections.plates import PlateKind
from keiryo.sections.section import Shape

_GIVEN = Text("入力値", "given")
_TENSILE = Text("引張応力度", "Tensile stress")
_OPENING = Text(
    "径 {most:g} mm を超える孔は開口で、そのまわりの座屈とせん断の式がありません。"
    "開口のある部材を加力実験で確かめた場合は `section_tested: true` としてください。",
    "A hole over {most:g} mm is an opening, and no formula covers the buckling and shear around "
    "it. If load tests back the member with its openings, set `section_tested: true`.",
)
_TESTED = Text("開口のある部材の加力実験による。", "Shown by load tests with the openings.")
_WITH_HOLES = Text("孔を仮定", "with holes assumed")


def check_tension(batch: Batch, rule: Rule) -> None:
    """On the net area, against the sheet's ft."""
    if "An" not in batch.sheet:
        state_net_area(batch)
    batch.sheet.derive(mechanics.axial_stress, "sigma_Nt", label=_TENSILE, A="An")
    if "An_unknown" in batch.sheet:
        batch.add(missing("", rule, "hole_diameter"), applies=batch.pulled)
    else:
        batch.compare(rule, "sigma_Nt", "ft", batch.pulled)


def state_net_area(batch: Batch) -> None:
    """A given area settles the open facts, but does not outweigh those that are stated."""
    design, sheet, label = batch.design, batch.sheet, mechanics.net_area.label
    if design.net_area is None:
        if design.holes and design.hole_diameter is None:
            sheet.give(An=np.nan, An_unknown=True)
            return
        is_rod = batch.section.shape is Shape.ROUND_BAR
        holes = batch.assume(facts.HOLES, batch.pulled & (not is_rod))
        _derive_area(batch, "An", holes, _is_one_sided(batch, batch.pulled))
    elif (design.holes and design.hole_diameter) or design.one_sided:
        _derive_area(batch, "An_1", design.holes or 0, bool(design.one_sided))
        sheet.state("An_2", design.net_area, "mm²", None, label, note=_GIVEN)
        sheet.derive(replace(mechanics.lesser, unit="mm²"), "An", label=label, a="An_1", b="An_2")
    else:
        area = min(design.net_area, batch.section.properties.A)
        sheet.state("An", area, "mm²", None, label, note=_GIVEN)


def _derive_area(batch: Batch, name: str, holes: float, one_sided: bool) -> None:
    section, sheet = batch.section, batch.sheet
    counted, whole = (0, f"{name}_0") if holes == inf else (holes, name)
    sheet.give(n_h=counted, d_h=batch.design.hole_diameter or 0, t_h=section.thickness)
    if section.shape is Shape.ROUND_BAR and not section.threaded:
        sheet.derive(thread_area, "As" if counted else whole)
        if counted:
            sheet.derive(mechanics.net_area, whole, A="As", n="n_h", t="t_h")
    elif one_sided and _state_outstanding_width(batch):
        sheet.derive(eccentric_net_area, whole, n="n_h", t="t_h")
    elif counted:
        sheet.derive(mechanics.net_area, whole, n="n_h", t="t_h")
    else:
        sheet.state(whole, section.properties.A, "mm²", None, mechanics.net_area.label)
    if whole != name:
        sheet.derive(net_section.area_at_worst, name, note=_WITH_HOLES, A=whole)


def _is_one_sided(batch: Batch, applies: Rows) -> bool:
    return batch.assume(facts.ONE_SIDED, applies & (not batch.section.joins_on_axis))


def _state_outstanding_width(batch: Batch) -> float:
    """Of the legs that stand off the gusset; for an angle, the longer leg."""
    if "b_o" not in batch.sheet:
        plates = batch.section.plates
        legs = [plate.outer_width for plate in plates if plate.kind is not PlateKind.WEB]
        is_angle = bool(plates) and all(plate.kind is PlateKind.LEG for plate in plates)
        batch.sheet.give(b_o=max(legs) if is_angle else sum(legs))
    return batch.sheet.value("b_o")


def check_net_section(batch: Batch) -> None:
    """Under the forces other than tension, against the sheet's ft."""
    _check_one_sided_strut(batch)
    design, bent = batch.design, batch.acts("Mx") | batch.acts("My")
    if not design.holes:
        return
    if design.hole_diameter is None:
        batch.add(missing("", net_section.BENDING, "hole_diameter"), applies=bent)
    elif design.hole_diameter > net_section.LARGEST_BOLT_HOLE:
        rule, why = net_section.OPENING, _OPENING.format(most=net_section.LARGEST_BOLT_HOLE)
        untested = unchecked("", rule, why, keys=["section_tested"])
        loaded = bent | batch.compressed | batch.acts("Q") | batch.acts("Qx")
        batch.add(
            elsewhere("", rule, _TESTED) if design.section_tested else untested, applies=loaded
        )
    elif bent.any():
        sheet = batch.sheet
        sheet.give(n_b=design.holes, d_b=design.hole_diameter, t_b=batch.section.thickness)
        sheet.derive(mechanics.net_area, "An_b", n="n_b", d_h="d_b", t="t_b")
        sheet.derive(net_section.net_modulus, An="An_b")
        sheet.derive(net_section.net_stress, An="An_b")
        batch.compare(net_section.BENDING, "sigma_n", "ft", bent)


def _check_one_sided_strut(batch: Batch) -> None:
    design, sheet = batch.design, batch.sheet
    on_gusset = batch.role in (Role.BRACE, Role.TRUSS) or bool(design.one_sided)
    pressed = batch.compressed & on_gusset
    if pressed.any() and _is_one_sided(batch, pressed) and _state_outstanding_width(batch):
        sheet.give(t_o=batch.section.thickness).derive(net_section.one_sided_area, t="t_o")
        sheet.derive(mechanics.axial_stress, "sigma_No", A="Ao")
        batch.compare(net_section.ONE_SIDED_END, "sigma_No", "ft", pressed)
