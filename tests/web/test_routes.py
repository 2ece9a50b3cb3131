"""The JSON routes, against the command line and closed forms."""

import io
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import load_workbook

import keiryo
from keiryo.project.templates import templates
from keiryo.web.files import open_path
from tests.design.footings import pads
from tests.web.using import BEAM, COLUMN, command, command_json, rounded_up, written

MARKUP = '<img src=x onerror="alert(1)">'


@pytest.fixture
def ask(client):
    def post(route, status=200, **question):
        answer = client.post(f"/api/{route}?lang=en", json=question)
        assert answer.status_code == status, answer.text
        return answer.json()

    return post


@pytest.mark.parametrize("kind", ["purlin", "storeys", "fire", "frame", "carport"])
def test_each_line_of_the_summary_leads_to_a_subject(client, ask, kind):
    project = opened(client, "a.yaml", templates()[kind].content).json()["project"]
    answer = ask("overview", project=project)
    places = {(each["block"], each["id"], each["entry"]) for each in answer["subjects"]}
    led_to = {(each["block"], each["id"], each["entry"]) for each in answer["headlines"]}
    assert led_to
    assert led_to <= places


def opened(client, name, content):
    return client.post("/api/open", params={"name": name, "lang": "en"}, content=content)


@pytest.mark.parametrize("kind", ["members", "purlin", "storeys", "fire", "house"])
def test_an_upload_gives_the_command_lines_json(client, ask, tmp_path, kind):
    path = tmp_path / f"{kind}.yaml"
    path.write_bytes(templates()[kind].content)
    project = opened(client, path.name, path.read_bytes()).json()["project"]
    assert ask("check", project=project) == command_json("check", path, "--lang", "en")


def test_a_ratio_just_over_one_is_shown_as_a_failure(ask):
    # A flat bar in tension: N / (A F / 1.5) with A = 300 mm² and F = 235, so 47 kN is the limit.
    def governing(force):
        forces = [{"case": "G", "term": "long", "N": -force}]
        bar = COLUMN | {"role": "brace", "section": "FB-50x6", "material": "SS400", "holes": 0}
        answer = ask(
            "calculation", project={"members": [bar | {"forces": forces}]}, block="members"
        )
        return answer["status"], answer["governing"]["shown"]

    assert governing(47) == ("ok", "1.00")
    assert governing(47.01) == ("ng", "1.01")


def test_an_unchecked_rule_names_the_key_that_it_wants(ask):
    without_forces = {key: value for key, value in COLUMN.items() if key != "forces"}
    answer = ask("calculation", project={"members": [without_forces]}, block="members")
    assert (answer["status"], answer["governing"]["missing"]) == (
        "incomplete",
        [["members", 0, "forces"]],
    )


def test_each_direction_of_a_storey_is_its_own_entry(ask):
    # Ds = 0.25 for group A without braces, and Fes = 1: Qun = 250 kN.
    storey = {"id": "1F", "structure": "other", "Ds": 0.25, "study": "x", "Rs": 1, "Re": 0}
    storeys = [
        storey | {"direction": d, "Qud": 1000, "Qu": Qu} for d, Qu in (("X", 500), ("Y", 200))
    ]
    subjects = ask("overview", project={"storeys": storeys})["subjects"]
    assert [(s["id"], s["entry"], s["gauge"]["shown"]) for s in subjects] == [
        ("1F X", 0, "0.50"),
        ("1F Y", 1, "1.25"),
    ]
    assert (
        ask("calculation", project={"storeys": storeys}, block="storeys", entry=1)["status"] == "ng"
    )
    ask("calculation", 422, project={"storeys": storeys}, block="storeys", entry=2)


def test_a_purlin_fails_with_its_screws(client, ask):
    project = opened(client, "a.yaml", templates()["purlin"].content).json()["project"]
    project["purlins"][0]["screws"]["pitch"] = 5000
    subjects = ask("overview", project=project)["subjects"]
    assert [(s["entry"], s["gauge"]["status"]) for s in subjects] == [
        (0, "ng"),
        (1, "ok"),
        (2, "ok"),
    ]


