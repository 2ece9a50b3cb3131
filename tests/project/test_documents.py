"""Projects in YAML and JSON, and as mappings."""

import copy
import hashlib
import json

import pytest

from keiryo.calc.errors import InputError, Problem
from keiryo.calc.text import Text
from keiryo.project import limits
from keiryo.project.load import load_project
from tests.project.inputs import MEMBERS, SECTION, expected, load, refusal

YAML = f"""\
keiryo: 1
members:
  - &first
    id: C1
    role: 柱
    断面: {SECTION}
    material: SSC400
    長さ: 2.7 m
    forces:
      - {{case: G, term: 長期, N: 6000 N}}
      - {{ケース: W, term: short, 軸力: "▲1,200", Mx: 0.250}}
  - <<: *first
    id: 01
    role: beam
    長さ: ９１０
    forces: [{{case: G, term: long, Mx: 1.5}}]
"""


def member(**changes):
    return {"members": [MEMBERS[0] | changes]}


def test_japanese_keys_units_and_merges():
    assert load(YAML, "a.yaml").project == expected()


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp932", "utf-16", "euc_jp"])
def test_encodings(encoding, newline):
    assert load(YAML.replace("\n", newline).encode(encoding), "a.YML").project == expected()


def test_full_width_spaces_indent_and_separate():
    typed = YAML.replace("    material: ", "\u3000\u3000material:\u3000")
    typed = typed.replace("SSC400", "SSC400\u3000# 仮") + "\t\n\t# 以上\n"
    assert load(typed, "a.yaml").project == expected()


@pytest.mark.parametrize(
    "name", ["01", "1E2", "NO", "1.50", "0x1F", "1_0", "12", "-0", "2024-01-02", "1:30", "髙﨑①"]
)
def test_ids_stay_as_typed(name):
    text = YAML.replace("id: 01", "id: B").replace("id: C1", f"id: {name}")
    project = load(f"{text}materials:\n  {name}: {{base: SS400}}\n", "a.yaml").project
    assert (project.members[0].id, *project.materials) == (name, name)


def test_all_errors_come_at_once_with_their_lines():
    text = (
        "members:\n"
        "  - id: C1\n"
        "    section: C-100\n"
        "    material: SSC40\n"
        "    lenght: 2700\n"
        "    座屈長さx: 0\n"
        "    forces:\n"
        "      - {case: G, term: lang, N: .nan, Q: 1, Q: 2}\n"
        "      - {case: K, term: short, N: , Mx: 1 kN, My: true}\n"
        f"  - {{id: Ｃ１, section: {SECTION}, material: SSC400, length: 1, 長さ: 2}}\n"
    )
    message = refusal(text, "a.yaml")
    for part in (
        "line 2: members[0].length: 'length' is required",
        "line 3: members[0].section: Section 'C-100'",
        "line 4: members[0].material: Unknown material 'SSC40'",
        "line 5: members[0].lenght: Unknown key 'lenght'. Did you mean 'length'?",
        "line 6: members[0].lkx: Must be greater than 0 mm",
        "line 8: members[0].forces[0].term: 'lang' is not allowed. Did you mean 'long'?",
        "line 8: members[0].forces[0].N: '.nan' is not a number",
        "line 8: The key 'Q' is given twice",
        "line 9: members[0].forces[1].N: The value is blank",
        "line 9: members[0].forces[1].Mx: 'kN' cannot be converted",
        "line 9: members[0].forces[1].My: Give a number",
        "line 10: members[1].id: 'C1' is used twice",
        "line 10: members[1].長さ: The key 'length' is given twice",
    ):
        assert part in message
    assert len(message.splitlines()) == 13


