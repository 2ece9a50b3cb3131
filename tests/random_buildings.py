"""Seeded buildings on a grid of 910 mm, and other ways to type the same building."""

from copy import deepcopy

from tests.buildings import HOUSE, SHED

_LINES = {axis.lower(): {f"{axis}{n}": 910 * n for n in range(16)} for axis in "XY"}
_JOISTS = {"mark": "J", "spacing": 455, "fixings_elsewhere": True}
_OTHER = {"x": "y", "y": "x"}
_PLACED = "floors", "roofs", "added_loads", "walls", "columns", "beams", "braces", "deck_braces"


def _box(x, y):
    return {"x": [f"X{n}" for n in x], "y": [f"Y{n}" for n in y]}


def _along(line, extent):
    other = "Y" if line[0] == "X" else "X"
    return {"line": line, "from": f"{other}{extent[0]}", "to": f"{other}{extent[1]}"}


def _wall(rng, storey, line, extent):
    wall = _along(line, extent) | {"storey": storey, "type": "W"}
    if extent[1] - extent[0] >= 4 and rng.random() < 0.7:
        start = rng.randint(extent[0] + 1, extent[1] - 3)
        opening = _along(line, (start, start + rng.randint(1, 2)))
        wall |= {"openings": [[opening["from"], opening["to"]]], "lintel": "L"}
    return wall


def _pitch(rng, high_side):
    return rng.choice([{}, {"ridge": "x", "slope": 20}, {"high_side": high_side, "slope": 10}])


def _overhangs(rng):
    return {"eaves": rng.choice([0, 450, 900]), "verge": rng.choice([0, 300, 700])}


def _project(template, **building):
    project = deepcopy(template)
    project["building"] |= {"grid": deepcopy(_LINES), **building}
    project["building"]["marks"]["J"] = {"section": "C-235x40x20x1.6", "material": "SGC400"}
    return project


def house(rng):
    """Two storeys, perhaps with a wing under a lean-to, a balcony, a void and a girder."""
    x, y = (2, rng.randint(7, 10)), (2, rng.choice([6, 8, 10]))
    inner, storeys = (y[0] + y[1]) // 2, ("1F", "2F")
    walls = [_wall(rng, storey, f"X{n}", y) for storey in storeys for n in x]
    walls += [_wall(rng, storey, f"Y{n}", x) for storey in storeys for n in y]
    walls += [_wall(rng, "2F", f"Y{inner}", x)]
    framing = _JOISTS | {"continuous": rng.random() < 0.5}
    floor = {"storey": "1F", "span": "y", "dead": 700, "live": "dwelling", "framing": framing}
    floors = [floor | _box(x, y)]
    if rng.random() < 0.3:
        floors = [floor | _box(x, (y[0], inner)), floor | _box((x[0] + 2, x[1]), (inner, y[1]))]
    if rng.random() < 0.5:
        floors += [floor | _box((3, 6), (1, 2)) | {"outside": True, "live": "balcony"}]
    roof = {"span": "y", "dead": 450, "snow_guards": True}
    kind = rng.choice([{"trusses": True}, {"framing": framing}, {"framing": _JOISTS, "span": "x"}])
    roofs = [roof | _box(x, y) | _pitch(rng, f"Y{y[1]}") | _overhangs(rng) | kind]
    if rng.random() < 0.6:
        wing, depth = (x[1], x[1] + rng.randint(2, 4)), (y[0], rng.randint(y[0] + 2, y[1]))
        lean_to = {"storey": "1F", "high_side": f"X{x[1]}", "slope": 15, "span": "x"}
        roofs += [roof | _box(wing, depth) | lean_to | _overhangs(rng) | {"framing": _JOISTS}]
        walls += [_wall(rng, "1F", f"X{wing[1]}", depth)]
        walls += [_wall(rng, "1F", f"Y{n}", wing) for n in depth]
    placed = {"floors": floors, "roofs": roofs, "walls": walls}
    if rng.random() < 0.4:
        placed["beams"] = [_along(f"Y{inner}", x) | {"storey": "1F", "mark": "L"}]
        placed["columns"] = [{"storey": "1F", "mark": "S", "x": "X4", "y": f"Y{inner}"}]
    else:
        walls += [_wall(rng, "1F", f"Y{inner}", x)]
    if rng.random() < 0.5:
        placed["added_loads"] = [
            {"name": "tank", "storey": "2F", "dead": 300} | _box((3, 5), (3, 4))
        ]
    return _project(HOUSE, **placed)


