"""Inline content in one language, as runs of text and of mathematics."""

import json
import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from math import isfinite
from typing import Literal, TypeAlias

from pydantic_core import to_json

from keiryo.calc.check import Status
from keiryo.calc.clause import Basis, Clause
from keiryo.calc.notation import Math, figures, plain, ratio_text
from keiryo.calc.text import Language, Text, say
from keiryo.report.document import Earlier, Inline, Number, Ratio, See
from keiryo.report.formats.equations import math_ems
from keiryo.report.formats.outline import NOWHERE, Places
from keiryo.report.lettering import ems, printable

Style: TypeAlias = Literal["", "key", "basis", "ok", "ng", "unchecked", "waived", "see", "earlier"]

DASH = "—"
_TITLED = Text("「{title}」", "“{title}”")
_ABOVE = Text("前出", "above")
_ADDED_EMS: dict[Style, float] = {"": 0, "see": 4.5}
"""The room for a frame, or for the page number that the PDF adds to a reference."""
_KEY = re.compile(r"`([A-Za-z][\w.\[\]: -]*)`", re.ASCII)
"""The program's own messages put the keys of a project file between backticks."""
_MARKUP = ContextVar("markup", default=_KEY)
_JSON_STRING = re.compile(rb'"(?:[^"\\]++|\\.)*+"')
_VERDICTS: dict[Status, Style] = {
    Status.OK: "ok",
    Status.NG: "ng",
    Status.UNCHECKED: "unchecked",
    Status.WAIVED: "waived",
    Status.ELSEWHERE: "waived",
}


@dataclass(frozen=True, slots=True)
class TextRun:
    text: str
    style: Style = ""
    anchor: str = ""
    """What a reference links to."""


@contextmanager
def verbatim(*given: object) -> Iterator[None]:
    """Inside, a text of the user's `given` data keeps its backticks where a message quotes it."""
    data = to_json(given, fallback=str, inf_nan_mode="null")
    strings = _JSON_STRING.findall(data) if b"`" in data else ()
    texts = {printable(json.loads(string)).strip() for string in strings if b"`" in string}
    longest_first = map(re.escape, sorted(texts, key=len, reverse=True))
    token = _MARKUP.set(re.compile("|".join([*longest_first, _KEY.pattern]), re.ASCII))
    try:
        yield
    finally:
        _MARKUP.reset(token)


def _with_keys(message: str) -> Iterator[TextRun]:
    start = 0
    for match in _MARKUP.get().finditer(message) if "`" in message else ():
        if match[1]:
            yield from (TextRun(message[start : match.start()]), TextRun(match[1], "key"))
            start = match.end()
    yield TextRun(message[start:])


def runs(content: Inline, language: Language, places: Places = NOWHERE) -> list[TextRun | Math]:
    match content:
        case Status():
            return [TextRun(say(content.label, language), _VERDICTS[content])]
        case str():
            return [TextRun(printable(say(content, language)))] if content else []
        case Text():
            return [run for run in _with_keys(printable(say(content, language))) if run.text]
        case tuple():
            return [run for part in content for run in runs(part, language, places)]
        case See() | Earlier():
            return _reference(content, language, places)
        case None | int() | float() | Number() | Ratio():
            return [TextRun(number_text(content))]
        case Clause(basis=Basis.LAW):
            return [TextRun(content.citation)]
        case Clause():
            return [
                TextRun(f"{content.citation} "),
                TextRun(say(content.basis.label, language), "basis"),
            ]
    return [content]


def _reference(to: See | Earlier, language: Language, places: Places) -> list[TextRun | Math]:
    if place := places.get(to):
        style: Style = "see" if isinstance(to, See) else "earlier"
        return [TextRun(say(place.number, language), style, place.anchor)]
    return runs(_TITLED.format(title=to.title) if isinstance(to, See) else _ABOVE, language)


def number_text(number: float | Number | Ratio | None) -> str:
    match number:
        case Ratio(value):
            return ratio_text(value)
        case None | Number(value=None):
            return DASH
        case Number(int() | float() as value, decimals, unit):
            fixed = decimals is not None and isfinite(value)
            # "z" keeps a value that rounds to nothing from showing as -0.00.
            digits = f"{value:z.{decimals}f}" if fixed else figures(value)
            return f"{digits.replace('-', '−')} {unit}".rstrip()
    return number_text(number if isinstance(number, Number) else Number(number))


def as_text(content: Inline, language: Language, places: Places = NOWHERE) -> str:
    """Without any typesetting."""
    return "".join(map(_run_text, runs(content, language, places)))


def _run_text(run: TextRun | Math) -> str:
    if not isinstance(run, TextRun):
        return plain(run)
    return f"[{run.text}]" if run.style == "basis" else run.text


def runs_ems(parts: list[TextRun | Math]) -> float:
    """About how wide the longest line is, in multiples of the type size."""
    widths = [0.0]
    for part in parts:
        if not isinstance(part, TextRun):
            widths[-1] += math_ems(part)
            continue
        first, *rest = part.text.split("\n")
        widths[-1] += ems(first) + _ADDED_EMS.get(part.style, 0.5)
        widths.extend(map(ems, rest))
    return max(widths)
