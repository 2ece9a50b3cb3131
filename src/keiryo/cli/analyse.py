"""``keiryo analyse``: the forces of a frame or a building, without checks."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from pathlib import Path
from typing import Annotated, get_args

from keiryo.calc.text import Language, say
from keiryo.cli.common import (
    JsonOption,
    LangOption,
    argument,
    option,
    print_json,
    refusing_bad_input,
    terminal_language,
)


def command(
    file: Annotated[Path, argument("YAML、JSON、xlsx", "YAML, JSON or xlsx")],
    as_json: JsonOption = False,
    case: Annotated[
        list[str] | None,
        option(
            "NAME",
            "このケースか組合せだけを、全節点・全部材や荷重の流れまで表示する。複数指定できる",
            "Show only this case or combination, in full; may repeat",
        ),
    ] = None,
    lang: LangOption = None,
) -> None:
    from keiryo.analysis.building import BuildingListing
    from keiryo.analysis.frame import Listing, list_frame
    from keiryo.design.building import load_path_of
    from keiryo.project.context import Context
    from keiryo.project.limits import collector_paused
    from keiryo.project.load import load_project

    language = terminal_language(lang)
    with refusing_bad_input(language), collector_paused():
        context = Context(load_project(file))
        project, source = context.project, context.source
        with source.locating():
            building = BuildingListing(load_path_of(context)) if project.building else None
        frame = Listing({}, {}, source.warnings)
        if project.frame or not building:
            frame = list_frame(context)
        cases, notices = (building.cases, building.notices) if building else ({}, [])
        frame = replace(frame, notices=[*frame.notices, *notices])
        if case:
            case = _ids(case, frame.cases | frame.combinations | cases)
            frame, cases = frame.only(case), {name: cases[name] for name in case if name in cases}
        if as_json:
            print_json(
                frame.to_dict(language) | ({"building": {"cases": cases}} if building else {})
            )
            return
        from keiryo.cli.frame_tables import print_building, print_listing

        if building:
            print_building(building, list(cases), language, in_full=bool(case))
        print_listing(frame, language, in_full=bool(case) or not project.frame)


def _ids(names: Iterable[str], known: Collection[str]) -> list[str]:
    """A case may also be named as the report prints it."""
    from keiryo.analysis.frame.framework import CASE, indexed, look_up

    by_label = {say(each, language): each for each in known for language in get_args(Language)}
    ids = [name if name in known else by_label.get(name, name) for name in names]
    for name in ids:
        look_up(indexed(known), name, CASE)
    return ids
