"""The line loads on a purlin and the forces along it, a row a load combination. N and mm."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from keiryo.analysis.continuous_beam import Array, Beam, continuous_beam, envelope
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text
from keiryo.calc.units import KN, METRE
from keiryo.design.purlins.demand import BeamDemand
from keiryo.design.purlins.loading import Gust, Loading
from keiryo.materials.material import Material
from keiryo.rules import purlins as law
from keiryo.rules.loads.cases import Kind
from keiryo.rules.loads.patterns import VERTICAL_EARTHQUAKE
from keiryo.rules.placed_loads import HANDRAIL
from keiryo.sections.section import Section

Bounds: TypeAlias = tuple[Array, Array]
"""The least and the greatest value."""

MEANINGS = {
    "A_0": Text("公称板厚による断面積", "area at the nominal thickness"),
    "rho_m": Text("材料の密度", "density of the material"),
    "W": Text("このケースの風圧力", "wind pressure of this case"),
    "W_b": Text(
        "はね出し裏面の風圧力（W と同じ向きを正）", "wind behind the overhang, signed as W"
    ),
    "P_K": Text("地震用の積載荷重", "live load for earthquakes"),
    "k_v": Text("鉛直震度", "vertical seismic coefficient"),
}


@dataclass(frozen=True, eq=False)
class BeamForces:
    beam: Beam
    sheet: Sheet
    """`B`, `W`, `w_v`, `w_y` and `w_x` with every span loaded, in m and N/m."""
    by_span: Mapping[int, Sheet]
    """Likewise for each span that has a surface of its own."""
    normal: Bounds
    """The line load on each bay, and then the size of each placed load."""
    across: Bounds
    """That which bends it about y."""
    along: Array
    """The load along the member, all of which reaches its lower end."""
    N: Array

    @property
    def has_placed_loads(self) -> bool:
        return len(self.normal[0].T) > len(self.beam.bays)

    @property
    def is_simple(self) -> bool:
        """Whether every combination has the same coefficients, and diagrams that all know."""
        return len(self.beam.bays) == 1 and not self.has_placed_loads

    @cached_property
    def Mx(self) -> Bounds:
        return envelope(self.beam.normal.M, *self.normal)

    @cached_property
    def My(self) -> Bounds:
        return envelope(self.beam.in_plane.M, *self.across)

    @cached_property
    def Q(self) -> Bounds:
        return envelope(self.beam.normal.Q, *self.normal)

    @cached_property
    def Qx(self) -> Bounds:
        return envelope(self.beam.in_plane.Q, *self.across)

    @cached_property
    def R(self) -> Bounds:
        """At each support; negative under uplift."""
        return envelope(self.beam.normal.R, *self.normal)

    @cached_property
    def Rx(self) -> Array:
        """The size of the reaction in the plane of the surface, at each brace."""
        return size(envelope(self.beam.in_plane.R, *self.across))

    @property
    def EI_delta(self) -> Bounds:
        return envelope(self.beam.normal.EI_delta, *self.normal)

    @cached_property
    def at_supports(self) -> NDArray[np.bool_]:
        """Which of the braces are supports."""
        return np.isin(self.beam.braces, self.beam.supports)


def size(bounds: Bounds) -> Array:
    greatest: Array = np.maximum(-bounds[0], bounds[1])
    return greatest


def spacing_under(purlin: BeamDemand, gust: Gust | None) -> float:
    return (purlin.framing.edge_spacing if gust and gust.at_edge else None) or purlin.spacing


def pressure_behind(loading: Loading, pressure: float) -> float:
    """What the back of an overhang adds to a pressure on its face, in the same sense."""
    return -next((g.pressure for g in loading.behind.gusts if g.pressure * pressure < 0), 0.0)


def find_forces(
    purlin: BeamDemand,
    loading: Loading,
    section: Section,
    material: Material,
    *,
    light: bool = False,
) -> BeamForces:
    """If `light`, the live load is that for earthquakes, as a floor's deflection may take."""
    overhangs = purlin.overhang, purlin.overhang_end
    places = tuple(load.place for load in purlin.loads)
    beam = continuous_beam(purlin.lengths, overhangs, purlin.framing.sag_rods, places)
    sheet, *others = (
        _line_loads(purlin, loading, span, section, material, light)
        for span in (None, *loading.by_span)
    )
    by_span, is_shaken = dict(zip(loading.by_span, others, strict=True)), shaken_bays(purlin)
    loads = _on_bays(sheet, beam, is_shaken)
    for span, own in by_span.items():
        loads[..., beam.bay_of(span)] = _on_bays(own, beam, is_shaken)[..., beam.bay_of(span)]
    if places:
        loads = np.concatenate([loads, _placed(purlin, loading, beam, is_shaken)], axis=-1)
    normal, in_plane = (loads[0], loads[1]), (loads[2], loads[3])
    nothing = (np.zeros_like(loads[0]),) * 2
    if purlin.framing.diaphragm:
        in_plane = nothing
    along = in_plane[1] @ np.append(beam.bays, np.ones(len(places))) * purlin.runs_up
    N = along + _from_above(purlin, sheet)
    return BeamForces(
        beam, sheet, by_span, normal, nothing if purlin.runs_up else in_plane, along, N
    )


