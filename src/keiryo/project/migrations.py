"""Keys that stored projects may hold, but that the input model no longer has.

Every reader asks here before it calls a key unknown, and drops what is listed.
"""

from typing import TypeAlias

from keiryo.calc.errors import KeyPath
from keiryo.project.shapes import fold

_Spellings: TypeAlias = tuple[str, ...]

_RETIRED: tuple[tuple[_Spellings, ...], ...] = (
    # Route 1's heights are enacted, so there is nothing to confirm or to override.
    (("building", "建物"), ("declarations", "申告事項"), ("height_limit_16m", "高さ16m")),
    (("overrides", "定数の変更"), ("route_1_height",)),
)
"""Each is a path, with the spellings of every step."""


def is_retired(owner: KeyPath, spelling: str) -> bool:
    """Whether `spelling` names such a key under `owner`. As in a workbook, it may be dotted."""
    path = [*map(str, owner), *spelling.split(".")]
    return any(
        len(path) == len(steps)
        and all(fold(part) in map(fold, step) for part, step in zip(path, steps, strict=True))
        for steps in _RETIRED
    )
