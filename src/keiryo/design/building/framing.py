"""The joists, rafters, purlins and girts of a building, each checked as a beam on its own."""

from collections.abc import Iterable, Iterator
from itertools import count
from typing import Any

from keiryo.calc.check import Check
from keiryo.calc.errors import KeyPath
from keiryo.design.building.cladding import envelope
from keiryo.design.building.geometry import Deck
from keiryo.design.building.job import Job
from keiryo.design.building.strips import Strip, deck_strips, governing_strips
from keiryo.design.building.structure import Structure
from keiryo.design.purlins import BeamDemand, PurlinsOutcome, check_beams
from keiryo.project.blocks.building.decks import Direction, Framing
from keiryo.project.blocks.loads import Layer
from keiryo.rules import building_loads as law
from keiryo.rules.loads.snow import GUARDS
from keiryo.rules.members import Role
from keiryo.rules.purlins import WindRule


def check_surfaces(structure: Structure) -> PurlinsOutcome:
    job, facade = structure.job, structure.job.building.facade
    purlins: list[BeamDemand] = []
    numbers = {name: count(1) for name in job.marks}

    def add(path: KeyPath, framing: Framing, strips: Iterable[Strip], keys: dict[str, Any]) -> None:
        level = keys["role"] not in (Role.RAFTER, Role.STUD)
        for strip in governing_strips(strips, continuous=framing.continuous, level=level):
            design = job.marks[framing.mark].design
            purlin = BeamDemand(
                design=design,
                framing=framing,
                entry=("building", *path),
                id=f"{framing.mark}-{next(numbers[framing.mark])}",
                mark=framing.mark,
                lengths=strip.spans,
                overhang=strip.overhangs[0],
                overhang_end=strip.overhangs[1],
                spacing=framing.spacing,
                deflection_limit=framing.deflection_limit or design.deflection_limit,
                **keys,
            )
            purlins.append(purlin)

    for deck in job.geometry.decks:
        if framing := deck.block.framing:
            strips = deck_strips(deck, structure.bearers(deck.level))
            add(deck.path, framing, strips, _on_deck(job, deck, framing))
    if facade and facade.framing:
        role = Role.STUD if facade.span is Direction.VERTICAL else Role.GIRT
        keys = {"role": role, "dead": facade.dead, **_in_the_wind(job, None, facade.framing)}
        add(("facade",), facade.framing, structure.wall_strips(), keys)
    return check_beams(job.context, purlins, job.route)


def declared_surfaces(structure: Structure) -> Iterator[Check]:
    """What the designer must show elsewhere of the floors, roofs and walls."""
    job = structure.job
    decks, facade, said = job.geometry.decks, job.building.facade, job.declarations
    bare = (not (deck.block.framing or (deck.roof and deck.roof.trusses)) for deck in decks)
    if any(bare) or (facade and not facade.framing):
        yield said.elsewhere(law.DECK_RULE, "decks")
    strips = (s for deck in decks for s in deck_strips(deck, structure.bearers(deck.level)))
    reach = max(structure.longest_cantilever, *(max(strip.overhangs) for strip in strips))
    if reach > law.LONG_OVERHANG:
        yield said.elsewhere(law.OVERHANG_RULE, "long_overhangs")


def _on_deck(job: Job, deck: Deck, framing: Framing) -> dict[str, Any]:
    """All its framing takes the heaviest of its added loads."""
    dead = deck.block.dead
    if added := job.surfaces.heaviest_on(deck):
        layers = (Layer(name=load.name, load=load.dead.total) for load in added)
        dead = (*(dead if isinstance(dead, tuple) else (dead,)), *layers)
    keys: dict[str, Any] = {"role": Role.JOIST, "dead": dead, "live": deck.block.live}
    keys["wind"] = WindRule.NONE
    if job.geometry.is_exposed(deck):
        keys |= {"snow": True, "roof_length": deck.snow_run, **_in_the_wind(job, deck, framing)}
    if deck.roof:
        keys["role"] = Role.RAFTER if deck.has_rafters else Role.PURLIN
        may_slide = deck.slope and job.surfaces.snow[deck].sheet.value("d")
        guards = bool(may_slide and job.context.assume(GUARDS, deck.roof))
        keys |= {"slope": deck.slope, "snow_guards": guards}
    return keys


def _in_the_wind(job: Job, deck: Deck | None, framing: Framing) -> dict[str, Any]:
    around = envelope(job, deck)
    return {
        "wind": WindRule.FRAME if framing.wind is WindRule.FRAME else WindRule.CLADDING,
        "height": around.height,
        "eaves_height": around.eaves,
        "short_side": around.short_side,
        "enclosure": around.enclosure,
        "roof": around.form,
    }
