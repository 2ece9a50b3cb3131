"""The stretches between the points that hold a member, for buckling and for deflection.

A member is held differently in its two planes of bending, so each has its own spans. They lie
along chains: elements that continue one another, however the input divides them into members.
"""

from bisect import bisect
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np

from keiryo.analysis.frame.framework import Member3D
from keiryo.analysis.frame.structure import Structure
from keiryo.frame.along import nodal_forces
from keiryo.frame.linkage import free_movements, is_still
from keiryo.frame.loads import Loads, SpanLoads
from keiryo.frame.model import MX_FROM, Flags, Floats, Indices, Model
from keiryo.frame.solver import Solution, Solver
from keiryo.project.blocks.frame import EndForce
from keiryo.rules.members import Role

UPRIGHT = 0.8
"""The sine of the least slope of a column."""
FLAT = 0.7
"""The sine of the greatest slope of a beam."""
KINK = 0.02
"""The sine of the greatest turn in what is meant to be straight."""
_ONWARD = 0.45
"""The cosine of the sharpest turn, as at the ridge of a roof of about 30°."""

End = tuple[int, int]
"""An element, and 0 or 1 for its first or second node."""

_SOME = 0.2
"""The least direction cosine with which a member or a floor counts as acting along a direction."""
_FULL_BRACING = 4 * np.pi**2 + 24
"""In EI/l³: the stiffness that braces a strut fully, and the most that the strut itself adds."""
_WEIGHTLESS = 1.0
"""The weight of 1 mm, which is more than round-off leaves where there is no shear."""
_UP = np.array([0.0, 0.0, 1.0])

_SHORTEST = 100.0
"""mm. Supports that are closer on plan are one, such as the two of a bracket."""


@dataclass(frozen=True, slots=True)
class Chain:
    entries: list[End]
    """The end by which each element is entered."""
    nodes: list[int]
    """One more than there are elements."""


class _Junction(NamedTuple):
    """The node before element `place` of a chain, with the plane of each element beside it."""

    chain: Chain
    place: int
    planes: tuple[int, int]

    @property
    def node(self) -> int:
        return self.chain.nodes[self.place]

    @property
    def ends(self) -> tuple[End, End]:
        (before, entered), after = self.chain.entries[self.place - 1 : self.place + 1]
        return (before, 1 - entered), after


