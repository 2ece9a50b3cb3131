"""The printed working of a purlin's forces, and the chapter that holds it."""

from dataclasses import replace

import pytest

import keiryo
from keiryo.calc.text import say
from keiryo.design.purlins import BeamDemand, BeamLoad, UnitLoad, check_beams, force_steps, peaks_of
from keiryo.project.context import Context
from keiryo.project.load import load_mapping
from keiryo.report.chapters.purlins import purlin_chapter
from keiryo.report.document import Calculation, See, Subsection, Table
from tests import examples
from tests.design.purlins.cases import JOIST, PURLIN, SITE, check, project


def beam(**keys):
    return check(**keys).outcomes[0].purlins[0]


def values(checked, row):
    return {step.name: step.value for step in force_steps(checked, row)}


def test_two_spans_add_the_loaded_one_to_the_bare_one():
    found = values(beam(**JOIST, spans=2, self_weight=False), 0)
    full, bare = 3100 * 0.455, 200 * 0.455
    assert (found["w_y"], found["w_y1"]) == pytest.approx((full, bare))
    end = (7 * full - bare) * 3 / 16
    assert found["Mx_max"] == pytest.approx(end**2 / 2 / full, 2e-3)
    assert found["Mx_min"] == pytest.approx(-full * 3**2 / 8)
    assert found["R_max"] == pytest.approx(1.25 * full * 3)


def agrees(checked):
    peaks = peaks_of(checked.forces)
    moments = {"Mx_max": peaks.sagging, "Mx_min": peaks.hogging, "My": peaks.My}
    forces = {"Q": peaks.Q, "R_max": peaks.bearing, "R_min": peaks.uplift, "Rx": peaks.Rx}
    for row in range(len(checked.loading.combinations)):
        found = values(checked, row)
        used = {n: v[row] / 1e3 for n, v in moments.items()} | {
            n: v[row] for n, v in forces.items()
        }
        used |= {"N": checked.forces.N[row]} if "N" in found else {}
        assert {name: found.get(name, 0) for name in used} == pytest.approx(used, abs=1e-6)


@pytest.mark.parametrize(
    "keys",
    [
        {"sag_rods": 2, "span": [3000, 2000], "overhang": 900, "live": 600},
        {"role": "rafter", "overhang": 600, "overhang_end": 900, "wind": "frame"},
        {"role": "stud", "slope": None, "snow_guards": None, "axial": {"G": 2}},
    ],
)
def test_the_working_gives_the_forces_that_were_checked(keys):
    agrees(beam(**keys))


def test_so_it_does_with_placed_loads_and_shaking():
    source = load_mapping(project(role="rafter", overhang_end=2200, live=600))
    loads = (
        BeamLoad("post", UnitLoad(5200, 5200), G=300, P=200, H=100),
        BeamLoad("post", UnitLoad(5200, 5200, is_couple=True), W=2e5),
    )
    demand = BeamDemand.of(source.project.purlins[0])
    demand = replace(demand, loads=loads, shaking=1.0, shaken=(False, False, True))
    agrees(check_beams(Context(source), [demand]).purlins[0])


def chapter(spans):
    entries = [PURLIN | {"id": f"P{n}", "span": span} for n, span in enumerate(spans)]
    return purlin_chapter(keiryo.check({"site": SITE, "purlins": entries}).outcomes[0]).blocks


def worked(blocks):
    return [say(s.title, "en").split()[0] for s in blocks if isinstance(s, Subsection)][2:]


def test_twins_share_a_row_and_a_working_and_all_share_the_loads():
    blocks = chapter([3000, 2000, 3000])
    listing = examples.blocks(blocks, Table)[0]
    assert [say(row[0], "en") for row in listing.rows] == ["P0, P2", "P1"]
    assert worked(blocks) == ["P0", "P1"]
    steps = [step.name for own in examples.blocks(blocks, Calculation) for step in own.steps]
    assert (steps.count("S"), steps.count("q_m")) == (1, 1)


def test_of_many_like_purlins_the_worst_is_worked():
    spans = [2700, *range(2000, 2200, 10)]
    assert worked(chapter(spans)) == ["P0"]
    assert len(worked(chapter(spans[:3]))) == 3


def test_a_building_points_to_its_loads_and_names_two_winds_apart():
    (own,) = (c for c in examples.report("house").chapters if "根太" in say(c.title, "ja"))
    steps = {step.name for own in examples.blocks([own], Calculation) for step in own.steps}
    assert not steps & {"S", "q", "q_m"}
    pairs = [part for part in examples.inlines([own]) if isinstance(part, tuple)]
    assert any(isinstance(part, See) for pair in pairs for part in pair)
    rafter = examples.checked("house").outcomes[0].framing.purlins[-1].loading
    names = [say(g.name, "ja") for w in (rafter.wind, rafter.on_sheeting) for g in w.gusts]
    assert len(set(names)) == len(names)
