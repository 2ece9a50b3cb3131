"""Openings in the outer walls of a frame, against closed forms."""

import random

import numpy as np
import pytest

from keiryo.analysis.building.sheeting import facade_runs
from keiryo.analysis.building.transfers import DESIGN, STATICS, resultant
from keiryo.design.building.frames import column_gaps
from keiryo.model import headers
from keiryo.rules.loads.wind import Enclosure
from keiryo.web.parts import checked_pieces
from tests.buildings import (
    HOUSE,
    SHED,
    TUBE_WEIGHT,
    analysed,
    asked,
    checked,
    find,
    modelled,
    refusal,
    statuses,
    varied,
    velocity_pressure,
)

TUBE = {"section": "BOX-100x100x2.3", "material": "STKR400"}
TUBE_STIFFNESS = 205_000 * 140e4
"""JIS G 3466 prints 140 cm⁴."""
SHUTTER = {"line": "Y1", "from": "X1+500", "to": "X1+3000", "head": 2200}
SHUTTER |= {"header": "H", "post": "P", "weight": 300}
STORE = varied(
    SHED,
    {
        "marks.H": TUBE,
        "marks.P": TUBE,
        "marks.D": {"section": "C-100x50x20x2.3", "material": "SSC400"},
        "braces.0.line": "Y2",
        "facade.openings": [SHUTTER],
    },
)
"""Its wall on Y1 is 4000 wide and 3000 high, and the opening 2500 by 2200."""
HEADER, LEFT, RIGHT = "1F/Y1/X1+500~X1+3000@2200", "1F/X1+500/Y1", "1F/X1+3000/Y1"
GIRTS = {"mark": "D", "spacing": 600}
FIRST = "facade.openings.0."
SPANS = ["horizontal", "vertical"]


def windward(path):
    """A case that presses on Y1 with suction inside, and its pressure in N/mm²."""
    index = next(
        path.actions.cases.index(own.case)
        for own in path.actions.wind.cases
        if (own.axis, own.case.sense, own.inner) == (1, 1, -0.2)
    )
    return index, (0.8 + 0.2) * velocity_pressure(3) / 1e6


def borne(path, name, which, case):
    """The force along X, Y and Z that the faces put on a member."""
    on_it = (t for t in path.bearing.transfers if t.target and t.target.id == name)
    return sum((t.force[which, case] for t in on_it), np.zeros(3))


def girts(changes):
    outcome = checked(STORE, changes)
    return {tuple(each.purlin.lengths) for each in outcome.framing.purlins}


class TestMembers:
    def test_a_post_stands_where_no_column_does(self):
        model = modelled(STORE, {FIRST + "from": "X1"})
        (header,) = headers(model.bars)
        column, post = header.jambs
        assert (column.mark, post.mark) == ("C", "P")
        assert post.corners == [(3000, 0, 0), (3000, 0, 3000)]
        assert post.depth == (0, 1, 0)
        assert header.corners == [(0, 0, 2200), (3000, 0, 2200)]

    def test_a_post_in_a_gable_rises_to_the_rafter(self):
        opening = SHUTTER | {"line": "X1", "from": "Y1+500", "to": "Y1+1500"}
        changes = {"roofs.0": {"span": "x", "dead": 500, "ridge": "x", "slope": "2/10"}}
        model = modelled(STORE, changes | {"facade.openings": [opening], "braces.1.line": "X2"})
        assert [jamb.end[2] for jamb in headers(model.bars)[0].jambs] == pytest.approx([3100, 3300])

    def test_two_openings_share_a_post(self):
        door = SHUTTER | {"from": "X1+3000", "to": "X2", "head": 2000}
        shutter, door = headers(modelled(STORE, {"facade.openings.+": door}).bars)
        assert shutter.jambs[1] is door.jambs[0]

    def test_posts_do_not_shorten_the_column_spacing(self):
        both = {FIRST + "line": ["Y1", "Y2"], "braces.0": None}
        assert max(column_gaps(modelled(STORE, both))) == 4000