class Bracing:
    """What holds each node of a frame, and in which direction."""

    def __init__(self, structure: Structure, solver: Solver, loose: Flags) -> None:
        """The `loose` elements hold nothing."""
        self.solver, self.model = solver, structure.model
        self.ends = ends_at(structure)
        self.stands: list[bool] = upright(structure).tolist()
        self.across: Floats = self.model.axes[:, 1::-1]
        """(elements, planes, 3): the way that each plane's bending moves an element."""
        self._along = self.model.axes[:, 2]
        self._hinged: Flags = self.model.elements.released[:, MX_FROM:].reshape(-1, 2, 2)
        self._held = held_nodes(structure, self.ends)
        self._on_floor = {node for floor in self.model.floors for node in floor.nodes.tolist()}
        self._on_wall = set(self.model.panels.corners.ravel().tolist())
        self.bearing = _bearing(solver)
        self.chains = list(find_chains(structure, self.ends))
        bars = np.vstack([self.model.elements.nodes[~loose], self._bypasses()])
        self._moves = free_movements(self.model, self._held, bars)
        self.grounded = set(np.flatnonzero(self._held[:, 2]).tolist())
        for chain in self.chains:
            if self.stands[chain.entries[0][0]] and self._held[chain.nodes, 2].any():
                self.grounded.update(chain.nodes)

    def holds(self, lines: Sequence[Sequence[_Junction]]) -> list[list[_Junction]]:
        """Of the joints along each line, those that end a span."""
        held: list[list[_Junction]] = [[] for _ in lines]
        doubtful: list[tuple[int, _Junction, float]] = []
        for line, joints in enumerate(lines):
            sure = [self._plainly_holds(joint) for joint in joints]
            likely = [
                (joint, holds)
                for joint, holds in zip(joints, sure, strict=True)
                if holds or self._pushing(joint) or self._posts(joint)
            ]
            held[line] = [joint for joint, holds in likely if holds]
            if len(held[line]) < len(likely):
                needs = self._full_bracing([joint for joint, _ in likely])
                pairs = zip(likely, needs, strict=True)
                doubtful += [(line, joint, need) for (joint, holds), need in pairs if not holds]
        if doubtful:
            owners, tried, wanted = zip(*doubtful, strict=True)
            for line, joint, stiff in zip(owners, tried, self._stiff(tried, wanted), strict=True):
                held[line] += [joint] * stiff
        return [sorted(own, key=lambda joint: joint.place) for own in held]

    def carries(self, joint: _Junction) -> bool:
        """Whether a joint that holds also takes the weight away, and is not just part of a truss
        or an arch that sags as a whole."""
        way, others = self._way(joint), self._others(joint)
        if abs(way[2]) <= 0.5 or joint.node in self.grounded or self._is_hinge(joint):
            return True
        aside = np.cross(way, self._along[joint.ends[1][0]])
        girders = (end for end in others if abs(self._along[end[0]] @ aside) > 0.5)
        return self.is_borne(joint.ends) and any(
            not self._hinged[e, :, side].all() for e, side in girders
        )

    def sways(self, first: int, last: int, way: Floats) -> bool:
        return not is_still(self._moves[last] - self._moves[first], way)

    def is_free(self, node: int, end: End, way: Floats, length: float) -> bool:
        """Whether the end of a chain is the tip of a cantilever of that length."""
        alone = len(self.ends[node]) == 1 and node not in self._on_wall
        if is_still(self._moves[node], way) or self._floor_holds(node, way):
            return False
        if alone or self.stands[end[0]] or self._hinged[end[0]].all():
            return alone
        # A beam across the tip of a cantilever does not hold it up; a propped end takes 3/8.
        return not is_still(self._moves[node], _UP) and bool(self.bearing[end] < 0.2 * length)

    def is_borne(self, ends: Sequence[End]) -> bool:
        """Whether something else at their node takes the weight of these elements."""
        bearing = [self.bearing[end] for end in ends]
        return bool(sum(bearing) > max(map(abs, bearing)) / 2 + _WEIGHTLESS)

    def is_knee(self, joint: _Junction) -> bool:
        return any(abs(self._along[element, 2]) > _SOME for element, _ in self._pushing(joint))

    def _bypasses(self) -> Indices:
        """The ends of each straight stretch that has nodes on it at which nothing else meets.

        As pins, those nodes would fold a stretch that rounded coordinates leave a little bent.
        """
        pairs, attached = [], self._on_floor | self._on_wall
        attached.update(np.flatnonzero(self._held.any(axis=1)).tolist())
        for chain in self.chains:
            stops = [0]
            for place, ((before, _), (after, _)) in enumerate(pairwise(chain.entries), 1):
                node = chain.nodes[place]
                is_bent = abs(self._along[before] @ self._along[after]) < 1 - KINK**2 / 2
                stops += [place] * bool(is_bent or len(self.ends[node]) > 2 or node in attached)
            stretches = pairwise([*stops, len(chain.entries)])
            pairs += [(chain.nodes[i], chain.nodes[j]) for i, j in stretches if j > i + 1]
        return np.array([pair for pair in pairs if pair[0] != pair[1]], np.intp).reshape(-1, 2)

    def _way(self, joint: _Junction) -> Floats:
        way: Floats = self.across[joint.ends[1][0], joint.planes[1]]
        return way

    def _others(self, joint: _Junction) -> list[End]:
        own = joint.ends
        return [end for end in self.ends[joint.node] if end not in own]

    def _pushing(self, joint: _Junction) -> list[End]:
        way = self._way(joint)
        return [end for end in self._others(joint) if abs(self._along[end[0]] @ way) > _SOME]

    def _posts(self, joint: _Junction) -> list[End]:
        return [end for end in self._others(joint) if self.stands[end[0]]]

    def _floor_holds(self, node: int, way: Floats) -> bool:
        return node in self._on_floor and abs(way[2]) < _SOME

    def _plainly_holds(self, joint: _Junction) -> bool:
        node, way, others = joint.node, self._way(joint), self._others(joint)
        if self._floor_holds(node, way) or np.linalg.norm(way[self._held[node]]) > 1 - _SOME:
            return True
        pushing = self._pushing(joint)
        # At a ridge the chain props itself like a flat arch, which only its stiffness can prove.
        straight = abs(self._along[joint.ends[0][0]] @ way) < KINK
        if (pushing or node in self._on_wall) and straight and self._keeps_its_place(joint):
            return True
        if not others:
            return False
        if self.stands[joint.ends[0][0]]:
            beams = (end for end in pushing if abs(self._along[end[0], 2]) < 0.5)
            return any(not self._hinged[element, :, side].all() for element, side in beams)
        # Sideways, a post that is pinned to the beam may just lean over with it.
        on_column = is_still(self._moves[node], _UP) and any(
            pushing or not self._hinged[element, :, side].all()
            for element, side in self._posts(joint)
        )
        return (
            on_column or self._is_hinge(joint) or (abs(way[2]) > 0.5 and self.is_borne(joint.ends))
        )

    def _is_hinge(self, joint: _Junction) -> bool:
        sides = zip(joint.ends, joint.planes, strict=True)
        return any(self._hinged[element, plane, side] for (element, side), plane in sides)

    def _keeps_its_place(self, joint: _Junction) -> bool:
        """In the linkage: on the spot, with one end of its chain, or on the line between both."""
        here, first, last, between = self._with_chord(joint, self._moves)
        return any(
            is_still(here - guide, self._way(joint)) for guide in (0.0, first, last, between)
        )

    def _with_chord(self, joint: _Junction, moves: Floats) -> tuple[Floats, Floats, Floats, Floats]:
        nodes = [joint.node, joint.chain.nodes[0], joint.chain.nodes[-1]]
        (here, first, last), (point, start, end) = moves[nodes], self.model.xyz[nodes]
        share = (point - start) @ (end - start) / max((end - start) @ (end - start), 1.0)
        return here, first, last, first + share * (last - first)

    def _full_bracing(self, joints: Sequence[_Junction]) -> list[float]:
        """The stiffness that each of a chain's possible holds needs, at their spacing."""
        model, chain = self.model, joints[0].chain
        reached = np.cumsum([0, *model.lengths[[element for element, _ in chain.entries]]])
        gaps = np.diff(reached[[0, *(joint.place for joint in joints), -1]])
        needs = []
        for joint, beside in zip(joints, pairwise(gaps), strict=True):
            elements = [element for element, _ in joint.ends]
            flexibility = model.elements.curvatures[elements, joint.planes, joint.planes]
            needs.append(_FULL_BRACING * float(np.mean(1 / (flexibility * np.power(beside, 3)))))
        return needs

    def _stiff(self, joints: Sequence[_Junction], needs: Sequence[float]) -> list[bool]:
        """Whether the frame as it is braces them fully, though a linkage would not.

        All are pushed at once, each with the stiffness that it needs, since members that are
        only tied to one another buckle together. Those that yield less than a unit are held.
        """
        model = self.model
        nodal, pushes = np.zeros((3, len(model.xyz), 6)), []
        for joint, need in zip(joints, needs, strict=True):
            way = self._way(joint)
            axis = int(np.argmax(np.abs(way)))
            nodal[axis, joint.node, :3] += need * way * np.sign(way[axis])
            pushes.append((axis, way))
        loads = Loads(nodal, SpanLoads.none(), np.zeros((3, len(model.floors), 3)))
        moved = Solution(self.solver, loads).linear(np.eye(3)).displacements[:, :, :3]
        found = (
            self._with_chord(j, moved[axis]) for j, (axis, _) in zip(joints, pushes, strict=True)
        )
        return [
            bool(abs((here - between) @ way) < 1)
            for (here, *_, between), (_, way) in zip(found, pushes, strict=True)
        ]


