"""The terminal's view of the analysis of a frame or a building."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from rich import box
from rich.console import RenderableType
from rich.table import Table

from keiryo.analysis.building import BuildingListing
from keiryo.analysis.frame import FORCES, Listing
from keiryo.calc.text import Language, Text, Words, join, say
from keiryo.cli.common import console
from keiryo.cli.summary import notice_text

_MOST_ROWS = 12
_NODE, _MEMBER, _WALL = Text("節点", "Node"), Text("部材", "Member"), Text("壁", "Wall")
_PLACES = {"from": Text("始端", "from"), "peak": Text("最大", "peak"), "to": Text("終端", "to")}
_CASE = Text("ケース {name}", "Case {name}")
_DISPLACEMENTS = Text("変位（mm、1/1000 rad）", "Displacements (mm, 1/1000 rad)")
_REACTIONS = Text("反力（kN、kN·m）", "Reactions (kN, kN·m)")
_FORCES = Text("部材応力（kN、kN·m。N は圧縮が正）", "Forces (kN, kN·m; compression is positive)")
_SHEARS = Text("壁のせん断力（kN）", "Wall shears (kN)")
_LARGEST = Text("　全 {count} のうち大きい順", ", the largest of {count}")
_SLACK = Text("緩んだ部材: {members}", "Slack: {members}")
_MORE = Text(
    "全節点と全部材、または組合せの結果は --case 名前 か --json で出力できます。{combinations}",
    "--case NAME shows every node and member of a case or combination; --json gives all."
    "{combinations}",
)
_COMBINATIONS = Text("組合せ: {names}", " Combinations: {names}")
_APPLIED = Text(
    "荷重の合力（kN、kN·m。原点まわり）。どのケースも基礎の反力と釣り合います。",
    "Resultants of the loads (kN, kN·m about the origin). The ground balances each.",
)
_HANDOVERS = Text(
    "荷重の流れ（負担幅 mm、力 kN）", "Transfers (tributary width in mm, force in kN)"
)
_GROUND = Text("基礎", "ground")
_MORE_OF_A_BUILDING = Text(
    "荷重の流れと反力は --case 名前 で、全ケースの反力は --json で出力できます。",
    "--case NAME shows the transfers and reactions of a case; --json gives every reaction.",
)
_SIX = "FX", "FY", "FZ", "MX", "MY", "MZ"

Rows = dict[str, list[tuple[Words, Sequence[float]]]]


def print_listing(listing: Listing, language: Language, *, in_full: bool) -> None:
    out = console()
    shown = listing.combinations | listing.cases if in_full else listing.cases
    for name, state in shown.items():
        out.print(say(_CASE.format(name=str(name)), language), style="bold")
        for part in _parts(state, language, in_full):
            out.print(part)
    for notice in listing.notices:
        out.print(say(notice_text(notice), language), soft_wrap=True)
    if not in_full:
        names = join(map(str, listing.combinations))
        more = _MORE.format(combinations=_COMBINATIONS.format(names=names) if names.en else "")
        out.print(say(more, language), soft_wrap=True)


def print_building(
    listing: BuildingListing, cases: Sequence[str], language: Language, *, in_full: bool
) -> None:
    out = console()
    for name in cases if in_full else ():
        transfers: Rows = {}
        for each in listing.handovers(name):
            label = f"{each.source} → {each.target or say(_GROUND, language)}"
            transfers.setdefault(label, []).append(
                (each.place, [each.width or np.nan, *each.force])
            )
        held: Rows = {own["id"]: [("", own["force"])] for own in listing.cases[name]["ground"]}
        out.print(say(_CASE.format(name=str(name)), language), style="bold")
        out.print(say(_HANDOVERS, language), _table(("", "b", *_SIX[:3]), transfers, language))
        out.print(say(_REACTIONS, language), _table(("", *_SIX), held, language))
    applied: Rows = {name: [("", listing.cases[name]["applied"])] for name in cases}
    if applied:
        out.print(say(_APPLIED, language), _table(("", *_SIX), applied, language))
    if not in_full:
        out.print(say(_MORE_OF_A_BUILDING, language), soft_wrap=True)


def _parts(state: dict[str, Any], language: Language, in_full: bool) -> Iterator[RenderableType]:
    moved: Rows = {
        node: [("", np.multiply(row, (1, 1, 1, 1e3, 1e3, 1e3)).tolist())]
        for node, row in state["displacements"].items()
    }
    held: Rows = {node: [("", row)] for node, row in state["reactions"].items()}
    forces: Rows = {name: _along(member) for name, member in state["members"].items()}
    shears: Rows = {name: [("", [shear])] for name, shear in state["walls"].items()}
    for title, headings, rows in (
        (_DISPLACEMENTS, (_NODE, "X", "Y", "Z", "RX", "RY", "RZ"), moved),
        (_REACTIONS, (_NODE, *_SIX), held),
        (_FORCES, (_MEMBER, *FORCES), forces),
        (_SHEARS, (_WALL, "Q"), shears),
    ):
        if not in_full and len(rows) > _MOST_ROWS:
            title += _LARGEST.format(count=len(rows))
            sizes = {name: max(abs(v) for _, row in own for v in row) for name, own in rows.items()}
            rows = {
                name: rows[name] for name in sorted(sizes, key=lambda n: -sizes[n])[:_MOST_ROWS]
            }
        if rows:
            yield say(title, language)
            yield _table(headings, rows, language)
    if state["slack"]:
        yield say(_SLACK.format(members=join(map(str, state["slack"]))), language) + "\n"


def _along(member: dict[str, list[float]]) -> list[tuple[Words, Sequence[float]]]:
    """The ends, and the greatest values between them if any exceeds the ends' or opposes them."""
    ends = np.array([member["from"], member["to"]])
    above, below = member["max"] - ends.max(axis=0), ends.min(axis=0) - member["min"]
    peak = np.where(above >= below, member["max"], member["min"])
    between = np.where(np.maximum(above, below) > 5e-4, peak, np.nan)
    rows = member | {"peak": between.tolist()}
    return [(label, rows[key]) for key, label in _PLACES.items() if not np.isnan(rows[key]).all()]


def _table(headings: Sequence[Words], rows: Rows, language: Language) -> Table:
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False)
    table.add_column(say(headings[0], language), overflow="fold")
    for heading in headings[1:]:
        table.add_column(say(heading, language), justify="right", no_wrap=True)
    for name, own in rows.items():
        for place, values in own:
            numbers = ("" if np.isnan(v) else f"{round(v, 3) + 0.0:.3f}" for v in values)
            table.add_row(f"{name} {say(place, language)}".rstrip(), *numbers)
    return table
