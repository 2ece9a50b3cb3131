"""The `trusses` block: its loads, lengths, joints, input and output."""

from math import atan, cos, degrees, hypot

import pytest

import keiryo
from keiryo.calc.errors import InputError
from keiryo.design.trusses import TrussPart, stretches
from keiryo.project import export
from keiryo.project.load import load_bytes, load_project
from keiryo.report.write import render
from tests.design.trusses.cases import (
    JOINT,
    MEMBER,
    SITE,
    TRUSS,
    Q,
    bar,
    check,
    checked,
    column,
    one,
    project,
)

RAFTER = hypot(3000, 1200)
WINDWARD = -1 + 0.7 * (degrees(atan(0.4)) - 10) / 20


def coefficients(case, **keys):
    """Of each stretch of the top chord, on the mean velocity pressure."""
    truss = checked(**keys).truss
    index = [each.name for each in truss.cases].index(case)
    top = (load for load in truss.loads if load.chord is TrussPart.TOP)
    return [-load.start[index, 1] / (Q * 500e-6) for load in top]


def test_each_slope_has_its_own_coefficient_and_windward_eaves_the_wall_s_pressure():
    assert coefficients("WX+2", overhang=500) == pytest.approx(
        [WINDWARD - 0.8, WINDWARD, -0.5, -0.5]
    )
    assert coefficients("WX-2", overhang=500) == pytest.approx(
        [-0.5, -0.5, WINDWARD, WINDWARD - 0.8]
    )
    assert coefficients("WY1", enclosure="open") == pytest.approx([-1.6, -1.6])
    assert coefficients("WX+2", form="mono") == pytest.approx([WINDWARD, WINDWARD])
    assert coefficients("WX-1", form="mono") == pytest.approx([-0.5, -0.5])
    assert coefficients("WX+1", form="parallel", slope=0, depth=600) == pytest.approx([-1, -0.5])
    assert coefficients("WX+2", enclosure="free-standing", slope=30) == pytest.approx([0.9, -1.5])


def test_snow_also_lies_on_either_side_alone():
    forces = checked().forces
    added = {
        case: forces.response.reactions[:, column(forces, case)] - forces.response.reactions[:, 0]
        for case in ("G+S", "G+S (A)", "G+S (B)")
    }
    half = 0.3 * 3000
    assert added["G+S"] == pytest.approx([half, half])
    assert added["G+S (A)"] == pytest.approx([0.75 * half, 0.25 * half])
    assert added["G+S (B)"] == pytest.approx([0.25 * half, 0.75 * half])


def test_heavy_snow_is_long_term_and_the_limit_strength_route_adds_its_extremes():
    cases = checked(SITE | {"heavy_snow": True}, {"route": "limit-strength"}).forces.cases
    terms = {case.name: case.term for case in cases}
    assert (terms["G+0.7S (A)"], terms["G+1.4S (B)"]) == ("long", "ultimate")


def test_the_ceiling_hangs_from_the_bottom_chord():
    loads = {each.chord: each.loads[0, 0, 1] for each in stretches(checked(ceiling=200).truss)}
    assert loads == pytest.approx({"top": 0.15 / cos(atan(0.4)), "bottom": 0.1})


def lengths(member):
    return [member.member.given(name) for name in ("lkx", "lky", "lt", "lb")]


def test_buckling_lengths_follow_the_joints_and_the_braces():
    truss, eaves = checked(overhang=500), 2 * hypot(500, 200)
    assert lengths(bar(truss, "U1")) == pytest.approx([eaves, 300, eaves, eaves])
    assert lengths(bar(truss, "U2")) == pytest.approx([RAFTER / 2, 300, RAFTER / 2, RAFTER / 2])
    assert lengths(bar(truss, "L1")) == pytest.approx([2000, 1800, 2000, 2000])
    own = MEMBER | {"lkx": 100, "lky": 100, "bearing_length": 89}
    assert lengths(bar(checked(bottom=own, bottom_braces=3000), "L1")) == [2000, 3000, 3000, 3000]


def test_a_bottom_chord_without_braces_buckles_over_the_span_under_uplift():
    asked = check(bottom_braces=None)
    assert lengths(bar(asked.outcomes[0].trusses[0], "L1"))[1] == 6000
    assert asked.status == "incomplete"
    wanted = {path for each in asked.checks for path in each.missing}
    assert wanted == {("trusses", 0, "bottom_braces")}
    assert check(bottom_braces=6000).status == "ng"
    assert check().status == "ok"


