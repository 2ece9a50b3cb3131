"""The forces that a member is checked for: the few sets that bound all those along it.

Mx and Q are paired where they act together. A pair is dropped if another of the same sense has
both a greater moment and a greater shear. The other forces are the member's greatest.
"""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from typing import Self

import numpy as np

from keiryo.analysis.frame import FLAT, KINK, Analysis, Diagrams, Lengths, Structure
from keiryo.calc.term import Term
from keiryo.frame.along import turning_points
from keiryo.frame.loads import expand
from keiryo.frame.model import AXIAL, MX, MX_FROM, MY, QX, Flags, Floats, Indices, N, Q, T
from keiryo.rules.members import Role, Sheathing
from keiryo.sections.symmetry import Symmetry

_NO_STRESS = 0.01
"""N/mm²: a force that causes less is round-off or as good as that, and is left out."""
_NO_THRUST = 1e-4
"""Of the Euler load, which a compression must also stay below to be left out."""

_NO_FORCE = 1.0
"""N"""

_SLOPES = 0.1
"""The sine of the least slope of a brace that is not in the floor."""
_IN_LINE = 0.9


@dataclass(frozen=True, eq=False)
class Pairs:
    """One entry a row, by member and then by state."""

    member: Indices
    state: Indices
    forces: Floats
    """(rows, 6)"""
    bearing: Floats
    """The greatest force on the web."""
    moment_ratio: Floats
    """M2/M1, or NaN where the moment is not straight between lateral braces."""

    @classmethod
    def joined(cls, parts: Sequence[Self]) -> Self:
        """Of parts whose states follow one another."""
        whole = cls(*(np.concatenate([getattr(p, f.name) for p in parts]) for f in fields(cls)))
        return whole.select(np.argsort(whole.member, kind="stable"))

    def select(self, rows: Indices) -> Self:
        return type(self)(*(getattr(self, f.name)[rows] for f in fields(self)))


def pair_forces(diagrams: Diagrams, lengths: Lengths, bearing: Floats) -> Pairs:
    """`bearing` is (states, members)."""
    structure = diagrams.analysis.structure
    noise = _noise(structure, lengths)
    least, most = diagrams.extremes
    least = np.where(least < -noise, least, 0.0)
    most = np.where(most > noise, most, 0.0)
    most[:, [member.tension_only for member in structure.framework.members], N] = 0
    greatest = np.where(most >= -least, most, least)

    member, state, moment, shear = _moments_with_shears(diagrams, noise)
    forces = greatest[state, member]
    forces[:, MX], forces[:, Q] = moment, shear
    # Where N or My acts both ways along a member, the lesser sense may govern too.
    symmetric = _symmetric(structure, Symmetry.ABOUT_Y)
    for force, matters in ((N, np.ones_like(symmetric)), (MY, ~symmetric)):
        low, high = least[state, member, force], most[state, member, force]
        both = np.flatnonzero((low * high < 0) & matters[member])
        other = forces[both]
        other[:, force] = (low + high)[both] - other[:, force]
        member, state = np.append(member, member[both]), np.append(state, state[both])
        forces = np.vstack([forces, other])
    order = np.lexsort((state, member))
    member, state, forces = member[order], state[order], forces[order]
    ratios, peaks = _moment_ratios(diagrams, lengths, noise)
    alike = _symmetric(structure, Symmetry.ABOUT_X) & _unsheathed(structure)
    applies = alike[member] | (forces[:, MX] * peaks[state, member] > 0)
    ratio = np.where(applies, ratios[state, member], np.nan)
    return Pairs(member, state, forces, bearing[state, member], ratio)


def decisive(pairs: Pairs, terms: Indices) -> Pairs:
    """Without the rows that another of the same term and senses matches or beats in every force."""
    senses = (np.sign(pairs.forces[:, [N, MX, MY]]).astype(np.intp) + 1) @ (1, 3, 9)
    # A moment that reverses compresses both flanges, and one that peaks in the span twists it.
    shape = np.where(np.isnan(pairs.moment_ratio), 0, 1 + (pairs.moment_ratio > 0))
    group = ((pairs.member * len(Term) + terms[pairs.state]) * 27 + senses) * 3 + shape
    order = np.argsort(group, kind="stable")
    evenness = -np.nan_to_num(pairs.moment_ratio)
    sizes = np.column_stack([np.abs(pairs.forces), pairs.bearing, evenness]).astype(np.float32)[
        order
    ]
    group, beaten = group[order], np.zeros(len(order), bool)
    rows, gap = np.arange(len(order)), 1
    while len(rows := rows[rows + gap < len(group)]):
        # What a beaten row would beat, its own victor beats.
        rows = rows[(group[rows] == group[rows + gap]) & ~beaten[rows]]
        first, second = sizes[rows], sizes[rows + gap]
        wins = (first >= second).all(axis=1)
        beaten[rows[wins] + gap] = beaten[rows[~wins & (first <= second).all(axis=1)]] = True
        gap += 1
    return pairs.select(np.sort(order[~beaten]))


