"""Beams of a house that run on past a wall, and carry a balcony."""

import pytest

from keiryo.analysis.building import LIVE
from tests.buildings import HOUSE, LINTEL_WEIGHT, analysed, asked, checked, find, refusal, varied

OUTRIGGER = {"mark": "L", "storey": "1F", "from": "Y1", "to": 5000, "cantilever": "to"}
BALCONY = varied(
    HOUSE,
    {
        "floors.+": {"storey": "1F", "x": [1000, 5000], "y": [4000, 5000], "outside": True}
        | {"span": "x", "dead": 500, "live": 2000},
        "beams": [OUTRIGGER | {"line": ["X1+1000", "X1+5000"]}],
    },
)


def outrigger(path):
    return next((bar, beam) for bar, beam in path.takedown.beams.items() if bar.bears_at)


def test_it_levers_on_its_root_and_lifts_its_tail():
    path = analysed(BALCONY)
    (bar, beam), live = outrigger(path), path.actions.cases.index(LIVE)
    assert bar.seats == ((1000, 0), (1000, 4000))
    assert beam.moments[:, live].min() == pytest.approx(-4 * 1000**2 / 2)
    assert beam.reactions[:, live] == pytest.approx([-500, 4500])


def test_it_may_be_typed_from_its_tip():
    turned = {"beams.0.from": 5000, "beams.0.to": "Y1", "beams.0.cantilever": "from"}
    assert outrigger(analysed(BALCONY, turned))[0].seats == ((1000, 0), (1000, 4000))


def test_a_beam_between_the_tips_hangs_on_them():
    edge = {"mark": "L", "storey": "1F", "line": "Y2+1000", "from": 1000, "to": 5000}
    path = analysed(BALCONY, {"beams.+": edge, "floors.1.span": "y"})
    moments = outrigger(path)[1].moments[:, path.actions.cases.index(LIVE)]
    assert moments.min() == pytest.approx(-2000 * 0.5 * 2 * 1000)


def test_its_root_may_be_a_lintel_and_both_its_ends_free():
    beam = OUTRIGGER | {"line": "X1+3000", "from": -700, "cantilever": "both"}
    path = analysed(HOUSE, {"beams": [beam]})
    bar, _ = outrigger(path)
    assert path.model.supports.ends[bar][0].id == "1F-B1"
    assert bar.seats == ((3000, 0), (3000, 4000))


def test_its_tip_deflects_with_its_back_span_and_its_tail_is_tied_down():
    outcome = checked(BALCONY)
    EI = 205e3 * outcome.model.marks["L"].section.properties.Ix
    w, a, L = 5 + LINTEL_WEIGHT, 1000, 4000
    tip = (w * a**3 * (4 * L + 3 * a) - LINTEL_WEIGHT * a * L**3) / 24 / EI
    values = find(outcome, "1F-B2", "deflection").values
    assert (values["delta"], values["l"]) == pytest.approx((tip, a), 1e-3)
    assert "marks.L.connection.joint" in asked(outcome)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"beams.0.cantilever": None}, "carries the load at X1+1000/Y2+1000"),
        ({"beams.0.from": "Y2"}, "needs two supports"),
        ({"beams.0.from": 1000}, "carries the load at X1+1000/Y1+1000"),
    ],
)
def test_no_support_is_invented(changes, words):
    assert words in refusal(BALCONY, changes)[1]
