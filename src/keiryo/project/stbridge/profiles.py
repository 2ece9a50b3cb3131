"""A section as a project holds it: a standard name, a definition, or properties alone.

The dimensions of the steel shapes of ``StbSecSteel`` are checked, never trusted.
"""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from math import hypot, pi
from typing import Any, TypeAlias

from keiryo.calc.errors import InputError
from keiryo.calc.text import Text
from keiryo.calc.units import GRAVITY, narrow
from keiryo.materials.names import find_material
from keiryo.project.stbridge.elements import StbElement
from keiryo.project.stbridge.nodes import rounded
from keiryo.sections.lines import CentreLine, from_lines
from keiryo.sections.names import parse_section
from keiryo.sections.rolled import rolled_name, sizes_written_as
from keiryo.sections.section import Section, Shape

STEEL = find_material("SS400")

_CONCRETE_WEIGHT = 23.0
"""kN/m³, plain. Reinforcement adds 1, and a steel core 1 more."""


@dataclass(frozen=True, slots=True)
class StbProfile:
    name: str
    A: float
    Ix: float
    Iy: float
    J: float
    definition: dict[str, Any] | None = None
    """Its entry under `sections`, if the name alone does not describe it."""
    stiffness_only: dict[str, float] | None = None
    """E and density, if it is analysed but not checked."""
    grade: str = STEEL.name
    """What is assumed when the file gives no grade."""
    hollow: float = 0.0
    """The area inside a tube."""
    has_side: bool = False
    """The checks depend on which way it faces, as those of a channel do."""
    note: Text | None = None
    doubt: Text | None = None

    def unchecked(self, name: str, note: Text, density: float = STEEL.density) -> "StbProfile":
        """Under a name that no standard section has."""
        physical = {"E": STEEL.E, "G": STEEL.G, "density": density}
        return replace(
            self, name=name, definition=None, stiffness_only=physical, has_side=False, note=note
        )

    def properties(self) -> dict[str, float]:
        """Its entry under `frame.properties`."""
        values = {"A": self.A, "Ix": self.Ix, "Iy": self.Iy, "J": self.J}
        return {name: _five_digits(v) for name, v in (values | (self.stiffness_only or {})).items()}


def _five_digits(value: float) -> float:
    short = float(f"{value:.5g}")
    return int(short) if short.is_integer() else short


def profile_of(section: Section, definition: dict[str, Any] | None = None) -> StbProfile:
    values = section.properties
    profile = StbProfile(section.name, values.A, values.Ix, values.Iy, values.J, definition)
    return replace(profile, has_side=hypot(values.x0, values.y0) > 1e-3 * section.depth)


def concrete_density(added_weight: float = 0.0) -> float:
    return (_CONCRETE_WEIGHT + added_weight) * 1000 / GRAVITY


def concrete(kind: str, width: float | None, depth: float, Fc: float) -> StbProfile:
    """The gross section; a circle if it has no `width`. `kind` is RC or SRC.

    E is that of the Architectural Institute of Japan's 鉄筋コンクリート構造計算規準.
    """
    E = 3.35e4 * (_CONCRETE_WEIGHT / 24) ** 2 * (Fc / 60) ** (1 / 3)
    physical = {"E": E, "density": concrete_density(2 if kind == "SRC" else 1)}
    if width is None:
        I = pi * depth**4 / 64
        name = f"{kind}-D{depth:g} Fc{Fc:g}"
        return StbProfile(name, pi * depth**2 / 4, I, I, 2 * I, stiffness_only=physical)
    short, long = sorted((width, depth))
    J = long * short**3 * (1 / 3 - 0.21 * short / long * (1 - (short / long) ** 4 / 12))
    Ix, Iy = width * depth**3 / 12, depth * width**3 / 12
    name = f"{kind}-{width:g}x{depth:g} Fc{Fc:g}"
    return StbProfile(name, width * depth, Ix, Iy, J, stiffness_only=physical)