@pytest.mark.parametrize(
    ("text", "part"),
    [
        ("", "empty"),
        ("# only a comment\n", "empty"),
        ("- a\n", "is a mapping"),
        ("keiryo: 2\nnovelty: 1\n", "line 1: keiryo: This file is in format 2"),
        ("keiryo: one\n", "Write `keiryo: 1`"),
        ("members:\n\t- id: a\n", "not tabs"),
        ("title: a\nmembers:\n  - {id: a\n  - {id: b}\n", "line 3: Not valid YAML"),
        ("title: a\nclient：b\nremarks: c\n", "half-width"),
        ("title: a\n---\ntitle: b\n", "second document"),
        ("title: !!python/name:os.getcwd a\n", "tag"),
        ("title: &a [*a]\n", "refers to nothing"),
        ("title: a\x07\n", "line 1"),
        ("title: " + "[" * 100_000, "depth of nesting"),
        ("members:\n  - {length: 2,700}\n", "thousands separator"),
        (b"title: \x00a", "line 1: There is a NUL"),
        (b"a: b\ntitle: \x81 a", "a.yaml: The text's encoding"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_refusals(text, part):
    assert part in refusal(text, "a.yaml")


def test_aliases_cannot_explode():
    levels = [f"a{i + 1}: &a{i + 1} [{', '.join([f'*a{i}'] * 9)}]" for i in range(12)]
    assert "expansion of aliases" in refusal("\n".join(["a0: &a0 [1]", *levels]), "a.yaml")


def test_a_flood_of_errors_is_cut_short():
    lines = refusal(json.dumps({"members": [{}] * 30_000}), "a.json").splitlines()
    assert len(lines) == limits.PROBLEMS + 1
    assert "more errors" in lines[-1]


def test_json_with_lines():
    text = json.dumps({"members": MEMBERS}, indent=1)
    assert load(text, "a.json").project == expected()
    assert load('{"$schema": "a.json",' + text[1:], "a.json").project == expected()
    line = text[: text.index("910")].count("\n") + 1
    assert f"line {line}: members[1].length" in refusal(text.replace("910", "NaN"), "a.json")
    twice = text.replace("910", '910,\n"length": 1')
    assert f"line {line + 1}: members[1].length: The key" in refusal(twice, "a.json")
    assert f"line {line}: Not valid JSON" in refusal(text.replace("910", "9 10"), "a.json")
    assert "depth" in refusal("[" * 100_000, "a.json")


@pytest.mark.parametrize("length", [0, -1, float("nan"), float("inf"), 10**400, True, None, [1]])
def test_impossible_lengths(length):
    with pytest.raises(InputError, match=r"members\[0\].length"):
        load_project(member(length=length))


def test_a_mapping_is_left_as_it_was():
    data = member(長さ=1000)
    del data["members"][0]["length"]
    before = copy.deepcopy(data)
    assert load_project(data).project.members[0].length == 1000
    assert data == before


def test_a_file_is_hashed_and_later_errors_are_located(tmp_path):
    path = tmp_path / "a.yaml"
    path.write_bytes(YAML.encode())
    source = load_project(path)
    assert (source.name, source.directory, source.files) == ("a.yaml", tmp_path, (path,))
    assert source.sha256 == hashlib.sha256(YAML.encode()).hexdigest()
    paths = [("members", 0, "section"), ("members", 1, "lkx"), ()]
    located = source.locate(InputError(*(Problem(Text("誤", "x"), path) for path in paths)))
    assert [line.split(":")[0] for line in located.describe("ja").splitlines()] == [
        "a.yaml 6行目",
        "a.yaml 12行目",
        "a.yaml",
    ]


def test_unknown_formats():
    assert "keiryo import" in refusal("<ST_BRIDGE/>", "a.stb")
    assert ".xlsx" in refusal("x", "a.docx")


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("members: [{}, {}, {}, {}]", "a.yaml"),
        ("frame: {nodes: {a: 1, b: 1, c: 1, d: 1}}", "a.yaml"),
        ('{"members": [{}, {}, {}, {}]}', "a.json"),
        ('{"a": 1, "b": 1, "c": 1, "d": 1}', "a.json"),
    ],
)
def test_the_length_of_a_list_or_mapping_is_limited(monkeypatch, text, name):
    monkeypatch.setattr(limits, "RECORDS", 3)
    assert "number of entries" in refusal(text, name)
    monkeypatch.setattr(limits, "RECORDS", 4)
    assert "number of entries" not in refusal(text, name)


def test_a_drawing_counts_as_input(tmp_path):
    project, drawing = tmp_path / "a.yaml", tmp_path / "a.dxf"
    project.write_text("sections: {A: {dxf: a.dxf, t: 2}}")
    hashes = set()
    for content in ("one", "another"):
        drawing.write_text(content)
        hashes.add(load_project(project).sha256)
    assert len(hashes) == 2
    assert load_project(project).files == (project, drawing)