def shaken_bays(purlin: BeamDemand) -> NDArray[np.bool_]:
    lengths = np.array([purlin.overhang, *purlin.lengths, purlin.overhang_end])
    return np.array(purlin.shaken or [False] * len(lengths))[lengths > 0]


def _on_bays(sheet: Sheet, beam: Beam, is_shaken: NDArray[np.bool_]) -> Array:
    """The least and the greatest normal load in N/mm, and likewise the load in the plane."""
    given = {name: np.atleast_1d(sheet[name])[:, None] for name in law.vertical_load.parameters}
    B, theta, on_span = given["B"], given["theta"], ~beam.is_overhang
    W, Wb = sheet["W"][:, None], sheet["W_b"][:, None]

    bare = {"k_P": 0.0, "k_S": given["k_S"] * on_span}
    least_v = law.vertical_load(**given | bare)
    most_v = np.broadcast_to(sheet["w_v"][:, None], np.shape(least_v))
    if "w_K" in sheet:
        shaken = {name: np.atleast_1d(sheet[name])[:, None] for name in law.shaking_load.parameters}
        when_least, when_most = (law.shaking_load(**shaken | k) * is_shaken for k in (bare, {}))
        states = np.array([least_v, most_v, least_v + when_least, most_v + when_most])
        least_v, most_v = states.min(axis=0), states.max(axis=0)
    least_W, most_W = (np.where(on_span, W, pick(0, W + Wb)) for pick in (np.minimum, np.maximum))
    loads = [law.normal_load(least_v, theta, least_W, B), law.normal_load(most_v, theta, most_W, B)]
    loads += [law.in_plane_load(least_v, theta), law.in_plane_load(most_v, theta)]
    # Rounded, so that cos 90° leaves no load.
    return np.asarray(np.array(loads, float) / METRE).round(12)


def _placed(
    purlin: BeamDemand, loading: Loading, beam: Beam, is_shaken: NDArray[np.bool_]
) -> Array:
    """The same for its placed loads. All but the dead load acts only where adverse."""
    G, P, S, W, H = np.array([(own.G, own.P, own.S, own.W, own.H) for own in purlin.loads]).T
    start, end, is_couple = np.array([own.place for own in purlin.loads], float).T
    k_P, k_S, k_H, k_K = (
        _factors(loading, case) for case in ("P", "S", HANDRAIL.name, VERTICAL_EARTHQUAKE.name)
    )
    k_W = np.array([[each.factor(Kind.WIND)] for each in loading.combinations])
    bays = np.searchsorted(beam.edges[1:-1], (start + end) / 2)
    passing, either_way = np.array([k_P * P, k_S * S]), k_W * W + k_H * H
    still = G + np.array([passing.clip(max=0).sum(axis=0), passing.clip(min=0).sum(axis=0)])
    states = np.concatenate([still, still * (1 + k_K * purlin.shaking * is_shaken[bays])])
    least, most = states.min(axis=0) - either_way, states.max(axis=0) + either_way
    # A couple in the upright plane of a rafter only bends it.
    theta = np.radians(purlin.angle) * (1 - is_couple * purlin.runs_up)
    return np.array([part(theta) * v for part in (np.cos, np.sin) for v in (least, most)]).round(9)


def _factors(loading: Loading, case: str) -> Array:
    """A row a combination."""
    return np.array([[each.factors.get(case, 0.0)] for each in loading.combinations])


def _line_loads(
    purlin: BeamDemand,
    loading: Loading,
    span: int | None,
    section: Section,
    material: Material,
    light: bool,
) -> Sheet:
    """Of a `span` that has a surface of its own, or else of the rest."""
    exposed = span is None or not purlin.surfaces[span].is_indoors
    dead, live = (loading.dead, loading.live) if span is None else loading.by_span[span]
    rows = [(c.factors, loading.gust(c)) for c in loading.combinations]
    sheet = Sheet().give(
        G=dead.total,
        P=(live.seismic if light else live.floor) if live else 0,
        S=loading.snow.load if loading.snow and exposed else 0,
        theta=purlin.angle,
        k_P=[factors.get("P", 0) for factors, _ in rows],
        k_S=[factors.get("S", 0) for factors, _ in rows],
        B=[spacing_under(purlin, gust) / METRE for _, gust in rows],
        W=[factors[g.name] * g.pressure if g and exposed else 0 for factors, g in rows],
        W_b=[
            f[g.name] * pressure_behind(loading, g.pressure) if g and exposed else 0
            for f, g in rows
        ],
    )
    sheet.explain(MEANINGS)
    if purlin.self_weight:
        sheet.give(A_0=section.properties.A / section.thickness_factor, rho_m=material.density)
        sheet.derive(law.own_weight, rho="rho_m")
    else:
        sheet.give(w_0=0)
    for formula in (law.vertical_load, law.normal_load, law.in_plane_load):
        sheet.derive(formula)
    if purlin.shaking:
        k_v = purlin.shaking * _factors(loading, VERTICAL_EARTHQUAKE.name)[:, 0]
        sheet.give(k_v=k_v, P_K=live.seismic if live else 0).derive(law.shaking_load)
    return sheet


def _from_above(purlin: BeamDemand, sheet: Sheet) -> Array | float:
    if (axial := purlin.axial) is None:
        return 0.0
    thrust: Array = KN * (axial.G + sheet["k_P"] * axial.P + sheet["k_S"] * axial.S)
    return thrust
