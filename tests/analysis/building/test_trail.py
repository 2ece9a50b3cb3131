"""What the report itemises adds up to what was analysed, and agrees with a hand calculation."""

from functools import cache
from math import cos, radians, tan
from random import Random

import numpy as np
import pytest

from keiryo.analysis.building import (
    RowKind,
    RowName,
    Schedule,
    column_thrusts,
    equilibrium,
    governing_winds,
    tributaries,
    wall_name,
    weight_items,
)
from keiryo.analysis.building.balance import Surplus
from keiryo.analysis.building.wind_areas import wind_areas
from keiryo.calc.text import say
from keiryo.model import Panel
from tests import examples, random_buildings
from tests.buildings import HOUSE, LINTEL_WEIGHT, SHED, TUBE_WEIGHT, analysed, velocity_pressure

EXAMPLES = "house", "house-hipped", "apartment", "podium", "shed", "carport", "carport-cantilever"
RANDOM = [f"{kind} {seed}" for kind in ("house", "frame") for seed in range(4)]
every_building = pytest.mark.parametrize("name", [*EXAMPLES, *RANDOM])
CARPORT = {"facade": None, "braces": None, "roofs.0.free_standing": True, "open_sided": None}
CARPORT |= {"marks.C.base": {"fixity": "fixed"}, "marks.V": None}


@cache
def path_of(name):
    if name in EXAMPLES:
        return examples.checked(name).outcomes[0].path
    kind, seed = name.split()
    return analysed(getattr(random_buildings, kind)(Random(int(seed))))


def rows_of(schedule, part, kind):
    return [row for row in schedule.rows[kind] if any(p.part.id == part for p in row.places)]


def itemised(row):
    return {say(t.name, "en"): t.sizes and t.sizes[0] for t in row.load.terms if t.sizes}


@every_building
def test_weights_add_up_to_each_level_s_mass_at_its_centre(name):
    path = path_of(name)
    for index, mass in enumerate(path.masses):
        items = weight_items(path, index)
        weights = [
            (item.area / 1e6 if item.area else item.length / 1e3) * item.unit
            if item.unit
            else item.weight
            for item in items
        ]
        assert sum(weights) == pytest.approx(mass.weight)
        centre = np.average([item.centre for item in items], axis=0, weights=weights)
        assert centre == pytest.approx(mass.centre[:2])


def test_the_weights_of_a_box():
    items = weight_items(analysed(HOUSE), 0)
    found = [(item.length or 0, item.area or 0, item.unit, *item.centre) for item in items]
    halves = [(12_000, 18e6, 400, 3000, 2000), (8000, 12e6, 400, 3000, 2000)]
    lintel = 2000, 0, 1000 * LINTEL_WEIGHT, 3000, 0
    expected = [(0, 24e6, 1000 + 600, 3000, 2000), *halves, *halves, lintel]
    assert found == [pytest.approx(each, rel=1e-3) for each in expected]


@every_building
def test_wind_areas_add_up_to_the_loads_of_every_case(name):
    path = path_of(name)
    q = path.actions.wind.frame.q / 1e6
    for wind in path.actions.wind.cases:
        areas, applied = wind_areas(path, wind), path.applied(wind.case)
        assert areas.shear(-1) == pytest.approx(applied[wind.axis] * wind.case.sense, abs=1e-3)
        assert areas.uplift == pytest.approx(applied[2], abs=1e-3)
        for each in (*areas.facing, *areas.in_plan):
            assert abs(each.force) == pytest.approx(abs(q * each.Cf * each.area), abs=1e-6)


@pytest.mark.parametrize("name", ["house", "house-hipped", "apartment", "podium", *RANDOM[:4]])
def test_the_wind_that_is_shown_gives_each_storey_its_greatest_shear(name):
    path = path_of(name)
    shown, winds = (
        governing_winds(path),
        [path.actions.cases.index(w.case) for w in path.actions.wind.cases],
    )
    for storey in path.lateral.storeys:
        for axis in (0, 1):
            shears = (
                own.shear(storey.layout.level.index) for own in shown if own.wind.axis == axis
            )
            assert max(shears) == pytest.approx(np.abs(storey.loads[winds, axis]).max())


