"""A cross-section: its name, its walls and everything that follows from them."""

import math
from dataclasses import asdict, dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

from keiryo.calc.choice import Choice
from keiryo.calc.text import Text
from keiryo.sections.geometry import Arc, Array, Moments, edges_of
from keiryo.sections.outline import Bounds, Loop, filleted, perimeter, polygon, trace
from keiryo.sections.plates import Plate, PlateKind, find_plates
from keiryo.sections.properties import Elastic, Properties, complete, elastic
from keiryo.sections.symmetry import Symmetry, detect
from keiryo.sections.torsion import Torsion, thin_wall
from keiryo.sections.walls import WallGraph

_DERIVED = "Zx Zy Zx_top Zx_bottom Zy_left Zy_right I1 I2 theta ix iy i_min".split()  # noqa: SIM905
_CLOSED_SHARE = 2 / 3
_STUB = 5
STUBS_UNLISTED = Text(
    f"幅厚比 {_STUB} 未満の短い板は、検定には含めるが表示を省く。",
    f"Short plates with b/t under {_STUB} are checked, but not listed.",
)


class Shape(Choice):
    LIPPED_CHANNEL = "lipped-channel", "リップ溝形"
    CHANNEL = "channel", "溝形"
    Z = "z", "Z形"
    LIPPED_Z = "lipped-z", "リップZ形"
    ANGLE = "angle", "山形"
    HAT = "hat", "ハット形"
    BOX = "box", "角形管"
    PIPE = "pipe", "円形管"
    H = "h", "H形"
    DOUBLE_LIPPED_CHANNEL = "double-lipped-channel", "リップ溝形（背合わせ）"
    DOUBLE_CHANNEL = "double-channel", "溝形（背合わせ）"
    ROUND_BAR = "round-bar", "丸棒"
    FLAT_BAR = "flat-bar", "平板"
    FREE = "free", "任意形状"

    @property
    def label(self) -> Text:
        special = {"z": "Z", "lipped-z": "lipped Z", "h": "H", "free": "free shape"}
        return Text(self.spellings[0], special.get(self.value, self.value.replace("-", " ")))


