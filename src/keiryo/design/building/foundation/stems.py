"""What rises from the base: stems under the forces across their walls, and pedestals."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from keiryo.analysis.foundation import Body, FoundationForces
from keiryo.analysis.foundation.horizontal import push_on_a_metre, pushes_between
from keiryo.calc.check import Check, locate, missing, unchecked
from keiryo.calc.grouping import grouped
from keiryo.calc.limits import utilisation
from keiryo.calc.text import Text
from keiryo.calc.units import KN_M3, METRE
from keiryo.design.footings import FootingDemand
from keiryo.design.footings.concrete import ConcreteSection, derive_bending, state_section
from keiryo.design.footings.overhangs import Slab
from keiryo.design.footings.pad import Pad
from keiryo.design.footings.pedestal import check_pedestal
from keiryo.design.legend import Legend
from keiryo.design.verdicts import Case, Verdicts
from keiryo.frame.model import Floats
from keiryo.materials.bars import Bars
from keiryo.model import (
    Bar,
    BeamSection,
    FoundationBeam,
    FoundationModel,
    Layout,
    crossings,
    overlap,
    slab_bars,
    stem_bars,
)
from keiryo.model.foundation import depth_axis
from keiryo.rules.foundations import concrete
from keiryo.rules.foundations import stems as law
from keiryo.rules.foundations.isolated import PEDESTAL_BENDING

_BENDING = Legend(
    {
        "H": ("N", Text("長さ 1 m に作用する面外の力", "Force across a metre of it")),
        "h": (
            "mm",
            Text("底盤の上面から壁の脚部まで", "From the top of the base to the wall's foot"),
        ),
    }
)
_TORSION = Legend(
    {
        "H": ("N", Text("直交するはりに伝わる面外の力", "Force that reaches the cross beam")),
        "l": ("mm", Text("その力を集める長さ", "Length from which it comes")),
        "h": ("mm", Text("底盤の下端から壁の脚部まで", "From the underside to the wall's foot")),
        "g": ("N/mm", Text("地盤に載るはりの自重", "Weight of the beam on the ground")),
        "B": ("mm", Text("布基礎の幅", "Width of the base of the strip")),
        "b": ("mm", Text("立上りの断面の短辺", "Short side of the stem")),
        "D": ("mm", Text("立上りの断面の長辺", "Long side of the stem")),
    }
)
_SHORT_OF_WALLS = Text(
    "立上りの天端は、その上の脚部（`base_height`）より {gap:g} mm 低く、その間は検定していません。"
    "`height` か `base_height` を見直してください。",
    "The stem ends {gap:g} mm below the feet that stand on it, at `base_height`, and what lies "
    "between is not checked. Look again at `height` and `base_height`.",
)


class _Twisted(NamedTuple):
    """A stretch between cross beams, by row."""

    H: Floats
    l: Floats
    g: Floats
    B: Floats
    b: Floats
    D: Floats


def check_stems(forces: FoundationForces, body: Body, cases: Sequence[Case]) -> Iterator[Check]:
    beams, sideways = [own.beam for own in body.beams], forces.landing.sideways
    pushed = [beam for beam in beams if sideways[beam].lines or sideways[beam].points]
    yield from _bend(forces, pushed, cases)
    if not forces.model.is_raft:
        yield from _twist(forces, pushed, cases)
    for column in forces.model.columns:
        if body.plan.contains(column.foot):
            yield from locate(_pedestal(forces, column, cases), forces.model.block.entry)


def check_reach(model: FoundationModel, storey: Layout) -> Iterator[Check]:
    """Of the stems under walls and posts. A pedestal makes up the height under a column."""
    posts = [] if model.block.pedestal else [bar for bar in model.columns if not bar.joints]
    under = {_section_under(model, post) for post in posts}
    for segment, section, opening in model.parts:
        if not opening and any(segment.shared_with(wall.segment) for wall in storey.panels):
            under.add(section)
    for section in filter(under.__contains__, model.sections):
        if (gap := model.base_height - section.stem.height) > law.DEEPEST_SILL:
            check = unchecked(section.name, law.REACHES, _SHORT_OF_WALLS.format(gap=gap))
            yield from locate([check], section.stem.entry)


def _bend(
    forces: FoundationForces, beams: Sequence[FoundationBeam], cases: Sequence[Case]
) -> Iterator[Check]:
    """Each section, where it is pushed most."""
    model, context, block = forces.model, forces.arrivals.path.context, forces.model.block
    parts = ((beam, part) for beam in beams for part in beam.parts if not part.opening)
    for section, alike in grouped(parts, lambda pair: pair[1].section).items():
        sideways = forces.landing.sideways
        H = np.max([push_on_a_metre(sideways[b], [p.segment.extent]) for b, p in alike], axis=0)
        verdicts = Verdicts(context.sheet(), [section.name], [cases], all_cases=context.all_cases)
        sheet, stem, bars = verdicts.sheet, section.stem, stem_bars(section.stem, block)
        _BENDING.state(sheet, H=H, h=model.base_height + section.underside - section.thickness)
        sheet.derive(law.root_moment)
        mesh, d = bars.stirrups, stem.width - bars.upright if stem.closed else bars.upright
        metre = ConcreteSection(METRE, d, mesh.area(METRE), mesh.perimeter(METRE))
        state_section(sheet, metre, block.Fc or 0, block.bar_grade)
        derive_bending(sheet)
        verdicts.judge(law.BENDING, "ratio_M", sheet["M"] > 0)
        yield from locate(verdicts.checks[0], stem.entry)


def _twist(
    forces: FoundationForces, beams: Sequence[FoundationBeam], cases: Sequence[Case]
) -> Iterator[Check]:
    """A strip that no other crosses is held by its own base, as a body."""
    model, context = forces.model, forces.arrivals.path.context
    h, worst = model.base_height + (model.block.depth or 0), {}
    for beam in beams:
        if stretches := list(_twisted(forces, beam)):
            H, l, g, B, b, D = (values := np.array(stretches)).swapaxes(0, 1)
            most = np.argmax(law.torsion(H, h, g, B, l) / law.allowable_torsion(b, D, 1), axis=0)
            worst[beam.id] = values[most, :, np.arange(len(cases))].T
    if not worst:
        return
    sheet = context.sheet().give(Fc=model.block.Fc or 0)
    verdicts = Verdicts(sheet, [*worst], [cases] * len(worst), all_cases=context.all_cases)
    columns = dict(zip(_Twisted._fields, np.hstack([*worst.values()]), strict=True))
    _TORSION.state(sheet, h=h, **columns)
    for step in (law.torsion, concrete.shear_stress, law.allowable_torsion):
        sheet.derive(step)
    sheet.derive(utilisation, demand="T", capacity="Ta")
    verdicts.judge(law.TORSION, applies=sheet["T"] > 0)
    yield from locate((check for own in verdicts.checks for check in own), model.block.entry)


def _twisted(forces: FoundationForces, beam: FoundationBeam) -> Iterator[_Twisted]:
    """Each with its weakest section."""
    model, context = forces.model, forces.arrivals.path.context
    density = context.value(concrete.UNIT_WEIGHT) * KN_M3 * (not model.piles)
    holds = crossings(beam.segment, (other.segment for other in model.beams))
    for extent, H, l in pushes_between(forces.landing.sideways[beam], holds):
        own = [part.section for part in beam.parts if overlap(part.segment.extent, extent)]
        sides = [sorted((section.stem.width, section.depth)) for section in own]
        b, D = min(sides, key=lambda pair: pair[0] ** 2 * pair[1])
        B = min(section.base_width for section in own)
        area = min(s.stem.width * (s.depth - s.thickness) + B * s.thickness for s in own)
        yield _Twisted(H, *np.outer([l, density * area, B, b, D], np.ones(len(H))))


def _pedestal(forces: FoundationForces, column: Bar, cases: Sequence[Case]) -> list[Check]:
    """As that of a footing whose base is the beam. One that ends with the beam is part of it."""
    model, block, section = forces.model, forces.model.block, _section_under(forces.model, column)
    neck = model.base_height - section.stem.height
    if not (block.pedestal and block.pedestal_bars):
        is_needed = neck > law.DEEPEST_GROUT and (block.pedestal or column.joints)
        keys = (key for key in ("pedestal", "pedestal_bars") if not getattr(block, key))
        return [missing(column.id, PEDESTAL_BENDING, *keys)] if is_needed else []
    N, H, M = forces.under_column(column)
    order = [1 - depth_axis(column), depth_axis(column)]
    demand = FootingDemand(
        id=column.id,
        design=block.pedestal_design(),
        cases=cases,
        N=N,
        Q=H[:, order],
        M=M[:, order],
        rise=model.base_height,
    )
    size = block.pedestal
    pad = Pad(size, section.embedment, section.depth, (0, 0), size, neck, has_pedestal=True)
    slab = Slab(forces.arrivals.path.context, demand, pad, block.Fc or 0, slab_bars(block)[0].mesh)
    return check_pedestal(slab, Bars.parse(block.pedestal_bars))


def _section_under(model: FoundationModel, column: Bar) -> BeamSection:
    """The highest of those that meet there."""
    here = (part.section for part in model.parts if part.segment.contains(column.foot))
    return max(here, key=lambda section: (section.stem.height, -section.depth))
