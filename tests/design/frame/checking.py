"""Small frames of real sections, and their checks."""

from keiryo.design.frame.check import check_frame
from keiryo.sections.names import parse_section
from tests.analysis.frame.making import BOX, DOWN, SIMPLE, beam, context_of

TUBE = parse_section(BOX["section"]).properties
EI = 205_000 * TUBE.Ix
BEAM = BOX | {"role": "beam"}


def outcome_of(frame, all_cases=False):
    return check_frame(context_of(frame, all_cases))


def found(frame, name, subject=None):
    checks = outcome_of(frame).checks
    (check,) = (c for c in checks if c.check == name and subject in (None, c.subject))
    return check


def simple(*loads, **member):
    return beam(SIMPLE, *loads or [DOWN], member=BEAM | member, plane="xz")
