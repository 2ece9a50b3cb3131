"""What a building's input gives and no check uses, where that could hide a mistake.

Marks are often merged from one another, so a key that is merely beside the point passes.
"""

from collections.abc import Iterable, Iterator, Sequence
from math import inf

from keiryo.analysis.building import LoadPath
from keiryo.calc.check import Check
from keiryo.calc.grouping import grouped
from keiryo.calc.text import Text
from keiryo.design.building.particulars import contradicted_category
from keiryo.design.building.strength import Strength
from keiryo.design.needs import ignored, stated, unused
from keiryo.model import Barrier, BuildingModel, ResolvedMark, Seat
from keiryo.model.anchors import seat_of
from keiryo.project.blocks.building.decks import Framing
from keiryo.project.blocks.building.framing import Anchorage, Connection, Ends, Mark
from keiryo.project.fields import Block
from keiryo.rules.loads.wind import Enclosure
from keiryo.rules.members import Role
from keiryo.rules.purlins import WindRule
from keiryo.rules.routes import BUILDING, Route

_DEFLECTED = {Role.BEAM, Role.PURLIN, Role.GIRT}
_IN_CONCRETE = Anchorage.model_fields.keys() - {"material"}

_NOT_PLACED = Text(
    "どこにも配置されていないため、検定していません。配置するか、削除してください。",
    "It is placed nowhere, so it is not checked. Place it, or remove it.",
)
_NOT_JOINED = Text(
    "この符号には、この接合部が受ける材端がないため、検定していません。下地材の接合は "
    "`framing.fixing`、壁の接合は壁仕様に入力します。",
    "No member of this mark has an end for it, so it is not checked. The fixings of framing go "
    "under `framing.fixing`, and those of a wall in its wall type.",
)
_BEAMS_ONLY = Text(
    "はりとして配置した符号にだけ使われます。下地材は `framing.continuous` で連続とします。",
    "Only a mark that is placed as a beam uses it. For framing, give `framing.continuous`.",
)
_UPRIGHT = Text(
    "柱またはたて枠として配置されているため、その規定で検定しました。"
    "削除するか、column、post、stud のいずれかとしてください。",
    "It is placed as a column or a stud, and is checked as one. Remove this, or give column, post "
    "or stud.",
)
_NOT_RIGID = Text(
    "筋かいと下地材の端部はピンとして計算します。",
    "The ends of braces and of framing are calculated as pins.",
)
_PINNED_IN_A_WALL = Text(
    "まぐさとたて枠は両端ピンで計算します。ラーメンは `columns` と `beams` で入力してください。",
    "Lintels and studs are pinned at both ends. Give a rigid frame under `columns` and `beams`.",
)
_BRACES_ONLY = Text(
    "筋かいとして配置した符号にだけ使われます。この部材は圧縮力も負担します。",
    "Only a mark that is placed as a brace uses it. This member takes compression too.",
)
_NOT_DEFLECTED = Text(
    "たて枠と上枠のたわみは検定していません。", "The deflection of studs and tracks is not checked."
)
_NO_SPRING = Text(
    "ピン柱脚には回転剛性を用いません。`fixity: fixed` とするか、削除してください。",
    "A pinned base has no spring. Give `fixity: fixed`, or remove this.",
)
_NO_CONCRETE = Text(
    "壁が `foundation` の上に立っていないため、コンクリートへの定着は検定していません。"
    "`foundation` を入力するか、削除してください。",
    "No wall stands on a `foundation`, so the anchorage in concrete is not checked. Give one, or "
    "remove this.",
)
_NOT_ANCHORED = Text(
    "定着の検定には、`plate` と、柱の下の `foundation` のコンクリートが必要です。"
    "それらを入力するか、削除してください。",
    "The anchorage is checked only with a `plate`, on the concrete of a `foundation`. Give those, "
    "or remove this.",
)
_FROM_THE_PLATE = Text(
    "`plate` とボルトから計算した値を用いました。`{key}` は削除してください。",
    "What follows from the `plate` and its bolts is used instead. Remove `{key}`.",
)
_FROM_THE_FOUNDATION = Text(
    "基礎の `Fc` を用いました。同じ値にするか、削除してください。",
    "The foundation's `Fc` is used instead. Make them agree, or remove this.",
)
_NO_FOOT = Text(
    "この符号には基礎に立つ柱がないため、検定していません。",
    "No column of this mark stands on the foundation, so it is not checked.",
)
_OUTDOORS = Text(
    "屋外の下地材は風圧力を受けるため、屋根ふき材用の風圧力で検定しました。このキーを削除するか、"
    "`frame` としてください。",
    "Framing out of doors takes wind, and is checked under that for cladding. Remove this key, or "
    "give `frame`.",
)
_INDOORS = Text("屋内の下地材は風圧力を受けません。", "Framing indoors takes no wind.")
_NO_RODS = Text("`sag_rods` がありません。", "There are no `sag_rods`.")
_NO_WALLS = Text("壁のない建物です。", "The building has no walls.")
_HOUSES_ONLY = Text(
    "スチールハウスの壁の頭部を支える条件で、`walls` のない階では使われません。",
    "It holds the heads of a steel house's walls, so a storey without `walls` does not use it.",
)
_NO_LEDGER = Text(
    "この壁に固定されるはりがないため、検定していません。壁で終わるはりの接合は、その符号の "
    "`connection` に入力します。",
    "No ledger is fixed to this wall, so it is not checked. A beam that ends on it is held by its "
    "mark's `connection`.",
)
_NO_CLASS = Text(
    "ルート3のアルミニウム合金造だけが使う条件です。`route` を確かめるか、削除してください。",
    "Only aluminium on route 3 uses it. Check `route`, or remove this.",
)
_BELOW_ALLOWABLE = Text(
    "`{allowable}` を下回るため、許容耐力と矛盾します。どちらかを直してください。",
    "It is below `{allowable}`, which it contradicts. Mend one of them.",
)
_BRACED = Text(
    "座屈するかゆるむ筋かいが地震力を負担するため、γ1 は 0.2 としました。削除してください。",
    "Braces that buckle or go slack resist the earthquake, so γ1 is 0.2. Remove this.",
)
_OTHER_ROUTE = Text(
    "{route}だけが使う条件です。`route` を確かめるか、削除してください。",
    "Only {route} uses it. Check `route`, or remove this.",
)


