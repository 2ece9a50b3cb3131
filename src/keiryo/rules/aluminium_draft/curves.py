"""The curves from slenderness to allowable stress, which columns and beams share."""

from keiryo.calc.clause import Constant
from keiryo.calc.formula import formula
from keiryo.calc.functions import Value, minimum, sqrt, where
from keiryo.rules.aluminium_draft.members import COLUMNS

GREATEST_SAFETY = Constant(
    2.17, "aluminium.greatest_safety_factor", COLUMNS, "安全率の上限", "Greatest safety factor"
)
ACROSS_PLATEAU = Constant(
    0.6, "aluminium.across.plateau", COLUMNS, "直交溶接の低減係数", "Factor with a weld across"
)
ACROSS_LIMIT = Constant(
    2, "aluminium.across.elastic_limit", COLUMNS, "弾性限界細長比", "Elastic limit"
)


@formula("lambda_e", "", COLUMNS, "弾性限界細長比", "Elastic limit")
def elastic_limit(beta_2: Value) -> Value:
    return 1 / sqrt(0.5 * beta_2)


@formula("nu", "", COLUMNS, "座屈安全率", "Safety factor")
def safety_factor(lam: Value, lambda_e: Value, nu_max: Value = GREATEST_SAFETY) -> Value:
    return minimum(nu_max, 3 / 2 + 2 / 3 * (lam / lambda_e) ** 2)


@formula("f_L", "N/mm²", COLUMNS, "座屈に対する長期許容応力度")
def curve(
    lam: Value, lambda_p: Value, lambda_e: Value, beta_2: Value, F: Value, nu: Value
) -> Value:
    """Without welds, or with lengthwise ones. Columns and beams share it."""
    return where(
        lam <= lambda_p,
        beta_2 * (F / nu),
        where(
            lam <= lambda_e,
            beta_2 * (1 - 0.5 * ((lam - lambda_p) / (lambda_e - lambda_p))) * (F / nu),
            F / (lam**2 * nu),
        ),
    )


@formula("f_L", "N/mm²", COLUMNS, "座屈に対する長期許容応力度")
def curve_across(
    lam: Value, lambda_p: Value, lambda_e: Value, F: Value, nu: Value, k_w: Value = ACROSS_PLATEAU
) -> Value:
    """With one weld across. The draft's 0.35 is written out, so that overrides leave no step."""
    return where(
        lam <= lambda_p,
        k_w * (F / nu),
        where(
            lam <= lambda_e,
            (k_w - (k_w - 1 / lambda_e**2) * ((lam - lambda_p) / (lambda_e - lambda_p))) * (F / nu),
            F / (lam**2 * nu),
        ),
    )
