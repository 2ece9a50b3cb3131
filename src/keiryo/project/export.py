"""A project, as `Source.data` holds it, in another of the formats that Keiryo reads."""

import json
from collections.abc import Mapping
from dataclasses import is_dataclass
from typing import Any, cast

from pydantic import BaseModel

from keiryo.calc.errors import InputError
from keiryo.calc.text import Language, Text, join, say
from keiryo.project.draft import Refused
from keiryo.project.model import Project
from keiryo.project.shapes import plain, record_of
from keiryo.project.tables.csv_writer import csv_text
from keiryo.project.yaml_writer import yaml_text

_MEMBERS_ONLY = Text(
    "CSV に書けるのは部材の表だけです（{keys} は書けません）。xlsx か YAML を使ってください。",
    "CSV holds a table of members only, and cannot hold {keys}. Use xlsx or YAML.",
)


def as_plain(value: Any) -> Any:
    """Only mappings, lists, text and numbers, and any cell that was refused."""
    if isinstance(value, Refused):
        return value
    if isinstance(value, BaseModel) or is_dataclass(value):
        keys = record_of(cast(type, type(value))).keys.values()
        given = {key: getattr(value, key.attribute) for key in keys}
        kept = {key: v for key, v in given.items() if key.required or v != key.default}
        if is_dataclass(value) and float not in map(type, kept.values()):
            # A load case whose forces are all 0 is not one that gives none.
            kept |= {k: v for k, v in given.items() if isinstance(v, float) and v is not k.default}
        return {key.name: as_plain(v) for key, v in kept.items()}
    if isinstance(value, Mapping):
        return {str(plain(name)): as_plain(item) for name, item in value.items()}
    return list(map(as_plain, value)) if isinstance(value, list | tuple) else plain(value)


def to_yaml(data: Mapping[str, Any]) -> bytes:
    """`data` may be unfinished."""
    return yaml_text(as_plain(data)).encode()


def to_json(data: Mapping[str, Any]) -> bytes:
    return (json.dumps(as_plain(data), ensure_ascii=False, indent=2) + "\n").encode()


def to_workbook(data: Mapping[str, Any], language: Language = "ja") -> bytes:
    from keiryo.project.tables.plan import plan_sheets
    from keiryo.project.tables.xlsx_writer import write_xlsx  # openpyxl is slow to import

    return write_xlsx(plan_sheets(as_plain(data), record_of(Project), language), language)


def to_csv(data: Mapping[str, Any], language: Language = "en") -> bytes:
    """The member table, with a byte-order mark so that Excel reads it as UTF-8."""
    from keiryo.project.tables.plan import plan_sheets

    if set(data) != {"members"} or not data["members"]:
        raise InputError(_MEMBERS_ONLY.format(keys=join(key for key in data if key != "members")))
    *_, plan = plan_sheets(as_plain(data), record_of(Project), language)
    kept = [i for i, _ in enumerate(plan.columns) if any(row[i] for row in plan.rows)]
    columns = [plan.columns[index] for index in kept]
    headings = [
        say(plan.layout.heading(column), language) + (f" ({column.unit})" if column.unit else "")
        for column in columns
    ]
    rows = ([row[index] for index in kept] for row in plan.rows)
    return csv_text([headings, *rows]).encode("utf-8-sig")
