"""Deflection of beams and trusses, from the line between the points that support them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from keiryo.analysis.frame import FLAT, Analysis, Lengths, Member3D, MemberSection, Structure
from keiryo.calc.check import (
    Check,
    Status,
    Working,
    judged,
    unchecked,
    waived,
)
from keiryo.calc.term import Term
from keiryo.calc.text import Text
from keiryo.frame.along import Stations, displacements_at
from keiryo.frame.geometry import NEAR
from keiryo.frame.model import AXIAL, Floats, Indices, Model
from keiryo.frame.solver import Response
from keiryo.project.blocks.frame import DepthAxis
from keiryo.project.context import Context
from keiryo.rules import frames
from keiryo.rules.loads import deflection
from keiryo.rules.loads.cases import Kind
from keiryo.rules.members import Role

_FLOORS = (Role.BEAM, Role.JOIST)
_CLADDING = (Role.PURLIN, Role.GIRT, Role.STUD)
_LIMITED = (*_FLOORS, *_CLADDING, Role.RAFTER, Role.TRUSS)
_DIVISIONS = 48
"""Of a member; a peak between two of them is then less than 0.1 % higher."""
_AT_ONCE = 500
"""Members, which bounds the memory."""
_DELTA = Text("たわみ", "Deflection")
_CANTILEVER = Text("片持ち", "cantilever")
_DEEP = Text(
    "はりせいが十分にあるため、たわみの確認は不要（{ratio:.2f}）。",
    "Deep enough to need no check (the ratio is {ratio:.2f}).",
)

_SMALL_SAG = 0.1
"""Of a truss's depth. By this measure two bars snap through at 0.19."""
_COMPRESSED = 1e-5
"""A strain."""

_SHALLOW = Text(
    "たわみ {sag:.0f} mm がトラスのせい {depth:.0f} mm の 1/10 を超え、微小変形の解析では"
    "飛移り座屈を評価できません。せいを大きくしてください。",
    "It sags by {sag:.0f} mm, over a tenth of the truss's depth of {depth:.0f} mm, so it may snap "
    "through where this analysis cannot see it. Make the truss deeper.",
)


@dataclass(frozen=True, eq=False)
class _Gauges:
    """Five for each element: in each plane, its span and its whole bay; then its truss."""

    supports: Indices
    """(elements, 5, 2). A cantilever is measured from its root alone, which is then both."""
    spans: Floats
    """(elements, 5); infinite where it is in no truss."""
    ways: Floats
    """(elements, 5, 3)"""


class _Sag(NamedTuple):
    case: str
    delta: float
    span: float


def check_deflections(context: Context, analysis: Analysis, lengths: Lengths) -> list[Check]:
    structure = analysis.structure
    roles = _roles(structure)
    elements = [*analysis.solution.loads.spans.element, *(t.element for t in lengths.trusses)]
    sagging = set(structure.member_of[elements].tolist())
    wanted = {
        index: own
        for index, member in enumerate(structure.framework.members)
        if structure.profiles[index].section
        and (index in sagging or member.deflection_limit or not member.is_truss)
        and (own := _states(member, roles[index], analysis))
    }
    if not wanted:
        return []
    gauges, indices = _gauges(structure.model, lengths), list(wanted)
    checks: list[Check] = []
    for start in range(0, len(indices), _AT_ONCE):
        some = {index: wanted[index] for index in indices[start : start + _AT_ONCE]}
        checks += _check(context, analysis, gauges, roles, some)
    return checks


def _check(
    context: Context,
    analysis: Analysis,
    gauges: _Gauges,
    roles: list[Role],
    wanted: dict[int, list[int]],
) -> Iterator[Check]:
    """`wanted` has the states of each member."""
    structure = analysis.structure
    states = sorted({state for own in wanted.values() for state in own})
    stations = _stations(analysis, list(wanted))
    sags = np.abs(_sags(analysis, gauges, stations, analysis.response.only(states)))
    spans = gauges.spans[stations.element]
    first = np.searchsorted(structure.member_of[stations.element], np.arange(len(roles) + 1))
    for index, cases in wanted.items():
        member, own = structure.framework.members[index], slice(first[index], first[index + 1])
        rows = np.searchsorted(states, cases)
        shares = np.round(sags[rows, own] / spans[own], 14).reshape(len(rows), -1)
        longest = spans[own][np.isfinite(spans[own])].max()
        is_deep = _is_deep(member, structure.profiles[index], longest)
        for row in range(len(rows)) if context.all_cases else [shares.max(axis=1).argmax()]:
            station, gauge = divmod(int(shares[row].argmax()), spans.shape[1])
            where = own.start + station, gauge
            start, end = gauges.supports[stations.element[where[0]], gauge]
            sag = _Sag(analysis.combinations[cases[row]].name, sags[rows[row]][where], spans[where])
            check = _judge(context, member, roles[index], sag, is_exempt=is_deep and start != end)
            yield replace(
                check, entry=member.entry, note=_CANTILEVER if start == end else check.note
            )


def deepest_sags(
    analysis: Analysis, lengths: Lengths, members: Sequence[int], responses: Sequence[Response]
) -> Iterator[tuple[float, Floats]]:
    """For each member: where the first state's deflection governs, and every state's there."""
    structure = analysis.structure
    gauges, stations = _gauges(structure.model, lengths), _stations(analysis, members)
    sags = np.concatenate([_sags(analysis, gauges, stations, own) for own in responses])
    shares = np.round(np.abs(sags[0]) / gauges.spans[stations.element], 14)
    for member in members:
        is_own = structure.member_of[stations.element, None] == member
        station, gauge = divmod(int(np.where(is_own, shares, -1).argmax()), shares.shape[1])
        x = structure.offsets[stations.element[station]] + stations.position[station]
        yield float(x), np.copysign(1, sags[0, station, gauge]) * sags[:, station, gauge]


