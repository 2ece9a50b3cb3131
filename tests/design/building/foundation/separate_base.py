"""A rigid base and a reinforced section, without Keiryo. Units are kN and m unless named."""

import math

import numpy as np

CONCRETE = 24.0
D13 = 126.7  # mm²
FC = 21.0  # N/mm²


def velocity_pressure(H):
    """平12建告1454 for V0 = 34 m/s in terrain III, up to H = 10 m."""
    Er = 1.7 * (max(H, 5) / 450) ** 0.2
    return 0.6 * Er**2 * 2.5 * 34**2 / 1000


def snow_load(pitch):
    """令第86条 for 30 cm with no snow guards, on plan."""
    return 0.020 * 30 * math.sqrt(math.cos(math.radians(1.5 * pitch)))


def wrench(at, force):
    """A force and its moment about the origin. Z is up."""
    return np.concatenate([force, np.cross(at, force)])


def middles(start, end, count):
    return start + (end - start) * (np.arange(count) + 0.5) / count


def contact(load, size_x, size_y):
    """The pressure (x, y) → σ, with no tension, for a wrench about the middle of the underside."""
    x, y = np.meshgrid(middles(-size_x / 2, size_x / 2, 200), middles(-size_y / 2, size_y / 2, 200))
    cells = np.array([np.ones(x.size), x.ravel(), y.ravel()])
    touching = cells
    for _ in range(50):
        inertia = touching @ touching.T * size_x * size_y / x.size
        plane = np.linalg.solve(inertia, [-load[2], load[4], -load[3]])
        before, touching = touching, cells[:, plane @ cells > 0]
        if np.array_equal(before, touching):
            return lambda x, y: np.maximum(plane[0] + plane[1] * x + plane[2] * y, 0)
    raise AssertionError("The resultant lies outside the base")


def greatest_pressure(load, size_x, size_y):
    x, y = np.meshgrid([-size_x / 2, size_x / 2], [-size_y / 2, size_y / 2])
    return contact(load, size_x, size_y)(x, y).max()


def tipping(load, size_x, size_y):
    """The moment that tips a base over each edge: +X, -X, +Y, -Y. Weight makes it negative."""
    about_middle = np.array([load[4], -load[4], -load[3], load[3]])
    return about_middle + load[2] * np.array([size_x, size_x, size_y, size_y]) / 2


def allowable_moment(b, d, at, *, short):
    """AIJ RC規準 for SD295 and n = 15, with no bars in compression. From mm and mm², in kN·m."""
    fc, ft = (2 * FC / 3, 295) if short else (FC / 3, 195)
    xn = np.roots([b / 2, 15 * at, -15 * at * d]).max()
    Icr = b * xn**3 / 3 + 15 * at * (d - xn) ** 2
    return min(at * ft * 7 / 8 * d, fc * Icr / xn) / 1e6


def allowable_shear(b, d, *, short):
    """Of the concrete alone. From mm, in kN."""
    return b * 7 / 8 * d * FC / 30 * (1.5 if short else 1) / 1000
