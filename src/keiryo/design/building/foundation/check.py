"""Checks `building.foundation`, or asks for it."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np

from keiryo.analysis.building import LoadPath
from keiryo.analysis.foundation import Body, FoundationForces, analyse_foundation
from keiryo.analysis.foundation.horizontal import pull_across
from keiryo.calc.check import Check, Status, locate, unchecked
from keiryo.calc.text import Text
from keiryo.calc.units import KN, KN_M, KN_M2
from keiryo.design.building.foundation.beams import check_beams
from keiryo.design.building.foundation.construction import check_construction
from keiryo.design.building.foundation.outcome import CheckedBody, FoundationOutcome
from keiryo.design.building.foundation.slabs import check_slabs, check_strips
from keiryo.design.building.foundation.stems import check_reach, check_stems
from keiryo.design.building.foundation.unused import unused_keys
from keiryo.design.footings import FootingDemand, check_footing_demands
from keiryo.design.footings.ground import (
    GroundChecks,
    LoadedBase,
    check_ground,
    check_tipping,
)
from keiryo.design.footings.soil import judge_bearing, soil_checks
from keiryo.design.verdicts import Case, Verdicts
from keiryo.frame.model import Floats
from keiryo.model import FoundationBeam, FoundationModel, PlacedFooting, Plan
from keiryo.project.blocks.footings import FootingDesign, FootingType
from keiryo.project.context import Context
from keiryo.rules.foundations import beams as law
from keiryo.rules.routes import BUILDING

if TYPE_CHECKING:
    from keiryo.design.frame import FrameOutcome

_GIVE_ONE = Text(
    "`building.foundation` に基礎を入力してください。別途設計する場合は "
    "`building.declarations.foundation` を true にしてください。",
    "Give the foundation under `building.foundation`. If it is designed elsewhere, set "
    "`building.declarations.foundation` to true.",
)
_BARE = Text(
    "この柱の下に基礎がありません。`building.foundation` の `footings` か `lines` "
    "に加えてください。別途設計する場合は `building.declarations.foundation` を true "
    "にしてください。",
    "Nothing stands under this column. Add to `footings` or `lines` of `building.foundation`. If "
    "it is designed elsewhere, set `building.declarations.foundation` to true.",
)
_TWISTED = Text(
    "柱が基礎ばりを {moment:.1f} kN·m でねじります。`lines` で直交する基礎ばりを加えるか、"
    "`footings` で独立基礎としてください。",
    "The column twists its foundation beam with {moment:.1f} kN·m. Add a beam across it under "
    "`lines`, or give it a footing under `footings`.",
)
_IN_LINE = Text(
    "くいが 1 列に並び、その列まわりの回転を止めるものがありません。`lines` で直交する基礎ばりを"
    "加えてください。",
    "Its piles stand in one line, and nothing keeps it from rolling about that. Add a beam across "
    "it under `lines`.",
)
_PULLED_APART = Text(
    "両側の柱がこの切れ目を {force:.1f} kN で引き離します。残る断面 `stem` を入力してください。",
    "The columns on its two sides pull this cut apart with {force:.1f} kN. Give what is left of "
    "the beam as `stem`.",
)
_UNBALANCED = Text(
    "基礎ばりが浮き上がり、荷重と釣り合う反力がない。",
    "The beams lift, and no reactions under them balance the loads.",
)
_NO_MOMENT = 0.005 * KN_M
"""Less shows as 0.00 kN·m in the table of a body's forces, and so is none in its working."""
_ALLOWED = Text("地盤の許容応力度（前項）", "Allowable bearing, as above")
_LOCAL = Text("格子ばり解析による最大の接地圧", "Greatest pressure in the grillage")


def check_foundation(path: LoadPath, frame: "FrameOutcome | None") -> FoundationOutcome | None:
    """None if the building has none."""
    context, model = path.context, path.model.foundation
    if model is None or not context.checks_foundation:
        return None
    forces = analyse_foundation(path, model, frame.analysis if frame else None)
    cases = [Case(row.name, row.combination.term) for row in forces.arrivals.rows]
    bodies = [_check_body(forces, body, cases) for body in forces.bodies]
    demands = [demand_on(forces, footing, cases) for footing in model.footings]
    footings = check_footing_demands(context, [*demands, *_on_piles(forces, cases)])
    rules = [
        *soil_checks(context),
        *check_construction(forces),
        *check_reach(model, path.model.layouts[0]),
        *_twists(forces),
        *_cut_ties(forces),
        *_off_foundation(forces),
        *unused_keys(model),
    ]
    return FoundationOutcome(
        checks=[*(check for body in bodies for check in body.checks), *footings.checks, *rules],
        notices=footings.notices,
        parts=[footings],
        sheets=[forces.shaking],
        clauses=[law.LOADS],
        marks={
            **footings.marks,
            **{beam.id: _mark(beam) for beam in model.beams},
            **{gap.id: "FO" for gap in model.gaps},
            **{slab.id: "FS" for slab in model.slabs},
        },
        forces=forces,
        cases=cases,
        bodies=bodies,
        footings=footings,
        rules=rules,
    )


def left_to_others(path: LoadPath) -> Iterator[Check]:
    """The whole foundation if there is none, or else that of each column that has none."""
    model = path.model.foundation
    for subject in [column.id for column in model.bare] if model else [BUILDING]:
        check = path.declarations.elsewhere(law.FOUNDATION, "foundation", subject)
        if check.status is Status.UNCHECKED and not path.model.concrete:
            check.note = _BARE if model else _GIVE_ONE
            check.wanted = ("building", "foundation"), *check.wanted
        yield check


