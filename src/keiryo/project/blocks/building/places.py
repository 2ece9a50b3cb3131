"""Where things stand: grid lines, storeys, and positions on the grid."""

from typing import Annotated, TypeAlias

from pydantic import BeforeValidator

from keiryo.calc.choice import Choice
from keiryo.project.blocks.building.concrete import Concrete
from keiryo.project.fields import Block, Flag, Name, key, quantity


def _listed(value: object) -> object:
    return value if isinstance(value, list | tuple) else [value]


Coordinate: TypeAlias = Annotated[float, quantity("mm", usual=(50, 1e6))]
StoreyHeight: TypeAlias = Annotated[float, quantity("mm", usual=(1_000, 40_000), gt=0)]
Spacing: TypeAlias = Annotated[float, quantity("mm", usual=(100, 10_000), gt=0)]
"""Of studs, joists or anchors."""
SetOut: TypeAlias = Annotated[float, quantity("mm", usual=(100, 10_000), ge=50)]
"""The spacing of parts that are each placed and analysed, whose number must be bounded."""
Names: TypeAlias = Annotated[tuple[Name, ...], BeforeValidator(_listed)]
"""One name or a list. Among grid lines, ``X1..X4`` stands for those two and all between."""
Position: TypeAlias = Name
"""A grid line, a grid line with an offset such as ``X2+455``, or a coordinate."""
Extent: TypeAlias = tuple[Position, Position]


class Axis(Choice):
    X = "x", "X方向", "X"
    Y = "y", "Y方向", "Y"

    @property
    def number(self) -> int:
        return int(self is Axis.Y)


class Grid(Block):
    """Grid lines by name."""

    x: dict[Name, Coordinate] = key("X通り", "X coordinate of each line along Y", min_length=1)
    y: dict[Name, Coordinate] = key("Y通り", "Y coordinate of each line along X", min_length=1)


class Storey(Block):
    """One storey, with the floors and roofs on top of it."""

    id: Name = key("階名", "Name of the storey", aliases=("階",))
    height: StoreyHeight = key("階高", "Up to the next floor, or to the lowest eaves")
    open: Flag = key(
        "ピロティ", "A framed storey with no outer walls, under another", default=False
    )
    concrete: Concrete | None = key(
        "鉄筋コンクリート造", "It is of concrete, and the light storeys stand on it", default=None
    )


class AlongLines(Block):
    """Something that runs along grid lines, repeated on each."""

    line: Names = key("通り", "Lines that it stands on, such as Y1 or X1..X4", min_length=1)
    start: Position = key("始点", "Where it starts along the line", alias="from")
    end: Position = key("終点", "Where it ends along the line", alias="to")


class _InStoreys(Block):
    storey: Names = key("階", "Storeys that have it; all by default", default=())


class OnLines(AlongLines, _InStoreys):
    """Something that runs along grid lines, repeated on each line and in each storey."""
