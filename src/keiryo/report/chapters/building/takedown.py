"""From the unit loads to the load on each wall, beam and post, and on to the ground."""

from collections.abc import Iterator

from keiryo.analysis.building import Equilibrium, LoadPath, equilibrium, tributaries
from keiryo.calc.text import TERMS, Text, join
from keiryo.calc.units import KN
from keiryo.design.building import BuildingOutcome
from keiryo.report.chapters.building import titles
from keiryo.report.chapters.building.common import kilo
from keiryo.report.chapters.building.load_schedule import schedule_blocks
from keiryo.report.document import (
    Block,
    Chapter,
    Column,
    Figure,
    Inline,
    Paragraph,
    Subsection,
)
from keiryo.report.figures.building.sets import View, plan_parts
from keiryo.report.figures.loads import tributary_plans
from keiryo.report.parts import filled_table, side_by_side
from keiryo.rules.building_loads import TRIBUTARY
from keiryo.rules.loads.cases import Kind, LoadCase

_PLAN = Text("荷重分布図（{storey} の上の床・屋根）", "Tributary areas on top of {storey}")
_PLAN_KEY = Text(
    "数値は負担面積（水平投影、m²）である。スパン l の負担幅は l/2 で、はね出し a があれば、"
    "その側で (l + a)²/2l、反対側で (l² − a²)/2l となる。",
    "Numbers are tributary areas on plan in m². A span l gives each bearer a width of l/2. With an "
    "overhang a, the near one takes (l + a)²/2l and the far one (l² − a²)/2l. ",
)
_BALANCE = Text(
    "荷重は建物に作用する全荷重の和、反力は支点の反力の和で、Z は上向きを正とする。",
    "Loads are all that acts on the building, and reactions all that holds it, with Z upwards. ",
)
_FOR_DESIGN = Text(
    "検定用の反力は、各部材の荷重の割増しにより反力と異なる場合に示す。",
    "The reactions for design are shown where what is added to each member makes them differ. ",
)
_SURPLUS = Text("{reason}は {loads} kN である。", "From {reason}: {loads} kN. ")
_WIND_TOO = Text("風圧力も同じ負担幅で割り増す。", "The wind is raised over the same widths. ")
_AGAINST_THE_WIND = Text(
    "屋根面の風圧力のうち風上を向く水平成分も割り増されるため、検定用の水平反力は荷重を最大 "
    "{share:.1f} % 下回る。",
    "So is the part of a roof's wind that acts upwind, which leaves the horizontal reactions for "
    "design up to {share:.1f} % below the loads. ",
)
_UNRELIEVED = Text(
    "耐力壁のせん断力は、ねじり等による減少を見込まない。",
    "No shear wall is relieved, as by torsion.",
)
_SUMS = Text("荷重と反力の合計", "Sums of loads and reactions")
_LEAST_SHOWN = 5.0
"""In N: a smaller difference does not show in kN to two places."""


def takedown_chapter(outcome: BuildingOutcome) -> Chapter:
    path = outcome.path
    sections = [
        Subsection(titles.TRIBUTARY_PLANS, _plans(path)),
        Subsection(titles.TAKEDOWN, list(schedule_blocks(path))),
        Subsection(titles.EQUILIBRIUM, list(_equilibrium(path))),
    ]
    return Chapter(Text("荷重の伝達", "The load path"), sections)


def _plans(path: LoadPath) -> list[Block]:
    shares = {level: tributaries(path, level) for level in reversed(path.model.levels)}
    drawings, are_small = tributary_plans(path.model, shares)
    figures: list[Block] = [
        Figure(part.drawing, part.title)
        for level, drawing in zip(shares, drawings, strict=True)
        for part in plan_parts(path.model, View(_PLAN.format(storey=level.id), drawing))
    ]
    key = Paragraph((_PLAN_KEY, TRIBUTARY), small=True)
    if not are_small:
        return [*figures, key]
    return side_by_side([*figures, key]) if len(figures) % 2 else [*side_by_side(figures), key]


def _equilibrium(path: LoadPath) -> Iterator[Block]:
    found, rows = equilibrium(path), list[list[Inline]]()
    differs = abs(found.for_design - found.reactions) >= _LEAST_SHOWN
    acts = (abs(found.loads) >= _LEAST_SHOWN) | differs
    shown = (found.loads, acts), (found.reactions, acts), (found.for_design, differs)
    for index, case in sorted(enumerate(path.actions.cases), key=_winds_last):
        cells = (
            pair for sums, mask in shown for pair in zip(sums[index], mask[index], strict=True)
        )
        rows.append([case.name, *(kilo(F) if is_shown else None for F, is_shown in cells)])
    groups = TERMS["荷重"], Text("反力", "Reactions"), Text("検定用の反力", "For design")
    columns = [Column(TERMS["ケース"])]
    columns += (Column(axis, "kN", "right", group=group) for group in groups for axis in "XYZ")
    yield filled_table(columns, rows, _SUMS)
    yield Paragraph((_BALANCE, *(_reasons(path, found) if differs.any() else ())), small=True)


def _winds_last(numbered: tuple[int, LoadCase]) -> bool:
    return numbered[1].kind is Kind.WIND


def _reasons(path: LoadPath, found: Equilibrium) -> Iterator[Inline]:
    yield _FOR_DESIGN
    for reason, loads in found.surplus.items():
        pairs = zip(path.actions.load_cases.gravity, loads.round(3).tolist(), strict=True)
        listed = join(f"{case.name} {load / KN:.2f}" for case, load in pairs if load)
        yield _SURPLUS.format(reason=reason.label, loads=listed)
    if found.surplus and path.actions.wind:
        yield _WIND_TOO
        if share := round(100 * found.shortfall, 1):
            yield _AGAINST_THE_WIND.format(share=share)
    if path.model.shear_walls:
        yield _UNRELIEVED
