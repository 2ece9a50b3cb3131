"""Derives the loads of a site on sheets. Lengths are mm and area loads N/m²."""

from keiryo.analysis.loads.cladding import CladdingWind, Peak
from keiryo.analysis.loads.earthquake import StoreyShears
from keiryo.analysis.loads.snow import Snow
from keiryo.analysis.loads.weights import GIVEN, Dead, Live, dead_load, live_load
from keiryo.analysis.loads.wind import FacePressures, FrameWind, WindFace

__all__ = [
    "GIVEN",
    "CladdingWind",
    "Dead",
    "FacePressures",
    "FrameWind",
    "Live",
    "Peak",
    "Snow",
    "StoreyShears",
    "WindFace",
    "dead_load",
    "live_load",
]