def test_the_wind_on_a_gabled_box():
    path = analysed(HOUSE, {"roofs.0.ridge": "x", "roofs.0.slope": 30, "roofs.0.snow_guards": True})
    rise = 2 * tan(radians(30))
    H = 6 + rise / 2
    along_y, q = governing_winds(path)[1], velocity_pressure(H)
    roof, wall = (0.2 + 0.5) * 6 * rise, (0.8 * (6 / H) ** 0.4 + 0.4) * 6 * 1.5
    assert along_y.shear(1) == pytest.approx(q * (roof + wall))


def test_members_in_the_open_count_among_the_areas():
    along_x = governing_winds(analysed(SHED, CARPORT))[0]
    found = {(each.level, each.part): (each.length, each.depth) for each in along_x.facing}
    assert found == {
        (0, "C"): pytest.approx((4 * 1500, 100)),
        (0, "G"): pytest.approx((2 * 3000, 100)),
        (-1, "C"): pytest.approx((4 * 1500, 100)),
    }
    assert along_x.shear(-1) == pytest.approx(2 * velocity_pressure(3) * 0.1 * (4 * 3 + 2 * 3))


@every_building
def test_the_row_for_studs_has_the_pressure_that_they_are_checked_for(name):
    actions = path_of(name).actions
    if actions.walls:
        printed = actions.wind.table.sheet.value("W", actions.wind.worst_wall)
        assert abs(printed) == pytest.approx(1e6 * actions.wall_pressure)
    else:
        assert actions.wall_pressure == 0


@every_building
def test_tributary_areas_cover_each_deck_once(name):
    path = path_of(name)
    for level in path.model.levels:
        shares = tributaries(path, level)
        for deck in level.decks:
            own = [each for each in shares if each.deck is deck]
            assert sum(each.area for each in own) == pytest.approx(deck.outline.area)
            assert sum(each.plan.area for each in own) == pytest.approx(deck.outline.area, 1e-2)


def test_eaves_draw_load_to_their_wall_by_the_lever_rule():
    path = analysed(
        HOUSE,
        {
            "roofs.0.high_side": "Y2",
            "roofs.0.slope": 5,
            "roofs.0.eaves": 1000,
            "roofs.0.snow_guards": True,
        },
    )
    shares = {each.bearer.id: each for each in tributaries(path, path.model.levels[1])}
    assert shares["2F-B1"].area == pytest.approx(2000 * (5000**2 - 1000**2) / (2 * 4000))
    assert shares["2F-B1"].plan.bounds[1] == pytest.approx((-1000, 2000))
    (row,) = rows_of(Schedule(path), "2F-W1", RowKind.LINE)
    assert row.load.gravity[0, 0] == pytest.approx((3 * 500 / cos(radians(5)) + 3 * 400) / 1000)


def unit_loads(path):
    """By name, in G, P and S: from the input, and not from the patches."""
    unit, found = path.actions.unit_loads, {}
    for name, dead in unit.walls.items():
        found[say(wall_name(name), "en")] = dead.total, 0, 0
    for load in {patch.unit for patch in path.actions.decks}:
        dead = sum(own.total for own in (unit.dead[load.deck], *(a.dead for a in load.added)))
        live, name = unit.live.get(load.deck), say(load.name, "en")
        found[name] = dead / cos(radians(load.deck.slope)), live.frame if live else 0, load.snow
        found[f"{name} (floor load)"] = found[name][0], live.floor if live else 0, load.snow
    for patch in (own for own in path.actions.walls if own.weight):
        found[say(patch.name, "en")] = 1e6 * patch.weight, 0, 0
    return found


def redone(schedule, row, units, letters):
    """As a reviewer would, from the row's terms: at the middle of a line load."""
    total = np.zeros(len(letters))
    for term in row.load.terms:
        if isinstance(term.name, RowName):
            ends = schedule[term.name].load.gravity
        elif term.sizes:
            name = say(term.name, "en").replace(" (added for design)", "")
            unit = units[name.replace(" (what was added, taken off)", "")]
            ends = np.outer(term.sizes, [unit["GPS".index(case)] / 1e6 for case in letters])
        else:
            ends = np.array([term.loads] * 2)
        if row.span is None:
            total += term.factor * ends.mean(axis=0)
            continue
        (start, end), (near, far) = term.at, ends
        forces = [(2 * near + far) / 6, (near + 2 * far) / 6] if start != end else [near / 2] * 2
        levers = 1 - np.array(term.at) / row.span
        total += term.factor * (abs(end - start) or 1) * levers @ forces
    return total


