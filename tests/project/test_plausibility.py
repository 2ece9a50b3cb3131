"""A bare number that is probably in another unit is refused."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from keiryo.calc.errors import InputError
from keiryo.project.load import load_bytes, load_mapping

JOIST = {"id": "J1", "role": "joist", "section": "C-100x50x20x1.6", "material": "SSC400"}
JOIST |= {"span": 4000, "spacing": 455, "dead": 400, "live": 1800}
RAFTER = {"role": "rafter", "live": None, "wind": "none"}


def joist(**keys):
    return load_mapping({"purlins": [JOIST | keys]}).project.purlins[0]


@pytest.mark.parametrize(
    ("keys", "place", "mend"),
    [
        ({"span": 3.0}, "span", "write '3 m'"),
        ({"span": "３．６"}, "span", "write '3.6 m'"),
        ({"span": [3.6, 2.7]}, "span[0]", "write '3.6 m'"),
        ({"spacing": 45.5}, "spacing", "write '45.5 cm'"),
        ({"spacing": "@60"}, "spacing", "write '60 cm'"),
        ({"dead": 0.4}, "dead", "write '0.4 kN/m²'"),
        ({"dead": "板張床 + 0.2 kN/m2 + 0.4"}, "dead[2].load", "write '0.4 kN/m²'"),
        ({"dead": {"name": "床", "load": 0.4}}, "dead[0].load", "write '0.4 kN/m²'"),
        ({"live": 12}, "live", "write '12 kN/m²'"),
        ({"live": {"floor": 1800, "frame": 1.3}}, "live.frame", "write '1.3 kN/m²'"),
        (RAFTER | {"slope": 0.3}, "slope", "A rise is written as '3/10'"),
    ],
)
def test_it_is_refused_with_the_unit_that_would_make_sense(keys, place, mend):
    with pytest.raises(InputError) as raised:
        joist(**keys)
    problem = raised.value.problems[0]
    assert problem.key == f"purlins[0].{place}"
    assert mend in problem.message.en


@pytest.mark.parametrize(
    ("keys", "name", "value"),
    [
        ({"span": "150 mm"}, "span", 150),
        ({"spacing": "@60mm"}, "spacing", 60),
        ({"dead": "4 N/m2"}, "dead", 4),
        ({"dead": 0}, "dead", 0),
        (RAFTER | {"slope": "0.3°"}, "slope", 0.3),
        (RAFTER | {"slope": "1/200"}, "slope", pytest.approx(0.2865, abs=1e-4)),
    ],
)
def test_it_is_taken_if_its_unit_is_written(keys, name, value):
    assert getattr(joist(**keys), name) == value


def test_a_light_layer_is_taken_with_its_unit():
    assert joist(dead={"name": "防湿シート", "load": "2 N/m2"}).dead[0].load == 2


def test_snow_in_metres():
    for depth in (0, 5):
        assert load_mapping({"site": {"snow_depth": depth}}).project.site.snow_depth == depth
    for depth in (1.5, 4.9):
        with pytest.raises(InputError, match=f"write '{depth} m'"):
            load_mapping({"site": {"snow_depth": depth}})


def test_each_is_told_with_its_line():
    text = """
members:
  - {id: C1, section: C-100x50x20x2.3, material: SSC400, length: 2700}
  - id: C2
    section: C-100x50x20x2.3
    material: SSC400
    length: 2.7
    forces: [{case: G, term: long, N: 6}, {case: S, term: short, N: 60000}]
"""
    with pytest.raises(InputError) as raised:
        load_bytes(text.encode(), "a.yaml")
    length, force = str(raised.value).splitlines()
    assert length.startswith("a.yaml, line 7: members[1].length: 2.7 mm is implausible")
    assert force.startswith("a.yaml, line 8: members[1].forces[1].N: 60000 kN")
    assert "write '60000 N'" in force


@given(st.floats(0.3, 40))
def test_a_span_in_metres_is_never_read_as_millimetres(metres):
    assert joist(span=f"{metres} m").span == pytest.approx(1000 * metres)
    with pytest.raises(InputError, match="implausible"):
        joist(span=metres)
