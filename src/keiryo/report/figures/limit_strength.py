"""The curves of a building's storeys, and its capacity spectrum against the demand spectra."""

from collections.abc import Sequence
from itertools import cycle

from keiryo.calc.notation import figures
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import TERMS, Text
from keiryo.calc.units import KN
from keiryo.design.limit_strength import DirectionResult, Spectra, StoreyMass
from keiryo.report.figures.chart import ChartAxis, Marker, Series, chart
from keiryo.report.figures.drawing import Drawing
from keiryo.report.figures.style import (
    BLUE,
    CHAIN,
    DASHED,
    DOTTED,
    GREEN,
    GREY,
    RED,
    SERIES,
    THIN,
    Pen,
)

_CAPACITY = Text("耐力曲線", "Capacity")
_RARE = Text("稀な地震", "Rare earthquake")
_VERY_RARE = Text("極めて稀な地震（h = {h}）", "Very rare, h = {h}")
_ALONG = Text("同（各点の減衰による）", "Very rare, damped as at each point")
_RESPONSE = Text("応答点", "Response")


def storey_curves(result: DirectionResult, levels: Sequence[StoreyMass]) -> Drawing:
    curve = result.curve
    limits = [curve.at(limit.position) for limit in (result.damage, result.safety)]
    series, marks = [], []
    for n, (level, pen) in enumerate(zip(levels, cycle(SERIES))):
        series.append(
            Series(100 * curve.drift_angles[:, n], curve.shears[:, n] / KN, level.id, pen)
        )
        marks += [
            Marker(100 * s.drift_angles[n], s.shears[n] / KN, colour=pen.colour) for s in limits
        ]
    across = ChartAxis(Text("最大層間変形角 (%)", "Greatest drift angle (%)"))
    up = ChartAxis(Text("層せん断力 (kN)", "Storey shear (kN)"))
    return chart(across, up, series, marks, width=160, height=58)


def spectra_chart(spectra: Spectra, safety: Sheet) -> Drawing:
    """`safety` is the sheet of the safety limit."""
    capacity, needed = spectra.capacity, spectra.needed
    reach = max(capacity[-1], needed[-1], key=lambda point: point[0])
    series = [
        Series(*spectra.rare, _RARE, Pen(GREEN, 0.35, CHAIN)),
        Series(*spectra.undamped, _VERY_RARE.format(h=0.05), Pen(GREY, 0.25, DASHED)),
        Series(*spectra.damped, _VERY_RARE.format(h=figures(safety.value("h"), 3)), Pen(RED, 0.4)),
        Series(needed[:, 0], needed[:, 1], _ALONG, Pen(RED, 0.4, DOTTED)),
        Series([0, reach[0]], [0, reach[1]], pen=THIN),
        Series(capacity[:, 0], capacity[:, 1], _CAPACITY, Pen(BLUE, 0.6)),
    ]
    marks = [
        Marker(*spectra.damage, TERMS["損傷限界"], (1, -1), BLUE),
        Marker(*spectra.safety, TERMS["安全限界"], (1, -1), BLUE),
    ]
    if spectra.response is not None:
        marks.append(Marker(*spectra.response, _RESPONSE, (-1, 1), RED))
    top = 1.1 * max(capacity[:, 1].max(), spectra.undamped[1].max())
    return chart(
        ChartAxis(Text("代表変位 Δ (mm)", "Representative displacement Δ (mm)"), 0, 1.3 * reach[0]),
        ChartAxis(Text("加速度 Q/Mu (m/s²)", "Acceleration Q/Mu (m/s²)"), 0, top),
        series,
        marks,
        width=160,
        height=85,
    )
