"""Refuses walls, beams or columns that would stand in the same place, and so count twice."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from keiryo.calc.errors import KeyPath, Problems, spell
from keiryo.calc.text import Text
from keiryo.design.building.job import Job
from keiryo.design.building.plan import TOLERANCE, Point, Run
from keiryo.sections.section import Section

_CLASH = Text(
    "{storey} の {place} で、{other} と重なっています。",
    "It overlaps {other} at {place} in {storey}.",
)


@dataclass(frozen=True, slots=True)
class Footprint:
    """The centre line in plan of a wall or beam, or the centre of a column, with its width."""

    path: KeyPath
    run: Run
    width: float

    @staticmethod
    def of_column(path: KeyPath, point: Point, section: Section) -> "Footprint":
        run = Run(0, point[1], (point[0], point[0]))
        return Footprint(path, run, min(section.width, section.depth))


def refuse_clashes(job: Job, storey: str, parts: Sequence[Footprint], problems: Problems) -> None:
    """Parts may cross, and a column may stand in a wall."""
    for first, second in _neighbours(parts):
        if place := _clash(job, first, second):
            message = _CLASH.format(storey=storey, place=place, other=spell(first.path))
            problems.add(message, *second.path)


def _neighbours(parts: Sequence[Footprint]) -> Iterator[tuple[Footprint, Footprint]]:
    """Pairs on nearly the same line, each in the order entered."""
    widest = max((part.width for part in parts), default=0.0)
    order = sorted(
        range(len(parts)), key=lambda index: (parts[index].run.axis, parts[index].run.at)
    )
    near: list[int] = []
    for index in order:
        near = [other for other in near if abs(parts[other].run.at - parts[index].run.at) < widest]
        yield from ((parts[min(other, index)], parts[max(other, index)]) for other in near)
        near.append(index)


def _clash(job: Job, first: Footprint, second: Footprint) -> str | None:
    """Where, if they do."""
    grid, apart = job.geometry.grid, (first.width + second.width) / 2 - TOLERANCE
    if first.run.length or second.run.length:
        shared = first.run.shared_with(second.run, apart)
        return grid.run_name(first.run.part(shared)) if shared else None
    offsets = (abs(a - b) for a, b in zip(first.run.centre, second.run.centre, strict=True))
    return grid.point_name(first.run.centre) if max(offsets) <= apart else None
