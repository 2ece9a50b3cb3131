"""Drift, 剛性率 and 偏心率, and the calculation that a route adds to them."""

from collections.abc import Iterator
from importlib import import_module
from itertools import product

from keiryo.analysis.building import EARTHQUAKES
from keiryo.calc.check import Check, Rule
from keiryo.calc.notation import symbol
from keiryo.calc.text import TERMS, Text
from keiryo.calc.units import KN, KN_M
from keiryo.design.building import BuildingOutcome, first_moments, stiff_lines
from keiryo.report.chapters.building.common import (
    CENTRES,
    DIRECTION,
    FRAME,
    PLACE,
    STOREY,
    kilo,
    symbol_columns,
)
from keiryo.report.document import (
    Block,
    Cell,
    Chapter,
    Column,
    Figure,
    Inline,
    Number,
    Paragraph,
    Subsection,
    Table,
)
from keiryo.report.figures.building import balance_plan, plans_across
from keiryo.report.parts import (
    CASE,
    SUBJECT,
    VERDICT,
    named_working,
    side_by_side,
    verdict_cells,
    verdict_table,
)
from keiryo.rules import storey_measures as law
from keiryo.rules.mixed import SHARING
from keiryo.rules.routes import Route
from keiryo.rules.shear_walls import ROCKING

_DRIFTS = Text(
    "層間変形角は各階で最大の柱・壁の値で、壁の δ はそのせん断力を剛性で除した Q / K である。剛性"
    "率は、層せん断力を階の剛性で除した変位による。",
    "The drift angle is that of the worst column or wall of a storey; a wall drifts by its Q / K. "
    "Rs takes the storey shear over the storey's stiffness.",
)
_OF_CONCRETE = Text(
    "鉄筋コンクリート造の階の層間変形角は、入力した剛性による剛心位置の値である。",
    "That of a concrete storey is at its centre of stiffness, from the stiffness that is given.",
)
_ROCKING_KEY = Text(
    "Q と θ は、壁の方向の地震力に対する連成解のせん断力と脚部の回転角である。K0 は壁自体の剛性で、"
    "f = h θ / Q、K = K0 / (1 + K0 f) とする。ただし f は 0 以上とし、Q が負の壁のある階では"
    "層間変位が連成解を下回らないように割り増す。",
    "Q and θ are the shear and the rotation of the foot in the joint solution, under the "
    "earthquake along the wall. K0 is the wall's own stiffness, f = h θ / Q and "
    "K = K0 / (1 + K0 f). But f is not below 0, and in a storey with a negative Q it is raised "
    "until the drift is no less than in the joint solution.",
)
_THE_WORSE = Text(
    "剛性率と偏心率は、次の 2 つのうち不利な方とする。以降の表の変位、剛心、偏心距離および弾力半径"
    "は、たわみを考慮した値である。",
    "Rs and Re are each the worse of these two. The displacements, centres of stiffness, "
    "eccentricities and radii in the tables that follow are those with the sag.",
)
_SUMS = Text(
    "重心は xg = ΣW x / ΣW、yg = ΣW y / ΣW とし、その階より上のすべての重量について合計する。"
    "剛心は ΣK c / ΣK、ねじり剛性 KR は両方向の ΣK d² の和である。c は通りの座標、d は剛心からの"
    "距離である。",
    "The centre of mass is xg = ΣW x / ΣW and yg = ΣW y / ΣW, over all the weight above a storey. "
    "That of stiffness is ΣK c / ΣK, and KR is the sum of ΣK d² in both directions; c is a line's "
    "coordinate and d its distance from that centre.",
)
_MILLI = 1e3
_G_AND_S = Text(
    "G はその階が支える地震用重量の重心、S は剛心である。",
    "G is the centre of the seismic weight that the storey carries, and S its centre of stiffness.",
)
_CENTRES_OF = Text("{storey} の重心と剛心", "Centres of mass and stiffness, {storey}")
_ROOMS = Text("面積は耐力壁線で囲まれた部分を示す。", " The areas are those between wall lines.")


def storey_chapter(outcome: BuildingOutcome) -> Chapter:
    storeys = outcome.storeys.storeys
    if outcome.model.holds:
        checks = outcome.storeys.checks
        return Chapter(
            law.DRIFT_RULE.label, [verdict_table(checks), _worst(outcome, law.DRIFT_RULE)]
        )
    across = plans_across(outcome.model)
    plans: list[Block] = [
        Figure(balance_plan(outcome.model, s, across), _CENTRES_OF.format(storey=s.level.id))
        for s in storeys
    ]
    drifts: list[Block] = [_drifts(outcome), Paragraph(_DRIFTS, small=True)]
    drifts += [Paragraph(_OF_CONCRETE, small=True)] * bool(outcome.model.concrete)
    drifts.append(_worst(outcome, law.DRIFT_RULE))
    if len(outcome.storeys.along(0)) > 1:  # a lone storey's Rs is 1
        drifts.append(_worst(outcome, law.STIFFNESS_RULE))
    has_rooms = any(layout.rooms for layout in outcome.model.layouts)
    key = Paragraph(_G_AND_S + _ROOMS if has_rooms else _G_AND_S, small=True)
    balance: list[Block] = [*_sums(outcome), _balance(outcome)]
    if outcome.path.route is not Route.SMALL:  # where Re is given only for reference
        balance += [*side_by_side(plans, across), key]
    return Chapter(
        Text("層間変形角・剛性率・偏心率", "Drift and balance"),
        [
            *_with_and_without_sag(outcome),
            Subsection(Text("層間変形角と剛性率", "Drift and stiffness ratio"), drifts),
            Subsection(
                law.ECCENTRICITY_RULE.label, [*balance, _worst(outcome, law.ECCENTRICITY_RULE)]
            ),
        ],
    )


