"""The marks of a project, each of which takes one section, and how to write a choice back."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, TypeAlias, TypeVar

from pydantic import BaseModel

from keiryo.calc.errors import KeyPath
from keiryo.calc.text import Text
from keiryo.project.blocks.building.model import Building
from keiryo.project.blocks.members import MemberDesign
from keiryo.project.blocks.trusses import PARTS, RoofTrusses
from keiryo.project.load import Source
from keiryo.project.model import Project

Changes: TypeAlias = Mapping[KeyPath, str | float]
T = TypeVar("T")

KEPT = Text("指定により変更しません。", "Kept, as asked.")


@dataclass(frozen=True, slots=True, eq=False)
class Mark:
    """A member without a mark is a mark of its own, named by its id."""

    name: str
    paths: tuple[KeyPath, ...]
    """Of the entries that name its section."""
    designs: tuple[MemberDesign, ...]
    keeps_thickness: bool = False
    """A joint, or a tested wall or deck, was given for its present plate: it gets no thinner."""
    keeps_depth: bool = False
    """A joint that carries moment was laid out in its present depth."""

    @property
    def block(self) -> str:
        return str(self.paths[0][0])

    @property
    def design(self) -> MemberDesign:
        return self.designs[0]

    @property
    def has_joints(self) -> bool:
        """Whether the input holds joints that were drawn for its present section."""
        is_fixed = any(getattr(design, "fixing", None) for design in self.designs)
        return is_fixed or self.block in ("building", "trusses")

    def changes(self, value: str, key: str = "section") -> dict[KeyPath, str]:
        pairs = zip(self.paths, self.designs, strict=True)
        return {(*path, key): value for path, design in pairs if getattr(design, key) != value}


def find_marks(project: Project) -> list[Mark]:
    """A frame's members that are known only by their properties have no section to choose."""
    frame = project.frame
    framed = enumerate(frame.members) if frame else ()
    return [
        *_of_building(project),
        *_grouped(("members",), enumerate(project.members)),
        *_grouped(("purlins",), enumerate(project.purlins)),
        *_of_trusses(project),
        *_grouped(
            ("frame", "members"),
            (
                (i, member)
                for i, member in framed
                if frame and member.section not in frame.properties
            ),
        ),
    ]


def founded_blocks(project: Project) -> list[str]:
    """Those that have a foundation to size."""
    is_founded = bool(project.building and project.building.foundation)
    return ["building"] * is_founded + ["footings"] * bool(project.footings)


def _grouped(path: KeyPath, members: Iterable[tuple[int, Any]]) -> Iterator[Mark]:
    groups: dict[str, dict[KeyPath, MemberDesign]] = {}
    for index, member in members:
        groups.setdefault(member.mark or member.id, {})[(*path, index)] = member
    return (Mark(name, tuple(group), tuple(group.values())) for name, group in groups.items())


def _of_trusses(project: Project) -> Iterator[Mark]:
    for index, truss in enumerate(project.trusses):
        for part in PARTS:
            if design := getattr(truss, part):
                entries, is_tied = (("trusses", index, part),), part != "web" and truss.tie_down
                yield Mark(f"{truss.id}/{part}", entries, (design,), keeps_thickness=bool(is_tied))


def _of_building(project: Project) -> Iterator[Mark]:
    if (building := project.building) is None:
        return
    rated = set(_under_rated_strengths(building))
    for name, design in building.marks.items():
        joints = [c for c in (design.connection, design.splice) if c and (c.joint or c.rating)]
        yield Mark(
            name,
            (("building", "marks", name),),
            (design,),
            keeps_thickness=bool(joints or design.base.rating) or name in rated,
            keeps_depth=any(c.lever or (c.rating and c.rating.moment) for c in joints),
        )


def _under_rated_strengths(building: Building) -> Iterator[str | None]:
    """The marks that a tested wall, deck or piece of hardware is screwed to, or bears on."""
    for wall in building.wall_types.values():
        if any((wall.allowable_shear, wall.stud_tension, wall.track, wall.hold_down, wall.bearing)):
            yield from (wall.stud, wall.end_stud, wall.gable_stud, wall.top_track)
    for deck in (*building.floors, *building.roofs):
        if deck.diaphragm and deck.framing:
            yield deck.framing.mark
    for roof in building.roofs:
        if isinstance(common := roof.trusses, RoofTrusses):
            every = [common.varied(variant) for variant in (None, common.girder, common.jack)]
            if any(own.tie_down or own.hanger for own in every):
                yield from (mark for own in every for mark in (own.top, own.bottom))
            elif roof.diaphragm:
                yield from (own.top for own in every)


def changed(source: Source, changes: Changes) -> Source:
    """The same project with new values, which are taken to be valid."""
    if not changes:
        return source
    project, data = with_values(source.project, changes), with_values(source.data, changes)
    return replace(source, project=project, data=data)


def with_values(value: T, changes: Mapping[KeyPath, Any]) -> T:
    """A copy that shares whatever is not changed."""
    inside: dict[Any, dict[KeyPath, Any]] = {}
    for (first, *rest), new in changes.items():
        inside.setdefault(first, {})[tuple(rest)] = new
    holder: Any = value
    get = holder.__getattribute__ if isinstance(holder, BaseModel) else holder.__getitem__
    updates = {
        key: own[()] if () in own else with_values(get(key), own) for key, own in inside.items()
    }
    made: Any
    if isinstance(holder, BaseModel):
        made = holder.model_copy(update=updates)
    elif isinstance(holder, Mapping):
        made = {**holder, **updates}
    else:
        made = type(holder)(updates.get(index, item) for index, item in enumerate(holder))
    return made  # type: ignore[no-any-return]
