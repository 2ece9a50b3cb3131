"""What the record of screw weight soundings says of the ground below a base. Depths are mm."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from keiryo.project.blocks.soil import Sounding
from keiryo.rules.foundations.bearing import FAR, FAR_LOAD, MOST_HALF_TURNS, NEAR


class Layer(NamedTuple):
    thickness: float
    Wsw: float
    Nsw: float


class Log(NamedTuple):
    """The steps of one point, from the top down."""

    point: str
    steps: Sequence[Sounding]

    def reaches(self, depth: float) -> bool:
        return self.steps[-1].depth >= depth

    def layers(self, top: float, bottom: float) -> Iterator[Layer]:
        above = 0.0
        for step in self.steps:
            if (thickness := min(step.depth, bottom) - max(above, top)) > 0:
                yield Layer(thickness, step.Wsw, min(step.Nsw, MOST_HALF_TURNS))
            above = step.depth

    def mean(self, Df: float) -> float:
        return sum(layer.Nsw * layer.thickness for layer in self.layers(Df, Df + NEAR)) / NEAR

    def sinks(self, Df: float) -> bool:
        near, far = self.layers(Df, Df + NEAR), self.layers(Df + NEAR, Df + FAR)
        return any(layer.Nsw == 0 for layer in near) or any(layer.Wsw <= FAR_LOAD for layer in far)


def logs(soundings: Sequence[Sounding]) -> list[Log]:
    points = dict.fromkeys(step.point for step in soundings)
    return [Log(point, [step for step in soundings if step.point == point]) for point in points]
