"""平13国交告1641 第三 and 第五第二号: sills, their anchors, and how a shear wall is built."""

from collections.abc import Iterator
from dataclasses import dataclass

from keiryo.calc.check import Check, Status, declared, missing, waived
from keiryo.calc.choice import Choice
from keiryo.calc.limits import Limit
from keiryo.calc.text import Text, join
from keiryo.rules.notification_1641.building import SILL, SILL_ANCHORS, SILL_SIZE, WALL_BUILD
from keiryo.rules.routes import BUILDING, Statements, bound, exempt, provision


class Board(Choice):
    PLYWOOD = "plywood", "構造用合板", "化粧ばり構造用合板"
    PANEL = "structural-panel", "構造用パネル", "OSB"
    PARTICLE = "particleboard", "パーティクルボード"
    MDF = "mdf", "MDF", "ミディアムデンシティファイバーボード"
    GYPSUM = "gypsum", "せっこうボード", "石膏ボード"
    OTHER = "other", "その他"


class Fastener(Choice):
    SCREW = "drilling-screw", "ドリリングタッピンねじ", "ドリルねじ", "screw"
    NAIL = "screw-nail", "スクリューくぎ", "nail"


_LEAST_THICKNESS = {
    Board.PLYWOOD: 9,
    Board.PANEL: 9,
    Board.PARTICLE: 9,
    Board.MDF: 7,
    Board.GYPSUM: 12.5,
}

SILL_RULE = provision("sill", SILL)
SILL_DEPTH = bound("sill_depth", SILL_SIZE, "土台の丈", "Depth of the sill", "D")
SILL_WIDTH = bound("sill_width", SILL_SIZE, "土台の幅", "Width of the sill", "B")
ANCHOR_DIAMETER = bound(
    "sill_anchor_diameter", SILL_ANCHORS, "アンカーボルトの径", "Diameter of anchors", "d"
)
ANCHOR_LENGTH = bound(
    "sill_anchor_length", SILL_ANCHORS, "アンカーボルトの長さ", "Length of anchors", "l"
)
ANCHOR_SPACING = bound(
    "sill_anchor_spacing", SILL_ANCHORS, "アンカーボルトの間隔", "Spacing of anchors", "p"
)
ANCHOR_PLACES = provision(
    "sill_anchor_places",
    SILL_ANCHORS,
    Text("隅角部と土台の継手のアンカーボルト", "Anchors at corners and at joints of the sill"),
)
PANELS = provision(
    "wall_panels",
    WALL_BUILD,
    Text(
        "枠組材と壁材の緊結、支障のある開口部がないこと",
        "Boards fixed to the framing, with no harmful opening",
    ),
)
LENGTH = bound("wall_length", WALL_BUILD, "耐力壁の長さ", "Length of a shear wall", "L")
STUD_SPACING = bound("stud_spacing", WALL_BUILD, "たて枠の間隔", "Spacing of studs", "p")
STRAP = bound("hold_down_plate", WALL_BUILD, "端部の鋼板添え板の厚さ", "Hold-down plate", "t")
STRAP_SCREWS = bound(
    "hold_down_screws", WALL_BUILD, "添え板のねじの本数", "Screws of the hold-down", "n", ""
)
STRAP_BOLT = bound("hold_down_bolt", WALL_BUILD, "添え板のボルトの径", "Bolt of the hold-down", "d")
BOARD_KIND = provision(
    "wall_board", WALL_BUILD, Text("壁材と接合材の種類", "Kind of board and fastener")
)
BOARD_THICKNESS = bound(
    "wall_board_thickness", WALL_BUILD, "壁材の厚さ", "Thickness of boards", "t"
)
EDGE_PITCH = bound("wall_edge_pitch", WALL_BUILD, "接合材の間隔（外周）", "Pitch at edges", "p")
FIELD_PITCH = bound(
    "wall_field_pitch", WALL_BUILD, "接合材の間隔（その他）", "Pitch elsewhere", "p"
)

