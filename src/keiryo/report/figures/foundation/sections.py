"""The sections of foundation beams, and their openings from the side. The ground is at 0."""

from collections.abc import Iterator
from math import ceil

import numpy as np

from keiryo.analysis.foundation import lap_length
from keiryo.calc.grouping import grouped
from keiryo.calc.text import Text
from keiryo.materials.bars import Mesh
from keiryo.model import BeamSection, FoundationModel, Gap, MainBars, Plan, Point, stem_bars
from keiryo.report.figures.drawing import SMALL, Drawing
from keiryo.report.figures.foundation.plans import draw_region
from keiryo.report.figures.style import BLUE, GREY, HIDDEN, INK, NORMAL, PALE, RED, THIN, Pen

_STUB = 260.0
"""Of slab beside a stem."""
_ROOM = 30.0, 36.0
_BAR, _ADDED = Pen(BLUE, 0.3), Pen(RED, 0.3)
_COVER = Text("かぶり {cover:g}", "cover {cover:g}")
_DIAGONAL = Text("斜め筋 {bars}", "diagonal {bars}")


def section_scale(model: FoundationModel) -> float:
    """One for all."""
    widths = (own.base_width + 2 * _STUB * model.is_raft for own in model.sections)
    return _detail_scale(
        min(_ROOM[0] / max(widths), _ROOM[1] / max(s.depth for s in model.sections))
    )


def _detail_scale(greatest: float) -> float:
    """1/20, or less in steps of five."""
    return 1 / max(20, 5 * ceil(1 / greatest / 5))


def beam_section(model: FoundationModel, section: BeamSection, scale: float) -> Drawing:
    drawing, stem = Drawing(scale=scale), section.stem
    half, top, bottom = stem.width / 2, stem.height, -section.embedment
    under, over = -section.underside, section.thickness - section.underside
    right = half + _STUB if model.is_raft else section.base_width / 2
    left = -half if model.is_raft and _is_on_edge(model, section) else -right
    blocks = Plan.box((-half, half), (bottom, top)), Plan.box((left, right), (under, over))
    draw_region(drawing, Plan.union(blocks), NORMAL, PALE)
    _draw_ground(drawing, -half if over < 0 < top else left, left - 13 / scale)
    bars = [*_draw_stem_bars(drawing, model, section), *_draw_mesh(drawing, model, left, right)]

    drawing.dimension((-half, top), (half, top), 4)
    _dimension_chain(drawing, left, [bottom, 0, top], 5)
    _dimension_chain(drawing, right, [under, over], -6)
    _dimension_chain(drawing, right, [bottom, under], -6)
    if not model.is_raft:
        drawing.dimension((left, bottom), (right, bottom), -9)
    for block in blocks:
        drawing.keep_off(block.rings[0])
    for point, caption in bars:
        drawing.label(point, caption, colour=BLUE, led=True)
    drawing.label((half, top), _COVER.format(cover=stem.cover), colour=GREY, led=True)
    drawing.label(
        (-half / 2, bottom), _COVER.format(cover=model.block.cover), colour=GREY, led=True
    )
    return drawing


def opening_elevation(model: FoundationModel, gap: Gap) -> Drawing:
    """With the deepest of the beams beside it."""
    run, block = gap.segment, gap.block
    touching = [p for p in model.parts if any(map(p.segment.contains, run.ends))]
    beside = max((p.section for p in touching), key=lambda s: s.depth, default=model.sections[0])
    left = next((p.section for p in touching if p.segment.shared_with(run)), None)
    lap, half = lap_length((left or beside).stem), run.length / 2
    end, under = half + lap + _STUB / 2, -beside.underside
    sill = left.stem.height if left else under + beside.thickness
    low = -left.embedment if left else under
    drawing = Drawing(scale=_detail_scale(56 / (2 * end)))
    whole = Plan.box((-end, end), (-beside.embedment, beside.stem.height))
    hole = Plan.box((-half, half), (-beside.embedment, beside.stem.height))
    reach = half + lap * bool(left)
    draw_region(
        drawing, Plan.union([whole - hole, Plan.box((-reach, reach), (low, sill))]), NORMAL, PALE
    )
    drawing.lines([[(-end, at), (end, at)] for at in (under, under + beside.thickness)], HIDDEN)
    for at in _bar_levels(model, beside):
        drawing.lines([[(side * end, at), (side * (half + 50), at)] for side in (-1, 1)], _BAR)
    labels: list[tuple[Point, Text | str]] = []
    if left:
        for at, bars in zip(
            _bar_levels(model, left), (left.stem.top, left.stem.bottom), strict=True
        ):
            drawing.line([(-reach, at), (reach, at)], _ADDED)
            labels.append(((0, at), bars))
        for side in (-1, 1):
            start, stop = sorted((side * half, side * reach))
            drawing.dimension((start, low), (stop, low), -7, f"40d = {lap:g}")
    if block.diagonal_bars:
        arm = min(beside.stem.height - sill, sill - min(low, -beside.embedment)) * 0.7
        for side in (-1, 1):
            x, y = side * (half + 35), sill - 35
            drawing.line([(x - side * arm, y - arm), (x + side * arm, y + arm)], _ADDED)
        labels.append(((x + arm, y + arm), _DIAGONAL.format(bars=block.diagonal_bars)))
    drawing.dimension((-half, beside.stem.height), (half, beside.stem.height), 4)
    drawing.keep_off(Plan.box((-end, end), (-beside.embedment, sill)).rings[0])
    drawing.keep_off(Plan.box((half, end), (sill, beside.stem.height)).rings[0])
    for point, caption in labels:
        drawing.label(point, caption, colour=RED, led=True)
    return drawing


