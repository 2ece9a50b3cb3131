"""Turns a file into a project that stands alone in the browser, and such a project into a file."""

from base64 import b64encode
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from hashlib import sha256
from math import isfinite
from pathlib import Path, PurePosixPath
from typing import Any, Literal, TypeAlias

from pydantic import BaseModel, Field

from keiryo.calc.decode import decode
from keiryo.calc.errors import InputError, KeyPath, Problem
from keiryo.calc.files import read_file
from keiryo.calc.text import Language, Text, say
from keiryo.project import export, limits
from keiryo.project.blocks.sections import copied_in
from keiryo.project.documents import mapping_draft
from keiryo.project.draft import Refused
from keiryo.project.formats import Format
from keiryo.project.load import Source, load_bytes, load_mapping, load_project
from keiryo.project.model import FORMAT_VERSION, Project
from keiryo.project.reading import Reading
from keiryo.project.shapes import Either, Listing, Scalar, Shape, child_of, record_of, select
from keiryo.project.stbridge.importer import import_bytes
from keiryo.project.workbook_update import updated_workbook
from keiryo.project.yaml_update import updated_yaml
from keiryo.web.checking import Plain
from keiryo.web.guard import UPLOAD_BYTES

ProjectFormat: TypeAlias = Literal["yaml", "xlsx", "json"]

_YAML = (".yaml", ".yml")
_WORKBOOKS = (".xlsx", ".xlsm")
_KEPT_BYTES = UPLOAD_BYTES // 3
"""A workbook comes back with its project, in one request."""
_REWRITTEN = Text(
    "元のファイルには書き込めない変更があるため、新しいファイルを作りました。"
    "元のコメントや備考は含まれません。",
    "The changes could not be written into the original file, so this is a new one. It lacks the "
    "original's comments and remarks.",
)
_ST_BRIDGE = (".stb", ".xml")
_FORCES_COPIED = Text(
    "`forces_from` の応力を各部材に取り込みました。保存するプロジェクトは応力表を参照しません。",
    "The forces of `forces_from` were copied into the members. A saved project does not refer to "
    "the table.",
)
_LINES_COPIED = Text(
    "断面「{name}」の DXF を座標として取り込みました。保存するプロジェクトは DXF を参照しません。",
    "The DXF drawing of section '{name}' was copied in as coordinates. A saved project does not "
    "refer to it.",
)


class Opened(BaseModel):
    id: str = Field(description="The same for the same content")
    name: str
    project: Plain
    original: str | None = Field(description="The text of a YAML file, whose comments saving keeps")
    workbook: str | None = Field(description="A workbook in Base64, which saving writes into")
    warnings: list[str]
    unread: list[str] = Field(description="What the file holds and the project does not")


@dataclass(frozen=True, slots=True)
class _Read:
    project: Plain
    warnings: Sequence[Text] = ()
    unread: Sequence[Problem] = ()
    commented: str | None = None
    """The project as YAML, if the file is none."""


def open_upload(content: bytes, filename: str, language: Language) -> Opened:
    """The name gives the format and nothing else: no file is read."""
    name = PurePosixPath(filename.replace("\\", "/")).name
    if name.lower().endswith(_ST_BRIDGE):
        return _opened(content, name, _imported(content, name, language), language)
    try:
        read = _standing_alone(load_bytes(content, name))
    except InputError:
        if (unfinished := _unfinished(content, name)) is None:
            raise
        read = unfinished
    return _opened(content, name, read, language)


def open_path(path: Path, language: Language) -> Opened:
    """The file named on the command line, with the tables and drawings that it refers to."""
    content = read_file(path, limits.FILE_BYTES)
    if path.name.lower().endswith(_ST_BRIDGE):
        return open_upload(content, path.name, language)
    try:
        read = _standing_alone(load_project(path))
    except InputError as error:
        try:
            return open_upload(content, path.name, language)
        except InputError:
            raise error from None
    return _opened(content, path.name, read, language)


