"""``keiryo check``: the main job."""

import gc
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Annotated

import typer

from keiryo.calc.errors import InputError, Problem
from keiryo.calc.text import TERMS, Text
from keiryo.cli.common import (
    EXITS,
    JsonOption,
    LangOption,
    ProjectFile,
    ReplaceOption,
    flag,
    option,
    print_json,
    refusing_bad_input,
    report_language,
    tell,
    terminal_language,
    warn,
)

_READING = Text("読込み", "Reading")
_REPORT, _NOTES = Text("計算書", "report"), Text("注記", "notes")
_WRITING = Text("{name}の作成", "Writing the {name}")
_WRITTEN = Text("{name}を作成しました: {path}", "Wrote {path}")
_SAME_FILE = Text(
    "計算書と注記の出力先が同じです。別の名前を指定してください。",
    "The report and the notes would go to the same file. Choose another name.",
)


def command(
    file: ProjectFile,
    report: Annotated[
        list[Path] | None,
        option(
            "PATH",
            "計算書の出力先（.pdf、.html、.xlsx）。複数指定できる",
            "Write the report (.pdf, .html or .xlsx); may repeat",
        ),
    ] = None,
    notes: Annotated[
        Path | None,
        option(
            "PATH",
            "設計者向けの注記（確認事項と助言）の出力先（.pdf、.html）",
            "Write the designer's notes: what to confirm, and advice (.pdf or .html)",
        ),
    ] = None,
    force: ReplaceOption = False,
    as_json: JsonOption = False,
    all_cases: Annotated[
        bool,
        flag(
            "--all-cases",
            "すべての荷重ケースを出力する",
            "Every load case, not only the governing one",
        ),
    ] = False,
    lang: LangOption = None,
) -> None:
    from keiryo.cli.progress import Stages
    from keiryo.design import check_project
    from keiryo.project.context import Context
    from keiryo.project.limits import collector_paused
    from keiryo.project.load import load_project

    language = terminal_language(lang)
    with refusing_bad_input(language), collector_paused():
        documents = _documents(report or (), notes, file, force) if report or notes else []
        with Stages(language) as stages:
            stages.begin(_READING)
            source = load_project(file)
            stages.begin(TERMS["検定"])
            results = check_project(Context(source, all_cases, stages.advance))
        if as_json:
            print_json(results.to_stream(language))
        else:
            from keiryo.cli.summary import print_summary

            print_summary(results, language, all_cases=all_cases)
        for name, path, write in documents:
            with Stages(language) as stages:
                stages.begin(_WRITING.format(name=name))
                warnings = write(results, path, report_language(lang), force=force)
            warn(warnings, language)
            tell(_WRITTEN.format(name=name, path=path), language)
        _abandon(results)
    raise typer.Exit(EXITS[results.status])


def _documents(
    reports: Sequence[Path], notes: Path | None, file: Path, force: bool
) -> list[tuple[Text, Path, Callable[..., list[Text]]]]:
    """What to write, where and how. A bad path is refused now, before the long work."""
    from keiryo.report.notes import check_notes_path, write_notes
    from keiryo.report.write import check_document_path, write_report

    documents: list[tuple[Text, Path, Callable[..., list[Text]]]] = []
    for path in reports:
        check_document_path(path, [file], force=force)
        documents.append((_REPORT, path, write_report))
    if notes:
        check_notes_path(notes, [file], force=force)
        if notes.resolve() in map(Path.resolve, reports):
            raise InputError(Problem(_SAME_FILE, place=str(notes)))
        documents.append((_NOTES, notes, write_notes))
    return documents


def _abandon(results: object) -> None:
    """The process is about to end, so spare it freeing them: a frozen cycle is never collected."""
    cycle = [results]
    cycle.append(cycle)
    gc.freeze()
