"""The stiffness of a model, as K = Bᵀ k B.

B turns the nodes' displacements into deformations and k turns those into basic forces. Their
rows are six for each element, then one for each panel, spring and stay.

A stay holds a rotation that nothing resists and that moves nothing: that of a node where every
element is pinned, or of a column on a pinned base under pinned beams. It changes no result, unless
a load turns it, and then the solver refuses the model.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from keiryo.frame.loads import expand
from keiryo.frame.model import (
    AXIAL,
    MX_FROM,
    MX_TO,
    MY_FROM,
    MY_TO,
    TORQUE,
    Flags,
    Floats,
    Indices,
    Model,
)
from keiryo.frame.rows import Matrix, Rows, compressed, stacked

_FREE = 1e-12

_TOUCHED = np.array([(0, 1, 2), (1, 2, 3), (0, 1, 2), (0, 2, 3), (0, 1, 2), (0, 2, 3)])
"""Each basic force needs at most three of: the first node's displacement and rotation, and the
second's."""
_BEAM = np.array([[2.0, 1.0], [1.0, 2.0]]) / 6
_DENSE_WORK, _DENSE_ENTRIES = 1e8, 2e6
"""The multiplications and the entries of B up to which the matrices are plain arrays."""


@dataclass(frozen=True, eq=False)
class Assembly:
    model: Model
    B: Matrix
    k: Matrix
    T: Matrix
    """Turns the unknowns into the nodes' displacements."""
    ties: Rows
    """The rows of T."""
    floor_unknowns: Indices
    """(floors, 3): the unknown for each movement of a floor, or −1 if it has none."""
    loose: Indices
    """The rotations of nodes that only panels meet. They are no unknowns, and take no load."""
    panels: slice
    springs: slice
    stays: slice

    @property
    def is_dense(self) -> bool:
        return isinstance(self.B, np.ndarray)

    @cached_property
    def sparse(self) -> "Assembly":
        """With compressed matrices, whatever its size."""
        from scipy.sparse import csr_array

        return replace(self, B=csr_array(self.B), k=csr_array(self.k), T=csr_array(self.T))

    @cached_property
    def BT(self) -> Matrix:
        return self.B @ self.T

    @property
    def K(self) -> Matrix:
        """Made anew each time: once it is factorised, only a buckling analysis needs it."""
        spread = self.BT.T if self.is_dense else self.BT.T.tocsr()
        return spread @ (self.k @ self.BT)

    @cached_property
    def scale(self) -> Floats:
        """For each unknown, the stiffness of its node in all three directions together.

        Against this, a direction that only round-off resists is seen to be free.
        """
        diagonal = (self.B**2).T @ self.k.diagonal()
        scale = self.gathered(np.repeat(diagonal.reshape(-1, 3).sum(axis=1), 3))
        return np.where(scale > 0, scale, 1.0)

    @cached_property
    def places(self) -> tuple[Indices, Floats]:
        """The point of each unknown, and where the points are: the nodes, then floors at NaN."""
        owners, (values, unknowns) = np.empty(self.T.shape[1], np.intp), self.ties
        owners[unknowns[values != 0]] = np.nonzero(values)[0] // 6
        floor, movement = np.nonzero(self.floor_unknowns >= 0)
        owners[self.floor_unknowns[floor, movement]] = len(self.model.xyz) + floor
        return owners, np.vstack([self.model.xyz, np.full((len(self.floor_unknowns), 3), np.nan)])

    def gathered(self, diagonal: Floats) -> Floats:
        """The diagonal of Tᵀ diag(`diagonal`) T."""
        (values, unknowns), count = self.ties, self.T.shape[1]
        weights = values**2 * diagonal[:, None]
        return np.bincount(unknowns.ravel(), weights.ravel(), count)[:count].astype(float)


def assemble(model: Model) -> Assembly:
    beams, stiffness = _element_rows(model), element_stiffness(model)
    loose, size = _loose(model), model.fixed.size
    sprung, stays = np.flatnonzero(model.springs), _find_stays(model, model.fixed | loose)
    # Any stiffness will do for a stay, since it carries nothing; this one keeps K well scaled.
    stay = max(float(stiffness[:, TORQUE:].max(initial=0)), 1.0)
    others = [model.panels.stiffness, model.springs.ravel()[sprung], np.full(len(stays[0]), stay)]
    edges = np.cumsum([6 * len(stiffness), *map(len, others)]).tolist()
    ties, count, floor_unknowns = _ties(model, ~model.fixed & ~loose)
    rows = edges[-1]
    is_small = rows * count * (rows + size) <= _DENSE_WORK and rows * size <= _DENSE_ENTRIES
    matrix = stacked if is_small else compressed
    springs = np.ones((len(sprung), 1)), sprung[:, None]
    B = matrix([beams, _panel_rows(model), springs, stays], size)
    columns = np.repeat(np.arange(edges[0], dtype=np.int32).reshape(-1, 6), 6, axis=0)
    diagonal = np.concatenate(others)[:, None], np.arange(edges[0], rows)[:, None]
    k = matrix([(stiffness.reshape(-1, 6), columns), diagonal], rows)
    T = matrix([ties], count)
    parts = map(slice, edges, edges[1:])
    return Assembly(model, B, k, T, ties, floor_unknowns, np.flatnonzero(loose), *parts)


