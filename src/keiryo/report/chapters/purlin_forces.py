"""From the unit loads on a purlin to its forces: their working, their table and their diagrams."""

from collections.abc import Sequence

import numpy as np

from keiryo.calc.check import Check, governing
from keiryo.calc.notation import symbol
from keiryo.calc.text import TERMS, Text, join
from keiryo.calc.units import KN, KN_M
from keiryo.design.purlins import (
    Array,
    BeamDemand,
    CheckedPurlin,
    envelopes_of,
    force_steps,
    peaks_of,
)
from keiryo.report.document import (
    Block,
    Calculation,
    Column,
    Facts,
    Figure,
    Inline,
    Number,
    Paragraph,
    Table,
)
from keiryo.report.figures.purlin import diagram
from keiryo.report.parts import CASE, filled_table, side_by_side
from keiryo.report.rows import PAGE
from keiryo.rules import purlins as law

_WORKING = Text("{name}　線荷重と応力　［{case}］", "{name}  Line loads and forces  [{case}]")
_SYMBOLS = Text(
    "kP、kS は組合せの係数、l は最大のスパン（m、たわみの式では w とともに N・mm 単位）、"
    "ci は{method}による係数である。"
    "Mx は仕上げ材の側が圧縮になる向きを正とする。",
    "kP and kS are the factors of the combination, l the longest span in metres (for a "
    "deflection, l and w are in N and mm), and ci the "
    "coefficients of {method}. A positive Mx compresses the side of the finish. ",
)
_SIMPLE, _CONTINUOUS = (
    Text("単純ばりの公式", "a simple span"),
    Text("はりの弾性解析", "the elastic analysis of the beam"),
)
_CANTILEVER = Text("元端を固定とした片持ちばりの公式", "a cantilever held at its root")
_BACK_SPAN = Text(
    "たわみと接合部は控えのスパンによって決まるため、ここでは検定しない。",
    "Its deflection and fixings depend on the back span, and are not checked here. ",
)
_INFLUENCE = Text(
    "Pi は載る荷重の組合せ後の成分（N、N·m）、ηi はその影響値である。",
    "Pi are the placed loads as combined and resolved (N, N·m), and ηi their influence. ",
)
_PLACED = Text(
    "力は下向きを正とし、区間に分布するものはその合計を示す。kN·m はモーメント、H は手すりの"
    "水平荷重による。P、S、W、H は、それぞれ不利な場合に限り、W と H は不利な向きに載せる。",
    "Forces are positive downwards, and totals where they are spread; kN·m marks a couple. H comes "
    "from the push on a handrail. P, S, W and H act only where adverse, W and H in the worse "
    "sense.",
)
_SHELTERED = Text(
    "屋内のスパンには積雪荷重と風圧力を載せない。",
    "A span indoors takes no snow or wind. ",
)
_RODS = Text("面内では、つなぎ材も支点とする。", "In the plane, the sag rods are supports too. ")
_ENVELOPES = Text(
    "図は全組合せの包絡で、曲げモーメントは引張側に描く。",
    "The diagrams envelop all combinations; moments are drawn on the tension side. ",
)
_GUTTER = 4
"""mm"""


def placed_blocks(purlin: BeamDemand) -> list[Block]:
    """What acts on it besides its surface."""
    blocks: list[Block] = []
    if axial := purlin.axial:
        label = Text("上部からの軸力（{case}）", "Axial load from above, {case}")
        given = [(label.format(case=case), Number(N, unit="kN")) for case, N in axial if N]
        blocks.append(Facts(given, 3))
    if purlin.loads:
        blocks += [_placed_table(purlin), Paragraph(_PLACED, small=True)]
    return blocks


def force_blocks(checked: CheckedPurlin, worked: Sequence[Check]) -> list[Block]:
    """The working of the combinations in which the checks are `worked`, then every combination."""
    diagrams = _diagrams(checked)
    said = join([*_method(checked), *[_ENVELOPES] * bool(diagrams)], "")
    remark = Paragraph((said, law.CONTINUOUS_BEAM), small=True)
    tables = [_force_table(checked)] if checked.loading.combinations[1:] else []
    return [*_workings(checked, worked), *tables, *diagrams, remark]


def _workings(checked: CheckedPurlin, worked: Sequence[Check]) -> list[Block]:
    """The governing combination in full; of others the moments, if the coefficients differ."""
    cases = [combination.name for combination in checked.loading.combinations]
    loaded = [check for check in worked if check.case in cases]
    first = cases.index(governing(loaded).case or "") if loaded else 0
    others = sorted({cases.index(check.case or "") for check in loaded} - {first})
    blocks: list[Block] = []
    for row in [first] if checked.forces.is_simple else [first, *others]:
        steps = force_steps(checked, row, moments_only=row != first)
        if row != first:
            steps = [step for step in steps if step.name not in ("w_0", "w_x")]
        blocks.append(Calculation(steps, _WORKING.format(name=checked.purlin.id, case=cases[row])))
    return blocks


