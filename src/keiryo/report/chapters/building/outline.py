"""The outline of the building, how it is calculated, and the bounds of that calculation."""

from collections.abc import Iterator

from keiryo.calc.grouping import grouped
from keiryo.calc.text import Text, Words, join
from keiryo.calc.units import METRE
from keiryo.design.building import BuildingOutcome
from keiryo.project.blocks.footings import FootingType
from keiryo.report.chapters.building.common import FOUNDATION, FRAME, STOREY
from keiryo.report.chapters.building.drawings import ELEVATIONS, PLANS
from keiryo.report.chapters.building.titles import EQUILIBRIUM, WIND_PRESSURES
from keiryo.report.chapters.materials import MATERIAL_LIST
from keiryo.report.document import (
    Block,
    Bullets,
    Chapter,
    Column,
    Facts,
    Inline,
    Number,
    See,
    Subsection,
    Table,
)
from keiryo.report.parts import detailing_table
from keiryo.report.selection import some_of
from keiryo.rules.building_loads import OPEN_SIDED
from keiryo.rules.foundations import beams
from keiryo.rules.routes import BUILDING, Route

_HOUSE = (
    Text(
        "水平力は面材を張った耐力壁がすべて負担する。床と屋根は面内に剛とし、層せん断力を壁の"
        "剛性に応じて、ねじれを考慮して分配する。",
        "Sheathed shear walls take every horizontal load. Floors and roofs are rigid in their "
        "plane, and share the storey shear by stiffness, with torsion.",
    ),
    Text(
        "鉛直荷重は根太・たるきから壁・まぐさ・はりを経て基礎まで順に伝える。耐力壁の転倒による"
        "軸力は端部たて枠とホールダウンが負担する。",
        "Vertical loads go from joists and rafters through walls, lintels and beams to the "
        "foundation. End studs and hold-downs take the overturning of the shear walls.",
    ),
    Text(
        "耐力壁の剛性・耐力と金物の耐力は、部材断面表に示す値とし、出典を材料の一覧表に示す。",
        "The ratings of walls and hardware are those in the schedules, from the sources in the "
        "list of materials.",
    ),
)
_FRAMED = (
    Text(
        "柱・はり・筋かいを線材とする立体骨組として弾性解析する。引張専用の筋かいは、荷重の"
        "組合せごとに圧縮側を除いて解く。",
        "Columns, beams and braces are analysed as an elastic frame in space. Tension-only "
        "braces go slack in each combination that would compress them.",
    ),
    Text(
        "座屈長さは、特記のない限り骨組から求める（節点の水平移動を考慮する）。接合部と柱脚は、"
        "符号ごとにすべての部材の応力で検定する。",
        "Buckling lengths that are not stated come from the frame, with its sway. The connection "
        "and base of a mark are checked under the forces of all its members.",
    ),
)
_MIXED = Text(
    "水平力は耐力壁と骨組が剛性に応じて負担する。たて枠壁の上下の床は面内に剛とし、骨組に載る壁の"
    "鉛直荷重と転倒による軸力は、その骨組に加える。",
    "Shear walls and the frame share the horizontal loads by stiffness. The floors above and below "
    "stud walls are rigid in their plane. Walls that stand on the frame load it with their weight "
    "and their overturning.",
)
_STRESSES = Text(
    "令第82条の荷重の組合せに対して許容応力度を検定する。風圧力と地震力は X・Y の正負に加える。",
    "Allowable stresses are checked under the combinations of 令第82条, with wind and earthquake "
    "in both senses of X and Y.",
)
_BEYOND = {
    Route.THREE: Text(
        "増分解析により保有水平耐力を求め、必要保有水平耐力以上であることを確かめる。",
        "A pushover gives the ultimate lateral strength, which must reach what is required.",
    ),
    Route.LIMIT_STRENGTH: Text(
        "増分解析による耐力曲線から、損傷限界と安全限界を確かめる。",
        "The damage and safety limits are checked on the capacity curve of a pushover.",
    ),
}
_NO_FOUNDATION = Text(
    "地盤と基礎（令第38条、第93条）、最下階の床とその荷重",
    "the ground, the foundation, and the ground floor with its loads",
)
_BESIDE_THE_FOUNDATION = Text(
    "地盤の沈下量と液状化の算定、最下階の床の部材",
    "estimates of settlement and liquefaction, the members of the ground floor",
)
_NOT_COVERED = Text(
    "次の事項は本計算書の対象外とする。{ground}、記載のない階段・手すりと吹きだまり、建築設備、"
    "支点間ごとの積載荷重の偏載、斜め方向の風と地震、温度応力、土圧、および「別途検討」とした事項。",
    "This report does not cover {ground}; stairs, railings and drifts that it does not name; "
    "services; live load on alternate bays; diagonal wind and earthquake; temperature; earth "
    "pressure; or whatever is marked as checked elsewhere.",
)
_ALL_LEFT_OUT = Text("{status}（本計算書に含まない）", "{status} (not in this report)")
_LEFT_OUT = Text("{columns} の下は{status}", "under {columns}: {status}")
_AT_WORST = Text("（不利側に仮定）", " (assumed, at worst)")
_CHECKLIST = Text("構造計算チェックリスト", "Checklist of the bounds of the calculation")
_ROUTE = Text("計算ルートの条件：{route}", "Conditions of the route: {route}")


