"""A signature curve, with the shapes of its critical modes."""

from collections.abc import Sequence
from math import ceil, floor, log10

import numpy as np

from keiryo.buckling.analysis import BucklingAnalysis, Mode
from keiryo.buckling.kinds import ModeKind
from keiryo.buckling.study import Study, movement
from keiryo.calc.notation import figures
from keiryo.calc.text import Text, Words
from keiryo.report.figures.chart import ChartAxis, Guide, Marker, Series, chart
from keiryo.report.figures.drawing import Drawing
from keiryo.report.figures.style import BLUE, CHAIN, DASHED, GREEN, GREY, INK, RED, Pen

HALF_WAVELENGTH = Text("半波長 (mm)", "Half-wavelength (mm)")
STRESS = Text("弾性座屈応力度 (N/mm²)", "Buckling stress (N/mm²)")
AT_PURE_MODE = Text(
    "極小がないため、純粋モードの半波長での値", "no minimum; read where the pure mode has one"
)

_PENS = {
    ModeKind.LOCAL: Pen(BLUE, 0.45),
    ModeKind.DISTORTIONAL: Pen(RED, 0.45, DASHED),
    ModeKind.GLOBAL: Pen(GREEN, 0.45, CHAIN),
}
_AT_REST = Pen(GREY, 0.15)
_PANEL = 26.0  # mm on paper, the side of the square that holds a section
_SWAY = 0.14  # of the section's size
_GLOBAL_AT = 30  # times the section's size: the half-wavelength drawn if no length is given
_NO_MINIMUM = Text("（極小なし）", " (no minimum)")
_SPRINGS = Text("、面材ばねあり", ", with springs")


def heading(analysis: BucklingAnalysis) -> Text:
    text = Text("{name}　荷重 {load}　E = {E:g} N/mm²", "{name}, load {load}, E = {E:g} N/mm²")
    text = text.format(name=analysis.section.name, load=analysis.load.name, E=analysis.model.E)
    return text + (_SPRINGS if analysis.model.springs else "")


def ceiling(study: Study, *stresses: float) -> float:
    """A round stress that leaves room for the minima, and for the hump between them."""
    analysis = study.analysis
    critical = [m.stress for m in (analysis.local, analysis.distortional) if m]
    typical = max(critical, default=float(np.median([mode.stress for mode in study.modes])))
    high = max(2.2 * typical, *(1.15 * stress for stress in (0, *stresses)))
    step = 3 * 10.0 ** (floor(log10(high)) - 1) * (1 if high / 10 ** floor(log10(high)) < 3 else 5)
    return step * ceil(high / step)


def signature_chart(
    study: Study,
    *,
    length: float | None = None,
    member: Mode | None = None,
    titled: bool = False,
    width: float = 160,
    height: float = 75,
) -> Drawing:
    """The curve over a row of mode shapes: local, distortional, and that at `length`.

    A `member` mode takes the last place instead.
    """
    analysis = study.analysis
    pairs = (ModeKind.LOCAL, analysis.local), (ModeKind.DISTORTIONAL, analysis.distortional)
    shown: list[tuple[Words, Mode]] = [
        (kind.label + ("" if mode.minimum else _NO_MINIMUM), mode) for kind, mode in pairs if mode
    ]
    guides = []
    if member is None:
        at = max(length or _GLOBAL_AT * analysis.model.mesh.size, analysis.curve.lengths[0])
        shown += [(mode.kind.label, mode) for mode in analysis.modes_at([at])]
    marks = [
        Marker(
            mode.length,
            mode.stress,
            f"({number})",
            (1, 1 if mode.kind is ModeKind.GLOBAL else -1),
        )
        for number, (_, mode) in enumerate(shown, 1)
    ]
    if member:
        shown.append((Text("部材：", "member: ") + member.kind.label, member))
        guides.append(Guide(f"({len(shown)})", y=member.stress))
    high = ceiling(study, *(mode.stress for _, mode in shown))
    span = [mode.length for mode in study.modes] + [mark.x for mark in marks]
    axes = (
        ChartAxis(HALF_WAVELENGTH, min(span), 1.05 * max(span), log=True),
        ChartAxis(STRESS, 0, high),
    )
    drawing = chart(*axes, _branches(study.modes), marks, guides, width=width, height=height)
    if titled:
        drawing.text((0, height - 8), heading(analysis), anchor="start", size=3.2)
    pitch = (width - 20) / len(shown)
    for index, (label, mode) in enumerate(shown):
        _panel(drawing, study, mode, f"({index + 1}) " + label, (index + 0.5) * pitch)
    return drawing


def _branches(modes: Sequence[Mode]) -> list[Series]:
    """The curve in a pen for each kind of mode. A piece reaches to the start of the next."""
    ordered = sorted(modes, key=lambda mode: mode.length)
    lengths, stresses = np.array([(m.length, m.stress) for m in ordered]).T
    series = []
    for kind, pen in _PENS.items():
        own = np.array([mode.kind is kind for mode in ordered])
        if own.any():
            own[1:] |= own[:-1].copy()
            shown = np.where(own, stresses, np.nan)
            series.append(Series(lengths, shown, kind.label, pen, dots=len(modes) < 30))
    return series


def _panel(drawing: Drawing, study: Study, mode: Mode, label: Words, middle: float) -> None:
    nodes, size = study.nodes, study.analysis.model.mesh.size
    scale = _PANEL / size / (1 + _SWAY)
    centre = (nodes.max(axis=0) + nodes.min(axis=0)) / 2
    at_rest = (nodes - centre) * scale + (middle, -18 - _PANEL / 2)
    moved = at_rest + _SWAY * size * scale * movement(mode)
    drawing.lines(at_rest[study.strips], _AT_REST)
    drawing.lines(moved[study.strips], Pen(INK, 0.4))
    values = f"{figures(mode.length, 3)} mm, {figures(mode.stress)} N/mm²"
    for row, caption in enumerate((label, values)):
        drawing.text((middle, -22 - _PANEL - 3.8 * row), caption)
