"""What route 3 and the limit strength route add to the allowable stress calculation."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from keiryo.calc.check import Check
from keiryo.calc.notice import Notice
from keiryo.calc.term import Term
from keiryo.calc.text import Text
from keiryo.calc.units import KN
from keiryo.design.building.actions import EARTHQUAKES
from keiryo.design.building.framed.framed import Framed
from keiryo.design.building.house.house import House
from keiryo.design.building.house.pushing import analyse_panels, at_wall_shears, breaking_parts
from keiryo.design.building.job import Job
from keiryo.design.building.prescriptive import kinds_by_level
from keiryo.design.building.storeys import AXES, StoreyResult
from keiryo.design.building.structure import Structure
from keiryo.design.limit_strength.check import check_limit_strength, safety_drift
from keiryo.design.limit_strength.curve import StoreyMass
from keiryo.design.needs import lacking
from keiryo.design.outcome import Outcome
from keiryo.design.pushover.check import PushoverOutcome, check_pushover
from keiryo.design.pushover.curves import capacity_curves
from keiryo.design.pushover.model import PushoverModel, PushStorey
from keiryo.project.blocks import storeys as data
from keiryo.rules import pushover, routes
from keiryo.rules.members import Role
from keiryo.rules.notification_1792.tables import FrameForm
from keiryo.rules.routes import Route

_KINDS = {
    routes.StructuralSystem.ALUMINIUM: data.Structure.ALUMINIUM,
    routes.StructuralSystem.LIGHT_GAUGE: data.Structure.LIGHT_GAUGE,
    routes.StructuralSystem.STEEL: data.Structure.STEEL,
}
"""In a storey of several, the first decides Ds."""
_BREAKS_FIRST = Text(
    "耐力壁より先にたて枠・金物等が耐力に達するため、壁の実験による Ds を用いていません。"
    "これらを強くすると、入力した Ds を使えます。",
    "These reach their strength before the walls do, so the Ds from the walls' tests is not used. "
    "Strengthen them to use it.",
)
_JOINTS_BREAK = Text(
    "増分解析でこれらが破断または座屈するため、塑性変形能力のない架構として Ds と Qu を"
    "求めています。",
    "These break or buckle in the push, so Ds and Qu are those of a frame without ductility.",
)
_DUCTILE = ("brace_joints", "frame_joints")


def check_ultimate(
    structure: Structure, storeys: Sequence[StoreyResult]
) -> tuple[Structure, Outcome]:
    """A house comes back with its forces at Qu as further load cases."""
    job, model = structure.job, _model(structure, storeys)
    if job.route is Route.LIMIT_STRENGTH:
        return structure, _limit_strength(structure, model)
    pushed = check_pushover(job.context, model, job.building.pushover)
    if not isinstance(structure, House):
        return structure, _in_own_keys(job, _without_ductile_joints(job, model, pushed))
    pushed = _in_own_keys(job, _without_tested_ductility(structure, model, pushed))
    shears = {f"U{way}": each.state.response.wall_shears[0] for way, each in pushed.pushes.items()}
    return at_wall_shears(structure, shears), pushed


def _without_tested_ductility(
    house: House, model: PushoverModel, pushed: PushoverOutcome
) -> PushoverOutcome:
    """The walls' Ds rests on their yielding, which a part that breaks first would cut short."""
    broken = [each.ending.check.subject for each in pushed.pushes.values() if each.ending.check]
    if not broken or all(storey.template.Ds is None for storey in model.storeys):
        return pushed
    return _pushed_again(house.job, model, {"Ds": None, "study": ""}, _BREAKS_FIRST, broken)


def _without_ductile_joints(
    job: Job, model: PushoverModel, pushed: PushoverOutcome
) -> PushoverOutcome:
    """The ranks assume that nothing gives way, at Qu or after it, but by yielding.

    A member that is brittle by its section has rank FD already, and only it has a failed check.
    """
    members = model.analysis.structure.members
    failures = (each.push.failure for each in pushed.pushes.values())
    broken = [
        f.subject for f in failures if f and f.subject and not (f.check and f.subject in members)
    ]
    steel = any(s.template.structure is data.Structure.STEEL for s in model.storeys)
    if not broken or not steel or job.building.declarations.ductile_joints is False:
        return pushed
    return _pushed_again(job, model, dict.fromkeys(_DUCTILE, False), _JOINTS_BREAK, broken)


def _in_own_keys(job: Job, pushed: PushoverOutcome) -> PushoverOutcome:
    """What the made-up storeys lack is asked for under the keys that a building has."""
    building = job.building
    unsourced = (kind for kind in building.wall_types.values() if kind.Ds and not kind.source)
    joints = [job.declarations.path("ductile_joints")]
    own = dict.fromkeys((*_DUCTILE, "lateral_bracing"), joints) | {
        "ductility": [(*building.entry, "ductility")],
        "study": [(*kind.entry, "source") for kind in unsourced],
    }
    for check in pushed.storeys.checks:
        paths = (path for key in check.missing for path in own.get(str(key[-1]), [key]))
        wanted = [path for path in paths if path[:1] == building.entry]
        check.entry, check.wanted = job.bracing_entry, tuple(wanted)
        if wanted:
            check.note = lacking(*wanted).reason
    return pushed


