"""A framed building as the input of the frame solver."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from keiryo.calc.units import KN
from keiryo.design.building.actions import EARTHQUAKES
from keiryo.design.building.framed.loads import MemberLoads
from keiryo.design.building.framed.sticks import Joint, Meetings, Stick
from keiryo.design.building.job import Job
from keiryo.design.building.plan import TOLERANCE
from keiryo.design.building.storeys import Mass
from keiryo.design.building.structure import Point3
from keiryo.project.blocks.building.framing import Base, Ends
from keiryo.project.blocks.frame import (
    Direction,
    Frame,
    FrameLoad,
    FrameMember,
    GridLines,
    RigidFloor,
    Support,
    SupportKind,
)
from keiryo.project.blocks.frame import Ends as MemberEnds
from keiryo.project.blocks.members import MemberDesign
from keiryo.rules.members import Role

BASE = "0"
"""The name of the level of the column bases."""

_MEMBER_KEYS = set(FrameMember.model_fields)
"""One set for all the members, of which there may be thousands."""

_ENDS = {
    (False, False): MemberEnds.RIGID,
    (True, False): MemberEnds.PINNED_FROM,
    (False, True): MemberEnds.PINNED_TO,
    (True, True): MemberEnds.PINNED,
}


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

    def frame(self, forces: Sequence[float]) -> Frame:
        """`forces` are those of the earthquake at the top of each storey."""
        job = self.job
        return Frame.model_construct(
            nodes={node.name: point for point, node in self.nodes.items()},
            supports=self._supports(),
            members=tuple(map(self._member, self.sticks)),
            rigid_floors=tuple(self._rigid_floors()),
            storeys={BASE: 0.0} | {level.id: level.top for level in job.geometry.levels},
            grid=GridLines(x=job.building.grid.x, y=job.building.grid.y),
            loads=(*self._member_loads(), *self._earthquake(forces)),
        ).standing_for(job.building.entry)

    def _member(self, stick: Stick) -> FrameMember:
        design = self.job.marks[stick.mark].design
        is_brace = stick.role is Role.BRACE
        start, end = (joint is Joint.PINNED for joint in stick.joints)
        keys = {name: getattr(design, name) for name in MemberDesign.model_fields}
        keys["role"] = self.job.marks[stick.mark].role_as(stick.role)
        return FrameMember.model_construct(
            _MEMBER_KEYS,
            **keys,
            id=stick.id,
            mark=stick.mark,
            start=self.nodes[stick.start].name,
            end=self.nodes[stick.end].name,
            angle=90.0 * stick.depth[1],
            ends=_ENDS[start, end],
            truss=is_brace,
            tension_only=is_brace and design.tension_only,
            deflection_limit=design.deflection_limit,
            carries_floor=self._is_under_a_floor(stick),
        ).standing_for(design.entry)

    def _is_under_a_floor(self, stick: Stick) -> bool:
        (x0, y0), (x1, y1) = stick.plan
        decks, centre = self.job.geometry.levels[stick.level].decks, ((x0 + x1) / 2, (y0 + y1) / 2)
        return any(not deck.roof and deck.bay.contains(centre) for deck in decks)

    def _supports(self) -> dict[str, SupportKind | Support]:
        return {
            self.nodes[stick.start].name: _support(self.job.marks[stick.mark].design.base)
            for stick in self.sticks
            if stick.joints[0] is Joint.BASE
        }

    def _rigid_floors(self) -> Iterator[RigidFloor]:
        for level, mass in zip(self.job.geometry.levels, self.masses, strict=True):
            bays = [deck.bay for deck in level.decks if deck.block.rigid]
            names = {
                node.name: None
                for point, node in self.nodes.items()
                if abs(point[2] - level.top) <= TOLERANCE and any(b.contains(point) for b in bays)
            }
            if names:
                yield RigidFloor(id=level.id, nodes=tuple(names), centre=mass.centre)

    def _member_loads(self) -> Iterator[FrameLoad]:
        for (stick, part), forces in self.loads.forces.items():
            start, end = (fraction * stick.length for fraction in part)
            for case, force in zip(self.job.actions.cases, forces, strict=True):
                if not force.any():
                    continue
                if end - start > TOLERANCE:
                    # N/mm and kN/m are the same.
                    w = tuple((force / (end - start)).tolist())
                    yield FrameLoad.model_construct(
                        case=case, member=stick.id, w=w, start=start, end=end
                    )
                else:
                    F = tuple((force / KN).tolist())
                    yield FrameLoad.model_construct(case=case, member=stick.id, F=F, at=start)

    def _earthquake(self, forces: Sequence[float]) -> Iterator[FrameLoad]:
        for level, (mass, force) in enumerate(zip(self.masses, forces, strict=True)):
            for node, weight in self.weights(level).items():
                share = force * weight / mass.weight / KN
                for case, F in zip(
                    EARTHQUAKES, ((share, 0.0, 0.0), (0.0, share, 0.0)), strict=True
                ):
                    yield FrameLoad.model_construct(case=case, node=node, F=F)


def _support(base: Base) -> SupportKind | Support:
    if base.fixity is Ends.PINNED:
        return SupportKind.PINNED
    if base.stiffness is None:
        return SupportKind.FIXED
    spring = base.stiffness
    return Support(type=SupportKind.PINNED, fix=(Direction.RZ,), krx=spring, kry=spring)
