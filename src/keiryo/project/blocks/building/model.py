"""The `building` block."""

from collections.abc import Iterator
from typing import Annotated, Self

from pydantic import model_validator

from keiryo.calc.errors import KeyPath, Problems
from keiryo.calc.text import Text
from keiryo.project.blocks.building.certificate import Certificate
from keiryo.project.blocks.building.decks import AddedLoad, Cladding, Facade, Floor, Roof
from keiryo.project.blocks.building.declarations import Declarations
from keiryo.project.blocks.building.existing import ExistingWalls
from keiryo.project.blocks.building.foundation import Foundation
from keiryo.project.blocks.building.framing import Beams, Braces, Columns, DeckBraces, Mark
from keiryo.project.blocks.building.loads import Handrail, LineLoad, Partition, PointLoad, Stair
from keiryo.project.blocks.building.places import Grid, Storey
from keiryo.project.blocks.building.walls import Sill, Walls, WallType
from keiryo.project.blocks.limit_strength import LimitStrength
from keiryo.project.blocks.pushover import Pushover
from keiryo.project.fields import Block, Flag, Kind, Name, Prose, key, quantity

ShearCoefficient = Annotated[float, quantity("", ge=0.2, le=2)]
BaseHeight = Annotated[float, quantity("mm", usual=(20, 60_000), ge=0)]
DuctilityClass = Annotated[int, Kind("count", bounds={"ge": 1, "le": 4})]

_NO_STRUCTURE = Text(
    "`walls`（スチールハウス）か `columns`（軸組）を入力してください。",
    "Give `walls` for a steel house, or `columns` for a frame.",
)
_NOT_ON_TOP = Text(
    "コンクリートの階は、他のすべての階より下に置いてください。最上階にはできません。",
    "Concrete storeys stand below all the others, and the top storey cannot be one.",
)
_IN_CONCRETE = Text(
    "{storey} はコンクリートの階で、その部材と床は別途設計します。重量は `concrete.weight` に含め、"
    "ここには入力しないでください。",
    "{storey} is of concrete, and its members and floors are designed elsewhere. Count their "
    "weight in `concrete.weight`, and leave them out here.",
)
_UNDER_CONCRETE = Text(
    "コンクリートの階の基礎は、その階とともに別途設計します。`foundation` を削除し、"
    "`declarations.foundation` で申告してください。",
    "The foundation of a concrete storey is designed with it, elsewhere. Remove `foundation`, and "
    "declare it under `declarations.foundation`.",
)
_NO_BASE_HEIGHT = Text(
    "基礎を計算するには、地盤面から壁・柱の脚部までの高さ `building.base_height` "
    "を入力してください。",
    "A foundation needs `building.base_height`, from the ground to the feet of the walls and "
    "columns.",
)
_FRAMES_ONLY = Text(
    "既存壁に支持できるのは、`walls` もコンクリートの階もない軸組だけです。",
    "Only a frame with no `walls` and no concrete storey can bear on an existing wall.",
)
_ONLY_IN_A_HOUSE = Text(
    "`walls` のない建物では、このキーは使えません。", "Without `walls` this key is not used."
)
_TWO_AXES = Text(
    "通り名「{name}」が X と Y の両方にあります。", "The line '{name}' is under both x and y."
)