def _with_and_without_sag(outcome: BuildingOutcome) -> Iterator[Subsection]:
    if not (states := outcome.storeys.states):
        return
    rows: list[list[Inline]] = []
    for axis, direction in enumerate("XY"):
        Re = [{own.level.id: Number(own.Re[axis], 3) for own in state.storeys} for state in states]
        for both in reversed(list(zip(*(state.along(axis) for state in states), strict=True))):
            name, Rs = both[0][0], [Number(own[2], 3) for own in both]
            rows.append([direction, name, *Rs, *(own.get(name) for own in Re)])
    columns = [
        Column(title, group=rule.label)
        for rule in (law.STIFFNESS_RULE, law.ECCENTRICITY_RULE)
        for title in (Text("たわみを考慮", "With the sag"), Text("はりを剛とする", "Rigid beams"))
    ]
    yield Subsection(
        Text("耐力壁の下のはりのたわみの影響", "Effect of the sag of beams under shear walls"),
        [Paragraph(_THE_WORSE), Table([DIRECTION, Column(STOREY), *columns], rows)],
    )


def sharing_sections(outcome: BuildingOutcome) -> Iterator[Subsection]:
    yield from _beside_a_frame(outcome)
    if rows := list(_rocking_rows(outcome)):
        yield Subsection(ROCKING.topic, _rocking_blocks(rows))


def _rocking_rows(outcome: BuildingOutcome) -> Iterator[list[Inline]]:
    for storey in reversed(outcome.path.lateral.storeys):
        if not (own := storey.rocking):
            continue
        arrays = own.shears, own.angles, own.flexibility, storey.wall_stiffness
        for wall, shears, angle, f, K in zip(storey.walls, *arrays, strict=True):
            if wall in own.beams or f:
                Q = shears[outcome.path.actions.cases.index(EARTHQUAKES[wall.segment.axis])]
                beams = ", ".join(beam.id for beam in own.beams.get(wall, ()))
                yield [
                    *(wall.id, outcome.model.places[wall.id], beams or None),
                    *(Number(wall.height, 0), kilo(Q), Number(angle * _MILLI, 3)),
                    *(Number(f * KN, 4), Number(wall.stiffness, 0), Number(K, 0)),
                ]


def _rocking_blocks(rows: list[list[Inline]]) -> list[Block]:
    units = {"h": "mm", "Q": "kN", "theta": "mrad", "f": "mm/kN", "K0": "N/mm", "K": "N/mm"}
    columns = [Column(symbol(name), unit) for name, unit in units.items()]
    return [
        Paragraph((ROCKING.taken, " ", ROCKING)),
        Table([SUBJECT, PLACE, Text("たわむはり", "Beams that sag"), *columns], rows),
        Paragraph(_ROCKING_KEY, small=True),
    ]


def _beside_a_frame(outcome: BuildingOutcome) -> Iterator[Subsection]:
    """The stiffness of the walls and of the frame, in each storey that has both."""
    rows: list[list[Inline]] = [
        [
            *(storey.layout.level.id, name),
            *map(
                kilo, (storey.totals(axis)[1], storey.frame_stiffness[axis], storey.stiffness[axis])
            ),
        ]
        for storey in reversed(outcome.path.lateral.storeys)
        for axis, name in enumerate("XY")
        if storey.layout.frame
    ]
    if outcome.model.is_mixed:
        titles = Text("耐力壁", "Shear walls"), FRAME, Text("合計", "Total")
        columns = [Column(title, "kN/mm", group=Text("剛性", "Stiffness")) for title in titles]
        blocks: list[Block] = [Paragraph((SHARING.taken, " ", SHARING))]
        blocks += [Table([Column(STOREY), DIRECTION, *columns], rows)] * bool(rows)
        yield Subsection(SHARING.topic, blocks)


def ultimate_chapters(outcome: BuildingOutcome) -> list[Chapter]:
    if outcome.ultimate is None:
        return []
    printer = import_module(f"keiryo.report.chapters.{outcome.ultimate.block}")
    return list(printer.chapters(outcome.ultimate))


def _check(outcome: BuildingOutcome, rule: Rule, storey: str, axis: str) -> Check:
    return next(
        c for c in outcome.storeys.checks if (c.rule, c.subject) == (rule, f"{storey} {axis}")
    )


def _worst(outcome: BuildingOutcome, rule: Rule) -> Block:
    return named_working(outcome.storeys.worst(rule))


