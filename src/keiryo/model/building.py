"""The model of a building, made from the project alone."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import cos, radians

from keiryo.calc.errors import Problem, Problems, at
from keiryo.model import faults
from keiryo.model.decks import Deck
from keiryo.model.existing import WallHold, find_holds
from keiryo.model.fixtures import Barrier, Fixture, place_fixtures
from keiryo.model.foundation import FoundationModel
from keiryo.model.foundation_layout import set_out_foundation
from keiryo.model.framed import Framed, find_framed
from keiryo.model.grid import GridLines
from keiryo.model.jambs import headers, place_openings
from keiryo.model.levels import Level, set_out_levels
from keiryo.model.marks import ResolvedMark, resolve_marks
from keiryo.model.members import MemberPlacer
from keiryo.model.parts import Bar, Layout, Panel
from keiryo.model.plan import SQUARE_METRE, Plan
from keiryo.model.roof_frame import place_roof_frame
from keiryo.model.supports import Meetings, Supports, find_meetings, find_supports
from keiryo.model.trusses import truss_lengths
from keiryo.model.walls import WallPlacer
from keiryo.project.blocks.building.model import Building
from keiryo.project.blocks.building.places import Storey
from keiryo.project.context import Context
from keiryo.project.fields import Block
from keiryo.rules.building_loads import BASE_HEIGHT


@dataclass(frozen=True, eq=False)
class BuildingModel:
    """A building before any load, in mm. With `problems` it has what could be placed."""

    block: Building
    """Without its concrete storeys."""
    grid: GridLines
    base_height: float
    """From the ground up to Z = 0, which lies on top of any concrete storeys."""
    marks: Mapping[str, ResolvedMark]
    layouts: Sequence[Layout]
    """One a storey, lowest first."""
    supports: Supports
    meetings: Meetings
    fixtures: Sequence[Fixture[Block]]
    problems: Sequence[Problem]
    concrete: Sequence[Storey] = ()
    """The storeys under the first of `layouts`, lowest first."""
    holds: Sequence[WallHold] = ()
    """Where existing walls hold it."""
    foundation: FoundationModel | None = None

    @cached_property
    def levels(self) -> list[Level]:
        return [layout.level for layout in self.layouts]

    @cached_property
    def decks(self) -> list[Deck]:
        return [deck for level in self.levels for deck in level.decks]

    @cached_property
    def panels(self) -> list[Panel]:
        return [panel for layout in self.layouts for panel in layout.panels]

    @cached_property
    def shear_walls(self) -> list[Panel]:
        return [panel for panel in self.panels if panel.resists_shear]

    @cached_property
    def bars(self) -> list[Bar]:
        """All that have a mark, and so no girder truss."""
        every = (bar for own in self.layouts for bar in (*own.posts, *own.members, *own.roof))
        return [bar for bar in every if bar.mark]

    @cached_property
    def frame(self) -> list[Bar]:
        """The members whose joints take part in the lateral solve."""
        return [bar for bar in self.bars if bar.joints]

    @property
    def is_mixed(self) -> bool:
        return bool(self.frame and self.panels)

    @cached_property
    def framed_levels(self) -> list[Level]:
        """Those with no stud walls, whose outside is the `facade`. They lie below the others."""
        return [layout.level for layout in self.layouts if layout.is_framed]

    @property
    def anchored(self) -> Layout | None:
        """The lowest storey of stud walls, which stands on the foundation or on a podium."""
        return next((layout for layout in self.layouts if not layout.is_framed), None)

    @cached_property
    def places(self) -> dict[str, str]:
        """Where each wall, beam and upright is on the grid, by its id; with its wall's name."""
        parts: list[Bar | Panel] = [*self.bars, *self.panels]
        names = {wall.entry: f" {wall.id}" for wall in self.block.walls if wall.id}
        return {p.id: self.grid.line_name(*p.line) + names.get(p.entry, "") for p in parts}

    @property
    def height(self) -> float:
        walls = (own.top for own in self.fixtures if isinstance(own, Barrier) and own.adds_height)
        return self.base_height + max([*(deck.top for deck in self.decks), *walls])

    @property
    def eaves(self) -> float:
        return self.base_height + max(deck.eaves_height for deck in self.decks)

    @property
    def floor_area(self) -> float:
        below = (storey.concrete.floor_area for storey in self.concrete if storey.concrete)
        return sum(level.floor_area for level in self.levels) + sum(below)

    @property
    def storey_names(self) -> list[str]:
        """Of the whole building, lowest first."""
        return [storey.id for storey in (*self.concrete, *self.block.storeys)]

    @property
    def concrete_height(self) -> float:
        return sum(storey.height for storey in self.concrete)

    @cached_property
    def footprint(self) -> Plan:
        """Of the walls, or of the roofs where there are none."""
        enclosing = [deck for deck in self.decks if deck.encloses]
        return Plan.union(deck.bay for deck in enclosing or self.decks)

    @cached_property
    def outline(self) -> Plan:
        """Of all its floors and roofs, with their overhangs."""
        return Plan.union(deck.outline for deck in self.decks)

    def is_exposed(self, deck: Deck) -> bool:
        return not self.block.indoor and self.levels[deck.level].is_exposed(deck)

    def is_annex(self, deck: Deck) -> bool:
        """Whether its storey bears on an existing wall."""
        return any(hold.bar.level.index == deck.level for hold in self.holds)

    def is_against_wall(self, deck: Deck) -> bool:
        """Whether it is a free-standing roof under which an existing wall stops the wind."""
        return deck.is_free and self.is_annex(deck)

    def area_higher_than(self, height: float) -> float:
        """The most, in m², that any storey has under a floor or roof so far above its foot."""
        areas = []
        for level in self.levels:
            open_, area = level.plan, 0.0
            for deck in (deck for upper in self.levels[level.index :] for deck in upper.decks):
                area += (open_ & deck.bay).area * (deck.top - level.bottom > height)
                open_ -= deck.bay
            areas.append(area)
        return max(areas) / SQUARE_METRE

    def lengths(self) -> dict[str, float]:
        """Of each mark in all. Studs and framing count their area over their spacing."""
        pieces = [(bar.mark, bar.length) for bar in self.bars]
        pieces += [(panel.type.stud, panel.area / panel.type.spacing) for panel in self.panels]
        for deck in self.decks:
            pieces += ((m, each * deck.outline.area) for m, each in truss_lengths(deck).items())
            if framing := deck.block.framing:
                area = deck.outline.area / cos(radians(deck.slope))
                pieces.append((framing.mark, area / framing.spacing))
        if self.block.facade and (girts := self.block.facade.framing):
            area = sum(face.area for level in self.framed_levels for face in level.wall_faces())
            area -= sum(header.opening_area for header in headers(self.bars))
            pieces.append((girts.mark, area / girts.spacing))
        pieces += [(own.mark, own.member_length) for own in self.fixtures if own.mark]
        totals: dict[str, float] = {}
        for mark, length in pieces:
            totals[mark] = totals.get(mark, 0) + length
        return totals


