"""A key that has gone is dropped from every kind of stored project."""

import pytest

from keiryo.project.migrations import is_retired


@pytest.mark.parametrize(
    ("owner", "spelling", "retired"),
    [
        (("building", "declarations"), "height_limit_16m", True),
        (("building", "declarations"), "高さ１６ｍ", True),
        (("building",), "申告事項.高さ16m", True),
        (("overrides",), "route_1_height", True),
        (("building",), "height_limit_16m", False),
        (("building", "declarations"), "height_limit_13m", False),
        (("building",), "declarations", False),
    ],
)
def test_only_the_listed_keys_are_retired_and_only_in_their_place(owner, spelling, retired):
    assert is_retired(owner, spelling) is retired
