"""The greatest ratio of each wall, post and simple beam, in each term."""

from collections.abc import Iterator

from keiryo.calc.check import RATIO_DECIMALS
from keiryo.calc.term import Term
from keiryo.design.building.strength import Strength


def parts_of_spans(strength: Strength) -> dict[str, str]:
    """A header, a sill, a gable stud or a wind beam counts for its part of the wall."""
    return {span.id: span.part.id for span in strength.wall_loads.spans}


def ratios_by_term(strength: Strength) -> dict[Term, dict[str, float]]:
    """By the part's id, over every case of the term and not only those that govern."""
    found: dict[Term, dict[str, float]] = {term: {} for term in Term}
    parts = parts_of_spans(strength)
    for subject, term, ratio in _ratios(strength):
        part = parts.get(subject, subject)
        found[term][part] = max(round(ratio, RATIO_DECIMALS), found[term].get(part, 0.0))
    return {term: own for term, own in found.items() if own}


def _ratios(strength: Strength) -> Iterator[tuple[str, Term, float]]:
    batches = dict.fromkeys(checked.batch.verdicts for checked in strength.members.members)
    for verdicts in (*batches, *strength.wall_verdicts):
        flags = (verdicts.sheet[name].tolist() for name in ("is_long", "is_ultimate"))
        rows = zip(verdicts.owners.tolist(), verdicts.usage.tolist(), *flags, strict=True)
        for owner, ratio, is_long, is_ultimate in rows:
            term = Term.LONG if is_long else Term.ULTIMATE if is_ultimate else Term.SHORT
            yield verdicts.subjects[owner], term, ratio
    terms = dict(strength.wall_loads.cases)
    for check in strength.deflections:
        yield check.subject, terms[check.case or ""], check.ratio or 0.0
