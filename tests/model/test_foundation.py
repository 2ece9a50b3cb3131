import pytest

from keiryo.model import slab_bars, stem_bars
from tests.buildings import HOUSE, modelled, refusal
from tests.foundations import (
    ON_A_RAFT,
    ON_STRIPS,
    PAD,
    SHED_ON_PADS,
    SHED_ON_STRIPS,
    STEM,
    founded,
    stretch,
)

OUTLINE = ["FG/Y1/X1~X2", "FG/Y2/X1~X2", "FG/X1/Y1~Y2", "FG/X2/Y1~Y2"]
ACROSS = stretch("X1+2500", "Y1", "Y2")


def foundation(project, changes=None):
    model = modelled(project, changes)
    assert not model.problems
    return model.foundation


def test_beams_follow_the_walls_through_their_openings():
    raft = foundation(ON_A_RAFT)
    assert [beam.id for beam in raft.beams] == OUTLINE
    assert raft.bearing.area == 6150 * 4150
    assert [(slab.plan.area, slab.fixed) for slab in raft.slabs] == [(24e6, (0, 0))]
    assert foundation(ON_STRIPS).bearing.area == 6500 * 4500 - 5500 * 3500


def test_the_beam_under_a_short_wall_runs_on_to_the_next():
    raft = foundation(ON_A_RAFT, {"walls.+": stretch("X1+4500", 1000, 3000, type="W")})
    assert "FG/X1+4500/Y1~Y2" in [beam.id for beam in raft.beams]
    assert [slab.fixed for slab in raft.slabs] == [(0, 1), (0, 1)]


def test_an_opening_that_leaves_only_slab_cuts_its_beam_and_joins_the_panels():
    gap = stretch("X1+2500", 1000, 1600)
    cut = foundation(ON_A_RAFT, {"foundation.lines": [ACROSS], "foundation.openings": [gap]})
    assert (len(cut.beams), len(cut.slabs)) == (6, 1)
    left = gap | {"stem": STEM | {"height": 0, "downstand": 200}}
    kept = foundation(ON_A_RAFT, {"foundation.lines": [ACROSS], "foundation.openings": [left]})
    (beam,) = (beam for beam in kept.beams if beam.segment.at == 2500)
    assert [(p.section.mark, p.section.depth) for p in beam.parts] == [
        ("FG1", 550),
        ("FG2", 350),
        ("FG1", 550),
    ]
    assert len(kept.slabs) == 2


def test_piles_stand_at_the_crossings_and_evenly_between():
    piled = foundation(ON_STRIPS, {"foundation.piles": {"Ra": 50, "spacing": 2000}})
    assert len(piled.piles) == 10
    assert len(foundation(ON_STRIPS, {"foundation.piles": {"Ra": 50, "spacing": 1999}}).piles) == 14


def test_footings_go_under_the_columns_that_they_name():
    long = PAD | {"id": "F2", "x": "X2", "L": 2000, "offset": [0, -400]}
    pads = foundation(SHED_ON_PADS, {"foundation.footings": [PAD | {"y": "Y1", "x": "X1"}, long]})
    assert [footing.id for footing in pads.footings] == ["F1/X1/Y1", "F2/X2/Y1", "F2/X2/Y2"]
    assert pads.footings[1].plan.bounds == ((2600, 4600), (-600, 600))
    assert [column.id for column in pads.bare] == ["1F/X1/Y2"]


def test_a_seat_is_the_top_of_the_stems_or_of_a_pedestal():
    assert foundation(SHED_ON_PADS).seat((0, 0))[1:] == (1100, 21, 60)
    assert foundation(SHED_ON_PADS).seat((0, 0)).top.area == 400 * 400
    stems = foundation(SHED_ON_STRIPS).seat((0, 0))
    assert (stems.top.area, stems.depth) == (14_000 * 150, 700)
    cut = foundation(ON_A_RAFT, {"foundation.openings": [stretch("Y1", 2500, 3100)]})
    assert cut.seat((0, 0)).top.area == (20_000 - 600) * 150
    assert cut.seat((3000, 2000)) is None