@dataclass(frozen=True)
class Section:
    """x runs along the flanges and y along the depth; lengths are in mm.

    The attributes of `properties` can be read from the section itself: ``section.Ix``.
    """

    name: str
    shape: Shape
    walls: WallGraph = field(repr=False)
    """Empty for a round bar, and two separate channels for a back-to-back pair."""
    sizes: tuple[tuple[str, float], ...] = field(default=(), repr=False)
    thickness_factor: float = field(default=1.0, repr=False)
    part: "Section | None" = field(default=None, repr=False)
    """One channel of a back-to-back pair."""
    notes: tuple[Text, ...] = field(default=(), repr=False)
    """Assumptions about the shape that a report should state."""
    boundary: tuple[Loop, ...] = field(default=(), repr=False)
    """The real outline, where the walls only approximate it."""
    rolled: bool = field(default=False, repr=False)
    """A hot-rolled angle or channel of JIS G 3192."""

    @property
    def dimensions(self) -> dict[str, float]:
        """The numbers in the name, by their JIS letters; thicknesses are nominal."""
        return dict(self.sizes)

    @property
    def thickness(self) -> float:
        """The greatest design thickness, or the diameter of a round bar."""
        return max(self.walls.thicknesses or (self.depth,))

    @property
    def least_thickness(self) -> float:
        return min(self.walls.thicknesses or (self.depth,))

    @property
    def nominal_thickness(self) -> float:
        """The greatest thickness before `thickness_factor`: the one that selects the rules."""
        return round(self.thickness / self.thickness_factor, 9)

    @property
    def depth(self) -> float:
        return self.bounds.top - self.bounds.bottom

    @property
    def width(self) -> float:
        return self.bounds.right - self.bounds.left

    @property
    def sharp(self) -> bool:
        """Whether it has no bends."""
        return not self.walls.bends

    @property
    def inner_radius(self) -> float:
        """Zero if it has no bends."""
        return 0.0 if self.sharp else self.walls.radius or 0.0

    @property
    def built_up(self) -> bool:
        return self.part is not None

    @property
    def fastened_walls(self) -> int:
        """How many a fastener passes through."""
        return 2 if self.closed or self.built_up else 1

    @property
    def joins_on_axis(self) -> bool:
        """Tubes, bars, pairs and H shapes are, by custom; the rest lie against their gusset."""
        return self.closed or self.solid or self.built_up or self.shape is Shape.H

    @property
    def solid(self) -> bool:
        return self.shape in (Shape.ROUND_BAR, Shape.FLAT_BAR)

    @property
    def threaded(self) -> bool:
        """A rod such as M16, whose area is already that of its thread."""
        return "M" in self.dimensions

    @property
    def from_outline(self) -> bool:
        """Whether its walls were found, not given, so that the user should see them."""
        return self.shape is Shape.FREE and bool(self.boundary)

    @property
    def cells(self) -> int:
        """How many voids it encloses."""
        return 0 if self.built_up else len(self.outline) - 1

    @cached_property
    def closed(self) -> bool:
        """Whether it is a tube: a small cell on an open profile does not make it one."""
        lengths = [ray.length for ray in self.walls.rays[::2]]
        cells = (sum(lengths[i] for i in group) for group in self.walls.cell_groups)
        return max(cells, default=0.0) > _CLOSED_SHARE * sum(lengths)

    @cached_property
    def outline(self) -> tuple[Loop, ...]:
        if self.boundary:
            return self.boundary
        if self.shape is Shape.H and "r" in self.dimensions:
            return tuple(filleted(loop, self.dimensions["r"]) for loop in trace(self.walls))
        if self.shape not in (Shape.PIPE, Shape.ROUND_BAR):
            return trace(self.walls)
        r = self.dimensions["D"] / 2
        outer = tuple(Arc((r, r), r, i * math.pi / 2, math.pi / 2) for i in range(4))
        if self.solid:
            return (outer,)
        return outer, tuple(arc.offset(self.thickness).reversed() for arc in reversed(outer))

    @cached_property
    def bounds(self) -> Bounds:
        return Bounds.of(self.outline)

    @cached_property
    def edges(self) -> Array:
        """The boundary as rows x1, y1, x2, y2. Every extreme fibre is among its points."""
        return edges_of(map(polygon, self.outline))

    @cached_property
    def symmetry(self) -> Symmetry:
        return detect(self.walls, (self.elastic.cx, self.elastic.cy), self.elastic.theta)

    @cached_property
    def plates(self) -> tuple[Plate, ...]:
        plates = find_plates(self.walls, self.depth, judge_stiffeners=self.shape is Shape.FREE)
        if self.shape is Shape.PIPE:
            return (replace(plates[0], outer_width=self.depth),)
        return plates

    @cached_property
    def panels(self) -> tuple[Plate, ...]:
        """The plates for an analysis, which finds by itself whether a flat takes its ribs along."""
        if self.shape is not Shape.FREE:
            return self.plates
        return find_plates(self.walls, self.depth, judge_stiffeners=True, judge_flats=False)

    @property
    def listed_plates(self) -> tuple[Plate, ...]:
        """Without the many stubs of an outline's screw ports and beads."""
        short = max(self.depth, self.width) / 10 if self.from_outline else 0.0
        return tuple(p for p in self.plates if p.flat_width >= min(short, _STUB * p.thickness))

    @cached_property
    def properties(self) -> Properties:
        return complete(self.elastic, self.edges, self._torsion, self.symmetry, self._perimeter)

    def to_dict(self) -> dict[str, Any]:
        """The name, the shape and every property, ready for JSON."""
        return {
            "name": self.name,
            "shape": self.shape.value,
            "dimensions": self.dimensions,
            "depth": self.depth,
            "width": self.width,
            "thickness": self.thickness,
            "inner_radius": self.inner_radius,
            "closed": self.closed,
            "cells": self.cells,
            "symmetry": self.symmetry.value,
            **asdict(self.properties),
            **{key: getattr(self.properties, key) for key in _DERIVED},
        }

    if not TYPE_CHECKING:  # Hidden, so that the type checker still catches a misspelt attribute.

        def __getattr__(self, name):
            if name.startswith("_") or not hasattr(Properties, name):
                raise AttributeError(f"'Section' object has no attribute {name!r}")
            return getattr(self.properties, name)

    @cached_property
    def elastic(self) -> Elastic:
        """Area, inertia and elastic moduli alone, which cost far less than `properties`."""
        return elastic(Moments.of(self.edges), self.bounds)

    @property
    def warping(self) -> Array:
        """Rows (x, y, ω) along the centre lines, from the centroid; none for a pair or a round.

        ω is the normalised sectorial coordinate about the shear centre, with dω = x dy − y dx.
        """
        return self._torsion.warping

    @cached_property
    def _torsion(self) -> Torsion:
        if self.part:  # Screws let the webs slip, so each channel twists and warps on its own.
            return Torsion(2 * self.part.properties.J, 2 * self.part.properties.Cw)
        if self.shape in (Shape.PIPE, Shape.ROUND_BAR):
            return Torsion(self.elastic.Ix + self.elastic.Iy, 0.0)
        return thin_wall(self.walls, (self.elastic.cx, self.elastic.cy))

    @property
    def _perimeter(self) -> float:
        if self.part:
            web = next(plate for plate in self.part.plates if plate.kind is PlateKind.WEB)
            contact = self.depth if self.sharp else web.flat_width
            return 2 * (self.part.properties.perimeter - contact)
        if len(self.outline) == 1:
            return perimeter(self.outline[0])
        return perimeter(min(self.outline, key=lambda loop: Bounds.of((loop,)).left))
