"""The `frame` block as a framework, with its loads, cases and combinations."""

import struct
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import repeat
from operator import attrgetter

import numpy as np

from keiryo.analysis.frame.analysis import Analysis, analyse
from keiryo.analysis.frame.framework import (
    CASE,
    FLOOR,
    FRAME,
    MEMBER,
    NODE,
    SURFACE,
    Diaphragm,
    Framework,
    Member3D,
    NodalSupport,
    ShearPanel,
    doubt,
    indexed,
    look_up,
)
from keiryo.analysis.frame.loading import ON_SLACK, LoadSet
from keiryo.analysis.frame.structure import IN_FLOOR, Structure, build_structure
from keiryo.analysis.frame.surfaces import Spread, area_load, bearers_of, spread
from keiryo.analysis.loads.site import in_heavy_snow
from keiryo.calc.check import Check, locate, missing
from keiryo.calc.errors import InputError, KeyPath, Problem, Problems
from keiryo.calc.text import Text
from keiryo.frame.geometry import NEAR
from keiryo.frame.loads import SpanLoads
from keiryo.frame.model import Floats
from keiryo.project.blocks.frame import (
    SPRINGS,
    Direction,
    Frame,
    FrameLoad,
    FrameMember,
    LoadAxes,
    PlainSection,
    Plane,
    Support,
    WallPanel,
    case_of,
)
from keiryo.project.blocks.members import MemberDesign
from keiryo.project.context import Context
from keiryo.rules import frames
from keiryo.rules.loads.cases import Kind, LoadCase, parse_case
from keiryo.rules.loads.combinations import Combination, combinations
from keiryo.rules.routes import Route

_OWN_WEIGHT = Kind.DEAD.value
"""The name of the case that the members' weight is added to."""
_DETAILS = FrameMember.model_fields.keys() - {
    *MemberDesign.model_fields,
    "id",
    "start",
    "end",
    "mark",
}
_FLAGS = {axes: (axes is LoadAxes.LOCAL, axes is LoadAxes.PROJECTED) for axes in (None, *LoadAxes)}
_along_member = attrgetter("case", "axes", "at", "start", "end", "w", "w_end")
_ZERO = (0.0, 0.0, 0.0)
_BALANCED = 0.1
"""Of a surface: how far off its middle its members may carry it. Three sides give 0.04."""
_TO_N_AND_MM = np.array([1e3, 1e3, 1e3, 1e6, 1e6, 1e6])

_BEYOND = Text(
    "部材の長さ（{length:.6g} mm）を超えています。",
    "This is beyond the member's length of {length:.6g} mm.",
)
_BACKWARDS = Text("`start` は `end` より小さくしてください。", "`start` must be less than `end`.")
_MISSED = Text(
    "荷重面「{surface}」の下にありますが、面を横断していないため荷重を受けていません。この部材に"
    "沿って荷重面を分割してください。",
    "It lies under surface '{surface}' but does not cross it, and so carries none of it. Divide "
    "the surface along it.",
)
_TIPS = Text(
    "荷重面が部材の片側に張り出しており、そのモーメントを受ける部材がありません。片持ちばりなど、"
    "張出しを支える部材を入力してください。",
    "The surface hangs out to one side of its members, and nothing takes that moment. Give the "
    "cantilevers or other members that hold it up.",
)
_OUT_OF_FLOOR = Text(
    "剛床に与えられるのは X、Y 方向の力と Z 軸まわりのモーメントだけです。",
    "A rigid floor takes only forces along X and Y and a moment about Z.",
)
_HAS_LOADS = Text(
    "ケース「{case}」には荷重があります。作用しないのであれば、その荷重を削除してください。",
    "Case '{case}' has loads. If it does not act, delete them.",
)
_NO_SUCH_LOAD = Text(
    "作用しないとできるのは、G、S、W、K、または WY、KX- などの向きです。",
    "What does not act is named G, S, W or K, or with a direction, as WY or KX-.",
)
_NAMED_OTHERWISE = Text(
    "この名称は別の種類の荷重を表します。ケースの名称を変えてください。",
    "This name stands for another kind of load. Rename the case.",
)
_TILTS = {
    None: (Direction.RX, Direction.RY),
    Plane.XZ: (Direction.RY,),
    Plane.YZ: (Direction.RX,),
}


