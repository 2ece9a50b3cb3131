"""A sheet's columns, and the headings that name them."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import product

from keiryo.calc.errors import KeyPath
from keiryo.calc.text import Text, Words
from keiryo.calc.units import find_unit, narrow
from keiryo.project.shapes import (
    Key,
    Listing,
    Lookup,
    Scalar,
    Shape,
    fold,
    options_of,
)

_USUAL_HEADINGS = {
    "id": "member, member id, name, 名称, 記号, 部材符号, 部材記号, 部材名称, 部材No, 部材No.",
    "role": "部材種類, 部材区分",
    "section": "size, サイズ, 断面形状, 断面名称, 断面サイズ, 部材断面, 使用断面, 使用部材",
    "material": "grade, 鋼材, 材料名, 鋼材種別, 使用材料, 使用鋼材",
    "length": "L, span, スパン",
    "case": "load case, combination, ケース名, 荷重ケース名, 応力ケース, 検討ケース, 荷重条件, "
    "組合わせ, 組み合わせ, 荷重組合せ, 荷重組合わせ, 荷重組み合わせ, 荷重の組合せ",
    "term": "duration, 長期・短期, 長期/短期, 長/短, 長短期, 荷重種別, 荷重区分, 荷重状態, "
    "継続期間",
    "N": "軸方向力",
    "Mx": "強軸曲げモーメント, 強軸モーメント, x軸曲げモーメント",
    "My": "弱軸M, 弱軸曲げモーメント, 弱軸モーメント, "
    "y軸曲げモーメント, 曲げy, 曲げMy, 曲げモーメントMy",
    "Q": "剪断力",
}
"""What people call a column, beyond the spellings of its key."""
_OTHER_AXIS = ("弱軸", "弱軸回り", "y軸", "y軸回り", "y方向", "面外")


@dataclass(frozen=True, eq=False)
class Column:
    """A column of a table, or a row of a key-and-value sheet."""

    path: KeyPath
    shape: Shape
    label: Text
    spellings: tuple[str, ...]
    key: Key | None = None
    required: bool = False
    repeats: bool = False
    """It belongs to the nested list, which takes one row for each entry."""
    spare: bool = False
    """It holds in one cell what normally has columns or a sheet of its own."""
    ignored: bool = False
    reverses: bool = False
    """Its sign is opposite to Keiryo's."""

    @property
    def usual_headings(self) -> list[str]:
        names = _USUAL_HEADINGS.get(self.label.en) if self.key else None
        return names.split(", ") if names else []

    @cached_property
    def unit(self) -> str | None:
        """The one unit of all the numbers in it, if there is one."""
        units = {leaf.unit for leaf in _leaves(self.shape) if leaf.kind == "quantity"}
        return units.pop() if len(units) == 1 else None

    def is_unusual(self, value: float) -> bool:
        usual = (self.key and self.key.usual) or getattr(self.shape, "usual", None)
        return bool(usual and value and not usual[0] <= abs(value) <= usual[1])

    @cached_property
    def scalars(self) -> tuple[Scalar, ...]:
        """What a single value in it may be."""
        return tuple(option for option in options_of(self.shape) if isinstance(option, Scalar))

    @cached_property
    def is_force(self) -> bool:
        """Leaving it out means zero, so a blank cell would hide a force that was forgotten."""
        unit = find_unit(self.unit or "")
        defaults_to_zero = self.key is not None and self.key.default == 0
        return (
            self.repeats and defaults_to_zero and unit is not None and "N" in dict(unit.dimension)
        )


@dataclass(frozen=True, eq=False)
class Layout:
    """One sheet: `kind` is form, list or lookup."""

    kind: str
    path: KeyPath
    label: Text
    spellings: tuple[str, ...]
    columns: tuple[Column, ...]
    identity: tuple[str, ...] = ()
    nested: Key | None = None
    mend: Words = ""
    """A further way to mend an unknown column."""
    tension_positive: bool = False
    is_final: bool = True
    """If not, its nested entries stay mappings, for whoever reads the table to complete."""

    def find(self, heading: str) -> Column | None:
        """Letter case counts only where it tells two columns apart, as in d and D."""
        exact, folded = self._by_spelling
        return exact.get(narrow(heading).replace("\n", "").strip()) or folded.get(fold(heading))

    def qualifies(self, upper: str, lower: str) -> bool:
        """Whether the two tiers of a heading make one name, as 座屈長さ over x.

        M under Y方向 is one too, though an unknown one: alone it would be read as Mx.
        """
        below = self.find(lower) if fold(upper) in _OTHER_AXIS else None
        return bool(self.find(upper + lower) or (below and below.path in (("Mx",), ("Q",))))

    def completed(self, headings: list[str]) -> list[str]:
        return headings

    def heading(self, column: Column) -> Text:
        """A name in each language that reads back as this column."""
        names = [name for name in column.spellings if self.find(name) is column]
        en = column.label.en if column.label.en in names else (names or [column.label.en])[-1]
        return Text(column.label.ja if column.label.ja in names else en, en)

    @cached_property
    def _by_spelling(self) -> tuple[dict[str, Column], dict[str, Column | None]]:
        exact: dict[str, Column] = {}
        tiers = {c: (c.spellings[:1], c.spellings, c.usual_headings) for c in self.columns}
        for tier, column in product(range(3), self.columns):
            for name in tiers[column][tier]:
                exact.setdefault(narrow(name), column)
        folded: dict[str, Column | None] = {}
        for spelling, column in exact.items():
            is_clear = folded.get(fold(spelling), column) is column
            folded[fold(spelling)] = column if is_clear else None
        for column in self.columns:  # as in 軸力 N
            names = (*column.spellings, *column.usual_headings)
            symbols = [name for name in names if name in (column.label.en, "L")]
            for name, symbol in product(names[1:], symbols):
                for pair in (name + symbol, symbol + name):
                    folded.setdefault(fold(pair), column)
        return exact, folded


def _leaves(shape: Shape) -> Iterator[Scalar]:
    for option in options_of(shape):
        if isinstance(option, Scalar):
            yield option
        elif isinstance(option, Listing | Lookup):
            for inner in getattr(option, "positions", ()) or (option.item,):
                yield from _leaves(inner)
