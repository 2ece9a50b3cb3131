"""Finds what an engineer could not sign in the Japanese text of a report."""

import json
import re
from collections import Counter
from functools import cache

from keiryo.calc.text import say
from keiryo.project.schema import project_schema
from keiryo.report.document import Calculation, Figure
from keiryo.report.figures.shapes import Label
from keiryo.report.formats.runs import TextRun, runs
from tests.examples import blocks, inlines

FAULTS = {
    "the program's voice": "参照でき|参照して|判読|本プログラム|収録|プロジェクトファイル",
    "polite style or advice": "(ます|です|ません|ました)(?![ぐべ])|ください|[るい]こと。",
    "not the trade's word": "期間|楣|リンテル|^(小さい|大きい)方の値$",
    "a key or an id": r"`|(?<![A-Za-z_])[a-z]{3,}(_[a-z]+)+|(?<![A-Za-z_])(?!sech|tanh)[a-z]{4,}",
    "the id of a load case": r"\([WUS][bc]?[XY][+-]\d*\)|W[XY][+-]\d|[+−][PS][bc](?![a-z])",
    "a machine's number": r"∞|\de[-+−]\d|(?<![\d.])\d{3,}\.\d\d+ ?mm(?![²³⁴⁶])",
}
_PATTERNS = {name: re.compile(pattern) for name, pattern in FAULTS.items()}


def faults(document, data):
    """Pairs of a fault and the text that has it. What the user typed in `data` is not judged."""
    typed = _typed(data)
    for text in {*_texts(document)}:
        own = typed.sub("", text)
        yield from ((name, text) for name, pattern in _PATTERNS.items() if pattern.search(own))
    for calculation in blocks(document, Calculation):
        names = Counter((say(s.label, "ja"), say(s.note, "ja")) for s in calculation.steps)
        yield from (("two rows of one name", name) for (name, _), n in names.items() if n > 1)


def _texts(document):
    drawings = [figure.drawing for figure in blocks(document, Figure)]
    labels = (shape.caption for d in drawings for shape in d.shapes if isinstance(shape, Label))
    tags = (line for drawing in drawings for tag in drawing.tags for line in tag.lines)
    for content in (*inlines(document), *labels, *tags):
        yield "".join(run.text for run in runs(content, "ja") if isinstance(run, TextRun))


def _typed(data):
    """The user's names and texts, but not the keys and choices."""
    own = {each for each in _strings(data) - _keywords() if len(each) > 2}
    return re.compile("|".join(map(re.escape, sorted(own, key=len, reverse=True))) or "$^")


@cache
def _keywords():
    return _strings(project_schema())


def _strings(data):
    return {*map(json.loads, re.findall(r'"(?:[^"\\]|\\.)*"', json.dumps(data, default=str)))}
