"""Plain data as YAML that a person would write: one member or load case to a line."""

import json
import re
from collections.abc import Iterator, Mapping
from typing import Any

_BARE = re.compile(r"\w[\w.+/ ·・（）-]*(?<! )")
# Other programs' YAML readers would take these for flags, numbers or dates.
_TYPED = re.compile(
    r"null|true|false|yes|no|on|off|[\d_.]+(e[-+]?\d+)?|0[xob][\da-f_]+|\d{4}-\d\d?-\d\d?.*",
    re.IGNORECASE,
)
_UNPRINTABLE = re.compile("[\x7f-\x9f\u2028\u2029\ud800-\udfff\ufeff\ufffe\uffff]")
_WIDTH = 100


def flow(value: Any) -> str:
    """As YAML on one line."""
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{flow(name)}: {flow(item)}" for name, item in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(flow, value)) + "]"
    if isinstance(value, str) and _BARE.fullmatch(value) and not _TYPED.fullmatch(value):
        return value
    text = json.dumps(value, ensure_ascii=False)
    return _UNPRINTABLE.sub(lambda match: f"\\u{ord(match[0]):04x}", text)


def yaml_text(data: Mapping[str, Any]) -> str:
    """Of a whole project, with a blank line before each block."""
    parts = ["\n".join(_entry(name, value, 0)) for name, value in data.items()]
    return "".join(f"\n{part}\n" if "\n" in part else f"{part}\n" for part in parts).lstrip("\n")


def block_lines(value: Mapping[str, Any] | list[Any]) -> list[str]:
    """Of a list or mapping that stands inside a project."""
    return list(_lines(value, 1))


def _entry(name: Any, value: Any, depth: int) -> Iterator[str]:
    if _takes_lines(value) or (_is_mapping(value) and (depth == 0 or len(flow(value)) > _WIDTH)):
        yield f"{flow(name)}:"
        yield from (f"  {line}" for line in _lines(value, depth + 1))
    elif _is_paragraphs(value):
        yield f"{flow(name)}: |-"
        yield from (f"  {line}" for line in value.split("\n"))
    else:
        yield f"{flow(name)}: {flow(value)}"


def _lines(value: Any, depth: int) -> Iterator[str]:
    if isinstance(value, Mapping):
        for name, item in value.items():
            yield from _entry(name, item, depth)
        return
    for item in value:
        is_nested = _is_mapping(item) and any(map(_lists_mappings, item.values()))
        first, *rest = _lines(item, depth + 1) if is_nested else [flow(item)]
        yield f"- {first}"
        yield from (f"  {line}" for line in rest)


def _is_paragraphs(value: Any) -> bool:
    lines = value.split("\n") if isinstance(value, str) else []
    return len(lines) > 1 and all(
        line.isprintable() and line.strip() == line != "" for line in lines
    )


def _is_mapping(value: Any) -> bool:
    return isinstance(value, Mapping) and bool(value)


def _lists_mappings(value: Any) -> bool:
    return isinstance(value, list) and any(map(_is_mapping, value))


def _lists_sentences(value: Any) -> bool:
    """Each has a line, so that it can be deleted as one."""
    texts = value if isinstance(value, list) and len(flow(value)) > _WIDTH else []
    return any(isinstance(text, str) and len(text) > _WIDTH // 5 for text in texts)


def _takes_lines(value: Any) -> bool:
    if not _is_mapping(value):
        return _lists_mappings(value) or _lists_sentences(value)
    items = list(value.values())
    return any(map(_lists_mappings, items)) or all(isinstance(i, Mapping | list) for i in items)
