"""Each member must outlast the fire in every room that it faces."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from math import inf

from keiryo.calc.check import Check, Rule, Status, Working, judged, locate, missing, unchecked
from keiryo.calc.clause import Basis, Clause
from keiryo.calc.errors import Problems, at
from keiryo.calc.fact import Fact
from keiryo.calc.notice import Notice
from keiryo.calc.text import TERMS, Text
from keiryo.design.fire.concrete import resist_as_concrete
from keiryo.design.fire.exposure import Exposed, out_of_scope
from keiryo.design.fire.metal import method_of, resist_as_metal
from keiryo.design.fire.outcome import FireOutcome, HeatedMember, RoomFire
from keiryo.design.fire.rooms import room_fires
from keiryo.design.needs import Uncheckable, ignored, lacking, need, stated, unused
from keiryo.materials.aluminium import CAVEAT
from keiryo.project.blocks.fire import BuildingElement, Construction, Fire, FireMember, Room
from keiryo.project.context import Context
from keiryo.rules.fire import clauses, times
from keiryo.rules.fire.room import DOOR_RATINGS, duration, temperature_factor

_UNUSED = Text(
    "{construction}の{kind}の算定式は `{key}`（{name}）を使いません。"
    "削除するか、`kind` と `construction` を見直してください。",
    "The formulas for a {construction} {kind} do not use `{key}`. Remove it, or change `kind` or "
    "`construction`.",
)
_CONTRADICTED = Text(
    "`{listed}` があるため、`{key}` を使っていません。どちらかを削除してください。",
    "There are `{listed}`, so `{key}` is not used. Remove one of them.",
)
_INCOMPLETE = Text(
    "熱慣性の算定には `k`、`rho`、`c` のすべてが必要なため、`{key}` を使っていません。",
    "Thermal inertia follows only from all of `k`, `rho` and `c`, so `{key}` is not used.",
)

_ANY = "id kind room rooms construction height"
_BEAM = "length w point_load points start end"
_BARS = "Fc cover b D under_reinforced F At1 At2 At3 D1 D2 D3"
_SLAB = f"{_BARS} start end lx ly q Aty1 Aty2 Aty3 Dy1 Dy2 Dy3 cover_y"
_METAL = "section material alpha_local covering"
_IN_METAL = {
    BuildingElement.COLUMN: f"{_METAL} length P hot_formed",
    BuildingElement.BEAM: f"{_METAL} {_BEAM} tied_to_slab under_slab",
}
_IN_CONCRETE = {
    BuildingElement.COLUMN: "b D length P Fc cover",
    BuildingElement.BEAM: f"{_BARS} {_BEAM}",
    BuildingElement.WALL: "D Fc",
    BuildingElement.FLOOR: _SLAB,
    BuildingElement.ROOF: _SLAB,
}

Resist = Callable[[Exposed], None]

ESTIMATE = Text(
    "アルミニウム合金造の柱・はり及び鉄筋コンクリート造の屋根の耐火時間は、平成12年の告示案の式に"
    "よる工学的な推定値であり、法令上の耐火性能検証ではありません。",
    "The fire times of aluminium columns and beams and of concrete roofs come from a year-2000 "
    "draft. They are an engineering estimate, not a statutory verification.",
)
OUTER = Fact(
    "outer",
    Text("外壁かどうか", "Whether a wall is an outer wall"),
    unfavourable=True,
    favourable=False,
    meaning=TERMS["外壁"].lowered,
)

_HOW_JOINED = Text(
    "算定式は、溶接か、支圧で応力を伝える呼び径 8 mm 以上の溶融亜鉛めっき高力ボルトで接合した部材の"
    "ものです。`joint` を入力してください。",
    "The formulas are for members joined by welds, or by galvanised high-strength bolts of 8 mm or "
    "more that can bear. Give `joint`.",
)
_NOT_FACED = Text(
    "この室に面する部材がありません。部材の `room` に指定するか、室を削除してください。",
    "No member faces this room. Name it as a member's `room`, or remove it.",
)
_NO_FORMULA = Text(
    "この構造の{kind}には算定式がありません。耐火構造であれば `construction` を rated とし、"
    "`rating` を入力してください。",
    "There is no formula for a {kind} of this construction. If it is rated, give `rating`, with "
    "`construction` as rated.",
)
_SMALL_TIMBER = Text("木材の小径が {least:g} mm 未満である", "The timber is under {least:g} mm")
_UNRATED_DOOR = Text("防火設備でない扉である", "The door is not a fire door")
_OUTSIDE_NEEDED = Text("必要な屋外火災保有耐火時間", "Time needed against a fire outside")
_RATING = Text("耐火時間", "Rated time")

_CONCRETE = (Construction.CONCRETE, Construction.LIGHTWEIGHT_CONCRETE)
_CLAUSES = {
    BuildingElement.COLUMN: clauses.COLUMN,
    BuildingElement.BEAM: clauses.BEAM,
    BuildingElement.WALL: clauses.BEARING_WALL,
    BuildingElement.FLOOR: clauses.FLOOR,
    BuildingElement.ROOF: clauses.ROOF,
    BuildingElement.STAIR: clauses.STAIR,
    BuildingElement.DOOR: clauses.DOOR,
}


def check_fire(context: Context) -> FireOutcome:
    """The project's `fire` block."""
    block = context.project.fire or Fire()
    rooms = {room.id: room for room in block.rooms}
    fires = {name: room_fires(context, room, rooms) for name, room in rooms.items()}
    problems = Problems()
    results = []
    for index, member in enumerate(block.members):
        with problems.at("fire", "members", index):
            results.append(_check_member(member, [fires[name] for name in member.faces], context))
    problems.raise_any()
    deciding = {fire for result in results for fire in result.fires}
    shown = [f for own in fires.values() for f in [f for f in own if f in deciding] or own[:1]]
    return FireOutcome(
        rooms=shown,
        members=results,
        checks=[
            *(check for result in results for check in result.checks),
            *(check for room in block.rooms for check in _ignored_in_room(room)),
            *_idle_rooms(block),
        ],
        notices=_notices(results),
        sheets=[sheet for fire in shown for sheet in (fire.sheet, *fire.inertias)],
    )


