"""Route 1-2, against the conditions of 平19国交告593 第一号ロ."""

import pytest

import keiryo
from keiryo.calc.errors import InputError
from keiryo.project import export
from keiryo.project.load import load_bytes
from keiryo.rules.connections import BRACE_FRACTURE
from keiryo.rules.routes import Dimensions, Route, size_conditions
from tests.buildings import HOUSE, SHED, asked, checked, find, statuses, varied

H = "H-200x200x8x12"
WIDE = varied(SHED, {"/route": "1-2", "grid.x.X2": 10_000, "marks.C.section": H})
WIDE = varied(WIDE, {"marks.G.section": H})
WHOLE = "建築物"


@pytest.mark.parametrize(
    ("changes", "broken"),
    [
        ({}, None),
        ({"storeys": 3}, "route_storeys"),
        ({"height": 13_001}, "route_height"),
        ({"eaves": 9_001}, "route_eaves_height"),
        ({"column_spacing": 12_001}, "route_column_spacing"),
        ({"floor_area": 501}, "route_floor_area"),
        ({"storeys": 1, "floor_area": 3_000}, None),
        ({"storeys": 1, "floor_area": 3_001}, "route_floor_area"),
    ],
)
def test_each_limit_on_size(changes, broken):
    most = {"storeys": 2, "height": 13_000, "eaves": 9_000, "floor_area": 500}
    size = Dimensions(**most | {"column_spacing": 12_000, "width": 5_000} | changes)
    failed = [c.check for c in size_conditions(Route.ONE_TWO, size, False) if c.status != "ok"]
    assert failed == ([broken] if broken else [])


def test_it_takes_co_brace_ends_and_joints_and_does_not_limit_drift_or_rs():
    outcome = checked(WIDE)
    assert outcome.path.Co == 0.3
    assert {c.check for c in outcome.conditions if c.status != "ok"} == {"route_ductile_joints"}
    assert statuses(outcome, BRACE_FRACTURE.name) == {"V:end": "unchecked"}
    assert set(statuses(outcome, "stiffness_ratio").values()) == {"waived"}
    assert find(checked(WIDE, {"Co": 0.29}), WHOLE, "route_shear_coefficient").status == "ng"


@pytest.mark.parametrize(("lines", "status"), [("X1..X2", "ok"), ("X1", "ng")])
def test_the_eccentricity_ratio_is_limited(lines, status):
    outcome = checked(WIDE, {"braces.1.line": lines})
    assert find(outcome, "1F Y", "eccentricity_ratio").status == status


@pytest.mark.parametrize(
    ("said", "shown"), [(None, "unchecked"), (True, "elsewhere"), (False, "ng")]
)
def test_a_section_below_rank_fa_needs_a_study(said, shown):
    """b/t is 100/2.3 = 43, and FA ends at 33."""
    changes = {"marks.C.section": "BOX-100x100x2.3", "declarations": {"local_buckling": said}}
    outcome = checked(WIDE, changes)
    assert find(outcome, "C", "route_section_rank").shown == shown
    assert find(outcome, "G", "route_section_rank").shown == "ok"


@pytest.mark.parametrize(
    "project",
    [
        varied(HOUSE, {"/route": "1-2"}),
        varied(WIDE, {"marks.G": {"section": "BOX-100x100x1.6", "material": "SGC400"}}),
        varied(WIDE, {"marks.G": {"section": "BOX-100x100x3", "material": "A6063-T5"}}),
    ],
)
def test_light_gauge_steel_and_aluminium_are_barred(project):
    assert find(checked(project), WHOLE, "route_allowed").status == "ng"


@pytest.mark.parametrize(
    ("live", "said", "status"),
    [
        ("terrace", None, "ok"),
        (1800, None, "ok"),
        (1801, None, "unchecked"),
        (3899, True, "ok"),
        (3900, True, "ng"),
        ("garage", True, "ng"),
        ("warehouse", None, "ng"),
        ("terrace", False, "ng"),
    ],
)
def test_a_roof_may_not_carry_cars(live, said, status):
    outcome = checked(WIDE, {"roofs.0.live": live, "declarations": {"light_roof_use": said}})
    assert list(statuses(outcome, "route_roof_use").values()) == [status]
    assert ("declarations.light_roof_use" in asked(outcome)) == (status == "unchecked")


def test_the_seismic_forces_of_a_thick_box_column_are_raised():
    outcome = checked(WIDE, {"marks.C.section": "BOX-150x150x6"}, all_cases=True)
    assert "1.4" in find(outcome, WHOLE, "route_cold_formed_columns").note.en
    assert any("1.4KX" in (check.case or "") for check in outcome.checks)


@pytest.mark.parametrize(
    ("changes", "is_noted"),
    [
        ({}, True),
        ({"grid.x.X2": 12_001}, False),
        ({"roofs.0.live": "garage"}, False),
        ({"marks.G": {"section": "BOX-100x100x1.6", "material": "SGC400"}}, False),
    ],
)
def test_route_1_tells_when_route_1_2_has_room(changes, is_noted):
    check = find(checked(WIDE, changes | {"/route": 1}), WHOLE, "route_column_spacing")
    assert (check.status, bool(check.note)) == ("ng", is_noted)


@pytest.mark.parametrize(("Re", "status"), [(0.15, "ok"), (0.16, "ng")])
def test_typed_storeys_have_their_eccentricity_limited(Re, status):
    storey = {"id": "1F", "direction": "X", "structure": "steel", "Rs": 0.5, "Re": Re}
    results = keiryo.check({"route": "1-2", "storeys": [storey]})
    assert statuses(results, "eccentricity_ratio") == {"1F": status}
    assert not statuses(results, "stiffness_ratio")


@pytest.mark.parametrize("spelt", ["1-2", "ルート1-2", "１－２", "1−2", "route 1-2"])
def test_yaml_reads_its_spellings(spelt):
    assert load_bytes(f"route: {spelt}".encode(), "a.yaml").project.route is Route.ONE_TWO


@pytest.mark.parametrize("language", ["ja", "en"])
def test_a_workbook_keeps_it(language):
    book = export.to_workbook(WIDE, language)
    assert load_bytes(book, "a.xlsx").project.route is Route.ONE_TWO


@pytest.mark.parametrize("mangled", ["1.2", "2027-01-02", "1月2日", "-1"])
def test_what_it_may_be_turned_into_is_refused(mangled):
    with pytest.raises(InputError):
        load_bytes(f"route: {mangled}".encode(), "a.yaml")
