"""Dead and live loads, from their input to N/m²."""

from dataclasses import dataclass

from keiryo.calc.clause import Clause
from keiryo.calc.text import Text, Words
from keiryo.project.blocks.loads import DeadLoad, Layer, LiveLoad, LiveLoads
from keiryo.rules.loads import weights as law
from keiryo.rules.loads.weights import Finish, Use

GIVEN = Text("入力値", "As given")


@dataclass(frozen=True, slots=True)
class Item:
    name: Words
    load: float
    clause: Clause | None = None
    """None for the designer's own figure."""


@dataclass(frozen=True, slots=True)
class Dead:
    items: tuple[Item, ...]

    @property
    def total(self) -> float:
        return sum(item.load for item in self.items)

    @property
    def clauses(self) -> list[Clause]:
        return [law.DEAD]


@dataclass(frozen=True, slots=True)
class Live:
    use: Use | None
    floor: float
    frame: float
    seismic: float

    @property
    def clauses(self) -> list[Clause]:
        return [law.WAREHOUSE if self.use is Use.WAREHOUSE else law.LIVE]


def dead_load(given: DeadLoad) -> Dead:
    return Dead(tuple(map(_item, given if isinstance(given, tuple) else (given,))))


def live_load(given: LiveLoad) -> Live:
    if isinstance(given, Use):
        return Live(given, *law.LIVE_LOADS[given])
    if isinstance(given, LiveLoads):
        frame = given.floor if given.frame is None else given.frame
        return Live(None, given.floor, frame, frame if given.seismic is None else given.seismic)
    return Live(None, given, given, given)


def _item(given: float | Finish | Layer) -> Item:
    if isinstance(given, Finish):
        given = Layer(name=given.value)
    if not isinstance(given, Layer):
        return Item(Text("仕上げ", "Finishes"), given)
    if (finish := given.finish) is None:
        return Item(given.name or Text("その他", "Other"), given.load or 0.0)
    if given.thickness is None:
        return Item(finish.label, law.FINISHES[finish], law.DEAD)
    name = finish.label + f" {given.thickness:g} mm"
    return Item(name, law.FINISHES[finish] * given.thickness / 10, law.DEAD)