def unused_input(path: LoadPath, strength: Strength, in_trusses: Iterable[str]) -> Iterator[Check]:
    building, types = path.model.block, {wall.mark for wall in path.model.panels}
    roles: dict[str, set[Role]] = {name: set() for name in building.marks}
    placed = [(bar.mark, bar.role) for bar in path.model.bars]
    for name, role in (
        *placed,
        *strength.wall_loads.placed,
        *((m, Role.TRUSS) for m in in_trusses),
    ):
        roles[name].add(role)
    for name, kind in building.wall_types.items():
        if name in types:
            roles[kind.stud].add(Role.STUD)
        else:
            yield unused(name, kind.entry, _NOT_PLACED)
    for framing, is_outdoors in _framings(path):
        roles[framing.mark].add(Role.PURLIN)
        for key, why in _ignored_in_framing(framing, is_outdoors):
            yield unused(framing.mark, (*framing.entry, key), why)
    subjects = {check.subject for check in strength.checks}
    for fixture in path.model.fixtures:
        if fixture.mark and isinstance(fixture, Barrier):
            roles[fixture.mark].add(Role.STUD)
            subjects.add(f"{fixture.mark}:end")
        elif fixture.mark:
            roles[fixture.mark].add(Role.PURLIN)
    for name, mark in building.marks.items():
        if not roles[name]:
            yield unused(name, mark.entry, _NOT_PLACED)
            continue
        for key, why in _ignored_in_mark(name, mark, roles[name], subjects):
            yield unused(name, (*mark.entry, *key.split(".")), why)
    yield from _in_stud_walls(path)
    yield from _anchorage(path.model)
    yield from _options(path)
    yield from _weak_hardware(path)
    yield from contradicted_category(path.model, path.route)


