"""What a frame's input leaves open is an unchecked rule."""

import pytest

from keiryo.calc.check import Status
from keiryo.calc.errors import InputError
from keiryo.rules.mechanics import UNUSED
from tests.analysis.frame.making import BOX, IX, IY, E, bar, dead, portal, settled

LOADS = [{"case": "G", "member": "BC", "w": [0, 0, -1]}]


def frame_of(**keys):
    return portal(**{"column": BOX, "girder": BOX, "loads": LOADS} | keys)


def asked(name, frame=None, **keys):
    checks = settled(frame or frame_of(**keys), name)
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
    checks = asked("base_stiffness", supports=supports, plane=plane)
    assert [path for c in checks for path in c.missing] == [
        ("frame", "supports", "A", key) for key in wanted
    ]


def test_an_exposed_base_turns_on_its_spring():
    post = {
        "nodes": {"A": [0, 0, 0], "B": [0, 0, 3000]},
        "supports": {"A": {"type": "fixed", "exposed": True, "kry": 900}},
        "members": [bar("A", "B")],
        "loads": [{"case": "G", "node": "B", "F": [1, 0, 0]}],
    }
    sway = 1e3 * 3000**3 / (3 * E * IX) + 1e3 * 3000**2 / 900e6
    assert dead(post)["displacements"]["B"][0] == pytest.approx(sway)


@pytest.mark.parametrize(
    ("key", "way", "inertia"), [("spring_from", 0, IX), ("spring_y_from", 1, IY)]
)
def test_a_member_turns_on_the_springs_at_its_end(key, way, inertia):
    post = {
        "nodes": {"A": [0, 0, 0], "B": [0, 0, 3000]},
        "supports": {"A": "fixed"},
        "members": [bar("A", "B", **{key: 900})],
        "loads": [{"case": "G", "node": "B", "F": [1, 1, 0]}],
    }
    sway = 1e3 * 3000**3 / (3 * E * inertia) + 1e3 * 3000**2 / 900e6
    assert dead(post)["displacements"]["B"][way] == pytest.approx(sway)


def with_more(nodes=(), members=(), **keys):
    frame = frame_of(**keys)
    return frame | {"nodes": frame["nodes"] | dict(nodes), "members": [*frame["members"], *members]}


WALL = {"nodes": list("ADCB"), "stiffness": 1, "allowable_shear": 5}
POST = bar("F", "M", **BOX)
MIDDLE = {"F": [2500, 0, 0], "M": [2500, 0, 3000]}
FOOTED = {"supports": dict.fromkeys("ADF", "fixed")}


@pytest.mark.parametrize(
    ("frame", "entries"),
    [
        (with_more({"C2": [5000, 0, 3000]}), []),
        (
            with_more(
                {"C2": [5000, 0, 3000], "F": [7000, 0, 0]}, [bar("F", "C2", **BOX)], **FOOTED
            ),
            [("nodes", "C2")],
        ),
        (with_more({}, [bar("C", "B", **BOX)]), [("members", 1), ("members", 3)]),
        (with_more(walls=[WALL | {"id": "W1"}, WALL | {"id": "W2"}]), [("walls", 1)]),
        (with_more(MIDDLE, [POST], girder=BOX | {"truss": True}, **FOOTED), [("members", 1)]),
        (with_more(MIDDLE, [POST], girder=BOX | {"truss": True, "connect": False}, **FOOTED), []),
        (with_more({"A": [0, 140, 0]}), []),
        (with_more({"A": [0, 300, 0]}), [("members", 0)]),
        (with_more({"A": [0, 300, 0]}, column=BOX | {"depth_along": "x"}), []),
        (with_more({"A": [300, 0, 0]}), []),
        (with_more({"A": [0, 520, 0]}), []),
    ],
)
def test_what_was_probably_not_meant(frame, entries):
    assert [check.entry[1:] for check in asked("unsettled", frame)] == entries


def test_a_member_that_a_surface_misses():
    nodes = {
        "E": [5000, 3000, 3000],
        "H": [0, 3000, 3000],
        "M": [2500, 0, 3000],
        "T": [2500, 900, 3000],
    }
    members = [bar(*ends, **BOX) for ends in ("CE", "EH", "HB", "MT")]
    loads = [{"case": "G", "surface": "S", "p": [0, 0, -100]}]
    frame = with_more(nodes, members, surfaces=[{"id": "S", "nodes": list("BCEH")}], loads=loads)
    assert [(c.subject, c.entry) for c in asked("unsettled", frame)] == [
        ("MT", ("frame", "surfaces", 0))
    ]


@pytest.mark.parametrize(
    ("frame", "entry"),
    [
        (frame_of(girder=BOX | {"plastic_moment": 9}), ("members", 1, "plastic_moment")),
        (frame_of(walls=[WALL | {"id": "W", "skeleton": [[0.01, 9]]}]), ("walls", 0, "skeleton")),
        (frame_of(surfaces=[{"id": "S", "nodes": list("ABCD")}]), ("surfaces", 0)),
        (frame_of(held_out_of_plane=True), ("held_out_of_plane",)),
        (with_more({"F": [2500, 0, 0]}, **FOOTED), ("supports", "F")),
    ],
)
def test_what_no_check_uses(frame, entry):
    assert [check.entry[1:] for check in asked(UNUSED.name, frame)] == [entry]


@pytest.mark.parametrize(
    "frame",
    [
        frame_of(height=3, span=5),
        frame_of(base={"type": "pinned", "krx": 2e9}),
        frame_of(loads=[LOADS[0] | {"end": 2.5}]),
        frame_of(loads=[{"case": "G", "member": "BC", "F": [0, 0, -9], "at": 2.5}]),
        frame_of(walls=[WALL | {"id": "W", "stiffness": 2000}]),
    ],
)
def test_numbers_in_another_unit_are_refused(frame):
    with pytest.raises(InputError, match=r"mm|unit"):
        settled(frame)


def test_every_check_leads_back_to_its_input():
    loads = [
        *LOADS,
        {"case": "KX", "node": "B", "F": [9, 0, 0]},
        {"case": "G", "node": "B", "M": [0, 0, 1]},
    ]
    supports = {"A": {"type": "fixed", "uplift": 1}, "D": "fixed"}
    frame = frame_of(loads=loads, supports=supports, drift_limit=0.005, walls=[WALL | {"id": "W"}])
    entries = {(check.subject, check.check): check.entry[1:] for check in settled(frame, route=2)}
    assert entries["BC", "deflection"] == ("members", 1)
    assert entries["AB", "torsion"] == ("members", 0)
    assert entries["W", "wall_shear"] == ("walls", 0)
    assert entries["A", "uplift"] == ("supports", "A")
    assert all(check.entry[:1] == ("frame",) for check in settled(frame, route=2))


@pytest.mark.parametrize("span", ["y", "two-way"])
@pytest.mark.parametrize(
    ("near", "p", "tips"),
    [(0, [0, 0, -900], True), (-1400, [0, 0, -900], False), (0, [0, 900, 0], False)],
)
def test_a_deck_on_one_beam_must_balance(span, near, p, tips):
    corners = {"b": [0, near], "c": [5000, near], "e": [5000, 1500], "h": [0, 1500]}
    frame = with_more(
        {name: [*xy, 3000] for name, xy in corners.items()},
        surfaces=[{"id": "S", "nodes": list(corners), "span": span}],
        loads=[{"case": "G", "surface": "S", "p": p}],
    )
    assert [check.subject for check in asked("unsettled", frame)] == ["S"] * tips
