"""The checks of an analysed frame."""

from keiryo.design.frame.capacities import check_uplift
from keiryo.design.frame.check import FrameOutcome, check_analysis, check_frame, with_members_under
from keiryo.design.frame.members import check_frame_members, designed_member

__all__ = [
    "FrameOutcome",
    "check_analysis",
    "check_frame",
    "check_frame_members",
    "check_uplift",
    "designed_member",
    "with_members_under",
]
