"""A signature curve with the mode at every point, ready to show."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from math import isfinite
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from keiryo.buckling.analysis import BucklingAnalysis, Mode, analyse
from keiryo.buckling.arguments import checked_lengths
from keiryo.buckling.arrays import Floats, Integers
from keiryo.buckling.loads import Load
from keiryo.buckling.model import Spring
from keiryo.buckling.strips import X, Y
from keiryo.sections.section import Section


@dataclass(frozen=True, eq=False)
class Study:
    analysis: BucklingAnalysis
    lengths: Floats | None = None
    """The half-wavelengths; by default, those that span every mode."""

    @cached_property
    def modes(self) -> list[Mode]:
        """One for each half-wavelength at which the section buckles at all."""
        lengths = self.analysis.curve.lengths if self.lengths is None else self.lengths
        return [mode for mode in self.analysis.modes_at(lengths) if isfinite(mode.stress)]

    @property
    def nodes(self) -> Floats:
        return self.analysis.model.mesh.nodes

    @property
    def strips(self) -> Integers:
        """The two nodes of each piece of wall. Rows of screws are left out."""
        mesh = self.analysis.model.mesh
        return np.asarray(mesh.ends[mesh.t == mesh.t_bending])

    def to_dict(self, *, shapes: bool = False) -> dict[str, Any]:
        """What ``keiryo buckle --json`` prints. With `shapes`, the movement of every node too."""
        analysis, modes = self.analysis, self.modes
        entries = {
            "section": analysis.section.name,
            "load": analysis.load.name,
            "E": analysis.model.E,
            "nu": analysis.model.nu,
            "lengths": [mode.length for mode in modes],
            "stresses": [mode.stress for mode in modes],
            "kinds": [mode.kind.value for mode in modes],
            "shares": [mode.shares.round(3).tolist() for mode in modes],
            "local": self.entry(analysis.local, shapes=shapes),
            "distortional": self.entry(analysis.distortional, shapes=shapes),
        }
        if not shapes:
            return entries
        return entries | {
            "nodes": self.nodes.round(4).tolist(),
            "strips": self.strips.tolist(),
            "shapes": [shape.round(3).tolist() for shape in _aligned(list(map(movement, modes)))],
        }

    def entry(self, mode: Mode | None, *, shapes: bool = False) -> dict[str, Any] | None:
        if mode is None:
            return None
        entry = {
            "length": mode.length,
            "stress": mode.stress,
            "kind": mode.kind.value,
            "minimum": mode.minimum,
        }
        return entry | {"shape": movement(mode).round(3).tolist()} if shapes else entry


def study(
    section: Section,
    load: str | Load,
    E: float,
    nu: float,
    springs: Sequence[Spring] = (),
    lengths: ArrayLike | None = None,
) -> Study:
    """`load` is P, Mx, My, -Mx or -My, or a combination."""
    load = load if isinstance(load, Load) else Load.named(load)
    analysis = analyse(section, load, E, nu, springs=springs)
    if lengths is None:
        return Study(analysis)
    return Study(analysis, checked_lengths("lengths", lengths, analysis.model.mesh.size))


def movement(mode: Mode) -> Floats:
    """Of each node along x and y. The greatest is 1, and mostly points to +x or +y."""
    moves = mode.shape[:, [X, Y]]
    sizes = np.hypot(*moves.T)
    greatest = moves[sizes.argmax()]
    return np.asarray(moves * np.sign(greatest[abs(greatest).argmax()]) / (sizes.max() or 1.0))


def _aligned(shapes: list[Floats]) -> list[Floats]:
    """A mode has no sign of its own, so each takes that of the one before."""
    for index in range(1, len(shapes)):
        if np.vdot(shapes[index - 1], shapes[index]) < 0:
            shapes[index] = -shapes[index]
    return shapes
