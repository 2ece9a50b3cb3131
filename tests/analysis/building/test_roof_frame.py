"""Girder trusses, ridge beams, hip rafters and struts, by statics under 600 N/m² of snow."""

from math import sqrt
from random import Random

import numpy as np
import pytest

import keiryo
from keiryo.analysis.building import STATICS, StudLoads
from keiryo.analysis.building.transfers import resultant
from keiryo.calc.grouping import grouped
from keiryo.model import Bar, Panel
from tests.buildings import analysed, asked, checked, find, statuses, velocity_pressure
from tests.hipped_houses import ELL, RAFTERS, RECTANGLE, TRUSSES, along, bungalow, random_plan

SNOW = 600e-6
SPINE = (0, 2000), (6000, 2000)


def in_snow(path, forces):
    return np.asarray(forces)[..., path.actions.names.index("S")]


def handed_on(path, name):
    own = (each for each in path.takedown.transfers if each.source.id == name)
    return {each.start[:2]: -in_snow(path, each.force[STATICS, :, 2]) for each in own}


def beam_from(path, foot):
    return next((bar, beam) for bar, beam in path.takedown.beams.items() if bar.seats[0] == foot)


def test_jacks_lever_on_the_end_wall_and_load_the_girder():
    path = analysed(bungalow(RECTANGLE, TRUSSES | {"eaves": 500}))
    south, east, *_ = path.model.panels
    jack = SNOW * 2500**2 / 2 / 2000
    assert in_snow(path, path.takedown.line_loads(east)) == pytest.approx(jack)
    assert in_snow(path, path.takedown.line_loads(south)).max() == pytest.approx(SNOW * 2500)
    each_end = (SNOW * 2500 - jack) * 5000 / 2
    assert handed_on(path, "1F-GT1") == pytest.approx({(2000, 0): each_end, (2000, 4000): each_end})


def test_the_girder_across_a_mouth_carries_trusses_and_another_girder():
    path = analysed(bungalow(ELL))
    point, line = SNOW * 1250 * 2500, SNOW * 2500 * 1500
    far = (point * 2500 + line * 3250) / 4000
    assert handed_on(path, "1F-GT1") == pytest.approx(
        {(0, 5000): point + line - far, (4000, 5000): far}
    )


def test_a_face_is_windward_or_leeward_only_across_its_eaves():
    path = analysed(bungalow(RECTANGLE))
    wind, q = path.actions.wind, velocity_pressure(3.5)
    case = next(i for i, own in enumerate(wind.cases) if own.case.name == "WX+1")
    faces = ((patch.face.fall, patch.face.downhill) for patch in path.actions.decks)
    # 平12建告1454 表3: 0 at 10° to 0.2 at 30° windward, −0.5 leeward, −1.0 along the ridge.
    windward = 0.2 * (26.565 - 10) / 20
    assert dict(zip(faces, wind.on_decks[:, case] / q, strict=True)) == pytest.approx(
        {(0, -1): windward, (0, 1): -0.5, (1, -1): -1.0, (1, 1): -1.0}, 1e-4
    )


def test_a_hip_rafter_is_a_beam_under_a_tapering_load():
    path = analysed(bungalow(RECTANGLE, RAFTERS, [SPINE]))
    _, hip = beam_from(path, (0, 0))
    W, span = SNOW * 2000**2 / 2, 2000 * sqrt(2)
    assert in_snow(path, hip.reactions) == pytest.approx([W / 3, 2 * W / 3])
    assert in_snow(path, hip.moments).max() == pytest.approx(2 * W * span / 9 / sqrt(3), 1e-3)
    strut = 2 * 2 * W / 3 + SNOW * 2000 * 1000
    assert handed_on(path, "1F-RS1") == pytest.approx({(2000, 2000): strut})


def test_a_valley_rafter_takes_most_at_its_foot():
    inner = [((0, 2500), (9000, 2500)), ((2000, 2500), (2000, 9000))]
    path = analysed(bungalow(ELL, RAFTERS, inner))
    _, valley = beam_from(path, (4000, 5000))
    # The wing's rafters shorten from 2000 to 0, and the main roof's from 2500 to 1000 at its
    # ridge's end, and then to 0 under the hip.
    wing, main = SNOW * 2000**2 / 4, SNOW * ((2500 + 1000) / 2 * 1500 + 1000 * 500 / 2) / 2
    near, far = in_snow(path, valley.reactions)
    assert near + far == pytest.approx(wing + main)
    assert near > 1.5 * far


def test_the_eaves_at_a_corner_hang_on_the_tail_of_the_hip():
    path = analysed(bungalow(RECTANGLE, RAFTERS | {"eaves": 600}, [SPINE]))
    bar, hip = beam_from(path, (0, 0))
    assert bar.start == pytest.approx((-600, -600, 2700))
    # On each side a square and a triangle turn about their wall.
    tip = 2 * SNOW * (600**2 * 300 + 600**2 / 2 * 400) / 600
    assert in_snow(path, hip.moments).min() == pytest.approx(-tip * 600 * sqrt(2))


GABLE = {"ridge": "x", "slope": "5/10", "span": "y", "dead": 400, "snow_guards": True}
GABLE |= {key: RAFTERS[key] for key in ("framing", "ceiling", "ridge_beam")}


