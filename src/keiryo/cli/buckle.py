"""``keiryo buckle``: the signature curve of a section, its minima and its mode shapes."""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, TypeVar

import typer

from keiryo.calc.choice import Choice
from keiryo.calc.errors import InputError, Problem, at
from keiryo.calc.text import Text
from keiryo.cli.common import (
    JsonOption,
    LangOption,
    ReplaceOption,
    flag,
    option,
    print_json,
    refusing_bad_input,
    report_language,
    terminal_language,
)
from keiryo.cli.named_section import (
    DEFAULT_MATERIAL,
    NAME_HELP,
    LayerOption,
    MaterialOption,
    ProjectOption,
    ThicknessOption,
    UnitsOption,
    find,
)

if TYPE_CHECKING:
    from keiryo.buckling.analysis import BucklingAnalysis, Mode
    from keiryo.buckling.loads import Load
    from keiryo.buckling.model import Spring
    from keiryo.sections.section import Section

C = TypeVar("C", bound=Choice)

_STIFFEST = 1e7
_CHOICES = Text("{choices} のいずれかを指定してください。", "Give one of {choices}.")
_FORCES = Text(
    "組合せは P=10,Mx=0.5 のように、P（kN）、Mx、My（kN·m）を 1 回ずつ書いてください。",
    "Write a combination as P=10,Mx=0.5, with each of P (kN), Mx and My (kN·m) at most once.",
)
_SPRINGS = Text(
    "--sheathing と、--kx か --kr（0 より大きく 1e7 以下）を一緒に指定してください。",
    "Give --sheathing together with --kx or --kr, above 0 and at most 1e7.",
)
_NEEDS_LENGTH = Text("--length で部材長も指定してください。", "Give the member's --length too.")


def command(
    name: Annotated[str, typer.Argument(help=NAME_HELP)],
    load: Annotated[
        str,
        option(
            "P|Mx|My",
            "荷重。逆向きは -Mx、-My。組合せは P=10,Mx=0.5（kN、kN·m）",
            "The load; -Mx and -My are reversed; P=10,Mx=0.5 combines them (kN, kN·m)",
        ),
    ] = "P",
    as_json: JsonOption = False,
    plot: Annotated[
        Path | None,
        option(
            "PATH",
            "座屈曲線とモード図の出力先（.svg、.png、.pdf）",
            "Plot the curve and the modes (.svg, .png or .pdf)",
        ),
    ] = None,
    force: ReplaceOption = False,
    shapes: Annotated[
        bool,
        flag("--shapes", "JSON にモード形状を含める", "Mode shapes in the JSON"),
    ] = False,
    lengths: Annotated[
        str | None,
        option("MM,MM,…", "計算する半波長（既定は全域）", "Half-wavelengths; by default, all"),
    ] = None,
    length: Annotated[
        str | None, option("MM", "この長さの部材も解析する", "Also solve a member this long")
    ] = None,
    ends: Annotated[
        str | None,
        option(
            "KIND",
            "その材端条件: pinned（既定）、fixed、fixed-pinned、cantilever",
            "Its ends: pinned (the default), fixed, fixed-pinned or cantilever",
        ),
    ] = None,
    sheathing: Annotated[
        str, option("FACE", "ばねを付ける面: top、bottom、both", "Springs on top, bottom or both")
    ] = "none",
    kx: Annotated[float, option("K", "水平ばね（N/mm/mm）", "Lateral spring, N/mm/mm")] = 0.0,
    kr: Annotated[
        float, option("K", "回転ばね（N·mm/rad/mm）", "Rotational spring, N·mm/rad/mm")
    ] = 0.0,
    unrestrained: Annotated[
        bool,
        flag(
            "--unrestrained",
            "Z形や山形が横にもたわむ曲げとする",
            "Let a Z or an angle bend sideways as well",
        ),
    ] = False,
    material: MaterialOption = DEFAULT_MATERIAL,
    project: ProjectOption = None,
    thickness: ThicknessOption = None,
    units: UnitsOption = None,
    layer: LayerOption = None,
    lang: LangOption = None,
) -> None:
    from keiryo.calc.units import parse_quantity

    language = terminal_language(lang)
    with refusing_bad_input(language):
        if plot:
            from keiryo.report.write import check_drawing_path

            check_drawing_path(plot, force=force)
        named = find(name, material, project, thickness, units, layer)
        with at("--load"):
            forces = replace(_load(load), restrained=not unrestrained)
        with at("--lengths"):
            asked = lengths and [parse_quantity(one, "mm") for one in lengths.split(",")]
        springs = _springs(named.section, sheathing, kx, kr)

        from keiryo.buckling.study import study

        E, nu = named.material.E, named.material.nu
        found = study(named.section, forces, E, nu, springs, asked or None)
        member = _member(found.analysis, length, ends)
        if plot:
            from keiryo.report.figures.buckling import signature_chart

            figure = signature_chart(found, member=member, titled=True)
            named.write(figure, plot, report_language(lang), language, force=force)
        if as_json:
            extra = {"member": found.entry(member, shapes=shapes)} if member else {}
            print_json(found.to_dict(shapes=shapes) | extra)
        else:
            from keiryo.cli.curve import print_study

            print_study(found, member, language)


def _load(text: str) -> "Load":
    from keiryo.buckling.loads import Load
    from keiryo.calc.units import narrow, parse_quantity

    if "=" not in (text := narrow(text)):
        return Load.named(text)
    forces: dict[str, float] = {}
    for part in text.split(","):
        key, _, value = part.partition("=")
        if (key := key.strip().title()) in forces or key not in ("P", "Mx", "My"):
            raise InputError(_FORCES)
        forces[key] = parse_quantity(value, *(("N", "kN") if key == "P" else ("N·mm", "kN·m")))
    return Load(forces.get("P", 0.0), forces.get("Mx", 0.0), forces.get("My", 0.0))


def _springs(section: "Section", face: str, kx: float, kr: float) -> "tuple[Spring, ...]":
    from keiryo.buckling.sheathing import flange_springs
    from keiryo.rules.members import Sheathing

    sheathing = _choice(Sheathing, face, "--sheathing")
    in_range = 0 <= kx <= _STIFFEST and 0 <= kr <= _STIFFEST
    if not in_range or (sheathing is Sheathing.NONE) == bool(kx or kr):
        raise InputError(_SPRINGS)
    return flange_springs(section, kx, kr, top=sheathing.on_top, bottom=sheathing.on_bottom)


def _member(analysis: "BucklingAnalysis", length: str | None, ends: str | None) -> "Mode | None":
    if length is None:
        if ends is not None:
            raise InputError(Problem(_NEEDS_LENGTH, ("--ends",)))
        return None
    from keiryo.buckling.kinds import EndCondition
    from keiryo.buckling.member import member_mode
    from keiryo.calc.units import parse_quantity

    with at("--length"):
        millimetres = parse_quantity(length, "mm")
    return member_mode(analysis, millimetres, _choice(EndCondition, ends or "pinned", "--ends"))


def _choice(kind: type[C], value: str, option: str) -> C:
    try:
        return kind(value)
    except ValueError:
        raise InputError(Problem(_CHOICES.format(choices=", ".join(kind)), (option,))) from None
