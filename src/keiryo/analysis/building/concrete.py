"""The earthquake on a building whose lowest storeys may be of concrete."""

from collections.abc import Sequence
from dataclasses import dataclass

from keiryo.analysis.building.masses import Lump, Mass
from keiryo.analysis.loads.earthquake import StoreyShears, storey_shears
from keiryo.calc.units import KN
from keiryo.frame.model import Floats
from keiryo.model import BuildingModel
from keiryo.project.context import Context


@dataclass(frozen=True, slots=True, eq=False)
class BuildingShears(StoreyShears):
    """The sheet has a row for every storey. `shears` and `forces` leave out the concrete ones."""

    concrete: int = 0
    """How many rows come before theirs."""

    @property
    def shears(self) -> Floats:
        return self.sheet["Qi"][self.concrete :]

    @property
    def whole(self) -> StoreyShears:
        return StoreyShears(self.sheet)


def building_shears(
    context: Context, model: BuildingModel, masses: Sequence[Mass], lumps: Sequence[Lump], Co: float
) -> BuildingShears:
    """The highest concrete storey also takes the lower half of the light storey on it."""
    below = [storey.concrete.weight * KN for storey in model.concrete if storey.concrete]
    if below:
        below[-1] += sum(lump.weight for lump in lumps if lump.level < 0)
    quake = storey_shears(
        context.sheet(),
        context.project.site,
        [*below, *(mass.weight for mass in masses)],
        model.height,
        Co,
        steel_share=1 - model.concrete_height / model.height,
        aluminium=any(mark.material.is_aluminium for mark in model.marks.values()),
    )
    return BuildingShears(quake.sheet, len(below))