def _noise(structure: Structure, lengths: Lengths) -> Floats:
    """(members, 6)"""
    E, A, Ix, Iy, J = np.array([(p.E, p.A, p.Ix, p.Iy, p.J) for p in structure.profiles]).T
    euler = np.pi**2 * E * (np.column_stack([Ix, Iy]) / lengths.buckling**2).min(axis=1)
    noise = np.empty((len(A), 6))
    noise[:, N] = np.minimum(_NO_STRESS * A, _NO_THRUST * euler)
    noise[:, Q] = noise[:, QX] = _NO_STRESS * A / 10
    noise[:, T] = _NO_STRESS * J**0.75
    noise[:, MX], noise[:, MY] = _NO_STRESS * np.sqrt([Ix * A, Iy * A]) / 2
    return noise


def _moments_with_shears(
    diagrams: Diagrams, noise: Floats
) -> tuple[Indices, Indices, Floats, Floats]:
    moments, shears = diagrams.forces[..., MX], diagrams.forces[..., Q]
    peaks = turning_points(moments, shears, diagrams.stations)[1]
    moments = np.concatenate([moments[None], peaks])
    kind, state, station = np.nonzero(~np.isnan(moments))
    member = diagrams.member[station]
    moment = moments[kind, state, station]
    shear = np.where(kind == 0, shears[state, station], 0.0)
    moment[np.abs(moment) <= noise[member, MX]] = 0
    shear[np.abs(shear) <= noise[member, Q]] = 0

    # With sizes as ranks, one running maximum over the sorted rows serves every group.
    group = 2 * (member * len(diagrams.response) + state) + (moment < 0)
    size, rank = (
        np.unique(np.abs(v).astype(np.float32), return_inverse=True)[1] for v in (moment, shear)
    )
    order = np.lexsort((-rank, -size, group))
    record = np.maximum.accumulate((group * len(rank) + rank)[order])
    kept = order[np.diff(record, prepend=-1) > 0]
    return member[kept], state[kept], moment[kept], shear[kept]


def _moment_ratios(diagrams: Diagrams, lengths: Lengths, noise: Floats) -> tuple[Floats, Floats]:
    """(states, members) twice: M2/M1 and M1."""
    structure, (least, most) = diagrams.analysis.structure, diagrams.extremes
    start, end = (
        diagrams.forces[:, at, MX] for at in (diagrams.first[:-1], diagrams.first[1:] - 1)
    )
    M1 = np.where(np.abs(start) >= np.abs(end), start, end)
    straight = (most - least)[..., Q] <= np.maximum(noise[:, Q], 1e-3 * np.abs(most[..., Q]))
    whole = np.isclose(lengths.unbraced[:, 1], structure.lengths)
    whole &= [member.design.lb is None for member in structure.framework.members]
    ratios = np.full(M1.shape, np.nan)
    np.divide(
        M1 - start - end, M1, out=ratios, where=straight & whole & (np.abs(M1) > noise[:, MX])
    )
    return np.clip(ratios, -1, 1), M1


def _symmetric(structure: Structure, about: Symmetry) -> Flags:
    kinds = (about, Symmetry.DOUBLE)
    return np.array([p.section is None or p.section.symmetry in kinds for p in structure.profiles])


def _unsheathed(structure: Structure) -> Flags:
    return np.array(
        [member.design.sheathing is Sheathing.NONE for member in structure.framework.members]
    )


@dataclass(frozen=True, eq=False)
class Bearing:
    force: Floats
    """(states, members): the greatest."""
    at_end: Flags
    """(members,): some of it acts where the web stops, and so is weakest."""


def bearing_forces(diagrams: Diagrams) -> Bearing:
    """What presses on each member's web: at its seats, and under point loads.

    A joint that passes moment is welded or bolted through the web, and a column or a truss bar ends
    on a plate. Any other end may be seated on its flange, unless `web_stiffener` says it is not.
    """
    structure, stations = diagrams.analysis.structure, diagrams.stations
    model, shears = structure.model, diagrams.forces[..., Q]
    first = np.searchsorted(stations.element, np.arange(len(model.elements) + 1))
    is_jump = (np.diff(stations.position) < 1e-6) & (np.diff(stations.element) == 0)
    jumps = np.pad(np.abs(np.diff(shears)) * is_jump, ((0, 0), (0, 1)))
    within = np.maximum.reduceat(jumps, first[:-1], axis=1)

    # From here on the arrays run over the elements' ends, two for each.
    onward, is_jointed, is_alone = _joints(structure)
    depths = np.repeat(model.axes[:, 1], 2, axis=0)
    at_ends = np.column_stack([first[:-1], first[1:] - 1]).ravel()
    own = shears[:, at_ends] * np.tile([-1.0, 1.0], len(model.elements))
    force = np.abs(own + own[:, onward] * np.sum(depths * depths[onward], axis=1) * (onward >= 0))
    # A load that stands over a support goes through the web too.
    seats = np.flatnonzero(is_alone)
    reactions = diagrams.response.reactions[:, model.elements.nodes.ravel()[seats], :3]
    force[:, seats] = np.maximum(force[:, seats], np.abs(np.sum(reactions * depths[seats], axis=2)))

    stated, bears = (flags[structure.member_of] for flags in _bearers(structure))
    force *= np.repeat(stated, 2) | ~is_jointed
    force = np.where(np.repeat(bears, 2) & (force > _NO_FORCE), force, 0.0)
    greatest = np.maximum(np.maximum(force[:, ::2], force[:, 1::2]), within * bears)
    at_end = (force.any(axis=0) & (onward < 0)).reshape(-1, 2).any(axis=1)
    starts = structure.first_elements[:-1]
    return Bearing(np.maximum.reduceat(greatest, starts, 1), np.logical_or.reduceat(at_end, starts))


