"""How a model could move if every joint were a pin.

A point that stays put even then is held by triangles, panels and floors, and so braces the
members that meet there.
"""

from dataclasses import replace

import numpy as np

from keiryo.frame.assembly import assemble
from keiryo.frame.factor import shifted_factor
from keiryo.frame.model import Elements, Flags, Floats, Indices, Model

_STILL = 1e-3
"""A movement below this is none: those of a free point are of the order of one."""
_ASKEW = 0.01
"""The share of a movement that shows across it, where nodes are a few millimetres off line."""
_SOFT = 1e-7
_SAMPLES = 4


def free_movements(model: Model, held: Flags, pairs: Indices) -> Floats:
    """(nodes, samples, 3): random mixtures of the linkage's mechanisms.

    `held` is (nodes, 3), and a bar joins each of the `pairs` of nodes. Any linear relation that
    all the samples keep, every mechanism keeps.
    """
    fixed = np.hstack([held, np.ones_like(held)])
    for floor in model.floors:
        fixed[floor.nodes, 5] = False
    bars = _bars(model.xyz, pairs)
    panels = replace(model.panels, stiffness=np.ones(len(model.panels)))
    assembly = assemble(
        replace(model, elements=bars, panels=panels, fixed=fixed, springs=np.zeros(fixed.shape))
    )
    # Each step of inverse iteration keeps a mechanism and all but removes everything else.
    masses = assembly.gathered(np.ones(fixed.size))
    factor = shifted_factor(assembly, masses, _SOFT)
    noise = np.random.default_rng(0).standard_normal((len(masses), _SAMPLES))
    unknowns = noise / np.sqrt(masses)[:, None]
    for _ in range(3):
        unknowns = factor.solve(_SOFT * masses[:, None] * unknowns)
    movements: Floats = (assembly.T @ unknowns).reshape(-1, 6, _SAMPLES)[:, :3].transpose(0, 2, 1)
    return movements


def is_still(movements: Floats, way: Floats) -> bool:
    """Whether the samples of one point leave it where it is along `way`."""
    along = movements @ way
    return bool(along @ along < _STILL**2 + _ASKEW**2 * np.vdot(movements, movements))


def _bars(xyz: Floats, nodes: Indices) -> Elements:
    """Pin-ended, and all of unit stiffness."""
    count = len(nodes)
    return Elements(
        nodes=nodes,
        angles=np.zeros(count),
        EA=np.linalg.norm(xyz[nodes[:, 1]] - xyz[nodes[:, 0]], axis=1),
        GJ=np.ones(count),
        EI=np.tile([1.0, 1.0, 0.0], (count, 1)),
        released=np.ones((count, 6), bool),
        compliance=np.zeros((count, 6)),
        tension_only=np.zeros(count, bool),
    )
