"""A simple beam's loads, and its moment, shear, reactions and deflection by hand."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import acos, degrees
from typing import NamedTuple

import numpy as np

from keiryo.analysis.beams import SimpleBeam
from keiryo.analysis.building import LineShare
from keiryo.calc.grouping import grouped
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text
from keiryo.design.building.members import stretch_of
from keiryo.design.building.symbols import explained
from keiryo.design.building.trails.cases import Followed
from keiryo.design.building.trails.records import Drawn, Loading, Sketch, Total, Trail, Worked
from keiryo.frame.model import Floats
from keiryo.model import Bar, Interval
from keiryo.rules import simple_spans as statics

_LINE, _POINT = (
    Text("線荷重 {name}", "Line load {name}"),
    Text("集中荷重 {name}", "Point load {name}"),
)
_EVEN = Text("等分布荷重", "Even load")
_REACTIONS = Text("始端の反力", "First reaction"), Text("終端の反力", "Second reaction")
_AT = Text("x = {x:.0f} mm の{force}", "{force} at x = {x:.0f} mm")
_CURVATURE = Text("x = {x:.0f} mm での M の 2 回積分", "M integrated twice, at x = {x:.0f} mm")
_SLOPE = Text("勾配", "Slope")


class Span(NamedTuple):
    """A beam's loads in one combination, measured from its start."""

    loads: Sequence[Drawn]
    length: float
    seats: Interval

    @property
    def is_even(self) -> bool:
        return [load.name for load in self.loads] == ["w"] and self.seats == (0, self.length)

    @property
    def sketch(self) -> Sketch:
        return Sketch(self.length, self.seats, self.loads)

    def resultants(self, until: float = np.inf) -> Iterator[tuple[float, float]]:
        """Each with its place. A line load that tapers is two triangles."""
        for _, (start, end), sizes in (load for load in self.loads if load.extent[0] < until):
            stop = min(end, until)
            reach, (first, last) = stop - start, np.interp((start, stop), (start, end), sizes)
            if start == end:
                yield sizes[0], start
            elif first == last:
                yield first * reach, start + reach / 2
            else:
                yield first * reach / 2, start + reach / 3
                yield last * reach / 2, stop - reach / 3

    def derive_reactions(self, sheet: Sheet) -> None:
        forces, places = np.reshape([*self.resultants()], (-1, 2)).T
        near, far = self.seats
        sheet.give_terms(F=forces.tolist(), e_B=(far - places).tolist())
        sheet.give_terms(e_A=(places - near).tolist())
        for name, lever, label in zip(("RA", "RB"), ("e_B", "e_A"), _REACTIONS, strict=True):
            sheet.derive(statics.reaction, name, label=label, e=lever)

    def derive_moment(self, sheet: Sheet, name: str, x: float) -> None:
        forces, places = self._before(sheet, x)
        sheet.give_terms(V_i=forces, e_i=[x - place for place in places])
        label = _AT.format(x=x, force=statics.moment_at.label)
        sheet.derive(statics.moment_at, name, label=label, V="V_i", e="e_i")

    def derive_shear(self, sheet: Sheet, name: str, x: float, *, is_past: bool) -> None:
        forces, _ = self._before(sheet, x + (1 if is_past else -1) * 1e-7)
        sheet.give_terms(V_k=forces)
        label = _AT.format(x=x, force=statics.shear_at.label)
        sheet.derive(statics.shear_at, name, label=label, V="V_k")

    def _before(self, sheet: Sheet, x: float) -> tuple[list[float], list[float]]:
        """The forces between its start and there, upwards, and their places."""
        held = zip(map(sheet.value, ("RA", "RB")), self.seats, strict=True)
        found = [*(own for own in held if own[1] < x), *((-F, s) for F, s in self.resultants(x))]
        found = [own for own in found if round(own[0], 3)]
        return [force for force, _ in found], [place for _, place in found]


def derive_even(sheet: Sheet, load: str, moment: str, shear: str) -> None:
    sheet.derive(statics.even_moment, moment, w=load)
    sheet.derive(statics.even_shear, shear, w=load)


def derive_greatest(
    sheet: Sheet, span: Span, x: Floats, section: int, shears: Floats, names: tuple[str, str]
) -> None:
    """The moment at one of the places `x`, and the greatest of a `SimpleBeam`'s shears."""
    span.derive_reactions(sheet)
    span.derive_moment(sheet, names[0], float(x[section]))
    is_before, step = divmod(int(np.abs(shears).round(6).argmax()), len(x) - 1)
    span.derive_shear(sheet, names[1], float(x[step + is_before]), is_past=not is_before)


def derive_from_curve(sheet: Sheet, sag: float, x: float) -> None:
    """The deflection, from that times EI, on a sheet with `E` and `Ix`."""
    sheet.state("D", sag, "N·mm³", None, _CURVATURE.format(x=x))
    sheet.derive(statics.deflection, I="Ix")


