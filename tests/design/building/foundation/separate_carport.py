"""A carport with columns on one side, from its roof to the soil, without Keiryo.

Each of its two frames is a column with a cantilever, so statics alone gives the forces at its foot.
Units are kN and m. X runs from the column to the tip, and a wrench is about the column's foot.
"""

import math
from itertools import product

import numpy as np

from tests.design.building.foundation import separate_base as base
from tests.design.building.foundation.separate_base import CONCRETE, D13, middles, wrench

REACH, BAY, VERGE, COLUMN, PITCH = 2.7, 2.9, 1.05, 2.2, 6.0
SLOPE = math.tan(math.radians(PITCH))
RAKE = math.hypot(1, SLOPE)
ALUMINIUM = 2.7 * 9.80665
QA, FRICTION, SOIL, KP = 50.0, 0.5, 17.0, math.tan(math.radians(45 + 30 / 2)) ** 2
Q_WIND = base.velocity_pressure(COLUMN + REACH * SLOPE / 2)


def box(depth, width, t):
    """The weight of a metre of a tube with square corners, from mm."""
    return (depth * width - (depth - 2 * t) * (width - 2 * t)) * 1e-6 * ALUMINIUM


ROOF_DEAD = (0.040 + box(100, 50, 2) / 0.675) * RAKE  # on plan
BEAM_WEIGHT, COLUMN_WEIGHT = box(180, 90, 3.5) * REACH * RAKE, box(180, 110, 4) * COLUMN
DOWN = np.array([0.0, 0.0, -1.0])
WHOLE_X, WHOLE_Y = (0, REACH), (-VERGE, BAY + VERGE)


def on_beam(x, force):
    return wrench([x, 0, COLUMN + SLOPE * x], force)


def on_roof(frame, load, xs=WHOLE_X, ys=WHOLE_Y):
    """What the purlins hand to frame 0 (at Y1) or 1 (at Y2) of a load on a part of the plan."""
    far = np.mean(ys) / BAY
    return on_beam(np.mean(xs), load * np.ptp(xs) * np.ptp(ys) * (1 - far, far)[frame])


def shaken(frame, direction):
    """The weight of the roof and the beam, turned that way."""
    return on_roof(frame, ROOF_DEAD * direction) + on_beam(REACH / 2, BEAM_WEIGHT * direction)


def wind(frame, axis, sense, Cf):
    """Cf is that of the windward and of the leeward half. Members take 2 q on their 180 mm side."""
    start, end = (WHOLE_X, WHOLE_Y)[axis]
    halves = [(start, (start + end) / 2), ((start + end) / 2, end)][::sense]
    normal = Q_WIND * np.array([SLOPE, 0, -1])
    roof = sum(
        on_roof(frame, each * normal, *((half, WHOLE_Y), (WHOLE_X, half))[axis])
        for each, half in zip(Cf, halves, strict=True)
    )
    drag = 2 * Q_WIND * 0.18 * sense * np.eye(3)[axis]
    beam = on_beam(REACH / 2, drag * REACH * (SLOPE, RAKE)[axis])
    # The windward purlin, 0.1 m deep, of which each frame takes half.
    purlin = 2 * Q_WIND * 0.1 * sense * (BAY / 2 + VERGE) * np.array([axis == 0, 0, 0])
    return roof + beam + on_beam(REACH / 2, purlin) + wrench([0, 0, COLUMN / 2], drag * COLUMN)


def cases(frame):
    """What each load case puts on the footing of a frame. Co is 0.2, and Z is 1."""
    snow = base.snow_load(PITCH) * DOWN
    found = {
        "G": shaken(frame, DOWN) + wrench([0, 0, 0], COLUMN_WEIGHT * DOWN),
        "S": on_roof(frame, snow),
        "ScY+": on_roof(frame, snow, ys=(BAY, BAY + VERGE)),
        "ScY-": on_roof(frame, snow, ys=(-VERGE, 0)),
        "SbY+": on_roof(frame, snow, ys=(-VERGE, BAY)),
        "SbY-": on_roof(frame, snow, ys=(0, BAY + VERGE)),
        "KZ": shaken(frame, -DOWN),
    }
    for axis, letter in enumerate("XY"):
        push = 0.2 * np.eye(3)[axis]
        found[f"K{letter}"] = shaken(frame, push) + wrench([0, 0, COLUMN], push * COLUMN_WEIGHT / 2)
        for sign, sense in (("+", 1), ("-", -1)):
            for number, Cf in enumerate(product((0.6, -1.0), (0.2, -0.8)), 1):
                found[f"W{letter}{sign}{number}"] = wind(frame, axis, sense, Cf)
    return found


