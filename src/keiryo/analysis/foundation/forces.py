"""The forces in a building's foundation, with a row for each combination. N and mm."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import isclose
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from keiryo.analysis.beams import LineLoads
from keiryo.analysis.building import DESIGN, STATICS, LoadPath, Transfer, resultant
from keiryo.analysis.foundation.arrivals import GRAVITY, Arrivals
from keiryo.analysis.foundation.free_body import Diagram, FreeBody
from keiryo.analysis.foundation.grillage import BeamSupport, GridBeam, solve_grillage
from keiryo.analysis.foundation.landing import Landing, tipping_of
from keiryo.analysis.foundation.shares import Widths, divide, sections_of
from keiryo.analysis.foundation.weights import OwnWeights, Part, Weight
from keiryo.analysis.frame import Analysis
from keiryo.analysis.loads.grades import derive_graded
from keiryo.calc.grouping import grouped
from keiryo.calc.sheet import Sheet
from keiryo.calc.units import KN, KN_M3
from keiryo.frame.model import Floats
from keiryo.model import (
    Bar,
    Bay,
    FoundationBeam,
    FoundationModel,
    PlacedFooting,
    Plan,
    Point,
    Segment,
)
from keiryo.rules.foundations import beams as law
from keiryo.rules.foundations.concrete import UNIT_WEIGHT
from keiryo.rules.loads.cases import Kind
from keiryo.rules.loads.earthquake import ZONE, underground_coefficient

_STATION = 150.0
"""Between the places at which the forces of a beam are found."""


class Resultant(NamedTuple):
    """`H` and `M` are (rows, 2), along X and Y. A moment tips as the force beside it does."""

    N: Floats
    """Downwards."""
    H: Floats
    M: Floats


class ShakenWeight(NamedTuple):
    """That of a footing at most, which the earthquake below ground shakes."""

    area: float
    depth: float
    unit_weight: float
    walls: float
    """Where there are no beams, its share of the walls at its foot."""

    @property
    def weight(self) -> float:
        return self.walls + self.area * self.depth * self.unit_weight


@dataclass(frozen=True, eq=False)
class BeamForces:
    beam: FoundationBeam
    nodes: Floats
    ground: Widths
    """That which belongs to it."""
    applied: FreeBody
    """What stands on it."""
    weights: FreeBody
    """Of itself, and of its share of the base and the ground floor."""
    support: BeamSupport

    @cached_property
    def diagram(self) -> Diagram:
        loads = self.applied + self.weights + self.support.ground + self.support.crossings
        ends = [end for part in self.beam.parts for end in part.segment.extent]
        return loads.diagram([*np.arange(*loads.extent, _STATION), *ends])

    @cached_property
    def widths(self) -> LineLoads:
        """The same as one width along it."""
        extent = self.beam.segment.extent
        return LineLoads.summed(extent, [(extent, (0, 0)), *(own[1:] for own in self.ground)])

    def pressures_along(self, segment: Segment) -> Floats:
        """(nodes, rows): those at the nodes of the elements that run with it."""
        low, high = self.beam.segment.shared_with(segment) or (np.inf, -np.inf)
        is_near = (self.nodes[:-1] < high) & (self.nodes[1:] > low)
        return self.support.pressure.compress(np.append(is_near, 0) | np.append(0, is_near), 0)


@dataclass(frozen=True, eq=False)
class Body:
    """A piece of a raft or of strips that hangs together."""

    id: str
    plan: Plan
    """Its underside."""
    bays: Sequence[Bay]
    weights: Sequence[Weight]
    buried_volume: float
    factors: Floats
    """(weights, rows): 1 where each acts."""
    shaken: float
    """The weight that the earthquake below ground shakes."""
    from_above: Resultant
    """What stands on it, about the centroid of its underside."""
    total: Resultant
    """With its weights and their shaking."""
    gravity: Resultant
    """The same without wind and earthquake, which is what steadies it."""
    beams: Sequence[BeamForces]
    piles: Mapping[Point, Floats]
    """The thrust on each."""
    is_balanced: NDArray[np.bool_]
    """By row: whether the beams could be balanced on springs that do not pull."""

    def on_base(self, *, surely: bool) -> Floats:
        """N/mm² by row of what lies straight on the ground: the least anywhere, or the most."""
        slabs = sum(bay.plan.area for bay in self.bays)

        def lies_everywhere(weight: Weight) -> bool:
            return weight.part not in (Part.FLOOR, Part.LIVE) or isclose(weight.area, slabs)

        lying = [
            w.load * (w.is_on_base and (not surely or lies_everywhere(w))) for w in self.weights
        ]
        return np.asarray(lying @ self.factors)


@dataclass(frozen=True, eq=False)
class FoundationForces:
    model: FoundationModel
    arrivals: Arrivals
    landing: Landing
    shaking: Sheet
    """`k`, the seismic coefficient of the foundation."""
    bodies: Sequence[Body]

    def on_footing(self, footing: PlacedFooting) -> Resultant:
        """At ground level, under its column. The earthquake on the footing itself acts there."""
        about = *footing.column.foot, -self.model.base_height
        N, H, M = resultant_of(self.landing.on_footings[footing.column], about, DESIGN)
        shaking = self.shaking.value("k") * self.shaken(footing).weight * self.arrivals.shaking
        return Resultant(N, H + shaking, M)

    def under_column(self, column: Bar) -> Resultant:
        """At ground level, of one that stands on a beam, without a solver's noise."""
        own = [each for each in self.arrivals.transfers if each.source is column]
        forces = resultant_of(own, (*column.foot, -self.model.base_height), DESIGN)
        return Resultant(*(force.round(3) for force in forces))

    def shaken(self, footing: PlacedFooting) -> ShakenWeight:
        path, design = self.arrivals.path, footing.design
        return ShakenWeight(
            footing.plan.area if footing.plan else 0,
            design.depth or 0,
            (design.unit_weight or path.context.value(UNIT_WEIGHT)) * KN_M3,
            0 if self.bodies else path.grounded.weight / len(self.model.footings),
        )


