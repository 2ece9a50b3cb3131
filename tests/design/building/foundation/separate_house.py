"""A two-storey house on a raft, from its roof to the soil, without Keiryo.

Units are kN and m. Loads on walls and beams are positive downwards; a wrench has Z up.
Trusses span from Y1 to Y3, and the floor from Y1 to Y2 to Y3.

    Y3 +-------------+---(    )--+   ( ) a window upstairs alone
       |             |           |
    Y2 +-------  ----+-----------+
                     :               :   a foundation beam with no wall
       |             :           |
    Y1 +--      -----+-----------+
       X1            X2          X3
"""

import math
from collections import defaultdict
from dataclasses import dataclass
from functools import cache
from itertools import pairwise

import numpy as np

from tests.design.building.foundation import separate_base as base
from tests.design.building.foundation.separate_base import CONCRETE, D13, middles, wrench

XS = X1, X2, X3 = 0.0, 4.55, 8.19
YS = Y1, Y2, Y3 = 0.0, 3.64, 6.37
STOREYS = (2.8, 2.6)
FEET, EAVES, SLOPE = 0.45, 0.6, 0.4
PITCH = math.degrees(math.atan(SLOPE))
RISE = SLOPE * Y3 / 2
LEVELS = FEET + np.cumsum(STOREYS)
HEIGHT = LEVELS[1] + RISE
ROOF_DEAD, FLOOR_DEAD, GROUND_DEAD = 0.45, 0.6, 0.5
LIVE, SEISMIC_LIVE = 1.3, 0.6
OUTER, INNER = 0.47, 0.35
STUD_SPACING, WALL_STRENGTH = 0.455, 7.8
# Two C-235x40x20x1.2 with bends of inner radius t, in steel of 77 kN/m³.
LINTEL = 2 * 1.2 * (235 + 2 * 40 + 2 * 20 - 4 * 1.2 - 4 * (2 - math.pi / 2) * 1.8) * 77e-6

DEPTH, SLAB, STEM, STEM_DEPTH = 0.15, 0.18, 0.15, 0.65
DROP = FEET + DEPTH
SIZE = (X3 + STEM, Y3 + STEM)
FRICTION, SUBGRADE = 0.5, 2000.0

# Every wall end and opening lies on this module.
STEP = 0.455 / 4


@dataclass(frozen=True)
class Wall:
    axis: int  # along which it runs: 0 for X, 1 for Y
    at: float
    start: float
    end: float
    dead: float
    openings: tuple = ((), ())  # of each storey

    def panels(self, storey):
        ends = [self.start, *np.ravel(self.openings[storey]), self.end]
        return list(zip(ends[::2], ends[1::2], strict=True))

    def length(self, storey):
        return sum(b - a for a, b in self.panels(storey))

    def place(self, s):
        return (s, self.at) if self.axis == 0 else (self.at, s)


WALLS = {
    "Y1": Wall(0, Y1, X1, X3, OUTER, (((0.91, 2.73),),) * 2),
    "Y2": Wall(0, Y2, X1, X3, INNER, (((2.73, 3.64),),) * 2),
    "Y3": Wall(0, Y3, X1, X3, OUTER, ((), ((5.46, 7.28),))),
    "X1": Wall(1, X1, Y1, Y3, OUTER, (((1.82, 2.73),),) * 2),
    "X2": Wall(1, X2, Y2, Y3, INNER),
    "X3": Wall(1, X3, Y1, Y3, OUTER),
}
GABLES = ("X1", "X3")


def node(s):
    return round(s / STEP)


def stations(wall):
    """The middle of each step along the whole grid line of a wall."""
    end = (X3, Y3)[wall.axis]
    return middles(0, end, node(end))


def gable_height(y):
    return RISE - SLOPE * np.abs(y - Y3 / 2)


