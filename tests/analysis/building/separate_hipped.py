"""An L-shaped house under a hipped roof, from its loads to its reactions, without Keiryo.

The roof is summed cell by cell over a fine grid, and the statics are written out for this one plan.
Units are kN and m. Vertical loads are positive downwards, so reactions are positive upwards.

    Y3 +-----------+
       |...........|   girder `wing`
    Y2 +...........+-----------+   girder `mouth`, from X1 to X2
       |     :           :     |
       |     :           :     |   girders `west` and `east`
    Y1 +--   ---------   ------+
       X1          X2          X3
"""

import math
from collections import defaultdict
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

X1, X2, X3 = 0.0, 4.55, 9.1
Y1, Y2, Y3 = 0.0, 4.55, 8.19
WEST, EAST, WING = X1 + 2.275, X3 - 2.275, Y3 - 2.275
BASE, STOREY, EAVES, SLOPE = 0.4, 2.7, 0.6, 0.4
PITCH = math.degrees(math.atan(SLOPE))
ROOF_DEAD, WALL_DEAD = 0.45, 0.47
STUD_SPACING = 0.455
V0, SNOW_DEPTH_CM = 34, 30

# Two C-235x40x20x1.2 with bends of inner radius t, in steel of 77 kN/m³.
LINTEL_DEAD = 2 * 1.2 * (235 + 2 * 40 + 2 * 20 - 4 * 1.2 - 4 * (2 - math.pi / 2) * 1.8) * 77e-6
OPENINGS = [(0.91, 2.73), (5.46, 7.28)]


@dataclass(frozen=True)
class Wall:
    axis: int  # along which it runs: 0 for X, 1 for Y
    at: float
    start: float
    end: float
    openings: float = 0.0

    @property
    def panels(self) -> float:
        return self.end - self.start - self.openings


WALLS = {
    "Y1": Wall(0, Y1, X1, X3, sum(end - start for start, end in OPENINGS)),
    "Y2": Wall(0, Y2, X2, X3),
    "Y3": Wall(0, Y3, X1, X2),
    "X1": Wall(1, X1, Y1, Y3),
    "X2": Wall(1, X2, Y2, Y3),
    "X3": Wall(1, X3, Y1, Y2),
}


def _cells(edges, size):
    """The middles and widths of cells of about this size, none of which straddles an edge."""
    cuts = [
        np.linspace(a, b, math.ceil((b - a) / size), endpoint=False) for a, b in pairwise(edges)
    ]
    points = np.append(np.concatenate(cuts), edges[-1])
    return (points[1:] + points[:-1]) / 2, np.diff(points)


def _roof():
    """Each cell's place, plan area, rise above the eaves, and the direction in which it climbs."""
    along_x = [X1 - EAVES, X1, WEST, X2, X2 + EAVES, EAST, X3, X3 + EAVES]
    # The two sizes differ so that the cells' middles do not line up on the hips.
    xs, dx = _cells(sorted([*along_x, *np.ravel(OPENINGS)]), 0.023)
    ys, dy = _cells([Y1 - EAVES, Y1, Y2 / 2, Y2, Y2 + EAVES, WING, Y3, Y3 + EAVES], 0.029)
    x, y = (each.ravel() for each in np.meshgrid(xs, ys))
    main = np.array([x - X1, X3 - x, y - Y1, Y2 - y])
    wing = np.array([x - X1, X2 - x, y - Y1, Y3 - y])
    upper = np.where(main.min(axis=0) >= wing.min(axis=0), main, wing)
    inward = upper.min(axis=0)
    uphill = np.array([(1, 0), (-1, 0), (0, 1), (0, -1)])[upper.argmin(axis=0)]
    on = inward > -EAVES
    return x[on], y[on], np.outer(dy, dx).ravel()[on], SLOPE * inward[on], uphill[on]


X, Y, AREA, RISE, UPHILL = _roof()
SURFACE = AREA * math.hypot(1, SLOPE)
HEIGHT = BASE + STOREY + SLOPE * (Y2 - Y1) / 2

