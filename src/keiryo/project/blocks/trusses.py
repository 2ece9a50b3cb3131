"""Roof trusses: alone, from their span and what they carry; or as the framing of a roof."""

from collections.abc import Iterator
from typing import Annotated, Any, Self

from pydantic import model_validator

from keiryo.calc.errors import KeyPath, Problems, refuse_faults
from keiryo.calc.text import Text
from keiryo.project.blocks.building.places import SetOut
from keiryo.project.blocks.joints import Capacity, Clearance, Diameter, JointDesign, add_misfits
from keiryo.project.blocks.loads import STEEPEST_ROOF, DeadLoad, DeflectionLimit, Slope, Weight
from keiryo.project.blocks.members import MemberDesign
from keiryo.project.blocks.purlins import Distance, Height
from keiryo.project.fields import (
    Block,
    Count,
    Flag,
    Kind,
    Name,
    Prose,
    Span,
    approval_key,
    key,
    standard_key,
)
from keiryo.rules.loads.wind import STEEPEST_FREE_ROOF, Enclosure
from keiryo.rules.members import Role
from keiryo.rules.trusses import TrussForm

PanelCount = Annotated[int, Kind("count", bounds={"ge": 1, "le": 40})]

PARTS = ("top", "bottom", "web")
"""The keys that say what the members are."""

_NEEDS_SLOPE = Text(
    "屋根の勾配を入力してください。水平なら `form: parallel` とします。",
    "Give the slope. A level truss is `form: parallel`.",
)
_LEVEL = Text(
    "平行弦トラスは水平です。上弦材だけが傾くものは `form: mono` と `depth` で入力してください。",
    "A parallel-chord truss is level. For a sloping top chord, give `form: mono` and `depth`.",
)
_NEEDS_DEPTH = Text("弦材の図心間の距離を入力してください。", "Give the depth between the chords.")
_TOO_STEEP = Text("勾配は {most:g}° 以下としてください。", "The slope can be at most {most:g}°.")
_EVEN = Text("左右対称になるよう、偶数にしてください。", "Give an even number, for symmetry.")
_FEW_PANELS = Text("フィンクトラスは 4 以上にしてください。", "A Fink truss has 4 or more.")
_NO_WEBS = Text(
    "`form: couple` に腹材はありません。このキーを削除するか、`form` を変えてください。",
    "A `couple` has no webs. Remove this key, or change `form`.",
)
_ABOVE_THE_ROOF = Text("`height` 以下にしてください。", "This cannot exceed `height`.")
_NO_WALLS = Text("独立上家には壁がありません。", "A free-standing roof has no walls.")
_LONG_EAVES = Text("`span` 以下にしてください。", "This cannot exceed `span`.")
_HANGER = "Short-term allowable load, down or up, where it hangs from a girder truss"


def _like(model: type[Block], name: str) -> Any:
    """The same key, but optional."""
    field = model.model_fields[name]
    return key(field.title or "", field.description or "", default=None)


class TrussJoint(Block):
    """The drilling screws that join the members of a truss to one another."""

    d: Diameter = key("呼び径", "Nominal diameter", aliases=("径",))
    count: Count = key("本数", "Screws at each end of a web, and wherever no other count is given")
    heel: Count | None = key("合掌尻の本数", "Screws where the two chords meet", default=None)
    apex: Count | None = key(
        "頂部の本数", "Screws in each end of the top chord at the apex, or at any other bend", None
    )
    pitch: Clearance | None = _like(JointDesign, "pitch")
    edge: Clearance | None = _like(JointDesign, "edge")
    screw_shear: Capacity | None = _like(JointDesign, "screw_shear")
    approved: Flag | None = _like(JointDesign, "approved")
    standard: Prose = standard_key()
    approval: Prose = approval_key()

    @model_validator(mode="after")
    def _fits_its_screws(self) -> Self:
        problems = Problems()
        add_misfits(self, self.d, problems, in_holes=False)
        problems.raise_any()
        return self


class TieDown(Block):
    """The hardware at each support, with its allowable forces from tests or the maker."""

    tension: Capacity = key("許容引張力", "Short-term allowable uplift")
    shear: Capacity | None = key(
        "許容せん断力", "Short-term allowable horizontal force along the truss", default=None
    )
    source: Prose = key("出典", "Test report, approval or catalogue", default="")


class TrussDesign(Block):
    """How a truss is laid out, joined and held, whatever its outline."""

    form: TrussForm = key("形式", "Form of the truss, which sets the pattern of its webs")
    spacing: SetOut = key("間隔", "Between trusses", aliases=("ピッチ",))
    panels: PanelCount | None = key(
        "パネル数", "Panels of the top chord between the supports; by default from the span", None
    )
    depth: Distance = key(
        "端部せい", "Between the centres of the chords at the eaves; 0 if they meet there", 0.0
    )
    top_braces: Span | None = key(
        "上弦材の横補剛間隔",
        "Spacing of the purlins, or of the screws of the boards, that hold the top chord sideways",
        default=None,
    )
    bottom_braces: Span | None = key(
        "下弦材の横補剛間隔", "Spacing of the braces that hold the bottom chord sideways", None
    )
    joint: TrussJoint | None = key("接合部", "Screws that join its members", default=None)
    tie_down: TieDown | None = key("緊結金物", "Hardware that ties it to each support", None)
    deflection_limit: DeflectionLimit | None = key(
        "たわみ制限", "Deflection over span; 1/200 by default, and the law's for a floor", None
    )


