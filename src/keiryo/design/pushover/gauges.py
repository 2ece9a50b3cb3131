"""Each storey's shear, displacement and drift in a push."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from keiryo.analysis.frame import Analysis, Chain, Structure, ends_at, find_chains, upright
from keiryo.calc.errors import InputError
from keiryo.calc.text import Text
from keiryo.design.pushover.model import PushStorey
from keiryo.frame.geometry import NEAR
from keiryo.frame.model import Floats, Indices

_NO_FORCE = Text(
    "階「{storey}」に地震力が作用していないため、増分解析ができません。",
    "No seismic force acts on storey '{storey}', so it cannot be pushed.",
)
_NO_COLUMN = Text(
    "階「{storey}」に柱も壁もないため、増分解析ができません。",
    "Storey '{storey}' has no column and no wall, so it cannot be pushed.",
)


@dataclass(frozen=True, slots=True)
class Stack:
    """The elements of one column within one storey, from the bottom up."""

    storey: int
    elements: list[int]
    nodes: tuple[int, int]


@dataclass(frozen=True, eq=False)
class Gauges:
    """The first rows are the floors' displacements; the rest are drift angles."""

    rows: sparse.csr_array
    storey: Indices
    """Of each drift angle."""
    shears: Floats
    """Of each storey, for a load factor of 1."""

    @property
    def drifts(self) -> Indices:
        return len(self.shears) + np.arange(len(self.storey))


def find_stacks(structure: Structure, storeys: Sequence[PushStorey]) -> list[Stack]:
    stands = upright(structure)
    columns = [c for c in find_chains(structure, ends_at(structure)) if stands[c.entries[0][0]]]
    return [stack for chain in columns for stack in _stacks(structure, chain, storeys)]


def _stacks(structure: Structure, chain: Chain, storeys: Sequence[PushStorey]) -> list[Stack]:
    step = 1 if structure.xyz[chain.nodes[0], 2] < structure.xyz[chain.nodes[-1], 2] else -1
    nodes, elements = chain.nodes[::step], [element for element, _ in chain.entries][::step]
    z = structure.xyz[nodes, 2]
    stacks = []
    for index, storey in enumerate(storeys):
        top = storey.top if index < len(storeys) - 1 else np.inf
        own = np.flatnonzero((z[1:] > storey.bottom + NEAR) & (z[:-1] < top - NEAR))
        if len(own) and z[own[0]] < (storey.bottom + storey.top) / 2 <= z[own[-1] + 1]:
            ends = nodes[own[0]], nodes[own[-1] + 1]
            stacks.append(Stack(index, elements[own[0] : own[-1] + 1], ends))
    return stacks


def find_gauges(
    analysis: Analysis,
    storeys: Sequence[PushStorey],
    stacks: Sequence[Stack],
    pattern: Floats,
    axis: int,
) -> Gauges:
    """A floor's displacement is the mean under its seismic forces: that of its centre of mass."""
    structure, solution = analysis.structure, analysis.solution
    z, size = structure.xyz[:, 2], structure.model.fixed.size
    loads = np.zeros((len(z), 6))
    loads[:, axis] = (solution.applied @ pattern)[axis::6]
    on_floors = np.tensordot(pattern, solution.loads.floors, 1)[:, axis]
    for floor, force in zip(structure.model.floors, on_floors, strict=True):
        # The floor is rigid, so the force may act on any of its nodes if its moment does too.
        node = floor.nodes[0]
        arm = floor.centre[1 - axis] - structure.xyz[node, 1 - axis]
        loads[node, [axis, 5]] += force, force * arm * (1 if axis else -1)
    level = np.searchsorted([storey.bottom + NEAR for storey in storeys], z) - 1
    forces = np.array([loads[level == index, axis].sum() for index in range(len(storeys))])
    sense = np.sign(forces.sum())

    pairs = [(stack.storey, *stack.nodes) for stack in stacks]
    for (a, b, c, d), index in zip(
        structure.wall_corners, wall_storeys(structure, storeys), strict=True
    ):
        pairs += [(index, a, d), (index, b, c)]
    owner, low, high = np.array(pairs, np.intp).reshape(-1, 3).T
    for index, storey in enumerate(storeys):
        for message, lacks in (
            (_NO_FORCE, not sense * forces[index] > 0),
            (_NO_COLUMN, index not in owner),
        ):
            if lacks:
                raise InputError(message.format(storey=storey.template.id))
    floors = [
        (loads * (level == i)[:, None]).ravel() * sense / force for i, force in enumerate(forces)
    ]
    rates = sense / (z[high] - z[low])
    entries = np.r_[rates, -rates], (np.tile(np.arange(len(owner)), 2), 6 * np.r_[high, low] + axis)
    drifts = sparse.csr_array(entries, shape=(len(owner), size))
    rows = sparse.vstack([sparse.csr_array(np.array(floors)), drifts], format="csr")
    return Gauges(rows, owner, sense * np.cumsum(forces[::-1])[::-1])


def wall_storeys(structure: Structure, storeys: Sequence[PushStorey]) -> list[int]:
    middles = structure.xyz[structure.wall_corners, 2].mean(axis=1)
    found: list[int] = np.searchsorted([storey.top for storey in storeys[:-1]], middles).tolist()
    return found
