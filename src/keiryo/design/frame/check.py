"""Analyses a frame and checks it."""

from collections.abc import Sequence
from dataclasses import dataclass

from keiryo.calc.check import Check
from keiryo.calc.errors import InputError, Problem, at
from keiryo.calc.notice import Notice
from keiryo.calc.text import Text
from keiryo.design.context import Context
from keiryo.design.frame.analysis import Analysis, analyse_frame
from keiryo.design.frame.deflection import check_deflections, loose_limits
from keiryo.design.frame.doubts import doubts
from keiryo.design.frame.lengths import Lengths, find_lengths
from keiryo.design.frame.listing import NO_FRAME, NO_LOADS
from keiryo.design.frame.members import check_frame_members, unchecked_members
from keiryo.design.frame.overall import check_drift, check_sway, check_uplift, check_walls
from keiryo.design.members.check import MembersOutcome
from keiryo.design.outcome import Outcome
from keiryo.rules import frames
from keiryo.rules.loads.combinations import COMBINATIONS, WITHOUT_LIVE_LOAD
from keiryo.rules.routes import Route

_ONLY_WEIGHT = Text(
    "荷重は部材の自重だけです。床や屋根の荷重、積雪、風、地震は `loads` に入力してください。",
    "The only load is the members' own weight. Give floors, roofs, snow, wind and earthquake "
    "under `loads`.",
)
_HELD_OUT_OF_PLANE = Text(
    "平面架構のため、部材の交点は面外に動かないものとして座屈長さを求めています。筋かい等で拘束"
    "されない点があれば、`lkx`、`lky`、`lb` を入力してください。",
    "In a plane frame the buckling lengths take every joint as held out of the plane. Where no "
    "bracing holds one, give `lkx`, `lky` and `lb`.",
)


@dataclass(frozen=True, kw_only=True, eq=False)
class FrameOutcome(Outcome):
    analysis: Analysis
    lengths: Lengths
    members: MembersOutcome
    """Those that have a section; the subject of a check is the member's id."""
    unchecked: Sequence[Check]
    """For the members that have only properties."""
    questions: Sequence[Check]
    """What the input leaves open."""
    deflections: Sequence[Check]
    walls: Sequence[Check]
    uplifts: Sequence[Check]
    stability: Sequence[Check]
    """Sway buckling and drift."""


def check_frame(context: Context) -> FrameOutcome:
    if context.project.frame is None:
        raise InputError(NO_FRAME)
    with at("frame"):
        return check_analysis(context, analyse_frame(context, context.project.frame))


def check_analysis(
    context: Context,
    analysis: Analysis,
    route: Route | None = None,
    lengths: Lengths | None = None,
) -> FrameOutcome:
    """Under its combinations. To check one frame many times, pass the first outcome's `lengths`.

    The path of an input error starts inside the block.
    """
    frame = analysis.structure.frame
    if not analysis.combinations:
        raise InputError(Problem(NO_LOADS, ("loads",)))
    lengths = lengths or find_lengths(analysis)
    members = check_frame_members(context, analysis, lengths, route)
    unchecked, questions = unchecked_members(analysis.structure), doubts(analysis.structure)
    deflections = check_deflections(context, analysis, lengths)
    walls = check_walls(context, analysis)
    uplifts, lifted = check_uplift(context, analysis)
    swaying, soft = check_sway(context, analysis, lengths)
    stability = [*swaying, *check_drift(context, analysis)]
    clauses = (
        (frames.MODEL, True),
        (COMBINATIONS, not frame.combinations),
        (WITHOUT_LIVE_LOAD, any(each.uplift for each in analysis.combinations)),
        (frames.PAIRING, bool(members.members)),
        (frames.BRACED_LENGTH, bool(members.members)),
        (frames.SWAY, bool(lengths.columns)),
    )
    marks = [(m.id, m.mark or (m.section in frame.properties) * m.section) for m in frame.members]
    marks += [(wall.id, wall.mark or "") for wall in frame.walls]
    unloaded = [] if frame.loads else [Notice(_ONLY_WEIGHT, prominent=True)]
    assumed = frame.plane and members.members and len(frame.nodes) > len(frame.supports)
    flat = [Notice(_HELD_OUT_OF_PLANE)] if assumed else []
    return FrameOutcome(
        checks=[
            *questions,
            *members.checks,
            *unchecked,
            *deflections,
            *walls,
            *uplifts,
            *stability,
        ],
        notices=[
            *unloaded,
            *flat,
            *analysis.notices,
            *members.notices,
            *loose_limits(frame),
            *soft,
            *lifted,
        ],
        parts=[members],
        marks={name: mark for name, mark in marks if mark},
        clauses=[clause for clause, applies in clauses if applies],
        analysis=analysis,
        lengths=lengths,
        members=members,
        unchecked=unchecked,
        questions=questions,
        deflections=deflections,
        walls=walls,
        uplifts=uplifts,
        stability=stability,
    )
