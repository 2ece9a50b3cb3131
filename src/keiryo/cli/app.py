"""The ``keiryo`` command."""

import atexit
import gc
import os
import sys
from typing import Annotated

import typer

from keiryo.calc.text import Text
from keiryo.cli import (
    analyse,
    buckle,
    check,
    draw,
    import_,
    init,
    schema,
    section,
    serve,
    size,
    table,
)
from keiryo.cli.common import Exit, helps, tell, terminal_language
from keiryo.cli.streams import make_streams_tolerant
from keiryo.version import __version__

_INTERNAL_ERROR = Text(
    "内部エラーのため計算を中止しました（{error}）。入力ファイルを添えて報告してください。"
    "環境変数 KEIRYO_DEBUG=1 で詳細を表示します。",
    "Stopped by an internal error ({error}). Please report it with the input file; "
    "KEIRYO_DEBUG=1 shows the details.",
)

app = typer.Typer(
    help=helps(
        "薄板軽量形鋼造とアルミニウム合金造を検定し、構造計算書を作成します。",
        "Checks light-gauge steel and aluminium structures, and writes the calculation report.",
    ),
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)

_COMMANDS = (
    ("check", check.command, "検定し、計算書を作る", "Check a project and write its report"),
    ("init", init.command, "ひな形のプロジェクトを作る", "Write a project to start from"),
    ("schema", schema.command, "JSON Schema を出力する", "Print the JSON Schema of a project"),
    (
        "section",
        section.command,
        "断面性能を表示し、断面図を描く",
        "Show a section's properties and draw it",
    ),
    (
        "buckle",
        buckle.command,
        "有限帯板法で座屈曲線を求める",
        "Find a section's signature curve by finite strips",
    ),
    (
        "analyse",
        analyse.command,
        "架構の変位・応力と、建物の荷重の流れを求める",
        "Find a frame's forces, or a building's load path",
    ),
    ("draw", draw.command, "伏図と軸組図を DXF・PDF に出力する", "Draw a building as DXF or PDF"),
    (
        "import",
        import_.command,
        "ST-Bridge をプロジェクトに変換する",
        "Turn an ST-Bridge model into a project",
    ),
    ("serve", serve.command, "ブラウザで使う画面を起動する", "Start the web app"),
    ("size", size.command, "最も軽い断面を選ぶ", "Choose the lightest sections that pass"),
    ("table", table.command, "許容荷重表・スパン表を作る", "Make tables of allowable load or span"),
)
for _name, _command, _ja, _en in _COMMANDS:
    app.command(_name, help=helps(_ja, _en))(_command)


def _show_version(asked: bool) -> None:
    if asked:
        print(f"keiryo {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option(
            "--version",
            callback=_show_version,
            is_eager=True,
            help=helps("バージョンを表示する", "Show the version"),
        ),
    ] = False,
) -> None:
    pass


def main() -> None:
    # Imports make many objects and little garbage: searching them slows a short run.
    gc.set_threshold(200_000)
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")  # or it scans every package
    # On matrices this small, threads that wait for a busy core make a solve several times slower.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    atexit.register(gc.freeze)
    make_streams_tolerant()
    try:
        app(prog_name="keiryo")
    except Exception as error:
        if os.environ.get("KEIRYO_DEBUG"):
            raise
        tell(_INTERNAL_ERROR.format(error=repr(error)), terminal_language())
        sys.exit(Exit.INTERNAL_ERROR)
