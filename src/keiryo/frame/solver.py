"""Linear analysis: one factorisation, then any combination of the load cases."""

from dataclasses import dataclass, fields
from functools import cached_property
from weakref import WeakValueDictionary

import numpy as np

from keiryo.frame.assembly import assemble
from keiryo.frame.factor import SingularError, factorise
from keiryo.frame.loads import Loads
from keiryo.frame.model import (
    AXIAL,
    MX_FROM,
    Flags,
    Floats,
    ImbalanceError,
    Indices,
    MechanismError,
    Model,
)
from keiryo.frame.slack import open_gaps

BALANCE = 1e-5
"""The share of the greatest load that a node may be left out of balance by."""
_ROUND_OFF = 1e-9


@dataclass(frozen=True, eq=False, kw_only=True)
class Response:
    """Of several states, which are the first axis of every array."""

    factors: Floats
    """(states, cases)"""
    displacements: Floats
    """(states, nodes, 6)"""
    reactions: Floats
    """(states, nodes, 6): what supports and springs put on the frame."""
    basic: Floats
    """(states, elements, 6)"""
    wall_shears: Floats
    """(states, panels): positive when the top moves from the first corner towards the second."""
    floor_displacements: Floats
    """(states, floors, 3): along X and Y and about Z, at each floor's centre."""
    slack: Flags
    """(states, elements)"""
    imbalance: Floats
    """(states,): the greatest force left over at a node, as a share of the greatest load."""
    critical: Floats
    """(states,): the buckling factor by which P-Δ has raised the sway; infinite without P-Δ."""

    def __len__(self) -> int:
        return len(self.factors)

    def only(self, states: list[int]) -> "Response":
        return Response(**{f.name: getattr(self, f.name)[states] for f in fields(self)})


