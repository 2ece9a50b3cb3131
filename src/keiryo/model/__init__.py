"""The building before any load: levels, faces, walls and members, and what rests on what."""

from keiryo.model.anchors import bolt_places
from keiryo.model.building import BuildingModel, build_model
from keiryo.model.decks import Deck
from keiryo.model.existing import WallHold
from keiryo.model.fields import Field
from keiryo.model.fixtures import Barrier, Fixture, Flight
from keiryo.model.foundation import (
    Bay,
    BeamPart,
    BeamSection,
    FoundationBeam,
    FoundationModel,
    Gap,
    PlacedFooting,
    Seat,
)
from keiryo.model.foundation_layout import crossings
from keiryo.model.foundation_solids import solids_of
from keiryo.model.jambs import Header, JambPost, cut_at_openings, headers, opening_at
from keiryo.model.levels import Level, WallFace
from keiryo.model.marks import ResolvedMark
from keiryo.model.openings import Lintel, WallPart
from keiryo.model.parts import SEAT, Bar, Bearer, EndJoint, Layout, Panel, Post, Wall
from keiryo.model.plan import (
    SQUARE_METRE,
    TOLERANCE,
    Interval,
    Plan,
    Point,
    Point3,
    Segment,
    Side,
    gaps,
    merged,
    middle,
    overlap,
    stations,
    within,
)
from keiryo.model.reinforcement import MainBars, SlabBars, StemBars, bar_gap, slab_bars, stem_bars
from keiryo.model.roofs import Face

__all__ = [
    "SEAT",
    "SQUARE_METRE",
    "TOLERANCE",
    "Bar",
    "Barrier",
    "Bay",
    "BeamPart",
    "BeamSection",
    "Bearer",
    "BuildingModel",
    "Deck",
    "EndJoint",
    "Face",
    "Field",
    "Fixture",
    "Flight",
    "FoundationBeam",
    "FoundationModel",
    "Gap",
    "Header",
    "Interval",
    "JambPost",
    "Layout",
    "Level",
    "Lintel",
    "MainBars",
    "Panel",
    "PlacedFooting",
    "Plan",
    "Point",
    "Point3",
    "Post",
    "ResolvedMark",
    "Seat",
    "Segment",
    "Side",
    "SlabBars",
    "StemBars",
    "Wall",
    "WallFace",
    "WallHold",
    "WallPart",
    "bar_gap",
    "bolt_places",
    "build_model",
    "crossings",
    "cut_at_openings",
    "gaps",
    "headers",
    "merged",
    "middle",
    "opening_at",
    "overlap",
    "slab_bars",
    "solids_of",
    "stations",
    "stem_bars",
    "within",
]
