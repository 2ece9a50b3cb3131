"""What the ground allows a pile: as given, from load tests, or from its layers. kN and m.

Each function puts an allowable load on the sheet, or raises `Uncheckable`.
"""

from collections.abc import Sequence
from math import nan

import numpy as np

from keiryo.calc.fact import Fact
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import TERMS, Text
from keiryo.calc.units import METRE
from keiryo.design.footings.sideways import Lines, state
from keiryo.design.footings.soil import soil_of
from keiryo.design.needs import Uncheckable, lacking, need
from keiryo.project.blocks.piles import Pile, PileLayer, PileMethod
from keiryo.project.context import Context
from keiryo.rules.foundations import concrete
from keiryo.rules.foundations import piles as law

LIQUEFIES = Fact(
    "liquefiable",
    Text("くい周囲の砂質土の液状化", "Liquefaction of the sand round a pile"),
    unfavourable=True,
    favourable=False,
    meaning=Text("砂質土の層が液状化する", "the sandy layers liquefy"),
)

_TIPS = {
    PileMethod.DRIVEN: law.driven_tip,
    PileMethod.CEMENT_MILK: law.cement_milk_tip,
    PileMethod.CAST_IN_PLACE: law.cast_tip,
}
_LINES: Lines = {
    "Ra_L": ("kN", Text("くいの長期許容支持力", "Long-term allowable thrust")),
    "Np": ("", Text("先端付近の平均 N 値", "Mean N round the tip")),
    "Ns": ("", Text("砂質土の層の N 値", "N of the sandy layer")),
    "qu": ("kN/m²", Text("粘性土の層の一軸圧縮強度", "Unconfined strength of the clayey layer")),
    "l": ("m", Text("層厚", "Thickness of the layer")),
    "qp": ("kN/m²", Text("先端の許容応力度（摩擦ぐい）", "Tip of a friction pile")),
    "RF": ("kN", Text("周面摩擦力（考慮できる層なし）", "Friction, with no layer that counts")),
    "wp": ("kN", Text("くいの自重（考慮しない）", "Weight of the pile, not counted")),
    "wb": ("kN", Text("くいの水中重量（考慮しない）", "Submerged weight, not counted")),
}
_ALLOWED = {
    "Ra": Text("くいの許容支持力", "Allowable thrust"),
    "Rt": Text("くいの許容引抜き力", "Allowable pull"),
    "Ha": Text("くいの許容水平力", "Allowable side load"),
}
_LEAST_TEST = Text("試験の極限荷重の最小値", "Least ultimate load of the tests")
_FEW_TESTS = Text(
    "`tests.{key}` の試験が {count} 本です。{least} 本以上の結果を入力するか、告示に算定式のある"
    "工法なら `method` を入力してください。",
    "`tests.{key}` has {count}. Give at least {least} tests, or a `method` for which the "
    "notification has a formula.",
)
_LIQUEFIED = Text(
    "載荷試験は液状化した地盤を表しません。`tests.{key}` に代えて、液状化を考慮した `{given}` を"
    "入力してください。",
    "A load test does not show liquefied ground. In place of `tests.{key}`, give a `{given}` that "
    "allows for it.",
)


def may_liquefy(context: Context, pile: Pile) -> bool:
    return bool(soil_of(context).liquefiable) or any(layer.liquefiable for layer in pile.layers)


def derive_thrust(context: Context, sheet: Sheet, pile: Pile) -> None:
    """`Ra`."""
    if pile.Ra and not pile.Ra_short:
        state(sheet, _LINES, Ra_L=pile.Ra)
        sheet.derive(law.doubled, label=_ALLOWED["Ra"])
    elif pile.Ra:
        _state_given(sheet, "Ra", pile.Ra, pile.Ra_short)
    elif pile.tests.push:
        _derive_tested(context, sheet, pile, "Ra", "push", "Ra")
    elif pile.N is not None or pile.layers:
        _derive_layers(context, sheet, pile)
        if pile.N is None:
            state(sheet, _LINES, qp=0)
        else:
            state(sheet, _LINES, Np=pile.N)
            sheet.derive(_TIPS[need(pile, "method")[0]])
        sheet.derive(law.allowable_thrust)
    else:
        raise lacking("Ra", or_else=("tests.push", "N", "layers"))


