"""Stud walls: their shear, what holds them down and in place, and what the model leaves out."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from math import inf
from typing import TypeVar

import numpy as np

from keiryo.analysis.building import LoadPath, WallStorey
from keiryo.calc.check import Check, Rule, locate, missing, unchecked
from keiryo.calc.errors import KeyPath
from keiryo.calc.grouping import grouped
from keiryo.calc.limits import utilisation
from keiryo.calc.names import compound, part_name
from keiryo.calc.notation import figures
from keiryo.calc.notice import Notice
from keiryo.calc.sheet import Sheet
from keiryo.calc.term import Term
from keiryo.calc.text import Name, Text
from keiryo.calc.units import KN, METRE
from keiryo.design.building.connections import Connections
from keiryo.design.building.symbols import MEANINGS
from keiryo.design.building.wall_anchorage import SillForces, WallAnchorage
from keiryo.design.building.wall_links import PRESSURE, rated_links
from keiryo.design.building.wall_loads import NO_PULL, WallLoads
from keiryo.design.joints import JointDemand, JointLoad
from keiryo.design.verdicts import Case, Verdicts
from keiryo.frame.model import Floats
from keiryo.model import SQUARE_METRE, Bar, BuildingModel, Layout, Panel, Post
from keiryo.project.blocks.building.walls import WallType
from keiryo.project.blocks.joints import Connection, JointDesign
from keiryo.rules import connections
from keiryo.rules import shear_walls as law
from keiryo.rules import wall_framing as framing

_Part = TypeVar("_Part", Panel, Post)

_SCATTER = 1.1
"""How far a wall's stiffness may exceed the secant of its curve."""

_END_FORCE = Text("端部たて枠の軸力（圧縮が正）", "Force in the end stud (compression positive)")
_LINE_LOAD = Text("壁の鉛直線荷重（下向きが正）", "Line load on the wall (downwards positive)")
_SHEAR = Text("壁のせん断力", "Shear in the wall")
_ALONG = Text("アンカーボルト1本の面内せん断力", "Shear along the wall on one anchor")
FIXING_WIDTH = Text(
    "風圧力の負担幅（隣の開口の半分を含む）", "Width of wall, with half of an opening"
)
_TOO_SHORT = Text(
    "長さが `least_length` に満たないため、耐力壁として数えていません。",
    "The panel is shorter than `least_length`, so it resists no shear.",
)
_NEVER_REACHED = Text(
    "骨格曲線の最大耐力 {peak} kN/m が `allowable_shear` を下回ります。どちらかを直してください。",
    "The curve peaks at {peak} kN/m, below `allowable_shear`. Mend one of them.",
)
_SOFTER = Text(
    "骨格曲線の許容せん断耐力時の割線剛性 {secant} kN/m が `stiffness` を下回ります。"
    "どちらかを直してください。",
    "Up to the allowable shear the curve has a stiffness of {secant} kN/m, below `stiffness`. "
    "Mend one of them.",
)