def held_nodes(structure: Structure, ends: list[list[End]]) -> Flags:
    """(nodes, 3). A plane frame is held out of its plane only where members meet at an angle."""
    restraints, along = structure.restraints, structure.model.axes[:, 2]
    held: Flags = (restraints.supported | (restraints.springs > 0))[:, :3]
    for node in np.flatnonzero(restraints.idle[:, :3].any(axis=1)):
        ways = along[[element for element, _ in ends[node]]]
        if not len(ways) or held[node].any() or np.abs(ways @ ways[0]).min() < 0.999:
            held[node] |= restraints.idle[node, :3]
    return held


def _bearing(solver: Solver) -> Floats:
    """(elements, 2): how hard each end bears down if every element weighs 1 per unit of length."""
    model = solver.model
    every = np.arange(len(model.elements))
    spans = SpanLoads.uniform(every, np.zeros_like(every), -model.axes[:, :, 2])
    loads = Loads(np.zeros((1, len(model.xyz), 6)), spans, np.zeros((1, len(model.floors), 3)))
    solution = Solution(solver, loads)
    return -nodal_forces(solution, solution.linear(np.eye(1)))[0, :, :, 2]


@dataclass(frozen=True, slots=True)
class BracedLength:
    entries: list[End]
    planes: list[int]
    """For each element: 0 if it bends about x in this span, 1 if about y."""
    nodes: tuple[int, int]
    length: float
    free: tuple[bool, bool]
    """The end that nothing supports, in a cantilever."""
    sways: bool
    """A column whose ends can move past each other but for the frame's bending stiffness."""
    kneed: bool
    """A sloping member props it between its ends."""

    @property
    def elements(self) -> list[int]:
        return [element for element, _ in self.entries]

    def way(self, model: Model) -> Floats:
        """In which its bending moves it."""
        way: Floats = model.axes[self.entries[0][0], 1 - self.planes[0]]
        return way


