"""The pens and signs of a building's plans, and the key that says what each stands for."""

from collections.abc import Iterator, Sequence
from itertools import cycle, product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from keiryo.calc.text import Text, Words
from keiryo.model import BuildingModel, Post, headers
from keiryo.project.blocks.building.walls import HoldDown, SillAnchors
from keiryo.report.figures.drawing import SMALL, Drawing, Point, caption_width
from keiryo.report.figures.fixtures import PLACED_LINE
from keiryo.report.figures.style import (
    AMBER,
    BLUE,
    DASHED,
    GREEN,
    GREY,
    HIDDEN,
    INK,
    PURPLE,
    RED,
    WHITE,
    Layer,
    Pen,
)
from keiryo.rules.members import Role

SHEAR_WALL, BEARING_WALL = Pen(INK, 1.0), Pen(GREY, 0.6)
BEAM, ROOF_BEAM = Pen(INK, 0.3), Pen(GREEN, 0.5)
BRACE, OPENING, SPAN = Pen(BLUE, 0.2, DASHED), Pen(RED, 0.6, DASHED), Pen(BLUE, 0.2)

_WIDTH, _SAMPLE, _LEADING = 168.0, 6.0, 3.4
_HOLD_DOWN = Text("ホールダウン {name}{tension:g} kN", "Hold-down {name}{tension:g} kN")
_ANCHOR = Text("アンカーボルト M{d:g} @{spacing:g} 以下", "Anchor bolts M{d:g}, within {spacing:g}")
_EMBEDDED = Text("　埋込み {depth:g}", ", set {depth:g} deep")


class Sign(NamedTuple):
    outline: NDArray[np.float64]
    """In mm on paper."""
    pen: Pen | None
    fill: str | None
    layer: Layer
    closed: bool = True

    def draw(self, drawing: Drawing, at: Point, shift: Point = (0, 0)) -> None:
        with drawing.layer(self.layer):
            drawing.glyph(at, self.outline + shift, self.pen, self.fill, closed=self.closed)


def _regular(sides: int, radius: float, first: float = 90) -> NDArray[np.float64]:
    turns = np.radians(first + np.arange(sides) * 360 / sides)
    return np.asarray(radius * np.column_stack([np.cos(turns), np.sin(turns)]))


def _stroke(pen: Pen, layer: Layer) -> Sign:
    return Sign(np.array([(-_SAMPLE / 2, 0), (_SAMPLE / 2, 0)]), pen, None, layer, closed=False)


POST = Sign(_regular(12, 0.65), Pen(INK, 0.15), WHITE, Layer.POST)
COLUMN = Sign(_regular(4, 1.0, 45), None, INK, Layer.POST)
STRUT = Sign(_regular(4, 0.9, 45), Pen(INK, 0.15), WHITE, Layer.POST)
SPAN_ARROW = np.array([(-0.65, -0.22), (-1, 0), (1, 0), (0.65, 0.22)])
"""Along X, and 1 long each way."""
_HOLD_DOWNS = _regular(3, 1.1), _regular(4, 1.0), _regular(3, 1.1, -90), _regular(5, 0.95)
_CROSS = np.array([(-1, 0), (1, 0), (0, 0), (0, 1), (0, -1)])
_BOLTS = 0.8 * _CROSS @ np.array([(0.7, 0.7), (-0.7, 0.7)]), 0.9 * _CROSS


class Hardware:
    """A sign for each kind of hold-down and of sill bolt. Kinds that read alike share one."""

    def __init__(self, model: BuildingModel) -> None:
        kinds = [panel.type for panel in model.panels]
        anchored = model.anchored.panels if model.anchored else ()
        held = dict.fromkeys(_hold_down(kind.hold_down) for kind in kinds if kind.hold_down)
        bolts = dict.fromkeys(_anchor(own.type.anchors) for own in anchored if own.type.anchors)
        colours = RED, GREEN, PURPLE, AMBER
        solid = (
            Sign(own, Pen(WHITE, 0.15), ink, Layer.HOLD_DOWN)
            for ink, own in product(colours, _HOLD_DOWNS)
        )
        crosses = (
            Sign(own, Pen(ink, 0.25), None, Layer.ANCHOR, False)
            for ink, own in product((BLUE, *colours), _BOLTS)
        )
        self.hold_downs = dict(zip(held, cycle(solid)))
        self.anchors = dict(zip(bolts, cycle(crosses)))

    def on_post(self, post: Post) -> Sign | None:
        held = post.panels[0].type.hold_down
        return self.hold_downs[_hold_down(held)] if held else None

    def of_bolts(self, anchors: SillAnchors) -> Sign:
        return self.anchors[_anchor(anchors)]


