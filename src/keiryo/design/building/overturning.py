"""The overturning that walls put on a frame under them, in a push.

It is part of the pattern of loads, so it must cover the shear that each wall ends with.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

import numpy as np

from keiryo.analysis.building import DESIGN, EARTHQUAKES, LoadPath
from keiryo.analysis.frame import Analysis, factors_of
from keiryo.calc.check import Check, unchecked
from keiryo.calc.text import Text, join
from keiryo.design.pushover.model import PushoverModel
from keiryo.frame.model import Floats
from keiryo.model import Panel
from keiryo.rules import mixed
from keiryo.rules.routes import BUILDING

_Found = TypeVar("_Found")
_CLOSE = 0.05
"""Of a wall's shear, or of its allowable shear if that is more."""
_MOST_ROUNDS = 4

_NOT_COVERED = Text(
    "終局時の {walls} のせん断力が、骨組に加えた転倒荷重を上回ります。壁の下の骨組の耐力を確認でき"
    "ません。",
    "At the end of the push, the shear of {walls} exceeds the overturning that was put on the "
    "frame, so the frame under them is not shown to hold.",
)


def pushed_shears(path: LoadPath, states: Analysis) -> Floats:
    """(states, walls): what the push adds to each wall's shear under gravity."""
    gravity = factors_of(states.cases, [path.actions.gravity])[0]
    standing = [path.lateral.shears[wall][DESIGN] @ gravity for wall in path.model.shear_walls]
    return np.asarray(states.response.wall_shears - standing)


def covering(
    path: LoadPath,
    model: PushoverModel,
    push: Callable[[PushoverModel], tuple[_Found, Sequence[Analysis]]],
) -> tuple[_Found, PushoverModel, list[Check]]:
    """What `push` finds with the states at which it ends, once the pattern covers those.

    With it come the model that has this pattern, and a check if none was found.
    """
    walls = path.model.shear_walls
    pattern, short = np.array([path.wall_shears[wall] for wall in walls]), []
    for _ in range(_MOST_ROUNDS):
        found, states = push(model)
        lacking = [each for state in states for each in _lacking(path, pattern, state)]
        if not lacking:
            return found, model, []
        for row, case, shear in sorted(lacking, key=lambda each: abs(each[2])):
            pattern[row, case] = shear
        short = [walls[row].id for row, _, _ in lacking]
        model = replace(model, analysis=path.lateral.overturned(_moments(path, pattern)))
    why = _NOT_COVERED.format(walls=join(dict.fromkeys(short)))
    return found, model, [unchecked(BUILDING, mixed.PUSHED_OVERTURNING, why)]


def _lacking(path: LoadPath, pattern: Floats, state: Analysis) -> Iterator[tuple[int, int, float]]:
    """Each wall above a frame whose shear the pattern does not cover, the case, and what would."""
    model, factors = path.model, state.response.factors[0]
    if not model.is_mixed:
        return
    case = max(map(path.actions.cases.index, EARTHQUAKES[:2]), key=lambda own: abs(factors[own]))
    lowest, shears = model.frame[0].level.index, pushed_shears(path, state)[0].tolist()
    for row, (wall, shear) in enumerate(zip(model.shear_walls, shears, strict=True)):
        covered = max(factors[case] * pattern[row, case] * np.sign(shear), 0)
        allowable = (wall.type.allowable_shear or 0) * wall.segment.length
        is_short = abs(shear) > covered + _CLOSE * max(covered, allowable)
        if is_short and factors[case] and wall.level.index > lowest:
            yield row, case, shear / factors[case]


def _moments(path: LoadPath, pattern: Floats) -> dict[Panel, Floats]:
    """Those of the elastic analysis, but where the pattern has another shear."""
    shears, moments = dict(zip(path.model.shear_walls, pattern, strict=True)), {}
    like = path.actions.cases.index(EARTHQUAKES[0])
    for storey in (storey for storey in path.lateral.storeys if storey.walls):
        raised = storey.pushed_moments(np.array([shears[wall] for wall in storey.walls]), like)
        for wall, own in zip(storey.walls, raised, strict=True):
            is_same = shears[wall] == path.wall_shears[wall]
            moments[wall] = np.where(is_same, path.lateral.moments[wall], own)
    return moments
