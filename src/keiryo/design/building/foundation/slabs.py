"""What spreads the load over the ground: the panels of a raft, and the overhangs of strips."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from keiryo.analysis.foundation import Body
from keiryo.calc.check import Check, Rule, locate, unchecked
from keiryo.calc.clause import Clause
from keiryo.calc.grouping import grouped
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text
from keiryo.calc.units import METRE
from keiryo.design.footings.concrete import (
    ConcreteSection,
    derive_bending,
    derive_bond,
    derive_shear,
    state_section,
)
from keiryo.design.legend import Legend
from keiryo.design.verdicts import Case, Verdicts
from keiryo.frame.model import Floats
from keiryo.model import Bay, FoundationModel, Segment, SlabBars, slab_bars
from keiryo.project.blocks.building.foundation import Foundation, SlabMoments
from keiryo.project.context import Context
from keiryo.rules.foundations import beams as strips
from keiryo.rules.foundations import slabs as law

_LINES = Legend(
    {
        "sigma": ("N/mm²", Text("その位置の最大の接地圧", "Greatest pressure of the ground there")),
        "wo": ("N/mm²", Text("底盤とその上の重量", "Weight of the base and what lies on it")),
        "wd": ("N/mm²", Text("地盤が支えない下向きの荷重", "Load that the ground does not carry")),
        "lx": ("mm", Text("区画の短辺", "Short side of the panel")),
        "ly": ("mm", Text("区画の長辺", "Long side of the panel")),
        "B": ("mm", Text("底盤の幅", "Width of the strip")),
        "bw": ("mm", Text("立上りの幅", "Width of the stem")),
    }
)
_UP = Text("上向きの荷重に対する係数", "Coefficient for the upward load")
_DOWN = Text("下向きの荷重に対する係数", "Coefficient for the downward load")
_UNHELD = Text(
    "この区画の外周の基礎ばりが 2 方向とも切れています。`openings` に残る断面 `stem` "
    "を入力してください。",
    "The beams round this panel are cut both ways. Give what is left of one as `stem` under "
    "`openings`.",
)


class _Panel(NamedTuple):
    bay: Bay
    lx: float
    ly: float
    k: law.Coefficients
    clause: Clause = law.PLATES


def check_slabs(
    context: Context, model: FoundationModel, body: Body, planes: Floats, cases: Sequence[Case]
) -> Iterator[Check]:
    """A metre of each panel. `planes` are those of the pressure under the rigid raft."""
    block, loose = model.block, [bay for bay in body.bays if bay.unheld == {0, 1}]
    yield from locate((unchecked(bay.id, law.TOP_FACE, _UNHELD) for bay in loose), block.entry)
    panels = (_panel(bay, block) for bay in body.bays if bay not in loose)
    for clause, alike in grouped(panels, lambda panel: panel.clause).items():
        metre, values = _Metre(context, block, body, cases), _of_panels(body, planes, alike)
        subjects, (bottom, top) = [panel.bay.id for panel in alike], slab_bars(block)
        edge, span = np.repeat([panel.k for panel in alike], len(cases), axis=0).T
        for rule, bars, ku, kd in (
            (law.TOP_FACE, top, span, edge),
            (law.BOTTOM_FACE, bottom, edge, span),
        ):
            sheet = metre.start(subjects, bars, values)
            sheet.state("ku", ku, "", clause, _UP, using=("lx", "ly"))
            sheet.state("kd", kd, "", clause, _DOWN, using=("lx", "ly"))
            sheet.derive(law.moment)
            metre.bend(rule)
        thinner = min(top.mesh, bottom.mesh, key=lambda mesh: mesh.perimeter(METRE))
        metre.start(subjects, SlabBars(thinner, min(top.d, bottom.d)), values).derive(law.shear)
        metre.shear(law.SHEAR, law.BOND)
        yield from metre.checks


def check_strips(
    context: Context, model: FoundationModel, body: Body, planes: Floats, cases: Sequence[Case]
) -> Iterator[Check]:
    """A metre of each section, where the ground presses most. On piles it does not press."""
    parts = (part for own in body.beams for part in own.beam.parts if not body.piles)
    for section, alike in grouped(parts, lambda part: part.section).items():
        _, sigma = _pressures(body, planes, [part.segment for part in alike])
        values = {"sigma": sigma, "wo": body.on_base(surely=True)}
        values |= {"B": np.array(section.base_width), "bw": np.array(section.stem.width)}
        metre = _Metre(context, model.block, body, cases)
        sheet = metre.start([section.name], slab_bars(model.block)[0], values)
        for step in (strips.overhang, strips.overhang_moment, strips.overhang_shear):
            sheet.derive(step)
        metre.bend(strips.STRIP_BENDING)
        metre.shear(strips.STRIP_SHEAR, strips.STRIP_BOND)
        yield from metre.checks


class _Metre:
    """Gathers the checks of a metre's width of the base, one sheet after another."""

    def __init__(
        self, context: Context, block: Foundation, body: Body, cases: Sequence[Case]
    ) -> None:
        self._context, self._block, self._body, self._cases = context, block, body, cases
        self._sheets: list[Verdicts] = []

    @property
    def checks(self) -> list[Check]:
        subjects = zip(*(verdicts.checks for verdicts in self._sheets), strict=True)
        found = (check for subject in subjects for own in subject for check in own)
        return locate(found, self._block.entry)

    def start(self, subjects: Sequence[str], bars: SlabBars, values: Mapping[str, Floats]) -> Sheet:
        context, block, (mesh, d) = self._context, self._block, bars
        sheet, cases = context.sheet(), [self._cases] * len(subjects)
        self._sheets.append(Verdicts(sheet, subjects, cases, all_cases=context.all_cases))
        _LINES.state(sheet, **values)
        sheet.derive(law.upward_load)
        section = ConcreteSection(METRE, d, mesh.area(METRE), mesh.perimeter(METRE))
        state_section(sheet, section, block.Fc or 0, block.bar_grade)
        return sheet

    def bend(self, rule: Rule) -> None:
        derive_bending(self._sheets[-1].sheet)
        self._judge(rule, "ratio_M")

    def shear(self, rule: Rule, bond: Rule) -> None:
        derive_shear(self._sheets[-1].sheet)
        derive_bond(self._sheets[-1].sheet)
        self._judge(rule, "ratio_Q")
        self._judge(bond, "ratio_bond")

    def _judge(self, rule: Rule, ratio: str) -> None:
        verdicts = self._sheets[-1]
        is_balanced = np.tile(self._body.is_balanced, len(verdicts.subjects))
        verdicts.judge(rule, ratio, is_balanced & (verdicts.sheet[ratio] != 0))