def _is_on_edge(model: FoundationModel, section: BeamSection) -> bool:
    runs = (part.segment for part in model.parts if part.section == section)
    edges = [side.segment for side in model.bearing.sides]
    return any(run.shared_with(edge, section.base_width / 2) for run in runs for edge in edges)


def _bar_levels(model: FoundationModel, section: BeamSection) -> Point:
    bars = stem_bars(section.stem, model.block)
    return section.stem.height - bars.top.centre, bars.bottom.centre - section.embedment


def _draw_ground(drawing: Drawing, near: float, far: float) -> None:
    drawing.line([(far, 0), (near, 0)], THIN)
    drawing.glyph((far, 0), [(1.5, 0), (0.6, 1.4), (2.4, 1.4)], THIN)
    drawing.text((far, 0), "GL", shift=(1.5, 3), size=2)


def _dimension_chain(drawing: Drawing, x: float, levels: list[float], offset: float) -> None:
    drawing.chain([(x, z) for z in sorted(set(levels))], offset, size=SMALL)


def _draw_stem_bars(
    drawing: Drawing, model: FoundationModel, section: BeamSection
) -> Iterator[tuple[Point, str]]:
    """Yields where to name them."""
    stem, bars = section.stem, stem_bars(section.stem, model.block)
    size = bars.stirrups.diameter
    side = stem.width / 2 - bars.upright
    high, low = (
        stem.height - stem.cover - size / 2,
        model.block.cover + size / 2 - section.embedment,
    )
    if stem.closed:
        drawing.polygon([(-side, low), (side, low), (side, high), (-side, high)], _BAR)
    else:
        hook = 3 * size * stem.hooked
        points = [(hook, low + hook), (hook, low), (0, low), (0, high), (hook, high)]
        drawing.line(np.array([*points, (hook, high - hook)]) - (side, 0), _BAR)
    inner = -side + size / 2, stem.width / 2 - stem.cover - size * stem.closed
    for face, edge, way in ((bars.top, stem.height, -1), (bars.bottom, -section.embedment, 1)):
        places = [(x, edge + way * depth) for x, depth in _bar_places(face, inner)]
        for place in places:
            drawing.dot(place, max(face.bars.diameter / 2 * (drawing.scale or 1), 0.4), INK)
        yield max(places), str(face.bars)
    yield (side if stem.closed else -side, low + 0.7 * (high - low)), str(bars.stirrups)


def _bar_places(face: MainBars, inner: Point) -> Iterator[Point]:
    """Across the stem, and in from its face."""
    radius = face.bars.diameter / 2
    for depth, layer in grouped(face.depths, float).items():
        for x in np.linspace(inner[0] + radius, inner[1] - radius, len(layer)).tolist():
            yield x, depth


def _draw_mesh(
    drawing: Drawing, model: FoundationModel, left: float, right: float
) -> Iterator[tuple[Point, str]]:
    block = model.block
    under = -(block.depth or 0)
    layers = (
        (block.bars, under + block.cover, 1),
        (block.top_bars, under + (block.thickness or 0) - block.top_cover, -1),
    )
    for text, face, way in (layer for layer in layers if layer[0]):
        mesh = Mesh.parse(text or "")
        level, ends = face + way * mesh.diameter / 2, (left + 40, right - 40 * (not model.is_raft))
        drawing.line([(x, level) for x in ends], _BAR)
        along = np.arange(right - 40, left + 40, -mesh.pitch) if model.is_raft else np.array(ends)
        for x in along.tolist():
            drawing.dot((x, level + way * mesh.diameter), 0.3, BLUE)
        yield (right - 90, level), str(mesh)