def analyse_foundation(
    path: LoadPath, model: FoundationModel, frame: Analysis | None
) -> FoundationForces:
    """`frame` is the building's, under its combinations."""
    arrivals = Arrivals(path, frame)
    landing, shaking = Landing(model, arrivals.transfers, len(arrivals.rows)), _shaking(path)
    pieces = list(_pieces(path, model))
    area = sum(piece.plan.area for piece in pieces)
    bodies = [
        _body(
            f"FD{number}" if len(pieces) > 1 else "FD",
            piece,
            arrivals,
            landing,
            shaking.value("k"),
            path.grounded.weight * piece.plan.area / area,
        )
        for number, piece in enumerate(pieces, 1)
    ]
    return FoundationForces(model, arrivals, landing, shaking, bodies)


def _shaking(path: LoadPath) -> Sheet:
    sheet = path.context.sheet()
    sheet.state("Z", path.earthquake.sheet.value("Z"), "", ZONE, ZONE.topic)
    derive_graded(sheet, Kind.EARTHQUAKE, underground_coefficient)
    return sheet


def _pieces(path: LoadPath, model: FoundationModel) -> Iterator[OwnWeights]:
    nodes = divide(model.beams, model.piles)
    for plan in model.bearing.parts:
        own = {beam: at for beam, at in nodes.items() if plan.contains(beam.segment.centre)}
        bays = [bay for bay in model.bays if bay.plan & plan]
        yield OwnWeights(path.context, model, plan, path.model.levels[0].plan, own, bays)


def _body(
    name: str, piece: OwnWeights, arrivals: Arrivals, landing: Landing, k: float, walls: float
) -> Body:
    """`walls` is its share of the weight above that moves with the ground."""
    model, plan, weights = piece.model, piece.plan, piece.all
    factors = np.array([np.maximum(arrivals.is_heavy, own.is_sure) for own in weights])
    height = model.base_height + (model.block.depth or 0)
    standing = [each for beam in piece.nodes for each in landing.on_beams[beam]]
    nothing = Resultant(0 * factors[0], *np.zeros((2, len(arrivals.rows), 2)))
    above, lasting = (
        resultant_of(standing, (*plan.centre, -height), which) if standing else nothing
        for which in (STATICS, GRAVITY)
    )

    forces = np.array([own.force for own in weights])[:, None] * factors
    arms = np.array([own.centre for own in weights]) - plan.centre
    shaken = walls + sum(own.force for own in weights)
    H = k * shaken * arrivals.shaking
    N, M = forces.sum(axis=0), forces.T @ arms
    total = Resultant(above.N + N, above.H + H, above.M + M + H * height / 2)
    gravity = Resultant(lasting.N + N, lasting.H, lasting.M + M)
    beams, piles, is_balanced = _on_springs(piece, landing, forces)
    own = weights, piece.buried_volume, factors, shaken
    return Body(name, plan, piece.bays, *own, above, total, gravity, beams, piles, is_balanced)


def _on_springs(
    piece: OwnWeights, landing: Landing, forces: Floats
) -> tuple[list[BeamForces], dict[Point, Floats], NDArray[np.bool_]]:
    """`forces` is (weights, rows)."""
    context, model = piece.context, piece.model
    beams, weights = [], []
    for beam, nodes in piece.nodes.items():
        h, none = np.diff(nodes), np.zeros(len(nodes) - 1)
        w = np.array([own.shares.get(beam, none) / h for own in piece.all]).T @ forces
        extents = zip(nodes[:-1].tolist(), nodes[1:].tolist(), strict=True)
        lines = list(zip(extents, np.stack([w, w], axis=1), strict=True))
        weights.append(FreeBody(beam.segment.extent, forces.shape[1], lines))
        inertia = [own.stem.width * own.depth**3 / 12 for own in sections_of(beam, nodes)]
        EI, widths = law.CONCRETE_MODULUS * np.array(inertia), piece.ground_shares[beam] / h
        loads = landing.loads[beam] + weights[-1]
        beams.append(GridBeam(beam.segment, nodes, EI, widths * piece.plan.area, loads))
    under = filter(piece.plan.contains, model.piles)
    piles = {pile: context.value(law.PILE_SPRING) * KN for pile in under}
    solved = solve_grillage(beams, 0 if piles else context.value(law.GROUND_SPRING) * KN_M3, piles)
    ground = grouped(piece.ground, lambda width: width.beam)
    found = [
        BeamForces(
            beam, piece.nodes[beam], ground.get(beam, []), landing.loads[beam], weight, support
        )
        for beam, weight, support in zip(piece.nodes, weights, solved.supports, strict=True)
    ]
    return found, dict(zip(piles, solved.piles, strict=True)), solved.is_balanced


def resultant_of(transfers: Sequence[Transfer], about: Sequence[float], which: int) -> Resultant:
    total = resultant(transfers, about)[which]
    return Resultant(-total[:, 2], total[:, :2], tipping_of(total[:, 3:]))
