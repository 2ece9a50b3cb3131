"""Applies the rules to a project."""

from keiryo.design.headlines import Headline
from keiryo.design.needs import Uncheckable
from keiryo.design.outcome import Outcome
from keiryo.design.results import Results, Verdict, verdict
from keiryo.design.run import BLOCKS, check_project
from keiryo.design.verdicts import Case
from keiryo.design.wanting import Want, wants

__all__ = [
    "BLOCKS",
    "Case",
    "Headline",
    "Outcome",
    "Results",
    "Uncheckable",
    "Verdict",
    "Want",
    "check_project",
    "verdict",
    "wants",
]