def combinations(frame, volume):
    """In an earthquake the footing and the lower half of the column take 0.1 at ground level."""
    each = cases(frame)
    for axis, name in enumerate(("KX", "KY")):
        each[name][axis] += 0.1 * (CONCRETE * volume + COLUMN_WEIGHT / 2)
    G = each.pop("G")
    found = {"G": G} | {f"G+{name}": G + load for name, load in each.items()}
    return found | {f"G-{name}": G - load for name, load in each.items() if name[0] == "K"}


# An embedded block, with L along X

BLOCK = BLOCK_L, BLOCK_B, BLOCK_DEPTH = 1.3, 1.2, 0.8
BLOCK_VOLUME = math.prod(BLOCK)
BLOCK_WEIGHT = 23 * BLOCK_VOLUME  # plain concrete


def block_bearing(load):
    return (BLOCK_WEIGHT - load[2]) / (BLOCK_L * BLOCK_B)


def block_uplift(load):
    return 1.5 * max(load[2], 0) / BLOCK_WEIGHT


def _passive(axis):
    return SOIL * KP * BLOCK[1 - axis] * BLOCK_DEPTH**2 / 2


def _toe_moment(N, axis, allowed):
    """That which presses the toe to the allowed pressure, with or without lift-off."""
    a, b = BLOCK[axis], BLOCK[1 - axis]
    contact = 2 * N / (b * allowed)
    return N * (a / 2 - contact / 3) if contact < a else (allowed - N / (a * b)) * b * a**2 / 6


def block_turning(load, axis, short):
    """The moment about the toe along an axis, and what resists it."""
    N, H, M = BLOCK_WEIGHT - load[2], abs(load[axis]), abs(load[4 - axis])
    passive = min(_passive(axis), H + FRICTION * N)
    arm = BLOCK[axis] / 2 - N / (6 * BLOCK[1 - axis] * QA)
    base = min(N * arm, 1.5 * _toe_moment(N, axis, QA * (1 + short)))
    return M + H * BLOCK_DEPTH, base + passive * BLOCK_DEPTH / 3


def block_overturning(load, short):
    return 1.5 * math.hypot(*(np.divide(*block_turning(load, axis, short)) for axis in (0, 1)))


def block_sliding(load):
    friction = FRICTION * (BLOCK_WEIGHT - load[2])
    return 1.5 * math.hypot(*(load[axis] / (friction + _passive(axis)) for axis in (0, 1)))


# An isolated footing, whose middle lies under the roof

PAD = PAD_L, PAD_B = 1.8, 1.4
PAD_DEPTH, THICKNESS, PEDESTAL, OFFSET = 0.7, 0.25, 0.5, 0.3
PAD_VOLUME = PAD_L * PAD_B * PAD_DEPTH
OVERBURDEN = CONCRETE * THICKNESS + SOIL * (PAD_DEPTH - THICKNESS)


def pad_weight():
    """The wrench, about the middle of the underside, of the base, the backfill and the pedestal."""
    pedestal = (CONCRETE - SOIL) * PEDESTAL**2 * (PAD_DEPTH - THICKNESS)
    even = wrench([0, 0, 0], OVERBURDEN * PAD_L * PAD_B * DOWN)
    return even + wrench([-OFFSET, 0, 0], pedestal * DOWN)


def underside(load):
    moved = wrench([-OFFSET, 0, PAD_DEPTH], load[:3]) + np.pad(load[3:], (3, 0))
    return moved + pad_weight()


def pad_pressure(load):
    return base.greatest_pressure(underside(load), *PAD)


def pad_sliding(load):
    return 1.5 * math.hypot(*load[:2]) / (FRICTION * -underside(load)[2])


def pad_uplift(load):
    return 1.5 * max(load[2], 0) / -pad_weight()[2]


def pad_overturning(load):
    """About the worst edge. A thrust on the column steadies the footing, and a pull tips it."""
    weight = pad_weight() + wrench([-OFFSET, 0, 0], max(-load[2], 0) * DOWN)
    return (1.5 * base.tipping(underside(load) - weight, *PAD) / -base.tipping(weight, *PAD)).max()


def pad_moments(load):
    """At the pedestal's two faces across X, over the whole width. Positive stretches the bottom."""
    pressure = base.contact(underside(load), *PAD)
    moments = []
    for side in (1, -1):
        face, edge = -OFFSET + side * PEDESTAL / 2, side * PAD_L / 2
        x, y = np.meshgrid(middles(face, edge, 100), middles(-PAD_B / 2, PAD_B / 2, 100))
        net = pressure(x, y) - OVERBURDEN
        moments.append((net * abs(x - face)).mean() * abs(edge - face) * PAD_B)
    return moments


def pad_Ma(*, short):
    """D13 at 200, in the upper of the two layers."""
    return base.allowable_moment(1400, 250 - 60 - 1.5 * 13, D13 * 1400 / 200, short=short)
