"""``keiryo section``: the properties of a section, its drawing, and the standard sizes."""

from math import degrees
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from keiryo.calc.errors import InputError
from keiryo.calc.notation import figures
from keiryo.calc.text import TERMS, Language, Text, Words, join, say
from keiryo.cli.common import (
    JsonOption,
    LangOption,
    ReplaceOption,
    console,
    flag,
    option,
    print_json,
    refusing_bad_input,
    report_language,
    tell,
    terminal_language,
)
from keiryo.cli.named_section import (
    DEFAULT_MATERIAL,
    NAME_HELP,
    LayerOption,
    MaterialOption,
    Named,
    ProjectOption,
    ThicknessOption,
    UnitsOption,
    find,
    print_table,
)

if TYPE_CHECKING:
    from keiryo.sections.section import Section

_NO_NAME = Text(
    "断面名を指定してください（例: keiryo section C-100x50x20x2.3）。"
    "規格寸法は --list で表示します。",
    "Give a section, as in `keiryo section C-100x50x20x2.3`; --list shows the standard sizes.",
)
_NO_DRAWING_OF_LIST = Text(
    "--list と --drawing は同時に指定できません。", "Give --list or --drawing, not both."
)
_SEE_WALLS = Text(
    "求めた板は --drawing 断面.png で外形線に重ねて確認できます。",
    "--drawing section.png draws the walls that were found over the outline.",
)
# With the power of length in the unit; JIS tables print these in cm.
_PROPERTIES = (
    (TERMS["断面積"], 2, ("A",)),
    (Text("断面二次モーメント", "Second moment"), 4, ("Ix", "Iy", "Ixy")),
    (Text("主断面二次モーメント", "Principal moment"), 4, ("I1", "I2")),
    (Text("断面二次半径", "Radius of gyration"), 1, ("ix", "iy", "i_min")),
    (TERMS["断面係数"], 3, ("Zx", "Zy")),
    (Text("塑性断面係数", "Plastic modulus"), 3, ("Zpx", "Zpy")),
    (Text("サンブナンねじり定数", "Torsion constant"), 4, ("J",)),
    (Text("曲げねじり定数", "Warping constant"), 6, ("Cw",)),
    (TERMS["図心"], 1, ("cx", "cy")),
    (Text("せん断中心（図心から）", "Shear centre, from the centroid"), 1, ("x0", "y0")),
)
_POWERS = {1: "", 2: "²", 3: "³", 4: "⁴", 6: "⁶"}
_LISTED = {"A": 2, "Ix": 4, "Iy": 4, "Zx": 3, "Zy": 3, "ix": 1, "iy": 1}
_MASS = Text("単位質量", "Mass")


def command(
    name: Annotated[str | None, typer.Argument(help=NAME_HELP, show_default=False)] = None,
    as_json: JsonOption = False,
    drawing: Annotated[
        Path | None,
        option("PATH", "断面図の出力先（.svg、.png、.pdf）", "Draw it (.svg, .png or .pdf)"),
    ] = None,
    material: MaterialOption = DEFAULT_MATERIAL,
    project: ProjectOption = None,
    thickness: ThicknessOption = None,
    units: UnitsOption = None,
    layer: LayerOption = None,
    force: ReplaceOption = False,
    listing: Annotated[
        bool,
        flag(
            "--list",
            "規格寸法を一覧する（NAME に C、BOX などを指定すると絞り込む）",
            "List the standard sizes, or those of the family NAME, such as C or BOX",
        ),
    ] = False,
    lang: LangOption = None,
) -> None:
    from keiryo.sections.catalogue import catalogue, rolled_catalogue

    language = terminal_language(lang)
    with refusing_bad_input(language):
        if listing:
            if drawing:
                raise InputError(_NO_DRAWING_OF_LIST)
            names = catalogue(name) + rolled_catalogue(name)
            _show_list([find(each, material) for each in names], as_json, language)
            return
        if name is None:
            raise InputError(_NO_NAME)
        named = find(name, material, project, thickness, units, layer)
        if drawing:
            from keiryo.report.figures.section import section_drawing

            numbers = dict(enumerate(named.section.listed_plates, 1))
            figure = section_drawing(named.section, width=120, height=120, numbers=numbers)
            named.write(figure, drawing, report_language(lang), language, force=force)
        if as_json:
            print_json(_as_json(named))
        else:
            _show(named, language)
            if named.section.from_outline and not drawing:
                tell(_SEE_WALLS, language)


