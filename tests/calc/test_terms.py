"""Each label is written once, so that a Japanese term has one English name."""

import ast
import csv
import re
from collections import Counter
from pathlib import Path

import pytest

import keiryo
from keiryo.calc.text import TERMS, Text

SOURCE = Path(keiryo.__file__).parent
LABEL = re.compile(r"(?=.*[ぁ-鿿])\w[^。{]*", re.DOTALL)
"""Japanese that is neither a sentence nor a piece of one."""
FILE_FORMAT = "project/tables/"
"""A workbook's headings are spellings of the input, which cannot be reworded."""
NOT_YET_CONVERTED = (
    "analysis/",
    "design/",
    "model/",
    "project/",
    "report/",
    "web/",
    "cli/",
    "rules/loads/c",
)


def labels(code):
    """Each label's Japanese, and whether the code gives it an English name of its own."""
    for node in ast.walk(ast.parse(code)):
        match node:
            case ast.Call(ast.Name("Text"), [ast.Constant(ja), ast.Constant()]) | ast.Call(
                ast.Name("formula"), [_, _, _, ast.Constant(ja), ast.Constant()]
            ) if LABEL.fullmatch(ja):
                yield ja, True
            case ast.Subscript(ast.Name("TERMS"), ast.Constant(ja)) | ast.Call(
                ast.Name("formula"), [_, _, _, ast.Constant(ja)]
            ):
                yield ja, False


def repeated(found):
    counts = Counter([*TERMS, *(ja for ja, is_written in found if is_written)])
    return [ja for ja, count in counts.items() if count > 1]


@pytest.fixture(scope="module")
def found():
    paths = (path.relative_to(SOURCE).as_posix() for path in SOURCE.rglob("*.py"))
    return [
        (ja, is_written)
        for path in paths
        if not path.startswith(FILE_FORMAT)
        for ja, is_written in labels((SOURCE / path).read_text("utf-8"))
        if not (is_written and path.startswith(NOT_YET_CONVERTED))
    ]


def test_no_label_is_written_twice(found):
    assert repeated(found) == [], "give each a row in calc/terms.csv, and write TERMS[...]"


def test_the_table_has_every_term_that_is_used(found):
    assert {ja for ja, is_written in found if not is_written} <= set(TERMS)


def test_the_table_names_each_term_once_and_in_order():
    with (SOURCE / "calc" / "terms.csv").open(encoding="utf-8") as table:
        assert [row["ja"] for row in csv.DictReader(table)] == sorted(TERMS)


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ('Text("階", "Floor")', ["階"]),
        ('formula("n", "", None, "階", "Floor")', ["階"]),
        ('Text("鴨居", "Lintel"), Text("鴨居", "Head jamb")', ["鴨居"]),
        ('Text("鴨居", "Lintel"), TERMS["階"]', []),
        ('Text("鴨居がない。", "No lintel."), Text("鴨居がない。", "No lintel.")', []),
    ],
)
def test_a_second_name_is_found(code, expected):
    assert repeated(labels(code)) == expected


def test_a_term_inside_a_sentence():
    assert TERMS["固定荷重"].lowered == Text("固定荷重", "dead load")
