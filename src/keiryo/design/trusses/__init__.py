"""Roof trusses: plane frames of light-gauge steel on two supports."""

from keiryo.analysis.trusses import ChordLoad, PointLoad
from keiryo.design.trusses.check import CheckedTruss, TrussesOutcome, check_truss_demands
from keiryo.design.trusses.demand import PART_LABELS, MarkedDesign, TrussDemand, TrussPlace
from keiryo.design.trusses.joints import plate_thickness
from keiryo.design.trusses.loading import SiteLoads
from keiryo.design.trusses.tables import BarPeaks, Stretch, stretches
from keiryo.design.trusses.trail import axial_trail
from keiryo.model.trusses import TrussPart, TrussShape

__all__ = [
    "PART_LABELS",
    "BarPeaks",
    "CheckedTruss",
    "ChordLoad",
    "MarkedDesign",
    "PointLoad",
    "SiteLoads",
    "Stretch",
    "TrussDemand",
    "TrussPart",
    "TrussPlace",
    "TrussShape",
    "TrussesOutcome",
    "axial_trail",
    "check_truss_demands",
    "plate_thickness",
    "stretches",
]
