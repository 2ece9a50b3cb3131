"""The effective widths of a section's plates: one table, in place of a working in every member."""

from collections.abc import Iterator, Sequence

from keiryo.calc.notation import symbol
from keiryo.calc.sheet import Step
from keiryo.calc.text import Text
from keiryo.design.members import Batch, effective_shares
from keiryo.report.document import Block, Calculation, Column, Inline, Number
from keiryo.report.parts import filled_table

_CAPTION = Text("板要素の有効幅", "Effective widths of the plates")
_EXAMPLE = Text("最も大きく低減される板要素の計算", "Working for the plate that loses most")
_WHOLE_EXAMPLE = Text("有効幅の計算例", "Working for one plate")
_GIVEN = {"b": "mm", "t": "mm", "k": ""}
_FOUND = {"sigma_p": ("N/mm²", 1), "lambda_p": ("", 3), "be": ("mm", 1)}


def width_steps(batch: Batch) -> list[Step]:
    """The lines that `width_blocks` stands for."""
    names = [f"be{number}" for number in effective_shares(batch)]
    return [step for step in batch.sheet.steps(*names) if step.name != "F"] if names else []


def width_blocks(batches: Sequence[Batch], *, worked: bool) -> list[Block]:
    """For batches of one section and material. If `worked`, one plate is shown in full."""
    plates = {
        (*_row(batch, number), Number(share, 2)): (share, batch, number)
        for batch in batches
        for number, share in effective_shares(batch).items()
    }
    if not plates:
        return []
    columns = [
        Column(Text("板要素", "Plate")),
        *(Column(symbol(name), unit, "right") for name, unit in _GIVEN.items()),
        *(Column(symbol(name), unit, "right") for name, (unit, _) in _FOUND.items()),
        Column((symbol("be"), "/", symbol("b")), align="right"),
    ]
    table = filled_table(columns, list(plates), _CAPTION)
    share, batch, number = min(plates.values(), key=lambda plate: plate[0])
    title = _EXAMPLE if share < 1 else _WHOLE_EXAMPLE
    example = Calculation(batch.sheet.steps(f"be{number}"), title)
    return [table, example] if worked else [table]


def _row(batch: Batch, number: int) -> Iterator[Inline]:
    sheet = batch.sheet
    steps = sheet.steps(f"be{number}")
    yield steps[-1].note
    for name in _GIVEN:
        yield Number(sheet.value(f"{name}{number}")) if f"{name}{number}" in sheet else None
    for name, (_, decimals) in _FOUND.items():
        # A shape outside the table has its local eigenvalue, sigma_L, in place of sigma_p.
        found = (step for step in steps if step.name.startswith(name.replace("sigma_p", "sigma")))
        yield next((Number(step.value, decimals) for step in found), None)
