"""What the program tells the designer, as the designer states it to a reviewer.

A check's note and a notice are written once, for the terminal, the JSON and the designer's notes:
a finding, and what to do about it. The Japanese report keeps the finding, in the plain style and
with each key by its name in the schema. The English one is not handed in, and keeps the message.
"""

import re
from collections.abc import Iterator, Sequence
from functools import cache

from keiryo.calc.check import Check
from keiryo.calc.errors import KeyPath
from keiryo.calc.text import Text, Words
from keiryo.project.entries import key_at
from keiryo.project.model import Project
from keiryo.project.shapes import Listing, Lookup, Record, Shape, options_of, record_of
from keiryo.report.plain_style import plain_style

_ADDRESSED = re.compile("ます|です|ません|ました|ください|`")
_SENTENCE = re.compile("[^。]+。?")
_ADVICE = re.compile("ください|(入力|削除|指定)します|`(.*(あれば|[とに]します)|[^`]*: )|すると")
_KEY = re.compile(r" ?`([A-Za-z][\w.\[\]]*)(?:: [^`]*)?` ?", re.ASCII)
_REPEATED = re.compile(r"(「(.+?)」)（\2）|（「[^「」]+」）")
"""A name in brackets, where the message gave both a key and its name."""
_LACKING = "{names}が未入力である。"


def remark(check: Check) -> Words:
    """Its note as the report prints it."""
    return stated(check.note, check.entry, check.missing if check.wanted else ())


def stated(message: Words, entry: KeyPath = (), lacking: Sequence[KeyPath] = ()) -> Words:
    """A message about `entry`, which lacks those keys. The user's own text stays as it is."""
    if isinstance(message, str) or not _ADDRESSED.search(message.ja):
        return message
    sentences = [each.strip() for each in _SENTENCE.findall(message.ja)]
    findings = [each for each in sentences if not _ADVICE.search(each)]
    if names := "".join(dict.fromkeys(_lacking_name(path, entry) for path in lacking)):
        findings.append(_LACKING.format(names=names))
    said = (plain_style(_with_names(each, entry)) for each in findings or sentences[:1])
    return Text("".join(said), message.en)


def _with_names(sentence: str, entry: KeyPath) -> str:
    def name(match: re.Match[str]) -> str:
        title = _title(match[1].replace("[]", "").split("."), entry)
        return f"「{title}」" if title else match[0]

    return _REPEATED.sub(r"\1", _KEY.sub(name, sentence))


def _title(parts: Sequence[str], entry: KeyPath) -> str | None:
    """Of the key in that entry or in one round it; or else of any key so spelt."""
    near = (key_at((*entry[:length], *parts)) for length in range(len(entry), -1, -1))
    return next((key.ja for key in near if key), None) or _titles().get(parts[-1])


def _lacking_name(path: KeyPath, entry: KeyPath) -> str:
    """With the name of the block that holds it, unless that is the check's own entry."""
    ends = (n for n in range(2, len(path) + 1) if path[:n] != entry[:n] or n == len(path))
    titles = [key.ja for end in (1, *ends) if (key := key_at(path[:end]))]
    return "「{}」".format("の".join(dict.fromkeys(titles[1:][-2:] or titles)))


@cache
def _titles() -> dict[str, str]:
    found: dict[str, str] = {}
    for record in _records(record_of(Project), set()):
        for name, key in record.keys.items():
            found.setdefault(name, key.ja)
    return found


def _records(shape: Shape, seen: set[Record]) -> Iterator[Record]:
    for option in options_of(shape):
        if isinstance(option, Listing | Lookup):
            yield from _records(option.item, seen)
        elif isinstance(option, Record) and option not in seen:
            seen.add(option)
            yield option
            for key in option.keys.values():
                yield from _records(key.shape, seen)
