"""The pushover of a building, and the ultimate strength of its storeys."""

from keiryo.design.pushover.check import PushoverOutcome, Ultimate
from keiryo.design.pushover.pushes import Yielding
from keiryo.design.pushover.strengths import Behaviour, Event, PlasticStrength

__all__ = [
    "Behaviour",
    "Event",
    "PlasticStrength",
    "PushoverOutcome",
    "Ultimate",
    "Yielding",
]
