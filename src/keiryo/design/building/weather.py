"""Drifting snow that is still to be given, and input on weather that no check uses."""

from collections.abc import Iterator

from keiryo.analysis.building import LoadPath
from keiryo.analysis.loads.site import in_heavy_snow
from keiryo.calc.check import Check, locate, unchecked
from keiryo.calc.text import Text
from keiryo.design.needs import ignored, stated
from keiryo.model import Deck, Level, Segment, Side, middle
from keiryo.project.fields import Block
from keiryo.rules.loads import snow as law
from keiryo.rules.routes import BUILDING

_DRIFTS = Text(
    "多雪区域で、より高い階・屋根または既存の建築物に接しています。吹きだまりと落雪を見込んだ"
    "積雪量を `snow_depth` に入力してください。",
    "In a heavy-snow area it lies against a higher storey or roof, or an existing building. Give "
    "its `snow_depth`, with what drifts and falls on it.",
)
_SHALLOW = Text(
    "建設地の積雪量を下回るため、建設地の値で計算しました。それ以上とするか、削除してください。",
    "It is below the site's depth, which is used instead. Give at least that, or remove this.",
)
_SHELTERED = Text(
    "上に階がある床には雪が積もりません。", "A floor with a storey over it takes no snow."
)
_INDOORS = Text(
    "屋内の構造物（`indoor`）は風圧力と積雪荷重を受けないため、`{key}` は使われません。",
    "An `indoor` structure takes no wind or snow, so `{key}` is not used.",
)


def weather_questions(path: LoadPath) -> Iterator[Check]:
    """Each surface on which snow may drift, until its depth is given."""
    for deck, snow in path.actions.unit_loads.snow.items():
        if deck.block.snow_depth is not None or not snow.load:
            continue
        is_lower = path.model.is_annex(deck) or _is_overtopped(deck, path.model.levels[deck.level])
        if is_lower and in_heavy_snow(path.context):
            keys = [(*block.entry, "snow_depth") for block in deck.blocks]
            check = unchecked(deck.id, law.DRIFT_RULE, _DRIFTS, keys=keys)
            yield from locate([check], deck.block.entry)


def unused_weather(path: LoadPath) -> Iterator[Check]:
    building, snows = path.model.block, path.actions.unit_loads.snow
    if building.indoor:
        yield from _indoors(BUILDING, building, "wall_cladding", "open_sided")
    for deck in path.model.decks:
        block, depth = deck.block, deck.block.snow_depth
        if building.indoor:
            yield from _indoors(deck.id, block, "snow_depth", "snow_guards", "cladding")
        elif deck not in snows:
            yield from ignored(deck.id, block, stated(block, ["snow_depth"]), _SHELTERED)
        elif depth is not None and depth < snows[deck].sheet.value("d"):
            yield from ignored(deck.id, block, ["snow_depth"], _SHALLOW)


def _indoors(subject: str, block: Block, *keys: str) -> Iterator[Check]:
    return ignored(subject, block, stated(block, keys), _INDOORS)


def _is_overtopped(deck: Deck, level: Level) -> bool:
    """Whether it touches the storey above, or a roof that stands a step higher along its edge."""
    if deck.outline.shape.intersects(level.sheltered.shape):
        return True
    for other in (other for other in level.decks if other is not deck):
        for side in deck.bay.sides:
            parts = side.segment.divided(other.bay.lines(side.segment.axis))
            if any(_step(deck, other, side, part) > law.DRIFT_STEP for part in parts):
                return True
    return False


def _step(deck: Deck, other: Deck, side: Side, part: Segment) -> float:
    """By how much the other rises above it at most, along a part of its side."""
    if not other.bay.contains(side.beside(middle(part.extent))):
        return 0.0
    points = [part.point(at) for each in (deck, other) for at, _ in each.profile(part)]
    return max(other.height(point) - deck.height(point) for point in points)
