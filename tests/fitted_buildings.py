"""Houses with joists and balconies, what may be placed on them, and their patterns."""

from tests.buildings import HOUSE, varied

TUBE = {"section": "BOX-100x100x2.3", "material": "STKR400"}
FRAMING = {"mark": "J", "spacing": 500, "fixings_elsewhere": True}
JOISTED = varied(HOUSE, {"marks.J": TUBE, "floors.0.framing": FRAMING})
"""Its joists span 4 m along Y, from W1, B1 and W2 on Y1 to W3 on Y2."""
BALCONY = {"storey": "1F", "y": ["Y2", 5000], "span": "y", "outside": True, "framing": FRAMING}
BALCONIED = varied(JOISTED, {"floors.+": BALCONY | {"dead": 500, "live": "dwelling"}})
RAIL = {"storey": "1F", "line": "Y2+1000", "from": "X1", "to": "X2", "height": 1100, "dead": 0.2}
RAIL |= {"push": 1.5, "solidity": 0}
POSTS = {"post": "P", "spacing": 1000}
PARAPET = {"height": 800, "dead": 500}
STAIR = {"storey": "1F", "x": [4500, 5500], "y": ["Y1", "Y2"], "high_side": "Y2"}
STAIR |= {"dead": 600, "live": "dwelling"}


def point(x, y, **keys):
    return {"point_loads": [{"storey": "1F", "x": x, "y": y, "dead": 8} | keys]}


def line(name, start, end, **keys):
    return {"storey": "1F", "line": name, "from": start, "to": end} | keys


def balcony(reach, **keys):
    """Its joists run back 4 m, to the wall on Y1."""
    floor = {"storey": "1F", "span": "y", "dead": 800, "live": 2000, "outside": True}
    return varied(HOUSE, {"floors.+": floor | {"y": [4000, 4000 + reach]} | keys})


def projections(path):
    found = path.actions.load_cases.projections
    return sorted(
        (p.way, p.reach, sum(plan.area for plan in p.plans.values()) / 1e6) for p in found
    )


def applied(path, name):
    """Downwards, in N."""
    return -path.loads[:, path.actions.names.index(name), 2].sum()


def parts(path):
    return [pattern.case.name for pattern in path.actions.load_cases.patterns]