def _bearers(structure: Structure) -> tuple[Flags, Flags]:
    """For each member: whether it is given a bearing length, and whether its web can be pressed."""
    stated, bears = [], []
    slopes = np.abs(structure.axes[:, 2, 2]).tolist()
    for member, profile, slope in zip(
        structure.framework.members, structure.profiles, slopes, strict=True
    ):
        is_post = member.role in (Role.COLUMN, Role.POST) and slope >= FLAT
        is_plated = is_post or member.role in (Role.BRACE, Role.TRUSS)
        is_thin = profile.section is not None and not profile.section.solid
        stated.append(member.design.bearing_length is not None)
        bears.append(stated[-1] or (is_thin and not is_plated))
    return np.array(stated), np.array(bears)


def _joints(structure: Structure) -> tuple[Indices, Flags, Flags]:
    """For each end: the end that continues it in line, or −1; whether it passes moment to anything
    else; and whether nothing else meets it."""
    model = structure.model
    nodes = model.elements.nodes.ravel()
    hinged = model.elements.released[:, MX_FROM : MX_FROM + 2].ravel()
    pinned = model.elements.released[:, MX_FROM:].reshape(-1, 2, 2).all(axis=1).ravel()
    outward = (model.axes[:, 2, None] * [[1.0], [-1.0]]).reshape(-1, 3)
    order, counts = np.argsort(nodes, kind="stable"), np.bincount(nodes)
    end, place = expand((np.cumsum(counts) - counts)[nodes], counts[nodes])
    end, other = end[end != order[place]], order[place][end != order[place]]
    in_line = np.sum(outward[end] * outward[other], axis=1) < KINK**2 / 2 - 1

    onward = np.full(len(nodes), -1)
    continues = in_line & ~hinged[end] & ~hinged[other]
    onward[end[continues]] = other[continues]
    restraints = structure.restraints
    clamps = (restraints.supported | (restraints.springs > 0))[nodes, 3:]
    is_jointed = np.sum(clamps * np.repeat(model.axes[:, 0], 2, axis=0) ** 2, axis=1) > 0.5
    is_jointed[end[~in_line & ~pinned[other]]] = True
    return onward, is_jointed & ~hinged, counts[nodes] == 1 + (onward >= 0)


def with_strut_forces(analysis: Analysis, lengths: Lengths) -> Analysis:
    """With the thrust in the beam of a braced bay, which a rigid floor hides.

    Each such beam takes the level part of the braces at whichever end pushes it harder.
    """
    structure, model = analysis.structure, analysis.structure.model
    if not model.floors:
        return analysis
    along, nodes = model.axes[:, 2], model.elements.nodes
    is_brace = np.array(
        [m.is_truss or m.role is Role.BRACE for m in structure.framework.members], bool
    )
    slopes = np.abs(along[:, 2]) > _SLOPES
    braces: dict[int, list[tuple[int, int]]] = {}
    for brace in np.flatnonzero(is_brace[structure.member_of] & slopes).tolist():
        for node, sense in zip(nodes[brace].tolist(), (1, -1), strict=True):
            braces.setdefault(node, []).append((brace, sense))
    floor_of = {node: i for i, floor in enumerate(model.floors) for node in floor.nodes.tolist()}
    axial = analysis.response.basic[:, :, AXIAL]
    basic = analysis.response.basic.copy()
    for span in lengths.spans:
        first, last = span.nodes
        is_level = first in floor_of and floor_of[first] == floor_of.get(last)
        if not is_level or braces.keys().isdisjoint(span.nodes) or abs(span.way(model)[2]) < FLAT:
            continue
        way = (model.xyz[last] - model.xyz[first]) / span.length
        pushes = np.zeros((2, len(axial)))
        for end, (node, inward) in enumerate(((first, way), (last, -way))):
            for brace, sense in braces.get(node, ()):
                share = sense * along[brace] @ inward
                if share > _IN_LINE * np.hypot(*along[brace, :2]):
                    pushes[end] -= share * axial[:, brace]
        harder = np.where(np.abs(pushes[0]) >= np.abs(pushes[1]), pushes[0], pushes[1])
        basic[:, span.elements, AXIAL] += harder[:, None]
    return replace(analysis, response=replace(analysis.response, basic=basic))