def test_a_users_text_is_escaped_in_the_working(ask):
    forces = [{"case": MARKUP, "term": "long", "N": 1}]
    project = {"members": [COLUMN | {"id": MARKUP, "forces": forces}]}
    working = ask("calculation", project=project, block="members", subject=MARKUP)["working"]
    assert "<img" not in working
    assert "&lt;img" in working


def test_a_problem_has_the_path_of_its_value_and_the_language_asked_for(client):
    question = {"project": {"members": [COLUMN, COLUMN | {"id": "C2", "length": "2.7 kg"}]}}
    for language, words in (("en", "cannot be converted"), ("ja", "換算できません")):
        answer = client.post(f"/api/overview?lang={language}", json=question)
        (problem,) = answer.json()["problems"]
        assert (answer.status_code, problem["path"]) == (422, ["members", 1, "length"])
        assert words in problem["message"]


@pytest.mark.parametrize(
    "body",
    ["", "{", "[]", '{"project": 1}', '{"project": {"title": "\\ud800"}}', "[" * 100_000,
     '{"project": {"\\ud800": 1}}', '{"project": {"thickness_factor": NaN}}', '{"project": {}}'],
    ids=lambda body: ascii(body[:30]),
)  # fmt: skip
def test_a_bad_request_gets_problems_and_no_traceback(client, body):
    answer = client.post("/api/check", content=body, headers={"Content-Type": "application/json"})
    assert answer.status_code in (400, 422)
    assert answer.json()["problems"][0]["message"]


JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats(-1e9, 1e9) | st.text(max_size=5),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=3), inner),
    max_leaves=5,
)


@given(key=st.sampled_from([*COLUMN, "lky", "sheathing", "holes"]), value=JSON)
def test_any_value_in_a_field_is_checked_or_blamed(client, key, value):
    question = {"project": {"members": [COLUMN | {key: value}]}, "block": "members"}
    answer = client.post("/api/calculation", json=question)
    if answer.status_code != 200:
        assert {tuple(p["path"][:2]) for p in answer.json()["problems"]} == {("members", 0)}


def test_forces_and_deflection_of_a_simple_beam(ask):
    assert ask("scene", project=BEAM, block="frame")["scene"]["parts"][0]["points"] == [
        [0, 0, 0],
        [3000, 0, 0],
    ]
    state = ask("forces", project=BEAM, block="frame", case="G")
    (beam,) = state["members"]
    assert max(beam["forces"]["Mx"]) == pytest.approx(2.25)
    assert max(beam["forces"]["Q"]) == pytest.approx(3)
    assert beam["axes"][1] == [0, 0, 1]
    sag = 5 * 2 * 3000**4 / (384 * 205_000 * keiryo.section("BOX-100x100x2.3").Ix)
    assert state["greatest_displacement"] == pytest.approx(sag, rel=1e-4)
    ask("forces", 422, project=BEAM, block="frame", case="none")


def test_a_member_that_is_only_analysed_never_looks_checked(ask):
    frame = BEAM["frame"]
    plain = frame["members"][0] | {"section": "RC", "mark": "FG", "material": "Fc24"}
    frame = frame | {
        "nodes": frame["nodes"] | {"C": [6000, 0, 0]},
        "members": [plain, plain | {"id": "G2", "from": "B", "to": "C"}],
        "supports": {"A": "fixed", "B": "fixed"},
        "properties": {
            "RC": {"A": 9e4, "Ix": 7e8, "Iy": 7e8, "J": 1e9, "E": 22000, "density": 2400}
        },
    }
    subjects = ask("overview", project={"frame": frame})["subjects"]
    assert {s["id"]: s["gauge"]["status"] for s in subjects if s["id"] != "架構"} == {
        "G1": "unchecked",
        "G2": "unchecked",
    }


