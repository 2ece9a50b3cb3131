"""``keiryo size``: the lightest sections and the smallest foundation that pass."""

from pathlib import Path
from typing import Annotated

import typer

from keiryo.calc.text import Text
from keiryo.cli.common import (
    EXITS,
    Exit,
    ForceOption,
    JsonOption,
    LangOption,
    ProjectFile,
    flag,
    next_step,
    option,
    print_json,
    refusing_bad_input,
    report_language,
    tell,
    terminal_language,
    warn,
)

_SIZING = Text("断面の選定", "Sizing")


def command(
    file: ProjectFile,
    output: Annotated[
        Path | None,
        option(
            "FILE",
            "新しいプロジェクト。省略すると 元の名前-sized",
            "The new project; NAME-sized beside the input by default",
            "--output",
            "-o",
        ),
    ] = None,
    family: Annotated[
        list[str] | None,
        option(
            "[MARK=]C,BOX",
            "候補の系列（C、2C、U、BOX など、または all）。省略すると現在の系列",
            "Families to choose from (C, 2C, U, BOX, ... or all); each mark's own by default",
        ),
    ] = None,
    stock: Annotated[
        list[str] | None,
        option(
            "[MARK=]LIST",
            "在庫の断面。カンマ区切りの名前か、名前を並べたファイル",
            "Sections in stock: names with commas between, or a file of names",
        ),
    ] = None,
    max_depth: Annotated[
        list[str] | None, option("[MARK=]MM", "せいの上限", "The greatest depth")
    ] = None,
    min_depth: Annotated[
        list[str] | None, option("[MARK=]MM", "せいの下限", "The least depth")
    ] = None,
    only: Annotated[
        list[str] | None,
        option(
            "MARKS",
            "この符号だけを選定する（基礎の底盤は FS）",
            "Size these marks or footings alone; FS is the slab or strip",
        ),
    ] = None,
    keep: Annotated[
        list[str] | None, option("MARKS", "この符号は変更しない", "Leave these marks as they are")
    ] = None,
    buckling: Annotated[
        str | None,
        option(
            "formula|eigen",
            "座屈計算の方法。新しいプロジェクトにも書き込む",
            "The buckling route, which is also written to the new project",
        ),
    ] = None,
    max_analyses: Annotated[
        int | None,
        option("N", "架構を解析する回数の上限（60）", "The most analyses of a frame (60)", min=2),
    ] = None,
    dry_run: Annotated[bool, flag("--dry-run", "ファイルを作らない", "Write no file")] = False,
    force: ForceOption = False,
    as_json: JsonOption = False,
    lang: LangOption = None,
) -> None:
    from keiryo.cli.progress import Stages
    from keiryo.cli.size_options import read_request
    from keiryo.cli.size_output import Destination, print_sizing
    from keiryo.design.sizing import size_project
    from keiryo.project.limits import collector_paused
    from keiryo.project.load import load_project

    language = terminal_language(lang)
    with refusing_bad_input(language), collector_paused():
        source = load_project(file)
        limits = {"family": family, "stock": stock, "max-depth": max_depth, "min-depth": min_depth}
        request, stock_files = read_request(limits, only, keep, buckling, max_analyses)
        inputs = (*source.files, *stock_files)
        destination = None if dry_run else Destination.of(file, output, inputs, force)
        with Stages(language) as stages:
            stages.begin(_SIZING)
            sizing = size_project(source, request, stages.advance)
        if as_json:
            print_json(sizing.to_dict(language))
        else:
            print_sizing(sizing, language)
        if destination:
            warn(destination.write(sizing, report_language(lang)), language)
            tell(next_step(destination.path), language)
    status = EXITS[sizing.results.status]
    raise typer.Exit(Exit.FAILED if sizing.is_stuck and status is Exit.PASSED else status)
