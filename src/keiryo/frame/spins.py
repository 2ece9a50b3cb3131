"""Rotations that nothing resists and that move nothing.

A node where every element is pinned can turn, and so can a column on a pinned base under pinned
beams. Each such freedom gets one stay. It changes no result, unless a load turns it, and then
the solver refuses the model.
"""

import numpy as np

from keiryo.frame.loads import expand
from keiryo.frame.model import MX_FROM, TORQUE, Flags, Floats, Indices, Model
from keiryo.frame.rows import Rows

_FREE = 1e-12


def find_stays(model: Model, fixed: Flags) -> Rows:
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
