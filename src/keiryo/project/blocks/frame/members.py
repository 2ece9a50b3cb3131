"""The members and wall panels of a frame."""

from itertools import pairwise
from typing import Annotated, Self

from pydantic import model_validator

from keiryo.calc.choice import Choice
from keiryo.calc.errors import InputError, Problem
from keiryo.calc.text import Text
from keiryo.project.blocks.frame.nodes import MomentResistance, Resistance, Spring
from keiryo.project.blocks.members import MemberDesign
from keiryo.project.fields import (
    Angle,
    Area,
    Block,
    Flag,
    Inertia,
    Name,
    NonNegative,
    Prose,
    Stress,
    key,
    quantity,
)

Share = Annotated[float, quantity("", gt=0, le=0.2)]
WallStiffness = Annotated[float, quantity("kN/mm", usual=(0.005, 500), gt=0)]

_PINNED_AND_SPRUNG = Text(
    "この材端はピンなので、回転ばねは働きません。", "This end is pinned, so a spring does nothing."
)
_NOT_ASCENDING = Text(
    "骨格曲線の点は変形角の小さい順に並べてください。",
    "List the points of the skeleton curve by increasing drift angle.",
)


class PinnedEnds(Choice):
    """Which ends pass no bending moment."""

    RIGID = "rigid", "両端剛", "剛", "剛接合", "fixed"
    PINNED = "pinned", "両端ピン", "ピン", "pin"
    PINNED_FROM = "pinned-from", "始端ピン", "pinned-start"
    PINNED_TO = "pinned-to", "終端ピン", "pinned-end"


_PINNED_AT_FROM = (PinnedEnds.PINNED, PinnedEnds.PINNED_FROM)
_PINNED_AT_TO = (PinnedEnds.PINNED, PinnedEnds.PINNED_TO)


class DepthAxis(Choice):
    X = "x", "X方向"
    Y = "y", "Y方向"
    Z = "z", "Z方向"


class EndForce(Choice):
    T = "T", "ねじり"
    MX = "Mx", "x軸まわり"
    MY = "My", "y軸まわり"


SPRINGS = {
    "spring_from": (0, EndForce.MX),
    "spring_to": (1, EndForce.MX),
    "spring_y_from": (0, EndForce.MY),
    "spring_y_to": (1, EndForce.MY),
}
"""The end and the moment of each."""


class FrameMember(MemberDesign):
    """A straight member. Buckling lengths that are left out come from the model."""

    id: Name = key("符号", "Name of the member", aliases=("部材", "部材名", "部材番号", "部材ID"))
    mark: Name | None = key(
        "グループ", "Members of one mark share a page of the report", default=None
    )
    start: Name = key("始端", "First node", alias="from", aliases=("i端",))
    end: Name = key("終端", "Last node", alias="to", aliases=("j端",))
    angle: Angle = key(
        "回転角",
        "Turn of the section, anticlockwise seen from `to`. At 0 its depth (y) points up, or "
        "along X in a vertical member",
        default=0.0,
        aliases=("コードアングル",),
    )
    depth_along: DepthAxis | None = key(
        "せいの方向", "The axis towards which its depth points before it is turned", default=None
    )
    ends: PinnedEnds = key("材端条件", "Which ends are pinned", default=PinnedEnds.RIGID)
    release_from: tuple[EndForce, ...] = key("始端解放", "Moments released at `from`", default=())
    release_to: tuple[EndForce, ...] = key("終端解放", "Moments released at `to`", default=())
    spring_from: Spring | None = key(
        "始端回転ばね", "Semi-rigid joint at `from`, about x", default=None
    )
    spring_to: Spring | None = key(
        "終端回転ばね", "Semi-rigid joint at `to`, about x", default=None
    )
    spring_y_from: Spring | None = key(
        "始端回転ばねy", "Semi-rigid joint at `from`, about y", default=None
    )
    spring_y_to: Spring | None = key(
        "終端回転ばねy", "Semi-rigid joint at `to`, about y", default=None
    )
    truss: Flag = key("トラス", "Pinned at both ends, with its own weight on the nodes", False)
    tension_only: Flag = key("引張専用", "A truss member that goes slack in compression", False)
    connect: Flag | None = key(
        "中間節点と接続", "Join it to the nodes that lie on it; true unless it is a truss", None
    )
    principal_axes: Flag | None = key(
        "主軸曲げ",
        "A Z or an angle bends about its principal axes; true unless it is sheathed",
        default=None,
    )
    deflection_limit: Share | None = key(
        "たわみ制限", "Deflection over span; by default the role decides", default=None
    )
    carries_floor: Flag | None = key(
        "床の支持", "A beam or joist carries a floor, so its limit cannot pass 1/250", default=None
    )
    plastic_moment: MomentResistance | None = key(
        "全塑性モーメント", "Pushover: strength of its ends about x, if not Zp F", default=None
    )
    unsettled: tuple[Prose, ...] = key(
        "未確定事項", "Doubts about it; each is an unchecked rule until it is deleted", default=()
    )

    @property
    def is_truss(self) -> bool:
        return self.truss or self.tension_only

    @property
    def releases(self) -> tuple[frozenset[EndForce], frozenset[EndForce]]:
        """At `from` and at `to`."""
        pin, ends = (EndForce.MX, EndForce.MY), PinnedEnds.PINNED if self.is_truss else self.ends
        at_from, at_to = ends in _PINNED_AT_FROM, ends in _PINNED_AT_TO
        return (
            frozenset((*self.release_from, *(pin if at_from else ()))),
            frozenset((*self.release_to, *(pin if at_to else ()))),
        )

    @model_validator(mode="after")
    def _springs_can_act(self) -> Self:
        for name, (side, moment) in SPRINGS.items():
            if getattr(self, name) and moment in self.releases[side]:
                raise InputError(Problem(_PINNED_AND_SPRUNG, (name,)))
        return self


class PlainSection(Block):
    """Stiffness alone. With `E`, the member's `material` is only a label, such as Fc24."""

    A: Area = key("断面積", "Area")
    Ix: Inertia = key("断面二次モーメントx", "Second moment about x")
    Iy: Inertia = key("断面二次モーメントy", "Second moment about y")
    J: Inertia = key("ねじり定数", "Torsion constant")
    E: Stress | None = key("ヤング係数", "Young's modulus; the material's by default", None)
    G: Stress | None = key("せん断弾性係数", "Shear modulus; E/2.4 if only E is given", None)
    density: NonNegative | None = key(
        "密度", "Density in kg/m³; the material's by default", default=None
    )
    note: Prose = key("備考", "What the section is, for the report", default="")


class WallPanel(Block):
    """A panel in pure shear. The members or supports at its edges take the overturning."""

    id: Name = key("符号", "Name of the panel")
    mark: Name | None = key("グループ", "Name of its type, for the report", default=None)
    nodes: tuple[Name, Name, Name, Name] = key(
        "節点", "Corners in order round it, the two at the bottom first"
    )
    stiffness: WallStiffness = key("せん断剛性", "Shear for 1 mm of shear displacement")
    allowable_shear: Resistance | None = key(
        "許容せん断力", "Short-term allowable shear; two thirds of it is long-term", default=None
    )
    skeleton: tuple[tuple[Share, Resistance], ...] = key(
        "骨格曲線", "Pushover: points (drift angle, shear) of its curve, to failure", default=()
    )

    @model_validator(mode="after")
    def _skeleton_ascends(self) -> Self:
        if any(after[0] <= before[0] for before, after in pairwise(self.skeleton)):
            raise InputError(Problem(_NOT_ASCENDING, ("skeleton",)))
        return self
