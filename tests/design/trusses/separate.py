"""The truss of ``keiryo init truss``, from roof load to deflection, with NumPy alone.

It shares no code or method with Keiryo: the section is integrated along its centre line, each bar
is cut into short elements with lumped loads, and a slipping joint softens the element beside it.
"""

from itertools import pairwise
from math import atan, cos, pi

import numpy as np

E, SPAN, EAVES, SPACING, GRADIENT = 205_000, 7280, 600, 455, 0.4
THETA, PIECES = atan(GRADIENT), 24
VELOCITY_PRESSURE = 0.6 * (1.7 * ((7.4 + 5.9) / 2 / 450) ** 0.2) ** 2 * 2.5 * 34**2


def lipped_channel(t, H=89.0, B=44.5, C=12.0):
    """A and Ix, with bends of inner radius t."""
    r, turn = 1.5 * t, np.linspace(0, pi / 2, 50)
    y, x = H / 2 - 2 * t, B - 2 * t
    web = [(t / 2, each) for each in np.linspace(0, y, 200)]
    first = [(2 * t - r * np.cos(a), y + r * np.sin(a)) for a in turn]
    second = [(x + r * np.sin(a), y + r * np.cos(a)) for a in turn]
    lip = [(B - t / 2, each) for each in np.linspace(y, H / 2 - C, 50)]
    line = np.array([*web, *first, *second, *lip])
    ds, middle = np.hypot(*np.diff(line, axis=0).T), (line[1:, 1] + line[:-1, 1]) / 2
    return 2 * t * ds.sum(), 2 * t * (ds * middle**2).sum()


def _top(x):
    return np.array([x, GRADIENT * min(x, SPAN - x)])


def _bottom(x):
    return np.array([x, 0.0])


class Frame:
    """Unknowns are named, and numbered as they come."""

    def __init__(self):
        self.unknowns, self.elements, self.loads = {}, [], {}

    def at(self, *name):
        return self.unknowns.setdefault(name, len(self.unknowns))

    def moves(self, point, tag=""):
        return [self.at(tag, *np.round(point, 3), axis) for axis in "xz"]

    def bar(self, start, end, section, piece=None, load=lambda x: (0, 0), slip=0.0, slips_at=0):
        """`load` is on a mm of plan. A web has no `piece`, and so no bending."""
        (A, inertia), count = section, PIECES if piece else 1
        made = []
        for n, (a, b) in enumerate(pairwise(np.linspace(start, end, count + 1))):
            L = np.hypot(*(b - a))
            c, s = (b - a) / L
            k = np.zeros((6, 6))
            axial = 1 / (L / (E * A) + slip * (n == slips_at % count))
            k[np.ix_((0, 3), (0, 3))] = axial * np.array([[1, -1], [-1, 1]])
            shape = [12, 6 * L, -12, 6 * L], [6 * L, 4 * L**2, -6 * L, 2 * L**2]
            shape += [-12, -6 * L, 12, -6 * L], [6 * L, 2 * L**2, -6 * L, 4 * L**2]
            k[np.ix_((1, 2, 4, 5), (1, 2, 4, 5))] = (
                bool(piece) * E * inertia / L**3 * np.array(shape)
            )
            turn = np.kron(np.eye(2), [[c, s, 0], [-s, c, 0], [0, 0, 1]])
            ends = [i for p in (a, b) for i in (*self.moves(p), self.at(piece, *np.round(p, 3)))]
            force = np.multiply(load((a[0] + b[0]) / 2), abs(b[0] - a[0]))
            force = force - (0, A * L * 7850e-9 * 9.80665)
            for index, value in zip(ends, (*force / 2, 0) * 2, strict=True):
                self.loads[index] = self.loads.get(index, 0) + value
            made.append((ends, k @ turn, turn))
        self.elements += made
        return made

    def solve(self, held):
        size = len(self.unknowns)
        K, F = np.zeros((size, size)), np.zeros(size)
        for ends, k, turn in self.elements:
            K[np.ix_(ends, ends)] += turn.T @ k
        F[list(self.loads)] = list(self.loads.values())
        free = [i for i in range(size) if i not in held and K[i, i]]
        u = np.zeros(size)
        u[free] = np.linalg.solve(K[np.ix_(free, free)], F[free])
        return u, K @ u - F


def calculate(snow=(0, 0), suction=0.0, slip=0.0):
    """`snow` is N/m² on each side, and `slip` mm/N of one screw."""
    frame, chord, web = Frame(), lipped_channel(1.2), lipped_channel(1.0)

    def on_roof(x):
        side, width = int(x > SPAN / 2), SPACING / 1e6
        outwards = suction * GRADIENT * (2 * side - 1)
        return width * outwards, width * (suction - 300 / cos(THETA) - snow[side])

    xs = [-EAVES, *np.linspace(0, SPAN, 5), SPAN + EAVES]
    screws, ends = [0, 1 / 6, 1 / 5, 1 / 5, 1 / 6, 0], [0, 0, -1, 0, -1, 0]
    bars = {
        f"U{n + 1}": frame.bar(
            _top(a), _top(b), chord, 1 + (n > 2), on_roof, slip * screws[n], ends[n]
        )
        for n, (a, b) in enumerate(pairwise(xs))
    }
    feet = np.linspace(0, SPAN, 4)
    for n, (a, b) in enumerate(pairwise(feet), 1):
        bars[f"L{n}"] = frame.bar(
            _bottom(a), _bottom(b), chord, 3, lambda x: (0, -150e-6 * SPACING)
        )
    for n, (foot, head) in enumerate([(1, 2), (1, 3), (2, 3), (2, 4)], 1):
        bars[f"D{n}"] = frame.bar(_bottom(feet[foot]), _top(xs[head]), web, slip=slip * 2 / 3)
    first, last = frame.moves(_bottom(0)), frame.moves(_bottom(SPAN))
    u, reactions = frame.solve([*first, last[1]])
    forces = {name: np.array([k @ u[ends] for ends, k, _ in own]) for name, own in bars.items()}
    drops = [
        -u[i] for name, i in frame.unknowns.items() if name[-1] == "z" and 0 <= name[1] <= SPAN
    ]
    return {
        "N": {name: own[:, 0].mean() for name, own in forces.items()},
        "M": {name: np.abs(own[:, [2, 5]]).max() for name, own in forces.items()},
        "R": reactions[[first[1], last[1]]],
        "drop": max(drops, key=abs),
    }
