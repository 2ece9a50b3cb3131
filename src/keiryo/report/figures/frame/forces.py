"""Force diagrams with their values, and deformed shapes."""

from typing import NamedTuple

import numpy as np

from keiryo.analysis.frame import Diagrams
from keiryo.frame.along import turning_points
from keiryo.frame.model import MX, MY, QX, Floats, N, Q
from keiryo.report.figures.drawing import Drawing
from keiryo.report.figures.frame.canvas import HALF, Canvas
from keiryo.report.figures.frame.views import View, whole
from keiryo.report.figures.style import BLUE, GREEN, GREY, INK, PALE_BLUE, Pen

_DEPTH = 6.0
"""mm on paper for the greatest moment."""
_LEAST = 0.005
"""kN or kN·m: less would print as zero."""
_OUTLINE = Pen(BLUE, 0.18)


class _MemberDiagram(NamedTuple):
    """Of one member in the plane of a view, in kN·m and kN. A positive moment is drawn right."""

    points: Floats
    moments: Floats
    shear: float
    axial: float
    peak: tuple[float, float] | None
    """The share of its length at which the moment peaks between the ends, and that moment."""


def greatest(diagrams: Diagrams, state: int, view: View) -> float:
    """The largest force in kN, or moment in kN·m, that is the view's own.

    A column's axial force counts for little, since the view across this one shows it too.
    """
    shown = np.isin(diagrams.member, view.members)
    forces, axes = (
        diagrams.forces[state, shown],
        diagrams.analysis.structure.axes[diagrams.member[shown]],
    )
    plane = np.eye(3)[2:] if view.is_plan else view.basis
    bending = (
        np.stack([forces[:, [QX, Q]], forces[:, [MY, MX]] / 1e3], axis=1) @ axes[:, :2] @ plane.T
    )
    axial = forces[:, N] * np.where(np.abs(axes[:, 2, 2]) > 0.99, 1e-3, 1.0)
    sizes = bending, axial, diagrams.response.wall_shears[state, view.walls]
    return max(float(np.abs(size).max(initial=0)) for size in sizes) / 1e3


def force_diagram(diagrams: Diagrams, state: int, view: View) -> Drawing:
    """Moments on the tension side; (shear) and axial force, C or T, beside each member."""
    canvas = Canvas(diagrams.analysis.structure, view)
    bendings = [_bending(diagrams, state, canvas, index) for index in range(len(view.members))]
    most = max((float(np.abs(each.moments).max()) for each in bendings), default=0.0)
    reach = _DEPTH / canvas.scale / max(most, 10 * _LEAST)
    rights = canvas.directions @ np.array([[0.0, -1.0], [1.0, 0.0]])
    for bending, right in zip(bendings, rights, strict=True):
        if np.abs(bending.moments).max() >= _LEAST:
            curve = bending.points + reach * bending.moments[:, None] * right
            outline = np.vstack([bending.points[0], curve, bending.points[-1]])
            canvas.drawing.polygon(outline, _OUTLINE, PALE_BLUE, opacity=0.6)
    canvas.axes()
    canvas.frame()

    values = [
        (moment, index, share)
        for index, bending in enumerate(bendings)
        for share, moment in (
            (0, bending.moments[0]),
            (1, bending.moments[-1]),
            bending.peak or (0, 0),
        )
        if abs(moment) >= max(_LEAST, 0.01 * most)
    ]
    for moment, index, share in sorted(values, key=lambda value: -round(abs(value[0]), 6)):
        start, end = canvas.ends[index]
        at = start + share * (end - start) + reach * moment * rights[index]
        side, anchor = -np.sign(moment), (share == 0) - (share == 1)
        canvas.letter(at, _number(moment), canvas.directions[index], side, BLUE, end=anchor)
    for index, bending in sorted(enumerate(bendings), key=lambda b: -round(abs(b[1].axial), 6)):
        shear = f"({_number(bending.shear)})" * (abs(bending.shear) >= _LEAST)
        axial = (_number(bending.axial) + "CT"[bending.axial < 0]) * (abs(bending.axial) >= _LEAST)
        if shear or axial:
            canvas.letter_member(index, f"{shear} {axial}".strip(), INK)
    for index, shear_force in enumerate(diagrams.response.wall_shears[state, view.walls]):
        canvas.letter_wall(index, f"({_number(shear_force / 1e3)})")
    return canvas.drawing


def _bending(diagrams: Diagrams, state: int, canvas: Canvas, index: int) -> _MemberDiagram:
    structure, view = canvas.structure, canvas.view
    member = view.members[index]
    own = slice(diagrams.first[member], diagrams.first[member + 1])
    forces, along = diagrams.forces[state, own], canvas.directions[index]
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
    return _MemberDiagram(
        view.flat(diagrams.xyz[own]),
        moments / 1e6,
        float(np.abs(shears).max()) / 1e3,
        float(forces[np.argmax(np.abs(forces[:, N])), N]) / 1e3,
        (float(places[at]), float(peaks[at]) / 1e6) if inside else None,
    )


def _number(value: float) -> str:
    size = abs(value)
    return f"{size:.{2 if size < 10 else 1 if size < 1000 else 0}f}"


def deformed(diagrams: Diagrams, state: int) -> Drawing:
    """Exaggerated, with the greatest displacement in mm."""
    structure = diagrams.analysis.structure
    canvas = Canvas(structure, whole(structure), HALF)
    canvas.frame(pen=Pen(GREY, 0.13))
    moved = diagrams.displacements[state]
    sizes = np.linalg.norm(moved, axis=1)
    points = canvas.view.flat(diagrams.xyz + moved * 5 / canvas.scale / max(sizes.max(), 1e-9))
    canvas.drawing.lines(np.split(points, diagrams.first[1:-1]), Pen(GREEN, 0.3))
    most = points[np.argmax(sizes)]
    canvas.drawing.dot(most, 0.6, GREEN)
    canvas.letter(most, f"{sizes.max():.1f} mm", np.array([1.0, 0.0]), -1)
    return canvas.drawing
