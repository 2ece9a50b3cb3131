"""Sizing foundations, against searches by brute force through `keiryo.check`."""

import json
import random
from itertools import product

import openpyxl
import pytest
from typer.testing import CliRunner

import keiryo
from keiryo.calc.errors import InputError
from keiryo.calc.text import say
from keiryo.cli.app import app
from keiryo.design.building.foundation import check as foundation_check
from keiryo.project import export
from tests.buildings import SHED, varied
from tests.design.footings import pads
from tests.foundations import (
    ON_A_RAFT,
    ON_STRIPS,
    PAD,
    SHED_ON_PADS,
    SHED_ON_STRIPS,
    STEM,
    founded,
    stretch,
)

SIDES = [*range(300, 1000, 50), *range(1000, 5001, 100)]
AREAS = {10: 71.3, 13: 126.7, 16: 198.6, 19: 286.5}
MESHES = sorted(product(AREAS, (200, 150, 100)), key=lambda own: AREAS[own[0]] / own[1])
MESHES = [f"D{size}@{pitch}" for size, pitch in MESHES]
SAND = pads.DRY | {"qa": 50, "phi": 30, "gamma_above": 18}
GROUND = {"contact_pressure", "base_eccentricity", "sliding", "overturning"}
"""No bars bear on these."""
BEAMS = ["FS", "FG1"]


def passes(project, **keys):
    """With other values in its one footing."""
    try:
        return keiryo.check(project | {"footings": [project["footings"][0] | keys]}).status == "ok"
    except InputError:
        return False


def sized(project):
    sizing = keiryo.size(project)
    assert sizing.results.status == "ok"
    return dict(sizing.source.data), sizing.source.data["footings"][0]


def below(size, sizes=SIDES):
    return [other for other in sizes if other < size][-1:]


def block(soil=SAND, forces=None, **keys):
    rows = [{"case": "C", "term": "short"} | (forces or {"N": 2, "Q": 1, "Mx": 2})]
    footing = {"id": "F1", "type": "embedded", "Fc": 21, "forces": rows} | keys
    return {"keiryo": 1, "soil": soil, "footings": [footing]}


def troubles(project, changes=None):
    checks = keiryo.check(varied(project, changes)).checks
    return {(c.check, c.status) for c in checks if c.status in ("ng", "unchecked")}


def foundation_of(sizing):
    return sizing.source.data["building"]["foundation"]


def test_a_thrust_alone_takes_the_least_area_that_the_ground_allows():
    """100 kN over 100 - 20 × 0.7 kN/m² needs 1.163 m², and no two steps give less than 1.17."""
    _, footing = sized(pads.project({"term": "long", "N": 100}))
    assert (footing["B"], footing["L"], footing["thickness"]) == (900, 1300, 200)
    assert (footing["depth"], footing["pedestal"]) == (700, [400, 400])


@pytest.mark.parametrize("forces", [{"N": 20, "Mx": 3, "Q": 2}, {"N": 55, "My": 1}])
def test_no_pad_of_less_concrete_passes_with_any_bars(forces):
    def volume(B, L, t):
        return B * L * t + 400 * 400 * (700 - t)

    project, footing = sized(pads.project(forces))
    least = volume(footing["B"], footing["L"], footing["thickness"])
    for B, L, t in product(SIDES, SIDES, range(200, 700, 50)):
        if volume(B, L, t) < least and min(B, L) >= max(400, B / 2, L / 2):
            smaller = project | {"footings": [footing | {"B": B, "L": L, "thickness": t}]}
            failing = {
                check.check for check in keiryo.check(smaller).checks if check.status == "ng"
            }
            assert failing & GROUND or not any(passes(smaller, bars=bars) for bars in MESHES)


