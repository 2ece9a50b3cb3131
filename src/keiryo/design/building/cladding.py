"""The peak wind on roofing and wall finishes, against what their makers allow."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import inf

from keiryo.analysis.building import LoadPath
from keiryo.analysis.loads.cladding import CladdingWind, Envelope, roof_peaks, wall_peaks
from keiryo.analysis.loads.site import in_heavy_snow
from keiryo.analysis.loads.weights import dead_load
from keiryo.calc.check import Check, Working, judged, locate, missing, waived
from keiryo.calc.errors import KeyPath
from keiryo.calc.formula import Formula
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text, Words
from keiryo.model import Deck
from keiryo.project.blocks.building.decks import Cladding, Roofing
from keiryo.rules import building_loads as law
from keiryo.rules.loads.wind import Enclosure

WALLS = "外壁"

_ALLOWABLE = Text("許容耐力", "Allowable pressure")
_SNOW = Text("積雪荷重", "Snow")
_LOW = Text("高さ 13 m 以下の建築物の帳壁", "The building is at most 13 m high")


@dataclass(frozen=True, eq=False)
class CheckedCladding:
    roof: Deck | None
    """None for the walls."""
    wind: CladdingWind
    checks: Sequence[Check]


def envelope(path: LoadPath, roof: Deck | None = None) -> Envelope:
    model = path.model
    short_side = min(model.footprint.size(0), model.footprint.size(1))
    size = model.height, model.eaves, short_side
    if roof is None:
        return Envelope(*size, path.actions.wind.enclosure)
    return Envelope(
        *size, Enclosure.FREE_STANDING if roof.is_free else path.actions.wind.enclosure, roof.form
    )


def check_cladding(path: LoadPath) -> Iterator[CheckedCladding]:
    context, site = path.context, path.context.project.site
    for deck in path.model.decks:
        if deck.roof:
            wind = roof_peaks(context.sheet(), site, envelope(path, deck), deck.slope)
            roofing, key = deck.roof.cladding, (*deck.roof.entry, "cladding")
            checks = [*_against(deck.id, wind, roofing, key), *_under_snow(path, deck, roofing)]
            yield CheckedCladding(deck, wind, locate(checks, key))
            if roofing and path.model.is_against_wall(deck):
                blocked = replace(envelope(path, deck), enclosure=Enclosure.OPEN)
                wind = roof_peaks(context.sheet(), site, blocked, deck.slope)
                checks = list(_against(f"{deck.id}:wall", wind, roofing, key))
                yield CheckedCladding(deck, wind, locate(checks, key))
    if path.actions.wind.enclosure is not Enclosure.FREE_STANDING:
        wind, given = (
            wall_peaks(context.sheet(), site, envelope(path)),
            path.model.block.wall_cladding,
        )
        key = (*path.model.block.entry, "wall_cladding")
        if given is None and path.model.height <= law.LOW_BUILDING:
            checks = [waived(WALLS, law.LOW_WALL_RULE, _LOW)]
        else:
            checks = list(_against(WALLS, wind, given, key))
        yield CheckedCladding(None, wind, locate(checks, key))


def _against(
    subject: str, wind: CladdingWind, given: Cladding | None, key: KeyPath
) -> Iterator[Check]:
    if given is None:
        yield missing(subject, law.CLADDING_SUCTION, key)
        return
    suction = min(wind.peaks, key=lambda peak: peak.pressure)
    for rule, peak, allowable in (
        (law.CLADDING_PUSH, wind.peaks[0], given.pressure),
        (law.CLADDING_SUCTION, suction, given.suction),
    ):
        sheet = Sheet()
        sheet.state("W", peak.pressure, "N/m²", None, peak.label)
        yield judged(subject, rule, _rated(sheet, allowable, given.name))


def _under_snow(path: LoadPath, roof: Deck, given: Roofing | None) -> Iterator[Check]:
    if given is None:
        return
    weight = path.context.assume(law.ROOFING_WEIGHT, given)
    G = dead_load(roof.block.dead).total if weight == inf else weight

    def loaded(formula: Formula[...]) -> Sheet:
        sheet = Sheet().give(theta=roof.slope)
        sheet.state("G", G, "N/m²", None, law.ROOFING_WEIGHT.label)
        sheet.state("S", path.actions.unit_loads.snow[roof].load, "N/m²", None, _SNOW)
        sheet.derive(formula)
        return sheet

    working = _rated(loaded(law.roofing_load), given.pressure, given.name)
    yield judged(roof.id, law.CLADDING_SNOW, working, "G+S")
    if path.actions.unit_loads.snow[roof].load and in_heavy_snow(path.context):
        stated = path.context.assume(law.LASTING_PRESSURE, given)
        lasting = min(stated or given.pressure / 1.5, given.pressure)
        source = given.name if stated else law.LASTING_PRESSURE.meaning
        working = _rated(loaded(law.lasting_roofing_load), lasting, source)
        yield judged(roof.id, law.CLADDING_LASTING_SNOW, working, "G+0.7S")


def _rated(sheet: Sheet, allowable: float, source: Words) -> Working:
    sheet.state("Wa", allowable, "N/m²", None, _ALLOWABLE, note=source)
    sheet.derive(law.cladding_ratio)
    return Working(sheet)
