"""Keys of a purlin that its other keys leave without effect."""

from collections.abc import Iterator

from keiryo.calc.check import Check
from keiryo.calc.text import Text
from keiryo.design.needs import ignored, stated
from keiryo.design.purlins.demand import BeamDemand
from keiryo.project.blocks.purlins import Purlin
from keiryo.rules.loads.wind import Enclosure
from keiryo.rules.purlins import WindRule

_NO_WIND = Text(
    "敷地の条件から風圧力を求めていないため、`{key}` は使われません。削除するか、`height` と "
    "`wind` を入力してください。",
    "No wind is derived from the site, so nothing uses `{key}`. Remove it, or give `height` and "
    "`wind`.",
)
_NO_ZONES = Text(
    "構造骨組用の風圧力には部位の別がないため、`{key}` は使われません。削除してください。",
    "A frame's wind has no zones, so nothing uses `{key}`. Remove it.",
)
_NO_SNOW = Text(
    "積雪荷重を載せていないため、`{key}` は使われません。削除するか、`snow: true` としてください。",
    "It carries no snow, so nothing uses `{key}`. Remove it, or set `snow: true`.",
)
_NO_RODS = Text(
    "つなぎ材がないため、`{key}` は使われません。削除するか、`sag_rods` を入力してください。",
    "It has no sag rods, so nothing uses `{key}`. Remove it, or give `sag_rods`.",
)
_NOT_FREE = Text(
    "`{key}` は独立上家にだけ使われます。削除するか、`enclosure: free-standing` としてください。",
    "Only a free-standing roof uses `{key}`. Remove it, or set `enclosure: free-standing`.",
)


def ignored_keys(purlin: Purlin, demand: BeamDemand) -> Iterator[Check]:
    """Only a value that asks for something counts: `snow_guards: false` on a joist does not."""
    calm = not demand.has_site_wind
    conditions = (
        (calm and purlin.wind is None, _NO_WIND, ["height", "eaves_height", "short_side"]),
        (calm, _NO_WIND, ["zone", "edge_spacing"]),
        (calm and purlin.enclosure is not Enclosure.CLOSED, _NO_WIND, ["enclosure"]),
        (calm and not demand.has_own_wind, _NO_WIND, ["wind_deflection_limit"]),
        (not calm and purlin.wind is WindRule.FRAME, _NO_ZONES, ["zone", "edge_spacing"]),
        (calm or purlin.enclosure in (Enclosure.CLOSED, Enclosure.OPEN), _NOT_FREE, ["roof"]),
        (not demand.has_snow, _NO_SNOW, ["snow_guards", "roof_length"]),
        (not purlin.sag_rods, _NO_RODS, ["rods_stop_twist"]),
    )
    for holds, why, keys in conditions:
        yield from ignored(purlin.id, purlin, stated(purlin, keys if holds else ()), why)
