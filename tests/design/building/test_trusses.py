"""The trusses of a building's roof."""

from math import atan, cos

import numpy as np
import pytest

import keiryo
from keiryo.design.building.trusses import truss_demand
from keiryo.design.trusses import PointLoad, TrussPart, check_truss_demands, stretches
from keiryo.project import export
from keiryo.project.load import load_bytes, load_project
from keiryo.report.write import render
from tests.buildings import HOUSE, SHED, analysed, asked, checked, find, refusal, statuses, varied
from tests.design.trusses import cases
from tests.design.trusses.cases import MARKS, MEMBER, ROOF, TRUSSED, TRUSSES, column
from tests.hipped_houses import bungalow

COS = cos(atan(0.4))


def trusses(changes=None):
    return checked(TRUSSED, changes).trusses.trusses


def reactions(truss, case):
    return truss.forces.response.reactions[:, column(truss.forces, case)]


def test_the_calculation_takes_the_place_of_the_declarations():
    declared = {"declarations.trusses", "declarations.rafter_fixings", "roofs.0.truss_spacing"}
    assert not declared & asked(outcome := checked(TRUSSED))
    assert "declarations.roof_bracing" in asked(outcome)
    assert not statuses(outcome, "unused_input")
    elsewhere = checked(HOUSE, {"roofs.0": ROOF | {"trusses": True}})
    assert declared - {"roofs.0.truss_spacing"} <= asked(elsewhere)
    assert asked(checked(TRUSSED, {"roofs.0.trusses.tie_down": None}), "tie_down") == {
        "roofs.0.trusses.tie_down"
    }


def test_the_trusses_hand_the_walls_what_the_analysis_does():
    outcome = checked(TRUSSED)
    (truss,) = outcome.trusses.trusses
    shape, weight = truss.truss.shape, outcome.model.marks["TC"].weight
    each = 500e-6 / COS * 5000 * 500 + weight * sum(shape.lengths)
    assert reactions(truss, "G+P") == pytest.approx([each / 2] * 2)
    roof = (patch for patch in outcome.path.actions.decks if patch.deck.roof)
    assert sum(-patch.loads[0, 2] * patch.area for patch in roof) == pytest.approx(12 * each)


def test_the_ceiling_moves_to_the_bottom_chord_between_the_supports():
    dead = [(s.chord, s.extent, s.loads[0, 0, 1]) for s in stretches(trusses()[0].truss)]
    assert dead[0] == ("top", (-500, 0), pytest.approx(0.25 / COS))
    assert dead[1] == ("top", (0, 2000), pytest.approx(0.25 / COS - 0.075))
    assert dead[-1] == ("bottom", (0, 4000), pytest.approx(0.075))


def test_it_agrees_with_the_same_truss_on_its_own():
    keys = {"span": 4000, "overhang": 500, "dead": 500 - 150 * COS, "ceiling": 150}
    alone = cases.checked(height=6800, eaves_height=6000, **keys)
    (truss,) = trusses()
    snow = reactions(truss, "G+P+S") - reactions(truss, "G+P")
    assert snow == pytest.approx(reactions(alone, "G+S") - reactions(alone, "G"))
    worst = [
        each.forces.response.reactions - reactions(each, each.forces.cases[0].name)[:, None]
        for each in (truss, alone)
    ]
    assert worst[0].min() == pytest.approx(worst[1].min())


def test_an_added_load_makes_a_truss_of_its_own():
    panels = {"name": "PV", "storey": "2F", "x": [1000, 3000], "y": [0, 2000], "dead": 200}
    plain, loaded = trusses({"added_loads": [panels]})
    force = 200e-6 / COS * 2000 * 500
    assert reactions(loaded, "G+P") - reactions(plain, "G+P") == pytest.approx(
        [0.75 * force, 0.25 * force]
    )


@pytest.mark.parametrize(("verge", "widths"), [(100, [500]), (200, [500, 490]), (500, [500, 1000])])
def test_the_outermost_truss_carries_the_verge(verge, widths):
    assert [each.truss.place.width for each in trusses({"roofs.0.verge": verge})] == widths


def gains(changes, case="G+P"):
    """What each further truss hands its supports, over the plain one."""
    plain, *others = trusses(changes)
    return [reactions(each, case) - reactions(plain, case) for each in others]


