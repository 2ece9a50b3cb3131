"""The screws of a truss, and the hardware that ties it down."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from keiryo.calc.check import Check, locate, missing, unchecked
from keiryo.calc.grouping import grouped
from keiryo.calc.limits import utilisation
from keiryo.calc.text import Text
from keiryo.calc.units import KN
from keiryo.design.joints import JointDemand, JointLoad
from keiryo.design.trusses.forces import TrussForces, screw_counts
from keiryo.design.verdicts import Verdicts
from keiryo.frame.model import Floats
from keiryo.model.trusses import TrussPart
from keiryo.project.blocks.joints import JointDesign, JointType
from keiryo.project.blocks.trusses import RoofTrusses
from keiryo.project.context import Context
from keiryo.rules import trusses as law
from keiryo.sections.section import Section

_SHARED = ("d", "pitch", "edge", "screw_shear", "approved", "standard", "approval")
_BENT_EAVES = Text(
    "上弦材が支点上またははね出し部で折れており、曲げを伝える継手は検定していません。",
    "The top chord bends over a support or in its overhang, and a joint that carries moment is "
    "not checked.",
)
_ALLOWED_PULL = Text("緊結金物の許容引張耐力", "Allowable pull on the tie-down")
_ALLOWED_SHEAR = Text("緊結金物の許容せん断耐力", "Allowable shear on the tie-down")
_UPLIFT, _HORIZONTAL = Text("引抜き力", "Uplift"), Text("水平力", "Horizontal force")
_REACTION = Text("受け金物に作用する力", "Load on the hanger")


class ScrewedJoint(NamedTuple):
    """The worst of the joints of one kind: ``web``, ``heel`` or ``apex``."""

    kind: str
    parts: tuple[TrussPart, ...]
    """Those that it joins."""
    demand: JointDemand


def screwed_joints(context: Context, forces: TrussForces) -> Iterator[ScrewedJoint]:
    truss, shape = forces.truss, forces.truss.shape
    if (given := truss.design.joint) is None:
        return
    top, bottom, _ = TrussPart
    kinds = {
        "heel": ((top, bottom), [forces.on_pin(node) + forces.wall_wind for node in shape.heels]),
        "apex": ((top,), [forces.on_pin(node) for node in shape.bends]),
        "web": (tuple(TrussPart), list(np.abs(forces.response.webs).max(axis=0))),
    }
    for kind, (parts, shears) in kinds.items():
        if not shears:
            continue
        t = min(
            plate_thickness(forces.stock[p].section, truss.members[p].design.thickness_factor)
            for p in parts
        )
        steel = min((forces.stock[part].material for part in parts), key=lambda m: m.strength(t))
        design = JointDesign(type=JointType.DRILLING_SCREW, material=steel.name).model_copy(
            update={key: getattr(given, key) for key in _SHARED}
            | {"t1": t, "t2": t, "count": screw_counts(truss)[kind]}
        )
        rows = _governing(context, forces, np.max(shears, axis=0).tolist())
        design, name = design.standing_for(given.entry), truss.subject(kind)
        yield ScrewedJoint(kind, parts, JointDemand(design, name, rows, _SHARED, (steel, steel)))


def plate_thickness(section: Section, factor: float | None) -> float:
    """A joint applies the project's thickness factor itself, but not the member's own."""
    single = section.part or section
    return round(single.least_thickness / section.thickness_factor * (factor or 1), 9)


def _governing(context: Context, forces: TrussForces, shears: Sequence[float]) -> list[JointLoad]:
    rows = list(map(JointLoad, forces.cases, shears))
    if context.all_cases:
        return rows
    by_term = grouped(rows, lambda row: row.case.term).values()
    return [max(own, key=lambda row: row.shear) for own in by_term]


def open_joints(forces: TrussForces) -> list[Check]:
    """Those that cannot be checked."""
    truss, checks = forces.truss, []
    if truss.design.joint is None:
        checks.append(missing(truss.id, law.JOINTS, "joint"))
    if truss.shape.has_bent_eaves:
        checks.append(unchecked(truss.subject("eaves"), law.JOINTS, _BENT_EAVES))
    return locate(checks, truss.design.entry)


def check_tie_down(context: Context, forces: TrussForces) -> list[Check]:
    """The law asks for hardware even where nothing lifts the truss."""
    truss, given = forces.truss, forces.truss.design.tie_down
    if given is None:
        return locate([missing(truss.id, law.TIE_DOWN, "tie_down")], truss.design.entry)
    verdicts = Verdicts(context.sheet(), [truss.id], [forces.cases], all_cases=context.all_cases)
    sheet = verdicts.sheet.give(Ts=given.tension * KN, Qs=(given.shear or 0) * KN)
    uplift: Floats = forces.uplift.max(axis=0)
    sheet.state("T", uplift, "N", None, _UPLIFT)
    sheet.derive(law.rated, "Ta", label=_ALLOWED_PULL, R="Ts", note=given.source)
    if given.shear:
        sheet.state("Q", forces.horizontal, "N", None, _HORIZONTAL)
        sheet.derive(law.rated, "Qa", label=_ALLOWED_SHEAR, R="Qs")
        sheet.derive(law.pull_with_shear)
    else:
        sheet.derive(utilisation, demand="T", capacity="Ta")
    verdicts.judge(law.TIE_DOWN)
    if not given.shear and forces.horizontal.any():
        verdicts.add(missing("", law.TIE_DOWN, "shear"))
    return locate(verdicts.checks[0], given.entry)


def check_hanger(context: Context, forces: TrussForces) -> list[Check]:
    truss, design = forces.truss, forces.truss.design
    if not (truss.hung and isinstance(design, RoofTrusses)):
        return []
    if design.hanger is None:
        return locate([missing(truss.id, law.HANGER, "hanger")], design.entry)
    verdicts = Verdicts(context.sheet(), [truss.id], [forces.cases], all_cases=context.all_cases)
    sheet = verdicts.sheet.give(Rs=design.hanger * KN)
    reactions = np.abs(forces.response.reactions[list(truss.hung)]).max(axis=0)
    sheet.state("R", reactions, "N", None, _REACTION)
    sheet.derive(law.rated, "Ra", R="Rs")
    sheet.derive(utilisation, demand="R", capacity="Ra")
    verdicts.judge(law.HANGER)
    return locate(verdicts.checks[0], design.entry)
