"""The effective section modulus of a steel member, with shear lag."""

from math import inf

from keiryo.calc.text import Text
from keiryo.design.members import facts
from keiryo.design.members.batch import Axis, Batch, Rows
from keiryo.design.members.senses import Senses
from keiryo.design.members.steel.effective import EffectiveSection
from keiryo.design.members.stitches import stitch_spacing
from keiryo.rules.jsce_17 import members as guideline
from keiryo.rules.members import BearingPosition
from keiryo.rules.notification_1024 import built_up
from keiryo.rules.reduced_section import modulus
from keiryo.sections.plates import EdgeSupport, Plate, PlateKind
from keiryo.sections.section import Section


def state_modulus(batch: Batch, effective: EffectiveSection, axis: Axis) -> None:
    """Put Zex or Zey on the sheet."""
    span = _shear_lag_span(batch) if axis == "x" and flanges(batch.section) else 0
    loose = _unstitched(batch) if axis == "y" and batch.section.built_up else None
    name = f"Ze{axis}_0" if span or loose is not None else f"Ze{axis}"
    senses = Senses.of(batch, axis)
    for action, own in senses.names(name).items():
        effective.state_modulus(own, action)
    senses.combine(name, modulus.label, "mm³")
    if span:
        _reduce_for_shear_lag(batch, span)
    if loose is not None and (part := batch.section.part):
        batch.sheet.give(is_loose=loose, Zy_1=part.properties.Zy)
        batch.sheet.derive(built_up.loose_modulus, Ze="Zey_0")


def flanges(section: Section) -> list[Plate]:
    return [plate for plate in section.plates if plate.kind is PlateKind.FLANGE]


def _unstitched(batch: Batch) -> Rows | None:
    """The rows of a pair that has no stitch between its ends; None if there are none."""
    rows: Rows = stitch_spacing(batch, batch.acts("My")) >= batch.sheet["length"]
    return rows if rows.any() else None


def _shear_lag_span(batch: Batch) -> float:
    """It is in question where a point load bears within the span of a bent member."""
    within = batch.bearing_position is BearingPosition.INTERIOR
    loaded = batch.anywhere(batch.acts("R")) & batch.acts("Mx") & within
    return batch.assume(facts.SHEAR_LAG_SPAN, loaded)


def _reduce_for_shear_lag(batch: Batch, span: float) -> None:
    section, properties = batch.section, batch.section.properties
    plates = flanges(section)
    between_webs = section.closed and plates[0].support is EdgeSupport.BOTH_EDGES
    outstand = max(plate.outer_width for plate in plates) / (2 if between_webs else 1)
    inertia = sum(p.outer_width * p.thickness * (p.middle[1] - properties.cy) ** 2 for p in plates)
    sheet = batch.sheet.give(l_s=batch.sheet["length"] if span == inf else span, bf_s=outstand)
    label = Text("フランジが負担する断面係数", "The flanges' share of the modulus")
    sheet.state("Zf", inertia * properties.Zx / properties.Ix, "mm³", None, label)
    sheet.derive(guideline.shear_lag, l="l_s", bf="bf_s")
    sheet.derive(guideline.modulus_with_shear_lag, Ze="Zex_0")
