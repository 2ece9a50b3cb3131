"""A model is made of what can be placed, so that an unfinished building can be drawn."""

from tests.buildings import HOUSE, modelled


def test_a_finished_building_has_no_problems():
    assert not modelled(HOUSE).problems


def test_a_wrong_entry_is_left_out_and_named():
    model = modelled(HOUSE, {"walls.1.line": "Y9"})
    assert {problem.key for problem in model.problems} == {"building.walls[1].line"}
    assert [len(layout.panels) for layout in model.layouts] == [4, 4]


def test_walls_stand_before_there_is_a_roof():
    model = modelled(HOUSE, {"roofs": []})
    assert model.problems
    assert [len(layout.panels) for layout in model.layouts] == [5, 5]


def test_a_part_knows_its_entry_and_which_instance_of_it_it_is():
    parts = {part.id: (part.entry, part.instance) for part in modelled(HOUSE).panels}
    assert parts["2F-W4"] == (("building", "walls", 2), 0)
    assert parts["2F-W5"] == (("building", "walls", 2), 1)
