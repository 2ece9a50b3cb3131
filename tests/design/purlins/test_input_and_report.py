from pathlib import Path

import pytest

import keiryo
from keiryo.calc.errors import InputError
from keiryo.project import export
from keiryo.project.load import load_bytes, load_project
from keiryo.report.write import render
from tests.design.purlins.cases import JOIST, PURLIN, SITE, check, project

EVERY_KEY = Path(__file__).parents[2] / "compatibility" / "format1" / "purlins.yaml"


@pytest.mark.parametrize(
    ("keys", "key", "message"),
    [
        ({"role": "brace"}, "role", "Choose from"),
        ({"slope": None}, "slope", "Give the slope"),
        ({"role": "girt"}, "slope", "does not take"),
        ({"role": "girt", "slope": None, "live": 100}, "live", "does not take"),
        ({"role": "stud", "slope": None, "snow": True}, "snow", "does not take"),
        (JOIST | {"live": None}, "live", "live load"),
        ({"height": None}, "height", "wind: none"),
        ({"span": []}, "span", "1 to 10"),
        ({"span": [3000] * 11}, "span", "1 to 10"),
        ({"span": [3000, 2000], "spans": 3}, "spans", "with `span`"),
        ({"span": [3000, 2.7]}, "span", "'2.7 m'"),
        ({"span": [30_000, 270]}, "span", "under 1/100"),
        ({"span": 99}, "span", "write '99 cm'"),
        ({"spacing": 0.606}, "spacing", "write '0.606 m'"),
        ({"overhang": 1.2}, "overhang", "write '1.2 m'"),
        ({"height": 12}, "height", "write '12 m'"),
        ({"slope": 2, "roof_length": 25}, "roof_length", "write '25 m'"),
        ({"deflection_limit": 200}, "deflection_limit", "such as '1/200'"),
        ({"deflection_limit": 0}, "deflection_limit", "such as '1/200'"),
        ({"pressure": 100}, "suction", "both"),
        ({"pressure": 1, "suction": 1, "wind": "frame"}, "wind", "with `pressure`"),
        ({"edge_spacing": 901}, "edge_spacing", "exceed `spacing`"),
        ({"edge_spacing": 600, "zone": "edge"}, "edge_spacing", "with `zone`"),
        ({"eaves_height": 5001}, "eaves_height", "exceed `height`"),
        ({"bearing_position": "interior"}, "bearing_position", "remove"),
        ({"zone": "ridge-end"}, "zone", "field, edge, corner"),
        ({"slope": 31, "enclosure": "free-standing"}, "slope", "30°"),
        ({"section": "C-100"}, "section", "C-100"),
        ({"section": "C-100x50x20x1.6", "rules": "ordinary"}, "rules", "remove"),
        ({"screws": {"d": 5, "pitch": 300, "t": 1, "material": "X"}}, "screws.material", "X"),
        ({"fixing": {"d": 5, "count": 2, "t": 1, "material": "X"}}, "fixing.material", "X"),
        ({"fixing": {"d": 5, "count": 2, "t": 1, "type": "butt-weld"}}, "fixing.type", "joints"),
    ],
)
def test_bad_input_names_its_key(keys, key, message):
    with pytest.raises(InputError, match=message) as raised:
        check(**keys)
    assert [problem.key for problem in raised.value.problems] == [f"purlins[0].{key}"]


@pytest.mark.parametrize("given", ["1/250", "L/250", "ｌ／２５０", 0.004])
def test_a_deflection_limit_as_people_write_it(given):
    assert check(deflection_limit=given).project.purlins[0].deflection_limit == 0.004


def test_absurd_sizes_are_an_input_error():
    with pytest.raises(InputError, match=r"purlins\[0\]: The forces are too large"):
        check(span="1e25 mm")


def test_what_the_site_lacks_is_told_once():
    two = {"purlins": [PURLIN, PURLIN | {"id": "P2"}]}
    with pytest.raises(InputError) as raised:
        keiryo.check(two)
    keys = [problem.key for problem in raised.value.problems]
    assert keys == ["site.snow_depth", "site.V0", "site.terrain"]


def test_a_site_without_snow_has_no_snow_case():
    results = check(SITE | {"snow_depth": 0}, slope=5)
    assert not [found for found in results.checks if "S" in (found.case or "")]


def test_by_default_each_check_appears_once_in_its_worst_case():
    governing, every = keiryo.check(project(spans=2)).checks, check(spans=2).checks
    worst = {c.check: max(o.ratio for o in every if o.check == c.check) for c in every if c.ratio}
    assert [(c.check, c.ratio) for c in governing if c.ratio] == list(worst.items())


def test_checking_together_equals_checking_alone():
    entries = [PURLIN | {"id": f"P{n}", "span": 2000 + 500 * n, "spans": n} for n in (1, 2, 3)]
    together = keiryo.check({"site": SITE, "purlins": entries}).to_dict()["checks"]
    alone = (keiryo.check({"site": SITE, "purlins": [entry]}).to_dict() for entry in entries)
    assert together == [found for each in alone for found in each["checks"]]


def test_a_workbook_holds_every_key():
    source = load_project(EVERY_KEY)
    assert load_bytes(export.to_workbook(source.data), "p.xlsx").project == source.project


def test_the_report_derives_the_loads_and_draws_the_forces():
    page = render(keiryo.check(project(sag_rods=1)), ".html", "ja").data.decode()
    # S = 600 √cos 45°; W = −3.2 × 331.3; M = (0.2198 + 0.3932) cos 30° × 3²/8.
    for expected in (
        "母屋の検定",
        "504.5",
        "1060",
        "0.597",
        "線荷重と応力",
        "つなぎ材による支持",
    ):
        assert expected in page


@pytest.mark.parametrize("language", ["ja", "en"])
def test_every_kind_of_member_is_printed(language):
    results = keiryo.check(EVERY_KEY)
    page = render(results, ".html", language).data.decode()
    assert all(purlin.id in page for purlin in results.project.purlins)
    assert "∞" not in page


def test_of_one_mark_only_the_worst_is_printed_in_full():
    entries = [PURLIN | {"id": f"P{n}", "mark": "P", "span": 1000 * n} for n in (2, 3, 1)]
    page = render(keiryo.check({"site": SITE, "purlins": entries}), ".html", "en").data.decode()
    assert ["P3  purlin" in page, "P2  purlin" in page] == [True, False]
