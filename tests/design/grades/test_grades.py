"""Housing grades: each factor reaches every check once, and raises no other load."""

import numpy as np
import pytest

import keiryo
from keiryo.analysis.building import BuildingListing
from keiryo.design.grades import Finding
from keiryo.project.load import load_bytes
from keiryo.project.templates import templates
from keiryo.report.write import render
from keiryo.rules.loads.cases import Kind
from tests.buildings import (
    HOUSE,
    SHED,
    SITE,
    analysed,
    checked,
    find,
    refusal,
    varied,
    velocity_pressure,
)
from tests.fitted_buildings import (
    BALCONIED,
    PARAPET,
    POSTS,
    RAIL,
    STAIR,
    TUBE,
)
from tests.report.readers import squeezed, text_of

HEAVY = SITE | {"snow_depth": 100, "heavy_snow": True}
TOP = {"seismic": 3, "wind": 2, "snow": 2}
MEMBER = {"id": "C", "section": "BOX-100x100x3.2", "material": "STKR400", "length": 1000}
MEMBER |= {"forces": [{"case": "G", "term": "long", "N": 1}]}
PURLIN = {"id": "P", "section": "BOX-100x100x3.2", "material": "STKR400", "span": 2000}
PURLIN |= {"spacing": 1000, "dead": 200, "slope": 0, "fixings_elsewhere": True}
STOREY = {"id": "1F", "direction": "X", "structure": "steel", "frame_group": "B", "beta_u": 0}
STOREY |= {"Rs": 1, "Re": 0, "Qud": 1000, "Qu": 400, "other_directions_elsewhere": True}


FITTED = varied(
    BALCONIED,
    {"marks.P": TUBE, "floors.1.y": ["Y2", 6200], "roofs.0.parapet": PARAPET | POSTS}
    | {"handrails": [RAIL | POSTS | {"line": "Y2+2200", "solidity": 1}]}
    | {"stairs": [STAIR | {"x": [6000, 9000], "high_side": "X2", "stringers": {"mark": "J"}}]},
)
"""A house with a parapet, an outside stair, and a handrail on a balcony that is shaken."""


def example(kind):
    if kind == "fitted":
        return FITTED
    return load_bytes(templates()[kind].content, f"{kind}.yaml").data


def findings(results):
    return [each.finding for each in results.outcomes[-1].grades.values()]


def own_checks(results):
    return {check.check: check for check in results.outcomes[-1].checks}


def ratios(project):
    checks = keiryo.check(project, all_cases=True).checks
    return {(c.subject, c.check, c.case): c.ratio for c in checks if c.ratio is not None}


@pytest.mark.parametrize(("grade", "factor"), [(1, 1), (2, 1.25), (3, 1.5)])
def test_the_base_shear_is_the_factor_times_co_and_the_weight(grade, factor):
    outcome = checked(HOUSE, {"/grades": {"seismic": grade}})
    weight = sum(mass.weight for mass in outcome.path.masses)
    assert outcome.path.earthquake.shears[0] == pytest.approx(factor * 0.3 * weight)
    assert find(outcome, "建築物", "route_shear_coefficient").values["Co"] == 0.3


def test_a_grade_does_not_make_up_for_a_low_co():
    outcome = checked(HOUSE, {"/grades": {"seismic": 3}, "Co": 0.2})
    assert find(outcome, "建築物", "route_shear_coefficient").status == "ng"


def test_the_wind_is_raised_on_the_frame_and_on_the_cladding():
    roofing = {"pressure": 2000, "suction": 2000}
    outcome = checked(SHED, {"/grades": {"wind": 2}, "roofs.0.cladding": roofing})
    assert outcome.path.actions.wind.frame.q == pytest.approx(1.2 * velocity_pressure(3))
    peak = 1.2 * 4.3 * velocity_pressure(3) / 2.5
    assert find(outcome, "R1", "cladding_suction").ratio == pytest.approx(peak / 2000)


