"""How a purlin's forces in one combination follow from its loads. Only a report asks for it."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from keiryo.analysis.continuous_beam import Array, envelope
from keiryo.calc.check import Check, Working
from keiryo.calc.formula import Formula
from keiryo.calc.sheet import Sheet, Step
from keiryo.calc.text import Text, Words, join
from keiryo.calc.units import METRE
from keiryo.design.purlins.check import CheckedPurlin
from keiryo.design.purlins.deflection import counted
from keiryo.design.purlins.forces import (
    MEANINGS,
    BeamForces,
    Bounds,
    find_forces,
    shaken_bays,
    size,
)
from keiryo.rules import beam_coefficients as sums
from keiryo.rules import purlins as law
from keiryo.rules.loads.deflection import FLOOR_DEFLECTION

_AT = Text("x = {x:.0f} mm", "x = {x:.0f} mm")
_OVERHANG, _SPAN = Text("はね出し部", "overhang"), Text("第{n}スパン", "span {n}")
_NO_LIVE, _NO_SNOW = Text("積載荷重なし", "no live load"), Text("積雪荷重なし", "no snow")
_NO_WIND = Text("風圧力なし", "no wind")
_SHAKEN = Text("鉛直震度による線荷重 wK を含む", "with the load wK of vertical shaking")
_LIGHT = Text("床のたわみに用いる線荷重", "Line load for the deflection of the floor")
_OTHER_THRUST = Text("上部と載る荷重による軸力", "Thrust from above and from placed loads")
_COMPONENTS = {"delta": "y", "delta_y": "y", "delta_x": "x"}


class _Effect(NamedTuple):
    """One force at every station or support, under each unit load."""

    name: str
    label: Text
    influence: Array
    places: Array
    axis: str
    """Of the line load that causes it."""
    sense: int = 0
    """Of the extreme that is wanted; 0 for the greatest size."""


def force_steps(checked: CheckedPurlin, row: int, *, moments_only: bool = False) -> list[Step]:
    """The line loads of combination `row`, then each extreme force as their sum."""
    loads = _BayLoads(checked, row)
    effects = (e for e in _effects(checked.forces) if e.name.startswith("Mx") or not moments_only)
    forces = [step for effect in effects for step in _extreme(loads, effect)]
    if not moments_only:
        forces += [*_thrust(loads), *_for_floor_deflection(checked)]
    return [*loads.steps(), *forces]


def deflection_steps(checked: CheckedPurlin, check: Check) -> list[Step]:
    """The check's steps, with each component that the analysis gave written out as a sum."""
    if check.working is None or "l_d" not in check.working.sheet:
        return check.steps()
    forces, batch = checked.forces, checked.member.batch
    if check.rule is FLOOR_DEFLECTION:
        stock = batch.section, batch.material
        forces = find_forces(checked.purlin, checked.loading, *stock, light=True)
    row = [each.name for each in checked.loading.combinations].index(check.case or "")
    return [
        _as_sum(forces, row, check.working, step)
        if step.name in _COMPONENTS and step.symbols is None and step.value
        else step
        for step in check.steps()
    ]


def _as_sum(forces: BeamForces, row: int, working: Working, stated: Step) -> Step:
    beam, axis = forces.beam, _COMPONENTS[stated.name]
    at, count = int(working.sheet.value("station", working.row)), len(beam.bays)
    plane, loads = (beam.normal, forces.normal) if axis == "y" else (beam.in_plane, forces.across)
    up, down = (bound[row, at] for bound in counted(forces, plane.EI_delta, *loads))
    influence = plane.EI_delta[at] * (1 if down >= -up else -1)
    acting = np.where(influence > 0, loads[1][row], loads[0][row])
    by_load: dict[float, float] = {}
    for w, c in zip(acting[:count].tolist(), influence[:count] / beam.bays.max() ** 4, strict=True):
        if w and c:
            by_load[w] = by_load.get(w, 0) + c
    inertia = "Ix" if axis == "y" else "Iy"
    sheet = Sheet().give(l=beam.bays.max(), **{n: working.sheet[n] for n in ("E", inertia)})
    sheet.give_terms(c_i=list(by_load.values()), w_i=list(by_load))
    placed = count + np.flatnonzero(acting[count:])
    sheet.give_terms(eta_i=influence[placed].tolist(), P_i=acting[placed].tolist())
    formula: Formula[...] = sums.deflection_with_placed if len(placed) else sums.deflection
    note = _AT.format(x=beam.x[at])
    sheet.derive(
        formula, stated.name, label=stated.label, note=note, clause=stated.clause, I=inertia
    )
    return sheet.steps()[0]


