"""The eaves that run beside a roof's trusses, as at the sides of a hipped end.

Statics take them to the ends of the trusses' bearers. What is built also rests on the wall under
them, so for design that wall takes them too.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from keiryo.analysis.building.patches import DeckPatch
from keiryo.analysis.building.transfers import Transfer
from keiryo.analysis.tributary import Carrier, one_way
from keiryo.model import Bearer, BuildingModel, Deck, Plan, Segment, overlap
from keiryo.model.trusses import truss_spacing
from keiryo.rules.roofs import BACK_SPAN


def on_eaves_walls(
    model: BuildingModel, deck: Deck, patches: Sequence[DeckPatch]
) -> Iterator[tuple[Transfer, DeckPatch]]:
    """By the lever rule, between the wall and the first truss."""
    lines, back = model.layouts[deck.level].lines, truss_spacing(deck) or BACK_SPAN
    for side in (side for field in deck.fields for side in deck.low_eaves(field)):
        axis, at = side.segment.line
        truss, tip = (at + side.outward * reach for reach in (-back, deck.overhang(1 - axis)))
        for bearer, stretch in lines.along(side.segment):
            carried = Plan.along(axis, stretch.extent, (min(truss, tip), max(truss, tip)))
            for patch in (patch for patch in patches if patch.deck is deck):
                if all(map(overlap, patch.plan.bounds, carried.bounds)):
                    for part in (patch.plan & carried).parts:
                        shares = _shares(patch, part, bearer, stretch, truss)
                        yield from ((share, patch) for share in shares)


def _shares(
    patch: DeckPatch, part: Plan, bearer: Bearer, stretch: Segment, truss: float
) -> Iterator[Transfer]:
    (low, high), places = stretch.extent, sorted((stretch.at, truss))
    lines = np.array([[(low, at), (high, at)] for at in places], float)
    row = list(map(Carrier, (0, 1), lines.tolist()))
    polygon = np.array(part.rings[0])[:, [stretch.axis, 1 - stretch.axis]]
    loads = np.array([0 * patch.loads, patch.loads * (0, 0, 1)])
    for strip in one_way(polygon, lines, lambda *_: row):
        if places[strip.bearer] == stretch.at:
            own = stretch.part((low + strip.start * (high - low), low + strip.end * (high - low)))
            start, end = ((*point, bearer.head(point)) for point in own.ends)
            near, far = (own.length / 2 * width for width in (strip.first_width, strip.last_width))
            yield Transfer(
                patch.deck, bearer, start, end, (far + near) * loads, (far - near) * loads
            )