def _idle_rooms(block: Fire) -> list[Check]:
    """A room that no member faces counts only as a neighbour."""
    faced = {name for member in block.members for name in member.faces}
    pairs = [{room.id, each.room} for room in block.rooms for each in room.neighbours]
    used = faced.union(*(pair for pair in pairs if pair & faced))
    idle = [room for room in block.rooms if room.id not in used] if faced else []
    return [unused(room.id, room.entry, _NOT_FACED) for room in idle]


def _check_member(
    member: FireMember, rooms: Sequence[Sequence[RoomFire]], context: Context
) -> HeatedMember:
    """`rooms` holds the fires that each of its rooms may have."""
    clause, resist = _method(member, context)
    rule = times.RULES[clause]

    def meet(fire: RoomFire) -> Check:
        if fire.lack is not None:
            return fire.lack.check(member.id, rule, fire.room.id)
        sheet = context.sheet().give(S=fire.room.area)
        sheet.state("alpha", fire.sheet["alpha"], "", None, temperature_factor.label)
        sheet.state("tf", fire.sheet["tf"], "min", None, duration.label)
        check = _judge(Exposed(member, clause, sheet), resist, rule, fire.room.id)
        return replace(check, rests_on=tuple(room.entry for room in fire.fed_by))

    met = ([(fire, meet(fire)) for fire in fires] for fires in rooms)
    worst = dict(max(pairs, key=_gravity) for pairs in met)
    checks = list(worst.values()) or [missing(member.id, rule, "room")]
    if member.kind is BuildingElement.WALL and _is_outer(member, context):
        sheet, needed = context.sheet(), times.OUTSIDE_TIMES[member.spread]
        sheet.state("tf", needed, "min", clauses.OUTSIDE_NEEDED, _OUTSIDE_NEEDED)
        exposed = Exposed(member, clauses.OUTSIDE, sheet)
        checks.append(_judge(exposed, _resist_outside, times.OUTSIDE_RULE, None))
    in_aluminium = clause in (clauses.ALUMINIUM_COLUMN, clauses.ALUMINIUM_BEAM)
    if in_aluminium and member.joint is None and member.bolt is None:
        checks.append(unchecked(member.id, times.JOINTS_RULE, _HOW_JOINED, keys=["joint"]))
    locate(checks, member.entry)
    if resist is not _refuse:
        checks += _ignored_in_member(member, _construction(member), in_aluminium)
    return HeatedMember(member, checks, worst)


def _gravity(met: tuple[RoomFire, Check]) -> tuple[bool, tuple[int, float]]:
    """A failure that rests on no assumption comes before any that does."""
    fire, check = met
    return check.status is Status.NG and not fire.assumed, check.severity


def _is_outer(wall: FireMember, context: Context) -> bool:
    """A wall between two rooms is not, unless it says so."""
    return bool(wall.outer) if len(wall.faces) > 1 else context.assume(OUTER, wall)


def _judge(exposed: Exposed, resist: Resist, rule: Rule, case: str | None) -> Check:
    try:
        resist(exposed)
    except Uncheckable as lack:
        return lack.check(exposed.member.id, rule, case)
    exposed.sheet.derive(times.time_ratio)
    return judged(exposed.member.id, rule, Working(exposed.sheet), case)


def _construction(member: FireMember) -> Construction:
    default = Construction.METAL if member.rating is None else Construction.RATED
    return member.construction or default


