"""A carport with columns on one side, from roof to soil, against a separate calculation."""

from copy import deepcopy

import numpy as np
import pytest
import yaml

from tests.design.building.foundation import separate_carport as separate
from tests.design.building.foundation.public_results import analysed, every_check

CARPORT = yaml.safe_load("""
keiryo: 1
route: small
site: {V0: 34, terrain: III, snow_depth: 30, Z: 1.0, ground: 2}
soil: {qa: 50, phi: 30, gamma_above: 17, friction: 0.5, water_depth: 2000}
building:
  grid: {x: {X1: 0, X2: 2700}, y: {Y1: 0, Y2: 2900}}
  storeys: [{id: 1F, height: 2200}]
  base_height: 0
  marks:
    C1: {section: BOX-180x110x4, material: A6063-T6, base: {fixity: fixed, embedment: 550}}
    G1: {section: BOX-180x90x3.5, material: A6063-T6, ends: rigid}
    P1: {section: BOX-100x50x2, material: A6063-T5}
  columns: [{mark: C1, x: X1, y: [Y1, Y2], depth_along: x}]
  beams: [{mark: G1, line: [Y1, Y2], from: X1, to: X2}]
  roofs:
    - {free_standing: true, high_side: X2, slope: 6, snow_guards: false, verge: 1050, span: y,
       dead: 40, framing: {mark: P1, spacing: 675}}
  foundation:
    footings: [{id: F1, type: embedded, B: 1200, L: 1300, depth: 800, Fc: 18}]
""")
PAD = yaml.safe_load("""
{id: F1, type: isolated, B: 1400, L: 1800, depth: 700, thickness: 250, offset: [0, 300], Fc: 21,
 pedestal: [500, 500], bars: D13@200, top_bars: D13@200, pedestal_bars: 8-D13,
 pedestal_hoops: D10@100}
""")
FOOTINGS = ["F1/X1/Y1", "F1/X1/Y2"]

# Only in these does P-Δ reach the 2 % from which Keiryo counts it. The separate one has none.
SECOND_ORDER = {f"G+WY{sign}{number}" for sign in "+-" for number in (3, 4)}

each_frame = pytest.mark.parametrize("frame", [0, 1])


def close(expected, combination=None):
    return pytest.approx(expected, rel=0.03 if combination in SECOND_ORDER else 0.001, abs=1e-5)


@pytest.fixture(scope="module")
def on_blocks():
    return every_check(CARPORT)


@pytest.fixture(scope="module")
def on_pads():
    project = deepcopy(CARPORT)
    project["building"]["foundation"]["footings"] = [PAD]
    return every_check(project)


def ratio(checks, name, frame, combination):
    """A check that nothing loads in a combination is not made."""
    check = checks.get((name, FOOTINGS[frame], combination))
    return check.ratio if check else 0


def test_the_forces_at_the_feet_of_the_columns(tmp_path):
    cases = analysed(tmp_path, CARPORT)
    for frame in (0, 1):
        expected = separate.cases(frame)
        assert set(cases) == set(expected)
        for name, load in expected.items():
            assert -np.array(cases[name]["ground"][frame]["force"]) == close(load), name


@each_frame
def test_an_embedded_block(on_blocks, frame):
    combinations = separate.combinations(frame, separate.BLOCK_VOLUME)
    assert {case for name, _, case in on_blocks if name == "block_bearing"} == set(combinations)
    for name, load in combinations.items():
        bearing = on_blocks["block_bearing", FOOTINGS[frame], name]
        assert bearing.values["sigma"] == close(separate.block_bearing(load)), name
        assert ratio(on_blocks, "block_uplift", frame, name) == close(separate.block_uplift(load))
        assert ratio(on_blocks, "block_sliding", frame, name) == close(separate.block_sliding(load))
        overturning = separate.block_overturning(load, short=name != "G")
        assert ratio(on_blocks, "block_overturning", frame, name) == close(overturning, name), name


@each_frame
def test_the_pressure_and_stability_of_an_offset_footing(on_pads, frame):
    for name, load in separate.combinations(frame, separate.PAD_VOLUME).items():
        contact = on_pads["contact_pressure", FOOTINGS[frame], name]
        assert contact.values["sigma_max"] == close(separate.pad_pressure(load), name), name
        assert ratio(on_pads, "base_uplift", frame, name) == close(separate.pad_uplift(load))
        assert ratio(on_pads, "sliding", frame, name) == close(separate.pad_sliding(load))
        # Keiryo counts a weight that lies towards the edge as an action, which is on the safe side.
        excess = ratio(on_pads, "overturning", frame, name) - separate.pad_overturning(load)
        assert -0.001 < excess < 0.025, name


@each_frame
def test_the_bending_of_an_offset_footing(on_pads, frame):
    """Keiryo takes no relief from a net pressure of the other sign, so its moments are no less."""
    found, expected = [], []
    for name, load in separate.combinations(frame, separate.PAD_VOLUME).items():
        moments, Ma = separate.pad_moments(load), separate.pad_Ma(short=name != "G")
        bottom = on_pads["footing_bending_L", FOOTINGS[frame], name].values
        assert bottom["Ma"] / 1e6 == close(Ma)
        assert bottom["M"] / 1e6 > 0.97 * max(moments), name
        assert ratio(on_pads, "footing_top_bending_L", frame, name) >= -min(moments) / Ma, name
        found.append(bottom["M"] / 1e6)
        expected.append(max(moments))
    assert max(found) == close(max(expected))
