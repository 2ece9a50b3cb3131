"""Checks the `building` block."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from keiryo.analysis.building import LoadPath, analyse_building
from keiryo.calc.check import Check, Status
from keiryo.calc.errors import at
from keiryo.design.building.cladding import check_cladding
from keiryo.design.building.concrete import check_concrete, unused_in_concrete
from keiryo.design.building.ends import with_joined_marks
from keiryo.design.building.foundation import check_foundation, left_to_others
from keiryo.design.building.frames import frame_questions
from keiryo.design.building.framing import check_framing, links_of_decks
from keiryo.design.building.heads import Heads
from keiryo.design.building.outcome import BuildingOutcome
from keiryo.design.building.placed import links_of_fixtures
from keiryo.design.building.posts import check_posts
from keiryo.design.building.prescriptive import Rulebook
from keiryo.design.building.readings import load_readings
from keiryo.design.building.rocking import check_sag_bounds
from keiryo.design.building.sheeting import links_of_sheeting
from keiryo.design.building.storeys import measure_storeys
from keiryo.design.building.strength import Strength, check_strength
from keiryo.design.building.ties import links_to_floors
from keiryo.design.building.trusses import check_roof_trusses
from keiryo.design.building.unused import unused_input
from keiryo.design.building.wall_links import open_links
from keiryo.design.building.walls import short_panels, wall_questions
from keiryo.design.building.weather import unused_weather, weather_questions
from keiryo.model import build_model
from keiryo.project.context import Context
from keiryo.rules.routes import Route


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


def _check(elastic: LoadPath) -> BuildingOutcome:
    path = elastic
    model, storeys, heads = path.model, measure_storeys(path), Heads(path.context, path.model)
    loads, ultimate = load_readings(path), None
    if path.route in (Route.THREE, Route.LIMIT_STRENGTH):
        # Most buildings need no pushover, whose import takes longer than their calculation.
        from keiryo.design.building.ultimate import check_ultimate

        path, ultimate = check_ultimate(path, heads, storeys.storeys)
    strength = check_strength(path, heads)
    if ultimate:
        ultimate = replace(ultimate, checks=_without_repeats(ultimate.checks, strength.checks))
    framing, cladding = check_framing(path), list(check_cladding(path))
    concrete = list(check_concrete(path, storeys.concrete))
    book = Rulebook(path, storeys)
    rules = strength.diaphragms.in_place_of([*book.rules(), *_links(path, heads, strength)])
    trusses, posts = check_roof_trusses(path), check_posts(path)
    foundation = check_foundation(path, strength.frame)
    further = [part for part in (ultimate, foundation) if part]
    bounds = check_sag_bounds(elastic, heads, storeys.storeys, [strength, *further])
    parts = [loads, strength, framing, trusses, posts, *further, *bounds]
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
            **(foundation.marks if foundation else {}),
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
        foundation=foundation,
        concrete=concrete,
        conditions=book.conditions,
        rules=rules,
    )


def _links(path: LoadPath, heads: Heads, strength: Strength) -> Iterator[Check]:
    """Those of the load path that are declared, or that lack their input."""
    yield from links_of_decks(path)
    yield from heads.checks()
    yield from wall_questions(path)
    yield from frame_questions(path.model)
    yield from left_to_others(path)
    yield from weather_questions(path)
    yield from links_of_fixtures(path)
    yield from links_of_sheeting(path)
    yield from links_to_floors(path, strength.frame.analysis if strength.frame else None)
    yield from open_links(strength.wall_loads)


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