def test_boards_do_not_stand_for_the_top_chord_s_braces():
    wanted = {path for each in check(top_braces=None).checks for path in each.missing}
    assert ("trusses", 0, "top_braces") in wanted


@pytest.mark.parametrize(("s", "share"), [(900, 900**2), (2000, RAFTER / 2 * (4000 - RAFTER / 2))])
def test_purlins_between_the_joints_add_moment_and_bear_on_the_web(s, share):
    boarded, bare = (
        bar(checked(top=MEMBER | keys, top_braces=s), "U1") for keys in ({"sheathing": "top"}, {})
    )
    weight = boarded.batch.section.properties.A * 7850e-9 * 9.80665
    w = (0.15 + weight) * cos(atan(0.4))
    assert bare.member.forces["Mx"][0] - boarded.member.forces["Mx"][0] == pytest.approx(
        w * share / 8
    )
    assert bare.member.forces["R"][0] == pytest.approx(w * s)


def test_the_bottom_chord_bears_on_its_supports():
    truss = checked()
    reaction = truss.forces.response.reactions[0].max()
    assert [bar(truss, n).member.forces["R"].max() for n in ("L1", "L2")] == [reaction, 0]


def test_a_joint_is_as_thin_as_its_thinnest_member():
    results = check(web=MEMBER | {"section": "C-89x44.5x12x0.8"}, all_cases=True)
    (truss,) = results.outcomes[0].trusses
    pull = abs(truss.forces.response.webs[..., 0]).max()
    screw = 2.2 * (0.8 / 4.8) ** 1.5 * 280 * 3.14159 * 4.8**2 / 4
    assert one(results, "T/web", "screw_shear", "G").ratio == pytest.approx(pull / 3 / screw, 1e-3)
    assert [joint.demand.design.t1 for joint, _ in truss.joints] == [1.2, 1.2, 0.8]


@pytest.mark.parametrize(("key", "subject"), [("count", "web"), ("heel", "heel"), ("apex", "apex")])
def test_every_joint_needs_three_screws(key, subject):
    for count, status in ((2, "ng"), (3, "ok")):
        assert (
            one(check(joint=JOINT | {key: count}), f"T/{subject}", "screw_count").status == status
        )


@pytest.mark.parametrize(
    ("t", "route", "status"), [(0.8, 1, "ok"), (0.7, 1, "ng"), (0.6, 3, "ok"), (0.5, 3, "ng")]
)
def test_the_least_thickness(t, route, status):
    results = check(above={"route": route}, web=MEMBER | {"section": f"C-89x44.5x12x{t}"})
    assert one(results, "T/D1", "thickness").status == status


def test_the_tie_down_takes_the_uplift_and_the_wind_from_the_wall():
    results = check(wall_height=2600, all_cases=True)
    forces = results.outcomes[0].trusses[0].forces
    uplift = Q * 500e-6 * 3000 - forces.response.reactions[0, 0]
    wall = Q * (0.8 + 0.2) * 500e-6 * 1300
    assert one(results, "T", "tie_down", "G+WY1").ratio == pytest.approx(
        uplift / 4000 + wall / 3000
    )
    at = column(forces, "G+WY1")
    tie = forces.truss.shape.of(TrussPart.BOTTOM)[1]
    assert forces.N.most[tie, at] - checked().forces.N.most[tie, at] == pytest.approx(wall)


@pytest.mark.parametrize(
    ("keys", "path"),
    [
        ({"joint": None}, ("joint",)),
        ({"joint": {"d": 4.8, "count": 6, "pitch": 20}}, ("joint", "edge")),
        ({"tie_down": None}, ("tie_down",)),
        ({"tie_down": {"tension": 4}}, ("tie_down", "shear")),
        ({"roof_bracing": None}, ("roof_bracing",)),
    ],
)
def test_what_is_left_out_is_asked_for(keys, path):
    assert {p for each in check(**keys).checks for p in each.missing} == {("trusses", 0, *path)}


