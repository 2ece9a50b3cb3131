"""The chapter on fire resistance: each room's fire, and each member's limits and time."""

from collections.abc import Iterator, Sequence

from keiryo.calc.check import Check
from keiryo.calc.clause import Basis
from keiryo.calc.notation import symbol
from keiryo.calc.text import TERMS, Text, Words, join
from keiryo.design.fire import ROOM, FireOutcome, HeatedMember, RoomFire
from keiryo.project.blocks.fire import Room
from keiryo.report.document import (
    Block,
    Cell,
    Chapter,
    Column,
    Facts,
    Figure,
    Inline,
    Note,
    Number,
    Paragraph,
    Subsection,
    Table,
)
from keiryo.report.figures.fire import fire_curve
from keiryo.report.given import given_facts
from keiryo.report.parts import RATIO, SUBJECT, VERDICT, calculation, verdict_cells, workings
from keiryo.report.voice import stated
from keiryo.rules.fire.room import inflow_factor
from keiryo.rules.fire.times import OUTSIDE_RULE

_TITLE = Text("耐火性能の検証", "Fire resistance")
_METHOD = Text(
    "各部材について、面するすべての室で保有耐火時間 tfr が火災の継続時間 tf 以上であることを"
    "確かめる。荷重は固定荷重と積載荷重の和（多雪区域では積雪荷重を加える）とする。",
    "Each member's resistance time tfr must reach the duration tf of the fire in every room that "
    "it faces, under dead and live load, with snow in a heavy-snow area.",
)
_KEY = Text(
    "網掛けは限界部材温度 Tcr を決めた上限温度を示す（TB: 全体座屈、TLB: 局部座屈、TBcr: はりの"
    "高温耐力、TDP: 熱変形。鋼材は 550 °C を上限とする）。",
    "Shading marks the limit that sets Tcr (TB overall buckling, TLB local buckling, TBcr a "
    "beam's hot strength, TDP thermal deformation; steel is capped at 550 °C).",
)
_ESTIMATED = Text(
    "* は告示案の式による工学的な推定値であり、法令上の検証ではない。",
    "* An engineering estimate by a draft's formula, not a statutory verification.",
)
_ASSUMED = Text(
    "入力がないため、次のとおり仮定した: {facts}。", "Assumed, since it is not given: {facts}."
)
_DERIVED = Text(
    "室の条件から算定した火災が入力値より不利な部材には、この火災を用いる。",
    "This fire follows the room's description. It serves where it is worse than the typed one.",
)
_CURVE = Text("火災温度と保有耐火時間（{room}）", "Fire temperature and resistance times ({room})")
_LIMITS = ("TB", "TLB", "TBcr", "TDP")


def chapters(outcome: FireOutcome) -> list[Chapter]:
    blocks: list[Block] = [Paragraph(_METHOD), *_summary(outcome.members)]
    blocks += [_room(fire, outcome.members) for fire in outcome.rooms]
    blocks += [_member(result) for result in outcome.members]
    return [Chapter(_TITLE, blocks)]


def _value(check: Check, name: str) -> float | None:
    sheet = check.working.sheet if check.working else None
    return sheet.value(name) if sheet is not None and name in sheet else None


def _summary(results: Sequence[HeatedMember]) -> Iterator[Block]:
    pairs = [(result.member, check) for result in results for check in result.checks]
    pairs = [(member, check) for member, check in pairs if "tfr" in check.rule.values]
    if not pairs:
        return
    limits = [name for name in _LIMITS if any(_value(c, name) is not None for _, c in pairs)]
    temperatures = [*limits, "Tcr"] if limits else []
    columns: list[Column | Inline] = [
        SUBJECT,
        TERMS["部位"],
        Text("室", "Room"),
        *(Column(symbol(name), "°C") for name in temperatures),
        Column(symbol("tfr"), "min"),
        Column(symbol("tf"), "min"),
        RATIO,
        VERDICT,
    ]
    rows: list[list[Cell | Inline]] = [
        [
            member.id + (" *" if check.basis is Basis.DRAFT else ""),
            member.kind.label,
            Text("屋外", "Outside") if check.rule is OUTSIDE_RULE else check.case,
            *(_temperature(check, name) for name in temperatures),
            *(Number(_value(check, name), 1) for name in ("tfr", "tf")),
            *verdict_cells(check),
        ]
        for member, check in pairs
    ]
    yield Table(columns, rows, Text("保有耐火時間の一覧", "Resistance time of each member"))
    estimated = any(check.basis is Basis.DRAFT for _, check in pairs)
    if remarks := [text for text, used in ((_KEY, limits), (_ESTIMATED, estimated)) if used]:
        yield Paragraph(join(remarks, " "), small=True)


def _temperature(check: Check, name: str) -> Cell:
    value = _value(check, name)
    governs = name != "Tcr" and value is not None and value == _value(check, "Tcr")
    return Cell(Number(value, 0), marked=governs)


def _room(fire: RoomFire, members: Sequence[HeatedMember]) -> Subsection:
    room = fire.room
    blocks: list[Block] = [Facts(_room_facts(room))]
    title = ROOM.format(id=room.id)
    if fire.assumed:
        blocks.append(Paragraph(_ASSUMED.format(facts=join(fact.meaning for fact in fire.assumed))))
    if fire.derived:
        blocks.append(Paragraph(_DERIVED))
    if fire.lack is not None:
        return Subsection(title, [*blocks, Note(stated(fire.lack.reason, room.entry))])
    blocks += [calculation(sheet) for sheet in fire.inertias if sheet.steps()]
    blocks.append(calculation(fire.sheet))
    faced = {m.member.id: _value(m.fires[fire], "tfr") for m in members if fire in m.fires}
    if times := {name: time for name, time in faced.items() if time is not None and time >= 0}:
        blocks.append(Figure(fire_curve(fire, times), _CURVE.format(room=room.id)))
    return Subsection(title, blocks)


def _room_facts(room: Room) -> list[tuple[Inline, Inline]]:
    described: dict[str, list[Words]] = {
        "area": [f"{room.area:g} m²"],
        "use": [room.use.label] if room.use else [],
        "height": [f"{room.height:g} mm"] if room.height else [],
        "openings": [f"{o.width:g} × {o.height:g} mm × {o.count}" for o in room.openings or ()],
        "linings": [
            lining.material.label + f" {lining.area:g} m² × {lining.thickness:g} mm"
            for lining in room.linings or ()
        ],
        "enclosure": [
            (surface.material.label + " " if surface.material else "") + f"{surface.area:g} m²"
            for surface in room.enclosure
        ],
        "neighbours": [
            f"{n.room} ("
            + join([n.wall.label, n.door.label, f"fa = {inflow_factor(n.wall, n.door):g})"])
            for n in room.neighbours
        ],
    }
    return [
        (Text(Room.model_fields[key].title or key, key.capitalize()), join(parts))
        for key, parts in described.items()
        if parts
    ]


def _member(result: HeatedMember) -> Subsection:
    member = result.member
    facts = given_facts(member, without=("id", "kind", "room"))
    blocks: list[Block] = [Facts(facts, columns=2)] if facts else []
    return Subsection(f"{member.id} " + member.kind.label, [*blocks, *workings(result.checks)])