class WallChecks:
    """Parts of one wall type that need the same check share a sheet."""

    def __init__(self, loads: WallLoads) -> None:
        self._loads, self._cases, path = loads, loads.cases, loads.path
        self._path, self._takedown, self._combine = path, path.takedown, path.actions.combine
        self.verdicts: list[Verdicts] = []
        """Those that `by_storey` has judged."""

    def by_storey(self) -> dict[str, list[Check]]:
        found = {}
        for storey in self._path.lateral.storeys:
            layout = storey.layout
            checks = [*self._shear(storey), *self._hold_downs(layout), *self._stud_ends(layout)]
            if layout is self._path.model.anchored:
                checks += self._anchors(layout)
            if layout.level.index == 0 and self._path.model.foundation:
                anchorage = WallAnchorage(self._loads, self._on_sill_bolt)
                checks += anchorage.checks()
                self.verdicts += anchorage.verdicts
            found[layout.level.id] = checks
        return found

    def add_tracks(self, joints: Connections) -> None:
        """About a metre of track in each wall type, under the greatest shear of its walls."""
        cases = self._cases
        joints.checks += rated_links(self._loads)
        for name, walls in grouped(self._path.model.panels, lambda wall: wall.mark).items():
            subject, track = track_name(name), walls[0].type.track
            if track is None or track.per_metre is None:
                key = walls[0].key("track.per_metre" if track else "track")
                if any(wall.resists_shear for wall in walls):
                    lacking = missing(subject, law.TRACK, key)
                    joints.checks += locate([lacking], walls[0].key("track"))
                continue
            count, reach = screws_in_track(track)
            shears = np.max(list(map(self._loads.track_flow, walls)), axis=0) * reach
            if not shears.any():
                continue
            rows = []
            for term in (Term.SHORT, Term.ULTIMATE):
                if indices := [index for index, case in enumerate(cases) if case.term is term]:
                    worst = max(indices, key=shears.__getitem__)
                    rows.append(JointLoad(cases[worst], float(shears[worst])))
            is_top_plate = track.connects is Connection.STEEL_TOP_PLATE
            connects = track.connects if is_top_plate else Connection.TRACK
            design = track.model_copy(update={"count": count, "connects": connects})
            joints.demands.append(JointDemand(design, subject, rows, ("per_metre", "connects")))

    def _shear(self, storey: WallStorey) -> Iterator[Check]:
        """Under the wind or the earthquake of each combination, once whatever its sense."""
        actions, walls = self._path.actions, storey.walls
        loads = {
            Case(case.name if size == 1 else compound(f"{size:.4g}", case.name), each.term): (
                size * actions.unit(case)
            )
            for each in actions.combinations
            for case, size in zip(each.cases, map(abs, each.cases.values()), strict=True)
            if case.axis in ("X", "Y")  # a wind, an earthquake, or the push on handrails
        }
        if not (loads and walls):
            return
        balance = self._path.balances[storey.layout.level.index]
        sheet = storey.design_shears(np.array(list(loads.values())), balance).explain(MEANINGS)
        cases, all_cases = [list(loads)] * len(walls), self._path.context.all_cases
        verdicts = Verdicts(sheet, [wall.id for wall in walls], cases, all_cases=all_cases)
        self.verdicts.append(verdicts)
        sheet.give(
            qa=np.repeat([wall.type.allowable_shear or 0 for wall in walls], len(loads)),
            qu=np.repeat([wall.type.ultimate_shear for wall in walls], len(loads)),
        )
        sheet.derive(law.allowable_shear)
        sheet.derive(utilisation, demand="Q", capacity="Qa")
        for wall, checks in zip(walls, _judged(verdicts, law.WALL_SHEAR), strict=True):
            yield from locate(checks, wall.entry)

    def _hold_downs(self, layout: Layout) -> list[Check]:
        """A post in a wall type without hold-downs has only the ordinary fixing of a stud."""
        axial = {post: self._loads.axial[post].min(axis=0) for post in layout.posts}

        def ends_shear_wall(post: Post) -> bool:
            return post.panels[0].resists_shear and not post.is_within_panel

        def check(posts: Sequence[Post]) -> tuple[KeyPath, list[list[Check]]]:
            panel, verdicts = posts[0].panels[0], self._verdicts(posts)
            held, key = panel.type.hold_down, panel.key("hold_down")
            verdicts.sheet.state("N", _rows(axial, posts), "N", law.OVERTURNING, _END_FORCE)
            verdicts.sheet.derive(law.pull)
            if held:
                return key, _against(
                    verdicts, law.HOLD_DOWN, held.tension, held.ultimate, held.name
                )
            if (fixing := panel.type.stud_tension) and not ends_shear_wall(posts[0]):
                return panel.key("stud_tension"), _against(verdicts, law.STUD_UPLIFT, fixing)
            return key, [[missing(post.id, law.HOLD_DOWN, key)] for post in posts]

        pulled = [post for post, N in axial.items() if N.min() <= -NO_PULL or ends_shear_wall(post)]
        return _in_groups(pulled, lambda post: (post.panels[0].mark, ends_shear_wall(post)), check)

    def _stud_ends(self, layout: Layout) -> list[Check]:
        """The pull at the head of a stud, where the wall's own weight does not yet help."""
        least = {panel: self._loads.at_head[panel].min(axis=0) for panel in layout.panels}

        def check(panels: Sequence[Panel]) -> tuple[KeyPath, list[list[Check]]]:
            kind, key, verdicts = (
                panels[0].type,
                panels[0].key("stud_tension"),
                self._verdicts(panels),
            )
            if kind.stud_tension is None:
                return key, [[missing(panel.id, law.STUD_UPLIFT, key)] for panel in panels]
            verdicts.sheet.state("w", _rows(least, panels), "N/mm", None, _LINE_LOAD)
            verdicts.sheet.give(p=kind.spacing).derive(law.fixing_pull)
            return key, _against(verdicts, law.STUD_UPLIFT, kind.stud_tension)

        pulled = [panel for panel, w in least.items() if w.min() <= -NO_PULL]
        return _in_groups(pulled, lambda panel: panel.mark, check)

    def _anchors(self, layout: Layout) -> list[Check]:
        least = {p: self._combine(self._takedown.line_loads(p)).min(axis=0) for p in layout.panels}

        def needs(panel: Panel) -> tuple[str, ...]:
            """What lacks its input for the wind across it alone is asked once for its type."""
            anchors = panel.type.anchors
            in_wind = anchors and anchors.shear and self._loads.wind_width(panel, anchors.spacing)
            is_sheared, is_pulled = panel.resists_shear or in_wind, least[panel].min() < -NO_PULL
            return ("shear",) * bool(is_sheared) + ("tension",) * bool(is_pulled)

        def check(panels: Sequence[Panel]) -> tuple[KeyPath, list[list[Check]]]:
            panel, verdicts = panels[0], self._verdicts(panels)
            anchors, key, sheet = panel.type.anchors, panel.key("anchors"), verdicts.sheet
            absent = [(*key, name) for name in needs(panel) if not getattr(anchors, name, None)]
            if absent or anchors is None:
                return key, [[missing(own.id, law.SILL_ANCHOR, *absent)] for own in panels]
            self._state_anchor_shear(sheet, panels, anchors.spacing)
            _rate(verdicts, "V", anchors.shear or inf, anchors.ultimate_shear)
            if "tension" in needs(panel):
                sheet.state("w", _rows(least, panels), "N/mm", None, _LINE_LOAD)
                sheet.derive(law.fixing_pull)
                _rate(verdicts, "T", anchors.tension or inf, None)
                sheet.derive(connections.two_forces, N="T", Na="Ta", Q="V", Qa="Va")
            else:
                sheet.derive(utilisation, demand="V", capacity="Va")
            return key, _judged(verdicts, law.SILL_ANCHOR)

        return _in_groups(list(filter(needs, layout.panels)), lambda p: (p.mark, needs(p)), check)

    def _on_sill_bolt(self, panel: Panel) -> SillForces:
        assert panel.type.anchors
        loads, p = self._loads, panel.type.anchors.spacing
        least = self._combine(self._takedown.line_loads(panel)).min(axis=0)
        along = law.anchor_shear(loads.shear_along(panel), panel.segment.length, p)
        width = loads.wind_width(panel, p)
        height = loads.wind.height_of(panel) if width else 0.0
        across = framing.shear_across(loads.pressures * SQUARE_METRE, width, height)
        return SillForces(*map(np.asarray, (law.fixing_pull(least, p), along, across)))

    def _verdicts(self, parts: Sequence[Panel | Bar]) -> Verdicts:
        self.verdicts.append(self._loads.verdicts(*(part.id for part in parts)))
        return self.verdicts[-1]

    def _state_anchor_shear(self, sheet: Sheet, panels: Sequence[Panel], spacing: float) -> None:
        def each(values: Iterable[float]) -> Floats:
            return np.repeat(list(values), len(self._cases))

        sheet.give(L=each(panel.segment.length for panel in panels), p=spacing)
        along = np.concatenate([self._loads.shear_along(panel) for panel in panels])
        sheet.state("Q", along, "N", law.SHARING, _SHEAR)
        widths = each(self._loads.wind_width(panel, spacing) for panel in panels)
        if not widths.any():
            sheet.derive(law.anchor_shear)
            return
        sheet.derive(law.anchor_shear, "Vi", label=_ALONG)
        pressures = np.tile(self._loads.pressures * SQUARE_METRE, len(panels))
        sheet.state("W", pressures, "N/m²", None, PRESSURE)
        sheet.state("b", widths, "mm", framing.JOINTS, FIXING_WIDTH)
        sheet.give(h=each(map(self._loads.wind.height_of, panels)))
        sheet.derive(framing.shear_across)
        sheet.derive(framing.resultant_shear)