def _framings(path: LoadPath) -> Iterator[tuple[Framing, bool]]:
    """Each, and whether the wind reaches it."""
    for deck in path.model.decks:
        if deck.block.framing:
            yield deck.block.framing, path.model.is_exposed(deck)
    if path.model.block.facade and path.model.block.facade.framing:
        yield path.model.block.facade.framing, not path.model.block.indoor


def _ignored_in_framing(framing: Framing, is_outdoors: bool) -> Iterator[tuple[str, Text]]:
    if is_outdoors and framing.wind is WindRule.NONE:
        yield "wind", _OUTDOORS
    if not is_outdoors and framing.wind not in (None, WindRule.NONE):
        yield "wind", _INDOORS
    if framing.rods_stop_twist and not framing.sag_rods:
        yield "rods_stop_twist", _NO_RODS


def _ignored_in_mark(
    name: str, mark: Mark, roles: set[Role], subjects: set[str]
) -> Iterator[tuple[str, Text]]:
    is_spliced = f"{name}:ridge" in subjects
    is_joined = f"{name}:end" in subjects or (is_spliced and mark.splice is None)
    if _is_calculated(mark.connection) and not is_joined:
        yield "connection", _NOT_JOINED
    if _is_calculated(mark.splice) and not is_spliced:
        yield "splice", _NOT_JOINED
    if mark.role and not mark.role.is_column and any(role.is_column for role in roles):
        yield "role", _UPRIGHT
    if mark.continuous and Role.BEAM not in roles:
        yield "continuous", _BEAMS_ONLY
    if mark.ends is Ends.RIGID and not roles & {Role.BEAM, Role.COLUMN}:
        yield "ends", _NOT_RIGID
    if mark.tension_only and Role.BRACE not in roles:
        yield "tension_only", _BRACES_ONLY
    if mark.deflection_limit and Role.STUD in roles and not roles & _DEFLECTED:
        yield "deflection_limit", _NOT_DEFLECTED
    if Role.COLUMN in roles and mark.base.stiffness and mark.base.fixity is Ends.PINNED:
        yield "base.stiffness", _NO_SPRING


def _in_stud_walls(path: LoadPath) -> Iterator[Check]:
    """What is part of a wall never joins a frame."""
    bars = path.model.bars
    lintels = {bar.mark for bar in bars if bar.wall}
    studs = {bar.mark for bar in bars if bar.role is Role.STUD}
    studs |= {wall.type.stud for wall in path.model.panels}
    for name, mark in path.model.block.marks.items():
        for keys, is_ignored in (
            (["ends"], name in lintels and mark.ends is Ends.RIGID),
            (["continuous"], name in lintels and mark.continuous),
            (["base", "fixity"], name in studs and mark.base.fixity is Ends.RIGID),
        ):
            if is_ignored:
                yield unused(name, (*mark.entry, *keys), _PINNED_IN_A_WALL)


def _anchorage(model: BuildingModel) -> Iterator[Check]:
    """The wall types and marks of upper storeys may be merged from those that stand on concrete."""
    if not (model.foundation and model.layouts[0].panels):
        for name, kind in model.block.wall_types.items():
            for bolts in filter(None, (kind.hold_down, kind.anchors)):
                yield from ignored(name, bolts, stated(bolts, _IN_CONCRETE)[:1], _NO_CONCRETE)
    standing = grouped((bar for bar in model.bars if bar.is_on_base), lambda bar: bar.mark)
    for name, columns in standing.items():
        yield from _in_a_base(model.marks[name], [seat_of(model, column) for column in columns])
    plates = [model.marks[name].design.base.plate for name in standing]
    for name, mark in model.marks.items():
        if (plate := mark.design.base.plate) and plate not in plates:
            yield unused(name, plate.entry, _NO_FOOT)


