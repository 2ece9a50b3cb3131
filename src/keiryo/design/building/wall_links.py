"""The links of a stud wall that need input of their own, and the questions where it is lacking.

There is one verdict for each wall type or mark, from the worst of its parts.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from math import isclose

import numpy as np

from keiryo.calc.check import GIVE, Check, Rule, Status, locate, quoted, unchecked
from keiryo.calc.errors import KeyPath
from keiryo.calc.grouping import grouped
from keiryo.calc.limits import utilisation
from keiryo.calc.names import part_name
from keiryo.calc.text import TERMS, Text
from keiryo.calc.units import KN
from keiryo.design.building.connections import connection_name
from keiryo.design.building.wall_loads import WallLoads, framing_spacing
from keiryo.design.building.wall_wind import WindSpan
from keiryo.frame.model import Floats
from keiryo.model import SQUARE_METRE, Deck, WallPart
from keiryo.project.blocks.building.walls import TrackBearing, WallType
from keiryo.rules import connections
from keiryo.rules import wall_framing as law

DECLARATION = "wall_details"

PRESSURE = Text("壁面の最大の風圧力", "Greatest wind pressure on a wall")
_THRUST = Text("たて枠の最大の圧縮力", "Greatest thrust of a stud")
_BORNE = {"stud": Text("たて枠", "stud"), "end_stud": Text("端部たて枠", "end stud")}
_GABLE = Text("妻壁", "gable")
_RATED_FLOW = replace(connections.rated_force, unit="N/mm")
_GIVE_OR_ALIGN = Text(
    "上枠の符号 {keys} を入力するか、根太・たるき・トラスをたて枠の直上に置いて `in_line: true` と"
    "してください。",
    "Give {keys}, the mark of the top track, or `in_line: true` if joists, rafters and trusses "
    "stand over the studs.",
)
_OR_DECLARE = Text(
    "別途検討する場合は {key} を true としてください。",
    " If it is checked elsewhere, set {key} to true.",
)
_OUT_OF_LINE = Text(
    "{source} の間隔 {spacing:g} mm はたて枠の間隔の整数倍でないため、すべてをたて枠の直上には"
    "置けません。間隔を直すか、{keys} を入力してください。",
    "The spacing of {source}, {spacing:g} mm, is no multiple of the studs', so not all can stand "
    "over one. Mend the spacing, or give {keys}.",
)
_NO_JAMB = Text(
    "まぐさの端がはりに載り、風圧力を受けるたて枠も柱もありません。開口の脇に壁か柱を加えて"
    "ください。",
    "The lintel ends on a beam, with no stud or column to take the wind. Add a wall or a column "
    "beside the opening.",
)
_NO_WALL = Text(
    "妻壁の下にたて枠壁がないため、妻壁のたて枠が定まりません。",
    "No stud wall stands under this gable, so its studs are not known.",
)


def rated_links(loads: WallLoads) -> Iterator[Check]:
    """The tracks in bearing and the ties of gables, against the strengths that are given."""
    model = loads.path.model
    for name, panels in grouped(model.panels, lambda panel: panel.mark).items():
        if bearing := panels[0].type.bearing:
            studs = {p.id: loads.at_foot[p].max(axis=0) * p.type.spacing for p in panels}
            posts = (post for layout in model.layouts for post in layout.posts)
            ends = {p.id: loads.axial[p].max(axis=0) for p in posts if p.panels[0].mark == name}
            yield from _bearing(loads, name, bearing, "stud", studs)
            yield from _bearing(loads, name, bearing, "end_stud", ends) if ends else ()
    gables = loads.wind.gables if loads.has_wind else {}
    for name, own in grouped(gables, lambda gable: gable.part.wall.type_name).items():
        if ties := own[0].part.type.gable_ties:
            yield from _gable_ties(loads, name, own, ties)


def open_links(loads: WallLoads) -> Iterator[Check]:
    """What cannot be calculated from the input. One declaration answers for all of it."""
    asked = _Questions(loads)
    for name, kind in _types(loads.path.model.panels):
        if kind.bearing is None:
            yield asked.lacks(name, law.BEARING, (*kind.entry, "bearing"))
    yield from _top_tracks(loads, asked)
    if loads.has_wind:
        for questions in (_round_openings, _fixings, _over_eaves):
            yield from questions(loads, asked)


def _bearing(
    loads: WallLoads, name: str, bearing: TrackBearing, key: str, thrusts: Mapping[str, Floats]
) -> list[Check]:
    verdicts, N = (
        loads.verdicts(part_name(name, key, _BORNE[key], ":")),
        np.array(list(thrusts.values())),
    )
    sheet = verdicts.sheet.give(Ns=getattr(bearing, key) * KN)
    sheet.state("N", N.max(axis=0).clip(0), "N", None, _THRUST)
    sheet.derive(connections.rated_force, "Na", R="Ns", note=bearing.source)
    sheet.derive(utilisation, demand="N", capacity="Na")
    verdicts.judge(law.BEARING)
    for check in verdicts.checks[0]:
        assert check.working
        check.note = list(thrusts)[N[:, check.working.row].argmax()]
    return locate(verdicts.checks[0], (*bearing.entry, key))


def _gable_ties(loads: WallLoads, name: str, gables: list[WindSpan], ties: float) -> list[Check]:
    wind = loads.wind
    below = {gable: max(map(wind.height_of, wind.gables[gable])) for gable in gables}
    worst = max(gables, key=lambda gable: gable.load.length + below[gable])
    verdicts = loads.verdicts(part_name(name, "gable", _GABLE, ":"))
    sheet = verdicts.sheet.give(h=below[worst], hg=worst.load.length, ws=ties)
    sheet.state("W", loads.pressures * SQUARE_METRE, "N/m²", None, PRESSURE)
    sheet.derive(law.gable_thrust)
    sheet.derive(_RATED_FLOW, "wa", R="ws")
    sheet.derive(utilisation, demand="w", capacity="wa")
    verdicts.judge(law.GABLE_TIES, applies=loads.pressures > 0, note=worst.id)
    return locate(verdicts.checks[0], (*worst.part.type.entry, "gable_ties"))


class _Questions:
    def __init__(self, loads: WallLoads) -> None:
        self._said = loads.path.declarations

    def lacks(self, subject: str, rule: Rule, key: KeyPath, why: Text = GIVE) -> Check:
        return self.open(subject, rule, why.format(keys=quoted([key])), key, key)

    def open(self, subject: str, rule: Rule, why: Text, entry: KeyPath, *keys: KeyPath) -> Check:
        if self._said[DECLARATION] is not None:
            return self._said.elsewhere(rule, DECLARATION, subject)
        other = self._said.path(DECLARATION)
        reason = why + _OR_DECLARE.format(key=quoted([other]))
        return locate([unchecked(subject, rule, reason, keys=keys or [other])], entry)[0]


def _top_tracks(loads: WallLoads, asked: _Questions) -> Iterator[Check]:
    heads = loads.loaded_heads
    for name, parts in grouped(heads, lambda part: part.wall.type_name).items():
        kind = parts[0].type
        key = (*kind.entry, "top_track")
        if kind.top_track:
            continue
        if not kind.in_line:
            yield asked.lacks(name, law.TOP_TRACK, key, _GIVE_OR_ALIGN)
            continue
        sources = dict.fromkeys(source for part in parts for source in heads[part])
        spacings = {source.id: _spacing(loads, source) for source in sources}
        odd = (each for each in spacings.items() if not _is_multiple(each[1], kind.spacing))
        if first := next(odd, None):
            why = _OUT_OF_LINE.format(source=first[0], spacing=first[1], keys=quoted([key]))
            yield asked.open(name, law.TOP_TRACK, why, (*kind.entry, "in_line"), key)
        else:
            check = Check(name, law.TOP_TRACK, Status.OK, note=TERMS["設計者の申告による"])
            yield from locate([check], (*kind.entry, "in_line"))


def _spacing(loads: WallLoads, source: Deck | WallPart) -> float:
    if isinstance(source, Deck):
        return framing_spacing(loads.path.context, source)
    return source.type.spacing


def _is_multiple(spacing: float, studs: float) -> bool:
    """To the millimetre in each stud, since a third of 910 is written 303."""
    count = round(spacing / studs)
    return isclose(spacing, count * studs, abs_tol=count)


def _round_openings(loads: WallLoads, asked: _Questions) -> Iterator[Check]:
    for name, kind in _types(sill.part for sill in loads.wind.sills if sill.mark is None):
        yield asked.lacks(name, law.SILL, (*kind.entry, "sill"))
    for lintel in loads.wind.lintels:
        if not all(holder.is_upright for holder in loads.path.model.supports.ends[lintel]):
            yield asked.open(lintel.id, law.JAMB, _NO_JAMB, lintel.entry)


def _fixings(loads: WallLoads, asked: _Questions) -> Iterator[Check]:
    """Shear walls are asked for their track screws and anchors anyway."""
    model, wind = loads.path.model, loads.wind
    for mark in wind.on_ends:
        design = model.marks[mark].design
        if design.connection is None:
            yield asked.lacks(
                connection_name(mark, "end"), law.END_JOINT, (*design.entry, "connection")
            )
    exposed = list(filter(wind.is_exposed, model.panels))
    braced = {panel.mark for panel in model.shear_walls}
    for name, kind in _types(panel for panel in exposed if panel.mark not in braced):
        if not (kind.track and kind.track.per_metre):
            key = (*kind.entry, "track", *["per_metre"] * bool(kind.track))
            yield asked.lacks(name, law.TRACK_SCREWS, key)
    lowest = model.anchored.panels if model.anchored else ()
    for name, kind in _types(p for p in lowest if wind.is_exposed(p) and not p.resists_shear):
        if not (kind.anchors and kind.anchors.shear):
            yield asked.lacks(name, law.ANCHOR, (*kind.entry, "anchors", "shear"))


def _over_eaves(loads: WallLoads, asked: _Questions) -> Iterator[Check]:
    model = loads.path.model
    for name, kind in _types(gable.part for gable in loads.wind.gables):
        if kind.gable_ties is None:
            yield asked.lacks(name, law.GABLE_TIES, (*kind.entry, "gable_ties"))
    for layout, side in loads.wind.bare_gables:
        place = f"{layout.level.id} {model.grid.segment_name(side)}"
        yield asked.open(place, law.GABLE, _NO_WALL, (*model.block.entry, "walls"))


def _types(parts: Iterable[WallPart]) -> Iterable[tuple[str, WallType]]:
    return {part.wall.type_name: part.type for part in parts}.items()