def track_name(wall_type: str) -> Name:
    return part_name(wall_type, "track", Text("上下枠", "tracks"), ":")


def screws_in_track(track: JointDesign) -> tuple[int, float]:
    """The whole number that is checked together, and the length of track that those hold."""
    assert track.per_metre
    count = max(2, round(track.per_metre))
    return count, METRE * count / track.per_metre


def short_panels(model: BuildingModel) -> list[Notice]:
    short = tuple(p.id for p in model.panels if p.type.allowable_shear and not p.resists_shear)
    return [Notice(_TOO_SHORT, short)] if short else []


def wall_questions(path: LoadPath) -> Iterator[Check]:
    """What the model leaves out, and the engineer must answer for."""
    said, layouts = path.declarations, path.model.layouts
    for panel in () if path.model.block.indoor else path.model.panels:
        if layouts[panel.level.index].stands_outside(panel.segment):
            yield said.elsewhere(law.OUTDOORS, "outdoor_walls", panel.id)
    for name, kind in {wall.mark: wall.type for wall in path.model.shear_walls}.items():
        if why := _disagreement(kind):
            yield from locate([unchecked(name, law.CURVE, why)], (*kind.entry, "skeleton"))


def _in_groups(
    parts: Sequence[_Part],
    kind: Callable[[_Part], object],
    check: Callable[[Sequence[_Part]], tuple[KeyPath, list[list[Check]]]],
) -> list[Check]:
    """In the order of the parts. `check` gives the entry of one kind, and each part's checks."""
    found: dict[_Part, list[Check]] = {}
    for group in grouped(parts, kind).values():
        entry, checks = check(group)
        found |= {part: locate(own, entry) for part, own in zip(group, checks, strict=True)}
    return [check for part in parts for check in found[part]]


