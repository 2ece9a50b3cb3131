"""The clauses and readings on which a building's loads and their path rest."""

from collections.abc import Iterator

from keiryo.analysis.building import LoadPath
from keiryo.analysis.loads.weights import Dead, Live
from keiryo.calc.clause import Clause
from keiryo.design.building.placed import clauses_of_fixtures
from keiryo.design.outcome import Outcome
from keiryo.model import BuildingModel, headers
from keiryo.rules import mixed, roofs
from keiryo.rules.building_loads import EXPOSED_FRAME, TRIBUTARY, WIND_ZONES
from keiryo.rules.facade_openings import OPENINGS
from keiryo.rules.loads.indoors import INDOORS
from keiryo.rules.shear_walls import OVERTURNING, ROCKING, SHARING, STUD_WALLS


def load_readings(path: LoadPath) -> Outcome:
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


def _roof_readings(model: BuildingModel) -> Iterator[Clause]:
    if any(roof.hip for roof in model.block.roofs) and not model.block.indoor:
        yield roofs.HIP_WIND
    for bar in (bar for layout in model.layouts for bar in layout.roof):
        yield roofs.CARPENTRY if bar.mark else roofs.GIRDER_TRUSSES


def _mixed_readings(model: BuildingModel) -> Iterator[Clause]:
    for clause, applies in (
        (mixed.SHARING, model.is_mixed),
        (mixed.OPEN_STOREY, any(storey.open for storey in model.block.storeys)),
        (mixed.WIND_AT_A_WALL, any(map(model.is_against_wall, model.decks))),
    ):
        if applies:
            yield clause
