"""The `sections` block: the project's own sections, by name."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path, PureWindowsPath
from typing import TYPE_CHECKING, Any, Self

from pydantic import model_validator

from keiryo.calc.errors import InputError, Problem, at, suggest
from keiryo.calc.text import Text
from keiryo.project.fields import Block, Coordinate, Flag, LengthOrZero, Name, Prose, Thickness, key
from keiryo.sections.dxf.units import DrawingUnit
from keiryo.sections.geometry import Point
from keiryo.sections.lines import CentreLine, from_lines
from keiryo.sections.names import parse_section
from keiryo.sections.section import Section

if TYPE_CHECKING:  # Shapely, SciPy and ezdxf load only for a project that has a drawing.
    from keiryo.sections.dxf.reading import Drawn

_ONE_SOURCE = Text(
    "lines、outline、dxf、name のいずれか 1 つだけを指定してください。",
    "Give exactly one of 'lines', 'outline', 'dxf' and 'name'.",
)
_NEEDS_THICKNESS = Text(
    "板厚 t を、この線か断面全体に指定してください。", "Give 't' for this line or for the section."
)
_ONLY_DXF = Text("dxf と一緒に指定する項目です。", "This key applies only with 'dxf'.")
_NAME_HAS_THICKNESS = Text("板厚は name の中に書いてください。", "The thickness belongs in 'name'.")
_AS_DRAWN = Text(
    "外形線の板厚と角部の丸みは図形から求めます。この項目を削除してください。",
    "An outline's thicknesses and radii are found from its shape. Remove this key.",
)
_SHARP_OR_BENT = Text(
    "sharp: true と radius は同時に指定できません。", "Give 'radius' or 'sharp: true', not both."
)
_NO_FILES = Text(
    "ここでは DXF ファイルを読めません。lines で入力するか、プロジェクトをファイルに保存して"
    " keiryo check で実行してください。",
    "DXF files cannot be read here. Give 'lines', or save the project and run 'keiryo check' on "
    "it.",
)
_FROM_DXF = Text(
    "形状は {file} の中心線による（図面の単位: {unit}）。",
    "The shape is that of the centre lines in {file} (drawing unit: {unit}).",
)
_FROM_DXF_OUTLINE = Text(
    "形状は {file} の外形線による（図面の単位: {unit}）。",
    "The shape is that of the outline in {file} (drawing unit: {unit}).",
)
_FROM_NAME = Text("形状は {name} による。", "The shape is that of {name}.")


class SectionLine(Block):
    """The centre line of a wall."""

    points: tuple[tuple[Coordinate, Coordinate], ...] = key(
        "座標", "Corners [x, y] of the centre line, in order", min_length=2, aliases=("点",)
    )
    t: Thickness | None = key("板厚", "Thickness; the section's by default", default=None)
    closed: Flag = key("閉じる", "Join the last point to the first", default=False)


class SectionBoundary(Block):
    """The outside of the metal, or one of its voids."""

    points: tuple[tuple[Coordinate, Coordinate], ...] = key(
        "座標", "Corners [x, y] of the boundary, in order", min_length=3, aliases=("点",)
    )


class SectionDefinition(Block):
    """A section of the project's own: centre lines, an outline, a DXF drawing, or a name."""

    lines: tuple[SectionLine, ...] = key("中心線", "Centre lines of the walls", default=())
    outline: tuple[SectionBoundary, ...] = key(
        "外形線", "The outer boundary, and then that of each void", default=()
    )
    dxf: Prose = key(
        "DXFファイル", "Drawing of the outline or the centre lines, beside the project", default=""
    )
    name: Name | None = key("呼称", "A standard name, such as C-100x50x20x1.6", default=None)
    t: Thickness | None = key("板厚", "Thickness of the lines that give none", default=None)
    layers: dict[Name, Thickness] = key(
        "画層", "The only DXF layers to read, each with its thickness", default_factory=dict
    )
    outline_layers: tuple[Name, ...] = key(
        "外形線の画層", "The only DXF layers to read, which hold the outline", default=()
    )
    units: DrawingUnit | None = key(
        "図面の単位", "Unit of the DXF drawing; that of its header by default", default=None
    )
    radius: LengthOrZero | None = key(
        "曲げ内半径", "Inner radius of the bends; t by default", default=None, aliases=("内半径",)
    )
    sharp: Flag | None = key(
        "角部の丸みなし", "Square corners, not bends; the default for aluminium", default=None
    )

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if sum(map(bool, (self.lines, self.outline, self.dxf, self.name))) != 1:
            raise InputError(_ONE_SOURCE)
        problems = [
            Problem(_NEEDS_THICKNESS, ("lines", index))
            for index, line in enumerate(self.lines)
            if not (line.t or self.t)
        ]
        if not self.dxf:
            problems += self._refuse(_ONLY_DXF, "layers", "outline_layers", "units")
        if self.outline or self.outline_layers:
            problems += self._refuse(_AS_DRAWN, "t", "layers", "radius")
        if self.name and self.t:
            problems.append(Problem(_NAME_HAS_THICKNESS, ("t",)))
        if self.sharp and self.radius is not None:
            problems.append(Problem(_SHARP_OR_BENT, ("radius",)))
        if problems:
            raise InputError(*problems)
        return self

    def _refuse(self, message: Text, *keys: str) -> list[Problem]:
        return [Problem(message, (k,)) for k in keys if getattr(self, k) not in (None, (), {})]


