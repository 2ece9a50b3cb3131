"""The pushes as capacity curves for 限界耐力計算."""

import numpy as np

from keiryo.design.limit_strength.curve import CapacityCurve
from keiryo.design.pushover.model import PushoverModel
from keiryo.design.pushover.pushes import Ending, Push, Pusher, yieldings
from keiryo.design.pushover.strengths import Event
from keiryo.frame.plastic import between
from keiryo.project.context import Context
from keiryo.rules.notification_1792.ranks import Rank


def capacity_curves(
    context: Context, model: PushoverModel, drift_limit: float
) -> list[CapacityCurve]:
    """For each sense. A mechanism is followed on, until the drift limit or a brittle failure."""
    pushes = Pusher(context, model).push_all(drift_limit)
    return [curve_of(push, push.ending(drift_limit, at_mechanism=False)) for push in pushes]


def curve_of(push: Push, ending: Ending) -> CapacityCurve:
    """From where the load starts to rise: braces that gravity has slackened first take up."""
    factors, end = push.path.load_factors, ending.position
    start = int(np.flatnonzero(factors <= 1e-6 * push.path.load_factor(end))[-1])
    positions = [*range(start, int(np.ceil(end))), end]
    displacements, shears = (
        np.array([between(values, position) for position in positions]) - values[start]
        for values in (push.displacements, push.shears)
    )
    angles = np.array([push.drift_angles(position) for position in positions])
    angles[0] = 0
    doubts = push.unknown_strengths(end), _slender_hinges(push, end)
    return CapacityCurve(push.direction, displacements, shears, angles, ending.reason, *doubts)


def _slender_hinges(push: Push, end: float) -> list[str]:
    pusher = push.pusher
    structure = pusher.analysis.structure
    hinges = (each for each in yieldings(push) if each.event is Event.HINGE and each.point <= end)
    members = dict.fromkeys(structure.member_of[hinge.owner] for hinge in hinges)
    return [
        structure.framework.members[i].id for i in members if pusher.strengths[i].rank is not Rank.A
    ]