# The eaves in front of the walls that face each wind, with the squares at their corners.
WINDWARD_EAVES = {
    (0, +1): X < X1,
    (0, -1): (X > X3) | ((X > X2) & (X < X2 + EAVES) & (Y > Y2)),
    (1, +1): Y < Y1,
    (1, -1): (Y > Y3) | ((Y > Y2) & (Y < Y2 + EAVES) & (X > X2)),
}


# Loads


def dead():
    return ROOF_DEAD * SURFACE


def snow():
    """令第86条, with no snow guards."""
    return 0.020 * SNOW_DEPTH_CM * math.sqrt(math.cos(math.radians(1.5 * PITCH))) * AREA


def wall_weights():
    """Openings take nothing off."""
    weights = {name: WALL_DEAD * STOREY * (w.end - w.start) for name, w in WALLS.items()}
    weights["Y1"] += LINTEL_DEAD * WALLS["Y1"].openings
    return weights


def velocity_pressure():
    """平12建告1454 in terrain III. The house is lower than Zb = 5 m, so kz = 1 too."""
    Er = 1.7 * (5 / 450) ** 0.2
    return 0.6 * Er**2 * 2.5 * V0**2 / 1000


@dataclass(frozen=True)
class Push:
    """The horizontal forces on the roof's level along one axis, as many small ones."""

    axis: int
    force: np.ndarray
    across: np.ndarray  # where each acts, on the other axis
    rise: np.ndarray  # above the eaves


def _push(axis, on_roof, others):
    """From the forces on the roof's cells, and (total, from, to) spread evenly at the eaves."""
    steps = (np.arange(1000) + 0.5) / 1000
    force = np.concatenate([on_roof, *(np.full(1000, total / 1000) for total, _, _ in others)])
    across = np.concatenate([(Y, X)[axis], *(a + (b - a) * steps for _, a, b in others)])
    return Push(axis, force, across, np.pad(RISE, (0, len(force) - len(RISE))))


def seismic_weight(axis):
    """The roof, the lintels and the upper half of the walls."""
    parts = [(WALL_DEAD * STOREY / 2 * (w.end - w.start), w) for w in WALLS.values()]
    parts += [(LINTEL_DEAD * (b - a), Wall(0, Y1, a, b)) for a, b in OPENINGS]
    spread = [(W, w.at, w.at) if w.axis == axis else (W, w.start, w.end) for W, w in parts]
    return _push(axis, dead(), spread)


def earthquake(axis):
    """令第88条 on route 1: Z = Rt = Ai = 1 and Co = 0.3."""
    weight = seismic_weight(axis)
    return Push(axis, 0.3 * weight.force, weight.across, weight.rise)


def wall_wind(axis, sense):
    """On the whole height of the windward and leeward walls."""
    return sense * (0.8 + 0.4) * velocity_pressure() * (Y3, X3)[axis] * STOREY


def wind(axis, sense, *, pressing, Cpi):
    """The vertical load on each cell, and the push, of a wind towards `sense` along `axis`.

    The suctions on the side walls and side faces cancel, and so does Cpi but for its lift.
    The pressure under the windward eaves only lifts.
    """
    q = velocity_pressure()
    facing = sense * UPHILL[:, axis]
    windward = np.interp(PITCH, [10, 30], [0, 0.2] if pressing else [-1.0, -0.3])
    Cpe = np.select([facing > 0, facing < 0], [windward, -0.5], -1.0)
    beneath = np.where(WINDWARD_EAVES[axis, sense], 0.8, Cpi)
    on_walls = (wall_wind(axis, sense) / 2, 0, (Y3, X3)[axis])
    on_roof = q * Cpe * AREA * SLOPE * UPHILL[:, axis]
    return q * (Cpe - beneath) * AREA, _push(axis, on_roof, [on_walls])


# Vertical statics


def _lever(load, at, start, end):
    """The shares of a simple beam's two supports. A load may lie on an overhang."""
    far = load * (at - start) / (end - start)
    return load - far, far


@dataclass(frozen=True)
class Takedown:
    lines: dict  # the whole load on each wall line
    girders: dict  # the two reactions of each, that at the lower coordinate first
    jambs: list  # the reactions of the lintels on Y1, from the west


