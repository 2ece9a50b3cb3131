"""What a building's foundation is given and does not use."""

from collections.abc import Iterator

from keiryo.calc.check import Check
from keiryo.calc.text import Text
from keiryo.design.needs import ignored, stated
from keiryo.model import FoundationModel
from keiryo.project.blocks.reinforcement import Reinforced
from keiryo.rules.routes import BUILDING

_IN_A_PEDESTAL = "pedestal_bars", "pedestal_hoops"

_OF_BEAMS = Text(
    "`{key}` はべた基礎・布基礎のもので、`footings` には引き継がれません。それぞれに入力するか、"
    "削除してください。",
    "`{key}` is that of a raft or of strips, and `footings` do not inherit it. Give it in each of "
    "them, or remove it.",
)
_OF_A_RAFT = Text(
    "`{key}` はべた基礎の底盤だけに使われます。削除してください。",
    "Only the slab of a raft uses `{key}`. Remove it.",
)
_NO_TOP_BARS = Text(
    "`top_bars` がありません。入力するか、このキーを削除してください。",
    "There are no `top_bars`. Give them, or remove this.",
)
_NO_COLUMN = Text(
    "基礎ばりに載る柱がありません。独立基礎の柱型は `footings` に入力します。",
    "No column stands on a foundation beam. The pedestal of a footing goes under `footings`.",
)
_NO_PEDESTAL = Text(
    "`pedestal` がありません。入力するか、このキーを削除してください。",
    "There is no `pedestal`. Give it, or remove this.",
)


def unused_keys(model: FoundationModel) -> Iterator[Check]:
    block = model.block
    idle: dict[str, Text] = {}
    if not block.top_bars:
        idle["top_cover"] = _NO_TOP_BARS
    if not block.pedestal:
        idle |= dict.fromkeys(_IN_A_PEDESTAL, _NO_PEDESTAL)
    if not model.is_raft:
        idle |= dict.fromkeys(("top_bars", "top_cover", "slab_moments"), _OF_A_RAFT)
    if not model.columns:
        idle |= dict.fromkeys(("pedestal", *_IN_A_PEDESTAL), _NO_COLUMN)
    for key in Reinforced.model_fields if block.type is None else ():
        if any(getattr(design, key) != getattr(block, key) for design in block.footings):
            idle[key] = _OF_BEAMS
    for key in stated(block, idle):
        yield from ignored(BUILDING, block, [key], idle[key])