# The roof in strips along its ridge
ROOF_Y = np.concatenate(
    [middles(a, b, 50) for a, b in pairwise([-EAVES, 0, Y3 / 2, Y3, Y3 + EAVES])]
)
ROOF_WIDTH = np.repeat([EAVES, Y3 / 2, Y3 / 2, EAVES], 50) / 50
ROOF_RISE = gable_height(ROOF_Y)
GABLE_AREA = Y3 * RISE / 2


@dataclass
class Feet:
    """What one load case puts on the foundation, by wall line."""

    lines: dict  # kN/m on each step
    points: dict  # kN at each end of a step
    shears: dict  # kN along the line
    across: np.ndarray  # the wrench, at the underside, of the level forces that pass no shear wall


def at_underside(x, y, z, force):
    """The wrench about the middle of the underside of a force at z above the ground."""
    return wrench([x - X3 / 2, y - Y3 / 2, z + DEPTH], force)


def level_force(axis, size):
    return size * np.eye(3)[axis]


# Vertical loads


def take_down(roof=0.0, floor=0.0, *, weight=False):
    """From a load on the roof's plan and one on the floor. Lintels span simply.

    Half of the wall's own weight at an opening hangs on the lintel, and half stands under it.
    """
    strips = roof * ROOF_WIDTH
    north = (strips * ROOF_Y).sum() / Y3
    heads = (
        {"Y1": floor * Y2 / 2, "Y2": floor * Y3 / 2, "Y3": floor * (Y3 - Y2) / 2},
        {"Y1": strips.sum() - north, "Y3": north},
    )
    feet = Feet({}, {}, dict.fromkeys(WALLS, 0.0), np.zeros(6))
    for name, wall in WALLS.items():
        s = stations(wall)
        line, points = np.zeros(len(s)), np.zeros(len(s) + 1)
        if weight and name in GABLES:
            line += wall.dead * gable_height(s)
        for storey in (1, 0):
            own = weight * wall.dead * STOREYS[storey]
            line += (heads[storey].get(name, 0) + own) * (s > wall.start)
            for a, b in wall.openings[storey]:
                over = (s > a) & (s < b)
                loads = (line[over] - own / 2 + weight * LINTEL) * STEP
                far = loads @ (s[over] - a) / (b - a)
                points[[node(a), node(b)]] += loads.sum() - far, far
                line[over] = own / 2
        feet.lines[name], feet.points[name] = line, points
    return feet


# Level forces. Each is (force, where it acts across its direction, rise above its level).


def seismic_weights(axis):
    """Of the floor and of the roof. Each takes half of the walls next to it."""
    middle = (Y3, X3)[axis] / 2
    roof = ROOF_DEAD * math.hypot(1, SLOPE) * ROOF_WIDTH * X3
    levels = [
        [((FLOOR_DEAD + SEISMIC_LIVE) * X3 * Y3, middle, 0)],
        [(roof.sum(), middle, roof @ ROOF_RISE / roof.sum())],
    ]
    for name, wall in WALLS.items():
        across = wall.place((wall.start + wall.end) / 2)[1 - axis]
        halves = wall.dead * (wall.end - wall.start) * np.array(STOREYS) / 2
        levels[0].append((halves.sum(), across, 0))
        levels[1].append((halves[1], across, 0))
        if name in GABLES:
            levels[1].append((wall.dead * GABLE_AREA, across, RISE / 3))
        for level, openings in zip(levels, wall.openings, strict=True):
            level += [(LINTEL * (b - a), wall.place((a + b) / 2)[1 - axis], 0) for a, b in openings]
    return [np.array(level) for level in levels]


def earthquake(axis):
    """令第88条 on route 1: Z = Rt = 1 and Co = 0.3."""
    floor, roof = seismic_weights(axis)
    lower, upper = floor[:, 0].sum(), roof[:, 0].sum()
    T, alpha = 0.03 * HEIGHT, upper / (lower + upper)
    Ai = 1 + (1 / math.sqrt(alpha) - alpha) * 2 * T / (1 + 3 * T)
    Q1, Q2 = 0.3 * (lower + upper), 0.3 * Ai * upper
    return [floor * ((Q1 - Q2) / lower, 1, 1), roof * (Q2 / upper, 1, 1)]


