"""Where the bars of a foundation lie, in mm."""

from statistics import fmean
from typing import NamedTuple

from keiryo.materials.bars import Bars, Mesh
from keiryo.project.blocks.building.foundation import Foundation, Stem

_LEAST_GAP, _GAP_IN_DIAMETERS = 32.0, 1.5
"""Between two bars. The first is 1.25 times an aggregate of 25 mm."""


class MainBars(NamedTuple):
    """At one face of a beam, in as many layers as its width makes them take."""

    bars: Bars
    outside: float
    """From the face to the first layer."""
    in_a_layer: int

    @property
    def depths(self) -> list[float]:
        """From the face to the centre of each, thickest first."""
        size = self.bars.diameter
        layers = (number // self.in_a_layer for number in range(len(self.bars.sizes)))
        return [self.outside + size / 2 + layer * (size + bar_gap(size)) for layer in layers]

    @property
    def width(self) -> float:
        """That of the first layer, with the least gaps."""
        count, size = min(self.in_a_layer, len(self.bars.sizes)), self.bars.diameter
        return count * size + (count - 1) * bar_gap(size)

    @property
    def centre(self) -> float:
        return fmean(self.depths)

    @property
    def reach(self) -> float:
        """The depth that they take up, with half a gap."""
        return self.depths[-1] + (self.bars.diameter + bar_gap(self.bars.diameter)) / 2


class StemBars(NamedTuple):
    top: MainBars
    bottom: MainBars
    stirrups: Mesh
    legs: int
    least_width: float
    """Of a stem that has room for its fullest layer."""
    upright: float
    """From the nearer side to the centre of the upright bars."""


class SlabBars(NamedTuple):
    """Those that take the tension at one face of a slab or a strip's base."""

    mesh: Mesh
    d: float
    """The effective depth of the less favoured of its two layers."""


def bar_gap(diameter: float) -> float:
    return max(_LEAST_GAP, _GAP_IN_DIAMETERS * diameter)


def stem_bars(stem: Stem, foundation: Foundation) -> StemBars:
    stirrups, legs = Mesh.parse(stem.stirrups), 2 if stem.closed else 1
    aside = 2 * stem.cover + legs * stirrups.diameter

    def placed(text: str, outside: float) -> MainBars:
        bars = Bars.parse(text)
        spacing = bar_gap(bars.diameter)
        fitting = (stem.width - aside + spacing) // (bars.diameter + spacing)
        return MainBars(bars, outside, max(int(fitting), 1))

    under = max(stirrups.diameter, slab_bars(foundation)[0].mesh.diameter)
    top = placed(stem.top, stem.cover + stirrups.diameter)
    bottom = placed(stem.bottom, foundation.cover + under)
    # A single row is tied to main bars that lie in the middle, unless these stand side by side.
    widest = max(top.width, bottom.width)
    is_central = not stem.closed and all(own.width == own.bars.diameter for own in (top, bottom))
    cover = max(stem.cover, is_central * ((stem.width - widest) / 2 - stirrups.diameter))
    return StemBars(top, bottom, stirrups, legs, aside + widest, cover + stirrups.diameter / 2)


def slab_bars(foundation: Foundation) -> tuple[SlabBars, SlabBars]:
    """At the bottom and at the top. A single mesh serves both, from where it lies."""
    mesh, thickness = Mesh.parse(foundation.bars or ""), foundation.thickness or 0.0
    bottom = SlabBars(mesh, thickness - foundation.cover - 1.5 * mesh.diameter)
    if foundation.top_bars is None:
        return bottom, SlabBars(mesh, foundation.cover + mesh.diameter / 2)
    upper = Mesh.parse(foundation.top_bars)
    return bottom, SlabBars(upper, thickness - foundation.top_cover - 1.5 * upper.diameter)
