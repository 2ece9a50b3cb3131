"""Each mistake is refused at its own key, with words that say what is wrong."""

import pytest

from tests.buildings import HOUSE, SHED, analysed, refusal

WALL = {"line": "Y1+2000", "from": "X1", "to": "X2", "type": "W"}
FLOOR = HOUSE["building"]["floors"][0]
GABLE = {"span": "y", "dead": 500, "ridge": "x", "slope": 20}
BEAM = {"mark": "L", "storey": "1F"}
POST = {"mark": "L", "storey": "1F", "x": 3000, "y": 2000}


@pytest.mark.parametrize(
    ("change", "key", "words"),
    [
        ({"/route": None}, "route", "needs its route"),
        ({"/site.Z": None}, "site.Z", "needs this key"),
        ({"/site": None}, "site.V0", "needs this key"),
        ({"walls": None}, "building", "Give `walls`"),
        ({"grid.y.X1": 500}, "building.grid.y.X1", "both x and y"),
        ({"facade": {"dead": 100}}, "building.facade", "No framed storey"),
        ({"walls.1.line": "Y3"}, "building.walls[1].line", "no line 'Y3'"),
        ({"walls.1.line": ["Y2", "X1"]}, "building.walls[1].line", "line of grid.x"),
        ({"walls.1.to": "Y1"}, "building.walls[1].to", "line of grid.y"),
        ({"walls.1.to": "X1"}, "building.walls[1]", "same position"),
        ({"walls.1.to": "X2+900"}, "building.walls[1]", "lies outside"),
        ({"walls.1.to": "X2-900"}, "building.walls", "no wall on its outline at Y2/X1+5100~X2"),
        ({"walls.1.type": "V"}, "building.walls[1].type", "no 'V'"),
        ({"walls.1.storey": "3F"}, "building.walls[1].storey", "no '3F'"),
        ({"walls.0.lintel": None}, "building.walls[0]", "Give `lintel`"),
        ({"walls.0.lintel": "L2"}, "building.walls[0].lintel", "Did you mean 'L'"),
        ({"walls.0.openings": [[5000, 7000]]}, "building.walls[0].openings", "outside its wall"),
        ({"walls.0.openings.+": [4000, 5000]}, "building.walls[0].openings", "overlap or touch"),
        ({"walls.0.openings.+": [4040, 5000]}, "building.walls[0].openings", "width of an end"),
        ({"walls.0.openings.0": [4000, 910]}, "building.walls[0].openings[0]", "before it starts"),
        ({"walls.0.openings.0": [0.91, 4.55]}, "building.walls[0].openings[0]", "as 0.91m or"),
        ({"walls.0.openings.0.1": "X2-1.8"}, "building.walls[0].openings[0]", "as 1.8m or"),
        ({"walls.+": WALL | {"line": "Y2-5mm"}}, "building.walls[3]", "overlaps walls[1]"),
        ({"walls.+": WALL | {"line": "Y2-98"}}, "building.walls[3]", "overlaps walls[1]"),
        (
            {"beams": [BEAM | {"line": "Y2-50", "from": "X1", "to": "X2"}]},
            "building.beams[0]",
            "overl",
        ),
        ({"columns": [POST, POST | {"x": 3020}]}, "building.columns[1]", "overlaps columns[0]"),
        ({"columns": [POST | {"x": "1000..2000"}]}, "building.columns[0].x", "No grid line"),
        ({"storeys.0.height": 3.3}, "building.storeys[0].height", "'3.3 m'"),
        ({"storeys.0.height": 280}, "building.storeys[0].height", "implausible"),
        ({"storeys.0.height": "3.3 mm"}, "building.storeys[0].height", "at least 200 mm"),
        ({"walls.0.openings.0": [2000, 2049]}, "building.walls[0].openings", "narrower than"),
        ({"grid.x.X2": 6}, "building.grid.x.X2", "'6 m'"),
        ({"base_height": 0.45}, "building.base_height", "'0.45 m'"),
        ({"roofs.0.eaves": 0.6}, "building.roofs[0].eaves", "'0.6 m'"),
        ({"wall_types.W.spacing": 45.5}, "building.wall_types.W.spacing", "implausible"),
        ({"wall_types.W.stud_tension": 3000}, "building.wall_types.W.stud_tension", "'3000 N'"),
        (
            {"roofs.0": GABLE | {"slope": 60, "eaves": 2000}},
            "building.roofs[0].eaves",
            "below the foot of 2F",
        ),
        ({"walls.+": WALL | {"line": "Y2"}}, "building.walls[3]", "overlaps walls[1]"),
        (
            {"walls.+": WALL | {"storey": "2F"}},
            "building.walls[3]",
            "No wall, beam or column of 1F",
        ),
        ({"wall_types.W.stiffness": None}, "building.wall_types.W", "needs both"),
        (
            {"wall_types.W.skeleton": [[0.01, 9], [0.005, 12]]},
            "building.wall_types.W.skeleton",
            "in order",
        ),
        (
            {"wall_types.B": {"dead": 1e2, "stud": "S", "spacing": 500, "end_stud": "S"}}
            | {"walls.2.type": "B"},
            "building.walls",
            "no shear wall along Y",
        ),
        ({"marks.S.section": "BOX-1"}, "building.marks.S.section", ""),
        ({"marks.S.material": "SGC40"}, "building.marks.S.material", "Unknown material"),
        ({"floors": None}, "building.storeys", "Nothing covers the storey 1F"),
        ({"floors.+": FLOOR}, "building.floors[1]", "overlaps floors[0]"),
        ({"floors.0.id": "R1"}, "building.roofs[0].id", "used twice"),
        ({"roofs.0.slope": 20}, "building.roofs[0].slope", "either `ridge`"),
        ({"roofs.0.ridge": "x"}, "building.roofs[0].slope", "Give the slope"),
        ({"roofs.0": GABLE | {"rigid": True}}, "building.roofs[0].rigid", "cannot be rigid"),
        (
            {"roofs.0": GABLE | {"slope": 31, "free_standing": True}},
            "building.roofs[0].slope",
            "at most 30°",
        ),
        (
            {"roofs.0.slope": 5, "roofs.0.high_side": "Y1+900"},
            "building.roofs[0].high_side",
            "one edge",
        ),
        (
            {"roofs.0": GABLE | {"framing": {"mark": "L", "spacing": 500}}},
            "building.roofs[0].framing",
            "under the ridge",
        ),
        (
            {"floors.0.x": [0, 3000]}
            | {"roofs.+": {"storey": "1F", "x": [3000, 6000], "span": "y", "dead": 500}},
            "building.roofs[1]",
            "2F stands on this roof",
        ),
        (
            {
                "added_loads": [
                    {"name": "a", "storey": "1F", "x": [0, 7000], "y": [0, 900], "dead": 99}
                ]
            },
            "building.added_loads[0]",
            "lies outside",
        ),
        (
            {"beams": [BEAM | {"line": "Y1+2000", "from": "X1", "to": 3000}]},
            "building.beams[0]",
            "carries the load at X1+3000/Y1+2000",
        ),
    ],
)
def test_a_house(change, key, words):
    found_key, message = refusal(HOUSE, change)
    assert (found_key, words in message) == (key, True), message


