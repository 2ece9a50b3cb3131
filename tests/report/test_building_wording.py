"""What the report of a building says depends on what the building has."""

from functools import cache

import pytest

import keiryo
from keiryo.project.load import load_bytes
from keiryo.project.templates import templates
from keiryo.report.write import render
from tests.report.readers import squeezed, text_of


@cache
def report(kind):
    results = keiryo.check(load_bytes(templates()[kind].content, "a.yaml").data)
    return squeezed(text_of(render(results, ".html", "en").data, ".html"))


@pytest.mark.parametrize(
    "words",
    [
        "The areas are those between wall lines",
        "Stair (checked as rafter)",
    ],
)
def test_a_bare_frame_is_not_told_of_walls_or_stairs(words):
    assert squeezed(words) in report("apartment")
    assert squeezed(words) not in report("carport-cantilever")
