"""Bounds on the input, far above real use, that keep a damaged file from exhausting memory."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

from keiryo.calc.files import MEGABYTE
from keiryo.calc.text import Text

FILE_BYTES = 250 * MEGABYTE
DOCUMENT_BYTES = 50 * MEGABYTE
"""YAML and JSON, which are held in memory whole."""
VALUES = 6_000_000
"""Keys and values in a YAML or JSON file."""
ALIASED_VALUES = 1_000_000
"""Values that YAML aliases add."""
DEPTH = 40
RECORDS = 250_000
"""Members, nodes or the like in one table, list or mapping."""
TABLES = 5_000
"""In one file or sheet."""
ROWS = 2_500_000
COLUMNS = 256
UNPACKED_BYTES = 250 * MEGABYTE
"""The XML parts of a workbook."""
CELLS = 10_000_000
"""In all sheets of a workbook, with the blanks that lie to the left of a value."""
MODEL_BYTES = 50 * MEGABYTE
"""An ST-Bridge file."""
ELEMENTS = 1_000_000
"""XML elements in an ST-Bridge file."""
MODEL_PARTS = 100_000
"""Its nodes, and its members."""
PROBLEMS = 200
"""Reading stops after this many errors."""

_EXCEEDED = Text(
    "{what}が上限（{most:,}）を超えています。", "Too large: {what} exceeds the limit of {most:,}."
)
TOO_MANY_PROBLEMS = Text(
    "エラーが多いため、以降は省略しました。", "There are more errors, which are not listed."
)


def exceeded(ja: str, en: str, most: int) -> Text:
    return _EXCEEDED.format(what=Text(ja, en), most=most)


TOO_DEEP = exceeded("入れ子の深さ", "the depth of nesting", DEPTH)
TOO_MANY_ENTRIES = exceeded("1つの表・リストの件数", "the number of entries in a list", RECORDS)
TOO_MANY_VALUES = exceeded("値の数", "the number of values", VALUES)


@contextmanager
def collector_paused() -> Iterator[None]:
    """Reading makes millions of objects and no cycles; searching them would double the time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
