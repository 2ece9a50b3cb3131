"""The columns of another program's table of forces."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from keiryo.calc.errors import InputError, Problem
from keiryo.calc.text import Text
from keiryo.project.forces_from import KEY, AxialSign, ForcesFrom
from keiryo.project.shapes import ANYTHING, Record, Scalar, fold
from keiryo.project.spelling import unknown_key
from keiryo.project.tables import ss7
from keiryo.project.tables.columns import Column, Layout
from keiryo.project.tables.header import split_heading
from keiryo.project.tables.layout import MEMBERS, table_layout
from keiryo.project.tables.stations import split_station

PLACE, LENGTH = "#place", "#length"
"""Keys of a row beside its forces: the cells that say where the member stands, and its length."""

_PLACES = (
    *(
        "層",
        "階",
        "フレーム",
        "通り",
        "X軸",
        "Y軸",
        "X通り",
        "Y通り",
        "左軸",
        "右軸",
        "位置",
        "節点",
    ),
    *("storey", "story", "floor", "frame", "station", "node"),
    *ss7.PLACES,
)
_DIRECTION = re.compile("[xy]方向|面[内外]")

_USE_POSITIVE = Text(
    "反転できるのは曲げモーメントとせん断力です。軸力の符号は `positive` で指定してください。",
    "Only moments and shears can be reversed. The sign of N is set by `positive`.",
)
_SAME_HEADING = Text("列「{name}」が2回指定されています。", "The heading '{name}' is named twice.")
_OR_IGNORE = Text(
    "`forces_from` の `columns` で対応付けるか、`ignore` に挙げることもできます。",
    " Or name it under `columns` or `ignore` of `forces_from`.",
)


@dataclass(frozen=True, eq=False)
class ForceLayout(Layout):
    """A force may have a column for each station. Its path is then the key and the station."""

    usual: Layout | None = None
    """Keiryo's own headings, which still hold at stations: beams and columns differ in theirs."""
    _at_stations: dict[tuple[Column, str], Column] = field(default_factory=dict)

    def find(self, heading: str) -> Column | None:
        rest, station = split_station(heading)
        whole = super().find(heading)
        if not station or (whole and whole.ignored):
            return whole
        column = super().find(rest) or (self.usual and self.usual.find(rest))
        if not column or not (column.is_force or column.path == (LENGTH,)):
            return column if column and column.ignored else whole
        at_station = replace(column, path=(*column.path, station), required=False)
        return self._at_stations.setdefault((column, station), at_station)

    def qualifies(self, upper: str, lower: str) -> bool:
        """Which direction is a column's x axis is for `columns` to say."""
        is_directed = bool(_DIRECTION.fullmatch(fold(upper)) and split_station(lower)[1])
        return is_directed or super().qualifies(upper, lower)

    def completed(self, headings: list[str]) -> list[str]:
        return ss7.told_apart(headings)


def force_layout(settings: ForcesFrom, root: Record) -> ForceLayout:
    """The member table's id and force columns, under the other program's headings."""
    members = table_layout(root, MEMBERS)
    columns = {c.label.en: c for c in members.columns if c.repeats or c.path == ("id",)}
    if problems := list(_mistakes(settings, members, columns)):
        raise InputError(*problems).under(KEY)
    headings = {key_of(name, members): text for name, text in settings.columns.items()}
    reverse = {key_of(name, members) for name in settings.reverse}
    reverse |= {"N"} if settings.positive is AxialSign.TENSION else set()
    named = {name: _name(text, columns[name].is_force) for name, text in headings.items()}
    claimed = set(map(fold, (*named.values(), *map(_name, settings.ignore))))

    def unclaimed(column: Column) -> Column:
        spellings = tuple(each for each in column.spellings if fold(each) not in claimed)
        reverses = column.label.en in reverse
        return replace(column, spellings=spellings, required=not column.repeats, reverses=reverses)

    usual = {name: unclaimed(column) for name, column in columns.items()}
    renamed = {
        name: replace(usual[name], spellings=(text,), label=Text(text, text))
        for name, text in named.items()
    }
    ignored = [
        Column((f"#{text}",), ANYTHING, Text(text, text), (_name(text),), ignored=True)
        for text in settings.ignore
    ]
    extras = [c for c in map(unclaimed, _extras(members)) if c.spellings]
    return ForceLayout(
        **{name: getattr(members, name) for name in ("kind", "path", "label", "spellings")},
        columns=(*(usual | renamed).values(), *ignored, *extras),
        identity=members.identity,
        nested=members.nested,
        mend=_OR_IGNORE,
        tension_positive=settings.positive is AxialSign.TENSION,
        is_final=False,
        usual=replace(members, columns=tuple(usual.values())),
    )


def _extras(members: Layout) -> Iterator[Column]:
    length = next(column for column in members.columns if column.path == ("length",))
    yield replace(length, path=(LENGTH,), key=None, repeats=True, spare=True)
    for name in _PLACES:
        label = Text(name, name)
        yield Column((PLACE, name), Scalar("prose"), label, (name,), repeats=True, spare=True)


def _name(heading: str, is_force: bool = False) -> str:
    """Without its unit, which is read from the table. One station of a force stands for all."""
    return split_heading(split_station(heading)[0] if is_force else heading)[0] or heading


def key_of(spelling: str, members: Layout) -> str:
    column = members.find(spelling)
    return column.label.en if column else spelling


def _mistakes(settings: ForcesFrom, members: Layout, known: dict[str, Column]) -> Iterator[Problem]:
    for part, names in (("columns", settings.columns), ("units", settings.units)):
        for name in names:
            if key_of(name, members) not in known:
                yield Problem(unknown_key(name, list(known)), (part, name))
    for index, name in enumerate(settings.reverse):
        column = known.get(key_of(name, members))
        if column is None or not column.is_force or column.path == ("N",):
            yield Problem(_USE_POSITIVE, ("reverse", index))
    seen = set(map(_name, settings.ignore))
    for name, text in settings.columns.items():
        if _name(text, is_force=True) in seen:
            yield Problem(_SAME_HEADING.format(name=text), ("columns", name))
        seen.add(_name(text, is_force=True))
