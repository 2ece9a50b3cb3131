"""An ST-Bridge file as a tree of elements, without the differences between its versions.

Names lose their letter case, ``_`` and ``-``, so that ``idNode_start`` of version 1
and ``id_node_start`` of version 2 are both ``idnodestart``. Tags also lose their namespace and
their ``Stb``.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache
from xml.parsers import expat

from keiryo.calc.decode import decode, line_place
from keiryo.calc.errors import InputError, Problem
from keiryo.calc.files import require_size
from keiryo.calc.text import Text
from keiryo.calc.units import narrow, parse_quantity
from keiryo.project import limits

_LONGEST_LABEL = 60
_SLIGHT_OFFSET = 1.0
_NOT_DATA = ("xmlns", "xsi:", "xml:")
_DECLARATION = re.compile(r"\A(\s*)<\?xml\b[^>]*>")
_BARE_AMPERSAND = re.compile(r"&(?!#?\w+;)")

_NOT_XML = Text(
    "XML として読めません（{reason}）。元のプログラムから書き出し直してください。",
    "Not readable XML ({reason}). Export the model again from its program.",
)
_NOT_ST_BRIDGE = Text(
    "ST-Bridge ファイルではありません（最上位の要素が ST_BRIDGE ではありません）。",
    "This is not an ST-Bridge file: its root element is not ST_BRIDGE.",
)
_ENTITIES = Text(
    "DTD や実体宣言を含む XML は読めません。", "XML with a DTD or entities is not read."
)
_MANY_ELEMENTS = limits.exceeded("XML の要素数", "the number of XML elements", limits.ELEMENTS)


@dataclass(slots=True, eq=False)
class StbElement:
    tag: str
    written: str
    """The tag as the file has it, for messages."""
    attributes: dict[str, str]
    spellings: dict[str, str]
    """How the file writes the names of attributes."""
    children: list["StbElement"] = field(default_factory=list)
    text: str = ""

    def get(self, *names: str) -> str:
        """The first of these attributes that is not blank."""
        for name in names:
            if value := self.attributes.get(name, "").strip():
                return value
        return ""

    def word(self, *names: str) -> str:
        return narrow(self.get(*names)).upper()

    def number(self, *names: str) -> float | None:
        return _number(self.get(*names))

    def flag(self, *names: str, default: bool = False) -> bool:
        return self.word(*names) in ("TRUE", "1") if self.get(*names) else default

    def reference(self, *names: str) -> str:
        return _id(self.get(*names))

    def label(self, *names: str) -> str:
        return one_line(self.get(*names))

    def spelling(self, name: str) -> str:
        return one_line(self.spellings[name])

    def tag_named(self, name: str) -> str:
        """The plain form of a tag that an attribute gives."""
        return _tag(self.get(name))

    def ids(self) -> list[str]:
        """Those that its text lists."""
        return list(map(_id, self.text.replace(",", " ").split()))

    def has_offset(self) -> bool:
        """Whether it or a part of it is shifted from its nodes, in the names of any version."""
        return any(
            (shift := part.number(name)) is None or abs(shift) > _SLIGHT_OFFSET
            for part in (self, *self.descendants())
            if not part.tag.startswith("secbase")
            for name in part.attributes
            if ("offset" in name or name == "level") and part.get(name)
        )

    def descendants(self) -> Iterator["StbElement"]:
        for child in self.children:
            yield child
            yield from child.descendants()

    def listed_nodes(self) -> list[str]:
        """Version 2 lists them as text, and version 1 as elements."""
        inner = list(self.descendants())
        listed = [each for child in inner if "nodeid" in child.tag for each in child.ids()]
        return listed or [child.reference("id") for child in inner if child.tag == "nodeid"]


def one_line(text: str) -> str:
    """Fit to be part of an id."""
    words = "".join(each if each.isprintable() else " " for each in text[:_LONGEST_LABEL]).split()
    label = " ".join(words)
    return narrow(label) if narrow(label).isascii() else label


@lru_cache(maxsize=4096)
def _number(text: str) -> float | None:
    with suppress(InputError):
        return parse_quantity(text, "")
    return None


@lru_cache(maxsize=4096)
def _id(text: str) -> str:
    """007 and 7 are the same integer."""
    return re.sub(r"^\+?0*(\d+)(?:\.0*)?$", r"\1", one_line(text))


@dataclass(frozen=True, slots=True)
class StbDocument:
    file: str
    root: StbElement
    _by_tag: dict[str, list[StbElement]]

    @property
    def version(self) -> str:
        return self.root.label("version")

    def all(self, *tags: str) -> list[StbElement]:
        """Those of the model proper, wherever they stand in it."""
        return [element for tag in tags for element in self._by_tag.get(tag, ())]

    def parts(self, tag: str) -> list[StbElement]:
        return [child for element in self.all(tag) for child in element.children]


def read_document(content: bytes, file: str) -> StbDocument:
    require_size(len(content), limits.MODEL_BYTES, file)
    text = decode(content, file)
    builder = _Builder()
    try:
        root = builder.parse(_BARE_AMPERSAND.sub("&amp;", _DECLARATION.sub(r"\1", text)))
    except expat.ExpatError as error:
        message = _NOT_XML.format(reason=expat.ErrorString(error.code))
        raise InputError(Problem(message, place=line_place(file, error.lineno))) from None
    except InputError as error:
        raise InputError(Problem(error.problems[0].message, place=file)) from None
    by_tag = defaultdict(list)
    for part in root.children:
        by_tag[part.tag].append(part)
        for element in () if part.tag in ("extensions", "fromifc") else part.descendants():
            by_tag[element.tag].append(element)
    return StbDocument(file, root, by_tag)


@lru_cache(maxsize=4096)
def _plain(name: str) -> str:
    return name.lower().replace("_", "").replace("-", "")


def _tag(name: str) -> str:
    return _plain(name.rpartition(":")[2]).removeprefix("stb")


@lru_cache(maxsize=4096)
def _written(tag: str) -> str:
    return one_line(tag.rpartition(":")[2])


class _Builder:
    def __init__(self) -> None:
        self._open = [StbElement("", "", {}, {})]
        self._spellings: dict[str, str] = {}
        self._pieces: list[str] = []
        self._count = 0
        self._parser = expat.ParserCreate()

    def parse(self, text: str) -> StbElement:
        parser = self._parser
        parser.buffer_text = True
        parser.StartDoctypeDeclHandler = self._refuse_dtd
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._pieces.append
        parser.Parse(text, True)
        return self._open[0].children[0]

    @staticmethod
    def _refuse_dtd(*_: object) -> None:
        raise InputError(_ENTITIES)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if not self._count and _tag(tag) != _tag("ST_BRIDGE"):
            raise InputError(_NOT_ST_BRIDGE)
        self._count += 1
        if self._count > limits.ELEMENTS or len(self._open) > limits.DEPTH:
            raise InputError(_MANY_ELEMENTS if self._count > limits.ELEMENTS else limits.TOO_DEEP)
        plain = {}
        for name, value in attributes.items():
            if not name.startswith(_NOT_DATA):
                plain[_plain(name)] = value
                self._spellings[_plain(name)] = name
        element = StbElement(_tag(tag), _written(tag), plain, self._spellings)
        self._open[-1].children.append(element)
        self._open.append(element)
        self._pieces.clear()

    def _end(self, _: str) -> None:
        self._open.pop().text = "".join(self._pieces).strip()
        self._pieces.clear()