def analyse_frame(
    context: Context, frame: Frame, combinations: Sequence[Combination] | None = None
) -> Analysis:
    """Under `combinations`; by default the block's own or those of 令第82条."""
    supports = frame.supports_in_detail
    structure = build_structure(context, _framework(frame, supports))
    reader = _LoadReader(structure, frame)
    loads, doubts = reader.loads, reader.read()
    loads.kinds = kinds_of(frame, loads.cases)
    if combinations is None:
        combinations = _combinations(context, frame, loads.cases, loads.kinds)
    analysis = analyse(loads, combinations)
    return replace(analysis, doubts=[*_unsettled(frame, supports), *analysis.doubts, *doubts])


def _framework(frame: Frame, supports: Mapping[str, Support]) -> Framework:
    return Framework(
        nodes=frame.nodes,
        supports={name: _support(given) for name, given in supports.items()},
        members=list(map(_member, frame.members, repeat(frame.properties))),
        walls=list(map(_panel, frame.walls)),
        rigid_floors=[Diaphragm(f.id, f.nodes, f.z, f.centre) for f in frame.rigid_floors],
        storeys=frame.storeys,
        grid=frame.grid,
        plane=frame.plane,
        entry=frame.entry,
        block=frame,
    )


def _member(given: FrameMember, properties: Mapping[str, PlainSection]) -> Member3D:
    named = given.id, given.start, given.end, given, given.role, given.mark
    plain = properties.get(given.section)
    # Most members give none of the rest, and reading it would take longer than solving them.
    if _DETAILS.isdisjoint(given.model_fields_set):
        return Member3D(*named, plain)
    springs = [getattr(given, name) for name in SPRINGS]
    return Member3D(
        *named,
        plain,
        angle=given.angle,
        depth_along=given.depth_along,
        releases=given.releases,
        springs=[k and 1e6 * k for k in springs] if springs != [None] * 4 else (),
        is_truss=given.truss,
        tension_only=given.tension_only,
        connect=given.connect,
        principal_axes=given.principal_axes,
        deflection_limit=given.deflection_limit,
        carries_floor=given.carries_floor,
        plastic_moment=given.plastic_moment and 1e6 * given.plastic_moment,
    )


def _support(given: Support) -> NodalSupport:
    springs = (_TO_N_AND_MM * given.springs).tolist()
    return NodalSupport(given.held, springs, given.uplift and 1e3 * given.uplift, given.entry)


def _panel(wall: WallPanel) -> ShearPanel:
    allowed = wall.allowable_shear and 1e3 * wall.allowable_shear
    skeleton = [(angle, 1e3 * shear) for angle, shear in wall.skeleton]
    stiffness = 1e3 * wall.stiffness
    return ShearPanel(wall.id, wall.nodes, stiffness, allowed, skeleton, wall.mark, wall.entry)


def _unsettled(frame: Frame, supports: Mapping[str, Support]) -> Iterator[Check]:
    """The sentences that the input itself carries, and the exposed bases that lack a spring."""
    doubted = ((member.id, member) for member in filter(attrgetter("unsettled"), frame.members))
    parts: list[tuple[str, Frame | Support | FrameMember]] = [(FRAME, frame), *supports.items()]
    for subject, part in [*parts, *doubted]:
        for sentence in part.unsettled:
            yield doubt(subject, part.entry, sentence)
    for name, support in supports.items():
        # Neither fixed nor pinned is on the safe side for both the column and its base.
        tilts = _TILTS[frame.plane] if support.exposed else ()
        if keys := [f"k{tilt}" for tilt in tilts if tilt in support.held]:
            yield from locate([missing(name, frames.BASE_STIFFNESS, *keys)], support.entry)


def cases_of(frame: Frame) -> tuple[str, ...]:
    """In the order first named, after the members' own weight."""
    own = [_OWN_WEIGHT] if frame.self_weight and frame.members else []
    return tuple(dict.fromkeys([*own, *map(attrgetter("case"), frame.loads)]))


