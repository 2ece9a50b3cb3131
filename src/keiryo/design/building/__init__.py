"""Applies the rules to a building's load path."""

from keiryo.design.building.check import check_building, load_path_of
from keiryo.design.building.diaphragm_forces import CheckedLevel
from keiryo.design.building.fittings import (
    WALL_PARTS,
    Fitting,
    fittings,
    mark_roles,
    surfaces,
    wall_types,
)
from keiryo.design.building.foundation import CheckedBody, FoundationOutcome
from keiryo.design.building.outcome import BuildingOutcome
from keiryo.design.building.rocking import SagBound
from keiryo.design.building.sheeting import CheckedSheeting
from keiryo.design.building.steel_rules import steel_articles
from keiryo.design.building.storeys import StoreyResult

__all__ = [
    "WALL_PARTS",
    "BuildingOutcome",
    "CheckedBody",
    "CheckedLevel",
    "CheckedSheeting",
    "Fitting",
    "FoundationOutcome",
    "SagBound",
    "StoreyResult",
    "check_building",
    "fittings",
    "load_path_of",
    "mark_roles",
    "steel_articles",
    "surfaces",
    "wall_types",
]
