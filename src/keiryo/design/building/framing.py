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
from keiryo.design.purlins.check import PurlinsOutcome, check_framing
from keiryo.project.blocks.building.decks import Direction, Framing
from keiryo.project.blocks.loads import Layer
from keiryo.project.blocks.members import MemberDesign
from keiryo.project.blocks.purlins import Purlin, PurlinDesign
from keiryo.rules import building_loads as law
from keiryo.rules.loads.snow import GUARDS
from keiryo.rules.members import Role
from keiryo.rules.purlins import RODS_STOP_TWIST, WindRule

_FRAMING_KEYS = PurlinDesign.model_fields.keys() - MemberDesign.model_fields.keys()


def check_surfaces(structure: Structure) -> PurlinsOutcome:
    job, facade = structure.job, structure.job.building.facade
    purlins: list[Purlin] = []
    paths: list[KeyPath] = []
    numbers = {name: count(1) for name in job.marks}

    def add(path: KeyPath, framing: Framing, strips: Iterable[Strip], keys: dict[str, Any]) -> None:
        level = keys["role"] not in (Role.RAFTER, Role.STUD)
        for strip in governing_strips(strips, continuous=framing.continuous, level=level):
            name = f"{framing.mark}-{next(numbers[framing.mark])}"
            purlins.append(_purlin(job, name, framing, strip, keys))
            paths.append((*path, "framing"))

    for deck in job.geometry.decks:
        if framing := deck.block.framing:
            strips = deck_strips(deck, structure.bearers(deck.level))
            add(deck.path, framing, strips, _on_deck(job, deck, framing))
    if facade and facade.framing:
        role = Role.STUD if facade.span is Direction.VERTICAL else Role.GIRT
        keys = {"role": role, "dead": facade.dead, **_in_the_wind(job, None, facade.framing)}
        add(("facade",), facade.framing, structure.wall_strips(), keys)
    outcome = check_framing(job.context, purlins, job.route, paths.__getitem__)
    for checked, path in zip(outcome.purlins, paths, strict=True):
        for check in checked.checks:
            _lead_to_framing(check, checked.purlin.entry, ("building", *path))
    return outcome


def _lead_to_framing(check: Check, mark: KeyPath, framing: KeyPath) -> None:
    """A purlin stands for its mark, but its fixings and sag rods are keys of the `framing`."""

    def moved(path: KeyPath) -> KeyPath:
        own = path[len(mark) :]
        is_framing = path[: len(mark)] == mark and own and own[0] in _FRAMING_KEYS
        return (*framing, *own) if is_framing else path

    check.rests_on = mark, framing, framing[:-1]
    check.wanted = tuple(map(moved, check.missing))
    if check.wanted and all(path[: len(framing)] == framing for path in check.missing):
        check.entry = framing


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


def _purlin(job: Job, name: str, framing: Framing, strip: Strip, keys: dict[str, Any]) -> Purlin:
    design = job.marks[framing.mark].design
    given = {key: getattr(design, key) for key in MemberDesign.model_fields}
    given |= {key: getattr(framing, key) for key in PurlinDesign.model_fields}
    given["deflection_limit"] = framing.deflection_limit or design.deflection_limit
    given["rods_stop_twist"] = bool(framing.sag_rods) and job.context.assume(
        RODS_STOP_TWIST, framing
    )
    given |= keys
    return Purlin.model_construct(
        id=name,
        mark=framing.mark,
        span=strip.spans,
        overhang=strip.overhangs[0],
        overhang_end=strip.overhangs[1],
        spacing=framing.spacing,
        **given,
    ).standing_for(design.entry)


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
