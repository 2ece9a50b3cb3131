"""The tables of Ds. A look-up returns the cell, so that a report can mark it."""

from dataclasses import dataclass

from keiryo.calc.choice import Choice
from keiryo.calc.clause import Clause, Constant
from keiryo.calc.text import TERMS, Text, Words
from keiryo.rules.notification_1792 import clauses
from keiryo.rules.notification_1792.ranks import Rank, RankLimit

LIGHT_TIMBER_DS = Constant(
    0.55, "1792.Ds_timber", clauses.LIGHT_TIMBER, "構造特性係数", "Structural factor"
)
UNTESTED_WALL_DS = Constant(
    0.55, "1792.Ds_untested_wall", clauses.SHEATHED_WALLS, "構造特性係数", "Structural factor"
)
GREATEST_DS = 0.55
"""No cell of any table is higher."""


class FrameForm(Choice):
    """架構の形式: the columns (い), (ろ) and (は)."""

    RIGID = "rigid", "剛節架構", "ラーメン", "アーチ", "arch"
    MIXED = "mixed", "併用", "その他"
    BRACED = "braced", "耐力壁・筋かい", "筋かい", "ブレース", "耐力壁", "wall", "brace"


@dataclass(frozen=True, slots=True, eq=False)
class DsTable:
    """`row_heads` and `column_head` say what the labels in `rows` and `columns` are."""

    clause: Clause
    row_heads: tuple[Words, ...]
    rows: tuple[tuple[Words, ...], ...]
    column_head: Words
    columns: tuple[Words, ...]
    values: tuple[tuple[float, ...], ...]


@dataclass(frozen=True, slots=True)
class DsCell:
    table: DsTable
    row: int
    column: int

    @property
    def Ds(self) -> float:
        return self.table.values[self.row][self.column]


def _grid(text: str, less: int = 0) -> tuple[tuple[float, ...], ...]:
    """Rows of hundredths, parted by slashes."""
    return tuple(tuple((int(n) - less) / 100 for n in row.split()) for row in text.split("/"))


def _bands(group: Rank, upper: float = 0.7) -> tuple[tuple[Words, ...], ...]:
    bands = ("0 < βu ≤ 0.3", f"0.3 < βu ≤ {upper}", f"βu > {upper}")
    return tuple((str(group), band) for band in bands)


def _band(beta_u: float, upper: float = 0.7) -> int:
    return sum(not RankLimit("βu", beta_u, bound).holds for bound in (0.3, upper))


_RANKS = tuple(Rank)
_LETTERS = tuple(map(str, Rank))
_FRAME_GROUP = Text("柱・はりの部材群", "Frame group")
_WALL_GROUP = Text("耐力壁の部材群", "Wall group")
_FORM = Text("架構の形式", "Form of the frame")
_MIXED = Text("(ろ) その他", "(ro) Other")
_RIGID = Text("(い) 剛節架構", "(i) Rigid frame")

STEEL = DsTable(
    clauses.STEEL_DS,
    (Text("筋かいの部材群", "Brace group"), "βu"),
    ((Text("A 又は βu = 0", "A, or βu = 0"), "—"), *_bands(Rank.B), *_bands(Rank.C, 0.5)),
    _FRAME_GROUP,
    _LETTERS,
    _grid("""25 30 35 40 /
             25 30 35 40 / 30 30 35 45 / 35 35 40 50 /
             30 30 35 40 / 35 35 40 45 / 40 40 45 50"""),
)


def _framed(clause: Clause, grid: str) -> DsTable:
    bands = (band for group in Rank for band in _bands(group))
    rows = ((Text("耐力壁なし", "No walls"), "βu = 0"), *bands)
    return DsTable(clause, (_WALL_GROUP, "βu"), rows, _FRAME_GROUP, _LETTERS, _grid(grid))


def _walled(clause: Clause, grid: str) -> DsTable:
    rows = ((Text("壁式構造", "Wall structure"),),)
    return DsTable(clause, (_FORM,), rows, _WALL_GROUP, _LETTERS, _grid(grid))


RC = _framed(
    clauses.RC_DS,
    """30 35 40 45 /
       30 35 40 45 / 35 40 45 50 / 40 45 45 55 /
       35 35 40 45 / 40 40 45 50 / 45 45 50 55 /
       35 35 40 45 / 40 45 45 50 / 50 50 50 55 /
       40 40 45 45 / 45 50 50 50 / 55 55 55 55""",
)
SRC = _framed(
    clauses.SRC_DS,
    """25 30 35 40 /
       25 30 35 40 / 30 35 40 45 / 35 40 40 50 /
       30 30 35 40 / 35 35 40 45 / 40 40 45 50 /
       30 30 35 40 / 35 40 40 45 / 45 45 45 50 /
       35 35 40 40 / 40 45 45 45 / 50 50 50 50""",
)
RC_WALLS = _walled(clauses.RC_DS, "45 50 55 55")
SRC_WALLS = _walled(clauses.SRC_DS, "40 45 50 50")

