"""The weight of a raft or strips, and of the ground floor on them. N and mm."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import isclose
from typing import NamedTuple

import numpy as np

from keiryo.analysis.foundation.shares import middles, sections_of, share
from keiryo.analysis.loads.weights import dead_load, live_load
from keiryo.calc.choice import Choice
from keiryo.calc.fact import Fact
from keiryo.calc.text import Text
from keiryo.calc.units import KN, METRE
from keiryo.frame.model import Floats
from keiryo.model import (
    SQUARE_METRE,
    Bay,
    BeamSection,
    FoundationBeam,
    FoundationModel,
    Plan,
    Point,
)
from keiryo.project.blocks.building.foundation import FloorSupport, GroundFloor
from keiryo.project.context import Context
from keiryo.rules.foundations import beams as law
from keiryo.rules.foundations.concrete import UNIT_WEIGHT

KN_M3 = KN / METRE**3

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
    def ground_shares(self) -> dict[FoundationBeam, Floats]:
        """The part of its underside that belongs to each element."""
        areas = self._along(lambda section: section.base_width)
        if self.model.is_raft:
            rim = self.plan.area - sum(bay.plan.area for bay in self.bays)
            areas = {beam: rim * own for beam, own in _fractions(areas).items()}
            for bay in self.bays:
                for beam, own in self._bay_shares[bay].items():
                    areas[beam] += bay.plan.area * own
        return _fractions(areas)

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
    def _bay_shares(self) -> dict[Bay, dict[FoundationBeam, Floats]]:
        """Strips that are cut may leave some of a bay to another piece."""
        everywhere = {b: self.nodes.get(b, np.array(b.segment.extent)) for b in self.model.beams}
        shares = {bay: share(bay.plan, everywhere, self.model.cuts) for bay in self.bays}
        return {
            bay: {beam: part for beam, part in own.items() if beam in self.nodes}
            for bay, own in shares.items()
        }

    @cached_property
    def _stems(self) -> Plan:
        parts = (part for beam in self.nodes for part in beam.parts)
        return Plan.union(Plan.beside(p.segment, p.section.stem.width / 2) for p in parts)

    def _concrete(self) -> Iterator[Weight]:
        model, plan = self.model, self.plan
        density, thickness = self.context.value(UNIT_WEIGHT) * KN_M3, model.block.thickness or 0.0
        base = Part.BASE, plan.area, density * thickness, plan.centre
        yield Weight(*base, is_sure=True, shares=self.ground_shares, is_on_base=True)

        areas = self._along(lambda section: section.stem.width)
        volumes = self._along(lambda section: section.stem.width * (section.depth - thickness))
        height = _total(volumes) / _total(areas)
        yield self._on_beams(Part.STEMS, self._stems.area, density * height, volumes)

        areas = {beam: np.zeros(len(nodes) - 1) for beam, nodes in self.nodes.items()}
        for column, pedestal in model.pedestals.items():
            beam, along = model.nearest(column.foot)
            if beam in areas:
                element = np.searchsorted(self.nodes[beam][1:-1], along)
                areas[beam][element] += (pedestal - self._stems).area
        if area := _total(areas):
            height = max(model.base_height + (model.block.depth or 0) - thickness, 0)
            yield self._on_beams(Part.PEDESTALS, area, density * height, areas)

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
        areas = {beam: np.zeros(len(nodes) - 1) for beam, nodes in self.nodes.items()}
        for bay, room in rooms.items():
            shares = self._bay_shares[bay]
            for beam, own in (_fractions(shares) if is_on_ground else shares).items():
                areas[beam] += room.area * own
        plan, is_on_slab = Plan.union(rooms.values()), floor.bears_on is FloorSupport.SLAB
        live, is_hung = live_load(floor.live), is_on_slab and self.model.piles
        loads = {Part.FLOOR: dead_load(floor.dead).total}
        loads[Part.LIVE] = max(live.floor, live.frame) if is_hung else live.frame
        is_sure = floor is self.model.block.ground_floor and not is_on_ground
        for part, load in loads.items() if (area := _total(areas)) else ():
            weight = self._on_beams(part, area, load / SQUARE_METRE, areas)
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


def _total(sizes: Mapping[FoundationBeam, Floats]) -> float:
    return float(sum(own.sum() for own in sizes.values()))


def _fractions(sizes: Mapping[FoundationBeam, Floats]) -> dict[FoundationBeam, Floats]:
    total = _total(sizes)
    return {beam: own / total for beam, own in sizes.items()}