MEAN_HEIGHT = (HEIGHT + LEVELS[1]) / 2
Q_WIND = base.velocity_pressure(MEAN_HEIGHT)


def kz(z):
    return (max(z, 5) / MEAN_HEIGHT) ** 0.4


def wind(axis, sense, *, pressing, Cpi):
    """The load on the roof's plan, the level forces, and the force at the walls' feet."""
    width = (Y3, X3)[axis]
    tops = (LEVELS[0], HEIGHT if axis == 0 else LEVELS[1])  # of the windward walls
    lower, upper = (
        sense * Q_WIND * (0.8 * kz(top) + 0.4) * width * height / 2
        for top, height in zip(tops, STOREYS, strict=True)
    )
    if axis == 0:
        Cpe, beneath = -1.0, Cpi
        above = [(sense * Q_WIND * (0.8 * kz(HEIGHT) + 0.4) * GABLE_AREA, width / 2, RISE / 3)]
    else:
        uphill = np.sign(Y3 / 2 - ROOF_Y)
        windward = np.interp(PITCH, [10, 30], [0, 0.2] if pressing else [-1.0, -0.3])
        Cpe = np.where(uphill == sense, windward, -0.5)
        beneath = np.where((uphill == sense) & (ROOF_RISE < 0), 0.8 * kz(LEVELS[1]), Cpi)
        pushes = Q_WIND * Cpe * SLOPE * uphill * ROOF_WIDTH * X3
        above = [(push, width / 2, rise) for push, rise in zip(pushes, ROOF_RISE, strict=True)]
    levels = [np.array([(lower + upper, width / 2, 0)]), np.array([(upper, width / 2, 0), *above])]
    return Q_WIND * (Cpe - beneath), levels, lower


def wall_shears(axis, levels, storey, *, design):
    """Each line's shear under a rigid floor. For design, torsion relieves none."""
    force, across, _ = np.concatenate(levels[storey:]).T
    slides = np.array([(1, 0, -w.at) if w.axis == 0 else (0, 1, w.at) for w in WALLS.values()])
    k = np.array([w.length(storey) for w in WALLS.values()])
    total, moment = force.sum(), force @ across
    applied = (total, 0, -moment) if axis == 0 else (0, total, moment)
    shears = k * (slides @ np.linalg.solve(slides.T @ (k[:, None] * slides), applied))
    direct = total * k * slides[:, axis] / (k @ slides[:, axis])
    if design:
        shears = np.where(abs(direct) > abs(shears), direct, shears)
    return dict(zip(WALLS, shears, strict=True))


def rack(feet, axis, levels, *, design):
    """Add the shears, and the end forces of each panel as a cantilever."""
    for storey in (1, 0):
        force, _, rise = levels[storey].T
        height = STOREYS[storey] + force @ rise / np.concatenate(levels[storey:])[:, 0].sum()
        feet.shears = wall_shears(axis, levels, storey, design=design)
        for name, wall in WALLS.items():
            end_force = feet.shears[name] / wall.length(storey) * height
            for a, b in wall.panels(storey):
                feet.points[name][[node(a), node(b)]] += -end_force, end_force
    return feet


WINDS = {
    f"W{'XY'[axis]}{sign}{number}": (axis, sense, pressing, Cpi)
    for axis, kinds in enumerate(
        ([(False, 0), (False, -0.2)], [(True, 0), (False, 0), (True, -0.2), (False, -0.2)])
    )
    for sign, sense in (("+", 1), ("-", -1))
    for number, (pressing, Cpi) in enumerate(kinds, 1)
}


