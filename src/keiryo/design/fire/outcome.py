"""What checking fire resistance yields."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from keiryo.calc.check import Check
from keiryo.calc.fact import Fact
from keiryo.calc.functions import Value
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text
from keiryo.design.needs import Uncheckable
from keiryo.design.outcome import Outcome
from keiryo.project.blocks.fire import FireMember, Room
from keiryo.rules.fire.room import fire_temperature

ROOM = Text("室 {id}", "Room {id}")


@dataclass(frozen=True, slots=True, eq=False)
class RoomFire:
    """One fire that the input allows in a room."""

    room: Room
    sheet: Sheet
    """It holds `alpha` and `tf` unless there is a `lack`."""
    assumed: Sequence[Fact[bool]] = ()
    """The open facts that it takes at their worst."""
    derived: bool = False
    """It follows the room's description, although α or the duration is typed."""
    fed_by: Sequence[Room] = ()
    """The rooms whose fuel counts."""
    lack: Uncheckable | None = None
    inertias: Sequence[Sheet] = ()
    """The thermal inertia `Ih` of each enclosing surface, where α was derived."""

    def temperature(self, minutes: Value) -> Value:
        """In °C, as if the fire went on beyond its duration."""
        return fire_temperature(self.sheet.value("alpha"), minutes)


@dataclass(frozen=True, slots=True)
class HeatedMember:
    member: FireMember
    checks: Sequence[Check]
    """One for each room that it faces, whose id is the case; then any others."""
    fires: Mapping[RoomFire, Check]
    """The worst fire of each of those rooms, with its check."""


@dataclass(frozen=True, kw_only=True, eq=False)
class FireOutcome(Outcome):
    rooms: Sequence[RoomFire] = ()
    """Each fire that decides some member, or else a room's first."""
    members: Sequence[HeatedMember] = ()
