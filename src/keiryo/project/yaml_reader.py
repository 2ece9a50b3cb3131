"""YAML to plain data, straight from libyaml's events.

YAML's own typing would make the ids ``01``, ``1E2`` and ``NO`` into 1, 100.0 and False. Here a
scalar becomes a number only if that number prints the same; the model converts the rest.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import yaml

from keiryo.calc.decode import line_place
from keiryo.calc.errors import InputError, KeyPath, Problem
from keiryo.calc.text import Text
from keiryo.project import limits
from keiryo.project.draft import DUPLICATE_KEY

_Parser = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_WORDS = {"": None, "~": None, "null": None, "true": True, "false": False}
_TAGS = {f"tag:yaml.org,2002:{name}" for name in ("str", "int", "float", "bool", "null")}
_WIDE_SPACES = re.compile(
    r"^[ \u3000\xa0]*(?:-[ \u3000\xa0]+)?(?:\w+:[\u3000\xa0]+)?|[\u3000\xa0](?=#\s)",
    re.MULTILINE,
)
_TABS_ALONE = re.compile(r"^ *\t[ \t]*(?=#|$)", re.MULTILINE)

_SYNTAX = Text(
    "YAML として読めません（{reason}）。字下げ、括弧、引用符を確認してください。",
    "Not valid YAML ({reason}). Check the indentation, brackets and quotes.",
)
_HINTS = (
    (r"^ *\t", Text("字下げにはタブでなく空白を使います。", " Indent with spaces, not tabs.")),
    (
        "[：，｛｝［］]",
        Text("「:」「,」や括弧は半角で書きます。", " Use half-width : , and brackets."),
    ),
    (
        r"\[-\d",
        Text("「[-」で始まる断面名は引用符で囲みます。", " Quote a name that starts with [-."),
    ),
    (r"[:,] +@", Text("「@」で始まる値は引用符で囲みます。", " Quote a value that starts with @.")),
    (r"^[ -]*\w+:\S", Text("「:」の後には空白が必要です。", " Put a space after the colon.")),
)
_COMPLEX_KEY = Text("キーには文字列を使ってください。", "A key must be plain text.")
_UNKNOWN_ALIAS = Text(
    "エイリアス *{name} の参照先が、これより前にありません。",
    "The alias *{name} refers to nothing that ends before it.",
)
_BAD_MERGE = Text(
    "「<<」にはマッピングを指定してください。", "'<<' takes a mapping or a list of them."
)
_TAG = Text("タグ {tag} は使えません。", "The tag {tag} is not supported.")
_SECOND_DOCUMENT = Text(
    "「---」の後に2つ目の文書があります。1ファイルに1つにしてください。",
    "A second document follows '---'. Keep one project in a file.",
)
_TOO_MANY_ALIASED = limits.exceeded(
    "エイリアスの展開数", "the expansion of aliases", limits.ALIASED_VALUES
)


def typed(text: str) -> Any:
    """The value of an unquoted scalar, from which its text can always be recovered."""
    if text in _WORDS:
        return _WORDS[text]
    if text[-1].isdigit() and text[0] in "-0123456789" and len(text) < 25:
        with suppress(ValueError):
            number = float(text) if "." in text else int(text)
            return number if repr(number) == text else text
    return text


def with_plain_spaces(text: str) -> str:
    """Full-width spaces and stray tabs look like indentation or a comment's gap, but are not."""
    text = _TABS_ALONE.sub("", text) if "\t" in text else text
    if "\u3000" not in text and "\xa0" not in text:
        return text
    return _WIDE_SPACES.sub(lambda m: m[0].replace("\u3000", "  ").replace("\xa0", " "), text)