def test_a_houses_walls_drift_by_their_shear_over_their_stiffness(client, ask):
    project = opened(client, "a.yaml", templates()["house"].content).json()["project"]
    walls = ask("forces", project=project, block="building", case="KX")["panels"]
    along_x = [wall for wall in walls if wall["points"][0][1] == wall["points"][1][1]]
    assert {wall["points"][0][2] for wall in along_x} == {0, 2800}
    for wall in along_x:
        (x0, _, foot), (x1, _, _), (_, _, head), *_ = wall["points"]
        drift = wall["displacements"][2][0] - wall["displacements"][1][0]
        stiffness = (
            project["building"]["wall_types"]["EW"]["stiffness"] * abs(x1 - x0) / (head - foot)
        )
        # The design shear takes no relief from torsion, which is slight in this house.
        assert wall["shear"] * 1000 == pytest.approx(stiffness * drift, rel=0.05)


def test_a_mechanism_is_still_drawn(ask):
    answer = ask(
        "scene", project={"frame": BEAM["frame"] | {"supports": {"A": "pinned"}}}, block="frame"
    )
    assert (len(answer["scene"]["parts"]), answer["overview"]) == (1, None)
    assert answer["problems"][0]["path"][0] == "frame"


def test_the_lightest_section_is_that_of_keiryo_size(ask, tmp_path):
    project = {"members": [COLUMN | {"section": "C-250x75x25x4.5"}]}
    (mark,) = command_json("size", written(tmp_path, project))["marks"]
    (change,) = ask("lightest", project=project)["changes"]
    assert change == {"path": ["members", 0, "section"], "value": mark["after"]["section"]}


def test_it_says_why_no_section_passes(ask):
    forces = [{"case": "G", "term": "long", "N": 4000}]
    answer = ask("lightest", project={"members": [COLUMN | {"forces": forces}]})
    assert answer["changes"] == []
    assert answer["marks"][0]["reason"].startswith("No section passes")


@pytest.mark.parametrize("form", ["yaml", "xlsx", "json"])
def test_a_saved_project_checks_the_same(client, ask, tmp_path, form):
    project = {"title": "=1+1", "members": [COLUMN | {"length": "2.7 m"}]}
    path = tmp_path / f"saved.{form}"
    path.write_bytes(client.post(f"/api/save/{form}", json={"project": project}).content)
    assert command_json("check", path, "--lang", "en") == ask("check", project=project)
    assert opened(client, path.name, path.read_bytes()).json()["project"]["title"] == "=1+1"


@pytest.mark.parametrize("form", ["yaml", "json"])
def test_unfinished_work_can_be_saved_and_opened(client, form):
    project = {"keiryo": 1, "members": [{"id": "C1", "length": "abc", "forces": [{}]}]}
    project["members"].append({"id": "C1"})
    project["building"] = {"walls": [{"storey": "1F", "line": ["X1", "X2"]}]}
    content = client.post(f"/api/save/{form}", json={"project": project}).content
    assert opened(client, f"a.{form}", content).json()["project"] == project


@pytest.mark.parametrize(
    "text", ["members: 3", "members: [null]", "members: [{id: A, lenght: 3}]", "keiryo: 2", "a: ["]
)
def test_a_file_that_no_form_could_show_is_refused_with_its_line(client, text):
    answer = opened(client, "a.yaml", text)
    assert answer.status_code == 422
    assert answer.json()["problems"][0]["place"].startswith("a.yaml")


def test_a_table_with_an_unreadable_cell_is_refused_with_that_cell(client):
    answer = opened(
        client, "a.csv", "id,section,material,length\nC1,C-100x50x20x1.6,SSC400,#REF!\n"
    )
    assert "cell D2" in answer.json()["problems"][0]["place"]


def test_saving_keeps_the_comments_of_the_file(client):
    file = opened(client, "a.yaml", "keiryo: 1\ntitle: old  # 打合せ済み\n").json()
    question = {"project": file["project"] | {"title": "new"}, "original": file["original"]}
    text = client.post("/api/save/yaml", json=question).content.decode()
    assert "new" in text
    assert "# 打合せ済み" in text


def test_saving_tells_when_the_original_could_not_be_kept(client):
    question = {"project": {"title": "new"}, "original": "title: ["}
    answer = client.post("/api/save/yaml?lang=en", json=question)
    assert "title: new" in answer.text
    assert "lacks the original's comments" in answer.headers["Keiryo-Warnings"]


