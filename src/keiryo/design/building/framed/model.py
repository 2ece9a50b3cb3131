"""A framed building as the input of the frame solver."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from keiryo.analysis.frame import (
    FIXED_BASE,
    PINNED,
    PINNED_BASE,
    RIGID,
    Diaphragm,
    Framework,
    LoadSet,
    Member3D,
    NodalSupport,
    Structure,
)
from keiryo.design.building.actions import EARTHQUAKES
from keiryo.design.building.framed.loads import MemberLoads
from keiryo.design.building.framed.sticks import Joint, Meetings, Stick
from keiryo.design.building.job import Job
from keiryo.design.building.plan import TOLERANCE
from keiryo.design.building.storeys import Mass
from keiryo.design.building.structure import Point3
from keiryo.project.blocks.building.framing import Base, Ends
from keiryo.project.blocks.frame import Direction, GridLines
from keiryo.rules.loads.cases import parse_case
from keiryo.rules.members import Role

BASE = "0"
"""The name of the level of the column bases."""


@dataclass(frozen=True, slots=True)
class Node:
    name: str
    level: int
    """The storey on top of which it lies; -1 on the foundation."""


@dataclass(frozen=True, eq=False)
class Model:
    job: Job
    sticks: Sequence[Stick]
    meetings: Meetings
    loads: MemberLoads

    @cached_property
    def nodes(self) -> Mapping[Point3, Node]:
        """Points that differ only by round-off are one node."""
        geometry = self.job.geometry
        by_place: dict[tuple[int, ...], Node] = {}
        nodes, names = {}, set()
        for stick in self.sticks:
            for point, level in (
                (stick.start, stick.level - stick.in_wall),
                (stick.end, stick.level),
            ):
                top = geometry.levels[level].id if level >= 0 else BASE
                name = f"{geometry.grid.point_name(point[:2])}/{top}"
                place = tuple(round(value / TOLERANCE) for value in point)
                if place not in by_place and name in names:
                    name += f"/{point[2]:.0f}"
                names.add(name)
                nodes[point] = by_place.setdefault(place, Node(name, level))
        return nodes

    def weights(self, level: int) -> dict[str, float]:
        """What the earthquake shakes at each node of a level."""
        found: dict[str, float] = {}
        for point, parts in self.loads.weights.items():
            if (node := self.nodes[point]).level == level:
                found[node.name] = found.get(node.name, 0) + sum(parts.values())
        return found

    @cached_property
    def masses(self) -> list[Mass]:
        weights = self.loads.weights.items()
        return [
            Mass.of(
                Mass(parts, p[:2]) for p, parts in weights if self.nodes[p].level == level.index
            )
            for level in self.job.geometry.levels
        ]

    def framework(self) -> Framework:
        job = self.job
        return Framework(
            nodes={node.name: point for point, node in self.nodes.items()},
            supports=self._supports(),
            members=list(map(self._member, self.sticks)),
            rigid_floors=list(self._rigid_floors()),
            storeys={BASE: 0.0} | {level.id: level.top for level in job.geometry.levels},
            grid=GridLines(x=job.building.grid.x, y=job.building.grid.y),
            entry=job.building.entry,
        )

    def load_set(self, structure: Structure, forces: Sequence[float]) -> LoadSet:
        """`forces` are those of the earthquake at the top of each storey."""
        actions = self.job.actions
        loads = LoadSet(structure, [parse_case(case) or case for case in actions.cases])
        loads.own_weight(actions.unit("G"))
        for (stick, part), force in self.loads.forces.items():
            start, end = (fraction * stick.length for fraction in part)
            if end - start > TOLERANCE:
                loads.line(stick.id, force / (end - start), start=start, end=end)
            else:
                loads.point(stick.id, start, force)
        shaking = np.zeros((len(actions.cases), 6))
        shaking[:, :2] = np.transpose([actions.unit(case) for case in EARTHQUAKES])
        for level, (mass, shear) in enumerate(zip(self.masses, forces, strict=True)):
            for node, weight in self.weights(level).items():
                loads.node(node, shaking * shear * weight / mass.weight)
        return loads

    def _member(self, stick: Stick) -> Member3D:
        mark, is_brace = self.job.marks[stick.mark], stick.role is Role.BRACE
        start, end = (PINNED if joint is Joint.PINNED else RIGID for joint in stick.joints)
        return Member3D(
            stick.id,
            self.nodes[stick.start].name,
            self.nodes[stick.end].name,
            mark.design,
            mark.role_as(stick.role),
            mark=stick.mark,
            angle=90.0 * stick.depth[1],
            releases=(start, end),
            is_truss=is_brace,
            tension_only=is_brace and mark.design.tension_only,
            deflection_limit=mark.design.deflection_limit,
            carries_floor=self._is_under_a_floor(stick),
            path=stick.path,
        )

    def _is_under_a_floor(self, stick: Stick) -> bool:
        (x0, y0), (x1, y1) = stick.plan
        decks, centre = self.job.geometry.levels[stick.level].decks, ((x0 + x1) / 2, (y0 + y1) / 2)
        return any(not deck.roof and deck.bay.contains(centre) for deck in decks)

    def _supports(self) -> dict[str, NodalSupport]:
        return {
            self.nodes[stick.start].name: _support(self.job.marks[stick.mark].design.base)
            for stick in self.sticks
            if stick.joints[0] is Joint.BASE
        }

    def _rigid_floors(self) -> Iterator[Diaphragm]:
        for level, mass in zip(self.job.geometry.levels, self.masses, strict=True):
            bays = [deck.bay for deck in level.decks if deck.block.rigid]
            names = {
                node.name: None
                for point, node in self.nodes.items()
                if abs(point[2] - level.top) <= TOLERANCE and any(b.contains(point) for b in bays)
            }
            if names:
                yield Diaphragm(id=level.id, nodes=tuple(names), centre=mass.centre)


def _support(base: Base) -> NodalSupport:
    if base.fixity is Ends.PINNED:
        return PINNED_BASE
    if base.stiffness is None:
        return FIXED_BASE
    spring = 1e6 * base.stiffness
    return NodalSupport(PINNED_BASE.held | {Direction.RZ}, (0, 0, 0, spring, spring, 0))
