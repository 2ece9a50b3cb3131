"""Files of each version and encoding, and files that cannot be read."""

import json
import re
from math import pi

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from typer import Typer
from typer.testing import CliRunner

from keiryo.calc.errors import InputError
from keiryo.cli import import_
from keiryo.project import limits
from keiryo.project.formats import Format
from keiryo.project.load import load_bytes, load_mapping
from tests.project.inputs import EDITS, edited
from tests.project.stbridge.models import (
    RC_BEAM,
    imported,
    member,
    members_of,
    node,
    shed,
    steel,
    total_reaction,
    warning,
)

SLAB = (
    '<StbSlabs><StbSlab id="1" name="S" id_section="1" kind_structure="RC" direction_load="1WAY" '
    'angle_load="90"><StbNodeIdOrder>5 6 7 8</StbNodeIdOrder></StbSlab></StbSlabs>'
)
FULL = shed(
    nodes=node(9, 3000, 0, 3000, 'kind="ON_GIRDER" id_member="1"') + node(10, 3000, 4000, 3000),
    members=member("Beam", 1, 9, 10)
    + member("Brace", 1, 1, 6, 'feature_brace="TENSION" rotate="0"')
    + member("Girder", 5, 1, 2, structure="RC")
    + SLAB,
    sections=steel("Brace", 1, "L")
    + RC_BEAM
    + '<StbSecSlab_RC id="1"><StbSecFigureSlab_RC><StbSecSlab_RC_Straight depth="150"/>'
    "</StbSecFigureSlab_RC></StbSecSlab_RC>",
    shapes='<StbSecRoll-L name="L" type="SINGLE" A="75" B="50" t1="6" t2="8"/>',
    model='<StbStories><StbStory id="2" name="RF" height="3000"/>'
    '<StbStory id="1" name="1F" height="0"/></StbStories><StbAxes>'
    '<StbParallelAxes X="0" Y="0" angle="270"><StbParallelAxis name="X2" distance="6000"/>'
    "</StbParallelAxes></StbAxes>",
)


def test_a_shed_becomes_a_project():
    result = imported(FULL)
    assert result.counts == {
        "nodes": 10,
        "columns": 4,
        "girders": 5,
        "beams": 1,
        "braces": 1,
        "storeys": 2,
    }
    frame = result.data["frame"]
    assert result.data["title"] == "倉庫"
    assert list(frame["storeys"].items()) == [("1F", 0), ("RF", 3000)]
    assert frame["grid"] == {"x": {"X2": 6000}}
    assert frame["nodes"]["N7"] == [6000, 4000, 3000]
    assert frame["surfaces"] == [{"id": "S-1", "nodes": ["N5", "N6", "N7", "N8"], "span": "y"}]
    assert members_of(result)["G-1"] == {
        "id": "G-1",
        "mark": "G",
        "role": "beam",
        "from": "N5",
        "to": "N6",
        "section": "H-300x150x6.5x9x13",
        "material": "SN400B",
    }


def test_the_reactions_are_the_weight():
    box, h = 4 * 6 * 144 - (4 - pi) * (12**2 - 6**2), 2 * 150 * 9 + 282 * 6.5 + (4 - pi) * 13**2
    weight = (4 * 3000 * box + 20_000 * h) * 7850e-9 * 9.80665
    assert total_reaction(imported(shed())) == pytest.approx([0, 0, weight], rel=1e-6, abs=1e-6)


@pytest.mark.parametrize("form", [Format.YAML, Format.XLSX, Format.JSON])
@pytest.mark.parametrize("language", ["ja", "en"])
def test_each_format_holds_the_project_and_its_warnings(form, language):
    result = imported(FULL)
    source = load_bytes(result.written_as(form, language), f"a.{form}")
    assert (source.project, source.warnings) == (load_mapping(result.project(language)).project, ())
    assert "G-5" in source.project.remarks


def test_the_commented_loads_work_as_they_stand():
    text = re.sub(
        "(?m)^  # (loads:|  - )", r"  \1", imported(FULL).written_as(Format.YAML).decode()
    )
    project = load_bytes(text.replace("# site:", "site:").encode(), "a.yaml").project
    assert project.site.V0 == 34
    loads = project.frame.loads
    assert [(load.case, load.p) for load in loads] == [
        ("G", (0, 0, -3600)),
        ("P", None),
        ("KX", None),
    ]


def version_1(text):
    listed = "".join(f'<StbNodeid id="{id}"/>' for id in range(5, 9))
    changes = {
        r'2\.0\.2" xmlns="[^"]*': "1.4.00",
        "id_node_": "idNode_",
        " ([XYZ])=": lambda match: match[0].lower(),
        "feature_brace": "future_brace",
        "direction_load": "dir_load",
        "<StbNodeIdOrder>.*</StbNodeIdOrder>": f"<StbNodeid_List>{listed}</StbNodeid_List>",
        r"> *<StbSecSteelFigure\w+|</StbSecSteelFigure\w+>": "",
        "_S_Same": "",
        r"StbSecFigure\w+": "StbSecFigure",
        "StbSecBeam_RC_Straight": "StbSecStraight",
        "strength_concrete": "concrete_strength",
        "<StbParallelAxes.*</StbParallelAxes>": '<StbX_Axis name="X2" distance="6000"/>',
    }
    for old, new in changes.items():
        text = re.sub(old, new, text)
    return text


