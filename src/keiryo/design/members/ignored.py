"""Keys that a member states and that none of its checks can use."""

from collections.abc import Iterator

from keiryo.calc.check import Check, quoted
from keiryo.calc.text import Text
from keiryo.design.members.batch import Batch
from keiryo.design.members.demand import Demand
from keiryo.design.members.twist import can_twist
from keiryo.design.members.typed import is_typed, omits_reaction
from keiryo.design.needs import stated, unused
from keiryo.materials.material import Metal
from keiryo.project.blocks.members import STITCHES, MemberDesign
from keiryo.rules.members import Buckling, LoadPosition, SpanLoad, Weld

_ALUMINIUM_KEYS = ("weld", "weld_positions", "welds_across", "lateral_ends", "stiffener_spacing")
_STEEL_KEYS = ("rules", "shear_lag_span")
_SPRINGS = ("sheathing_kx", "sheathing_kr")
_NEUTRAL = (Weld.NONE, LoadPosition.SHEAR_CENTRE, SpanLoad.DISTRIBUTED)

_ONLY_ALUMINIUM = Text(
    "{keys} はアルミニウム合金材にだけ用います。削除するか、`material` を確認してください。",
    "{keys}: only for aluminium. Remove it, or check `material`.",
)
_ONLY_STEEL = Text(
    "{keys} は鋼材にだけ用います。削除するか、`material` を確認してください。",
    "{keys}: only for steel. Remove it, or check `material`.",
)
_ONLY_ANALYSED = Text(
    "{keys} は薄肉断面の固有値解析でだけ考慮します。削除するか、`buckling: eigen` としてください。",
    "{keys}: only for the eigenvalue analysis of a thin-walled section. Remove it, or set "
    "`buckling: eigen`.",
)
_ONLY_WALLS = Text(
    "{keys}: 丸鋼と平鋼には固有値解析を用いません。削除してください。",
    "{keys}: a solid bar takes no eigenvalue analysis. Remove it.",
)
_ONLY_OPEN = Text(
    "{keys} は、荷重の偏心でねじれる開断面に用います。この断面では削除してください。",
    "{keys}: only for an open section that its load can twist. Remove it for this one.",
)
_ONLY_STAINLESS = Text(
    "{keys} はステンレス鋼にだけ用います。この部材の横座屈は検定していますので、削除してください。",
    "{keys}: only for stainless steel. This member's lateral buckling is checked, so remove it.",
)
_ONLY_PAIRS = Text(
    "{keys} は組立材にだけ用います。削除するか、断面名（2C-…）を確認してください。",
    "{keys}: only for a built-up member. Remove it, or check the section's name (2C-…).",
)
_NO_HOLES = Text(
    "`holes` が 0 のため {keys} を用いていません。どちらかを直してください。",
    "`holes` is 0, so {keys} is not used. Mend one of them.",
)
_NOT_ACROSS = Text(
    "{keys} は材軸に直交する溶接の数です。削除するか、`weld` を across か both にしてください。",
    "{keys} counts the welds across the member. Remove it, or set `weld` to across or both.",
)
_NO_REACTION = Text(
    "支点反力 `R` がないため {keys} を用いておらず、ウェブの局部破壊を検定していません。"
    "`R` を入力してください。",
    "No case has a reaction `R`, so {keys} is not used and web crippling is not checked. Give `R`.",
)


def ignored_keys(batch: Batch) -> list[tuple[str, Text]]:
    """Of the design that the batch shares: the first key of each kind, and what to do."""
    found = ((_stated(batch.design, keys), why) for keys, why in _out_of_reach(batch))
    return [(keys[0], why.format(keys=quoted(keys))) for keys, why in found if keys]


def check_ignored(member: Demand, ignored: list[tuple[str, Text]]) -> list[Check]:
    """Reactions that an analysis finds may well be absent; typed ones were forgotten."""
    if member.design.bearing_length is not None and is_typed(member.design) and not _bears(member):
        ignored = [*ignored, ("bearing_length", _NO_REACTION.format(keys="`bearing_length`"))]
    return [unused(member.id, (*member.entry, key), why) for key, why in ignored]


def _bears(member: Demand) -> bool:
    return bool(member.forces["Q" if omits_reaction(member.design) else "R"].any())


def _out_of_reach(batch: Batch) -> Iterator[tuple[tuple[str, ...], Text]]:
    design, section = batch.design, batch.section
    if not batch.material.is_aluminium:
        yield _ALUMINIUM_KEYS, _ONLY_ALUMINIUM
    else:
        yield _STEEL_KEYS, _ONLY_STEEL
        if design.weld is not None and not design.weld.across:
            yield ("welds_across",), _NOT_ACROSS
    if not can_twist(section):
        yield ("load_position", *["span_load"] * (not batch.material.is_aluminium)), _ONLY_OPEN
    if batch.material.metal is not Metal.STAINLESS:
        yield ("lateral_buckling_elsewhere",), _ONLY_STAINLESS
    if not batch.analysed:
        yield _SPRINGS, _ONLY_ANALYSED
    if section.solid and design.buckling is Buckling.EIGEN:
        yield ("buckling",), _ONLY_WALLS
    if not section.built_up:
        yield STITCHES, _ONLY_PAIRS
    if design.holes == 0:
        yield ("hole_diameter",), _NO_HOLES


def _stated(design: MemberDesign, keys: tuple[str, ...]) -> list[str]:
    """A value that says "none" asks for nothing, as in a table that holds both metals."""
    return [key for key in stated(design, keys) if getattr(design, key) not in _NEUTRAL]