def derive_pull(context: Context, sheet: Sheet, pile: Pile) -> None:
    """`Rt`, which is NaN in the long term if only the short term's is given."""
    if pile.tRa or pile.tRa_short:
        _state_given(sheet, "Rt", pile.tRa, pile.tRa_short)
    elif pile.tests.pull:
        _derive_tested(context, sheet, pile, "Rt", "pull", "tRa")
    elif pile.layers:
        _derive_layers(context, sheet, pile)
        sheet.derive(law.allowable_pull)
    else:
        raise lacking("tRa", or_else=("tests.pull", "layers"))


def derive_side(context: Context, sheet: Sheet, pile: Pile) -> None:
    """`Ha`, which is NaN for a term that has none."""
    if pile.tests.side:
        _derive_tested(context, sheet, pile, "Ha", "side", "Ha")
    else:
        _state_given(sheet, "Ha", pile.Ha, pile.Ha_short)


def _state_given(sheet: Sheet, name: str, long: float | None, short: float | None) -> None:
    allowed = np.where(sheet["is_long"], long or nan, short or long or nan)
    sheet.state(name, allowed, "kN", None, _ALLOWED[name], note=TERMS["入力値"])


def _derive_tested(
    context: Context, sheet: Sheet, pile: Pile, name: str, key: str, given: str
) -> None:
    loads: Sequence[float] = getattr(pile.tests, key)
    if may_liquefy(context, pile):
        raise Uncheckable(_LIQUEFIED.format(key=key, given=given))
    if pile.method not in _TIPS and len(loads) < law.LEAST_TESTS:
        raise Uncheckable(_FEW_TESTS.format(key=key, count=len(loads), least=law.LEAST_TESTS))
    each = ", ".join(f"{load:g}" for load in loads)
    sheet.state(f"{name}_u", min(loads), "kN", None, _LEAST_TEST, note=f"{each} kN")
    sheet.derive(law.tested_load, name, Ru=f"{name}_u")


def _derive_layers(context: Context, sheet: Sheet, pile: Pile) -> None:
    """The tip's area, the friction and the pile's weight, unless the sheet has them."""
    if "RF" in sheet:
        return
    is_cast = pile.method is PileMethod.CAST_IN_PLACE
    need(pile, "method", *(() if pile.section else ["diameter"]), *(["length"] if is_cast else ()))
    is_open = pile.section and not pile.closed_tip
    sheet.derive(law.open_tip_area if is_open else law.closed_tip_area)
    if is_cast:
        sheet.use("gamma_c", concrete.UNIT_WEIGHT)
        sheet.derive(law.pile_weight)
        sheet.derive(law.submerged_weight)
    state(sheet, _LINES, wp=0, wb=0)
    loose = [n for n, layer in enumerate(pile.layers, 1) if _liquefies(context, layer)]
    firm = list(enumerate(pile.layers, 1))[max(loose, default=0) :]
    if firm:
        sheet.gather("F_i", [_derive_friction(sheet, f"_{n}", layer) for n, layer in firm])
        sheet.derive(law.skin_friction)
    state(sheet, _LINES, RF=0)


def _liquefies(context: Context, layer: PileLayer) -> bool:
    if layer.liquefiable is None and (layer.Ns is None or soil_of(context).liquefiable is False):
        return False
    return context.assume(LIQUEFIES, layer)


def _derive_friction(sheet: Sheet, suffix: str, layer: PileLayer) -> str:
    name, length = f"F{suffix}", f"l{suffix}"
    state(sheet, _LINES, suffix, l=layer.thickness / METRE)
    if layer.Ns is not None:
        state(sheet, _LINES, suffix, Ns=layer.Ns)
        sheet.derive(law.sand_friction, name, Ns=f"Ns{suffix}", Ls=length)
    else:
        state(sheet, _LINES, suffix, qu=layer.qu or 0)
        sheet.derive(law.clay_friction, name, qu=f"qu{suffix}", Lc=length)
    return name
