"""Pairs the entries of an edited project with those of its file, so that notes stay with them."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from difflib import SequenceMatcher
from typing import Any, NamedTuple

from keiryo.calc.grouping import grouped

_ALIKE = 0.5
"""The share of its values that a renamed or changed entry must have kept."""
_NEAR = 50


class Listed(NamedTuple):
    name: Hashable
    """Its id; or, if it has none, all that it holds."""
    value: Any
    is_named: bool = True


def paired(before: Sequence[Listed], after: Sequence[Listed]) -> dict[int, int]:
    """The index in `after` of each item of `before` that is still there, in any order."""
    places = grouped(reversed(range(len(after))), lambda index: after[index].name)
    pairs = {i: places[item.name].pop() for i, item in enumerate(before) if places.get(item.name)}
    gone = {i: item for i, item in enumerate(before) if i not in pairs}
    new = {j: after[j] for j in sorted(j for left in places.values() for j in left)}
    return pairs | _alike(gone, new)


def paired_in_order(before: Sequence[Listed], after: Sequence[Listed]) -> dict[int, int]:
    """Likewise, but no item passes another."""
    matcher = SequenceMatcher(None, [item.name for item in before], [item.name for item in after])
    pairs: dict[int, int] = {}
    for kind, start, end, first, last in matcher.get_opcodes():
        old, new = range(start, end), range(first, last)
        if kind == "equal":
            pairs.update(zip(old, new, strict=True))
        else:
            pairs |= _alike({i: before[i] for i in old}, {j: after[j] for j in new})
    return pairs


def _alike(gone: Mapping[int, Listed], new: Mapping[int, Listed]) -> dict[int, int]:
    """Those that were renamed or changed, in their order."""
    if len(gone) == len(new) and not any(item.is_named for item in gone.values()):
        return dict(zip(gone, new, strict=True))
    waiting = [(i, set(_leaves(item.value))) for i, item in gone.items()]
    pairs = {}
    for j, item in new.items():
        own = set(_leaves(item.value))
        shares = [len(own & old) / max(len(own), len(old), 1) for _, old in waiting[:_NEAR]]
        if shares and max(shares) >= _ALIKE:
            best = shares.index(max(shares))
            pairs[waiting[best][0]] = j
            del waiting[: best + 1]
    return pairs


def _leaves(value: Any, path: tuple[Hashable, ...] = ()) -> Iterator[Hashable]:
    if isinstance(value, Mapping | list):
        for part, item in value.items() if isinstance(value, Mapping) else enumerate(value):
            yield from _leaves(item, (*path, part))
    else:
        yield path, value
