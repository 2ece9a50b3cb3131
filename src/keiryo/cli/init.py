"""``keiryo init``: a working project to start from."""

from pathlib import Path
from typing import Annotated

from keiryo.calc.text import Language, Text, say
from keiryo.cli.common import (
    ForceOption,
    LangOption,
    argument,
    next_step,
    option,
    refusing_bad_input,
    report_language,
    tell,
    terminal_language,
)

_USAGE = Text(
    "keiryo init 種類 で YAML を、keiryo init 種類 --format xlsx で Excel ブックを作成します。",
    "`keiryo init KIND` writes YAML; `keiryo init KIND --format xlsx` writes an Excel workbook.",
)


def command(
    kind: Annotated[
        str | None,
        argument("ひな形の種類。省略すると一覧", "Leave it out to list them"),
    ] = None,
    file: Annotated[Path | None, argument("-o と同じ", "The same as -o")] = None,
    output: Annotated[
        Path | None,
        option(
            "FILE",
            "作成するファイル（.yaml、.xlsx、.json、.csv）。省略すると 種類.yaml",
            "The file to write (.yaml, .xlsx, .json or .csv); KIND.yaml by default",
            "--output",
            "-o",
        ),
    ] = None,
    form: Annotated[
        str | None,
        option(
            "yaml|xlsx|json|csv",
            "形式。省略すると拡張子による",
            "By default the file's suffix decides",
            "--format",
        ),
    ] = None,
    force: ForceOption = False,
    lang: LangOption = None,
) -> None:
    from keiryo.calc.files import check_target, write_file
    from keiryo.project.formats import target
    from keiryo.project.templates import find_template

    language = terminal_language(lang)
    if kind is None:
        _list_kinds(language)
        return
    with refusing_bad_input(language):
        template = find_template(kind)
        path, chosen = target(output or file, form, template.kind, template.format)
        check_target(path, overwrite=force)
        write_file(path, template.written_as(chosen, report_language(lang)), overwrite=force)
    tell(next_step(path), language)


def _list_kinds(language: Language) -> None:
    from keiryo.project.templates import starters

    known = starters()
    width = max(map(len, known))
    for kind, template in known.items():
        print(f"{kind:{width}}  {say(template.summary, language)}")
    print(f"\n{say(_USAGE, language)}")
