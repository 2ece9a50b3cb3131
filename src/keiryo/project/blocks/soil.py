"""The `soil` block. None of its values has a default."""

from typing import Annotated, Self

from pydantic import model_validator

from keiryo.calc.errors import InputError, Problems
from keiryo.calc.text import Text
from keiryo.project.fields import Block, Flag, Name, Prose, key, quantity
from keiryo.rules.foundations.bearing import GroundKind, PlateGround

Bearing = Annotated[float, quantity("kN/m²", usual=(5, 3_000), gt=0)]
Cohesion = Annotated[float, quantity("kN/m²", usual=(1, 500), ge=0)]
FrictionAngle = Annotated[float, quantity("°", usual=(2, 50), ge=0, le=50)]
UnitWeight = Annotated[float, quantity("kN/m³", usual=(4, 26), gt=0)]
Friction = Annotated[float, quantity("", gt=0, le=0.7)]
Depth = Annotated[float, quantity("mm", usual=(50, 100_000), ge=0)]
FrostDepth = Annotated[float, quantity("mm", usual=(200, 3_000), ge=0)]
"""Authorities publish it in cm, and no such figure reaches 200."""
HalfTurns = Annotated[float, quantity("", ge=0, le=10_000)]
Settlement = Annotated[float, quantity("mm", usual=(0.5, 1_000), ge=0)]

_FULL_LOAD = 0.98
"""In kN: the 100 kgf of older rigs."""

_TURNED_EARLY = Text(
    "ロッドを回転させるのは荷重が 1 kN に達してからです。`Wsw` か `Nsw` を見直してください。",
    "The rod is turned only under the full 1 kN. Look again at `Wsw` or `Nsw`.",
)
_NOT_DEEPER = Text(
    "測点「{point}」の深さは浅い順に並べてください。別の測点には `point` を入力します。",
    "List the depths of point '{point}' from the top down. Give another point its own `point`.",
)


class PlateTest(Block):
    """A plate loading test at the level of the base."""

    ultimate: Bearing = key("極限支持力度", "Ultimate pressure, or the greatest that was applied")
    yielding: Bearing | None = key("降伏荷重度", "Pressure at yield, if it yielded", default=None)
    ground: PlateGround | None = key(
        "地盤の種類", "Kind of ground, if the depth of the base is to count", default=None
    )


class Sounding(Block):
    """One step of a screw weight sounding (SWS), from the depth of the step before it."""

    point: Name = key("測点", "Name of the point", default="1")
    depth: Annotated[float, quantity("mm", usual=(50, 100_000), gt=0)] = key(
        "貫入深さ", "From ground level to the bottom of the step", aliases=("深さ",)
    )
    Wsw: Annotated[float, quantity("kN", ge=0, le=1)] = key("荷重", "Load on the rod")
    Nsw: HalfTurns = key("半回転数", "Half turns a metre; 0 where it sinks unturned")

    @model_validator(mode="after")
    def _is_turned_under_full_load(self) -> Self:
        if self.Nsw and self.Wsw < _FULL_LOAD:
            raise InputError(_TURNED_EARLY)
        return self


class Soil(Block):
    """The ground under the foundation."""

    qa: Bearing | None = key("長期許容応力度", "Long-term allowable bearing", None)
    kind: GroundKind | None = key("地盤の種類", "Kind of ground in 令93's table", default=None)
    phi: FrictionAngle | None = key("内部摩擦角", "Angle of internal friction", default=None)
    c: Cohesion | None = key("粘着力", "Cohesion", default=None)
    gamma_below: UnitWeight | None = key("底面下の単位重量", "Unit weight below the base", None)
    gamma_above: UnitWeight | None = key("底面上の単位重量", "Unit weight above the base", None)
    plate_test: PlateTest | None = key("平板載荷試験", "A plate loading test", default=None)
    Nsw: HalfTurns | None = key(
        "平均半回転数", "Mean half turns a metre in the 2 m below the base, by SWS", default=None
    )
    soundings: tuple[Sounding, ...] = key("SWS試験", "The SWS record, step by step", default=())
    sinks: Flag | None = key(
        "自沈層",
        "A layer sinks under 1 kN within 2 m of the base, or under 0.5 kN within 5 m",
        default=None,
    )
    friction: Friction | None = key("摩擦係数", "Coefficient of friction under the base", None)
    water_depth: Depth | None = key("地下水位", "Depth of the highest water table", default=None)
    frost_depth: FrostDepth | None = key("凍結深度", "Depth to which the ground freezes", None)
    liquefiable: Flag | None = key("液状化", "The ground may liquefy in an earthquake", None)
    settlement: Settlement | None = key("沈下量", "Settlement, as the engineer finds it", None)
    allowable_settlement: Annotated[float, quantity("mm", usual=(0.5, 1_000), gt=0)] | None = key(
        "許容沈下量", "Settlement that does the building no harm", default=None
    )
    source: Prose = key("出典", "Survey that gives these values", default="")

    @model_validator(mode="after")
    def _soundings_go_down(self) -> Self:
        problems = Problems()
        reached: dict[str, float] = {}
        for index, step in enumerate(self.soundings):
            if step.depth <= reached.get(step.point, 0):
                problems.add(_NOT_DEEPER.format(point=step.point), "soundings", index, "depth")
            reached[step.point] = step.depth
        problems.raise_any()
        return self