def first_loads(frame: Frame) -> dict[str, KeyPath]:
    """The entry of the first load of each case."""
    return {load.case: load.entry for load in reversed(frame.loads)}


def kinds_of(frame: Frame, cases: Sequence[str]) -> dict[str, LoadCase]:
    """The cases that `frame.cases` or their own names explain."""
    kinds, problems, known = {name: parse_case(name) for name in cases}, Problems(), indexed(cases)
    for name, kind in frame.cases.items():
        case, named = case_of(name, kind), parse_case(name)
        if case is None and name in known:
            problems.add(_HAS_LOADS.format(case=name), "cases", name)
        elif case is None and named is None:
            problems.add(_NO_SUCH_LOAD, "cases", name)
        elif case and named and case.kind is not named.kind:
            problems.add(_NAMED_OTHERWISE, "cases", name)
        elif case:
            with problems.at("cases", name):
                look_up(known, name, CASE)
                kinds[name] = case
    problems.raise_any()
    return {name: case for name, case in kinds.items() if case}


def _combinations(
    context: Context, frame: Frame, cases: Sequence[str], kinds: Mapping[str, LoadCase]
) -> list[Combination]:
    """The block's own, or else those of 令第82条."""
    if not frame.combinations:
        return of_the_order(context, frame, kinds.values())
    known, problems = indexed(cases), Problems()
    for index, given in enumerate(frame.combinations):
        for case in given.factors:
            with problems.at("combinations", index, "factors", case):
                look_up(known, case, CASE)
    problems.raise_any()
    return [Combination(c.id, c.factors, c.term, kinds=kinds) for c in frame.combinations]


def of_the_order(context: Context, frame: Frame, cases: Collection[LoadCase]) -> list[Combination]:
    """The combinations of 令第82条, for the site of a frame and its route."""
    site = context.project.site
    stated = bool(frame.heavy_snow or (site and site.heavy_snow))
    is_open = frame.heavy_snow is None and any(case.kind is Kind.SNOW for case in cases)
    # A site that may or may not be one takes both sets, since snow also holds a frame down.
    areas = (True, False) if not stated and is_open and in_heavy_snow(context) else (stated,)
    extreme = context.project.route is Route.LIMIT_STRENGTH
    found = (combinations(cases, heavy_snow=heavy, extreme=extreme) for heavy in areas)
    return list({each.name: each for own in found for each in own}.values())


