"""What a frame's input leaves open is an unchecked rule."""

import pytest

from keiryo.calc.check import Status
from keiryo.design.frame.check import check_frame
from tests.frame.making import BOX, IX, E, bar, context_of, dead, portal

LOADS = [{"case": "G", "member": "BC", "w": [0, 0, -1]}]


def asked(name, **keys):
    frame = portal(**{"column": BOX, "girder": BOX, "loads": LOADS} | keys)
    checks = [check for check in check_frame(context_of(frame)).checks if check.check == name]
    assert all(check.status is Status.UNCHECKED for check in checks)
    return checks


def test_each_unsettled_sentence_is_unchecked():
    checks = asked(
        "unsettled",
        unsettled=["A wall is left out.", "So is a slab."],
        girder=BOX | {"unsettled": ["It has a haunch."]},
        supports={"A": "fixed", "D": {"type": "fixed", "unsettled": ["It stands on a pile."]}},
    )
    assert [(check.subject, check.note) for check in checks] == [
        ("架構", "A wall is left out."),
        ("架構", "So is a slab."),
        ("D", "It stands on a pile."),
        ("BC", "It has a haunch."),
    ]
    assert not asked("unsettled")


@pytest.mark.parametrize(
    ("keys", "plane", "wanted"),
    [
        ({}, None, ["krx", "kry"]),
        ({}, "xz", ["kry"]),
        ({"kry": 900}, None, ["krx"]),
        ({"kry": 900}, "xz", []),
        ({"type": "pinned"}, "xz", []),
        ({"exposed": False}, None, []),
    ],
)
def test_an_exposed_base_is_asked_for_its_springs(keys, plane, wanted):
    supports = {"A": {"type": "fixed", "exposed": True} | keys, "D": "fixed"}
    notes = "".join(c.note.en for c in asked("base_stiffness", supports=supports, plane=plane))
    assert [key for key in ("krx", "kry") if key in notes] == wanted


def test_an_exposed_base_turns_on_its_spring():
    post = {
        "nodes": {"A": [0, 0, 0], "B": [0, 0, 3000]},
        "supports": {"A": {"type": "fixed", "exposed": True, "kry": 900}},
        "members": [bar("A", "B")],
        "loads": [{"case": "G", "node": "B", "F": [1, 0, 0]}],
    }
    sway = 1e3 * 3000**3 / (3 * E * IX) + 1e3 * 3000**2 / 900e6
    assert dead(post)["displacements"]["B"][0] == pytest.approx(sway)
