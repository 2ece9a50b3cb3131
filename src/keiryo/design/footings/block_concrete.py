"""The concrete of an embedded block, and the column that is set in it. kN and m."""

from collections.abc import Iterator, Sequence

import numpy as np

from keiryo.calc.check import Check, Rule, missing
from keiryo.calc.errors import InputError, refuse_faults, within
from keiryo.calc.formula import Formula
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text
from keiryo.calc.units import KN_M, METRE
from keiryo.design.footings.demand import FootingDemand
from keiryo.design.footings.lines import clean
from keiryo.design.footings.sideways import (
    AXES,
    LINES,
    RESULTANT,
    along,
    derive_ratio,
    state_along,
    together,
)
from keiryo.design.needs import unused
from keiryo.design.verdicts import Verdicts
from keiryo.materials.bars import Bars
from keiryo.project.blocks.footings import FootingDesign
from keiryo.rules.foundations import blocks as law
from keiryo.rules.foundations import concrete, poles
from keiryo.rules.foundations.isolated import HOOP, LEAST_PEDESTAL_BARS

_LINES = LINES | {
    "Mk": ("kN·m", Text("頭部のモーメント（偏心分を加算）", "Moment at its head, with the offset")),
    "ag": ("mm²", Text("主筋の全断面積", "Area of all upright bars")),
    "dt": ("mm", Text("縁から主筋の中心までの距離", "From the face to the centre of the bars")),
    "bw": ("mm", Text("断面の幅", "Width of the section")),
    "le": ("m", Text("柱の埋込み深さ", "Embedment of the column")),
    "bc": ("m", Text("荷重に直交する柱の幅", "Width of the column that faces the load")),
    "cf": ("m", Text("柱の前面の厚さ", "Concrete in front of the column")),
    "cs": ("m", Text("柱の側面の厚さ", "Concrete beside the column")),
}
_FEW_BARS = Text(
    "主筋は四隅の 4 本以上としてください。無筋ならこのキーを削除します。",
    "Give at least four bars, one in each corner; or remove this key for plain concrete.",
)
_NO_CORE = Text(
    "このかぶり厚さでは主筋が基礎に納まりません。`cover` か基礎の寸法を直してください。",
    "With this cover the bars do not fit in the block. Mend `cover` or the block's size.",
)
_TOO_DEEP = Text(
    "柱の埋込み深さが基礎の高さを超えています。`embedment` か `depth` を直してください。",
    "The column is set deeper than the block is tall. Mend `embedment` or `depth`.",
)
_FROM_THE_MARK = Text(
    "柱の符号の値を用います。一致させるか、`post` を削除してください。",
    "The value of the column's mark is used instead. Make them agree, or remove `post`.",
)
_TOO_WIDE = Text(
    "柱が基礎に納まりません。柱か基礎の寸法、または `offset` を直してください。",
    "The column does not fit in the block. Mend the size of either, or `offset`.",
)


def check_concrete(verdicts: Verdicts, demand: FootingDemand) -> None:
    """On the sheet of the block's stability. The axial force alone bends it both ways."""
    sheet, design = verdicts.sheet, demand.design
    ways = (RESULTANT,) if design.diameter else AXES
    if design.Fc is None:
        verdicts.add(missing(demand.id, law.BENDING, "Fc"))
        return
    sheet.give(Fc=design.Fc)
    for step in (concrete.compression, concrete.shear_stress, law.tension):
        sheet.derive(step)
    head = "Mk" if demand.rise or any(design.offset) else "M"
    for way in ways:
        if head == "Mk":
            state_along(sheet, way, _LINES, Mk=_head_moment(demand, way))
        arm = "z" if f"z{way}" in sheet else "Df"  # only Broms' method shortens it
        along(sheet, way, poles.peak_moment, poles.peak_shear, M=head, z=arm)
    _judge_bending(verdicts, design, ways)
    _judge(verdicts, law.SHEAR, law.shear_usage, ways)
    _judge(verdicts, law.SPLITTING, law.upright_bending, ways, law.greater)
    if embedment := _embedment(demand):
        _judge_socket(verdicts, demand, embedment, ways, head)


def contradictions(demand: FootingDemand) -> Iterator[Check]:
    """What `post` says otherwise than the building does."""
    post = demand.design.post
    for key, known in (("embedment", demand.embedment), ("size", demand.column)) if post else ():
        if known and (typed := getattr(post, key)) and not np.allclose(typed, known, atol=0.5):
            yield unused(demand.id, (*demand.design.entry, "post", key), _FROM_THE_MARK)


