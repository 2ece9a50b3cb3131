"""Keys of a member that the formulas of its kind and construction do not read."""

from collections.abc import Iterator

from keiryo.calc.check import Check
from keiryo.calc.text import Text
from keiryo.design.needs import unused
from keiryo.project.blocks.fire import Construction, Element, FireMember

_UNUSED = Text(
    "{construction}の{kind}の算定式は `{key}` を使いません。削除するか、`kind` と `construction` "
    "を見直してください。",
    "The formulas for a {construction} {kind} do not use `{key}`. Remove it, or change `kind` or "
    "`construction`.",
)

_ANY = "id kind room rooms construction height"
_BEAM = "length w point_load points start end"
_BARS = "Fc cover b D under_reinforced F At1 At2 At3 D1 D2 D3"
_SLAB = f"{_BARS} start end lx ly q Aty1 Aty2 Aty3 Dy1 Dy2 Dy3 cover_y"
_METAL = "section material alpha_local covering"
_IN_METAL = {
    Element.COLUMN: f"{_METAL} length P hot_formed",
    Element.BEAM: f"{_METAL} {_BEAM} tied_to_slab under_slab",
}
_IN_CONCRETE = {
    Element.COLUMN: "b D length P Fc cover",
    Element.BEAM: f"{_BARS} {_BEAM}",
    Element.WALL: "D Fc",
    Element.FLOOR: _SLAB,
    Element.ROOF: _SLAB,
}


def ignored(member: FireMember, construction: Construction, in_aluminium: bool) -> Iterator[Check]:
    read = {*_ANY.split(), *_keys_read(member, construction, in_aluminium).split()}
    if member.kind is Element.WALL:
        read |= {"bearing", "outer", "spread"}
    for key, field in FireMember.model_fields.items():
        value = getattr(member, key)
        if key not in read and value != field.default and value != 0:
            why = _UNUSED.format(construction=construction.label, kind=member.kind.label, key=key)
            yield unused(member.id, (*member.entry, key), why)


def _keys_read(member: FireMember, construction: Construction, in_aluminium: bool) -> str:
    if member.kind is Element.DOOR:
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
    bears = member.kind is Element.WALL and member.bearing
    return _IN_CONCRETE[member.kind] + " w cover" * bears
