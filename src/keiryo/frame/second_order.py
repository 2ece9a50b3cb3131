"""P-Δ, by iteration on the frame's one factorisation.

A thrust P on a chord that has turned by ψ pushes its ends apart sideways with Pψ. Each round adds
1/αcr of the sway that the round before added, which gives αcr too.
"""

from dataclasses import dataclass, replace

import numpy as np

from keiryo.frame.model import AXIAL, Floats
from keiryo.frame.rows import Matrix
from keiryo.frame.solver import Response, Solution

NEGLIGIBLE = 0.02
"""A state whose sway grows by less stays as it is."""
RUNS_AWAY = 1.1
"""A state whose buckling factor is less is as good as buckled."""
_SETTLED = 1e-4
_NO_SWAY, _FALLEN = 1e-5, 0.1
"""rad"""
_MOST_ROUNDS = 120


@dataclass(frozen=True, eq=False)
class Chords:
    """The columns, each from one hold to the next in one plane."""

    angles: Matrix
    """Turns the nodes' displacements into each chord's ψ."""
    lengths: Matrix
    """(chords, elements): the length of each of its elements."""

    def softness(self, response: Response) -> Floats:
        """(chords, states): thrust times length."""
        softness: Floats = self.lengths @ response.basic[:, :, AXIAL].T
        return softness

    def turns(self, response: Response) -> Floats:
        turns: Floats = self.angles @ response.displacements.reshape(len(response), -1).T
        return turns


def with_p_delta(solution: Solution, first: Response, chords: Chords, softness: Floats) -> Response:
    """A state that runs away keeps its first-order forces, with the factor that shows why."""

    def pushed(turns: Floats, last: Response) -> Response:
        return solution.respond(first.factors, chords.angles.T @ (softness * turns), last)

    response, turns = first, chords.turns(first)
    step = turns
    acts = np.abs(turns).max(axis=0, initial=0) > _NO_SWAY
    rates = np.zeros(len(first))
    settled = ~acts
    for done in range(_MOST_ROUNDS):
        if settled.all():
            break
        response = pushed(turns * acts, response)
        before, step = step, (chords.turns(response) - turns) * acts
        # A column that hardly sways beside the others has no sway moment to speak of.
        sizes = np.maximum(np.abs(turns), 0.1 * np.abs(turns).max(axis=0) + _NO_SWAY)
        growth = (np.abs(step) / sizes).max(axis=0)
        turns = turns + step
        rate = np.sum(step * before, axis=0) / np.maximum(np.sum(before**2, axis=0), 1e-300)
        rates = np.where(settled, rates, rate)
        if done == 0:
            slight = growth < NEGLIGIBLE / (1 + NEGLIGIBLE)
            rates[slight], acts = 0.0, acts & ~slight
        # The first rounds may only take up the play of slack braces.
        has_fallen = np.abs(turns).max(axis=0) > _FALLEN
        runs_away = acts & ~settled & ((rates > 1 / RUNS_AWAY) & ((done >= 4) | has_fallen))
        acts &= ~runs_away
        settled |= ~acts | (growth < _SETTLED)
    if acts.any():
        response = pushed(turns * acts, response)
    rates[~settled] = np.maximum(np.abs(rates[~settled]), 1 / RUNS_AWAY)
    critical = np.divide(1, rates, out=np.full(len(rates), np.inf), where=rates > 0)
    return replace(response if acts.any() else first, critical=critical)
