"""JSON to plain data."""

import json
import re
from collections.abc import Iterator
from typing import Any

from keiryo.calc.decode import line_place
from keiryo.calc.errors import InputError, KeyPath, Problem
from keiryo.calc.text import Text
from keiryo.project import limits
from keiryo.project.draft import DUPLICATE_KEY

_TOKEN = re.compile(r'"(?:[^"\\]++|\\.)*+"|[][{}\n]|[^][{}\s,:"]+')
_SYNTAX = Text(
    "JSON として読めません（{reason}）。括弧、引用符、カンマを確認してください。"
    "コメントや末尾のカンマは使えません。",
    "Not valid JSON ({reason}). Check the brackets, quotes and commas; "
    "JSON has no comments or trailing commas.",
)


def read_json(text: str, file: str) -> tuple[Any, list[Problem]]:
    """The data, and the problems that did not stop the reading."""
    if sum(map(text.count, ",:[{")) > limits.VALUES:
        raise InputError(Problem(limits.TOO_MANY_VALUES, place=file))
    has_duplicates = False

    def mapping(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        nonlocal has_duplicates
        result = dict(pairs)
        has_duplicates |= len(result) < len(pairs)
        return result

    try:
        data = json.loads(text, object_pairs_hook=mapping, strict=False)
    except RecursionError:
        raise InputError(Problem(limits.TOO_DEEP, place=file)) from None
    except json.JSONDecodeError as error:
        place = line_place(file, error.lineno)
        raise InputError(Problem(_SYNTAX.format(reason=error.msg), place=place)) from None
    except ValueError:
        raise InputError(Problem(_SYNTAX.format(reason="number too long"), place=file)) from None
    return data, _duplicates(text, file) if has_duplicates else []


def _duplicates(text: str, file: str) -> list[Problem]:
    problems: list[Problem] = []
    siblings: list[set[str | int]] = []
    for path, line in json_lines(text):
        siblings[len(path) :] = []
        siblings += [set() for _ in path[len(siblings) :]]
        if path[-1] in siblings[-1] and len(problems) < limits.PROBLEMS:
            message = DUPLICATE_KEY.format(key=str(path[-1])[:40])
            problems.append(Problem(message, path, line_place(file, line)))
        siblings[-1].add(path[-1])
    return problems


def json_lines(text: str) -> Iterator[tuple[KeyPath, int]]:
    """The line of each key and list item, in a text that `read_json` has accepted."""
    path: list[str | int] = []
    line, expects_key = 1, False
    for match in _TOKEN.finditer(text):
        token = match[0]
        if token == "\n":
            line += 1
            continue
        if expects_key and token != "}":
            path[-1], expects_key = json.loads(token, strict=False), False
            yield tuple(path), line
            continue
        if token in ("]", "}"):
            path.pop()
        elif path and isinstance(path[-1], int):
            path[-1] += 1
            yield tuple(path), line
        if token in ("[", "{"):
            path.append(-1 if token == "[" else "")
        expects_key = bool(path) and isinstance(path[-1], str)