@pytest.mark.parametrize("seed", range(3))
def test_one_step_smaller_or_lighter_fails(seed):
    draw = random.Random(seed).uniform
    forces = {"N": draw(-10, 400), "Mx": draw(0, 30), "Q": draw(0, 10), "My": draw(0, 5)}
    project, footing = sized(
        pads.project(forces, top_bars="D16@100", pedestal_bars="8-D19", pedestal_hoops="D10@150")
    )
    B, L = footing["B"], footing["L"]
    assert not any(passes(project, B=less) for less in below(B) if 2 * less >= L)
    assert not any(passes(project, L=less) for less in below(L) if 2 * less >= B)
    for t, bars in product(below(footing["thickness"], range(200, 700, 50)), MESHES):
        assert not passes(project, thickness=t, bars=bars)
    for key in ("bars", "top_bars"):
        assert not any(passes(project, **{key: b}) for b in MESHES[: MESHES.index(footing[key])])
    assert footing["pedestal_bars"] == "4-D13" or not passes(project, pedestal_bars="4-D13")
    assert not keiryo.size(project).changes


def test_what_is_not_given_is_filled_in_where_a_check_asks_for_it():
    _, pulled = sized(pads.project({"N": -10}, B=None, L=None, thickness=None, bars=None))
    _, pressed = sized(pads.project())
    assert {"B", "L", "thickness", "bars", "top_bars"} <= pulled.keys()
    assert not {"top_bars", "pedestal_bars"} & pressed.keys()


def test_a_base_with_no_pedestal_over_it_keeps_its_thickness():
    _, footing = sized(pads.project(pedestal=None, thickness=700))
    assert footing["thickness"] == 700


def test_no_block_of_less_volume_passes():
    project, footing = sized(block(B=900, L=900, depth=1000))
    least = footing["B"] * footing["L"] * footing["depth"]
    for B, L, depth in product(SIDES, SIDES, range(1000, 1501, 100)):
        if B * L * depth < least and max(B, L) <= 2 * min(B, L):
            assert not passes(project, B=B, L=L, depth=depth)
    assert footing["depth"] >= 1000


def test_a_round_block_stays_round_and_holds_its_post():
    post = {"embedment": 500, "size": [200, 250]}
    project, footing = sized(block(diameter=900, depth=1500, post=post))
    passing = [diameter for diameter in SIDES[:13] if passes(project, diameter=diameter)]
    assert (footing["diameter"], "B" in footing) == (passing[0], False)


@pytest.mark.parametrize(
    ("project", "words", "is_stuck"),
    [
        (pads.project(soil={"qa": 5}), "pass 'Contact pressure'", True),
        (pads.project(soil=None), "Give `qa`", False),
        (pads.project(Fc=None), "Give `Fc`", False),
        (block(B=900, L=900, depth=600, tested={"moment": 9}), "maker's test", False),
        (block(type="pile", pile={"Ra": 50}), "Piles are left", False),
    ],
)
def test_a_footing_that_is_left_says_why(project, words, is_stuck):
    sizing = keiryo.size(project)
    (choice,) = sizing.foundations
    assert (sizing.changes, sizing.is_stuck) == ({}, is_stuck)
    assert words in say(choice.reason, "en")


def test_strips_are_the_least_that_pass():
    sizing = keiryo.size(ON_STRIPS, only=BEAMS)
    project, found = sizing.source.data, foundation_of(sizing)
    known = troubles(project)
    assert known <= troubles(ON_STRIPS)
    assert (found["width"], found["thickness"], found["bars"]) == (360, 150, "D10@300")
    assert found["stem"]["stirrups"] == "D10@300"
    assert ("strip_width", "ng") in troubles(project, {"foundation.width": 350})
    masses = {"1-D13": 126.7, "1-D16": 198.6, "2-D13": 253.4}
    passing = [
        masses[top] + masses[bottom]
        for top, bottom in product(masses, masses)
        if troubles(project, {"foundation.stem": found["stem"] | {"top": top, "bottom": bottom}})
        == known
    ]
    assert masses[found["stem"]["top"]] + masses[found["stem"]["bottom"]] == min(passing)


def test_the_waiver_allows_nothing_below_the_notification():
    """Two storeys on 50 kN/m² need 360 × 150 mm, with bars of 12 mm and more at the top."""
    slight = {"foundation.width": 340, "foundation.thickness": 140, "foundation.stem.top": "2-D10"}
    waived = varied(ON_STRIPS, slight | {"declarations": {"settlement": True}})
    found = foundation_of(keiryo.size(waived, only=BEAMS))
    assert (found["width"], found["thickness"], found["stem"]["top"]) == (360, 150, "1-D13")


