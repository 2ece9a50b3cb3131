"""What route 3 and the limit strength route add to the allowable stress calculation."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from keiryo.analysis.building import EARTHQUAKES, LoadPath
from keiryo.analysis.frame import Analysis
from keiryo.calc.check import Check, locate
from keiryo.calc.notice import Notice
from keiryo.calc.term import Term
from keiryo.calc.text import Text
from keiryo.calc.units import KN
from keiryo.design.building.frames import connections_in
from keiryo.design.building.heads import Heads
from keiryo.design.building.overturning import covering, pushed_shears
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
from keiryo.design.pushover.pushes import Pusher
from keiryo.frame.model import Floats
from keiryo.model import Layout
from keiryo.project.blocks import storeys as data
from keiryo.rules import mixed, pushover, routes
from keiryo.rules.loads.cases import ultimate_name
from keiryo.rules.loads.combinations import Combination, name_of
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
        outcome = _limit_strength(path, heads, model)
    else:
        path, outcome = _route_3(path, model)
    locate((check for check in outcome.checks if not check.entry), path.bracing_entry)
    return path, outcome


def _route_3(path: LoadPath, model: PushoverModel) -> tuple[LoadPath, Outcome]:
    def push(model: PushoverModel) -> tuple[PushoverOutcome, list[Analysis]]:
        pushed = check_pushover(path.context, model, path.model.block.pushover)
        return pushed, [each.state for each in pushed.pushes.values()]

    pushed, model, doubts = covering(path, model, push)
    pushed = _in_own_keys(path, _without_ductility(path, model, pushed))
    if not path.model.panels:
        return path, pushed
    if path.model.frame:
        clauses = [*pushed.clauses, mixed.MIXED_DS]
        pushed = replace(pushed, checks=[*pushed.checks, *doubts], clauses=clauses)
    shears = {
        ultimate_name(way): pushed_shears(path, own.state)[0] for way, own in pushed.pushes.items()
    }
    combinations = [*path.actions.combinations, *_with_gravity(path, shears)]
    return path.pushed(shears).under(combinations), pushed


def _breaking_parts(path: LoadPath, heads: Heads, states: Analysis) -> list[Check]:
    """What may give way in some states of a push: connections, studs, lintels and hardware."""
    checks = connections_in(path, states) if path.model.frame else []
    if path.model.panels:
        shears = {f"U{number}": row for number, row in enumerate(pushed_shears(path, states))}
        pushed = path.pushed(shears).under(_with_gravity(path, shears))
        checks += check_strength(pushed, heads, with_frame=False).resistances
    return checks


def _with_gravity(path: LoadPath, pushes: Mapping[str, Floats]) -> list[Combination]:
    """With the live load, in its patterns and without it, to be held against material strength."""
    sums = ({**gravity, case: 1} for gravity in path.actions.gravities for case in pushes)
    named = {name_of(factors): factors for factors in sums}
    return [Combination(name, factors, Term.ULTIMATE) for name, factors in named.items()]


def _without_ductility(
    path: LoadPath, model: PushoverModel, pushed: PushoverOutcome
) -> PushoverOutcome:
    """Pushed again, with the Ds of brittle storeys, if something breaks that should not."""
    change: dict[str, Any] = {}
    notices = []
    for keys, why, broken in (
        ({"Ds": None, "study": ""}, _BREAKS_FIRST, _before_the_walls(model, pushed)),
        (dict.fromkeys(_DUCTILE, False), _JOINTS_BREAK, _in_the_frame(path, model, pushed)),
    ):
        if broken:
            change |= keys
            notices.append(Notice(why, tuple(dict.fromkeys(broken)), prominent=True))
    if not change:
        return pushed
    storeys = [replace(s, template=s.template.model_copy(update=change)) for s in model.storeys]
    pushed = check_pushover(
        path.context, replace(model, storeys=storeys), path.model.block.pushover
    )
    return replace(pushed, notices=[*pushed.notices, *notices])


def _before_the_walls(model: PushoverModel, pushed: PushoverOutcome) -> list[str]:
    """The walls' Ds rests on their yielding, which a part that breaks first would cut short."""
    if all(storey.template.Ds is None for storey in model.storeys):
        return []
    walls, endings = model.analysis.structure.walls, (own.ending for own in pushed.pushes.values())
    return [e.subject for e in endings if e.subject and (e.check or e.subject not in walls)]


