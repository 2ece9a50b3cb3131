"""The fire in a room, and the results as a whole."""

from importlib.resources import files
from math import exp, sqrt

import pytest

import keiryo
from keiryo.materials.aluminium import CAVEAT
from keiryo.project.templates import Format, find_template
from keiryo.report.chapters.fire import chapters
from keiryo.report.document import Cell
from keiryo.rules.fire.room import RoomUse, burning_rate
from tests.design.fire.helpers import TUBE, results

OFFICE = {
    "id": "A",
    "area": 100,
    "use": "office",
    "height": 2700,
    "linings": [
        {"material": "non-combustible", "area": 180, "thickness": 12.5},
        {"material": "wood", "area": 100, "thickness": 15},
    ],
    "enclosure": [
        {"material": "concrete", "area": 200},
        {"material": "light-partition", "area": 60},
        {"material": "metal-roof", "area": 20},
        {"Ih": 0.5, "area": 10},
        {"k": 0.2, "rho": 800, "c": 1.0, "area": 10},
    ],
}
STORE = {"id": "B", "area": 20, "use": "store-room", "height": 2700, "alpha": 400}
STORE |= {"unlined": True}
HEAT, FUEL = 56_000 + 1800 + 12_000, 26 * 560 ** (1 / 3) + 18 + 100
TEMPLATE = files("keiryo") / "templates" / "fire.yaml"


def fires(*rooms):
    member = {"id": "M", "kind": "roof", "rating": 30, "rooms": [room["id"] for room in rooms]}
    return keiryo.check({"fire": {"rooms": rooms, "members": [member]}})


def heat(*rooms):
    return [fire.sheet.value("Qr") for fire in fires(*rooms).outcomes[0].rooms]


@pytest.mark.parametrize(
    ("windows", "rate"),
    [
        (0, lambda chi: 1.6 * chi),
        (8, lambda chi: 1.6 * chi),
        (10, lambda chi: 0.13),
        (20, lambda chi: 2.5 * chi * exp(-11 * chi) + 0.048),
    ],
)
def test_a_room_in_each_regime_of_burning(windows, rate):
    openings = [{"width": 1000, "height": 2000, "count": windows}] if windows else []
    fop = windows * 2 * sqrt(2) or 100 * sqrt(2.7) / 70
    qb = rate(fop / FUEL) * FUEL
    alpha = 1280 * (qb / sqrt((350 + 18 + 56 + 5 + 4) * fop)) ** (2 / 3)
    (check,) = fires(OFFICE | {"openings": openings}).checks
    assert (check.values["alpha"], check.values["tf"]) == pytest.approx((alpha, HEAT / 60 / qb))


@pytest.mark.parametrize("chi", [0.081, 0.1])
def test_the_burning_rate_is_continuous_to_the_rounding_of_its_constants(chi):
    assert burning_rate(chi + 1e-9, 1) == pytest.approx(burning_rate(chi, 1), rel=0.01)
    assert burning_rate(chi + 1e-9, 1) != pytest.approx(burning_rate(chi, 1), rel=1e-4)


def test_the_fire_load_of_every_use():
    loads = [720, 240, 560, 160, 400, 80, 240, 960, 480, 240, 480, 400, 480, 240, 240, 32, 32]
    loads += [160, 80, 160, 80, 2000]
    assert heat(*(STORE | {"id": use, "use": use, "area": 1} for use in map(str, RoomUse))) == loads


@pytest.mark.parametrize(
    ("material", "qf", "phi"),
    [("不燃", 0.8, 0.1), ("準不燃", 1.6, 0.2), ("難燃", 3.2, 0.4), ("木材", 8.0, 1.0)],
)
def test_linings(material, qf, phi):
    room = STORE | {
        "use": None,
        "ql": 1000,
        "unlined": False,
        "linings": [{"material": material, "area": 50, "thickness": 10}],
    }
    sheet = fires(room).outcomes[0].rooms[0].sheet
    expected = (20_000 + 500 * qf, 52 + 50 * phi)
    assert (sheet.value("Qr"), sheet.value("Afuel")) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("wall", "factors"),
    [
        ("fire-resistive", (0, 0.07, 0.15)),
        ("one-hour-quasi", (0.01, 0.08, 0.15)),
        ("quasi", (0.05, 0.09, 0.15)),
        ("other", (0.15, 0.15, 0.15)),
    ],
)
def test_neighbours_heat_each_other_whichever_names_the_other(wall, factors):
    for door, fa in zip(("specified", "standard", "other"), factors, strict=True):
        office = OFFICE | {"neighbours": [{"room": "B", "wall": wall, "door": door}]}
        assert heat(office, STORE) == pytest.approx([HEAT + fa * 40_000, 40_000 + fa * HEAT])


@pytest.mark.parametrize(
    ("rooms", "asked"),
    [
        ([{"id": "A", "area": 9}], "`alpha`, `duration`"),
        ([OFFICE | {"enclosure": []}], "`enclosure`"),
        ([OFFICE | {"enclosure": [{"area": 300, "k": 1}]}], "`rho`"),
        ([OFFICE | {"neighbours": [{"room": "B"}]}, {"id": "B", "area": 9}], "Room B: Give `use`"),
    ],
)
def test_a_room_that_is_not_described_leaves_its_members_unchecked(rooms, asked):
    check = fires(*rooms).checks[0]
    assert check.status == "unchecked"
    assert asked in check.note.en


def test_a_member_must_outlast_the_fire_in_every_room():
    rooms = [{"id": f"R{t}", "area": 50, "alpha": 460, "duration": t} for t in (30, 31)]
    assert [(c.case, c.status) for c in fires(*rooms).checks] == [("R30", "ok"), ("R31", "ng")]


def test_the_draft_basis_is_stated_once_and_only_where_it_is_used():
    roof = {"kind": "roof", "rating": 30}
    (said,) = (n for n in results(TUBE, TUBE, roof).notices if "statutory" in n.message.en)
    assert (said.prominent, said.subjects) == (True, ("M0", "M1"))
    assert CAVEAT in results(TUBE).notices
    assert not results(roof).notices


def test_the_summary_marks_the_limit_that_governs():
    (chapter,) = chapters(results(TUBE, TUBE | {"length": 500}).outcomes[0])
    rows = chapter.blocks[1].rows
    marked = [[n for n, c in enumerate(row) if isinstance(c, Cell) and c.marked] for row in rows]
    assert marked == [[3], [4]]  # TB, then TLB


def test_the_template_passes_alike_as_a_workbook(tmp_path):
    path = tmp_path / "fire.xlsx"
    path.write_bytes(find_template("fire").written_as(Format.XLSX, "ja"))
    found = keiryo.check(TEMPLATE)
    assert found.status == "ok"
    assert keiryo.check(path).to_dict() == found.to_dict()


def test_the_plot_names_the_duration_and_every_member(tmp_path):
    found = results(*({"kind": "roof", "rating": t} for t in (10, 30, 900)), room={"alpha": 460})
    keiryo.write_report(found, tmp_path / "report.html", "en")
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    for label in ("Duration 12 min", "M0 10 min", "M1 30 min", "M2 900 min →"):
        assert label in page
