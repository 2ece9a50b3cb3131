"""The force diagrams of a frame: which views tell most in each case, and their drawing."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from keiryo.analysis.frame import Diagrams
from keiryo.calc.grouping import grouped
from keiryo.frame.along import turning_points
from keiryo.frame.model import MX, MY, QX, Floats, N, Q
from keiryo.report.figures.drawing import Drawing
from keiryo.report.figures.frame.views import Canvas, View, shape_of
from keiryo.report.figures.style import BLUE, PALE_BLUE, Pen

_DEPTH = 5.0
"""mm on paper for the greatest moment of a case."""
_LEAST = 0.005
"""kN or kN·m: less would print as zero."""
_NEGLIGIBLE = 0.02
"""Of the greatest such force in a case. Less is not written."""
_TELLING = 0.2
"""Of a mark's greatest force in any case. Less does not call for a view."""
_OUTLINE = Pen(BLUE, 0.18)


class _Kind(NamedTuple):
    """One force of one mark."""

    mark: str | None
    force: int
    """N, or Q of a wall; or MX or MY, since a column's two moments are seen in two views."""


class _Member(NamedTuple):
    """Its forces in the plane of a view, in kN·m and kN. A positive moment is drawn right."""

    points: Floats
    moments: Floats
    shear: float
    axial: float
    peak: tuple[float, float] | None
    """The share of its length at which the moment peaks between the ends, and that moment."""


def force_diagrams(
    diagrams: Diagrams, views: Sequence[View]
) -> Iterator[tuple[int, list[View], Drawing]]:
    """Each with its state, and all the views that have those very forces."""
    structure = diagrams.analysis.structure
    shapes = [shape_of(structure, view) for view in views]
    sizes = [_sizes(diagrams, view) for view in views]
    for state in range(len(diagrams.response)):
        chosen = _chosen(sizes, shapes, state)
        for alike, drawing in _in_state(diagrams, state, views, shapes, chosen):
            yield state, alike, drawing


def _in_state(
    diagrams: Diagrams,
    state: int,
    views: Sequence[View],
    shapes: Sequence[Hashable],
    chosen: set[int],
) -> Iterator[tuple[list[View], Drawing]]:
    wanted = {shapes[index] for index in chosen}
    alike = [index for index, shape in enumerate(shapes) if shape in wanted]
    members = {index: _members(diagrams, state, views[index]) for index in alike}
    shears = {i: diagrams.response.wall_shears[state, views[i].walls] / 1e3 for i in alike}
    most = _greatest([member for index in chosen for member in members[index]])
    for twins in grouped(alike, lambda i: (shapes[i], _as_written(members[i], shears[i]))).values():
        if not chosen.isdisjoint(twins):
            first = twins[0]
            canvas = Canvas(diagrams.analysis.structure, views[first])
            yield [views[i] for i in twins], _drawn(canvas, members[first], shears[first], most)


def _sizes(diagrams: Diagrams, view: View) -> dict[_Kind, Floats]:
    """By state: the greatest moment, axial force or wall shear of each mark, in kN and m."""
    structure, frame = diagrams.analysis.structure, diagrams.analysis.structure.framework
    least, most = (each[:, view.members] for each in diagrams.extremes)
    sizes = np.maximum(-least, most)
    normal = np.array([0.0, 0.0, 1.0]) if view.is_plan else np.cross(*view.basis)
    shares = np.abs(structure.axes[view.members, :2] @ normal)
    about = [MY, MX] if view.is_plan else [MX, MY]
    moments = (sizes[..., about] * shares).sum(axis=2)
    kinds: list[tuple[_Kind, Floats]] = []
    for column, member in enumerate(frame.members[index] for index in view.members):
        mark = member.mark or member.design.section
        kinds.append((_Kind(mark, about[shares[column].argmax()]), moments[:, column] / 1e6))
        kinds.append((_Kind(mark, N), sizes[:, column, N] / 1e3))
    shears = np.abs(diagrams.response.wall_shears) / 1e3
    kinds += [(_Kind(frame.walls[index].mark, Q), shears[:, index]) for index in view.walls]
    by_kind = grouped(kinds, lambda pair: pair[0])
    return {kind: np.max([size for _, size in own], axis=0) for kind, own in by_kind.items()}


def _chosen(
    sizes: Sequence[Mapping[_Kind, Floats]], shapes: Sequence[Hashable], state: int
) -> set[int]:
    """Few views that hold every force that tells; in the first state, each shape that bends too."""
    totals = [sum(float(size[state]) for size in own.values()) for own in sizes]
    least = max(_LEAST, _NEGLIGIBLE * max(size[state] for own in sizes for size in own.values()))
    holders = []
    for kind in dict.fromkeys(kind for own in sizes for kind in own):
        own = {index: each[kind] for index, each in enumerate(sizes) if kind in each}
        if max(s[state] for s in own.values()) >= max(least, _TELLING * np.max(list(own.values()))):
            holders.append(_greatest_of({index: size[state] for index, size in own.items()}))
    if state == 0:
        bent = [any(s[0] >= least for kind, s in own.items() if kind.force != N) for own in sizes]
        alike = grouped(np.flatnonzero(bent).tolist(), shapes.__getitem__).values()
        holders += (_greatest_of({index: totals[index] for index in own}) for own in alike)
    if not holders and max(totals) >= _LEAST:
        holders.append(_greatest_of(dict(enumerate(totals))))
    chosen: set[int] = set()
    for candidates in sorted(holders, key=len):
        if chosen.isdisjoint(candidates):
            chosen.add(max(candidates, key=lambda index: round(totals[index], 3)))
    return chosen


