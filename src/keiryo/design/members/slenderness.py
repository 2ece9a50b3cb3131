"""Limits on the slenderness of a member in compression, in steel or aluminium."""

import numpy as np

from keiryo.calc.check import Rule
from keiryo.calc.limits import utilisation
from keiryo.calc.text import Text
from keiryo.design.members.batch import Batch, Rows
from keiryo.rules.order.steel import LEAST_THRUST

_GREATEST = Text("上限値", "Greatest allowed")
_NO_STRUT = Text(
    "有効細長比が {limit:g} を超えますが、圧縮力が許容値の {share:.0%} 未満の横架材のため、"
    "圧縮材として扱っていません。",
    "The slenderness is above {limit:g}, but a beam under less than {share:.0%} of its allowable "
    "compression is not taken as a compression member.",
)


def struts(batch: Batch) -> Rows:
    """The rows in which it is a compression member; a beam with a trace of thrust is not."""
    sheet = batch.sheet
    if not (batch.role.is_beam and "fc" in sheet):
        return batch.compressed
    slight = sheet["sigma_Nc"] < batch.context.value(LEAST_THRUST) * sheet["fc"]
    return np.asarray(batch.compressed & ~slight)


def check_slenderness(batch: Batch, rule: Rule, name: str, limit: float) -> None:
    """`name` is that of the limit on the sheet."""
    sheet, verdicts = batch.sheet, batch.verdicts
    sheet.state(name, limit, "", rule.clause, _GREATEST)
    beyond = sheet.derive(utilisation, f"ratio_{name}", demand="lambda_max", capacity=name) > 1
    excused = beyond & ~batch.anywhere(struts(batch))
    verdicts.judge(rule, f"ratio_{name}", batch.compressed & ~excused, by_case=False)
    share = batch.context.value(LEAST_THRUST)
    batch.warn(_NO_STRUT.format(limit=limit, share=share), batch.compressed & excused)
