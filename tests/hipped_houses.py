"""Bungalows of any square-cornered plan under a hipped roof."""

import shapely

from tests.buildings import HOUSE, varied

RECTANGLE = [(0, 0), (6000, 0), (6000, 4000), (0, 4000)]
ELL = [(0, 0), (9000, 0), (9000, 5000), (4000, 5000), (4000, 9000), (0, 9000)]
TRUSSES = {"trusses": True}
RAFTERS = {"framing": {"mark": "L", "spacing": 500}, "ceiling": True}
RAFTERS |= {"hip_rafter": "L", "ridge_beam": "L", "strut": "S"}


def along(start, end):
    """The keys that place a wall or a beam."""
    axis = int(start[0] == end[0])
    return {"line": f"{'YX'[axis]}1+{start[1 - axis]}mm", "from": start[axis], "to": end[axis]}


def walls_round(corners, storey="1F"):
    edges = zip(corners, [*corners[1:], corners[0]], strict=True)
    return [along(*edge) | {"type": "W", "storey": storey} for edge in edges]


def bungalow(corners, roof=TRUSSES, inner=(), **changes):
    """Its roof rises 1 in 2 and holds 600 N/m² of snow. `inner` are the ends of further walls."""
    hip = {"outline": corners, "hip": True, "slope": "5/10", "dead": 400, "snow_guards": True}
    walls = [*walls_round(corners), *(along(*ends) | {"type": "W"} for ends in inner)]
    building = {"storeys": [{"id": "1F", "height": 3000}], "floors": None, "walls": walls}
    return varied(HOUSE, building | {"roofs": [hip | roof]} | changes)


def random_plan(rng):
    """Up to four rectangles that overlap. No two of its lines are as far apart as two others."""
    while True:
        starts = [(rng.randint(0, 3), rng.randint(0, 3)) for _ in range(rng.randint(2, 4))]
        boxes = [shapely.box(x, y, x + rng.randint(1, 3), y + rng.randint(1, 3)) for x, y in starts]
        plan = shapely.union_all(boxes).simplify(0)
        if plan.geom_type == "Polygon" and not plan.interiors:
            xs, ys = (
                (0, 1810, 3720, 5850, 8160, 10630, 13300),
                (0, 1700, 3690, 5740, 7990, 10380, 12950),
            )
            return [(xs[int(x)], ys[int(y)]) for x, y in plan.exterior.coords[:-1]]
