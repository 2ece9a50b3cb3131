"""Writes docs/input-reference.md and docs/keiryo.schema.json from the input model.

With --check it writes nothing, and fails if either file is out of date.
"""

import sys
from collections.abc import Iterator
from pathlib import Path

from keiryo.project.export import as_plain
from keiryo.project.model import Project
from keiryo.project.schema import schema_text, summary
from keiryo.project.shapes import (
    Either,
    Key,
    Listing,
    Lookup,
    Record,
    Scalar,
    Shape,
    options_of,
    record_of,
    spellings,
)
from keiryo.project.yaml_writer import flow

DOCS = Path(__file__).resolve().parent.parent / "docs"
INTRODUCTION = """\
# Input reference

Every key of a project, generated from the input model by `scripts/input_reference.py`.
Either name of a key works in YAML, JSON, CSV and Excel. A plain number has the unit shown;
outside its "bare" range it is taken only with its unit written.
[input.md](input.md) describes the formats; [keiryo.schema.json](keiryo.schema.json) is the schema.
"""
KINDS = {"quantity": "number", "count": "whole number", "flag": "true or false", "other": "any"}
RELATIONS = {"gt": ">", "ge": "≥", "lt": "<", "le": "≤"}


def find_blocks(shape: Shape, path: str, titles: dict[Record, str]) -> None:
    """Name each block after the first key that holds it."""
    if isinstance(shape, Either):
        for option in shape.options:
            find_blocks(option, path, titles)
    elif isinstance(shape, Listing | Lookup):
        for item in getattr(shape, "positions", ()) or (shape.item,):
            find_blocks(item, path, titles)
    elif isinstance(shape, Record) and shape not in titles:
        is_taken = path in titles.values()
        titles[shape] = f"{path} ({shape.model.__name__})" if is_taken else path or "Project"
        for key in shape.keys.values():
            find_blocks(key.shape, f"{path}.{key.name}".lstrip("."), titles)


def describe(shape: Shape, titles: dict[Record, str]) -> str:
    match shape:
        case Record():
            kept = (c for c in titles[shape].lower() if c.isalnum() or c in " _")
            return f"[{titles[shape]}](#{''.join(kept).replace(' ', '-')})"
        case Either():
            return ", or ".join(describe(option, titles) for option in shape.options)
        case Lookup():
            names = describe(shape.name, titles).replace("text", "name")
            return f"mapping from {names} to {describe(shape.item, titles)}"
        case Listing(positions=positions) if positions:
            return f"[{', '.join(describe(position, titles) for position in positions)}]"
        case Listing():
            return f"list of {describe(shape.item, titles)}"
    if shape.choices:
        named = map(spellings, shape.choices)
        return ", ".join(
            f"`{n[0]}` {n[1]}" if n[1:2] not in ((), n[:1]) else f"`{n[0]}`" for n in named
        )
    bounds = [f"{RELATIONS[name]} {at:g}" for name, at in shape.bounds.items() if name in RELATIONS]
    return ", ".join([shape.unit or KINDS.get(shape.kind, "text"), *bounds])


def plausible(key: Key) -> str:
    """The sizes that are taken without a unit."""
    shapes = (o.item if isinstance(o, Listing) else o for o in options_of(key.shape))
    own = (shape.usual for shape in shapes if isinstance(shape, Scalar) and shape.usual)
    usual = key.usual or next(own, None)
    return f"; bare {usual[0]:g} to {usual[1]:g}" if usual else ""


def default(key: Key) -> str:
    if key.required:
        return "required"
    value = as_plain(key.default)
    if value in (None, "", [], {}):
        return ""
    return f"`{value:g}`" if isinstance(value, float) else f"`{flow(value)}`"


def reference_lines() -> Iterator[str]:
    titles: dict[Record, str] = {}
    find_blocks(record_of(Project), "", titles)
    yield INTRODUCTION
    for record, title in titles.items():
        yield f"{'###' if '.' in title else '##'} {title}\n\n{summary(record)}\n"
        yield "| Key | 日本語 | Value | Default | Meaning |\n|---|---|---|---|---|"
        for key in record.keys.values():
            names = "、".join(key.spellings[1:])
            value = describe(key.shape, titles) + plausible(key)
            cells = (f"`{key.name}`", names, value, default(key))
            yield f"| {' | '.join(c.replace('|', '&#124;') for c in (*cells, key.description))} |"
        yield ""


def stale_pages() -> dict[Path, str]:
    pages = {
        DOCS / "input-reference.md": "\n".join(reference_lines()),
        DOCS / "keiryo.schema.json": schema_text(),
    }
    return {p: text for p, text in pages.items() if not p.exists() or p.read_text("utf-8") != text}


def main() -> int:
    stale = stale_pages()
    if "--check" in sys.argv:
        for path in stale:
            print(f"docs/{path.name} is out of date: run scripts/input_reference.py")
        return int(bool(stale))
    for path, text in stale.items():
        path.write_text(text, encoding="utf-8", newline="\n")
    return 0


if __name__ == "__main__":
    sys.exit(main())
