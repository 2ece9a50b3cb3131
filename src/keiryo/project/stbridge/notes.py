"""What the import left out or assumed. Nothing is dropped or guessed without a note.

A note that could change a verdict is a doubt. The project keeps it under `unsettled`, on the
member, the support or the frame, where it is an unchecked rule until the user deletes it.
"""

from dataclasses import dataclass, field
from itertools import count

from keiryo.calc.text import Text, join

_SUBJECTS = Text("対象: {names}", " ({names})")
_MORE = Text(" ほか {count} 件", " and {count} more")


@dataclass(slots=True)
class Notes:
    _subjects: dict[Text, dict[str, None]] = field(default_factory=dict)
    _of_frame: set[Text] = field(default_factory=set)
    _of_parts: set[Text] = field(default_factory=set)

    def add(self, message: Text, *subjects: str) -> None:
        """Subjects gather under one note for each message."""
        self._subjects.setdefault(message, {}).update(dict.fromkeys(subjects))

    def ask(self, message: Text, *subjects: str) -> None:
        """A doubt about the frame as a whole."""
        self.add(message, *subjects)
        self._of_frame.add(message)

    def record(self, doubts: tuple[Text, ...], subject: str) -> None:
        """The doubts that a member or a support carries itself."""
        self._of_parts.update(doubts)
        for doubt in doubts:
            self.add(doubt, subject)

    def entries(self) -> list[tuple[Text, list[str]]]:
        return [(message, list(subjects)) for message, subjects in self._subjects.items()]

    def texts(self, most: int | None = None) -> tuple[Text, ...]:
        """Each note, with at most `most` of its subjects."""
        return tuple(self._text(message, most) for message in self._subjects)

    def frame_doubts(self, most: int) -> list[Text]:
        return [self._text(each, most) for each in self._subjects if each in self._of_frame]

    def remarks(self, most: int) -> list[Text]:
        """The notes that are no doubts."""
        doubts = self._of_frame | self._of_parts
        return [self._text(each, most) for each in self._subjects if each not in doubts]

    def _text(self, message: Text, most: int | None) -> Text:
        subjects = list(self._subjects[message])
        shown = subjects[:most]
        more = _MORE.format(count=len(subjects) - len(shown)) if shown != subjects else ""
        return message + _SUBJECTS.format(names=join(shown) + more) if subjects else message


class Names:
    """Hands out names that differ, by numbering those that repeat."""

    def __init__(self) -> None:
        self._counters: dict[str, count[int]] = {}

    def unique(self, name: str) -> str:
        chosen = name
        while chosen in self._counters:
            chosen = f"{name}_{next(self._counters[name])}"
        self._counters[chosen] = count(2)
        return chosen
