"""Checks the `building` block."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from keiryo.analysis.loads.weights import Dead, Live
from keiryo.calc.check import Check, Status, locate
from keiryo.calc.errors import at
from keiryo.calc.text import Text
from keiryo.calc.units import KN
from keiryo.design.building.cladding import check_cladding
from keiryo.design.building.framing import check_surfaces, declared_surfaces
from keiryo.design.building.house.house import analyse_house
from keiryo.design.building.job import Job, prepare
from keiryo.design.building.outcome import BuildingOutcome
from keiryo.design.building.prescriptive import Rulebook
from keiryo.design.building.storeys import AXES, measure_storeys
from keiryo.design.building.structure import Strength, Structure
from keiryo.design.building.unused import unused_input
from keiryo.design.outcome import Outcome
from keiryo.project.context import Context
from keiryo.rules.building_loads import FOOTING_RULE, TRIBUTARY, WIND_ZONES
from keiryo.rules.routes import Route

_PULLED = Text("柱脚の引抜き力は最大 {pull:.1f} kN。", "A base is pulled up with {pull:.1f} kN. ")


def check_building(context: Context) -> BuildingOutcome:
    assert context.project.building is not None
    job = prepare(context, context.project.building)
    with at("building"):
        return _check(analyse(job))


def analyse(job: Job) -> Structure:
    if job.building.walls:
        return analyse_house(job)
    # A house needs no frame solver, whose import takes longer than the house's calculation.
    from keiryo.design.building.framed.framed import analyse_framed

    return analyse_framed(job)


def _check(structure: Structure) -> BuildingOutcome:
    job = structure.job
    storeys = measure_storeys(
        job.geometry.levels,
        structure.masses,
        structure.earthquake.forces.tolist(),
        structure.sways,
        job.route,
        relaxed_drift=job.building.relaxed_drift,
    )
    locate(storeys.checks, job.bracing_entry)
    loads, ultimate = _loads(structure), None
    if job.route in (Route.THREE, Route.LIMIT_STRENGTH):
        from keiryo.design.building.ultimate import check_ultimate  # likewise

        structure, ultimate = check_ultimate(structure, storeys.storeys)
        locate((check for check in ultimate.checks if not check.entry), job.bracing_entry)
    strength = structure.strength(structure.job.actions.combinations)
    if ultimate:
        ultimate = replace(ultimate, checks=_without_repeats(ultimate.checks, strength.checks))
    framing = check_surfaces(structure)
    cladding = list(check_cladding(job))
    book = Rulebook(structure, storeys.storeys)
    rules = [*book.rules(), *declared_surfaces(structure)]
    rules += [*structure.questions, *_footings(job, strength)]
    unused = list(unused_input(structure, strength))
    parts = [loads, strength, framing, *([ultimate] if ultimate else [])]
    return BuildingOutcome(
        checks=[
            *(check for part in parts for check in part.checks),
            *storeys.checks,
            *(check for surface in cladding for check in surface.checks),
            *book.conditions,
            *rules,
            *unused,
        ],
        notices=[*structure.notices, *(notice for part in parts for notice in part.notices)],
        parts=parts,
        marks={
            **{bar.id: bar.mark for bar in structure.bars},
            **{wall.id: wall.mark for wall in structure.plates},
            **{c.subject: each.purlin.mark or "" for each in framing.purlins for c in each.checks},
            **{f"{level.id} {axis}": axis for level in job.geometry.levels for axis in AXES},
        },
        sheets=[*storeys.sheets, *(surface.wind.sheet for surface in cladding)],
        structure=structure,
        kinds=book.kinds,
        size=book.size,
        strength=strength,
        framing=framing,
        storeys=storeys,
        cladding=cladding,
        ultimate=ultimate,
        conditions=book.conditions,
        rules=rules,
    )


def _footings(job: Job, strength: Strength) -> Iterator[Check]:
    """The analysis of a frame holds its columns down, so something must."""
    if strength.frame and (pulls := strength.frame.lifted):
        check = job.declarations.elsewhere(FOOTING_RULE, "footings")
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


def _loads(structure: Structure) -> Outcome:
    """What the loads rest on, for the report's list of clauses."""
    surfaces, wind = structure.job.surfaces, structure.job.actions.wind
    snows = surfaces.snow.values()
    weights: tuple[Dead | Live, ...] = (*surfaces.dead.values(), *surfaces.live.values())
    return Outcome(
        sheets=[*(snow.sheet for snow in snows), wind.table.sheet, structure.earthquake.sheet],
        clauses=[
            *(clause for load in weights for clause in load.clauses),
            *wind.table.clauses,
            *(WIND_ZONES, TRIBUTARY),
            *(combination.clause for combination in structure.job.actions.combinations),
            *structure.readings,
        ],
    )
