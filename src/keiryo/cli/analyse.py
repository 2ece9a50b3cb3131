"""``keiryo analyse``: a frame's displacements, reactions and forces, without checks."""

from pathlib import Path
from typing import Annotated

import typer

from keiryo.cli.common import (
    JsonOption,
    LangOption,
    helps,
    print_json,
    refusing_bad_input,
    terminal_language,
)


def command(
    file: Annotated[Path, typer.Argument(help=helps("YAML、JSON、xlsx", "YAML, JSON or xlsx"))],
    as_json: JsonOption = False,
    case: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME",
            help=helps(
                "このケースか組合せだけを、全節点と全部材について表示する。複数指定できる",
                "Show only this case or combination, with every node and member; may repeat",
            ),
        ),
    ] = None,
    lang: LangOption = None,
) -> None:
    from keiryo.analysis.frame import list_frame
    from keiryo.project.context import Context
    from keiryo.project.limits import collector_paused
    from keiryo.project.load import load_project

    language = terminal_language(lang)
    with refusing_bad_input(language), collector_paused():
        listing = list_frame(Context(load_project(file)))
        if case:
            listing = listing.only(case)
        if as_json:
            print_json(listing.to_dict(language))
        else:
            from keiryo.cli.frame_tables import print_listing

            print_listing(listing, language, in_full=bool(case))