def _effects(forces: BeamForces) -> Iterator[_Effect]:
    beam = forces.beam
    normal, in_plane, x = beam.normal, beam.in_plane, beam.x
    yield _Effect("Mx_max", Text("正曲げ", "Sagging moment"), normal.M, x, "y", 1)
    yield _Effect("Mx_min", Text("負曲げ", "Hogging moment"), normal.M, x, "y", -1)
    yield _Effect("My", Text("面内の曲げ", "In-plane moment"), in_plane.M, x, "x")
    yield _Effect("Q", sums.force.label, normal.Q, x, "y")
    yield _Effect("R_max", Text("反力", "Reaction"), normal.R, beam.supports, "y", 1)
    yield _Effect("R_min", Text("引抜き", "Uplift"), normal.R, beam.supports, "y", -1)
    held = in_plane.R[forces.at_supports]
    yield _Effect("Rx", Text("面内の反力", "In-plane reaction"), held, beam.supports, "x")


@dataclass(eq=False)
class _BayLoads:
    """The line loads that the sums use. Those that differ from the whole load are numbered."""

    checked: CheckedPurlin
    row: int
    _others: dict[tuple[str, float], list[Step]] = field(default_factory=dict)
    _numbers: dict[tuple[float, float], int] = field(default_factory=dict)

    def bounds(self, axis: str) -> Bounds:
        least, most = self.checked.forces.normal if axis == "y" else self.checked.forces.across
        return least[self.row], most[self.row]

    def on(self, bay: int, axis: str, *, most: bool) -> float:
        """In N/m. Its working is kept for `steps`."""
        own, note = self._state(bay, most)
        whole, name = self.checked.forces.sheet, f"w_{axis}"
        is_shaken = own.value("w_K") != 0
        w = METRE * float(self.bounds(axis)[most][bay]) if is_shaken else own.value(name)
        if not np.isclose(w, whole.value(name, self.row)) and (axis, w) not in self._others:
            state = own.value("w_v"), w if is_shaken else own.value("w_y")
            n = self._numbers.setdefault(state, len(self._numbers) + 1)
            self._others[axis, w] = self._working(own, axis, n, note, w if is_shaken else None)
        return w

    def steps(self) -> list[Step]:
        sheet, purlin = self.checked.forces.sheet, self.checked.purlin
        names = ["w_y", *["w_x"] * bool(purlin.angle and not purlin.framing.diaphragm)]
        names += ["w_K"] * bool(purlin.shaking and sheet.value("w_K", self.row))
        others = (step for own in self._others.values() for step in own)
        return list({s.name: s for s in (*sheet.steps(*names, row=self.row), *others)}.values())

    def _state(self, bay: int, most: bool) -> tuple[Sheet, Text]:
        """What acts on a bay when it is loaded most or least, and the words for that."""
        forces, beam = self.checked.forces, self.checked.forces.beam
        span, is_overhang = bay - beam.bay_of(0), bool(beam.is_overhang[bay])
        whole = forces.by_span.get(span, forces.sheet)
        given = {n: whole.value(n, self.row) for n in (*law.vertical_load.parameters, "W", "W_b")}
        words: list[Words] = [_OVERHANG] * is_overhang
        words += [_SPAN.format(n=span + 1)] * (span in forces.by_span)
        if not most and given["k_P"] * given["P"]:
            given["k_P"], words = 0, [*words, _NO_LIVE]
        if not most and is_overhang and given["k_S"] * given["S"]:
            given["k_S"], words = 0, [*words, _NO_SNOW]
        if not is_overhang:
            given["W_b"] = 0
        elif (given["W"] + given["W_b"]) * (1 if most else -1) < 0:
            given["W"], given["W_b"], words = 0, 0, [*words, _NO_WIND]
        shakes = "w_K" in whole and shaken_bays(self.checked.purlin)[bay]
        own = Sheet().give(**given, w_K=whole.value("w_K", self.row) if shakes else 0)
        for formula in (law.vertical_load, sums.overhang_load, law.in_plane_load):
            own.derive(formula)
        return own, join(words)

    def _working(
        self, own: Sheet, axis: str, n: int, note: Text, shaken: float | None
    ) -> list[Step]:
        given = {name: own[name] for name in (*law.vertical_load.parameters, "W", "W_b")}
        sheet, name, vertical = Sheet().give(**given).explain(MEANINGS), f"w_{axis}{n}", "w_v"
        formula: Formula[...] = law.in_plane_load
        if axis == "y":
            formula = sums.overhang_load if own.value("W_b") else law.normal_load
        if shaken is not None:
            sheet.state(name, shaken, "N/m", None, formula.label, note=join((note, _SHAKEN)))
            return sheet.steps()
        if own.value("w_v") == self.checked.forces.sheet.value("w_v", self.row):
            sheet.give(w_v=own["w_v"])
        else:
            sheet.derive(law.vertical_load, vertical := f"w_v{n}", note=note)
        sheet.derive(formula, name, note=note, w_v=vertical)
        return sheet.steps()


