"""Saving into a user's YAML: each comment stays with what it is about."""

import copy
import random

import pytest

from keiryo.project.export import as_plain
from keiryo.project.load import load_bytes
from keiryo.project.model import Project
from keiryo.project.shapes import record_of
from keiryo.project.templates import templates
from keiryo.project.yaml_update import updated_yaml
from tests.project.annotated import FOOT, HEAD, MEMBERS, TEXT, data_of


def updated(text, data):
    return updated_yaml(text, data, record_of(Project))


@pytest.mark.parametrize("gone", range(3))
def test_a_removed_member_takes_only_its_own_comments(gone):
    data = data_of(TEXT)
    del data["members"][gone]
    data["sections"] = {"NEW": data["sections"]["MY"]}
    for member in data["members"]:
        member["section"] = "NEW"
    assert updated(TEXT, data) == TEXT.replace(MEMBERS[gone], "").replace("MY", "NEW")


def test_a_renamed_member_keeps_its_comments_and_a_new_one_gets_none():
    data = data_of(TEXT)
    data["members"][1]["id"] = "K2"
    data["members"] = [data["members"][1], {"id": "C9"}]
    expected = HEAD + MEMBERS[1].replace("C2", "K2") + "  - {id: C9}\n" + FOOT
    assert updated(TEXT, data) == expected


@pytest.mark.parametrize("gap", ["\u3000", "\t", " \t "])
def test_wide_spaces_and_tabs_cost_no_comment(gap):
    text = TEXT.replace("   #", f"{gap}#").replace("  # 西の柱", f"{gap}# 西の柱")
    data = data_of(text)
    data["members"][2]["lky"] = 900
    del data["members"][0]["length"]
    result = updated(text, data)
    assert data_of(result) == data
    assert [line.partition("#")[2] for line in result.split("\n") if "#" in line] == [
        line.partition("#")[2] for line in TEXT.split("\n") if "#" in line
    ]


@pytest.mark.parametrize(
    ("site", "expected"),
    [
        ({"terrain": "III", "Z": 1}, "{terrain: III, Z: 1}"),
        ({"V0": 34, "Z": 1}, "{V0: 34, Z: 1}"),
        ({"V0": 34}, "{V0: 34}"),
        ({"V0": 34, "ground": 2}, "{V0: 34, ground: 2}"),
        ({"ground": 2}, "{ground: 2}"),
    ],
)
def test_keys_come_and_go_within_braces(site, expected):
    text = "site: {V0: 34, terrain: III, Z: 1}  # 敷地\n"
    assert updated(text, {"site": site}) == f"site: {expected}  # 敷地\n"


def test_what_a_removed_anchor_gave_is_written_out():
    text = "members:\n- &a {id: A, length: 900}  # 南\n- {<<: *a, id: B}  # 北\n"
    result = updated(text, {"members": [{"id": "B", "length": 900}]})
    assert result == "members:\n- {id: B, length: 900}  # 北\n"


def containers(value):
    if isinstance(value, dict | list) and value:
        yield value
        for item in value.values() if isinstance(value, dict) else value:
            yield from containers(item)


@pytest.mark.parametrize("kind", ["members", "purlin", "house", "frame", "fire"])
def test_any_edit_of_a_template_can_be_written_into_it(kind):
    text, rng = templates()[kind].content.decode(), random.Random(13)
    assert updated(text, as_plain(load_bytes(text.encode(), "a.yaml").data)) == text
    for _ in range(25):
        data = data_of(text)
        for _ in range(3):
            owner = rng.choice(list(containers(data)))
            part = rng.choice(list(owner) if isinstance(owner, dict) else range(len(owner)))
            action = rng.choice(["remove", "set", "copy"])
            if action == "remove":
                del owner[part]
            elif action == "copy" and isinstance(owner, list):
                owner.insert(rng.randrange(len(owner) + 1), copy.deepcopy(owner[part]))
            elif isinstance(owner[part], float | int):
                owner[part] = 77
        result = updated(text, data)
        assert data_of(result) == data
        assert result.startswith(text.partition("\n\n")[0].partition("\nkeiryo")[0])


COMMENTED = """\
# 倉庫
件名: 倉庫   # 表紙
部材:
  - id: 01   # 南面
    断面: C-100x50x20x1.6   # 仮
    material: SSC400
    length: 2.7 m
    role: 柱
    forces:
      - {case: G, term: 長期, N: 6}
  - {id: C2, section: P-60.5x2.3, material: STK400, length: 900}   # 北面
"""


def test_an_edit_keeps_the_comments_and_spellings_of_a_file():
    data = data_of(COMMENTED)
    assert updated(COMMENTED, data) == COMMENTED
    first = data["members"][0]
    first["section"] = "C-100x50x20x2.3"
    first["forces"].append({"case": "W", "term": "short"})
    assert updated(COMMENTED, data) == COMMENTED.replace("x1.6", "x2.3").replace(
        "N: 6}\n", "N: 6}\n      - {case: W, term: short}\n"
    )
    del data["members"][0]
    assert updated(COMMENTED, data).endswith("length: 900}   # 北面\n")


def test_an_edit_never_reaches_another_member_through_an_alias():
    text = "members:\n- &a {id: A, section: L-50x50x3.2, material: SSC400, length: 900}\n"
    text += "- {<<: *a, id: B}  # 北面\n"
    data = data_of(text)
    data["members"][0]["length"] = 1800
    changed = updated(text, data)
    assert [member["length"] for member in data_of(changed)["members"]] == [1800, 900]
    assert "# 北面" in changed
