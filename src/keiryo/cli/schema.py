"""``keiryo schema``: the JSON Schema of a project file."""

from pathlib import Path
from typing import Annotated

from keiryo.cli.common import (
    ForceOption,
    LangOption,
    option,
    print_json,
    refusing_bad_input,
    terminal_language,
)


def command(
    output: Annotated[
        Path | None,
        option(
            "FILE",
            "出力先。省略すると標準出力",
            "Write it here, not to standard output",
            "--output",
            "-o",
        ),
    ] = None,
    force: ForceOption = False,
    lang: LangOption = None,
) -> None:
    from keiryo.calc.files import write_file
    from keiryo.project.schema import project_schema, schema_text

    if output is None:
        print_json(project_schema())
        return
    with refusing_bad_input(terminal_language(lang)):
        write_file(output, schema_text().encode(), overwrite=force)
