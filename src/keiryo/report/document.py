"""The one model of a document, which every format prints.

It holds words in both languages, and numbers as numbers. No text in it is ever read as markup.
"""

import datetime
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from keiryo.calc.check import Check, Status
from keiryo.calc.clause import Clause
from keiryo.calc.notation import Math
from keiryo.calc.sheet import Step
from keiryo.calc.text import Words
from keiryo.report.figures.drawing import Drawing

Align: TypeAlias = Literal["left", "center", "right"]
Fill: TypeAlias = Literal["alert", "marked"]


@dataclass(frozen=True, slots=True)
class Number:
    """Shown to `decimals` places, or to four significant figures; a spreadsheet keeps it whole."""

    value: float | None
    decimals: int | None = None
    unit: str = ""


@dataclass(frozen=True, slots=True)
class Ratio:
    """Shown rounded up to two places."""

    value: float | None


@dataclass(frozen=True, slots=True)
class See:
    """Points to the first chapter, section, table, figure or calculation of this title.

    It prints as 表6-5（p. 18）, or as the title in an extract that lacks the place.
    """

    title: Words


@dataclass(frozen=True, slots=True)
class Earlier:
    """Points to a step of the document's calculation of this index, where it stands in full."""

    index: int
    step: int


Inline: TypeAlias = (
    Words
    | float
    | Number
    | Ratio
    | Status
    | Clause
    | Math
    | See
    | Earlier
    | tuple["Inline", ...]
    | None
)
"""What fits in a line. A bare float is a `Number`, a clause is cited with the mark of its basis,
the parts of a tuple follow one another, "\\n" breaks the line, and None is a dash."""


@dataclass(frozen=True, slots=True)
class Paragraph:
    content: Inline
    small: bool = False
    """A remark, as under a table."""


@dataclass(frozen=True, slots=True)
class Bullets:
    items: Sequence[Inline]


@dataclass(frozen=True, slots=True)
class Note:
    """A framed paragraph that the reader must not miss."""

    content: Inline
    title: Words = ""


@dataclass(frozen=True, slots=True)
class Facts:
    """Names and their values, `columns` pairs to a line."""

    items: Sequence[tuple[Inline, Inline]]
    columns: int = 1


@dataclass(frozen=True, slots=True)
class Column:
    """Without `align`, numbers go right, verdicts to the centre and the rest left.

    Without `width`, a share relative to the other columns', it is sized by its content.
    Neighbours of one `group` stand under a common heading.
    """

    title: Inline
    unit: str = ""
    align: Align | None = None
    width: float | None = None
    group: Words = ""


@dataclass(frozen=True, slots=True)
class Cell:
    """A cell that is shaded or spans others. As in HTML, the cells it covers are left out."""

    content: Inline
    highlight: bool = False
    """Red, for a failure."""
    columns: int = 1
    rows: int = 1
    align: Align | None = None
    marked: bool = False
    """Blue, for the value that was used."""

    @property
    def fill(self) -> Fill | None:
        return "alert" if self.highlight else "marked" if self.marked else None


@dataclass(frozen=True, slots=True)
class Table:
    """Its header repeats on each page. A bare title stands for a `Column`."""

    columns: Sequence[Column | Inline]
    rows: Sequence[Sequence[Cell | Inline]]
    caption: Words = ""


@dataclass(frozen=True, slots=True)
class Calculation:
    """Steps under an optional heading line, closed by the verdict if there is one."""

    steps: Sequence[Step]
    title: Inline = ""
    clause: Clause | None = None
    status: Status | None = None
    note: Inline = ""
    recalled: Mapping[int, Earlier] = field(default_factory=dict)
    """By a step's index: where the part of it stands that is not printed again."""


@dataclass(frozen=True, slots=True)
class Figure:
    drawing: Drawing
    caption: Words = ""


@dataclass(frozen=True, slots=True)
class SideBySide:
    """Columns of blocks, equally wide unless `widths` gives their shares."""

    columns: Sequence[Sequence["Block"]]
    widths: Sequence[float] = ()


@dataclass(frozen=True, slots=True)
class Subsection:
    """A numbered part of a chapter or of another section."""

    title: Words
    blocks: Sequence["Block"]


Block: TypeAlias = (
    Paragraph | Bullets | Note | Facts | Table | Calculation | Figure | SideBySide | Subsection
)


@dataclass(frozen=True, slots=True)
class Chapter:
    """The text area is 174 mm wide."""

    title: Words
    blocks: Sequence[Block]


@dataclass(frozen=True, slots=True)
class Cover:
    subject: Words
    """The name of the project."""
    facts: Sequence[tuple[Inline, Inline]]
    signatory: Sequence[tuple[Inline, Inline]]
    """The designer's particulars, beside the place for the seal."""
    provenance: Sequence[tuple[Inline, Inline]]
    """What made the document, from which input."""


@dataclass(frozen=True, slots=True)
class Document:
    """Without a cover it has no contents either, and its chapters run on under the title."""

    title: Words
    chapters: Sequence[Chapter]
    cover: Cover | None = None
    date: datetime.date | None = None
    """Recorded in the file. By default it is SOURCE_DATE_EPOCH, or else today."""
    footer: Words = ""
    landscape: bool = False
    checks: Sequence[Check] = ()
    """Every verdict, which a spreadsheet lists as rows to filter."""
    certificate: Chapter | None = None
    """A form on a page of its own after the cover, with no number."""

    @property
    def parts(self) -> list[Chapter]:
        return [*filter(None, [self.certificate]), *self.chapters]

    @property
    def is_numbered(self) -> bool:
        return self.cover is not None or len(self.chapters) > 1


def walk(blocks: Iterable[Block | Chapter]) -> Iterator[Block | Chapter]:
    """Each block and all that it holds, in the order in which they are printed."""
    for block in blocks:
        yield block
        match block:
            case Chapter(_, inner) | Subsection(_, inner):
                yield from walk(inner)
            case SideBySide(columns):
                yield from walk(inner for column in columns for inner in column)
