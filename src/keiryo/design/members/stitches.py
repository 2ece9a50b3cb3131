"""How the two channels of a back-to-back pair are joined."""

from keiryo.calc.functions import Flag
from keiryo.design.members import facts
from keiryo.design.members.batch import Batch
from keiryo.design.waivers import waiver_1641
from keiryo.rules.notification_1641 import detailing as law


def stitch_spacing(batch: Batch, applies: Flag = True) -> float:
    if _is_prescribed(batch):
        return batch.design.screw_spacing or law.GREATEST_SCREW_SPACING
    return batch.assume(facts.STITCH_SPACING, applies)


def stitch_rows(batch: Batch) -> int:
    if _is_prescribed(batch):
        return batch.design.screw_rows or law.LEAST_WEB_ROWS
    return batch.assume(facts.STITCH_ROWS)


def _is_prescribed(batch: Batch) -> bool:
    """The law's own rule on the stitches then asks for them, and holds them to its limits."""
    return batch.section.nominal_thickness < law.ORDINARY_FROM and not waiver_1641(batch.route)