@dataclass(frozen=True, eq=False)
class BeamTrail:
    followed: Followed
    bar: Bar

    def forces(self, rows: Sequence[tuple[int, float]]) -> Trail:
        """For each combination, with the moment that is checked in it."""
        worked, spans = [], []
        for combination, moment in rows:
            sheet, span = self._loaded(combination)
            if span.is_even:
                derive_even(sheet, "w", "Mx", "Q")
            else:
                self._derive_uneven(sheet, span, combination, moment)
            if self.bar.is_skew:
                slope = degrees(acos(min(1 / stretch_of(self.bar), 1)))
                sheet.state("theta", slope, "°", None, _SLOPE)
                sheet.derive(statics.slope_thrust)
            worked.append(Worked(sheet, self.followed.name(combination)))
            spans.append(span)
        return Trail([self._loading], worked=worked, sketch=spans[0].sketch)

    def deflection(self, combination: int) -> Trail:
        sheet, span = self._loaded(combination)
        mark, stretch = self.followed.loads.path.model.marks[self.bar.mark], stretch_of(self.bar)
        sheet.give(E=mark.material.E, Ix=mark.section.properties.Ix)
        if span.is_even and stretch == 1:
            sheet.derive(statics.even_deflection, I="Ix")
        else:
            solved = self._solved
            sags = solved.counted(self._combined(solved.curve, combination)[:, None])[:, 0]
            at = int((sags / solved.bays).argmax())
            derive_from_curve(sheet, sags[at] * stretch**2, solved.x[at] - solved.x[0])
        worked = Worked(sheet, self.followed.name(combination))
        return Trail([self._loading], worked=[worked], sketch=span.sketch)

    def _derive_uneven(self, sheet: Sheet, span: Span, combination: int, moment: float) -> None:
        solved = self._solved
        section = int(np.abs(self._combined(solved.moments, combination) - moment).argmin())
        shears = self._combined(solved.shears, combination)
        derive_greatest(sheet, span, solved.x - solved.x[0], section, shears, ("Mx", "Q"))
        points = (load for load in span.loads if load.extent[0] == load.extent[1])
        free = (load.sizes[0] for load in points if load.extent[0] not in span.seats)
        sheet.give(P_max=max(free, key=abs, default=0)).derive(statics.web_force, P="P_max")

    def _loaded(self, combination: int) -> tuple[Sheet, Span]:
        start, (near, far) = self.bar.extent[0], self.bar.seats_along
        sheet, loads = explained().give(l=far - near), []
        for extent, totals in grouped(self._loading.totals, lambda total: total.extent).items():
            assert extent
            sizes = [self.followed.combine(sheet, t, combination, _label(t)) for t in totals]
            name, (low, high) = "~".join(total.name for total in totals), extent
            loads.append(Drawn(name, (low - start, high - start), (sizes[0], sizes[-1])))
        return sheet, Span(loads, self.bar.extent[1] - start, (near - start, far - start))

    @cached_property
    def _loading(self) -> Loading:
        shares = self.followed.shares
        lines, points = shares.lines(self.bar), sorted(shares.points(self.bar), key=lambda p: p[0])
        loads = list(self._line_loads())
        totals = [
            Total(f"w{number}" if loads[1:] else "w", "N/mm", *load)
            for number, load in enumerate(loads, 1)
        ]
        for number, (x, own) in enumerate(grouped(points, lambda point: point[0]).items(), 1):
            values = self.followed.total([share for _, share in own])
            totals.append(Total(f"P{number}", "N", values, (x, x), (x, x)))
        rows = [*lines, *(LineShare(share, (x, x)) for x, share in points)]
        return Loading(self.bar, self.followed.names, rows, totals)

    def _line_loads(self) -> Iterator[tuple[Floats, Interval, Interval]]:
        """Once for a stretch in which it is even, and for both ends of one in which it tapers."""
        shares, total = self.followed.shares, self.followed.total
        places, lines = shares.places(self.bar), shares.lines(self.bar)
        for near, far in zip(places[::2], places[1::2], strict=True):
            first, last = (total(shares.at(lines, *place)) for place in (near, far))
            extent = start, end = near[0], far[0]
            if np.allclose(first, last, rtol=1e-9, atol=1e-12):
                yield first, extent, extent
            else:
                yield from ((first, extent, (start, start)), (last, extent, (end, end)))

    @property
    def _solved(self) -> SimpleBeam:
        return self.followed.loads.path.takedown.beams[self.bar]

    def _combined(self, by_case: Floats, combination: int) -> Floats:
        return by_case @ self.followed.loads.path.actions.factors[:, combination]


def _label(total: Total) -> Text:
    if total.name == "w":
        return _EVEN
    return (_POINT if total.unit == "N" else _LINE).format(name=total.name)
