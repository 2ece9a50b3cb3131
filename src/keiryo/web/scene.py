"""A building or a frame as lines and panels in space, and its forces under one load case."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from itertools import pairwise
from operator import itemgetter

from pydantic import BaseModel, Field

from keiryo.analysis.frame import FORCES, Analysis, Framework
from keiryo.calc.check import governing
from keiryo.calc.errors import InputError, KeyPath
from keiryo.calc.text import Language
from keiryo.calc.units import LARGEST
from keiryo.design.building.check import analyse
from keiryo.design.building.job import prepare
from keiryo.design.building.outcome import BuildingOutcome
from keiryo.design.building.structure import Structure
from keiryo.design.outcome import Outcome
from keiryo.project.blocks.frame import Frame
from keiryo.web.checking import Plain, checked, context_of, outcome_of
from keiryo.web.forces import Point, cases_of, solved
from keiryo.web.overview import Gauge, Overview, gauge, overview
from keiryo.web.parts import Piece, building_pieces, checked_pieces, frame_pieces
from keiryo.web.refusals import Fault, faults


class Part(BaseModel):
    id: str
    points: list[Point] = Field(description="The ends of a member or the corners of a panel, in mm")
    source: KeyPath = Field(description="The keys that lead to its input in the project")
    is_deck: bool = Field(description="A floor or a roof, which is drawn faintly")
    gauge: Gauge | None = Field(description="The worst check of all that it holds")


class Slice(BaseModel):
    """A storey, from `low` to `high` along Z; or a grid line, where the two are equal."""

    name: str
    axis: int
    low: float
    high: float


class Scene(BaseModel):
    parts: list[Part]
    slices: list[Slice]
    supports: list[Point] = []
    nodes: dict[str, Point] = Field({}, description="Those that the input names")
    cases: list[str] = Field([], description="The combinations and cases whose forces can be shown")
    diagrams: list[str] = Field([], description="Those forces, and `shape` for the displacements")


class Model(BaseModel):
    """A model that cannot be checked is still drawn, if its shape is known."""

    scene: Scene | None
    overview: Overview | None
    problems: list[Fault]


def model(project: Plain, block: str, language: Language) -> Model:
    try:
        results = checked(project)
    except InputError as error:
        scene = _unchecked_scene(project, block, language)
        problems = faults(error.problems, language)
        return Model(scene=scene, overview=None, problems=problems)
    scene = _scene(outcome_of(results, block), language)
    return Model(scene=scene, overview=overview(results, language), problems=[])


def _scene(outcome: Outcome, language: Language) -> Scene | None:
    analysed, parts = solved(outcome), _parts(checked_pieces(outcome), language)
    frame = analysed.structure.framework if isinstance(analysed, Analysis) else None
    if isinstance(outcome, BuildingOutcome):
        scene: Scene | None = _building_scene(outcome.structure, parts, frame)
    else:
        scene = _frame_scene(frame.block, parts) if frame and frame.block else None
    if scene and analysed:
        scene.cases = list(cases_of(analysed))
        scene.diagrams = [*FORCES, "shape"] if isinstance(analysed, Analysis) else ["Q", "shape"]
    return scene


def _unchecked_scene(project: Plain, block: str, language: Language) -> Scene | None:
    with suppress(InputError):
        context = context_of(project)
        if block == "frame" and (frame := context.project.frame):
            return _frame_scene(frame, _parts(frame_pieces(frame), language))
        if block == "building" and (building := context.project.building):
            structure = analyse(prepare(context, building))
            parts = _parts(building_pieces(structure, structure.plates), language)
            return _building_scene(structure, parts, None)
    return None


def _parts(pieces: Sequence[Piece], language: Language) -> list[Part]:
    return [
        Part(
            id=piece.id,
            points=list(piece.points),
            source=piece.source,
            is_deck=piece.is_deck,
            gauge=gauge(governing(piece.checks), language) if piece.checks else None,
        )
        for piece in pieces
    ]


def _building_scene(structure: Structure, parts: list[Part], frame: Framework | None) -> Scene:
    geometry = structure.job.geometry
    storeys = {level.id: level.bottom for level in geometry.levels}
    slices = _slices(storeys, geometry.grid.lines)
    return Scene(parts=parts, slices=slices, supports=_supports(frame) if frame else [])


def _supports(frame: Frame | Framework) -> list[Point]:
    return [frame.nodes[node] for node in frame.supports if node in frame.nodes]


def _frame_scene(frame: Frame, parts: list[Part]) -> Scene:
    # The highest level is the roof of the storey below, and starts none of its own.
    storeys = dict(sorted(frame.storeys.items(), key=itemgetter(1))[:-1])
    return Scene(
        parts=parts,
        slices=_slices(storeys, (frame.grid.x, frame.grid.y) if frame.grid else ()),
        supports=_supports(frame),
        nodes=dict(frame.nodes),
    )


def _slices(floors: Mapping[str, float], grid: Sequence[Mapping[str, float]]) -> list[Slice]:
    heights = pairwise([*floors.values(), LARGEST])
    storeys = [
        Slice(name=name, axis=2, low=low, high=high)
        for name, (low, high) in zip(floors, heights, strict=True)
    ]
    lines = [
        Slice(name=name, axis=axis, low=at, high=at)
        for axis, named in enumerate(grid)
        for name, at in named.items()
    ]
    return [*storeys * (len(storeys) > 1), *lines]
