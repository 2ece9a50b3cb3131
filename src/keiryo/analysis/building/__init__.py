"""A building's load path: loads on faces, masses, one lateral solve and one takedown."""

from keiryo.analysis.building.actions import Actions
from keiryo.analysis.building.diaphragms import (
    DeckForces,
    deck_forces,
    is_held_by_walls,
    steps_between,
)
from keiryo.analysis.building.listing import BuildingListing
from keiryo.analysis.building.load_cases import DEAD, EARTHQUAKES, LIVE
from keiryo.analysis.building.load_path import LoadPath, LostLoadError, analyse_building
from keiryo.analysis.building.masses import Mass, MassKind
from keiryo.analysis.building.placing import FramingLoad, lines_beside
from keiryo.analysis.building.rocking import Sag
from keiryo.analysis.building.spans import FramingLine
from keiryo.analysis.building.storeys import WallStorey
from keiryo.analysis.building.studs import StudLoads
from keiryo.analysis.building.sway import StoreySway
from keiryo.analysis.building.transfers import DESIGN, STATICS, Transfer, resultant
from keiryo.analysis.building.unit_loads import AddedDead

__all__ = [
    "DEAD",
    "DESIGN",
    "EARTHQUAKES",
    "LIVE",
    "STATICS",
    "Actions",
    "AddedDead",
    "BuildingListing",
    "DeckForces",
    "FramingLine",
    "FramingLoad",
    "LoadPath",
    "LostLoadError",
    "Mass",
    "MassKind",
    "Sag",
    "StoreySway",
    "StudLoads",
    "Transfer",
    "WallStorey",
    "analyse_building",
    "deck_forces",
    "is_held_by_walls",
    "lines_beside",
    "resultant",
    "steps_between",
]