_Wall: TypeAlias = tuple[float, Sequence[tuple[float, float]]]
"""A thickness and the corners of a centre line."""

_GRADES = {Shape.BOX: "STKR400", Shape.PIPE: "STK400", Shape.LIPPED_CHANNEL: "SSC400"}
_CORNERS = {"BCR": 2.5, "BCP": 3.5}
"""The outer radius over the thickness, where a box gives none."""
_PAIRS = ("BACKTOBACK", "FACETOFACE")

_IMPOSSIBLE = Text("寸法が成り立ちません。", "The dimensions are impossible.")
_NO_CORNER = Text(
    "角部の半径が成り立たないため、外側 2t としました。断面を確認してください。",
    "The corner radius is impossible, so 2t outside is taken. Confirm the section.",
)
_NO_TAPER = Text(
    "JIS にない溝形鋼なので、フランジを平行としました。テーパーがあれば Iy は過大です。",
    "This channel is no JIS size, so its flanges are parallel. If they taper, Iy is overstated.",
)
_LOOSE_PAIR = Text(
    "この組立材は検定できないため、剛性と自重だけを取り込みました。",
    "These built-up pairs cannot be checked, so only their stiffness and weight are taken.",
)
_PIPE_FROM_NAME = Text(
    "鋼管の径がファイル上で成り立たないため、形状名の径で解析だけを行います。"
    "検定するには `section` を正しい断面名（P-165.2x6 など）に直してください。",
    "The file gives these pipes an impossible diameter, so they are analysed with the one in "
    "their name, and not checked. To check them, set `section` to the true name, as in P-165.2x6.",
)


def steel_profile(shape: StbElement) -> StbProfile | None:
    """None if the shape is of an unknown kind or cannot exist."""
    kind = re.sub("^sec(roll|build)?2?|(?<=lip)2", "", shape.tag)
    with suppress(InputError):
        return _READERS[kind](shape) if kind in _READERS else None
    return _pipe_from_name(shape) if kind == "pipe" else None


def named_profile(name: str) -> StbProfile | None:
    """From a name alone, which may end in the corner radius, as in H-400x200x8x13x13."""
    name = re.sub("^[SR](?=H)", "", narrow(name))
    for spelling in (name, re.sub(r"[x×*][\d.]+$", "", name) if name[:1] in "H□" else ""):
        with suppress(InputError):
            return _profile(parse_section(spelling))
    return None


def _sizes(shape: StbElement, *names: str) -> list[float]:
    """Exporters that convert units write 9.0000000000000018."""
    sizes = [round(shape.number(*name.split()) or 0.0, 3) for name in names]
    if not all(0 < size < 1e5 for size in sizes):
        raise InputError(_IMPOSSIBLE)
    return sizes


def _name(prefix: str, *sizes: float) -> str:
    return f"{prefix}-{'x'.join(f'{size:g}' for size in sizes)}"


def _profile(section: Section) -> StbProfile:
    profile = profile_of(section)
    t = section.thickness
    inside = (section.depth - 2 * t) * (section.width - 2 * t)
    hollow = {Shape.BOX: inside, Shape.PIPE: inside * pi / 4}.get(section.shape, 0.0)
    grade = _GRADES.get((section.part or section).shape, profile.grade)
    return replace(profile, hollow=hollow, grade=grade)


def _standard(prefix: str, *sizes: float) -> StbProfile:
    return _profile(parse_section(_name(prefix, *sizes)))


def _sharp(name: str) -> StbProfile:
    profile = _profile(parse_section(name, sharp=True))
    return replace(profile, name=f"{name} R0", definition={"name": name, "sharp": True})


