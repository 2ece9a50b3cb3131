"""Deflection of a purlin: against the law if it carries a floor, and the designer's limit."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from keiryo.analysis.continuous_beam import Array, envelope
from keiryo.calc.check import Check, Working, judged, waived
from keiryo.calc.sheet import Sheet
from keiryo.calc.term import Term
from keiryo.calc.text import Text
from keiryo.design.purlins.demand import BeamDemand
from keiryo.design.purlins.forces import BeamForces, Bounds, find_forces, size
from keiryo.design.purlins.loading import Loading
from keiryo.materials.material import Material
from keiryo.project.context import Context
from keiryo.rules import purlins as law
from keiryo.rules.loads import deflection as limits
from keiryo.rules.loads.patterns import VERTICAL_EARTHQUAKE
from keiryo.rules.members import Sheathing
from keiryo.rules.placed_loads import HANDRAIL
from keiryo.sections.section import Section

_DEEP = Text(
    "せいとスパンの比が 1/{n} を超えるため、確認を要しない（第一）。",
    "Its depth is over 1/{n} of the span, so no check is needed (第一).",
)
_COEFFICIENTS = {
    "y": Text("たわみ係数（単純ばりの中央で 5/384）", "Coefficient; 5/384 in a simple span"),
    "x": Text("面に沿うたわみの係数", "Coefficient in the plane of the surface"),
}
_LOADS = {
    "y": Text("面に垂直な線荷重", "Line load normal to the surface"),
    "x": Text("面に沿う線荷重", "Line load in the plane of the surface"),
}
_PARTS = {
    "y": Text("面に垂直なたわみ", "Deflection normal to the surface"),
    "x": Text("面に沿うたわみ", "Deflection in the plane of the surface"),
}
_REACH = Text("制限の基準とする長さ", "Length that the limit is set on")
_TWICE = Text("スパン、またははね出しの 2 倍", "the span, or twice the overhang")
_ROUND_OFF = 1e-9
_SOLVED = Text("はりの弾性解析による", "from the elastic analysis of the beam")
_SEISMIC_LIVE = Text("積載荷重は地震力算定用の値による。", "With the live load for earthquakes.")


@dataclass(frozen=True, slots=True, eq=False)
class _Bending:
    """What a deflection depends on besides the loads."""

    context: Context
    section: Section
    material: Material
    skew: bool
    """Its principal axes are inclined, and no boards keep it from moving sideways."""


def check_deflection(
    context: Context,
    purlin: BeamDemand,
    loading: Loading,
    forces: BeamForces,
    section: Section,
    material: Material,
) -> list[Check]:
    """One check for each combination that has a limit."""
    if forces.beam.is_cantilever:  # its root turns with a back span that is not known
        return []
    properties = section.properties
    skew = abs(properties.Ixy) > 1e-6 * properties.I1 and purlin.design.sheathing is Sheathing.NONE
    bending = _Bending(context, section, material, skew)
    checks = [_of_floor(bending, purlin, loading)] if loading.is_floor else []
    by_limit: dict[float | None, list[int]] = {}
    for row, combination in enumerate(loading.combinations):
        limit = purlin.deflection_limit
        if loading.gust(combination):
            limit = purlin.framing.wind_deflection_limit or limit
        is_floor_alone = loading.is_floor and row == 0 and limit is None
        is_passing = not combination.factors.keys().isdisjoint(
            (VERTICAL_EARTHQUAKE.name, HANDRAIL.name)
        )
        if combination.term is not Term.ULTIMATE and not (is_floor_alone or is_passing):
            by_limit.setdefault(limit, []).append(row)
    for limit, rows in by_limit.items():
        sheet = limits.limit_other(_deflections(bending, forces, rows, 2), limit, _length(forces))
        checks += [
            judged(purlin.id, limits.DEFLECTION, Working(sheet, row=index), case.name)
            for index, case in enumerate(loading.combinations[row] for row in rows)
        ]
    return checks


def _of_floor(bending: _Bending, purlin: BeamDemand, loading: Loading) -> Check:
    section, material = bending.section, bending.material
    is_deep = limits.is_deep_enough(
        section.depth, max(purlin.lengths), aluminium=material.is_aluminium
    )
    if is_deep and not (purlin.overhang or purlin.overhang_end):
        reason = _DEEP.format(n=10 if material.is_aluminium else 15)
        return waived(purlin.id, limits.FLOOR_DEFLECTION, reason)
    forces = find_forces(purlin, loading, section, material, light=True)
    working = Working(limits.limit_floor(_deflections(bending, forces, [0], 1), _length(forces)))
    case = loading.combinations[0].name
    return judged(purlin.id, limits.FLOOR_DEFLECTION, working, case, _SEISMIC_LIVE)


def _length(forces: BeamForces) -> str:
    """With several bays, `l` is the longest in the sums, and the limit's length needs a name."""
    return "l" if forces.is_simple else "l_d"