class _LoadReader:
    """Loads are gathered as flat rows, and join the load set all at once."""

    def __init__(self, structure: Structure, frame: Frame) -> None:
        self.structure, self.frame = structure, frame
        self.loads = LoadSet(structure, cases_of(frame))
        self.cases = indexed(self.loads.cases)
        self.lengths: list[float] = structure.lengths.tolist()
        self.on_nodes: list[float] = []
        self.points: list[float] = []
        self.lines: list[float] = []
        self.tipping: dict[str, None] = {}
        """The surfaces whose load has a moment that their members do not receive."""

    def read(self) -> list[Check]:
        """Fills the load set, and returns what was probably not meant."""
        structure, frame, problems = self.structure, self.frame, Problems()
        surfaces = indexed(surface.id for surface in frame.surfaces)
        spreads: dict[int, Spread] = {}
        if surfaces:
            loaded, bearers = {load.surface for load in frame.loads}, bearers_of(structure)
            for index, surface in enumerate(frame.surfaces):
                if surface.id in loaded:
                    with problems.at("surfaces", index):
                        spreads[index] = spread(structure, surface, bearers)
        nodes, cases, on_nodes = structure.nodes, self.cases, self.on_nodes
        for index, load in enumerate(frame.loads):
            try:
                if (name := load.node) is not None:
                    node = nodes[name] if name in nodes else look_up(nodes, name, NODE, "node")
                    on_nodes += cases[load.case], node
                    on_nodes += load.F or _ZERO
                    on_nodes += load.M or _ZERO
                elif (name := load.member) is not None:
                    self._add_on_member(look_up(structure.members, name, MEMBER, "member"), load)
                elif (name := load.floor) is not None:
                    self._add_on_floor(name, load)
                elif found := spreads.get(look_up(surfaces, str(load.surface), SURFACE, "surface")):
                    self._add_area(load, found)
            except InputError as error:
                with problems.at("loads", index):
                    raise error from None
        problems.raise_any()
        missed = [
            doubt(name, surface.entry, _MISSED.format(surface=surface.id))
            for surface, found in (
                (frame.surfaces[index], found) for index, found in spreads.items()
            )
            for name in structure.member_ids(found.missed)
        ]
        tipping = (frame.surfaces[surfaces[name]] for name in self.tipping)
        self._hand_over()
        return [*missed, *(doubt(s.id, s.entry, _TIPS) for s in tipping)]

    def _add_on_floor(self, name: str, load: FrameLoad) -> None:
        action = *(load.F or _ZERO), *(load.M or _ZERO)
        if any(action[2:5]):
            raise InputError(_OUT_OF_FLOOR)
        floor = look_up(self.structure.floors, name, FLOOR, "floor")
        self.loads.floors[self.cases[load.case], floor] += (_TO_N_AND_MM * action)[IN_FLOOR]

    def _add_area(self, load: FrameLoad, found: Spread) -> None:
        p = 1e-6 * area_load(load, found.normal)
        if np.linalg.norm(np.cross(found.offset, p)) > _BALANCED * np.linalg.norm(p):
            self.tipping[str(load.surface)] = None
        model, elements = self.structure.model, found.elements
        local, L = model.axes[elements] @ p, model.lengths[elements, None]
        case = np.full(len(elements), self.cases[load.case])
        extent, w = found.parts * L, found.widths[:, :, None] * local[:, None]
        # What lies past the end of its bearer bears on that end.
        past = (found.parts.mean(axis=1) < 0) | (found.parts.mean(axis=1) > 1)
        whole = w.mean(axis=1) * np.diff(extent)
        inside = np.clip(extent, 0, L)
        self.loads.terms.append(
            SpanLoads.points(elements[past], case[past], inside[past, 0], whole[past])
        )
        w = w[~past] * (np.diff(extent[~past]) / np.diff(inside[~past]))[:, None]
        self.loads.terms.append(SpanLoads.lines(elements[~past], case[~past], inside[~past], w))

    def _hand_over(self) -> None:
        loads, rows = self.loads, _table(self.on_nodes, 8)
        places = 6 * (rows[:, :2] @ (len(self.structure.xyz), 1)).astype(np.intp)[:, None] + range(
            6
        )
        np.add.at(loads.nodal.ravel(), places.ravel(), (rows[:, 2:] * _TO_N_AND_MM).ravel())
        loads.points.append(_table(self.points, 8) * (1, 1, 1, 1, 1, 1e3, 1e3, 1e3))
        loads.lines.append(_table(self.lines, 12))
        if self.frame.self_weight:
            loads.own_weight([case == _OWN_WEIGHT for case in loads.cases])

    def _add_on_member(self, member: int, load: FrameLoad) -> None:
        length = self.lengths[member]
        case, axes, at, start, end, w, w_end = _along_member(load)
        if self.structure.framework.members[member].tension_only:
            raise InputError(Problem(ON_SLACK, ("member",)))
        if at or start or end:
            for key, distance in (("at", at), ("start", start), ("end", end)):
                if distance and distance > length + NEAR:
                    raise InputError(Problem(_BEYOND.format(length=length), (key,)))
        head = member, self.cases[case], *_FLAGS[axes]
        if at is not None:
            self.points += (*head[:3], False, at, *(load.F or _ZERO))
        if w is not None:
            start, end = start or 0.0, length if end is None else min(end, length)
            if end <= start:
                raise InputError(Problem(_BACKWARDS, ("start",)))
            self.lines += (*head, start, end, *w, *(w_end or w))


def _table(values: list[float], width: int) -> Floats:
    """`struct` reads a long list in half the time that NumPy does."""
    return np.frombuffer(struct.pack(f"{len(values)}d", *values)).reshape(-1, width)
