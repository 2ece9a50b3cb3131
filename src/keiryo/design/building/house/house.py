"""A steel house, analysed for every load case."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from keiryo.analysis.loads.earthquake import StoreyShears
from keiryo.calc.check import Check
from keiryo.calc.clause import Clause
from keiryo.calc.notice import Notice
from keiryo.calc.text import Text
from keiryo.design.building.actions import EARTHQUAKES
from keiryo.design.building.connections.collect import Connections
from keiryo.design.building.house.carried import StoreyLoads
from keiryo.design.building.house.fixings import Fixings
from keiryo.design.building.house.heads import Heads
from keiryo.design.building.house.joints import add_ends, add_tracks
from keiryo.design.building.house.lateral import lumped_masses, shear_heights, storey_loads
from keiryo.design.building.house.layout import Layout, Panel
from keiryo.design.building.house.members import check_house_members, span_deflections
from keiryo.design.building.house.planner import lay_out_house
from keiryo.design.building.house.questions import wall_questions
from keiryo.design.building.house.shear import StoreyShear
from keiryo.design.building.house.takedown import take_down
from keiryo.design.building.job import Job
from keiryo.design.building.plan import Point
from keiryo.design.building.simple_beam import Vector
from keiryo.design.building.storeys import Mass, Sway
from keiryo.design.building.strips import Strip
from keiryo.design.building.structure import Bar, Plate, PlateKind, Point3, Strength
from keiryo.rules.loads.combinations import Combination
from keiryo.rules.members import Role
from keiryo.rules.shear_walls import OVERTURNING, SHARING, STUD_WALLS

_TOO_SHORT = Text(
    "長さが `least_length` に満たないため、耐力壁として数えていません。",
    "The panel is shorter than `least_length`, so it resists no shear.",
)


@dataclass(frozen=True, eq=False)
class House:
    job: Job
    layouts: Sequence[Layout]
    masses: Sequence[Mass]
    earthquake: StoreyShears
    shears: Sequence[StoreyShear]
    wall_shears: Mapping[Panel, Vector]
    """The design shear of each shear wall, by load case."""
    loads: Sequence[StoreyLoads]
    heads: Heads
    longest_cantilever: float = 0.0
    readings: Sequence[Clause] = (SHARING, OVERTURNING, STUD_WALLS)

    @cached_property
    def sways(self) -> list[tuple[Sway, Sway]]:
        cases = self.job.actions.cases
        return [(storey.sway(0, cases), storey.sway(1, cases)) for storey in self.shears]

    @cached_property
    def column_spacing(self) -> float:
        return max((s.run.length for layout in self.layouts for s in layout.spans), default=0.0)

    @cached_property
    def bars(self) -> list[Bar]:
        return [bar for storey in self.loads for bar in _bars(storey)]

    @cached_property
    def plates(self) -> list[Plate]:
        return [_plate(panel) for layout in self.layouts for panel in layout.panels]

    @property
    def notices(self) -> list[Notice]:
        panels = [panel for layout in self.layouts for panel in layout.panels]
        short = tuple(p.id for p in panels if p.type.allowable_shear and not p.resists_shear)
        return [Notice(_TOO_SHORT, short)] if short else []

    @property
    def questions(self) -> list[Check]:
        return [*self.heads.checks(), *wall_questions(self.job, self.layouts)]

    def bearers(self, level: int) -> list[tuple[Point, Point]]:
        return [piece.run.ends for piece in self.layouts[level].pieces]

    def wall_strips(self) -> list[Strip]:
        return []

    def strength(self, combinations: Sequence[Combination]) -> Strength:
        job = self.job.under(combinations)
        walls = {
            loads.layout.level.id: [
                *shear.check(job),
                *Fixings(job, loads, self.wall_shears).checks(),
            ]
            for shear, loads in zip(self.shears, self.loads, strict=True)
        }
        members = check_house_members(job, self.loads, self.heads)
        connections = Connections(job.context, job.marks, job.route)
        add_tracks(job, self.wall_shears, connections)
        add_ends(job, self.loads, connections)
        deflections = list(span_deflections(job, self.loads))
        return Strength.of(members, connections, walls=walls, deflections=deflections)

    def with_cases(
        self, shears: Mapping[str, Vector], combinations: Sequence[Combination]
    ) -> "House":
        """With further load cases, each given as the shear of every wall."""
        job = replace(self.job, actions=self.job.actions.with_cases(list(shears)))
        job = job.under([*job.actions.combinations, *combinations])
        by_wall = zip(self.wall_shears.items(), np.transpose(list(shears.values())), strict=True)
        wall_shears = {wall: np.append(own, added) for (wall, own), added in by_wall}
        more = ((0, len(shears)), (0, 0))
        quake = job.actions.cases.index(EARTHQUAKES[0])
        storeys = [
            replace(
                storey,
                loads=np.pad(storey.loads, more),
                heights=np.append(storey.heights, [storey.heights[quake]] * len(shears)),
            )
            for storey in self.shears
        ]
        loads = take_down(job, storeys, wall_shears)
        return replace(self, job=job, shears=storeys, wall_shears=wall_shears, loads=loads)


def analyse_house(job: Job) -> House:
    layouts = lay_out_house(job)
    masses = lumped_masses(job, layouts)
    earthquake = job.earthquake([mass.weight for mass in masses])
    loads = storey_loads(job, masses, earthquake.forces.tolist())
    heights = shear_heights(job, layouts, masses, earthquake.forces.tolist(), loads)
    shears = [
        StoreyShear(layout, Mass.of(masses[index:]).centre, loads[index], heights[index])
        for index, layout in enumerate(layouts)
    ]
    wall_shears = {
        wall: shear
        for storey in shears
        for wall, shear in zip(storey.walls, storey.design_shears, strict=True)
    }
    vertical = take_down(job, shears, wall_shears)
    return House(
        job, layouts, masses, earthquake, shears, wall_shears, vertical, Heads(job, layouts)
    )


def _bars(storey: StoreyLoads) -> Iterator[Bar]:
    level = storey.layout.level
    for post in storey.posts:
        holder = post.holder
        across: Point3 = (0, 1, 0) if post.axis == 0 else (1, 0, 0)
        role = Role.STUD if isinstance(holder, Panel) else Role.COLUMN
        ends = (*post.point, level.bottom), (*post.point, level.bottom + storey.height(post))
        yield Bar(post.id, post.mark, role, level.index, *ends, across)
    for span in storey.layout.spans:
        start, end = ((x, y, level.head((x, y), span.run)) for x, y in span.run.ends)
        yield Bar(span.id, span.mark, Role.BEAM, level.index, start, end, (0, 0, 1))


def _plate(panel: Panel) -> Plate:
    level, run = panel.level, panel.run
    feet = [(x, y, level.bottom) for x, y in run.ends]
    top = dict.fromkeys((x, y, z) for (x, y), z in reversed(level.profile(run)))
    kind = PlateKind.SHEAR_WALL if panel.resists_shear else PlateKind.BEARING_WALL
    return Plate(panel.id, kind, level.index, (*feet, *top), panel.type_name)
