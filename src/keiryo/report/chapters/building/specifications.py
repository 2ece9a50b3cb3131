"""A joint, a base or a piece of hardware in a line, as a schedule calls it up."""

from collections.abc import Iterator

from keiryo.calc.text import Text, Words, join
from keiryo.project.blocks.building.diaphragms import DiaphragmStrength
from keiryo.project.blocks.building.existing import WallFixings
from keiryo.project.blocks.building.framing import Anchorage, Base, Connection, Ends
from keiryo.project.blocks.building.sheeting import SheetingFixings
from keiryo.project.blocks.building.walls import Boards, HoldDown, SillAnchors, TrackBearing
from keiryo.project.blocks.fasteners import Fasteners, Fixing, SheetScrews
from keiryo.project.blocks.joints import JointDesign, JointType
from keiryo.project.blocks.trusses import TieDown, TrussJoint
from keiryo.project.fields import Block

_SIZES = {
    "size": Text("サイズ {}", "size {}"),
    "length": Text("長さ {}", "length {}"),
    "width": Text("幅 {}", "width {}"),
    "pitch": Text("ピッチ {}", "pitch {}"),
    "edge": Text("縁端距離 {}", "edge {}"),
    "hole": Text("孔径 {}", "hole {}"),
    "head": Text("頭部径 {}", "head {}"),
    "lever": Text("有効半径 {}", "radius {}"),
    "embedment": Text("埋込み {}", "set {} deep"),
    "spacing": Text("@{}", "@{}"),
    "heel": Text("合掌尻 {} 本", "{} at the heel"),
    "apex": Text("頂部 {} 本", "{} at the apex"),
    "per_metre": Text("{} 本/m", "{} a metre"),
    "plate": Text("添え板 t{}", "plate t{}"),
    "screws": Text("ねじ {} 本", "{} screws"),
    "weld": Text("隅肉 {}", "fillet {}"),
    "stiffness": Text("回転剛性 {} kN·m/rad", "{} kN·m/rad"),
}
_FORCES = {
    "axial": Text("軸力 {} kN", "axial {} kN"),
    "tension": Text("引張 {} kN", "pull {} kN"),
    "pull": Text("引張 {} kN", "pull {} kN"),
    "shear": Text("せん断 {} kN", "shear {} kN"),
    "moment": Text("曲げ {} kN·m", "moment {} kN·m"),
    "allowable_shear": Text("せん断 {} kN/m", "shear {} kN/m"),
    "stud": Text("たて枠 {} kN", "stud {} kN"),
    "end_stud": Text("端部たて枠 {} kN", "end stud {} kN"),
}
_STRENGTHS = {
    "ultimate": Text("終局 {} kN", "ultimate {} kN"),
    "screw_shear": Text("ねじの長期許容せん断力 {} kN", "long-term shear of a screw {} kN"),
    "screw_tension": Text("ねじの長期許容引張力 {} kN", "long-term pull on a screw {} kN"),
    "pull_over": Text("長期許容頭抜け耐力 {} kN", "long-term pull-over {} kN"),
}
_ALLOWED = Text("短期許容耐力 {forces}", "short-term allowable {forces}")
_CHORDS = Text("弦材の{rating}", "chords: {rating}")
_CERTIFIED = Text("定着の{rating}", "anchorage: {rating}")
_PLATES = Text("板厚 {plates}", "plates {plates}")
_OTHER_PLATE = Text("相手の板厚 {plates}", "other plate {plates}")
_GAUGE = Text("ボルト間隔 {gauge}", "bolts {gauge} apart")
_PITCHES = Text("外周 @{edge:g}・中通り @{field:g}", "@{edge:g} at edges and @{field:g} within")
_FULL_STRENGTH = Text("全強接合", "full strength")
_BOTH_FACES = Text("両面張り", "both faces")
_FIXITY = {Ends.RIGID: Text("固定", "fixed"), Ends.PINNED: Text("ピン", "pinned")}


def specification(block: Block) -> Text:
    """Lengths are mm."""
    return join(filter(None, _parts(block)))