NO_PINS = '<StbCalMemberConditions><StbCalGirderCondition id="1"/></StbCalMemberConditions>'
SAME = {
    "version 1.4": version_1(FULL),
    "version 2.1": re.sub(
        "<StbSecSteelBeam_S_Same([^>]*)>",
        r'<StbSecSteelBeam_S_Shape order="1"><StbSecSteelBeamStraight\1></StbSecSteelBeam_S_Shape>',
        FULL.replace("2.0.2", "2.1.0")
        .replace("Beam_RC_Straight", "BeamStraight")
        .replace("</ST_B", f"<StbCalData>{NO_PINS}</StbCalData></ST_B"),
    ),
    "shift_jis": FULL.replace("UTF-8", "Shift_JIS").encode("cp932"),
    "shift_jis that says utf-8": FULL.encode("cp932"),
    "utf-8 that says shift_jis": FULL.replace("UTF-8", "Shift_JIS"),
    "byte-order mark": FULL.encode("utf-8-sig"),
    "utf-16": FULL.replace("\n", "\r\n").encode("utf-16"),
    "blank lines first": "\n\n" + FULL,
    "prefix": re.sub("<(/?)(St|ST)", r"<\1s:\2", FULL).replace("xmlns=", "xmlns:s="),
    "cdata": FULL.replace("5 6 7 8", "<![CDATA[5 6\n  7]]>\t8 5"),
    "padded numbers": FULL.replace('="5"', '=" 05 "').replace('="3000"', '="3.0E+03"'),
    "bare ampersand": FULL.replace("<StbCommon", '<StbCommon app_name="A&B"'),
    "extensions": FULL.replace(
        "</ST_B", f"<StbExtensions>{node(1, 5, 5, 5)}</StbExtensions></ST_B"
    ),
}


@pytest.mark.parametrize("name", SAME)
def test_reads_the_same_as_a_clean_file(name):
    result, clean = imported(SAME[name]), imported(FULL)
    assert (result.data, result.counts) == (clean.data, clean.counts)
    assert result.warnings == clean.warnings


def test_what_is_not_imported_is_listed():
    others = '<StbWalls><StbWall id="1"/><StbWall id="2"/></StbWalls><StbXs><StbX/></StbXs>'
    text = shed(
        members=others, after="<StbCalData><StbCalLoad><StbCalFinish/></StbCalLoad></StbCalData>"
    )
    result = imported(text.replace("2.0.2", "3.0"))
    assert warning(result, "stiffness nor the weight").endswith("(StbWall × 2, StbX × 1)")
    assert warning(result, "analysis models").endswith("(StbCalLoad)")
    assert warning(result, "version '3.0'")


@pytest.mark.parametrize(
    ("text", "part"),
    [
        ("", "Not readable XML"),
        (shed()[:400], "a.stb, line 8: Not readable XML"),
        ("<html/>", "not an ST-Bridge file"),
        ('<!DOCTYPE a [<!ENTITY b "c">]><ST_BRIDGE a="&b;"/>', "entities"),
        ("<ST_BRIDGE>" + "<a>" * 100_000, "depth of nesting"),
        ('<ST_BRIDGE version="2.0.2"/>', "no column, beam or brace"),
    ],
    ids=lambda value: value[:20],
)
def test_refusals(text, part):
    with pytest.raises(InputError, match=part):
        imported(text)


@pytest.mark.parametrize(
    ("limit", "most", "part"),
    [
        ("MODEL_BYTES", 1000, "larger"),
        ("ELEMENTS", 20, "XML elements"),
        ("MODEL_PARTS", 7, "nodes"),
    ],
)
def test_limits(monkeypatch, limit, most, part):
    monkeypatch.setattr(limits, limit, most)
    with pytest.raises(InputError, match=part):
        imported(shed())


def assert_valid_or_refused(text):
    try:
        content = imported(text).written_as(Format.YAML)
    except InputError:
        return
    assert load_bytes(content, "a.yaml").project.frame.members


@settings(max_examples=100)
@given(EDITS)
def test_any_damage_gives_a_valid_project_or_an_input_error(edits):
    assert_valid_or_refused(edited(FULL, edits))


VALUES = list(re.finditer('(?<==")[^"]*', FULL))
ODD = [
    "",
    " ",
    "0",
    "-1",
    "1",
    "6",
    "0.001",
    "1e-300",
    "1e29",
    "1e999",
    "NaN",
    "x",
    "&#10;",
    "髙: #",
]


@settings(max_examples=100)
@given(st.dictionaries(st.sampled_from(range(len(VALUES))), st.sampled_from(ODD), max_size=12))
def test_any_attributes_give_a_valid_project_or_an_input_error(changes):
    text = FULL
    for index, value in sorted(changes.items(), reverse=True):
        text = text[: VALUES[index].start()] + value + text[VALUES[index].end() :]
    assert_valid_or_refused(text)


def test_the_command(tmp_path):
    model, project = tmp_path / "倉庫.stb", tmp_path / "倉庫.yaml"
    model.write_text(FULL, encoding="utf-8")

    app = Typer()
    app.command()(import_.command)

    def run(*arguments):
        return CliRunner().invoke(app, [str(model), "--lang", "en", *map(str, arguments)])

    output = json.loads(run("-o", project, "--json").stdout)
    assert output["counts"] == imported(FULL).counts
    assert all(isinstance(text, str) for text in output["warnings"])
    project.write_text("mine")
    assert (run("-o", project).exit_code, project.read_text()) == (2, "mine")
    assert "4 columns" in run("-o", project, "--force").stdout
    assert run("-o", tmp_path / "a.csv").exit_code == 2
    model = model.rename(tmp_path / "model.json")
    assert "is an input file" in run("-o", model, "--force").stderr
    assert model.read_text("utf-8") == FULL
