"""Forces at several places along a member in one row, as under 左端M, 中央M and 右端M."""

import re
from collections.abc import Iterator, Mapping
from itertools import product
from typing import TypeAlias
from unicodedata import normalize

Along: TypeAlias = Mapping[str, float]
"""One force at each station. Under `EVERYWHERE`, it holds for them all."""

EVERYWHERE = ""
DIAGONALS = ("左下り", "右下り")
"""The two braces of one bay, which share a mark and a row."""

_ENDS = "左端|右端|柱頭|柱脚|始端|終端|上端|下端|外端|内端|端部|[ij]端"
_ENDS_IN_ENGLISH = "left|right|top|bottom|start|end"
_MIDDLE = "中央部?|middle|mid|centre|center"
_BETWEEN = "[左右]?(?:ハンチ端|JOINT)|[13]/4"
_STATION = re.compile(
    rf"(?i){_ENDS}|{_BETWEEN}|{'|'.join(DIAGONALS)}|中央部?"
    rf"|(?<![a-z])(?:{_ENDS_IN_ENGLISH}|{_MIDDLE})(?![a-z])"
    r"|(?:(?<=^[MQN])|(?<=^[MQ][xy]))[_ -]?[icj]$|^[左中右](?=[MQN])|[左中右](?=\)?$)"
)
_IS_END = re.compile(rf"(?i){_ENDS}|{_ENDS_IN_ENGLISH}|[ij左右]")
_IS_MIDDLE = re.compile(rf"(?i){_MIDDLE}|[c中]")
_MOMENTS = ("Mx", "My")


def split_station(heading: str) -> tuple[str, str]:
    """The heading without its station, and the station: X方向柱頭M is X方向M at 柱頭."""
    text = normalize("NFKC", heading).strip()
    if not (match := _STATION.search(text)):
        return heading, EVERYWHERE
    rest = re.sub(r"\(\s*\)|\[\s*\]", "", text[: match.start()] + text[match.end() :])
    return rest.strip(" _-.\n"), match[0].strip(" _-")


def may_be_blank(force: str, station: str) -> bool:
    """SS7 fills in the ends, and of the places between them the middle's moment alone."""
    if station == EVERYWHERE or _IS_END.fullmatch(station):
        return False
    return not (force in _MOMENTS and _IS_MIDDLE.fullmatch(station))


def at_stations(forces: Mapping[str, Along]) -> Iterator[tuple[str, dict[str, float]]]:
    """Each set of forces to check, after the name of its station.

    A force that a station lacks takes the greatest of the member. An end moment is taken in both
    senses: programs differ on whether its sign tells the rotation or the flange in tension.
    """
    stations = dict.fromkeys(station for along in forces.values() for station in along)
    for station in filter(None, stations) if any(stations) else [EVERYWHERE]:
        options = [_options(name, along, station) for name, along in forces.items()]
        for chosen in product(*options):
            flipped = "".join(note for note, _ in chosen)
            yield station + flipped, dict(zip(forces, (v for _, v in chosen), strict=True))


def _options(name: str, along: Along, station: str) -> list[tuple[str, float]]:
    if station not in along and name == "N" and min(along.values()) < 0 < max(along.values()):
        return [("", max(along.values())), (" (−N)", min(along.values()))]
    source = station if station in along else max(along, key=lambda each: abs(along[each]))
    value = along[source]
    if value and name in _MOMENTS and _IS_END.fullmatch(source):
        return [("", value), (f" (−{name})", -value)]
    return [("", value)]
