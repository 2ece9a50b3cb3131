"""The members that carry each loaded surface, and the width that each takes."""

from dataclasses import dataclass

import numpy as np

from keiryo.analysis import tributary
from keiryo.analysis.frame.framework import NODE, look_up
from keiryo.analysis.frame.structure import Structure
from keiryo.calc.errors import InputError, Problem, at
from keiryo.calc.text import Text
from keiryo.frame.model import Flags, Floats, Indices
from keiryo.project.blocks.frame import FrameLoad, LoadAxes, LoadSurface, SurfaceSpan
from keiryo.rules.members import Role

_WARP = 0.005
"""Of its size: how far a corner or a bearer may lie off a surface's plane."""

_NOT_FLAT = Text(
    "同一平面上の多角形になるように、節点を外周に沿って順に入力してください。",
    "Give the corners of a flat polygon, in order round it.",
)
_NOT_CONVEX = Text(
    "二方向に伝える荷重面は凸多角形にしてください。分割するか、`span` で方向を指定します。",
    "A two-way surface must be convex. Divide it, or give its `span`.",
)
_ACROSS = Text("この方向は荷重面に直交しています。", "This direction is square to the surface.")
_UNSUPPORTED = Text(
    "({x:.0f}, {y:.0f}, {z:.0f}) 付近の荷重を受ける部材が面内にありません"
    "（筋かいは荷重を受けません）。",
    "No member in its plane carries the load near ({x:.0f}, {y:.0f}, {z:.0f}); braces carry none.",
)


@dataclass(frozen=True, eq=False)
class Spread:
    """One entry for each strip of load on an element."""

    normal: Floats
    """Out of the face from which the corners run anticlockwise."""
    elements: Indices
    parts: Floats
    """(strips, 2): fractions of the element's length, which an overhang takes beyond 0 to 1."""
    widths: Floats
    """(strips, 2)"""
    missed: Indices
    """Elements under a two-way surface that take none of it."""
    offset: Floats
    """From the middle of what the members carry to the surface's own, over its extent that way."""


def bearers_of(structure: Structure) -> Flags:
    """The elements that may carry a surface."""
    members = structure.framework.members
    bears = [not (member.tension_only or member.role is Role.BRACE) for member in members]
    return np.array(bears, bool)[structure.member_of]


def normal_of(structure: Structure, surface: LoadSurface) -> Floats:
    """As long as its area, out of the face from which the corners run anticlockwise."""
    corners = structure.xyz[[look_up(structure.nodes, name, NODE) for name in surface.nodes]]
    corners = corners - corners.mean(axis=0)
    normal: Floats = np.cross(corners, np.roll(corners, -1, axis=0)).sum(axis=0) / 2
    return normal


def area_load(load: FrameLoad, normal: Floats) -> Floats:
    """N/m² of the surface itself, along X, Y and Z."""
    unit = normal / np.linalg.norm(normal)
    seen = np.abs(unit) if load.axes is LoadAxes.PROJECTED else 1.0
    p: Floats = np.multiply(load.p or (0.0, 0.0, 0.0), seen) - (load.pressure or 0.0) * unit
    return p


def spread(structure: Structure, surface: LoadSurface, bearers: Flags) -> Spread:
    with at("nodes"):
        normal = normal_of(structure, surface)
        corners = structure.xyz[[structure.nodes[name] for name in surface.nodes]]
        origin = corners.mean(axis=0)
        corners = corners - origin
        area, slack = np.linalg.norm(normal), _WARP * np.ptp(corners, axis=0).max()
        if area < 1 or np.abs(corners @ normal).max() > area * slack:
            raise InputError(_NOT_FLAT)
    normal /= area
    basis = _basis(surface.span, normal)
    polygon = corners @ basis.T
    ends = structure.xyz[structure.model.elements.nodes] - origin
    lines = ends @ basis.T
    close = (lines.max(axis=1) > polygon.min(axis=0) - tributary.NEAR) & (
        lines.min(axis=1) < polygon.max(axis=0) + tributary.NEAR
    )
    slack = max(np.abs(corners @ normal).max() * 2, tributary.NEAR)
    own = np.flatnonzero(bearers & close.all(axis=1) & (np.abs(ends @ normal) <= slack).all(axis=1))
    try:
        strips = np.array([strip[:5] for strip in _strips(surface.span, polygon, lines[own])])
    except tributary.UnsupportedError as error:
        x, y, z = origin + error.point @ basis + 0.0
        raise InputError(_UNSUPPORTED.format(x=x, y=y, z=z)) from None
    elements = own[strips[:, 0].astype(np.intp)]
    lengths = np.diff(strips[:, 1:3])[:, 0] * structure.model.lengths[elements]
    carried = lengths @ strips[:, 3:].mean(axis=1)
    # Edges that cross one another give an area that the strips cannot add up to.
    if abs(carried - area) > 0.02 * area:
        raise InputError(Problem(_NOT_FLAT, ("nodes",)))
    under = tributary.inside(polygon, lines[own].mean(axis=1))
    missed = np.setdiff1d(own[under & (surface.span is SurfaceSpan.TWO_WAY)], elements)
    offset = _offset(polygon, lines[own][strips[:, 0].astype(np.intp)], strips, lengths) @ basis
    return Spread(normal, elements, strips[:, 1:3], strips[:, 3:] * area / carried, missed, offset)


def _offset(polygon: Floats, bearers: Floats, strips: Floats, lengths: Floats) -> Floats:
    ends = bearers[:, :1] + strips[:, 1:3, None] * np.diff(bearers, axis=1)
    weights = lengths[:, None] * (strips[:, 3:] @ [[2, 1], [1, 2]])
    carried = np.einsum("si,sij->j", weights, ends) / weights.sum()
    following = np.roll(polygon, -1, axis=0)
    areas = polygon[:, 0] * following[:, 1] - polygon[:, 1] * following[:, 0]
    offset = areas @ (polygon + following) / (3 * areas.sum()) - carried
    share: Floats = offset * np.linalg.norm(offset) / max(np.ptp(polygon @ offset), 1e-9)
    return share


def _basis(span: SurfaceSpan, normal: Floats) -> Floats:
    """The directions u and s in the surface; s is the way that it spans."""
    two_way = span is SurfaceSpan.TWO_WAY
    axis = np.eye(3)[np.argmin(np.abs(normal)) if two_way else "xyz".index(span)]
    s = axis - normal * (axis @ normal)
    if np.linalg.norm(s) < 0.01:
        raise InputError(Problem(_ACROSS, ("span",)))
    s /= np.linalg.norm(s)
    return np.array([np.cross(s, normal), s])


def _strips(span: SurfaceSpan, polygon: Floats, bearers: Floats) -> list[tributary.Strip]:
    if span is not SurfaceSpan.TWO_WAY:
        return list(tributary.one_way(polygon, bearers))
    corners = tributary.corners_of(polygon)
    if corners is None:
        raise InputError(Problem(_NOT_CONVEX, ("nodes",)))
    return list(tributary.two_way(corners, bearers))
