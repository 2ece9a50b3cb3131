"""Applies the rules to a building's load path."""

from keiryo.design.building.centres import first_moments, stiff_lines
from keiryo.design.building.check import check_building, load_path_of
from keiryo.design.building.cladding import CheckedCladding
from keiryo.design.building.connections.trail import EndTrail, end_trails
from keiryo.design.building.diaphragm_forces import CheckedLevel, Slice
from keiryo.design.building.foundation import CheckedBody, FoundationOutcome
from keiryo.design.building.foundation.point_loads import PointTerm, point_terms
from keiryo.design.building.outcome import BuildingOutcome
from keiryo.design.building.rocking import SagBound
from keiryo.design.building.schedule import (
    WALL_PARTS,
    Fitting,
    fittings,
    mark_roles,
    surfaces,
    wall_types,
)
from keiryo.design.building.sheeting import CheckedSheeting
from keiryo.design.building.steel_rules import steel_articles
from keiryo.design.building.storeys import StoreyResult
from keiryo.design.building.trails.follow import Trails
from keiryo.design.building.trails.records import (
    Drawn,
    Loading,
    Sketch,
    Trail,
    Uplift,
    WallShear,
    Worked,
)
from keiryo.design.building.trails.shears import WallShears
from keiryo.design.building.usage import parts_of_spans, ratios_by_term

__all__ = [
    "WALL_PARTS",
    "BuildingOutcome",
    "CheckedBody",
    "CheckedCladding",
    "CheckedLevel",
    "CheckedSheeting",
    "Drawn",
    "EndTrail",
    "Fitting",
    "FoundationOutcome",
    "Loading",
    "PointTerm",
    "SagBound",
    "Sketch",
    "Slice",
    "StoreyResult",
    "Trail",
    "Trails",
    "Uplift",
    "WallShear",
    "WallShears",
    "Worked",
    "check_building",
    "end_trails",
    "first_moments",
    "fittings",
    "load_path_of",
    "mark_roles",
    "parts_of_spans",
    "point_terms",
    "ratios_by_term",
    "steel_articles",
    "stiff_lines",
    "surfaces",
    "wall_types",
]
