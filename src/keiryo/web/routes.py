"""The JSON routes. Each takes what it needs whole, so none depends on an earlier request."""

import json
from collections.abc import Iterable
from typing import Annotated, Any, Literal, TypeAlias

from fastapi import APIRouter, Query, Request, Response
from fastapi.concurrency import run_in_threadpool
from pydantic import Base64Bytes, BaseModel, ConfigDict, Field

from keiryo.calc.text import Language, Text, say
from keiryo.design.sizing import Limits
from keiryo.project.migrations import migrated
from keiryo.report.notes import render_notes
from keiryo.report.write import render
from keiryo.web import calculation, catalogue, files, forces, modes, overview, paste, scene, sizing
from keiryo.web.checking import Plain, checked, context_of, outcome_of
from keiryo.web.refusals import BAD_INPUT, Refusal

Lang: TypeAlias = Annotated[Language, Query(description="Of labels, messages and reports")]

_BYTES = "application/octet-stream"
_BINARY = {"content": {_BYTES: {"schema": {"type": "string", "format": "binary"}}}}

router = APIRouter(
    prefix="/api",
    responses={BAD_INPUT: {"model": Refusal, "description": "Every problem of the input"}},
)


class Question(BaseModel):
    model_config = ConfigDict(extra="forbid")


class About(Question):
    project: Plain = Field(description="As in a project file; `keiryo schema` prints its schema")


class AboutWhole(About):
    unread: list[str] = Field([], description="What its file held and it does not, from /api/open")


class AboutBlock(About):
    block: str = Field(description="A key of the project, such as `members` or `frame`")


class AboutCase(AboutBlock):
    case: str = Field(description="One of the scene's cases")


class AboutSubject(AboutBlock):
    subject: str | None = Field(None, description="An id; not needed if the block has one entry")
    entry: int = Field(0, ge=0, description="Which of `storeys`")


class AboutSection(About):
    section: str = Field(max_length=200)
    material: str = Field(max_length=200)
    load: Literal["P", "Mx", "-Mx", "My", "-My"]


class ToSave(About):
    original: str | None = Field(None, description="YAML whose comments and order are kept")
    workbook: Base64Bytes | None = Field(None, description="The workbook to save into")


class ToSize(About):
    families: tuple[str, ...] = Field(
        (), description="Such as C or BOX; by default each mark's own"
    )
    stock: tuple[str, ...] = Field((), description="Sections to choose from, in their place")


class Clipboard(Question):
    text: str = Field(description="Cells separated by tabs, as a spreadsheet copies them")
    members: list[Plain] = Field([], description="Those that are there")
    cursor: paste.Cursor = paste.Cursor(row=0, columns=[])


@router.post("/check")
def check(question: AboutWhole, lang: Lang = "ja") -> dict[str, Any]:
    """What `keiryo check --json` prints."""
    return checked(question.project, question.unread).to_dict(lang)


@router.post("/overview")
def summarise(question: AboutWhole, lang: Lang = "ja") -> overview.Overview:
    """The verdict on the project, its summary, and the governing check of each subject."""
    return overview.overview(checked(question.project, question.unread), lang)


@router.post("/calculation")
def calculate(question: AboutSubject, lang: Lang = "ja") -> calculation.SubjectView:
    """One subject's checks, with its drawing and formulas."""
    results = checked(question.project)
    return calculation.calculation(results, question.block, question.subject, question.entry, lang)


@router.post("/lightest")
def size(question: ToSize, lang: Lang = "ja") -> sizing.Lightest:
    """The lightest standard section of each mark's family that passes, as `keiryo size` picks."""
    return sizing.lightest(question.project, Limits(question.families, question.stock), lang)


@router.post("/scene")
def show_model(question: AboutBlock, lang: Lang = "ja") -> scene.Model:
    """A building or a frame in space, with its verdicts or with what prevents them."""
    return scene.model(question.project, question.block, lang)


@router.post("/forces")
def show_forces(question: AboutCase, lang: Lang = "ja") -> forces.State:
    """Forces and displacements along every member, under one case or combination."""
    return forces.state(outcome_of(checked(question.project), question.block), question.case)


@router.post("/buckling")
def buckle(question: AboutSection, lang: Lang = "ja") -> modes.Signature:
    """A signature curve and its modes. The project gives its own sections and materials."""
    context = context_of(question.project)
    return modes.signature(context, question.section, question.material, question.load)


@router.post("/table")
def read_table(question: Clipboard, lang: Lang = "ja") -> paste.Pasted:
    """The members after a paste, and what it would lose; or the cells that cannot be read."""
    return paste.paste(question.text, question.members, question.cursor, lang)


@router.post("/open", openapi_extra={"requestBody": _BINARY | {"required": True}})
async def open_file(
    request: Request,
    name: Annotated[str, Query(max_length=500, description="Its suffix gives the format")],
    lang: Lang = "ja",
) -> files.Opened:
    """The project in an uploaded YAML, JSON, xlsx, CSV or ST-Bridge file."""
    return await run_in_threadpool(files.open_upload, await request.body(), name, lang)


@router.post("/migrate")
def migrate(question: About) -> Plain:
    """A project that an earlier release kept, in today's keys. It may be unfinished."""
    project: Plain = migrated(question.project)
    return project


@router.post("/save/{form}", response_class=Response, responses={200: _BINARY})
def save(form: files.ProjectFormat, question: ToSave, lang: Lang = "ja") -> Response:
    """The project as a file. The header Keiryo-Warnings tells if the original was not kept."""
    original = question.workbook if form == "xlsx" else question.original
    return _file(*files.saved(question.project, form, original, lang), lang)


@router.post("/report/{form}", response_class=Response, responses={200: _BINARY})
def report(
    form: Literal["pdf", "xlsx", "html"], question: AboutWhole, lang: Lang = "ja"
) -> Response:
    """The calculation report. The header Keiryo-Warnings holds any warnings, as a JSON list."""
    output = render(checked(question.project, question.unread), f".{form}", lang)
    return _file(output.data, output.warnings, lang)


@router.post("/notes/{form}", response_class=Response, responses={200: _BINARY})
def notes(form: Literal["pdf", "html"], question: AboutWhole, lang: Lang = "ja") -> Response:
    """The designer's notes: what to give and to confirm, and advice."""
    output = render_notes(checked(question.project, question.unread), f".{form}", lang)
    return _file(output.data, output.warnings, lang)


def _file(content: bytes, warnings: Iterable[Text], language: Language) -> Response:
    told = json.dumps([say(warning, language) for warning in warnings])
    return Response(content, media_type=_BYTES, headers={"Keiryo-Warnings": told})


@router.get("/served")
def served(request: Request) -> files.Opened | None:
    """The file that `keiryo serve` was started with, as it was then."""
    opened: files.Opened | None = request.app.state.served
    return opened


@router.get("/catalogue")
def describe(lang: Lang = "ja") -> catalogue.Catalogue:
    """The keys of a project with their labels, units and choices, and the templates."""
    return catalogue.catalogue(lang)


@router.get("/names")
def list_names(lang: Lang = "ja") -> catalogue.Suggestions:
    """The standard sections, the listed materials and the constants that can be overridden."""
    return catalogue.names(lang)
