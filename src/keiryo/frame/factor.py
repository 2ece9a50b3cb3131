"""Factorises a stiffness matrix once, and finds the movement that makes one singular."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from keiryo.frame.assembly import Assembly
from keiryo.frame.model import Floats

SOFTEST = 1e-13
"""A mode this much softer than its nodes' own stiffness is held by round-off alone."""


class SingularError(Exception):
    def __init__(self, mode: Floats) -> None:
        self.mode = mode


@dataclass(frozen=True, eq=False)
class Factor:
    """Of K scaled by `root` on both sides."""

    root: Floats
    scaled: Callable[[Floats], Floats]

    def solve(self, loads: Floats) -> Floats:
        """For one column of loads each."""
        if not loads.size:
            return np.zeros(loads.shape)
        return self.root[:, None] * self.scaled(self.root[:, None] * loads)


def factorise(assembly: Assembly) -> Factor:
    """Raises SingularError if K has a mode that is soft against the assembly's scale."""
    scale = assembly.scale
    try:
        factor = shifted_factor(assembly, scale, 0.0)
        # Any start will do that no mode is square to, and this needs no random numbers.
        start = np.cos(np.arange(len(scale)) ** 2.0)
        if not len(scale) or _softest(factor, start, 1)[0] > SOFTEST:
            return factor
    except np.linalg.LinAlgError:
        pass
    factor = shifted_factor(assembly, scale, 10 * SOFTEST)
    start = np.random.default_rng(0).standard_normal(len(scale))
    raise SingularError(factor.root * _softest(factor, start, 4)[1])


def shifted_factor(assembly: Assembly, scale: Floats, shift: float) -> Factor:
    """Of K + shift × diag(scale)."""
    K, root = assembly.K, scale**-0.5
    if assembly.is_dense or not len(root):
        scaled = root[:, None] * K * root + shift * np.eye(len(root)) if len(root) else np.eye(0)
        inverse = np.linalg.inv(np.linalg.cholesky(scaled))
        return Factor(root, lambda loads: inverse.T @ (inverse @ loads))
    from keiryo.frame.fronts import cholesky

    return Factor(root, cholesky(K, root, shift, assembly))


def _softest(factor: Factor, start: Floats, steps: int) -> tuple[float, Floats]:
    """Inverse iteration: an upper bound on the least scaled stiffness, and its mode."""
    mode = start[:, None]
    for _ in range(steps):
        load = mode / np.linalg.norm(mode)
        mode = factor.scaled(load)
    return float(np.vdot(load, mode) / np.vdot(mode, mode)), mode[:, 0]
