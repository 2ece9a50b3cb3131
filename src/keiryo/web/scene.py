"""A building or a frame as lines and panels in space, and its forces under one load case."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from itertools import pairwise
from operator import itemgetter

from pydantic import BaseModel, Field

from keiryo.analysis.frame import FORCES
from keiryo.calc.check import governing
from keiryo.calc.errors import InputError, KeyPath
from keiryo.calc.text import Language, Text, say
from keiryo.calc.units import LARGEST
from keiryo.design import Outcome
from keiryo.design.building import BuildingOutcome
from keiryo.model import BuildingModel, build_model
from keiryo.project.blocks.frame import Frame
from keiryo.web.checking import Plain, checked, context_of, outcome_of
from keiryo.web.forces import Point, cases_of, solved
from keiryo.web.overview import Gauge, Overview, gauge, overview
from keiryo.web.parts import Piece, building_pieces, checked_pieces, frame_pieces
from keiryo.web.refusals import Fault, faults

_ROOF_SHAPE = (
    *("id", "storey", "x", "y", "outline", "span", "eaves", "verge"),
    *("slope", "ridge", "ridge_at", "high_side", "hip"),
)
_BARE_ROOF = {"dead": 100, "trusses": True}
_FOUNDATION = Text("基礎", "Foundation")


class Part(BaseModel):
    id: str
    points: list[Point] = Field(description="The ends of a member or the corners of a panel, in mm")
    source: KeyPath = Field(description="The keys that lead to its input in the project")
    is_deck: bool = Field(description="A floor or a roof, which is drawn faintly")
    depth: float = Field(description="Of a part of the foundation: how far down from its points")
    gauge: Gauge | None = Field(description="The worst check of all that it holds")


class Slice(BaseModel):
    """A storey or the foundation, from `low` to `high` along Z. Of a grid line they are equal."""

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
    case_labels: dict[str, str] = Field({}, description="As the report names them")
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
        scene = scene or _unchecked_scene(_with_bare_roofs(project, error), block, language)
        problems = faults(error.problems, language)
        return Model(scene=scene, overview=None, problems=problems)
    scene = _scene(outcome_of(results, block), language)
    return Model(scene=scene, overview=overview(results, language), problems=[])


def _scene(outcome: Outcome, language: Language) -> Scene | None:
    analysed, parts = solved(outcome), _parts(checked_pieces(outcome), language)
    frame = analysed.structure.framework if analysed else None
    if isinstance(outcome, BuildingOutcome):
        scene: Scene | None = _building_scene(outcome.model, parts, language)
    else:
        scene = _frame_scene(frame.block, parts) if frame and frame.block else None
    if scene and analysed:
        scene.cases = list(cases_of(analysed))
        scene.case_labels = {name: say(name, language) for name in scene.cases}
        scene.diagrams = [*FORCES, "shape"] if frame and frame.members else ["Q", "shape"]
    return scene


def _unchecked_scene(project: Plain, block: str, language: Language) -> Scene | None:
    with suppress(InputError):
        context = context_of(project)
        if block == "frame" and (frame := context.project.frame):
            return _frame_scene(frame, _parts(frame_pieces(frame), language))
        if block == "building" and (building := context.project.building):
            placed = build_model(context, building)
            return _building_scene(placed, _parts(building_pieces(placed), language), language)
    return None


def _with_bare_roofs(project: Plain, error: InputError) -> Plain:
    """For drawing only: each roof at fault as its mere shape, without its framing."""
    paths = (problem.path for problem in error.problems)
    faulty = {path[2] for path in paths if path[:2] == ("building", "roofs") and path[2:]}
    if not faulty or "roofs" not in project.get("building", ()):
        return project
    roofs = [
        _BARE_ROOF | {name: roof[name] for name in _ROOF_SHAPE if name in roof}
        if index in faulty and isinstance(roof, dict)
        else roof
        for index, roof in enumerate(project["building"]["roofs"])
    ]
    return {**project, "building": {**project["building"], "roofs": roofs}}


def _parts(pieces: Sequence[Piece], language: Language) -> list[Part]:
    return [
        Part(
            id=piece.id,
            points=list(piece.points),
            source=piece.source,
            is_deck=piece.is_deck,
            depth=piece.depth,
            gauge=gauge(governing(piece.checks), language) if piece.checks else None,
        )
        for piece in pieces
    ]


def _building_scene(model: BuildingModel, parts: list[Part], language: Language) -> Scene:
    slices = _slices({level.id: level.bottom for level in model.levels}, model.grid.lines)
    if model.foundation:
        slices.insert(0, Slice(name=say(_FOUNDATION, language), axis=2, low=-LARGEST, high=0))
    bases = [bar.start for bar in model.frame if bar.is_on_base]
    bases += [hold.point for hold in model.holds]
    return Scene(parts=parts, slices=slices, supports=bases)


def _frame_scene(frame: Frame, parts: list[Part]) -> Scene:
    # The highest level is the roof of the storey below, and starts none of its own.
    storeys = dict(sorted(frame.storeys.items(), key=itemgetter(1))[:-1])
    return Scene(
        parts=parts,
        slices=_slices(storeys, (frame.grid.x, frame.grid.y) if frame.grid else ()),
        supports=[frame.nodes[node] for node in frame.supports if node in frame.nodes],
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
