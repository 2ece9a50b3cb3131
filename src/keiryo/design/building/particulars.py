"""The building as the law describes it, which is what a certificate of safety states."""

from collections.abc import Iterator
from dataclasses import dataclass

from keiryo.calc.check import Check
from keiryo.calc.text import Text, join
from keiryo.design.needs import unused
from keiryo.model import BuildingModel
from keiryo.rules.routes import BUILDING, SMALL_FLOOR_AREA, Route, StructuralSystem

_LARGE_STEEL_FROM = 4
"""Storeys above ground, by 令第36条の2."""

_OTHER_CATEGORY = Text(
    "この計算ルートと規模の区分は {possible} です。`category` か `route` を直してください。",
    "With this route and size the category is {possible}. Mend `category` or `route`.",
)


@dataclass(frozen=True, slots=True)
class Particulars:
    """None where neither the project nor the model says. Lengths are mm and areas m²."""

    building_area: float | None
    total_floor_area: float | None
    height: float | None
    eaves: float | None
    storeys: int | None
    category: int | None
    """The item of 法第20条第1項."""


def particulars(model: BuildingModel, route: Route) -> Particulars:
    given, possible = model.block.certificate, _categories(model, route)
    is_whole = not is_part_of_another(model)
    from_the_ground = is_whole and model.block.base_height is not None
    return Particulars(
        given.building_area,
        given.total_floor_area,
        given.height or (model.height if from_the_ground else None),
        given.eaves_height or (model.eaves if from_the_ground else None),
        len(model.storey_names) if is_whole else None,
        given.category or (possible[0] if len(possible) == 1 else None),
    )


def is_part_of_another(model: BuildingModel) -> bool:
    """As a mezzanine is, or a terrace roof on the wall of a house."""
    block = model.block
    return bool(block.indoor or block.existing_walls or block.declarations.annex)


def contradicted_category(model: BuildingModel, route: Route) -> Iterator[Check]:
    given, possible = model.block.certificate, _categories(model, route)
    if given.category and given.category not in possible:
        why = _OTHER_CATEGORY.format(possible=join(map(str, possible), Text(" か ", " or ")))
        yield unused(BUILDING, (*given.entry, "category"), why)


def _categories(model: BuildingModel, route: Route) -> list[int]:
    """Those that a building on this route may be of. A lesser one may choose a higher route."""
    if is_part_of_another(model):
        return [2, 3, 4]
    storeys, area = len(model.storey_names), model.block.certificate.total_floor_area
    if route is Route.SMALL or (storeys == 1 and area and area <= SMALL_FLOOR_AREA):
        return [4]
    is_steel = any(m.structure is not StructuralSystem.ALUMINIUM for m in model.marks.values())
    if is_steel and storeys >= _LARGE_STEEL_FROM:
        return [2]
    return [*([] if route.is_one else [2]), 3, *([4] if storeys == 1 and not area else [])]
