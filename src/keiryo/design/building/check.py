"""Checks the `building` block."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from keiryo.analysis.building import LoadPath, analyse_building
from keiryo.analysis.loads.weights import Dead, Live
from keiryo.calc.check import Check, Status, locate
from keiryo.calc.clause import Clause
from keiryo.calc.errors import at
from keiryo.calc.text import Text
from keiryo.calc.units import KN
from keiryo.design.building.cladding import check_cladding
from keiryo.design.building.concrete import check_concrete, unused_in_concrete
from keiryo.design.building.ends import with_joined_marks
from keiryo.design.building.frames import frame_questions
from keiryo.design.building.framing import check_framing, links_of_decks
from keiryo.design.building.heads import Heads
from keiryo.design.building.outcome import BuildingOutcome
from keiryo.design.building.placed import clauses_of_fixtures, links_of_fixtures
from keiryo.design.building.posts import check_posts
from keiryo.design.building.prescriptive import Rulebook
from keiryo.design.building.rocking import check_sag_bounds
from keiryo.design.building.storeys import measure_storeys
from keiryo.design.building.strength import Strength, check_strength
from keiryo.design.building.trusses import check_roof_trusses
from keiryo.design.building.unused import unused_input
from keiryo.design.building.wall_links import open_links
from keiryo.design.building.walls import short_panels, wall_questions
from keiryo.design.building.weather import unused_weather, weather_questions
from keiryo.design.outcome import Outcome
from keiryo.model import BuildingModel, build_model, headers
from keiryo.project.context import Context
from keiryo.rules import mixed, roofs
from keiryo.rules.building_loads import EXPOSED_FRAME, FOOTING_RULE, TRIBUTARY, WIND_ZONES
from keiryo.rules.facade_openings import OPENINGS
from keiryo.rules.loads.indoors import INDOORS
from keiryo.rules.routes import Route
from keiryo.rules.shear_walls import OVERTURNING, ROCKING, SHARING, STUD_WALLS

_PULLED = Text("柱脚の引抜き力は最大 {pull:.1f} kN。", "A base is pulled up with {pull:.1f} kN. ")


def load_path_of(context: Context) -> LoadPath:
    """That of the project's building."""
    assert context.project.building is not None
    model = build_model(context, context.project.building)
    return analyse_building(context, with_joined_marks(context, model))


def check_building(context: Context) -> BuildingOutcome:
    """Every check of the project's building."""
    path = load_path_of(context)
    with at("building"):
        return _check(path)


def _check(path: LoadPath) -> BuildingOutcome:
    model, storeys, heads = path.model, measure_storeys(path), Heads(path.context, path.model)
    loads, ultimate = _loads(path), None
    if path.route in (Route.THREE, Route.LIMIT_STRENGTH):
        # Most buildings need no pushover, whose import takes longer than their calculation.
        from keiryo.design.building.ultimate import check_ultimate

        path, ultimate = check_ultimate(path, heads, storeys.storeys)
        locate((check for check in ultimate.checks if not check.entry), path.bracing_entry)
    strength = check_strength(path, heads)
    if ultimate:
        ultimate = replace(ultimate, checks=_without_repeats(ultimate.checks, strength.checks))
    framing, cladding = check_framing(path), list(check_cladding(path))
    concrete = list(check_concrete(path, storeys.concrete))
    book = Rulebook(path, storeys.storeys)
    rules = [*book.rules(), *links_of_decks(path), *heads.checks(), *wall_questions(path)]
    rules += [*frame_questions(model), *_footings(path, strength), *weather_questions(path)]
    rules += [*links_of_fixtures(path), *open_links(strength.wall_loads)]
    rules = strength.diaphragms.in_place_of(rules)
    trusses, posts = check_roof_trusses(path), check_posts(path)
    pushed = [ultimate] if ultimate else []
    bounds = check_sag_bounds(path, heads, storeys.storeys, [strength, *pushed])
    parts = [loads, strength, framing, trusses, posts, *pushed, *bounds]
    return BuildingOutcome(
        checks=[
            *(check for part in parts for check in part.checks),
            *storeys.checks,
            *concrete,
            *(check for surface in cladding for check in surface.checks),
            *book.conditions,
            *rules,
            *unused_input(path, strength, trusses.marks.values()),
            *unused_weather(path),
            *unused_in_concrete(path),
        ],
        notices=[*short_panels(model), *(notice for part in parts for notice in part.notices)],
        parts=parts,
        marks={
            **strength.members.marks,
            **{bar.id: bar.mark for bar in model.bars},
            **{wall.id: wall.mark for wall in model.panels},
            **{c.subject: each.purlin.mark or "" for each in framing.purlins for c in each.checks},
            **trusses.marks,
            **posts.marks,
            **{f"{name} {axis}": axis for name in model.storey_names for axis in "XY"},
        },
        sheets=[*storeys.sheets, *(surface.wind.sheet for surface in cladding)],
        path=path,
        kinds=book.kinds,
        size=book.size,
        strength=strength,
        framing=framing,
        trusses=trusses,
        posts=posts,
        storeys=storeys,
        cladding=cladding,
        ultimate=ultimate,
        concrete=concrete,
        conditions=book.conditions,
        rules=rules,
    )


