"""The working of an effective modulus, against an integration of what is left of the outline."""

import pytest

import keiryo
from keiryo.design.members import Action
from tests.design.members.steel import member
from tests.sections.reduced import reduce

SECTIONS = [
    "C-100x50x20x0.8",
    "C-235x40x20x1.2",
    "2C-235x40x20x1.2",
    "U-92x40x40x1.2",
    "BOX-150x150x1.6",
    "HAT-60x60x40x0.8",
    "C-250x125x10x2.3",
]


def batch_of(section, **forces):
    (outcome,) = keiryo.check({"members": [member(section, **forces)]}).outcomes
    return outcome.members[0].batch


@pytest.mark.parametrize(("moment", "action"), [(0.1, Action.TOP), (-0.1, Action.BOTTOM)])
@pytest.mark.parametrize("section", SECTIONS)
def test_the_modulus_is_that_of_the_outline_less_its_voids(section, moment, action):
    batch = batch_of(section, Mx=moment)
    voids = batch.voids.get(action) or batch.voids[Action.TOP]
    assert batch.sheet.value("Zex") == pytest.approx(reduce(batch.section, voids).Zx, rel=1e-9)


@pytest.mark.parametrize("section", ["C-100x50x20x0.8", "U-92x40x40x1.2"])
def test_about_y_it_is_the_lesser_of_both_senses(section):
    batch = batch_of(section, My=0.01)
    left = [reduce(batch.section, batch.voids[side]).Zy for side in (Action.RIGHT, Action.LEFT)]
    assert batch.sheet.value("Zey") == pytest.approx(min(left), rel=1e-9)


def test_a_section_that_loses_nothing_has_no_working():
    batch = batch_of("BOX-50x50x2.3", Mx=0.1)
    assert batch.sheet.steps("Zex")[-1].symbols is None
    assert batch.sheet.value("Zex") == batch.section.properties.Zx
