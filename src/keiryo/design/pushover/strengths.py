"""What each member can carry in a push, and whether it has any ductility. N and mm.

The solver takes those strengths, and the walls', as facets.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from itertools import product
from math import inf

import numpy as np
from scipy import sparse

from keiryo.analysis.frame import Analysis, Lengths, Member3D, MemberSection, Structure, upright
from keiryo.calc.choice import Choice
from keiryo.calc.term import Term
from keiryo.design.frame import designed_member
from keiryo.design.members import CheckedMember, InternalForces, check_demands
from keiryo.design.needs import Uncheckable
from keiryo.design.pushover.model import PushoverModel, PushStorey
from keiryo.design.storeys.steel import section_rank
from keiryo.design.verdicts import Case
from keiryo.frame.along import Stations, forces_at
from keiryo.frame.geometry import NEAR
from keiryo.frame.model import AXIAL, MX, MX_FROM, MY, MY_FROM, QX, Flags, Floats, Indices, N, Q
from keiryo.frame.plastic import Facets
from keiryo.frame.solver import Response
from keiryo.project.blocks.storeys import Part
from keiryo.project.context import Context
from keiryo.rules import pushover
from keiryo.rules.members import Role
from keiryo.rules.notification_1641.detailing import ORDINARY_FROM
from keiryo.rules.notification_1792.ranks import Rank
from keiryo.sections.section import Shape

_UNIT_FORCES = InternalForces.of(
    [Case("-", Term.ULTIMATE)] * 2, N=(1e3, -1e3), Q=(1e3, 0), Qx=(1e3, 0)
)


class Behaviour(Choice):
    HINGES = "hinges", "塑性ヒンジ"
    BRACE = "yields or buckles", "引張降伏・座屈"
    BRITTLE = "brittle", "脆性（材料強度まで）"
    ELASTIC = "elastic", "弾性"


@dataclass(frozen=True, slots=True)
class PlasticStrength:
    """A value is infinite where it sets no limit. A brittle member's own checks limit it."""

    part: Part
    behaviour: Behaviour
    Mpx: float = inf
    Mpy: float = inf
    Ny: float = inf
    """The squash load, against which the plastic moments fall."""
    Nt: float = inf
    Nc: float = inf
    Qy: float = inf
    Qx: float = inf
    biaxial: float = 0.0
    rank: Rank = Rank.A


def find_strengths(
    context: Context, model: PushoverModel, lengths: Lengths
) -> list[PlasticStrength]:
    structure = model.analysis.structure
    members, stands = structure.framework.members, upright(structure)[structure.first_elements[:-1]]
    parts = [_part(member, own) for member, own in zip(members, stands, strict=True)]
    storeys = [model.storeys[index] for index in storey_of(structure, model.storeys)]
    ranks: dict[tuple[MemberSection, Part], Rank] = {}
    strengths, probed = [], []
    for index, (profile, part) in enumerate(zip(structure.profiles, parts, strict=True)):
        if (profile, part) not in ranks:
            ranks[profile, part] = _rank(context, profile, part)
        if profile.section is None:
            given = members[index].plastic_moment
            strengths.append(
                PlasticStrength(part, Behaviour.HINGES, given)
                if given
                else PlasticStrength(part, Behaviour.ELASTIC)
            )
            continue
        rank = max(ranks[profile, part], model.ranks.get(members[index].mark, Rank.A))
        strengths.append(PlasticStrength(part, Behaviour.BRITTLE, rank=rank))
        if rank is not Rank.D and _is_detailed(storeys[index], part):
            probed.append(index)
    probes = [designed_member(structure, index, lengths, _UNIT_FORCES) for index in probed]
    for index, checked in zip(
        probed, check_demands(context, probes, model.route).members, strict=True
    ):
        rank = strengths[index].rank
        strengths[index] = replace(_ductile(members[index], parts[index], checked), rank=rank)
    return strengths


def storey_of(structure: Structure, storeys: Sequence[PushStorey]) -> list[int]:
    """For each member. A beam belongs to the storey under it."""
    middles = structure.xyz[structure.ends, 2].mean(axis=1)
    found: list[int] = np.searchsorted([s.top + NEAR for s in storeys[:-1]], middles).tolist()
    return found


def _part(member: Member3D, stands: bool) -> Part:
    if member.role is Role.BRACE or member.tension_only:
        return Part.BRACE
    return Part.COLUMN if stands else Part.BEAM


def _rank(context: Context, profile: MemberSection, part: Part) -> Rank:
    """D for whatever has no ductility."""
    section, material = profile.section, profile.material
    if section is None or material is None or material.is_aluminium:
        return Rank.D
    thickness = section.nominal_thickness
    if thickness > material.greatest_thickness or thickness < ORDINARY_FROM:
        return Rank.D
    if part is Part.BRACE and not section.closed and section.shape is not Shape.H:
        return Rank.A if section.solid or thickness >= pushover.LIGHT_GAUGE_BELOW else Rank.D
    overrides = context.project.overrides
    try:
        return section_rank(section, material, overrides, column=part is not Part.BEAM).rank
    except Uncheckable:
        return Rank.D


