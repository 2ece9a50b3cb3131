"""Checks what the browser sends, as the command line would, and remembers the last few results."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from threading import Lock
from typing import Any, TypeAlias

from keiryo.calc.errors import InputError, Problem
from keiryo.calc.text import Text
from keiryo.design import Outcome, Results, check_project
from keiryo.project.context import Context
from keiryo.project.load import load_mapping

Plain: TypeAlias = dict[str, Any]
"""A project as JSON holds it, valid or not."""

_NO_BLOCK = Text("`{block}` がプロジェクトにありません。", "The project has no `{block}`.")


@dataclass(slots=True)
class _Job:
    lock: Lock = field(default_factory=Lock)
    results: Results | None = None


@lru_cache(maxsize=4)
def _job(text: str) -> _Job:
    return _Job()


def context_of(project: Mapping[str, Any]) -> Context:
    """It has no folder, so no file that the project names can be read."""
    return Context(load_mapping(project))


def checked(project: Plain, unread: Sequence[str] = ()) -> Results:
    """`unread` tells what its file held and it does not, which leaves the verdict incomplete."""
    results = _results(project)
    unused = (*results.source.unused, *(Problem(Text(text, text)) for text in unread))
    return replace(results, source=replace(results.source, unused=unused)) if unread else results


def _results(project: Plain) -> Results:
    """A click on a member, or a second view of one project, does not solve the model again."""
    job = _job(json.dumps(project))
    with job.lock:
        job.results = job.results or check_project(context_of(project))
        return job.results


def outcome_of(results: Results, block: str) -> Outcome:
    for outcome in results.outcomes:
        if outcome.block == block:
            return outcome
    raise InputError(_NO_BLOCK.format(block=block[:40]))
