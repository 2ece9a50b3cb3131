import pytest

from keiryo.report.formats.runs import as_text
from tests.examples import inlines, report


def text_of(kind):
    return "\n".join(as_text(each, "en") for each in inlines(report(kind)))


@pytest.mark.parametrize("words", ["The areas are those between wall lines", "Loads of a stair"])
def test_a_bare_frame_is_not_told_of_walls_or_stairs(words):
    assert words in text_of("apartment")
    assert words not in text_of("carport-cantilever")
