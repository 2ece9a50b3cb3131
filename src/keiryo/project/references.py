"""Unknown sections and materials, for a run that fails before the design layer can find them."""

from collections.abc import Callable, Iterator, Mapping
from itertools import islice
from typing import Any

from keiryo.calc.errors import InputError, Problem
from keiryo.materials.names import find_material, fold
from keiryo.project import limits
from keiryo.project.spelling import name_of
from keiryo.sections.names import parse_section

_LISTS = ("members", "joints", "purlins")
_MOST_NAMES = 500


def unknown_names(data: Mapping[str, Any]) -> list[Problem]:
    """Only names that are wrong whatever else the project says."""
    found = (
        *_unknown(data, "section", "sections", lambda name: parse_section(name, sharp=True)),
        *_unknown(data, "material", "materials", find_material),
    )
    return list(islice(found, limits.PROBLEMS))


def _unknown(
    data: Mapping[str, Any], key: str, definitions: str, find: Callable[[str], object]
) -> Iterator[Problem]:
    """Each name once, where it is first used."""
    own = data.get(definitions, {})
    if not isinstance(own, dict | list):
        return
    defined = (each.get("id") if isinstance(each, dict) else each for each in own)
    seen = {fold(name) for name in map(name_of, defined) if name}
    most = len(seen) + _MOST_NAMES
    for block in _LISTS:
        entries = data.get(block)
        for index, entry in enumerate(entries if isinstance(entries, list) else ()):
            name = name_of(entry.get(key)) if isinstance(entry, dict) else None
            if name and fold(name) not in seen and len(seen) < most:
                seen.add(fold(name))
                try:
                    find(name)
                except InputError as error:
                    yield from error.under(block, index, key).problems
