"""第四 and 第五: ranks of RC and SRC members.

The RC functions read a sheet that holds the shear Q, the width b, the depth D and Fc.
"""

from keiryo.calc.clause import Constant
from keiryo.calc.formula import formula
from keiryo.calc.functions import Value
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import join
from keiryo.rules.notification_1792.clauses import (
    RC_MEMBER,
    RC_SHEAR_AREA,
    RC_WALL,
    SRC_COLUMN,
    SRC_WALL,
)
from keiryo.rules.notification_1792.ranks import (
    Failure,
    Rank,
    Ranking,
    RankLimit,
    first_met,
    listed,
)

LEVER_ARM = Constant(
    0.7875, "1792.lever_arm", RC_SHEAR_AREA, "応力中心距離とせいの比", "Lever arm over depth"
)


@formula("tau_u", "N/mm²", RC_MEMBER, "平均せん断応力度")
def member_shear_stress(Q: Value, b: Value, D: Value, kj: Value = LEVER_ARM) -> Value:
    return Q / (b * kj * D)


@formula("tau_u", "N/mm²", RC_WALL, "平均せん断応力度")
def wall_shear_stress(Q: Value, b: Value, D: Value) -> Value:
    return Q / (b * D)


@formula("sigma_0", "N/mm²", RC_MEMBER, "軸方向応力度")
def axial_stress(N: Value, b: Value, D: Value) -> Value:
    return N / (b * D)


@formula("h0", "mm", RC_MEMBER, "内法高さに代わる長さ", "Length in place of the clear height")
def shear_span(M: Value, Q: Value) -> Value:
    return 2 * M / Q


def _shear(sheet: Sheet, bound: float) -> RankLimit:
    return RankLimit("τu/Fc", sheet.value("tau_u") / sheet.value("Fc"), bound)


def rc_column_rank(sheet: Sheet) -> Ranking:
    """For a column that fails in bending. The sheet also holds N, pt (%), and h0 or else M."""
    if "h0" not in sheet:
        sheet.derive(shear_span)
    sheet.derive(axial_stress)
    sheet.derive(member_shear_stress)
    height = sheet.value("h0") / sheet.value("D")
    axial = sheet.value("sigma_0") / sheet.value("Fc")

    def row(h0_D: float, sigma_Fc: float, pt: float, tau_Fc: float) -> list[RankLimit]:
        return [
            RankLimit("2M/(Q·D)" if "M" in sheet else "h0/D", height, h0_D, at_least=True),
            RankLimit("σ0/Fc", axial, sigma_Fc),
            RankLimit("pt", sheet.value("pt"), pt),
            _shear(sheet, tau_Fc),
        ]

    last = [RankLimit("σ0/Fc", axial, 0.55), _shear(sheet, 0.15)]
    rows = [row(2.5, 0.35, 0.8, 0.1), row(2.0, 0.45, 1.0, 0.125), last]
    return first_met(rows, "F", RC_MEMBER, sheet)


def rc_beam_rank(sheet: Sheet) -> Ranking:
    """For a beam that fails in bending, which is never worse than FC."""
    sheet.derive(member_shear_stress)
    return first_met([[_shear(sheet, 0.15)], [_shear(sheet, 0.2)]], "F", RC_MEMBER, sheet)


def rc_wall_rank(sheet: Sheet, *, wall_structure: bool) -> Ranking:
    """For a wall that fails in bending; b is its thickness and D its length."""
    sheet.derive(wall_shear_stress)
    bounds = (0.1, 0.125, 0.15) if wall_structure else (0.2, 0.25)
    return first_met([[_shear(sheet, bound)] for bound in bounds], "W", RC_WALL, sheet)


def src_column_rank(axial_ratio: float, steel_share: float, failure: Failure) -> Ranking:
    """From N/N0 and sM0/M0. The table is a count: each adverse condition costs one rank."""
    light, bearable = (RankLimit("N/N0", axial_ratio, bound) for bound in (0.3, 0.4))
    if not bearable.holds:
        return Ranking(Rank.D, SRC_COLUMN, listed([bearable]))
    encased = RankLimit("sM0/M0", steel_share, 0.4, at_least=True)
    adverse = (not light.holds) + (not encased.holds) + failure.is_sudden
    conditions = [light, encased] if light.holds else [light, bearable, encased]
    return Ranking(list(Rank)[adverse], SRC_COLUMN, join([listed(conditions), failure.label]))


def src_wall_rank(failure: Failure) -> Ranking:
    return Ranking(Rank.C if failure.is_sudden else Rank.A, SRC_WALL, failure.label)
