"""The member curve, which columns and beams share, and the least of several stresses."""

from collections.abc import Sequence

from keiryo.calc.clause import Clause
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text, join
from keiryo.design.members.batch import Batch
from keiryo.design.members.senses import AXES
from keiryo.rules import mechanics
from keiryo.rules.aluminium_draft import curves as draft
from keiryo.rules.members import Buckling

_ACROSS = Text("材軸直交の溶接", "with a weld across")
_AXIAL = Text("圧縮", "compression")
_ACTIONS = {f"b{axis}": label for axis, label in AXES.items()}
_SO_FAR = Text("{count} 項の最小", "least of {count}")


def is_analysed(batch: Batch) -> bool:
    """Whether the elastic loads come from an eigenvalue analysis, which a bar does not need."""
    return batch.design.buckling is Buckling.EIGEN and not batch.section.solid


def state_curves(
    sheet: Sheet, suffix: str, plateau: str, beta: str, clause: Clause, *, across: bool = False
) -> list[str]:
    """From lambda_`suffix`, put the long-term stresses on the sheet and return their names.

    Near λ = 1.8 the curve for a weld across rises above the other, so both must hold.
    """
    kinds = [False, True] if across else [False]
    return [_state_curve(sheet, suffix, plateau, beta, clause, across=kind) for kind in kinds]


def _state_curve(
    sheet: Sheet, suffix: str, plateau: str, beta: str, clause: Clause, *, across: bool
) -> str:
    slenderness, nu, name = f"lambda_{suffix}", f"nu_{suffix}", f"f_{suffix}_m"
    note = join([_ACTIONS.get(suffix[:2], _AXIAL), *[_ACROSS] * across])
    if across:
        limit, nu, name = "lambda_ew", f"{nu}_w", f"f_{suffix}_w"
        if limit not in sheet:
            sheet.use(limit, draft.ACROSS_LIMIT)
    else:
        limit = "lambda_e" + beta.removeprefix("beta_2")
        if limit not in sheet:
            sheet.derive(draft.elastic_limit, limit, note=note, clause=clause, beta_2=beta)
    sheet.derive(draft.safety_factor, nu, note=note, clause=clause, lam=slenderness, lambda_e=limit)
    names = {"lam": slenderness, "lambda_p": plateau, "lambda_e": limit, "nu": nu}
    if across:
        sheet.derive(draft.curve_across, name, label=None, note=note, clause=clause, **names)
    else:
        sheet.derive(draft.curve, name, label=None, note=note, clause=clause, beta_2=beta, **names)
    return name


def state_least(sheet: Sheet, name: str, label: Text, stresses: Sequence[str]) -> str:
    """Return the name of the least of the stresses, which is `name` if there are several."""
    least, *others = dict.fromkeys(stresses)
    for number, other in enumerate(others, 1):
        last = number == len(others)
        step = name if last else f"{name}{number}"
        sheet.derive(
            mechanics.lesser,
            step,
            label=label,
            note="" if last else _SO_FAR.format(count=number + 1),
            a=least,
            b=other,
        )
        least = step
    return least
