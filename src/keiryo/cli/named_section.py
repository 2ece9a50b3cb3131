"""What `keiryo section` and `keiryo buckle` share: finding a section, and plain tables."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, TypeAlias

from keiryo.calc.errors import InputError, Problem, at
from keiryo.calc.text import Language, Text, Words, say
from keiryo.cli.common import console, helps, option, tell, warn

if TYPE_CHECKING:
    from keiryo.materials.material import Material
    from keiryo.report.figures.drawing import Drawing
    from keiryo.sections.section import Section

NAME_HELP = helps(
    "断面名（例: C-100x50x20x2.3）、または外形線・中心線の DXF ファイル",
    "A section's name, such as C-100x50x20x2.3, or a DXF file of its outline or centre lines",
)
MaterialOption: TypeAlias = Annotated[
    str,
    option(
        "NAME",
        "材料。アルミニウム合金は角部に丸みのない断面になる",
        "Steel grade or alloy; aluminium has square corners",
    ),
]
ProjectOption: TypeAlias = Annotated[
    Path | None,
    option(
        "FILE", "断面や材料を定義したプロジェクト", "A project that defines the section or material"
    ),
]
ThicknessOption: TypeAlias = Annotated[
    float | None,
    option(
        "MM",
        "DXF の中心線の板厚（外形線には不要）",
        "Thickness of a DXF file's centre lines; an outline needs none",
    ),
]
UnitsOption: TypeAlias = Annotated[
    str | None,
    option("UNIT", "DXF 図面の単位: mm、cm、m、in", "Unit of the DXF drawing: mm, cm, m or in"),
]
LayerOption: TypeAlias = Annotated[
    list[str] | None,
    option(
        "NAME",
        "外形線が描かれた DXF の画層（複数指定可）",
        "The DXF layer that holds the outline; may be repeated",
    ),
]
DEFAULT_MATERIAL = "SSC400"

_ONLY_DXF = Text("DXF ファイルにだけ指定できます。", "This applies to a DXF file only.")
_NOT_POSITIVE = Text("正の数値（mm）で指定してください。", "Give a positive number of mm.")
_NOT_A_UNIT = Text("mm、cm、m、in のいずれかにしてください。", "Give mm, cm, m or in.")
_OUTLINE_HAS_THICKNESS = Text(
    "--layer は外形線の画層です。板厚は図形から求めるため、指定できません。",
    "--layer names the layer of an outline, which shows its own thicknesses.",
)
_WRITTEN = Text("図を作成しました: {path}", "Wrote {path}")


@dataclass(frozen=True, slots=True)
class Named:
    section: "Section"
    material: "Material"
    files: tuple[Path, ...] = ()
    """Those read, which no drawing may replace."""

    def write(
        self,
        drawing: "Drawing",
        path: Path,
        paper: Language,
        terminal: Language,
        *,
        force: bool = False,
    ) -> None:
        from keiryo.report.write import write_drawing

        warn(write_drawing(drawing, path, paper, inputs=self.files, force=force), terminal)
        tell(_WRITTEN.format(path=path), terminal)


def find(
    name: str,
    material_name: str,
    project: Path | None = None,
    thickness: float | None = None,
    units: str | None = None,
    layers: Sequence[str] | None = None,
) -> Named:
    from keiryo.materials.names import find_material
    from keiryo.sections.names import parse_section

    is_drawing = name.lower().endswith(".dxf")
    for switch, value in (("--thickness", thickness), ("--units", units), ("--layer", layers)):
        if value not in (None, []) and not is_drawing:
            raise InputError(Problem(_ONLY_DXF, (switch,)))
    if project is not None and not is_drawing:
        return _from_project(name, material_name, project)
    with at("--material"):
        material = find_material(material_name)
    if is_drawing:
        return _from_drawing(Path(name), material, thickness, units, tuple(layers or ()))
    return Named(parse_section(name, sharp=material.is_aluminium), material)


def _from_project(name: str, material_name: str, project: Path) -> Named:
    from keiryo.project.context import Context
    from keiryo.project.load import load_project

    context = Context(load_project(project))
    with at("--material"):
        material = context.material(material_name)
    return Named(context.section(name, material), material, context.source.files)


def _from_drawing(
    path: Path,
    material: "Material",
    thickness: float | None,
    units: str | None,
    layers: tuple[str, ...],
) -> Named:
    from keiryo.project.blocks.sections import SectionDefinition, build_section
    from keiryo.sections.dxf.units import DrawingUnit

    if thickness is not None and not 0 < thickness < 1e3:
        raise InputError(Problem(_NOT_POSITIVE, ("--thickness",)))
    if thickness and layers:
        raise InputError(Problem(_OUTLINE_HAS_THICKNESS, ("--thickness",)))
    try:
        unit = None if units is None else DrawingUnit(units)
    except ValueError:
        raise InputError(Problem(_NOT_A_UNIT, ("--units",))) from None
    definition = SectionDefinition.model_construct(
        dxf=path.name, t=thickness, units=unit, outline_layers=layers
    )
    try:
        section = build_section(path.stem, definition, material.is_aluminium, base=path.parent)
    except InputError as error:  # There is no key to name, only the file.
        raise InputError(*(Problem(p.message, place=str(path)) for p in error.problems)) from None
    return Named(section, material, (path,))


def print_table(
    headings: Sequence[Words], rows: Iterable[Sequence[Words]], aligns: str, language: Language
) -> None:
    """`aligns` has an l or an r for each column."""
    from rich import box
    from rich.table import Table

    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True, show_edge=False)
    for heading, align in zip(headings, aligns, strict=True):
        table.add_column(
            say(heading, language), justify="right" if align == "r" else "left", overflow="fold"
        )
    for row in rows:
        table.add_row(*(say(cell, language) for cell in row))
    console().print(table, "")