def _is_detailed(storey: PushStorey, part: Part) -> bool:
    """Unless it is declared that the joints or the lateral bracing give way first."""
    declared = storey.template
    if part is Part.BRACE:
        return declared.brace_joints is not False
    braced = part is Part.COLUMN or declared.lateral_bracing is not False
    return braced and declared.frame_joints is not False


def _ductile(member: Member3D, part: Part, checked: CheckedMember) -> PlasticStrength:
    """The member's own checks of unit forces give what it can carry of each."""
    sheet, row, section = checked.batch.sheet, checked.first_row, checked.batch.section

    def capacity(stress: str, allowable: str, offset: int = 0) -> float:
        return 1e3 * sheet.value(allowable, row + offset) / sheet.value(stress, row + offset)

    F, properties = sheet.value("Fm", row), section.properties
    Ny, Nt, Nc = properties.A * F, capacity("sigma_Nt", "ft", 1), capacity("sigma_Nc", "fc")
    if not Nt > 0 or not Nc > 0:
        return PlasticStrength(part, Behaviour.BRITTLE)
    Mpx = member.plastic_moment or properties.Zpx * F
    biaxial = pushover.TUBE_BIAXIAL if section.closed else pushover.OPEN_BIAXIAL
    strength = PlasticStrength(part, Behaviour.HINGES, Mpx, properties.Zpy * F, Ny, Nt, Nc)
    if part is not Part.BRACE:
        shears = capacity("tau_y", "fsy"), capacity("tau_x", "fsx")
        return replace(
            strength, Qy=shears[0], Qx=shears[1], biaxial=biaxial * (part is Part.COLUMN)
        )
    slenderness = pushover.normalised_slenderness(
        sheet.value("lambda_max", row), F, sheet.value("E")
    )
    Nu = 0.0 if member.tension_only else float(pushover.post_buckling(Ny, Nc, slenderness))
    return replace(strength, behaviour=Behaviour.BRACE, Nc=Nu)


_SPAN_SECTIONS = 16
"""A hinge under a line load forms at one of these; the moment between is within 0.4 % of wl²/8."""
_LOADED = 0.02
"""Of Mp: a smaller moment from the span's own load cannot draw a hinge away from the ends."""


class Event(IntEnum):
    """What it means to reach a facet."""

    HINGE = 0
    YIELD = 1
    BRACE_BUCKLES = 2
    SLACK = 3
    WALL = 4
    BUCKLES = 5
    SHEAR = 6


@dataclass(frozen=True, eq=False)
class Sites:
    """Where each facet is."""

    event: Indices
    owner: Indices
    """An element, or a wall."""
    position: Floats
    """Along the element."""


def find_facets(
    analysis: Analysis,
    gravity: Response,
    strengths: Sequence[PlasticStrength],
    skeletons: Sequence[Floats],
    knee: float,
) -> tuple[Facets, Sites]:
    """`gravity` is the linear response; a skeleton has points (displacement, shear)."""
    found = _Finder(analysis, gravity, strengths)
    found.add_hinges(knee)
    found.add_limits()
    curves = found.add_walls(skeletons)
    normals = sparse.vstack(found.normals, format="csr")
    room, event, owner, position = map(np.concatenate, zip(*found.columns, strict=True))
    gaps = event == Event.SLACK
    fatal = np.isin(event, (Event.BUCKLES, Event.SHEAR))
    facets = Facets(normals, room, fatal, gaps | (event == Event.BRACE_BUCKLES), gaps, curves)
    return facets, Sites(event, owner, position)


