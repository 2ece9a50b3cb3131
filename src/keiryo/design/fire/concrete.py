"""The resistance time of a reinforced concrete member, from inside and from outside."""

from keiryo.calc.formula import Formula
from keiryo.calc.text import Text, join
from keiryo.calc.units import KN, METRE
from keiryo.design.fire.exposure import ENDS, Exposed, out_of_scope, placed
from keiryo.design.needs import need
from keiryo.project.blocks.fire import BeamEnd, BuildingElement, Construction
from keiryo.rules.fire import clauses, concrete
from keiryo.rules.fire.times import RESISTANCE

_THIN_COVER = Text("かぶり厚さが {least:g} mm 未満である", "The cover is under {least:g} mm")
_STRONG = Text("Fc が {most:g} N/mm² を超える", "Fc is over {most:g} N/mm²")
_SLENDER = Text("柱の長さが小径の {most:g} 倍を超える", "The column is over {most:g} widths long")
_OVER_REINFORCED = Text("鉄筋比が釣合い鉄筋比を超える", "The steel is above the balanced ratio")
_THERMAL = Text("熱特性係数", "Thermal factor")
_INSULATING = Text("遮熱特性係数", "Insulation factor")
_PLACES = {**ENDS, 3: Text("中央部", "middle")}
_SPANS = {"x": Text("短辺方向", "short span"), "y": Text("長辺方向", "long span")}
_NOT_RIGID = Text("剛接合でない材端", "an end that is not rigid")


def resist_as_concrete(exposed: Exposed, *, outside: bool = False) -> None:
    member, sheet = exposed.member, exposed.sheet
    (Fc,) = need(member, "Fc")
    if Fc > concrete.GREATEST_FC:
        raise out_of_scope(_STRONG, most=concrete.GREATEST_FC)
    c, cD = concrete.THERMAL_FACTORS[member.construction is Construction.LIGHTWEIGHT_CONCRETE]
    sheet.state("c", c, "", exposed.clause, _THERMAL)
    sheet.state("cD", cD, "", exposed.clause, _INSULATING)
    insulates = member.kind in (BuildingElement.WALL, BuildingElement.FLOOR)
    insulation = concrete.outside_insulation_time if outside else concrete.insulation_time
    if insulates:
        sheet.give(D=need(member, "D")[0])
    if member.kind is BuildingElement.WALL and not member.bearing:
        sheet.derive(insulation, "tfr", label=RESISTANCE, clause=exposed.clause)
        return
    depth = _DEPTHS[member.kind](exposed)
    if depth <= 0:
        exposed.fail_cold("d")
        return
    deep = c * depth >= concrete.LEAST_DAMAGE
    strength = _strength_time(deep=deep, outside=outside)
    clause = exposed.clause if deep else clauses.SHALLOW_DAMAGE
    sheet.derive(strength, clause=clause)
    if insulates:
        exposed.derive(insulation)
        exposed.derive(concrete.shorter_time)
    else:
        sheet.state("tfr", sheet["tS"], "min", exposed.clause, RESISTANCE, using=["tS", "d"])


def _strength_time(*, deep: bool, outside: bool) -> Formula[...]:
    if outside:
        return concrete.outside_strength_time if deep else concrete.outside_surface_time
    return concrete.strength_time if deep else concrete.surface_time


def _admit_cover(cover: float, least: float) -> None:
    if cover < least:
        raise out_of_scope(_THIN_COVER, least=least)


def _wall_depth(exposed: Exposed) -> float:
    w, Fc, cover = need(exposed.member, "w", "Fc", "cover")
    _admit_cover(cover, concrete.LEAST_COVER)
    exposed.put(P=w * KN / METRE, Fc=Fc, ds=cover)
    return exposed.derive(concrete.wall_depth)


