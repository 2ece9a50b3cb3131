"""What holds the nodes of a frame, and the lines that they stand on."""

from typing import Annotated, Self, TypeAlias

from pydantic import model_validator

from keiryo.calc.choice import Choice
from keiryo.calc.errors import InputError, Problem
from keiryo.calc.text import Text
from keiryo.project.fields import (
    Block,
    Coordinate,
    Flag,
    Name,
    Prose,
    Stiffness,
    key,
    quantity,
)

Point: TypeAlias = tuple[Coordinate, Coordinate, Coordinate]
Resistance = Annotated[float, quantity("kN", usual=(0, 5_000), gt=0)]
Spring = Annotated[float, quantity("kN·m/rad", usual=(0, 1e8), ge=0)]
MomentResistance = Annotated[float, quantity("kN·m", usual=(0, 5_000), gt=0)]

_FIXED_AND_SPRUNG = Text(
    "この方向は固定されているので、ばねは働きません。`type` と `fix` から外してください。",
    "This direction is fixed, so the spring would do nothing. Leave it out of `type` and `fix`.",
)
_LEVEL_OR_NODES = Text(
    "`z` と `nodes` のどちらか一方を入力してください。", "Give either `z` or `nodes`."
)


class Direction(Choice):
    """The six movements of a node, in the order of the results."""

    X = "x", "X方向", "ux", "dx"
    Y = "y", "Y方向", "uy", "dy"
    Z = "z", "Z方向", "uz", "dz"
    RX = "rx", "X軸まわり", "θx"
    RY = "ry", "Y軸まわり", "θy"
    RZ = "rz", "Z軸まわり", "θz"


class SupportKind(Choice):
    FIXED = "fixed", "固定", "剛", "fix"
    PINNED = "pinned", "ピン", "pin", "hinge", "hinged"
    ROLLER = "roller", "ローラー", "ローラ"
    FREE = "free", "自由"

    @property
    def held(self) -> tuple[Direction, ...]:
        return _HELD[self]


_ALL = tuple(Direction)
_HELD = dict(zip(SupportKind, (_ALL, _ALL[:3], _ALL[2:3], ()), strict=True))


class Support(Block):
    """A support in detail. Directions are global."""

    type: SupportKind = key("種類", "What it starts from; a roller holds Z", SupportKind.FREE)
    fix: tuple[Direction, ...] = key("拘束", "Further directions that are fixed", default=())
    kx: Stiffness = key("ばねX", "Spring along X", default=0.0)
    ky: Stiffness = key("ばねY", "Spring along Y", default=0.0)
    kz: Stiffness = key("ばねZ", "Spring along Z", default=0.0)
    krx: Spring = key("回転ばねX", "Spring about X", default=0.0)
    kry: Spring = key("回転ばねY", "Spring about Y", default=0.0)
    krz: Spring = key("回転ばねZ", "Spring about Z", default=0.0)
    uplift: Resistance | None = key(
        "許容引抜き力", "Short-term allowable uplift; two thirds of it is long-term", default=None
    )
    exposed: Flag = key(
        "露出柱脚", "An exposed base, whose fixity is that of `krx` and `kry`", default=False
    )
    unsettled: tuple[Prose, ...] = key(
        "未確定事項", "Doubts about it; each is an unchecked rule until it is deleted", default=()
    )

    @property
    def held(self) -> frozenset[Direction]:
        """An exposed base tilts on the springs that it is given, whatever its `type`."""
        springs = {Direction.RX: self.krx, Direction.RY: self.kry} if self.exposed else {}
        tilts = {direction for direction, spring in springs.items() if spring}
        return frozenset((*self.type.held, *self.fix)) - tilts

    @property
    def springs(self) -> tuple[float, ...]:
        return self.kx, self.ky, self.kz, self.krx, self.kry, self.krz

    @model_validator(mode="after")
    def _springs_can_move(self) -> Self:
        sprung = (d for d, spring in zip(Direction, self.springs, strict=True) if spring)
        if idle := [Problem(_FIXED_AND_SPRUNG, (f"k{d}",)) for d in sprung if d in self.held]:
            raise InputError(*idle)
        return self


class RigidFloor(Block):
    """Its nodes move together along X and Y and about Z."""

    id: Name = key("名称", "Name of the floor")
    z: Coordinate | None = key("高さ", "Every node at this height belongs to it", default=None)
    nodes: tuple[Name, ...] = key("節点", "Its nodes, in place of `z`", default=())
    centre: tuple[Coordinate, Coordinate] | None = key(
        "重心", "[X, Y] where its loads act; the mean of its nodes by default", default=None
    )

    @model_validator(mode="after")
    def _has_nodes(self) -> Self:
        if (self.z is None) == (not self.nodes):
            raise InputError(_LEVEL_OR_NODES)
        return self


class GridLines(Block):
    """Named lines on plan."""

    x: dict[Name, Coordinate] = key("X通り", "X of each line", default_factory=dict)
    y: dict[Name, Coordinate] = key("Y通り", "Y of each line", default_factory=dict)
