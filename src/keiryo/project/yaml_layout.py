"""Where each value of a YAML text stands, and which comments belong to it."""

import re
from dataclasses import dataclass, field
from typing import Any

import yaml

from keiryo.project.yaml_reader import typed

MERGE = "<<"

_Parser = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_BREAK = re.compile("\r\n|[\n\r\x85\u2028\u2029]")
_BEFORE_DASH = re.compile(r"(?:\s|#.*|[&!]\S*)*")
_COMMENT = re.compile(r"\n([ \t]*)#.*")


@dataclass(slots=True)
class YamlNode:
    start: int
    end: int
    value: Any
    """As read, with aliases and merges filled in."""
    anchor: str | None = None
    alias: str | None = None
    is_block: bool = False
    """A list or mapping that is laid out by indentation."""
    entries: list["YamlEntry"] = field(default_factory=list)


@dataclass(slots=True)
class YamlEntry:
    """An item of a list, or a key with its value."""

    start: int
    """Of its dash or its key."""
    key: YamlNode | None
    node: YamlNode
    follows: bool = False
    """There is another before it."""


class YamlLayout:
    """Of a text that `read_yaml` accepts, with plain spaces and a line break at each end."""

    def __init__(self, text: str) -> None:
        self.text = text
        self._lines = [0, *(match.end() for match in _BREAK.finditer(text))]
        self._next = _Parser(text).get_event
        self._anchors: dict[str, Any] = {}
        while not isinstance(event := self._next(), yaml.NodeEvent | yaml.StreamEndEvent):
            pass
        self.root = self._node(event) if isinstance(event, yaml.NodeEvent) else YamlNode(0, 0, None)

    def column(self, position: int) -> int:
        return position - self.text.rfind("\n", 0, position) - 1

    def starts_line(self, position: int) -> bool:
        return not self.text[position - self.column(position) : position].strip()

    def top(self, entry: YamlEntry) -> int:
        """The line break before the entry and the comments that stand right above it."""
        top = self.text.rfind("\n", 0, entry.start)
        if entry is self.root.entries[0]:  # the comments above it are about the whole file
            return top
        while top > 0:
            above = self.text.rfind("\n", 0, top)
            comment = _COMMENT.match(self.text, above)
            if not comment or (entry.follows and len(comment[1]) > self.column(entry.start)):
                break
            top = above
        return top

    def bottom(self, entry: YamlEntry) -> int:
        """The line break after the entry and the comments that are indented under it."""
        bottom = self.text.index("\n", entry.node.end)
        while comment := _COMMENT.match(self.text, bottom):
            if len(comment[1]) <= self.column(entry.start):
                break
            bottom = comment.end()
        return bottom

    def _offset(self, mark: Any) -> int:
        return int(self._lines[mark.line] + mark.column)

    def _node(self, event: Any) -> YamlNode:
        node = YamlNode(self._offset(event.start_mark), self._offset(event.end_mark), None)
        if isinstance(event, yaml.AliasEvent):
            node.alias, node.value = event.anchor, self._anchors[event.anchor or ""]
            return node
        if isinstance(event, yaml.ScalarEvent):
            node.value = typed(event.value) if event.implicit[0] else event.value
            node.end = node.start + len(self.text[node.start : node.end].rstrip())
        else:
            self._fill(node, isinstance(event, yaml.MappingStartEvent), not event.flow_style)
        if event.anchor:
            node.anchor, self._anchors[event.anchor] = event.anchor, node.value
        return node

    def _fill(self, node: YamlNode, is_mapping: bool, is_block: bool) -> None:
        node.is_block, reached = is_block, node.start
        while not isinstance(event := self._next(), yaml.CollectionEndEvent):
            first, follows = self._node(event), bool(node.entries)
            if is_mapping:
                first.value = event.value
                node.entries.append(
                    YamlEntry(first.start, first, self._node(self._next()), follows)
                )
            else:
                dash = _BEFORE_DASH.match(self.text, reached) if is_block else None
                node.entries.append(
                    YamlEntry(dash.end() if dash else first.start, None, first, follows)
                )
            reached = node.entries[-1].node.end
        node.end = reached if is_block else self._offset(event.end_mark)
        if not is_mapping:
            node.value = [entry.node.value for entry in node.entries]
            return
        own = {entry.key.value: entry.node.value for entry in node.entries if entry.key}
        merged = own.pop(MERGE, [])
        for other in merged if isinstance(merged, list) else [merged]:
            own = other | own
        node.value = own