def _column_depth(exposed: Exposed) -> float:
    b, D, length, P, Fc, cover = need(exposed.member, "b", "D", "length", "P", "Fc", "cover")
    _admit_cover(cover, concrete.LEAST_COVER)
    if length > concrete.GREATEST_COLUMN_SLENDERNESS * min(b, D):
        raise out_of_scope(_SLENDER, most=concrete.GREATEST_COLUMN_SLENDERNESS)
    exposed.put(Ac=b * D, Hc=2 * (b + D), P=P * KN, Fc=Fc, ds=cover)
    return exposed.derive(concrete.column_depth)


def _admit_bending(exposed: Exposed, least_cover: float, *keys: str) -> None:
    member = exposed.member
    cover, under_reinforced, F, *_ = need(member, "cover", "under_reinforced", "F", *keys)
    _admit_cover(min(cover, member.cover_y or cover), least_cover)
    if not under_reinforced:
        raise out_of_scope(_OVER_REINFORCED)
    exposed.put(F=F)


def _span(exposed: Exposed, axis: str, cover: float) -> None:
    """The mechanism of one span: M and G of a beam, or Mx and Gx, or My and Gy, of a slab."""
    member, suffix = exposed.member, "y" if axis == "y" else ""
    # `start` and `end` belong to a beam, or to a slab's short span.
    ends = {} if suffix else {1: member.start, 2: member.end}
    need(
        member, *(f"At{place}" for place, end in ends.items() if end not in (None, BeamEnd.PINNED))
    )
    middle = getattr(member, f"D{suffix}3")
    span = _SPANS.get(axis, "")
    for place, at in _PLACES.items():
        where = join(filter(None, (span, at)))
        moment, area, depth = f"M{axis}p{place}", f"A{axis}{place}", f"D{axis}{place}"
        steel = None if ends.get(place) is BeamEnd.PINNED else getattr(member, f"At{suffix}{place}")
        exposed.put(**{depth: getattr(member, f"D{suffix}{place}") or middle})
        if steel is None:
            label = placed(concrete.bending_strength.label, where)
            exposed.sheet.state(moment, 0, "N·mm", exposed.clause, label, note=_NOT_RIGID)
        else:
            exposed.put(**{area: steel})
            exposed.derive(concrete.bending_strength, moment, where=where, A=area, D=depth)
    exposed.put(**{f"d{axis}3": cover})
    moments = {f"Mp{place}": f"M{axis}p{place}" for place in (1, 2, 3)}
    exposed.derive(concrete.mechanism_strength, f"M{axis}", where=span, **moments)
    depths = {"D1": f"D{axis}1", "D2": f"D{axis}2", "d3": f"d{axis}3"}
    exposed.derive(concrete.strength_loss, f"G{axis}", where=span, **moments, **depths)


def _beam_depth(exposed: Exposed) -> float:
    _admit_bending(exposed, concrete.LEAST_COVER, "At3", "D3", "length", "w")
    exposed.put_beam_loads()
    _span(exposed, "", *need(exposed.member, "cover"))
    return exposed.derive(concrete.beam_depth)


def _slab_depth(exposed: Exposed) -> float:
    keys = ("lx", "ly", "q", "cover")
    _admit_bending(exposed, concrete.LEAST_SLAB_COVER, "At3", "D3", "Aty3", "Dy3", *keys[:3])
    lx, ly, q, cover = need(exposed.member, *keys)
    exposed.put(lx=lx / METRE, ly=ly / METRE, w=q)
    _span(exposed, "x", cover)
    _span(exposed, "y", exposed.member.cover_y or cover)
    exposed.derive(concrete.span_ratio)
    return exposed.derive(concrete.slab_depth)


_DEPTHS = {
    BuildingElement.WALL: _wall_depth,
    BuildingElement.COLUMN: _column_depth,
    BuildingElement.BEAM: _beam_depth,
    BuildingElement.FLOOR: _slab_depth,
    BuildingElement.ROOF: _slab_depth,
}
