"""Outlines like those that makers publish, built by adding and cutting plain shapes."""

from shapely import LineString, Point, Polygon, box, union_all
from shapely.affinity import rotate


def solid(*parts, cut=(), fillet=0.0, edge=0.0):
    """`fillet` rounds the inner corners and `edge` the outer ones."""
    metal = union_all(parts) - union_all(cut) if cut else union_all(parts)
    if fillet:
        metal = metal.buffer(fillet, join_style="mitre").buffer(-fillet, 12)
    return metal.buffer(-edge, join_style="mitre").buffer(edge, 12) if edge else metal


def wall(t, *points):
    return LineString(points).buffer(t / 2, cap_style="flat", join_style="mitre")


def rounded(x0, y0, x1, y1, r):
    return box(x0 + r, y0 + r, x1 - r, y1 - r).buffer(r, 16) if r else box(x0, y0, x1, y1)


def tube(width, depth, tw, tf=None, outer=0.0, inner=0.0):
    tf = tf or tw
    return rounded(0, 0, width, depth, outer) - rounded(tw, tf, width - tw, depth - tf, inner)


def disc(x, y, r):
    return Point(x, y).buffer(r, 16)


def port(x, y, opening=None, bore=2.0, t=1.5):
    """A screw port, open towards the angle `opening` in degrees, or else closed."""
    ring = disc(x, y, bore + t) - disc(x, y, bore)
    if opening is None:
        return ring
    return ring - rotate(Polygon([(x, y), (x + 9, y - 6), (x + 9, y + 6)]), opening, (x, y))


def lipped_channel(H, A, C, t, r):
    return tube(A, H, t, outer=r + t, inner=r) - box(A / 2 + 1, C, A + 1, H - C)


def rolled_channel():
    """100 × 50 × 5 × 7.5 without the radius of its toes."""
    taper = 22.5 * 0.0875
    hollow = Polygon(
        [(5, 7.5 + taper), (95, 7.5 - 3 * taper), (95, 92.5 + 3 * taper), (5, 92.5 - taper)]
    )
    return box(0, 0, 50, 100) - hollow.buffer(-8, join_style="mitre").buffer(8, 16)


def ribbed_tube(height, count, t=1.5):
    """150 × 60, with `count` ribs inside its top."""
    xs = (150 * (i + 1) / (count + 1) for i in range(count))
    return solid(tube(150, 60, t), *(wall(t, (x, 59), (x, 60 - t - height)) for x in xs))


def grooved_tube(count):
    """150 × 60 × 1.5, with `count` grooves 3 deep in its top."""
    top = []
    for x in (150 * (i + 1) / (count + 1) for i in range(count)):
        top += [(x - 3, 60), (x - 3, 57), (x + 3, 57), (x + 3, 60)]
    outer = Polygon([(150, 60), (150, 0), (0, 0), (0, 60), *top])
    return outer - outer.buffer(-1.5, join_style="mitre")


def carport_post():
    ports = (
        port(x, y, a)
        for x, y, a in ((4.5, 45, 0), (145.5, 45, 180), (75, 5.5, 90), (75, 84.5, 270))
    )
    return solid(tube(150, 90, 1.8, 2.6, outer=4, inner=2), *ports, fillet=0.4)


def slotted_post():
    """With a bolt slot in one face."""
    return solid(
        tube(100, 100, 2, outer=2),
        box(39, 88, 61, 100),
        cut=[box(41, 90, 59, 97.5), box(45, 95, 55, 101)],
    )


def gutter_beam():
    trough = wall(1.6, (59, 0.8), (120, 0.8), (135, 30), (135, 70), (127, 70))
    fins = wall(1.2, (20, 119), (20, 132), (26, 132)), wall(1.5, (59, 90), (72, 90))
    return solid(tube(60, 120, 2, 3.5), trough, *fins, port(30, 6.5, 90), fillet=0.5, edge=0.3)


def rafter():
    wings = wall(1.4, (-14, 39.3), (44, 39.3))
    guides = (wall(1.2, (x, 39), (x, 48), (x + dx, 48)) for x, dx in ((9, 3), (21, -3)))
    beads = disc(-14, 39.6, 1.2), disc(44, 39.6, 1.2)
    return solid(tube(30, 40, 1.3, 1.4), wings, *guides, *beads, port(15, 4.2, 90), fillet=0.3)


