"""Text in both of the product's languages.

A sentence stays beside the code that it describes. A label that two places need stands once in
`terms.csv`, so that each Japanese term has one English name.
"""

import csv
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, Self, TypeAlias

Language: TypeAlias = Literal["ja", "en"]


@dataclass(frozen=True, slots=True)
class Text:
    """One message in Japanese and in English."""

    ja: str
    en: str

    def format(self, **values: object) -> "Text":
        """Fill the ``{fields}`` of both languages; a value may itself be a Text."""
        ja = {key: say(v, "ja") if isinstance(v, Text | Name) else v for key, v in values.items()}
        en = {key: say(v, "en") if isinstance(v, Text | Name) else v for key, v in values.items()}
        return Text(self.ja.format(**ja), self.en.format(**en))

    @property
    def lowered(self) -> "Text":
        """A label as it reads inside a sentence."""
        return Text(self.ja, self.en[:1].lower() + self.en[1:])

    def __add__(self, other: "Words") -> "Text":
        return Text(self.ja + say(other, "ja"), self.en + say(other, "en"))

    def __radd__(self, other: str) -> "Text":
        return Text(say(other, "ja") + self.ja, say(other, "en") + self.en)


class Name(str):
    """An id as scripts read it, such as ``EW:track``, with the words that a reader is shown."""

    label: Text

    def __new__(cls, key: str, label: Text) -> Self:
        name = super().__new__(cls, key)
        name.label = label
        return name

    def __reduce__(self) -> tuple[type[Self], tuple[str, Text]]:
        return type(self), (str(self), self.label)


Words: TypeAlias = Text | str
"""A plain string reads the same in both languages: an id, a number or the user's own text."""

COMMA = Text("、", ", ")
GAP = Text("　", "  ")
"""Between the parts of a heading or a caption."""

with Path(__file__).with_name("terms.csv").open(encoding="utf-8") as _table:
    TERMS = {row["ja"]: Text(**row) for row in csv.DictReader(_table)}


def say(words: Words, language: Language) -> str:
    if isinstance(words, Name):
        words = words.label
    if isinstance(words, str):
        return words
    return words.ja if language == "ja" else words.en


def join(parts: Iterable[Words], separator: Words = COMMA) -> Text:
    items = list(parts)
    return Text(
        say(separator, "ja").join(say(item, "ja") for item in items),
        say(separator, "en").join(say(item, "en") for item in items),
    )


def join_first(parts: Sequence[Words], most: int) -> Text:
    """At most that many, with an ellipsis for the rest."""
    return join([*parts[:most], *["…"] * (len(parts) > most)])
