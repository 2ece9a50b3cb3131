"""Changes the values in a user's YAML, and leaves every other character as it is."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

import yaml

from keiryo.calc.errors import InputError
from keiryo.project.pairing import Listed, paired, paired_in_order
from keiryo.project.shapes import ANYTHING, Either, Record, Shape, child_of, plain, select
from keiryo.project.spelling import Speller, name_of
from keiryo.project.yaml_reader import read_yaml, typed, with_plain_spaces
from keiryo.project.yaml_writer import block_lines, flow, yaml_text

MERGE = "<<"

_Parser = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_BREAK = re.compile("\r\n|[\n\r\x85\u2028\u2029]")
_BEFORE_DASH = re.compile(r"(?:\s|#.*|[&!]\S*)*")
_COMMENT = re.compile(r"\n([ \t]*)#.*")

_COMMA = re.compile(r"[ \t]*,?[ \t]*")
_REST_OF_LINE = re.compile(r"[ \t]*,?[ \t]*(#.*)?\n")


@dataclass(slots=True)
class YamlNode:
    """Where a value stands in the text."""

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


def updated_yaml(text: str, data: Mapping[str, Any], root: Record) -> str | None:
    """`text` with the values of the plain `data`; None if the result would not hold just those.

    The comments above an entry, beside it and indented under it are its own, and go if it does.
    """
    with suppress(InputError):
        after = _meant(read_yaml(yaml_text(data), "")[0], root)
        read_yaml(text, "")  # refuses a text that is not sound
        editor = _Editor(YamlLayout("\n" + with_plain_spaces(text).removesuffix("\n") + "\n"))
        edited = editor.edited(after, root).removeprefix("\n")
        if _meant(read_yaml(edited, "")[0], root) == after:
            return edited
    return None


def _meant(value: Any, shape: Shape) -> Any:
    """Under English keys and choices, so that 柱 and column are the same value."""
    return _plain(Speller().respell(value, shape))


def _plain(value: Any) -> Any:
    if isinstance(value, dict):
        return {plain(name): _plain(item) for name, item in value.items()}
    return list(map(_plain, value)) if isinstance(value, list) else plain(value)


def _item(value: Any) -> Listed:
    if isinstance(value, dict) and "id" in value:
        return Listed(name_of(value["id"]), {k: v for k, v in value.items() if k != "id"})
    return Listed(flow(value), value, is_named=False)


def _english(spelling: str, shape: Shape) -> str:
    key = shape.find(spelling) if isinstance(shape, Record) else None
    return key.name if key else next(iter(_meant({spelling: 0}, shape)), spelling)


class _Editor:
    def __init__(self, layout: YamlLayout) -> None:
        self._layout, self._text = layout, layout.text
        self._splices: list[tuple[int, int, str]] = []
        self._anchored: dict[str | None, Any] = {}
        """The new value of each anchor that is left."""

    def edited(self, after: Any, shape: Shape) -> str:
        self._update(YamlEntry(0, None, self._layout.root), after, shape, in_block=False)
        pieces, reached = [], 0
        for start, end, new in sorted(self._splices, key=lambda splice: splice[:2]):
            pieces += [self._text[reached:start], new]
            reached = max(reached, end)
        return "".join([*pieces, self._text[reached:]])

    def _update(self, entry: YamlEntry, after: Any, shape: Shape, *, in_block: bool) -> None:
        node = entry.node
        shape = select(shape, after) if isinstance(shape, Either) else shape
        if node.alias:
            is_kept = node.alias in self._anchored and self._anchored[node.alias] == after
        elif node.entries and after and type(node.value) is type(after):
            update = self._update_list if isinstance(after, list) else self._update_mapping
            update(node, after, shape)
            is_kept = True
        else:
            is_kept = _meant(node.value, shape) == after
        if not is_kept:
            self._replace(entry, after, in_block=in_block)
        elif node.anchor:
            self._anchored[node.anchor] = after

    def _replace(self, entry: YamlEntry, after: Any, *, in_block: bool) -> None:
        node, key = entry.node, entry.key
        start = key.end if key else entry.start
        lines = block_lines({"": after} if key else [after])
        if in_block and (node.is_block or (isinstance(after, dict | list) and len(lines) > 1)):
            new = self._indented(lines, entry).lstrip().removeprefix(flow("") if key else "")
            self._splices.append((start, node.end, new))
        else:
            gap = " " * (node.start == node.end)
            self._splices.append((node.start, node.end, gap + flow(after)))

    def _update_list(self, node: YamlNode, after: list[Any], shape: Shape) -> None:
        before = _meant(node.value, shape)
        pairs = paired_in_order(list(map(_item, before)), list(map(_item, after)))
        for i, j in sorted(pairs.items()):
            inner = child_of(shape, j) or ANYTHING
            self._update(node.entries[i], after[j], inner, in_block=node.is_block)
        origins = {j: i for i, j in pairs.items()}
        added, previous = [], None
        for j, value in enumerate(after):
            if j in origins:
                previous = origins[j]
            else:
                added.append((previous, [value]))
        self._rearrange(node, set(pairs), added)

    def _update_mapping(self, node: YamlNode, after: dict[str, Any], shape: Shape) -> None:
        names = [_english(entry.key.value, shape) for entry in node.entries if entry.key]
        new_names = _new_names(node, names, after, shape)
        inherited: dict[str, Any] = {}
        kept = set(new_names)
        for i, entry in enumerate(node.entries):
            if name := new_names.get(i):
                if entry.key and name != names[i]:
                    self._splices.append((entry.key.start, entry.key.end, flow(name)))
                inner = child_of(shape, name) or ANYTHING
                self._update(entry, after[name], inner, in_block=node.is_block)
            elif entry.key and entry.key.value == MERGE:
                merged = self._merged(entry.node)
                if merged and merged.keys() <= after.keys():
                    inherited = merged
                    kept.add(i)
            elif entry.key and entry.node.value is None and _is_as_if_absent(entry.key, shape):
                kept.add(i)
        last, written = max(kept, default=None), set(new_names.values())
        spellings = {_english(spelling, shape): spelling for spelling in node.value}
        added = [
            (last, {spellings.get(name, name): value})  # as `<<` spells it, to take its place
            for name, value in after.items()
            if name not in written and (name not in inherited or inherited[name] != value)
        ]
        self._rearrange(node, kept, added)

    def _merged(self, node: YamlNode) -> dict[str, Any] | None:
        """What `<<` gives after the edit; None if a mapping that it names is gone."""
        merged: dict[str, Any] = {}
        for source in [entry.node for entry in node.entries] or [node]:
            if not isinstance(other := self._anchored.get(source.alias), dict):
                return None
            merged = other | merged
        return merged

    def _rearrange(
        self, node: YamlNode, kept: set[int], added: Sequence[tuple[int | None, Any]]
    ) -> None:
        """Each of `added` is a list or mapping of one entry, and follows the entry at its index."""
        layout, entries = self._layout, node.entries
        if not (kept or node.is_block):
            inside = ", ".join(flow(new)[1:-1] for _, new in added)
            self._splices.append((entries[0].start, node.end - 1, inside))
            return
        for previous, new in added:
            beside = entries[previous or 0]
            if not node.is_block:
                text = flow(new)[1:-1]
                at = beside.start if previous is None else beside.node.end
                self._splices.append((at, at, f"{text}, " if previous is None else f", {text}"))
            elif previous is None and not layout.starts_line(beside.start):
                text = self._indented([*block_lines(new), ""], beside).lstrip()
                self._splices.append((beside.start, beside.start, text))
            else:
                at = layout.top(beside) if previous is None else layout.bottom(beside)
                self._splices.append((at, at, self._indented(block_lines(new), beside)))
        last = max(kept, default=len(entries))
        for i, entry in enumerate(entries):
            if i not in kept:
                before = entries[i - 1].node.end if i > last else None
                self._splices.append((*self._extent(entry, node.is_block, before), ""))

    def _extent(
        self, entry: YamlEntry, is_block: bool, previous_end: int | None
    ) -> tuple[int, int]:
        """With its comments and its comma. `previous_end` is given if no entry will follow it."""
        layout, end = self._layout, entry.node.end
        if layout.starts_line(entry.start) and _REST_OF_LINE.match(self._text, end):
            return layout.top(entry), layout.bottom(entry)
        if is_block:
            return entry.start, layout.bottom(entry)
        if previous_end is not None and "#" not in self._text[previous_end : entry.start]:
            return previous_end, end
        comma = _COMMA.match(self._text, end)
        return entry.start, comma.end() if comma else end

    def _indented(self, lines: Sequence[str], like: YamlEntry) -> str:
        return "".join(f"\n{' ' * self._layout.column(like.start)}{line}" for line in lines)


def _new_names(
    node: YamlNode, names: Sequence[str], after: dict[str, Any], shape: Shape
) -> dict[int, str]:
    """Of each entry that stays. A name that the user chose may have been changed."""
    if isinstance(shape, Record):
        return {i: name for i, name in enumerate(names) if name in after}
    before = [
        Listed(name, _meant(entry.node.value, child_of(shape, name) or ANYTHING))
        for name, entry in zip(names, node.entries, strict=True)
    ]
    items = [Listed(name, value) for name, value in after.items()]
    return {i: str(items[j].name) for i, j in paired(before, items).items()}


def _is_as_if_absent(key: YamlNode, shape: Shape) -> bool:
    """A known key with nothing after it, which may head some lines that are commented out."""
    is_known = isinstance(shape, Record) and shape.find(key.value) is not None
    return is_known and not _meant({key.value: None}, shape)