def corner_ports():
    ports = (port(x, y) for x in (4, 66) for y in (4, 66))
    return solid(
        tube(70, 70, 2),
        *ports,
        *(box(x, y, x + 2.5, y + 2.5) for x in (0, 67.5) for y in (0, 67.5)),
    )


def arched_beam():
    outer = (box(0, 0, 80, 130) & disc(40, 40, 85)).buffer(-8).buffer(8, 16)
    return solid(outer - outer.buffer(-2.2), wall(1.6, (1, 60), (79, 60)))


def deck_board():
    """Serrated on top, with three legs."""
    teeth = (box(x, 30, x + 1, 30.6) for x in range(2, 118, 2))
    legs = (wall(2, (x, 0), (x, 29)) | box(x - 7, 0, x + 7, 2) for x in (8, 60, 112))
    return solid(box(0, 27.8, 120, 30), *teeth, *legs)


def truss_panel():
    webs = wall(1.5, (1, 1), (30, 39), (60, 1), (90, 39), (119, 1)) & box(0, 0, 120, 40)
    return solid(tube(120, 40, 2.5), webs, fillet=0.8)


PROFILES = {
    "angle": lambda: box(0, 0, 60, 60) - box(6, 6, 61, 61),
    "filleted angle": lambda: box(0, 0, 65, 65) - rounded(6, 6, 99, 99, 8.5),
    "channel": lambda: box(0, 0, 40, 80) - box(3, 4, 41, 76),
    "rolled channel": rolled_channel,
    "lipped channel": lambda: lipped_channel(100, 50, 20, 2.3, 2.3),
    "wide bends": lambda: lipped_channel(150, 65, 25, 1.6, 8),
    "tee": lambda: solid(box(0, 72, 80, 80), box(37.5, 0, 42.5, 75), fillet=6),
    "H": lambda: (
        box(0, 0, 100, 200) - rounded(-50, 8, 47.25, 192, 8) - rounded(52.75, 8, 150, 192, 8)
    ),
    "steel tube": lambda: tube(100, 100, 3.2, outer=6.4, inner=3.2),
    "unequal tube": lambda: tube(50, 100, 2, 4),
    "round tube": lambda: disc(0, 0, 30) - disc(0, 0, 27),
    "slit tube": lambda: tube(60, 60, 2) - box(29.8, 50, 30.2, 61),
    "three cells": lambda: solid(
        tube(60, 180, 2, 3), *(wall(1.5, (1, y), (59, y)) for y in (60, 120)), fillet=1
    ),
    "four cells": lambda: solid(
        tube(80, 80, 2), wall(1.5, (1, 40), (79, 40)), wall(1.5, (40, 1), (40, 79))
    ),
    "carport post": carport_post,
    "slotted post": slotted_post,
    "gutter beam": gutter_beam,
    "rafter": rafter,
    "corner ports": corner_ports,
    "arched beam": arched_beam,
    "deck board": deck_board,
    "truss panel": truss_panel,
    "ribbed tube": lambda: ribbed_tube(4, 7),
    "grooved tube": lambda: grooved_tube(6),
    "stepped web": lambda: (
        solid(tube(60, 160, 1.6, 4), cut=[]) | (tube(60, 160, 3.2) - box(-1, 25, 61, 135))
    ),
    "open rail": lambda: solid(
        wall(2, (40, 12), (40, 0), (0, 0), (0, 90), (40, 90), (40, 78)),
        port(4, 25, 0),
        port(4, 65, 0),
        wall(1.5, (0, 45), (-20, 45)),
        fillet=0.5,
    ),
    "hemmed hat": lambda: wall(
        1.2,
        (8, 2.4),
        (0, 2.4),
        (0, 0),
        (20, 0),
        (28, 40),
        (58, 40),
        (66, 0),
        (86, 0),
        (86, 2.4),
        (78, 2.4),
    ),
    "flat bar": lambda: box(0, 0, 6, 50),
}
