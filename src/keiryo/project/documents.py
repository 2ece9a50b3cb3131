"""Drafts from YAML, JSON and Python mappings."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from keiryo.calc.decode import decode, line_place
from keiryo.calc.errors import InputError, KeyPath, Problem
from keiryo.calc.files import require_size
from keiryo.calc.text import Text, Words
from keiryo.project import limits
from keiryo.project.draft import Draft
from keiryo.project.json_reader import json_lines, read_json
from keiryo.project.shapes import Record
from keiryo.project.spelling import Speller
from keiryo.project.yaml_reader import read_yaml, yaml_lines

EMPTY = Text(
    "ファイルに内容がありません。`keiryo init` でひな形を作成できます。",
    "The file is empty. `keiryo init` writes one to start from.",
)
_NOT_A_PROJECT = Text(
    "プロジェクトは「keiryo: 1」「members:」のように「キー: 値」の形で書いてください。",
    "A project is a mapping with keys such as `keiryo: 1` and `members:`.",
)


def document_draft(content: bytes, file: str, root: Record, *, is_json: bool) -> Draft:
    require_size(len(content), limits.DOCUMENT_BYTES, file)
    text = decode(content, file)
    if not text.strip():
        raise InputError(Problem(EMPTY, place=file))
    read, lines = (read_json, json_lines) if is_json else (read_yaml, yaml_lines)
    data, problems = read(text, file)
    draft = mapping_draft(data, root, file, lambda: lines(text))
    draft.problems[:0] = problems
    return draft


def mapping_draft(
    data: Any,
    root: Record,
    file: str = "",
    lines: Callable[[], Iterable[tuple[KeyPath, int]]] = tuple,
) -> Draft:
    if not isinstance(data, Mapping):
        raise InputError(Problem(EMPTY if data is None else _NOT_A_PROJECT, place=file))
    if len(data) > limits.RECORDS:
        raise InputError(Problem(limits.TOO_MANY_ENTRIES, place=file))
    data = {name: value for name, value in data.items() if name != "$schema"}  # for editors
    speller = Speller()

    def places(paths: Sequence[KeyPath]) -> list[Words]:
        # Lines are looked for only now, so that a sound file does not pay for them.
        written = [speller.as_written(path) for path in paths]
        wanted = {path[:length] for path in written for length in range(1, len(path) + 1)}
        found: dict[KeyPath, int] = {}
        for path, line in lines() if wanted else ():
            if path in wanted:
                found.setdefault(path, line)
                if len(found) == len(wanted):
                    break
        return [_nearest(path, found, file) for path in written]

    return Draft(speller.respell(data, root), places, speller.problems)


def _nearest(path: KeyPath, lines: Mapping[KeyPath, int], file: str) -> Words:
    while path and path not in lines:
        path = path[:-1]
    return line_place(file, lines[path]) if path else file
