"""What is particular to SS7's CSV output: the frame round its tables, and their headings."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, islice

from keiryo.project.shapes import fold
from keiryo.project.tables.grid import Row
from keiryo.project.tables.header import SEARCHED_ROWS
from keiryo.project.tables.stations import DIAGONALS, split_station

_BAY = "軸－軸"
_SECOND_LINES = {fold(name): f"{name} 2" for name in (_BAY, "X軸", "Y軸")}
_SECOND_STATIONS = {"1/4": "3/4", "ハンチ端": "右ハンチ端", "JOINT": "右JOINT"}
PLACES = (_BAY, *_SECOND_LINES.values(), "分割", "分割No.", "タイプ")
"""Its headings that say where a member stands, beside those that any program has."""

_NAME = "name="
_MARKERS = frozenset(("<unit>", "<data>", "<RE>"))


@dataclass(frozen=True, slots=True)
class Framed:
    """The rows from one name= line to the next."""

    name: str
    rows: Iterable[Row]

    @property
    def is_of_forces(self) -> bool:
        """By its name. The output also has weights and much else, and reactions are no member's."""
        return not self.name or ("応力" in self.name and "支点" not in self.name)


def framed(rows: Iterator[Row]) -> Iterator[Framed]:
    """Without <unit>, <data> and <RE>. A file from another program is one piece, with no name."""
    first = list(islice(rows, SEARCHED_ROWS))
    if not any(_name_in(cells) for _, cells in first):
        yield Framed("", chain(first, rows))
        return
    name, own = "", list[Row]()
    for number, cells in chain(first, rows):
        if _name_in(cells):
            yield from [Framed(name, own)] if name or _is_a_table(own) else ()
            name, own = _name_in(cells), []
        own.append((number, ["" if cell.strip() in _MARKERS else cell for cell in cells]))
    yield Framed(name, own)


def told_apart(headings: list[str]) -> list[str]:
    """It heads a member's far end as it does the near one, and both lines of a bay with one word.

    Q beside a bay's diagonals is their share of the storey's shear, and no force on a section.
    """
    has_diagonals = any(split_station(heading)[1] in DIAGONALS for heading in headings)
    result: list[str] = []
    for before, heading in zip(["", *headings], headings, strict=False):
        if not heading and fold(before) == fold(_BAY):
            result.append(_second(before))
        elif has_diagonals and heading == "Q":
            result.append("#Q")
        else:
            result.append(_second(heading) if heading in result else heading)
    return result


def _second(heading: str) -> str:
    rest, station = split_station(heading)
    if station in _SECOND_STATIONS:
        return rest + _SECOND_STATIONS[station]
    return _SECOND_LINES.get(fold(heading), heading)


def _name_in(cells: list[str]) -> str:
    first = next(filter(None, cells), "").strip()
    return first.removeprefix(_NAME) if first.startswith(_NAME) else ""


def _is_a_table(rows: list[Row]) -> bool:
    """Before the first name there are usually only the program's own lines, such as ApName=."""
    return any(sum(bool(cell) and "=" not in cell for cell in cells) > 2 for _, cells in rows)
