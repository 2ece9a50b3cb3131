"""The `frame` block: a structure given node by node, with its loads."""

from typing import Annotated

from keiryo.calc.choice import Choice
from keiryo.project.blocks.frame.loads import (
    FrameLoad,
    LoadAxes,
    LoadCombination,
    Surface,
    SurfaceSpan,
)
from keiryo.project.blocks.frame.members import (
    EndForce,
    Ends,
    FrameMember,
    PlainSection,
    WallPanel,
)
from keiryo.project.blocks.frame.nodes import (
    Direction,
    GridLines,
    Point,
    RigidFloor,
    Support,
    SupportKind,
)
from keiryo.project.fields import Block, Coordinate, Flag, Name, Prose, key, quantity

__all__ = [
    "Direction",
    "EndForce",
    "Ends",
    "Frame",
    "FrameLoad",
    "FrameMember",
    "GridLines",
    "LoadAxes",
    "LoadCombination",
    "PlainSection",
    "Plane",
    "RigidFloor",
    "Support",
    "SupportKind",
    "Surface",
    "SurfaceSpan",
    "WallPanel",
]

DriftLimit = Annotated[float, quantity("", gt=0, le=0.1)]


class Plane(Choice):
    XZ = "xz", "XZ面"
    YZ = "yz", "YZ面"


class Frame(Block):
    """A frame under given loads. Z points up."""

    nodes: dict[Name, Point] = key("節点", "Coordinates [X, Y, Z] of each node")
    supports: dict[Name, SupportKind | Support] = key(
        "支点", "How each supported node is held", default_factory=dict
    )
    members: tuple[FrameMember, ...] = key("部材", "Columns, beams and braces", default=())
    walls: tuple[WallPanel, ...] = key("壁", "Wall panels that resist shear", default=())
    rigid_floors: tuple[RigidFloor, ...] = key("剛床", "Floors rigid in their plane", default=())
    properties: dict[Name, PlainSection] = key(
        "断面性能",
        "Sections known only by their properties; their members are analysed but not checked",
        default_factory=dict,
    )
    plane: Plane | None = key(
        "平面架構", "A plane frame: no node moves out of this plane", default=None
    )

    storeys: dict[Name, Coordinate] = key(
        "階", "Height Z of each floor level, for the plans", default_factory=dict
    )
    grid: GridLines | None = key("通り芯", "Grid lines, for the elevations", default=None)

    self_weight: Flag = key("自重", "Add the members' weight to case G", default=True)
    surfaces: tuple[Surface, ...] = key(
        "荷重面", "Floors, roofs and walls that hand area loads to the members", default=()
    )
    loads: tuple[FrameLoad, ...] = key("荷重", "Loads, each in one case", default=())
    heavy_snow: Flag | None = key(
        "多雪区域", "Combine the cases as in a heavy-snow area; by default as `site` says", None
    )
    combinations: tuple[LoadCombination, ...] = key(
        "組合せ", "Load combinations, in place of those of 令第82条", default=()
    )
    drift_limit: DriftLimit | None = key(
        "層間変形角の制限値", "Check the columns' drift angle under each case K…", default=None
    )
    unsettled: tuple[Prose, ...] = key(
        "未確定事項", "Doubts about it; each is an unchecked rule until it is deleted", default=()
    )
