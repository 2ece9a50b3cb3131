"""Finds a table's header among title rows, and what each heading means."""

import re
from collections.abc import Iterator, Mapping, Sequence
from difflib import get_close_matches
from itertools import zip_longest

from keiryo.calc.errors import InputError, Problem, suggest
from keiryo.calc.text import Text, join
from keiryo.calc.units import find_unit, narrow
from keiryo.project import limits
from keiryo.project.shapes import fold
from keiryo.project.tables.captions import contradictions
from keiryo.project.tables.columns import Column, Layout
from keiryo.project.tables.grid import Grid, Row, cell_at, column_letters
from keiryo.project.tables.header_units import doubtful_units, read_units_row, set_unit
from keiryo.project.tables.heading import Header, split_heading

SEARCHED_ROWS = 50

_REMARK = re.compile(
    r"[#※].*|.*(備考|メモ|コメント|注記|特記).*|(通し|整理|行)?番号|連番|通番|項番|no\.?|№|index"
    r"|(注釈?|摘要|説明|記事|覚書|参考|担当者?|作成者|確認者|(作成|更新|確認)日|日付|図番|図面番号"
    r"|notes?|remarks?|comments?|memo|description|author|date)\W*\d*\W*|unnamed:\d+"
)
_STRUCTURAL = re.compile(
    r"[nmqvpftsrw][xyzuv123ijabctlsewk]{0,2}\d?(max|min)?|l[kbtexyz]{1,2}\d?"
    r"|[nmq][xy]?([dop0+]|end|mid|start|cent(er|re)|pos|neg|top|bot|left|right|[^ -~].*)"
    r"|.*[^ -~][nmq][xy]?|軸"
    r"|.*(力|荷重|モーメント|曲げ|[せ剪]ん?断|圧縮|引張|ねじ|座屈|補剛|長さ|スパン|孔|溶接|[長短]期).*"
    r"|.*(force|moment|shear|axial|tors|torque|bend|tension|compress|load|buckl|length|span).*"
)

_NO_HEADER = Text(
    "見出し行が見つかりません。{names} などの列名を並べた行が必要です。",
    "No header row was found. One row must name the columns, such as {names}.",
)
_MISSING = Text("列「{name}」がありません。", "The column '{name}' is missing.")
_NO_FORCES = Text(
    "荷重ケースはありますが、応力の列（{names}）がありません。",
    "There are load cases, but no column of forces ({names}).",
)
_TWICE = Text(
    "列「{name}」が {other} 列と重複しています。",
    "The column '{name}' is also given in column {other}.",
)
_UNKNOWN = Text(
    "列「{name}」は読み込めませんが、応力や計算条件のように見えます。",
    "The column '{name}' is unknown, but looks like a force or other design input.",
)
_RENAME = Text(
    "列名を直すか、不要なら列名の先頭に # を付けてください。",
    " Rename it, or put # before its name to leave it out.",
)
_UNUSED = Text(
    "列「{name}」の意味がわからないため、その値を検定に使っていません。",
    "Keiryo does not know what the column '{name}' means, so no check uses its values.",
)
_WIDE = limits.exceeded("列数", "the number of columns", limits.COLUMNS)


def resolve(heading: str, layout: Layout) -> tuple[Column | None, str]:
    if column := layout.find(heading[:200]):
        return column, ""
    name, unit = split_heading(heading)
    return layout.find(name), unit


def locate_header(rows: Sequence[Row], layout: Layout) -> tuple[int, list[str], int]:
    """The position, headings and number of known columns of the row most like a header."""
    best: tuple[int, list[str], int] = (0, [], 0)
    above: list[str] = []
    known: dict[str, Column | None] = {"": None}
    for position, (_, row) in enumerate(rows):
        cells = [cell.strip() for cell in row[: limits.COLUMNS]]
        tiers = _in_two_tiers(above, cells, layout)
        known |= {each: resolve(each, layout)[0] for each in {*cells, *tiers} - known.keys()}
        alone, both = (len({known[each] for each in row} - {None}) for row in (cells, tiers))
        is_qualified = any(
            a and known[a] is not known[b] for a, b in zip(cells, tiers, strict=False)
        )
        if is_qualified and alone >= 2 and both >= best[2] and best[0] == position - 1:
            best = position, tiers, both  # what seemed a header was its upper tier
        elif max(alone, both) > best[2]:
            is_tiered = both > alone or (is_qualified and both == alone)
            best = (position, tiers, both) if is_tiered else (position, cells, alone)
        above = cells
    return best


def _in_two_tiers(upper: list[str], lower: list[str], layout: Layout) -> list[str]:
    """Some names are in the upper row only, and one there may qualify several to its right."""
    headings, group = [], ""
    for above, below in zip_longest(upper, lower, fillvalue=""):
        group = above or group
        (start, shared), (end, own) = split_heading(group), split_heading(below)
        if start and end and layout.qualifies(start, end):
            unit = own or (shared if find_unit(shared) else "")
            below = f"{start}{end}({unit})" if unit else start + end
        headings.append(below or above)
    return headings


def is_remark(heading: str) -> bool:
    return bool(_REMARK.fullmatch(fold(heading[:200])))


def is_structural(heading: str) -> bool:
    """Whether it looks like the name of a force or another design input."""
    name, unit_text = split_heading(heading)
    unit = find_unit(unit_text)
    return bool(_STRUCTURAL.fullmatch(fold(name)) or (unit and "N" in dict(unit.dimension)))


