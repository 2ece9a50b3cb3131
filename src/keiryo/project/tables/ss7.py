"""The frame that SS7's CSV output puts round its tables: name= lines, <unit>, <data> and <RE>."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, islice

from keiryo.project.tables.grid import Row
from keiryo.project.tables.header import SEARCHED_ROWS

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
    """A file from another program is one piece, with no name."""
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


def _name_in(cells: list[str]) -> str:
    first = next(filter(None, cells), "").strip()
    return first.removeprefix(_NAME) if first.startswith(_NAME) else ""


def _is_a_table(rows: list[Row]) -> bool:
    """Before the first name there are usually only the program's own lines, such as ApName=."""
    return any(sum(bool(cell) and "=" not in cell for cell in cells) > 2 for _, cells in rows)
