"""Which tension-only elements let go.

Each has a gap g ≥ 0 and a tension t = t0 + Z g ≥ 0, and one of the two is zero. Z is what the
structure's one factorisation gives for unit gaps, scaled so that its eigenvalues lie in [0, 1].
"""

import numpy as np

from keiryo.frame.model import Flags, Floats

_RESIDUAL_STIFFNESS = 1e-9
"""What a slack element keeps, so that a bay whose braces have both let go stays where it is."""
_PATIENCE = 5


def open_gaps(Z: Floats, t0: Floats, guess: Flags) -> tuple[Floats, bool]:
    """The gaps, by block principal pivoting, and whether anything holds them from growing.

    There is one answer, so the `guess` of which are slack only shortens the way to it.
    """
    tolerance = 1e-11 * np.abs(t0).max()
    slack = guess.copy()
    fewest, tries = len(Z) + 1, 0
    for _ in range(100 * (len(Z) + _PATIENCE)):
        among = Z[slack][:, slack] + _RESIDUAL_STIFFNESS * np.eye(slack.sum())
        gaps = np.zeros(len(Z))
        gaps[slack] = np.linalg.solve(among, -t0[slack])
        wrong = np.flatnonzero(np.where(slack, gaps, t0 + Z @ gaps) < -tolerance)
        if not len(wrong):
            break
        fewest, tries = (len(wrong), 0) if len(wrong) < fewest else (fewest, tries + 1)
        # Changing all at once can go round in circles; changing the last alone cannot.
        slack[wrong if tries < _PATIENCE else wrong[-1]] ^= True
    else:
        return gaps, False
    if not slack.any():
        return gaps, True
    # What the residual stiffness held back: next to nothing, unless it is all that holds.
    more = np.linalg.solve(among, _RESIDUAL_STIFFNESS * gaps[slack])
    is_resting = np.linalg.norm(more) <= 0.01 * np.linalg.norm(gaps)
    # Round-off may move a bay within the play of its slack braces, which is no mechanism.
    is_play = gaps.max() <= 10 * np.abs(t0).max()
    held = bool(is_resting or is_play)
    if is_resting and (gaps[slack] + more).min() > 0:
        gaps[slack] += more
    return gaps, held
