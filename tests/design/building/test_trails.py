"""Each trail ends in the force that is checked, and those of a plain house are as by hand."""

import random
from functools import cache
from math import hypot

import numpy as np
import pytest

import keiryo
from keiryo.analysis.building import raised_forces
from keiryo.calc.term import Term
from keiryo.design.building import Trails, first_moments, ratios_by_term, stiff_lines
from tests import examples, fitted_buildings, hipped_houses, mixed_buildings, random_buildings
from tests.buildings import HOUSE, checked, find, varied, velocity_pressure

TUBE = {"section": "BOX-100x50x1.6", "material": "SGC400"}
WINDOW = {"from": 2000, "to": 4000, "sill": 900, "head": 2100}
FRAMED = {"marks.T": TUBE, "wall_types.W.header": "T", "walls.0.openings": [WINDOW]}

SEEDS, MOST = 3, 2
BUILDINGS = {
    "wind beam": lambda: varied(
        HOUSE, {"floors.0.x": [0, 3000], "marks.H": TUBE, "walls.0.wind_beam": "H"}
    ),
    "top track": lambda: varied(
        fitted_buildings.BALCONIED,
        FRAMED | {"wall_types.W.top_track": "T", "floors.0.framing.spacing": 750},
    ),
    "hip rafters": lambda: hipped_houses.bungalow(
        hipped_houses.RECTANGLE, hipped_houses.RAFTERS, inner=[((0, 2000), (6000, 2000))]
    ),
    "on a frame": lambda: mixed_buildings.PODIUM,
    **{f"seed {n}": lambda n=n: random_buildings.house(random.Random(n)) for n in range(SEEDS)},
}


@cache
def outcome_of(name):
    results = keiryo.check(BUILDINGS[name]()) if name in BUILDINGS else examples.checked(name)
    return results.outcomes[0]


def values(trail, name, case=None):
    return [w.sheet.value(name) for w in trail.worked if name in w.sheet and w.case in (None, case)]


def near(value):
    return pytest.approx(value, rel=1e-6, abs=1e-3)


def heaviest(members):
    """The two of each mark with the greatest ratio, and any that is not a plain one."""
    by_kind = {}
    for each in sorted(members, key=lambda m: -max(c.ratio or 0 for c in m.checks)):
        kind = each.member.mark, each.member.role, each.member.id.partition("-")[2][:1]
        by_kind.setdefault(kind, []).append(each.member)
    return [member for own in by_kind.values() for member in own[:MOST]]


@pytest.mark.parametrize("name", ["house", "house-hipped", *BUILDINGS])
def test_a_member_s_trail_ends_in_each_force_that_is_checked(name):
    strength = outcome_of(name).strength
    trails, compared = Trails(strength), 0
    for member in heaviest(strength.members.members):
        trail = trails.of_member(member, [case.name for case in member.forces.cases])
        for row, case in enumerate(member.forces.cases):
            for column in ("N", "Mx", "My", "Q", "Qx", "R"):
                force = member.forces[column][row]
                if abs(force) > 1:
                    found = values(trail, column, case.name)
                    found = found or values(trail, {"R": "Q", "Qx": "P"}[column], case.name)
                    if column != "N":
                        force, found = abs(force), list(map(abs, found))
                    assert near(force) in found, (member.id, case.name, column)
                    compared += 1
    assert compared > 20


@pytest.mark.parametrize("name", ["house", "house-hipped", *BUILDINGS])
def test_the_trail_of_a_fixing_or_a_deflection_ends_in_the_value_that_is_checked(name):
    strength = outcome_of(name).strength
    trails, by_rule = Trails(strength), {}
    checks = (*(c for own in strength.walls.values() for c in own), *strength.deflections)
    for check in sorted((*checks, *strength.connections), key=lambda c: -(c.ratio or 0)):
        if check.working and check.case:
            by_rule.setdefault(check.check, []).append(check)
    given = {"hold_down": "N", "stud_uplift": "w", "track_bearing": "N", "deflection": "delta"}
    for rule, symbol in given.items():
        for check in by_rule.get(rule, [])[:MOST]:
            sheet, row = check.working.sheet, check.working.row
            own = symbol if symbol in sheet else "N"
            assert values(trails.of_check(check), own, check.case) == [near(sheet.value(own, row))]
    for check in by_rule["hold_down"]:
        own, above, dead, others = trails.uplift(check)
        assert max(own + above - dead - others, 0) == near(check.values["T"])


def test_the_trail_of_a_joint_or_a_bolt_ends_in_its_shear():
    strength = outcome_of("house").strength
    trails = Trails(strength)
    for joint in (each.joint for each in strength.joints.joints):
        trail = trails.of_joint(joint.id, [row.case.name for row in joint.forces])
        for row in (row for row in joint.forces if row.shear):
            parts = (
                v for name in ("V", "N", "R", "QW") for v in values(trail, name, row.case.name)
            )
            assert hypot(*parts) == near(row.shear)
    for check in (c for c in strength.walls["1F"] if c.check == "sill_anchorage"):
        trail = trails.of_check(check)
        parts = (v for name in ("Vi", "Vo") for v in values(trail, name, check.case))
        assert hypot(*parts) == near(check.values["V"])


@pytest.fixture(scope="module")
def plain():
    return checked(HOUSE, FRAMED)


