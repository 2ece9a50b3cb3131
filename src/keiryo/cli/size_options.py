"""Reads the limits of ``keiryo size`` and the lists of ``keiryo table``."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from keiryo.calc.decode import decode
from keiryo.calc.errors import InputError, Problems
from keiryo.calc.files import MEGABYTE, read_file
from keiryo.calc.text import Text
from keiryo.calc.units import narrow, parse_quantity
from keiryo.design.sizing.candidates import Limits
from keiryo.design.sizing.size import MOST_ANALYSES, Request
from keiryo.rules.members import Buckling

_LIST_SUFFIXES = (".txt", ".csv", ".tsv")
_HEADINGS = ("断面", "断面名", "断面寸法", "サイズ", "section", "sections", "size")
_ROUTE = Text("formula か eigen を指定してください。", "Give formula or eigen.")
_EMPTY = Text("値がありません。", "There is nothing in it.")
_DEPTH = Text("せいは 0 より大きくしてください。", "A depth must be above 0.")


def split_list(texts: Sequence[str] | None) -> tuple[str, ...]:
    """The items of options that may repeat, and may each hold several."""
    return tuple(dict.fromkeys(item for text in texts or () for item in _cells(text) if item))


def read_sections(text: str, files: list[Path]) -> tuple[str, ...]:
    """Names; or a file of them, which is then added to `files`.

    In a file with a column headed 断面 or section that column is read, and otherwise all of it.
    """
    path = Path(text)
    if path.suffix.lower() not in _LIST_SUFFIXES:
        return split_list([text])
    files.append(path)
    lines = decode(read_file(path, MEGABYTE), path.name).splitlines()
    kept = [line.partition("#")[0] for line in lines]
    rows = list(map(_cells, kept))
    for number, row in enumerate(rows):
        for column, cell in enumerate(row):
            if cell.casefold() in _HEADINGS:
                return split_list(
                    [cell for below in rows[number + 1 :] for cell in below[column:][:1]]
                )
    return split_list(kept)


def _cells(line: str) -> list[str]:
    return [cell.strip(' "') for cell in re.split(r"[,、;\t]", narrow(line))]


def read_request(
    limits: Mapping[str, Sequence[str] | None],
    only: Sequence[str] | None,
    keep: Sequence[str] | None,
    buckling: str | None,
    most_analyses: int | None,
) -> tuple[Request, list[Path]]:
    """`limits` are the options by name. ``MARK=`` before a value limits it to those marks."""
    problems = Problems()
    files: list[Path] = []
    given: dict[str, dict[str, Any]] = {"": {}}
    for option, texts in limits.items():
        for text in texts or ():
            marks, _, value = text.replace("＝", "=").rpartition("=")
            with problems.at(f"--{option}"):
                key, read = _read_limit(option, value, files)
                for mark in split_list([marks]) or ("",):
                    own = given.setdefault(mark, {})
                    own[key] = own.get(key, ()) + read if isinstance(read, tuple) else read
    route = None
    try:
        route = Buckling(buckling) if buckling else None
    except ValueError:
        problems.add(_ROUTE, "--buckling")
    problems.raise_any()
    common = Limits(**given.pop(""))
    by_mark = {mark: replace(common, **own) for mark, own in given.items()}
    most = most_analyses or MOST_ANALYSES
    return Request(common, by_mark, split_list(only), split_list(keep), route, most), files


def _read_limit(option: str, text: str, files: list[Path]) -> tuple[str, tuple[str, ...] | float]:
    if option.endswith("depth"):
        if (depth := parse_quantity(text, "mm")) <= 0:
            raise InputError(_DEPTH)
        return option.replace("-", "_"), depth
    names = read_sections(text, files) if option == "stock" else split_list([text])
    if not names:
        raise InputError(_EMPTY)
    return ("stock" if option == "stock" else "families"), names