def frame(rng):
    """Portals with tie beams, as a shed or as a free-standing roof."""
    xs, y = [2], (2, rng.choice([6, 8]))
    for _ in range(rng.randint(1, 3)):
        xs.append(xs[-1] + rng.randint(2, 4))
    x, is_free = (xs[0], xs[-1]), rng.random() < 0.4
    columns = [{"mark": "C", "x": f"X{n}", "y": f"Y{m}", "depth_along": "y"} for n in xs for m in y]
    beams = [_along(f"X{n}", y) | {"mark": "G"} for n in xs]
    beams += [_along(f"Y{m}", x) | {"mark": "G"} for m in y]
    framing = _JOISTS | {"continuous": rng.random() < 0.5}
    roof = {"span": "x", "dead": 300, "snow_guards": True, "framing": framing}
    roof |= _box(x, y) | _pitch(rng, f"Y{y[1]}") | _overhangs(rng) | {"free_standing": is_free}
    braces = [_along(f"Y{m}", xs[:2]) | {"mark": "V"} for m in y if rng.random() < 0.5]
    project = _project(SHED, columns=columns, beams=beams, braces=braces, roofs=[roof])
    marks = project["building"]["marks"]
    marks["G"] = marks["G"] | {"section": "BOX-150x100x3.2", "ends": "rigid"}
    marks["C"] = marks["G"] | {"base": {"fixity": "fixed", "stiffness": 2000}}
    if is_free:
        del project["building"]["facade"]
    return project


def mirrored(project, rng):
    project = deepcopy(project)
    grid, axis = project["building"]["grid"], rng.choice("xy")
    grid[axis] = {name: 20_000 - at for name, at in grid[axis].items()}
    return project


def turned(project, _):
    """A quarter turn. The lines keep their names."""
    project = deepcopy(project)
    building = project["building"]
    grid = building["grid"]
    building["grid"] = {"x": {name: -at for name, at in grid["y"].items()}, "y": grid["x"]}
    for key in _PLACED:
        for entry in building.get(key, ()):
            entry |= {_OTHER[own]: entry[own] for own in "xy" if own in entry}
            axes = ("span", "ridge", "depth_along")
            entry |= {own: _OTHER[entry[own]] for own in axes if own in entry}
            if key == "roofs" and "slope" not in entry:
                entry |= {"eaves": entry["verge"], "verge": entry["eaves"]}
    return project


def reordered(project, rng):
    """The entries in another order, and some of them typed from their other end."""
    project = deepcopy(project)
    for entries in filter(None, map(project["building"].get, _PLACED)):
        rng.shuffle(entries)
        for entry in entries:
            if "from" in entry and rng.random() < 0.5:
                entry |= {"from": entry["to"], "to": entry["from"]}
    return project


def cut(project, rng):
    """Each floor, roof, added load and wall as two entries."""
    project = deepcopy(project)
    building = project["building"]
    for key in ("floors", "roofs", "added_loads"):
        if key in building:
            building[key] = [half for deck in building[key] for half in _halves(deck, rng)]
    if "walls" in building:
        building["walls"] = [half for wall in building["walls"] for half in _lengths(wall, rng)]
    return project


def _between(ends, rng):
    return f"{ends[0]}+{455 * rng.randrange(1, 2 * (int(ends[1][1:]) - int(ends[0][1:])))}"


def _halves(deck, rng):
    """Two slopes, or two rows of trusses, would be another roof."""
    axes = [deck.get("ridge") or _OTHER[deck["high_side"][0].lower()]] if "slope" in deck else "xy"
    axes = [axis for axis in axes if not (deck.get("trusses") and axis == deck["span"])]
    axis = rng.choice(axes)
    (low, high), at = deck[axis], _between(deck[axis], rng)
    return deck | {axis: [low, at]}, deck | {axis: [at, high]}


def _lengths(wall, rng):
    """The cut may fall in an opening."""
    at = _between((wall["from"], wall["to"]), rng)

    def place(text):
        name, _, offset = text.partition("+")
        return 910 * int(name[1:]) + int(offset or 0)

    for low, high in ((wall["from"], at), (at, wall["to"])):
        gaps = (
            [max(start, low, key=place), min(end, high, key=place)]
            for start, end in wall.get("openings", ())
        )
        openings = [gap for gap in gaps if place(gap[0]) < place(gap[1])]
        yield wall | {"from": low, "to": high, "openings": openings}