@pytest.mark.parametrize("seed", range(4))
def test_each_case_grows_by_its_own_factor_alone(seed):
    random = np.random.default_rng(seed)
    grades = {key: int(random.integers(1, top + 1)) for key, top in TOP.items()}
    factors = {"K": (1, 1.25, 1.5)[grades["seismic"] - 1]}
    factors |= {"W": (1, 1.2)[grades["wind"] - 1], "S": (1, 1.2)[grades["snow"] - 1]}
    project = varied((HOUSE, SHED)[seed % 2], {"/site": HEAVY})
    plain, graded = (BuildingListing(analysed(project, c)) for c in ({}, {"/grades": grades}))
    for name, case in plain.cases.items():
        expected = factors.get(name[0], 1) * np.array(case["applied"])
        assert graded.cases[name]["applied"] == pytest.approx(expected, abs=1e-6)
    assert len(graded.notices) == len(plain.notices) + (max(grades.values()) > 1)


def test_graded_snow_does_not_raise_the_snow_that_acts_with_another_load():
    actions = analysed(SHED, {"/site": HEAVY, "/grades": {"snow": 2}}).actions
    (snow,) = (each.load for each in actions.unit_loads.snow.values())
    on_roof = {round(each.factors.get("S", 0) * snow, 6) for each in actions.combinations}
    assert on_roof == {0, 0.35 * 3000, 0.7 * 3600, 3600}


@pytest.mark.parametrize("kind", ["house", "warehouse", "house4", "carport-cantilever", "fitted"])
def test_every_check_takes_a_grade_as_it_would_a_harsher_site(kind):
    plain = example(kind)
    site = plain["site"] | {"Z": 1.5 * plain["site"]["Z"], "V0": 1.2**0.5 * plain["site"]["V0"]}
    graded = ratios(plain | {"grades": {"seismic": 3, "wind": 2}})
    assert graded == pytest.approx(ratios(plain | {"site": site}), rel=1e-6, abs=1e-9)


def test_the_push_on_a_handrail_acts_with_the_ungraded_snow():
    beams = checked(FITTED, {"/site": HEAVY, "/grades": TOP}).framing.purlins
    pushed = [(b, c) for b in beams for c in b.loading.combinations if "H" in c.factors]
    snows = {round(c.factors["S"] * b.loading.snow.load) for b, c in pushed if b.loading.snow}
    assert snows == {1050}


def test_a_truss_takes_the_grades_of_wind_and_snow_and_has_no_earthquake():
    results = keiryo.check(example("truss") | {"site": HEAVY, "grades": TOP})
    assert list(own_checks(results)) == ["unused_input"]
    assert findings(results)[0] is Finding.NO_LOAD


def test_an_indoor_structure_shows_no_grade_of_wind():
    indoors = {"indoor": True, "open_sided": None, "/grades": {"seismic": 2, "wind": 2}}
    results = keiryo.check(varied(SHED, indoors))
    assert findings(results)[1] is Finding.NO_LOAD
    assert [check.entry for check in results.outcomes[-1].checks] == [("grades", "wind")]


def test_both_earthquakes_of_the_limit_strength_calculation_are_raised():
    plain = example("limit-strength")
    before, after = (
        keiryo.check(each).outcomes[0].ultimate for each in (plain, plain | {"grades": TOP})
    )
    one, other = before.directions[0], after.directions[0]
    for limit in ("damage", "safety"):
        Sa = getattr(one, limit).sheet.value("Sa")
        assert getattr(other, limit).sheet.value("Sa") == pytest.approx(1.5 * Sa, rel=1e-3)
    assert after.spectra(other).rare[1] == pytest.approx(1.5 * before.spectra(one).rare[1], 1e-3)


def test_typed_storeys_have_their_qud_and_drift_raised():
    storey = STOREY | {"greatest_drift": 12, "height": 3000}
    results = keiryo.check({"grades": {"seismic": 2}, "storeys": [storey]})
    assert find(results, "1F", "ultimate_strength").ratio == pytest.approx(0.3 * 1250 / 400)
    drift = next(check for check in results.checks if "drift" in check.check)
    assert drift.ratio == pytest.approx(1)
    assert findings(results) == [Finding.MET_IN_PART, Finding.NO_LOAD, Finding.NO_HEAVY_SNOW]


def test_a_purlin_takes_the_graded_snow_and_its_companion_as_before():
    purlin = PURLIN | {"height": 4000, "enclosure": "closed"}
    results = keiryo.check({"site": HEAVY, "grades": {"snow": 2}, "purlins": [purlin]})
    loading = results.outcomes[0].purlins[0].loading
    assert loading.snow.load == pytest.approx(3600)
    with_wind = (each.factors.get("S", 0) for each in loading.combinations if each.lateral)
    assert max(with_wind) * 3600 == pytest.approx(1050)
    assert not own_checks(results)