def test_what_a_file_held_unread_leaves_the_verdict_incomplete(ask):
    project = {"members": [COLUMN]}
    assert ask("overview", project=project)["status"] == "ok"
    answer = ask("overview", project=project, unread=["column T is not read"])
    assert answer["status"] == "incomplete"
    assert "column T is not read" in answer["headlines"][0]["gauge"]["note"]


def test_sizing_chooses_within_the_families_or_the_stock_given(ask):
    def chosen(**limits):
        (mark,) = ask("lightest", project={"members": [COLUMN]}, **limits)["marks"]
        return mark["after"]["section"]

    assert chosen(families=["BOX"]).startswith("BOX-")
    assert chosen(stock=["C-150x65x20x3.2", "C-150x65x20x2.3"]) == "C-150x65x20x2.3"


def test_the_served_file_brings_its_force_table(ask, tmp_path):
    (tmp_path / "forces.csv").write_text("id,case,term,N\nC1,K,short,-5\n")
    table = {"file": "forces.csv", "positive": "tension"}
    path = written(tmp_path, {"members": [COLUMN], "forces_from": table})
    served = open_path(path, "en")
    assert served.project["members"][0]["forces"][-1] == {"case": "K", "term": "short", "N": 5}
    assert (
        ask("check", project=served.project)["checks"]
        == command_json("check", path, "--lang", "en")["checks"]
    )


def test_the_served_file_brings_its_drawings(ask, tmp_path):
    ezdxf = pytest.importorskip("ezdxf")
    drawing = ezdxf.new(units=4)
    drawing.modelspace().add_lwpolyline([(50, 100), (0, 100), (0, 0), (50, 0)])
    drawing.saveas(tmp_path / "u.dxf")
    sections = {"U": {"dxf": "u.dxf", "t": 3.2}}
    path = written(tmp_path, {"sections": sections, "members": [COLUMN | {"section": "U"}]})
    project = json.loads(open_path(path, "en").model_dump_json())["project"]
    assert (
        ask("check", project=project)["checks"]
        == command_json("check", path, "--lang", "en")["checks"]
    )


def test_a_served_file_that_is_missing_is_bad_input(tmp_path):
    result = command("serve", tmp_path / "none.yaml", "--lang", "en")
    assert result.exit_code == 2
    assert "No such file" in result.stderr


def test_the_xlsx_report_holds_the_ratio(client, ask):
    question = {"project": {"members": [COLUMN]}}
    book = load_workbook(io.BytesIO(client.post("/api/report/xlsx", json=question).content))
    numbers = {c for sheet in book for row in sheet.values for c in row if isinstance(c, float)}
    ratio = ask("check", **question)["checks"][0]["ratio"]
    assert rounded_up(ratio) in map(rounded_up, numbers)


def test_every_route_is_documented(client):
    paths = client.get("/openapi.json").json()["paths"]
    page = client.get("/docs").text
    assert {"/api/check", "/api/open", "/api/report/{form}"} <= set(paths)
    for path, methods in paths.items():
        assert path in page
        assert all(
            route["description"] and "422" in route["responses"] for route in methods.values()
        )


def test_the_smallest_footing_comes_as_changes_with_both_designs(ask):
    answer = ask("lightest", project=pads.project({"term": "long", "N": 100}))
    (part,) = answer["foundations"]
    assert {"path": ["footings", 0, "B"], "value": 900} in answer["changes"]
    assert (part["before"]["values"][0], part["after"]["values"][0]) == ("B 1200", "B 900")
    assert answer["summary"].startswith("Changed the foundation")


def test_the_page_counts_the_readings_and_gets_the_notes(client, ask):
    question = {"project": BEAM}
    notes = client.post("/api/notes/html?lang=en", json=question).text
    table = notes.partition("Readings to confirm")[2].partition("</table>")[0]
    assert ask("overview", **question)["readings"] == table.count("<tr") - 1 > 0
