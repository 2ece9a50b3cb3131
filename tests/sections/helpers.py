import pytest

from keiryo.calc.errors import InputError
from keiryo.sections.lines import CentreLine, from_lines


def line(t, *points, closed=False):
    return CentreLine(points, t, closed)


def extrusion(*lines):
    return from_lines("X", lines, sharp=True)


def rectangle(t, width, depth, x=0):
    return line(t, (x, 0), (x + width, 0), (x + width, depth), (x, depth), closed=True)


def refusal(function, *arguments, **options):
    """The English message of the input error, which must have a Japanese one too."""
    with pytest.raises(InputError) as caught:
        function(*arguments, **options)
    assert not caught.value.describe("ja").isascii()
    return str(caught.value)
