"""The building before any load: levels, faces, walls and members, and what rests on what."""

from keiryo.model.building import BuildingModel, build_model
from keiryo.model.decks import Deck
from keiryo.model.existing import WallHold
from keiryo.model.levels import Level, WallFace
from keiryo.model.marks import ResolvedMark
from keiryo.model.parts import Bar, Bearer, EndJoint, Layout, Panel, Post, Wall
from keiryo.model.plan import (
    SQUARE_METRE,
    TOLERANCE,
    Interval,
    Plan,
    Point,
    Point3,
    Segment,
    Side,
    merged,
    middle,
    overlap,
    stations,
    within,
)
from keiryo.model.roofs import Face
from keiryo.model.supports import SEAT

__all__ = [
    "SEAT",
    "SQUARE_METRE",
    "TOLERANCE",
    "Bar",
    "Bearer",
    "BuildingModel",
    "Deck",
    "EndJoint",
    "Face",
    "Interval",
    "Layout",
    "Level",
    "Panel",
    "Plan",
    "Point",
    "Point3",
    "Post",
    "ResolvedMark",
    "Segment",
    "Side",
    "Wall",
    "WallFace",
    "WallHold",
    "build_model",
    "merged",
    "middle",
    "overlap",
    "stations",
    "within",
]
