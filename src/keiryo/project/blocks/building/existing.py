"""The wall of another building, on which beams bear."""

from keiryo.project.blocks.building.framing import Capacity
from keiryo.project.blocks.building.places import OnLines, SetOut
from keiryo.project.fields import Block, Prose, key


class WallFixings(Block):
    """The bolts or screws that fix a ledger to an existing wall."""

    spacing: SetOut = key("間隔", "Greatest spacing; there is one at each end")
    shear: Capacity | None = key(
        "許容せん断力", "Short-term allowable shear of one, in this wall", default=None
    )
    tension: Capacity | None = key(
        "許容引張力", "Short-term allowable pull of one, out of this wall", default=None
    )
    source: Prose = key("出典", "Test report, approval or catalogue", default="")


class ExistingWalls(OnLines):
    """It holds each beam that ends on it, and each that lies along it as a ledger."""

    fixings: WallFixings | None = key("固定金物", "What fixes a ledger to it", default=None)
