"""The loads on a frame, and how their cases combine."""

from dataclasses import replace
from typing import Annotated, Self, TypeAlias

from pydantic import AfterValidator, model_validator

from keiryo.calc.choice import Choice
from keiryo.calc.errors import InputError, Problem
from keiryo.calc.term import Term
from keiryo.calc.text import Text, join
from keiryo.project.fields import (
    AreaLoad,
    Block,
    LineLoad,
    Name,
    Number,
    StoreyForce,
    key,
    quantity,
)
from keiryo.rules.loads.cases import Kind, LoadCase, parse_case

_Moment = Annotated[float, quantity("kN·m", usual=(0, 1e6))]
_Distance = Annotated[float, quantity("mm", usual=(15, 200_000), ge=0)]
Intensity: TypeAlias = tuple[LineLoad, LineLoad, LineLoad]

_ONE_TARGET = Text(
    "荷重の作用先として `node`、`member`、`surface`、`floor` のいずれか 1 つを入力してください。",
    "Give exactly one of `node`, `member`, `surface` and `floor` for the load to act on.",
)
_NO_VALUE = Text("荷重の大きさ（{keys}）を入力してください。", "Give the load: {keys}.")
_MISPLACED = Text("`{key}` の荷重には使えない項目です。", "This does not go with `{key}`.")
_NEEDS = Text("`{key}` も入力してください。", "Give `{key}` too.")
_NO_KIND = Text(
    "G（固定）、P（積載）、S（積雪）、W（風）、K（地震）、向きを付けた WX+ や KY など、または "
    "none（作用しない）を入力してください。",
    "Give G (dead), P (live), S (snow), W (wind) or K (earthquake), with a direction as in WX+ or "
    "KY if it has one; or none if it does not act.",
)
_NONE = ("none", "no", "false", "なし", "無", "無し", "作用しない")

# For each target: the keys that give a load, and those that qualify one.
_KEYS = {
    "node": (("F", "M"), ()),
    "floor": (("F", "M"), ()),
    "member": (("w", "F"), ("w_end", "start", "end", "at", "axes")),
    "surface": (("p", "pressure"), ("axes",)),
}
_VALUES = ("F", "M", "w", "w_end", "start", "end", "at", "p", "pressure", "axes")
_COMPANIONS = {"w_end": "w", "start": "w", "end": "w", "at": "F"}


def case_of(name: str, kind: str) -> LoadCase | None:
    """The case of that name, as an entry of `cases` has it; None if it does not act."""
    if kind.casefold() in _NONE:
        return None
    if like := parse_case(kind.upper()):
        return replace(like, name=name)
    try:
        return LoadCase(name, Kind(kind))
    except ValueError:
        raise InputError(_NO_KIND) from None


def _readable(kind: str) -> str:
    case_of("", kind)
    return kind


CaseKind: TypeAlias = Annotated[Name, AfterValidator(_readable)]


class LoadAxes(Choice):
    GLOBAL = "global", "全体座標", "全体"
    LOCAL = "local", "部材座標", "部材"
    PROJECTED = "projected", "投影", "水平投影"


class SurfaceSpan(Choice):
    """The way that a deck spans between the members under it."""

    TWO_WAY = "two-way", "二方向", "亀甲"
    X = "x", "X方向"
    Y = "y", "Y方向"
    Z = "z", "Z方向"


class LoadSurface(Block):
    """A flat polygon. It has no stiffness and no weight of its own."""

    id: Name = key("名称", "Name of the surface")
    nodes: tuple[Name, ...] = key("節点", "Corners in order round it", min_length=3)
    span: SurfaceSpan = key("方向", "The way it spans", default=SurfaceSpan.TWO_WAY)


class FrameLoad(Block):
    """One load. Vectors are [X, Y, Z], so a weight is negative."""

    case: Name = key(
        "ケース",
        "G, P, S, or W or K with an axis, sign or number as in WX+2; any other name with `cases`",
        aliases=("荷重ケース",),
    )
    node: Name | None = key("節点", "The node that it acts on", default=None)
    member: Name | None = key("部材", "The member that it acts on", default=None)
    surface: Name | None = key("荷重面", "The surface that it acts on", default=None)
    floor: Name | None = key("剛床", "The rigid floor at whose centre it acts", default=None)

    F: tuple[StoreyForce, StoreyForce, StoreyForce] | None = key("力", "Force", default=None)
    M: tuple[_Moment, _Moment, _Moment] | None = key("モーメント", "Moment", default=None)
    at: _Distance | None = key("位置", "Distance of `F` from the member's `from`", default=None)
    w: Intensity | None = key("分布荷重", "Line load", default=None, aliases=("線荷重",))
    w_end: Intensity | None = key("終点の分布荷重", "Line load at its end, if it varies", None)
    start: _Distance | None = key("始点", "Distance at which `w` starts", default=None)
    end: _Distance | None = key("終点", "Distance at which `w` ends", default=None)
    p: tuple[AreaLoad, AreaLoad, AreaLoad] | None = key("面荷重", "Area load", default=None)
    pressure: AreaLoad | None = key(
        "圧力", "Pushes on the face from which the corners run anticlockwise", default=None
    )
    axes: LoadAxes | None = key(
        "座標系",
        "Global by default. Local is [x, y, along the member]; projected is per unit of length "
        "or area seen along each component, as snow is",
        default=None,
    )

    @model_validator(mode="after")
    def _is_one_load(self) -> Self:
        targets = [target for target in _KEYS if getattr(self, target) is not None]
        if len(targets) != 1:
            raise InputError(_ONE_TARGET)
        sizes, qualifiers = _KEYS[targets[0]]
        given = [name for name in _VALUES if getattr(self, name) is not None]
        needs = _COMPANIONS | ({"F": "at"} if self.member is not None else {})
        problems = []
        for name in given:
            if name not in sizes + qualifiers:
                problems.append(Problem(_MISPLACED.format(key=targets[0]), (name,)))
            elif name in needs and needs[name] not in given:
                problems.append(Problem(_NEEDS.format(key=needs[name]), (name,)))
        if self.surface is not None and self.axes is LoadAxes.LOCAL:
            problems.append(Problem(_MISPLACED.format(key="surface"), ("axes",)))
        if not problems and not set(given) & set(sizes):
            problems.append(Problem(_NO_VALUE.format(keys=join(f"`{name}`" for name in sizes))))
        if problems:
            raise InputError(*problems)
        return self


class LoadCombination(Block):
    """Cases that act together."""

    id: Name = key("名称", "Name of the combination", aliases=("name",))
    term: Term = key("期間", "Duration of the load", aliases=("長短", "長期短期"))
    factors: dict[Name, Number] = key("係数", "Factor of each case", min_length=1)
