"""Weight that stands on pin-ended props outside a frame, and leans on it as it sways."""

from dataclasses import dataclass

import numpy as np

from keiryo.frame.model import Floats, Indices, Model
from keiryo.frame.rows import Matrix, compressed
from keiryo.frame.second_order import Chords
from keiryo.frame.solver import Response, Solver


@dataclass(frozen=True, eq=False)
class Leaning:
    """The props are upright, and are no members: their thrusts come from elsewhere."""

    nodes: Indices
    """(props, 2): the foot and the head of each."""
    thrusts: Floats
    """(props, cases)"""

    def beside(self, chords: Chords, model: Model) -> Chords:
        """Those chords, then the props along X and along Y."""
        from scipy import sparse

        angles = sparse.vstack([chords.angles, *(self._angles(model, axis) for axis in (0, 1))])
        by_case = np.tile(self.thrusts * self._heights(model)[:, None], (2, 1))
        return _WithProps(sparse.csr_array(angles), chords.lengths, by_case)

    def softening(self, solver: Solver, factors: Floats, axis: int) -> Matrix:
        """The geometric stiffness that they take away along an axis, by the solver's unknowns."""
        from scipy import sparse

        turns = self._angles(solver.model, axis) @ solver.assembly.sparse.T
        softness = np.maximum(self.thrusts @ factors, 0) * self._heights(solver.model)
        return sparse.csr_array(turns.T @ sparse.diags_array(softness) @ turns)

    def _heights(self, model: Model) -> Floats:
        return np.asarray(np.diff(model.xyz[self.nodes, 2])[:, 0])

    def _angles(self, model: Model, axis: int) -> Matrix:
        rows = np.outer(1 / self._heights(model), (-1, 1)), 6 * self.nodes + axis
        return compressed([rows], model.fixed.size)


@dataclass(frozen=True, eq=False)
class _WithProps(Chords):
    by_case: Floats
    """(props in both planes, cases): thrust times height."""

    def softness(self, response: Response) -> Floats:
        return np.vstack([super().softness(response), self.by_case @ response.factors.T])
