"""``keiryo draw``: the plans and elevations of a building, without checks."""

from pathlib import Path
from typing import Annotated

from keiryo.calc.errors import InputError, Problem
from keiryo.calc.text import Text
from keiryo.cli.common import (
    LangOption,
    ReplaceOption,
    argument,
    option,
    refusing_bad_input,
    report_language,
    tell,
    terminal_language,
    warn,
)

_NO_BUILDING = Text(
    "このプロジェクトには建物（`building`）がありません。伏図と軸組図は建物から作成します。"
    "ひな形は keiryo init house などで作れます。",
    "This project has no `building`, from which plans and elevations are drawn. "
    "`keiryo init house` writes one to start from.",
)
_WROTE = Text("{path} を作成しました。", "Wrote {path}.")
_UNFINISHED = Text(
    "入力に上記の誤りがあるため、配置できた部分だけを描きました。",
    "The input has the errors above, so only what could be placed is drawn.",
)
_MOST_PROBLEMS = 20


def command(
    file: Annotated[Path, argument("YAML、JSON、xlsx", "YAML, JSON or xlsx")],
    output: Annotated[
        Path,
        option("PATH", "出力先（.dxf、.pdf）", "Where to write (.dxf or .pdf)", "-o", "--output"),
    ],
    force: ReplaceOption = False,
    lang: LangOption = None,
) -> None:
    from keiryo.model import build_model
    from keiryo.project.context import Context
    from keiryo.project.load import load_project
    from keiryo.report.write import write_drawing_set

    language = terminal_language(lang)
    with refusing_bad_input(language):
        source = load_project(file)
        if source.project.building is None:
            raise InputError(Problem(_NO_BUILDING, place=str(file)))
        with source.locating():
            model = build_model(Context(source), source.project.building)
        warnings = write_drawing_set(source, model, output, report_language(lang), force=force)
        if model.problems:
            for problem in source.locate(InputError(*model.problems)).problems[:_MOST_PROBLEMS]:
                tell(problem.describe(language), language)
            warnings.append(_UNFINISHED)
        warn([*(own.message for own in source.warnings), *warnings], language)
        tell(_WROTE.format(path=output), language)
