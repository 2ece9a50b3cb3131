"""The JSON Schema of a project file, for editors and other programs."""

import json
from typing import Any

from keiryo.project.export import as_plain
from keiryo.project.model import FORMAT_VERSION, Project
from keiryo.project.shapes import (
    Either,
    Key,
    Listing,
    Lookup,
    Record,
    Scalar,
    Shape,
    plain,
    record_of,
    spellings,
)

_KEYWORDS = {
    "gt": "exclusiveMinimum",
    "ge": "minimum",
    "lt": "exclusiveMaximum",
    "le": "maximum",
    "min_length": "minItems",
    "max_length": "maxItems",
}
_TYPES = {
    "quantity": ["number", "string"],
    "count": ["integer", "string"],
    "flag": ["boolean", "string"],
    "name": ["string", "number"],
    "prose": ["string", "number"],
}
_NUMERIC = {"pattern": "^\\s*[-+−▲△－＋@＠]?\\s*[.．]?[0-9０-９]"}


def project_schema() -> dict[str, Any]:
    """It accepts Japanese keys and choices, and numbers written with a unit."""
    builder = _SchemaBuilder()
    root = builder.record(record_of(Project), "#")
    root["properties"]["keiryo"] |= {"minimum": 1, "maximum": FORMAT_VERSION}
    root["properties"]["$schema"] = {"type": "string"}
    head = {"$schema": "https://json-schema.org/draft/2020-12/schema", "title": "Keiryo project"}
    return head | root | {"$defs": dict(sorted(builder.definitions.items()))}


def schema_text() -> str:
    """As the published file has it, with one line for each key."""
    return _laid_out(project_schema(), "") + "\n"


def _laid_out(mapping: dict[str, Any], indent: str) -> str:
    """The definitions, each block and its keys take a line for each entry; the rest takes one."""
    lines = []
    for name, value in mapping.items():
        is_long = _is_block(value) or (_is_block(mapping) and name in ("$defs", "properties"))
        text = _laid_out(value, indent + " ") if is_long else _on_one_line(value)
        lines.append(f"{indent} {_on_one_line(name)}: {text}")
    return "{\n" + ",\n".join(lines) + f"\n{indent}}}"


def _is_block(value: Any) -> bool:
    return isinstance(value, dict) and value.get("additionalProperties") is False


def _on_one_line(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False)


def definition_name(record: Record) -> str:
    """Unique, although two blocks' modules may each have a class of one name."""
    return f"{record.model.__module__.rpartition('.')[2]}.{record.model.__name__}"


def summary(record: Record) -> str:
    return " ".join((record.model.__doc__ or "").split("\n\n")[0].split())


class _SchemaBuilder:
    def __init__(self) -> None:
        self.definitions: dict[str, Any] = {"numeric": _NUMERIC}
        self._pointers: dict[str, str] = {}
        """Where each key was first written, since many blocks inherit the same keys."""

    def record(self, record: Record, pointer: str) -> dict[str, Any]:
        properties: dict[str, Any] = {}
        required = []
        for key in record.keys.values():
            schema, own = self._property(key), f"{pointer}/properties/{key.name}"
            first = self._pointers.setdefault(_on_one_line(schema), own)
            names = [name for name in key.spellings if record.find(name) is key]
            properties |= {name: {"$ref": first} for name in names}
            if first == own:
                properties[key.name] = schema
            if key.required:
                required.append({"anyOf": [{"required": [name]} for name in names]})
        return {
            "description": summary(record),
            "type": "object",
            "properties": properties,
            "additionalProperties": False,
        } | ({"allOf": required} if required else {})

    def _property(self, key: Key) -> dict[str, Any]:
        schema = self._schema(key.shape)
        if key.accepts_null and isinstance(schema.get("type"), list):
            schema["type"] = [*schema["type"], "null"]
        elif key.accepts_null:
            schema = {"anyOf": [schema, {"type": "null"}]}
        unit = f" [{key.shape.unit}]" if isinstance(key.shape, Scalar) and key.shape.unit else ""
        default = {} if key.default is None else {"default": as_plain(key.default)}
        return {"title": key.ja, "description": key.description + unit} | schema | default

    def _schema(self, shape: Shape) -> dict[str, Any]:
        match shape:
            case Record():
                name = definition_name(shape)
                if name not in self.definitions:
                    self.definitions[name] = {}  # a block may contain itself
                    self.definitions[name] = self.record(shape, f"#/$defs/{name}")
                return {"$ref": f"#/$defs/{name}"}
            case Either():
                return {"anyOf": list(map(self._schema, shape.options))}
            case Lookup():
                return {"type": "object", "additionalProperties": self._schema(shape.item)}
            case Listing(positions=positions) if positions:
                items = list(map(self._schema, positions))
                fixed = {"prefixItems": items, "items": False, "minItems": len(items)}
                return {"type": "array"} | fixed
            case Listing():
                item = self._schema(shape.item)
                listing = {"type": "array", "items": item} | _bounds(shape)
                return {"anyOf": [listing, item]} if shape.has_reader else listing
        return _scalar(shape)


def _bounds(shape: Listing | Scalar) -> dict[str, Any]:
    return {_KEYWORDS[name]: bound for name, bound in shape.bounds.items()}


def _scalar(shape: Scalar) -> dict[str, Any]:
    if shape.choices:
        names = [name for choice in shape.choices for name in spellings(choice)]
        numbers = [int(name) for name in names if name.isascii() and name.isdigit()]
        return {"enum": list(dict.fromkeys([*map(plain, shape.choices), *names, *numbers]))}
    schema: dict[str, Any] = {"type": _TYPES[shape.kind]} if shape.kind in _TYPES else {}
    if shape.kind in ("quantity", "count"):
        schema |= _bounds(shape) | ({} if shape.has_reader else {"$ref": "#/$defs/numeric"})
    return schema | ({"x-unit": shape.unit} if shape.unit else {})
