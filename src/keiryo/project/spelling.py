"""Gives every key and choice its English spelling, and finds unknown keys and repeated ids."""

from collections.abc import Mapping, Sequence
from itertools import islice
from typing import Any

from keiryo.calc.errors import InputError, KeyPath, Problem, suggest
from keiryo.calc.text import Text
from keiryo.project import limits
from keiryo.project.draft import DUPLICATE_KEY, Refused
from keiryo.project.fields import read_name
from keiryo.project.migrations import is_retired
from keiryo.project.shapes import Either, Key, Listing, Lookup, Record, Scalar, Shape, select

_MOST_FAULTS = 20_000

UNKNOWN_KEY = Text("キー「{key}」は使えません。", "Unknown key '{key}'.")
DUPLICATE_ID = Text(
    "「{id}」が重複しています。別の符号にしてください。",
    "'{id}' is used twice. Give each its own id.",
)
_SPLIT_NUMBER = Text(
    "{ } の中で桁区切りのカンマを使うときは、数値を引用符で囲んでください。",
    " Inside { }, put a number with a thousands separator in quotes.",
)
_GLUED = Text("半角の「:」と空白で値を区切ってください。", " Put ': ' between a key and its value.")


def name_of(value: object) -> str | None:
    """The id as the model will read it, or None if the model will refuse it."""
    try:
        return read_name(value)
    except InputError:
        return None


def unknown_key(spelling: str, known: Sequence[str]) -> Text:
    message = UNKNOWN_KEY.format(key=spelling[:40])
    if spelling[:3].isdigit():
        return message + _SPLIT_NUMBER
    return message + (_GLUED if ":" in spelling or "：" in spelling else suggest(spelling, known))


class Speller:
    """Copies data, which it never changes. What it cannot make sense of, validation will."""

    def __init__(self) -> None:
        self.problems: list[Problem] = []
        self._as_written: dict[KeyPath, str] = {}
        self._faults = 0
        self._is_cut = False

    def as_written(self, path: KeyPath) -> KeyPath:
        """The path under the keys that the file itself uses."""
        return tuple(self._as_written.get(path[: i + 1], part) for i, part in enumerate(path))

    def respell(self, value: Any, shape: Shape, path: KeyPath = ()) -> Any:
        if isinstance(shape, Either):
            shape = select(shape, value)
        if isinstance(shape, Scalar):
            choice = shape.choose(value) if shape.choices and isinstance(value, str) else None
            return value if choice is None else choice
        if len(path) > limits.DEPTH:
            return Refused(limits.TOO_DEEP)
        if isinstance(value, list | tuple | dict) and len(value) > limits.RECORDS:
            return Refused(limits.TOO_MANY_ENTRIES)
        value = _with_outline_named(value, shape)
        if isinstance(shape, Listing) and isinstance(value, list | tuple):
            return self._listing(value, shape, path)
        if isinstance(shape, Record) and isinstance(value, dict | Mapping):
            return self._record(value, shape, path)
        if isinstance(shape, Lookup) and isinstance(value, dict | Mapping):
            return self._lookup(value, shape, path)
        self._faults += 1
        return value

    def _is_full(self) -> bool:
        return len(self.problems) > limits.PROBLEMS

    def _is_hopeless(self) -> bool:
        """Validation keeps every error that it finds, so a flood of them must not reach it."""
        if self._faults > _MOST_FAULTS and not self._is_cut:
            self.problems.append(Problem(limits.TOO_MANY_PROBLEMS))
            self._is_cut = True
        return self._is_cut

    def _record(self, value: Mapping[Any, Any], shape: Record, path: KeyPath) -> dict[str, Any]:
        result: dict[str, Any] = {}
        for spelling, item in value.items():
            key = shape.keys.get(spelling)
            if key is None or key.name in result:
                key = self._respell_key(str(spelling), shape, path, result)
            if key is None:
                continue
            if isinstance(key.shape, Scalar) and not key.shape.choices and item is not None:
                result[key.name] = item
            elif item is not None or not _may_be_blank(key):
                result[key.name] = self.respell(item, key.shape, (*path, key.name))
        self._faults += not shape.required <= result.keys()
        return result

    def _respell_key(
        self, spelling: str, shape: Record, path: KeyPath, taken: Mapping[str, Any]
    ) -> Key | None:
        key = shape.find(spelling)
        if key is not None and key.name not in taken:
            self._as_written[(*path, key.name)] = spelling
            return key
        if not (self._is_full() or is_retired(path, spelling)):
            known = [each for other in shape.keys.values() for each in other.spellings]
            message = DUPLICATE_KEY.format(key=key.name) if key else unknown_key(spelling, known)
            self.problems.append(Problem(message, (*path, spelling[:100])))
        return None

    def _lookup(self, value: Mapping[Any, Any], shape: Lookup, path: KeyPath) -> dict[Any, Any]:
        result: dict[Any, Any] = {}
        for spelling, item in value.items():
            if self._is_hopeless():
                break
            if len(path) == 1 and is_retired(path, str(spelling)):
                continue
            name = self.respell(name_of(spelling) or spelling, shape.name)
            if name in result and not self._is_full():
                self.problems.append(Problem(DUPLICATE_KEY.format(key=name), (*path, str(name))))
            if name != spelling:
                self._as_written[(*path, name)] = str(spelling)
            result[name] = self.respell(item, shape.item, (*path, name))
        return result

    def _listing(self, value: Sequence[Any], shape: Listing, path: KeyPath) -> list[Any]:
        items = []
        seen: set[tuple[str | None, ...]] = set()
        for index, item in enumerate(value):
            if self._is_hopeless():
                break
            inner = shape.positions[index] if index < len(shape.positions) else shape.item
            inner = select(inner, item) if isinstance(inner, Either) else inner
            items.append(item := self.respell(item, inner, (*path, index)))
            if isinstance(inner, Record) and inner.identity and isinstance(item, dict):
                names = tuple(name_of(item.get(key)) for key in inner.identity)
                if names[0] is not None and names in seen and not self._is_full():
                    message = DUPLICATE_ID.format(id=" ".join(filter(None, names)))
                    self.problems.append(Problem(message, (*path, index, inner.identity[0])))
                seen.add(names)
        return items


def _with_outline_named(value: Any, shape: Shape) -> Any:
    """Bare corners stand for a block that needs only an outline, or for a list of one such."""
    block = shape.item if isinstance(shape, Listing) else shape
    if not isinstance(block, Record) or block.required or "outline" not in block.keys:
        return value
    if not (isinstance(value, list | tuple) and len(value) > 2 and all(map(_is_corner, value))):
        return value
    return {"outline": value} if block is shape else [{"outline": value}]


def _is_corner(value: Any) -> bool:
    return isinstance(value, list | tuple) and all(isinstance(v, str | int | float) for v in value)


def _may_be_blank(key: Key) -> bool:
    """A key with nothing after it counts as left out, unless a number or choice may be missing."""
    is_value = isinstance(key.shape, Scalar) and key.shape.kind != "prose"
    return not (key.required or is_value or key.accepts_null)


def shortened(data: Any, most: int, depth: int = 0) -> Any:
    """A copy with only the first `most` entries of each list and mapping."""
    if depth < limits.DEPTH and isinstance(data, dict):
        return {k: shortened(v, most, depth + 1) for k, v in islice(data.items(), most)}
    if depth < limits.DEPTH and isinstance(data, list):
        return [shortened(item, most, depth + 1) for item in data[:most]]
    return data