def _greatest_of(sizes: Mapping[int, float]) -> list[int]:
    """All that are as good as the greatest."""
    return [index for index, size in sizes.items() if size > 0.995 * max(sizes.values())]


def _as_written(members: Sequence[_Member], shears: Floats) -> Hashable:
    values = [(*m.moments[[0, -1]], m.shear, m.axial, (m.peak or (0, 0))[1]) for m in members]
    return tuple(np.append(values, shears).round(2).tolist())


def _greatest(members: Sequence[_Member]) -> tuple[float, float]:
    """The moment, and the shear or axial force."""
    moments = (float(np.abs(member.moments).max()) for member in members)
    forces = (max(member.shear, abs(member.axial)) for member in members)
    return max(moments, default=0.0), max(forces, default=0.0)


def _drawn(
    canvas: Canvas, members: Sequence[_Member], shears: Floats, most: tuple[float, float]
) -> Drawing:
    """Moments on the tension side; the mark, (shear) and axial force beside each member."""
    frame, view = canvas.structure.framework, canvas.view
    reach = _DEPTH / canvas.scale / max(most[0], 10 * _LEAST)
    least_moment, least_force = (max(_LEAST, _NEGLIGIBLE * each) for each in most)
    rights = canvas.directions @ np.array([[0.0, -1.0], [1.0, 0.0]])
    for member, right in zip(members, rights, strict=True):
        if np.abs(member.moments).max() >= least_moment:
            curve = member.points + reach * member.moments[:, None] * right
            outline = np.vstack([member.points[0], curve, member.points[-1]])
            canvas.drawing.polygon(outline, _OUTLINE, PALE_BLUE, opacity=0.6)
    canvas.frame()
    for index, member in enumerate(members):
        shear = f"({_number(member.shear)})" * (member.shear >= least_force)
        axial = _number(member.axial) + "CT"[member.axial < 0]
        values = [shear, axial * (abs(member.axial) >= least_force)]
        if any(values) or np.abs(member.moments).max() >= least_moment:
            given = frame.members[view.members[index]]
            mean = float(member.moments.mean())
            clear = np.sign(mean) * (abs(mean) >= least_moment)
            canvas.letter_member(index, given.mark or given.id, *filter(None, values), side=clear)
    for index, (wall, shear_force) in enumerate(zip(view.walls, shears, strict=True)):
        name = frame.walls[wall].mark or frame.walls[wall].id
        canvas.letter_wall(
            index, name, *[f"({_number(shear_force)})"] * bool(abs(shear_force) >= _LEAST)
        )
    for moment, index, share in _moments(canvas, members, least_moment):
        start, end = canvas.ends[index]
        at = start + share * (end - start) + reach * moment * rights[index]
        inward = ((share == 0) - (share == 1)) * canvas.directions[index]
        way = np.sign(moment) * rights[index] + 0.6 * inward
        canvas.drawing.label(at, _number(moment), toward=way, colour=BLUE)
    canvas.axes()
    return canvas.drawing


def _moments(
    canvas: Canvas, members: Sequence[_Member], least: float
) -> list[tuple[float, int, float]]:
    """Each with its member and its place on that, the greatest first. A joint has a value once."""
    found: dict[Hashable, tuple[float, int, float]] = {}
    for index, member in enumerate(members):
        start, end = canvas.ends[index]
        for share, moment in (
            (0, member.moments[0]),
            (1, member.moments[-1]),
            member.peak or (0, 0),
        ):
            if abs(moment) >= least:
                place = (start + share * (end - start)).round().tolist()
                found.setdefault((*place, _number(moment)), (moment, index, share))
    return sorted(found.values(), key=lambda value: -round(abs(value[0]), 6))


def _members(diagrams: Diagrams, state: int, view: View) -> list[_Member]:
    return [_member(diagrams, state, view, index) for index in view.members.tolist()]


def _member(diagrams: Diagrams, state: int, view: View, member: int) -> _Member:
    structure = diagrams.analysis.structure
    own = slice(diagrams.first[member], diagrams.first[member + 1])
    forces, along = diagrams.forces[state, own], view.flat(structure.axes[member, 2])
    left = np.array([-along[1], along[0]]) @ view.basis
    if view.is_plan:  # Bending in the vertical plane is folded flat, sagging down the page.
        left = np.array([0.0, 0.0, 1.0 if along @ (1, 1e-3) > 0 else -1.0])
    shares = structure.axes[member, 1::-1] @ left
    shares /= max(float(np.linalg.norm(shares)), 1e-9)
    moments, shears = forces[:, [MX, MY]] @ shares, forces[:, [Q, QX]] @ shares
    places, peaks = turning_points(moments[None], shears[None], diagrams.stations.part(own))
    starts = diagrams.position[own] - diagrams.stations.position[own]
    places = np.append(diagrams.position[own], places + starts) / structure.lengths[member]
    peaks = np.append(moments, peaks)
    # The peak is where the diagram stands furthest from the line between its ends' values.
    bulge = np.nan_to_num(peaks - (moments[0] + (moments[-1] - moments[0]) * places))
    sense = np.sign(bulge[np.argmax(np.abs(bulge))])
    at = np.nanargmax(np.round(sense * peaks, 1))
    inside = np.abs(bulge).max() > 1e6 * _LEAST and 0.01 < places[at] < 0.99
    return _Member(
        view.flat(diagrams.xyz[own]),
        moments / 1e6,
        float(np.abs(shears).max()) / 1e3,
        float(forces[np.argmax(np.abs(forces[:, N])), N]) / 1e3,
        (float(places[at]), float(peaks[at]) / 1e6) if inside else None,
    )


def _number(value: float) -> str:
    size = abs(value)
    return f"{size:.{2 if size < 10 else 1 if size < 1000 else 0}f}"
