"""Every figure of every example can be read."""

import pytest

from keiryo.calc.text import say
from keiryo.report.document import Chapter, Figure, SideBySide, Subsection
from keiryo.report.figures.clashes import clashes
from keiryo.report.figures.shapes import Label, caption_width
from keiryo.report.rows import GUTTER, PAGE
from tests.examples import KINDS, report


def figures(blocks, room=PAGE):
    """Each with the width of its column, in mm."""
    for block in blocks:
        match block:
            case Figure():
                yield block, room
            case Chapter(_, inner) | Subsection(_, inner):
                yield from figures(inner, room)
            case SideBySide(columns, widths):
                shares = widths or [1] * len(columns)
                free = room - GUTTER * (len(columns) - 1)
                for column, share in zip(columns, shares, strict=True):
                    yield from figures(column, free * share / sum(shares))


def languages(drawing):
    """English too, unless it is laid out just as Japanese."""
    captions = [own.caption for own in drawing.shapes if isinstance(own, Label)]
    captions += (line for tag in drawing.tags for line in tag.lines)
    differs = any(caption_width(own, "ja") != caption_width(own, "en") for own in captions)
    return ("ja", "en") if differs else ("ja",)


def faults(blocks):
    return [
        f"{say(figure.caption, language)}: {label} {fault}"
        for figure, room in figures(blocks)
        for language in languages(figure.drawing)
        for label, fault in clashes(figure.drawing, language, room)
    ]


@pytest.mark.parametrize("kind", KINDS)
def test_no_label_meets_a_line_or_another_or_is_too_small(kind):
    assert not faults(report(kind).parts)
