import numpy as np
import pytest

from keiryo.calc.text import Text
from keiryo.report.figures.clashes import Clash, clashes
from keiryo.report.figures.drawing import Drawing
from keiryo.report.figures.shapes import Label, on_paper
from keiryo.report.figures.style import GRID, Pen

SQUARE = np.array([(0, 0), (1, 0), (1, 1), (0, 1)])


def labels(drawing):
    """Each one's middle on paper and its angle, by its words."""
    scale, shapes, *_ = drawing.printed("en")
    found = (shape for shape in shapes if isinstance(shape, Label))
    return {own.words("en"): (*on_paper(own.spot, scale)[0], own.angle) for own in found}


def test_a_halo_does_not_excuse_a_crossed_label():
    drawing = Drawing(scale=1)
    drawing.line([(-5, -5), (5, 5)])
    drawing.text((0, 0), "C1", halo=True)
    assert clashes(drawing, "ja") == [Clash("C1", "meets a line")]


def test_a_thick_pen_and_a_dot_are_ink_and_a_ruling_is_not():
    drawing = Drawing(scale=1)
    drawing.line([(-5, 2), (5, 2)], Pen(width=2))
    drawing.dot((20, 0))
    drawing.line([(35, 0), (45, 0)], GRID)
    for x, name in ((0, "wall"), (20, "dot"), (40, "ruled")):
        drawing.text((x, 0), name)
    assert [clash.label for clash in clashes(drawing, "ja")] == ["wall", "dot"]


def test_labels_may_meet_in_one_language_alone():
    drawing = Drawing(scale=1)
    drawing.text((0, 0), Text("柱", "a long column"))
    drawing.text((6, 0), "B")
    assert not clashes(drawing, "ja")
    assert clashes(drawing, "en") == [Clash("a long column", "meets B")]


def test_lettering_shrinks_with_a_drawing_that_is_too_wide():
    drawing = Drawing(scale=1)
    drawing.line([(0, 0), (158.4, 0)])
    drawing.text((50, 5), "A", size=2)
    assert not clashes(drawing, "ja")
    assert clashes(drawing, "ja", room=80) == [Clash("A", "is 1.0 mm high")]


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("scale", [1, None])
def test_a_crowd_among_skew_lines_is_all_lettered_and_all_clear(seed, scale):
    random, drawing = np.random.default_rng(seed), Drawing(70, 70, scale)
    lines = random.uniform(-25, 25, (12, 2, 2))
    for number, ends in enumerate(lines):
        drawing.label_along(ends, f"B{number}")
        drawing.label(ends[0], f"P{number}", f"{number}.5")
    drawing.lines(lines)
    assert len(labels(drawing)) == 36
    assert not clashes(drawing, "en")


@pytest.mark.parametrize(("end", "angle"), [((40, 0), 0), ((-40, 0), 0), ((0, -40), 90)])
def test_a_label_is_over_the_middle_of_its_line_as_it_is_read(end, angle):
    drawing = Drawing(scale=1)
    drawing.line([(0, 0), end])
    drawing.label_along([(0, 0), end], "B1")
    over = (-1.5, 0) if angle else (0, 1.5)
    assert labels(drawing)["B1"] == pytest.approx((*np.divide(end, 2) + over, angle))


@pytest.mark.parametrize(("width", "angle"), [(20, 0), (4, 90)])
def test_a_label_stands_upright_in_a_narrow_panel(width, angle):
    drawing = Drawing(scale=1)
    drawing.label_inside(SQUARE * (width, 30), "W12")
    assert labels(drawing)["W12"] == pytest.approx((width / 2, 15, angle))


def test_a_label_is_led_out_of_a_place_that_is_kept_bare():
    drawing = Drawing(scale=1)
    drawing.keep_off(SQUARE * 80 - 40)
    drawing.label((0, 0), "F1")
    assert max(map(abs, labels(drawing)["F1"])) > 40
    assert len(drawing.printed("en").shapes) == 2


def test_an_overfull_drawing_keeps_every_label_and_none_lies_on_another():
    drawing = Drawing(scale=1)
    for number, point in enumerate(np.random.default_rng(1).uniform(0, 15, (100, 2))):
        drawing.label(point, f"P{number}")
    assert len(labels(drawing)) == 100
    assert {clash.fault for clash in clashes(drawing, "en", room=1000)} <= {"meets a line"}