class TestLoads:
    @pytest.mark.parametrize("span", SPANS)
    def test_the_shutter_takes_the_place_of_the_wall(self, span):
        path = analysed(STORE, {"facade.span": span})
        plain = analysed(STORE, {"facade.span": span, "facade.openings": None})
        added = 2.5 * 2.2 * (300 - 200) + TUBE_WEIGHT * (2500 + 2 * 3000)
        assert (plain.loads.sum(axis=0) - path.loads.sum(axis=0))[0, 2] == pytest.approx(
            added, 1e-3
        )
        case, _ = windward(path)
        assert path.loads.sum(axis=0)[case] == pytest.approx(
            plain.loads.sum(axis=0)[case], abs=1e-3
        )

    def test_the_whole_shutter_is_shaken(self):
        light, heavy = (analysed(STORE, {FIRST + "weight": w}).masses[0] for w in (300, 500))
        assert heavy.weight - light.weight == pytest.approx(200 * 2.5 * 2.2)

    @pytest.mark.parametrize(
        ("span", "on_post", "on_header", "wall"),
        [("horizontal", (250 + 1250) * 3000, 0, 0), ("vertical", 1250 * 2200, 2500 * 400, 0.5)],
    )
    def test_statics(self, span, on_post, on_header, wall):
        path = analysed(STORE, {"facade.span": span})
        case, pressure = windward(path)
        assert borne(path, LEFT, STATICS, case)[1] == pytest.approx(pressure * on_post)
        assert borne(path, HEADER, STATICS, case)[1] == pytest.approx(pressure * on_header)
        weight = 300 * 2.5 * 2.2 + wall * 200 * 2.5 * 0.8
        assert borne(path, HEADER, STATICS, 0)[2] == pytest.approx(-weight)

    @pytest.mark.parametrize("span", SPANS)
    def test_a_header_is_checked_for_half_the_wind_and_all_the_wall(self, span):
        path = analysed(STORE, {"facade.span": span})
        case, pressure = windward(path)
        assert borne(path, HEADER, DESIGN, case)[1] == pytest.approx(pressure * 2500 * 1500)
        assert borne(path, HEADER, DESIGN, 0)[2] == pytest.approx(-2.5 * (300 * 2.2 + 200 * 0.8))

    @pytest.mark.parametrize("span", SPANS)
    def test_a_window_stands_on_its_sill_rail(self, span):
        path = analysed(STORE, {"facade.span": span, FIRST + "sill": 1000})
        (case, pressure), rail = windward(path), HEADER.replace("2200", "1000")
        assert borne(path, rail, DESIGN, case)[1] == pytest.approx(pressure * 2500 * 1100)
        assert borne(path, HEADER, DESIGN, case)[1] == pytest.approx(pressure * 2500 * 1000)
        hanging = 200 * 2.5 * 0.5 * (span == "vertical")
        assert borne(path, rail, DESIGN, 0)[2] == pytest.approx(-300 * 2.5 * 1.2 - hanging)
        assert borne(path, HEADER, DESIGN, 0)[2] == pytest.approx(-200 * 2.5 * 0.8)

    @pytest.mark.parametrize("start", [1499.4, 1500, 1500.6])
    def test_a_jamb_beside_the_edge_of_a_wind_zone(self, start):
        """That edge lies half of the building's depth from its corner."""
        path = analysed(STORE, {FIRST + "from": str(start)})
        (header,) = headers(path.model.bars)
        weight = 300 * 2.2 * (3000 - start) / 1000
        assert borne(path, header.id, STATICS, 0)[2] == pytest.approx(-weight)

    @pytest.mark.parametrize("seed", range(8))
    def test_what_is_added_for_safety_has_no_resultant(self, seed):
        """And every case balances, or the analysis would stop."""
        draw = random.Random(seed)
        start = draw.choice([0, draw.randrange(200, 1200)])
        opening = SHUTTER | {
            "line": "X1",
            "from": str(start),
            "to": str(draw.randrange(1600, 2800)),
        }
        opening |= {"head": draw.randrange(1500, 2900), "sill": draw.choice([None, 700])}
        roof = {"span": "x", "dead": 500, "ridge": "x", "slope": f"{draw.randint(1, 6)}/10"}
        changes = {"facade.openings": [opening], "facade.span": draw.choice(SPANS), "roofs.0": roof}
        changes |= {"marks.G.ends": "rigid", "braces": None}
        statics, design = resultant(analysed(STORE, changes).bearing.transfers)
        assert design == pytest.approx(statics, rel=1e-9, abs=1e-3)


