"""``keiryo check``: the main job."""

import gc
from pathlib import Path
from typing import Annotated

import typer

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
_WRITING = Text("計算書の作成", "Writing the report")
_WRITTEN = Text("計算書を作成しました: {path}", "Wrote {path}")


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
        if report:
            from keiryo.report.write import check_document_path, write_report

            for path in report:
                check_document_path(path, [file], force=force)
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
        for path in report or ():
            with Stages(language) as stages:
                stages.begin(_WRITING)
                warnings = write_report(results, path, report_language(lang), force=force)
            warn(warnings, language)
            tell(_WRITTEN.format(path=path), language)
        _abandon(results)
    raise typer.Exit(EXITS[results.status])


def _abandon(results: object) -> None:
    """The process is about to end, so spare it freeing them: a frozen cycle is never collected."""
    cycle = [results]
    cycle.append(cycle)
    gc.freeze()