@pytest.mark.parametrize(
    ("part", "key", "value"),
    [
        ("web", "sheathing", "both"),
        ("top", "sheathing", "both"),
        ("web", "buckling_ends", "fixed"),
        ("web", "role", "stud"),
    ],
)
def test_a_restraint_that_a_truss_lacks_is_unchecked(part, key, value):
    results = check(**{part: MEMBER | {key: value}})
    assert [c.entry for c in results.checks if c.status == "unchecked"] == [
        ("trusses", 0, part, key)
    ]


def test_slip_adds_to_the_deflection_and_fewer_screws_slip_more():
    def sag(**keys):
        return one(check(**keys), "T", "deflection").values["delta"]

    tight = sag(above={"overrides": {"screw_slip": 1e-9}})
    assert tight < sag() < sag(joint=JOINT | {"heel": 3})
    assert one(check(deflection_limit="1/9000"), "T", "deflection").status == "ng"


def test_a_rafter_of_a_couple_is_limited_on_its_own_length():
    found = one(check(form="couple", web=None), "T/U1", "deflection")
    assert found.values["l"] == pytest.approx(RAFTER)


@pytest.mark.parametrize(
    ("keys", "path"),
    [
        ({"slope": None}, ("slope",)),
        ({"form": "parallel", "depth": 600}, ("slope",)),
        ({"form": "parallel", "slope": None}, ("depth",)),
        ({"panels": 5}, ("panels",)),
        ({"panels": 2}, ("panels",)),
        ({"web": None}, ("web",)),
        ({"form": "couple"}, ("web",)),
        ({"enclosure": "free-standing", "slope": 35}, ("slope",)),
        ({"overhang": 7000}, ("overhang",)),
        ({"web": MEMBER | {"material": "A6063-T5"}}, ("web", "material")),
        ({"web": MEMBER | {"section": "RB-12"}}, ("web", "section")),
        ({"top": MEMBER | {"section": "C-89"}}, ("top", "section")),
    ],
)
def test_bad_input_names_its_key(keys, path):
    with pytest.raises(InputError) as raised:
        check(**keys)
    assert [problem.path for problem in raised.value.problems] == [("trusses", 0, *path)]


@pytest.mark.parametrize("language", ["ja", "en"])
def test_a_workbook_gives_the_same_project_back(language):
    data = project(ceiling=[{"name": "天井", "load": 150}])
    again = load_bytes(export.to_workbook(data, language), "t.xlsx")
    assert again.project == load_project(data).project


def test_the_report_has_the_figure_the_forces_and_the_working():
    page = render(check(top=MEMBER, top_braces=900, joint=None), ".html", "en").data.decode()
    for words in ("Member forces and ratios", "Reactions", "screw slip", "purlins", ">D4<"):
        assert words in page


def test_sizing_keeps_the_plates_that_the_screws_need():
    stock = [f"C-89x44.5x12x{t}" for t in (0.8, 1, 1.2, 1.6)]

    def sized(**joint):
        thinnest = {part: TRUSS[part] | {"section": stock[0]} for part in ("top", "bottom")}
        sizing = keiryo.size(project(joint=JOINT | joint, dead=500, **thinnest), stock=stock)
        assert sizing.results.status == "ok"
        return {choice.mark.name: choice.after.section.thickness for choice in sizing.choices}

    many, few = sized(heel=12), sized(heel=3)
    assert many["T/web"] == few["T/web"] == 0.8
    assert few["T/bottom"] > many["T/bottom"]


def test_sizing_says_that_a_thick_top_chord_needs_approved_screws():
    stock = ["C-89x44.5x12x0.8", "C-100x50x20x2.3"]
    joint = JOINT | {"heel": 12, "apex": 12, "count": 6}
    reasons = [
        keiryo.size(project(joint=joint | keys, dead=1500), stock=stock, only=["T/top"])
        .choices[0]
        .reason
        for keys in ({}, {"approved": True})
    ]
    assert "approval" in reasons[0].en
    assert reasons[1] is None


def test_sizing_does_not_thin_the_chords_that_a_tie_down_was_rated_on():
    stock = [f"C-89x44.5x12x{t}" for t in (0.6, 0.8, 1, 1.2)]
    light = project(joint=JOINT | {"heel": 12}, dead=100, span=3000)
    top, bottom, web = keiryo.size(light, stock=stock).choices
    assert not top.is_changed
    assert not bottom.is_changed
    assert web.is_changed
