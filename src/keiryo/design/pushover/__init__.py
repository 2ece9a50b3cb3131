"""The pushover of a building, and the ultimate strength of its storeys."""

from keiryo.design.pushover.check import PushoverOutcome, Ultimate, check_pushover
from keiryo.design.pushover.curves import capacity_curves
from keiryo.design.pushover.model import PushoverModel, PushStorey
from keiryo.design.pushover.pushes import Yielding
from keiryo.design.pushover.strengths import Behaviour, Event, PlasticStrength

__all__ = [
    "Behaviour",
    "Event",
    "PlasticStrength",
    "PushStorey",
    "PushoverModel",
    "PushoverOutcome",
    "Ultimate",
    "Yielding",
    "capacity_curves",
    "check_pushover",
]
