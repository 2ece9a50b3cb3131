"""The numbers of chapters, sections, tables and figures, which are the same in every format."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from types import MappingProxyType
from typing import NamedTuple, TypeAlias

from keiryo.calc.text import GAP, Text, Words
from keiryo.report.document import (
    Block,
    Calculation,
    Chapter,
    Document,
    Earlier,
    Figure,
    See,
    SideBySide,
    Subsection,
    Table,
    walk,
)

CONTENTS = Text("目　次", "Contents")
TABLE = Text("表", "Table ")
FIGURE = Text("図", "Figure ")
SEAL = Text("印", "Seal")

_CHAPTER = Text("{number}章", "Chapter {number}")
_SECTION = Text("{number}節", "Section {number}")


class Place(NamedTuple):
    number: Words
    """As a reference calls it: 表6-5."""
    anchor: str
    """Unique in the document, and empty where there are no numbers."""
    heading: Words = ""
    """Its number and its title."""
    level: int = 0
    """Of a chapter or a section."""


Places: TypeAlias = Mapping[See | Earlier, Place]
NOWHERE: Places = MappingProxyType({})


@dataclass(slots=True)
class Outline:
    """Counts while a document is printed. Without `numbered`, it gives no numbers."""

    numbered: bool = True
    _path: list[int] = field(default_factory=list)
    _captions: Counter[Text] = field(default_factory=Counter)
    _sections: list[Words] = field(default_factory=list)
    _calculations: int = 0

    def heading(self, level: int, title: Words) -> Place:
        """Of the next heading, such as 2.1; a chapter has level 1."""
        self._path = [*self._path, 0][:level]
        self._path[-1] += 1
        if level == 1:
            self._captions.clear()
        if not self.numbered:
            return Place("", "", title, level)
        number = ".".join(map(str, self._path))
        cited = (_CHAPTER if level == 1 else _SECTION).format(number=number)
        self._sections[level - 1 :] = [cited]
        return Place(cited, f"s{number}", number + GAP + title, level)

    def caption(self, kind: Text, caption: Words) -> Place:
        """Of the next TABLE or FIGURE. Without a caption it has no number."""
        if not (caption and self.numbered):
            return Place("", "", caption)
        self._captions[kind] += 1
        number = f"{self._path[0]}-{self._captions[kind]}"
        return Place(kind + number, kind.en[0] + number, kind + number + GAP + caption)

    def calculation(self, level: int) -> tuple[int, Place]:
        """The next one's index and place, among blocks whose headings would have this level."""
        index = self._calculations
        self._calculations += 1
        if not self.numbered:
            return index, Place("", "")
        return index, Place(self._sections[level - 2], f"c{index}")


def outlined(document: Document) -> list[tuple[See | Earlier, Place]]:
    """Each numbered place in order, with a reference that would point to it."""
    found = _outlined(document.chapters, 1, Outline(document.is_numbered))
    return [(reference, place) for reference, place in found if place.anchor]


def places_of(document: Document) -> Places:
    """Of the steps, only those that are referred to, since an anchor costs the PDF memory."""
    calculations = (block for block in walk(document.chapters) if isinstance(block, Calculation))
    cited = {earlier for block in calculations for earlier in block.recalled.values()}
    found = reversed(outlined(document))
    return {to: place for to, place in found if isinstance(to, See) or to in cited}


def contents_of(document: Document) -> list[Place]:
    return [place for _, place in outlined(document) if place.level in (1, 2)]


def _outlined(
    blocks: Iterable[Block | Chapter], level: int, outline: Outline
) -> Iterator[tuple[See | Earlier, Place]]:
    for block in blocks:
        match block:
            case Chapter(title, inner) | Subsection(title, inner):
                yield See(title), outline.heading(level, title)
                yield from _outlined(inner, level + 1, outline)
            case SideBySide(columns):
                yield from _outlined((b for column in columns for b in column), level, outline)
            case Table(caption=caption):
                yield See(caption), outline.caption(TABLE, caption)
            case Figure(caption=caption):
                yield See(caption), outline.caption(FIGURE, caption)
            case Calculation(steps, title):
                index, place = outline.calculation(level)
                for step in range(len(steps)) if place.anchor else ():
                    yield Earlier(index, step), Place(place.number, f"{place.anchor}-{step}")
                if isinstance(title, Text | str):
                    yield See(title), place
