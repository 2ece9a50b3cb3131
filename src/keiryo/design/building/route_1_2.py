"""What route 1-2 asks of a building's construction, and when it has room that route 1 lacks."""

from collections.abc import Collection, Iterator, Sequence

from keiryo.analysis.building import LoadPath
from keiryo.calc.check import Check, Status, declared, locate
from keiryo.calc.text import Text
from keiryo.design.building.ductility import section_conditions
from keiryo.model import Deck
from keiryo.rules import routes
from keiryo.rules.loads.weights import LIVE_LOADS, Use
from keiryo.rules.routes import BUILDING, Dimensions, Route, StructuralSystem

_HEAVY_USES = (Use.GARAGE, Use.WAREHOUSE)

_STEEL_ONLY = Text(
    "ルート1-2によることができるのは、板厚 2.3 mm 以上の鋼材による鉄骨造の骨組だけである。",
    "Route 1-2 is open only to a frame of ordinary steel, at least 2.3 mm thick.",
)
_WITHIN_1_2 = Text(
    "この建築物の規模はルート1-2の範囲内である。", "The building is within the size of route 1-2."
)


def route_1_2_conditions(path: LoadPath, kinds: Collection[StructuralSystem]) -> list[Check]:
    """Beside its size and Co. Its limit on Re stands with the measures of the storeys."""
    is_steel = _is_steel_frame(path, kinds)
    note = StructuralSystem.STEEL.label if is_steel else _STEEL_ONLY
    allowed = declared(BUILDING, routes.STEEL_FRAME, is_steel, "route", note)
    ranks = section_conditions(path) if is_steel else ()
    return [*locate([allowed], ("route",)), *_roof_uses(path), *ranks]


def point_to_route_1_2(
    path: LoadPath, kinds: Collection[StructuralSystem], size: Dimensions, checks: Sequence[Check]
) -> None:
    """Note, on those of route 1's `checks` that fail, that route 1-2 has room for the building."""
    wider = (routes.SPACING.rule, routes.AREA.rule)
    failed = [check for check in checks if check.rule in wider and check.status is Status.NG]
    if failed and _is_steel_frame(path, kinds):
        limits = [*routes.size_conditions(Route.ONE_TWO, size, False), *_roof_uses(path)]
        for check in failed if all(each.status is not Status.NG for each in limits) else ():
            check.note = _WITHIN_1_2


def _is_steel_frame(path: LoadPath, kinds: Collection[StructuralSystem]) -> bool:
    return set(kinds) == {StructuralSystem.STEEL} and not path.model.panels


def _roof_uses(path: LoadPath) -> Iterator[Check]:
    if path.declarations["light_roof_use"] is False:
        yield path.declarations.check(routes.ROOF_USE, "light_roof_use")
        return
    for deck in filter(path.model.is_exposed, path.actions.unit_loads.live):
        yield _roof_use(path, deck)


def _roof_use(path: LoadPath, deck: Deck) -> Check:
    """A load that is given in numbers does not tell its use, unless it is very light or heavy."""
    live, rule = path.actions.unit_loads.live[deck], routes.ROOF_USE
    is_heavy = live.use in _HEAVY_USES or live.frame >= LIVE_LOADS[Use.GARAGE][1]
    is_light = max(live.floor, live.frame) <= LIVE_LOADS[Use.BALCONY][0]
    if not (live.use or is_heavy or is_light):
        return path.declarations.check(rule, "light_roof_use", deck.id)
    check = declared(deck.id, rule, not is_heavy, "live", live.use.label if live.use else "")
    return locate([check], (*deck.block.entry, "live"))[0]