def _extreme(loads: _BayLoads, effect: _Effect) -> list[Step]:
    """Nothing, if it does not occur in that sense."""
    bounds, bays = loads.bounds(effect.axis), loads.checked.forces.beam.bays
    least, most = envelope(effect.influence, *bounds)
    sizes = {1: most, -1: -least, 0: size((least, most))}[effect.sense]
    if sizes.max() <= 0:
        return []
    at = int((sizes / sizes.max()).round(9).argmax())
    sense = effect.sense or (1 if most[at] >= -least[at] else -1)
    is_most = effect.influence[at] * sense > 0
    influence = effect.influence[at] * (1 if effect.sense else sense)
    is_moment, count = effect.name.startswith("M"), len(bays)
    by_load: dict[float, float] = {}
    for bay in np.flatnonzero(influence[:count]).tolist():
        w = loads.on(bay, effect.axis, most=bool(is_most[bay]))
        by_load[w] = by_load.get(w, 0) + influence[bay] / bays.max() ** (1 + is_moment)
    sheet = Sheet().give(l=bays.max() / METRE)
    sheet.give_terms(c_i=list(by_load.values()), w_i=list(by_load))
    formula: Formula[...] = sums.moment if is_moment else sums.force
    if len(influence) > count:
        # A couple is given in N·m, as the result is.
        units = np.array(
            [METRE if own.place.is_couple else 1 for own in loads.checked.purlin.loads]
        )
        placed = np.where(is_most, bounds[1], bounds[0])[count:] / units
        lines, acts = influence[count:] * units / METRE**is_moment, placed != 0
        sheet.give_terms(eta_i=lines[acts].tolist(), P_i=placed[acts].tolist())
        formula = sums.moment_with_placed if is_moment else sums.force_with_placed
    sheet.derive(formula, effect.name, label=effect.label, note=_AT.format(x=effect.places[at]))
    return sheet.steps()


def _thrust(loads: _BayLoads) -> list[Step]:
    forces, row = loads.checked.forces, loads.row
    if not forces.along[row] or loads.checked.purlin.shaking:
        return []
    lengths = forces.beam.bays / METRE
    w = [loads.on(bay, "x", most=True) for bay in range(len(lengths))]
    sheet = Sheet().give_terms(w_i=w, l_i=lengths.tolist())
    if rest := round(float(forces.N[row] - lengths @ w), 6):
        sheet.state("N_0", rest, "N", None, _OTHER_THRUST)
    else:
        sheet.give(N_0=0)
    sheet.derive(sums.thrust)
    return sheet.steps()


def _for_floor_deflection(checked: CheckedPurlin) -> list[Step]:
    """The long-term load, with the live load `P_K` for earthquakes."""
    whole, live = checked.forces.sheet, checked.loading.live
    if not live or not any(c.rule is FLOOR_DEFLECTION and c.working for c in checked.member.checks):
        return []
    sheet = Sheet().give(P_K=live.seismic).explain(MEANINGS)
    sheet.give(**{name: whole.value(name) for name in law.vertical_load.parameters})
    sheet.derive(law.vertical_load, "w_v_K", label=_LIGHT, P="P_K")
    return sheet.steps()