_DUCTILE = "25 30 35 / 30 35 40 / 35 40 45 / 40 45 50"
_ORDINARY = "30 35 40 / 35 40 45 / 40 45 50 / 45 50 55"

TIMBER = DsTable(
    clauses.TIMBER_DS,
    (Text("柱・はり", "Members"), TERMS["接合部"]),
    (("FA", "SA"), ("FA", "SB"), ("FA", "SC"), (Text("FC 又は", "FC, or"), "SD")),
    _FORM,
    (Text("剛節・アーチ架構", "Rigid frame or arch"), TERMS["その他"], "βu ≥ 0.7"),
    _grid(_DUCTILE),
)

_CLASSES = (
    (Text("(一) 塑性変形の度が特に高い", "1: very high ductility"),),
    (Text("(二) 塑性変形の度が高い", "2: high ductility"),),
    (Text("(三) 耐力が急激に低下しない", "3: no sudden loss of strength"),),
    (Text("(四) その他", "4: any other"),),
)
_BY_BRACES = Text("(は) 筋かい架構", "(ha) Braced")
_BY_WALLS = Text("(は) 耐力壁・筋かい架構", "(ha) Walls or braces")


def _by_class(clause: Clause, columns: tuple[Words, ...], grid: str, less: int = 0) -> DsTable:
    heads = (Text("架構の性状", "Ductility"),)
    return DsTable(clause, heads, _CLASSES, _FORM, columns, _grid(grid, less))


TIMBER_BY_STUDY = _by_class(
    clauses.TIMBER_BY_STUDY,
    (Text("(い) その他", "(i) Other"), Text("(ろ) 筋かい架構", "(ro) Braced")),
    "30 35 / 35 40 / 40 45 / 45 50",
)
OTHER = _by_class(clauses.OTHER_DS, (_RIGID, _MIXED, _BY_WALLS), _ORDINARY)
TIMBER_1995 = _by_class(clauses.BEFORE_2007, (_RIGID, _MIXED, _BY_BRACES), _DUCTILE)
STEEL_1995 = _by_class(
    clauses.BEFORE_2007,
    (_RIGID, _MIXED, Text("(は) 座屈する筋かいの架構", "(ha) Braces that buckle")),
    _DUCTILE,
)
OTHER_1995 = _by_class(clauses.BEFORE_2007, (_RIGID, _MIXED, _BY_WALLS), _ORDINARY)
SRC_1995 = _by_class(clauses.BEFORE_2007, (_RIGID, _MIXED, _BY_WALLS), _ORDINARY, less=5)


def steel_cell(frame: Rank, braces: Rank | None, beta_u: float) -> DsCell:
    """`braces` is None where βu = 0. Braces have no group D, so D counts as C."""
    if braces in (None, Rank.A):
        row = 0
    else:
        row = 1 + _band(beta_u) if braces is Rank.B else 4 + _band(beta_u, 0.5)
    return DsCell(STEEL, row, _RANKS.index(frame))


def framed_cell(table: DsTable, frame: Rank, walls: Rank | None, beta_u: float) -> DsCell:
    """In `RC` or `SRC`; `walls` is None where βu = 0."""
    row = 0 if walls is None else 1 + 3 * _RANKS.index(walls) + _band(beta_u)
    return DsCell(table, row, _RANKS.index(frame))


def walled_cell(table: DsTable, walls: Rank) -> DsCell:
    """In `RC_WALLS` or `SRC_WALLS`."""
    return DsCell(table, 0, _RANKS.index(walls))


def timber_cell(members: Rank, joints: Rank, form: FrameForm | None, beta_u: float) -> DsCell:
    if form is FrameForm.BRACED or RankLimit("βu", beta_u, 0.7, at_least=True).holds:
        column = 2
    else:
        column = 0 if form is FrameForm.RIGID and beta_u == 0 else 1
    return DsCell(TIMBER, _RANKS.index(joints if members is Rank.A else Rank.D), column)


def class_cell(table: DsTable, ductility: int, form: FrameForm) -> DsCell:
    """In a table by 架構の性状, whose classes run from 1 to 4."""
    column = (
        int(form is FrameForm.BRACED) if table is TIMBER_BY_STUDY else list(FrameForm).index(form)
    )
    return DsCell(table, ductility - 1, column)