def _pushed_again(
    job: Job, model: PushoverModel, change: dict[str, Any], why: Text, broken: Sequence[str]
) -> PushoverOutcome:
    storeys = [replace(s, template=s.template.model_copy(update=change)) for s in model.storeys]
    pushed = check_pushover(job.context, replace(model, storeys=storeys), job.building.pushover)
    notice = Notice(why, tuple(dict.fromkeys(broken)), prominent=True)
    return replace(pushed, notices=[*pushed.notices, notice])


def _model(structure: Structure, results: Sequence[StoreyResult]) -> PushoverModel:
    job = structure.job
    storeys = [
        PushStorey(
            _template(structure, storey),
            storey.level.bottom,
            storey.level.top,
            storey.Rs,
            storey.Re,
            storey.carried.weight,
        )
        for storey in results
    ]
    if isinstance(structure, House):
        analysis, lengths = analyse_panels(structure), None
        limits = partial(breaking_parts, structure)
    else:
        assert isinstance(structure, Framed)
        analysis, lengths = structure.analysis, structure.lengths
        limits = partial(Framed.connections_in, structure)
    return PushoverModel(
        analysis=analysis,
        gravity=job.gravity,
        storeys=storeys,
        ranks={name: mark.design.rank for name, mark in job.marks.items() if mark.design.rank},
        route=job.route,
        lengths=lengths,
        limits=limits,
    )


def _template(structure: Structure, storey: StoreyResult) -> data.Storey:
    job, index = structure.job, storey.level.index
    kind = next(kind for kind in _KINDS if kind in kinds_by_level(structure)[index])
    ductile = job.building.declarations.ductile_joints
    template = data.Storey(
        id=storey.level.id,
        direction=data.LoadDirection.X,
        structure=data.Structure.LIGHT_GAUGE if isinstance(structure, House) else _KINDS[kind],
        Qud=float(structure.earthquake.shears[index]) / min(job.Co, 1) / KN,
        brace_joints=ductile,
        frame_joints=ductile,
        lateral_bracing=ductile,
    )
    if isinstance(structure, House):
        types = [wall.type for wall in structure.layouts[index].shear_walls]
        given = [kind.Ds for kind in types if kind.Ds is not None]
        sources = "、".join(dict.fromkeys(kind.source for kind in types if kind.source))
        tested = {"Ds": max(given), "study": sources} if len(given) == len(types) else {}
        return template.model_copy(update=tested)
    bars = (bar for bar in structure.bars if bar.level == index)
    braced = any(bar.role is Role.BRACE and bar.start[2] == storey.level.bottom for bar in bars)
    form = {
        "form": FrameForm.BRACED if braced else FrameForm.RIGID,
        "ductility": job.building.ductility,
    }
    return template.model_copy(update=form if kind is routes.StructuralSystem.ALUMINIUM else {})


def _limit_strength(structure: Structure, model: PushoverModel) -> Outcome:
    job = structure.job
    options, base_shear = job.building.limit_strength, float(structure.earthquake.shears[0])

    if job.building.braces:
        options = options.model_copy(update={"tight_joints": False})

    def allowable(direction: str, shear: float) -> list[Check]:
        case, sense = EARTHQUAKES[AXES.index(direction[0])], float(f"{direction[1]}1")
        combinations = [
            replace(each, factors={**each.factors, case: sense * shear / base_shear})
            for each in job.actions.combinations
            if each.factors.get(case) == sense
        ]
        return structure.strength(combinations).resistances

    levels = [
        StoreyMass(level.id, level.height, mass.weight)
        for level, mass in zip(job.geometry.levels, structure.masses, strict=True)
    ]
    curves = capacity_curves(job.context, model, safety_drift(job.context, options))
    relaxed = job.building.relaxed_drift
    rare = [each for each in job.actions.combinations if each.term is Term.ULTIMATE]
    extreme = structure.strength(rare).resistances
    undeclared = isinstance(structure, Framed) and job.building.declarations.ductile_joints is None
    found = check_limit_strength(
        job.context,
        levels,
        curves,
        allowable,
        options,
        relaxed_drift=relaxed,
        undeclared_joints=undeclared,
        extreme=extreme,
    )
    of_frame = (pushover.HINGES, pushover.BRACES, pushover.BRITTLE)
    pushed = (pushover.WALLS,) if isinstance(structure, House) else of_frame
    return replace(found, clauses=[*found.clauses, *pushed])
