"""The peak wind on roofing and wall finishes, against what their makers allow."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import inf

from keiryo.analysis.building import LoadPath
from keiryo.analysis.building.sheeting import facade_runs, roof_runs
from keiryo.analysis.loads.cladding import CladdingWind, Envelope, roof_peaks, wall_peaks
from keiryo.analysis.loads.site import in_heavy_snow
from keiryo.analysis.loads.weights import dead_load
from keiryo.calc.check import Check, Working, judged, locate, missing, waived
from keiryo.calc.errors import KeyPath
from keiryo.calc.formula import Formula
from keiryo.calc.names import part_name
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text, Words
from keiryo.design.building.sheeting import CheckedSheeting, SheetingChecker, sheeting_loads
from keiryo.model import Deck
from keiryo.project.blocks.building.decks import Cladding, Roofing
from keiryo.project.blocks.building.sheeting import Sheeting
from keiryo.rules import building_loads as law
from keiryo.rules.loads.wind import Enclosure

WALLS = "外壁"

_ALLOWABLE = Text("許容耐力", "Allowable pressure")
_SNOW = Text("積雪荷重", "Snow")
_BY_THE_WALL = Text("壁際", "by the wall")
_LOW = Text("高さ 13 m 以下の建築物の帳壁", "The building is at most 13 m high")


@dataclass(frozen=True, eq=False)
class CheckedCladding:
    subject: str
    roof: Deck | None
    """None for the walls."""
    wind: CladdingWind
    checks: Sequence[Check]
    sheeting: CheckedSheeting | None = None


def envelope(path: LoadPath, roof: Deck | None = None) -> Envelope:
    model = path.model
    assert path.actions.wind is not None
    short_side = min(model.footprint.size(0), model.footprint.size(1))
    size = model.height, model.eaves, short_side
    if roof is None:
        return Envelope(*size, path.actions.wind.enclosure)
    return Envelope(
        *size, Enclosure.FREE_STANDING if roof.is_free else path.actions.wind.enclosure, roof.form
    )


def check_cladding(path: LoadPath) -> Iterator[CheckedCladding]:
    context, site = path.context, path.context.project.site
    if path.actions.wind is None:
        return
    for deck in (deck for deck in path.model.decks if deck.roof):
        own = envelope(path, deck)
        yield _roof(path, deck, deck.id, own)
        if path.model.is_against_wall(deck):
            subject = part_name(deck.id, "wall", _BY_THE_WALL, ":")
            blocked = _roof(path, deck, subject, replace(own, enclosure=Enclosure.OPEN))
            # What lacks its input is asked for once.
            if checks := [check for check in blocked.checks if check.working]:
                yield replace(blocked, checks=checks)
    if path.actions.wind.enclosure is not Enclosure.FREE_STANDING:
        yield _walls(path, wall_peaks(context.sheet(), site, envelope(path)))


def _roof(path: LoadPath, deck: Deck, subject: str, around: Envelope) -> CheckedCladding:
    context, roof = path.context, deck.roof
    assert roof is not None
    wind = roof_peaks(context.sheet(), context.project.site, around, deck.slope)
    if roof.sheeting:
        return _sheeted(path, deck, subject, wind, roof.sheeting)
    roofing, key = roof.cladding, (*roof.entry, "cladding")
    checks = list(_against(subject, wind, roofing, key))
    if subject == deck.id:
        checks += _under_snow(path, deck, roofing)
    return CheckedCladding(subject, deck, wind, locate(checks, key))


def _walls(path: LoadPath, wind: CladdingWind) -> CheckedCladding:
    """Sheeting is its own finish, but stud walls beside it have another."""
    building = path.model.block
    given, key = building.wall_cladding, (*building.entry, "wall_cladding")
    if given is None and path.model.height <= law.LOW_BUILDING:
        finish = locate([waived(WALLS, law.LOW_WALL_RULE, _LOW)], key)
    else:
        finish = locate(_against(WALLS, wind, given, key), key)
    if not (building.facade and building.facade.sheeting):
        return CheckedCladding(WALLS, None, wind, finish)
    own = _sheeted(path, None, WALLS, wind, building.facade.sheeting)
    return replace(own, checks=[*own.checks, *finish]) if given or path.model.panels else own


def _sheeted(
    path: LoadPath, roof: Deck | None, subject: str, wind: CladdingWind, sheeting: Sheeting
) -> CheckedCladding:
    context, behind = path.context, None
    # The coefficients of a free-standing roof are those of both its sides.
    if not (roof and roof.is_free):
        closed = replace(envelope(path), enclosure=Enclosure.CLOSED)
        behind = wall_peaks(context.sheet(), context.project.site, closed)
    loads = sheeting_loads(path, roof, wind, behind)
    checker = SheetingChecker(context, subject, sheeting, loads)
    checked = checker.check(roof_runs(path, roof) if roof else facade_runs(path))
    return CheckedCladding(subject, roof, wind, checked.checks, checked)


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
