"""Other sizes and bars in a foundation, under a building that stays as it is."""

from typing import TypeVar

from keiryo.calc.errors import Problems
from keiryo.design.sizing.foundations.job import Overgrown, Values
from keiryo.design.sizing.marks import with_values
from keiryo.model import BuildingModel, FoundationModel
from keiryo.model.foundation_layout import set_out_foundation
from keiryo.project.fields import Block

_Block = TypeVar("_Block", bound=Block)


def amended(block: _Block, values: Values) -> _Block:
    """`values` are all within it."""
    return with_values(block, {path[len(block.entry) :]: new for path, new in values.items()})


def set_out(model: BuildingModel, values: Values) -> FoundationModel:
    assert model.foundation
    block, problems = amended(model.foundation.block, values), Problems()
    building = model.block.model_copy(update={"foundation": block})
    found = set_out_foundation(building, model.grid, model.layouts[0], model.base_height, problems)
    if problems.found:
        raise Overgrown(problems.found[0].message)
    assert found
    return found