def take_down(load):
    """Where a load on each cell of the roof arrives."""
    lines = defaultdict(float)

    def span(cells, along_x, start, end):
        """The two bearers' shares of each cell, and where along them those arrive."""
        at, across = (X, Y) if along_x else (Y, X)
        return *_lever(load[cells], at[cells], start, end), across[cells]

    def girder(shares, at, start, end):
        return np.array([share.sum() for share in _lever(shares, at, start, end)])

    # The main roof has the square at the inner corner.
    main = (Y < Y2) | ((X > X2) & (Y < Y2 + EAVES))

    wall, carried, at = span(main & (X < WEST), True, X1, WEST)
    lines["X1"] += wall.sum()
    west = girder(carried, at, Y1, Y2)

    carried, wall, at = span(main & (X > EAST), True, EAST, X3)
    lines["X3"] += wall.sum()
    east = girder(carried, at, Y1, Y2)

    south, north, at = span(main & (X > WEST) & (X < EAST), False, Y1, Y2)
    lines["Y1"] += south.sum() + west[0] + east[0]
    mouth = girder(north[at < X2], at[at < X2], X1, X2) + _lever(west[1], WEST, X1, X2)
    # The stud at the inner corner is counted with Y2.
    lines["Y2"] += north[at > X2].sum() + east[1] + mouth[1]

    jambs = []
    for (start, end), reaction, place in zip(
        OPENINGS, (west[0], east[0]), (WEST, EAST), strict=True
    ):
        over = (at > start) & (at < end)
        jambs += [*girder(south[over], at[over], start, end) + _lever(reaction, place, start, end)]

    carried, wall, at = span(Y > WING, False, WING, Y3)
    lines["Y3"] += wall.sum()
    wing = girder(carried, at, X1, X2)

    left, right, _ = span(~main & (Y < WING), True, X1, X2)
    lines["X1"] += left.sum() + mouth[0] + wing[0]
    lines["X2"] += right.sum() + wing[1]
    return Takedown(dict(lines), {"west": west, "east": east, "mouth": mouth, "wing": wing}, jambs)


# Horizontal statics


def wall_shears(push):
    """Each line's shear along its own axis, under a rigid roof. Stiffness goes with length."""
    # How far each line slides under a unit shift along X, one along Y, and a unit turn.
    slides = np.array([(1, 0, -w.at) if w.axis == 0 else (0, 1, w.at) for w in WALLS.values()])
    k = np.array([w.panels for w in WALLS.values()])
    total, moment = push.force.sum(), push.force @ push.across
    applied = (total, 0, -moment) if push.axis == 0 else (0, total, moment)
    movement = np.linalg.solve(slides.T @ (k[:, None] * slides), applied)
    return dict(zip(WALLS, k * (slides @ movement), strict=True))


def design_shears(push):
    """Those of the lines along the push, which torsion never relieves."""
    along = {name: w.panels for name, w in WALLS.items() if w.axis == push.axis}
    each_metre = abs(push.force.sum()) / sum(along.values())
    shears = wall_shears(push)
    return {name: max(abs(shears[name]), each_metre * length) for name, length in along.items()}


def corner_hold_down():
    """At X1/Y1 under G+KX. No truss bears on that stud, so half a spacing of wall holds it down."""
    push = earthquake(0)
    height = STOREY + push.force @ push.rise / push.force.sum()
    overturning = design_shears(push)["Y1"] / WALLS["Y1"].panels * height
    return overturning - WALL_DEAD * STOREY * STUD_SPACING / 2


def diaphragm_shear(push):
    """The greatest shear a metre. It peaks beside a wall line, where the depth changes too."""
    shears = wall_shears(push)
    lines = sorted((w.at, shears[name]) for name, w in WALLS.items() if w.axis == push.axis)
    depths = [(X3, X2), (Y3, Y2)][push.axis]
    held, greatest = 0.0, 0.0
    for ((start, shear), (end, _)), depth in zip(pairwise(lines), depths, strict=True):
        held += shear
        for cut in (start + 1e-6, end - 1e-6):
            greatest = max(greatest, abs(push.force[push.across < cut].sum() - held) / depth)
    return greatest