class _Finder:
    def __init__(
        self, analysis: Analysis, gravity: Response, strengths: Sequence[PlasticStrength]
    ) -> None:
        self.solution, self.gravity = analysis.solution, gravity
        self.model, self.assembly = analysis.structure.model, analysis.solution.solver.assembly
        self._strengths, self._owner = strengths, analysis.structure.member_of
        self.normals: list[sparse.csr_array] = []
        self.columns: list[tuple[Floats, Indices, Indices, Floats]] = []

    def _of(self, name: str) -> Floats:
        return np.array([getattr(own, name) for own in self._strengths], float)[self._owner]

    def add_hinges(self, knee: float) -> None:
        """m ≤ 1 and n + (1 − knee) m ≤ 1, with m the greater of mx + b my and my + b mx."""
        model, capacities = self.model, np.column_stack([self._of("Mpx"), self._of("Mpy")])
        stations = Stations.of(self.solution, _SPAN_SECTIONS * np.isfinite(capacities[:, 0]))
        element, forces = stations.element, forces_at(self.solution, self.gravity, stations)[0]
        xi = (stations.position / model.lengths[element])[:, None]
        ends = self.gravity.basic[0, element, MX_FROM:].reshape(-1, 2, 2)
        from_load = (forces[:, MX:] - ends[..., 0] * (1 - xi) - ends[..., 1] * xi) / capacities[
            element
        ]
        released = model.elements.released[element, MX_FROM:].reshape(-1, 2, 2)
        at_end = (xi == 0) & ~released[..., 0] | (xi == 1) & ~released[..., 1]
        b, squash = self._of("biaxial")[element], self._of("Ny")[element]
        for plane, sense, other, thrust in product((0, 1), (1, -1), (1, -1), (0, 1, -1)):
            needed = at_end[:, plane] | (sense * from_load[:, plane] > _LOADED)
            needed &= np.isfinite(capacities[element, plane]) & ((other > 0) | (b > 0))
            needed &= np.isfinite(squash) | (thrust == 0)
            weights = np.zeros(forces.shape)
            weights[:, MX + plane], weights[:, MY - plane] = sense, other * b
            weights[:, MX:] *= (1 - knee * abs(thrust)) / capacities[element]
            weights[:, N] = thrust / squash
            self._add(Event.HINGE, stations, forces, weights, 1.0, needed)

    def add_limits(self) -> None:
        """Axial force and shear, at both ends of each element."""
        stations = Stations.ends(self.model.lengths)
        element, forces = stations.element, forces_at(self.solution, self.gravity, stations)[0]
        is_brace = np.array([own.behaviour is Behaviour.BRACE for own in self._strengths], bool)
        brace, slack = is_brace[self._owner][element], self.model.elements.tension_only[element]
        Nt, Nc = self._of("Nt")[element], self._of("Nc")[element]

        def add(event: Event, force: int, sense: int, limit: Floats, where: Flags | bool) -> None:
            # Of an element's two ends, the one that gravity has brought nearer decides.
            pairs = sense * forces[:, force].reshape(-1, 2)
            nearer = (np.arange(2) == pairs.argmax(axis=1)[:, None]).ravel()
            weights = np.zeros(forces.shape)
            weights[:, force] = sense
            self._add(event, stations, forces, weights, limit, nearer & where & np.isfinite(limit))

        add(Event.YIELD, N, -1, Nt, True)
        add(Event.SLACK, N, 1, np.zeros(len(element)), slack)
        add(Event.BRACE_BUCKLES, N, 1, Nc, brace & ~slack)
        add(Event.BUCKLES, N, 1, Nc, ~brace & ~slack)
        for (force, name), sense in product(((Q, "Qy"), (QX, "Qx")), (1, -1)):
            add(Event.SHEAR, force, sense, self._of(name)[element], True)

    def add_walls(self, skeletons: Sequence[Floats]) -> dict[int, Floats]:
        """Each wall leaves its elastic line at the last point on it, in either sense."""
        curves, count = {}, sum(normals.shape[0] for normals in self.normals)
        walls = np.repeat(np.arange(len(skeletons)), 2)
        senses, room = np.tile([1.0, -1.0], len(skeletons)), np.zeros(len(walls))
        for index, (points, k) in enumerate(
            zip(skeletons, self.model.panels.stiffness, strict=True)
        ):
            points = np.vstack([(0.0, 0.0), points])
            flows = points[:, 0] - points[:, 1] / k
            first = np.flatnonzero(flows <= 1e-9 * points[:, 0])[-1]
            room[2 * index : 2 * index + 2] = points[first, 1]
            curve = np.column_stack([flows, points[:, 1]])[first:]
            curves[count + 2 * index] = curves[count + 2 * index + 1] = curve - curve[0]
        shape = len(walls), self.assembly.B.shape[0]
        rows = self.assembly.panels.start + walls
        self.normals.append(
            sparse.csr_array((senses, rows, np.arange(len(walls) + 1)), shape=shape)
        )
        # A wall with no elastic range at all may already be racked a little by gravity.
        room = np.maximum(room - senses * self.gravity.wall_shears[0, walls], 0)
        self.columns.append((room, np.full(len(walls), Event.WALL), walls, np.zeros(len(walls))))
        return curves

    def _add(
        self,
        event: Event,
        stations: Stations,
        forces: Floats,
        weights: Floats,
        limit: Floats | float,
        needed: Flags,
    ) -> None:
        """Facets weights · section forces ≤ limit, at the stations where they are `needed`."""
        room = (limit - np.sum(weights * forces, axis=1))[needed]
        element, position, weights = (
            stations.element[needed],
            stations.position[needed],
            weights[needed],
        )
        L = self.model.lengths[element]
        basic = np.zeros(weights.shape)
        basic[:, AXIAL] = weights[:, N]
        for first, moment, shear in ((MX_FROM, MX, Q), (MY_FROM, MY, QX)):
            basic[:, first] = weights[:, moment] * (1 - position / L) - weights[:, shear] / L
            basic[:, first + 1] = weights[:, moment] * position / L + weights[:, shear] / L
        basic[self.model.elements.released[element]] = 0
        # What the push cannot change needs no facet; the frame's own check has judged it.
        kept = basic.any(axis=1)
        row, column = np.nonzero(basic[kept])
        entries = basic[kept][row, column], (row, 6 * element[kept][row] + column)
        self.normals.append(sparse.csr_array(entries, shape=(kept.sum(), self.assembly.B.shape[0])))
        self.columns.append((room[kept], np.full(kept.sum(), event), element[kept], position[kept]))
