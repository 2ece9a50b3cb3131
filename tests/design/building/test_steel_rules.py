"""令第64条 to 第70条, each judged from the model where it can be."""

import pytest

from keiryo.design.building import steel_articles
from tests.buildings import SHED, asked, checked, statuses

SAID = {"declarations": {"steel_detailing": True}}
RATED = {"rating": {"axial": 50, "shear": 50, "moment": 10}}


def joined(kind, material="SS400"):
    joint = {"type": kind, "material": material, "d": 16, "count": 2, "t1": 2.3, "t2": 6}
    joint |= {"pitch": 50} | ({"grade": 4.6} if kind == "bolt" else {})
    return {"marks.G.connection": {"joint": joint}, "marks.G.material": material}


def test_every_article_has_a_row_in_the_law_s_order():
    outcome = checked(SHED, joined("bolt"))
    rows = steel_articles(outcome.model, outcome.checks)
    articles = [row.rule.clause.number[:4] for row in rows]
    assert list(dict.fromkeys(articles)) == [f"第{number}条" for number in range(64, 71)]
    (pitch,) = (row for row in rows if row.check == "bolt_pitch")
    assert pitch.ratio == pytest.approx(2.5 * 16 / 50)


def test_what_the_model_shows_needs_no_declaration():
    outcome = checked(SHED, joined("bolt"))
    assert statuses(outcome, "steel_material") == {"建築物": "ok"}
    assert statuses(outcome, "steel_column_base") == {"C": "waived"}
    assert statuses(outcome, "plain_bolts") == {"G": "ok"}
    assert statuses(outcome, "steel_bracing") == {"建築物": "waived"}
    assert asked(outcome, "steel_bolt_locking") == {"declarations.steel_detailing"}


@pytest.mark.parametrize(("material", "status"), [("SS400", "ok"), ("SUS304A", "ng")])
def test_stainless_steel_is_not_riveted(material, status):
    outcome = checked(SHED, joined("rivet", material) | SAID)
    assert statuses(outcome, "steel_joint_method") == {"G": status}
    assert statuses(outcome, "steel_rivets") == {"建築物": "ok"}


def test_hardware_leaves_its_method_its_bolts_and_a_fixed_base_to_the_designer():
    changes = {"marks.G.connection": RATED, "marks.C.base": RATED | {"fixity": "fixed"}}
    outcome = checked(SHED, changes)
    for rule in ("steel_other_joints", "steel_other_bolts", "steel_column_base"):
        assert statuses(outcome, rule) == {"建築物": "unchecked"}


@pytest.mark.parametrize(
    ("rod", "Co", "status"), [(12, 0.2, "waived"), (2, 0.2, "unchecked"), (2, 0.3, "waived")]
)
def test_the_layout_of_braces_is_excused_by_the_drift_or_by_a_greater_earthquake(rod, Co, status):
    changes = {"/route": "small", "Co": Co, "marks.V.section": f"RB-{rod}", "roofs.0.dead": 3000}
    assert statuses(checked(SHED, changes), "steel_bracing") == {"建築物": status}


def test_the_legal_floor_area_counts_where_it_is_the_greater():
    outcome = checked(SHED, joined("bolt") | {"certificate": {"total_floor_area": 3001}})
    assert statuses(outcome, "plain_bolts") == {"G": "ng"}
    assert statuses(outcome, "route_floor_area") == {"建築物": "ng"}
