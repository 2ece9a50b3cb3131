"""The line loads on a purlin and the forces along it, a row a load combination. N and mm."""

from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from keiryo.calc.functions import Value
from keiryo.calc.sheet import Sheet
from keiryo.calc.units import KN, METRE
from keiryo.design.purlins.beam import Array, Beam, continuous_beam, envelope
from keiryo.design.purlins.demand import BeamDemand
from keiryo.design.purlins.loading import Gust, Loading
from keiryo.materials.material import Material
from keiryo.rules import purlins as law
from keiryo.sections.section import Section

Bounds: TypeAlias = tuple[Array, Array]
"""The least and the greatest value."""


@dataclass(frozen=True, eq=False)
class Forces:
    beam: Beam
    sheet: Sheet
    """`B`, `W`, `w_v`, `w_y` and `w_x` with every span loaded, in m and N/m."""
    normal: Bounds
    """The line load on each bay."""
    across: Bounds
    """That which bends it about y."""
    along: Array
    """The load along the member, all of which reaches its lower end."""
    N: Array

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
) -> Forces:
    """If `light`, the live load is that for earthquakes, as a floor's deflection may take."""
    live = (loading.live.seismic if light else loading.live.floor) if loading.live else 0
    beam = continuous_beam(
        purlin.lengths, (purlin.overhang, purlin.overhang_end), purlin.framing.sag_rods
    )
    sheet = _line_loads(purlin, loading, section, material, live)
    given = {name: np.atleast_1d(sheet[name])[:, None] for name in law.vertical_load.parameters}
    B, theta, on_span = given["B"], given["theta"], ~beam.is_overhang
    W, Wb = sheet["W"][:, None], sheet["W_b"][:, None]

    least_v = law.vertical_load(**given | {"k_P": 0.0, "k_S": given["k_S"] * on_span})
    most_v = np.broadcast_to(sheet["w_v"][:, None], np.shape(least_v))
    least_W, most_W = (np.where(on_span, W, pick(0, W + Wb)) for pick in (np.minimum, np.maximum))
    normal = _per_mm(
        law.normal_load(least_v, theta, least_W, B), law.normal_load(most_v, theta, most_W, B)
    )
    in_plane = _per_mm(law.in_plane_load(least_v, theta), law.in_plane_load(most_v, theta))
    nothing = (np.zeros_like(most_v),) * 2
    if purlin.framing.diaphragm:
        in_plane = nothing
    along = in_plane[1] @ beam.bays * purlin.runs_up
    N = along + _from_above(purlin, sheet)
    return Forces(beam, sheet, normal, nothing if purlin.runs_up else in_plane, along, N)


def _line_loads(
    purlin: BeamDemand, loading: Loading, section: Section, material: Material, live: float
) -> Sheet:
    rows = [(c.factors, loading.gust(c)) for c in loading.combinations]
    sheet = Sheet().give(
        G=loading.dead.total,
        P=live,
        S=loading.snow.load if loading.snow else 0,
        theta=purlin.angle,
        k_P=[factors.get("P", 0) for factors, _ in rows],
        k_S=[factors.get("S", 0) for factors, _ in rows],
        B=[spacing_under(purlin, gust) / METRE for _, gust in rows],
        W=[factors[g.name] * g.pressure if g else 0 for factors, g in rows],
        W_b=[f[g.name] * pressure_behind(loading, g.pressure) if g else 0 for f, g in rows],
    )
    if purlin.self_weight:
        sheet.give(A_0=section.properties.A / section.thickness_factor, rho=material.density)
        sheet.derive(law.own_weight)
    else:
        sheet.give(w_0=0)
    for formula in (law.vertical_load, law.normal_load, law.in_plane_load):
        sheet.derive(formula)
    return sheet


def _per_mm(least: Value, most: Value) -> Bounds:
    """Rounded, so that cos 90° leaves no load."""
    low, high = (np.round(np.asarray(w, dtype=float) / METRE, 12) for w in (least, most))
    return low, high


def _from_above(purlin: BeamDemand, sheet: Sheet) -> Array | float:
    if (axial := purlin.axial) is None:
        return 0.0
    thrust: Array = KN * (axial.G + sheet["k_P"] * axial.P + sheet["k_S"] * axial.S)
    return thrust