def find_spans(bracing: Bracing) -> tuple[list[BracedLength], list[BracedLength]]:
    """Those between any points that hold, and those between the points that carry the weight."""
    lines = [
        (chain, _planes(bracing, chain, plane)) for chain in bracing.chains for plane in (0, 1)
    ]
    joints = [
        [_Junction(chain, place, pair) for place, pair in enumerate(pairwise(planes), 1)]
        for chain, planes in lines
    ]
    spans: list[BracedLength] = []
    bays: list[BracedLength] = []
    for (chain, planes), own, holds in zip(lines, joints, bracing.holds(joints), strict=True):
        carry = list(filter(bracing.carries, holds))
        found = list(_spans(bracing, chain, planes, own, holds))
        spans += found
        bays += found if len(carry) == len(holds) else _spans(bracing, chain, planes, own, carry)
    return spans, bays


def _planes(bracing: Bracing, chain: Chain, first: int) -> list[int]:
    """The plane of each element that continues the first one's, however its section is turned."""
    planes = [first]
    for (before, _), (element, _) in pairwise(chain.entries):
        likeness = np.abs(bracing.across[element] @ bracing.across[before, planes[-1]])
        planes.append(int(likeness[1] > likeness[0]))
    return planes


def _spans(
    bracing: Bracing,
    chain: Chain,
    planes: list[int],
    joints: list[_Junction],
    cuts: list[_Junction],
) -> Iterator[BracedLength]:
    for start, stop in pairwise([0, *(cut.place for cut in cuts), len(planes)]):
        entries, first, last = chain.entries[start:stop], chain.nodes[start], chain.nodes[stop]
        length = float(sum(bracing.model.lengths[element] for element, _ in entries))
        way = bracing.across[entries[0][0], planes[start]]
        leaving = entries[-1][0], 1 - entries[-1][1]
        free = (
            start == 0 and bracing.is_free(first, entries[0], way, length),
            stop == len(planes) and bracing.is_free(last, leaving, way, length),
        )
        sways = bracing.stands[entries[0][0]] and bracing.sways(first, last, way)
        kneed = sways and any(map(bracing.is_knee, joints[start : stop - 1]))
        yield BracedLength(entries, planes[start:stop], (first, last), length, free, sways, kneed)


class TrussSpan(NamedTuple):
    """Of a pin-jointed truss, whose bars stay straight while the whole sags."""

    element: int
    supports: tuple[int, int]
    """The same node twice for a cantilever."""
    length: float
    """On plan."""
    depth: float
    """Of the truss between those supports; 0 in a cantilever."""


def truss_spans(structure: Structure, bracing: Bracing) -> Iterator[TrussSpan]:
    """One for each flat, pin-ended element that has an end between its truss's supports."""
    model, nodes = structure.model, structure.model.elements.nodes.tolist()
    is_bar = np.array(list(map(_is_bar, structure.framework.members)))[structure.member_of]
    bars = np.flatnonzero(is_bar & (np.abs(model.axes[:, 2, 2]) < FLAT)).tolist()
    left = dict.fromkeys(bar for bar in bars if not bracing.grounded.issuperset(nodes[bar]))
    while left:
        seed = next(iter(left))
        way = model.spans[seed, :2] / np.linalg.norm(model.spans[seed, :2])
        ends = _in_its_plane(bracing, seed, way)
        place = dict(zip(ends, (model.xyz[list(ends), :2] @ way).tolist(), strict=True))
        borne = {n for n, own in ends.items() if n in bracing.grounded or bracing.is_borne(own)}
        supports = sorted(borne, key=lambda node: (place[node], node))
        places, least, most = [place[n] for n in supports], min(place.values()), max(place.values())
        for element in sorted({e for own in ends.values() for e, _ in own} & left.keys()):
            del left[element]
            if not supports or borne.issuperset(nodes[element]):
                continue
            after = bisect(places, sum(place[node] for node in nodes[element]) / 2)
            first, last = supports[max(after - 1, 0)], supports[min(after, len(supports) - 1)]
            start = place[first] if after else least
            stop = place[last] if after < len(supports) else most
            if stop - start > _SHORTEST:
                within = [node for node in place if start <= place[node] <= stop]
                depth = _depth(model.xyz[within], *model.xyz[[first, last]]) if first != last else 0
                yield TrussSpan(element, (first, last), stop - start, depth)