@pytest.mark.parametrize(
    ("change", "key", "words"),
    [
        ({"roofs.0.free_standing": True}, "building.facade", "no place"),
        ({"facade": None}, "building.facade", "Give `facade`"),
        ({"columns.0.x": "X1..X3"}, "building.columns[0].x", "no line 'X3'"),
        ({"columns.+": {"mark": "C", "x": "X1", "y": "Y1"}}, "building.columns[1]", "overlaps"),
        ({"columns.+": {"mark": "C", "x": "X1+50", "y": "Y1"}}, "building.columns[1]", "overlaps"),
        (
            {"beams.+": {"mark": "G", "line": "Y1", "from": 500, "to": 900}},
            "building.beams[2]",
            "overl",
        ),
        (
            {"marks.C.base.anchors.in_tension": 3},
            "building.marks.C.base.anchors.in_tension",
            "count",
        ),
        ({"marks.C.base.Fc": 210}, "building.marks.C.base.Fc", "implausible"),
        ({"beams.0.to": "X2-500"}, "building.beams[0]", "No column or beam meets"),
        ({"beams.0": None}, "building.roofs[0]", "without two beams or walls"),
        ({"braces": None}, "building", "X"),
        ({"braces.0.to": "X2-500"}, "building.braces[0]", "No column or beam meets"),
        ({"sill": {"depth": 89, "width": 89}}, "building.sill", "Without `walls`"),
        ({"roofs.0.x": [0, 5000], "roofs.0.span": "x"}, "building.facade", "No columns or beams"),
    ],
)
def test_a_frame(change, key, words):
    found_key, message = refusal(SHED, change)
    assert (found_key, words in message) == (key, True), message


@pytest.mark.parametrize(
    "change",
    [
        {"walls.0.openings.0": ["X1+2m", "X2-2 m"]},
        {"walls.0.from": "X2", "walls.0.to": "X1", "walls.0.openings.0": [4000, 2000]},
        {"walls.+": WALL | {"line": "Y2-100"}},
    ],
    ids=["units written", "a wall written backwards", "walls face to face"],
)
def test_what_can_be_built_is_not_refused(change):
    (lintel,) = analysed(HOUSE, change).model.layouts[0].beams
    assert lintel.segment.extent == (2000, 4000)
