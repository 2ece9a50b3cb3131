"""The prescriptive rules on a building's foundation."""

from collections.abc import Iterator
from contextlib import suppress

from keiryo.analysis.building import LoadPath
from keiryo.analysis.foundation import FoundationForces
from keiryo.calc.check import Check, Status, locate, unchecked
from keiryo.calc.grouping import grouped
from keiryo.calc.term import Term
from keiryo.calc.text import Text, join
from keiryo.calc.units import KN
from keiryo.design.footings.soil import check_frost, long_term_bearing, settlement_check
from keiryo.design.needs import Uncheckable
from keiryo.materials.bars import Bars, Mesh
from keiryo.model import (
    TOLERANCE,
    BeamPart,
    BeamSection,
    FoundationModel,
    Gap,
    bar_gap,
    stem_bars,
    within,
)
from keiryo.project.blocks.footings import FootingType
from keiryo.rules.foundations import beams, concrete
from keiryo.rules.foundations import construction as law
from keiryo.rules.routes import BUILDING, exempt

_WAIVABLE = law.KINDS, law.RAFTS, law.STRIPS, law.ONE_KIND, law.HEAVY
_SHOW_SETTLEMENT = Text(
    "告示の構造方法によらない基礎は、沈下が有害でないことの確認が必要です。`soil` の `settlement` "
    "と `allowable_settlement` を入力するか、`building.declarations.settlement` を true "
    "にしてください。",
    "A foundation that the notification does not describe needs its settlement shown to be "
    "harmless. Give `settlement` and `allowable_settlement` under `soil`, or set "
    "`building.declarations.settlement` to true.",
)
_BY_SETTLEMENT = Text(
    "基礎の構造計算は本計算書により、沈下は別途検討する（令第38条第4項）。",
    "Waived by this calculation, with the settlement checked elsewhere (令第38条第4項).",
)
_OVER_IT = Text("開口の上に {parts} がある。", "{parts} stands over it.")
_ANCHORS_OVER_IT = Text(
    "開口が {wall} のアンカーボルトの間隔以上に長い。",
    "It is no shorter than the spacing of the anchors of {wall}.",
)


def check_construction(forces: FoundationForces) -> Iterator[Check]:
    path, model = forces.arrivals.path, forces.model
    checks = locate(_of_the_whole(forces), model.block.entry)
    if model.beams:
        checks += locate(_of_the_base(path, model), model.block.entry)
        checks.append(path.declarations.check(law.DETAILS, "foundation_details"))
    for section, parts in grouped(model.parts, lambda part: part.section).items():
        checks += locate(_of_a_section(path, model, section, parts), section.stem.entry)
    for gap in model.gaps:
        checks += _of_an_opening(path, model, gap)
    return (_unless_calculated(path, check) for check in checks)


def _unless_calculated(path: LoadPath, check: Check) -> Check:
    """令第38条第4項. Of that calculation, the settlement is the engineer's part."""
    if check.status is Status.OK or check.rule.clause not in _WAIVABLE:
        return check
    figure = settlement_check(path.context)
    if figure and figure.status is Status.OK:
        return exempt(check, law.BY_CALCULATION)
    if path.declarations["settlement"] and not figure:
        check = exempt(check, _BY_SETTLEMENT)
        check.elsewhere = True
    elif check.rule in (law.UNLISTED, law.MIXED) and path.declarations["settlement"] is False:
        check = path.declarations.elsewhere(check.rule, "settlement", check.subject)
    return check


def _of_the_whole(forces: FoundationForces) -> Iterator[Check]:
    path, model = forces.arrivals.path, forces.model
    on_piles = {footing.design.type is FootingType.PILE for footing in model.footings}
    asked = [path.declarations.path("settlement")]
    if False in on_piles:
        yield unchecked(BUILDING, law.UNLISTED, _SHOW_SETTLEMENT, keys=asked)
    if len(on_piles | ({bool(model.piles)} if model.beams else set())) > 1:
        yield unchecked(BUILDING, law.MIXED, _SHOW_SETTLEMENT, keys=asked)
    if path.model.height > law.TALL or path.model.floor_area > law.LARGE:
        loads = [body.total.N for body in forces.bodies]
        loads += (forces.on_footing(footing).N for footing in model.footings)
        is_long = [row.combination.term is Term.LONG for row in forces.arrivals.rows]
        load = sum(own[is_long].max() for own in loads) / KN / path.model.levels[0].floor_area
        yield law.FLOOR_LOAD.at_most(BUILDING, load, law.HEAVIEST)


