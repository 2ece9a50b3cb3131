"""A building's load path: loads on faces, masses, one lateral solve and one takedown."""

from keiryo.analysis.building.actions import Actions
from keiryo.analysis.building.arrivals import LoadsOnParts
from keiryo.analysis.building.balance import Equilibrium, equilibrium
from keiryo.analysis.building.continuity import continuous_runs
from keiryo.analysis.building.diaphragms import (
    DeckForces,
    Strip,
    deck_forces,
    is_held_by_walls,
    steps_between,
)
from keiryo.analysis.building.drags import drag_on
from keiryo.analysis.building.leaning import RISING_WALLS, raised_forces
from keiryo.analysis.building.listing import BuildingListing
from keiryo.analysis.building.load_cases import DEAD, EARTHQUAKES, LIVE
from keiryo.analysis.building.load_path import LoadPath, LostLoadError, analyse_building
from keiryo.analysis.building.make_up import LoadTerm, RowKind, RowName, WindSum
from keiryo.analysis.building.masses import Mass
from keiryo.analysis.building.patterns import Pattern
from keiryo.analysis.building.placed import FixtureAmount
from keiryo.analysis.building.placing import FramingLoad, lines_beside
from keiryo.analysis.building.rocking import Sag
from keiryo.analysis.building.schedule import (
    LoadPlace,
    Schedule,
    ScheduleRow,
    column_thrusts,
)
from keiryo.analysis.building.shares import Cause, LineShare, LoadShares, Share, changes
from keiryo.analysis.building.spans import FramingLine
from keiryo.analysis.building.storeys import WallStorey
from keiryo.analysis.building.studs import StudLoads
from keiryo.analysis.building.sway import StoreySway
from keiryo.analysis.building.transfers import DESIGN, STATICS, Transfer, resultant
from keiryo.analysis.building.tributary_areas import Tributary, tributaries
from keiryo.analysis.building.unit_loads import FACADE, AddedDead, DeckLoad, wall_name
from keiryo.analysis.building.weighing import WeightItem, weight_items
from keiryo.analysis.building.wind import RoofZone, WindCase, WindLoads
from keiryo.analysis.building.wind_areas import WindArea, WindAreas, governing_winds

__all__ = [
    "DEAD",
    "DESIGN",
    "EARTHQUAKES",
    "FACADE",
    "LIVE",
    "RISING_WALLS",
    "STATICS",
    "Actions",
    "AddedDead",
    "BuildingListing",
    "Cause",
    "Code",
    "DeckForces",
    "DeckLoad",
    "Equilibrium",
    "FixtureAmount",
    "FramingLine",
    "FramingLoad",
    "LineShare",
    "LoadPath",
    "LoadPlace",
    "LoadShares",
    "LoadTerm",
    "LoadsOnParts",
    "LostLoadError",
    "Mass",
    "Pattern",
    "RoofZone",
    "RowKind",
    "RowName",
    "Sag",
    "Schedule",
    "ScheduleRow",
    "Share",
    "StoreySway",
    "Strip",
    "StudLoads",
    "Transfer",
    "Tributary",
    "WallStorey",
    "WeightItem",
    "WindArea",
    "WindAreas",
    "WindCase",
    "WindLoads",
    "WindSum",
    "analyse_building",
    "changes",
    "column_thrusts",
    "continuous_runs",
    "deck_forces",
    "drag_on",
    "equilibrium",
    "governing_winds",
    "is_held_by_walls",
    "lines_beside",
    "raised_forces",
    "resultant",
    "steps_between",
    "tributaries",
    "wall_name",
    "weight_items",
]
