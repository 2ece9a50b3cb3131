"""Beams that only a building asks for: cantilevers, and those with a span indoors."""

from dataclasses import replace

import numpy as np
import pytest

from keiryo.analysis.continuous_beam import continuous_beam
from keiryo.design import Results
from keiryo.design.purlins import BeamDemand, SpanSurface, check_beams, envelopes_of, peaks_of
from keiryo.project.context import Context
from keiryo.project.load import load_mapping
from keiryo.report.write import render
from tests.design.purlins.cases import JOIST, project

A, L, B = 1200.0, 3600.0, 0.5
BALCONY = JOIST | {
    "spacing": 500,
    "self_weight": False,
    "dead": 400,
    "live": 1800,
    "snow": True,
    "roof_length": 1200,
    "pressure": 300,
    "suction": 1500,
    "bearing_length": 50,
    "fixings_elsewhere": None,
}
G, P, S, SUCTION = (load * B / 1000 for load in (400, 1800, 600, 1500))
"""N/mm."""


def checked(**placed):
    source = load_mapping(project(**BALCONY))
    demand = replace(BeamDemand.of(source.project.purlins[0]), **placed)
    return Results(source, (check_beams(Context(source, all_cases=True), [demand]),))


def rows(results, case, force):
    forces = results.outcomes[0].purlins[0].member.member.forces
    return forces[force][[each.name == case for each in forces.cases]]


@pytest.mark.parametrize("overhangs", [(A, 0), (0, A)])
def test_a_beam_without_a_span_is_clamped(overhangs):
    found = continuous_beam((), overhangs).normal
    assert (found.M.min(), found.M.max()) == pytest.approx((-(A**2) / 2, 0))
    assert (np.abs(found.Q).max(), found.R.item()) == pytest.approx((A, A))
    assert (found.EI_delta.min(), found.EI_delta.max()) == pytest.approx((0, A**4 / 8))


def test_two_cantilevers_from_one_root_do_not_relieve_each_other():
    beam = continuous_beam((), (A, 2 * A))
    assert beam.normal.M.min(axis=0) == pytest.approx([-(A**2) / 2, -2 * A**2])
    assert not beam.normal.M[beam.bay == 0, 1].any()


@pytest.mark.parametrize("end", ["overhang", "overhang_end"])
def test_a_cantilever_is_checked_for_strength_alone(end):
    results = checked(lengths=(), **{end: A})
    assert rows(results, "G+P", "Mx").min() == pytest.approx(-(G + P) * A**2 / 2)
    assert rows(results, "G+P+S", "Q").max() == pytest.approx((G + P + S) * A)
    assert rows(results, "G+P+S", "R").max() == pytest.approx((G + P + S) * A)
    assert rows(results, "G+P+W2", "Mx").max() == pytest.approx((SUCTION - G) * A**2 / 2)
    assert results.outcomes[0].purlins[0].member.member.lb == 2 * A
    names = {check.check for check in results.checks}
    assert {"bending_x", "shear", "web_crippling"} <= names
    assert not names & {"deflection", "fixing", "sheet_screws"}


@pytest.mark.parametrize(("end", "root"), [("overhang", 0), ("overhang_end", 1)])
def test_a_sheltered_span_takes_its_own_loads_and_no_weather(end, root):
    results = checked(lengths=(L,), surfaces={0: SpanSurface(700, 2900)}, **{end: A})
    (joist,) = results.outcomes[0].purlins
    g, p = 700 * B / 1000, 2900 * B / 1000
    cases = [each.name for each in joist.loading.combinations]
    least, most = (bound[cases.index("G+P+S")] for bound in joist.forces.R)
    outside = G + P + S
    assert most[root] == pytest.approx((g + p) * L / 2 + outside * A * (1 + A / (2 * L)))
    assert least[1 - root] == pytest.approx(g * L / 2 - outside * A**2 / (2 * L))
    lifted = joist.forces.R[0][cases.index("G+P+W2"), root]
    assert lifted == pytest.approx(g * L / 2 + (G - SUCTION) * A * (1 + A / (2 * L)))


def test_the_extremes_of_a_simple_span():
    (joist,) = checked(lengths=(L,)).outcomes[0].purlins
    cases, peaks = [each.name for each in joist.loading.combinations], peaks_of(joist.forces)
    down, up = cases.index("G+P+S"), cases.index("G+P+W2")
    w, lift = G + P + S, G - SUCTION
    assert (peaks.sagging[down], peaks.hogging[up]) == pytest.approx(
        (w * L**2 / 8, lift * L**2 / 8)
    )
    assert (peaks.bearing[down], peaks.uplift[up]) == pytest.approx((w * L / 2, lift * L / 2))
    assert (peaks.Q[down], peaks.uplift[down], peaks.rod[down]) == pytest.approx((w * L / 2, 0, 0))
    least, most = envelopes_of(joist).deflection
    per_load = 5 * L**4 / (384 * 205_000 * 80.7e4)  # Ix as JIS G 3350 lists it
    assert (least.min(), most.max()) == pytest.approx((lift * per_load, w * per_load), rel=2e-3)


def test_a_cantilever_has_no_envelope_of_deflection():
    (joist,) = checked(lengths=(), overhang=A).outcomes[0].purlins
    assert envelopes_of(joist).deflection is None


def test_a_span_indoors_may_keep_the_loads_of_the_beam():
    results = checked(lengths=(L,), surfaces={0: SpanSurface()})
    for case in ("G+P", "G+P+S", "G+P+W1"):
        assert rows(results, case, "Mx").max() == pytest.approx((G + P) * L**2 / 8)


def test_a_live_load_indoors_alone_makes_it_a_floor():
    results = checked(lengths=(L,), live=None, surfaces={0: SpanSurface(G * 1000 / B, 1800)})
    (sag,) = (c for c in results.checks if c.check == "deflection" and c.case == "G+P")
    batch = results.outcomes[0].purlins[0].member.batch
    EI = batch.material.E * batch.section.properties.Ix
    assert sag.ratio == pytest.approx(5 * (G + P) * L**4 / (384 * EI) / (L / 250))


@pytest.mark.parametrize(
    ("placed", "expected"),
    [
        ({"lengths": ()}, "a cantilever held at its root"),
        ({"lengths": (L,), "surfaces": {0: SpanSurface(700, 2900)}}, "span 1 (indoors)"),
    ],
)
def test_the_report_says_how_it_is_held_and_loaded(placed, expected):
    assert expected in render(checked(overhang=A, **placed), ".html", "en").data.decode()
