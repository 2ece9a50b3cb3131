"""What a frame's input need not say: how a plane frame is held, and how a web is pressed."""

import numpy as np
import pytest

import keiryo
from keiryo.calc.check import Status
from keiryo.design.frame.check import check_frame
from keiryo.rules.members import BearingPosition
from tests.analysis.frame.making import (
    BOX,
    DOWN,
    PINNED,
    SIMPLE,
    bar,
    beam,
    context_of,
    portal,
    settled,
)
from tests.design.frame.checking import BEAM, simple
from tests.design.members.rows import rows_of

H_SHAPE = {"section": "H-150x75x5x7", "material": "SS400"}
HELD = ("frame", "held_out_of_plane")


def loaded(weight, design=H_SHAPE, **keys):
    loads = [{"case": "G", "node": node, "F": [0, 0, -weight]} for node in "BC"]
    return portal(column=design, girder=design, span=3000, loads=loads, **keys)


def compression(frame):
    return next(check for check in settled(frame, "compression") if check.subject == "AB")


def test_a_plane_frame_is_free_unless_it_is_said_to_be_held():
    assert compression(loaded(40, plane="xz")).missing == [HELD]
    assert compression(loaded(40, plane="xz", held_out_of_plane=True)).status is Status.OK
    free = compression(loaded(40, plane="xz", held_out_of_plane=False))
    assert (free.status, free.ratio) == (Status.NG, pytest.approx(compression(loaded(40)).ratio))
    assert free.values["lambda"] == pytest.approx(
        6000 / ((14 * 75**3 + 136 * 5**3) / 12 / 1730) ** 0.5, rel=0.01
    )


def is_asked(frame):
    return any(HELD in check.missing for check in settled(frame))


def test_it_is_asked_only_where_it_decides():
    assert not is_asked(loaded(2, BOX, plane="xz"))
    assert not is_asked(simple())
    assert not is_asked(loaded(40, H_SHAPE | {"lky": 3000, "lb": 3000}, plane="xz", base="pinned"))
    assert is_asked(loaded(40, H_SHAPE | {"lky": 3000}, plane="xz", base="pinned"))


def test_a_frame_on_pins_cannot_stand_free():
    frame = loaded(2, BOX, plane="xz", base="pinned")
    assert settled(frame, "out_of_plane")[0].missing == [HELD]
    with pytest.raises(keiryo.InputError, match=r"held_out_of_plane: .* falls over"):
        settled(frame | {"held_out_of_plane": False})


def pressed(frame):
    members = (c.member for c in check_frame(context_of(frame)).members.members)
    return {member.id: round(max(row.R for row in rows_of(member)), 3) for member in members}


def test_a_thin_joist_is_asked_how_it_bears():
    joist = {"section": "C-235x40x20x1.2", "material": "SGC400", "sheathing": "both"}

    def crippling(**keys):
        frame = simple(DOWN | {"w": [0, 0, -3.3]}, **joist | keys)
        frame["nodes"]["B"][0] = 2400
        return settled(frame, "web_crippling")[0]

    assert crippling().missing == [("frame", "members", 0, "bearing_length")]
    assert crippling(web_stiffener=True).status is Status.WAIVED
    forces = [{"case": "G", "term": "long", "R": 3.96}]
    alone = {"id": "J", "length": 2400, "bearing_length": 40, "forces": forces} | joist
    (same,) = (c for c in keiryo.check({"members": [alone]}).checks if c.check == "web_crippling")
    check = crippling(bearing_length=40)
    assert (check.status, check.ratio) == (Status.NG, pytest.approx(same.ratio))


def test_the_forces_on_a_web():
    point = {"member": "AB", "F": [0, 0, -8], "at": 1000}
    assert pressed(simple()) == {"AB": 6}
    assert pressed(simple(point)) == {"AB": 8}
    assert pressed(simple(DOWN, {"node": "A", "F": [0, 0, -5]})) == {"AB": 11}
    assert pressed(beam(["fixed", "fixed"], DOWN, member=BEAM)) == {"AB": 0}
    assert pressed(beam(["fixed", "fixed"], DOWN, member=BEAM | {"bearing_length": 50})) == {
        "AB": 6
    }


@pytest.mark.parametrize(("ends", "R"), [({}, 0), (PINNED, 7.5)])
def test_a_rigid_joint_and_a_column_base_crush_nothing(ends, R):
    loads = [DOWN | {"case": "G", "member": "BC"}, {"case": "WX", "node": "B", "F": [1, 0, 0]}]
    frame = portal(column=BOX, girder=BEAM | ends, loads=loads)
    assert pressed(frame) == {"AB": 0, "BC": R, "DC": 0}


@pytest.mark.parametrize("parts", [["AB"], ["AM", "MB"], ["MA", "MB"]])
def test_an_inner_support_takes_both_spans(parts):
    frame = beam(SIMPLE, plane="xz", loads=[DOWN | {"case": "G", "member": m} for m in parts])
    frame["nodes"]["M"], frame["supports"]["M"] = [2000, 0, 0], "roller"
    frame["members"] = [bar(*ends, **BEAM) for ends in parts]
    assert set(pressed(frame).values()) == {1.25 * 3 * 2}


def test_an_end_is_never_checked_as_an_inner_support():
    point = {"member": "AB", "F": [0, 0, -8], "at": 1000}
    for supports, position in ((SIMPLE, "end"), (["fixed", "fixed"], "interior")):
        frame = beam(supports, point, member=BEAM | {"bearing_position": "interior"}, plane="xz")
        (checked,) = check_frame(context_of(frame)).members.members
        assert checked.member.given("bearing_position") is BearingPosition(position)


@pytest.mark.parametrize("seed", range(4))
def test_no_row_that_is_dropped_would_have_governed(seed):
    rng = np.random.default_rng(seed)
    loads = [
        DOWN | {"case": case, "member": "BC", "w": [0, 0, -rng.uniform(0, 1)]} for case in "GPS"
    ]
    for case in ("W1", "W2", "KX", "KY"):
        loads.append({"case": case, "node": "B", "F": rng.uniform(-1, 1, 3).tolist()})
        loads.append({"case": case, "member": "BC", "w": rng.uniform(-0.3, 0.3, 3).tolist()})
    girder = {"section": "C-150x65x20x2.3", "material": "SSC400", "ends": "pinned-to"}
    frame = portal(column=H_SHAPE, girder=girder, loads=loads)

    def worst(all_cases):
        outcome, found = check_frame(context_of(frame, all_cases)), {}
        for check in outcome.members.checks:
            key = check.subject, check.check
            found[key] = max(found.get(key, 0), check.ratio or 0)
        return found, sum(len(rows_of(checked.member)) for checked in outcome.members.members)

    (few, kept), (every, rows) = worst(False), worst(True)
    assert few == pytest.approx(every)
    assert kept < rows


def test_states_taken_a_few_at_a_time_give_the_same_rows(monkeypatch):
    def rows():
        frame = simple(DOWN, DOWN | {"case": "S"}, DOWN | {"case": "W"})
        return rows_of(check_frame(context_of(frame, all_cases=True)).members.members[0].member)

    whole = rows()
    monkeypatch.setattr("keiryo.design.frame.members._AT_ONCE", 1)
    assert rows() == whole