def element_stiffness(model: Model) -> Floats:
    """(elements, 6, 6): the inverse of the flexibility of the basic forces that are not zero."""
    elements, L = model.elements, model.lengths
    # With the element last, each line below runs over contiguous memory.
    curvatures = elements.curvatures.transpose(1, 2, 0).copy()
    flexibility = (curvatures[:, None, :, None] * _BEAM[:, None, :, None] * L).reshape(4, 4, -1)
    flexibility[range(4), range(4)] += elements.compliance.T[MX_FROM:]
    kept = ~elements.released.T[MX_FROM:].copy()
    both = kept[:, None] & kept
    k = np.zeros((6, 6, len(L)))
    k[MX_FROM:, MX_FROM:] = _inverted(np.where(both, flexibility, np.eye(4)[..., None])) * both
    k[AXIAL, AXIAL] = elements.EA / L
    k[TORQUE, TORQUE] = elements.GJ / L * ~elements.released[:, TORQUE]
    return k.transpose(2, 0, 1).copy()


def _inverted(a: Floats) -> Floats:
    """Gauss-Jordan in place on (n, n, matrices), which beats a LAPACK call for each small one."""
    for i in range(len(a)):
        column = a[:, i].copy()
        a[:, i], a[i, i] = 0, 1
        a[i] /= column[i]
        column[i] = 0
        a -= column[:, None] * a[i]
    return a


def _element_rows(model: Model) -> Rows:
    x, y, z = model.axes.transpose(1, 2, 0).copy()
    b = np.zeros((6, 3, *z.shape))
    b[AXIAL, 0], b[AXIAL, 2] = z, -z
    b[TORQUE, 0], b[TORQUE, 2] = -z, z
    for first, second, across, slope in ((MX_FROM, MX_TO, y, -x), (MY_FROM, MY_TO, x, y)):
        chord = across / model.lengths
        b[first, 0], b[first, 1], b[first, 2] = -chord, -slope, chord
        b[second, 0], b[second, 1], b[second, 2] = chord, -chord, slope
    freedoms = (6 * model.elements.nodes.T[:, None] + np.arange(6)[:, None]).astype(np.int32)
    columns = freedoms.reshape(4, *z.shape)[_TOUCHED]
    return np.moveaxis(b, -1, 0).reshape(-1, 9), np.moveaxis(columns, -1, 0).reshape(-1, 9)


def _panel_rows(model: Model) -> Rows:
    """A panel shears by the stretch of one diagonal less that of the other.

    So it is in equilibrium whatever its shape, and a rigid turn does not strain it.
    """
    if not len(model.panels):
        return np.empty((0, 12)), np.empty((0, 12), np.intp)
    a, b, c, d = model.xyz[model.panels.corners].transpose(1, 0, 2)
    along = (b - a) / np.linalg.norm(b - a, axis=1, keepdims=True)
    rising, falling = (
        diagonal / (2 * np.abs(np.sum(diagonal * along, axis=1, keepdims=True)))
        for diagonal in (c - a, d - b)
    )
    values = np.hstack([-rising, falling, rising, -falling])
    columns = (6 * model.panels.corners[:, :, None] + np.arange(3)).reshape(-1, 12)
    return values, columns


def _loose(model: Model) -> Flags:
    """(nodes, 6)"""
    loose: Flags = ~model.fixed & (model.springs == 0)
    loose[:, :3] = loose[model.elements.nodes] = False
    for floor in model.floors:
        loose[floor.nodes, 5] = False
    return loose