class TestChecks:
    @pytest.mark.parametrize("role", [None, "beam"])
    def test_the_header_bends_both_ways(self, role):
        outcome = checked(STORE, {"marks.H": TUBE | {"role": role}})
        wind = windward(outcome.path)[1] * 1500
        sag = 5 * wind * 2500**4 / 384 / TUBE_STIFFNESS
        assert find(outcome, HEADER, "deflection").ratio == pytest.approx(sag / 12.5, 0.01)

        analysis = outcome.strength.frame.analysis
        forces = analysis.end_forces(analysis.response)[:, analysis.structure.members[HEADER]]
        weight = (300 * 2200 + 200 * 800) / 1e6 + TUBE_WEIGHT
        assert np.abs(forces[..., 1:3]).max(axis=(0, 1)) == pytest.approx(
            [weight * 1250, wind * 1250], 1e-3
        )

    def test_connections_and_bases_are_asked_for(self):
        outcome = checked(STORE)
        wanted = {".".join(key.split(".")[:3]) for key in asked(outcome)}
        assert {"marks.H.connection", "marks.P.connection", "marks.P.base"} <= wanted

    def test_girts_stop_at_the_jambs(self):
        changes = {"facade.framing": GIRTS | {"continuous": True}}
        assert girts(changes) == {(500, 2500, 1000), (4000,)}

    def test_level_sheeting_stops_at_the_jambs(self):
        sheeting = {
            "table": [{"span": 4000, "pressure": 3000, "suction": 3000}],
            "continuous": True,
        }
        runs = facade_runs(analysed(STORE, {"facade.sheeting": sheeting}))
        assert {run.spans for run in runs} == {(4000,), (3000,), (1000, 2500, 500), (1000,), (500,)}

    def test_upright_sheeting_stops_at_the_rails(self):
        sheeting = {
            "table": [{"span": 4000, "pressure": 3000, "suction": 3000}],
            "continuous": True,
        }
        changes = {"facade.sheeting": sheeting, "facade.span": "vertical", FIRST + "sill": 900}
        runs = facade_runs(analysed(STORE, changes))
        assert {run.spans for run in runs} == {(3000,), (900,), (800,)}

    @pytest.mark.parametrize(("end", "found"), [(2500, []), (2510, ["unchecked"])])
    def test_a_wide_shutter_is_declared(self, end, found):
        outcome = checked(STORE, {FIRST + "to": f"X1+{end}"})
        assert list(statuses(outcome, "shutters").values()) == found

    def test_the_building_is_open_until_it_is_said_to_be_closed(self):
        assert analysed(STORE, {"open_sided": None}).actions.wind.enclosure is Enclosure.OPEN

    def test_a_header_does_not_decide_the_kind_of_structure(self):
        thin = {"marks.H": {"section": "BOX-100x50x1.6", "material": "SGC400"}, "/route": "1-2"}
        outcome = checked(STORE, thin)
        assert outcome.kinds == checked(STORE).kinds
        assert set(statuses(outcome, "route_section_rank")) == {"C", "G", "P"}

    def test_the_web_model_has_the_opening(self):
        pieces = [piece for piece in checked_pieces(checked(STORE)) if piece.id == HEADER]
        assert [len(piece.points) for piece in pieces] == [2, 4]
        assert all(piece.checks for piece in pieces)


class TestRefusals:
    @pytest.mark.parametrize(
        ("changes", "key", "words"),
        [
            ({FIRST + "post": None}, "[0].post", "No column of 1F stands at X1+500/Y1"),
            ({FIRST + "post": "Q"}, "[0].post", "There is no 'Q'"),
            ({FIRST + "header": "Q"}, "[0].header", "There is no 'Q'"),
            ({FIRST + "head": 2901}, "[0].head", "at most 2900 mm"),
            ({FIRST + "sill": 2101}, "[0].head", "at least 100 mm high"),
            ({FIRST + "sill": 99}, "[0].sill", "reaches the floor"),
            ({FIRST + "sill_rail": "H"}, "[0].sill_rail", "with `sill`"),
            ({FIRST + "line": "Y1+1000"}, "[0]", "no outer wall at Y1+1000/X1+500~X1+3000"),
            ({FIRST + "to": "X2+500"}, "[0]", "no outer wall at Y1/X2~X2+500"),
            ({FIRST + "line": "Y2"}, "[0]", "brace 1F/Y2/X1^X2 crosses"),
            ({"beams.0.line": "Y2"}, "[0]", "No beam of 1F holds the head of the post"),
            ({"columns.+": {"mark": "C", "x": "X1+1000", "y": "Y1"}}, "[0]", "stands in the"),
            ({"facade.openings.+": SHUTTER | {"sill": 2299, "head": 2800}}, "[1]", "overlaps"),
            (
                {"facade.openings.+": SHUTTER | {"from": "X1+3000", "to": "X2", "post": "C"}},
                "[1].post",
                "The post P already stands",
            ),
        ],
    )
    def test_what_cannot_be_built(self, changes, key, words):
        found, message = refusal(STORE, changes)
        assert found == "building.facade.openings" + key
        assert words in message

    @pytest.mark.parametrize(
        "changes",
        [
            {FIRST + "head": 2900},
            {"facade.openings.+": SHUTTER | {"sill": 2300, "head": 2800}},
            {"braces.0": {"mark": "V", "line": "Y1", "from": "X1+3000", "to": "X2"}},
            {"braces.0": {"mark": "V", "line": "Y1", "from": "X1", "to": "X2", "pattern": "rising"}}
            | {FIRST + "from": "X1+3000", FIRST + "to": "X2"},
        ],
    )
    def test_what_just_fits(self, changes):
        assert not modelled(STORE, changes).problems

    def test_stud_walls_have_their_own_openings(self):
        facade = {"dead": 200, "openings": [SHUTTER | {"header": "L", "post": "L"}]}
        key, message = refusal(HOUSE, {"facade": facade})
        assert key == "building.facade.openings[0].storey"
        assert "go under `walls`" in message