def read_header(
    grid: Grid, rows: Sequence[Row], layout: Layout, units: Mapping[str, str]
) -> Header:
    """From the first rows that are not blank. `units` are those declared outside the table."""
    position, headings, count = locate_header(rows, layout)
    required = [column for column in layout.columns if column.required]
    if count < min(2, max(len(required), 1)):
        names = join(layout.heading(column) for column in (required or layout.columns)[:6])
        raise InputError(Problem(_NO_HEADER.format(names=names), place=grid.place()))
    number, cells = rows[position]
    if any(cells[limits.COLUMNS :]):
        raise InputError(Problem(_WIDE, place=grid.place(number)))
    header = Header(number, layout.completed(headings), own_rows=[cells], last_row=number)
    problems = list(_bind(header, grid, layout))
    above = rows[position - 1] if position else (0, [])
    problems += _read_next_rows(header, grid, layout, [_without_qualifiers(above, cells, headings)])
    problems += _read_next_rows(header, grid, layout, rows[position + 1 : position + 3])
    for index, column in header.columns.items():
        problems += set_unit(header, grid, index, units.get(str(column.path[0]), ""), number)
    problems += doubtful_units(header, grid)
    titles = [*rows[: max(position - 1, 0)], _without_headings(above, headings)]
    for title in (*titles, (number, [grid.sheet or ""])):
        problems += contradictions(title, header, grid, layout)
    problems += _missing_columns(header, grid, layout)
    if problems:
        raise InputError(*problems)
    return header


def _read_next_rows(
    header: Header, grid: Grid, layout: Layout, rows: Sequence[Row]
) -> Iterator[Problem]:
    """Going away from the header there may be a row of symbols, and then one of units."""
    for number, cells in rows:
        if not (symbols := _symbols(header, layout, cells)):
            yield from read_units_row(header, grid, (number, cells))
            return
        header.own_rows.append(cells)
        header.last_row = max(header.last_row, number)
        for index, unit in symbols.items():
            yield from set_unit(header, grid, index, unit, number)


def _symbols(header: Header, layout: Layout, cells: Sequence[str]) -> dict[int, str]:
    """The units in a row that names the columns again, as N and M(kN·m) under 軸力 and 曲げ."""
    filled = {i: cell for i in header.columns if (cell := cell_at(cells, i).strip())}
    found = {index: resolve(cell, layout) for index, cell in filled.items()}
    is_telling = any(
        cell != header.headings[i] and narrow(cell) != "N" for i, cell in filled.items()
    )
    if is_telling and all(column is header.columns[i] for i, (column, _) in found.items()):
        return {index: unit for index, (_, unit) in found.items()}
    return {}


def _without_qualifiers(above: Row, own: Sequence[str], headings: Sequence[str]) -> Row:
    """N over 左端 and 右端 is the force, and not the newton."""
    joined = {
        i for i, (a, b) in enumerate(zip(own, headings, strict=False)) if a.strip() not in ("", b)
    }
    return above[0], ["" if index in joined else cell for index, cell in enumerate(above[1])]


def _without_headings(above: Row, headings: Sequence[str]) -> Row:
    """The unit of an upper tier is that of its own columns, and says nothing of the others."""
    pairs = zip_longest(above[1], headings, fillvalue="")
    names = ((cell, split_heading(cell)[0], split_heading(own)[0]) for cell, own in pairs)
    return above[0], [cell for cell, name, own in names if not (name and own.startswith(name))]


def _bind(header: Header, grid: Grid, layout: Layout) -> Iterator[Problem]:
    taken: dict[Column, int] = {}
    known = [
        name
        for column in layout.columns
        if not (column.spare or column.ignored)
        for name in column.spellings
    ]
    for index, heading in enumerate(header.headings):
        column, unit = resolve(heading, layout) if heading else (None, "")
        place, name = grid.place(header.row, index), " ".join(heading.split())[:40]
        if column is not None and column.ignored:
            continue
        if column in taken:
            message = _TWICE.format(name=name, other=column_letters(taken[column]))
            yield Problem(message + _RENAME, place=place)
        elif column is not None:
            header.columns[index], taken[column] = column, index
            if unit != column.label.en or split_heading(heading)[0] == unit:
                yield from set_unit(header, grid, index, unit, header.row)
        elif heading and not is_remark(heading):
            if _matters(heading, known):
                hint = suggest(split_heading(heading)[0], known)
                yield Problem(
                    _UNKNOWN.format(name=name) + hint + _RENAME + layout.mend, place=place
                )
            else:
                header.unknown[index] = _UNUSED.format(name=name) + _RENAME + layout.mend


def _matters(heading: str, known: Sequence[str]) -> bool:
    """Whether the results would be worthless without this unknown column."""
    name, others = fold(split_heading(heading)[0]), list(map(fold, known))
    return is_structural(heading) or bool(get_close_matches(name, others, n=1, cutoff=0.7))


def _missing_columns(header: Header, grid: Grid, layout: Layout) -> Iterator[Problem]:
    present = set(header.columns.values())
    has_nested = any(column.repeats for column in present)
    for column in layout.columns:
        is_needed = column.required and len(column.path) == 1 and (has_nested or not column.repeats)
        if is_needed and column not in present:
            ja, en = column.label.ja, column.label.en
            name = Text(en if ja == en else f"{en}（{ja}）", en)
            yield Problem(_MISSING.format(name=name), place=grid.place(header.row))
    forces = [column for column in layout.columns if column.is_force]
    if has_nested and forces and not any(column.is_force for column in present):
        names = join(column.label.en for column in forces)
        yield Problem(_NO_FORCES.format(names=names), place=grid.place(header.row))