def _in_a_base(mark: ResolvedMark, seats: Sequence[Seat | None]) -> Iterator[Check]:
    name, base = mark.name, mark.design.base
    strengths = {seat.Fc if seat else base.Fc for seat in seats}
    if (base.plate or base.embedment) and stated(base, ["Fc"]) and base.Fc not in strengths:
        yield unused(name, (*base.entry, "Fc"), _FROM_THE_FOUNDATION)
    if mark.springs:
        yield from ignored(name, base, stated(base, ["stiffness"]), _FROM_THE_PLATE)
    if (bolts := base.anchors) and base.plate:
        yield from ignored(name, bolts, stated(bolts, ["lever", "in_tension"]), _FROM_THE_PLATE)
    if bolts and not (base.plate and any(seats)):
        # The law prescribes the embedment and the end of a fixed base's bolts.
        keys = ["certified"] if base.fixity is Ends.RIGID else _IN_CONCRETE
        yield from ignored(name, bolts, stated(bolts, keys)[:1], _NOT_ANCHORED)


def _is_calculated(connection: Connection | None) -> bool:
    return connection is not None and bool(connection.joint or connection.rating)


def _weak_hardware(path: LoadPath) -> Iterator[Check]:
    """A strength below the allowable force would decide, but only a push reads it."""
    rated: list[tuple[str, Block | None, str, str]] = []
    for name, kind in path.model.block.wall_types.items():
        rated.append((name, kind.hold_down, "ultimate", "tension"))
        rated.append((name, kind.anchors, "ultimate_shear", "shear"))
    for name, mark in path.model.block.marks.items():
        holders = (each for each in (mark.connection, mark.splice, mark.base) if each)
        rated += [(name, holder.rating, "ultimate", "axial") for holder in holders]
    for name, block, strength, allowable in rated:
        if block and (getattr(block, strength) or inf) < (getattr(block, allowable) or 0):
            yield from ignored(name, block, [strength], _BELOW_ALLOWABLE, allowable=allowable)


def _options(path: LoadPath) -> Iterator[Check]:
    building = path.model.block
    wind = path.actions.wind
    if building.wall_cladding and wind and wind.enclosure is Enclosure.FREE_STANDING:
        yield unused(BUILDING, building.wall_cladding.entry, _NO_WALLS)
    for deck in path.model.decks:
        is_framed = path.model.layouts[deck.level].is_framed
        for roof in deck.blocks if is_framed and deck.roof and deck.roof.ceiling else ():
            yield unused(BUILDING, (*roof.entry, "ceiling"), _HOUSES_ONLY)
    fixed = {hold.wall.entry for hold in path.model.holds if hold.is_fixing}
    for wall in building.existing_walls:
        if wall.fixings and wall.entry not in fixed:
            yield unused(BUILDING, wall.fixings.entry, _NO_LEDGER)
    has_aluminium = any(mark.material.is_aluminium for mark in path.model.marks.values())
    if building.ductility and not (has_aluminium and path.route is Route.THREE):
        yield unused(BUILDING, (*building.entry, "ductility"), _NO_CLASS)
    options = building.limit_strength
    if path.route is Route.LIMIT_STRENGTH and options.tight_joints and building.braces:
        yield unused(BUILDING, (*options.entry, "tight_joints"), _BRACED)
    for block, route in (
        (building.pushover, Route.THREE),
        (building.limit_strength, Route.LIMIT_STRENGTH),
    ):
        if path.route is not route and any(value for _, value in block):
            yield unused(BUILDING, block.entry, _OTHER_ROUTE.format(route=route.label))
