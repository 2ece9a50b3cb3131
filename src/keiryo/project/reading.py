"""Chooses the reader for a file, and keeps account of every file that one project is read from."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from hashlib import sha256
from pathlib import Path, PurePath

from pydantic import ValidationError

from keiryo.calc.errors import InputError, Problem
from keiryo.calc.files import read_file
from keiryo.calc.text import Text
from keiryo.project import limits
from keiryo.project.documents import document_draft
from keiryo.project.draft import Draft
from keiryo.project.forces_from import KEY, ForcesFrom
from keiryo.project.formats import OLE_SIGNATURE, ZIP_SIGNATURE
from keiryo.project.model import Project
from keiryo.project.shapes import record_of
from keiryo.project.tables.grid import Grid

_DOCUMENTS = (".yaml", ".yml", ".json", "")
_TABLES = (".csv", ".tsv", ".txt", ".tab")
_WORKBOOKS = (".xlsx", ".xlsm", ".xltx", ".xls")

_UNKNOWN_FORMAT = Text(
    "拡張子 {suffix} のファイルは読めません。.yaml、.json、.xlsx、.csv のいずれかにしてください。",
    "Files that end in {suffix} are not read. Use .yaml, .json, .xlsx or .csv.",
)
_IMPORT_FIRST = Text(
    "ST-Bridge ファイルは、先に `keiryo import` でプロジェクトに変換してください。",
    "Turn an ST-Bridge file into a project with `keiryo import` first.",
)
_NO_OTHER_FILES = Text(
    "アップロードしたプロジェクトからは、別のファイルを読めません。"
    "応力を同じブックのシートに入れるか、`keiryo check` を使ってください。",
    "An uploaded project cannot read other files. Put the forces on a sheet of the same workbook, "
    "or use `keiryo check`.",
)
_NEEDS_FILE = Text(
    "応力表のファイルを `file` に指定してください。", "Name the force table in `file`."
)


@dataclass(slots=True)
class Reading:
    """Messages name a file without its folder, so that a report is the same on every machine."""

    directory: Path | None
    files: list[Path] = field(default_factory=list)
    digests: list[str] = field(default_factory=list)
    _sheets: Sequence[Grid] = ()

    def project_file(self, path: Path) -> Draft:
        self.files.append(path)
        return self.project(read_file(path, limits.FILE_BYTES), path.name)

    def project(self, content: bytes, name: str) -> Draft:
        self.digests.append(sha256(content).hexdigest())
        suffix, root = PurePath(name).suffix.lower(), record_of(Project)
        if _is_workbook(content, suffix):
            from keiryo.project.tables.workbook import workbook_draft  # tables are slow to import
            from keiryo.project.tables.xlsx_reader import read_xlsx

            self._sheets = read_xlsx(content, name)
            return workbook_draft(self._sheets, name, root)
        if suffix in _TABLES:
            from keiryo.project.tables.workbook import csv_draft

            return csv_draft(content, name, root)
        if suffix in _DOCUMENTS:
            return document_draft(content, name, root, is_json=suffix == ".json")
        message = _IMPORT_FIRST if suffix == ".stb" else _UNKNOWN_FORMAT.format(suffix=suffix)
        raise InputError(Problem(message, place=name))

    def with_forces(self, draft: Draft) -> Draft:
        """The draft with the forces that `forces_from` names, or with the reasons why not."""
        if draft.data.get("forces_from") is None:
            return draft
        from keiryo.project.tables import force_table

        try:
            settings = ForcesFrom.model_validate(draft.data[KEY])
            grids = self._force_grids(settings)
            return force_table.with_forces(draft, settings, grids, record_of(Project))
        except ValidationError:  # the project's validation will report it
            return draft
        except InputError as error:
            return replace(draft, problems=[*draft.problems, *error.problems])

    def add_drawings(self, project: Project) -> None:
        """They are input too. One that cannot be read is reported when its section is used."""
        for drawing in filter(None, (section.dxf for section in project.sections.values())):
            with suppress(InputError):
                if self.directory is not None:
                    self._read(self.directory, drawing)

    def _read(self, directory: Path, name: str) -> tuple[Path, bytes]:
        path = directory / name.replace("\\", "/")
        content = read_file(path, limits.FILE_BYTES)
        self.files.append(path)
        self.digests.append(sha256(content).hexdigest())
        return path, content

    def _force_grids(self, settings: ForcesFrom) -> Sequence[Grid]:
        from keiryo.project.tables.force_layout import force_layout
        from keiryo.project.tables.workbook import csv_grid
        from keiryo.project.tables.xlsx_reader import read_xlsx

        at_file = (KEY, "file")
        if settings.file is None and self._sheets:
            return self._sheets
        if settings.file is None or self.directory is None:
            raise InputError(Problem(_NO_OTHER_FILES if settings.file else _NEEDS_FILE, at_file))
        path, content = self._read(self.directory, settings.file)
        if _is_workbook(content, path.suffix.lower()):
            return read_xlsx(content, path.name)
        layout = force_layout(settings, record_of(Project))
        return [csv_grid(content, path.name, layout)]


def _is_workbook(content: bytes, suffix: str) -> bool:
    return suffix in _WORKBOOKS or content.startswith((ZIP_SIGNATURE, OLE_SIGNATURE))