def _mark(beam: FoundationBeam) -> str:
    """Of all its sections, since a check may be of any."""
    return "+".join(sorted({part.section.mark for part in beam.parts if not part.opening}))


def _check_body(forces: FoundationForces, body: Body, cases: Sequence[Case]) -> CheckedBody:
    context, model = forces.arrivals.path.context, forces.model
    base = _loaded_base(model, body, cases)
    ground = (check_tipping if body.piles else check_ground)(context, base)
    under = locate(_under_beams(context, body, ground, cases), model.block.entry)
    slabs = check_slabs if model.is_raft else check_strips
    return CheckedBody(
        body,
        ground,
        under,
        list(slabs(context, model, body, ground.planes, cases)),
        check_beams(forces, body, cases),
        list(check_stems(forces, body, cases)),
    )


def _loaded_base(model: FoundationModel, body: Body, cases: Sequence[Case]) -> LoadedBase:
    """On piles it tips on those, and so its base is what they enclose."""
    plan, (N, H, M) = body.plan, body.total
    if body.piles:
        plan = Plan.around(body.piles) or plan
    shift = np.subtract(body.plan.centre, plan.centre)
    beams = [own.beam for own in body.beams]
    B = min(part.section.base_width for beam in beams for part in beam.parts)
    return LoadedBase(
        id=body.id,
        entry=model.block.entry,
        plan=plan,
        depth=model.block.depth or 0.0,
        cases=cases,
        N=N,
        H=H,
        M=_without_traces(M + np.outer(N, shift)),
        weight=body.gravity.N,
        M_weight=_without_traces(body.gravity.M + np.outer(body.gravity.N, shift)),
        volume=body.buried_volume,
        B=None if model.is_raft else B,
        L=None if model.is_raft else max(beam.segment.length for beam in beams),
    )


def _without_traces(moments: Floats) -> Floats:
    return np.where(np.abs(moments) < _NO_MOMENT, 0.0, moments)


def _under_beams(
    context: Context, body: Body, ground: GroundChecks, cases: Sequence[Case]
) -> Iterator[Check]:
    for row in np.flatnonzero(~body.is_balanced)[: None if context.all_cases else 1].tolist():
        yield Check(body.id, law.BALANCE, Status.NG, case=cases[row].name, note=_UNBALANCED)
    if "qa" not in ground.sheet:
        return
    verdicts = Verdicts(context.sheet(), [body.id], [cases], all_cases=context.all_cases)
    pressures = np.concatenate([own.support.pressure for own in body.beams]) / KN_M2
    verdicts.sheet.state("sigma_max", pressures.max(axis=0), "kN/m²", law.GRILLAGE, _LOCAL)
    verdicts.sheet.state("qa", ground.sheet["qa"], "kN/m²", None, _ALLOWED)
    verdicts.sheet.give(qa_wet=ground.sheet["qa_wet"])
    stands = body.is_balanced & ~np.isnan(ground.planes[:, 0])
    judge_bearing(verdicts, law.LOCAL_PRESSURE, "sigma_max", stands)
    yield from verdicts.checks[0]


def demand_on(
    forces: FoundationForces, footing: PlacedFooting, cases: Sequence[Case]
) -> FootingDemand:
    N, H, M = forces.on_footing(footing)
    mark = forces.arrivals.path.model.marks[footing.column.mark]
    order = [1 - footing.axis, footing.axis]
    return FootingDemand(
        id=footing.id,
        design=footing.design,
        cases=cases,
        N=N,
        Q=H[:, order],
        M=M[:, order],
        rise=forces.model.base_height,
        column=(mark.section.width, mark.section.depth),
        embedment=mark.design.base.embedment,
    )


def _on_piles(forces: FoundationForces, cases: Sequence[Case]) -> Iterator[FootingDemand]:
    """The most loaded pile in each row. They share the horizontal force evenly."""
    piles = forces.model.block.piles
    if piles is None:
        return
    design = FootingDesign(id=piles.id, type=FootingType.PILE, pile=piles).standing_for(piles.entry)
    for body in forces.bodies:
        N = np.max([*body.piles.values()], axis=0) * body.is_balanced
        Q = body.total.H / len(body.piles)
        name = f"{piles.id}/{body.id}" if forces.bodies[1:] else piles.id
        yield FootingDemand(id=name, design=design, cases=cases, N=N, Q=Q, M=0 * Q, rise=0)


def _twists(forces: FoundationForces) -> Iterator[Check]:
    for column, moments in forces.landing.twists.items():
        if (most := np.abs(moments).max()) > law.NEGLIGIBLE_TWIST:
            check = unchecked(column.id, law.TWIST, _TWISTED.format(moment=most / KN_M))
            yield from locate([check], forces.model.block.entry)
    for body in forces.bodies:
        if body.piles and not Plan.around(body.piles):
            yield from locate([unchecked(body.id, law.TWIST, _IN_LINE)], forces.model.block.entry)


def _cut_ties(forces: FoundationForces) -> Iterator[Check]:
    for name, segment, block in forces.model.gaps:
        if not block.stem and (pull := pull_across(forces.landing, segment)) > law.NEGLIGIBLE_PULL:
            check = unchecked(name, law.TIE, _PULLED_APART.format(force=pull / KN))
            yield from locate([check], block.entry)


def _off_foundation(forces: FoundationForces) -> Iterator[Check]:
    said = forces.arrivals.path.declarations
    for name in forces.landing.off:
        yield said.elsewhere(law.OFF_FOUNDATION, "off_foundation", name)
