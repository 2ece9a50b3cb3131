"""What the headers and sill rails of a frame's openings take from the faces beside them."""

from collections.abc import Iterator, Sequence

import numpy as np

from keiryo.analysis.building.patches import WallPatch
from keiryo.analysis.building.transfers import Transfer, both
from keiryo.frame.model import Floats
from keiryo.model import Bar, Header, WallFace

SIDEWAYS, UPRIGHT = np.array([1, 1, 0]), np.array([0, 0, 1])
"""They pick the wind and the weight out of a wall's loads."""


def hung(patch: WallPatch, rail: Bar) -> Transfer:
    """The weight of a shutter on its header, or that of a window on its sill rail."""
    return _along(rail, patch.face, both(patch.loads * UPRIGHT))


def for_the_checks(
    patch: WallPatch, openings: Sequence[Header], *, spans_upright: bool
) -> Iterator[Transfer]:
    """What a rail lacks of half the wind above and below it, and of all the wall on it.

    The jambs have those loads already, so they are taken off again there. Statics have none.
    """
    face, borne = patch.face, 0.5 * (spans_upright and not patch.opening)
    for header in (each for each in openings if each.is_in_line_with(face)):
        for rail in header.rails:
            z = rail.start[2]
            if z == face.bottom or face.tops == (z, z):
                stands_on_it = z == face.bottom and not patch.opening
                lacking = (0.5 - borne) * SIDEWAYS + (1 - borne) * stands_on_it * UPRIGHT
                loads = np.array([0 * patch.loads, lacking * patch.loads])
                yield from _within(header, rail, face, loads) if loads.any() else ()


def _within(header: Header, rail: Bar, face: WallFace, loads: Floats) -> Iterator[Transfer]:
    """On a rail, and off its jambs."""
    yield (load := _along(rail, face, loads))
    far = (rail.along(face.centre) - rail.extent[0]) / rail.length
    for jamb, end, share in zip(header.jambs, rail.corners, (1 - far, far), strict=True):
        yield Transfer(rail, jamb, end, end, -share * load.force, couple=0 * load.force)


def _along(rail: Bar, face: WallFace, loads: Floats) -> Transfer:
    """`loads` are on a mm² of the face."""
    start, end = ((*point, rail.start[2]) for point in face.segment.ends)
    rise, length = face.tops[1] - face.tops[0], face.segment.length
    taper = rise / 2 * length * loads if rise else None
    return Transfer(face, rail, start, end, face.area * loads, taper, width=face.area / length)