class _YamlBuilder:
    def __init__(self, text: str, file: str) -> None:
        self._next = _Parser(text).get_event
        self._file = file
        self._anchors: dict[str, tuple[Any, int]] = {}
        self._values = 0
        self._aliased = 0
        self.problems: list[Problem] = []

    def document(self) -> Any:
        documents = []
        while not isinstance(event := self._next(), yaml.StreamEndEvent):
            if isinstance(event, yaml.NodeEvent) and (value := self._node(event, 0)) is not None:
                documents.append(value)
                if len(documents) > 1:
                    raise InputError(self._problem(_SECOND_DOCUMENT, event))
        return documents[0] if documents else None

    def _problem(self, message: Text, event: Any) -> Problem:
        return Problem(message, place=line_place(self._file, event.start_mark.line + 1))

    def _node(self, event: Any, depth: int) -> Any:
        kind, before = type(event), self._values
        self._values += 1
        if before > limits.VALUES:
            raise InputError(self._problem(limits.TOO_MANY_VALUES, event))
        if kind is yaml.ScalarEvent:
            if event.tag is not None and event.tag not in _TAGS:
                raise InputError(self._problem(_TAG.format(tag=event.tag[:40]), event))
            value = typed(event.value) if event.implicit[0] else event.value
        elif kind is yaml.AliasEvent:
            return self._alias(event)
        elif depth >= limits.DEPTH:
            raise InputError(self._problem(limits.TOO_DEEP, event))
        elif kind is yaml.MappingStartEvent:
            value = self._mapping(depth + 1)
        else:
            value = []
            while type(item := self._next()) is not yaml.SequenceEndEvent:
                value.append(self._node(item, depth + 1))
                if len(value) > limits.RECORDS:
                    raise InputError(self._problem(limits.TOO_MANY_ENTRIES, event))
        if event.anchor is not None:
            self._anchors[event.anchor] = value, self._values - before
        return value

    def _alias(self, event: Any) -> Any:
        if event.anchor not in self._anchors:
            raise InputError(self._problem(_UNKNOWN_ALIAS.format(name=event.anchor[:40]), event))
        value, size = self._anchors[event.anchor]
        self._values += size
        self._aliased += size
        if self._aliased > limits.ALIASED_VALUES:
            raise InputError(self._problem(_TOO_MANY_ALIASED, event))
        return value

    def _mapping(self, depth: int) -> dict[str, Any]:
        own: dict[str, Any] = {}
        merged: dict[str, Any] = {}
        while type(event := self._next()) is not yaml.MappingEndEvent:
            if type(event) is not yaml.ScalarEvent:
                raise InputError(self._problem(_COMPLEX_KEY, event))
            if len(own) >= limits.RECORDS:
                raise InputError(self._problem(limits.TOO_MANY_ENTRIES, event))
            self._values += 1
            key, value = event.value, self._node(self._next(), depth)
            if key == "<<":
                for other in value if isinstance(value, list) else [value]:
                    if not isinstance(other, dict):
                        raise InputError(self._problem(_BAD_MERGE, event))
                    merged = other | merged
            elif key not in own:
                own[key] = value
            elif len(self.problems) < limits.PROBLEMS:
                self.problems.append(self._problem(DUPLICATE_KEY.format(key=key[:40]), event))
        return merged | own if merged else own


def read_yaml(text: str, file: str) -> tuple[Any, list[Problem]]:
    """The data, and the problems that did not stop the reading."""
    text = with_plain_spaces(text)
    try:
        builder = _YamlBuilder(text, file)
        return builder.document(), builder.problems
    except yaml.YAMLError as error:
        raise InputError(_syntax_problem(error, text, file)) from None


def _syntax_problem(error: yaml.YAMLError, text: str, file: str) -> Problem:
    if isinstance(error, yaml.MarkedYAMLError) and error.problem_mark:
        reason, last = error.problem, error.problem_mark.line
        unclosed = any(word in (error.context or "") for word in ("flow", "quoted", "simple key"))
        line = error.context_mark.line if unclosed and error.context_mark else last
    else:
        control = re.search(r"[\x00-\x08\x0b-\x1f\x7f-\x84\x86-\x9f\ufffe\uffff]", text)
        reason = getattr(error, "reason", "")
        line = last = text.count("\n", 0, control.start() if control else 0)
    if "nesting depth" in (reason or ""):  # libyaml's own limit, met while it looks ahead
        return Problem(limits.TOO_DEEP, place=line_place(file, line + 1))
    lines = text.split("\n", last + 1)
    nearby = [each[:1000] for each in lines[max(line - 1, 0) : line + 1] + lines[last : last + 1]]
    hints = (hint for pattern, hint in _HINTS if any(re.search(pattern, each) for each in nearby))
    message = _SYNTAX.format(reason=reason) + next(hints, "")
    return Problem(message, place=line_place(file, line + 1))


def yaml_lines(text: str) -> Iterator[tuple[KeyPath, int]]:
    """The line of each key and list item, in a text that `read_yaml` has accepted."""
    next_event = _Parser(with_plain_spaces(text)).get_event

    def inside(start: Any, path: KeyPath) -> Iterator[tuple[KeyPath, int]]:
        is_mapping, index = type(start) is yaml.MappingStartEvent, 0
        event: Any
        while not isinstance(event := next_event(), yaml.CollectionEndEvent):
            here = (*path, event.value if is_mapping else index)
            yield here, event.start_mark.line + 1
            value = next_event() if is_mapping else event
            if isinstance(value, yaml.CollectionStartEvent):
                yield from inside(value, here)
            index += 1

    while not isinstance(first := next_event(), yaml.StreamEndEvent):
        if isinstance(first, yaml.CollectionStartEvent):
            yield from inside(first, ())
