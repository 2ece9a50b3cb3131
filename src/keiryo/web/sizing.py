"""The lightest sections that pass, as changes that the page can make and undo."""

from pydantic import BaseModel, Field

from keiryo.calc.errors import KeyPath
from keiryo.calc.notation import figures
from keiryo.calc.text import Language, Text, say
from keiryo.design.sizing import Candidate, Choice, Limits, Request, Sizing, size_project
from keiryo.project.load import load_mapping
from keiryo.web.checking import Plain
from keiryo.web.overview import Gauge, Remark, gauge, remarks

_CHANGED = Text(
    "{count} 種類の符号の断面を変更しました（{heavy} → {light} kg）。",
    "Changed the sections of {count} mark(s) ({heavy} → {light} kg).",
)
_ALREADY = Text("すでに最軽量の断面です。", "No lighter section passes.")
_UNCHANGED = Text("断面は変更していません。", "No section was changed.")


class Change(BaseModel):
    path: KeyPath
    section: str


class Weighed(BaseModel):
    section: str
    mass: str = Field(description="kg/m")


class SizedMark(BaseModel):
    name: str
    before: Weighed
    after: Weighed
    gauge: Gauge = Field(description="The check that governs it afterwards")
    reason: str = Field(description="Why it was left as it is")


class Lightest(BaseModel):
    changes: list[Change]
    marks: list[SizedMark]
    summary: str
    remarks: list[Remark] = Field(description="What to confirm")


def lightest(project: Plain, limits: Limits, language: Language) -> Lightest:
    sizing = size_project(load_mapping(project), Request(limits))
    return Lightest(
        changes=[Change(path=path, section=name) for path, name in sizing.changes.items()],
        marks=[_mark(choice, language) for choice in sizing.choices],
        summary=say(_summary(sizing), language),
        remarks=remarks(sizing.notices, language),
    )


def _mark(choice: Choice, language: Language) -> SizedMark:
    return SizedMark(
        name=choice.mark.name,
        before=_weighed(choice.before),
        after=_weighed(choice.after),
        gauge=gauge(choice.governing, language),
        reason=say(choice.reason or "", language),
    )


def _weighed(candidate: Candidate) -> Weighed:
    return Weighed(section=candidate.name, mass=figures(candidate.mass, 3))


def _summary(sizing: Sizing) -> Text:
    if moved := sum(choice.is_changed for choice in sizing.choices):
        heavy, light = (figures(mass, 3) for mass in sizing.masses)
        return _CHANGED.format(count=moved, heavy=heavy, light=light)
    return _UNCHANGED if any(choice.reason for choice in sizing.choices) else _ALREADY