def _ties(model: Model, moves: Flags) -> tuple[Rows, int, Indices]:
    """The rows of T, the number of unknowns, and those of the floors."""
    values = np.zeros((*moves.shape, 2))
    values[..., 0] = moves
    columns = np.repeat(np.arange(moves.size), 2).reshape(values.shape)
    for index, floor in enumerate(model.floors):
        dx, dy = (model.xyz[floor.nodes, :2] - floor.centre).T
        first = moves.size + 3 * index
        columns[floor.nodes[:, None], (0, 1, 5), 0] = first + np.arange(3)
        columns[floor.nodes, :2, 1] = first + 2
        values[floor.nodes, :2, 1] = np.column_stack([-dy, dx]) * moves[floor.nodes, :2]
    used = np.zeros(moves.size + 3 * len(model.floors), bool)
    used[columns[values != 0]] = True
    unknown = np.where(used, np.cumsum(used) - 1, -1)
    entries = 2 * bool(used.any())
    ties = values.reshape(-1, 2)[:, :entries], unknown[columns].clip(0).reshape(-1, 2)[:, :entries]
    return ties, int(used.sum()), unknown[moves.size :].reshape(-1, 3)


def _find_stays(model: Model, fixed: Flags) -> Rows:
    """One row of B for each stay, given the directions that are no unknowns."""
    nodes, axes = _unbent(model, fixed)
    columns = 6 * nodes[:, None] + np.arange(3, 6)
    if not len(nodes):
        return axes, columns
    # One entry for each freedom that twists an element.
    twisting = np.flatnonzero(~model.elements.released[:, TORQUE])
    ends = model.elements.nodes[twisting].ravel()
    first = np.searchsorted(nodes, ends)
    end, freedom = expand(first, np.searchsorted(nodes, ends, "right") - first)
    element = twisting[end // 2]
    twist = np.sum(model.axes[element, 2] * axes[freedom], axis=1) * (2 * (end % 2) - 1)
    element, freedom, twist = (values[twist != 0] for values in (element, freedom, twist))

    labels = _groups(element, freedom, len(nodes))
    sizes, resistance = np.bincount(labels), np.bincount(freedom, twist**2, len(nodes))
    chosen = np.flatnonzero((sizes[labels] == 1) & (resistance < _FREE)).tolist()
    for label in np.flatnonzero(sizes > 1):
        group, own = np.flatnonzero(labels == label), labels[freedom] == label
        rows = np.unique(element[own], return_inverse=True)[1]
        twists = np.zeros((rows.max() + 1, len(group)))
        twists[rows, np.searchsorted(group, freedom[own])] = twist[own]
        values, modes = np.linalg.eigh(twists.T @ twists)
        chosen += group[_pivots(modes[:, values < _FREE])].tolist()
    return axes[chosen], columns[chosen]


def _groups(element: Indices, freedom: Indices, count: int) -> Indices:
    """For each freedom, the first of those that elements tie it to."""
    labels = np.arange(count)
    while True:
        least = np.full(element.max(initial=0) + 1, count)
        np.minimum.at(least, element, labels[freedom])
        if (least[element] == labels[freedom]).all():
            return labels
        np.minimum.at(labels, labels[freedom], least[element])
        while (labels != labels[labels]).any():
            labels = labels[labels]


def _pivots(modes: Floats) -> list[int]:
    """As many rows as there are modes, each the most independent of those before it."""
    pivots = []
    for _ in modes.T:
        sizes = np.sum(modes**2, axis=1)
        pivots.append(pivot := int(sizes.argmax()))
        modes = modes - np.outer(modes @ modes[pivot], modes[pivot]) / sizes[pivot]
    return pivots


def _unbent(model: Model, fixed: Flags) -> tuple[Indices, Floats]:
    """Each node and axis about which it can turn without bending anything."""
    elements = model.elements
    held = fixed[:, 3:] | (model.springs[:, 3:] > 0)
    for floor in model.floors:
        held[floor.nodes, 2] = True
    bent = ~elements.released[:, MX_FROM:].reshape(-1, 2, 2)
    # Two rigid ends at an angle hold a node about every axis, and most nodes have them.
    element, end = np.nonzero(bent[:, 0] & bent[:, 1])
    joined, along = elements.nodes[element, end], model.axes[:, 2].take(element, axis=0)
    some = np.zeros((len(held), 3))
    some[joined] = along
    settled = held.sum(axis=1) == 3
    settled[joined[np.abs(np.einsum("ij,ij->i", some[joined], along)) < 0.99]] = True
    doubtful = np.flatnonzero(~settled)
    if not len(doubtful):
        return doubtful, np.empty((0, 3))
    grip = held[:, :, None] * np.eye(3)
    element, axis, end = np.nonzero(bent & ~settled[elements.nodes][:, None])
    about = model.axes[element, axis]
    np.add.at(grip, elements.nodes[element, end], about[:, :, None] * about[:, None, :])
    values, axes = np.linalg.eigh(grip[doubtful])
    node, which = np.nonzero(values < _FREE)
    return doubtful[node], axes[node, :, which]
