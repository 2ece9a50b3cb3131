"""A column's base plate with its bolts. Pairs are across the column's depth and along it."""

from dataclasses import dataclass
from functools import cached_property
from itertools import product

import shapely

from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text
from keiryo.materials.material import Material
from keiryo.model.plan import Point
from keiryo.project.blocks.building.framing import Anchors, BasePlate
from keiryo.rules.foundations import base_plates as law
from keiryo.rules.order.fasteners import shank_area
from keiryo.sections.outline import polygon
from keiryo.sections.section import Section

_IN_TENSION = Text("引張側のボルトの本数", "Bolts in tension")
_TO_THE_BOLTS = Text("柱の中心から引張側のボルトまで", "From the column's centre to those bolts")
_TO_THE_FACE = Text("柱の中心から圧縮側の柱面まで", "From its centre to its compressed face")


@dataclass(frozen=True, eq=False)
class ExposedBase:
    """The column and the bolts are centred on the plate."""

    plate: BasePlate
    anchors: Anchors
    column: Section
    plate_material: Material
    bolt_material: Material

    @cached_property
    def places(self) -> list[Point]:
        """Of the bolts. Six have three in each row across the depth; eight, three on each side."""
        count, (across, along) = self.anchors.count, self.plate.gauge
        xs, ys = (-1, 0, 1) if count > 4 else (-1, 1), (-1, 0, 1) if count > 6 else (-1, 1)
        places = ((x * across / 2, y * along / 2) for x, y in product(xs, ys) if x or y)
        return list(dict.fromkeys(places))

    def in_row(self, axis: int) -> int:
        """The bolts at each end of that axis. A single row through the centre counts as two."""
        end = self.plate.gauge[axis] / 2
        return sum(place[axis] == end for place in self.places) if end else len(self.places) // 2

    @property
    def sides(self) -> Point:
        """Of the column."""
        return self.column.width, self.column.depth

    @cached_property
    def clearances(self) -> list[float]:
        """From each bolt to the column; 0 within a closed one."""
        loops = [shapely.Polygon(polygon(loop)) for loop in self.column.outline]
        outlines = shapely.union_all(shapely.make_valid(loops))
        left, bottom, right, top = outlines.bounds
        points = shapely.points(
            [(x + (left + right) / 2, y + (bottom + top) / 2) for x, y in self.places]
        )
        return list(map(float, shapely.distance(outlines, points)))

    @cached_property
    def springs(self) -> Sheet | None:
        """`Kx` and `Ky`, about the column's own axes, once the length of the bolts is known."""
        anchors = self.anchors
        if anchors.embedment is None:
            return None
        sheet = Sheet().give(E=self.bolt_material.E, d=anchors.d)
        sheet.give(le=anchors.embedment, t=self.plate.thickness)
        sheet.derive(shank_area)
        sheet.derive(law.free_length)
        for name, axis in (("x", 1), ("y", 0)):
            gauge, own = self.plate.gauge[axis], {s: f"{s}_{name}" for s in ("nt", "dt", "dc")}
            count = self.in_row(axis) if gauge else anchors.count
            sheet.state(own["nt"], count, "", None, _IN_TENSION)
            sheet.state(own["dt"], gauge / 2, "mm", None, _TO_THE_BOLTS)
            sheet.state(own["dc"], self.sides[axis] / 2, "mm", None, _TO_THE_FACE)
            sheet.derive(
                law.rotational_spring, f"K{name}", nt=own["nt"], dt=own["dt"], dc=own["dc"]
            )
        return sheet
