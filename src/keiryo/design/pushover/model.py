"""What a pushover is given. Lengths are in mm."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from keiryo.analysis.frame import Analysis, Lengths
from keiryo.calc.check import Check
from keiryo.project.blocks.storeys import Storey
from keiryo.rules.notification_1792.ranks import Rank
from keiryo.rules.routes import Route


@dataclass(frozen=True, eq=False)
class PushStorey:
    template: Storey
    """Its id, structure, Qud and declarations. The direction, Qu and members are filled in."""
    bottom: float
    top: float
    """The highest storey also takes whatever stands above this."""
    Rs: tuple[float | None, float | None] = (None, None)
    Re: tuple[float | None, float | None] = (None, None)
    """Each under force along X, then along Y."""
    carried: float = 0.0
    """The weight on it in N, for P-Δ."""


@dataclass(frozen=True, eq=False, kw_only=True)
class PushoverModel:
    analysis: Analysis
    gravity: Mapping[str, float]
    """The factors of the cases that are held."""
    storeys: Sequence[PushStorey]
    """Lowest first."""
    cases: Mapping[str, str] = field(default_factory=lambda: {"X": "KX", "Y": "KY"})
    """For each axis, the case whose loads are in the Ai distribution."""
    ranks: Mapping[str | None, Rank] = field(default_factory=dict)
    """Those that the engineer gives, by mark."""
    route: Route | None = None
    lengths: Lengths | None = None
    """Those of the frame's own check, to save finding them again."""
    limits: Callable[[Analysis], Sequence[Check]] | None = None
    """Further parts that break, such as joints and hold-downs.

    It gets states of the push as an analysis whose combinations are `Term.ULTIMATE`, and returns
    their checks. Qu ends where the first ratio reaches 1.
    """
