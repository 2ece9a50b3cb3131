"""One palette and one set of pens. They differ in lightness and dash, so they survive a copier."""

from dataclasses import dataclass
from enum import Enum, auto

INK = "#1a1a1a"
GREY = "#6e6e6e"
LIGHT = "#c8c8c8"
PALE = "#eeeeee"
WHITE = "#ffffff"
BLUE = "#1f4e8c"
PALE_BLUE = "#d6e2f2"
RED = "#c0261b"
PALE_RED = "#f9dcd8"
GREEN = "#2e8b62"
AMBER = "#d98a00"
PURPLE = "#7a4b9c"

SOLID: tuple[float, ...] = ()
DASHED = (1.6, 0.9)
DOTTED = (0.35, 0.7)
CHAIN = (3.5, 0.7, 0.5, 0.7)


@dataclass(frozen=True, slots=True)
class Pen:
    """Its width and dashes are in mm on paper."""

    colour: str = INK
    width: float = 0.25
    dash: tuple[float, ...] = SOLID
    is_ruling: bool = False
    """A faint line that stands for nothing, as on graph paper. Lettering may cover it."""


class Layer(Enum):
    """The kinds of things that a CAD file keeps apart."""

    GRID = auto()
    DIMENSION = auto()
    SHEAR_WALL = auto()
    WALL = auto()
    POST = auto()
    BEAM = auto()
    BRACE = auto()
    OPENING = auto()
    DECK = auto()
    HOLD_DOWN = auto()
    ANCHOR = auto()
    FOUNDATION = auto()
    PILE = auto()
    LOAD = auto()
    TITLE = auto()
    OTHER = auto()


NORMAL = Pen()
THIN = Pen(width=0.13)
THICK = Pen(width=0.5)
HIDDEN = Pen(GREY, 0.18, DASHED)
CENTRE_LINE = Pen(GREY, 0.13, CHAIN)
GRID = Pen(LIGHT, 0.1, is_ruling=True)

SERIES = (
    Pen(BLUE, 0.45),
    Pen(RED, 0.4, DASHED),
    Pen(GREEN, 0.4, CHAIN),
    Pen(AMBER, 0.5, DOTTED),
    Pen(PURPLE, 0.25),
    Pen(INK, 0.25, DASHED),
)

RATIO_BANDS = ((0.5, "#8fb4dc"), (0.8, GREEN), (1.0, AMBER), (float("inf"), RED))
"""The greatest ratio of each band, and its colour."""


def ratio_colour(ratio: float | None) -> str:
    """The colour of a ratio's band; grey where there is no ratio."""
    if ratio is None:
        return GREY
    return next((colour for limit, colour in RATIO_BANDS if ratio <= limit), GREY)