@cache
def case(name, *, design=True):
    if name == "G":
        return take_down(ROOF_DEAD * math.hypot(1, SLOPE), FLOOR_DEAD, weight=True)
    if name == "P":
        return take_down(floor=LIVE)
    if name == "S":
        return take_down(base.snow_load(PITCH))
    if name in WINDS:
        axis, sense, pressing, Cpi = WINDS[name]
        roof, levels, at_feet = wind(axis, sense, pressing=pressing, Cpi=Cpi)
        feet = rack(take_down(roof), axis, levels, design=design)
        feet.across = at_underside(X3 / 2, Y3 / 2, FEET, level_force(axis, at_feet))
        return feet
    axis = "XY".index(name[1])
    return rack(take_down(), axis, earthquake(axis), design=design)


COMBINATIONS = {"G+P": {"G": 1, "P": 1}, "G+P+S": {"G": 1, "P": 1, "S": 1}}
for _name, _still in (("G+P", {"G": 1, "P": 1}), ("G", {"G": 1})):
    COMBINATIONS |= {f"{_name}+{each}": _still | {each: 1} for each in WINDS}
    COMBINATIONS |= {f"{_name}+{each}": _still | {each: 1} for each in ("KX", "KY")}
    COMBINATIONS |= {f"{_name}-{each}": _still | {each: -1} for each in ("KX", "KY")}


def combined(combination, part):
    return sum(factor * part(name) for name, factor in COMBINATIONS[combination].items())


# Hold-downs


def hold_down(line, s, combination):
    """The pull on the end stud at s, less its own loads and half a spacing of panel each side."""
    wall = WALLS[line]
    middle = stations(wall)
    in_panel = sum((middle > a) & (middle < b) for a, b in wall.panels(0))
    beside = in_panel * (abs(middle - s) < STUD_SPACING / 2)

    def thrust(name):
        feet = case(name)
        return feet.points[line][node(s)] + feet.lines[line] @ beside * STEP

    return -combined(combination, thrust)


def cone(x, y, embedment=0.18, head=0.045):
    """The area (mm²) of one bolt's cone that lies on the stems, and its short-term pull."""
    r = embedment + head / 2
    dx, dy = np.meshgrid(middles(-r, r, 810), middles(-r, r, 810))
    on_stem = sum(abs(x + dx - at) < STEM / 2 for at in XS)
    on_stem += sum(abs(y + dy - at) < STEM / 2 for at in YS)
    on_raft = (abs(x + dx - X3 / 2) < SIZE[0] / 2) & (abs(y + dy - Y3 / 2) < SIZE[1] / 2)
    ring = (np.hypot(dx, dy) < r) & (np.hypot(dx, dy) > head / 2)
    area = ((on_stem > 0) & on_raft & ring).mean() * (2000 * r) ** 2
    return area, 0.6 * 0.31 * math.sqrt(base.FC) * area / 1000


# The raft as a rigid base


def raft_weight():
    """The stems are the underside less the four clear panels."""
    panels = [
        ((b - a - STEM) * (d - c - STEM), (a + b) / 2, (c + d) / 2)
        for a, b in pairwise(XS)
        for c, d in pairwise(YS)
    ]
    solid = at_underside(X3 / 2, Y3 / 2, 0, [0, 0, -math.prod(SIZE) * STEM_DEPTH])
    hollow = sum(at_underside(x, y, 0, [0, 0, A * (STEM_DEPTH - SLAB)]) for A, x, y in panels)
    return CONCRETE * (solid + hollow)


def shaken_weight():
    walls = sum(w.dead * (w.end - w.start) * STOREYS[0] / 2 for w in WALLS.values())
    return -raft_weight()[2] + (GROUND_DEAD + LIVE) * X3 * Y3 + walls


GROUND_FLOOR = {"G": GROUND_DEAD, "P": LIVE}


def from_walls(feet):
    """The wrench at the underside of what the walls put on the raft."""
    total = feet.across.copy()
    for name, wall in WALLS.items():
        s = stations(wall)
        places = np.concatenate([s, STEP * np.arange(len(s) + 1)])
        loads = np.concatenate([feet.lines[name] * STEP, feet.points[name]])
        for at, load in zip(places, loads, strict=True):
            total += at_underside(*wall.place(at), FEET, [0, 0, -load])
        total += at_underside(*wall.place(0), FEET, level_force(wall.axis, feet.shears[name]))
    return total


