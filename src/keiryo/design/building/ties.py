"""What holds the columns and the frame of a building with stud walls to its floors."""

from collections.abc import Iterator

import numpy as np

from keiryo.analysis.building import LoadPath
from keiryo.analysis.frame import Analysis
from keiryo.calc.check import Check, locate, unchecked
from keiryo.calc.text import Text, join
from keiryo.calc.units import KN
from keiryo.model import TOLERANCE, Bar, Layout, Plan, Point
from keiryo.rules import mixed
from keiryo.rules.loads.cases import AXES
from keiryo.rules.members import Role

_TIED = Text(
    "骨組の 1 節点と床・屋根の間の水平力は最大 {force:.1f} kN。",
    "Up to {force:.1f} kN passes between a floor or roof and one joint of the frame. ",
)
_FREE_HEAD = Text(
    "柱頭に床・屋根がなく、{axes} 方向に倒れます。その方向のはりで床・屋根につなぐか、筋かいまたは "
    "`ends: rigid` で骨組としてください。",
    "No floor or roof lies at its head, so it can fall along {axes}. Tie it to one with a beam "
    "that way, or make it a frame with braces or `ends: rigid`.",
)


def links_to_floors(path: LoadPath, analysis: Analysis | None) -> Iterator[Check]:
    """`analysis` is that under which the frame is checked."""
    if analysis and path.model.is_mixed:
        check = path.declarations.elsewhere(mixed.FRAME_TIES, "frame_ties")
        check.note = _TIED.format(force=greatest_tie(analysis) / KN) + check.note
        yield check
    for layout in path.model.layouts:
        yield from _free_heads(layout)


def greatest_tie(analysis: Analysis) -> float:
    """What a rigid floor puts on one joint of the frame, in any combination.

    A beam that lies in such a floor is not strained along it, so no member's check has this.
    """
    response, ends = analysis.response, analysis.structure.ends
    on_nodes = np.tensordot(response.factors, analysis.solution.loads.nodal, 1)
    np.add.at(on_nodes.swapaxes(0, 1), ends, np.moveaxis(analysis.nodal_forces(response), 0, 2))
    joints = np.unique(ends)
    above = joints[analysis.structure.xyz[joints, 2] > TOLERANCE]
    return float(np.linalg.norm(on_nodes[:, above, :2], axis=2).max())


def _free_heads(layout: Layout) -> Iterator[Check]:
    """A column that bears simply is in no solve that would find it a mechanism."""
    simple = [bar for bar in layout.members if bar.role is Role.COLUMN and not bar.joints]
    decked = Plan.union(deck.outline for deck in layout.level.decks if simple)
    for column in simple:
        if free := [AXES[axis] for axis in (0, 1) if not _is_tied(layout, decked, column, axis)]:
            check = unchecked(column.id, mixed.COLUMN_HEAD, _FREE_HEAD.format(axes=join(free)))
            yield from locate([check], column.entry)


def _is_tied(layout: Layout, decked: Plan, column: Bar, axis: int) -> bool:
    """Whether a row of beams along the axis leads from it to a deck, a wall or the frame."""
    reached: list[Point] = [column.foot]
    for point in reached:
        other = layout.columns.get(point)
        if decked.contains(point) or layout.panels_at(point) or (other and other.joints):
            return True
        for beam in layout.lines.at(point, axis):
            reached += (end for end in beam.segment.ends if end not in reached)
    return False