def saved(
    project: Plain, form: ProjectFormat, original: str | bytes | None, language: Language
) -> tuple[bytes, list[Text]]:
    """Written into the `original` YAML or workbook. YAML and JSON hold unfinished work too."""
    data = {"keiryo": FORMAT_VERSION} | project
    if form == "json":
        return export.to_json(data), []
    if form == "yaml":
        text = isinstance(original, str) and updated_yaml(original, project, record_of(Project))
        edited = text.encode() if text else None
        afresh = partial(export.to_yaml, data)
    else:
        valid = load_mapping(project).data
        edited = (
            updated_workbook(original, valid, language) if isinstance(original, bytes) else None
        )
        afresh = partial(export.to_workbook, {"keiryo": FORMAT_VERSION, **valid}, language)
    return (edited, []) if edited else (afresh(), [_REWRITTEN] * bool(original))


def unreadable_cells(value: Any, path: KeyPath = ()) -> Iterator[tuple[KeyPath, Text]]:
    """The path and the fault of each cell that a table's reader refused."""
    if isinstance(value, Refused):
        yield path, value.message
    elif isinstance(value, dict | list):
        for part, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from unreadable_cells(item, (*path, part))


def _opened(content: bytes, name: str, read: _Read, language: Language) -> Opened:
    is_kept = name.lower().endswith(_WORKBOOKS) and len(content) <= _KEPT_BYTES
    return Opened(
        id=sha256(ascii((name, read.project)).encode()).hexdigest(),
        name=name,
        project=read.project,
        original=decode(content, name) if name.lower().endswith(_YAML) else read.commented,
        workbook=b64encode(content).decode() if is_kept else None,
        warnings=[say(warning, language) for warning in read.warnings],
        unread=[problem.describe(language) for problem in read.unread],
    )


def _imported(content: bytes, name: str, language: Language) -> _Read:
    imported = import_bytes(content, name)
    commented = imported.written_as(Format.YAML, language).decode()
    return _Read(imported.project(language), imported.notes.texts(6), commented=commented)


def _standing_alone(source: Source) -> _Read:
    project: Plain = export.as_plain(source.data)
    warnings = [notice.message for notice in source.warnings]
    if project.pop("forces_from", None):
        for given, member in zip(project["members"], source.project.members, strict=True):
            given["forces"] = export.as_plain(member.forces)
        warnings.append(_FORCES_COPIED)
    for name, own in source.project.sections.items():
        if own.dxf and source.directory:
            project["sections"][name] = copied_in(own, source.directory)
            warnings.append(_LINES_COPIED.format(name=name))
    return _Read(project, warnings, source.unused)


def _unfinished(content: bytes, name: str) -> _Read | None:
    """A project whose only faults are values that a form can show, at their fields."""
    draft, root = Reading(None).project(content, name), record_of(Project)
    if any(unreadable_cells(draft.data)):
        return None
    data: Plain = export.as_plain(draft.data)
    # A fault that a second reading finds again, such as an id used twice, has lost nothing.
    is_whole = len(draft.problems) == len(mapping_draft(data, root).problems)
    is_own_format = data.get("keiryo", FORMAT_VERSION) == FORMAT_VERSION
    if not (is_whole and is_own_format and "forces_from" not in data and _fits(data, root)):
        return None
    warnings = [each.text for each in draft.warnings]
    return _Read(data, warnings, draft.unused)


def _fits(value: Any, shape: Shape | None, may_be_blank: bool = True) -> bool:
    shape = select(shape, value) if isinstance(shape, Either) else shape
    if shape is None:
        return False
    if isinstance(shape, Scalar):
        return isfinite(value) if isinstance(value, float) else isinstance(value, str | int | None)
    if value is None:
        return may_be_blank
    if isinstance(shape, Listing) and isinstance(shape.item, Scalar) and not shape.positions:
        value = value if isinstance(value, list) else [value]  # one name may stand for its list
    if isinstance(shape, Listing):
        return isinstance(value, list) and all(
            _fits(item, child_of(shape, index), False) for index, item in enumerate(value)
        )
    return isinstance(value, dict) and all(_fits(v, child_of(shape, k)) for k, v in value.items())