def _stations(analysis: Analysis, members: Sequence[int]) -> Stations:
    structure = analysis.structure
    share = structure.model.lengths / structure.lengths[structure.member_of]
    parts = np.maximum(np.ceil(_DIVISIONS * share - 1e-9), 12).astype(np.intp)
    return Stations.of(analysis.solution, parts * np.isin(structure.member_of, members))


def _roles(structure: Structure) -> list[Role]:
    """The role is a column's by default, but one that lies flatter than 45° sags as a beam."""
    slopes = np.abs(structure.axes[:, 2, 2]).tolist()
    return [
        Role.BEAM if member.role is Role.COLUMN and slope < FLAT else member.role
        for member, slope in zip(structure.framework.members, slopes, strict=True)
    ]


def _states(member: Member3D, role: Role, analysis: Analysis) -> list[int]:
    """The long-term combinations; under cladding, also those of snow and wind."""
    if not (member.deflection_limit or role in _LIMITED):
        return []
    is_clad = role in _CLADDING or role.is_column
    shaking = set(analysis.of_kind(Kind.EARTHQUAKE)) if is_clad else set()
    return [
        state
        for state, each in enumerate(analysis.combinations)
        if each.term is Term.LONG
        or (is_clad and each.term is Term.SHORT and shaking.isdisjoint(each.factors))
    ]


def _gauges(model: Model, lengths: Lengths) -> _Gauges:
    supports: Indices = np.zeros((len(model.elements), 5, 2), np.intp)
    spans = np.full(supports.shape[:2], np.inf)
    for offset, own in ((0, lengths.spans), (2, lengths.bays)):
        for span in own:
            (first, last), where = span.nodes, (span.elements, [offset + p for p in span.planes])
            supports[where] = last if span.free[0] else first, first if span.free[1] else last
            spans[where] = span.length
    for truss in lengths.trusses:
        supports[truss.element, 4], spans[truss.element, 4] = truss.supports, truss.length
    up = np.broadcast_to([0.0, 0.0, 1.0], (len(spans), 1, 3))
    return _Gauges(supports, spans, np.hstack([model.axes[:, [1, 0, 1, 0]], up]))


def _sags(analysis: Analysis, gauges: _Gauges, stations: Stations, states: Response) -> Floats:
    """(states, stations, gauges)"""
    model, ways = analysis.structure.model, gauges.ways[stations.element]
    start, end = gauges.supports[stations.element].transpose(2, 0, 1)
    chord = model.xyz[end] - model.xyz[start]
    along = np.sum((stations.points(model)[:, None] - model.xyz[start]) * chord, axis=2)
    share = (along / np.maximum(np.sum(chord**2, axis=2), 1.0))[..., None]
    sags = []
    for state in range(len(states)):
        response = states.only([state])
        nodes = response.displacements[0, :, :3]
        moved = displacements_at(analysis.solution, response, stations)[0, :, None]
        between = nodes[start] * (1 - share) + nodes[end] * share
        sags.append(np.sum((moved - between) * ways, axis=2))
    return np.array(sags)


def _judge(context: Context, member: Member3D, role: Role, sag: _Sag, *, is_exempt: bool) -> Check:
    """The law's limit on a floor beam is not the engineer's to relax."""
    sheet = context.sheet().give(l=sag.span)
    sheet.state("delta", sag.delta, "mm", None, _DELTA)
    limit = member.deflection_limit
    if limit or role not in _FLOORS:
        own = Working(deflection.limit_other(sheet.copy(), limit))
        check = judged(member.id, deflection.DEFLECTION, own, sag.case)
        is_looser = role in _FLOORS and (limit or 0) > deflection.FLOOR_LIMIT and not is_exempt
        if not (is_looser and check.status is Status.OK):
            return check
        known = member.carries_floor
        if not (context.assume(frames.CARRIES_FLOOR, member.design) if known is None else known):
            return check
    working = Working(deflection.limit_floor(sheet))
    check = judged(member.id, deflection.FLOOR_DEFLECTION, working, sag.case)
    if is_exempt and check.status is Status.NG:
        exempt = waived(check.subject, check.rule, _DEEP.format(ratio=check.ratio))
        return replace(exempt, working=working)
    return check


def _is_deep(member: Member3D, profile: MemberSection, span: float) -> bool:
    section, material = profile.section, profile.material
    if section is None or material is None or member.angle % 180:
        return False
    if member.depth_along not in (None, DepthAxis.Z):
        return False
    return deflection.is_deep_enough(section.depth, span, aluminium=material.is_aluminium)


def check_shallow_trusses(analysis: Analysis, lengths: Lengths) -> list[Check]:
    """A truss that sags by much of its depth loses its lever arm, and may snap through."""
    structure, response = analysis.structure, analysis.response
    model, found = structure.model, {}
    for truss in lengths.trusses:
        ends, heights = model.elements.nodes[truss.element], response.displacements[:, :, 2]
        sags = np.abs(heights[:, ends] - heights[:, truss.supports].mean(axis=1)[:, None]).max(
            axis=1
        )
        strains = response.basic[:, truss.element, AXIAL] / model.elements.EA[truss.element]
        sags = np.where(strains > _COMPRESSED, sags, 0)
        if truss.depth > NEAR and sags.max() > _SMALL_SAG * truss.depth:
            member = structure.framework.members[structure.member_of[truss.element]]
            worst = int(sags.argmax())
            note = _SHALLOW.format(sag=sags[worst], depth=truss.depth)
            check = unchecked(member.id, frames.SNAP, note, analysis.combinations[worst].name)
            found[member.id] = replace(check, entry=member.entry)
    return list(found.values())
