"""Reads the options of ``keiryo table``, and prints its tables in the terminal."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from math import floor
from pathlib import Path
from typing import Any, cast

from rich import box
from rich.table import Table

from keiryo.calc.errors import InputError, Problem, at
from keiryo.calc.notation import figures
from keiryo.calc.text import TERMS, Language, Text, Words, join, say
from keiryo.calc.units import narrow, parse_quantity
from keiryo.cli.common import console
from keiryo.cli.size_options import read_sections, split_list
from keiryo.cli.summary import notice_text
from keiryo.design.tables import Kind, Request, Tables
from keiryo.project.blocks.purlins import Purlin
from keiryo.project.load import load_project
from keiryo.project.shapes import record_of
from keiryo.report.span_tables import conditions_of, governing_checks, letter_of, letters

_MOST_COLUMNS = 60
_LISTS = {
    "spans": (Kind.LOAD, "mm", 100, 50_000),
    "loads": (Kind.SPAN, "kN/m", 0.001, 1_000),
    "lengths": (Kind.COLUMN, "mm", 100, 50_000),
    "spacings": (Kind.SITE, "mm", 50, 20_000),
}
"""Each option's kind of table, unit, and least and greatest value."""
_USUAL = {"spans": "2000:6000:500", "spacings": "303,455,606,910,1200"}
_OF_BEAMS = ("spans", "sag_rods", "deflection_limit", "bearing_length", "web_stiffener")
_OPTIONS = (*_OF_BEAMS, "material", "sheathing", "buckling", "purlin")
_TABULATED = ("id", "section", "span", "spacing", "slope", "dead", "live", "pressure", "suction")

_ONE_LIST = Text("{options} は、どれか一つだけ指定してください。", "Give only one of {options}.")
_NEEDS_PROJECT = Text(
    "--project で荷重の元になるファイルを指定してください。", "This needs --project."
)
_NO_SECTIONS = Text("断面を指定してください。", "Name the sections.")
_RANGE = Text(
    "範囲は 2000:6000:500 のように 始め:終り:刻み で書いてください。",
    "Write a range as FROM:TO:STEP, such as 2000:6000:500.",
)
_COUNT = Text("値は 1〜{most} 個にしてください。", "Give 1 to {most} values.")
_BOUNDS = Text(
    "値は {least:g}〜{most:g} {unit} の範囲にしてください（「3.6m」のように単位も書けます）。",
    "Keep values from {least:g} to {most:g} {unit}; a unit may be written, as in 3.6m.",
)
_PAIR = Text(
    "「{name}」は指定できません。納まりを表す母屋のキーを、weld=none のように書いてください。",
    "'{name}' cannot be given. Write a purlin's key that says how it is built, as in weld=none.",
)
_NOT_USED = Text("この種類の表では使いません。", "This kind of table does not use it.")


def read_request(
    sections: Sequence[str],
    lists: Mapping[str, str | None],
    keys: Mapping[str, Any],
    project: Path | None,
    purlin: str | None,
) -> tuple[Request, list[Path]]:
    """The request, and every file that was read for it."""
    given = {option: text for option, text in lists.items() if text is not None}
    if len(given) > 1:
        raise InputError(_ONE_LIST.format(options=join(f"--{option}" for option in given)))
    source = load_project(project) if project else None
    option = next(iter(given), "spacings" if source and source.project.purlins else "spans")
    kind = _LISTS[option][0]
    keys = {key: value for key, value in keys.items() if value is not None}
    unused = [key for key in keys if kind is Kind.COLUMN and key in _OF_BEAMS]
    if unused := unused + ["purlin"] * bool(purlin and kind is not Kind.SITE):
        raise InputError(*(Problem(_NOT_USED, (_option(key),)) for key in unused))
    with at(f"--{option}"):
        if kind is Kind.SITE and source is None:
            raise InputError(_NEEDS_PROJECT)
        columns = _read_values(given.get(option, _USUAL.get(option, "")), *_LISTS[option][1:])
    files = list(source.files) if source else []
    if not (names := [name for text in sections for name in read_sections(text, files)]):
        raise InputError(_NO_SECTIONS)
    return Request(kind, names, columns, keys, source, purlin), files


def read_keys(pairs: Sequence[str]) -> dict[str, str]:
    """Those of ``--given``, under their English names."""
    keys = {}
    for name, equals, value in (narrow(pair).partition("=") for pair in pairs):
        key = record_of(Purlin).find(name)
        if not (key and equals) or key.name in _TABULATED:
            raise InputError(Problem(_PAIR.format(name=name[:40]), ("--given",)))
        keys[key.name] = value
    return keys


def _read_values(text: str, unit: str, least: float, most: float) -> list[float]:
    values: set[float] = set()
    for item in split_list([text]):
        match [parse_quantity(part, unit) for part in narrow(item).split(":")]:
            case [value]:
                values.add(value)
            case [first, last, step] if step > 0 and last >= first:
                steps = min(floor((last - first) / step + 1e-9), _MOST_COLUMNS)
                values.update(round(first + index * step, 9) for index in range(steps + 1))
            case _:
                raise InputError(_RANGE)
    if not 1 <= len(values) <= _MOST_COLUMNS:
        raise InputError(_COUNT.format(most=_MOST_COLUMNS))
    if not least <= min(values) <= max(values) <= most:
        raise InputError(_BOUNDS.format(least=least, most=most, unit=unit))
    return sorted(values)


def _option(key: object) -> str:
    if key not in _OPTIONS:
        return f"--given {key}"
    return "--continuous" if key == "spans" else f"--{key}".replace("_", "-")


@contextmanager
def naming_options(request: Request) -> Iterator[None]:
    """An error in a key that an option gave names the option."""

    def named(problem: Problem) -> Problem:
        key = problem.path[0] if problem.path else None
        if key in request.keys:
            return replace(problem, path=(_option(key),))
        return replace(problem, path=()) if key == "section" else problem

    try:
        yield
    except InputError as error:
        raise InputError(*map(named, error.problems)) from None


def print_tables(tables: Tables, language: Language) -> None:
    out, known = console(), letters(tables)
    facts = cast(list[tuple[Words, Words]], conditions_of(tables))
    out.print(say(join(join(fact, ": ") for fact in facts), language) + "\n", soft_wrap=True)
    for values in tables.tables:
        heading = join((values.condition, values.found.title, values.given.title), " / ")
        table = Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)
        table.add_column(say(TERMS["断面"], language), no_wrap=True)
        for title in ("kg/m", *(figures(value, 6) for value in values.columns)):
            table.add_column(title, justify="right", overflow="fold")
        for row in values.rows:
            cells = (
                ("-" if cell.value is None else f"{cell.value:.{values.found.decimals}f}")
                + f" {letter_of(cell.governing, known)}"
                for cell in row.cells
            )
            table.add_row(row.section.section.name, f"{row.section.mass:.2f}", *cells)
        out.print(say(heading, language), style="bold")
        out.print(table)
    legend = (f"{known[name]}: " + c[0].rule.label for name, c in governing_checks(tables).items())
    for line in (join(legend), *map(notice_text, tables.notices)):
        out.print(say(line, language), soft_wrap=True)
