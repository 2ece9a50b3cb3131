"""Dead loads, live loads and slopes as people write them."""

from dataclasses import astuple
from math import atan, degrees

import pytest

from keiryo.analysis.loads.weights import dead_load, live_load
from keiryo.calc.errors import InputError
from keiryo.project.load import load_mapping

RAFTER = {"id": "R", "role": "rafter", "section": "C-100x50x20x2.3", "material": "SSC400"}
RAFTER |= {"span": 3000, "spacing": 455, "slope": 0, "dead": 0, "wind": "none"}


def read(**keys):
    return load_mapping({"purlins": [RAFTER | keys]}).project.purlins[0]


@pytest.mark.parametrize(
    ("given", "total"),
    [
        (250, 250),
        ("0.3 kN/m2", 300),
        ("20 kgf/m²", 196.133),
        ("瓦ぶき", 640),
        ("瓦ぶき（ふき土あり）", 980),
        ("corrugated-steel-roof", 50),
        ("薄鉄板ぶき + 合板張天井 + 30", 380),
        ("ガラス屋根＋厚形スレート", 730),
        (["畳", "しっくい塗天井", {"name": "断熱材", "load": 20}], 750),
        (["板張床", "木毛セメント板張天井", "モルタル塗天井"], 940),
        (["下見板張壁", "木ずりしっくい塗壁", "鉄網モルタル塗壁"], 1080),
        ({"name": "モルタル塗床", "thickness": "3 cm"}, 600),
        ("1e+2", 100),
    ],
)
def test_dead_load(given, total):
    assert dead_load(read(dead=given).dead).total == pytest.approx(total)


@pytest.mark.parametrize(
    ("given", "loads"),
    [
        ("住宅", (1800, 1300, 600)),
        ("office", (2900, 1800, 800)),
        ("教室", (2300, 2100, 1100)),
        ("店舗", (2900, 2400, 1300)),
        ("hall-fixed-seats", (2900, 2600, 1600)),
        ("集会室", (3500, 3200, 2100)),
        ("public-corridor", (3500, 3200, 2100)),
        ("車庫", (5400, 3900, 2000)),
        ("バルコニー", (1800, 1300, 600)),
        ("public-balcony", (2900, 2400, 1300)),
        ("倉庫", (3900, 3900, 3900)),
        (1000, (1000, 1000, 1000)),
        ({"floor": 900, "frame": 650}, (900, 650, 650)),
        ({"床用": 900, "地震用": 0}, (900, 900, 0)),
    ],
)
def test_live_load(given, loads):
    assert astuple(live_load(read(live=given).live))[1:] == loads


@pytest.mark.parametrize("given", ["3/10", "３／１０", "3寸", "3寸勾配", "30%", "3:10", "1.5/5"])
def test_a_slope_as_a_rise(given):
    assert read(slope=given).slope == pytest.approx(degrees(atan(0.3)))


@pytest.mark.parametrize(
    ("given", "rise"),
    [("3寸5分", 0.35), ("10/10", 1), ("12/10", 1.2), ("10/100", 0.1), ("100寸", 10)],
)
def test_other_rises(given, rise):
    assert read(slope=given).slope == pytest.approx(degrees(atan(rise)))


@pytest.mark.parametrize("given", [15, "15", "15°", "15度"])
def test_a_slope_in_degrees(given):
    assert read(slope=given).slope == 15


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"dead": "瓦ぶぎ"}, "Did you mean '瓦ぶき'"),
        ({"dead": -1}, "negative"),
        ({"dead": []}, "0 if there is none"),
        ({"dead": "モルタル塗床"}, "thickness: 30"),
        ({"dead": {"name": "畳", "thickness": 50}}, "remove `thickness`"),
        ({"dead": "3 kN"}, "cannot be converted"),
        ({"live": "事務しつ"}, "Article 85"),
        ({"slope": 91}, "0 to 90"),
        ({"slope": "3/0"}, "0 to 90"),
        ({"slope": "矩勾配"}, "'3/10'"),
        ({"slope": "10:3"}, "rise first, as in '3/10'"),
        ({"slope": "100/3"}, "rise first"),
    ],
)
def test_refusals_name_the_key_and_the_mend(keys, message):
    with pytest.raises(InputError, match=message) as raised:
        read(**keys)
    assert raised.value.problems[0].key.startswith(f"purlins[0].{next(iter(keys))}")