@cache
def on_soil(name):
    total = from_walls(case(name, design=False))
    total[2] -= GROUND_FLOOR.get(name, 0) * X3 * Y3
    if name == "G":
        total += raft_weight()
    if name[0] == "K":
        total += wrench([0, 0, DROP / 2], level_force("XY".index(name[1]), 0.1 * shaken_weight()))
    return total


def underside(combination):
    return combined(combination, on_soil)


def contact_pressure(combination):
    return base.greatest_pressure(underside(combination), *SIZE)


def sliding(combination):
    load = underside(combination)
    return 1.5 * math.hypot(*load[:2]) / (FRICTION * -load[2])


def overturning(combination):
    """Wind and earthquake, the wind's lift included, against the weight about the worst edge.

    As in Keiryo, the moment of the weight about the middle acts where it does not steady.
    """
    weight = combined(combination, lambda name: on_soil(name) * (name in ("G", "P", "S")))
    leaning = base.tipping(weight * (0, 0, 0, 1, 1, 0), *SIZE).clip(0)
    acting = base.tipping(underside(combination) - weight, *SIZE) + leaning
    return (1.5 * acting / (leaning - base.tipping(weight, *SIZE))).max()


# The beams as a grillage. They run the whole length of all six grid lines.


def share(line, s):
    """The width of slab that a beam takes at s, by lines at 45°."""
    wall = WALLS[line]
    along, across = (XS, YS) if wall.axis == 0 else (YS, XS)
    to_crossing = np.abs(np.subtract.outer(s, along)).min(axis=-1)
    bays = [b - a for a, b in pairwise(across) if wall.at in (a, b)]
    return sum(np.minimum(to_crossing, bay / 2) for bay in bays)


def rim(line):
    wall = WALLS[line]
    return STEM / 2 * (wall.at in ((Y1, Y3), (X1, X3))[wall.axis])


def _freedoms():
    """For each line, the sinking and the slope at each node. Crossing beams share the first."""
    numbers = defaultdict(lambda: len(numbers))
    found = {}
    for name, wall in WALLS.items():
        nodes = range(len(stations(wall)) + 1)
        found[name] = np.array(
            [(numbers[tuple(map(node, wall.place(i * STEP)))], numbers[name, i]) for i in nodes]
        )
    return found, len(numbers)


FREEDOMS, COUNT = _freedoms()
EI = 21e6 * STEM * STEM_DEPTH**3 / 12
_SCALE = np.array([1, STEP, 1, STEP])
ELEMENT = (
    np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
    * np.outer(_SCALE, _SCALE)
    * EI
    / STEP**3
)


def _elements(line):
    return np.hstack([FREEDOMS[line][:-1], FREEDOMS[line][1:]])


def _lumped(lines):
    """Half of what lies on each step goes to each of its nodes."""
    total = np.zeros(COUNT)
    for name, each_metre in lines.items():
        for end in (0, 2):
            total[_elements(name)[:, end]] += each_metre * STEP / 2
    return total


SHARES = {name: share(name, stations(wall)) for name, wall in WALLS.items()}
BEARING = _lumped({name: SHARES[name] + rim(name) for name in WALLS})


@cache
def _beam_loads(name):
    feet = case(name)
    loads = _lumped(feet.lines) + GROUND_FLOOR.get(name, 0) * _lumped(SHARES)
    for line, wall in WALLS.items():
        sinking = FREEDOMS[line][:, 0]
        loads[sinking] += feet.points[line]
        pair = feet.shears[line] / wall.length(0) * DROP
        for a, b in wall.panels(0):
            loads[sinking[[node(a), node(b)]]] += -pair, pair
    if name == "G":
        slab = CONCRETE * SLAB * BEARING
        stems = _lumped({line: np.ones(len(SHARES[line])) for line in WALLS})
        loads += slab + stems * (-raft_weight()[2] - slab.sum()) / stems.sum()
    return loads


