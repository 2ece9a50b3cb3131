"""Buildings with stud walls and a frame, simple enough for closed forms, and seeded ones."""

from tests.buildings import HOUSE, SHED, varied
from tests.random_buildings import house

E = 205_000
RIGID = {"section": "BOX-200x200x9", "material": "STKR400", "ends": "rigid"}
ROD = {"section": "RB-12", "material": "SS400", "tension_only": True}
ALONG_X = {"from": "X1", "to": "X2"}
ALONG_Y = {"from": "Y1", "to": "Y2"}

GARAGE = varied(
    HOUSE,
    {
        "storeys": [{"id": "1F", "height": 3000}],
        "floors": None,
        "open_sided": False,
        "marks.L": None,
        "marks.C": RIGID | {"section": "BOX-150x150x4.5"},
        "marks.G": RIGID | {"section": "BOX-150x150x4.5"},
        "walls.0": None,
        "columns": [{"mark": "C", "x": "X1..X2", "y": "Y1"}],
        "beams": [ALONG_X | {"mark": "G", "line": "Y1"}],
    },
)
"""One storey of 6 m by 4 m: a portal on Y1, the wall W1 on Y2, and W2 and W3 on X1 and X2."""

BRACED = varied(
    GARAGE,
    {
        "marks.C.ends": None,
        "marks.G.ends": None,
        "marks.V": ROD,
        "braces": [ALONG_X | {"mark": "V", "line": "Y1"}],
    },
)
"""The same with crossed rods in place of the portal's rigid joints."""

PODIUM = varied(
    HOUSE,
    {
        "storeys.0.open": True,
        "marks.L": None,
        "marks.C": RIGID,
        "marks.G": RIGID,
        "columns": [{"mark": "C", "storey": "1F", "x": "X1..X2", "y": "Y1..Y2"}],
        "beams": [
            ALONG_X | {"mark": "G", "storey": "1F", "line": "Y1..Y2"},
            ALONG_Y | {"mark": "G", "storey": "1F", "line": "X1..X2"},
        ],
        "walls": [
            ALONG_X | {"storey": "2F", "line": "Y1..Y2", "type": "W"},
            ALONG_Y | {"storey": "2F", "line": "X1..X2", "type": "W"},
        ],
    },
)
"""Four plain walls on four portals with pinned bases."""

_ALONG = {"stiffness": 500, "Aw": 600_000, "Ac": 1_000_000}
CONCRETE = varied(
    HOUSE,
    {
        "storeys": [
            {
                "id": "RC",
                "height": 2500,
                "concrete": {"weight": 400, "floor_area": 24, "Fc": 24, "x": _ALONG, "y": _ALONG},
            },
            *HOUSE["building"]["storeys"],
        ]
    },
)

TERRACE = varied(
    SHED,
    {
        "/route": "small",
        "facade": None,
        "open_sided": None,
        "braces": None,
        "marks.V": None,
        "marks.C.base.fixity": "fixed",
        "columns.0.y": "Y1",
        "beams.1": None,
        "roofs": [{"span": "y", "dead": 500, "free_standing": True}],
        "existing_walls": [
            ALONG_X | {"line": "Y2", "fixings": {"spacing": 4000, "shear": 9, "tension": 6}}
        ],
    },
)
"""A roof of 4 m by 3 m from a beam on two columns to a ledger, which is fixed at its ends."""


def mixed(rng):
    """A seeded house with a braced porch, whose lower storey may be a steel frame instead."""
    project = house(rng)
    building = project["building"]
    building["marks"] |= {"C": RIGID, "G": RIGID, "P": RIGID | {"ends": "pinned"}, "V": ROD}
    building["open_sided"] = False
    if rng.random() < 0.5:
        _stand_on_a_frame(building, rng)
    else:
        _add_porch(building, rng)
    return project


def _stand_on_a_frame(building, rng):
    upper = [wall for wall in building["walls"] if wall["storey"] == "2F"]
    lines = [{key: wall[key] for key in ("line", "from", "to")} for wall in upper]
    building["walls"], building["roofs"] = upper, building["roofs"][:1]
    building["beams"] = [line | {"storey": "1F", "mark": "G"} for line in lines]
    xs, ys = ([line["line"] for line in lines if line["line"][0] == axis] for axis in "XY")
    building["columns"] = [{"storey": "1F", "mark": "C", "x": xs, "y": ys, "depth_along": "x"}]
    if rng.random() < 0.5:
        building["braces"] = [lines[2] | {"storey": "1F", "mark": "V"}]
    if rng.random() < 0.5:
        building["storeys"][0]["open"] = True
    else:
        building["facade"] = {"dead": 300}


def _add_porch(building, rng):
    bay = {"storey": "1F", "line": "X0", "from": "Y2", "to": "Y5"}
    porch = {"storey": "1F", "x": ["X0", "X2"], "y": ["Y2", "Y5"], "span": "x", "outside": True}
    building["floors"].append(porch | {"dead": 900, "live": "balcony"})
    post = {"storey": "1F", "x": "X0", "y": ["Y2", "Y5"], "depth_along": "y"}
    is_braced = rng.random() < 0.6
    building.setdefault("columns", []).append(post | {"mark": "P" if is_braced else "C"})
    building.setdefault("beams", []).append(bay | {"mark": "P" if is_braced else "G"})
    if is_braced:
        building["braces"] = [bay | {"mark": "V"}]