def _of_the_base(path: LoadPath, model: FoundationModel) -> Iterator[Check]:
    block, is_raft = model.block, model.is_raft
    name, thickness = "FS" if is_raft else BUILDING, block.thickness or 0
    if not model.piles:
        narrowest = min(model.sections, key=lambda section: section.base_width)
        try:
            qa = _bearing(path, model, narrowest)
        except Uncheckable as error:
            yield error.check(BUILDING, law.BEARING.rule)
        else:
            yield law.BEARING.at_least(BUILDING, qa, law.RAFT_FROM if is_raft else law.STRIPS_FROM)
    yield law.THICKNESS[is_raft].at_least(name, thickness, law.least_thickness(is_raft=is_raft))
    meshes = [Mesh.parse(bars) for bars in (block.bars, block.top_bars) if bars]
    yield law.BASE_PITCH[is_raft].at_most(name, max(m.pitch for m in meshes), law.WIDEST_PITCH)
    yield law.COVER_BELOW.at_least(name, block.cover, concrete.LEAST_COVER_BELOW)
    left = thickness - block.cover - sum(2 * mesh.diameter for mesh in meshes)
    if block.top_bars:
        left = min(block.top_cover, left - bar_gap(max(mesh.diameter for mesh in meshes)))
    least = concrete.LEAST_COVER_ON_SLABS if is_raft else concrete.LEAST_COVER_AGAINST_SOIL
    yield law.COVER_ON_TOP.at_least(name, max(left, 0), least)
    yield from _depth_in_the_ground(path, model, name)


def _depth_in_the_ground(path: LoadPath, model: FoundationModel, name: str) -> Iterator[Check]:
    depth, least = _embedment(model), law.least_embedment(is_raft=model.is_raft)
    yield law.EMBEDMENT[model.is_raft].at_least(name, depth, least)
    yield from check_frost(path.context, law.BELOW_FROST, name, depth)


def _embedment(model: FoundationModel) -> float:
    """That of the base of strips; of a raft, the least along its edge."""
    edges = [side.segment for side in model.bearing.sides]
    is_cut = any(cut.shared_with(edge) for cut in model.cuts for edge in edges)
    if is_cut or not model.is_raft:
        return model.block.depth or 0.0
    return min(
        part.section.embedment
        for part in model.parts
        if any(part.segment.shared_with(edge, part.section.base_width / 2) for edge in edges)
    )


def _bearing(path: LoadPath, model: FoundationModel, section: BeamSection) -> float:
    B, L = sorted(map(model.bearing.size, (0, 1)))
    return long_term_bearing(
        path.context, B if model.is_raft else section.base_width, L, section.underside
    )


def _of_a_section(
    path: LoadPath, model: FoundationModel, section: BeamSection, parts: list[BeamPart]
) -> Iterator[Check]:
    name, stem, bars = section.name, section.stem, stem_bars(section.stem, model.block)
    walls = path.model.layouts[0].panels
    standing = (part.segment for part in parts if not part.opening)
    if any(own.shared_with(wall.segment) for own in standing for wall in walls):
        yield law.STEM_RISE.at_least(name, max(stem.height, 0), law.LEAST_RISE)
    yield law.STEM_WIDTH.at_least(name, stem.width, law.LEAST_STEM)
    thinner = min(face.bars.diameter for face in (bars.top, bars.bottom))
    yield law.MAIN_BARS.at_least(name, thinner, law.LEAST_MAIN_BAR)
    yield law.UPRIGHT_PITCH.at_most(name, bars.stirrups.pitch, law.WIDEST_PITCH)
    yield law.STIRRUPS.at_most(name, bars.stirrups.pitch, law.STIRRUP_PITCH * section.depth)
    yield law.COVER_OF_STEM.at_least(name, stem.cover, concrete.LEAST_COVER_AGAINST_SOIL)
    yield law.WIDTH_FOR_BARS.at_least(name, stem.width, bars.least_width)
    yield law.DEPTH_FOR_BARS.at_least(name, section.depth, bars.top.reach + bars.bottom.reach)
    if not (model.is_raft or model.piles):
        # Without the bearing, the kind of foundation is unchecked already.
        with suppress(Uncheckable):
            least = law.least_strip_width(_bearing(path, model, section), len(path.model.levels))
            yield law.STRIP_WIDTH.at_least(name, section.base_width, least)


def _of_an_opening(path: LoadPath, model: FoundationModel, gap: Gap) -> Iterator[Check]:
    storey, (name, run, block) = path.model.layouts[0], gap
    uprights = (
        bar for bar in (*storey.posts, *model.columns, *model.bare) if run.contains(bar.foot)
    )
    over = [bar.id for bar in uprights if within(bar.foot[run.axis], run.extent, -TOLERANCE)]
    walls = [wall for wall in storey.panels if run.shared_with(wall.segment)]
    anchored = [w for w in walls if w.type.anchors and w.type.anchors.spacing <= run.length]
    why = _OVER_IT.format(parts=join(over)) if over else ""
    why = why or (_ANCHORS_OVER_IT.format(wall=anchored[0].id) if anchored else "")
    beside = (part.section for part in model.parts if any(map(part.segment.contains, run.ends)))
    stems = (section.stem for section in beside)
    main = max((Bars.parse(bars).diameter for s in stems for bars in (s.top, s.bottom)), default=0)
    diagonal = Bars.parse(block.diagonal_bars).diameter if block.diagonal_bars else None
    checks = [
        Check(name, beams.CLEAR_OPENING, Status.NG if why else Status.OK, note=why),
        law.DIAGONAL_BARS.at_least(name, diagonal, main),
    ]
    yield from locate(checks, block.entry)
    if walls:
        yield path.declarations.elsewhere(beams.SILL_OVER_OPENING, "wall_details", name)
