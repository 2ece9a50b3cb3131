"""Refusals that point to a place in a section."""

from keiryo.calc.errors import InputError
from keiryo.calc.text import Text
from keiryo.sections.geometry import Point


def place(point: Point | complex) -> str:
    pair = (point.real, point.imag) if isinstance(point, complex) else point
    return "({:.10g}, {:.10g})".format(*(round(value, 1) + 0.0 for value in pair))


def refusal_at(message: Text, point: Point | complex, **values: object) -> InputError:
    """The message has {at} for the place."""
    return InputError(message.format(at=place(point), **values))