def _footings(path: LoadPath, strength: Strength) -> Iterator[Check]:
    """The analysis of a frame holds its columns down, so something must."""
    if strength.frame is None:
        return
    nodes, lifted = strength.frame.analysis.structure.nodes, strength.frame.lifted
    on_walls = {path.lateral.node_at(hold.point) for hold in path.model.holds}
    if pulls := {name: pull for name, pull in lifted.items() if nodes[name] not in on_walls}:
        check = path.declarations.elsewhere(FOOTING_RULE, "footings")
        check.note = _PULLED.format(pull=max(pulls.values()) / KN) + check.note
        yield check


def _without_repeats(checks: Sequence[Check], earlier: Sequence[Check]) -> list[Check]:
    """A part that lacks its input is asked about once, and not again for each push."""
    parts = {check.subject for check in earlier}
    asked = {(c.subject, c.check) for c in earlier if c.status is Status.UNCHECKED}
    kept = []
    for check in checks:
        if check.status is Status.UNCHECKED and check.subject in parts:
            if (check.subject, check.check) in asked:
                continue
            asked.add((check.subject, check.check))
        kept.append(check)
    return kept


def _roof_readings(model: BuildingModel) -> Iterator[Clause]:
    if any(roof.hip for roof in model.block.roofs) and not model.block.indoor:
        yield roofs.HIP_WIND
    for bar in (bar for layout in model.layouts for bar in layout.roof):
        yield roofs.CARPENTRY if bar.mark else roofs.GIRDER_TRUSSES


def _loads(path: LoadPath) -> Outcome:
    """What the loads rest on, for the report's list of clauses."""
    actions, unit = path.actions, path.actions.unit_loads
    weights: tuple[Dead | Live, ...] = (*unit.dead.values(), *unit.live.values())
    snows = (snow.sheet for snow in unit.snow.values())
    wind, cases = actions.wind, actions.load_cases
    sheets = [*snows, wind.table.sheet if wind else None, path.earthquake.sheet, cases.shaking]
    return Outcome(
        sheets=[sheet for sheet in sheets if sheet],
        clauses=[
            *(clause for load in weights for clause in load.clauses),
            *((*wind.table.clauses, WIND_ZONES) if wind else (INDOORS,)),
            TRIBUTARY,
            *_roof_readings(path.model),
            *((OPENINGS,) if headers(path.model.bars) else ()),
            *clauses_of_fixtures(path),
            *(pattern.clause for pattern in cases.patterns),
            *(combination.clause for combination in actions.combinations),
            *((SHARING, OVERTURNING, STUD_WALLS) if path.model.panels else ()),
            *(ROCKING for storey in path.lateral.storeys if storey.rocking),
            *((EXPOSED_FRAME,) if actions.drags else ()),
            *_mixed_readings(path.model),
        ],
    )


def _mixed_readings(model: BuildingModel) -> Iterator[Clause]:
    for clause, applies in (
        (mixed.SHARING, model.is_mixed),
        (mixed.OPEN_STOREY, any(storey.open for storey in model.block.storeys)),
        (mixed.WIND_AT_A_WALL, any(map(model.is_against_wall, model.decks))),
    ):
        if applies:
            yield clause
