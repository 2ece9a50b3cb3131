"""`keiryo check` on a frame: members, torsion, walls, uplift, drift and sway."""

from math import pi

import numpy as np
import pytest

import keiryo
from keiryo.analysis.frame import diagrams, find_lengths
from keiryo.calc.check import Status
from keiryo.frame.model import MX, Q
from tests.analysis.frame.making import (
    BOX,
    DOWN,
    PUSH,
    TRUSS,
    WEIGHTS,
    analysed,
    beam,
    column,
    portal,
    settled,
)
from tests.design.frame.checking import BEAM, EI, found, outcome_of, simple
from tests.design.members.rows import rows_of


@pytest.mark.parametrize(
    "design",
    [
        BOX,
        {"section": "C-150x50x20x1.6", "material": "SSC400"},
        {"section": "BOX-150x75x3", "material": "A6063-T5"},
    ],
)
def test_a_beam_gets_the_ratios_of_the_same_member_under_given_forces(design):
    forces = [
        {"case": "G", "term": "long", "Mx": 6},
        {"case": "G'", "term": "long", "Q": 6, "R": 6},
    ]
    member = {"id": "AB", "role": "beam", "length": 4000, "forces": forces} | design
    expected = {check.check: check.ratio for check in keiryo.check({"members": [member]}).checks}
    ratios = {
        check.check: check.ratio for check in settled(simple(**design)) if check.subject == "AB"
    }
    del ratios["deflection"]
    assert ratios == pytest.approx(expected)


@pytest.mark.parametrize("seed", range(12))
def test_the_rows_bound_every_section_along_the_member(seed):
    rng = np.random.default_rng(seed)

    def down(size):
        return [0, 0, float(rng.uniform(-size, size / 2))]

    loads = [{"member": "AB", "F": down(9), "at": float(at)} for at in rng.uniform(0, 4000, 3)]
    loads.append(DOWN | {"w": down(6), "w_end": down(6), "start": float(rng.uniform(0, 2000))})
    loads = [load | {"case": "WZ+"} for load in loads]
    outcome = outcome_of(beam(("fixed", "roller"), *loads, member=BEAM, plane="xz"))
    rows = np.array([(row.Mx, row.Q) for row in rows_of(outcome.members.members[0].member)])
    dense = diagrams(outcome.analysis, outcome.analysis.response, 2000).forces[0][:, [MX, Q]]
    dense = dense / (1e6, 1e3)
    assert [rows[:, 0].min(), rows[:, 0].max()] == pytest.approx(
        [dense[:, 0].min(), dense[:, 0].max()], rel=1e-5, abs=1e-6
    )
    for weight in (0.05, 0.3, 1, 3, 20):
        ours, anywhere = (np.hypot(v[:, 0], weight * v[:, 1]).max() for v in (rows, dense))
        assert ours == pytest.approx(anywhere, rel=1e-3)


def test_an_axial_force_that_changes_sign_is_checked_both_ways():
    frame = beam(["fixed", "fixed"], {"member": "AB", "F": [40, 0, 0], "at": 1000}, member=BEAM)
    (checked,) = outcome_of(frame).members.members
    assert sorted(row.N for row in rows_of(checked.member)) == pytest.approx([-30, 10])


@pytest.mark.parametrize(
    ("couple", "keys", "loads", "expected"),
    [(2, {}, [], 0.5), (-2, {}, [], -0.5), (2, {"lb": 1000}, [], None), (2, {}, [DOWN], None)],
)
def test_the_moment_ratio_is_used_only_where_it_holds(couple, keys, loads, expected):
    ends = [{"node": "A", "M": [0, 4, 0]}, {"node": "B", "M": [0, couple, 0]}]
    (checked,) = outcome_of(simple(*ends, *loads, **keys)).members.members
    assert rows_of(checked.member)[0].moment_ratio == pytest.approx(expected)


def test_lengths_come_from_the_model_unless_given():
    (checked,) = outcome_of(column("fixed", member=BOX | {"lky": 1234})).members.members
    member = checked.member
    assert (member.lkx, member.lky, member.lb) == pytest.approx((6000, 1234, 6000))


def test_all_cases_gives_each_combination_once():
    frame = portal(column=BOX, girder=BEAM, loads=[PUSH, DOWN | {"case": "G", "member": "BC"}])
    checks = outcome_of(frame, all_cases=True).checks
    cases = [check.case for check in checks if (check.subject, check.check) == ("BC", "bending_x")]
    assert cases == ["G", "G+KX", "G-KX"]
    worst = max(c.ratio for c in checks if (c.subject, c.check) == ("BC", "bending_x"))
    assert worst == found(frame, "bending_x", "BC").ratio


