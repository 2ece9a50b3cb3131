"""The chapter on a building's foundation, and what the rest of the report says of it."""

from functools import cache

import pytest

import keiryo
from keiryo.calc.text import say
from keiryo.project.load import load_bytes
from keiryo.project.templates import templates
from keiryo.report.chapters.building.foundation import foundation_chapter
from keiryo.report.chapters.building.outline import foundation_kind
from keiryo.report.document import Calculation, Figure, SideBySide, Subsection
from keiryo.report.figures.clashes import clashes
from keiryo.report.write import render
from tests.buildings import HOUSE, SHED, SITE, checked, varied
from tests.foundations import (
    ON_A_RAFT,
    ON_STRIPS,
    PAD,
    RAFT,
    SHED_ON_PADS,
    SHED_ON_STRIPS,
    STEM,
    STRIPS,
    founded,
    stretch,
)
from tests.report.readers import squeezed, text_of

CUT = {
    "lines": [stretch("X1+3000", "Y1", "Y2")],
    "openings": [stretch("X1+3000", "Y1+1000", "Y1+1600", diagonal_bars="1-D13")],
    "stem": STEM | {"hooked": True, "top": "4-D16"},
    "top_bars": "D10@200",
}
PILES = {"piles": {"spacing": 2000, "Ra": 40, "diameter": 140, "length": 5000}}
LOW = STEM | {"height": 100, "top": "1-D10", "closed": True}
LIGHT = {"width": 200, "ground_floor": {"dead": 0, "live": 0, "bears_on": "ground"}}
CLOSE = {"x": {"X1": 0, "Xa": 150, "X2": 6000}, "y": {"Y1": 0, "Y2": 4000}}
PROJECTS = {
    "raft": ON_A_RAFT,
    "strips": ON_STRIPS,
    "cut": founded(HOUSE, RAFT | CUT),
    "raft on piles": founded(HOUSE, RAFT | PILES),
    "strips on piles": founded(HOUSE, STRIPS | PILES),
    "pads": SHED_ON_PADS,
    "pads with no size": founded(SHED, {"footings": [{"id": "F1"}]}),
    "pedestals": varied(SHED_ON_STRIPS, {"foundation": STRIPS | {"pedestal": [400, 400]}}),
    "no soil": varied(ON_A_RAFT, {"/soil": {}}),
    "two pieces": founded(
        HOUSE, STRIPS | {"openings": [stretch(["Y1", "Y2"], "X1+2400", "X1+3600")]}
    ),
    "weak opening": founded(
        HOUSE, RAFT | {"openings": [stretch("Y1", "X1+2600", "X1+3400", stem=LOW)]}
    ),
    "tipping": varied(founded(HOUSE, STRIPS | LIGHT), {"/site": SITE | {"V0": 46, "terrain": "I"}}),
    "close lines": varied(ON_A_RAFT, {"grid": CLOSE}),
}


def blocks_in(blocks):
    for block in blocks:
        yield block
        if isinstance(block, Subsection):
            yield from blocks_in(block.blocks)
        elif isinstance(block, SideBySide):
            yield from blocks_in(inner for column in block.columns for inner in column)


@cache
def chapter(kind):
    project = PROJECTS.get(kind) or load_bytes(templates()[kind].content, "a.yaml").data
    (outcome,) = (own for own in keiryo.check(project).outcomes if own.block == "building")
    return list(blocks_in(foundation_chapter(outcome.foundation).blocks))


def printed(project):
    return squeezed(text_of(render(keiryo.check(project), ".html", "en").data, ".html"))


@pytest.mark.parametrize("kind", [*PROJECTS, "house"])
def test_no_label_crosses_a_line_or_another(kind):
    figures = [own for own in chapter(kind) if isinstance(own, Figure) and own.drawing.scale]
    assert len(figures) >= 3
    for figure in figures:
        assert not clashes(figure.drawing, "ja") + clashes(figure.drawing, "en"), figure.caption


@pytest.mark.parametrize(
    ("name", "note"),
    [
        ("d", "thickness 150 − cover 60 − 1.5 × bar 13"),
        ("d", "cover 60 + 0.5 × bar 13"),
        ("d", "D − dt = 550 − 56.5"),
        ("d", "D − dt = 550 − 79.5"),
        ("at", "D13@200 in a width of 1000 mm"),
        ("at", "Top bars 2-D13"),
        ("wo", "base 3.6 kN/m²"),
    ],
)
def test_a_bare_number_says_where_it_comes_from(name, note):
    steps = (s for own in chapter("raft") if isinstance(own, Calculation) for s in own.steps)
    assert note.lower() in {say(s.note, "en").lower() for s in steps if s.name == name}


def test_every_case_can_be_kept():
    assert foundation_chapter(checked(ON_A_RAFT, all_cases=True).foundation).blocks


def test_a_report_with_a_foundation_does_not_leave_it_to_others():
    text = printed(ON_A_RAFT)
    for words in (
        "Foundation plan",
        "Stresses of concrete and bars",
        "Fc 21, SD295",
        "Loads and forces of FG/",
    ):
        assert squeezed(words) in text
    assert squeezed("not in this report") not in text
    assert squeezed("serve for their design") not in text


@pytest.mark.parametrize(
    ("said", "status"), [({}, "unchecked"), ({"foundation": True}, "elsewhere")]
)
def test_a_report_with_none_says_so_in_its_summary_and_outline(said, status):
    text = printed(varied(HOUSE, {"declarations": said}))
    assert squeezed(f"The foundation and the ground are not in this report ({status}).") in text
    assert squeezed(f"{status} (not in this report)") in text
    assert squeezed("Foundation plan") not in text


def test_the_outline_names_the_columns_that_have_no_footing():
    outcome = checked(founded(SHED, {"footings": [PAD | {"x": "X1"}]}))
    assert "under 1F/X2/Y1, 1F/X2/Y2: unchecked" in say(foundation_kind(outcome), "en")


def test_the_summary_has_the_contact_pressure_though_it_does_not_govern():
    rows = {line.check.check for line in keiryo.check(ON_A_RAFT).headlines if line.subject == "FD"}
    assert rows > {"contact_pressure"}


def test_a_failure_is_traced_without_a_heavy_snow_area_that_was_only_assumed():
    """The earthquake then has a combination that the analysis as printed lacks."""
    house = founded(HOUSE, RAFT | {"stem": LOW})
    outcome = checked(house | {"site": SITE | {"snow_depth": 90, "V0": 30}}).foundation
    failed = {check.case for check in outcome.bodies[0].beams if check.status == "ng"}
    assert failed - {None, *(case.name for case in outcome.cases)}
    assert foundation_chapter(outcome).blocks
