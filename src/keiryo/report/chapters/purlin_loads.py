"""The loads on the surfaces that purlins carry. Each is worked once, for all that share it."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import TypeAlias, TypeVar

from keiryo.analysis.loads import GIVEN, CladdingWind, FacePressures, Snow
from keiryo.calc.grouping import grouped
from keiryo.calc.notation import symbol
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import TERMS, Name, Text, Words, join, join_first
from keiryo.design.purlins import CheckedPurlin, Gust, Wind
from keiryo.report.chapters.loads import cladding_blocks, dead_table, live_table, snow_blocks
from keiryo.report.document import Block, Column, Facts, Inline, Number, Paragraph, See
from keiryo.report.parts import calculation, filled_table
from keiryo.rules.loads.wind import TIMES_KZ

T = TypeVar("T")
Printed: TypeAlias = Mapping[Hashable, See]
"""Where the report has worked a load already: by a `Dead`, a `Live`, or one of the keys below."""

_MOST_NAMED = 6
_SNOW, _WIND = Text("積雪荷重", "Snow"), Text("風圧力", "Wind")
_FINISHES = Text("仕上げの荷重", "Finishes")
_BEHIND = Text("はね出し裏面の風圧力", "Wind behind the overhang")
_FOR_SCREWS = Text("留付けねじの風圧力", "Wind on the screws")
_IF_FREE = Text("・独立上家とした場合", ", if the roof is free-standing")
_OF = Text("（{names}）", " ({names})")
_NTH_SPAN = Text("　第{span}スパン", ", span {span}")
_INDOORS = Text("（屋内）", " (indoors)")
_EXTREMES = Text(
    "すべての風向と内圧係数のうち、正と負の最大を示す。面を押す向きを正とする。",
    "The greatest pressure and suction under any wind and inner coefficient. Pushing is positive.",
)
_BEHIND_NAMES = Name("W1", Text("Wb正", "Wb(+)")), Name("W2", Text("Wb負", "Wb(−)"))


def snow_key(snow: Snow) -> Hashable:
    return _values(snow.sheet, "S")


def speed_key(sheet: Sheet) -> Hashable:
    """Of the velocity pressure for frames."""
    return _values(sheet, "q")


def peaks_key(wind: CladdingWind) -> Hashable:
    return wind.peaks


def _values(sheet: Sheet, name: str) -> Hashable:
    return tuple((step.name, step.value) for step in sheet.steps(name))


def span_name(checked: CheckedPurlin, span: int) -> Text:
    name = _NTH_SPAN.format(span=span + 1)
    return name + _INDOORS if checked.purlin.surfaces[span].is_indoors else name


class SurfaceLoads:
    """Those of some purlins: `blocks` works what is not `printed`, and `facts` points to each."""

    def __init__(self, purlins: Sequence[CheckedPurlin], printed: Printed) -> None:
        self._purlins, self._printed, self._places = purlins, printed, dict(printed)
        found = [*self._weights(), *self._snows(), *self._winds()]
        self.blocks = _remarks_once(found)

    def facts(self, checked: CheckedPurlin) -> list[tuple[Inline, Inline]]:
        """The unit loads of one purlin, each with the place where it is worked."""
        loading, facts = checked.loading, []

        def add(name: Inline, value: Inline, key: Hashable) -> None:
            facts.append((name, (value, "　", self._places[key]) if key in self._places else value))

        for place, (dead, live) in zip(_places(checked, ""), loading.weights, strict=True):
            add((_FINISHES, " G", place), _per_area(dead.total), dead)
            if live:
                add((Text("積載荷重", "Live load"), " P", place), _per_area(live.floor), live)
        if loading.snow:
            add((_SNOW, " S"), _per_area(loading.snow.load), snow_key(loading.snow))
        for title, wind in _winds(checked):
            if wind.derivation:
                facts.append((title, self._places[_wind_key(title, wind)]))
            source = checked.purlin.wind_clause or GIVEN
            facts += [
                ((_WIND, " ", gust.name), (_per_area(gust.pressure), "　", source))
                for gust in wind.gusts
                if gust.pressure and not wind.derivation
            ]
        return facts

    def _fresh(
        self, named: Iterable[tuple[Words, T]], key: Callable[[T], Hashable]
    ) -> dict[Text, T]:
        """One of each that is not yet printed, by the names of all that have it."""
        alike = grouped(named, lambda pair: key(pair[1]))
        return {
            join_first(list(dict.fromkeys(name for name, _ in own)), _MOST_NAMED): own[0][1]
            for kind, own in alike.items()
            if kind not in self._printed
        }

    def _weights(self) -> Iterator[Block]:
        places = [
            (place, loads)
            for checked in self._purlins
            for place, loads in zip(
                _places(checked, checked.purlin.id), checked.loading.weights, strict=True
            )
        ]
        if dead := self._fresh(((place, own) for place, (own, _) in places), lambda own: own):
            yield dead_table(dict(dead.items()))
        if live := self._fresh(((p, own) for p, (_, own) in places if own), lambda own: own):
            yield live_table(dict(live.items()))

    def _snows(self) -> Iterator[Block]:
        named = ((c.purlin.id, c.loading.snow) for c in self._purlins if c.loading.snow)
        for names, snow in self._fresh(named, snow_key).items():
            title = _SNOW + _OF.format(names=names)
            self._places[snow_key(snow)] = See(title)
            yield from snow_blocks(snow, title)

    def _winds(self) -> Iterator[Block]:
        every = [(c.purlin.id, *own) for c in self._purlins for own in _winds(c)]
        derived = (own for own in every if own[2].derivation)
        for key, alike in grouped(derived, lambda own: _wind_key(*own[1:])).items():
            _, kind, wind = alike[0]
            found = wind.derivation
            is_plain = kind is not _BEHIND and not wind.rival
            if is_plain and isinstance(found, CladdingWind) and peaks_key(found) in self._printed:
                self._places[key] = self._printed[peaks_key(found)]
                continue
            title = kind + _OF.format(names=join_first([own[0] for own in alike], _MOST_NAMED))
            self._places[key] = See(title)
            yield from self._wind(wind, title, is_behind=kind is _BEHIND)

    def _wind(self, wind: Wind, title: Text, *, is_behind: bool) -> Iterator[Block]:
        """With the designer's own pressures, and a free-standing roof's, where those are worse."""
        rivals = wind.rivals
        taken = {gust.name for rival in rivals for gust in rival.gusts}
        own = [gust for gust in wind.gusts if gust.name not in taken]
        if is_behind:
            own = [replace(gust, name=_BEHIND_NAMES[gust.pressure < 0]) for gust in own]
        yield from self._derivation(wind.derivation, own, title)
        for rival in rivals:
            yield from self._derivation(rival.derivation, rival.gusts, title + _IF_FREE)

    def _derivation(
        self, found: CladdingWind | FacePressures | None, gusts: Sequence[Gust], title: Text
    ) -> list[Block]:
        """Each pressure bears the name of its case."""
        if found is None:
            named = [((_WIND, " ", g.name), (_per_area(g.pressure), "　", g.label)) for g in gusts]
            return [Facts(named, 2)]
        if isinstance(found, CladdingWind):
            peaks = tuple(replace(found.peaks[gust.row], name=gust.name) for gust in gusts)
            return cladding_blocks(replace(found, peaks=peaks), title)
        place = self._printed.get(speed_key(found.sheet))
        speed = (symbol("q"), " = ", Number(found.sheet.value("q"), unit="N/m²"))
        source: tuple[Inline, ...] = (*speed, "　", place, "　") if place else ()
        worked = [] if place else [calculation(found.sheet, "q", title=title)]
        table = _extreme_pressures(found, gusts, title)
        return [*worked, table, Paragraph((*source, _EXTREMES), small=True)]


def _places(checked: CheckedPurlin, name: Words) -> list[Words]:
    return [name, *(name + span_name(checked, span) for span in checked.loading.by_span)]


def _per_area(load: float) -> Number:
    return Number(load, unit="N/m²")


def _winds(checked: CheckedPurlin) -> list[tuple[Text, Wind]]:
    loading = checked.loading
    winds = [(_WIND, loading.wind), (_BEHIND, loading.behind)]
    winds += [(_FOR_SCREWS, loading.on_sheeting)] * (loading.on_sheeting is not loading.wind)
    return [(title, wind) for title, wind in winds if wind.gusts]


def _wind_key(title: Text, wind: Wind) -> Hashable:
    """Members and screws may share one, but the back of an overhang has names of its own."""
    return title is _BEHIND, wind.gusts


def _extreme_pressures(found: FacePressures, gusts: Sequence[Gust], title: Text) -> Block:
    def row(gust: Gust) -> list[Inline]:
        face = found.faces[gust.row]
        varies, inside = face.surface in TIMES_KZ, face.surface.has_inside
        shown = {"Z": varies, "kz": varies, "Cpe": inside, "Cpi": inside, "Cf": True}
        return [
            gust.name,
            join((face.surface.label, *[f"{face.slope:.3g}°"] * bool(face.slope)), " "),
            *(Number(found.sheet.value(n, gust.row), 3) if on else None for n, on in shown.items()),
            Number(gust.pressure, 0),
        ]

    columns = [
        Column(TERMS["記号"], align="center"),
        Column(TERMS["部位"]),
        Column(symbol("Z"), "m"),
        *(Column(symbol(name)) for name in ("kz", "Cpe", "Cpi", "Cf")),
        Column((symbol("W"), " = ", symbol("q"), " ", symbol("Cf")), "N/m²"),
    ]
    return filled_table(columns, list(map(row, gusts)), title)


def _remarks_once(blocks: Sequence[Block]) -> list[Block]:
    """A second wind has the remark of the first."""
    return [b for n, b in enumerate(blocks) if not (isinstance(b, Paragraph) and b in blocks[:n])]