def _depth(points: Floats, first: Floats, last: Floats) -> float:
    run = last[:2] - first[:2]
    shares = (points[:, :2] - first[:2]) @ run / (run @ run)
    return float(np.ptp(points[:, 2] - shares * (last[2] - first[2])))


def _is_bar(member: Member3D) -> bool:
    is_brace = member.tension_only or member.role is Role.BRACE
    return not is_brace and all(EndForce.MX in r for r in member.releases)


def _in_its_plane(bracing: Bracing, seed: int, way: Floats) -> dict[int, list[End]]:
    """By node, the ends of what is joined to `seed` in its upright plane, but for the columns."""
    model = bracing.model
    across = np.array([-way[1], way[0], 0.0])
    ends: dict[int, list[End]] = {}
    seen, pending = {seed}, [seed]
    while pending:
        element = pending.pop()
        for side, node in enumerate(model.elements.nodes[element].tolist()):
            is_new = node not in ends
            ends.setdefault(node, []).append((element, side))
            for other, _ in bracing.ends[node] if is_new else ():
                is_column = bracing.stands[other] and node in bracing.grounded
                if (
                    other not in seen
                    and not is_column
                    and abs(model.axes[other, 2] @ across) < KINK
                ):
                    seen.add(other)
                    pending.append(other)
    return ends


def upright(structure: Structure) -> Flags:
    """The elements that stand as columns."""
    truss = np.array([member.is_truss for member in structure.framework.members], bool)
    stands: Flags = (np.abs(structure.model.axes[:, 2, 2]) > UPRIGHT) & ~truss[structure.member_of]
    return stands


def ends_at(structure: Structure) -> list[list[End]]:
    """For each node."""
    ends: list[list[End]] = [[] for _ in structure.xyz]
    for element, nodes in enumerate(structure.model.elements.nodes.tolist()):
        for side, node in enumerate(nodes):
            ends[node].append((element, side))
    return ends


def find_chains(structure: Structure, ends: list[list[End]]) -> Iterator[Chain]:
    """Every element is in exactly one. A ring is opened at an arbitrary node."""
    onward = _links(structure, ends)
    nodes = structure.model.elements.nodes.tolist()
    every = [(element, side) for element in range(len(nodes)) for side in (0, 1)]
    seen: set[int] = set()
    for start in [end for end in every if end not in onward] + every:
        chain, entry = Chain([], [nodes[start[0]][start[1]]]), start
        while entry[0] not in seen:
            element, side = entry
            seen.add(element)
            chain.entries.append(entry)
            chain.nodes.append(nodes[element][1 - side])
            entry = onward.get((element, 1 - side), entry)
        if chain.entries:
            yield chain


def _links(structure: Structure, ends: list[list[End]]) -> dict[End, End]:
    """At each node the straightest pairs are linked first."""
    along, owner = structure.model.axes[:, 2].tolist(), structure.member_of.tolist()
    stands = upright(structure).tolist()
    truss = [member.is_truss for member in structure.framework.members]

    def straightness(first: End, second: End) -> float:
        (a, a_side), (b, b_side) = first, second
        if owner[a] == owner[b]:
            return 2.0
        if truss[owner[a]] or truss[owner[b]] or stands[a] != stands[b]:
            return -1.0
        (ax, ay, az), (bx, by, bz) = along[a], along[b]
        return float(ax * bx + ay * by + az * bz) * (-1 if a_side == b_side else 1)

    links: dict[End, End] = {}
    for meeting in ends:
        pairs = [
            (cosine, p) for p in combinations(meeting, 2) if (cosine := straightness(*p)) > _ONWARD
        ]
        for _, (first, second) in sorted(pairs, reverse=True):
            if first not in links and second not in links:
                links[first], links[second] = second, first
    return links
