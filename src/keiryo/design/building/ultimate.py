"""What route 3 and the limit strength route add to the allowable stress calculation."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from keiryo.analysis.building import EARTHQUAKES, LoadPath
from keiryo.analysis.frame import Analysis
from keiryo.calc.check import Check
from keiryo.calc.notice import Notice
from keiryo.calc.term import Term
from keiryo.calc.text import Text
from keiryo.calc.units import KN
from keiryo.design.building.frames import connections_in
from keiryo.design.building.heads import Heads
from keiryo.design.building.prescriptive import kinds_by_level
from keiryo.design.building.storeys import StoreyResult
from keiryo.design.building.strength import check_strength
from keiryo.design.limit_strength.check import check_limit_strength, safety_drift
from keiryo.design.limit_strength.curve import StoreyMass
from keiryo.design.needs import lacking
from keiryo.design.outcome import Outcome
from keiryo.design.pushover.check import PushoverOutcome, check_pushover
from keiryo.design.pushover.curves import capacity_curves
from keiryo.design.pushover.model import PushoverModel, PushStorey
from keiryo.frame.model import Floats
from keiryo.project.blocks import storeys as data
from keiryo.rules import pushover, routes
from keiryo.rules.loads.combinations import Combination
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
    path: LoadPath, heads: Heads, storeys: Sequence[StoreyResult]
) -> tuple[LoadPath, Outcome]:
    """Shear walls come back with their forces at Qu as further load cases."""
    model = _model(path, heads, storeys)
    if path.route is Route.LIMIT_STRENGTH:
        return path, _limit_strength(path, heads, model)
    pushed = check_pushover(path.context, model, path.model.block.pushover)
    if not path.model.panels:
        return path, _in_own_keys(path, _without_ductile_joints(path, model, pushed))
    pushed = _in_own_keys(path, _without_tested_ductility(path, model, pushed))
    shears = {f"U{way}": each.state.response.wall_shears[0] for way, each in pushed.pushes.items()}
    combinations = [*path.actions.combinations, *_with_gravity(path, shears)]
    return path.pushed(shears).under(combinations), pushed


def _breaking_parts(path: LoadPath, heads: Heads, states: Analysis) -> list[Check]:
    """What may give way in some states of a push: connections, studs, lintels and hardware."""
    if not path.model.panels:
        return connections_in(path, states)
    shears = {f"U{number}": row for number, row in enumerate(states.response.wall_shears)}
    return check_strength(path.pushed(shears).under(_with_gravity(path, shears)), heads).resistances


def _with_gravity(path: LoadPath, pushes: Mapping[str, Floats]) -> list[Combination]:
    """With the live load, in its patterns and without it, to be held against material strength."""
    named = {
        "+".join(case if f == 1 else f"{f:g}{case}" for case, f in each.items()): each
        for each in path.actions.gravities
    }
    return [
        Combination(f"{name}+({case})", {**factors, case: 1}, Term.ULTIMATE)
        for name, factors in named.items()
        for case in pushes
    ]


def _without_tested_ductility(
    path: LoadPath, model: PushoverModel, pushed: PushoverOutcome
) -> PushoverOutcome:
    """The walls' Ds rests on their yielding, which a part that breaks first would cut short."""
    broken = [each.ending.check.subject for each in pushed.pushes.values() if each.ending.check]
    if not broken or all(storey.template.Ds is None for storey in model.storeys):
        return pushed
    return _pushed_again(path, model, {"Ds": None, "study": ""}, _BREAKS_FIRST, broken)


