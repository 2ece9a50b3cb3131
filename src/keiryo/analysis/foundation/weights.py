"""The weight of a raft or strips, and of the ground floor on them. N and mm."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import isclose
from typing import NamedTuple

import numpy as np

from keiryo.analysis.foundation.shares import (
    Width,
    Widths,
    areas,
    middles,
    scaled,
    sections_of,
    share,
)
from keiryo.analysis.loads.weights import dead_load, live_load
from keiryo.calc.choice import Choice
from keiryo.calc.fact import Fact
from keiryo.calc.text import Text
from keiryo.calc.units import KN_M3
from keiryo.frame.model import Floats
from keiryo.model import (
    SQUARE_METRE,
    Bay,
    BeamSection,
    FoundationBeam,
    FoundationModel,
    Plan,
    Point,
    Segment,
)
from keiryo.project.blocks.building.foundation import FloorSupport, GroundFloor
from keiryo.project.context import Context
from keiryo.rules.foundations import beams as law
from keiryo.rules.foundations.concrete import UNIT_WEIGHT

GROUND_FLOOR = Fact(
    "ground_floor",
    Text("1 階の床", "The ground floor"),
    unfavourable=GroundFloor.model_validate({"dead": 1_000, "live": "garage"}),
    favourable=GroundFloor(dead=0, live=0),
    meaning=Text(
        "固定荷重 1000 N/m² の自動車車庫の床を基礎ばりで支持",
        "the foundation beams carry the floor of a garage, with a dead load of 1000 N/m²",
    ),
)


class Part(Choice):
    BASE = "base", "底盤"
    STEMS = "stems", "立上り"
    PEDESTALS = "pedestals", "柱型"
    BACKFILL = "backfill", "埋戻し土"
    FLOOR = "ground floor", "1 階床（固定）"
    LIVE = "its live load", "1 階床（積載）"


class Weight(NamedTuple):
    part: Part
    area: float
    load: float
    """N/mm² of that."""
    centre: Point
    is_sure: bool
    """It is always there, so it holds the foundation down."""
    shares: Mapping[FoundationBeam, Floats]
    """The part of it that each element of the beams carries."""
    is_on_base: bool
    """It lies on the slab or the overhangs of the strips, straight over the ground."""

    @property
    def force(self) -> float:
        return self.area * self.load


@dataclass(frozen=True, eq=False)
class OwnWeights:
    """Of one piece of a foundation."""

    context: Context
    model: FoundationModel
    plan: Plan
    """Its underside."""
    floor: Plan
    """The lowest storey."""
    nodes: Mapping[FoundationBeam, Floats]
    bays: Sequence[Bay]

    @cached_property
    def all(self) -> list[Weight]:
        found = (*self._concrete(), *self._backfill(), *self._ground_floor())
        return [weight for weight in found if weight.force > 0]

    @cached_property
    def ground(self) -> Widths:
        """Those of its underside."""
        if not self.model.is_raft:
            parts = ((beam, part) for beam in self.nodes for part in beam.parts)
            return scaled(
                [_even(beam, p.segment, p.section.base_width) for beam, p in parts], self.plan.area
            )
        slabs = Plan.union(bay.plan for bay in self.bays)
        rim = scaled(list(self._rim(slabs)), self.plan.area - slabs.area)
        return [*rim, *(width for own in self._of_bays.values() for width in own)]

    @cached_property
    def ground_shares(self) -> dict[FoundationBeam, Floats]:
        """The part of that which belongs to each element."""
        return _fractions(areas(self.ground, self.nodes))

    @property
    def buried_volume(self) -> float:
        """Of its concrete, and of the soil on it that holds it down."""
        block = self.model.block
        depth, thickness = block.depth or 0.0, block.thickness or 0.0
        is_filled = any(own.part is Part.BACKFILL and own.is_sure for own in self.all)
        volume = self.plan.area * (depth if is_filled else min(depth, thickness))
        for segment, section, _ in (part for beam in self.nodes for part in beam.parts):
            above = 0 if is_filled else max(depth - thickness + min(section.stem.height, 0), 0)
            volume += segment.length * section.stem.width * (section.stem.downstand + above)
        return volume

    @cached_property
    def _of_bays(self) -> dict[Bay, Widths]:
        """Strips that are cut may leave some of a bay to another piece."""
        return {bay: share(bay.plan, self.model.beams, self.model.cuts) for bay in self.bays}

    def _rim(self, slabs: Plan) -> Iterator[Width]:
        """Half a stem along the edge of a raft, and all of one that stands out of it."""
        edges = [side.segment for side in slabs.sides]
        for beam in self.nodes:
            for segment, section, _ in beam.parts:
                for extent in filter(None, map(segment.shared_with, edges)):
                    yield _even(beam, segment.part(extent), section.base_width / 2)
                for piece in segment.divided(slabs.lines(segment.axis)):
                    if not slabs.contains(piece.centre):
                        yield _even(beam, piece, section.base_width)

    @cached_property
    def _stems(self) -> Plan:
        return self.model.stems(part for beam in self.nodes for part in beam.parts)

    def _concrete(self) -> Iterator[Weight]:
        model, plan = self.model, self.plan
        density, thickness = self.context.value(UNIT_WEIGHT) * KN_M3, model.block.thickness or 0.0
        base = Part.BASE, plan.area, density * thickness, plan.centre
        yield Weight(*base, is_sure=True, shares=self.ground_shares, is_on_base=True)

        plans = self._along(lambda section: section.stem.width)
        volumes = self._along(lambda section: section.stem.width * (section.depth - thickness))
        height = _total(volumes) / _total(plans)
        yield self._on_beams(Part.STEMS, self._stems.area, density * height, volumes)

        plans = areas((), self.nodes)
        for column, pedestal in model.pedestals.items():
            beam, along = model.nearest(column.foot)
            if beam in plans:
                element = np.searchsorted(self.nodes[beam][1:-1], along)
                plans[beam][element] += (pedestal - self._stems).area
        if area := _total(plans):
            height = max(model.base_height + (model.block.depth or 0) - thickness, 0)
            yield self._on_beams(Part.PEDESTALS, area, density * height, plans)

    def _backfill(self) -> Iterator[Weight]:
        """There is none on a raft but what `ground_floor` has."""
        block, soil = self.model.block, self.context.project.soil
        if not self.model.is_raft:
            given = soil.gamma_above if soil else None
            height = (block.depth or 0) - (block.thickness or 0)
            load = (given or law.HEAVIEST_BACKFILL) * KN_M3 * max(height, 0)
            fill = Part.BACKFILL, self.plan.area - self._stems.area, load, self.plan.centre
            yield Weight(*fill, is_sure=bool(given), shares=self.ground_shares, is_on_base=True)

    def _ground_floor(self) -> Iterator[Weight]:
        rooms = {bay: room for bay in self.bays if (room := bay.plan & self.floor)}
        floor = self.context.assume(GROUND_FLOOR, self.model.block) if rooms else None
        if floor is None:
            return
        is_on_ground = floor.bears_on is FloorSupport.GROUND
        if is_on_ground:
            # It still presses on the strips that reach under it, but is no part of them.
            under = self.plan - self._stems
            rooms = {bay: room & under for bay, room in rooms.items()}
        widths: list[Width] = []
        for bay, room in rooms.items():
            sharing = [
                own for own in self._of_bays[bay] if own.beam in self.nodes or not is_on_ground
            ]
            widths += scaled(sharing, room.area)
        carried = areas(widths, self.nodes)
        plan, is_on_slab = Plan.union(rooms.values()), floor.bears_on is FloorSupport.SLAB
        live, is_hung = live_load(floor.live), is_on_slab and self.model.piles
        loads = {Part.FLOOR: dead_load(floor.dead).total}
        loads[Part.LIVE] = max(live.floor, live.frame) if is_hung else live.frame
        is_sure = floor is self.model.block.ground_floor and not is_on_ground
        for part, load in loads.items() if (area := _total(carried)) else ():
            weight = self._on_beams(part, area, load / SQUARE_METRE, carried)
            yield weight._replace(
                centre=plan.centre if isclose(area, plan.area) else weight.centre,
                is_sure=is_sure and part is Part.FLOOR,
                is_on_base=is_on_slab,
            )

    def _on_beams(
        self, part: Part, area: float, load: float, sizes: Mapping[FoundationBeam, Floats]
    ) -> Weight:
        shares = _fractions(sizes)
        points = [beam.segment.point(at) for beam in shares for at in middles(self.nodes[beam])]
        x, y = (np.concatenate([*shares.values()]) @ points).tolist()
        return Weight(part, area, load, (x, y), is_sure=True, shares=shares, is_on_base=False)

    def _along(self, measure: Callable[[BeamSection], float]) -> dict[FoundationBeam, Floats]:
        """A measure of the section of each element, times its length."""
        return {
            beam: np.diff(nodes) * list(map(measure, sections_of(beam, nodes)))
            for beam, nodes in self.nodes.items()
        }


def _even(beam: FoundationBeam, segment: Segment, width: float) -> Width:
    return Width(beam, segment.extent, np.array([width, width]))


def _total(sizes: Mapping[FoundationBeam, Floats]) -> float:
    return float(sum(own.sum() for own in sizes.values()))


def _fractions(sizes: Mapping[FoundationBeam, Floats]) -> dict[FoundationBeam, Floats]:
    total = _total(sizes)
    return {beam: own / total for beam, own in sizes.items()}
