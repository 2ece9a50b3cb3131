"""Side loads on a post, a block or a pile, and the ground's hold on it by Broms. kN and m.

A quantity that differs with the direction has a suffix: ``_B`` or ``_L`` for a rectangle, and none
for the resultant on what is round.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from keiryo.calc.check import Rule
from keiryo.calc.errors import KeyPath
from keiryo.calc.formula import Formula
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text
from keiryo.calc.units import KN, KN_M, METRE
from keiryo.design.footings.demand import FootingDemand
from keiryo.design.footings.lines import IN_THE_GROUND, clean
from keiryo.design.footings.soil import WATER, soil_of, state_fact
from keiryo.design.legend import ALONG, Legend
from keiryo.project.context import Context
from keiryo.rules.foundations import bearing
from keiryo.rules.foundations import poles as law

AXES = ("_B", "_L")
RESULTANT = ""

LINES = IN_THE_GROUND | {
    "N": (
        "kN",
        Text("地盤面の軸力（圧縮が正）", "Axial force at ground level; thrust is positive"),
    ),
    "Q": ("kN", Text("地盤面のせん断力", "Shear at ground level")),
    "M": IN_THE_GROUND.table["M0"],
    "e": ("m", Text("柱から基礎の図心までの距離", "From the column to the footing's centre")),
    "h": ("m", Text("地上に出る高さ", "Height above the ground")),
    "D": ("m", Text("直径", "Diameter")),
}
_SAND = (law.sand_moment, law.sand_usage)
_CLAY = (law.clay_reaction, law.clay_length, law.clay_moment, law.clay_usage)
_BETTER = Text("有利な方の値", "the better of the two")


def _in_way(label: Text, way: str) -> Text:
    return ALONG.format(label=label, axis=way.lstrip("_")) if way else label


def state_along(sheet: Sheet, way: str, lines: Legend, /, **values: ArrayLike) -> None:
    """For one direction, which their labels name."""
    own = {
        name: (unit, _in_way(label, way))
        for name, (unit, label) in lines.table.items()
        if name in values
    }
    (lines | own).state(sheet, way, **values)


def along(sheet: Sheet, way: str, *steps: Formula[...], **renamed: str) -> None:
    """Derive `steps` for one direction, from that direction's values where it has its own."""
    for step in steps:
        names = {name: renamed.get(name, name) for name in step.parameters}
        own = {name: on + way if on + way in sheet else on for name, on in names.items()}
        label = _in_way(step.label, way)
        sheet.derive(step, step.symbol + way, label=label, **own)  # type: ignore[arg-type]


def together(sheet: Sheet, name: str, ways: Sequence[str], how: Formula[...] = law.root_sum) -> str:
    """The name of the share `name` over all directions."""
    if len(ways) == 1:
        return name + ways[0]
    sheet.derive(how, name, x=name + ways[0], y=name + ways[1])
    return name


def derive_ratio(
    sheet: Sheet,
    rule: Rule,
    share: str,
    ways: Sequence[str],
    how: Formula[...] = law.root_sum,
    other: str | None = None,
) -> str:
    """The name of the rule's ratio: `share` over all directions, or the `other` if that is less."""
    name = f"ratio_{rule.name}"
    if other is None and len(ways) > 1:
        x, y = (share + way for way in ways)
        sheet.derive(how, name, label=law.ratio_of.label, x=x, y=y)
    else:
        whole = together(sheet, share, ways, how)
        sheet.derive(law.ratio_of, name, eta=lesser(sheet, f"{share}_min", whole, other))
    return name


def choose(sheet: Sheet, name: str, is_first: ArrayLike, first: str, second: str) -> None:
    """In each row, one of two shares or lengths. Only the one that is taken gets printed."""
    sheet.give(**{f"is_{name}": is_first})
    step = law.chosen_arm if name.startswith("z") else law.chosen_share
    sheet.derive(step, name, note=_BETTER, is_first=f"is_{name}", x=first, y=second)


def lesser(sheet: Sheet, name: str, first: str, second: str | None) -> str:
    """The name of the lesser of two shares, of which the second may be absent."""
    if second is None:
        return first
    choose(sheet, name, sheet[first] <= sheet[second], first, second)
    return name


def state_loads(sheet: Sheet, demand: FootingDemand, *, is_round: bool) -> list[str]:
    """`N` and `h`, with `Q` and `M` in each direction. Returns the directions that are loaded."""
    LINES.state(sheet, N=clean(demand.N / KN), h=(demand.rise or 0) / METRE)
    pairs = zip(AXES, demand.Q.T, demand.M.T, demand.design.offset, strict=True)
    for way, Q, M, e in pairs:
        state_along(sheet, way, LINES, Q=clean(np.abs(Q) / KN))
        if e:
            state_along(sheet, way, LINES, M0=clean(M / KN_M), e=e / METRE)
            along(sheet, way, law.centred_moment)
        else:
            state_along(sheet, way, LINES, M=clean(np.abs(M) / KN_M))
    if is_round:
        sheet.derive(law.resultant_shear)
        sheet.derive(law.resultant_moment)
    ways = (RESULTANT,) if is_round else AXES
    return [way for way in ways if (sheet[f"Q{way}"] + sheet[f"M{way}"]).any()]


def absent_strength(context: Context) -> list[KeyPath]:
    """The keys of `soil` for want of which there is no passive pressure."""
    soil = soil_of(context)
    return [(*soil.entry, key) for key in ("phi", "gamma_above") if getattr(soil, key) is None]


def derive_passive(context: Context, sheet: Sheet) -> bool:
    """`Kp` and the effective weight `gamma_2e`, if the soil has them, on a sheet with `Df`."""
    soil = soil_of(context)
    if soil.phi is None or soil.gamma_above is None or soil.liquefiable:
        return False
    LINES.state(sheet, phi=soil.phi, gamma_2=soil.gamma_above)
    state_fact(context, sheet, WATER)
    for step in (bearing.weight_above, law.passive_coefficient):
        if step.symbol not in sheet:
            sheet.derive(step)
    return True


def derive_broms(context: Context, sheet: Sheet, ways: Sequence[str], width: str) -> str | None:
    """The name of the share of the allowable side load, or None if the soil gives none.

    It adds `z`, the arm of the peak moment, for each of `ways`. `width` faces the load.
    """
    soil = soil_of(context)
    is_sand = (soil.phi or 0) >= law.LEAST_SAND_ANGLE and derive_passive(context, sheet)
    is_clay = bool(soil.c) and not soil.liquefiable
    if not (is_sand or is_clay):
        return None
    LINES.state(sheet, c=soil.c or 0)
    sheet.derive(law.side_safety)
    shares, arms = [], []
    for holds, steps, arm in ((is_sand, _SAND, law.sand_arm), (is_clay, _CLAY, law.clay_arm)):
        if holds:
            for way in ways:
                along(sheet, way, *steps, arm, b=width)
            shares.append(together(sheet, steps[-1].symbol, ways))
            arms.append(arm.symbol)
    for way in ways:
        if is_sand and is_clay:
            is_first = sheet[shares[0]] <= sheet[shares[1]]
            choose(sheet, f"z{way}", is_first, arms[0] + way, arms[1] + way)
        else:
            along(sheet, way, law.only_arm, x=arms[0])
    return lesser(sheet, "eta_g", shares[0], shares[1] if shares[1:] else None)