def _plates(name: str, *walls: _Wall) -> StbProfile:
    """Fillets are left out, which understates the properties."""
    drawn = [(rounded(t), [(rounded(x), rounded(y)) for x, y in points]) for t, points in walls]
    section = from_lines(name, [CentreLine(tuple(points), t) for t, points in drawn], sharp=True)
    lines = [{"t": t, "points": list(map(list, points))} for t, points in drawn]
    return profile_of(section, {"sharp": True, "lines": lines})


def _h(shape: StbElement) -> StbProfile:
    sizes = H, B, tw, tf = _sizes(shape, "a", "b", "t1", "t2")
    fillet = round(shape.number("r") or 0.0, 3)
    fits = 0 < 2 * fillet <= min(B - tw, H - 2 * tf)
    return _standard("H", *sizes, *[fillet] * fits)


def _unequal_h(shape: StbElement) -> StbProfile:
    sizes = H, top, bottom, tw, t_top, t_bottom = _sizes(shape, "a", "bt", "bb", "t1", "t2t", "t2b")
    low, high = t_bottom / 2, H - t_top / 2
    return _plates(
        _name("BH", *sizes),
        (t_top, [(-top / 2, high), (top / 2, high)]),
        (tw, [(0, low), (0, high)]),
        (t_bottom, [(-bottom / 2, low), (bottom / 2, low)]),
    )


def _box(shape: StbElement) -> StbProfile:
    if not shape.get("t"):
        return _welded_box(shape)
    H, B, t = _sizes(shape, "a", "b", "t")
    name = _name("BOX", H, B, t)
    outer = round(shape.number("r") or _CORNERS.get(shape.word("type"), 2) * t, 3)
    if outer < t or 2 * outer >= min(H, B):
        return replace(_profile(parse_section(name)), doubt=_NO_CORNER)
    if outer in (t, 2 * t):
        return _profile(parse_section(name))
    profile = _profile(parse_section(name, radius=outer - t))
    definition = {"name": name, "radius": rounded(outer - t)}
    return replace(profile, name=f"{name} R{outer:g}", definition=definition)


def _welded_box(shape: StbElement) -> StbProfile:
    H, B, tw, tf = _sizes(shape, "a", "b", "t1", "t2")
    if tw == tf:
        return replace(_sharp(_name("BOX", H, B, tw)), grade="SS400")
    x, y = (B - tw) / 2, (H - tf) / 2
    webs = ((tw, [(side, -y), (side, y)]) for side in (-x, x))
    flanges = ((tf, [(-x, side), (x, side)]) for side in (-y, y))
    profile = _plates(_name("BOX", H, B, tw, tf), *webs, *flanges)
    return replace(profile, hollow=(H - 2 * tf) * (B - 2 * tw))


def _pipe_from_name(shape: StbElement) -> StbProfile | None:
    """One exporter writes the thickness in place of the diameter, and cuts it in the name."""
    diameter = re.match(r"\D{1,4}(\d{2,4}(?:\.\d+)?)[x×*]", narrow(shape.get("name")))
    with suppress(InputError):
        profile = _standard("P", float(diameter[1]) if diameter else 0, *_sizes(shape, "t"))
        return profile.unchecked(f"{profile.name}?", _PIPE_FROM_NAME)
    return None


def _tee(shape: StbElement) -> StbProfile:
    H, B, tw, tf = _sizes(shape, "a", "b", "t1", "t2")
    top = H - tf / 2
    flange = (tf, [(-B / 2, top), (B / 2, top)])
    return _plates(_name("T", H, B, tw, tf), flange, (tw, [(0, 0), (0, top)]))


def _channel(shape: StbElement) -> StbProfile:
    H, B, tw, tf = _sizes(shape, "a", "b", "t1", "t2")
    if tw == tf:
        return _one_or_two(shape, _name("U", H, B, B, tw), is_joinable=True)
    if sizes_written_as(Shape.CHANNEL, size := (H, B, tw, tf)):
        return _one_or_two(shape, rolled_name(Shape.CHANNEL, size), is_joinable=True)
    x, y = tw / 2, (H - tf) / 2
    flanges = ((tf, [(x, side), (B, side)]) for side in (-y, y))
    one = _plates(_name("U", H, B, tw, tf) + " R0", (tw, [(x, -y), (x, y)]), *flanges)
    one = replace(one, doubt=_NO_TAPER)
    return _paired(shape, one, B, (2 * tf * B**2 + (H - 2 * tf) * tw**2) / 2 / one.A)


