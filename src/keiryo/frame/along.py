"""Forces and displacements between the ends of the elements. Every value is exact."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from keiryo.frame.loads import expand
from keiryo.frame.model import (
    AXIAL,
    MX,
    MX_FROM,
    MY,
    MY_FROM,
    QX,
    TORQUE,
    Flags,
    Floats,
    Indices,
    Model,
    N,
    Q,
    T,
)
from keiryo.frame.solver import Response, Solution


@dataclass(frozen=True, eq=False)
class Stations:
    """Points along elements, in order. A point load has one just before it and one `after`."""

    element: Indices
    position: Floats
    after: Flags

    @classmethod
    def ends(cls, lengths: Floats) -> Self:
        after = np.tile([True, False], len(lengths))
        return cls(np.repeat(np.arange(len(lengths)), 2), np.repeat(lengths, 2) * ~after, after)

    @classmethod
    def of(cls, solution: Solution, divisions: Indices | int = 1) -> Self:
        """Equal divisions, and every point where a load starts or ends.

        Between two neighbours the load is then linear. An element of no divisions is left out.
        """
        lengths, spans = solution.model.lengths, solution.loads.spans
        parts = np.broadcast_to(divisions, lengths.shape)
        owner, step = expand(np.zeros(len(parts), np.intp), np.where(parts > 0, parts + 1, 0))
        inside = (spans.position > 0) & (spans.position < lengths[spans.element])
        inside &= parts[spans.element] > 0
        jumps = inside & (spans.order < 0)
        element = np.concatenate([owner, spans.element[inside], spans.element[jumps]])
        evenly = lengths[owner] * (step / parts[owner])
        position = np.concatenate([evenly, spans.position[inside], spans.position[jumps]])
        after = np.concatenate(
            [step < parts[owner], np.ones(inside.sum(), bool), np.zeros(jumps.sum(), bool)]
        )
        order = np.lexsort((after, position, element))
        keys = np.stack([element, position, after])[:, order]
        order = order[np.diff(keys, prepend=-1).any(axis=0)]
        return cls(element[order], position[order], after[order])

    def __len__(self) -> int:
        return len(self.element)

    def points(self, model: Model) -> Floats:
        start = model.xyz[model.elements.nodes[self.element, 0]]
        points: Floats = start + self.position[:, None] * model.axes[self.element, 2]
        return points

    def part(self, which: slice) -> "Stations":
        return Stations(self.element[which], self.position[which], self.after[which])


def forces_at(solution: Solution, response: Response, stations: Stations) -> Floats:
    """(states, stations, 6): N, Q, Qx, T, Mx, My."""
    element, z = stations.element, stations.position
    # With the component first, each line below runs over contiguous memory.
    forces = solution.along_spans(response, _in_simple_beams(solution, stations))
    basic, L = response.basic, solution.model.lengths
    forces[:, N] += basic[..., AXIAL].take(element, axis=1)
    forces[:, T] = basic[..., TORQUE].take(element, axis=1)
    for start, moment, shear in ((MX_FROM, MX, Q), (MY_FROM, MY, QX)):
        slope = ((basic[..., start + 1] - basic[..., start]) / L).take(element, axis=1)
        forces[:, shear] += slope
        forces[:, moment] += basic[..., start].take(element, axis=1) + slope * z
    return forces.transpose(0, 2, 1)


def _in_simple_beams(solution: Solution, stations: Stations) -> Floats:
    """(spanning cases, 6, stations): what the span loads cause with no basic forces."""
    element, z = stations.element, stations.position
    I1, I2 = solution.loads.integrals((1, 2), element, z, stations.after)
    first = solution.shares[:, :, 0].take(element, axis=1)
    simple = np.zeros((len(first), 6, len(z)))
    for axis, (shear, moment) in enumerate(((QX, MY), (Q, MX))):
        simple[:, shear] = I1[..., axis] - first[..., axis]
        simple[:, moment] = I2[..., axis] - first[..., axis] * z
    simple[:, N] = I1[..., 2] - first[..., 2]
    return simple


def displacements_at(solution: Solution, response: Response, stations: Stations) -> Floats:
    """(states, stations, 3), in global axes."""
    model, element = solution.model, stations.element
    L, z = model.lengths[element, None], stations.position[:, None]
    xi = z / L
    acts = response.factors[:, solution.loads.spanning].any(axis=0)
    loads = solution.loads.of_cases(solution.loads.spanning[acts])
    factors = response.factors[:, loads.spanning]
    I2, I4 = loads.integrals((2, 4), element, stations.position)
    whole = loads.integrals((4,), np.arange(len(model.lengths)), model.lengths)[0][:, element]
    first = solution.shares[acts][:, element, 0]
    sag = np.tensordot(factors, I4 - xi * whole + first * z * (L**2 - z**2) / 6, 1)
    shortening = np.tensordot(factors, (I2 - first * z)[..., 2], 1) / model.elements.EA[element]
    basic = response.basic[:, element]
    start, end = basic[..., MX_FROM::2], basic[..., MX_FROM + 1 :: 2]
    bent = sag[..., 1::-1] - L**2 * xi * (1 - xi) * (start * (2 - xi) + end * (1 + xi)) / 6
    across = np.einsum("pij,spj->spi", model.elements.curvatures[element], bent)
    local = np.concatenate([across[..., ::-1], -shortening[..., None]], axis=2)
    near, far = (response.displacements[:, nodes, :3] for nodes in model.elements.nodes[element].T)
    moved: Floats = near + (far - near) * xi + np.einsum("spi,pij->spj", local, model.axes[element])
    return moved


def nodal_forces(solution: Solution, response: Response) -> Floats:
    """(states, elements, 2, 6): the force and moment, in global axes, on the node at each end."""
    model = solution.model
    basic = response.basic
    start, end = basic[..., MX_FROM::2], basic[..., MX_FROM + 1 :: 2]
    shear = (end - start) / model.lengths[:, None]
    force = np.stack([shear[..., 1], shear[..., 0], basic[..., AXIAL]], axis=2)
    local = np.empty((*basic.shape[:2], 2, 2, 3))
    for side, (sign, moments) in enumerate(((-1, start), (1, end))):
        local[:, :, side, 0] = sign * force
        turning = np.stack([moments[..., 0], -moments[..., 1], -basic[..., TORQUE]], axis=2)
        local[:, :, side, 1] = sign * turning
    local[:, :, :, 0] += solution.along_spans(response, solution.shares)
    forces: Floats = (local @ model.axes[:, None]).reshape(*basic.shape[:2], 2, 6)
    return forces


def turning_points(values: Floats, slopes: Floats, stations: Stations) -> tuple[Floats, Floats]:
    """Where a moment diagram peaks between each station and the next, and its value there.

    Both are (2, states, stations), for the crest and the trough, and NaN where there is none.
    The diagram is a cubic there, so its ends' values and slopes fix it.
    """
    h = np.append(np.diff(stations.position) * (np.diff(stations.element) == 0), 0.0)
    rise = np.roll(values, -1, axis=1) - values
    first, last = slopes * h, np.roll(slopes, -1, axis=1) * h
    b, a = 3 * rise - 2 * first - last, first + last - 2 * rise
    with np.errstate(all="ignore"):
        root = np.sqrt(b**2 - 3 * a * first) * np.array([-1.0, 1.0])[:, None, None]
        # Of the two ways to write a root, take the one that subtracts no near equals.
        xi = np.where(b * root > 0, -first / (b + root), (root - b) / (3 * a))
    xi = np.where((xi > 1e-9) & (xi < 1 - 1e-9) & (h > 0), xi, np.nan)
    return stations.position + xi * h, values + xi * (first + xi * (b + xi * a))
