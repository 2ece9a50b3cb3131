"""What a member's design may leave unsaid, and the worst that is plausible for each."""

from math import inf

from keiryo.calc.fact import Fact
from keiryo.calc.text import Text
from keiryo.rules.members import LoadPosition, Weld
from keiryo.sections.geometry import Point

_WELD = Text("溶接", "Welds")

HOLES: Fact[float] = Fact(
    "holes",
    Text("孔の数", "Holes"),
    inf,
    0,
    Text("最小ピッチで並ぶボルト孔", "bolt holes at the least pitch"),
)
ONE_SIDED = Fact(
    "one_sided",
    Text("片側接合", "Joined on one side"),
    True,
    False,
    Text("ガセットの片側に接合", "joined to one side of a gusset"),
)
LOAD_POSITION = Fact(
    "load_position",
    Text("荷重位置", "Line of the load"),
    LoadPosition.FLANGE,
    LoadPosition.SHEAR_CENTRE,
    Text("フランジの中央に載荷", "loaded at mid-flange"),
)
SHEAR_LAG_SPAN: Fact[float] = Fact(
    "shear_lag_span",
    Text("等価支間長", "Span for shear lag"),
    inf,
    0,
    Text("材長を支間とする集中荷重", "a point load on a span of its own length"),
)
STITCH_SPACING: Fact[float] = Fact(
    "screw_spacing",
    Text("つづり間隔", "Spacing of the stitches"),
    1e5,
    50,
    Text("材端の間につづりなし", "no stitches between the ends"),
)
STITCH_ROWS = Fact(
    "screw_rows", Text("つづりねじの列数", "Rows of stitches"), 1, 2, Text("1 列", "one row")
)
WELD = Fact("weld", _WELD, Weld.ACROSS, Weld.NONE, Text("材軸に直交する溶接", "a weld across"))
SEAM = Fact(
    "weld",
    _WELD,
    Weld.BOTH,
    Weld.NONE,
    Text("継目と材端を溶接した板材の管", "a tube of plate, welded at its seam and ends"),
)
WELD_POSITIONS: Fact[tuple[Point, ...] | None] = Fact(
    "weld_positions",
    Text("溶接位置", "Positions of the welds"),
    (),
    None,
    Text("全断面が軟化", "the whole section softened"),
)
"""At best the welds soften nothing."""
