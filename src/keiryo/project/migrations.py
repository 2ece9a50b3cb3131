"""Keys that stored projects may hold, but that the input model no longer has.

Every reader asks here before it calls a key unknown, and drops what is listed.
"""

from collections.abc import Iterable
from itertools import product
from typing import Any, TypeAlias

from keiryo.calc.errors import KeyPath
from keiryo.project import limits
from keiryo.project.shapes import fold

_Spellings: TypeAlias = tuple[str, ...]

_RETIRED: tuple[tuple[_Spellings, ...], ...] = (
    # Route 1's heights are enacted, so there is nothing to confirm or to override.
    (("building", "建物"), ("declarations", "申告事項"), ("height_limit_16m", "高さ16m")),
    (("overrides", "定数の変更"), ("route_1_height",)),
    # Vertical shaking is calculated.
    (("building", "建物"), ("declarations", "申告事項"), ("long_overhangs", "突出部分")),
    # So is the sag of a beam under a shear wall.
    (("building", "建物"), ("declarations", "申告事項"), ("walls_on_beams", "はり上の耐力壁")),
    # It spoke of uplift alone, so it cannot stand for `foundation`.
    (("building", "建物"), ("declarations", "申告事項"), ("footings", "基礎の浮上り")),
    # 平12建告1451 gives the allowable shear of bolts.
    (("overrides", "定数の変更"), ("steel.bolt_shear_cap",)),
)
"""Each is a path, with the spellings of every step."""


def _dotted(path: Iterable[str]) -> str:
    return fold(".".join(path))


_PATHS = {_dotted(path) for steps in _RETIRED for path in product(*steps)}


def is_retired(owner: KeyPath, spelling: str) -> bool:
    """Whether `spelling` names such a key under `owner`. As in a workbook, it may be dotted."""
    return _dotted((*map(str, owner), spelling)) in _PATHS


def migrated(value: Any, path: KeyPath = ()) -> Any:
    """A browser's draft, which no reader sees, without those keys."""
    if not isinstance(value, dict) or len(path) > limits.DEPTH:
        return value
    return {k: migrated(item, (*path, k)) for k, item in value.items() if not is_retired(path, k)}
