"""Gathers what every block of a project uses."""

from collections.abc import Iterator, Sequence

from keiryo.calc.text import TERMS, Text, join
from keiryo.design.inventory.concrete import concrete_uses
from keiryo.design.inventory.supply import (
    TIE_DOWN,
    Kind,
    Product,
    Supply,
    fastener,
    hardware,
    metal,
    stitches,
)
from keiryo.design.joints import JointsOutcome
from keiryo.design.members import MembersOutcome
from keiryo.design.outcome import Outcome
from keiryo.design.results import Results
from keiryo.materials.material import Material
from keiryo.materials.standards import steel_standard
from keiryo.project.model import Project

_PLATES = Text("接合部の板", "Plates of joints")
_FOUNDATION = Text("基礎", "Foundation")
_SUPPORTS = Text("トラスの支点", "Supports of trusses")


def supplies(results: Results) -> list[Supply]:
    """Each once, by kind."""
    project, found = results.project, list[Supply]()
    for outcome in results.outcomes:
        if outcome.block == "building":
            # It is imported late, since a member's report needs no geometry.
            from keiryo.design.inventory.building import building_supplies

            found += building_supplies(outcome)
        else:
            found += (each for part in outcome.walk() for each in _of_a_block(project, part))
    parts = [part for outcome in results.outcomes for part in outcome.walk()]
    found += (*_plates(project, parts), *_tie_downs(project), *_concrete(parts), *_piles(project))
    order = list(Kind)
    return sorted(dict.fromkeys(found), key=lambda supply: order.index(supply.product.kind))


def _of_a_block(project: Project, outcome: Outcome) -> Iterator[Supply]:
    for checked in outcome.members if isinstance(outcome, MembersOutcome) else ():
        member = checked.member
        name = member.mark or member.id
        product = metal(project, checked.batch.material, member.design.material)
        yield Supply(product, member.role.label, name)
        yield from stitches(member.design, name)
    for joined in outcome.joints if isinstance(outcome, JointsOutcome) else ():
        joint = joined.joint
        yield from (Supply(each, TERMS["接合部"], joint.id) for each in fastener(joint.design))


def _plates(project: Project, parts: Sequence[Outcome]) -> Iterator[Supply]:
    joints = (joint for part in parts if isinstance(part, JointsOutcome) for joint in part.joints)
    plates: dict[tuple[Material, str], None] = {}
    for checked in joints:
        if (design := checked.joint.design).t1 or design.t2:
            names = design.material, design.material2 or design.material
            plates |= dict.fromkeys(zip(checked.materials, names, strict=True))
    return (Supply(metal(project, *plate), _PLATES) for plate in plates)


def _tie_downs(project: Project) -> Iterator[Supply]:
    for truss in project.trusses:
        if truss.tie_down:
            yield Supply(hardware(TIE_DOWN, truss.tie_down.source), _SUPPORTS, truss.id)


def _concrete(parts: Sequence[Outcome]) -> Iterator[Supply]:
    for use in concrete_uses(parts):
        yield Supply(Product(Kind.CONCRETE, f"Fc {use.Fc:g}"), use.part, use.mark)
        if grade := use.grade:
            bars = Product(Kind.BAR, grade.value, steel_standard(grade.value))
            yield Supply(bars, use.part, use.mark)


def _piles(project: Project) -> Iterator[Supply]:
    foundation = project.building.foundation if project.building else None
    footings = (*project.footings, *(foundation.footings if foundation else ()))
    piles = [(footing.id, footing.pile) for footing in footings if footing.pile]
    piles += [(foundation.piles.id, foundation.piles)] if foundation and foundation.piles else []
    for mark, pile in piles:
        size = pile.section or (f"φ{pile.diameter:g}" if pile.diameter else "")
        words = pile.method.label if pile.method else "", size, pile.material or ""
        product = Product(Kind.PILE, join(filter(None, words), " "), approval=pile.source)
        yield Supply(product, _FOUNDATION, mark)
