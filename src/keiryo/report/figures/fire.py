"""The temperature of a room's fire against time, with what each member withstands."""

from collections.abc import Mapping

import numpy as np

from keiryo.calc.notation import figures
from keiryo.calc.text import Text
from keiryo.design.fire import RoomFire
from keiryo.report.figures.chart import ChartAxis, Guide, Marker, Series, chart
from keiryo.report.figures.drawing import TYPE_SIZE, Drawing
from keiryo.report.figures.style import BLUE, DASHED, GREY, INK, RED, Pen

_LONGEST = 6.0
"""The axis ends by this many durations, so that one sturdy member does not flatten the rest."""
_MOST_MARKS = 10
_WIDTH = 160

_BURNING = Text("火災温度 Tf = α t^(1/6) + 20", "Fire, Tf = α t^(1/6) + 20")
_CONTINUED = Text("火災が続くとした場合", "If it went on")
_DURATION = Text("火災継続時間 {time} 分", "Duration {time} min")
_MARK = Text("{id} {time} 分", "{id} {time} min")
_OFF_THE_AXIS = Text("{id} {time} 分 →", "{id} {time} min →")
_OTHERS = Text("ほか {count} 部材は {time} 分以上", "{count} more last {time} min or longer")


def fire_curve(fire: RoomFire, resistances: Mapping[str, float]) -> Drawing:
    """`resistances` holds each member's time in minutes.

    The shortest are marked on the curve, or listed at the right edge if they lie beyond it.
    """
    duration = fire.sheet.value("tf")
    ordered = sorted(resistances.items(), key=lambda item: item[1])
    named, others = ordered[:_MOST_MARKS], [time for _, time in ordered[_MOST_MARKS:]]
    end = max([1.5 * duration, *(1.15 * t for _, t in named if t <= _LONGEST * duration)])
    top = 1.4 * float(fire.temperature(end))
    # Cubes put the points where the curve bends.
    burning, continued = duration * np.linspace(0, 1, 60) ** 3, np.linspace(duration, end, 30)
    series = [
        Series(burning, fire.temperature(burning), _BURNING, Pen(BLUE, 0.5)),
        Series(continued, fire.temperature(continued), _CONTINUED, Pen(GREY, 0.3, DASHED)),
    ]
    if others:
        label = _OTHERS.format(count=len(others), time=figures(others[0], 3))
        series.append(Series([], [], label, line=False))
    marks = [
        Marker(
            time,
            float(fire.temperature(time)),
            _MARK.format(id=name, time=figures(time, 3)),
            (-1, 1) if index % 2 else (1, -1),
            INK if time >= duration else RED,
        )
        for index, (name, time) in enumerate(named)
        if time <= end
    ]
    drawing = chart(
        ChartAxis(Text("時間 t (分)", "Time t (min)"), 0, end),
        ChartAxis(Text("温度 (°C)", "Temperature (°C)"), 0, top),
        series,
        marks,
        [Guide(_DURATION.format(time=figures(duration, 3)), x=duration)],
        width=_WIDTH,
    )
    for line, (name, time) in enumerate(reversed(named[len(marks) :])):
        label = _OFF_THE_AXIS.format(id=name, time=figures(time, 3))
        drawing.label((_WIDTH - 21, 3 + 3.4 * line), label, toward=(-1, 0), size=TYPE_SIZE)
    return drawing
