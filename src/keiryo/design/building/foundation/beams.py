"""Foundation beams, stretch by stretch, under the grillage's forces and the customary ones."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from keiryo.analysis.foundation import (
    BeamForces,
    Body,
    FoundationForces,
    SoilLoad,
    clear_spans,
    soil_load,
    walls_at_strength,
)
from keiryo.analysis.foundation.horizontal import tension
from keiryo.calc.check import Check, locate
from keiryo.calc.grouping import grouped
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text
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
from keiryo.model import BeamSection, MainBars, StemBars, overlap, stem_bars
from keiryo.project.blocks.building.foundation import Foundation
from keiryo.project.context import Context
from keiryo.rules.foundations import beams as law
from keiryo.rules.foundations.concrete import CAST_BELOW
from keiryo.rules.loads.cases import AXES

_LINES = Legend(
    {
        "Mg": ("N·mm", Text("格子ばりの曲げモーメント", "Moment in the grillage")),
        "Qg": ("N", Text("格子ばりのせん断力", "Shear in the grillage")),
        "sigma": ("N/mm²", Text("鉛直荷重時の接地圧", "Pressure under vertical load")),
        "wo": ("N/mm²", Text("地盤に直接載る重量", "Weight that lies straight on the ground")),
        "be": ("mm", Text("等価な負担幅", "Equivalent width of ground")),
        "l": ("mm", Text("壁・柱・直交ばりの間の長さ", "Its clear length")),
        "Mw": ("N·mm", Text("耐力壁の端部の力による曲げ", "Moment from the wall ends")),
        "Qw": ("N", Text("耐力壁の端部の力によるせん断力", "Shear from the wall ends")),
        "Nt": ("N", Text("柱の水平力による引張力", "Tension from the columns' thrust")),
        "ac": ("mm²", Text("圧縮鉄筋の断面積", "Area of the compression bars")),
        "dc": ("mm", Text("圧縮縁から圧縮鉄筋まで", "Depth of the compression bars")),
        "aw": ("mm²", Text("あばら筋 1 組の断面積", "Area of one stirrup")),
        "s": ("mm", Text("あばら筋の間隔", "Pitch of the stirrups")),
    },
    dict.fromkeys(("Mg", "Qg"), law.GRILLAGE)
    | dict.fromkeys(("sigma", "be", "l", "Mw", "Qw"), law.CUSTOMARY)
    | {"Nt": law.TIES},
)


class _Stretch(NamedTuple):
    """The greatest forces in the parts of one beam that have one section, by row."""

    subject: str
    section: BeamSection
    hogging: Floats
    sagging: Floats
    Qg: Floats
    soil: SoilLoad
    Mw: Floats
    Qw: Floats
    Nt: Floats


def check_beams(forces: FoundationForces, body: Body, cases: Sequence[Case]) -> list[Check]:
    context, block = forces.arrivals.path.context, forces.model.block
    stretches = [each for own in body.beams for each in _stretches(forces, body, own)]
    checks = []
    for section, alike in grouped(stretches, lambda stretch: stretch.section).items():
        beam = _Beams(context, block, section, alike, cases, body)
        for found in zip(beam.bend(top=True), beam.bend(top=False), beam.shear(), strict=True):
            checks += locate((check for own in found for check in own), section.stem.entry)
    return checks


def _stretches(forces: FoundationForces, body: Body, own: BeamForces) -> Iterator[_Stretch]:
    model, rows, beam = forces.model, forces.arrivals.rows, own.beam
    storey, run = forces.arrivals.path.model.layouts[0], beam.segment
    spans = {span: soil_load(body, own, span, rows) for span in clear_spans(beam, model, storey)}
    walls = walls_at_strength(beam, storey, own.diagram.x)
    laterals = (row.combination.lateral for row in rows)
    is_along = np.array([bool(case and case.axis == AXES[run.axis]) for case in laterals])
    names = {gap.block: gap.id for gap in model.gaps if gap.segment.shared_with(run)}
    for (section, opening), parts in grouped(beam.parts, lambda part: part[1:]).items():
        extents = [part.segment.extent for part in parts]
        (M, Q), (Mw, Qw) = (diagram.within(extents) for diagram in (own.diagram, walls))
        near = [load for span, load in spans.items() if any(overlap(span, e) for e in extents)]
        loads = np.array(near or np.zeros((1, len(SoilLoad._fields), len(rows))))
        sigma, wo, be, l, *_ = loads.swapaxes(0, 1)
        worst = ((sigma - wo) * be * l**2).argmax(axis=0)
        yield _Stretch(
            names[opening] if opening else beam.id,
            section,
            hogging=(-M).max(axis=0).clip(0).round(),
            sagging=M.max(axis=0).clip(0).round(),
            Qg=np.abs(Q).max(axis=0),
            soil=SoilLoad(*loads[worst, :, np.arange(len(rows))].T),
            Mw=is_along * np.abs(Mw).max(),
            Qw=is_along * np.abs(Qw).max(),
            Nt=tension(forces.landing.thrusts[beam], extents),
        )


class _Beams:
    """Stretches of one section share a sheet."""

    def __init__(
        self,
        context: Context,
        block: Foundation,
        section: BeamSection,
        stretches: Sequence[_Stretch],
        cases: Sequence[Case],
        body: Body,
    ) -> None:
        self._context, self._block, self._section = context, block, section
        self._stretches, self._cases = stretches, cases
        self._bars: StemBars = stem_bars(section.stem, block)
        self._applies = np.tile(body.is_balanced, len(stretches))

    def bend(self, *, top: bool) -> list[list[Check]]:
        """With that face in tension."""
        verdicts, bars = self._verdicts(), self._bars
        sheet = verdicts.sheet
        pulled, pressed = (bars.top, bars.bottom) if top else (bars.bottom, bars.top)
        self._state(sheet, "Mw", Mg=self._column("hogging" if top else "sagging"))
        sheet.derive(law.span_moment if top else law.end_moment)
        self._state_section(sheet, pulled, [pulled])
        if is_tie := self._column("Nt").any():
            self._state(sheet, "Nt")
        sheet.derive(law.tie_moment if is_tie else law.design_moment)
        self._state(sheet, ac=pressed.bars.area, dc=pressed.centre)
        derive_bending(sheet)
        verdicts.judge(law.TOP_BARS if top else law.BOTTOM_BARS, "ratio_M", self._applies)
        return verdicts.checks

    def shear(self) -> list[list[Check]]:
        """With the lesser depth, the greatest moment, and the bars that hold less by bond."""
        verdicts, bars = self._verdicts(), self._bars
        sheet = verdicts.sheet
        self._state(sheet, "Qg", "Qw")
        sheet.derive(law.end_shear)
        sheet.derive(law.design_shear)
        # A top bar bonds two thirds as well as any other.
        top = bars.top.bars.perimeter * (2 / 3 if self._is_cast_on(bars.top) else 1)
        weaker = bars.top if top <= bars.bottom.bars.perimeter else bars.bottom
        self._state_section(sheet, weaker, [bars.top, bars.bottom])
        if self._section.stem.hooked or self._section.stem.closed:
            pitch = bars.stirrups.pitch
            Mg = np.maximum(self._column("hogging"), self._column("sagging"))
            self._state(sheet, "Mw", Mg=Mg, aw=bars.legs * bars.stirrups.area(pitch), s=pitch)
            sheet.derive(law.span_moment)
            sheet.derive(law.design_moment)
        derive_shear(sheet)
        derive_bond(sheet)
        verdicts.judge(law.SHEAR, "ratio_Q", self._applies)
        verdicts.judge(law.BOND, "ratio_bond", self._applies)
        return verdicts.checks

    def _verdicts(self) -> Verdicts:
        """With the load of the ground on their sheet."""
        subjects, context = [stretch.subject for stretch in self._stretches], self._context
        sheet, soil = context.sheet(), np.hstack([stretch.soil for stretch in self._stretches])
        sigma, wo, be, l, start, mean, along, lasting = soil
        self._state(sheet, sigma=sigma, wo=wo, be=be, l=l)
        sheet.give(start=start, mean=mean, along=along, lasting=lasting)
        sheet.derive(law.soil_load)
        return Verdicts(sheet, subjects, [self._cases] * len(subjects), all_cases=context.all_cases)

    def _column(self, name: str) -> Floats:
        return np.concatenate([getattr(stretch, name) for stretch in self._stretches])

    def _state(self, sheet: Sheet, *names: str, **others: Floats | float) -> None:
        _LINES.state(sheet, **{name: self._column(name) for name in names}, **others)

    def _is_cast_on(self, face: MainBars) -> bool:
        return face is self._bars.top and self._section.depth - face.centre >= CAST_BELOW

    def _state_section(self, sheet: Sheet, face: MainBars, faces: Sequence[MainBars]) -> None:
        b, d = self._section.stem.width, self._section.depth - max(own.centre for own in faces)
        section = ConcreteSection(b, d, face.bars.area, face.bars.perimeter, self._is_cast_on(face))
        state_section(sheet, section, self._block.Fc or 0, self._block.bar_grade)
