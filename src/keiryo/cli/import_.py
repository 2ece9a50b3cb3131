"""``keiryo import``: an ST-Bridge model as a project file."""

from pathlib import Path
from typing import Annotated

from keiryo.calc.text import Text, say
from keiryo.cli.common import (
    ForceOption,
    JsonOption,
    LangOption,
    argument,
    next_step,
    option,
    print_json,
    refusing_bad_input,
    report_language,
    tell,
    terminal_language,
    warn,
)

_NAMED_IN_TERMINAL = 6
_FOUND = Text(
    "ST-Bridge {version}: 節点 {nodes}、柱 {columns}、間柱 {posts}、大梁 {girders}、小梁 {beams}、"
    "ブレース {braces}、床 {slabs}、壁 {walls}、階 {storeys}",
    "ST-Bridge {version}: {nodes} nodes, {columns} columns, {posts} posts, {girders} girders, "
    "{beams} beams, {braces} braces, {slabs} slabs, {walls} walls, {storeys} storeys",
)


def command(
    model: Annotated[Path, argument("ST-Bridge ファイル", "An ST-Bridge file")],
    output: Annotated[
        Path | None,
        option(
            "FILE",
            "作成するファイル（.yaml、.xlsx、.json）。省略すると モデル名.yaml",
            "The project to write (.yaml, .xlsx or .json); MODEL.yaml by default",
            "--output",
            "-o",
        ),
    ] = None,
    as_json: JsonOption = False,
    force: ForceOption = False,
    lang: LangOption = None,
) -> None:
    from keiryo.calc.files import check_target, write_file
    from keiryo.project.formats import Format, target
    from keiryo.project.stbridge.importer import import_file

    language = terminal_language(lang)
    with refusing_bad_input(language):
        path, form = target(output, None, model.stem, Format.YAML)
        check_target(path, inputs=[model], overwrite=force)
        imported = import_file(model)
        content = imported.written_as(form, report_language(lang))
        write_file(path, content, inputs=[model], overwrite=force)
    if as_json:
        print_json(imported.to_dict(language))
        return
    counts = imported.counts | imported.other_counts
    print(say(_FOUND.format(version=imported.version, **counts), language), flush=True)
    warn(imported.notes.texts(_NAMED_IN_TERMINAL), language)
    tell(next_step(path), language)
