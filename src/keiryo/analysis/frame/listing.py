"""What ``keiryo analyse`` finds: each case and combination by name, in the project's units."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from keiryo.analysis.frame.analysis import Analysis
from keiryo.analysis.frame.block import analyse_frame, cases_of, kinds_of
from keiryo.analysis.frame.forces import FORCES, TO_FILE_UNITS, diagrams
from keiryo.calc.check import Check
from keiryo.calc.errors import InputError, at
from keiryo.calc.notice import Notice
from keiryo.calc.text import Language, Text, Words, say
from keiryo.frame.model import Floats
from keiryo.frame.solver import Response
from keiryo.project.assumptions import Assumptions
from keiryo.project.context import Context
from keiryo.version import JSON_VERSION

NO_FRAME = Text(
    "`frame` も `building` もありません（`keiryo init frame` で例を作れます）。",
    "The project has no `frame` or `building`; `keiryo init frame` writes an example.",
)
NO_LOADS = Text("荷重（`loads`）を入力してください。", "Give the frame's `loads`.")
_NOT_ALONE = Text(
    "引張専用の部材が緩んで不安定になるため、これらのケース単独の結果は出力しません。",
    "These cases are not listed alone, since the frame cannot stand under them without the others.",
)
_UNCOMBINED = Text(
    "名称から種類が決まらないケースがあるため、組合せは作りません（`cases` で指定できます）。",
    "No combinations are made, since the names of these cases do not tell what they are; see "
    "`cases`.",
)


@dataclass(frozen=True, eq=False)
class Listing:
    cases: dict[str, dict[str, Any]]
    combinations: dict[str, dict[str, Any]]
    notices: Sequence[Notice]

    def only(self, names: Sequence[str]) -> "Listing":
        cases, combinations = (
            {name: states[name] for name in names if name in states}
            for states in (self.cases, self.combinations)
        )
        return Listing(cases, combinations, self.notices)

    def to_dict(self, language: Language = "en") -> dict[str, Any]:
        return {
            "keiryo": JSON_VERSION,
            "forces": list(FORCES),
            "cases": self.cases,
            "combinations": self.combinations,
            "warnings": [
                {"message": say(notice.message, language), "subjects": list(notice.subjects)}
                for notice in self.notices
            ],
        }


def list_frame(context: Context) -> Listing:
    """Of the project's `frame` block."""
    frame = context.project.frame
    with context.source.locating():
        if frame is None:
            raise InputError(NO_FRAME)
        with at("frame"):
            named = cases_of(frame)
            known = named if frame.combinations else kinds_of(frame, named)
            strange = [case for case in named if case not in known]
            # A listing has no verdict to guard, so it takes no more than the project says.
            as_given = context.assuming(Assumptions(lambda fact: True))
            analysis = analyse_frame(as_given, frame, () if strange else None)
            if not analysis.cases:
                raise InputError(NO_LOADS)
            combines = bool(analysis.combinations)
            cases = [case for case in analysis.cases if not combines or analysis.stands_alone(case)]
            response = analysis.respond([{case: 1.0} for case in cases])
    left_out = [case for case in analysis.cases if case not in cases]
    found = ((_UNCOMBINED, strange), (_NOT_ALONE, left_out))
    notices = [Notice(message, tuple(names)) for message, names in found if names]
    combined = zip(analysis.combinations, _states(analysis, analysis.response), strict=True)
    return Listing(
        dict(zip(cases, _states(analysis, response), strict=True)),
        {
            c.name: {"term": str(c.term), "factors": dict(c.factors)} | state
            for c, state in combined
        },
        [*context.source.warnings, *_as_notices(analysis.doubts), *notices],
    )


def _as_notices(doubts: Sequence[Check]) -> list[Notice]:
    subjects: dict[Words, list[str]] = {}
    for check in doubts:
        subjects.setdefault(check.note, []).append(check.subject)
    return [Notice(Text("", "") + note, tuple(own)) for note, own in subjects.items()]


def _states(analysis: Analysis, response: Response) -> list[dict[str, Any]]:
    structure = analysis.structure
    supports = [structure.nodes[name] for name in structure.supports]
    least, most = diagrams(analysis, response, 1).extremes
    forces = np.concatenate([analysis.end_forces(response), np.stack([least, most], 2)], axis=2)
    return [
        {
            "displacements": _named(structure.nodes, response.displacements[state]),
            "reactions": _named(
                structure.supports, response.reactions[state, supports] * TO_FILE_UNITS
            ),
            "members": {
                name: dict(zip(("from", "to", "min", "max"), rows, strict=True))
                for name, rows in _named(structure.members, forces[state] * TO_FILE_UNITS).items()
            },
            "walls": _named(structure.walls, response.wall_shears[state] / 1e3),
            "floors": _named(structure.floors, response.floor_displacements[state]),
            "slack": list(structure.member_ids(np.flatnonzero(response.slack[state]))),
            "imbalance": float(response.imbalance[state]),
        }
        for state in range(len(response))
    ]


def _named(names: Iterable[str], values: Floats) -> dict[str, Any]:
    """Without round-off's last digits and negative zeros."""
    return dict(zip(names, (np.round(values, 13) + 0.0).tolist(), strict=True))
