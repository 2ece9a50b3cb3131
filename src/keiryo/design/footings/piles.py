"""One pile in the ground, under a column or under foundation beams. kN and m."""

from collections.abc import Callable

import numpy as np

from keiryo.calc.check import Rule, locate, missing, quoted, unchecked
from keiryo.calc.limits import utilisation
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import TERMS, Text
from keiryo.calc.units import METRE
from keiryo.design.footings.demand import CheckedFooting, FootingDemand
from keiryo.design.footings.pile_capacity import (
    derive_pull,
    derive_side,
    derive_thrust,
    may_liquefy,
)
from keiryo.design.footings.pile_shaft import check_body, state_size
from keiryo.design.footings.sideways import (
    RESULTANT,
    absent_strength,
    derive_broms,
    state_loads,
)
from keiryo.design.needs import Uncheckable
from keiryo.design.verdicts import Verdicts
from keiryo.project.blocks.piles import Pile
from keiryo.project.context import Context
from keiryo.rules.foundations import piles as law
from keiryo.rules.foundations import poles

USES = ("pile", "offset")

_HEIGHT = Text("水平力の載荷高さ", "Height of the tested or allowable side load")
_NO_SIDE_LOAD = Text(
    "くいの水平耐力が定まりません。{keys} を入力してください。{other}",
    "The pile's side resistance is not known. Give {keys}.{other}",
)
_OR_SOIL = Text(
    "`soil` の `phi`（20° 以上）と `gamma_above`、または `c` があれば、直径の 3 倍以上の `length` "
    "から算定します。",
    " It is calculated for a `length` of at least three diameters if `soil` has `phi` (from 20°) "
    "and `gamma_above`, or `c`.",
)


def check_pile(context: Context, demand: FootingDemand) -> CheckedFooting:
    """The checks lead to the entry of the pile, since a raft's piles have no footing round them."""
    if (pile := demand.design.pile) is None:
        check = missing(demand.id, law.THRUST, "pile")
        return CheckedFooting(demand=demand, checks=locate([check], demand.design.entry))
    sheet = context.sheet()
    verdicts = Verdicts(sheet, [demand.id], [demand.cases], all_cases=context.all_cases)
    is_pushed_aside = bool(state_loads(sheet, demand, is_round=True))
    state_size(context, sheet, pile)
    sheet.state("T", np.maximum(-sheet["N"], 0), "kN", None, TERMS["引抜き力"])
    _judge_axial(context, verdicts, pile, law.THRUST, derive_thrust, ("N", "Ra"))
    _judge_axial(context, verdicts, pile, law.PULL, derive_pull, ("T", "Rt"))
    if is_pushed_aside:
        _judge_lateral(context, verdicts, pile)
    check_body(context, verdicts, demand, pile)
    return CheckedFooting(demand=demand, checks=locate(verdicts.checks[0], pile.entry))


def _judge_axial(
    context: Context,
    verdicts: Verdicts,
    pile: Pile,
    rule: Rule,
    derive: Callable[[Context, Sheet, Pile], None],
    names: tuple[str, str],
) -> None:
    sheet, (force, allowed) = verdicts.sheet, names
    if not (applies := sheet[force] > 0).any():
        return
    try:
        derive(context, sheet, pile)
    except Uncheckable as error:
        verdicts.add(error.check("", rule))
        return
    is_known = ~np.isnan(sheet[allowed])
    sheet.derive(utilisation, f"ratio_{force}", demand=force, capacity=allowed)
    verdicts.judge(rule, f"ratio_{force}", applies & is_known)
    verdicts.add(missing("", rule, "tRa"), applies & ~is_known)


def _judge_lateral(context: Context, verdicts: Verdicts, pile: Pile) -> None:
    """A tested or given side load counts in the rows that it covers, and Broms' in the others."""
    sheet = verdicts.sheet
    broms = _derive_broms(context, sheet, pile)
    try:
        derive_side(context, sheet, pile)
    except Uncheckable as error:
        verdicts.add(error.check("", law.LATERAL))
        return
    sheet.state("ht", (pile.side_height or 0) / METRE, "m", None, _HEIGHT)
    is_loaded, is_known = sheet["Q"] + sheet["M"] > 0, ~np.isnan(sheet["Ha"])
    is_covered = is_known & ((sheet["M"] == 0) | (sheet["ht"] > 0))
    sheet.derive(law.side_ratio)
    verdicts.judge(law.LATERAL, "ratio_lateral", is_loaded & is_covered)
    if not (others := is_loaded & ~is_covered).any():
        return
    if broms:
        sheet.derive(poles.ratio_of, "ratio_broms", eta=broms)
        verdicts.judge(law.LATERAL, "ratio_broms", others)
        return
    keys = _side_keys(context, sheet, pile, others & ~is_known, others)
    other = "" if may_liquefy(context, pile) else _OR_SOIL
    note = _NO_SIDE_LOAD.format(keys=quoted(keys), other=other)
    verdicts.add(unchecked("", law.LATERAL, note, keys=keys))


def _derive_broms(context: Context, sheet: Sheet, pile: Pile) -> str | None:
    if "D" not in sheet or "Df" not in sheet or may_liquefy(context, pile):
        return None
    is_slender = round(sheet.value("Df") / sheet.value("D"), 9) >= poles.SLENDER
    return derive_broms(context, sheet, [RESULTANT], "D") if is_slender else None


def _side_keys(
    context: Context, sheet: Sheet, pile: Pile, is_unknown: np.ndarray, is_open: np.ndarray
) -> list[str]:
    """The fewest that would settle it: the pile's size if the soil is known, or else its load."""
    size = [key for name, key in (("D", "diameter"), ("Df", "length")) if name not in sheet]
    if size and not absent_strength(context) and not may_liquefy(context, pile):
        return size
    keys = ["Ha" if (is_unknown & sheet["is_long"]).any() else "Ha_short"] * bool(is_unknown.any())
    return keys + ["side_height"] * bool(sheet["M"][is_open].any() and not pile.side_height)
