"""Finds a table's header among title rows, and what each heading means and in which unit."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from itertools import zip_longest

from keiryo.calc.errors import InputError, Problem, suggest
from keiryo.calc.text import Text, join
from keiryo.calc.units import factor, find_unit, narrow
from keiryo.project import limits
from keiryo.project.shapes import Scalar, fold
from keiryo.project.tables.captions import is_note, says_tension_is_positive, units_in
from keiryo.project.tables.cells import DASHES
from keiryo.project.tables.columns import Column, Layout
from keiryo.project.tables.grid import Grid, Row, cell_at, column_letters, unmerged

_BRACKETED = re.compile(r"(.*?)\s*[(\[{<【〔]([^()\[\]]*)[)\]}>】〕]", re.DOTALL)
_NUMBER = re.compile(r"[-+−▲△]?\.?\d[\d.,]*(?:[eE][-+]?\d+)? *(.*)")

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
_TITLE_UNIT = Text(
    "表題・注記に単位「{given}」とありますが、列「{name}」は単位の指定がないと {unit} で読みます。"
    "「{name}({given})」のように列名に単位を書いてください。",
    "A title or note gives the unit '{given}', but the column '{name}' is read in {unit} unless "
    "it has its own. Put the unit in the heading, as in '{name}({given})'.",
)
_SIGN = Text(
    "引張を正とする表のようですが、軸力は圧縮を正として読みます。符号を直してこの記述を削除するか、"
    "`forces_from` で `positive: tension` として読み込んでください。",
    "This says that tension is positive, but N is read with compression positive. Change the "
    "signs and remove the remark, or read the table through `forces_from` with "
    "`positive: tension`.",
)
_WIDE = limits.exceeded("列数", "the number of columns", limits.COLUMNS)

UNIT_LABELS = ("単位", "unit", "units")

_NUMERIC = re.compile(r"\W*\d")

TWO_UNITS = Text(
    "単位が「{first}」と「{second}」の2通りに指定されています。",
    "Two units are given: '{first}' and '{second}'.",
)
_SYMBOL_OR_UNIT = Text(
    "「{heading}」の N が記号か単位か判別できません。N(kN) または N(N) と書いてください。",
    "In '{heading}', N may be the symbol or the unit. Write N(kN) or N(N).",
)


@dataclass(slots=True)
class Header:
    row: int
    headings: list[str]
    columns: dict[int, Column] = field(default_factory=dict)
    units: dict[int, str] = field(default_factory=dict)
    own_rows: list[list[str]] = field(default_factory=list)
    """Its rows, which a printed table repeats on each page."""
    last_row: int = 0
    unknown: dict[int, Text] = field(default_factory=dict)
    """The columns that are neither read nor notes, each with the way to mend it."""


def is_number(cell: str) -> bool:
    """With or without a unit."""
    match = _NUMBER.fullmatch(narrow(cell[:100]).strip())
    return bool(match and find_unit(match[1]))


def unbracketed(text: str) -> str:
    text = narrow(text).strip()
    match = _BRACKETED.fullmatch(text)
    text = match[2].strip() if match and not match[1] else text
    return "" if text in DASHES else text


def split_heading(heading: str) -> tuple[str, str]:
    """The name, and the unit that follows it as in ``N(kN)``, ``N [kN]`` or ``N_kN``."""
    text = narrow(heading[:200]).strip().strip("*※\ufeff\u200b").strip()
    if match := _BRACKETED.fullmatch(text):
        return match[1], unbracketed(match[2])
    for gap in re.finditer(r"[\s_/,:]+", text):
        if gap.start() and text[gap.end() :] and find_unit(text[gap.end() :]):
            return text[: gap.start()], text[gap.end() :]
    return text, ""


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
        problems += _set_unit(header, grid, index, units.get(str(column.path[0]), ""), number)
    problems += _doubtful_units(header, grid)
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
            yield from _read_units_row(header, grid, (number, cells))
            return
        header.own_rows.append(cells)
        header.last_row = max(header.last_row, number)
        for index, unit in symbols.items():
            yield from _set_unit(header, grid, index, unit, number)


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
                yield from _set_unit(header, grid, index, unit, header.row)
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


def contradictions(caption: Row, header: Header, grid: Grid, layout: Layout) -> Iterator[Problem]:
    """A title or footnote that contradicts the reading stops it."""
    number, cells = caption
    text = " ".join(cells)
    bare = {i: c for i, c in header.columns.items() if c.unit and i not in header.units}
    for given in units_in(text):
        for index, column in bare.items():
            if _differs(given, column.unit or ""):
                names = {"given": given, "name": header.headings[index], "unit": column.unit}
                yield Problem(_TITLE_UNIT.format(**names), place=grid.place(number))
    has_axial_force = any(column.path[0] == "N" for column in header.columns.values())
    if has_axial_force and not layout.tension_positive and says_tension_is_positive(text):
        yield Problem(_SIGN, place=grid.place(number))


def _differs(given: str, unit: str) -> bool:
    try:
        return factor(given, unit) != 1
    except InputError:
        return False


def _set_unit(header: Header, grid: Grid, index: int, unit: str, row: int) -> Iterator[Problem]:
    expected = header.columns[index].unit
    if not unit or expected is None:
        return
    try:
        first = header.units.setdefault(index, unit) if factor(unit, expected) else unit
        if factor(first, expected) != factor(unit, expected):
            raise InputError(TWO_UNITS.format(first=first, second=unit))
    except InputError as error:
        yield Problem(error.problems[0].message, place=grid.place(row, index))


def _not_headings(header: Header, cells: Sequence[str]) -> list[int]:
    """A merged cell repeats its heading in the next row, but N under N may be the newton."""
    filled = [index for index in header.columns if "".join(cells[index : index + 1]).strip()]
    repeated = [index for index in filled if cells[index].strip() == header.headings[index]]
    others = [index for index in filled if index not in repeated]
    own = header.own_rows[0]
    newtons = [i for i in repeated if [c.strip() for c in own[i : i + 1]] == ["N"]]
    in_newtons = any(unbracketed(cells[index]).startswith("N") for index in others)
    return others + newtons if in_newtons or newtons == repeated else others


def _read_units_row(header: Header, grid: Grid, row: Row) -> Iterator[Problem]:
    """A row under the header is one of units if it has words, or nothing, in place of numbers."""
    number, written = row
    spans = grid.spans().get(number, ())
    cells = unmerged(
        written, (s for s in spans if find_unit(unbracketed(cell_at(written, s.start))))
    )
    given = {index: unbracketed(cells[index]) for index in _not_headings(header, cells)}
    given = {index: text for index, text in given.items() if fold(text) not in ("-", *UNIT_LABELS)}
    units = {i: text for i, text in given.items() if header.columns[i].unit is not None}
    if number < header.row:
        is_units = all(map(find_unit, given.values()))
    else:
        names = {i for i in given if i not in units and given[i] == narrow(cells[i]).strip()}
        has_words = any(_is_word(text, header.columns[i]) for i, text in units.items())
        is_units = (has_words or not names) and not any(map(_NUMERIC.match, units.values()))
        is_other = is_note(cells) or any(cells[i].lstrip()[0] in "[{" for i in given)
        if is_units and (units or not is_other):
            header.own_rows.append(written)
            header.last_row = number
    is_only_n = [unit for unit in units.values() if unit] == ["N"]
    for index, unit in units.items() if is_units else ():
        heading, symbol = header.headings[index], header.columns[index].label.en
        if is_only_n and unit == symbol != split_heading(heading)[0]:
            yield Problem(_SYMBOL_OR_UNIT.format(heading=heading), place=grid.place(number, index))
        else:
            yield from _set_unit(header, grid, index, unit, number)


def _is_word(text: str, column: Column) -> bool:
    """Also an unknown unit, which must be refused, not taken for a member that nobody lists."""
    takes_only_numbers = isinstance(column.shape, Scalar) and not column.shape.has_reader
    return bool(text and find_unit(text)) or (
        takes_only_numbers and text[:1].isalpha() and text != "null"
    )


def _doubtful_units(header: Header, grid: Grid) -> Iterator[Problem]:
    bare = {i: c for i, c in header.columns.items() if c.unit and i not in header.units}
    for index, column in bare.items():
        heading = header.headings[index]
        if split_heading(heading)[1] == "N" == column.label.en:
            if any(unit.startswith("N") for unit in header.units.values()):
                header.units[index] = "N"
            else:
                place = grid.place(header.row, index)
                yield Problem(_SYMBOL_OR_UNIT.format(heading=heading), place=place)