def _drifts(outcome: BuildingOutcome) -> Table:
    rows: list[list[Cell | Inline]] = []
    for index, axis in enumerate("XY"):
        for name, sway, Rs in reversed(outcome.storeys.along(index)):
            drift, stiffness = (
                _check(outcome, r, name, axis) for r in (law.DRIFT_RULE, law.STIFFNESS_RULE)
            )
            rows.append(
                [
                    *(axis, name, sway.case, kilo(sway.shear)),
                    *(Number(sway.greatest_drift, 2), Number(sway.height, 0)),
                    Cell(f"1/{sway.one_in:.0f}", align="right"),
                    verdict_cells(drift)[1],
                    *(Number(sway.drift, 2), Number(Rs, 3)),
                    verdict_cells(stiffness)[1],
                ]
            )
    angle, ratio = law.DRIFT_RULE.label, law.STIFFNESS_RULE.label
    columns = [
        *(DIRECTION, Column(STOREY), Column(CASE), Column(symbol("Q"), "kN")),
        Column(symbol("delta"), "mm", group=angle),
        Column(symbol("h"), "mm", group=angle),
        Column(symbol("theta"), group=angle),
        Column(VERDICT, group=angle),
        Column((symbol("Q"), "/Σ", symbol("K")), "mm", group=ratio),
        Column(symbol("Rs"), group=ratio),
        Column(VERDICT, group=ratio),
    ]
    return Table(columns, rows)


def _sums(outcome: BuildingOutcome) -> list[Block]:
    """Those of a frame of one storey all stand in its working."""
    if len(outcome.storeys.storeys) == 1 and not outcome.model.panels:
        return []
    return [_centres_of_mass(outcome), _centres_of_stiffness(outcome), Paragraph(_SUMS, small=True)]


def _centres_of_mass(outcome: BuildingOutcome) -> Table:
    rows: list[list[Inline]] = []
    for storey in reversed(outcome.storeys.storeys):
        own, whole = storey.mass, storey.carried
        row: list[Inline] = [storey.level.id, kilo(own.weight)]
        row += [*(Number(at, 0) for at in own.centre[:2]), kilo(whole.weight)]
        row += (Number(moment / KN_M, 1) for moment in first_moments(whole))
        rows.append([*row, *(Number(at, 0) for at in whole.centre[:2])])
    on_top, above = Text("その階の上端の重量", "At its top"), Text("その階が支える重量", "Carried")
    W, x, y = map(symbol, "Wxy")
    sums = (("Σ", W), "kN"), (("Σ", W, x), "kN·m"), (("Σ", W, y), "kN·m")
    columns = [Column(STOREY), *symbol_columns(on_top, W="kN", x="mm", y="mm")]
    columns += (Column(title, unit, group=above) for title, unit in sums)
    return Table([*columns, *symbol_columns(above, xg="mm", yg="mm")], rows, CENTRES)


def _centres_of_stiffness(outcome: BuildingOutcome) -> Table:
    rows: list[list[Cell | Inline]] = []
    for storey, axis in product(reversed(outcome.storeys.storeys), (0, 1)):
        lines = stiff_lines(storey, axis)
        head = [Cell(each, rows=len(lines)) for each in (storey.level.id, "XY"[axis])]
        for at, stiffness, first, arm, second in lines:
            name = TERMS["合計"] if at is None else outcome.model.grid.name(at, 1 - axis)
            place, distance = (None if size is None else Number(size, 0) for size in (at, arm))
            sums = Number(first / KN, 0), distance, Number(second / KN_M, 0)
            rows.append([*head, name, place, kilo(stiffness, 3), *sums])
            head = []
    K, c, d = map(symbol, "Kcd")
    columns = [Column(STOREY), DIRECTION, Column(Text("通り", "Line")), Column(c, "mm")]
    columns += (
        Column(K, "kN/mm"),
        Column((K, c), "kN"),
        Column(d, "mm"),
        Column((K, d, "²"), "kN·m"),
    )
    return Table(columns, rows, Text("剛心とねじり剛性の計算", "Centres of stiffness, and torsion"))


def _balance(outcome: BuildingOutcome) -> Table:
    rows: list[list[Cell | Inline]] = []
    for index, (axis, force, across) in enumerate(zip("XY", "xy", "yx", strict=True)):
        for storey in reversed(outcome.storeys.storeys):
            sheet = storey.balance
            names = f"{across}g", f"{across}s", f"e{across}", f"re{force}"
            check = _check(outcome, law.ECCENTRICITY_RULE, storey.level.id, axis)
            rows.append(
                [
                    *(axis, storey.level.id),
                    *(Number(sheet.value(name), 0) for name in names),
                    *(Number(storey.Re[index], 3), verdict_cells(check)[1]),
                ]
            )
    lengths = (
        Text("重心", "Mass centre"),
        Text("剛心", "Stiffness centre"),
        Text("偏心距離", "Eccentricity"),
        Text("弾力半径", "Elastic radius"),
    )
    columns = [DIRECTION, Column(STOREY), *(Column(title, "mm") for title in lengths)]
    return Table([*columns, Column(symbol("Re")), VERDICT], rows)