class TrussMember(MemberDesign):
    """A chord, or the webs. Its depth lies in the plane of the truss."""

    role: Role = key("部位", "Always a member of a truss", default=Role.TRUSS)


class Truss(TrussDesign):
    """One of a row of roof trusses on two supports."""

    id: Name = key("符号", "Name of the truss")
    span: Span = key("スパン", "Between the supports, on plan", usual=(500, 50_000))
    slope: Slope = key("勾配", "Of a roof, such as 3/10 or 10°", default=0.0)
    overhang: Distance = key("軒の出", "Of the top chord past each support, on plan", default=0.0)
    top: TrussMember = key("上弦材", "The top chord")
    bottom: TrussMember = key("下弦材", "The bottom chord, or the tie of a couple")
    web: TrussMember | None = key("腹材", "The posts and diagonals", default=None)

    dead: DeadLoad = key("固定荷重", "On the top chord, by name or in N/m² of the slope")
    ceiling: DeadLoad | None = key("天井荷重", "On the bottom chord, by name or in N/m²", None)
    snow_guards: Flag | None = key("雪止め", "Snow cannot slide off", default=None)
    height: Height = key("建築物の高さ", "Height of the building", aliases=("高さ", "建物高さ"))
    eaves_height: Height | None = key("軒の高さ", "`height` by default", None, aliases=("軒高",))
    enclosure: Enclosure = key("建築物の形式", "Whether wind gets inside")
    wall_height: Height | None = key(
        "壁の高さ", "Of the walls whose heads the truss holds against wind", default=None
    )
    roof_bracing: Flag | None = key(
        "振れ止め", "The row of trusses is braced against horizontal force", default=None
    )

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        form, is_level = self.form, self.form is TrussForm.PARALLEL
        is_free = self.enclosure is Enclosure.FREE_STANDING
        steepest = STEEPEST_FREE_ROOF if is_free else STEEPEST_ROOF
        faults = (
            (not (is_level or self.slope), _NEEDS_SLOPE, "slope"),
            (is_level and self.slope, _LEVEL, "slope"),
            (is_level and not self.depth, _NEEDS_DEPTH, "depth"),
            (self.slope > steepest, _TOO_STEEP.format(most=steepest), "slope"),
            (form is not TrussForm.MONO and (self.panels or 0) % 2, _EVEN, "panels"),
            (form is TrussForm.FINK and self.panels == 2, _FEW_PANELS, "panels"),
            *(
                (form is TrussForm.COUPLE and getattr(self, name), _NO_WEBS, name)
                for name in ("web", "panels", "depth")
            ),
            (self.overhang > self.span, _LONG_EAVES, "overhang"),
            ((self.eaves_height or 0) > self.height, _ABOVE_THE_ROOF, "eaves_height"),
            ((self.wall_height or 0) > self.height, _ABOVE_THE_ROOF, "wall_height"),
            (is_free and self.wall_height, _NO_WALLS, "wall_height"),
        )
        refuse_faults(faults)
        return self


class TrussVariant(Block):
    """What differs from the roof's other trusses. `panels` is not taken over from them."""

    form: TrussForm | None = _like(TrussDesign, "form")
    panels: PanelCount | None = _like(TrussDesign, "panels")
    top: Name | None = key("上弦材", "Mark of the top chord", default=None)
    bottom: Name | None = key("下弦材", "Mark of the bottom chord", default=None)
    web: Name | None = key("腹材", "Mark of the posts and diagonals", default=None)
    top_braces: Span | None = _like(TrussDesign, "top_braces")
    bottom_braces: Span | None = _like(TrussDesign, "bottom_braces")
    joint: TrussJoint | None = _like(TrussDesign, "joint")
    tie_down: TieDown | None = _like(TrussDesign, "tie_down")
    hanger: Capacity | None = key("受け金物の許容耐力", _HANGER, default=None)


class RoofTrusses(TrussDesign):
    """The trusses of a roof, which take their outline and loads from it."""

    top: Name = key("上弦材", "Mark of the top chord")
    bottom: Name = key("下弦材", "Mark of the bottom chord")
    web: Name | None = key("腹材", "Mark of the posts and diagonals", default=None)
    ceiling_load: Weight = key(
        "天井荷重", "The part of the roof's `dead` that hangs from the bottom chord; 0 if none does"
    )
    hanger: Capacity | None = key("受け金物の許容耐力", _HANGER, default=None)
    girder: TrussVariant | None = key("受けトラス", "A truss that carries others", default=None)
    jack: TrussVariant | None = key("妻トラス", "A truss that runs down a hipped end", None)

    def varied(self, variant: TrussVariant | None) -> Self:
        if variant is None:
            return self
        own = {name: value for name, value in variant if value is not None}
        return self.model_copy(update={"panels": None} | own)

    def references(self) -> Iterator[tuple[KeyPath, str]]:
        """Each key that names a mark, and that name."""
        for block in filter(None, (self, self.girder, self.jack)):
            names = ((part, getattr(block, part)) for part in PARTS)
            yield from (((*block.entry, part), name) for part, name in names if name)