def test_a_load_on_the_verge_alone_levers_on_the_outermost_truss():
    sign = {"name": "sign", "storey": "2F", "x": [-400, -200], "y": [0, 4000], "dead": 1000}
    base = {"roofs.0.verge": 500}
    (bare,), found = gains(base), gains(base | {"added_loads": [sign]})
    force = 1000e-6 / COS * 200 * 4000 * (1 + 300 / 500)
    assert max(found, key=sum) - bare == pytest.approx([force / 2] * 2)


def test_a_verge_beside_part_of_a_truss_counts():
    """The step of an L lies beyond the middle of the long trusses."""
    plan = [(0, 0), (6000, 0), (6000, 3000), (3000, 3000), (3000, 4000), (0, 4000)]
    roof = ROOF | {"outline": plan, "trusses": TRUSSES, "eaves": 0, "verge": 500}
    found = checked(bungalow(plan, **MARKS, roofs=[roof])).trusses.trusses
    (step,) = (each for each in found if abs(each.truss.place.line.at - 3000) < 1)
    snow = reactions(step, "G+S") - reactions(step, "G")
    assert snow.sum() == pytest.approx(600e-6 * (500 * 3000 + 1000 * 1000))


def test_the_high_eaves_of_a_mono_pitch_lever_on_a_truss_along_them():
    roof = {"span": "x", "high_side": "Y2", "slope": "2/10", "eaves": 500, "dead": 500}
    found = trusses({"roofs.0": roof | {"trusses": TRUSSES}})
    assert [round(own.truss.place.line.at) for own in found if own.truss.place.width > 500] == [
        4000
    ]


def test_the_eaves_do_not_carry_a_terrace_that_they_overhang():
    plan = [(0, 0), (6000, 0), (6000, 4000), (2000, 4000), (2000, 6000), (0, 6000)]
    roof = ROOF | {"x": [0, 6000], "y": [0, 4000], "trusses": TRUSSES}
    terrace = {"storey": "1F", "x": [0, 2000], "y": [4000, 6000], "span": "x", "dead": 3000}
    keys = {"roofs": [roof], "floors": [terrace | {"live": "dwelling"}]}
    found = checked(bungalow(plan, inner=[((0, 4000), (2000, 4000))], **MARKS, **keys))
    for each in found.trusses.trusses:
        assert reactions(each, "G+P")[0] == pytest.approx(reactions(each, "G+P")[1])


POINT = {"storey": "2F", "x": "X1+2345", "y": "Y1+1000", "dead": 2}
LINE = {"storey": "2F", "dead": 1}


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"point_loads": [POINT]}, [1500, 500]),
        ({"point_loads": [POINT | {"shared_by": 2}]}, [750, 250]),
        ({"point_loads": [POINT | {"x": ["X1+2000", "X1+2250"]}]}, [2250, 750]),
        ({"line_loads": [LINE | {"line": "X1+2345", "from": 0, "to": 2000}]}, [1500, 500]),
        ({"line_loads": [LINE | {"line": "Y1+1000", "from": 1000, "to": 5000}]}, [375, 125]),
        (
            {"point_loads": [POINT | {"x": "X1-250"}], "roofs.0.verge": 500},
            np.array([2250, 750]) + 500e-6 / COS * 5000 * 500 / 2,
        ),
    ],
)
def test_a_truss_stands_right_under_a_line_or_point_load(changes, expected):
    assert max(gains(changes), key=sum) == pytest.approx(expected, rel=0.01)


def test_a_point_load_bears_on_the_web_of_the_top_chord():
    _, loaded = trusses({"point_loads": [POINT | {"y": "Y1+700"}]})
    top = (loaded.members[index] for index in loaded.truss.shape.of(TrussPart.TOP))
    crippling = [c for bar in top for c in bar.checks if c.check == "web_crippling"]
    assert [check.values["P"] for check in crippling] == pytest.approx([2000 * COS])


def test_a_turned_roof_has_the_same_trusses():
    square = {"grid.x.X2": 4000, "walls.0.openings": [[1500, 2500]]}
    turned = square | {"roofs.0.span": "x", "roofs.0.ridge": "y"}
    first, second = (
        [check.ratio for check in trusses(each)[0].checks] for each in (square, turned)
    )
    assert first == pytest.approx(second)


