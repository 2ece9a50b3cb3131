"""Keys of a room or a member that no formula reads."""

from collections.abc import Iterator

from keiryo.calc.check import Check
from keiryo.calc.text import Text
from keiryo.design.needs import ignored, stated
from keiryo.project.blocks.fire import BuildingElement, Construction, FireMember, Room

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


def ignored_in_room(room: Room) -> Iterator[Check]:
    for listed, key in (("openings", "windowless"), ("linings", "unlined")):
        if getattr(room, listed):
            yield from ignored(room.id, room, stated(room, [key]), _CONTRADICTED, listed=listed)
    for surface in room.enclosure:
        if len(keys := stated(surface, ("k", "rho", "c"))) < 3:
            yield from ignored(room.id, surface, keys, _INCOMPLETE)


def ignored_in_member(
    member: FireMember, construction: Construction, in_aluminium: bool
) -> Iterator[Check]:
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
