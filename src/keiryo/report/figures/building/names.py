"""What an architect calls the levels of a building and its plans."""

import re
from unicodedata import normalize

from keiryo.calc.text import Text, Words
from keiryo.model import TOLERANCE, Bar, BuildingModel, Level, Panel

_NUMBERED = re.compile(r"(B?\d+|R|PH) ?(?:FL?|階)?", re.IGNORECASE)
_STOREY = Text("{number}階", "{number}F ")
_WALLS = Text("{storey}壁伏図", "{storey}wall plan")
_FLOOR = Text("{storey}床伏図", "{storey}floor framing plan")
_FLOOR_AND_ROOF = Text("{storey}床・下屋伏図", "{storey}floor and lower roof framing plan")
_ROOF = Text("小屋伏図", "Roof framing plan")
_ANCHORS = Text("{storey}アンカーボルト配置図", "{storey}anchor bolt plan")

_COLUMN_FEET = Text("柱脚", "Base")
_EAVES, _LOW_EAVES = Text("軒高", "Eaves"), Text("水下軒高", "Low eaves")
_HIGHEST = Text("最高高さ", "Top")


def short(name: str) -> str:
    """An id such as 1F-W3 without its storey, which the figure shows."""
    return name.rpartition("-")[2]


def name_and_mark(part: Bar | Panel) -> list[str]:
    """A member of a frame is named by its place, which the grid shows."""
    if isinstance(part, Bar) and part.joints:
        return [part.mark]
    return [short(part.id), *[f"({part.mark})"] * bool(part.mark)]


def wall_plan_title(level: Level) -> Text:
    return _WALLS.format(storey=_storey(level.id))


def anchor_plan_title(level: Level) -> Text:
    return _ANCHORS.format(storey=_storey(level.id))


def framing_plan_title(model: BuildingModel, level: Level) -> Text:
    """What lies on top of a storey is the floor of the next."""
    has_roof = any(deck.roof for deck in level.decks)
    if level is model.levels[-1]:
        return _ROOF if has_roof or not level.decks else _FLOOR.format(storey=_storey("R"))
    above = _storey(model.levels[level.index + 1].id)
    return (_FLOOR_AND_ROOF if has_roof else _FLOOR).format(storey=above)


def level_names(model: BuildingModel) -> dict[float, list[Words]]:
    """By Z, from the lowest. The ground is left out under concrete storeys, which are not drawn."""
    first, last = model.levels[0], model.levels[-1]
    named: list[tuple[float, Words]] = [] if model.concrete else [(-model.base_height, "GL")]
    if model.concrete or not model.layouts[0].is_framed:
        named.append((0, _floor_level(first.id)))
    elif model.base_height:
        named.append((0, _COLUMN_FEET))
    named += ((level.bottom, _floor_level(level.id)) for level in model.levels[1:])
    if any(deck.roof for deck in last.decks):
        eaves = model.eaves - model.base_height
        named += [(last.top, _LOW_EAVES)] * (eaves > last.top + TOLERANCE) + [(eaves, _EAVES)]
    else:
        named.append((last.top, "RFL" if last.decks else _EAVES))
    if last.decks:
        named.append((model.height - model.base_height, _HIGHEST))
    found: dict[float, list[Words]] = {}
    for z, name in sorted(named, key=lambda level: round(level[0])):
        found.setdefault(round(z), []).append(name)
    return found


def _number(storey: str) -> str | None:
    match = _NUMBERED.fullmatch(normalize("NFKC", storey))
    return match[1].upper() if match else None


def _storey(storey: str) -> Words:
    return _STOREY.format(number=number) if (number := _number(storey)) else f"{storey} "


def _floor_level(storey: str) -> str:
    return f"{number}FL" if (number := _number(storey)) else f"{storey} FL"
