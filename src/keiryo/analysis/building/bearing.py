"""Hands the loads on faces to the parts that bear them, with their force and their moment."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache, partial
from math import dist
from typing import TypeVar

import numpy as np

from keiryo.analysis.building.actions import Actions
from keiryo.analysis.building.eaves import on_eaves_walls
from keiryo.analysis.building.masses import Lump, MassKind, lumps_at_ends
from keiryo.analysis.building.patches import DeckPatch, Patch, WallPatch
from keiryo.analysis.building.placing import Placing
from keiryo.analysis.building.rails import SIDEWAYS, for_the_checks, hung
from keiryo.analysis.building.spans import DeckSpans, FacadeSpans
from keiryo.analysis.building.transfers import DESIGN, DOWN, Node, Transfer, both, cross
from keiryo.analysis.tributary import Strip
from keiryo.frame.model import Floats
from keiryo.model import Bar, Bearer, BuildingModel, Deck, EndJoint, Point3
from keiryo.rules.members import Role

_ROUND_OFF = 1e-7
"""Of a lever in mm, or of a fraction of a bearer."""
_AXES = np.eye(3)
_Patch = TypeVar("_Patch", bound=Patch)


class Bearing:
    """The first step down: from every face to a wall, a member, a diaphragm or the ground."""

    def __init__(
        self, model: BuildingModel, actions: Actions, spans: dict[Deck, DeckSpans]
    ) -> None:
        self._model, self._actions = model, actions
        self.spans = spans
        self.facade = cache(partial(FacadeSpans, model))
        """That of a level and a side."""
        self.transfers: list[Transfer] = [*actions.shaken]
        self.lumps: list[Lump] = []
        """The weight of the faces, where the earthquake shakes it."""
        self.overhangs: dict[Deck, float] = dict.fromkeys(model.decks, 0.0)
        """How far each deck projects past the ends of its bearers."""
        self.origins: dict[Transfer, Patch] = {}
        """The patch whose load each transfer hands on, if it is that of a face."""
        self.strips: dict[DeckPatch, list[Strip]] = {}
        for patch in actions.decks:
            self._carry(patch, self._carry_deck)
        for deck in (deck for deck in model.decks if deck.has_trusses):
            eaves = dict(on_eaves_walls(model, deck, actions.decks))
            self.transfers += eaves
            self.origins |= eaves
        for wall in actions.walls:
            is_framed = wall.face.level in model.framed_levels
            self._carry(wall, self._carry_facade if is_framed else self._carry_stud_wall)
        self.placing = Placing(model, actions.placed, self.spans, self._land)
        self.transfers += self.placing.transfers
        self.lumps += self.placing.lumps

    def _carry(self, patch: _Patch, how: Callable[[_Patch], None]) -> None:
        before = len(self.transfers)
        how(patch)
        self.origins |= dict.fromkeys(self.transfers[before:], patch)

    def _carry_deck(self, patch: DeckPatch) -> None:
        """A frame takes all of it. Among stud walls, the diaphragm takes what is horizontal."""
        deck, spans, loads = patch.deck, self.spans[patch.deck].at(patch.plan.centre), patch.loads
        kind = MassKind.ROOFS if deck.roof else MassKind.FLOORS
        if not self._model.layouts[deck.level].is_framed:
            level, centre, sideways = (
                self._model.levels[deck.level],
                patch.centre,
                loads * (1, 1, 0),
            )
            self.lumps.append(Lump(patch, kind, level.index, centre, patch.area * patch.weight))
            if sideways.any():
                self.transfers.append(
                    Transfer(deck, level, centre, centre, both(patch.area * sideways))
                )
            loads = loads - sideways

        def acts_at(point: Floats, offset: float) -> Floats:
            x, y, _ = point + offset * _AXES[spans.span]
            return np.array([x, y, patch.face.height((x, y))])

        strips = self.strips[patch] = spans.strips(patch.plan)
        shares = []
        for strip in strips:
            bearer = spans.bearers[strip.bearer]
            own = self._for_design(patch, bearer, loads)
            ends, length = _ends(bearer), dist(*bearer.line)
            shares.append(_share(deck, bearer, ends, length, strip, own, acts_at))
            self._weigh(patch, bearer, length, strip, kind)
            beyond = max(-strip.start, strip.end - 1) * length
            self.overhangs[deck] = max(self.overhangs[deck], beyond)
        for share, strip in zip(_untwisted(shares, strips, spans.span), strips, strict=True):
            self._land(share, spans.bearers[strip.bearer], strip)

    def _carry_facade(self, patch: WallPatch) -> None:
        face = patch.face
        spans = self.facade(face.level, face.side, face.is_step)

        def acts_at(point: Floats, offset: float) -> Floats:
            # Only a step has one bearer, and its span is upright.
            return np.asarray(point - offset * DOWN)

        self.transfers += for_the_checks(patch, spans.openings, spans_upright=spans.is_upright)
        if opening := patch.opening:
            self._hang(patch, opening.rails[-1])
            patch = replace(patch, loads=patch.loads * SIDEWAYS, weight=0.0)
        for strip in spans.to_jambs(face, opening) if opening else spans.strips(face):
            bearer, ends = spans.bearers[strip.bearer], spans.ends[strip.bearer]
            share = _share(face, bearer, ends, dist(*ends), strip, both(patch.loads), acts_at)
            if bearer is None:
                self.transfers.append(share)
            else:
                self._weigh(patch, bearer, bearer.length, strip, MassKind.WALLS)
                self._land(share, bearer, strip)

    def _hang(self, patch: WallPatch, rail: Bar) -> None:
        """Rolled up, a shutter has all its weight and its mass at its header."""
        self.transfers.append(hung(patch, rail))
        weight = patch.area * patch.weight
        at_end = weight * (rail.along(patch.centre) - rail.extent[0]) / rail.length
        self.lumps += lumps_at_ends(patch, rail, MassKind.WALLS, weight - at_end, at_end)

    def _carry_stud_wall(self, patch: WallPatch) -> None:
        """Its studs span from floor to floor, and what stands above them hangs on the upper."""
        face, level = patch.face, patch.face.level
        lower = 0 if face.is_step else face.segment.length * level.height / 2
        moment = np.multiply(patch.centre, patch.area)
        if lower:
            below = self._model.levels[level.index - 1] if level.index else None
            start, end = ((*point, level.bottom) for point in face.segment.ends)
            force, width = both(lower * patch.loads), level.height / 2
            self.transfers.append(Transfer(face, below, start, end, force, width=width))
            moment -= lower * np.add(start, end) / 2
        upper = patch.area - lower
        x, y, z = (moment / upper).tolist()
        force, width = both(upper * patch.loads), upper / face.segment.length
        self.transfers.append(Transfer(face, level, (x, y, z), (x, y, z), force, width=width))

    def _for_design(self, patch: DeckPatch, bearer: Bearer, loads: Floats) -> Floats:
        """A beam that rests on other beams alone takes the live load for floors."""
        sets, is_lived_on = both(loads), patch.deck in self._actions.unit_loads.live
        if is_lived_on and isinstance(bearer, Bar) and self._is_secondary(bearer):
            sets[DESIGN] += np.outer(self._actions.floor_excess(patch), DOWN)
        return sets

    def _is_secondary(self, beam: Bar) -> bool:
        """The header of a void is, even where one end reaches a wall."""
        if beam.joints:
            met = [other for end in beam.corners for other in self._model.meetings[end]]
        else:
            met = [*self._model.supports.ends[beam]]
        return "voids" in beam.entry or all(other.role is Role.BEAM for other in met)

    def _weigh(
        self, patch: Patch, bearer: Bearer, length: float, strip: Strip, kind: MassKind
    ) -> None:
        if isinstance(bearer, Bar) and bearer.level in self._model.framed_levels:
            near, far = (patch.weight * area for area in _areas(strip, length))
            at_end = near * strip.start + far * strip.end
            self.lumps += lumps_at_ends(patch, bearer, kind, near + far - at_end, at_end)

    def _land(self, share: Transfer, bearer: Bearer, strip: Strip) -> None:
        """What lies past the end of its bearer comes to that end, with its moment."""
        place, couple = (strip.start + strip.end) / 2, share.couple
        if not 0 < place < 1:
            place = float(place >= 1)
            end = _ends(bearer)[int(place)]
            couple = share.moment_about(end)
            share = replace(share, start=end, end=end, taper=None)
        self.transfers.append(share if share.couple is None else replace(share, couple=None))
        if couple is not None:
            least = _ROUND_OFF * np.abs(share.force).max()
            twist = _twist(couple, bearer)
            if np.abs(couple - twist).max() > least:
                self._bend(share.source, bearer, place, couple - twist)
            if np.abs(twist).max() > least:
                self._hold_twist(share, bearer, twist)

    def _bend(self, source: Node, bearer: Bearer, place: float, couple: Floats) -> None:
        """A rigid joint takes a couple itself. At any other end it is tied back to the far one."""
        ends, joints = _ends(bearer), bearer.joints if isinstance(bearer, Bar) else None
        tied = 0.0
        for end, joint, part in zip(ends, joints or (None, None), (1 - place, place), strict=True):
            if joint in (None, EndJoint.PINNED):
                tied += part
            elif part:
                own = Transfer(source, bearer, end, end, 0 * couple, couple=part * couple)
                self.transfers.append(own)
        if tied:
            way = np.subtract(ends[1], ends[0])
            force = tied * cross(way, couple) / (way @ way)
            for end, sign in zip(ends, (1, -1), strict=True):
                self.transfers.append(Transfer(source, bearer, end, end, sign * force))

    def _hold_twist(self, share: Transfer, bearer: Bearer, couple: Floats) -> None:
        """A couple about a bearer bends the members that meet it square.

        In a house only a hip rafter does. Any other cantilever there is unchecked until its back
        span is given, and the moment stands under the deck's own name.
        """
        if isinstance(share.source, Deck) and share.source.hip_feet:
            self._hang_on_hip(share, bearer, couple)
            return
        axis, ends = bearer.segment.axis, _ends(bearer)
        met = ((bar, end) for end in ends for bar in self._model.meetings.get(end, ()))
        square = [(bar, end) for bar, end in met if bar.start[axis] == bar.end[axis]]
        for bar, end in square:
            place = min(dist(bar.start, end) / bar.length, 1)
            self._bend(share.source, bar, place, couple / len(square))
        if not square:
            foot = (*share.start[:2], 0.0), (*share.end[:2], 0.0)
            self.transfers.append(Transfer(share.source, None, *foot, 0 * couple, couple=couple))

    def _hang_on_hip(self, share: Transfer, bearer: Bearer, couple: Floats) -> None:
        """Through the fascia, the eaves at a corner lever on the tail of its hip rafter."""
        hips = (bar for bar in self._model.layouts[bearer.level.index].roof if bar.is_skew)
        hip = min(hips, key=lambda bar: dist(bar.seats[0], share.start[:2]))
        tip, seat = (
            (*at, hip.level.top) for at in ((hip.foot, hip.seats[0]) if hip.bears_at else hip.line)
        )
        arm, axis = np.subtract(tip, seat), bearer.segment.axis
        force = np.multiply.outer(couple[..., axis] / cross(arm, DOWN)[axis], DOWN)
        self.transfers.append(Transfer(share.source, hip, tip, tip, force))
        self.transfers.append(Transfer(share.source, hip, seat, seat, -force))
        self._bend(share.source, bearer, 0, couple - cross(arm, force))


def _ends(bearer: Bearer) -> Sequence[Point3]:
    """Of the line on which it bears."""
    if isinstance(bearer, Bar) and bearer.joints:
        return bearer.corners
    return [(*end, bearer.level.top) for end in bearer.line]


def _areas(strip: Strip, length: float) -> tuple[float, float]:
    """The area of a strip as two, at its ends, with the same moment."""
    sixth = (strip.end - strip.start) * length / 6
    first, last = strip.first_width, strip.last_width
    return sixth * (2 * first + last), sixth * (first + 2 * last)


def _share(
    source: Node,
    bearer: Bearer | None,
    ends: Sequence[Point3],
    length: float,
    strip: Strip,
    loads: Floats,
    acts_at: Callable[[Floats, float], Floats],
) -> Transfer:
    """Along the bearer's line, with the couple that moves it there from where it acts.

    `length` is the bearer's in the plane in which the strip's widths are measured.
    """
    points = ends[0] + np.outer((strip.start, strip.end), np.subtract(ends[1], ends[0]))
    near, far = areas = _areas(strip, length)
    loads = loads * np.array([1, strip.continuity])[:, None, None]
    levers = [acts_at(point, strip.offset) - point for point in points]
    couple = cross(np.array(areas) @ levers, loads)
    start, end = ((x, y, z) for x, y, z in points.tolist())
    return Transfer(
        source,
        bearer,
        start,
        end,
        (near + far) * loads,
        3 * (far - near) * loads if near != far else None,
        couple if couple.any() else None,
        (strip.first_width + strip.last_width) / 2,
    )


def _twist(couple: Floats, bearer: Bearer) -> Floats:
    """The part about the bearer's direction in plan, which its bending cannot take."""
    start, end = _ends(bearer)
    way, axis = np.subtract(end, start), bearer.segment.axis
    return np.multiply.outer(couple @ way / way[axis], _AXES[axis]) if way[axis] else 0 * couple


def _untwisted(shares: Sequence[Transfer], strips: Sequence[Strip], span: int) -> list[Transfer]:
    """Framing that stands above its bearers, as a truss does, hands them its couple as pairs."""
    spanning = {
        share: (share.target, strip, (strip.end - strip.start) * share.target.segment.length)
        for share, strip in zip(shares, strips, strict=True)
        if isinstance(share.target, Bar) and share.target.joints and not strip.offset
    }
    twists = {s: _twist(s.couple, bar) for s, (bar, *_) in spanning.items() if s.couple is not None}
    if not twists:
        return list(shares)
    area = sum(length * (s.first_width + s.last_width) / 2 for _, s, length in spanning.values())
    pair = -cross(_AXES[span], np.sum(list(twists.values()), axis=0)) / area

    def untwisted(share: Transfer) -> Transfer:
        _, strip, length = spanning[share]
        couple = None if share.couple is None else share.couple - twists[share]
        return replace(share, force=share.force + strip.turning * length * pair, couple=couple)

    return [untwisted(share) if share in spanning else share for share in shares]
