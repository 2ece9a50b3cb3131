"""The temperature rise factor and the duration of the fire in a room.

Where the input leaves room for several fires, each is worked out, and a member meets the worst.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from math import sqrt

from keiryo.calc.fact import Fact
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import TERMS, Text
from keiryo.calc.units import METRE
from keiryo.design.fire.outcome import ROOM, RoomFire
from keiryo.design.needs import Uncheckable, lacking
from keiryo.project.blocks.fire import Lining, Room, Surface
from keiryo.project.context import Context
from keiryo.rules.fire import clauses
from keiryo.rules.fire import room as law

GIVEN = TERMS["入力値"].lowered

LININGS = Fact(
    "linings",
    Text("内装", "Linings"),
    unfavourable=True,
    favourable=False,
    meaning=Text("床・壁・天井が厚さ 25 mm の木材", "25 mm of wood on floor, walls and ceiling"),
)
OPENINGS = Fact(
    "openings",
    Text("開口", "Openings"),
    unfavourable=True,
    favourable=False,
    meaning=Text("開口なし、または火災温度が最も高くなる開口", "no openings, or the hottest"),
)

_WOOD = 25.0
_HOTTEST = Text("火災温度が最も高くなる開口", "openings that make the fire hottest")
_OR_WINDOWLESS = Text(
    "開口のない室は `windowless: true` とします。", "A room that has none is `windowless: true`."
)
_FIRE_LOAD = Text("収納可燃物の発熱量", "Fire load of the contents")
_HEAT_OF = Text("隣接室 {id} の発熱量", "Heat in the neighbouring room {id}")


def room_fires(context: Context, room: Room, rooms: Mapping[str, Room]) -> list[RoomFire]:
    """The first is that of the room as it was typed."""
    typed = _Scenario(room, rooms)
    first = typed.fire()
    if first.lack:
        return [first]
    scenarios = []
    if room.alpha is None or room.duration is None:
        unsaid = [each for each in typed.heated() if each.linings is None and not each.unlined]
        is_lined = context.assume(LININGS, *unsaid) if unsaid else False
        if is_lined:
            scenarios.append(replace(typed, lined=True))
        if not _tells_openings(room):
            if not context.assume(OPENINGS, room):
                # Openings shorten a fire as they make it hotter, so no size is best for all.
                lack = Uncheckable(_OR_WINDOWLESS, [(*room.entry, OPENINGS.key)])
                return [RoomFire(room, Sheet(), lack=lack)]
            scenarios += [replace(each, vented=True) for each in (typed, *scenarios)]
    if (room.alpha or room.duration) and _tells_openings(room):
        scenarios.append(replace(typed, derived=True))
    fires = (scenario.fire() for scenario in scenarios)
    return [first, *(fire for fire in fires if not fire.lack)]


def _tells_openings(room: Room) -> bool:
    return room.openings is not None or room.windowless


@dataclass(frozen=True, slots=True)
class _Scenario:
    room: Room
    rooms: Mapping[str, Room]
    lined: bool = False
    """Every room that says nothing of its linings is lined with wood."""
    vented: bool = False
    derived: bool = False
    """The description counts, and not the typed α and duration."""

    def fire(self) -> RoomFire:
        room, sheet = self.room, Sheet()
        facts = [fact for fact, holds in ((LININGS, self.lined), (OPENINGS, self.vented)) if holds]
        duration = None if self.derived else room.duration
        alpha = None if self.derived and room.enclosure else room.alpha
        inertias: list[Sheet] = []
        try:
            if alpha is None or duration is None:
                self._burn(sheet)
            if duration is None:
                self._heat(sheet)
                sheet.derive(law.duration)
            else:
                sheet.state("tf", duration, "min", None, law.duration.label, note=GIVEN)
            if alpha is None:
                inertias = _enclose(room, sheet)
                sheet.derive(law.temperature_factor)
            else:
                sheet.state("alpha", alpha, "", None, law.temperature_factor.label, note=GIVEN)
        except Uncheckable as lack:
            return RoomFire(room, sheet, lack=lack.of(ROOM.format(id=room.id)))
        return RoomFire(room, sheet, facts, self.derived, self.heated(), inertias=inertias)

    def heated(self) -> list[Room]:
        """The rooms whose fuel counts."""
        names = _inflows(self.room, self.rooms) if self.room.duration is None else ()
        return [self.room, *(self.rooms[name] for name in names)]

    def _linings(self, room: Room) -> Sequence[Lining]:
        """A square room has the least wall, but few have much more."""
        if room.linings is not None or room.unlined or not self.lined:
            return room.linings or ()
        walls = 4 * sqrt(room.area) * (room.height or self.room.height or 0) / METRE
        return [Lining(material=law.LiningClass.WOOD, area=2 * room.area + walls, thickness=_WOOD)]

    def _fuel(self, room: Room, sheet: Sheet) -> None:
        listed = law.FIRE_LOADS[room.use] if room.use else 0
        if room.use and listed >= (room.ql or 0):
            sheet.state("ql", listed, "MJ/m²", clauses.HEAT, _FIRE_LOAD, note=room.use.label)
        elif room.ql:
            sheet.state("ql", room.ql, "MJ/m²", None, _FIRE_LOAD, note=GIVEN)
        else:
            raise lacking("use", of=room)
        linings = self._linings(room)
        finishes = [law.FINISHES[lining.material] for lining in linings]
        sheet.give(Ar=room.area).give_terms(
            qf=[heat for heat, _ in finishes],
            phi=[oxygen for _, oxygen in finishes],
            Af=[lining.area for lining in linings],
            df=[lining.thickness for lining in linings],
        )

    def _burn(self, sheet: Sheet) -> None:
        room = self.room
        described = {"use": room.use or room.ql, "height": room.height}
        if absent := [key for key, value in described.items() if value is None]:
            wanted = (key for key in ("alpha", "duration") if getattr(room, key) is None)
            reason = lacking(*wanted, or_else=tuple(absent)).reason
            raise Uncheckable(reason, lacking(*absent, of=room).keys)
        self._fuel(room, sheet)
        fuel = float(sheet.derive(law.fuel_surface))
        if self.vented:
            label, note = law.opening_factor.label, _HOTTEST
            sheet.state("fop", law.HOTTEST_REGIME * fuel, "m^2.5", None, label, note=note)
        else:
            openings = room.openings or ()
            sheet.give(Hr=(room.height or 0) / METRE).give_terms(
                Aop=[each.count * each.width * each.height / METRE**2 for each in openings],
                Hop=[each.height / METRE for each in openings],
            )
            sheet.derive(law.opening_factor)
        sheet.derive(law.regime_factor)
        sheet.derive(law.burning_rate)

    def _heat(self, sheet: Sheet) -> None:
        sheet.derive(law.own_heat)
        counted = _inflows(self.room, self.rooms)
        names = [f"Qa{number}" for number in range(1, len(counted) + 1)]
        for name, neighbour in zip(names, counted, strict=True):
            beyond = Sheet()
            try:
                self._fuel(self.rooms[neighbour], beyond)
            except Uncheckable as lack:
                raise lack.of(ROOM.format(id=neighbour)) from None
            heat = beyond.derive(law.own_heat)
            sheet.state(name, heat, "MJ", clauses.HEAT, _HEAT_OF.format(id=neighbour))
        sheet.give_terms(fa=list(counted.values())).gather("Qa", names)
        sheet.derive(law.total_heat)


def _inflows(room: Room, rooms: Mapping[str, Room]) -> dict[str, float]:
    """fa of each neighbour that heats it, whichever of the two names the other; the greater."""
    partitions = [(each.room, each) for each in room.neighbours] + [
        (other.id, each)
        for other in rooms.values()
        for each in other.neighbours
        if each.room == room.id
    ]
    factors: dict[str, float] = {}
    for name, partition in partitions:
        factors[name] = max(factors.get(name, 0), law.inflow_factor(partition.wall, partition.door))
    return {name: factor for name, factor in factors.items() if factor > 0}


def _enclose(room: Room, sheet: Sheet) -> list[Sheet]:
    if not room.enclosure:
        reason = lacking("alpha", or_else=("enclosure",)).reason
        raise Uncheckable(reason, [(*room.entry, "enclosure")])
    inertias = [_least_inertia(surface) for surface in room.enclosure]
    sheet.give_terms(
        Ac=[surface.area for surface in room.enclosure], Ih=[s.value("Ih") for s in inertias]
    )
    return inertias


def _least_inertia(surface: Surface) -> Sheet:
    least = min(_inertias(surface), key=lambda sheet: sheet.value("Ih"), default=None)
    if least is None:
        raise lacking("material", or_else=("k", "rho", "c"), of=surface)
    return least


def _inertias(surface: Surface) -> Iterator[Sheet]:
    if surface.Ih is not None:
        yield Sheet().give(Ih=surface.Ih)
    if surface.material is not None:
        yield Sheet().give(Ih=law.THERMAL_INERTIA[surface.material])
    if surface.k and surface.rho and surface.c:
        sheet = Sheet().give(k=surface.k, rho=surface.rho, c=surface.c)
        sheet.derive(law.thermal_inertia)
        yield sheet