def _panel(bay: Bay, block: Foundation) -> _Panel:
    if bay.unheld:
        lx = bay.plan.size(*bay.unheld)
        return _Panel(bay, lx, law.ONE_WAY * lx, law.plate_coefficients(law.ONE_WAY, None))
    long = int(bay.plan.size(1) > bay.plan.size(0))
    lx, ly = bay.plan.size(1 - long), bay.plan.size(long)
    fixed = (bay.fixed[long], bay.fixed[1 - long]) if bay.fixed else None
    by_strips = block.slab_moments is SlabMoments.STRIPS
    if fixed and by_strips and (k := law.strip_coefficients(ly / lx, fixed)):
        return _Panel(bay, lx, ly, k, law.STRIPS)
    return _Panel(bay, lx, ly, law.plate_coefficients(ly / lx, fixed))


def _of_panels(body: Body, planes: Floats, panels: Sequence[_Panel]) -> dict[str, Floats]:
    """The rows of the first, then those of the second."""
    edges = ([side.segment for side in panel.bay.plan.sides] for panel in panels)
    least, most = np.hstack([_pressures(body, planes, own) for own in edges])
    lightest, heaviest = (np.tile(body.on_base(surely=way), len(panels)) for way in (True, False))
    lx, ly = np.repeat([(panel.lx, panel.ly) for panel in panels], len(planes), axis=0).T
    return {"sigma": most, "wo": lightest, "wd": (heaviest - least).clip(0), "lx": lx, "ly": ly}


def _pressures(body: Body, planes: Floats, edges: Sequence[Segment]) -> Floats:
    """(2, rows): the least and the most along those, whether the base is rigid or a grillage."""
    corners = np.array([end for edge in edges for end in edge.ends]) - body.plan.centre
    rigid = np.nan_to_num(planes[:, 0] + corners @ planes[:, 1:].T)
    lines = {edge.line for edge in edges}
    beams = (own for own in body.beams if own.beam.segment.line in lines)
    pressures = np.vstack([rigid, *(own.pressures_along(e) for own in beams for e in edges)]).clip(
        0
    )
    return np.array([pressures.min(axis=0), pressures.max(axis=0)])
