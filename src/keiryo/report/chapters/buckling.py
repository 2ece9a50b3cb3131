"""The eigenvalue route in the report: signature curves, and each member by both routes."""

from collections.abc import Sequence

from keiryo.calc.grouping import grouped
from keiryo.calc.notation import figures
from keiryo.calc.text import Text, Words, join
from keiryo.calc.units import KN, KN_M
from keiryo.design.members import (
    Action,
    Batch,
    CheckedMember,
    Comparison,
    Stability,
    Strength,
    compare_routes,
    solved_actions,
)
from keiryo.report.document import (
    Block,
    Column,
    Figure,
    Inline,
    Number,
    Paragraph,
    Ratio,
    Subsection,
    Table,
)
from keiryo.report.parts import CASE, ITEM, RATIO
from keiryo.report.selection import governing_cases
from keiryo.rules.members import Buckling

ACTIONS = {
    Action.AXIAL: Text("軸圧縮", "Axial compression"),
    Action.TOP: Text("曲げ（上側圧縮）", "Bending, top compressed"),
    Action.BOTTOM: Text("曲げ（下側圧縮）", "Bending, bottom compressed"),
    Action.RIGHT: Text("曲げ（右側圧縮）", "Bending, right side compressed"),
    Action.LEFT: Text("曲げ（左側圧縮）", "Bending, left side compressed"),
}
_MOST_DRAWN = 40
_METHOD = Text(
    "有限帯板法による固有値解析の結果を示す。座屈曲線は、両端を単純支持した一半波の弾性座屈応力度"
    "（板厚中心線上の最大圧縮応力度）を半波長ごとに求めたもので、曲げ部を含む実形状による。"
    "極小のないモードは、純粋モードの半波長で曲線を読む。モード図の細線は変形前の形である。",
    "Eigenvalue analysis by finite strips, bends included. A signature curve gives the elastic "
    "buckling stress of one half-wave between pinned ends, at the most compressed point of the "
    "centre line. Where a mode has no minimum, the curve is read at the half-wavelength of the "
    "pure mode. Under each mode, the thin line is the shape at rest.",
)
_NOT_ALL_DRAWN = Text("ほか {count} 件の座屈曲線は省略した。", "{count} more curves are not drawn.")
_STRIPS = Text("帯板 {count}", "{count} strips")
_SPRINGS = Text(
    "{face}に面材ばね kx = {kx} N/mm/mm、kr = {kr} N·mm/rad/mm",
    "springs ({face}) kx = {kx} N/mm/mm, kr = {kr} N·mm/rad/mm",
)
_BOTH_ROUTES = Text(
    "算定式と固有値解析の比較（応力度は N/mm²。判定は固有値解析による）",
    "Both routes (stresses in N/mm²); the verdict is that of the eigenvalue route",
)
_NO_FORMULA = Text(
    "算定式の定めがない断面形状のため、弾性座屈強度は固有値解析による。",
    "There is no formula for this shape, so its buckling stress is by eigenvalue analysis.",
)


def curve_blocks(batches: Sequence[Batch]) -> list[Block]:
    """Each curve once, however many members use it."""
    solved = (Stability(b, action) for b in batches for action in solved_actions(b))
    curves = list(grouped(solved, lambda one: one.problem).values())
    if not curves:
        return []
    blocks: list[Block] = [Paragraph(_METHOD), *map(_curve, curves[:_MOST_DRAWN])]
    if len(curves) > _MOST_DRAWN:
        blocks.append(Paragraph(_NOT_ALL_DRAWN.format(count=len(curves) - _MOST_DRAWN), True))
    return [Subsection(Text("座屈曲線と座屈モード", "Signature curves and modes"), blocks)]


def route_blocks(checked: CheckedMember) -> list[Block]:
    """Nothing for a member that was not analysed."""
    if not solved_actions(checked.batch):
        return []
    compared = compare_routes(checked, governing_cases(checked.checks))
    if compared is None:
        return [Paragraph(_NO_FORMULA, small=True)]
    titles = (
        Text("弾性座屈\n強度", "Buckling\nstress"),
        Text("許容\n応力度", "Allowable\nstress"),
        Text("許容耐力", "Capacity"),
        RATIO,
    )
    routes = Buckling.FORMULA.label, Buckling.EIGEN.label
    columns = [
        Column(ITEM),
        Column(CASE),
        *(Column(title, align="right", group=route) for route in routes for title in titles),
        Column(Text("耐力比", "Gain"), align="right"),
    ]
    return [Table(columns, list(map(_row, compared)), _BOTH_ROUTES)]


def _curve(users: Sequence[Stability]) -> Figure:
    """With the mode of the longest member that uses it."""
    from keiryo.buckling.study import Study  # Numba is slow to import
    from keiryo.report.figures.buckling import signature_chart

    first = users[0]
    batch, design, study = first.batch, first.batch.design, Study(first.analysis)
    length = max(float(user.shortest.max()) for user in users)
    drawing = signature_chart(study, length=length, width=165, height=58)
    parts: list[Words] = [
        f"{batch.section.name}　" + ACTIONS[first.action],
        f"E = {figures(batch.material.E)} N/mm²",
        _STRIPS.format(count=len(study.strips)),
    ]
    if first.sprung:
        kx, kr = figures(design.sheathing_kx), figures(design.sheathing_kr)
        parts.append(_SPRINGS.format(face=design.sheathing.label, kx=kx, kr=kr))
    return Figure(drawing, join(parts))


def _row(compared: Comparison) -> list[Inline]:
    check = compared.check
    size, unit = (KN, "kN") if check.check == "compression" else (KN_M, "kN·m")

    def cells(route: Strength) -> list[Inline]:
        stresses = (None if s is None else Number(s, 1) for s in (route.buckling, route.allowable))
        capacity = None if route.capacity is None else Number(route.capacity / size, 2, unit)
        return [*stresses, capacity, Ratio(route.ratio)]

    both = [*cells(compared.by_formula), *cells(compared.by_eigenvalue)]
    return [check.rule.label, check.case, *both, Number(compared.gain, 2)]