def key(model: BuildingModel, scale: float) -> Drawing:
    """Of the signs that its plans have, in rows across the page."""
    drawing, x, y = Drawing(_WIDTH, scale=scale), 0.0, 0.0
    with drawing.layer(Layer.TITLE):
        for sign, words in _entries(model):
            width = _SAMPLE + 1 + SMALL * max(caption_width(words, own) for own in ("ja", "en"))
            if x and x + width > _WIDTH:
                x, y = 0.0, y - _LEADING
            sign.draw(drawing, (0, 0), (x + _SAMPLE / 2, y))
            drawing.text((0, 0), words, shift=(x + _SAMPLE + 1, y), anchor="start", size=SMALL)
            x += width + 2
    return drawing


def _entries(model: BuildingModel) -> Iterator[tuple[Sign, Words]]:
    hardware, panels = Hardware(model), model.panels
    members = [bar for layout in model.layouts for bar in layout.members]
    roof = [bar for layout in model.layouts for bar in layout.roof]
    posts = [post for layout in model.layouts for post in layout.posts]
    entries: Sequence[tuple[object, Sign, Words]] = (
        (model.shear_walls, _stroke(SHEAR_WALL, Layer.SHEAR_WALL), Text("耐力壁", "Shear wall")),
        (
            len(model.shear_walls) < len(panels),
            _stroke(BEARING_WALL, Layer.WALL),
            Text("鉛直荷重のみを支える壁", "Wall that only bears"),
        ),
        (
            any(bar.role is Role.BEAM for bar in members),
            _stroke(BEAM, Layer.BEAM),
            Text("まぐさ・はり", "Lintel or beam") if panels else Text("はり", "Beam"),
        ),
        (
            any(not bar.is_upright for bar in roof),
            _stroke(ROOF_BEAM, Layer.BEAM),
            Text("受けトラス GT、棟木・隅木・谷木 RB", "Girder truss GT; ridge, hip or valley RB"),
        ),
        (any(bar.is_upright for bar in roof), STRUT, Text("小屋束 RS", "Roof strut RS")),
        (
            any(bar.role is Role.COLUMN for bar in members),
            COLUMN,
            Text("柱（長辺がせいの向き）", "Column, longer along its depth"),
        ),
        (
            any(bar.role is Role.BRACE and not bar.is_upright for bar in members),
            _stroke(BRACE, Layer.BRACE),
            Text("水平ブレース", "Deck brace"),
        ),
        (
            headers(members),
            _stroke(OPENING, Layer.OPENING),
            Text("開口とまぐさ", "Opening with its header"),
        ),
        (
            model.decks,
            _stroke(HIDDEN, Layer.DECK),
            Text("床・屋根の外形", "Edge of a floor or roof"),
        ),
        (
            model.decks,
            Sign(3 * SPAN_ARROW, SPAN, None, Layer.DECK, False),
            Text("架ける向き", "Span"),
        ),
        (
            any(own.on for own in model.fixtures),
            _stroke(PLACED_LINE, Layer.LOAD),
            Text("手すり・階段などの荷重（赤）", "Handrail, stair or other placed load (red)"),
        ),
        (not all(map(hardware.on_post, posts)), POST, Text("端部たて枠", "End stud")),
    )
    yield from ((sign, words) for is_drawn, sign, words in entries if is_drawn)
    for words, sign in hardware.hold_downs.items():
        yield sign, Text("端部たて枠と", "End stud; ") + words
    yield from ((sign, words) for words, sign in hardware.anchors.items())


def _hold_down(held: HoldDown) -> Text:
    words = _HOLD_DOWN.format(name=f"{held.name} ".lstrip(), tension=held.tension)
    return words + (f" M{held.bolt:g}" if held.bolt else "") + _embedded(held)


def _anchor(anchors: SillAnchors) -> Text:
    return _ANCHOR.format(d=anchors.d, spacing=anchors.spacing) + _embedded(anchors)


def _embedded(bolt: HoldDown | SillAnchors) -> Words:
    return _EMBEDDED.format(depth=bolt.embedment) if bolt.embedment else ""
