"""Small ST-Bridge files, built in memory."""

from keiryo.analysis.frame import analyse_frame, list_frame
from keiryo.project.context import Context
from keiryo.project.formats import Format
from keiryo.project.load import load_bytes, load_mapping
from keiryo.project.stbridge.importer import import_bytes

PLAN = ((0, 0), (6000, 0), (6000, 4000), (0, 4000))
H_SHAPE = '<StbSecRoll-H name="H" type="H" A="300" B="150" t1="6.5" t2="9" r="13"/>'
BOX_SHAPE = '<StbSecRoll-BOX name="BOX" type="STKR" A="150" B="150" t="6" r="12"/>'


def node(id, x, y, z, more='kind="ON_GRID"'):
    return f'<StbNode id="{id}" X="{x}" Y="{y}" Z="{z}" {more}/>\n'


def member(kind, id, start, end, more="", section=1, structure="S", inside=""):
    a, b = ("bottom", "top") if kind in ("Column", "Post") else ("start", "end")
    return (
        f'<Stb{kind}s><Stb{kind} id="{id}" name="{kind[0]}" id_node_{a}="{start}" '
        f'id_node_{b}="{end}" id_section="{section}" kind_structure="{structure}" {more}>'
        f"{inside}</Stb{kind}></Stb{kind}s>\n"
    )


def steel(family, id, *shapes, grade="SN400B", more="", figure=""):
    parts = "".join(
        f'<StbSecSteel{family}_S_Same shape="{shape}" strength_main="{grade}"/>' for shape in shapes
    )
    return (
        f'<StbSec{family}_S id="{id}" name="S" {more}><StbSecSteelFigure{family}_S {figure}>{parts}'
        f"</StbSecSteelFigure{family}_S></StbSec{family}_S>\n"
    )


RC_BEAM = (
    '<StbSecBeam_RC id="1" name="FG" strength_concrete="Fc24"><StbSecFigureBeam_RC>'
    '<StbSecBeam_RC_Straight width="400" depth="800"/></StbSecFigureBeam_RC></StbSecBeam_RC>'
)


def shed(nodes="", members="", sections="", shapes="", model="", after="", base="EMBEDDED"):
    """Four columns (nodes 1-4 to 5-8) and four girders, with whatever is added."""
    corners = [(x, y, z) for z in (0, 3000) for x, y in PLAN]
    nodes = "".join(node(id, *point) for id, point in enumerate(corners, 1)) + nodes
    columns = "".join(member("Column", id, id, id + 4) for id in range(1, 5))
    girders = "".join(member("Girder", id, id + 4, id % 4 + 5) for id in range(1, 5))
    column = steel("Column", 1, "BOX", grade="STKR400", figure=f'base_type="{base}"')
    sections = column + steel("Beam", 1, "H") + sections
    return f"""<?xml version="1.0" encoding="UTF-8"?>
<ST_BRIDGE version="2.0.2" xmlns="https://www.building-smart.or.jp/dl">
<StbCommon project_name="倉庫"/><StbModel><StbNodes>
{nodes}</StbNodes>{model}
<StbMembers>{columns}{girders}{members}</StbMembers>
<StbSections>{sections}<StbSecSteel>{H_SHAPE}{BOX_SHAPE}{shapes}</StbSecSteel></StbSections>
</StbModel>{after}</ST_BRIDGE>
"""


def imported(text):
    return import_bytes(text.encode() if isinstance(text, str) else text, "a.stb")


def members_of(result):
    return {each["id"]: each for each in result.project("en")["frame"]["members"]}


def doubts(result, id=None):
    """What is unsettled about a member, or else about the frame, as one string."""
    frame = result.project("en")["frame"]
    part = next(each for each in frame["members"] if each["id"] == id) if id else frame
    return "\n".join(part.get("unsettled", ()))


def warning(result, words):
    """The one warning that has these words."""
    (found,) = (text.en for text in result.warnings if words in text.en)
    return found


def analysis_of(result):
    """Through the file that the command writes."""
    source = load_bytes(result.written_as(Format.YAML), "a.yaml")
    return analyse_frame(Context(source), source.project.frame)


def listed_cases(result, *loads):
    """As `keiryo analyse --json` has them."""
    project = result.project()
    project["frame"]["loads"] = list(loads)
    return list_frame(Context(load_mapping(project))).to_dict()["cases"]


def total_reaction(result):
    """Under the weights: X, Y and Z in N."""
    return analysis_of(result).respond([{"G": 1}]).reactions[0, :, :3].sum(axis=0)
