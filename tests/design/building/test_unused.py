"""Input that no check of a building uses is not passed over."""

import pytest

from tests.buildings import HOUSE, SHED, checked

TUBE = {"section": "BOX-100x50x1.6", "material": "SGC400"}
RATED = {"rating": {"axial": 10, "shear": 10}}
PURLINS = {"marks.P": TUBE, "roofs.0.framing": {"mark": "P", "spacing": 500}}
JOISTS = {"floors.0.framing": {"mark": "L", "spacing": 500}}
PLAIN = {"dead": 400, "stud": "T", "spacing": 500, "end_stud": "S"}


def unused(project, change):
    found = (c for c in checked(project, change).checks if c.check == "unused_input")
    return {".".join(map(str, c.entry[1:])) for c in found if c.status == "unchecked"}


@pytest.mark.parametrize(
    ("project", "change", "keys"),
    [
        (HOUSE, {"marks.T": TUBE}, {"marks.T"}),
        (HOUSE, {"marks.T": TUBE, "wall_types.B": PLAIN}, {"marks.T", "wall_types.B"}),
        (HOUSE, {"walls.0.openings": []}, {"marks.L"}),
        (
            HOUSE,
            JOISTS | {"walls.0.openings": [], "marks.L.connection": RATED},
            {"marks.L.connection"},
        ),
        (HOUSE, {"marks.S.deflection_limit": "1/300"}, {"marks.S.deflection_limit"}),
        (HOUSE, JOISTS | {"floors.0.framing.wind": "frame"}, {"floors.0.framing.wind"}),
        (HOUSE, {"pushover": {"drift_limit": "1/150"}}, {"pushover"}),
        (HOUSE, {"limit_strength": {"safety_drift": "1/150"}}, {"limit_strength"}),
        (SHED, {"marks.C.role": "purlin", "marks.G.role": "purlin"}, {"marks.C.role"}),
        (SHED, {"marks.G.splice": RATED}, {"marks.G.splice"}),
        (SHED, {"marks.V.ends": "rigid"}, {"marks.V.ends"}),
        (SHED, {"marks.C.base.stiffness": 500}, {"marks.C.base.stiffness"}),
        (SHED, PURLINS | {"marks.P.continuous": True}, {"marks.P.continuous"}),
        (SHED, PURLINS | {"roofs.0.framing.wind": "none"}, {"roofs.0.framing.wind"}),
        (
            SHED,
            PURLINS | {"roofs.0.framing.rods_stop_twist": True},
            {"roofs.0.framing.rods_stop_twist"},
        ),
        (
            SHED,
            {"roofs.0.free_standing": True, "facade": None}
            | {"wall_cladding": {"pressure": 900, "suction": 900}},
            {"wall_cladding"},
        ),
    ],
)
def test_it_is_unchecked_at_its_own_key(project, change, keys):
    assert unused(project, change) == keys


@pytest.mark.parametrize(
    ("project", "change"),
    [
        (HOUSE, {"marks.L.connection": RATED, "walls.1.lintel": "L"}),
        (SHED, {"marks.G.base": {"anchors": {"d": 16, "count": 2}}}),
        (SHED, {"marks.C.splice": {"full_strength": True}}),
        (SHED, {"marks.C.connection": RATED, "marks.V.connection": RATED}),
    ],
)
def test_what_is_used_or_hides_nothing_passes(project, change):
    assert unused(project, change) == set()


def test_framing_out_of_doors_takes_wind_whatever_it_says():
    outcome = checked(SHED, PURLINS | {"roofs.0.framing.wind": "none"})
    assert all(purlin.loading.wind.gusts for purlin in outcome.framing.purlins)


def test_a_column_keeps_a_column_s_limits_whatever_it_says():
    members = checked(SHED, {"marks.C.role": "purlin"}).strength.members.members
    assert {str(each.member.role) for each in members if each.member.mark == "C"} == {"column"}
