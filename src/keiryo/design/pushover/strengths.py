"""What each member can carry in a push, and whether it has any ductility. N and mm."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import inf

import numpy as np

from keiryo.analysis.frame import Lengths, Member3D, MemberSection, Structure, upright
from keiryo.calc.choice import Choice
from keiryo.calc.term import Term
from keiryo.design.frame import designed_member
from keiryo.design.members import CheckedMember, InternalForces, check_demands
from keiryo.design.needs import Uncheckable
from keiryo.design.pushover.model import PushoverModel, PushStorey
from keiryo.design.storeys.steel import section_rank
from keiryo.design.verdicts import Case
from keiryo.frame.geometry import NEAR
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