def _deflections(bending: _Bending, forces: BeamForces, rows: Sequence[int], reach: float) -> Sheet:
    """`delta` and `l` at the worst station of each row. An overhang's `l` is `reach` times it."""
    beam, p = forces.beam, bending.section.properties
    lengths = (beam.bays * np.where(beam.is_overhang, reach, 1))[beam.bay]
    loads = {"y": forces.normal, "x": forces.across}
    effects = {"y": beam.normal.EI_delta, "x": beam.in_plane.EI_delta}
    EI_delta = {a: size(counted(forces, effects[a], *loads[a])).clip(0)[rows] for a in "yx"}
    y, x = EI_delta["y"] / p.Ix, EI_delta["x"] / p.Iy
    whole = law.skew_resultant(y, x, p.Ix, p.Iy, p.Ixy) if bending.skew else law.resultant(y, x)
    worst = np.argmax(whole / lengths, axis=1)

    sheet = bending.context.sheet()
    sheet.give(l=lengths[worst], E=bending.material.E, Ix=p.Ix, Iy=p.Iy, Ixy=p.Ixy)
    sheet.give(station=worst)
    if not forces.is_simple:
        note = _TWICE if reach > 1 and beam.is_overhang.any() else ""
        sheet.state("l_d", lengths[worst], "mm", law.STIFFNESS, _REACH, note=note)
    moves = x[np.arange(len(rows)), worst] > _ROUND_OFF * np.max(whole)
    axes = "yx" if bending.skew or moves.any() else "y"
    for axis, inertia in zip(axes, ("Ix", "Iy"), strict=False):
        name, label = ("delta", law.resultant.label) if axes == "y" else (f"delta_{axis}", None)
        at_worst = EI_delta[axis][np.arange(len(rows)), worst]
        if not forces.is_simple:  # no one line load stands for them all; see `deflection_steps`
            sag = at_worst / (sheet["E"] * sheet[inertia])
            sheet.state(name, sag, "mm", law.STIFFNESS, label or _PARTS[axis], note=_SOLVED)
            continue
        w = size(loads[axis])[rows].max(axis=1)
        k = np.divide(at_worst, w * sheet["l"] ** 4, out=np.zeros_like(w), where=w > 0)
        sheet.state(f"w_{axis}", w, "N/mm", None, _LOADS[axis])
        sheet.state(f"k_{axis}", k, "", law.CONTINUOUS_BEAM, _COEFFICIENTS[axis])
        sheet.derive(
            law.sag, name, label=label or _PARTS[axis], k=f"k_{axis}", w=f"w_{axis}", I=inertia
        )
    if axes != "y":
        sheet.derive(law.skew_resultant if bending.skew else law.resultant)
    return sheet


def counted(forces: BeamForces, effect: Array, least: Array, most: Array) -> Bounds:
    """Of EIδ. A tip that merely rises as the span beside it sags does not count."""
    beam = forces.beam
    up, down = envelope(effect, least, most)
    on_span = ~beam.is_overhang[beam.bay]
    rises, sinks = on_span | (least < 0)[:, beam.bay], on_span | (most > 0)[:, beam.bay]
    if forces.has_placed_loads:
        # Those on an overhang may move it against its own line load.
        own = slice(len(beam.bays), None)
        on_overhang = beam.normal.M[np.isin(beam.x, beam.supports[[0, -1]]), own].any(axis=0)
        lift, drop = envelope(effect[:, own] * on_overhang, least[:, own], most[:, own])
        rises, sinks = rises | (lift < 0), sinks | (drop > 0)
    return up * rises, down * sinks
