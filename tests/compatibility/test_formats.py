"""A project of a released format opens, and keeps its results. Never edit these projects."""

import pytest

from keiryo.design import BLOCKS
from tests.compatibility.results import KEPT, described, differences, present, recorded


@pytest.mark.parametrize("project", KEPT, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_each_ratio_and_status_is_the_release_s_or_has_a_reason(project):
    unexplained = described(differences(recorded(project), present(project)))
    assert unexplained == [], "if they are meant, see tests/compatibility/results.py"


def test_every_block_has_a_kept_project():
    assert set(BLOCKS) <= {path.stem for path in KEPT}


@pytest.mark.parametrize(
    "now", [{"a": ("ok", 0.5003)}, {"a": ("waived", 0.5)}, {"a": ("ok", None)}, {}]
)
def test_a_changed_ratio_or_status_and_a_lost_check_are_differences(now):
    assert list(differences({"a": ("ok", 0.5)}, now)) == ["a"]