def test_a_raft_is_the_thinnest_that_any_mesh_allows():
    ribbed = varied(
        ON_A_RAFT, {"foundation.lines": [stretch(x, "Y1", "Y2") for x in ("X1+2000", "X1+4000")]}
    )
    sizing = keiryo.size(varied(ribbed, {"foundation.thickness": 300}), only="FS")
    project, found = sizing.source.data, foundation_of(sizing)
    known = troubles(project)
    assert not any(name.startswith("slab") for name, _ in known)
    assert (found["stem"], "top_bars" in found) == (STEM, False)
    (thinner,) = below(found["thickness"], (120, 150, 180, 200, 250))
    for bars in ("D10@100", "D13@100", "D16@100"):
        assert troubles(project, {"foundation.thickness": thinner, "foundation.bars": bars}) > known
    for bars in MESHES[: MESHES.index(found["bars"])]:
        assert troubles(project, {"foundation.bars": bars}) > known
    assert sizing.foundations[0].after.concrete == pytest.approx(
        6.15 * 4.15 * found["thickness"] / 1000
    )


def test_each_stem_has_its_own_bars_and_diagonal_bars_follow():
    heavy = STEM | {"width": 250, "top": "3-D19", "bottom": "3-D19"}
    under = heavy | {"id": "B", "height": 50, "downstand": 250, "closed": True}
    changes = {
        "foundation.stem": heavy | {"id": "A"},
        "foundation.lines": [stretch("X1", "Y1", "Y2", stem=heavy | {"id": "K"}, width=900)],
        "foundation.openings": [stretch("Y1", 2000, 2600, stem=under, diagonal_bars="2-D19")],
    }
    project = varied(ON_STRIPS, changes)
    sizing = keiryo.size(project, only=["FS", "A", "B"])
    found = foundation_of(sizing)
    (line,), (opening,) = found["lines"], found["openings"]
    thickest = max(found["stem"][face][-2:] for face in ("top", "bottom"))
    assert opening["diagonal_bars"] == f"2-D{thickest}" != "2-D19"
    assert (line["stem"]["top"], line["width"], opening["stem"]["top"]) == ("3-D19", 360, "2-D13")
    assert troubles(sizing.source.data) <= troubles(project)


def test_a_stem_that_nothing_mends_leaves_the_rest_to_be_sized():
    shallow = STEM | {"id": "W", "height": -100}
    across = stretch("X1+3000", "Y1", "Y2", stem=shallow)
    project = varied(ON_STRIPS, {"foundation.lines": [across]})
    choices = keiryo.size(project, only=[*BEAMS, "W"]).foundations
    found = {choice.name: (choice.is_changed, choice.is_stuck) for choice in choices}
    assert found == {"FS": (True, False), "FG1": (True, False), "W": (False, True)}


def test_the_steel_is_sized_as_if_no_foundation_were_checked(monkeypatch):
    def sections(project):
        sizing = keiryo.size(project, only=["C", "V"])
        return [choice.after.name for choice in sizing.choices], sizing.analyses

    expected, calls, analyse = sections(SHED_ON_STRIPS), [], foundation_check.analyse_foundation
    monkeypatch.setattr(
        foundation_check, "analyse_foundation", lambda *given: calls.append(1) or analyse(*given)
    )
    assert sections(varied(SHED_ON_STRIPS, {"/soil.qa": "1 kN/m²"})) == expected
    assert len(calls) < expected[1]


def test_footings_make_good_what_lighter_steel_no_longer_holds_down():
    windy = {"/site.V0": 46, "roofs.0.dead": 100, "foundation.footings.0.depth": 400}
    sizing = keiryo.size(
        varied(SHED_ON_PADS, windy), only=["G", "F1"], stock=["BOX-100x100x2.3", "BOX-75x75x2.3"]
    )
    project, (footing,) = sizing.source.data, foundation_of(sizing)["footings"]
    known = troubles(project)
    assert "ng" not in {status for name, status in known if name.startswith(("base_", "slid"))}
    for key in "BL":
        assert troubles(project, {f"foundation.footings.0.{key}": below(footing[key])[0]}) > known


