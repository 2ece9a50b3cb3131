"""The loads on a building."""

from collections.abc import Iterator

from keiryo.analysis.building import FACADE, Actions, wall_name
from keiryo.analysis.loads import Dead, Live, dead_load, live_load
from keiryo.calc.grouping import grouped
from keiryo.calc.text import Text, Words, join
from keiryo.design.building import BuildingOutcome
from keiryo.project.blocks.building.foundation import GroundFloor
from keiryo.report.chapters.building import titles
from keiryo.report.chapters.building.fixtures import fixture_blocks
from keiryo.report.chapters.building.patterns import pattern_sections
from keiryo.report.chapters.building.weights import plan_load_table, weight_blocks
from keiryo.report.chapters.building.wind import wind_sections
from keiryo.report.chapters.loads import (
    combination_table,
    dead_table,
    earthquake_blocks,
    live_table,
    site_facts,
    snow_blocks,
)
from keiryo.report.document import (
    Block,
    Chapter,
    Paragraph,
    Subsection,
)
from keiryo.rules.loads.combinations import Combination
from keiryo.rules.loads.indoors import INDOORS

_PER_SURFACE = Text(
    "固定荷重は屋根面・床面・壁面の実面積あたりの値である。柱・はり・筋かいの自重は別に加える。",
    "Dead loads are per area of the roof, floor or wall itself. The weight of columns, beams and "
    "braces is added.",
)
_SAME_LETTERS = Text(
    "記号は告示による。本節の Z は地震地域係数、α は鉄骨造等の階の高さの比で、風圧力の Z（高さ）"
    "および α（地表面粗度区分による値）とは別である。",
    "The symbols are the notifications'. Here Z is the zone factor and α the share of the height "
    "that is steel; for wind, Z is a height and α a value of the terrain.",
)
_GROUND_FLOOR = Text("1 階床", "Ground floor")
_NOT_LISTED = Text(
    "水平力を含む組合せは、P または S を部分的に作用するケースに一方ずつ置き換えたもの"
    "（{count} 通り）も検定する。",
    "Those with a horizontal load are also checked with a partial case in place of P or of S, one "
    "at a time: {count} more combinations.",
)
_AT_QU = Text(
    "QuX正、QuX負、QuY正、QuY負は、増分解析による保有水平耐力時の壁のせん断力である。"
    "これを鉛直荷重と組み合わせ、たて枠・まぐさ・金物を材料強度または終局耐力に対して検定する。",
    "QuX(+), QuX(−), QuY(+) and QuY(−) are the wall shears at Qu in the pushover. With the "
    "vertical loads, they are held against the material or ultimate strength of studs, lintels and "
    "hardware.",
)


def load_chapter(outcome: BuildingOutcome) -> Chapter:
    return Chapter(Text("荷重・外力", "Loads"), list(_sections(outcome)))


def _sections(outcome: BuildingOutcome) -> Iterator[Subsection]:
    path, actions = outcome.path, outcome.path.actions
    wind = actions.wind
    if site := path.context.project.site:
        site = (
            site if wind else site.model_copy(update=dict.fromkeys(("V0", "terrain", "snow_depth")))
        )
        yield Subsection(Text("建設地の条件", "Site"), [site_facts(site)])
    weights: list[Block] = [dead_table(_dead(outcome)), Paragraph(_PER_SURFACE, small=True)]
    if live := _live(outcome):
        weights.append(live_table(live))
    weights.append(plan_load_table(path))
    yield Subsection(Text("固定荷重・積載荷重", "Dead and live loads"), weights)
    yield from _weather(outcome)
    if path.model.fixtures:
        title = Text("線荷重・集中荷重・手すり・階段", "Line and point loads, handrails and stairs")
        yield Subsection(title, list(fixture_blocks(path)))
    shears = earthquake_blocks(path.earthquake.whole, path.model.storey_names)
    shears += [Paragraph(_SAME_LETTERS, small=True)] * bool(wind)
    yield Subsection(Text("地震力", "Earthquake"), [*weight_blocks(path), *shears])
    yield from pattern_sections(path)
    yield Subsection(titles.COMBINATIONS, list(_combinations(actions)))


def _combinations(actions: Actions) -> Iterator[Block]:
    """Those of a pattern with each wind and earthquake run to hundreds, and are only counted."""
    legal = [
        each for each in actions.combinations if each.factors.keys().isdisjoint(actions.pushes)
    ]
    shown = [each for each in legal if not (each.is_patterned and _is_sideways(each))]
    yield combination_table(shown)
    if len(shown) < len(legal):
        yield Paragraph(_NOT_LISTED.format(count=len(legal) - len(shown)))
    if actions.pushes:
        yield Paragraph(_AT_QU)


def _is_sideways(combination: Combination) -> bool:
    return any(case.axis in ("X", "Y") for case in combination.cases)


def _weather(outcome: BuildingOutcome) -> Iterator[Subsection]:
    surfaces, wind = outcome.path.actions.unit_loads, outcome.path.actions.wind
    if wind is None:
        title = Text("積雪荷重・風圧力", "Snow and wind")
        yield Subsection(title, [Paragraph((INDOORS.taken, " ", INDOORS))])
        return
    alike = grouped(surfaces.snow, lambda deck: surfaces.snow[deck].load).values()
    snows = (snow_blocks(surfaces.snow[decks[0]], join(d.id for d in decks)) for decks in alike)
    yield Subsection(titles.SNOW, [block for blocks in snows for block in blocks])
    yield from wind_sections(outcome.path, wind)


def _ground_floor(outcome: BuildingOutcome) -> GroundFloor | None:
    foundation = outcome.model.foundation
    return foundation.block.ground_floor if foundation and foundation.beams else None


def _live(outcome: BuildingOutcome) -> dict[Words, Live]:
    loads: dict[Words, Live] = {
        d.id: own for d, own in outcome.path.actions.unit_loads.live.items()
    }
    floor = _ground_floor(outcome)
    return loads | ({_GROUND_FLOOR: live_load(floor.live)} if floor else {})


def _dead(outcome: BuildingOutcome) -> dict[Words, Dead]:
    surfaces = outcome.path.actions.unit_loads
    loads: dict[Words, Dead] = {deck.id: dead for deck, dead in surfaces.dead.items()}
    for number, added in enumerate(surfaces.added, 1):
        loads[f"{added.name} ({number})" if added.name in loads else added.name] = added.dead
    if floor := _ground_floor(outcome):
        loads[_GROUND_FLOOR] = dead_load(floor.dead)
    loads |= {wall_name(name): dead for name, dead in surfaces.walls.items()}
    return loads | ({FACADE: surfaces.facade} if surfaces.facade else {})