class Building(Block):
    """Stud `walls`, a frame of columns, beams and braces, or both together."""

    use: Prose = key("用途", "Use of the building", default="")
    grid: Grid = key("通り", "Grid lines")
    storeys: tuple[Storey, ...] = key("階", "Storeys, lowest first", min_length=1, max_length=20)
    base_height: BaseHeight | None = key(
        "基礎の高さ", "From the ground to the feet of the lowest storey", default=None
    )
    open_sided: Flag | None = key(
        "開放型", "Large openings let the wind inside; asked for where it decides a check", None
    )
    indoor: Flag = key(
        "屋内", "It stands inside another building, so it takes no wind or snow", default=False
    )
    Co: ShearCoefficient | None = key(
        "標準せん断力係数", "Standard shear coefficient; 0.3 on route 1, else 0.2", default=None
    )
    relaxed_drift: Flag = key(
        "層間変形角の緩和", "The finishes can follow a drift of 1/120 undamaged", default=False
    )

    marks: dict[Name, Mark] = key("断面符号", "Sections and connections, by mark", min_length=1)
    floors: tuple[Floor, ...] = key("床", "Floors above the ground floor", default=())
    roofs: tuple[Roof, ...] = key("屋根", "Roofs", default=())
    added_loads: tuple[AddedLoad, ...] = key("追加荷重", "Further dead loads", default=())
    line_loads: tuple[LineLoad, ...] = key(
        "線荷重", "Loads along lines of the floors and roofs", ()
    )
    point_loads: tuple[PointLoad, ...] = key(
        "集中荷重", "Loads at points of the floors and roofs", ()
    )
    partitions: tuple[Partition, ...] = key("間仕切壁", "Walls that carry only themselves", ())
    handrails: tuple[Handrail, ...] = key("手すり", "Handrails and their posts", default=())
    stairs: tuple[Stair, ...] = key("階段", "Straight flights of stairs", default=())
    wall_cladding: Cladding | None = key("外装材", "What the wall finish can take", default=None)

    columns: tuple[Columns, ...] = key("柱", "Columns", default=())
    beams: tuple[Beams, ...] = key("はり", "Beams", default=(), aliases=("梁",))
    braces: tuple[Braces, ...] = key("筋かい", "Braces in walls", default=())
    deck_braces: tuple[DeckBraces, ...] = key("水平ブレース", "Braces in floors and roofs", ())
    facade: Facade | None = key("外壁", "Outer walls of a frame", default=None)
    existing_walls: tuple[ExistingWalls, ...] = key(
        "既存壁", "Walls of another building that beams bear on", default=()
    )

    wall_types: dict[Name, WallType] = key("壁仕様", "Kinds of stud wall", default_factory=dict)
    walls: tuple[Walls, ...] = key("壁", "Stud walls that carry load", default=())
    sill: Sill | None = key("土台", "Sill under the lowest walls", default=None)

    foundation: Foundation | None = key("基礎", "What it stands on in the ground", default=None)

    pushover: Pushover = key("増分解析", "Options of route 3", default_factory=Pushover)
    ductility: DuctilityClass | None = key(
        "架構の性状", "Aluminium on route 3: class 1 (most ductile) to 4", default=None
    )
    limit_strength: LimitStrength = key(
        "限界耐力計算", "Options of the limit strength route", default_factory=LimitStrength
    )

    declarations: Declarations = key(
        "申告事項", "What only the drawings can show", default_factory=Declarations
    )
    certificate: Certificate = key(
        "安全証明書",
        "Particulars for the certificate of safety (安全証明書)",
        default_factory=Certificate,
    )

    @model_validator(mode="after")
    def _has_a_structure(self) -> Self:
        problems = Problems()
        if not (self.walls or self.columns):
            problems.add(_NO_STRUCTURE)
        concrete = [storey.id for storey in self.storeys if storey.concrete]
        for index, storey in enumerate(self.storeys):
            if storey.concrete and index >= min(len(concrete), len(self.storeys) - 1):
                problems.add(_NOT_ON_TOP, "storeys", index, "concrete")
        for path, name in self._named_storeys() if concrete else ():
            if name in concrete:
                problems.add(_IN_CONCRETE.format(storey=name), *path)
        if self.foundation and concrete:
            problems.add(_UNDER_CONCRETE, "foundation")
        elif self.foundation and self.base_height is None:
            problems.add(_NO_BASE_HEIGHT, "foundation")
        if self.existing_walls and (self.walls or concrete):
            problems.add(_FRAMES_ONLY, "existing_walls")
        for name in ("wall_types", "sill"):
            if not self.walls and getattr(self, name):
                problems.add(_ONLY_IN_A_HOUSE, name)
        for name in self.grid.x.keys() & self.grid.y.keys():
            problems.add(_TWO_AXES.format(name=name), "grid", "y", name)
        problems.raise_any()
        return self

    def _named_storeys(self) -> Iterator[tuple[KeyPath, str]]:
        for name, blocks in self:
            for index, block in enumerate(blocks if isinstance(blocks, tuple) else ()):
                named = getattr(block, "storey", None) or ()
                for storey in [named] if isinstance(named, str) else named:
                    yield (name, index, "storey"), storey
