import re
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from keiryo.calc.text import Text
from keiryo.report.figures import style
from keiryo.report.figures.chart import ChartAxis, Marker, Series, chart, fit
from keiryo.report.figures.drawing import Drawing


def parsed(drawing, language="ja"):
    return ElementTree.fromstring(drawing.svg(language))


def size(drawing):
    return [float(parsed(drawing).get(side).removesuffix("mm")) for side in ("width", "height")]


def runs(path):
    pieces = path.get("d").split("M")[1:]
    return [np.array(re.findall(r"-?[\d.]+", piece), float).reshape(-1, 2) for piece in pieces]


@pytest.mark.parametrize("unit", [1e-3, 1, 1e5])
def test_a_drawing_fills_its_width_at_any_model_size(unit):
    drawing = Drawing(80, 100)
    drawing.rectangle((0, 0), (2 * unit, unit))
    drawing.dimension((0, 0), (0, unit), 8)
    width, height = size(drawing)
    assert 79.5 < width <= 80
    assert height < 40


def test_up_in_the_model_is_up_on_paper():
    drawing = Drawing(scale=2)
    drawing.line([(0, 0), (3, 4)])
    assert runs(parsed(drawing)[0])[0].tolist() == [[0, 0], [6, -8]]


def test_a_dimension_gives_the_length_and_text_follows_the_language():
    drawing = Drawing()
    drawing.dimension((0, 0), (30, 40))
    drawing.text((0, 0), Text("柱", "<column>"))
    assert "".join(parsed(drawing, "en").itertext()) == "<column>50"


def test_empty_and_undefined_shapes_do_no_harm():
    drawing = Drawing()
    assert size(drawing) == [1.6, 1.6]
    drawing.line([(0, 0), (np.nan, 1)])
    drawing.text((np.inf, 0), "x")
    drawing.arrow((1, 1), (1, 1))
    drawing.dot((np.nan, 0))
    assert "nan" not in drawing.svg("ja")


def test_ticks_are_round_numbers():
    assert fit(ChartAxis(""), np.array([3.0, 97.0])).ticks == (0, 20, 40, 60, 80, 100)
    assert fit(ChartAxis("", log=True), np.array([0, 12.0, 480.0])).ticks == (
        10,
        20,
        50,
        100,
        200,
        500,
    )


@given(st.lists(st.floats(-1e9, 1e9).map(lambda v: round(v, 6)), max_size=5), st.booleans())
def test_an_axis_holds_all_its_data(values, log):
    ruler = fit(ChartAxis("", log=log), np.array(values))
    shares = ruler.share([value for value in values if value > 0 or not log])
    assert ((shares > -1e-6) & (shares < 1 + 1e-6)).all()
    assert 1 <= len(ruler.ticks) <= 20


def test_a_curve_is_cut_at_the_frame_and_broken_at_nan():
    series = Series([0, 1, 2, 3, 4, 5], [0, 20, 0, np.nan, 5, 5])
    drawing = chart(ChartAxis("x", 0, 5), ChartAxis("y", 0, 10), [series], width=70, height=52)
    (curve,) = (path for path in parsed(drawing) if path.get("stroke") == style.BLUE)
    assert [run.tolist() for run in runs(curve)] == [
        [[0, 0], [5, -40]],
        [[15, -40], [20, 0]],
        [[40, -20], [50, -20]],
    ]


def test_a_mark_outside_the_axes_is_left_out():
    marks = [Marker(0.5, 0.5, "in"), Marker(2, 0.5, "out")]
    svg = chart(ChartAxis("x", 0, 1), ChartAxis("y", 0, 1), [], marks).svg("en")
    assert ">in<" in svg
    assert ">out<" not in svg


def test_only_a_failing_ratio_is_red():
    assert style.ratio_colour(1.0) != style.RED == style.ratio_colour(1.0001)
    assert style.ratio_colour(None) == style.ratio_colour(float("nan")) == style.GREY
