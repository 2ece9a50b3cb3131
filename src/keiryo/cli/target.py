"""What the commands that write a file share."""

from pathlib import Path
from typing import Annotated, TypeAlias

import typer

from keiryo.calc.text import Text
from keiryo.cli.common import helps

ForceOption: TypeAlias = Annotated[
    bool,
    typer.Option("--force", help=helps("同名のファイルに上書きする", "Replace an existing file")),
]
ReplaceOption: TypeAlias = Annotated[
    bool,
    typer.Option(
        "--force",
        help=helps(
            "Keiryo の出力でないファイルにも上書きする", "Replace a file that Keiryo did not write"
        ),
    ),
]

_NEXT = Text(
    "{path} を作成しました。編集したら、次のコマンドで検定します:\n"
    "  keiryo check {file} --report 計算書.pdf",
    "Wrote {path}. Edit it, then run:\n  keiryo check {file} --report report.pdf",
)


def next_step(path: Path) -> Text:
    return _NEXT.format(path=path, file=f'"{path}"' if " " in str(path) else path)
