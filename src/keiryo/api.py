"""Checking, sizing and reports, for Python programs."""

import os
from collections.abc import Iterable, Mapping
from math import inf
from pathlib import Path
from typing import TYPE_CHECKING, Any

from keiryo.calc.text import Language, say
from keiryo.design.results import Results
from keiryo.design.run import check_project
from keiryo.project.context import Context
from keiryo.project.load import load_project

if TYPE_CHECKING:
    from keiryo.design.sizing import Sizing


def check(
    project: str | os.PathLike[str] | Mapping[str, Any], *, all_cases: bool = False
) -> Results:
    """Check a project file, or a mapping with the same content.

    The results hold the governing case of each check, unless `all_cases`. Bad input raises
    `InputError`, which lists every problem with its line or cell.
    """
    return check_project(Context(load_project(project), all_cases))


def write_report(
    results: Results,
    path: str | os.PathLike[str],
    language: Language = "ja",
    *,
    force: bool = False,
) -> list[str]:
    """Write the report as PDF, HTML or xlsx, by the suffix, and return any warnings.

    It replaces an earlier report. Any other file at `path` raises `InputError`, unless `force`.
    """
    from keiryo.report import write

    warnings = write.write_report(results, Path(path), language, force=force)
    return [say(text, language) for text in warnings]


def write_notes(
    results: Results,
    path: str | os.PathLike[str],
    language: Language = "ja",
    *,
    force: bool = False,
) -> list[str]:
    """Write the designer's notes as PDF or HTML, with the same care as `write_report`.

    They hold advice, what to give and to confirm, and the key of each constant.
    """
    from keiryo.report import notes

    warnings = notes.write_notes(results, Path(path), language, force=force)
    return [say(text, language) for text in warnings]


def size(
    project: str | os.PathLike[str] | Mapping[str, Any],
    *,
    families: str | Iterable[str] = (),
    stock: str | Iterable[str] = (),
    min_depth: float = 0.0,
    max_depth: float = inf,
    only: str | Iterable[str] = (),
    keep: str | Iterable[str] = (),
) -> "Sizing":
    """The lightest section that passes for each mark, within the limits of ``keiryo size``.

    Footings and a building's foundation are sized too, and listed under `.foundations`.
    Nothing is written. `.to_dict()` is what ``--json`` prints, `.results` the check of the new
    project, and `.source.data` that project as a mapping.
    """
    from keiryo.design.sizing import Limits, Request, size_project

    limits = Limits(_listed(families), _listed(stock), min_depth, max_depth)
    return size_project(load_project(project), Request(limits, {}, _listed(only), _listed(keep)))


def _listed(names: str | Iterable[str]) -> tuple[str, ...]:
    return (names,) if isinstance(names, str) else tuple(names)
