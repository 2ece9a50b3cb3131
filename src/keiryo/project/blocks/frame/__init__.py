"""The `frame` block: a structure given node by node, with its loads."""

from typing import Annotated

from keiryo.calc.choice import Choice
from keiryo.project.blocks.frame.loads import (
    CaseKind,
    FrameLoad,
    LoadAxes,
    LoadCombination,
    LoadSurface,
    SurfaceSpan,
    case_of,
)
from keiryo.project.blocks.frame.members import (
    SPRINGS,
    DepthAxis,
    EndForce,
    FrameMember,
    PinnedEnds,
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
    "SPRINGS",
    "DepthAxis",
    "Direction",
    "EndForce",
    "Frame",
    "FrameLoad",
    "FrameMember",
    "GridLines",
    "LoadAxes",
    "LoadSurface",
    "PinnedEnds",
    "PlainSection",
    "Plane",
    "Support",
    "SurfaceSpan",
    "WallPanel",
    "case_of",
]

DriftLimit = Annotated[float, quantity("", gt=0, le=0.1)]


class Plane(Choice):
    XZ = "xz", "XZ面"
    YZ = "yz", "YZ面"


class Elsewhere(Block):
    """The report marks each as 別途検討."""

    route: Flag = key("計算ルートの条件", "What the route asks of the building as a whole", False)
    loads: Flag = key("荷重の算定", "Loads that are less than those of the `site`", default=False)
    uplift: Flag = key("引抜き", "The anchors and footings of supports without `uplift`", False)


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
    held_out_of_plane: Flag | None = key(
        "面外拘束", "Bracing holds every joint of a plane frame out of its plane", default=None
    )

    storeys: dict[Name, Coordinate] = key(
        "階", "Height Z of each floor level, for the plans and the drift", default_factory=dict
    )
    grid: GridLines | None = key("通り芯", "Grid lines, for the elevations", default=None)

    self_weight: Flag = key("自重", "Add the members' weight to case G", default=True)
    surfaces: tuple[LoadSurface, ...] = key(
        "荷重面", "Floors, roofs and walls that hand area loads to the members", default=()
    )
    loads: tuple[FrameLoad, ...] = key("荷重", "Loads, each in one case", default=())
    cases: dict[Name, CaseKind] = key(
        "荷重ケースの種類",
        "What a case is, such as G or WX+, where its name does not tell; none if it does not act",
        default_factory=dict,
    )
    heavy_snow: Flag | None = key(
        "多雪区域", "Combine the cases as in a heavy-snow area, as is done if `site` says so", None
    )
    combinations: tuple[LoadCombination, ...] = key(
        "組合せ", "Load combinations, in place of those of 令第82条", default=()
    )
    drift_limit: DriftLimit | None = key(
        "層間変形角の制限値",
        "Drift angle allowed under each earthquake; 1/200 if the route limits it",
        default=None,
    )
    checked_elsewhere: Elsewhere = key(
        "別途検討", "What the engineer checks outside this calculation", default=Elsewhere()
    )
    unsettled: tuple[Prose, ...] = key(
        "未確定事項", "Doubts about it; each is an unchecked rule until it is deleted", default=()
    )

    @property
    def supports_in_detail(self) -> dict[str, Support]:
        """With a `Support` in place of each that is given by its kind alone."""
        kinds = {kind: Support(type=kind) for kind in SupportKind}
        return {
            name: given
            if isinstance(given, Support)
            else kinds[given].model_copy().standing_for((*self.entry, "supports", name))
            for name, given in self.supports.items()
        }
