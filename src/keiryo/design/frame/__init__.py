"""The checks of an analysed frame."""

from keiryo.design.frame.capacities import check_uplift
from keiryo.design.frame.check import FrameOutcome, check_analysis, check_frame, with_members_under
from keiryo.design.frame.members import check_frame_members, designed_member
from keiryo.design.frame.trail import (
    MemberTrail,
    SagTrail,
    Usage,
    member_trail,
    sag_trails,
    terms_apart,
    usage_by_term,
)

__all__ = [
    "FrameOutcome",
    "MemberTrail",
    "SagTrail",
    "Usage",
    "check_analysis",
    "check_frame",
    "check_frame_members",
    "check_uplift",
    "designed_member",
    "member_trail",
    "sag_trails",
    "terms_apart",
    "usage_by_term",
    "with_members_under",
]
