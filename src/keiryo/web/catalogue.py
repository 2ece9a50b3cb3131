"""The input model as JSON, from which the page builds its forms."""

from collections.abc import Iterable
from functools import cache
from typing import Any

from pydantic import BaseModel, Field

from keiryo.calc.choice import Choice
from keiryo.calc.clause import Constant
from keiryo.calc.notation import figures
from keiryo.calc.text import Language, Text, say
from keiryo.design import BLOCKS
from keiryo.design.footings import keys_used_by
from keiryo.materials.aluminium import ALLOYS
from keiryo.materials.steel import GRADES
from keiryo.project.blocks.footings import FootingDesign, FootingType
from keiryo.project.descriptions import description
from keiryo.project.export import as_plain
from keiryo.project.model import Project
from keiryo.project.schema import definition_name
from keiryo.project.shapes import (
    Either,
    Key,
    Listing,
    Lookup,
    Record,
    Scalar,
    Shape,
    options_of,
    plain,
    record_of,
)
from keiryo.project.tables.body import DITTOS
from keiryo.project.templates import templates
from keiryo.rules.index import declared
from keiryo.sections import catalogue as standard
from keiryo.sections.names import parse_section
from keiryo.web.checking import Plain
from keiryo.web.files import open_upload
from keiryo.web.guard import UPLOAD_BYTES
from keiryo.web.overview import Swatch, legend

_FLAGS = ((True, Text("はい", "yes")), (False, Text("いいえ", "no")))
_NUMERIC = ("quantity", "count")


class Example(BaseModel):
    summary: str
    project: Plain
    original: str | None


class Catalogue(BaseModel):
    root: str = Field(description="The record that is the project")
    records: dict[str, Plain] = Field(description="Each block's keys, with labels, units and types")
    blocks: list[str] = Field(description="The keys of a project that hold something to check")
    templates: list[Example]
    legend: list[Swatch]
    upload_bytes: int
    families: list[str] = Field(description="Of the standard sections")
    dittos: list[str] = Field(description="Cells that stand for the one above")


class Suggestion(BaseModel):
    text: str
    remark: str


class Suggestions(BaseModel):
    sections: list[Suggestion]
    materials: list[Suggestion]
    constants: list[Suggestion]


@cache
def catalogue(language: Language) -> Catalogue:
    describer = _Describer(language)
    examples = []
    for template in templates().values():
        opened = open_upload(template.content, f"{template.kind}.yaml", language)
        summary = say(template.summary, language)
        examples.append(Example(summary=summary, project=opened.project, original=opened.original))
    return Catalogue(
        root=describer.shape(record_of(Project))["record"],
        records=describer.records,
        blocks=list(BLOCKS),
        templates=examples,
        legend=legend(language),
        upload_bytes=UPLOAD_BYTES,
        families=list(standard.families()),
        dittos=sorted(DITTOS),
    )


@cache
def names(language: Language) -> Suggestions:
    sections = (name for family in standard.families() for name in standard.catalogue(family))
    materials = {each.name: each.bands[0].F for each in (*GRADES, *ALLOYS)}
    return Suggestions(
        sections=[
            Suggestion(text=name, remark=f"{figures(parse_section(name).properties.A, 3)} mm²")
            for name in sections
        ],
        materials=[Suggestion(text=name, remark=f"F = {F:g}") for name, F in materials.items()],
        constants=[
            Suggestion(text=c.key, remark=f"{say(c.label, language)} = {c:g} {c.unit}")
            for c in declared(Constant)
        ],
    )


class _Describer:
    def __init__(self, language: Language) -> None:
        self.language = language
        self.records: dict[str, Plain] = {}

    def shape(self, shape: Shape) -> Plain:
        match shape:
            case Record():
                return {"kind": "record", "record": self._record(shape)}
            case Listing(positions=positions) if positions:
                return {"kind": "vector", "positions": list(map(self.shape, positions))}
            case Listing():
                return {"kind": "list", "item": self.shape(shape.item)}
            case Lookup():
                return {"kind": "lookup", "item": self.shape(shape.item)}
            case Either():
                return self._either(list(options_of(shape)))
        return self._scalar([shape])

    def _record(self, record: Record) -> str:
        name = definition_name(record)
        if name not in self.records:
            self.records[name] = {"identity": record.identity}  # first, as a block may hold itself
            self.records[name]["keys"] = [self._key(key, record) for key in record.keys.values()]
        return name

    def _key(self, key: Key, record: Record) -> Plain:
        return {
            "name": key.name,
            "record": definition_name(record),
            "types": _types_using(key, record),
            "label": say(key.label, self.language).replace("_", " "),
            "description": say(description(key), self.language),
            "required": key.required,
            "default": as_plain(key.default),
            "shape": self.shape(key.shape),
        }

    def _either(self, options: list[Shape]) -> Plain:
        """A number, a name or a choice are all typed into one field."""
        scalars = [option for option in options if isinstance(option, Scalar)]
        others = [self.shape(option) for option in options if not isinstance(option, Scalar)]
        merged = [self._scalar(scalars), *others] if scalars else others
        return merged[0] if len(merged) == 1 else {"kind": "either", "options": merged}

    def _scalar(self, options: list[Scalar]) -> Plain:
        typed = [option for option in options if option.kind not in ("choice", "flag")]
        main = next((o for o in typed if o.kind in _NUMERIC), (typed or options)[0])
        choices = [
            {"value": value, "label": say(label, self.language)}
            for option in options
            for value, label in (_FLAGS if option.kind == "flag" else _labelled(option.choices))
        ]
        return {"kind": main.kind, "unit": main.unit} | ({"choices": choices} if choices else {})


def _types_using(key: Key, record: Record) -> list[str] | None:
    """The values of the record's `type` that use the key; None if that makes no difference."""
    if not (issubclass(record.model, FootingDesign) and key.name in FootingDesign.model_fields):
        return None
    return [plain(kind) for kind in FootingType if key.name in keys_used_by(kind)]


def _labelled(choices: Iterable[Any]) -> list[tuple[Any, Text | str]]:
    return [(plain(c), c.label if isinstance(c, Choice) else str(plain(c))) for c in choices]