def outline_chapter(outcome: BuildingOutcome) -> Chapter:
    route = _ROUTE.format(route=outcome.path.route.label)
    by_part = any(check.subject != BUILDING for check in outcome.conditions)
    ground = _BESIDE_THE_FOUNDATION if outcome.foundation else _NO_FOUNDATION
    columns = [
        Column(Text("項目", "Item"), width=24),
        Column(Text("計算の適用範囲", "Bounds of the calculation"), width=72),
        Column(Text("本建築物", "This building"), width=48),
        Column(Text("参照", "See"), width=30),
    ]
    method: list[Block] = [
        Bullets([*_policy(outcome), _NOT_COVERED.format(ground=ground)]),
        detailing_table(outcome.conditions, route, subjects=by_part),
        Table(columns, list(_checklist(outcome)), _CHECKLIST),
    ]
    return Chapter(
        Text("建築物の概要と構造計算の方針", "Outline and method"),
        [
            Subsection(Text("建築物の概要", "The building"), [_facts(outcome), _storeys(outcome)]),
            Subsection(Text("構造計算の方針", "Method"), method),
        ],
    )


def _policy(outcome: BuildingOutcome) -> list[Text]:
    method: tuple[Text, ...] = _HOUSE if outcome.model.panels else _FRAMED
    if outcome.model.is_mixed:
        method = (_MIXED, *_HOUSE[1:], *_FRAMED)
    beyond = _BEYOND.get(outcome.path.route)
    return [*method, _STRESSES, *([beyond] if beyond else [])]


def _facts(outcome: BuildingOutcome) -> Facts:
    size, bounds = outcome.size, outcome.model.footprint
    return Facts(
        [
            (Text("用途", "Use"), outcome.model.block.use or None),
            (Text("構造種別", "Construction"), _kinds(outcome)),
            (Text("地上階数", "Storeys"), str(size.storeys)),
            (_floor_area(outcome), Number(size.floor_area, 2, "m²")),
            (Text("高さ", "Height"), Number(size.height / METRE, 3, "m")),
            (Text("軒の高さ", "Eaves height"), Number(size.eaves / METRE, 3, "m")),
            (
                Text("平面寸法", "Plan"),
                f"{bounds.size(0) / METRE:g} m × {bounds.size(1) / METRE:g} m",
            ),
            (Text("計算ルート", "Route"), outcome.path.route.label),
            (FOUNDATION, foundation_kind(outcome)),
        ],
        columns=2,
    )


def _floor_area(outcome: BuildingOutcome) -> Text:
    """The sum between the grid lines is not the area that the law measures."""
    if outcome.size.floor_area == outcome.particulars.total_floor_area:
        return Text("延べ面積", "Total floor area")
    return Text("床面積の合計", "Sum of the floor areas")