@pytest.mark.parametrize(
    ("top", "width", "centre"),
    [("2-D13", 148, 56.5), ("2-D13", 147, 56.5 + 22.5), ("3-D25", 150, 62.5 + 62.5)],
)
def test_bars_that_do_not_fit_side_by_side_lie_in_layers(top, width, centre):
    block = foundation(ON_A_RAFT, {"foundation.stem": STEM | {"top": top, "width": width}}).block
    assert stem_bars(block.stem, block).top.centre == centre


def test_a_single_mesh_serves_both_faces_from_where_it_lies():
    assert [own.d for own in slab_bars(foundation(ON_A_RAFT).block)] == [70.5, 66.5]
    double = {"foundation.top_bars": "D10@200", "foundation.thickness": 200}
    assert [own.d for own in slab_bars(foundation(ON_A_RAFT, double).block)] == [120.5, 155]


@pytest.mark.parametrize(
    ("project", "changes", "key", "words"),
    [
        (ON_A_RAFT, {"foundation": {}}, "foundation", "Give `type`"),
        (ON_A_RAFT, {"foundation.type": None}, "foundation.depth", "Give `type`"),
        (ON_A_RAFT, {"foundation.bars": None}, "foundation", "needs `bars`"),
        (ON_A_RAFT, {"foundation.bars": "13@200"}, "foundation.bars", "D13@200"),
        (ON_A_RAFT, {"foundation.width": 450}, "foundation.width", "no width"),
        (ON_A_RAFT, {"base_height": None}, "foundation", "base_height"),
        (ON_A_RAFT, {"foundation.stem.height": 401}, "foundation.stem.height", "above the feet"),
        (ON_A_RAFT, {"foundation.stem.height": -20}, "foundation.stem.height", "at least 0"),
        (ON_A_RAFT, {"foundation.stem.height": 0}, "foundation.stem.height", "no beam"),
        (ON_A_RAFT, {"foundation.ground_floor.bears_on": "ground"}, "bears_on", "beams or slab"),
        (ON_STRIPS, {"foundation.ground_floor.bears_on": "slab"}, "bears_on", "beams or ground"),
        (ON_STRIPS, {"foundation.width": None}, "foundation", "needs `width`"),
        (ON_STRIPS, {"foundation.width": 149}, "foundation.width", "narrower"),
        (ON_A_RAFT, {"foundation.lines": [ACROSS, ACROSS]}, "lines[1]", "twice"),
        (ON_A_RAFT, {"foundation.openings": [ACROSS]}, "openings[0]", "no foundation beam"),
        (
            ON_A_RAFT,
            {
                "foundation.stem.id": "FG1",
                "foundation.lines": [ACROSS | {"stem": STEM | {"id": "FG1", "width": 180}}],
            },
            "stem",
            "another section",
        ),
        (founded(HOUSE, {"footings": [PAD]}), {}, "footings[0]", "No column"),
        (SHED_ON_PADS, {"foundation.footings.0.under": "D"}, "under", "no 'D'"),
        (SHED_ON_PADS, {"foundation.footings.+": PAD | {"id": "F2"}}, "footings[1]", "F1 too"),
        (SHED_ON_PADS, {"foundation.footings.0.B": 3100}, "footings[0]", "overlap"),
        (SHED_ON_STRIPS, {"foundation.footings": [PAD]}, "footings[0]", "overlap"),
    ],
)
def test_what_cannot_be_built_is_refused(project, changes, key, words):
    found, message = refusal(project, changes)
    assert found.endswith(key)
    assert words in message


def test_a_wide_stretch_ends_where_it_is_typed_or_at_the_far_face_of_a_cross_beam():
    lines = [stretch("Y1", 2000, 3000, width=900), ACROSS | {"width": 800}]
    ring = 6500 * 4500 - 5500 * 3500
    added = 1000 * 400 + 800 * (4000 - 450 - 250)
    assert foundation(ON_STRIPS, {"foundation.lines": lines}).bearing.area == ring + added
    wide = ACROSS | {"stem": STEM | {"width": 300}}
    assert foundation(ON_A_RAFT, {"foundation.lines": [wide]}).bearing.area == 6150 * 4150