def trail_of(outcome, name, case):
    member = next(m.member for m in outcome.strength.members.members if m.member.id == name)
    return Trails(outcome.strength).of_member(member, [case])


def rows(loading):
    shares = (getattr(own, "at", lambda _, own=own: own)(2500) for own in loading.shares)
    return [(s.source.id, s.width, s.length, *(s.unit * 1e6).round(6)) for s in shares]


def test_a_stud_by_hand(plain):
    """Half of the 4 m of roof and floor, and two walls 3 m high, over a spacing of 500."""
    trail = trail_of(plain, "1F-W3", "G+P")
    roof, floor = (deck.id for deck in reversed(plain.model.decks))
    assert rows(trail.loadings[0]) == [
        (roof, near(2000), 500, 500, 0),
        ("2F-W3", near(3000), 500, 400, 0),
        (floor, near(2000), 500, 1000, 1300),
        ("1F-W3", near(3000), 500, 400, 0),
    ]
    assert values(trail, "N", "G+P") == [near((500 * 2 + 2300 * 2 + 400 * 6) * 0.5)]
    windy = trail_of(plain, "1F-W3", find(plain, "1F-W3", "combined").case)
    W = (0.8 + 0.2) * velocity_pressure(6)
    assert values(windy, "Mx") == [near(W * 0.5 * 3**2 / 8 * 1000)]


def test_a_lintel_by_hand(plain):
    """The floor, half of each storey's wall, and its own weight, over 2 m."""
    mark = plain.model.marks["L"]
    w = (2300 * 2 + 400 * 3) / 1000 + mark.weight
    trail = trail_of(plain, "1F-B1", "G+P")
    found = [values(trail, name, "G+P") for name in ("w", "Mx", "Q")]
    assert found == [[near(w)], [near(w * 2000**2 / 8)], [near(w * 1000)]]
    sag = Trails(plain.strength).of_check(find(plain, "1F-B1", "deflection"))
    EI = 205_000 * mark.section.properties.Ix
    assert values(sag, "delta", "G+P") == [near(5 * w * 2000**4 / 384 / EI)]


def test_a_hold_down_by_hand():
    """The two walls along Y share each storey's shear equally, and carry no floor."""
    plain = checked(HOUSE, {"indoor": True})
    Q1, Q2 = (own.sways[1].shear / 2 for own in plain.storeys.storeys)
    post = next(p for p in plain.model.layouts[0].posts if p.panels[0].id == "1F-W4")
    check = find(plain, post.id, "hold_down")
    uplift = Trails(plain.strength).uplift(check)
    assert "KY" in check.case
    assert uplift == near((Q1 * 3 / 4, Q2 * 3 / 4, 400 * 6 * 0.25, 0))


@pytest.mark.parametrize("name", ["house", "house-hipped", "on a frame", "seed 0", "seed 1"])
def test_the_forces_above_a_storey_give_the_height_at_which_its_shear_acts(name):
    path = outcome_of(name).path
    for storey in path.lateral.storeys:
        level = storey.layout.level
        for case, axis in enumerate(storey.axes_of_cases.tolist()):
            if axis >= 0:
                moment = sum(own.moment for own in raised_forces(path, level, case, axis))
                rise = max(moment / storey.loads[case, axis], 0)
                assert level.height + rise == near(storey.heights[case])


def test_the_sums_give_the_centres(plain):
    """Along X, 4 m of wall on Y1 and 6 m on Y2, each of 2000 kN/m over 3 m."""
    storey = plain.storeys.storeys[0]
    *_, whole = stiff_lines(storey, 0)
    K1, K2 = 2000 * 4 / 3, 2000 * 6 / 3
    assert whole == (None, near(K1 + K2), near(K2 * 4000), None, near(K1 * 2400**2 + K2 * 1600**2))
    each = np.sum([first_moments(own.mass) for own in plain.storeys.storeys], axis=0)
    assert first_moments(storey.carried) == near(tuple(each))


def test_the_ratios_of_each_term_are_the_greatest_of_all_its_cases(plain):
    every = checked(HOUSE, FRAMED, all_cases=True).strength
    long = {case.name for case in every.wall_loads.cases if case.term is Term.LONG}
    expected = {Term.LONG: {}, Term.SHORT: {}}
    for check in (c for c in every.checks if c.case and c.subject.startswith(("1F-", "2F-"))):
        own, part = expected[Term.LONG if check.case in long else Term.SHORT], check.subject
        part = part.partition("/")[0]
        own[part] = max(own.get(part, 0), check.ratio or 0)
    for term, ratios in ratios_by_term(plain.strength).items():
        assert {k: r for k, r in ratios.items() if r} == near(
            {k: r for k, r in expected[term].items() if r}
        )


def test_a_diaphragm_s_loads_add_up_to_its_shears_and_to_the_level_s_weight():
    outcome = outcome_of("house")
    for way in outcome.strength.diaphragms.levels:
        case = next(n for n in range(len(way.cases)) if way.is_shaken(n))
        slices, shear = way.slices(case), 0
        for own in slices:
            assert not own.shears or own.shears == near((shear, shear + own.load))
            shear += own.load - (own.held or 0)
        weight = outcome.path.masses[way.forces.level.index].weight
        assert (shear, sum(own.weight for own in slices)) == near((0, weight))
