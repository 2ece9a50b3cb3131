"""The screws that hold the sheeting to a purlin, and the fixing that holds the purlin."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from keiryo.calc.check import Check, Rule, elsewhere, locate, missing
from keiryo.calc.errors import within
from keiryo.calc.fact import Fact
from keiryo.calc.names import compound, part_name
from keiryo.calc.sheet import Sheet
from keiryo.calc.term import Term
from keiryo.calc.text import Name, Text
from keiryo.calc.units import METRE
from keiryo.design.joints import JointDemand, JointLoad, JointsOutcome, check_joint_demands
from keiryo.design.purlins.demand import BeamDemand
from keiryo.design.purlins.forces import BeamForces, pressure_behind, size, spacing_under
from keiryo.design.purlins.loading import Loading
from keiryo.design.verdicts import Case
from keiryo.materials.material import Material
from keiryo.materials.names import fold
from keiryo.project.blocks.fasteners import Fasteners, Fixing, SheetScrews
from keiryo.project.blocks.joints import Connection, JointDesign
from keiryo.project.context import Context
from keiryo.rules import pull_over
from keiryo.rules import purlins as law
from keiryo.rules.purlins import Through
from keiryo.rules.routes import Route
from keiryo.sections.plates import PlateKind
from keiryo.sections.section import Section

_OTHER_PLATE = Text("相手の板の材料", "Material of the other plate")
_OWN = ""
"""At best the other plate is as strong as the purlin."""
SHEETING = Fact(
    "material",
    Text("仕上げ材の材料", "Material of the sheeting"),
    "SGCC",
    _OWN,
    Text("一般用のめっき鋼板", "sheet of commercial quality"),
)
CLEAT = Fact("material", _OTHER_PLATE, "SS400", _OWN, Text("相手の板が SS400", "a plate of SS400"))
ALLOY = Fact(
    "material", _OTHER_PLATE, "A6063-T5", _OWN, Text("相手の板が A6063-T5", "a plate of A6063-T5")
)
THROUGH = Fact(
    "through",
    Text("支点で留める位置", "Where the fixing holds the purlin"),
    unfavourable=Through.FLANGE,
    favourable=Through.WEB,
    meaning=Text(
        "ウェブとフランジの不利な方で留める", "fixed by its web or its flange, whichever is worse"
    ),
)

_ELSEWHERE = Text("設計者が別途計算する。", "The designer calculates it elsewhere.")
_SCREWS = Text("留付けねじ", "screws")
_BY_FLANGE = Name(" (flange)", Text("（フランジ留め）", " (flange)"))
_SHARED = Fasteners.model_fields.keys() & JointDesign.model_fields.keys() - {"material"}
_FACES = {
    "W_f": Text("表面のピーク風圧力", "peak pressure on the outer face"),
    "W_b": Text("裏面の風圧力", "pressure behind it"),
}


@dataclass(frozen=True, slots=True, eq=False)
class Fixings:
    screws: JointsOutcome | None = None
    pull: Sheet | None = None
    """`T` on one screw, a row for each suction."""
    supports: JointsOutcome | None = None
    absent: Sequence[Check] = field(default=())
    """For those that must hold against wind and were not given."""

    @property
    def outcomes(self) -> list[JointsOutcome]:
        return [outcome for outcome in (self.screws, self.supports) if outcome]


def check_fixings(
    context: Context,
    purlin: BeamDemand,
    loading: Loading,
    forces: BeamForces,
    section: Section,
    route: Route | None,
) -> Fixings:
    if forces.beam.is_cantilever:  # its reactions depend on a back span that is not known
        return Fixings()
    # The joint applies the project's thickness factor itself, but not the member's own.
    t = section.least_thickness / section.thickness_factor * (purlin.design.thickness_factor or 1)
    screws = supports = pull = None
    absent = []
    own = context.material(purlin.design.material)
    if given := purlin.framing.screws:
        pull, rows = _on_screws(purlin, given, loading, forces)
        if rows:
            materials = _other_material(context, given, own, SHEETING), own
            flanges = [p.outer_width for p in section.plates if p.kind is PlateKind.FLANGE]
            edge = given.edge or (min(flanges) / 2 if flanges else None)
            known = {"t1": given.t, "t2": round(t, 9), "count": 1, "edge": edge}
            joint = _joint(part_name(purlin.id, "screws", _SCREWS), given, rows, materials, known)
            screws = check_joint_demands(context, [joint], route)
    elif any(gust.pressure < 0 for gust in loading.wind.gusts):
        absent.append(_absent(purlin, law.SHEET_SCREWS, "screws"))
    if fixing := purlin.framing.fixing:
        if rows := _on_supports(_ways(context, fixing), loading, forces):
            materials = own, _other_material(context, fixing, own, CLEAT)
            known = {
                "t1": round(t, 9),
                "t2": fixing.t,
                "count": fixing.count,
                "pitch": fixing.pitch,
            }
            joint = _joint(
                part_name(purlin.id, "fixing", law.FIXING.label), fixing, rows, materials, known
            )
            supports = check_joint_demands(context, [joint], route)
    elif purlin.hangs or (forces.R[0] < 0).any():
        absent.append(_absent(purlin, law.FIXING, "fixing"))
    return Fixings(screws, pull, supports, locate(absent, purlin.framing.entry))


def is_cleated(context: Context, fixing: Fixing) -> bool:
    """Whether the purlin surely hangs by its web, and so does not bear on its support."""
    return Through.FLANGE not in _ways(context, fixing)


def _ways(context: Context, fixing: Fixing) -> set[Through]:
    if fixing.through:
        return {fixing.through}
    return {Through.WEB, context.assume(THROUGH, fixing)}


def _absent(purlin: BeamDemand, rule: Rule, key: str) -> Check:
    if purlin.framing.fixings_elsewhere:
        return elsewhere(purlin.id, rule, _ELSEWHERE)
    return missing(purlin.id, rule, key)


def _on_screws(
    purlin: BeamDemand, screws: SheetScrews, loading: Loading, forces: BeamForces
) -> tuple[Sheet | None, list[JointLoad]]:
    """Each suction, with the shear of the dead load; and the shear alone under the other loads."""
    weights = np.max([sheet["w_v"] for sheet in (forces.sheet, *forces.by_span.values())], axis=0)
    shears = law.screw_shear(weights, purlin.angle, screws.pitch / METRE)
    by_case = list(zip(loading.combinations, np.asarray(shears).tolist(), strict=True))
    rows = [
        JointLoad(Case(combination.name, combination.term), shear)
        for combination, shear in by_case
        if shear and combination.term is not Term.ULTIMATE and not loading.gust(combination)
    ]
    suctions = [gust for gust in loading.on_sheeting.gusts if gust.pressure < 0]
    if not suctions:
        return None, rows
    sheet = Sheet().explain(_FACES)
    sheet.give(B=[spacing_under(purlin, gust) / METRE for gust in suctions], p=screws.pitch / METRE)
    pressures = [gust.pressure for gust in suctions]
    if any(behind := [pressure_behind(loading, pressure) for pressure in pressures]):
        sheet.give(W_f=pressures, W_b=behind).derive(law.on_both_faces)
    else:
        sheet.give(W=pressures)
    pulls = sheet.derive(law.screw_pull)
    shear = max(s for c, s in by_case if loading.gust(c) and c.term is Term.SHORT)
    return sheet, rows + [
        JointLoad(Case(compound("G+", gust.name), Term.SHORT), shear, float(pull))
        for gust, pull in zip(suctions, pulls, strict=True)
    ]


def _on_supports(ways: set[Through], loading: Loading, forces: BeamForces) -> list[JointLoad]:
    """The greatest reaction in each direction, taken to meet at one support."""
    across = forces.Rx[:, forces.at_supports].max(axis=1)
    by_way = {
        Through.WEB: (np.hypot(size(forces.R).max(axis=1), forces.along), across),
        Through.FLANGE: (np.hypot(across, forces.along), (-forces.R[0]).max(axis=1).clip(0)),
    }
    tags = {way: _BY_FLANGE if len(ways) > 1 and way is Through.FLANGE else "" for way in ways}
    return [
        JointLoad(Case(compound(case.name, tags[way]), case.term), shear, pull)
        for way, (shears, pulls) in by_way.items()
        for case, shear, pull in zip(
            loading.combinations, shears.tolist(), pulls.tolist(), strict=True
        )
        if way in ways and (shear or pull)
    ]


def _joint(
    name: str,
    given: Fasteners,
    rows: Sequence[JointLoad],
    materials: tuple[Material, Material],
    known: Mapping[str, float | None],
) -> JointDemand:
    """The fasteners as given, with what is `known` of the plates that they join."""
    names = {"material": materials[0].name, "material2": materials[1].name}
    keys = {key: getattr(given, key) for key in _SHARED} | names
    design = JointDesign(connects=Connection.OTHER, **keys).model_copy(update=known)
    return JointDemand(design.standing_for(given.entry), name, rows, names, materials, ("t", "t"))


def _other_material(
    context: Context, given: Fasteners, own: Material, in_steel: Fact[str]
) -> Material:
    """As given; or else the purlin's own, unless that is stronger than such plates often are."""

    def named(name: str) -> Material:
        is_defined = fold(name) in map(fold, context.project.materials)
        if in_steel is SHEETING and fold(name) in pull_over.PLAIN_SHEET_GRADES and not is_defined:
            return pull_over.plain_sheet(fold(name))
        with within((*given.entry, "material")):
            return context.material(name)

    fact = ALLOY if own.is_aluminium else in_steel
    if given.material is None and own.strength(0) <= named(fact.unfavourable).strength(0):
        return own
    return named(name) if (name := context.assume(fact, given)) else own