def test_a_flat_roof_needs_a_depth_and_takes_the_live_load_for_floors():
    flat = {"span": "y", "dead": 500, "live": "dwelling", "trusses": TRUSSES | {"form": "parallel"}}
    assert refusal(TRUSSED, {"roofs.0": flat})[0].endswith("trusses.depth")
    outcome = checked(TRUSSED, {"roofs.0": flat, "roofs.0.trusses.depth": 500})
    (_, live, *_) = next(stretches(outcome.trusses.trusses[0].truss)).loads[0, :, 1]
    assert live == pytest.approx(1800e-6 * 500)
    assert find(outcome, "T1", "deflection").values["delta_max"] == 4000 / 250


def test_trusses_along_the_ridge_are_each_as_deep_as_the_roof_over_them():
    depths = {round(each.truss.shape.depth) for each in trusses({"roofs.0.span": "x"})}
    assert depths == {100, 300, 500, 700}


def test_a_frame_s_roof_may_have_them():
    roof = ROOF | {"trusses": TRUSSES}
    beams = {"beams": SHED["building"]["beams"][:1], "braces": SHED["building"]["braces"][:1]}
    rigid = {"marks.C.base.fixity": "fixed", "facade": None, "roofs.0.free_standing": True}
    outcome = checked(SHED, MARKS | beams | {"roofs.0": roof} | rigid)
    assert outcome.trusses.trusses[0].truss.wall_wind == 0


def test_a_girder_has_its_own_marks_and_carries_more_on_its_bottom_chord():
    changes = {"marks.G": MEMBER, "roofs.0.trusses.girder": {"bottom": "G", "form": "howe"}}
    assert {*statuses(checked(TRUSSED, changes), "unused_input")} == {"R1", "G"}
    path = analysed(TRUSSED, changes)
    deck = path.model.decks[-1]
    line = path.bearing.spans[deck].line_through((3000, 2000))
    jack = np.outer(path.actions.unit(path.actions.cases[0]), (0, -2000))
    demands = [
        truss_demand(path, deck, line, kind="girder", carried=carried)
        for carried in ([], [PointLoad(TrussPart.BOTTOM, 1000, jack)])
    ]
    bare, loaded = check_truss_demands(path.context, demands).trusses
    assert [mark for mark, _ in loaded.truss.members.values()] == ["TC", "G", "TW"]
    assert reactions(loaded, "G+P") - reactions(bare, "G+P") == pytest.approx([1500, 500])


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"roofs.0.trusses.top": "TX"}, "trusses.top"),
        ({"roofs.0.trusses.web": None}, "trusses.web"),
        ({"roofs.0.trusses.spacing": None}, "trusses.spacing"),
        ({"roofs.0.trusses.ceiling_load": 501}, "trusses.ceiling_load"),
        ({"roofs.0.truss_spacing": 455}, "truss_spacing"),
        ({"roofs.0.trusses": "fink"}, "trusses"),
    ],
)
def test_bad_input_names_its_key(changes, key):
    assert refusal(TRUSSED, changes)[0] == f"building.roofs[0].{key}"


@pytest.mark.parametrize("given", [True, TRUSSES])
def test_a_workbook_gives_the_same_roof_back(given):
    data = varied(TRUSSED, {"roofs.0.trusses": given})
    again = load_bytes(export.to_workbook(data, "ja"), "t.xlsx")
    assert again.project.building.roofs == load_project(data).project.building.roofs


def test_the_report_has_their_chapter_and_their_weight():
    results = keiryo.check(varied(TRUSSED, {"roofs.0.verge": 500}))
    page = render(results, ".html", "en").data.decode()
    assert page.count("Member forces and ratios") == 2
    assert "Weight of the trusses" in page


def test_their_marks_are_sized():
    stock = [f"C-89x44.5x12x{t}" for t in (0.6, 0.8, 1.2)]
    sizing = keiryo.size(TRUSSED, stock=stock, only=["TC", "BC", "TW"])
    # The chords keep the plate that the tie-down was rated on.
    assert {c.mark.name: c.after.name for c in sizing.choices if c.is_changed} == {"TW": stock[1]}


def test_the_live_load_for_floors_is_no_part_of_the_push_on_a_handrail():
    rail = {"storey": "1F", "line": "Y1", "from": "X1", "to": "X2", "height": 1100, "dead": 0.1}
    live = {"roofs.0.live": {"floor": 900, "frame": 0, "seismic": 0}}
    for truss in trusses(live | {"handrails": [rail | {"push": 1}]}):
        push = [case.name for case in truss.truss.cases].index("HY")
        assert not any(load.at(load.extent[0])[push].any() for load in truss.truss.loads)
