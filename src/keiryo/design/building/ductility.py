"""The width-thickness ratios that routes 1-2 and 2 ask of columns and beams."""

from collections.abc import Iterator
from dataclasses import replace

from keiryo.analysis.building import LoadPath
from keiryo.calc.check import Check, Status, declared, locate, unchecked
from keiryo.calc.text import Text
from keiryo.design.needs import Uncheckable
from keiryo.design.storeys.steel import section_rank
from keiryo.model import ResolvedMark
from keiryo.rules.members import Role, Weld
from keiryo.rules.notification_410.building import WIDTH_THICKNESS, width_thickness
from keiryo.rules.notification_1792.ranks import Rank
from keiryo.rules.routes import SECTION_RANK, SECTION_RANK_1_2, Route
from keiryo.sections.section import Shape

_RANK = Text("種別 F{rank}", "Rank F{rank}")
_UNRANKED = Text("種別の表の適用範囲外。", "Outside the tables of ranks. ")
_OR_STOCKIER = Text(
    "種別 FA の断面とするか、局部座屈を別途検討して ", "Use rank FA, or study its local buckling. "
)
_UNLISTED = Text(
    "告示に幅厚比の定めがない断面形状です。", "The notification has no ratio for this shape."
)


def section_conditions(path: LoadPath) -> Iterator[Check]:
    bars = path.model.bars
    main = (bar for bar in bars if bar.role not in (Role.BRACE, Role.GIRT))
    placed = dict.fromkeys((bar.mark, bar.role) for bar in main)
    for name, role in placed:
        mark = path.model.marks[name]
        check = _aluminium if mark.material.is_aluminium else _steel
        for each in locate(check(path, mark, column=role.is_column), mark.design.entry):
            yield _or_a_study(path, each) if path.route is Route.ONE_TWO else each


def _or_a_study(path: LoadPath, ranked: Check) -> Check:
    """Route 1-2 sets no ratios, so the designer may show its aim in another way."""
    if ranked.status is Status.OK:
        return replace(ranked, rule=SECTION_RANK_1_2)
    check = path.declarations.elsewhere(SECTION_RANK_1_2, "local_buckling", ranked.subject)
    found = ranked.note + Text("。", ". ") if ranked.status is Status.NG else _UNRANKED
    check.note = found + (_OR_STOCKIER if check.status is Status.UNCHECKED else "") + check.note
    return check


def _steel(path: LoadPath, mark: ResolvedMark, *, column: bool) -> Iterator[Check]:
    overrides = path.context.project.overrides
    try:
        rank = section_rank(mark.section, mark.material, overrides, column=column).rank
    except Uncheckable as error:
        yield unchecked(mark.name, SECTION_RANK, error.reason)
    else:
        rank = max(rank, mark.design.rank or rank)
        yield declared(mark.name, SECTION_RANK, rank is Rank.A, "", _RANK.format(rank=rank.name))


def _aluminium(path: LoadPath, mark: ResolvedMark, *, column: bool) -> Iterator[Check]:
    section, size = mark.section, mark.section.dimensions
    match section.shape:
        case Shape.H:
            web = (size["H"] - 2 * size["tf"]) / size["tw"]
            ratios = {
                "flange": size["B"] / 2 / size["tf"],
                "column-web" if column else "beam-web": web,
            }
        case Shape.BOX:
            ratios = {"box": max(size["H"], size["B"]) / section.thickness}
        case Shape.PIPE:
            ratios = {"tube": size["D"] / section.thickness}
        case _:
            yield unchecked(mark.name, WIDTH_THICKNESS, _UNLISTED)
            return
    # The lower strength of a weld eases these limits, so it counts only where it is stated.
    is_welded = mark.design.weld not in (None, Weld.NONE)
    F = (mark.material.Fw or mark.F) if is_welded else mark.F
    for plate, ratio in ratios.items():
        yield width_thickness(mark.name, plate, ratio, mark.material.E, F)
