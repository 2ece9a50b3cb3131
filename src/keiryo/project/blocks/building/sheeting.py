"""Sheeting that spans between beams or columns by itself, such as 折板 and sandwich panels."""

from itertools import pairwise
from typing import Annotated, ClassVar, Self

from pydantic import model_validator

from keiryo.calc.errors import Problems
from keiryo.calc.text import Text
from keiryo.project.fields import Block, Flag, Prose, Span, key, quantity

Allowable = Annotated[float, quantity("N/m²", usual=(100, 100_000), gt=0)]
Pull = Annotated[float, quantity("kN", usual=(0, 100), gt=0)]

_RISES = Text(
    "これより短いスパン {span:g} mm の値を上回っています。表を確かめてください。",
    "It exceeds the value for the shorter span of {span:g} mm. Check the table.",
)
_ABOVE_SHORT_TERM = Text("`pressure` 以下にしてください。", "This cannot exceed `pressure`.")
_NOT_CONTINUOUS = Text(
    "`continuous: true` とともに入力してください。単純支持の表は `table` に入力します。",
    "Give it with `continuous: true`. Otherwise `table` is that for single spans.",
)
_IN_ITS_PLACE = Text(
    "`sheeting` と `{key}` は、どちらか一方としてください。",
    "Give `sheeting` or `{key}`, not both.",
)
_BOTH_FIXINGS = Text(
    "`fixings` と `fixings_in_table: true` は、どちらか一方としてください。",
    "Give `fixings` or `fixings_in_table: true`, not both.",
)


class SheetingRow(Block):
    """A row of a maker's table. Its loads are whole ones, the sheeting's own weight included."""

    identity: ClassVar[tuple[str, ...]] = ("span",)

    span: Span = key("スパン", "Distance between bearers, along the sheeting")
    pressure: Allowable = key("許容正圧", "Short-term allowable pressure")
    suction: Allowable = key("許容負圧", "Short-term allowable suction, as a positive number")
    long_term_pressure: Allowable | None = key(
        "長期許容正圧", "Long-term allowable pressure; at worst two thirds of `pressure`", None
    )


class SheetingFixings(Block):
    """What holds sheeting to a bearer, such as a タイトフレーム with its bolt and welds."""

    pull: Pull = key("許容引張力", "Short-term allowable pull on one, by its weakest part")
    pitch: Span = key("間隔", "Their spacing along a bearer", aliases=("ピッチ",))


class Sheeting(Block):
    """Sheeting that spans by itself, and what its maker allows."""

    name: Prose = key("名称", "Name of the product, and the source of its values", default="")
    continuous: Flag = key(
        "連続", "It runs uncut over its bearers, and `table` is for two or more spans"
    )
    table: tuple[SheetingRow, ...] = key(
        "許容荷重表", "The maker's allowable loads, by span", min_length=1, max_length=100
    )
    single_span_table: tuple[SheetingRow, ...] = key(
        "単純支持の許容荷重表",
        "Of continuous sheeting: the table for where it has one span alone",
        default=(),
        max_length=100,
    )
    overhang: Span | None = key(
        "許容はね出し長さ", "The longest overhang that the maker allows along its ribs", None
    )
    fixings: SheetingFixings | None = key("固定部", "Its fixings to the bearers", default=None)
    fixings_in_table: Flag = key(
        "固定部は表に含む", "The table's suctions hold for the fixings too", default=False
    )

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        problems = Problems()
        if self.single_span_table and not self.continuous:
            problems.add(_NOT_CONTINUOUS, "single_span_table")
        if self.fixings and self.fixings_in_table:
            problems.add(_BOTH_FIXINGS, "fixings")
        for name in ("table", "single_span_table"):
            _check_table(getattr(self, name), name, problems)
        problems.raise_any()
        return self


def refuse_beside_sheeting(surface: Block, sheeting: Sheeting | None, *keys: str) -> None:
    """Those `keys` of a surface whose place its sheeting takes."""
    problems = Problems()
    for name in keys if sheeting else ():
        if getattr(surface, name):
            problems.add(_IN_ITS_PLACE.format(key=name), name)
    problems.raise_any()


def _check_table(rows: tuple[SheetingRow, ...], name: str, problems: Problems) -> None:
    """A shorter span takes the next row's loads, which is safe only if they never rise."""
    for index, row in enumerate(rows):
        if (row.long_term_pressure or 0) > row.pressure:
            problems.add(_ABOVE_SHORT_TERM, name, index, "long_term_pressure")
    for (_, short), (index, long) in pairwise(sorted(enumerate(rows), key=lambda r: r[1].span)):
        for load in ("pressure", "suction", "long_term_pressure"):
            if (most := getattr(short, load)) and (getattr(long, load) or 0) > most:
                problems.add(_RISES.format(span=short.span), name, index, load)
