"""Which walls and members are cantilevers, or rest on cantilevers."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from keiryo.calc.grouping import grouped
from keiryo.model import TOLERANCE, Bar, Bearer, BuildingModel, EndJoint, Panel, Point, Point3
from keiryo.rules.members import Role


class Root(NamedTuple):
    """The line past which something projects, along `axis` in that `sense`."""

    level: int
    axis: int
    sense: int
    at: float


Roots: TypeAlias = frozenset[Root]
"""Those of every cantilever that a place rests on."""
HELD: Roots = frozenset()


class Cantilevers:
    def __init__(self, model: BuildingModel) -> None:
        self._model = model
        self._nodes: dict[Bar, list[Point3]] = {bar: [] for bar in model.frame}
        for node, bars in model.meetings.items():
            for bar in bars:
                self._nodes[bar].append(node)
        for hold in model.holds:
            self._nodes[hold.bar].append(hold.point)
        self._of_nodes = _roots_of_nodes(model, self._nodes)
        self.roots = HELD.union(*self._of_nodes.values(), *map(_roots_of, model.supports.ends))
        """All that there are."""

    def under(self, part: Bearer, point: Point) -> Roots:
        """The cantilevers that `part` is, or rests on, at that point of it."""
        if not self.roots:
            return HELD
        if isinstance(part, Panel):
            below = self._model.layouts[part.level.index - 1] if part.level.index else None
            holders = below.lines.at(point, part.segment.axis) if below else ()
            return HELD.union(*(self.under(holder, point) for holder in holders))
        if part.joints:
            nodes = self._beside(part, point) if part.role is Role.BEAM else part.corners
            return HELD.union(*(self._of_nodes.get(node, HELD) for node in nodes))
        supports = self._model.supports
        if part.is_upright:
            return self.under(supports.feet[part], part.foot) if part in supports.feet else HELD
        passed = (root for root in _roots_of(part) if root.sense * (point[root.axis] - root.at) > 0)
        seats = zip(supports.ends[part], part.seats, strict=True)
        return HELD.union(passed, *(self.under(holder, seat) for holder, seat in seats))

    def _beside(self, beam: Bar, point: Point) -> tuple[Point3, Point3]:
        """The nodes of a frame's beam on both sides of a point."""
        axis = beam.segment.axis
        nodes = sorted(self._nodes[beam], key=lambda node: node[axis])
        before = [node for node in nodes if node[axis] <= point[axis]]
        after = [node for node in nodes if node[axis] >= point[axis]]
        return (before or nodes[:1])[-1], (after or nodes[-1:])[0]


def _roots_of(beam: Bar) -> Iterator[Root]:
    """Of one that bears simply. The tail of a hip rafter projects with its eaves."""
    axis = beam.segment.axis
    for sense, end, seat in zip((-1, 1), beam.line, beam.seats, strict=True):
        if end != seat and not beam.is_skew:
            yield Root(beam.level.index, axis, sense, seat[axis])


@dataclass(frozen=True, eq=False)
class _Run:
    """Beams in line with no pin between them, and their nodes in order."""

    beams: Sequence[Bar]
    nodes: Sequence[Point3]

    def spanned(self, known: dict[Point3, Roots]) -> Iterator[tuple[Point3, Roots]]:
        """A node between two that are carried rests on what they rest on."""
        last, between = None, []
        for node in self.nodes:
            if node not in known:
                between.append(node)
                continue
            if last is not None:
                yield from ((each, known[last] | known[node]) for each in between)
            last, between = node, []

    def projecting(self, known: dict[Point3, Roots], pins: bool) -> Iterator[tuple[Point3, Roots]]:
        """The nodes past the last that is carried; past a pin only if `pins`."""
        axis, level = self.beams[0].segment.axis, self.beams[0].level.index
        for sense, back in ((1, self.beams[0]), (-1, self.beams[-1])):
            nodes = self.nodes[::sense]
            carried = [index for index, node in enumerate(nodes) if node in known]
            if not carried:
                return
            root = nodes[carried[-1]]
            if pins or back.joint_at(root) is not EndJoint.PINNED:
                roots = known[root] | {Root(level, axis, sense, root[axis])}
                yield from ((node, roots) for node in nodes[carried[-1] + 1 :])


def _roots_of_nodes(model: BuildingModel, nodes: dict[Bar, list[Point3]]) -> dict[Point3, Roots]:
    """From the ground up. What can span between supports does so before anything cantilevers."""
    columns = [bar for bar in model.frame if bar.role is Role.COLUMN]
    known = {bar.start: HELD for bar in columns if bar.is_on_base}
    known |= {hold.point: HELD for hold in model.holds}
    runs = list(_runs(model, nodes))
    while True:
        runs = [run for run in runs if not all(node in known for node in run.nodes)]
        standing = (bar for bar in columns if bar.start in known)
        found = (
            [(n, known[bar.start]) for bar in standing for n in nodes[bar] if n not in known]
            or [each for run in runs for each in run.spanned(known)]
            or _lowest_cantilevers(runs, known)
        )
        if not found:
            return known
        for node, roots in found:
            known[node] = known.get(node, HELD) | roots


def _lowest_cantilevers(
    runs: Sequence[_Run], known: dict[Point3, Roots]
) -> list[tuple[Point3, Roots]]:
    """Of one level, since those above may stand on them.

    A pinned beam projects only if nothing else carries its tip, as when it is on a strut or a tie.
    """
    for _, own in sorted(grouped(runs, lambda run: run.beams[0].level.index).items()):
        for pins in (False, True):
            if found := [each for run in own for each in run.projecting(known, pins)]:
                return found
    return []


def _runs(model: BuildingModel, nodes: dict[Bar, list[Point3]]) -> Iterator[_Run]:
    beams = (bar for bar in model.frame if bar.role is Role.BEAM)
    for (_, (axis, _)), own in grouped(beams, lambda b: (b.level.index, b.segment.line)).items():
        runs: list[list[Bar]] = []
        for beam in sorted(own, key=lambda bar: bar.segment.extent):
            if runs and _runs_on(runs[-1][-1], beam):
                runs[-1].append(beam)
            else:
                runs.append([beam])
        for run in runs:
            met = {node for beam in run for node in nodes[beam]}
            yield _Run(run, sorted(met, key=lambda node: (node[axis], node[2])))


def _runs_on(first: Bar, second: Bar) -> bool:
    meet = all(abs(a - b) <= TOLERANCE for a, b in zip(first.end, second.start, strict=True))
    return meet and not (first.pinned[1] or second.pinned[0])
