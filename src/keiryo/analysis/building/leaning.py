"""The horizontal forces that act above a storey's top, and so raise its overturning. N and mm."""

from collections.abc import Iterator
from typing import NamedTuple

from keiryo.analysis.building.load_cases import EARTHQUAKES
from keiryo.analysis.building.load_path import LoadPath
from keiryo.analysis.building.own_weights import OwnWeight
from keiryo.analysis.building.patches import DeckPatch, WallPatch
from keiryo.analysis.building.transfers import STATICS
from keiryo.calc.grouping import grouped
from keiryo.calc.text import Text, Words
from keiryo.model import Level, WallFace

RISING_WALLS = Text("軒より上に達する壁", "Walls that rise above it")
_MEMBERS = Text("部材", "Members")
_NO_MOMENT = 1.0


class Raised(NamedTuple):
    name: Words
    force: float
    moment: float
    """About the top of the storey."""

    @property
    def height(self) -> float | None:
        return self.moment / self.force if round(self.force) else None


def raised_forces(path: LoadPath, level: Level, case: int, axis: int) -> list[Raised]:
    """Along an axis. Their moments add up to the `leaning` of the storey."""
    is_quake = path.actions.cases[case] in EARTHQUAKES
    each = _shaken(path, level) if is_quake else _pushed(path, level, case, axis)
    named = grouped((own for own in each if abs(own.moment) > _NO_MOMENT), lambda own: own.name)
    return [
        Raised(name, sum(own.force for own in parts), sum(own.moment for own in parts))
        for name, parts in named.items()
    ]


def _shaken(path: LoadPath, level: Level) -> Iterator[Raised]:
    """What is lumped at a joint of a frame does not act on the floor."""
    k = float(path.earthquake.forces[level.index] / path.masses[level.index].weight)
    joints = {end for bar in path.model.frame for end in bar.corners}
    for lump in (own for own in path.lumps if own.level == level.index and own.point not in joints):
        match lump.source:
            case DeckPatch(deck):
                name: Words = deck.id
            case OwnWeight(wall_height=0):
                name = _MEMBERS
            case OwnWeight() | WallPatch():
                name = RISING_WALLS
            case fixture:
                name = fixture.id
        yield Raised(name, k * lump.weight, k * lump.weight * (lump.point[2] - level.top))


def _pushed(path: LoadPath, level: Level, case: int, axis: int) -> Iterator[Raised]:
    for each in (each for each in path.bearing.transfers if each.target is level):
        about_x, about_y, _ = each.moment_about((0, 0, level.top))[STATICS, case].tolist()
        name = RISING_WALLS if isinstance(each.source, WallFace) else each.source.id
        yield Raised(name, float(each.force[STATICS, case, axis]), -about_x if axis else about_y)
