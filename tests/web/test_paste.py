"""How pasted cells are read, and how they meet the members that are there."""

import random

import pytest

from keiryo.project.export import as_plain
from keiryo.project.load import load_bytes
from tests.web.using import COLUMN

SHOWN = [["id"], ["role"], ["section"], ["material"], ["length"]]
SHOWN += [["forces", key] for key in ("case", "term", "N", "Mx", "My", "Q")]
OWN = "柱\tC-100x50x20x1.6\tSSC400\t2700"
SNOW = {"case": "G+S", "term": "short", "N": 9, "R": 3}
THERE = [
    COLUMN | {"lky": 5400},
    COLUMN | {"id": "C2", "lky": 900, "forces": [*COLUMN["forces"], SNOW]},
]


@pytest.fixture
def paste(client):
    def post(text, members=THERE, row=0, column=0):
        cursor = {"row": row, "columns": SHOWN[column:]}
        question = {"text": text, "members": members, "cursor": cursor}
        return client.post("/api/table?lang=en", json=question).json()

    return post


def faults(answer):
    return [(fault["row"], fault["column"]) for fault in answer["faults"]]


def axial_forces(answer):
    return {m["id"]: [case.get("N", 0) for case in m["forces"]] for m in answer["members"]}


def test_a_table_is_read_with_its_units(paste):
    text = "符号\t断面\t材質\t長さ(m)\tケース\t期間\tN(tf)\r\n"
    text += "C1\tC-100x50x20x1.6\tSSC400\t2.7\tG\t長期\t1\r\n\t\t\t\tG+S\t短期\t2\r\n"
    answer = paste(text, [])
    assert answer["members"][0]["length"] == 2700
    assert axial_forces(answer) == {"C1": [9.80665, 19.6133]}


def test_faults_are_at_their_cells(paste):
    header = "id\tsection\tmaterial\tlength\tcase\tterm\tN\n"
    rows = "C1\tS\tM\tlong\tG\tlong\t1\n\nC2\tS\tM\t900\tG\tlong\t\n"
    answer = paste(header + rows)
    assert (answer["members"], faults(answer)) == ([], [(1, 3), (3, 6)])
    assert faults(paste(header)) == [(None, None)]


def test_a_lost_force_is_named_before_lost_cases_and_keys(paste):
    header = "id\tsection\tmaterial\tlength\tcase\tterm\tN\n"
    answer = paste(header + "C2\tC-100x50x20x1.6\tSSC400\t2700\tG+S\tshort\t9\n")
    force, case, *keys = answer["losses"]
    assert force.startswith("The force R ")
    assert case.startswith("The case G+P ")
    assert [loss.split()[0] for loss in keys] == ["role", "lky"]


@pytest.mark.parametrize("mark", ["", "〃", "C1"])
def test_rows_without_headings_keep_each_member_with_its_other_keys(paste, mark):
    text = f"C1\t{OWN}\tG+P\t長期\t1\n{mark}\t\t\t\t\tG+W\t短期\t2\n"
    text += "C2\t〃\t〃\t〃\t3000\tG+S\t〃\t3\n"
    answer = paste(text)
    assert axial_forces(answer) == {"C1": [1, 2], "C2": [6, 3]}
    first, second = answer["members"]
    assert (first["lky"], second["lky"], second["material"]) == (5400, 900, "SSC400")
    assert second["forces"][1] == SNOW | {"N": 3}


def test_a_column_of_forces_goes_in_row_by_row_and_may_have_no_blank(paste):
    assert axial_forces(paste("1\n〃\n0\n", column=7)) == {"C1": [1], "C2": [1, 0]}
    assert faults(paste("1\t0\n\t0\n", column=7)) == [(1, 0)]
    assert faults(paste("1\n\n3\n", column=7)) == [(1, 0)]


def test_rows_without_an_id_go_on_with_the_member_above(paste):
    for text, column in (("\t\t\t\t\tG+W\t短期\t4\n", 0), ("G+W\t短期\t4\n", 5)):
        answer = paste(text, row=3, column=column)
        assert axial_forces(answer)["C2"] == [6, 9, 4]
        assert answer["members"][1]["length"] == 2700


def test_a_member_that_is_pasted_over_is_named(paste):
    answer = paste(f"K1\t{OWN}\tG+P\t長期\t1\n")
    assert answer["losses"] == ["Member C1 is overwritten by K1."]
    assert axial_forces(answer) == {"K1": [1], "C2": [6, 9]}
    assert paste("K1\n")["members"] == [THERE[0] | {"id": "K1"}, THERE[1]]


def test_a_members_own_value_goes_on_its_first_row(paste):
    lengths = [member["length"] for member in paste("3 m\n3500\n\n", column=4)["members"]]
    assert lengths == [3000, 3500]
    assert faults(paste("3000\n3500\n4000\n", column=4)) == [(2, 0)]


@pytest.mark.parametrize("seed", range(20))
def test_any_rows_read_as_a_csv_file_and_change_nothing_when_pasted_again(paste, seed):
    rng, rows = random.Random(seed), []
    for number in range(rng.randint(1, 4)):
        for case in range(rng.randint(1, 3)):
            own = rng.choice([f"K{number}", "", "〃"]) + "\t" * 4 if case else f"K{number}\t{OWN}"
            rows.append(f"{own}\t{rng.choice('GWS')}\t短期\t{rng.randint(0, 9)}\n")
    text, header = "".join(rows), "\t".join(path[-1] for path in SHOWN[:8]) + "\n"
    expected = as_plain(load_bytes((header + text).encode(), "a.csv").data)["members"]
    assert paste(text, [])["members"] == expected
    again = paste(text, expected)
    assert (again["members"], again["losses"]) == (expected, [])