def build_model(context: Context, building: Building) -> BuildingModel:
    """Raises an input error only for a building that is too large to place."""
    concrete = [storey for storey in building.storeys if storey.concrete]
    if concrete:
        building = building.model_copy(update={"storeys": building.storeys[len(concrete) :]})
    grid = GridLines(building)
    with at(*building.entry):
        faults.refuse_too_many_members(building, grid)
    # A fault of one stage causes others in the next, so only the first stage's are told.
    named, placed, clashing, standing, resting, founded = stages = [Problems() for _ in range(6)]
    levels = [
        replace(level, enclosed=Plan.union(())) if storey.open else level
        for storey, level in zip(
            building.storeys, set_out_levels(building, grid, named), strict=True
        )
    ]
    marks = resolve_marks(context, building, named)
    framed = find_framed(building, grid, levels)
    layouts = [_lay_out(building, grid, own, framed[own.index], marks, placed) for own in levels]
    faults.find_bare_storeys(building, layouts, placed)
    fixtures = place_fixtures(context, building, grid, levels, placed)
    holds = find_holds(building, grid, layouts, placed)
    layouts, supports = find_supports(layouts, grid, resting)
    meetings = find_meetings([bar for own in layouts for bar in own.frame])
    if not (named.found or placed.found):
        for layout in layouts:
            faults.find_clashes(layout, grid, marks, clashing)
        faults.find_house_faults([own for own in layouts if not own.is_framed], grid, standing)
        faults.find_frame_faults(layouts, meetings, {hold.point for hold in holds}, grid, standing)
        faults.find_facade_faults(building, layouts, standing)
    base_height = context.assume(BASE_HEIGHT, building) + sum(own.height for own in concrete)
    foundation = set_out_foundation(building, grid, layouts[0], base_height, founded)
    problems = next((stage.found for stage in stages if stage.found), ())
    parts = marks, layouts, supports, meetings, fixtures
    return BuildingModel(building, grid, base_height, *parts, problems, concrete, holds, foundation)


def _lay_out(
    building: Building,
    grid: GridLines,
    level: Level,
    framed: Framed,
    marks: Mapping[str, ResolvedMark],
    problems: Problems,
) -> Layout:
    walls, members = WallPlacer(building, grid, level), MemberPlacer(building, grid, level, framed)
    walls.read(marks, problems)
    columns = members.columns(problems)
    panels, lintels = walls.place([column.foot for column in columns])
    beams = members.beams(panels, lintels, problems)
    bars = [*columns, *lintels, *beams, *members.braces(problems)]
    layout = Layout(level, panels, bars, is_framed=framed.is_whole)
    layout = replace(layout, members=[*bars, *place_openings(building, grid, layout, problems)])
    return replace(layout, roof=place_roof_frame(layout, grid, problems))