@pytest.mark.parametrize(("stated", "missing"), [({}, 1), ({"heavy_snow": False}, 0)])
def test_a_snow_grade_needs_a_heavy_snow_area(stated, missing):
    results = keiryo.check(varied(SHED, {"/site": SITE | stated, "/grades": {"snow": 2}}))
    check = own_checks(results)["grade_snow_area"]
    assert (check.status, check.missing) == ("unchecked", [("site", "heavy_snow")] * missing)
    assert findings(results)[2] is Finding.NO_HEAVY_SNOW


@pytest.mark.parametrize(
    ("said", "status"), [(None, "unchecked"), (False, "unchecked"), (True, "ok")]
)
def test_typed_forces_must_be_said_to_include_the_factors(said, status):
    results = keiryo.check({"grades": {"wind": 2, "in_given_forces": said}, "members": [MEMBER]})
    check = own_checks(results)["grade_given_forces"]
    assert check.status == status
    assert check.missing == [("grades", "in_given_forces")] * (said is None)


@pytest.mark.parametrize(
    ("own", "grades", "is_asked"),
    [
        ({"pressure": 0, "suction": 900}, {"wind": 2}, True),
        ({"pressure": 0, "suction": 900}, {"snow": 2}, False),
        ({"pressure": 0, "suction": 900, "axial": {"S": 2}}, {"snow": 2}, True),
    ],
)
def test_a_purlin_is_asked_only_about_the_loads_that_are_typed(own, grades, is_asked):
    results = keiryo.check({"site": HEAVY, "grades": grades, "purlins": [PURLIN | own]})
    assert ("grade_given_forces" in own_checks(results)) == is_asked


def test_a_grade_whose_load_nothing_takes_is_unchecked():
    results = keiryo.check({"grades": {"wind": 2}, "storeys": [STOREY]})
    assert own_checks(results)["unused_input"].entry == ("grades", "wind")


@pytest.mark.parametrize(("grade", "is_asked"), [(1, False), (2, True)])
def test_a_small_building_shows_no_higher_seismic_grade(grade, is_asked):
    results = keiryo.check(varied(SHED, {"/route": "small", "/grades": {"seismic": grade}}))
    assert ("grade_route" in own_checks(results)) == is_asked


@pytest.mark.parametrize("grades", [{"seismic": 4}, {"seismic": 0}, {"wind": 3}, {"snow": 3}])
def test_a_grade_that_does_not_exist_is_refused(grades):
    assert refusal(SHED, {"/grades": grades})[0] == f"grades.{next(iter(grades))}"


def test_grade_1_changes_no_check():
    graded = keiryo.check(varied(HOUSE, {"/grades": dict.fromkeys(TOP, 1)}))
    assert graded.to_dict() == keiryo.check(HOUSE).to_dict()


@pytest.mark.parametrize(
    ("changes", "finding", "words"),
    [
        ({}, Finding.MET, "The calculation for this grade is met"),
        ({"declarations.settlement": None}, Finding.NOT_SHOWN, "Not shown"),
        ({"declarations.settlement": False}, Finding.NOT_MET, "Not met"),
    ],
)
def test_the_report_says_whether_the_calculation_is_met(changes, finding, words):
    changes = changes | {"foundation.footings.0.B": 2400, "foundation.footings.0.L": 2400}
    project = varied(example("shed"), changes | {"/grades": {"seismic": 3, "wind": 2}})
    results = keiryo.check(project)
    assert results.outcomes[-1].grades[Kind.WIND].finding is finding
    text = squeezed(text_of(render(results, ".html", "en").data, ".html"))
    for each in (words, "Only a registered", "Factor for seismic grade 3", "平13国交告1347"):
        assert squeezed(each) in text


def test_a_truss_takes_the_wind_with_the_ungraded_snow():
    plain, graded = (
        ratios(example("truss") | {"site": HEAVY, "grades": {"snow": grade}}) for grade in (1, 2)
    )
    heel = "T1/heel", "screw_shear"
    assert graded[(*heel, "G+0.292S+(WX+1)")] == pytest.approx(plain[(*heel, "G+0.35S+(WX+1)")])
