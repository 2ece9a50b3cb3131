"""Every check of a building leads back to its input, and asks only for keys that exist."""

from functools import reduce

import pytest

from keiryo.project.entries import is_given
from keiryo.project.model import Project
from keiryo.project.shapes import child_of, record_of
from tests.buildings import HOUSE, SHED, asked, checked, find, varied

CHANNEL = {"section": "C-100x50x20x1.6", "material": "SGC400"}
FRAMING = {"mark": "P", "spacing": 900, "sag_rods": 1}
BARE_WALL = {"dead": 400, "stud": "S", "spacing": 500, "end_stud": "S"}
BARE_WALL |= {"allowable_shear": 8, "stiffness": 2000, "Ds": 0.35}
FRAMED = {"marks.P": CHANNEL, "roofs.0.framing": FRAMING, "facade.framing": FRAMING}
ALUMINIUM = {f"marks.{mark}.material": "A6063-T5" for mark in "CGV"}
UNFINISHED = {
    "house": (HOUSE, {"marks.P": CHANNEL, "roofs.0.framing": FRAMING, "wall_types.W": BARE_WALL}),
    "house on route 3": (HOUSE, {"/route": 3, "wall_types.W": BARE_WALL}),
    "shed": (SHED, FRAMED | {"open_sided": None, "marks.C.base.fixity": "fixed"}),
    "shed on route 2": (SHED, {"/route": 2, "marks.C.base": None}),
    "shed by limit strength": (SHED, {"/route": "limit-strength"}),
    "aluminium on route 3": (SHED, ALUMINIUM | {"/route": 3}),
}


def is_a_key(path):
    def step(shape, part):
        return shape and child_of(shape, part)

    return bool(path) and reduce(step, path, record_of(Project)) is not None


@pytest.mark.parametrize("name", UNFINISHED)
def test_entries_and_missing_keys_are_real(name):
    checks, data = checked(*UNFINISHED[name]).checks, varied(*UNFINISHED[name])
    assert not {(c.check, c.entry) for c in checks if not is_a_key(c.entry)}
    wanted = {path for check in checks for path in check.missing}
    assert wanted
    assert not {path for path in wanted if not is_a_key(path) or is_given(data, path)}
    unasked = (c for c in checks if c.status == "unchecked" and not c.missing)
    assert not {c.check for c in unasked} - {"damage_limit", "safety_limit"}


def test_each_part_of_a_house_leads_to_what_would_mend_it():
    outcome = checked(*UNFINISHED["house"])
    entries = {
        ("1F-W3", "wall_shear"): ("walls", 1),
        ("1F-W3", "compression"): ("marks", "S"),
        ("1F-B1", "deflection"): ("marks", "L"),
        ("1F-P1", "hold_down"): ("wall_types", "W", "hold_down"),
        ("1F-W3", "sill_anchor"): ("wall_types", "W", "anchors"),
        ("P-1", "bending_x"): ("marks", "P"),
        ("P-1", "fixing"): ("roofs", 0, "framing"),
        ("R1", "cladding_suction"): ("roofs", 0, "cladding"),
        ("建築物", "plating"): ("declarations", "plating"),
    }
    assert {part: find(outcome, *part).entry[1:] for part in entries} == entries


def test_an_enclosure_is_asked_for_only_where_it_decides():
    def suction(allowed):
        cladding = {"pressure": 3000, "suction": allowed}
        outcome = checked(SHED, {"open_sided": None, "roofs.0.cladding": cladding})
        return str(find(outcome, "R1", "cladding_suction").status), asked(
            outcome, "cladding_suction"
        )

    # The corner's peak coefficient is 4.3 on a closed building and 5.8 on an open one.
    mean = 0.6 * (1.7 * (5 / 450) ** 0.2 * 34) ** 2
    assert suction(5.81 * mean) == ("ok", set())
    assert suction(5.79 * mean) == ("unchecked", {"open_sided"})
    assert suction(4.29 * mean) == ("ng", set())


@pytest.mark.parametrize(("end", "enclosure"), [(4000, "closed"), (4001, "open")])
def test_a_house_is_closed_unless_an_opening_could_admit_a_vehicle(end, enclosure):
    assert (
        checked(HOUSE, {"walls.0.openings": [[2000, end]]}).path.actions.wind.enclosure == enclosure
    )


def test_snow_guards_are_asked_of_the_roof():
    """At 40° the snow is 1/√2 of 600 N/m² unless guards hold it."""
    roof = {"span": "x", "dead": 100, "ridge": "x", "slope": 40}
    roof["cladding"] = {"pressure": 500, "suction": 9000, "weight": 100}
    assert asked(checked(HOUSE, {"roofs.0": roof}), "cladding_snow") == {"roofs.0.snow_guards"}


@pytest.mark.parametrize(
    ("base", "is_asked"),
    [
        ({}, True),
        ({"stiffness": 900}, False),
        ({"embedment": 400}, False),
        ({"fixity": "pinned"}, False),
    ],
)
def test_a_fixed_base_on_anchors_is_asked_for_its_spring(base, is_asked):
    base = {"fixity": "fixed", "anchors": {"d": 16, "count": 4}} | base
    wanted = asked(checked(SHED, {"marks.C.base": base}), "base_stiffness")
    assert wanted == ({"marks.C.base.stiffness"} if is_asked else set())