def _in_the_frame(path: LoadPath, model: PushoverModel, pushed: PushoverOutcome) -> list[str]:
    """The ranks assume that nothing gives way, at Qu or after it, but by yielding.

    A member that is brittle by its section has rank FD already, and only it has a failed check.
    """
    steel = any(s.template.structure is data.Structure.STEEL for s in model.storeys)
    if not steel or path.model.block.declarations.ductile_joints is False:
        return []
    members, marks = model.analysis.structure.members, {bar.mark for bar in path.model.frame}
    failures = (each.push.failure for each in pushed.pushes.values())
    return [
        f.subject
        for f in failures
        if f and f.subject
        if (not f.check if f.subject in members else f.subject.rpartition(":")[0] in marks)
    ]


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
    if layout.panels and path.route is Route.THREE:
        # Its Ds does not ask for the declaration, so without one its frame may not yield.
        ductile = bool(ductile)
    template = data.Storey(
        id=storey.level.id,
        direction=data.LoadDirection.X,
        structure=_KINDS[kind] if layout.is_framed else data.Structure.LIGHT_GAUGE,
        Qud=float(path.earthquake.shears[index]) / min(path.Co, 1) / KN,
        brace_joints=ductile,
        frame_joints=ductile,
        lateral_bracing=ductile,
    )
    braced = any(bar.role is Role.BRACE and bar.is_upright for bar in layout.members)
    if not layout.is_framed:
        return template.model_copy(update=_tested_ductility(path, layout, braced=braced))
    form = {
        "form": FrameForm.BRACED if braced else FrameForm.RIGID,
        "ductility": path.model.block.ductility,
    }
    return template.model_copy(update=form if kind is routes.StructuralSystem.ALUMINIUM else {})


def _tested_ductility(path: LoadPath, layout: Layout, *, braced: bool) -> dict[str, Any]:
    """The greatest Ds of a storey's wall types and of any frame among them, if all have one."""
    types = [wall.type for wall in layout.shear_walls]
    of_steel = mixed.BRACED_STEEL_DS if braced else mixed.RIGID_STEEL_DS
    frame = (path.model.marks[bar.mark].structure for bar in layout.frame)
    each = [kind.Ds for kind in types]
    each += [of_steel if kind is routes.StructuralSystem.STEEL else None for kind in frame]
    given = [Ds for Ds in each if Ds is not None]
    sources = "、".join(dict.fromkeys(kind.source for kind in types if kind.source))
    return {"Ds": max(given), "study": sources} if types and given == each else {}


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

    def push(model: PushoverModel) -> tuple[None, list[Analysis]]:
        pushes = Pusher(path.context, model).push_all(limit)
        return None, [own.state(own.ending(limit, at_mechanism=False).position) for own in pushes]

    limit, doubts = safety_drift(path.context, options), list[Check]()
    if path.model.is_mixed:
        _, model, doubts = covering(path, model, push)
    curves = [
        replace(curve, unknown=[*curve.unknown, *doubts])
        for curve in capacity_curves(path.context, model, limit)
    ]
    relaxed = path.model.block.relaxed_drift
    rare = [each for each in path.actions.combinations if each.term is Term.ULTIMATE]
    extreme = check_strength(path.under(rare), heads).resistances if rare else []  # indoors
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
    pushed = [*[pushover.WALLS] * bool(path.model.panels), *of_frame * bool(path.model.frame)]
    return replace(found, clauses=[*found.clauses, *pushed])
