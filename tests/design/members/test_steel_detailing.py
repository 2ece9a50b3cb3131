"""Each prescriptive limit on a steel member, from both sides."""

import pytest

import keiryo
from tests.design.members.steel import STITCHED, THICK, THIN, checks, results, wanted, warnings

PAIR = f"2{THIN}"


def status(rule, section, length=1000, **keys):
    return checks(section, length, **{"N": 0.01} | keys)[rule].status


@pytest.mark.parametrize(
    ("role", "route", "least"),
    [
        ("stud", None, 0.4),
        ("column", None, 0.8),
        ("beam", None, 0.8),
        ("brace", None, 0.8),
        ("truss", None, 0.8),
        ("truss", "3", 0.6),
    ],
)
def test_least_thickness(role, route, least):
    names = (f"C-100x50x20x{t:g}" for t in (least, least - 0.01))
    found = [status("thickness", name, role=role, project={"route": route}) for name in names]
    assert found == ["ok", "ng"]


@pytest.mark.parametrize(
    ("prefix", "sizes"),
    [
        ("BOX", (89, 44.5)),
        ("U", (91, 30, 30)),
        ("Z", (89, 40, 40)),
        ("C", (80, 30, 12)),
        ("LZ", (89, 40, 12)),
        ("2C", (80, 30, 12)),
    ],
)
def test_least_section(prefix, sizes):
    def verdict(short, **keys):
        given = (f"{size - 0.1 * (i == short):g}" for i, size in enumerate(sizes))
        return status("least_section", f"{prefix}-{'x'.join(given)}x1", N=-1, **keys)

    assert verdict(None) == "ok"
    assert {verdict(short) for short in range(len(sizes))} == {"ng"}
    assert verdict(0, section_tested=True) == verdict(0, project={"route": "3"}) == "waived"


def test_a_shape_outside_the_table_needs_tests():
    assert status("least_section", "HAT-90x40x20x1", N=-1) == "unchecked"
    assert status("least_section", "HAT-90x40x20x1", N=-1, section_tested=True) == "waived"


@pytest.mark.parametrize("factor", [1, 0.9])
@pytest.mark.parametrize(
    ("corner", "verdict"),
    [({"radius": 1.6}, "ok"), ({"radius": 1.5}, "ng"), ({"sharp": True}, "ng")],
)
def test_bend_radius(corner, verdict, factor):
    project = {"sections": {"own": {"name": THIN, **corner}}, "thickness_factor": factor}
    assert status("bend_radius", "own", project=project) == verdict


@pytest.mark.parametrize(
    ("name", "role", "rule", "limit"),
    [
        (THIN, "column", "slenderness", 200),
        (THIN, "stud", "slenderness", 200),
        (THIN, "brace", "slenderness", 250),
        ("H-100x100x6x8", "column", "slenderness", 200),
        (THICK, "brace", "slenderness", 250),
        (THICK, "column", "slenderness_guideline", 120),
        (THICK, "post", "slenderness_guideline", 160),
        (THICK, "brace", "slenderness_guideline", 200),
    ],
)
def test_slenderness(name, role, rule, limit):
    length = limit * keiryo.section(name).iy
    keys = {"role": role, "project": {"guideline_binds": True}}
    assert [status(rule, name, length + d, **keys) for d in (-1, 1)] == ["ok", "ng"]


def test_slenderness_takes_the_minor_principal_axis_and_spares_ties():
    length = 250 * keiryo.section("L-50x50x3.2").i_min + 1
    assert status("slenderness", "L-50x50x3.2", length) == "ng"
    assert results("L-50x50x3.2", length, N=-1).status == "ok"


@pytest.mark.parametrize("name", [THIN, THICK, "BOX-50x50x2.3"])
def test_the_guidelines_slenderness_is_only_advice_unless_it_is_made_to_bind(name):
    keys = {"N": 1, "role": "column", "section_tested": True}
    assert results(name, **keys).status == "ok"
    assert "120" in warnings(name, **keys)
    assert results(name, project={"guideline_binds": True}, **keys).status == "ng"


@pytest.mark.parametrize(
    ("role", "share", "verdict"),
    [("beam", 0.049, "ok"), ("beam", 0.051, "ng"), ("brace", 0.01, "ng")],
)
def test_a_beam_under_a_trace_of_thrust_is_no_compression_member(role, share, verdict):
    # λ = 300, so fc = 18/65 F (Λ/λ)² with Λ² = 1500² × 1.5/F.
    name = "RB-40"
    N = share * 18 / 65 * 1500**2 * 1.5 / 300**2 * 1256.6 / 1e3
    assert results(name, 3000, N=N, role=role).status == verdict
    assert ("not taken as a compression" in warnings(name, 3000, N=N, role=role)) == (
        verdict == "ok"
    )


@pytest.mark.parametrize(
    ("key", "good", "bad"),
    [("screw_diameter", 4, 3.9), ("screw_spacing", 300, 301), ("screw_rows", 2, 1)],
)
def test_stitching(key, good, bad):
    found = [status(f"built_up_{key}", PAIR, **STITCHED | {key: v}) for v in (good, bad, None)]
    assert found == ["ok", "ng", "unchecked"]


@pytest.mark.parametrize("name", [THIN, "BOX-100x50x1.6"])
@pytest.mark.parametrize("role", ["column", "beam", "brace"])
def test_a_main_member_of_one_piece_needs_tests(name, role):
    check = checks(name, 1000, N=1, role=role)["built_up"]
    assert (check.status, wanted(check)) == ("unchecked", ["section_tested"])
    assert status("built_up", name, role=role, section_tested=True) == "waived"
    assert status("built_up", name, role=role, project={"route": "3"}) == "waived"


@pytest.mark.parametrize(("name", "role"), [(THIN, "stud"), (PAIR, "column"), (THICK, "column")])
def test_what_may_be_as_it_is(name, role):
    assert "built_up" not in checks(name, 1000, N=1, role=role)


@pytest.mark.parametrize(("N", "verdict"), [(2, "ok"), (10, "incomplete")])
def test_a_member_without_a_role_is_a_main_one_unless_lightly_loaded(N, verdict):
    bare = {"id": "M", "section": THIN, "material": "SGC400", "length": 2500}
    bare["forces"] = [{"case": "G", "term": "long", "N": N}]
    assert keiryo.check({"members": [bare]}).status == verdict


def test_a_tube_too_thin_for_the_rules_is_unchecked():
    assert status("tube_thickness", "P-300x3") == "ok"
    assert status("tube_thickness", "P-301x3") == "unchecked"


@pytest.mark.parametrize("name", ["H-150x75x2x2", "tee"])
def test_a_shape_without_bends_is_outside_the_table_and_has_no_bend_radius(name):
    tee = {"t": 2, "lines": [{"points": [[-30, 60], [30, 60]]}, {"points": [[0, 0], [0, 60]]}]}
    found = checks(name, N=-1, project={"sections": {"tee": tee}})
    assert found["least_section"].status == "unchecked"
    assert "bend_radius" not in found
