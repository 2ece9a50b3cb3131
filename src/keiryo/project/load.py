"""From a file, an upload or a mapping to a validated project."""

import json
import os
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from hashlib import sha256
from pathlib import Path, PurePosixPath
from typing import Any

from pydantic import ValidationError

from keiryo.calc.errors import InputError, Problem
from keiryo.calc.files import require_size
from keiryo.calc.notice import Notice
from keiryo.calc.text import Text, say
from keiryo.project import limits
from keiryo.project.documents import mapping_draft
from keiryo.project.draft import Draft, Places
from keiryo.project.entries import number_entries
from keiryo.project.fields import read_count
from keiryo.project.messages import problems_of
from keiryo.project.model import FORMAT_VERSION, Project
from keiryo.project.plausibility import implausible_values
from keiryo.project.reading import Reading
from keiryo.project.references import unknown_names
from keiryo.project.shapes import record_of
from keiryo.project.spelling import shortened

_MANY_ERRORS = 100_000

_NEWER = Text(
    "形式 {given} のファイルです。形式 {known} までしか読めないため、Keiryo を更新してください。",
    "This file is in format {given}, and this Keiryo reads up to format {known}. Upgrade Keiryo.",
)
_BAD_VERSION = Text("「keiryo: {known}」と書いてください。", "Write `keiryo: {known}`.")


@dataclass(frozen=True, slots=True)
class Source:
    """A validated project, and where it came from."""

    project: Project
    name: str
    """The file's name without its folder; empty for a mapping."""
    directory: Path | None
    """Where the files that the project names are looked for. None forbids reading any."""
    sha256: str
    files: tuple[Path, ...]
    """Every file that was read: no output may replace one."""
    warnings: tuple[Notice, ...]
    data: Mapping[str, Any] = field(repr=False)
    """The project as it was given, under English keys and without defaults."""
    places: Places = field(repr=False)
    unused: tuple[Problem, ...] = ()
    """What the file holds and the project does not."""

    def locate(self, error: InputError) -> InputError:
        """The same problems, each with its line or cell."""
        return InputError(*_placed(error.problems, self.places))

    @contextmanager
    def locating(self) -> Iterator[None]:
        """Locate an input error that is raised inside."""
        try:
            yield
        except InputError as error:
            raise self.locate(error) from None


def load_project(source: str | os.PathLike[str] | Mapping[str, Any]) -> Source:
    """Read YAML, JSON, a workbook, a CSV table or a mapping. Raises all input errors at once."""
    if not isinstance(source, str | os.PathLike):
        return _load(Reading(Path()), lambda _: mapping_draft(source, record_of(Project)), "")
    path = Path(source)
    return _load(Reading(path.parent), lambda reading: reading.project_file(path), path.name)


def load_bytes(data: bytes, filename: str) -> Source:
    """Read an upload, whose name gives its format. No other file is ever opened."""
    name = PurePosixPath(filename.replace("\\", "/")).name
    require_size(len(data), limits.FILE_BYTES, name)
    return _load(Reading(None), lambda reading: reading.project(data, name), name)


def load_mapping(data: Mapping[str, Any]) -> Source:
    """Read a mapping that came from a form. No file is ever opened."""
    return _load(Reading(None), lambda _: mapping_draft(data, record_of(Project)), "")


def _load(reading: Reading, read: Callable[[Reading], Draft], name: str) -> Source:
    with limits.collector_paused():
        given = read(reading)
        _require_known_version(given)
        draft = reading.with_forces(given)
        project = _validate(draft)
        number_entries(project)
        reading.add_drawings(project)
    digests = (
        reading.digests if name else [sha256(_canonical(given.data)).hexdigest(), *reading.digests]
    )
    return Source(
        project=project,
        name=name,
        directory=reading.directory,
        sha256=digests[0] if len(digests) == 1 else sha256("".join(digests).encode()).hexdigest(),
        files=tuple(reading.files),
        warnings=tuple(map(_notice, _placed(draft.warnings, draft.places))),
        data=given.data,
        places=draft.places,
        unused=tuple(_placed(draft.unused, draft.places)),
    )


def _notice(warning: Problem) -> Notice:
    return Notice(warning.text, prominent=True)


def _canonical(data: Mapping[str, Any]) -> bytes:
    return json.dumps(data, default=repr, skipkeys=True).encode()


def _require_known_version(draft: Draft) -> None:
    """Alone and first: the keys of a newer format would only give misleading errors."""
    try:
        version = read_count(draft.data.get("keiryo", FORMAT_VERSION))
    except InputError:
        version = 0
    if not 1 <= version <= FORMAT_VERSION:
        message = _NEWER if version > FORMAT_VERSION else _BAD_VERSION
        problem = Problem(message.format(given=version, known=FORMAT_VERSION), ("keiryo",))
        raise InputError(*_placed([problem], draft.places))


def _validate(draft: Draft) -> Project:
    problems = list(draft.problems)
    try:
        project = Project.model_validate(draft.data)
    except ValidationError as error:
        problems += _translated(error, draft.data)
    else:
        problems += implausible_values(project, record_of(Project), draft.data)
        if not problems:
            return project
    problems += unknown_names(draft.data)
    listed = [p for p in dict.fromkeys(problems) if p.message is not limits.TOO_MANY_PROBLEMS]
    is_cut = len(listed) > limits.PROBLEMS or len(listed) < len(set(problems))
    placed = sorted(_placed(listed[: limits.PROBLEMS], draft.places), key=_reading_order)
    raise InputError(*placed, *[limits.TOO_MANY_PROBLEMS] * is_cut)


def _reading_order(problem: Problem) -> list[str]:
    return [part.zfill(9) for part in re.split(r"(\d+)", say(problem.place, "en"))]


def _translated(error: ValidationError, data: dict[str, Any]) -> list[Problem]:
    if error.error_count() > _MANY_ERRORS:  # listing them all could exhaust the memory
        try:
            Project.model_validate(shortened(data, limits.PROBLEMS))
        except ValidationError as fewer:
            error = fewer
    details = error.errors(include_url=False)[: 10 * limits.PROBLEMS]
    return list(problems_of(details, record_of(Project)))


def _placed(problems: Iterable[Problem], places: Places) -> list[Problem]:
    problems = list(problems)
    found = iter(places([problem.path for problem in problems if not problem.place]))
    return [p if p.place else replace(p, place=next(found)) for p in problems]