def _angle(shape: StbElement) -> StbProfile:
    A, B, t1, t2 = _sizes(shape, "a", "b", "t1", "t2 t1")
    if sizes_written_as(Shape.ANGLE, size := (A, B, t1) if t1 == t2 else (A, B, t1, t2)):
        return _one_or_two(shape, rolled_name(Shape.ANGLE, size), is_joinable=False)
    if t1 == t2:
        one = _sharp(_name("L", A, B, t1))
    else:
        heel = (t1 / 2, t2 / 2)
        legs = (t1, [heel, (t1 / 2, A)]), (t2, [heel, (B, t2 / 2)])
        one = _plates(_name("L", A, B, t1, t2), *legs)
    return _paired(shape, one, B, (t2 * B**2 + (A - t2) * t1**2) / 2 / one.A)


def _lipped(shape: StbElement) -> StbProfile:
    return _one_or_two(shape, _name("C", *_sizes(shape, "h", "a", "c", "t")), is_joinable=True)


def _one_or_two(shape: StbElement, name: str, *, is_joinable: bool) -> StbProfile:
    """The rules for a built-up member cover channels whose webs are in contact."""
    if is_joinable and _pairing(shape) == "BACKTOBACK" and not _gap(shape):
        return _profile(parse_section(f"2{name}"))
    one = parse_section(name)
    return _paired(shape, _profile(one), one.width, one.properties.Iy / one.properties.Zy_left)


def _flat(shape: StbElement) -> StbProfile:
    """It is put on edge, which the file may not mean."""
    return replace(_standard("FB", *_sizes(shape, "b", "t")), has_side=True)


def _pairing(shape: StbElement) -> str:
    """Version 1 has type="2C" and side; 2.0 has the type alone; 2.1 has elements of its own."""
    kind = shape.word("type")
    if kind in _PAIRS:
        return kind
    is_pair = kind.startswith("2") or "2" in shape.tag
    return _PAIRS[not shape.flag("side", default=True)] if is_pair else ""


def _gap(shape: StbElement) -> float:
    return _sizes(shape, "gap")[0] if shape.number("gap") else 0.0


def _paired(shape: StbElement, one: StbProfile, width: float, centroid: float) -> StbProfile:
    """`centroid` is measured from the back."""
    if not (pairing := _pairing(shape)):
        return one
    is_facing, gap = pairing == "FACETOFACE", _gap(shape)
    arm = gap / 2 + (width - centroid if is_facing else centroid)
    pair = replace(one, A=2 * one.A, Ix=2 * one.Ix, Iy=2 * (one.Iy + one.A * arm**2), J=2 * one.J)
    name = f"2{one.name.removesuffix(' R0')} {'face-to-face' if is_facing else 'back-to-back'}"
    return pair.unchecked(f"{name} gap {gap:g}" if gap else name, _LOOSE_PAIR)


_READERS: dict[str, Callable[[StbElement], StbProfile]] = {
    "h": _h,
    **dict.fromkeys(("hasymmetric", "hassymmetric"), _unequal_h),
    "box": _box,
    "pipe": lambda shape: _standard("P", *_sizes(shape, "d", "t")),
    "t": _tee,
    "c": _channel,
    "l": _angle,
    "lipc": _lipped,
    **dict.fromkeys(("fb", "flatbar"), _flat),
    # R is the diameter.
    **dict.fromkeys(("bar", "roundbar"), lambda shape: _standard("RB", *_sizes(shape, "r d"))),
}
