"""A raft or strips: the base with its mesh, and the bars of each stem."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import product

from keiryo.calc.check import Check
from keiryo.calc.errors import KeyPath
from keiryo.calc.grouping import grouped
from keiryo.calc.units import METRE
from keiryo.design.building import BuildingOutcome
from keiryo.design.building.foundation import check_foundation
from keiryo.design.sizing.foundation_choice import Value
from keiryo.design.sizing.foundations import bars
from keiryo.design.sizing.foundations.bars import BarKey, Option
from keiryo.design.sizing.foundations.job import Job, Part, Shape, Values, ladder, steps
from keiryo.design.sizing.foundations.setting import set_out
from keiryo.materials.bars import Bars, Mesh
from keiryo.model import BeamPart, FoundationModel, stem_bars
from keiryo.project.blocks.building.foundation import (
    Foundation,
    FoundationOpenings,
    FoundationType,
    Stem,
)
from keiryo.rules.foundations import beams, slabs, stems
from keiryo.rules.foundations import construction as law

BASE = "FS"
"""The name of the slab, or of the base of the strips."""

_THICKNESSES = 120, 150, 180, 200, 250, 300, 350, 400
_LISTED_WIDTHS = 180, 240, 360
"""Those of the notification that are no multiple of 50 mm."""
_WIDEST = 2_000
_MOST_LAYERS, _THICKEST_MESH = 2, 16
_DIAGONAL_LENGTH = 2 * 80
"""In diameters: at two corners, 40 each way."""


class Beams(Job):
    limits = tuple(own.rule.name for own in (law.THICKNESS[True], law.STRIP_WIDTH))

    def __init__(self, outcome: BuildingOutcome, model: FoundationModel) -> None:
        self._outcome, self._model, block = outcome, model, model.block
        self._stems = {_stem_part(model, stem): stem for stem in stem_marks(model)}
        self.ladders = {**self._widths(), (*block.entry, "thickness"): self._thicknesses()}
        sizes = [path[len(block.entry) :] for path in self.ladders]
        self.parts = [Part([BASE], [block.entry], _meshes(block), sizes), *self._stems]
        given: dict[KeyPath, Value] = {(*line.entry, "width"): line.width for line in block.lines}
        for part, own in ((self.parts[0], block), *self._stems.items()):
            given |= {path: getattr(own, str(path[-1])) for path in part.paths if path not in given}
        self.given = {path: given[path] for part in self.parts for path in part.paths}

    def checks(self, values: Values) -> Iterator[Sequence[Check]]:
        path, frame = self._outcome.path, self._outcome.strength.frame
        model = set_out(path.model, {**values, **self.labels})
        found = check_foundation(replace(path, model=replace(path.model, foundation=model)), frame)
        assert found
        under_columns = {design.entry for design in model.block.footings}
        yield [check for check in found.checks if check.entry[:4] not in under_columns]

    def shapes(self) -> Iterator[Shape]:
        """A strip with a width of its own is no narrower than that, until it is trimmed."""
        *widths, thicknesses = self.ladders.values()
        if not widths:
            return product(thicknesses)
        own = [float(self.given[path] or 0) for path in list(self.ladders)[1:-1]]
        pairs = product(widths[0], thicknesses)
        return ((B, *(max(B, each) for each in own), t) for B, t in pairs)

    def volume(self, shape: Shape) -> float:
        if len(shape) == 1:
            return shape[0] * self._model.bearing.area
        overhangs = (
            part.segment.length * (shape[self._width_index(part)] - part.section.stem.width)
            for part in self._model.parts
        )
        return shape[-1] * sum(overhangs)

    def concrete(self, part: Part, values: Values) -> float:
        thickness = float(values[*self._model.block.entry, "thickness"] or 0)
        if part not in self._stems:
            return thickness * self._base_area(values)
        return sum(
            own.segment.length * own.section.stem.width * (own.section.depth - thickness)
            for own in self._stretches(part)
        )

    def lengths(self, part: Part, values: Values) -> Sequence[float]:
        if part not in self._stems:
            ways = 2 if self._model.is_raft else 1
            return [ways * self._base_area(values) / METRE] * len(part.bars)
        stem, stretches = self._stems[part], self._stretches(part)
        length, depth = sum(own.segment.length for own in stretches), stretches[0].section.depth
        upright = 2 * (depth + stem.width) if stem.closed else depth
        return length, length, length * upright / METRE

    def following(self, values: Values) -> Values:
        """Diagonal bars are as thick as the main bars beside their opening, if those change."""
        found: dict[KeyPath, Value] = {}
        for opening, beside in self._beside_openings.items():
            paths = [(*stem.entry, face) for stem in beside for face in ("top", "bottom")]
            if opening.diagonal_bars and any(values[path] != self.given[path] for path in paths):
                size = max(Bars.parse(str(values[path])).diameter for path in paths)
                count = len(Bars.parse(opening.diagonal_bars).sizes)
                found[*opening.entry, "diagonal_bars"] = str(Bars((size,) * count))
        return found

    def part_of(self, check: Check) -> Part | None:
        return self.parts[0] if check.rule is law.STRIP_WIDTH.rule else super().part_of(check)

    def openings(self) -> Iterator[tuple[str, FoundationOpenings, int]]:
        """Each entry that has diagonal bars, with the name of its first place and their number."""
        for own in grouped(self._model.gaps, lambda gap: gap.block.entry).values():
            if own[0].block.diagonal_bars:
                yield own[0].id, own[0].block, len(own)

    @cached_property
    def _beside_openings(self) -> dict[FoundationOpenings, set[Stem]]:
        found: dict[FoundationOpenings, set[Stem]] = {}
        for _, run, opening in self._model.gaps:
            beside = (own for own in self._model.parts if any(map(own.segment.contains, run.ends)))
            found.setdefault(opening, set()).update(own.section.stem for own in beside)
        return found

    @property
    def labels(self) -> Values:
        """Two stems that come to have the same bars must not be checked as one."""
        return {(*entry, "id"): part.names[0] for part in self._stems for entry in part.entries}

    def _stretches(self, part: Part) -> list[BeamPart]:
        return [own for own in self._model.parts if own.section.stem == self._stems[part]]

    def _base_area(self, values: Values) -> float:
        widths = {path: values[path] for path in self.ladders if path[-1] == "width"}
        return (set_out(self._outcome.model, widths) if widths else self._model).bearing.area

    def _width_index(self, part: BeamPart) -> int:
        """Widths that are typed alike are told apart only when they are trimmed."""
        widths = [self.given[path] for path in self.ladders][:-1]
        return widths.index(part.section.base_width)

    def _widths(self) -> dict[KeyPath, list[float]]:
        """On piles nothing is checked by the width, so it stays."""
        block = self._model.block
        if self._model.is_raft or block.piles or block.stem is None:
            return {}
        usual = *_LISTED_WIDTHS, *steps(_WIDEST)
        own = [(line, line.stem or block.stem) for line in block.lines if line.width]
        on_usual = (s.stem.width for s in self._model.sections if s.base_width == block.width)
        least = max([block.stem.width, *on_usual])
        return {
            (*block.entry, "width"): ladder(usual, block.width, least, _WIDEST),
            **{(*e.entry, "width"): ladder(usual, e.width, s.width, _WIDEST) for e, s in own},
        }

    def _thicknesses(self) -> list[float]:
        block, is_raft = self._model.block, self._model.is_raft
        usual = _THICKNESSES if is_raft or not block.piles else ()
        return ladder(
            usual, block.thickness, law.least_thickness(is_raft=is_raft), max(_THICKNESSES)
        )


def stem_marks(model: FoundationModel) -> dict[Stem, list[str]]:
    """One without an id has a mark for each width of strip under it."""
    by_stem = grouped(model.sections, lambda section: section.stem)
    return {stem: sorted({s.mark for s in own}) for stem, own in by_stem.items()}


def diagonal_mass(text: Value, openings: int) -> float:
    option = Option.of(str(text))
    return option.mass(openings * _DIAGONAL_LENGTH * option.diameter)


def _meshes(block: Foundation) -> list[BarKey]:
    """A single mesh serves both faces of a raft, unless a second layer comes out lighter."""
    both = {
        slabs.BOND: bars.more_perimeter,
        slabs.SHEAR: bars.further_out,
        law.COVER_ON_TOP.rule: bars.thinner,
        law.BASE_PITCH[True].rule: bars.closer,
    }
    top = {slabs.TOP_FACE: bars.more_area}
    bottom = {
        slabs.BOTTOM_FACE: bars.more_area,
        beams.STRIP_BENDING: bars.more_area,
        beams.STRIP_BOND: bars.more_perimeter,
        beams.STRIP_SHEAR: bars.further_out,
    }
    if not block.top_bars:
        bottom |= top
    usual = [text for text in bars.MESHES if Mesh.parse(text).diameter <= _THICKEST_MESH]
    is_raft = block.type is FoundationType.RAFT
    return [
        BarKey.of("bars", block.bars, usual, both | bottom),
        BarKey.of("top_bars", block.top_bars, usual * is_raft, both | top, top),
    ]


def _stem_part(model: FoundationModel, stem: Stem) -> Part:
    block = model.block
    typed = block.stem, *(own.stem for own in block.lines), *(own.stem for own in block.openings)
    either = {
        beams.BOND: bars.more_perimeter,
        beams.SHEAR: bars.further_out,
        law.MAIN_BARS.rule: bars.thicker,
        law.WIDTH_FOR_BARS.rule: bars.thinner,
        law.DEPTH_FOR_BARS.rule: bars.further_out,
    }
    upright = {law.UPRIGHT_PITCH.rule: bars.closer, law.STIRRUPS.rule: bars.closer}
    upright[stems.BENDING] = bars.more_area
    upright |= {beams.SHEAR: bars.heavier} if stem.hooked or stem.closed else {}
    main = [text for text in bars.MAIN_BARS if _fits(text, stem, block)]
    keys = [
        BarKey.of("top", stem.top, main, either | {beams.TOP_BARS: bars.more_area}),
        BarKey.of("bottom", stem.bottom, main, either | {beams.BOTTOM_BARS: bars.more_area}),
        BarKey.of("stirrups", stem.stirrups, bars.UPRIGHT_BARS, upright),
    ]
    return Part(stem_marks(model)[stem], [own.entry for own in typed if own and own == stem], keys)


def _fits(text: str, stem: Stem, block: Foundation) -> bool:
    """A closed stirrup needs a bar in each corner."""
    trial = {"top": text, "bottom": text, "stirrups": bars.UPRIGHT_BARS[0]}
    placed = stem_bars(stem.model_copy(update=trial), block)
    count = len(placed.top.bars.sizes)
    is_roomy = placed.least_width <= stem.width and count <= _MOST_LAYERS * placed.top.in_a_layer
    return is_roomy and count >= placed.legs
