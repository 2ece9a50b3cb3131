"""The trail of each kind of member, joint and fixing."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np

from keiryo.analysis.building import DEAD, Cause, Share, changes
from keiryo.calc.check import Check
from keiryo.calc.grouping import grouped
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import TERMS, Text
from keiryo.calc.units import METRE
from keiryo.design.building.members import Carried, EndLoad
from keiryo.design.building.strength import Strength
from keiryo.design.building.symbols import explained
from keiryo.design.building.trails.beams import BeamTrail
from keiryo.design.building.trails.cases import Followed
from keiryo.design.building.trails.records import (
    Drawn,
    Loading,
    Sketch,
    Total,
    Trail,
    Uplift,
    WallShear,
    Worked,
)
from keiryo.design.building.trails.shears import WallShears
from keiryo.design.building.trails.wind import (
    derive_bending,
    derive_deflection,
    pressure_sheet,
    wind_sketch,
)
from keiryo.design.building.wall_wind import WindLoad
from keiryo.design.building.walls import FIXING_WIDTH, screws_in_track, track_name
from keiryo.design.members import Demand
from keiryo.model import Bar, Bearer, Lintel, Panel, Post
from keiryo.rules import shear_walls, wall_framing
from keiryo.rules import simple_spans as statics
from keiryo.rules.foundations import anchors
from keiryo.rules.loads import deflection

_SAME = 1e-6
"""In N."""
_AXIAL = TERMS["軸力"]
_ON_A_TRACK = Text("上枠の中央の荷重", "Load at the middle of the track")
_REACTION = Text("支点反力", "Reaction")
_LINE_LOAD = Text("壁の鉛直線荷重", "Line load on the wall")
_SHEAR = Text("{name} のせん断力", "Shear in {name}")


class _Wanted(NamedTuple):
    """A force that is checked, in one combination."""

    combination: int
    force: float


class _Place(NamedTuple):
    """Where a stud may stand, or a beam may bear, with the loads there."""

    part: Bearer
    at: float | None
    shares: Sequence[Share]


class Trails:
    """A trail is empty for what the solve of a frame loads."""

    def __init__(self, strength: Strength) -> None:
        self._loads, self._simple = strength.wall_loads, strength.simple
        self._path, self._model = self._loads.path, self._loads.path.model
        parts: list[Bearer] = [*self._model.panels, *self._model.bars]
        self._parts = {part.id: part for part in parts}
        self._index = {case.name: index for index, case in enumerate(self._loads.cases)}
        self._shears = WallShears(self._path)

    def of_member(self, member: Demand, cases: Iterable[str | None]) -> Trail:
        """In those of its combinations that are named."""
        carried, forces, names = self._simple.carried[member.id], member.forces, set(cases)
        rows = {n: self._index[c.name] for n, c in enumerate(forces.cases) if c.name in names}

        def wanted(column: str) -> list[_Wanted]:
            return list(dict.fromkeys(_Wanted(i, forces[column][n]) for n, i in rows.items()))

        if not rows:
            return Trail()
        if carried.is_track:
            return self._top_track(carried, wanted("Qx"), member.length)
        first, combinations = next(iter(carried.parts), None), list(rows.values())
        if first and first.id == member.id and isinstance(first, Bar) and not first.is_upright:
            trail = BeamTrail(Followed(self._loads, combinations), first).forces(wanted("Mx"))
            return trail + self._wind(carried.wind, combinations, ("My", "Qx"))
        trail = self._axial(carried, wanted("N")) + self._wind(carried.wind, combinations)
        return replace(
            trail, sketch=wind_sketch(carried.wind, member.length, is_upright=bool(first))
        )

    def of_check(self, check: Check) -> Trail:
        """Of a wall's own rules, of a deflection or of a rated end, in the check's case."""
        if not (check.working and check.case in self._index):
            return Trail()
        index, part = self._index[check.case or ""], self._parts.get(check.subject)
        sheet, row = check.working.sheet, check.working.row
        if check.check == deflection.DEFLECTION.name:
            return self._deflection(check, index)
        if check.rule is wall_framing.BEARING:
            wanted = [_Wanted(index, sheet.value("N", row))]
            return self._axial(Carried([self._parts[str(check.note)]]), wanted)
        if isinstance(part, Post) and check.rule is not anchors.OF_HOLD_DOWN:
            return self._axial(Carried([part]), [_Wanted(index, sheet.value("N", row))])
        if isinstance(part, Panel) and check.check == shear_walls.STUD_UPLIFT.name:
            return self._line_load(part, _Wanted(index, sheet.value("w", row)), at_head=True)
        if isinstance(part, Panel) and check.check != shear_walls.WALL_SHEAR.name:
            return self._sill(part, index, is_worked=check.rule is not anchors.OF_SILL)
        return self.of_joint(check.subject, [check.case])

    def of_joint(self, subject: str, cases: Iterable[str | None]) -> Trail:
        """Of the tracks of a wall type, or of the ends or bases of a mark that no frame has."""
        indices = [self._index[name] for name in dict.fromkeys(cases) if name in self._index]
        walls = [wall for wall in self._model.panels if track_name(wall.mark) == subject]
        mark, _, place = subject.rpartition(":")
        if walls:
            return sum((self._track(walls, index) for index in indices), Trail())
        if not indices or any(bar.mark == mark for bar in self._model.frame):
            return Trail()
        ends, loads = self._simple.ends.get(mark, []), self._loads
        if place == "end":
            return self._end(
                ends, loads.wind.on_ends.get(mark) if loads.has_wind else None, indices
            )
        return self._base(ends, indices) if place == "base" else Trail()

    def uplift(self, check: Check) -> Uplift | None:
        """In the case of a check on a post's own fixing; None for any other check."""
        post = self._parts.get(check.subject)
        if not isinstance(post, Post) or check.rule is anchors.OF_HOLD_DOWN or not check.case:
            return None
        index = self._index[check.case]
        every, factors = self._every, self._path.actions.factors[:, index]
        forces = self._loads.studs.axial(post)[self._loads.axial[post][:, index].argmin()] * factors
        turning = (s for _, s in every.shares.points(post) if s.cause is Cause.OVERTURNING)
        by_level = grouped(turning, lambda share: share.through[0].level is post.level)
        own, above = np.zeros((2, len(factors)))
        for lifts, is_own in ((own, True), (above, False)):
            lifts[every.indices] = -every.total(by_level.get(is_own, ())) * every.factors(index)
        weights = forces + own + above
        dead = float(weights[self._path.actions.cases.index(DEAD)])
        return Uplift(float(own.sum()), float(above.sum()), dead, float(weights.sum()) - dead)

    @cached_property
    def _every(self) -> Followed:
        return Followed(self._loads, range(len(self._loads.cases)))

    def _axial(self, carried: Carried, wanted: Sequence[_Wanted], name: str = "N") -> Trail:
        followed = Followed(self._loads, [each.combination for each in wanted])
        places = list(_places(followed, carried))
        return self._gathered(followed, places, wanted, name, _AXIAL) if places else Trail()

    def _gathered(
        self,
        followed: Followed,
        places: Sequence[_Place],
        wanted: Sequence[_Wanted],
        name: str,
        label: Text,
        unit: str = "N",
    ) -> Trail:
        """Each force at the place that gives it, and as many as may be at one."""
        totals = np.array([followed.total(place.shares) for place in places])
        factors = np.array([followed.factors(each.combination) for each in wanted])
        misses = np.abs(totals @ factors.T - [each.force for each in wanted])
        gives = misses <= misses.min(axis=0) + _SAME
        chosen = (gives * gives.sum(axis=1, keepdims=True)).argmax(axis=0).tolist()
        groups, worked = grouped(range(len(wanted)), chosen.__getitem__), []
        loadings: list[Loading] = []
        is_even = isinstance(places[0].part, Panel) and np.allclose(totals, totals[0])
        for row, own in groups.items():
            (part, at, shares), total = places[row], Total(name, unit, totals[row])
            combinations = [wanted[each].combination for each in own]
            serves = list(map(followed.name, combinations)) * (len(groups) > 1)
            loadings.append(
                Loading(part, followed.names, shares, [total], None if is_even else at, serves)
            )
            for combination in combinations:
                followed.combine(sheet := explained(), total, combination, label)
                worked.append(Worked(sheet, followed.name(combination)))
        shears = self._overturning(followed, [places[row] for row in groups])
        for number, (before, after) in enumerate(pairwise(groups), 1):
            differing = changes(places[before].shares, places[after].shares)
            if len(differing) < len(places[after].shares) / 2:
                loadings[number] = replace(loadings[number], shares=differing, start=totals[before])
        return Trail(loadings, shears, worked)

    def _overturning(self, followed: Followed, places: Sequence[_Place]) -> list[WallShear]:
        pairs = (
            (share.source, case)
            for share in (share for place in places for share in place.shares)
            for case, force in zip(followed.indices, share.unit, strict=True)
            if share.cause is Cause.OVERTURNING and round(force)
        )
        return [
            self._shears.of(w, case) for w, case in dict.fromkeys(pairs) if isinstance(w, Panel)
        ]

    def _wind(
        self,
        load: WindLoad | None,
        combinations: Iterable[int],
        names: tuple[str, str] = ("Mx", "Q"),
        member: str = "",
    ) -> Trail:
        """Once for each pressure, which is the same in every wind.

        At the end of some `member`, only the shear is asked for.
        """
        pressures, worked = self._loads.pressures, []
        winds = grouped((i for i in combinations if pressures[i]), pressures.__getitem__)
        for first, *_ in winds.values() if load and load.bending.shear else ():
            assert load
            derive_bending(sheet := pressure_sheet(self._loads, first), load, names)
            case = self._loads.cases[first].name if len(winds) > 1 else None
            worked.append(Worked(sheet, case, names[1:] if member else (), member))
        return Trail(worked=worked)

    def _top_track(self, carried: Carried, wanted: Sequence[_Wanted], length: float) -> Trail:
        followed = Followed(self._loads, [each.combination for each in wanted])
        places = list(_places(followed, carried))
        trail = self._gathered(
            followed, places, _signed(followed, places, wanted), "P", _ON_A_TRACK
        )
        for sheet, *_ in trail.worked:
            sheet.give(l=length).derive(statics.central_moment, "My")
        return replace(trail, sketch=Sketch(length, (0, length), [Drawn("P", (length / 2,) * 2)]))

    def _deflection(self, check: Check, index: int) -> Trail:
        if not self._loads.pressures[index]:
            beam = self._parts[check.subject]
            assert isinstance(beam, Bar)
            return BeamTrail(Followed(self._loads, [index]), beam).deflection(index)
        span = next(span for span in self._loads.spans if span.id == check.subject)
        mark, sheet = self._model.marks[span.mark or ""], pressure_sheet(self._loads, index)
        derive_deflection(sheet.give(E=mark.material.E, Ix=mark.section.properties.Ix), span.load)
        sketch = wind_sketch(span.load, span.load.length, is_upright=False)
        return Trail(worked=[Worked(sheet)], sketch=sketch)

    def _line_load(self, wall: Panel, wanted: _Wanted, *, at_head: bool) -> Trail:
        """At its head that for a stud, over the spacing; at its foot that on the sill."""
        followed, places = Followed(self._loads, [wanted.combination]), []
        shares, p = followed.shares, wall.type.spacing
        for x, side in shares.places(wall):
            own = shares.at(shares.lines(wall), x, side)
            if at_head:
                on_one = shares.on_stud(wall, x, side, at_head=True)
                own = [replace(s, length=None).times((s.length or p) / p) for s in on_one]
            places.append(_Place(wall, x, own))
        return self._gathered(followed, places, [wanted], "w", _LINE_LOAD, "N/mm")

    def _sill(self, wall: Panel, index: int, *, is_worked: bool) -> Trail:
        """The forces on one of its bolts. If `is_worked`, the check goes on from Q and w."""
        loads, trail = self._loads, self._shear_of(wall, index)
        least = self._path.actions.combine(self._path.takedown.line_loads(wall))[:, index].min()
        if least < 0:
            trail += self._line_load(wall, _Wanted(index, least), at_head=False)
        if is_worked or wall.type.anchors is None:
            return trail
        p = wall.type.anchors.spacing
        sheet = self._on_fixings(wall, index, p).give(p=p)
        sheet.derive(shear_walls.anchor_shear, "Vi")
        if "W" in sheet:
            sheet.give(h=loads.wind.height_of(wall)).derive(wall_framing.shear_across)
        if least < 0:
            sheet.give(w=least).derive(shear_walls.fixing_pull)
        return trail + Trail(worked=[Worked(sheet, loads.cases[index].name)])

    def _track(self, walls: Sequence[Panel], index: int) -> Trail:
        """In the wall whose worst metre takes most."""
        loads = self._loads
        wall = max(walls, key=lambda wall: round(loads.track_flow(wall)[index], 9))
        assert wall.type.track
        sheet, (_, reach) = self._on_fixings(wall, index, METRE), screws_in_track(wall.type.track)
        sheet.give(ls=reach, L1=min(wall.segment.length, METRE))
        if "W" in sheet:
            sheet.give(h=loads.heads.of_studs(wall).length).derive(wall_framing.shear_across)
        sheet.derive(statics.track_resultant if "W" in sheet else statics.track_shear)
        return self._shear_of(wall, index) + Trail(worked=[Worked(sheet, loads.cases[index].name)])

    def _on_fixings(self, wall: Panel, index: int, spacing: float) -> Sheet:
        """With its `Q` and `L`, and with `W` and `b` if the wind acts across it."""
        loads = self._loads
        width = loads.wind_width(wall, spacing) * bool(loads.pressures[index])
        sheet = pressure_sheet(loads, index) if width else explained()
        sheet.state("Q", loads.shear_along(wall)[index], "N", None, _SHEAR.format(name=wall.id))
        if width:
            sheet.state("b", width, "mm", None, FIXING_WIDTH)
        return sheet.give(L=wall.segment.length)

    def _shear_of(self, wall: Panel, index: int) -> Trail:
        cases = Followed(self._loads, [index]).indices if wall.resists_shear else ()
        shears = (self._shears.of(wall, case) for case in cases)
        return Trail(shears=[shear._replace(Nv=None) for shear in shears if round(shear.Q)])

    def _end(
        self, ends: Sequence[EndLoad], bent: tuple[str, WindLoad] | None, indices: Sequence[int]
    ) -> Trail:
        """The greatest pull, reaction and wind of any of its members, which are taken together."""
        trail = Trail()
        pulled = [(min(ends, key=lambda end: end.N[i]), i) for i in indices if ends]
        for carried, own in _by_member((end, i) for end, i in pulled if end.N[i] < 0):
            trail += self._axial(carried, [_Wanted(i, end.N[i]) for end, i in own])
        borne = [(max(ends, key=lambda end: round(end.Q[i], 6)), i) for i in indices if ends]
        for carried, own in _by_member((end, i) for end, i in borne if end.Q[i]):
            trail += self._reaction(carried.parts[0], [_Wanted(i, end.Q[i]) for end, i in own])
        return trail + self._wind(bent[1], indices, ("Mx", "QW"), bent[0]) if bent else trail

    def _base(self, ends: Sequence[EndLoad], indices: Sequence[int]) -> Trail:
        """Likewise, of those of its columns that stand on the foundation."""
        parts = ((end.carried.parts[0], end) for end in ends)
        standing = {bar: end for bar, end in parts if isinstance(bar, Bar) and bar.is_on_base}
        winds = (
            (bar.id, self._loads.wind.on_uprights[bar]) for bar in standing if self._loads.has_wind
        )
        bent = max(winds, key=lambda wind: wind[1].bending.shear, default=None)
        return self._end(list(standing.values()), bent, indices)

    def _reaction(self, beam: Bearer, wanted: Sequence[_Wanted]) -> Trail:
        assert isinstance(beam, Bar)
        followed = Followed(self._loads, [each.combination for each in wanted])
        seats = enumerate(beam.seats_along)
        places = [_Place(beam, at, followed.shares.reaction(beam, end)) for end, at in seats]
        return self._gathered(followed, places, _signed(followed, places, wanted), "R", _REACTION)


def _places(followed: Followed, carried: Carried) -> Iterator[_Place]:
    shares = followed.shares
    for part in carried.parts:
        if not isinstance(part, Panel | Lintel):
            yield from (_Place(part, None, own) for own in shares.on_upright(part))
            continue
        for at_head, (x, side) in product(carried.at_head, shares.places(part)):
            yield _Place(part, x, shares.on_stud(part, x, side, at_head=at_head))


def _signed(
    followed: Followed, places: Sequence[_Place], wanted: Sequence[_Wanted]
) -> list[_Wanted]:
    """Where only the size of a force is checked: the greatest in size, with its sign."""
    totals = np.array([followed.total(place.shares) for place in places])
    return [_Wanted(i, max(totals @ followed.factors(i), key=abs)) for i, _ in wanted]


def _by_member(
    ends: Iterable[tuple[EndLoad, int]],
) -> Iterator[tuple[Carried, list[tuple[EndLoad, int]]]]:
    groups = grouped(ends, lambda each: each[0].carried.parts[0]).values()
    return ((own[0][0].carried, own) for own in groups)
