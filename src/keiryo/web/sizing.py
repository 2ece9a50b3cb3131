"""The lightest sections that pass, as changes that the page can make and undo."""

from pydantic import BaseModel, Field

from keiryo.calc.errors import KeyPath
from keiryo.calc.notation import figures
from keiryo.calc.text import Language, Text, join, say
from keiryo.design.sizing import (
    Amounts,
    Candidate,
    Choice,
    FoundationChoice,
    Limits,
    Request,
    Sizing,
    size_project,
)
from keiryo.project.load import load_mapping
from keiryo.web.checking import Plain
from keiryo.web.overview import Gauge, Remark, gauge, remarks

_CHANGED = Text(
    "{count} 種類の符号の断面を変更しました（{heavy} → {light} kg）。",
    "Changed the sections of {count} mark(s) ({heavy} → {light} kg).",
)
_RESIZED = Text(
    "基礎を変更しました（コンクリート {a} → {b} m³、鉄筋 {c} → {d} kg）。",
    "Changed the foundation (concrete {a} → {b} m³, bars {c} → {d} kg).",
)
_ALREADY = Text("すでに最軽量の断面です。", "No lighter section passes.")
_UNCHANGED = Text("断面は変更していません。", "No section was changed.")


class Change(BaseModel):
    path: KeyPath
    value: str | float


class Weighed(BaseModel):
    section: str
    mass: str = Field(description="kg/m")


class SizedMark(BaseModel):
    name: str
    before: Weighed
    after: Weighed
    gauge: Gauge = Field(description="The check that governs it afterwards")
    reason: str = Field(description="Why it was left as it is")


class Built(BaseModel):
    values: list[str] = Field(description="Its sizes and its bars")
    concrete: str = Field(description="m³")
    bars: str = Field(description="kg")


class SizedFoundation(BaseModel):
    name: str
    before: Built
    after: Built
    changed: bool
    gauge: Gauge = Field(description="The check that governs it afterwards")
    reason: str = Field(description="Why it was left as it is")


class Lightest(BaseModel):
    changes: list[Change]
    marks: list[SizedMark]
    foundations: list[SizedFoundation]
    summary: str
    remarks: list[Remark] = Field(description="What to confirm")


def lightest(project: Plain, limits: Limits, language: Language) -> Lightest:
    sizing = size_project(load_mapping(project), Request(limits))
    return Lightest(
        changes=[Change(path=path, value=value) for path, value in sizing.changes.items()],
        marks=[_mark(choice, language) for choice in sizing.choices],
        foundations=[_foundation(choice, language) for choice in sizing.foundations],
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


def _foundation(choice: FoundationChoice, language: Language) -> SizedFoundation:
    return SizedFoundation(
        name=choice.name,
        before=_built(choice.before, language),
        after=_built(choice.after, language),
        changed=choice.is_changed,
        gauge=gauge(choice.governing, language),
        reason=say(choice.reason or "", language),
    )


def _built(amounts: Amounts, language: Language) -> Built:
    concrete, bars = (figures(own, 3) if own else "" for own in (amounts.concrete, amounts.bars))
    return Built(values=[say(w, language) for w in amounts.words], concrete=concrete, bars=bars)


def _summary(sizing: Sizing) -> Text:
    told = []
    if moved := sum(choice.is_changed for choice in sizing.choices):
        heavy, light = (figures(mass, 3) for mass in sizing.masses)
        told.append(_CHANGED.format(count=moved, heavy=heavy, light=light))
    if any(choice.is_changed for choice in sizing.foundations):
        a, b, c, d = (figures(amount, 3) for amount in (*sizing.concrete, *sizing.bars))
        told.append(_RESIZED.format(a=a, b=b, c=c, d=d))
    if told:
        return join(told, Text("", " "))
    is_left = any(c.reason for c in sizing.choices) or any(c.reason for c in sizing.foundations)
    return _UNCHANGED if is_left else _ALREADY
