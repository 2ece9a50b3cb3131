"""Who may reach the server, with how much, and what it will never read."""

import json
import re
from importlib.resources import files

import pytest

from keiryo.calc.errors import InputError
from keiryo.web import guard
from keiryo.web.app import listen
from tests.web.using import COLUMN, command

QUESTION = {"project": {"members": [COLUMN]}}


def test_it_listens_on_loopback_and_names_a_port_that_is_taken():
    with listen(0) as first:
        host, port = first.getsockname()
        assert host == "127.0.0.1"
        with pytest.raises(InputError, match=f"Cannot use port {port}"):
            listen(port)
        assert command("serve", "--port", port).exit_code == 2


def test_without_a_port_it_takes_the_next_free_one(monkeypatch):
    with listen(0) as first:
        monkeypatch.setattr("keiryo.web.app.USUAL_PORT", first.getsockname()[1])
        with listen(None) as second:
            assert second.getsockname()[1] > first.getsockname()[1]


@pytest.mark.parametrize(
    ("host", "status"),
    [
        ("127.0.0.1:8641", 200),
        ("LocalHost:8641", 200),
        ("localhost", 200),
        ("other.example:8641", 403),
        ("localhost.other.example", 403),
        ("127.0.0.1:8641@other.example", 403),
        ("", 403),
    ],
)
@pytest.mark.parametrize("path", ["/", "/api/served", "/static/main.js"])
def test_only_its_own_names_are_answered(client, host, status, path):
    assert client.get(path, headers={"Host": host}).status_code == status


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({}, 200),
        ({"Origin": "http://127.0.0.1:8641", "Sec-Fetch-Site": "same-origin"}, 200),
        ({"Origin": "http://127.0.0.1:8642"}, 403),
        ({"Origin": "https://other.example"}, 403),
        ({"Origin": "null"}, 403),
        ({"Sec-Fetch-Site": "cross-site"}, 403),
        ({"Sec-Fetch-Site": "same-site"}, 403),
    ],
)
def test_other_sites_are_refused(client, headers, status):
    answer = client.post("/api/check", json=QUESTION, headers=headers)
    assert answer.status_code == status
    assert "access-control-allow-origin" not in answer.headers


def test_a_link_from_another_site_opens_the_page_but_cannot_frame_it(client):
    answer = client.get("/", headers={"Sec-Fetch-Site": "cross-site"})
    assert answer.status_code == 200
    assert "frame-ancestors 'none'" in answer.headers["content-security-policy"]


@pytest.mark.parametrize("route", ["/api/check", "/api/open?name=a.json"])
@pytest.mark.parametrize("declares_length", [True, False])
@pytest.mark.parametrize(("excess", "status"), [(0, 200), (1, 413)])
def test_uploads_are_limited(client, monkeypatch, route, declares_length, excess, status):
    body = json.dumps(QUESTION if route == "/api/check" else QUESTION["project"]).encode()
    monkeypatch.setattr(guard, "UPLOAD_BYTES", len(body) - excess)
    content = body if declares_length else iter([body[:10], body[10:]])
    answer = client.post(route, content=content, headers={"Content-Type": "application/json"})
    assert answer.status_code == status
    assert ("MB" in answer.text) == (status == 413)


@pytest.mark.parametrize(
    "route", ["check", "overview", "lightest", "report/html", "notes/html", "save/xlsx"]
)
def test_a_table_that_a_request_names_is_not_read(client, tmp_path, route):
    table = tmp_path / "forces.csv"
    table.write_text("id,case,term,N\nC1,PRIVATE,long,1\n")
    project = {"members": [COLUMN], "forces_from": {"file": str(table), "positive": "compression"}}
    for answer in (
        client.post(f"/api/{route}", json={"project": project}),
        client.post("/api/open?name=a.json", content=json.dumps(project)),
    ):
        assert answer.status_code == 422
        assert answer.json()["problems"][0]["path"] == ["forces_from", "file"]
        assert "PRIVATE" not in answer.text


def test_a_drawing_that_a_request_names_is_not_read(client, tmp_path):
    project = {"sections": {"S": {"dxf": str(tmp_path / "a.dxf"), "t": 2}}}
    question = {"project": project, "section": "S", "material": "SSC400", "load": "P"}
    (problem,) = client.post("/api/buckling?lang=en", json=question).json()["problems"]
    assert problem["message"].startswith("DXF files cannot be read here")


def test_the_name_of_an_upload_is_not_a_path(client, tmp_path):
    path = tmp_path / "private.yaml"
    path.write_text("title: PRIVATE\n")
    opened = client.post("/api/open", params={"name": str(path)}, content="title: sent\n").json()
    assert (opened["name"], opened["project"]) == ("private.yaml", {"title": "sent"})
    assert client.get("/static/%2e%2e/app.py").status_code == 404


def test_nothing_comes_from_the_internet(client):
    def texts(folder):
        for entry in folder.iterdir():
            yield from texts(entry) if entry.is_dir() else [entry.read_text(encoding="utf-8")]

    pages = [client.get(path).text for path in ("/", "/docs", "/report.css")]
    everything = "".join([*pages, *texts(files("keiryo.web") / "static")])
    assert set(re.findall(r"https?://[^\"' ]+", everything)) == {"http://www.w3.org/2000/svg"}
