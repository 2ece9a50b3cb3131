"""The analysis of a frame: a framework and its loads in, forces and buckling lengths out.

structure = build_structure(context, Framework(...))
loads = LoadSet(structure, cases)
loads.line("B1", w)
analysis = analyse(loads, combinations)
"""

from keiryo.analysis.frame.analysis import Analysis, Factors, analyse, factors_of
from keiryo.analysis.frame.block import analyse_frame, cases_of, first_loads, kinds_of, of_the_order
from keiryo.analysis.frame.chains import FLAT, KINK, UPRIGHT, Chain, chains, ends_at, upright
from keiryo.analysis.frame.diagrams import FORCES, TO_FILE_UNITS, Diagrams, diagrams
from keiryo.analysis.frame.framework import (
    CASE,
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
    indexed,
    look_up,
)
from keiryo.analysis.frame.holding import held_nodes
from keiryo.analysis.frame.lengths import Lengths, find_lengths
from keiryo.analysis.frame.loading import LoadSet
from keiryo.analysis.frame.profiles import Profile
from keiryo.analysis.frame.structure import Structure, build_structure
from keiryo.analysis.frame.surfaces import area_load, normal_of
from keiryo.analysis.frame.sway import Sway

__all__ = [
    "CASE",
    "FIXED_BASE",
    "FLAT",
    "FORCES",
    "FRAME",
    "KINK",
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
    "Lengths",
    "LoadSet",
    "Member3D",
    "NodalSupport",
    "Profile",
    "ShearPanel",
    "Structure",
    "Sway",
    "analyse",
    "analyse_frame",
    "area_load",
    "build_structure",
    "cases_of",
    "chains",
    "diagrams",
    "ends_at",
    "factors_of",
    "find_lengths",
    "first_loads",
    "held_nodes",
    "indexed",
    "kinds_of",
    "look_up",
    "normal_of",
    "of_the_order",
    "upright",
]