def _method(checked: CheckedPurlin) -> list[Text]:
    forces = checked.forces
    method = _SIMPLE if len(forces.beam.bays) == 1 else _CONTINUOUS
    remarks = {
        _BACK_SPAN: forces.beam.is_cantilever,
        _INFLUENCE: forces.has_placed_loads,
        _RODS: checked.purlin.framing.sag_rods and forces.across[1].any(),
        _SHELTERED: any(own.is_indoors for own in checked.purlin.surfaces.values()),
    }
    symbols = _SYMBOLS.format(method=_CANTILEVER if forces.beam.is_cantilever else method)
    return [symbols, *(remark for remark, applies in remarks.items() if applies)]


def _placed_table(purlin: BeamDemand) -> Table:
    rows: list[list[Inline]] = []
    for number, load in enumerate(purlin.loads, 1):
        start, end, is_couple = load.place
        unit, size = ("kN·m", KN_M) if is_couple else ("kN", KN)
        sizes = (load.G, load.P, load.S, load.W, load.H)
        place = "–".join(dict.fromkeys(f"{x:.0f}" for x in (start, end)))
        numbers = (Number(each / size, 3) if each else None for each in sizes)
        rows.append([str(number), load.name, place, unit, *numbers])
    columns = [Column("No."), Column(Text("名称", "Name")), Column("x", "mm", "right")]
    columns += [Column(Text("単位", "Unit")), *map(Column, ("G", "P", "S", "±W", "±H"))]
    return filled_table(columns, rows, Text("この部材に載る荷重", "Loads placed on this member"))


def _force_table(checked: CheckedPurlin) -> Table:
    """Columns that would be empty are left out."""
    forces, sheet, loading = checked.forces, checked.forces.sheet, checked.loading
    peaks = peaks_of(forces)
    values: list[tuple[Inline, str, Array, int]] = [
        (symbol("B"), "m", sheet["B"], 3),
        (symbol("W"), "N/m²", sheet["W"], 0),
        (symbol("w_y"), "N/m", sheet["w_y"].round(6), 0),
        (symbol("w_x"), "N/m", sheet["w_x"], 0),
        (symbol("N"), "kN", forces.N / KN, 2),
        (symbol("Mx_max"), "kN·m", peaks.sagging / KN_M, 3),
        (symbol("Mx_min"), "kN·m", peaks.hogging / KN_M, 3),
        (symbol("My"), "kN·m", peaks.My / KN_M, 3),
        (symbol("Q"), "kN", peaks.Q / KN, 2),
        (symbol("R_max"), "kN", peaks.bearing / KN, 2),
        (symbol("R_min"), "kN", peaks.uplift / KN, 2),
        (symbol("Rx"), "kN", peaks.Rx / KN, 3),
        (Text("つなぎ材", "Rod"), "kN", peaks.rod / KN, 2),
    ]
    values = [column for column in values if np.any(column[2])]
    rows: list[list[Inline]] = [
        [
            combination.name,
            combination.term.label,
            *(Number(float(v[row]), decimals) if v[row] else None for _, _, v, decimals in values),
        ]
        for row, combination in enumerate(loading.combinations)
    ]
    columns = [Column(CASE), Column(TERMS["長期・短期"], align="center")]
    columns += [Column(title, unit, "right") for title, unit, _, _ in values]
    return Table(
        columns, rows, Text("荷重の組合せと応力の最大値", "Combinations and greatest forces")
    )


def _diagrams(checked: CheckedPurlin) -> list[Block]:
    """In one row, unless the bays are too many for that."""
    if checked.forces.is_simple:
        return []
    beam, (Mx, Q, My, deflection) = checked.forces.beam, envelopes_of(checked)
    every = (
        (Mx, KN_M, Text("曲げモーメント Mx (kN·m)", "Moment Mx (kN·m)"), True),
        (Q, KN, Text("せん断力 Q (kN)", "Shear Q (kN)"), False),
        (My, KN_M, Text("曲げモーメント My (kN·m)", "Moment My (kN·m)"), True),
        (deflection, 1, Text("面に垂直なたわみ (mm)", "Normal deflection (mm)"), True),
    )
    drawn = [(own, unit, title, down) for own, unit, title, down in every if own and np.any(own)]
    across = max(len(drawn), 2) if len(beam.bays) <= 7 - len(drawn) else 2
    width = PAGE / across - _GUTTER
    figures = [
        Figure(diagram(beam, bounds, unit, title, width, down=down))
        for bounds, unit, title, down in drawn
    ]
    return side_by_side(figures, across)
