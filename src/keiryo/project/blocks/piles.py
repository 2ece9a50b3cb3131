"""A pile, under a column or under foundation beams."""

from typing import Annotated

from keiryo.project.fields import Block, key, quantity

PileForce = Annotated[float, quantity("kN", usual=(0.5, 10_000), gt=0)]


class Pile(Block):
    """A pile, and what it can carry."""

    Ra: PileForce | None = key("長期許容支持力", "Long-term allowable thrust", default=None)
