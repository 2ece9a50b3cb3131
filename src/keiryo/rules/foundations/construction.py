"""令第38条 and 平12建告1347: the kinds of foundation, and their least sizes."""

from bisect import bisect_right
from dataclasses import replace

from keiryo.calc.clause import Basis, Clause
from keiryo.calc.limits import Limit
from keiryo.calc.text import Text
from keiryo.rules.documents import ORDER
from keiryo.rules.foundations import beams, concrete
from keiryo.rules.foundations.documents import NOTIFICATION_1347
from keiryo.rules.routes import bound, provision

_clause = NOTIFICATION_1347.clause

KINDS = _clause("第一 第1項", "地盤に応じた基礎の形式", "Kind of foundation for the ground")
RAFTS = _clause("第一 第3項", "べた基礎の構造", "Construction of a raft")
STRIPS = _clause("第一 第4項", "布基礎の構造", "Construction of strips")
FROST = RAFTS.reading(
    Basis.PRACTICE,
    "凍結深度",
    "Depth of frost",
    Text(
        "凍結深度の指定がなく、垂直積雪量が 50 cm 未満の敷地では、地盤は凍結しないものとする。",
        "Where no depth of frost is given and the snow is under 50 cm deep, the ground is taken "
        "not to freeze.",
    ),
    why=Text(
        "凍結深度は特定行政庁が定める。建設地の値を確認する。",
        "The local authority sets the depth of frost. Confirm that of the site.",
    ),
)
DETAILED = RAFTS.reading(
    Basis.PRACTICE,
    "基礎の配筋詳細",
    "Details of the bars of a foundation",
    Text(
        "主筋と縦筋の緊結、換気口の補強、布基礎の底盤の両端の鉄筋、"
        "継手と定着（令第73条）は構造図による。鉄筋は隅角部と交差部で連続するものとする。",
        "The drawings show the main bars tied to the upright ones, bars round vents and along "
        "both edges of a strip, and the laps and anchorage (令第73条). The calculation takes the "
        "bars to run on through corners and crossings.",
    ),
    why=Text(
        "これらは計算で確かめていない。構造図に示されていることを確認する。",
        "None of these is calculated. Confirm that the drawings show them.",
    ),
)
ONE_KIND = ORDER.clause("第38条第2項", "異種基礎の併用の禁止", "No mixing of foundations")
HEAVY = ORDER.clause("第38条第3項", "良好な地盤に達する基礎", "Foundations that reach good ground")

BY_CALCULATION = Text(
    "基礎の構造計算と沈下の検討による（令第38条第4項）。",
    "Waived by this calculation and that of the settlement (令第38条第4項).",
)

RAFT_FROM, STRIPS_FROM = 20.0, 30.0
"""The long-term bearing that each needs, in kN/m²."""
LEAST_STEM, LEAST_RISE = 120.0, 300.0
LEAST_MAIN_BAR, WIDEST_PITCH = 12.0, 300.0
"""The 9 mm that any other bar needs is less than the thinnest that can be given."""
STIRRUP_PITCH = 0.75
"""Of the beam's depth."""
FREEZING_SNOW = 50.0
"""cm"""
TALL, LARGE, HEAVIEST = 13_000.0, 3_000.0, 100.0
"""Above that height in mm or that area in m², the load in kN/m² of the lowest floor."""

_BEARINGS = 50, 70
_STRIP_WIDTHS = (300, 450, 600), (240, 360, 450), (180, 240, 300)


def least_thickness(*, is_raft: bool) -> float:
    return 120 if is_raft else 150


def least_embedment(*, is_raft: bool) -> float:
    return 120 if is_raft else 240


def least_strip_width(qa: float, storeys: int) -> float:
    """Under a building of steel, or one as light."""
    return _STRIP_WIDTHS[bisect_right(_BEARINGS, qa)][min(storeys, 3) - 1]


def _of_both(name: str, ja: str, en: str, symbol: str) -> dict[bool, Limit]:
    """By whether it is a raft."""
    clauses: dict[bool, Clause] = {True: RAFTS, False: STRIPS}
    return {is_raft: bound(name, own, ja, en, symbol) for is_raft, own in clauses.items()}


BEARING = bound(
    "foundation_type", KINDS, "形式に必要な地耐力", "Bearing for its kind", "qa", "kN/m²"
)
UNLISTED = provision("foundation_type", KINDS, Text("独立基礎・埋込み基礎", "Single footings"))
DETAILS = provision("foundation_details", DETAILED)
MIXED = provision("mixed_foundations", ONE_KIND)
FLOOR_LOAD = bound("foundation_load", HEAVY, "最下階の床面積あたりの荷重", "Its load", "w", "kN/m²")
THICKNESS = _of_both("base_thickness", "底盤の厚さ", "Thickness of the base", "t")
EMBEDMENT = {
    True: bound("foundation_depth", RAFTS, "外周の基礎ばりの根入れ", "Depth at the edge", "Df"),
    False: bound("foundation_depth", STRIPS, "底盤の根入れ", "Depth of the base", "Df"),
}
BELOW_FROST = bound("below_frost", FROST, "凍結深度に対する根入れ", "Depth against frost", "Df")
STRIP_WIDTH = bound("strip_width", STRIPS, "布基礎の底盤の幅", "Width of the strip", "B")
STEM_WIDTH = bound("stem_width", RAFTS, "立上りの厚さ", "Thickness of the stem", "b")
STEM_RISE = bound("stem_height", RAFTS, "立上りの地上高さ", "Stem above the ground", "h")
MAIN_BARS = bound("stem_main_bars", RAFTS, "立上りの主筋の径", "Main bars of the stem", "d")
UPRIGHT_PITCH = bound("stem_upright_bars", RAFTS, "立上りの縦筋の間隔", "Its upright bars", "s")
BASE_PITCH = _of_both("base_bars", "底盤の補強筋の間隔", "Bars of the base", "s")
STIRRUPS = bound("stirrup_pitch", concrete.BEAMS, "あばら筋の間隔", "Pitch of stirrups", "s")
COVER_BELOW = bound("cover_below", concrete.COVER, "底面のかぶり厚さ", "Cover below", "c")
COVER_ON_TOP = bound("cover_on_top", concrete.COVER, "底盤上面のかぶり厚さ", "Cover on top", "c")
COVER_OF_STEM = bound("cover_of_stem", concrete.COVER, "立上りのかぶり厚さ", "Cover of a stem", "c")
WIDTH_FOR_BARS = bound("width_for_bars", concrete.COVER, "配筋に必要な幅", "Width for bars", "b")
DEPTH_FOR_BARS = bound("depth_for_bars", concrete.COVER, "配筋に必要なせい", "Depth for bars", "D")
DIAGONAL_BARS = replace(
    bound("opening_bars", beams.OPENINGS, "開口の斜め補強筋", "Diagonal bars", "d"),
    key="diagonal_bars",
)
