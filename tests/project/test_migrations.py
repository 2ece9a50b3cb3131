"""A key that has gone is dropped from every kind of stored project."""

import json

import openpyxl
import pytest

from keiryo.project.export import to_workbook
from keiryo.project.load import load_mapping, load_project
from keiryo.project.migrations import is_retired
from tests.buildings import HOUSE, varied

CLEAN = varied(HOUSE, {"declarations": {"plating": True}})
OLD = varied(CLEAN, {"declarations.高さ16m": True, "/overrides": {"route_1_height": 16_000}})


@pytest.mark.parametrize(
    ("owner", "spelling", "retired"),
    [
        (("building", "declarations"), "height_limit_16m", True),
        (("building", "declarations"), "高さ１６ｍ", True),
        (("building", "declarations"), "long_overhangs", True),
        (("building", "declarations"), "walls_on_beams", True),
        (("building",), "申告事項.突出部分", True),
        (("building",), "申告事項.高さ16m", True),
        (("overrides",), "route_1_height", True),
        (("overrides",), "steel.bolt_shear_cap", True),
        (("building",), "height_limit_16m", False),
        (("building", "declarations"), "height_limit_13m", False),
        (("building",), "declarations", False),
    ],
)
def test_only_the_listed_keys_are_retired_and_only_in_their_place(owner, spelling, retired):
    assert is_retired(owner, spelling) is retired


def test_a_draft_of_the_browser_opens():
    assert load_mapping(OLD).project == load_mapping(CLEAN).project


@pytest.mark.parametrize("suffix", ["json", "yaml"])
def test_a_file_opens(tmp_path, suffix):
    path = tmp_path / f"old.{suffix}"
    path.write_text(json.dumps(OLD, ensure_ascii=False), encoding="utf-8")
    assert load_project(path).project == load_mapping(CLEAN).project


def test_a_workbook_opens(tmp_path):
    path = tmp_path / "old.xlsx"
    path.write_bytes(to_workbook(load_mapping(CLEAN).data, "ja"))
    clean = load_project(path).project
    book = openpyxl.load_workbook(path)
    book["建物"].append(["申告事項.高さ16m", "はい"])
    book.save(path)
    source = load_project(path)
    assert (source.project, source.unused) == (clean, ())