@pytest.mark.parametrize(
    ("section", "modulus"),
    [("P-101.6x3.2", 2 * pi * 49.2**2 * 3.2), ("FB-200x10", 200 * 10**2 / 3)],
)
def test_torsion(section, modulus):
    member = {"section": section, "material": "SS400", "role": "beam"}
    check = found(beam(["fixed"], {"node": "B", "M": [0.5, 0, 0]}, member=member), "torsion")
    assert check.ratio == pytest.approx(0.5e6 / modulus / (235 / 1.5 / 3**0.5), rel=0.04)


def walled(**wall):
    frame = portal("pinned", column=BOX | TRUSS, girder=BEAM | TRUSS, plane="xz", loads=[PUSH])
    return frame | {"walls": [{"id": "W", "nodes": list("ADCB"), "stiffness": 1} | wall]}


def test_walls():
    assert found(walled(allowable_shear=10), "wall_shear").ratio == pytest.approx(0.8)
    sustained = walled(allowable_shear=10) | {"loads": [PUSH | {"case": "G"}]}
    assert found(sustained, "wall_shear").ratio == pytest.approx(1.2)
    assert "`allowable_shear`" in found(walled(), "wall_shear").note.en


def test_uplift_is_checked_or_else_asked_for():
    frame = walled(allowable_shear=10)
    frame["supports"]["A"] = {"type": "pinned", "uplift": 4}
    check = found(frame, "uplift", "A")
    assert (check.case, check.ratio) == ("KX", pytest.approx(8 * 3 / 5 / 4))
    assert found(frame, "uplift", "D").missing == [("frame", "supports", "D", "uplift")]
    declared = found(frame | {"checked_elsewhere": {"uplift": True}}, "uplift", "D")
    assert declared.shown is Status.ELSEWHERE
    assert "4.8 kN" in declared.note.en


def test_a_storey_that_its_leaning_columns_overturn_fails():
    frame = portal(column=BOX, girder=BEAM | TRUSS, plane="xz")
    frame["supports"]["D"] = "pinned"
    frame["loads"] = [WEIGHTS[1] | {"F": [0, 0, -70]}]
    check = found(frame, "sway_stability")
    assert check.status is Status.NG
    exact = 3 * EI / 3000**2 / 70e3
    assert 0.98 * exact < check.values["alpha_cr"] <= exact


def test_members_of_plain_properties_are_never_ok():
    outcome = outcome_of(portal(girder=BEAM, loads=WEIGHTS))
    assert [(check.subject, check.status) for check in outcome.unchecked] == [
        ("AB", Status.UNCHECKED),
        ("DC", Status.UNCHECKED),
    ]
    assert outcome.marks == {"AB": "S", "DC": "S"}
    assert [checked.member.id for checked in outcome.members.members] == ["BC"]


def test_a_members_error_names_its_own_place():
    thin = {"section": "C-100x50x20x1.6", "material": "SSC400", "rules": "ordinary"}
    with pytest.raises(keiryo.InputError, match=r"frame\.members\[1\]\.rules"):
        outcome_of(portal(girder=thin, loads=WEIGHTS))


def test_forces_that_do_not_balance_are_refused(monkeypatch):
    frame = portal(column=BOX, girder=BEAM, loads=[PUSH])
    analysis = analysed(frame)
    monkeypatch.setattr("keiryo.frame.solver.BALANCE", 1e-30)
    with pytest.raises(keiryo.InputError, match=r"Under 'KX'.* do not balance"):
        outcome_of(frame)
    with pytest.raises(keiryo.InputError, match=r"buckling lengths.* do not balance"):
        find_lengths(analysis)


def test_own_weight_alone_is_asked_about():
    outcome = outcome_of(beam(["fixed"], member=BEAM, self_weight=True))
    assert [("frame", "loads")] in [check.missing for check in outcome.checks]


def test_a_cell_with_fins_twists_as_a_tube():
    """Bredt's modulus of the cell is 2 × 50² × 2; the check may take a tenth less."""
    cell = {"points": [[0, 0], [50, 0], [50, 50], [0, 50], [0, 0]]}
    fins = [{"points": [[x, 50], [tip, 50]]} for x, tip in ((0, -120), (50, 170))]
    sections = {"F": {"lines": [cell, *fins], "t": 2, "radius": 0}}
    member = {"section": "F", "material": "A6063-T5", "role": "beam"}
    frame = beam(["fixed"], {"node": "B", "M": [0.1, 0, 0]}, member=member)
    (check,) = settled(frame, "torsion", sections=sections)
    assert 0.1e6 / 1e4 <= check.values["tau_T"] <= 0.1e6 / 0.9e4
