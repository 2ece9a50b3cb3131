"""Concrete storeys under the light ones: what the route asks of each as a whole."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from keiryo.analysis.building import EARTHQUAKES, LoadPath, StoreySway
from keiryo.analysis.loads.grades import derive_graded
from keiryo.calc.check import Check, Working, judged, locate, missing
from keiryo.calc.errors import KeyPath
from keiryo.calc.limits import utilisation
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import TERMS, Text
from keiryo.calc.units import KN
from keiryo.design.needs import ignored, stated
from keiryo.project.blocks.building.concrete import Concrete, ConcreteAlong
from keiryo.rules import mixed as law
from keiryo.rules.loads.cases import Kind
from keiryo.rules.notification_1792 import strength
from keiryo.rules.routes import Route
from keiryo.rules.storey_measures import ECCENTRICITY, STIFFNESS

_KEYS = {Route.ONE: ("Aw", "Ac"), Route.THREE: ("Qu", "Ds", "Re")}
_OTHER_ROUTE = Text(
    "{route}だけが使う値です。`route` を確かめるか、削除してください。",
    "Only {route} uses it. Check `route`, or remove this.",
)
_GIVEN = Text("入力値", "given")
_CARRIED = Text("その階が支える重量", "Weight that the storey carries")
_WALLS = Text("耐力壁の水平断面積", "Area of the shear walls")
_COLUMNS = Text("柱とその他の壁の水平断面積", "Area of the columns and other walls")
_DEMAND = Text("地震層せん断力（Co ≥ 1.0）", "Storey shear at Co ≥ 1.0")


@dataclass(frozen=True, eq=False)
class ConcreteStorey:
    """One storey under force along one axis. N and mm."""

    id: str
    index: int
    """From the ground."""
    axis: int
    height: float
    block: Concrete
    shear: float

    @property
    def subject(self) -> str:
        return f"{self.id} {'XY'[self.axis]}"

    @property
    def along(self) -> ConcreteAlong:
        return self.block.y if self.axis else self.block.x

    @property
    def sway(self) -> StoreySway:
        """At the centre of stiffness."""
        case, stiffness = EARTHQUAKES[self.axis].name, self.along.stiffness * KN
        return StoreySway(
            case, self.shear, [(stiffness, 0)], self.shear / stiffness, self.height, 0
        )


def concrete_storeys(path: LoadPath, axis: int) -> list[ConcreteStorey]:
    shears = path.earthquake.whole.shears
    return [
        ConcreteStorey(storey.id, index, axis, storey.height, storey.concrete, float(shears[index]))
        for index, storey in enumerate(path.model.concrete)
        if storey.concrete
    ]


def check_concrete(path: LoadPath, Rs: Sequence[tuple[ConcreteStorey, float]]) -> Iterator[Check]:
    """Walls and columns on route 1, and Qu on route 3."""
    for storey, ratio in Rs:
        if path.route is Route.ONE:
            yield from locate([_wall_area(path, storey)], storey.along.entry)
        if path.route is Route.THREE:
            yield from locate([_ultimate(path, storey, ratio)], storey.along.entry)


def unused_in_concrete(path: LoadPath) -> Iterator[Check]:
    for storey in (own for axis in (0, 1) for own in concrete_storeys(path, axis)):
        for route in (route for route in _KEYS if route is not path.route):
            keys = stated(storey.along, _KEYS[route])
            yield from ignored(storey.subject, storey.along, keys, _OTHER_ROUTE, route=route.label)


def _wall_area(path: LoadPath, storey: ConcreteStorey) -> Check:
    along, quake, sheet = storey.along, path.earthquake.sheet, path.context.sheet()
    if absent := _absent(along, Route.ONE):
        return missing(storey.subject, law.WALL_AREA_RULE, *absent)
    sheet.state("Fc", storey.block.Fc, "N/mm²", None, Text("設計基準強度", "Design strength"))
    sheet.state("Aw", along.Aw or 0, "mm²", None, _WALLS)
    sheet.state("Ac", along.Ac or 0, "mm²", None, _COLUMNS)
    sheet.state("W", quake.value("Wi", storey.index), "N", None, _CARRIED)
    sheet.give(Z=quake.value("Z"), Ai=quake.value("Ai", storey.index))
    for step in (law.concrete_factor, law.wall_area_strength):
        sheet.derive(step)
    derive_graded(sheet, Kind.EARTHQUAKE, law.wall_area_demand)
    sheet.derive(utilisation, demand="Qr", capacity="Qa")
    return judged(storey.subject, law.WALL_AREA_RULE, Working(sheet))


def _ultimate(path: LoadPath, storey: ConcreteStorey, Rs: float) -> Check:
    along, rule, sheet = storey.along, strength.ULTIMATE_STRENGTH_RULE, Sheet()
    if absent := _absent(along, Route.THREE):
        return missing(storey.subject, rule, *absent)
    source = storey.block.source or _GIVEN
    sheet.state("Qud", storey.shear / min(path.Co, 1) / KN, "kN", None, _DEMAND)
    sheet.state("Qu", along.Qu or 0, "kN", None, TERMS["保有水平耐力"], note=source)
    sheet.state("Ds", along.Ds or 0, "", None, Text("構造特性係数", "Ds"), note=source)
    sheet.state("Rs", Rs, "", STIFFNESS, STIFFNESS.topic)
    sheet.state("Re", along.Re or 0, "", ECCENTRICITY, ECCENTRICITY.topic, note=source)
    for step in (
        strength.stiffness_factor,
        strength.eccentricity_factor,
        strength.shape_factor,
        strength.required_strength,
        strength.strength_ratio,
    ):
        sheet.derive(step)
    return judged(storey.subject, rule, Working(sheet))


def _absent(along: ConcreteAlong, route: Route) -> list[KeyPath]:
    return [(*along.entry, key) for key in _KEYS[route] if getattr(along, key) is None]
