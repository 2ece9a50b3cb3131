"""Sections from their names, as JIS and Japanese drawings write them."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache
from unicodedata import normalize

from keiryo.calc.errors import InputError
from keiryo.calc.text import Text
from keiryo.sections import shapes
from keiryo.sections.outline import mirrored
from keiryo.sections.rolled import PREFIXES, rolled_name, rolled_section, sizes_written_as
from keiryo.sections.section import Section, Shape
from keiryo.sections.walls import WallGraph

LEAST_SIZE, GREATEST_SIZE = 0.1, 10_000.0


@dataclass(frozen=True, slots=True)
class Family:
    shape: Shape
    prefix: str
    letters: str
    example: str
    build: Callable[..., WallGraph]
    aliases: str = ""
    short: tuple[int, ...] = ()
    """Where each dimension comes from when two equal ones are written once."""

    @property
    def form(self) -> str:
        return f"{self.prefix}-{self.letters.replace(' ', 'x')}"


# fmt: off
FAMILIES = (
    Family(Shape.LIPPED_CHANNEL, "C", "H A C t", "100x50x20x2.3", shapes.lipped_channel, "lc"),
    Family(Shape.CHANNEL, "U", "H A B t", "100x50x50x2.3", shapes.channel,
           "[ 〔 コ 匚 ⊏ l[ ch 溝形鋼", (0, 1, 1, 2)),
    Family(Shape.Z, "Z", "H A B t", "100x50x50x2.3", shapes.zed, "", (0, 1, 1, 2)),
    Family(Shape.LIPPED_Z, "LZ", "H A C t", "100x50x20x2.3", shapes.lipped_zed),
    Family(Shape.ANGLE, "L", "A B t", "50x50x3.2", shapes.angle, "∟ ∠ 山形鋼", (0, 0, 1)),
    Family(Shape.HAT, "HAT", "H A C t", "60x30x25x1.6", shapes.hat, "ω ハット"),
    Family(Shape.BOX, "BOX", "H B t", "100x100x3.2", shapes.box,
           "□ ■ ☐ ◻ ▢ ロ 口 角 □p 角パイプ rhs shs", (0, 0, 1)),
    Family(Shape.PIPE, "P", "D t", "101.6x3.2", shapes.pipe, "○ ◎ 〇 ◯ o φ pipe chs ○φ pφ"),
    Family(Shape.H, "H", "H B tw tf", "200x100x5.5x8", shapes.h_section, "bh lh"),
    Family(Shape.H, "H", "H B tw tf r", "200x100x5.5x8x8", shapes.h_section),
    Family(Shape.ROUND_BAR, "RB", "D", "12", shapes.round_bar, "φ ● r rbφ 丸鋼"),
    Family(Shape.FLAT_BAR, "FB", "B t", "50x6", shapes.flat_bar, "pl 平鋼"),
)
# fmt: on
_PAIRS = {Shape.LIPPED_CHANNEL: Shape.DOUBLE_LIPPED_CHANNEL, Shape.CHANNEL: Shape.DOUBLE_CHANNEL}
_COARSE_PITCH = {6: 1.0, 8: 1.25, 10: 1.5, 12: 1.75, 14: 2.0, 16: 2.0, 18: 2.5, 20: 2.5, 22: 2.5}
_COARSE_PITCH |= {24: 3.0, 27: 3.0, 30: 3.5, 33: 3.5, 36: 4.0}  # JIS B 0205

_SPELLING = str.maketrans(
    dict.fromkeys("×✕✖*∗", "x") | dict.fromkeys("‐‑‒–—―−ー_", "-") | dict.fromkeys("ø⌀∅ф", "φ")
)
_NUMBER = r"(?:[0-9]+(?:\.[0-9]+)?|\.[0-9]+)"
_NAME = re.compile(rf"(2-?)?([^0-9.-]+)-?({_NUMBER}(?:x{_NUMBER})*)")
_REWRITES = (
    (r"(?<=[0-9.])\s+(?=[0-9.])", "?"),  # "10 0" is not 100
    (r"\s|mm$", ""),
    (r"^1[-x]", ""),  # one piece: 1-M16
    (r"^2x(?=[^0-9.])", "2"),
    (rf"^({_NUMBER})φ", r"φ\1"),
    (r"-φ", "φ"),
    (r"(x.*x[0-9.]+)/(?=[0-9.]+$)", r"\1x"),  # H-200x100x5.5/8
    (r"(?<=[0-9])φ(?=x|$)|(?<=x)t(?=[0-9.]+$)|(?<=[0-9])t$", ""),  # P-48.6φx2.4t
    (rf"^(h.*[0-9])[(x]?r=?({_NUMBER})\)?$", r"\1x\2"),  # H-200x100x5.5x8 (r=8)
)

_NO_FILLETS = Text(
    "フィレットは無視する（断面性能は安全側）。",
    "The fillets are ignored, which understates the properties.",
)
_FILLETS = Text(
    "フィレットは A、I、Z に算入し、J、Cw と板要素の幅には算入しない。",
    "The fillets count in A, I and Z, but not in J, Cw or the widths of the plates.",
)
_SCREWED_PAIR = Text(
    "背合わせ材の Iy は一体として、J と Cw は単材の和として計算する。",
    "Iy of a back-to-back pair is that of the whole; J and Cw are the sums for its two channels.",
)
_THREAD = Text(
    "ねじ付き棒は、全長をねじ部の有効断面積（JIS B 1082）に等しい丸棒として計算する。",
    "A threaded rod is taken as a round bar of the thread's stress area (JIS B 1082) throughout.",
)


@lru_cache(maxsize=4096)
def parse_section(
    name: str, *, sharp: bool = False, radius: float | None = None, thickness_factor: float = 1.0
) -> Section:
    """The section that `name` describes.

    Bends have the inner `radius`, t by default; an extrusion is `sharp` unless a radius is given.
    Otherwise an angle or channel that JIS G 3192 lists is that hot-rolled shape.
    `thickness_factor` thins the walls within the same outer dimensions, but not a solid bar.
    """
    check_options(radius, thickness_factor)
    match = _NAME.fullmatch(_fold(name)) if len(name) <= 100 else None
    if not match:
        raise _unknown(name)
    pair, prefix, numbers = match[1], match[2], [float(n) for n in match[3].split("x")]
    if prefix == "m" and not pair and len(numbers) == 1 and numbers[0] in _COARSE_PITCH:
        return _threaded_rod(int(numbers[0]))
    one = _rolled(name, prefix, numbers, sharp, thickness_factor) if radius is None else None
    one = one or _build(name, *_identify(name, prefix, numbers), sharp, radius, thickness_factor)
    return _back_to_back(name, one) if pair else one


def family_prefix(spelling: str) -> str:
    """The canonical prefix for any spelling of one, such as BOX for □; empty if there is none."""
    folded = _fold(spelling[:100]).replace("-", "")
    families = _named(folded.removeprefix("2"))
    return "2" * folded.startswith("2") + families[0].prefix if families else ""


def check_options(radius: float | None, thickness_factor: float) -> None:
    if radius is not None and not 0 <= radius <= GREATEST_SIZE:
        raise InputError(
            Text("曲げ内半径は 0 以上の長さにしてください。", "The bend radius must be 0 or more.")
        )
    if not 0.1 <= thickness_factor <= 1:
        raise InputError(
            Text(
                "板厚の低減率は 0.1 以上 1 以下にしてください。",
                "The thickness factor must be from 0.1 to 1.",
            )
        )


def _fold(name: str) -> str:
    text = normalize("NFKC", name).casefold().translate(_SPELLING).strip()
    for pattern, replacement in _REWRITES:
        text = re.sub(pattern, replacement, text)
    return text


def _named(prefix: str) -> list[Family]:
    return [f for f in FAMILIES if prefix in (f.prefix.casefold(), *f.aliases.split())]


def _rolled(
    name: str, prefix: str, numbers: list[float], sharp: bool, factor: float
) -> Section | None:
    """The shape of JIS G 3192 that has this name. No size of JIS G 3350 shares one."""
    shape = next((family.shape for family in _named(prefix)), None)
    has_two_thicknesses = len(numbers) == 4
    if shape is Shape.LIPPED_CHANNEL and has_two_thicknesses:  # C-100x50x5x7.5 can have no lip.
        shape = Shape.CHANNEL
    if shape not in PREFIXES or (sharp and not has_two_thicknesses):
        return None
    sizes = sizes_written_as(shape, tuple(numbers))
    if len(sizes) > 1:
        names = ", ".join(rolled_name(shape, size) for size in sizes)
        raise _refusal(
            name,
            f"フランジの厚さも書いてください: {names}",
            f"give the flange's thickness too: {names}",
        )
    return rolled_section(shape, sizes[0], factor, sharp=sharp) if sizes else None


def _back_to_back(name: str, one: Section) -> Section:
    if one.shape not in _PAIRS:
        raise _refusal(
            name,
            "背合わせにできるのは 2C- と 2U- だけです。",
            "only 2C- and 2U- can be set back to back.",
        )
    return replace(
        one,
        name=f"2{one.name}",
        shape=_PAIRS[one.shape],
        walls=shapes.back_to_back(one.walls),
        part=one,
        notes=(*one.notes, _SCREWED_PAIR),
        boundary=(*one.boundary, *map(mirrored, one.boundary)),
    )


def _identify(name: str, prefix: str, numbers: list[float]) -> tuple[Family, list[float]]:
    for family in _named(prefix):
        if family.shape is Shape.FLAT_BAR:
            numbers = sorted(numbers, reverse=True)
        if len(numbers) == len(family.letters.split()):
            return family, numbers
        if family.short and len(numbers) == len(family.short) - 1:
            return family, [numbers[i] for i in family.short]
    raise _unknown(name)


def _build(
    name: str,
    family: Family,
    numbers: list[float],
    sharp: bool,
    radius: float | None,
    factor: float,
) -> Section:
    sizes = dict(zip(family.letters.split(), numbers, strict=True))
    if not all(LEAST_SIZE <= number <= GREATEST_SIZE for number in numbers):
        raise _refusal(
            name,
            "寸法は mm 単位で 0.1 以上 10000 以下にしてください。",
            "each dimension must be from 0.1 to 10000 mm.",
        )
    if family.shape in (Shape.ROUND_BAR, Shape.FLAT_BAR):
        factor = 1.0
    design = {key: round(v * factor, 9) if key[0] == "t" else v for key, v in sizes.items()}
    if radius is None and not sharp:
        radius = design.get("t")
    _check_proportions(name, family, design, radius)
    canonical = f"{family.prefix}-{'x'.join(f'{number:.10g}' for number in numbers)}"
    walls = family.build(*(size for key, size in design.items() if key != "r"), radius)
    notes = (_NO_FILLETS,) if family.shape is Shape.H and not sharp else ()
    notes = (_FILLETS,) if "r" in sizes else notes
    return Section(canonical, family.shape, walls, tuple(sizes.items()), factor, notes=notes)


def _check_proportions(
    name: str, family: Family, sizes: dict[str, float], radius: float | None
) -> None:
    """Every plate needs some flat width between its bends."""
    t, fillet = sizes.get("t", 0.0), sizes.get("r", 0.0)
    bend = t + (radius or 0.0)
    if fillet and sizes["tw"] > sizes["tf"]:  # A lipped H, HxBxCxt1xt2, has five numbers too.
        reason = Text("tw が tf を超えています。", "tw exceeds tf.") + _form(family)
        raise _refusal(name, reason.ja, reason.en)
    lipped = {"H": 2 * max(bend, sizes.get("C", 0.0)), "A": 2 * bend, "C": bend}
    least = {
        Shape.LIPPED_CHANNEL: lipped,
        Shape.LIPPED_Z: lipped,
        Shape.CHANNEL: {"H": 2 * bend, "A": bend, "B": bend},
        Shape.Z: {"H": 2 * bend, "A": bend, "B": bend},
        Shape.ANGLE: {"A": bend, "B": bend},
        Shape.HAT: {"H": 2 * bend, "A": 2 * bend, "C": bend - t},
        Shape.BOX: {"H": 2 * bend, "B": 2 * bend},
        Shape.PIPE: {"D": 2 * t},
        Shape.H: {"H": 2 * (sizes.get("tf", 0.0) + fillet), "B": sizes.get("tw", 0.0) + 2 * fillet},
    }.get(family.shape, {})
    for letter, limit in least.items():
        if sizes[letter] > limit + 1e-6:
            continue
        reason = Text(
            "{letter} = {size:g} では板厚・曲げ部・リップが納まりません。"
            "{limit:g} mm より大きくしてください。",
            "{letter} = {size:g} leaves no room for the walls, bends and lips;"
            " it must exceed {limit:g} mm.",
        ).format(letter=letter, size=sizes[letter], limit=limit)
        reason += _form(family)
        if family.shape in _PAIRS and list(sizes.values())[2] <= t:
            reason += Text(
                "JIS G 3192 にない熱間圧延の溝形鋼（H×B×t1×t2）は、sections に定義してください。",
                " A hot-rolled channel (HxBxt1xt2) that JIS G 3192 does not list must be defined"
                " under 'sections'.",
            )
        raise _refusal(name, reason.ja, reason.en)


def _threaded_rod(size: int) -> Section:
    diameter = size - 13 * math.sqrt(3) / 24 * _COARSE_PITCH[size]
    sizes = (("M", float(size)), ("D", round(diameter, 3)))
    return Section(f"M{size}", Shape.ROUND_BAR, WallGraph((), (), ()), sizes, notes=(_THREAD,))


def _form(family: Family) -> Text:
    return Text(
        "{shape}は {form}（例: {example}）と書きます。", " Write {form} ({shape}), as in {example}."
    ).format(
        shape=family.shape.label, form=family.form, example=f"{family.prefix}-{family.example}"
    )


def _refusal(name: str, ja: str, en: str) -> InputError:
    shown = name if len(name) <= 60 else f"{name[:60]}…"
    return InputError(Text(f"断面「{shown}」: {ja}", f"Section '{shown}': {en}"))


def _unknown(name: str) -> InputError:
    start = re.match(r"(?:2-?)?([^0-9.-]+)", _fold(name[:100]))
    families = _named(start[1]) if start else []
    reason = Text("断面名を読み取れません。", "the name cannot be read.")
    for family in families:
        reason += _form(family)
    if not families:
        forms = ", ".join([*(family.form for family in FAMILIES), "2C-…", "2U-…", "M12"])
        reason += Text(
            f"次のいずれかの形で書くか、sections に定義してください: {forms}",
            f" Define it under 'sections', or use one of: {forms}",
        )
    return _refusal(name, reason.ja, reason.en)
