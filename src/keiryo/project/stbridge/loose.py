"""Members that could not stand as the file has them, and would stop the analysis of the rest."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from keiryo.calc.text import Text
from keiryo.project.stbridge.joints import Joints
from keiryo.project.stbridge.members import StbBar
from keiryo.project.stbridge.nodes import Point
from keiryo.project.stbridge.notes import Notes

_JOINED = Text(
    "交点で分割されているブレースは、1 本の部材にまとめました。",
    "Braces that are cut where they cross are joined into whole members.",
)
_FLOATING = Text(
    "支点までつながっていない部材を除外しました。",
    "Members that are not connected to any support are left out.",
)
_DANGLING = Text(
    "一端がピンで、他端がどこにもつながっていない部材を除外しました。",
    "Members that are pinned at one end and joined to nothing at the other are left out.",
)


def with_whole_braces(
    bars: Sequence[StbBar], points: Mapping[str, Point], notes: Notes
) -> list[StbBar]:
    """A pin in the middle of a cross would have nothing to hold it out of their plane."""
    if not any(bar.is_truss for bar in bars):
        return list(bars)
    joints, whole = Joints(bars, points), {bar.id: bar for bar in bars}
    done: set[str] = set()
    for node in list(joints.ending):
        if not all(bar.is_truss for bar in joints.at(node)):
            continue
        for bar in joints.ending[node]:
            other = next(joints.onward(bar, node), None)
            if other is None or {bar.id, other.id} & done or not _are_alike(bar, other):
                continue
            joined = replace(bar, start=bar.far_end(node), end=other.far_end(node))
            whole[bar.id] = joined.doubting(*other.doubts)
            del whole[other.id]
            done |= {bar.id, other.id}
            notes.add(_JOINED, f"{other.id}→{bar.id}")
    return list(whole.values())


def _are_alike(one: StbBar, other: StbBar) -> bool:
    return (one.make, one.tension_only) == (other.make, other.tension_only)


def standing(
    bars: Sequence[StbBar], joints: Joints, supports: Collection[str], notes: Notes
) -> list[StbBar]:
    """All of them if there are no supports yet."""
    if not supports:
        return list(bars)
    reached = joints.reached_from(supports)
    kept = []
    for bar in bars:
        held = [n for n in joints.nodes_of(bar) if n in supports or len(joints.at(n)) > 1]
        if bar.id not in reached:
            notes.ask(_FLOATING, bar.id)
        elif len(held) == 1 and (bar.is_truss or bar.turns_at(held[0])):
            notes.ask(_DANGLING, bar.id)
        else:
            kept.append(bar)
    return kept