def _method(member: FireMember, context: Context) -> tuple[Clause, Resist]:
    """The clause that covers the member, and the calculation that it lays down."""
    kind, construction = member.kind, _construction(member)
    is_partition = kind is BuildingElement.WALL and not member.bearing
    clause = clauses.PARTITION if is_partition else _CLAUSES[kind]
    is_framing = kind in (BuildingElement.COLUMN, BuildingElement.BEAM)
    if kind is BuildingElement.DOOR or construction is Construction.RATED:
        return clause, _resist_as_rated
    if construction in _CONCRETE and kind is not BuildingElement.STAIR:
        return clauses.CONCRETE_ROOF if kind is BuildingElement.ROOF else clause, resist_as_concrete
    if construction is Construction.TIMBER and is_framing:
        return clause, _resist_as_timber
    if construction is Construction.METAL and is_framing and member.section and member.material:
        with at("material"):
            material = context.material(member.material)
        with at("section"):
            section = context.section(member.section, material)
        method = method_of(material)
        resist = partial(resist_as_metal, section=section, material=material)
        return method.column if kind is BuildingElement.COLUMN else method.beam, resist
    return clause, _refuse


def _refuse(exposed: Exposed) -> None:
    member = exposed.member
    if member.kind in (BuildingElement.COLUMN, BuildingElement.BEAM):
        need(member, "section", "material")
    if member.construction is None:
        raise lacking("rating", or_else=("construction",))
    raise Uncheckable(_NO_FORMULA.format(kind=member.kind.label), ["rating"])


def _rating(member: FireMember) -> float:
    if member.kind is not BuildingElement.DOOR or (member.door is None and member.rating):
        return float(need(member, "rating")[0])
    (door,) = need(member, "door")
    if door not in DOOR_RATINGS:
        raise out_of_scope(_UNRATED_DOOR)
    return min(DOOR_RATINGS[door], member.rating or inf)


def _resist_as_rated(exposed: Exposed) -> None:
    member = exposed.member
    note = member.door.label if member.door else ""
    exposed.sheet.state("tA", _rating(member), "min", None, _RATING, note=note)
    exposed.derive(times.rated_time)


def _resist_as_timber(exposed: Exposed) -> None:
    if min(need(exposed.member, "b", "D")) < times.LEAST_TIMBER:
        raise out_of_scope(_SMALL_TIMBER, least=times.LEAST_TIMBER)
    exposed.put_local_fire()
    exposed.derive(times.timber_time)


def _resist_outside(exposed: Exposed) -> None:
    construction = _construction(exposed.member)
    if construction in _CONCRETE:
        resist_as_concrete(exposed, outside=True)
    elif construction is Construction.RATED:
        exposed.sheet.state("tfr", _rating(exposed.member), "min", clauses.OUTSIDE, _RATING)
    else:
        _refuse(exposed)


def _notices(results: Sequence[HeatedMember]) -> list[Notice]:
    drafts = [r for r in results if any(check.basis is Basis.DRAFT for check in r.checks)]
    aluminium = [
        result.member for result in drafts if result.member.kind is not BuildingElement.ROOF
    ]
    estimate = Notice(ESTIMATE, tuple(result.member.id for result in drafts), prominent=True)
    return [CAVEAT] * bool(aluminium) + [estimate] * bool(drafts)


def _ignored_in_room(room: Room) -> Iterator[Check]:
    for listed, key in (("openings", "windowless"), ("linings", "unlined")):
        if getattr(room, listed):
            yield from ignored(room.id, room, stated(room, [key]), _CONTRADICTED, listed=listed)
    for surface in room.enclosure:
        if len(keys := stated(surface, ("k", "rho", "c"))) < 3:
            yield from ignored(room.id, surface, keys, _INCOMPLETE)


def _ignored_in_member(
    member: FireMember, construction: Construction, in_aluminium: bool
) -> Iterator[Check]:
    """The keys that no formula reads."""
    read = {*_ANY.split(), *_keys_read(member, construction, in_aluminium).split()}
    if member.kind is BuildingElement.WALL:
        read |= {"bearing", "outer", "spread"}
    keys = stated(member, FireMember.model_fields.keys() - read)
    words = {"construction": construction.label, "kind": member.kind.label}
    return ignored(member.id, member, keys, _UNUSED, **words)


def _keys_read(member: FireMember, construction: Construction, in_aluminium: bool) -> str:
    if member.kind is BuildingElement.DOOR:
        return "door rating"
    match construction:
        case Construction.RATED:
            return "rating"
        case Construction.TIMBER:
            return "b D alpha_local"
        case Construction.METAL:
            covered = (
                "covering_thickness covering_perimeter covering_area" if member.covering else ""
            )
            return f"{_IN_METAL[member.kind]} {'welded joint bolt' if in_aluminium else covered}"
    bears = member.kind is BuildingElement.WALL and member.bearing
    return _IN_CONCRETE[member.kind] + " w cover" * bears