def _embedment(demand: FootingDemand) -> float | None:
    """A building's column that is too long for its block fails by its own rule."""
    design = demand.design
    height = (design.depth or 0) + (demand.rise or 0)
    if demand.embedment:
        return min(demand.embedment, height)
    if design.post is None:
        return None
    with within(design.entry):
        refuse_faults([(design.post.embedment > height, _TOO_DEEP, "post")])
    return design.post.embedment


def _head_moment(demand: FootingDemand, way: str) -> np.ndarray:
    """The greater of ground level and the top. An offset does not relieve the concrete."""
    at_top = demand.M - demand.Q * (demand.rise or 0)
    moments = np.stack([demand.M, at_top, np.outer(demand.N, demand.design.offset)])
    is_round = way == RESULTANT
    sizes = np.linalg.norm(moments, axis=2) if is_round else np.abs(moments[..., AXES.index(way)])
    return clean((sizes[:2].max(axis=0) + sizes[2]) / KN_M)


def _judge(
    verdicts: Verdicts,
    rule: Rule,
    usage: Formula[...],
    ways: Sequence[str],
    how: Formula[...] = poles.root_sum,
    **renamed: str,
) -> None:
    for way in ways:
        along(verdicts.sheet, way, usage, **renamed)
    name = derive_ratio(verdicts.sheet, rule, usage.symbol, ways, how)
    verdicts.judge(rule, name, verdicts.sheet[name] != 0)


def _judge_bending(verdicts: Verdicts, design: FootingDesign, ways: Sequence[str]) -> None:
    """Bars are needed only where plain concrete would crack."""
    sheet, with_bars = verdicts.sheet, None
    for way in ways:
        along(sheet, way, law.plain_bending)
    sheet.derive(law.plain_usage, eta=together(sheet, "eta_p", ways, law.added))
    if design.pedestal_bars:
        with_bars = _derive_reinforced(sheet, design, Bars.parse(design.pedestal_bars), ways)
        verdicts.add(law.BAR_COVER.at_least("", design.cover, concrete.LEAST_COVER_BELOW))
    name = derive_ratio(sheet, law.BENDING, "eta_P", [RESULTANT], other=with_bars)
    verdicts.judge(law.BENDING, name, sheet[name] != 0)


def _derive_reinforced(sheet: Sheet, design: FootingDesign, bars: Bars, ways: Sequence[str]) -> str:
    dt = design.cover + HOOP + bars.diameter / 2
    least = METRE * min(sheet.value(side + ways[0]) for side in "ab")
    with within(design.entry):
        is_few = len(bars.sizes) < LEAST_PEDESTAL_BARS
        refuse_faults([(is_few, _FEW_BARS, "pedestal_bars"), (2 * dt >= least, _NO_CORE, "cover")])
    _LINES.state(sheet, ag=bars.area, dt=dt)
    sheet.derive(law.face_bars)
    sheet.derive(concrete.modular_ratio)
    for way in ways:
        state_along(sheet, way, _LINES, bw=METRE * sheet[f"b{way}"])
        section = (concrete.single_neutral_axis, concrete.single_cracked_inertia)
        along(sheet, way, law.effective_depth, concrete.lever_arm, *section, b="bw")
        along(sheet, way, concrete.allowable_moment, law.reinforced_bending, ft="fr")
    sheet.derive(law.reinforced_usage, eta=together(sheet, "eta_r", ways, law.added))
    return law.reinforced_usage.symbol


def _judge_socket(
    verdicts: Verdicts, demand: FootingDemand, embedment: float, ways: Sequence[str], head: str
) -> None:
    sheet, design = verdicts.sheet, demand.design
    if (size := demand.column or (design.post and design.post.size)) is None:
        verdicts.add(missing(demand.id, law.SOCKET_BEARING, "post.size"))
        return
    column, offset = np.array(size) / METRE, np.abs(design.offset) / METRE
    if design.diameter:
        # The load may come from any side, so the column's corner sets the concrete round it.
        walls = np.full(2, sheet.value("D") / 2 - np.hypot(*(offset + column / 2)))
        column = np.full(2, column.min())
    else:
        walls = (np.array([sheet.value("B"), sheet.value("L")]) - column) / 2 - offset
    if walls.min() <= 0:
        with within((design.post or design).entry):
            raise InputError(_TOO_WIDE)
    _LINES.state(sheet, le=embedment / METRE)
    for way in ways:
        axis = int(way == AXES[1])
        state_along(sheet, way, _LINES, bc=column[1 - axis], cf=walls[axis], cs=walls[1 - axis])
        along(sheet, way, law.socket_force, law.breakout_area, Mk=head)
    if not demand.embedment:  # a building checks this with the base of its column
        _judge(verdicts, law.SOCKET_BEARING, law.socket_usage, ways, Mk=head)
    _judge(verdicts, law.BREAKOUT, law.breakout_usage, ways)