def build_section(
    name: str,
    definition: SectionDefinition,
    sharp: bool = False,
    thickness_factor: float = 1.0,
    base: Path | None = None,
) -> Section:
    """`base` is the project's folder, or None where no file may be read.

    The path of an error starts inside the definition.
    """
    sharp = sharp if definition.sharp is None else definition.sharp
    radius = definition.radius
    if definition.name:
        with at("name"):
            section = parse_section(
                definition.name, sharp=sharp, radius=radius, thickness_factor=thickness_factor
            )
        notes = (_FROM_NAME.format(name=section.name), *section.notes)
        return replace(section, name=name, notes=notes)
    if definition.lines:
        lines = [
            CentreLine(one.points, one.t or definition.t or 0, one.closed)
            for one in definition.lines
        ]
        with at("lines"):
            return from_lines(name, lines, radius, sharp=sharp, thickness_factor=thickness_factor)
    if definition.outline:
        with at("outline"):
            return _from_outline(name, [one.points for one in definition.outline], thickness_factor)
    with at("dxf"):
        drawn = _read_dxf(definition, base)
    if drawn.outline and radius is not None:
        raise InputError(Problem(_AS_DRAWN, ("radius",)))
    with at("dxf"):
        if drawn.outline:
            section, source = (
                _from_outline(name, drawn.outline, thickness_factor),
                _FROM_DXF_OUTLINE,
            )
        else:
            section = from_lines(
                name, drawn.lines, radius, sharp=sharp, thickness_factor=thickness_factor
            )
            source = _FROM_DXF
    file = PureWindowsPath(definition.dxf).name
    return replace(section, notes=(source.format(file=file, unit=drawn.unit.value), *section.notes))


def copied_in(definition: SectionDefinition, base: Path) -> dict[str, Any]:
    """The keys of the same section, with coordinates in place of its DXF file."""
    drawn = _read_dxf(definition, base)
    kept = definition.model_dump(include={"radius", "sharp"}, exclude_none=True)
    if drawn.outline:
        return kept | {"outline": [{"points": _listed(ring)} for ring in drawn.outline]}
    return kept | {"lines": [{"points": _listed(one.points), "t": one.t} for one in drawn.lines]}


def _listed(points: Sequence[Point]) -> list[list[float]]:
    return [[round(x, 6), round(y, 6)] for x, y in points]


def _read_dxf(definition: SectionDefinition, base: Path | None) -> "Drawn":
    from keiryo.sections.dxf.reading import read_drawing

    if base is None:
        raise InputError(_NO_FILES)
    path = base / definition.dxf.replace("\\", "/")
    return read_drawing(
        path, definition.t, definition.layers, definition.units, definition.outline_layers
    )


def _from_outline(name: str, rings: Sequence[Sequence[Point]], thickness_factor: float) -> Section:
    from keiryo.sections.profiles.profile import from_outline

    return from_outline(name, rings, thickness_factor)


def find_section(
    name: str,
    definitions: Mapping[str, SectionDefinition],
    sharp: bool = False,
    thickness_factor: float = 1.0,
    base: Path | None = None,
) -> Section:
    """The project's own section of that name, or else the standard one.

    An error in a definition has its whole path, from ``sections``; a bad name has none.
    """
    if name in definitions:
        with at("sections", name):
            return build_section(name, definitions[name], sharp, thickness_factor, base)
    try:
        return parse_section(name, sharp=sharp, thickness_factor=thickness_factor)
    except InputError as error:
        raise InputError(error.problems[0].message + suggest(name, definitions)) from None