_TESTED = Text(
    "加力実験による剛性・耐力を用いた構造計算による（ただし書）",
    "By calculation with the stiffness and strength from load tests (the proviso)",
)
_CALCULATED = Text("構造計算による（ただし書）", "By calculation (the proviso)")
_NO_SILL = Text(
    "下枠または床版を基礎に緊結する（ただし書）",
    "The bottom track or the floor is fixed to the foundation (the proviso)",
)
_NOT_IN_TABLE = Text(
    "告示の表にない仕様です。加力実験による値であれば `tested: true` とします。",
    "The notification's table has no such wall. If its values are from tests, give `tested: true`.",
)


@dataclass(frozen=True, slots=True)
class BoardedWall:
    board: Board
    thickness: float
    both_faces: bool
    fastener: Fastener
    edge_pitch: float
    field_pitch: float


@dataclass(frozen=True, slots=True)
class WallBuild:
    """One type of shear wall. None stands for a value that the project does not give."""

    name: str
    shortest: float
    stud_spacing: float
    boards: BoardedWall | None
    plate: float | None
    screws: int | None
    bolt: float | None
    tested: bool


def sill(size: tuple[float, float] | None, declarations: Statements) -> list[Check]:
    """`size` is the depth and width of the sill, if there is one."""
    if size is not None:
        return [
            Check(BUILDING, SILL_RULE, Status.OK),
            SILL_DEPTH.at_least(BUILDING, size[0], 38),
            SILL_WIDTH.at_least(BUILDING, size[1], 89),
        ]
    key = "walls_fixed_to_foundation"
    if declarations[key] is None:
        return [missing(BUILDING, SILL_RULE, ("building", "sill"), declarations.path(key))]
    if declarations[key]:
        return [waived(BUILDING, SILL_RULE, _NO_SILL)]
    return [declarations.check(SILL_RULE, key)]


def sill_anchors(
    subject: str,
    d: float,
    length: float | None,
    spacing: float,
    declarations: Statements,
    *,
    calculated: bool,
) -> list[Check]:
    checks = [
        ANCHOR_DIAMETER.at_least(subject, d, 12),
        _keyed(ANCHOR_LENGTH, "length").at_least(subject, length, 250),
        ANCHOR_SPACING.at_most(subject, spacing, 2_000),
        declarations.check(ANCHOR_PLACES, "anchor_places", subject),
    ]
    return [_excused(check, _CALCULATED) for check in checks] if calculated else checks


def wall_build(wall: WallBuild, declarations: Statements) -> list[Check]:
    checks = [
        declarations.check(PANELS, "wall_panels", wall.name),
        LENGTH.at_least(wall.name, wall.shortest, 450),
        STUD_SPACING.at_most(wall.name, wall.stud_spacing, 500),
        _keyed(STRAP, "hold_down.plate").at_least(wall.name, wall.plate, 3.2),
        _keyed(STRAP_SCREWS, "hold_down.screws").at_least(wall.name, wall.screws, 6),
        _keyed(STRAP_BOLT, "hold_down.bolt").at_least(wall.name, wall.bolt, 12),
        *_boards(wall.name, wall.boards),
    ]
    return [_excused(check, _TESTED) for check in checks] if wall.tested else checks


def _boards(name: str, boards: BoardedWall | None) -> Iterator[Check]:
    if boards is None:
        yield missing(name, BOARD_KIND, "boards")
        return
    screwed = boards.fastener is Fastener.SCREW
    gypsum = boards.board is Board.GYPSUM
    listed = boards.both_faces and screwed if gypsum else boards.board in _LEAST_THICKNESS
    built = join((boards.board.label, boards.fastener.label))
    yield declared(name, BOARD_KIND, listed, "boards", built if listed else _NOT_IN_TABLE)
    if listed:
        edge = 150 if gypsum else 225 if screwed else 75
        yield BOARD_THICKNESS.at_least(name, boards.thickness, _LEAST_THICKNESS[boards.board])
        yield EDGE_PITCH.at_most(name, boards.edge_pitch, edge)
        yield FIELD_PITCH.at_most(name, boards.field_pitch, 2 * edge)


def _keyed(limit: Limit, key: str) -> Limit:
    return Limit(limit.rule, limit.name, limit.unit, key)


def _excused(check: Check, proviso: Text) -> Check:
    """A rule that is met stays OK, since the proviso is then not needed."""
    return check if check.status is Status.OK else exempt(check, proviso)