def _without_ductile_joints(
    path: LoadPath, model: PushoverModel, pushed: PushoverOutcome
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
    if not broken or not steel or path.model.block.declarations.ductile_joints is False:
        return pushed
    return _pushed_again(path, model, dict.fromkeys(_DUCTILE, False), _JOINTS_BREAK, broken)


def _in_own_keys(path: LoadPath, pushed: PushoverOutcome) -> PushoverOutcome:
    """What the made-up storeys lack is asked for under the keys that a building has."""
    building = path.model.block
    unsourced = (kind for kind in building.wall_types.values() if kind.Ds and not kind.source)
    joints = [path.declarations.path("ductile_joints")]
    own = dict.fromkeys((*_DUCTILE, "lateral_bracing"), joints) | {
        "ductility": [(*building.entry, "ductility")],
        "study": [(*kind.entry, "source") for kind in unsourced],
    }
    for check in pushed.storeys.checks:
        paths = (each for key in check.missing for each in own.get(str(key[-1]), [key]))
        wanted = [each for each in paths if each[:1] == building.entry]
        check.entry, check.wanted = path.bracing_entry, tuple(wanted)
        if wanted:
            check.note = lacking(*wanted).reason
    return pushed


def _pushed_again(
    path: LoadPath, model: PushoverModel, change: dict[str, Any], why: Text, broken: Sequence[str]
) -> PushoverOutcome:
    storeys = [replace(s, template=s.template.model_copy(update=change)) for s in model.storeys]
    pushed = check_pushover(
        path.context, replace(model, storeys=storeys), path.model.block.pushover
    )
    notice = Notice(why, tuple(dict.fromkeys(broken)), prominent=True)
    return replace(pushed, notices=[*pushed.notices, notice])


def _model(path: LoadPath, heads: Heads, results: Sequence[StoreyResult]) -> PushoverModel:
    storeys = [
        PushStorey(
            _template(path, storey),
            storey.level.bottom,
            storey.level.top,
            storey.Rs,
            storey.Re,
            storey.carried.weight,
        )
        for storey in results
    ]
    return PushoverModel(
        analysis=path.lateral.analysis,
        gravity=path.actions.gravity,
        storeys=storeys,
        ranks={
            name: mark.design.rank for name, mark in path.model.marks.items() if mark.design.rank
        },
        route=path.route,
        lengths=path.lengths,
        limits=partial(_breaking_parts, path, heads),
    )


def _template(path: LoadPath, storey: StoreyResult) -> data.Storey:
    index, layout = storey.level.index, path.model.layouts[storey.level.index]
    kind = next(kind for kind in _KINDS if kind in kinds_by_level(path.model)[index])
    ductile = path.model.block.declarations.ductile_joints
    template = data.Storey(
        id=storey.level.id,
        direction=data.LoadDirection.X,
        structure=data.Structure.LIGHT_GAUGE if path.model.panels else _KINDS[kind],
        Qud=float(path.earthquake.shears[index]) / min(path.Co, 1) / KN,
        brace_joints=ductile,
        frame_joints=ductile,
        lateral_bracing=ductile,
    )
    if path.model.panels:
        types = [wall.type for wall in layout.shear_walls]
        given = [kind.Ds for kind in types if kind.Ds is not None]
        sources = "、".join(dict.fromkeys(kind.source for kind in types if kind.source))
        tested = {"Ds": max(given), "study": sources} if len(given) == len(types) else {}
        return template.model_copy(update=tested)
    braced = any(bar.role is Role.BRACE and bar.is_upright for bar in layout.members)
    form = {
        "form": FrameForm.BRACED if braced else FrameForm.RIGID,
        "ductility": path.model.block.ductility,
    }
    return template.model_copy(update=form if kind is routes.StructuralSystem.ALUMINIUM else {})


def _limit_strength(path: LoadPath, heads: Heads, model: PushoverModel) -> Outcome:
    options, base_shear = path.model.block.limit_strength, float(path.earthquake.shears[0])

    if path.model.block.braces:
        options = options.model_copy(update={"tight_joints": False})

    def allowable(direction: str, shear: float) -> list[Check]:
        case, sense = EARTHQUAKES["XY".index(direction[0])].name, float(f"{direction[1]}1")
        combinations = [
            replace(each, factors={**each.factors, case: sense * shear / base_shear})
            for each in path.actions.combinations
            if each.factors.get(case) == sense
        ]
        return check_strength(path.under(combinations), heads).resistances

    levels = [
        StoreyMass(level.id, level.height, mass.weight)
        for level, mass in zip(path.model.levels, path.masses, strict=True)
    ]
    curves = capacity_curves(path.context, model, safety_drift(path.context, options))
    relaxed = path.model.block.relaxed_drift
    rare = [each for each in path.actions.combinations if each.term is Term.ULTIMATE]
    extreme = check_strength(path.under(rare), heads).resistances
    undeclared = bool(path.model.frame) and path.model.block.declarations.ductile_joints is None
    found = check_limit_strength(
        path.context,
        levels,
        curves,
        allowable,
        options,
        relaxed_drift=relaxed,
        undeclared_joints=undeclared,
        extreme=extreme,
    )
    of_frame = (pushover.HINGES, pushover.BRACES, pushover.BRITTLE)
    pushed = (pushover.WALLS,) if path.model.panels else of_frame
    return replace(found, clauses=[*found.clauses, *pushed])