@every_building
def test_each_row_follows_from_its_terms(name):
    path = path_of(name)
    schedule, units = Schedule(path), unit_loads(path)
    letters = [case.name for case in path.actions.load_cases.gravity]
    for kind, rows in schedule.rows.items():
        close = {"rel": 1e-3, "abs": 2e-3 if kind is RowKind.LINE else 2}
        for row in rows:
            expected = row.load.gravity.mean(axis=0)
            assert redone(schedule, row, units, letters) == pytest.approx(expected, **close), row
            for wind in filter(None, row.load.winds):
                worked = sum(W * size for W, size in wind.pressures) / 1e6 + wind.rest
                assert worked == pytest.approx(wind.load, **close)


@pytest.mark.parametrize("name", ["house", "house-hipped", *RANDOM[:4]])
def test_the_rows_are_the_loads_that_the_checks_take(name):
    path = path_of(name)
    schedule, count = Schedule(path), len(path.actions.load_cases.gravity)
    winds = [path.actions.cases.index(wind.case) for wind in path.actions.wind.cases]
    for panel in path.model.panels:
        rows, taken = rows_of(schedule, panel.id, RowKind.LINE), path.takedown.line_loads(panel)
        listed = np.vstack([row.load.gravity for row in rows])
        assert listed.max(axis=0) == pytest.approx(taken[:, :count].max(axis=0), abs=1e-3)
        least = min(row.load.least.load if row.load.least else 0 for row in rows)
        assert least <= taken[:, winds].min() + 1e-6
    for upright in (bar for layout in path.model.layouts for bar in layout.uprights):
        listed = sum(row.load.gravity[0] for row in rows_of(schedule, upright.id, RowKind.POINT))
        assert path.takedown.point_load(upright)[:count] == pytest.approx(listed, abs=1e-2)


def test_the_way_down_a_box():
    schedule = Schedule(analysed(HOUSE))
    (wall,) = rows_of(schedule, "1F-W3", RowKind.LINE)
    assert [place.part.id for place in wall.places] == ["1F-W1", "1F-W2", "1F-W3"]
    assert all(isinstance(place.part, Panel) for place in wall.places)
    assert sorted(itemised(wall).values()) == pytest.approx([2000, 3000])
    assert wall.load.gravity[0] == pytest.approx([2 * (0.5 + 1) + 6 * 0.4, 2 * 1.3, 2 * 0.6])
    # Both lintels span 2 m. The lower has the wall under the upper's opening on it too.
    upper, lower = 2 * 0.5 + 1.5 * 0.4 + LINTEL_WEIGHT, 2 * 1 + 3 * 0.4 + LINTEL_WEIGHT
    (post,) = rows_of(schedule, "1F-P2", RowKind.POINT)
    assert post.load.gravity[0] == pytest.approx([1000 * (upper + lower), 2600, 1200], 1e-4)
    assert sorted(term.name.kind.value for term in post.load.terms) == ["N", "R"]


def test_the_columns_of_a_box_share_its_weight():
    thrusts = column_thrusts(analysed(SHED, CARPORT))
    dead = 500 * 12 / 4 + TUBE_WEIGHT * (3000 + (4000 + 3000) / 2)
    assert np.array([*thrusts.values()])[:, :2] == pytest.approx(np.array([[dead, 1800]] * 4), 1e-3)


@every_building
def test_the_reactions_balance_and_what_design_adds_is_explained(name):
    path = path_of(name)
    found, count = equilibrium(path), len(path.actions.load_cases.gravity)
    assert found.reactions == pytest.approx(-found.loads, abs=1e-2)
    added = (found.for_design - found.reactions)[:count, 2]
    assert added == pytest.approx(sum(found.surplus.values(), np.zeros(count)), abs=1e-2)


def test_two_continuous_spans_add_a_quarter_on_the_middle_wall():
    joists = {"mark": "L", "spacing": 500, "continuous": True}
    inner = {"line": "Y1+2000", "from": "X1", "to": "X2", "type": "W"}
    found = equilibrium(analysed(HOUSE, {"floors.0.framing": joists, "walls.+": inner}))
    assert list(found.surplus) == [Surplus.CONTINUITY]
    assert found.surplus[Surplus.CONTINUITY][1] == pytest.approx(0.25 * 1300 * 2 * 6)