def foundation_kind(outcome: BuildingOutcome) -> Words:
    """What it stands on, with the verdict on any part that is not in this report."""
    kinds: list[Words] = []
    if model := outcome.model.foundation:
        kinds += [model.block.type.label] if model.block.type else []
        kinds += [FootingType.PILE.label] * bool(model.piles)
        kinds += (footing.design.type.label for footing in model.footings)
    left = [check for check in outcome.rules if check.rule is beams.FOUNDATION]
    for status, checks in grouped(left, lambda check: check.shown).items():
        said = _LEFT_OUT if kinds else _ALL_LEFT_OUT
        kinds.append(said.format(columns=some_of([c.subject for c in checks]), status=status.label))
    return join(dict.fromkeys(kinds))


def _storeys(outcome: BuildingOutcome) -> Table:
    columns = [
        Column(STOREY),
        Column(Text("階高", "Height"), "mm"),
        Column(Text("床面積", "Floor area"), "m²"),
        Column(Text("上部の床・屋根", "Floors and roofs on top")),
    ]
    rows: list[list[Inline]] = [
        [
            level.id,
            Number(level.height, 0),
            Number(level.floor_area, 2),
            join("+".join(deck.names) for deck in level.decks),
        ]
        for level in reversed(outcome.model.levels)
    ]
    rows += [
        [own.id, Number(own.height, 0), Number(own.concrete.floor_area, 2), None]
        for own in reversed(outcome.model.concrete)
        if own.concrete
    ]
    return Table(columns, rows)


def _kinds(outcome: BuildingOutcome) -> Text:
    concrete = [Text("鉄筋コンクリート造", "reinforced concrete")] * bool(outcome.model.concrete)
    return join([*(kind.label for kind in outcome.kinds), *concrete])


def _checklist(outcome: BuildingOutcome) -> Iterator[tuple[Words, Words, Words, See | None]]:
    path, model = outcome.path, outcome.model
    yield (
        Text("構造種別", "Construction"),
        Text("薄板軽量形鋼造、鉄骨造、アルミニウム合金造", "Light-gauge steel, steel or aluminium"),
        _kinds(outcome),
        See(MATERIAL_LIST),
    )
    yield (
        Text("水平抵抗要素", "Lateral system"),
        Text(
            "耐力壁、ラーメン、筋かいとその併用",
            "Shear walls, frames and braces, alone or together",
        ),
        join(
            [Text("耐力壁", "Shear walls")] * bool(model.shear_walls) + [FRAME] * bool(model.frame)
        ),
        See(PLANS),
    )
    yield (
        Text("平面", "Plan"),
        Text("直交する通りに沿う、長方形の組合せ", "Rectangles on a square grid"),
        Text("X {x} 通り、Y {y} 通り", "{x} lines across X, {y} across Y").format(
            x=len(model.block.grid.x), y=len(model.block.grid.y)
        ),
        See(PLANS),
    )
    yield (
        Text("立面", "Section"),
        Text(
            "地階とスキップフロアがなく、最下階の脚部が同じ高さにある",
            "No basement or split level; the lowest storey stands on one level",
        ),
        Text("地上 {n} 階", "{n} above ground").format(n=outcome.size.storeys),
        See(ELEVATIONS),
    )
    yield (
        Text("屋根", "Roof"),
        Text(
            "陸屋根、切妻、片流れ、寄棟（独立上家は 30° 以下）",
            "Flat, gable, mono-pitch or hipped; if free, to 30°",
        ),
        join(
            dict.fromkeys(
                deck.form.label for deck in model.decks if deck.roof or model.is_exposed(deck)
            )
        ),
        See(ELEVATIONS),
    )
    yield (
        Text("風に対する形式", "Enclosure"),
        Text("閉鎖型、開放型、独立上家", "Closed, open or free-standing"),
        wind.enclosure.label + (_AT_WORST if OPEN_SIDED in path.context.assumptions.open else "")
        if (wind := path.actions.wind)
        else Text("屋内（風雪を受けない）", "Indoors, out of the wind and snow"),
        See(WIND_PRESSURES) if wind else None,
    )
    yield (
        Text("荷重の伝達", "Load path"),
        Text(
            "すべての床・屋根・壁に支持材があり、荷重が基礎まで伝わる",
            "Every floor, roof and wall has bearers, down to the foundation",
        ),
        Text(
            "各荷重ケースで荷重と反力の 6 成分が釣り合う",
            "Loads and reactions balance in every case",
        ),
        See(EQUILIBRIUM),
    )