def test_a_block_stays_wide_enough_for_its_anchors():
    """The ground alone would do with less than the plate and its bolts take."""
    base = {
        "anchors": {"d": 16, "count": 4, "embedment": 320, "head": 40},
        "plate": {"size": [900, 900], "thickness": 40, "material": "SS400", "gauge": [800, 800]},
    }
    footing = {"id": "F1", "type": "embedded", "B": 1400, "L": 1400, "depth": 1500, "Fc": 21}
    project = varied(founded(SHED, {"footings": [footing]}), {"marks.C.base": base})
    sizing = keiryo.size(project, only="F1")
    (found,) = foundation_of(sizing)["footings"]
    assert 900 <= min(found["B"], found["L"]) < 1400
    assert troubles(sizing.source.data) <= troubles(project)


def test_no_column_outgrows_its_pedestal():
    slim = varied(SHED_ON_PADS, {"foundation.footings": [PAD | {"pedestal": [200, 200]}]})
    (column,) = keiryo.size(slim, only="C", stock=["H-250x125x6x9"]).choices[:1]
    assert (column.is_stuck, column.is_changed) == (True, False)


def test_only_and_keep_take_the_ids_of_footings():
    project = pads.project()
    project["footings"].append(project["footings"][0] | {"id": "F2"})
    assert {path[1] for path in keiryo.size(project, only="F2").changes} == {1}
    assert {path[1] for path in keiryo.size(project, keep="F2").changes} == {0}
    with pytest.raises(InputError, match="no mark 'F3'"):
        keiryo.size(project, keep="F3")


TYPED = """\
keiryo: 1
soil: {qa: 100, water_depth: 9 m}   # 調査による
footings:
  - {id: F1, B: 1.2 m, L: 1300, depth: 0.7 m, thickness: 300, pedestal: [400, 400],
     unit_weight: 20, Fc: 21, bars: D13@200, forces: [{case: G, term: long, N: 100}]}
"""


def run(*arguments):
    return CliRunner().invoke(app, ["size", *map(str, arguments), "--lang", "en"])


def test_the_command_shows_both_designs_and_changes_only_their_values(tmp_path):
    (file := tmp_path / "f.yaml").write_text(TYPED, encoding="utf-8")
    result = run(file)
    written = (tmp_path / "f-sized.yaml").read_text(encoding="utf-8")
    expected = TYPED.replace("1.2 m", "900").replace("thickness: 300", "thickness: 200")
    # The overhang of 450 mm has 8.7 kN·m/m, which needs 406 mm²/m at j = 109 mm.
    expected = expected.replace("D13@200", '"D10@150"')
    assert (result.exit_code, written) == (0, expected)
    # 1.2 × 1.3 × 0.3 + 0.4² × 0.4, and 0.9 × 1.3 × 0.2 + 0.4² × 0.5.
    assert "concrete 0.53 m³ -> 0.31 m³" in result.stdout
    answer = json.loads(run(file, "--json", "--dry-run").stdout)
    (part,) = answer["foundations"]
    assert (part["mark"], part["after"]["values"]["B"], answer["marks"]) == ("F1", 900, [])
    assert answer["bars_kg_after"] == pytest.approx(2 * 0.9 * 1.3 / 0.15 * 0.56, rel=1e-3)


def test_a_workbook_keeps_its_other_cells_and_gets_new_bars(tmp_path):
    (file := tmp_path / "f.xlsx").write_bytes(export.to_workbook(pads.project({"N": -10}), "en"))
    book = openpyxl.load_workbook(file)
    book.worksheets[0].sheet_properties.tabColor = "FF123456"
    book.save(file)
    assert run(file).exit_code == 0
    new = tmp_path / "f-sized.xlsx"
    assert openpyxl.load_workbook(new).worksheets[0].sheet_properties.tabColor.rgb == "FF123456"
    assert keiryo.check(new).project.footings[0].top_bars
