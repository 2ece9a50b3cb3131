"""``keiryo analyse`` on a building."""

import json

import pytest
import yaml
from typer.testing import CliRunner

from keiryo.cli import app
from tests.buildings import HOUSE, varied


@pytest.fixture
def analyse(tmp_path):
    def run(*options, changes=None):
        file = tmp_path / "house.yaml"
        file.write_text(yaml.safe_dump(varied(HOUSE, changes)), "utf-8")
        return CliRunner().invoke(app.app, ["analyse", str(file), "--lang", "en", *options])

    return run


def test_the_json_has_each_case_s_resultant_and_what_the_foundation_exerts(analyse):
    live = json.loads(analyse("--json").stdout)["building"]["cases"]["P"]
    load = 1.3 * 6 * 4
    assert live["applied"] == pytest.approx([0, 0, -load, -2 * load, 3 * load, 0])
    wall = next(each for each in live["ground"] if each["id"] == "1F-W3")
    assert wall == {"id": "1F-W3", "at": [3000, 4000, 0], "force": [0, 0, 15.6, 0, 0, 0]}


def test_moments_are_about_the_ground(analyse):
    one_storey = {"storeys.1": None, "floors": None, "base_height": 500}
    quake = json.loads(analyse("--json", changes=one_storey).stdout)["building"]["cases"]["KX"]
    assert quake["applied"][4] == pytest.approx(quake["applied"][0] * (0.5 + 3.0))
    assert {each["at"][2] for each in quake["ground"]} == {500}


def test_one_case_is_shown_with_its_transfers(analyse):
    shown = analyse("--case", "P").stdout
    assert "S1 → 1F-W3" in shown
    assert "KX" not in shown


def test_an_unknown_case_is_refused(analyse):
    result = analyse("--case", "KZ")
    assert (result.exit_code, "KZ" in result.stderr) == (2, True)


def test_a_case_may_be_named_as_the_report_prints_it(analyse):
    by_label, by_id = (analyse("--case", name) for name in ("WX負1", "WX-1"))
    assert "Case WX-1" in by_label.stdout
    assert by_label.stdout == by_id.stdout