@pytest.mark.parametrize(("spacing", "spans"), [(None, 1), (2000, 3), (1999, 4)])
def test_struts_divide_a_ridge_beam_on_the_wall_under_it(spacing, spans):
    roof = GABLE | {"strut": "S"} | ({"strut_spacing": spacing} if spacing else {})
    path = analysed(bungalow(RECTANGLE, inner=[SPINE], roofs=[roof]))
    beams = list(path.takedown.beams.values())
    moments = [in_snow(path, beam.moments).max() for beam in beams]
    assert moments == pytest.approx([SNOW * 2000 * (6000 / spans) ** 2 / 8] * spans)
    struts = [bar.length for bar in path.model.layouts[0].roof if bar.is_upright]
    assert struts == pytest.approx([1000] * (spans + 1))
    assert not in_snow(path, path.takedown.line_loads(path.model.panels[-1])).any()


def test_struts_are_checked_or_else_declared():
    bare = checked(bungalow(RECTANGLE, roofs=[GABLE]))
    assert statuses(bare, "roof_struts") == {"1F-RB1": "unchecked"}
    given = checked(bungalow(RECTANGLE, roofs=[GABLE | {"strut": "S"}]))
    assert not statuses(given, "roof_struts")
    assert {"1F-RS1", "1F-RS2"} <= statuses(given, "compression").keys()
    assert {"marks.S.connection.joint", "marks.L.connection.joint"} <= asked(given)


def test_a_hip_rafter_deflects_along_its_slope():
    outcome = checked(bungalow(RECTANGLE, RAFTERS, [SPINE]))
    mark, length = outcome.model.marks["L"], 3000
    load = (400 + mark.weight / 500 * 1e6) * sqrt(1.25) * 2**2 / 2
    normal = sqrt(8) / 3 * (0.01304 * load + 5 / 384 * mark.weight * length)
    values = find(outcome, beam_from(outcome.path, (0, 0))[0].id, "deflection").values
    assert values["l"] == pytest.approx(length)
    assert values["delta"] == pytest.approx(
        normal * length**3 / 205e3 / mark.section.properties.Ix, 2e-3
    )


def carpentered(corners):
    """With a beam under each point at which a ridge or a hip ends."""
    deck = analysed(bungalow(corners)).model.decks[0]
    rows = {end[1] for crease in deck.creases for end in (crease.start, crease.end)}
    rows = {y for y in rows if y not in deck.bay.lines(1)}
    chords = ((y, chord) for y in rows for chord in deck.bay.chords(0, y))
    beams = [along((x0, y), (x1, y)) | {"mark": "L"} for y, (x0, x1) in chords]
    return bungalow(corners, RAFTERS | {"eaves": 600}, beams=beams)


@pytest.mark.parametrize("seed", range(6))
def test_each_member_of_a_roof_hands_on_what_it_takes(seed):
    corners = random_plan(Random(seed))
    path = analysed(carpentered(ELL) if seed == 0 else bungalow(corners, TRUSSES | {"eaves": 600}))
    taken = grouped(path.transfers, lambda each: each.target)
    handed = grouped(path.transfers, lambda each: each.source)
    for part in (part for part in taken if isinstance(part, Bar | Panel)):
        lost = resultant(taken[part])[STATICS] - resultant(handed[part])[STATICS]
        assert lost[1:] / (1, 1, 1, 1e4, 1e4, 1e4) == pytest.approx(0, abs=1e-6), part.id


@pytest.mark.parametrize("seed", range(4))
def test_no_result_depends_on_how_a_hipped_house_lies(seed):
    def results(corners):
        project = carpentered(corners) if seed == 0 else bungalow(corners, TRUSSES | {"eaves": 600})
        checks = grouped(keiryo.check(project).checks, lambda check: (check.check, check.status))
        return {kind: sorted(check.ratio or 0 for check in own) for kind, own in checks.items()}

    corners = random_plan(Random(seed)) if seed else ELL
    expected = {key: pytest.approx(own, 1e-6, 1e-8) for key, own in results(corners).items()}
    assert results([(14_000 - x, y) for x, y in corners]) == expected
    assert results([(x, 14_000 - y) for x, y in corners]) == expected
    assert seed == 0 or results([(y, x) for x, y in corners]) == expected


@pytest.mark.parametrize(("keys", "spacing"), [({}, 455), ({"truss_spacing": 500}, 500)])
def test_the_side_walls_of_a_hipped_end_take_their_eaves(keys, spacing):
    window = {"walls.0.openings": [[600, 1600]], "walls.0.lintel": "L"}
    path = analysed(bungalow(RECTANGLE, TRUSSES | {"eaves": 600} | keys), window)
    (lintel,) = path.model.layouts[0].beams
    w = SNOW * (spacing + 600) ** 2 / (2 * spacing)
    assert in_snow(path, path.takedown.beams[lintel].moments).max() == pytest.approx(
        w * 1000**2 / 8
    )


def test_a_side_wall_under_no_truss_is_lifted_by_its_eaves():
    door = {"walls.0.openings": [[1500, 4500]], "walls.0.lintel": "L"}
    outcome = checked(bungalow(RECTANGLE, TRUSSES | {"eaves": 600}), door)
    assert "1F-W1" in statuses(outcome, "stud_uplift")


def test_the_post_under_a_girder_takes_the_roof_half_way_to_the_next_truss():
    def in_post(spacing):
        path = analysed(bungalow(RECTANGLE, TRUSSES | {"truss_spacing": spacing}))
        (post,) = (own for own in path.model.layouts[0].posts if own.foot == (2000, 0))
        return in_snow(path, StudLoads(path.takedown, lambda deck: spacing).axial(post)[1])

    jacks, trusses, side_wall = SNOW * 1000 * 2000, SNOW * 2000 * 500, SNOW * 500 * 500
    assert in_post(1000) == pytest.approx(jacks + trusses + side_wall)
