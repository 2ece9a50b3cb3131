"""Input that would set out too many parts is refused before any is analysed."""

import pytest

import keiryo
from keiryo.model import build_model
from keiryo.project.context import Context
from keiryo.project.export import as_plain
from keiryo.project.load import load_bytes, load_mapping
from keiryo.project.templates import templates


def house():
    return as_plain(load_bytes(templates()["house-hipped"].content, "a.yaml").data)


def test_trusses_stand_at_least_50_mm_apart():
    project = house()
    project["building"]["roofs"][0]["trusses"]["spacing"] = "50 mm"
    load_mapping(project)
    project["building"]["roofs"][0]["trusses"]["spacing"] = "49 mm"
    with pytest.raises(keiryo.InputError, match="at least 50 mm"):
        load_mapping(project)


def test_loads_stand_in_at_most_500_places():
    project = house()
    del project["building"]["partitions"]
    places = {"x": list(range(100, 2600, 100)), "y": list(range(100, 2100, 100))}
    project["building"]["point_loads"] = [{"storey": "1F", "dead": 0.1} | places]
    with pytest.raises(keiryo.InputError, match="500 places"):
        keiryo.check(project)
    del project["building"]["stairs"]
    context = Context(load_mapping(project))
    assert len(build_model(context, context.project.building).fixtures) == 500
