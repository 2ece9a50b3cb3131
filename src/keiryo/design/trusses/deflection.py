"""Deflection of a truss: of the whole, of a chord between two joints, and of its eaves."""

from collections.abc import Iterator

import numpy as np

from keiryo.calc.check import Check, locate
from keiryo.calc.term import Term
from keiryo.calc.text import Text
from keiryo.design.trusses.forces import TrussForces
from keiryo.design.verdicts import Verdicts
from keiryo.frame.model import Floats
from keiryo.model.trusses import TrussPart
from keiryo.project.context import Context
from keiryo.rules import trusses as law
from keiryo.rules.loads import deflection as limits

_ELASTIC = Text("材の変形によるたわみ", "Deflection from the members' strain")
_SLIP = Text("ねじのすべりによるたわみ", "Deflection from screw slip")
_BETWEEN = Text("節点間の弦材のたわみ", "Deflection of the chord between its joints")
_TIP = Text("軒先のたわみ（l は軒の出の 2 倍）", "Deflection of the eaves; l is twice the overhang")


def check_deflections(context: Context, forces: TrussForces) -> Iterator[Check]:
    yield from _of_the_whole(context, forces)
    yield from _of_chords(context, forces)


def _of_the_whole(context: Context, forces: TrussForces) -> list[Check]:
    """At the point between the supports that moves furthest."""
    truss, shape, found = forces.truss, forces.truss.shape, forces.response
    within = [not shape.is_overhang(bar) for bar in range(len(found.first_steps))]
    steps = np.repeat(within, np.diff([*found.first_steps, len(found.s)]))
    elastic, whole = found.drop[:, steps].reshape(2, -1, len(forces.cases))
    worst = np.abs(whole).argmax(axis=0), np.arange(len(forces.cases))
    verdicts = Verdicts(context.sheet(), [truss.id], [forces.cases], all_cases=context.all_cases)
    sheet, sense = verdicts.sheet.give(l=shape.span), np.sign(whole[worst])
    sheet.use("c_s", law.SCREW_SLIP)
    sheet.state("delta_e", sense * elastic[worst], "mm", None, _ELASTIC)
    sheet.state("delta_s", sense * (whole - elastic)[worst], "mm", law.SLIP, _SLIP, using=["c_s"])
    sheet.derive(law.with_slip)
    return locate(_judged(context, forces, verdicts), truss.design.entry)


def _of_chords(context: Context, forces: TrussForces) -> Iterator[Check]:
    """The worst bar of each chord."""
    truss, shape = forces.truss, forces.truss.shape
    sags, lengths = _sags(forces)
    serving = [case.term is not Term.ULTIMATE for case in forces.cases]
    shares = sags[:, serving].max(axis=1) / lengths
    for chord in (TrussPart.TOP, TrussPart.BOTTOM):
        bar = max(shape.of(chord), key=lambda index: round(shares[index], 12))
        subject = truss.subject(shape.bars[bar].name)
        verdicts = Verdicts(context.sheet(), [subject], [forces.cases], all_cases=context.all_cases)
        label = _TIP if shape.is_overhang(bar) else _BETWEEN
        verdicts.sheet.give(l=lengths[bar]).state("delta", sags[bar], "mm", None, label)
        yield from locate(_judged(context, forces, verdicts), truss.members[chord].design.entry)


def _sags(forces: TrussForces) -> tuple[Floats, Floats]:
    """Of each bar of the chords, with its span. Eaves that turn against their load do not count."""
    shape, found = forces.truss.shape, forces.response
    sags = forces.over_bars(np.abs(found.sag)).most
    lengths = np.array(shape.lengths[: len(sags)])
    rise, drop = forces.over_bars(found.drop)
    loads = np.add.reduceat(found.pressure, found.first_steps)
    for bar in filter(shape.is_overhang, range(len(sags))):
        start, end = (shape.nodes[node][0] for node in shape.ends(bar))
        sags[bar] = np.where(loads[bar] < 0, -rise[bar], drop[bar]).clip(min=0)
        lengths[bar] = 2 * (end - start)
    return sags, lengths


def _judged(context: Context, forces: TrussForces, verdicts: Verdicts) -> list[Check]:
    """By the strictest limit that the truss, its marks or a live load sets."""
    designs = (forces.truss.design, *(each.design for each in forces.truss.members.values()))
    limit = min(filter(None, (getattr(d, "deflection_limit", None) for d in designs)), default=None)
    if forces.is_floor:
        limit = min(limit or context.value(limits.DEFAULT_LIMIT), limits.FLOOR_LIMIT)
    sheet = limits.limit_other(verdicts.sheet, limit)
    verdicts.judge(limits.DEFLECTION, applies=~sheet["is_ultimate"])
    return verdicts.checks[0]
