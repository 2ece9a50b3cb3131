"""A project file. Every block is optional, so nobody describes a building to check one purlin."""

from functools import cache
from typing import Annotated, Any, TypeAlias, TypeVar

from pydantic import GetPydanticSchema, TypeAdapter
from pydantic_core.core_schema import CoreSchema, no_info_plain_validator_function

from keiryo.project.blocks.building.model import Building
from keiryo.project.blocks.fire import Fire
from keiryo.project.blocks.footings import Footing
from keiryo.project.blocks.frame import Frame
from keiryo.project.blocks.grades import Grades
from keiryo.project.blocks.joints import Joint
from keiryo.project.blocks.materials import MaterialDefinition
from keiryo.project.blocks.members import Member, ThicknessFactor
from keiryo.project.blocks.purlins import Purlin
from keiryo.project.blocks.sections import SectionDefinition
from keiryo.project.blocks.site import Site
from keiryo.project.blocks.soil import Soil
from keiryo.project.blocks.storeys import Storey
from keiryo.project.blocks.trusses import Truss
from keiryo.project.fields import Block, Flag, Integer, Name, Positive, Prose, key
from keiryo.project.forces_from import ForcesFrom
from keiryo.rules.routes import Route

FORMAT_VERSION = 1

T = TypeVar("T")


def _validated_when_given(source: Any, _handler: object) -> CoreSchema:
    adapter = cache(lambda: TypeAdapter(source))
    return no_info_plain_validator_function(lambda value: adapter().validate_python(value))


Large: TypeAlias = Annotated[T, GetPydanticSchema(_validated_when_given)]
"""Its validator is built only if a project has the key: all of them take 0.1 s."""


class Project(Block):
    """A Keiryo project."""

    keiryo: Integer = key("形式", "Version of the file format", default=FORMAT_VERSION)
    title: Prose = key("件名", "Name of the job", default="", aliases=("工事名", "物件名", "表題"))
    client: Prose = key("建築主", "Client", default="")
    address: Prose = key("建設地", "Address of the site", default="")
    office: Prose = key("事務所", "Design office and its registration", default="")
    designer: Prose = key("設計者", "Engineer who signs", default="")
    registration: Prose = key("登録番号", "That engineer's licence and number", default="")
    date: Prose = key("日付", "Date of the report, as 2026-04-01; today by default", default="")
    remarks: Prose = key("備考", "Remarks, printed in the report", default="")

    route: Route | None = key(
        "計算ルート", "Route of the whole building, for the rules that it waives", default=None
    )
    grades: Grades | None = key(
        "性能等級", "Housing grades, which raise the earthquake, wind and snow", default=None
    )
    thickness_factor: ThicknessFactor = key(
        "板厚係数", "Design thickness of light-gauge steel over its nominal one", default=1.0
    )
    raise_material_strength: Flag = key(
        "材料強度の割増し", "Take the material strength of JIS carbon steel as 1.1 F", default=False
    )
    guideline_binds: Flag = key(
        "指針の細長比で判定",
        "The JSCE guideline's slenderness limits fail a member, where they otherwise warn",
        default=False,
    )
    overrides: dict[Name, Positive] = key(
        "定数の変更", "New values for constants that are not enacted law", default_factory=dict
    )
    forces_from: ForcesFrom | None = key(
        "応力表", "A separate table that holds the members' forces", default=None
    )
    materials: dict[Name, MaterialDefinition] = key(
        "材料", "The project's own materials", default_factory=dict
    )
    sections: dict[Name, SectionDefinition] = key(
        "断面", "The project's own sections", default_factory=dict
    )
    site: Site | None = key("敷地", "Wind, snow and earthquake at the site", default=None)
    soil: Large[Soil | None] = key("地盤", "The ground under the foundation", default=None)

    building: Large[Building | None] = key(
        "建物", "A building by grid lines and storeys", default=None
    )
    members: Large[tuple[Member, ...]] = key("部材", "Members under given forces", default=())
    joints: Large[tuple[Joint, ...]] = key("接合部", "Joints under given forces", default=())
    purlins: Large[tuple[Purlin, ...]] = key(
        "母屋・胴縁",
        "Purlins, rafters, joists, girts and studs, from their spans",
        default=(),
        aliases=("母屋",),
    )
    trusses: Large[tuple[Truss, ...]] = key(
        "トラス", "Roof trusses, from their span and slope", default=()
    )
    footings: Large[tuple[Footing, ...]] = key("基礎", "Footings under given forces", default=())
    frame: Large[Frame | None] = key(
        "架構", "A frame, node by node, under given loads", default=None
    )
    storeys: Large[tuple[Storey, ...]] = key(
        "層", "Storey results from another program, for the required ultimate strength", default=()
    )
    fire: Large[Fire | None] = key("耐火", "Rooms and members, for fire resistance", default=None)