def _mass(named: Named) -> float:
    """kg/m"""
    return named.section.properties.A * named.material.density / 1e6


def _as_json(named: Named) -> dict[str, Any]:
    return named.section.to_dict() | {"material": named.material.name, "mass": _mass(named)}


def _in_cm(section: "Section", name: str, power: int) -> str:
    return figures(getattr(section.properties, name) / 10**power)


def _symmetry(section: "Section") -> Text:
    label = section.symmetry.label
    return Text(label.ja, f"symmetry: {label.en}")


def _cells(section: "Section") -> list[Text]:
    """A named shape says by its name whether it is open."""
    if section.dimensions:
        return []
    cells = Text("中空部 {count} か所", "closed cells: {count}").format(count=section.cells)
    return [cells if section.cells else Text("開断面", "open")]


def _show(named: Named, language: Language) -> None:
    section, out = named.section, console()
    title = join((section.name, section.shape.label, *_cells(section), _symmetry(section)), "  ")
    out.print(say(title, language), "", style="bold", sep="\n")
    rows: list[tuple[Words, ...]] = [
        (
            label if name == names[0] else "",
            name,
            figures(getattr(section.properties, name)),
            f"mm{_POWERS[power]}",
            _in_cm(section, name, power),
            f"cm{_POWERS[power]}",
        )
        for label, power, names in _PROPERTIES
        for name in names
    ]
    angle = figures(degrees(section.properties.theta))
    rows.append((Text("主軸の傾き", "Angle of the major axis"), "theta", angle, "°", "", ""))
    rows.append((_MASS + f" ({named.material.name})", "", figures(_mass(named)), "kg/m", "", ""))
    headings = TERMS["項目"], TERMS["記号"], Text("値", "Value"), "", "", ""
    print_table(headings, rows, "llrlrl", language)
    if not section.solid:
        _show_plates(section, language)
    for note in section.notes:
        out.print(say(note, language), soft_wrap=True)


def _show_plates(section: "Section", language: Language) -> None:
    from keiryo.sections.section import STUBS_UNLISTED

    headings = (
        TERMS["板要素"],
        TERMS["部位"],
        TERMS["支持条件"],
        "t",
        Text("平板部の幅", "Flat width"),
        Text("外法寸法", "Outer width"),
    )
    rows: list[list[Words]] = [
        [
            str(number),
            plate.kind.label,
            plate.support.label,
            *map(figures, (plate.thickness, plate.flat_width, plate.outer_width)),
        ]
        for number, plate in enumerate(section.listed_plates, 1)
    ]
    print_table(headings, rows, "rllrrr", language)
    if len(rows) < len(section.plates):
        console().print(say(STUBS_UNLISTED, language))


def _show_list(sizes: list[Named], as_json: bool, language: Language) -> None:
    if as_json:
        print_json([_as_json(named) for named in sizes])
        return
    headings = [f"{name} cm{_POWERS[power]}" for name, power in _LISTED.items()]
    rows = (
        (
            named.section.name,
            f"{_mass(named):.2f}",
            *(f"{getattr(named.section.properties, n) / 10**p:.2f}" for n, p in _LISTED.items()),
        )
        for named in sizes
    )
    print_table([TERMS["断面"], "kg/m", *headings], rows, "l" + "r" * 8, language)