class Solver:
    """Raises MechanismError unless the model stands with every tension-only element at work."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.assembly = assemble(model)
        try:
            self.factor = factorise(self.assembly)
        except SingularError as error:
            raise MechanismError(*self.freest(error.mode)) from None
        self.braces: Indices = np.flatnonzero(model.elements.tension_only)
        is_turn = self.assembly.gathered(np.tile([0.0, 0, 0, 1, 1, 1], len(model.xyz))) > 0
        self.weights: Floats = np.where(is_turn, 1 / model.size, 1.0)
        """For each unknown: what makes a moment comparable with a force."""

    def freest(self, unknowns: Floats) -> tuple[int, int]:
        """The node and direction that move most; a rotation only if nothing translates."""
        moved = np.abs(self.assembly.T @ unknowns).reshape(-1, 6)
        moved[:, 3:] *= 1e-6 * self.model.size
        return divmod(int(np.argmax(moved > 0.999 * moved.max())), 6)

    @cached_property
    def gap_influence(self) -> tuple[Floats, Floats, Floats]:
        """√k of each brace, the unknowns for a unit scaled gap in each, and the matrix Z."""
        rows = 6 * self.braces + AXIAL
        root = np.sqrt(self.assembly.k.diagonal()[rows])
        stretches = self.assembly.BT[rows]
        unknowns = self.factor.solve(stretches.T @ np.diag(root))
        return root, unknowns, np.eye(len(rows)) - root[:, None] * (stretches @ unknowns)


_IN_USE: WeakValueDictionary[bytes, Solver] = WeakValueDictionary()


def solver_for(model: Model) -> Solver:
    """One that is still in use, if the same frame is being calculated again under other loads."""
    key = model.fingerprint()
    solver = _IN_USE[key] = _IN_USE.get(key) or Solver(model)
    return solver


class Solution:
    """The load cases on a solver's model. Inside, each case or state is a column."""

    def __init__(self, solver: Solver, loads: Loads) -> None:
        self.solver, self.loads, self.model = solver, loads, solver.model
        assembly, model = solver.assembly, solver.model
        L = model.lengths[:, None]
        I1, I2, I3, I4 = loads.integrals((1, 2, 3, 4), np.arange(len(L)), model.lengths)
        self.shares: Floats = np.stack([I2 / L, I1 - I2 / L], axis=2)
        """(spanning cases, elements, 2, 3): what a simple beam hands to each end."""
        self.applied = self._on_nodes().reshape(len(loads), model.fixed.size).T.copy()
        """The nodal loads with those shares."""

        # The end rotations of that simple beam, from its moments about x and y.
        areas = np.stack([I4 / L - L * I2 / 6, I3 - I4 / L - L * I2 / 3], axis=3)[:, :, 1::-1]
        free = np.zeros((len(loads.spanning), len(L), 6))
        free[:, :, MX_FROM:] = (model.elements.curvatures @ areas).reshape(*free.shape[:2], 4)
        deformations = np.zeros((assembly.B.shape[0], len(free)))
        deformations[: 6 * len(L)] = free.reshape(len(free), 6 * len(L)).T
        self._clamped: Floats = -(assembly.k @ deformations)

        self.forcing: Floats = assembly.T.T @ self.applied
        moves = assembly.floor_unknowns >= 0
        self.forcing[assembly.floor_unknowns[moves]] += loads.floors[:, moves].T
        net = self.forcing.copy()
        net[:, loads.spanning] -= assembly.BT.T @ self._clamped
        self.unknowns = solver.factor.solve(net)
        self._sizes = np.abs(np.multiply(net.T, solver.weights, order="C")).max(axis=1, initial=0)
        """The greatest load of each case."""
        np.maximum.at(self._sizes, loads.spanning, np.abs(self.shares).max((1, 2, 3), initial=0))

    def respond(
        self, factors: Floats, pushes: Floats | None = None, near: Response | None = None
    ) -> Response:
        """To each row of factors, with the tension-only elements that it compresses let go.

        `pushes` are further loads on the nodes, a column for each state. The search for the
        slack elements starts from those of a response that is `near` this one.
        """
        braces = self.solver.braces
        unknowns = self.unknowns @ factors.T
        if pushes is not None:
            unknowns += self.solver.factor.solve(self.solver.assembly.T.T @ pushes)
        forces = self._forces(factors, unknowns)
        if not len(braces):
            return self.response(factors, unknowns, forces, pushes)
        rows = 6 * braces + AXIAL
        # A brace that round-off alone compresses must not let go, for it may be all that holds.
        noise = _ROUND_OFF * np.abs(forces[AXIAL : 6 * len(self.model.elements) : 6]).max(axis=0)
        compression = np.where(np.abs(forces[rows]) > noise, forces[rows], 0.0)
        gaps = self._gaps(compression, near.slack[:, braces].T if near else compression > 0)
        unknowns = unknowns + self.solver.gap_influence[1] @ gaps
        forces = self._forces(factors, unknowns)
        forces[rows] = np.where(gaps > 0, 0.0, np.minimum(forces[rows], 0.0))
        response = self.response(factors, unknowns, forces, pushes)
        response.slack[:, braces] = gaps.T > 0
        return response

    def linear(self, factors: Floats) -> Response:
        """As if the tension-only elements took compression too."""
        unknowns = self.unknowns @ factors.T
        return self.response(factors, unknowns, self._forces(factors, unknowns))

    def response(
        self, factors: Floats, unknowns: Floats, forces: Floats, pushes: Floats | None = None
    ) -> Response:
        """From the unknowns and the basic forces, once they are shown to be in equilibrium."""
        assembly, model = self.solver.assembly, self.model
        states, rows = len(factors), 6 * len(model.elements)
        held = assembly.B.T @ forces - self.applied @ factors.T
        sizes = np.abs(factors) @ self._sizes
        if pushes is not None:
            held -= pushes
            sizes += np.abs(pushes).max(axis=0)
        imbalance = self._imbalance(factors, forces, held, sizes)
        displacements = (assembly.T @ unknowns).T.reshape(states, len(model.xyz), 6)
        held = held.T.reshape(displacements.shape)
        padded = np.vstack([unknowns, np.zeros(states)])
        return Response(
            factors=factors,
            displacements=displacements,
            reactions=np.where(model.fixed, held, 0.0) - model.springs * displacements,
            basic=forces[:rows].T.reshape(states, rows // 6, 6),
            wall_shears=forces[assembly.panels].T,
            floor_displacements=padded[assembly.floor_unknowns].transpose(2, 0, 1),
            slack=np.zeros((states, rows // 6), bool),
            imbalance=imbalance,
            critical=np.full(states, np.inf),
        )

    def clamped(self, factors: Floats) -> Floats:
        """The basic forces while no node moves, a column for each row of factors."""
        return self._clamped @ factors[:, self.loads.spanning].T

    def along_spans(self, response: Response, values: Floats) -> Floats:
        """Turn values for each spanning case into those for each state."""
        return np.tensordot(response.factors[:, self.loads.spanning], values, 1)

    def _forces(self, factors: Floats, unknowns: Floats) -> Floats:
        assembly = self.solver.assembly
        forces: Floats = assembly.k @ (assembly.BT @ unknowns)
        if len(self.shares):
            forces += self.clamped(factors)
        return forces

    def _on_nodes(self) -> Floats:
        model, nodal = self.model, self.loads.nodal.copy()
        places = (6 * model.elements.nodes[:, :, None] + np.arange(3)).ravel()
        for case, shares in zip(self.loads.spanning, self.shares @ model.axes, strict=True):
            nodal[case] += np.bincount(places, shares.ravel(), model.fixed.size).reshape(-1, 6)
        return nodal

    def _gaps(self, compression: Floats, guess: Flags) -> Floats:
        root, influence, Z = self.solver.gap_influence
        gaps = np.zeros_like(compression)
        for state in range(len(compression.T)):
            gaps[:, state], held = open_gaps(Z, -compression[:, state] / root, guess[:, state])
            if not held:
                wide = gaps[:, state] > 1e-3 * gaps[:, state].max()
                node, direction = self.solver.freest(influence @ gaps[:, state])
                raise MechanismError(node, direction, state, tuple(self.solver.braces[wide]))
        return gaps

    def _imbalance(self, factors: Floats, forces: Floats, held: Floats, sizes: Floats) -> Floats:
        """`held` is what the nodes would need to balance; `sizes` the states' greatest loads."""
        assembly, weights = self.solver.assembly, self.solver.weights
        scale = np.maximum(sizes, 1e-300)

        def greatest(excess: Floats) -> tuple[Floats, tuple[int, int, int] | None]:
            shares = np.abs(np.multiply(excess.T, weights, order="C"))
            worst: Floats = shares.max(axis=1, initial=0) / scale
            for state in np.flatnonzero(~(worst <= BALANCE))[:1].tolist():
                return worst, (*self.solver.freest(np.nan_to_num(shares[state])), state)
            return worst, None

        for state, freedom in np.argwhere(held[assembly.loose].T)[:1].tolist():
            raise MechanismError(*divmod(int(assembly.loose[freedom]), 6), state)
        stays = forces[assembly.stays]
        if stays.any() and (turned := greatest(assembly.BT[assembly.stays].T @ stays)[1]):
            raise MechanismError(*turned)
        left = assembly.T.T @ held
        moves = assembly.floor_unknowns >= 0
        left[assembly.floor_unknowns[moves]] -= (factors @ self.loads.floors[:, moves]).T
        worst, unbalanced = greatest(left)
        if unbalanced:
            node, _, state = unbalanced
            raise ImbalanceError(node, state, float(worst[state]))
        return worst