def _rows(values: Mapping[_Part, Floats], parts: Sequence[_Part]) -> Floats:
    return np.concatenate([values[part] for part in parts])


def _rate(verdicts: Verdicts, force: str, short: float, ultimate: float | None) -> None:
    sheet = verdicts.sheet.give(**{f"{force}s": short * KN, f"{force}u": (ultimate or short) * KN})
    sheet.derive(connections.rated_strength, f"{force}a", R=f"{force}s", Ru=f"{force}u")


def _against(
    verdicts: Verdicts, rule: Rule, short: float, ultimate: float | None = None, note: str = ""
) -> list[list[Check]]:
    _rate(verdicts, "T", short, ultimate)
    verdicts.sheet.derive(utilisation, demand="T", capacity="Ta")
    return _judged(verdicts, rule, note)


def _judged(verdicts: Verdicts, rule: Rule, note: str = "") -> list[list[Check]]:
    """Against the allowable force, and apart from that against the ultimate one."""
    is_ultimate = verdicts.sheet["is_ultimate"]
    verdicts.judge(rule, applies=~is_ultimate, note=note)
    if is_ultimate.any():
        verdicts.judge(law.AT_ULTIMATE[rule], applies=is_ultimate, note=note)
    return verdicts.checks


def _disagreement(kind: WallType) -> Text | None:
    """The allowable stress calculation must not count on more than the tested curve shows."""
    if not (kind.skeleton and kind.allowable_shear and kind.stiffness):
        return None
    if kind.ultimate_shear < kind.allowable_shear:
        return _NEVER_REACHED.format(peak=figures(kind.ultimate_shear))
    angles, shears = np.transpose([(0, 0), *kind.skeleton])
    reached = int(np.argmax(shears >= kind.allowable_shear))
    stretch = slice(reached - 1, reached + 1)
    secant = kind.allowable_shear / np.interp(
        kind.allowable_shear, shears[stretch], angles[stretch]
    )
    return _SOFTER.format(secant=figures(secant)) if kind.stiffness > _SCATTER * secant else None
