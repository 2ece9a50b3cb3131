"""From the pushes to ranks, βu, Ds and Qun, and into the report."""

import pytest

from keiryo.calc.check import Status
from keiryo.calc.errors import InputError
from keiryo.project.blocks.storeys import Hinge, Part
from keiryo.report.chapters.pushover import chapters
from keiryo.report.formats.html import fragment
from keiryo.sections.names import parse_section
from tests.analysis.frame.making import bar, portal
from tests.design.pushover.pushing import (
    CURVE,
    LEVELS,
    PUSH,
    ROD,
    STOCKY,
    STOREY,
    braced_bay,
    cantilever,
    checked,
    house,
    tower,
)

# Flanges of b/t 8.3, 10 and 12.5: FA, FB and FC as beams.
BEAMS = {0.25: "H-200x100x5.5x6", 0.30: "H-200x120x5.5x6", 0.35: "H-200x150x5.5x6"}


def moment_frame(section):
    girder = {"section": section, "material": "SS400"}
    return portal("pinned", 3000, 4000, STOCKY, girder, plane="xz", loads=[PUSH])


@pytest.mark.parametrize(("Ds", "section"), BEAMS.items())
def test_columns_take_the_rank_of_the_beam_that_hinges(Ds, section):
    outcome = checked(moment_frame(section), STOREY)
    Qu = 2 * parse_section(section).properties.Zpx * 235e-6 / 3
    assert [check.case for check in outcome.checks] == ["X+", "X-"]
    for result in outcome.storeys.storeys:
        assert result.check.values["Ds"] == Ds
        assert result.check.ratio == pytest.approx(Ds * 100 / Qu, rel=1e-5)
        hinges = {member.id: member.hinge for member in result.storey.members}
        assert hinges == {"AB": Hinge.NONE, "BC": Hinge.BOTH, "DC": Hinge.NONE}
        assert sum(member.Q or 0 for member in result.storey.members) == pytest.approx(Qu, rel=1e-5)


def test_hinges_after_the_drift_limit_still_count_for_the_ranks():
    outcome = checked(moment_frame(BEAMS[0.35]), STOREY, drift=1 / 200)
    assert outcome.pushes["X+"].ending.reason.en == "The drift angle reaches 1/200"
    assert outcome.checks[0].values["Ds"] == 0.35


def test_braces_and_columns_share_the_storey():
    frame = moment_frame(BEAMS[0.25])
    frame["members"] += [bar(*ends, role="brace", **ROD) for ends in ("AC", "DB")]
    result = checked(frame, STOREY).storeys.storeys[0]
    shares = {m.id: m.Q for m in result.storey.members if m.kind is Part.BRACE}
    assert shares == pytest.approx({"AC": 300 * 0.235 * 0.8, "DB": 0}, abs=1e-4)
    assert result.sheet.value("beta_u") == pytest.approx(56.4 / result.storey.Qu)


def test_a_pin_jointed_braced_bay_has_a_verdict():
    outcome = checked(braced_bay(("AC", ROD), ("DB", ROD)), STOREY)
    assert outcome.checks[0].values["Ds"] == 0.35
    assert outcome.checks[0].ratio == pytest.approx(35 / 56.4)


@pytest.mark.parametrize(("Qud", "status"), [(140, Status.OK), (145, Status.NG)])
def test_a_house_in_four_senses(Qud, status):
    frame = house(CURVE, CURVE, CURVE, CURVE)
    outcome = checked(frame, LEVELS, axes="XY", structure="light-gauge", Ds=0.35, Qud=Qud)
    assert [(c.case, c.status) for c in outcome.checks] == [(d, status) for d in outcome.pushes]
    assert list(outcome.pushes) == ["X+", "X-", "Y+", "Y-"]
    shears = outcome.pushes["Y-"].state.response.wall_shears[0]
    assert shears == pytest.approx([0, 0, -25e3, -25e3], abs=1)


def test_failure_under_gravity_is_never_ok():
    outcome = checked(cantilever(5000), (0, 2000), structure="light-gauge")
    assert {check.status for check in outcome.checks} == {Status.NG}


def test_members_of_unknown_strength_are_named():
    frame = tower([[30, 30]], [[20]])
    del frame["members"][0]["plastic_moment"]
    outcome = checked(frame, STOREY)
    assert [check.subject for check in outcome.unknown] == ["n00n01"]
    assert {check.status for check in outcome.checks} == {Status.UNCHECKED}


def test_a_storey_without_force_is_refused():
    frame = tower([[30, 30]] * 2, [[20]] * 2)
    frame["loads"].pop()
    with pytest.raises(InputError, match="No seismic force acts on storey '2F'"):
        checked(frame, (0, 3000, 6000))


def test_the_report_says_why_each_push_ended():
    brittle = portal("fixed", column=STOCKY | {"section": "BOX-200x200x3.2"}, girder=STOCKY)
    for outcome, phrase in (
        (checked(moment_frame(BEAMS[0.25]), STOREY), "A mechanism forms"),
        (checked(brittle | {"loads": [PUSH]}, STOREY), "reaches its strength"),
        (
            checked(house(CURVE, CURVE, CURVE, CURVE), LEVELS, structure="light-gauge"),
            "end of its curve",
        ),
        (checked(cantilever(5000), (0, 2000)), "under gravity alone"),
    ):
        page = fragment(chapters(outcome)[0].blocks, "en")
        assert phrase in page
        assert "Storey shear and drift, X-" in page
        assert "Hinges, X+" in page
