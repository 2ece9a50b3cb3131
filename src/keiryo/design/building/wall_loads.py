"""What the checks of a house's walls share: the loads on their studs, by combination."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from keiryo.analysis.building import LoadPath, LoadsOnParts, StudLoads
from keiryo.calc.clause import Clause
from keiryo.calc.units import METRE
from keiryo.design.building.heads import Heads
from keiryo.design.building.symbols import MEANINGS
from keiryo.design.building.wall_wind import WallWind, WindSpan
from keiryo.design.verdicts import Case, Verdicts
from keiryo.frame.model import Floats
from keiryo.model import SQUARE_METRE, Bar, Deck, Lintel, Panel, WallPart
from keiryo.model.trusses import roof_trusses
from keiryo.project.context import Context
from keiryo.rules import wall_framing as law
from keiryo.rules.loads.cases import Kind
from keiryo.rules.members import Role
from keiryo.rules.shear_walls import TRUSS_SPACING

NO_PULL = 1e-6


@dataclass(frozen=True, eq=False)
class WallLoads:
    """The last axis of each array is the combination. Compression is positive."""

    path: LoadPath
    heads: Heads

    @cached_property
    def cases(self) -> list[Case]:
        return [Case(each.name, each.term) for each in self.path.actions.combinations]

    @cached_property
    def pressures(self) -> Floats:
        """N/mm² across a wall."""
        actions = self.path.actions
        factors = [abs(each.factor(Kind.WIND)) for each in actions.combinations]
        return np.array([factor * actions.wall_pressure for factor in factors])

    @cached_property
    def has_wind(self) -> bool:
        """A push has none, and so is spared the search for what the wind bends."""
        return bool(self.path.model.panels and self.pressures.any())

    @cached_property
    def wind(self) -> WallWind:
        return WallWind(self.heads)

    @cached_property
    def spans(self) -> list[WindSpan]:
        return self.wind.spans if self.has_wind else []

    @cached_property
    def studs(self) -> StudLoads:
        return StudLoads(self.path.takedown, partial(framing_spacing, self.path.context))

    @cached_property
    def arrivals(self) -> LoadsOnParts:
        """Only a report asks for these."""
        return LoadsOnParts(self.path)

    @cached_property
    def at_foot(self) -> dict[Panel, Floats]:
        """N/mm for the studs: a row for each place where one may stand."""
        return {panel: self.on_studs(panel) for panel in self.path.model.panels}

    @cached_property
    def at_head(self) -> dict[Panel, Floats]:
        """The same, where the wall's own weight does not yet act."""
        return {panel: self.on_studs(panel, at_head=True) for panel in self.path.model.panels}

    @cached_property
    def axial(self) -> dict[Bar, Floats]:
        """In each post and column: a row for each place where the framing may stand."""
        path = self.path
        uprights = (bar for layout in path.model.layouts for bar in layout.uprights)
        return {bar: path.actions.combine(self.studs.axial(bar)) for bar in uprights}

    @cached_property
    def loaded_heads(self) -> dict[WallPart, list[Deck | WallPart]]:
        """The parts with a top track over studs, and the decks and walls that stand on it."""
        found: dict[WallPart, dict[Deck | WallPart, None]] = {}
        for transfer in self.path.transfers:
            source, part = transfer.source, transfer.target
            if transfer.is_point or not isinstance(source, Deck | Panel | Lintel):
                continue
            if isinstance(part, Panel) or (isinstance(part, Lintel) and part.has_wall_above):
                found.setdefault(part, {})[source] = None
        return {part: list(sources) for part, sources in found.items()}

    def on_studs(self, part: WallPart, *, at_head: bool = False) -> Floats:
        return self.path.actions.combine(self.studs.on_studs(part, at_head=at_head))

    def wind_width(self, panel: Panel, spacing: float) -> float:
        """Of wall, on the worst of the fixings at that spacing."""
        return self.wind.width_on_fixing(panel, spacing) if self.has_wind else 0.0

    def shear_along(self, panel: Panel) -> Floats:
        shears = self.path.wall_shears.get(panel)
        if shears is None:
            return np.zeros(len(self.cases))
        return np.abs(self.path.actions.combine(shears))

    def track_flow(self, panel: Panel) -> Floats:
        """N/mm along and across the wall together, in its worst metre."""
        length, height = panel.segment.length, self.heads.of_studs(panel).length
        width = self.wind_width(panel, METRE) / min(length, METRE)
        across = law.shear_across(self.pressures * SQUARE_METRE, width, height)
        return np.asarray(law.resultant_shear(self.shear_along(panel) / length, across))

    def verdicts(self, *subjects: str) -> Verdicts:
        """With a row for each subject in each combination."""
        context, cases = self.path.context, [self.cases] * len(subjects)
        return Verdicts(
            context.sheet().explain(MEANINGS), subjects, cases, all_cases=context.all_cases
        )

    @property
    def placed(self) -> Iterator[tuple[str, Role]]:
        """The marks that are no part of the model, each with the role whose keys it uses."""
        kinds = dict.fromkeys(part.type.top_track for part in self.loaded_heads)
        yield from ((mark, Role.STUD) for mark in kinds if mark)
        for span in (span for span in self.spans if span.mark):
            yield span.mark or "", Role.STUD if span in self.wind.gables else Role.GIRT

    @property
    def clauses(self) -> Iterator[Clause]:
        """The readings behind the forces in members and joints."""
        if any(panel.type.top_track for panel in self.path.model.panels):
            yield law.TRACKS
        if not self.has_wind:
            return
        yield law.JOINTS
        wind = self.wind
        used = {
            law.OPENINGS: wind.lintels,
            law.GABLES: wind.gables,
            law.WIND_BEAMS: wind.wind_beams,
        }
        yield from (clause for clause, parts in used.items() if parts)


def framing_spacing(context: Context, deck: Deck) -> float:
    """Of its joists, rafters or trusses."""
    if trusses := roof_trusses(deck):
        return trusses.spacing
    if deck.has_trusses:
        return context.assume(TRUSS_SPACING, *deck.blocks)
    return deck.block.framing.spacing if deck.block.framing else 0.0
