"""The hot-rolled angles and channels of JIS G 3192, with their fillets and tapered flanges."""

import math
import tomllib
from functools import cache
from importlib.resources import files
from typing import TypeAlias

from keiryo.calc.text import Text
from keiryo.sections.outline import Loop, round_corners
from keiryo.sections.section import Section, Shape
from keiryo.sections.walls import WallGraph

Size: TypeAlias = tuple[float, ...]

PREFIXES = {Shape.ANGLE: "L", Shape.CHANNEL: "["}
_FLANGE_SLOPE = math.tan(math.radians(5))
_ROLLED = Text(
    "JIS G 3192 の熱間圧延形鋼は、フィレットとフランジの勾配を A、I、Z に算入し、"
    "J、Cw と板要素の幅には算入しない。",
    "In a hot-rolled shape of JIS G 3192, the fillets and the taper of the flanges count in A, I"
    " and Z, but not in J, Cw or the widths of the plates.",
)


@cache
def standard_sizes(shape: Shape) -> dict[Size, tuple[float, float]]:
    """The radii of the root and the toes, by the numbers in the name."""
    text = files("keiryo.sections").joinpath("rolled.toml").read_text(encoding="utf-8")
    rows = tomllib.loads(text).get(shape.value, {})
    return {tuple(map(float, size.split("x"))): (r1, r2) for size, (r1, r2) in rows.items()}


def rolled_name(shape: Shape, size: Size) -> str:
    return f"{PREFIXES[shape]}-{'x'.join(f'{number:g}' for number in size)}"


def sizes_written_as(shape: Shape, numbers: Size) -> list[Size]:
    """The standard sizes that a name may mean: drawings often leave out a channel's tf."""
    if shape is Shape.CHANNEL:
        return [size for size in standard_sizes(shape) if numbers in (size, size[:3])]
    size = numbers[:1] + numbers if len(numbers) == 2 else numbers
    size = size[:3] if size[2:3] == size[3:] else size
    return [size] if _long_leg_first(size) in standard_sizes(shape) else []


def rolled_section(shape: Shape, size: Size, factor: float, *, sharp: bool) -> Section:
    """If `sharp`, the extrusion of the same dimensions, with no fillets and no taper."""
    depth, width = size[:2]
    upright, level = round(size[2] * factor, 9), round(size[-1] * factor, 9)
    root, toe = (0.0, 0.0) if sharp else standard_sizes(shape)[_long_leg_first(size)]
    if shape is Shape.CHANNEL:
        letters = "H B tw tf"
        slope = 0.0 if sharp else _FLANGE_SLOPE
        walls, loop = _channel(depth, width, upright, level, root, toe * factor, slope)
    else:
        letters = "A B t" if len(size) == 3 else "A B t1 t2"
        walls, loop = _angle(depth, width, upright, level, root, toe * factor)
    return Section(
        rolled_name(shape, size),
        shape,
        walls,
        tuple(zip(letters.split(), size, strict=True)),
        factor,
        notes=() if sharp else (_ROLLED,),
        boundary=(loop,),
        rolled=not sharp,
    )


def _long_leg_first(size: Size) -> Size:
    return (*size[1::-1], *size[:1:-1]) if size[:1] < size[1:2] else size


def _angle(
    A: float, B: float, t1: float, t2: float, root: float, toe: float
) -> tuple[WallGraph, Loop]:
    walls = WallGraph(((B, t2 / 2), (t1 / 2, t2 / 2), (t1 / 2, A)), ((0, 1), (1, 2)), (t2, t1))
    corners = [(0.0, 0.0), (B, 0.0), (B, t2), (t1, t2), (t1, A), (0.0, A)]
    # Where the legs differ in thickness, the standard's area has one rounded toe.
    return walls, round_corners(corners, [0, 0, toe * (t2 >= t1), root, toe * (t1 >= t2), 0])


def _channel(
    H: float, B: float, tw: float, tf: float, root: float, toe: float, slope: float
) -> tuple[WallGraph, Loop]:
    """tf is measured half-way along the outstand."""
    nodes = (B, tf / 2), (tw / 2, tf / 2), (tw / 2, H - tf / 2), (B, H - tf / 2)
    taper = slope * (B - tw) / 2
    lower = [(0.0, 0.0), (B, 0.0), (B, tf - taper), (tw, tf + taper)]
    corners = lower + [(x, H - y) for x, y in reversed(lower)]
    loop = round_corners(corners, [0, 0, toe, root, root, toe, 0, 0])
    return WallGraph(nodes, ((0, 1), (1, 2), (2, 3)), (tf, tw, tf)), loop