@cache
def _flexibility():
    stiffness = np.diag(SUBGRADE * BEARING)
    for line in WALLS:
        for element in _elements(line):
            stiffness[np.ix_(element, element)] += ELEMENT
    return np.linalg.inv(stiffness)


@cache
def _sinking(combination):
    moved = _flexibility() @ combined(combination, _beam_loads)
    assert moved[BEARING > 0].min() > 0, "The raft lifts"
    return moved


def grillage(line, start, end, combination):
    """The pressures and the moments at the nodes of a span, and its shears.

    A positive moment stretches the bottom.
    """
    moved = _sinking(combination)
    forces = moved[_elements(line)[node(start) : node(end)]] @ ELEMENT
    pressures = SUBGRADE * moved[FREEDOMS[line][node(start) : node(end) + 1, 0]]
    return pressures, np.append(forces[:, 1], -forces[-1, 3]), forces[:, 0]


def on_slab(combination):
    return CONCRETE * SLAB + combined(combination, lambda name: GROUND_FLOOR.get(name, 0))


def net_pressure(line, start, end, combination):
    mean = -underside(combination)[2] / math.prod(SIZE)
    return max(mean, grillage(line, start, end, combination)[0].max()) - on_slab(combination)


def even_width(line, start, end):
    """That which gives a span the midspan moment of its share of the slab."""
    s = middles(start, end, 1000)
    influence = np.minimum(s - start, end - s)
    return (share(line, s) + rim(line)) @ influence / influence.sum()


def customary_racking(line):
    """The moments along a line as a simple beam, with its lowest walls at full strength."""
    wall = WALLS[line]
    s = STEP * np.arange(len(stations(wall)) + 1)
    moments = np.zeros(len(s))
    end_force = WALL_STRENGTH * STOREYS[0]
    for a, b in wall.panels(0):
        for at, force in ((a, -end_force), (b, end_force)):
            moments += force * np.minimum(s, at) * (s[-1] - np.maximum(s, at)) / s[-1]
    return moments


# The depths (mm) to the bars of 2-D13, inside the cover and a D10 stirrup or the slab's D13.
BEAM_D = {"top": 650 - 40 - 10 - 13 / 2, "bottom": 650 - 60 - 13 - 13 / 2}


def beam_Ma(face, *, short):
    return base.allowable_moment(150, BEAM_D[face], 2 * D13, short=short)


def beam_Qa(*, short):
    return base.allowable_shear(150, min(BEAM_D.values()), short=short)


# The slab

# A plate with one long and one short edge fixed: ly/lx, then M/(w lx²) at an edge and in the span.
PLATE = ([1, 1.25, 1.5, 2], [0.069, 0.090, 0.104, 0.118], [0.030, 0.043, 0.053, 0.064])
SLAB_D = {"top": 60 + 13 / 2, "bottom": 180 - 60 - 1.5 * 13}


def slab(i, j, combination):
    """The net pressure on the panel in bay i along X and j along Y, and its moment on each face."""
    (a, b), (c, d) = XS[i : i + 2], YS[j : j + 2]
    x, y = np.meshgrid([a - X3 / 2, b - X3 / 2], [c - Y3 / 2, d - Y3 / 2])
    rigid = base.contact(underside(combination), *SIZE)(x, y).max()
    edges = [(f"Y{j + n}", a, b) for n in (1, 2)] + [(f"X{i + n}", c, d) for n in (1, 2)]
    sprung = max(grillage(*edge, combination)[0].max() for edge in edges)
    w = max(rigid, sprung) - on_slab(combination)
    lx, ly = sorted([b - a, d - c])
    edge, span = (w * lx**2 * np.interp(ly / lx, PLATE[0], each) for each in PLATE[1:])
    return w, {"bottom": edge, "top": span}


def slab_Ma(face, *, short):
    return base.allowable_moment(1000, SLAB_D[face], D13 * 1000 / 150, short=short)
