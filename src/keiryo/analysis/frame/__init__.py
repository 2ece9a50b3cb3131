"""The analysis of a frame: a framework and its loads in, forces and buckling lengths out.

structure = build_structure(context, Framework(...))
loads = LoadSet(structure, cases)
loads.line("B1", w)
analysis = analyse(loads, combinations)
"""

from importlib import import_module
from typing import TYPE_CHECKING

from keiryo.analysis.frame.analysis import Analysis, Factors, analyse, factors_of
from keiryo.analysis.frame.forces import FORCES, TO_FILE_UNITS, Diagrams, applied_loads, diagrams
from keiryo.analysis.frame.framework import (
    FIXED_BASE,
    FRAME,
    PINNED,
    PINNED_BASE,
    RIGID,
    ROLLER,
    Diaphragm,
    Framework,
    Member3D,
    NodalSupport,
    ShearPanel,
)
from keiryo.analysis.frame.leaning import Leaning
from keiryo.analysis.frame.loading import LoadSet
from keiryo.analysis.frame.profiles import MemberSection
from keiryo.analysis.frame.structure import Structure, build_structure

__all__ = [
    "FIXED_BASE",
    "FLAT",
    "FORCES",
    "FRAME",
    "KINK",
    "NO_FRAME",
    "NO_LOADS",
    "PINNED",
    "PINNED_BASE",
    "RIGID",
    "ROLLER",
    "TO_FILE_UNITS",
    "UPRIGHT",
    "Analysis",
    "Chain",
    "Diagrams",
    "Diaphragm",
    "Factors",
    "Framework",
    "Leaning",
    "Lengths",
    "Listing",
    "LoadSet",
    "Member3D",
    "MemberSection",
    "NodalSupport",
    "ShearPanel",
    "Structure",
    "SwayColumn",
    "analyse",
    "analyse_frame",
    "applied_loads",
    "area_load",
    "build_structure",
    "diagrams",
    "ends_at",
    "factors_of",
    "find_chains",
    "find_lengths",
    "first_loads",
    "held_nodes",
    "list_frame",
    "normal_of",
    "of_the_order",
    "upright",
]

if TYPE_CHECKING:
    from keiryo.analysis.frame.block import analyse_frame, first_loads, of_the_order
    from keiryo.analysis.frame.lengths import Lengths, SwayColumn, find_lengths
    from keiryo.analysis.frame.listing import NO_FRAME, NO_LOADS, Listing, list_frame
    from keiryo.analysis.frame.spans import (
        FLAT,
        KINK,
        UPRIGHT,
        Chain,
        ends_at,
        find_chains,
        held_nodes,
        upright,
    )
    from keiryo.analysis.frame.surfaces import area_load, normal_of
else:
    # Imported on first use, since a house needs none of them.
    _HOMES = {
        "block": "analyse_frame first_loads of_the_order",
        "lengths": "Lengths SwayColumn find_lengths",
        "listing": "NO_FRAME NO_LOADS Listing list_frame",
        "spans": "FLAT KINK UPRIGHT Chain ends_at find_chains held_nodes upright",
        "surfaces": "area_load normal_of",
    }

    def __getattr__(name: str) -> object:
        for module, names in _HOMES.items():
            if name in names.split():
                return getattr(import_module(f"{__name__}.{module}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
