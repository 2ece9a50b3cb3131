"""The chapter on a building's joists, rafters, purlins and girts."""

from collections.abc import Hashable

from keiryo.analysis.loads import dead_load
from keiryo.calc.text import Text
from keiryo.design.building import BuildingOutcome, CheckedCladding
from keiryo.report.chapters.building import titles
from keiryo.report.chapters.loads import PEAKS
from keiryo.report.chapters.purlin_loads import Printed, peaks_key, snow_key, speed_key
from keiryo.report.chapters.purlins import purlin_chapter
from keiryo.report.document import Chapter, See

CLADDING = Text("屋根ふき材・外装材", "Cladding")
WALLS = Text("外壁", "Walls")
_OF_SURFACE = Text("{title}（{name}）", "{title}, {name}")


def framing_chapters(outcome: BuildingOutcome) -> list[Chapter]:
    return [purlin_chapter(outcome.framing, _printed(outcome))] if outcome.framing.purlins else []


def peaks_caption(surface: CheckedCladding) -> Text:
    return _OF_SURFACE.format(title=PEAKS, name=surface.subject if surface.roof else WALLS)


def _printed(outcome: BuildingOutcome) -> Printed:
    """The loads that the building's own chapters work."""
    loads, wind = outcome.path.actions.unit_loads, outcome.path.actions.wind
    surfaces = [*(deck.block for deck in loads.dead), outcome.model.block.facade]
    keys: dict[Text, list[Hashable]] = {
        titles.DEAD_LOADS: [dead_load(block.dead) for block in surfaces if block],
        titles.LIVE_LOADS: [*loads.live.values()],
        titles.SNOW: [*map(snow_key, loads.snow.values())],
        titles.VELOCITY_PRESSURE: [speed_key(wind.frame.sheet)] if wind else [],
    }
    for surface in outcome.cladding:
        keys.setdefault(peaks_caption(surface), []).append(peaks_key(surface.wind))
    return {key: See(title) for title, own in keys.items() for key in own}