def _parts(block: Block) -> Iterator[Words]:
    match block:
        case Connection():
            yield from _connection(block)
        case Base():
            yield from _base(block)
        case JointDesign() | Fasteners() | TrussJoint():
            yield from _joint(block)
        case Boards():
            yield from _boards(block)
        case HoldDown():
            yield from (block.name, *_said(block, "plate", "screws"), *_anchor(block))
            yield from _rating(block)
        case SillAnchors():
            yield from (*_anchor(block), *_said(block, "length", "spacing"), *_rating(block))
        case DiaphragmStrength(chord=chord):
            yield from _rating(block)
            yield _CHORDS.format(rating=join(_rating(chord))) if chord else ""
        case TieDown() | WallFixings() | SheetingFixings() | TrackBearing():
            yield from (*_said(block, "spacing", "pitch"), *_rating(block))


def _said(block: Block, *keys: str) -> Iterator[Words]:
    """Each of those numbers that the block has, in its words."""
    for key in keys:
        if value := getattr(block, key, None):
            words = (_SIZES | _FORCES | _STRENGTHS)[key]
            yield Text(words.ja.format(f"{value:g}"), words.en.format(f"{value:g}"))


def _rating(block: Block) -> Iterator[Words]:
    if forces := list(_said(block, *_FORCES)):
        yield _ALLOWED.format(forces=join(forces, Text("・", ", ")))
    yield from _said(block, "ultimate")


def _connection(connection: Connection) -> Iterator[Words]:
    yield from _joint(connection.joint) if connection.joint else ()
    yield from _said(connection, "lever")
    yield from _rating(connection.rating) if connection.rating else ()
    yield _FULL_STRENGTH if connection.full_strength else ""


def _joint(joint: JointDesign | Fasteners | TrussJoint) -> Iterator[Words]:
    kind = JointType.DRILLING_SCREW if isinstance(joint, TrussJoint) else joint.type
    count = joint.count if isinstance(joint, JointDesign | Fixing | TrussJoint) else None
    is_threaded = kind in (JointType.BOLT, JointType.FRICTION_BOLT, JointType.GUSSET)
    size = f"{'M' if is_threaded else 'φ'}{joint.d:g}" if joint.d else ""
    called = "-".join(filter(None, (str(count or ""), size)))
    yield join(filter(None, (kind.label, called, getattr(joint, "grade", None))), " ")
    yield from _said(joint, "heel", "apex", "per_metre")
    if isinstance(joint, JointDesign) and (joint.t1 or joint.t2):
        plates = "+".join(f"{t:g}" for t in (joint.t1, joint.t2) if t)
        materials = "+".join(dict.fromkeys(filter(None, (joint.material, joint.material2))))
        yield _PLATES.format(plates=f"{plates} {materials}")
    elif isinstance(joint, Fixing | SheetScrews):
        yield _OTHER_PLATE.format(plates=f"{joint.t:g} {joint.material or ''}".strip())
    yield from _said(joint, "size", "length", "width", "pitch", "edge", "hole", "head")
    yield from _said(joint, "screw_shear", "screw_tension", "pull_over")


def _anchor(bolts: Anchorage, count: int | None = None) -> Iterator[Words]:
    if bolts.diameter:
        yield f"{f'{count}-' if count else ''}M{bolts.diameter:g} {bolts.material}"
    yield bolts.anchor_kind.label if bolts.anchor_kind else ""
    yield from _said(bolts, "head", "embedment")
    yield _CERTIFIED.format(rating=join(_rating(bolts.certified))) if bolts.certified else ""


def _base(base: Base) -> Iterator[Words]:
    yield _FIXITY[base.fixity]
    yield from _said(base, "stiffness", "embedment")
    if plate := base.plate:
        yield f"PL-{plate.thickness:g}×{plate.size[0]:g}×{plate.size[1]:g} {plate.material}"
        yield from _said(plate, "weld")
        yield _GAUGE.format(gauge="×".join(f"{each:g}" for each in plate.gauge if each))
    yield from _anchor(base.anchors, base.anchors.count) if base.anchors else ()
    yield from _rating(base.rating) if base.rating else ()


def _boards(boards: Boards) -> Iterator[Words]:
    yield boards.board.label + f" t{boards.thickness:g}"
    yield _BOTH_FACES if boards.both_faces else ""
    yield boards.fastener.label
    yield _PITCHES.format(edge=boards.edge_pitch, field=boards.field_pitch)
