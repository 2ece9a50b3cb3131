"""What holds the columns and the frame of a building with stud walls to its floors."""

from collections.abc import Iterator

from keiryo.analysis.building import LoadPath
from keiryo.calc.check import Check, locate, unchecked
from keiryo.calc.text import Text, join
from keiryo.model import Bar, Layout, Plan, Point
from keiryo.rules import mixed
from keiryo.rules.loads.cases import AXES
from keiryo.rules.members import Role

_FREE_HEAD = Text(
    "柱頭に床・屋根がなく、{axes} 方向に倒れます。その方向のはりで床・屋根につなぐか、筋かいまたは "
    "`ends: rigid` で骨組としてください。",
    "No floor or roof lies at its head, so it can fall along {axes}. Tie it to one with a beam "
    "that way, or make it a frame with braces or `ends: rigid`.",
)


def links_to_floors(path: LoadPath) -> Iterator[Check]:
    for layout in path.model.layouts:
        yield from _free_heads(layout)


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
