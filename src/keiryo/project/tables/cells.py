"""From a cell's text to the value that the model expects."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from pydantic_core import SchemaValidator, core_schema

from keiryo.calc.errors import InputError
from keiryo.calc.text import Text
from keiryo.calc.units import factor, narrow, parse_quantity, scale, split_quantity
from keiryo.project.draft import Refused
from keiryo.project.fields import read_count, read_flag, read_name
from keiryo.project.messages import not_a_choice
from keiryo.project.shapes import Either, Listing, Lookup, Record, Scalar, Shape, options_of, select
from keiryo.project.spelling import Speller
from keiryo.project.tables.columns import Column
from keiryo.project.tables.csv_writer import unguarded
from keiryo.project.tables.grid import Cause, Decimal, Grid, Suspect
from keiryo.project.yaml_reader import read_yaml

DASHES = frozenset(("-", "--", "---", "－", "−", "–", "—", "―", "ー", "‐"))
"""People fill a cell that does not apply with one of these."""
NULL = object()
"""The cell says ``null``: no value, in place of the default."""

_MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)"
_DATE = re.compile(
    rf"(\d+年)?\d+月\d+日|\d{{4}}([-/])\d\d?\2\d\d?( [\d:]+)?|\d\d?/\d\d?/\d{{4}}"
    rf"|\d\d?-{_MONTH}(-\d+)?|{_MONTH}-\d\d",
    re.IGNORECASE,
)
_EXPONENT = re.compile(r"\d\.\d\d+E\+\d\d")
_EXCEL_ERROR = re.compile(r"#(N/A|(DIV/0|VALUE|REF|NUM|NULL|SPILL|CALC)!|NAME\?|#+)")
_SIGNS = ((_DATE, Cause.DATE), (_EXPONENT, Cause.EXPONENT), (_EXCEL_ERROR, Cause.ERROR))
_AS_TEXT = re.compile(r'="([^"]*)"')
_THOUSANDS = re.compile(r"(?<![\d.])[1-9]\d{0,2},\d{3}(?!\d)")
_NUMBERS = SchemaValidator(core_schema.list_schema(core_schema.float_schema(), fail_fast=True))
"""Gives the same numbers as `float`, several times faster."""
_EUROPEAN = str.maketrans(",.", ".,")
_SQUARE = str.maketrans("()", "[]")

_RETYPE = Text(
    "セルの書式を「文字列」にして入力し直してください。",
    " Format the cell as Text and type it again.",
)
_CAUSES = {
    Cause.NO_RESULT: Text(
        "数式の計算結果が保存されていません。Excel で開いて保存し直すか、値を入力してください。",
        "The formula has no stored result. Open and save the file in Excel, or type the value.",
    ),
    Cause.STALE: Text(
        "ブックが手動計算、または開くときに再計算する設定のため、"
        "数式の結果（{text}）が古いおそれがあります。"
        "Excel の「計算方法の設定」を「自動」にして再計算し、保存し直してください。",
        "The formula's stored result ({text}) may be stale: the workbook is calculated manually, "
        "or on loading. In Excel set Calculation Options to Automatic, recalculate and save.",
    ),
    Cause.HIDDEN_SIGN: Text(
        "値は負（{text}）ですが、表示形式が符号を隠しています。符号の見える表示形式にしてください。",
        "The value is negative ({text}), but its number format hides the sign. Show the sign.",
    ),
    Cause.CONDITIONAL: Text(
        "条件付き書式がこのセル（{text}）の単位や桁を変えて表示するため、読み方を決められません。"
        "ルールから表示形式を外してください。",
        "A conditional format may show this cell ({text}) with another unit or scale. Take the "
        "number format out of that rule.",
    ),
    Cause.ERROR: Text("セルがエラー値 {text} になっています。", "The cell shows the error {text}."),
    Cause.DATE: Text(
        "Excel が入力を日付（{text}）に変換したようです。",
        "Excel seems to have made this a date ({text}).",
    )
    + _RETYPE,
    Cause.EXPONENT: Text(
        "Excel が入力を指数表記の数値（{text}）に変換したようです。",
        "Excel seems to have made this a number with an exponent ({text}).",
    )
    + _RETYPE,
}
_WHICH_SIGN = Text(
    "「{text}」の区切りが小数点か桁区切りか判別できません。桁区切りなしで書いてください。",
    "'{text}' may have decimals or thousands. Write it without a thousands separator.",
)
_WHICH_COMMA = Text(
    "「{text}」のカンマが値の区切りか桁区切りか判別できません。[910, 1820] の形で書いてください。",
    "The commas in '{text}' may separate values or thousands. Write a list as [910, 1820].",
)


@dataclass(slots=True)
class CellReader:
    """Reads the cells of one column: None for a blank, `Refused` for what cannot be read."""

    column: Column
    grid: Grid
    unit: str | None = None
    """The unit of bare numbers, if the table gives one."""
    refusals: int = 0
    has_kept_unit: bool = False
    _known: dict[str, Any] = field(default_factory=dict)

    def read_all(self, cells: Sequence[str]) -> list[Any]:
        if self.grid.has_suspects(cells):
            return list(map(self.read, cells))
        shape = self.column.shape
        if isinstance(shape, Scalar) and shape.kind == "quantity":
            with suppress(ValueError):
                return self._plain_numbers(cells, shape.unit)
        if not isinstance(shape, Scalar):  # a list or mapping must not be shared between rows
            return [self.read(cell) if cell else None for cell in cells]
        known = self._known = {cell: self._known.get(cell) or self.read(cell) for cell in {*cells}}
        return list(map(known.__getitem__, cells))

    def _plain_numbers(self, cells: Sequence[str], unit: str) -> list[float]:
        """The usual case, in compiled code, which reads more as a number than people do."""
        if self.grid.decimal is Decimal.COMMA or any(map("".join(cells).__contains__, "_nN")):
            raise ValueError
        numbers: list[float] = _NUMBERS.validate_python(cells)
        by = factor(self.unit, unit) if self.unit else 1
        if self.column.reverses:
            numbers = [0.0 - number for number in numbers]
        return numbers if by == 1 else [scale(number, by) for number in numbers]

    def read(self, cell: str) -> Any:
        text = cell.strip().strip("\u200b\ufeff")
        if not text:
            return None
        try:
            return self._value(text, self._suspicion(cell, text))
        except InputError as error:
            self.refusals += 1
            return Refused(error.problems[0].message)

    def _suspicion(self, cell: str, text: str) -> Cause | None:
        """A text file keeps no formats, so there the text itself must give Excel away."""
        if isinstance(cell, Suspect):
            return cell.cause
        if self.grid.sheet is not None:
            return None
        return next((cause for sign, cause in _SIGNS if sign.fullmatch(text)), None)

    def _value(self, text: str, cause: Cause | None) -> Any:
        shape = self.column.shape
        kind = shape.kind if isinstance(shape, Scalar) else "other"
        if cause and not _is_harmless(cause, kind):
            raise InputError(_CAUSES[cause].format(text=text[:40]))
        if self.grid.sheet is None:
            text = quoted[1] if (quoted := _AS_TEXT.fullmatch(text)) else unguarded(text)
        if kind != "prose" and not (kind == "name" and self.column.required):
            if text in DASHES:
                return None
            if text == "null" and not self.column.required:
                return NULL
        return self._scalar(text, shape) if isinstance(shape, Scalar) else self._nested(text, shape)

    def _scalar(self, text: str, shape: Scalar) -> Any:
        match shape.kind:
            case "quantity" if shape.has_reader:
                with suppress(InputError):
                    return self._if_bare(self._with_point(text), shape)
            case "quantity":
                return self._quantity(self._with_point(text), shape)
            case "count":
                return read_count(self._with_point(text))
            case "flag":
                return read_flag(text)
            case "name":
                return read_name(text)
            case "choice":
                if (choice := shape.choose(text)) is None:
                    raise InputError(not_a_choice(text, shape.choices))
                return choice
        return text

    def _quantity(self, text: str, shape: Scalar) -> float | str:
        """An unusual value is believed only with a unit in its own cell, so there it keeps one."""
        value = parse_quantity(text, shape.unit, self.unit)
        value = 0.0 - value if self.column.reverses else value
        is_kept = self.column.is_unusual(value) and not _is_bare(text.replace("/", ""))
        self.has_kept_unit |= is_kept
        return f"{value:.15g} {shape.unit}" if is_kept else value

    def _if_bare(self, text: str, shape: Scalar) -> float | str:
        """In the table's unit. Anything else, such as 1/150 or 3寸, is for its block to read."""
        return parse_quantity(text, shape.unit, self.unit) if _is_bare(text) else text

    def _with_point(self, text: str) -> str:
        text = text.removeprefix("'")
        if self.grid.decimal is Decimal.COMMA:
            if "." in text and "," not in text:
                raise InputError(_WHICH_SIGN.format(text=text[:40]))
            return text.translate(_EUROPEAN)
        if self.grid.decimal is Decimal.UNKNOWN and text.count(",") == 1 and "." not in text:
            raise InputError(_WHICH_SIGN.format(text=text[:40]))
        return text

    def _nested(self, text: str, shape: Shape) -> Any:
        """A list or mapping in one cell is written as in YAML; its brackets may be left out."""
        flow = self._bracketed(narrow(text) if narrow(text).isascii() else text, shape)
        value, problems = (text, []) if flow is None else read_yaml(flow, "")
        speller = Speller()
        value = speller.respell(value, shape)
        if problems := problems + speller.problems:
            raise InputError(*problems)
        return self._converted(value, shape) if self.unit else value

    def _bracketed(self, text: str, shape: Shape) -> str | None:
        kinds = set(map(type, options_of(shape)))
        takes_mapping = bool(kinds & {Record, Lookup})
        if isinstance(shape, Listing) and (listed := _listed(text, shape.item)):
            return listed
        if (text[0] == "[" and Listing in kinds) or (text[0] == "{" and takes_mapping):
            return text
        if takes_mapping and (": " in text or kinds <= {Record, Lookup}):
            return f"{{{text}}}"
        items = text.replace("、", ", ").replace("\n", ", ")
        if Listing not in kinds or (Scalar in kinds and "," not in items):
            return None
        if self.column.unit is not None and _THOUSANDS.search(items):
            raise InputError(_WHICH_COMMA.format(text=text[:40]))
        return f"[{items}]"

    def _converted(self, value: Any, shape: Shape) -> Any:
        """With the table's unit on each number."""
        if isinstance(value, list | dict):
            inner = select(shape, value) if isinstance(shape, Either) else shape
            if isinstance(inner, Lookup) and isinstance(value, dict):
                return {name: self._converted(item, inner.item) for name, item in value.items()}
            if isinstance(inner, Listing) and isinstance(value, list):
                shapes = [*inner.positions, *[inner.item] * len(value)]
                return list(map(self._converted, value, shapes))
            return value
        for option in options_of(shape):
            if isinstance(option, Scalar) and option.kind == "quantity":
                with suppress(InputError):
                    return self._if_bare(str(value), option)
        return value


def _listed(text: str, item: Shape) -> str | None:
    """One block, or pairs, without the brackets of their list: commas alone would misdivide."""
    options = list(options_of(item))
    if ": " in text:
        is_one = text[0] not in "[{" and any(isinstance(option, Record) for option in options)
        return "[{" + text.replace("\n", ", ") + "}]" if is_one else None
    if not any(isinstance(option, Listing) for option in options) or text == "[]":
        return None
    text = re.sub("[;；]", "\n", text).replace("、", ", ")
    if text[0] == "(":
        text = text.translate(_SQUARE)
    if "[" not in text:
        if _THOUSANDS.search(text):
            return None
        text = "".join(f"[{line}]" for line in text.splitlines() if line.strip())
    text = re.sub(r"\]\s*\[", "], [", text)
    return text if re.match(r"\[\s*\[", text) else f"[{text}]"


def _is_bare(text: str) -> bool:
    return "/" not in narrow(text) and not split_quantity(text.strip().lstrip("@＠"))[1]


def _is_harmless(cause: Cause, kind: str) -> bool:
    if kind == "prose":
        return cause in (Cause.DATE, Cause.EXPONENT, Cause.CONDITIONAL)
    return cause is Cause.EXPONENT and kind != "name"
