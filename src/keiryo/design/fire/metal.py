"""The critical temperature and the resistance time of a steel or aluminium member."""

from math import isnan, pi

from keiryo.calc.formula import Formula
from keiryo.calc.text import TERMS, Text, join
from keiryo.calc.units import KN, METRE
from keiryo.design.fire.exposure import ENDS, Exposed, out_of_scope, placed
from keiryo.design.needs import Uncheckable, lacking, need
from keiryo.materials.material import Material, Metal
from keiryo.materials.names import fold
from keiryo.project.blocks.fire import BeamEnd, BuildingElement, FireMember
from keiryo.project.materials import not_weldable
from keiryo.rules.fire import clauses, metal, methods
from keiryo.rules.fire.methods import Covering, Exposure, HeatedJoint, Method
from keiryo.rules.fire.times import RESISTANCE
from keiryo.sections.section import Section, Shape

_AMBIENT = 20.0
_PERIMETER = Text("加熱周長", "Heated perimeter")
_COVERING_PERIMETER = Text("被覆材の加熱周長", "Heated perimeter of the covering")
_COVERING_AREA = Text("被覆材の断面積", "Area of the covering")
_LONGER_SIDE = Text("角形管の長辺", "Longer side of the box")
_END_FACTOR = Text("材端の係数", "End factor")
_TIED = Text("床スラブに緊結", "tied to a slab")
_GOVERNS = Text("{name} で決まる", "{name} governs")
_NO_MARGIN = Text("Tcr が常温（20 °C）以下", "Tcr is no higher than 20 °C")
_SLENDER = Text(
    "無次元化有効細長比 λ = {value:.3f} が {most:g} を超える",
    "The relative slenderness λ = {value:.3f} exceeds {most:g}",
)
_THIN_COVERING = Text(
    "被覆（{covering}）の厚さが {least:g} mm 未満である",
    "The {covering} is under {least:g} mm thick",
)
_STAINLESS = Text("{name} はステンレス鋼である", "{name} is stainless steel")
_ALLOY = Text("{name} は告示案が掲げる合金（{listed}）にない", "{name} is not among {listed}")
_COVERED = Text("防火被覆したアルミニウム合金材である", "The aluminium has a fire covering")
_JOINT = Text(
    "接合（{joint}）が溶接でも、支圧で応力を伝える溶融亜鉛めっき高力ボルトでもない",
    "The joint ({joint}) is neither a weld nor galvanised high-strength bolts that can bear",
)
_SMALL_BOLT = Text("ボルトの呼び径が {least:g} mm 未満である", "The bolts are under {least:g} mm")
_COLUMN_SHAPE = Text(
    "{name} はH形・角形管・円形管のいずれでもない", "{name} is not an H, a box or a round tube"
)
_BEAM_SHAPE = Text("はり {name} はH形でない", "The beam {name} is not an H")
_TOO_THICK = Text(
    "{name} には板厚 {t:g} mm の基準強度がない", "{name} has no design strength at {t:g} mm"
)


def method_of(material: Material) -> Method:
    return methods.ALUMINIUM if material.is_aluminium else methods.STEEL


def resist_as_metal(exposed: Exposed, section: Section, material: Material) -> None:
    member, sheet, method = exposed.member, exposed.sheet, method_of(material)
    admit(member, material)
    exposure = exposure_of(member, section)
    put_strength(exposed, material, section)
    exposed.put(T0=method.T0)
    least: Formula[...]
    if member.kind is BuildingElement.COLUMN:
        overloaded = _column_limits(exposed, section, material) > 1
        least = metal.aluminium_column_limit if material.is_aluminium else metal.steel_column_limit
    else:
        overloaded = _beam_limit(exposed, section, material) > 1
        least = metal.aluminium_beam_limit if material.is_aluminium else metal.steel_beam_limit
    exposed.put(kDP=method.kDP)
    exposed.derive(metal.deformation_limit)
    Tcr = _critical_temperature(exposed, least)
    if Tcr <= _AMBIENT:
        sheet.state("tfr", 0, "min", exposed.clause, RESISTANCE, using=["Tcr"], note=_NO_MARGIN)
    elif overloaded:
        exposed.fail_cold("Tcr")
    else:
        exposed.put(K0=method.K0[exposure])
        _heat(exposed, section, exposure)


def _critical_temperature(exposed: Exposed, least: Formula[...]) -> float:
    limits = {name: exposed.sheet.value(name) for name in least.parameters}
    Tcr = least(**limits)
    governing = next((name for name, value in limits.items() if value <= Tcr), "550 °C")
    return exposed.derive(least, note=_GOVERNS.format(name=governing))


def _is_welded(member: FireMember) -> bool:
    """In an aluminium column anywhere; in a beam, within the span."""
    if member.kind is BuildingElement.COLUMN and member.joint is HeatedJoint.WELD:
        return True
    return bool(need(member, "welded")[0])


def _column_limits(exposed: Exposed, section: Section, material: Material) -> float:
    """Puts TB and TLB on the sheet, and returns the axial ratio."""
    member, method = exposed.member, method_of(material)
    length, P = need(member, "length", "P")
    strength = "Fw" if material.is_aluminium and _is_welded(member) else "F"
    if strength == "Fw":
        put_weld_strength(exposed, material)
    properties = section.properties
    exposed.put(P=P * KN, Ac=properties.A, le=length, i=properties.i_min, E=material.E)
    p = exposed.derive(metal.axial_ratio, F=strength)
    slenderness = exposed.derive(metal.relative_slenderness, F=strength)
    if slenderness > method.greatest_slenderness:
        raise out_of_scope(_SLENDER, value=slenderness, most=method.greatest_slenderness)
    exposed.put(kp=method.kp, kr=method.kr)
    for formula in (metal.inelastic_limit, metal.buckling_reserve, metal.buckling_limit):
        exposed.derive(formula, lam="lambda")
    _local_factor(exposed, section, cold_formed=not (material.is_aluminium or member.hot_formed))
    exposed.derive(metal.local_buckling_limit)
    return p


def _local_factor(exposed: Exposed, section: Section, *, cold_formed: bool) -> None:
    size = section.dimensions
    if section.shape is Shape.H:
        tw, tf = (size[name] * section.thickness_factor for name in ("tw", "tf"))
        exposed.put(Bf=size["B"] / 2, t_f=tf, Bw=size["H"] - 2 * tf, t_w=tw)
        exposed.derive(metal.local_factor_of_H)
    elif section.shape is Shape.PIPE:
        exposed.put(D=size["D"], t=section.thickness)
        exposed.derive(metal.local_factor_of_tube)
    else:
        exposed.put(t=section.thickness)
        if size["H"] == size["B"]:
            exposed.put(B=size["B"])
        else:
            longer = max(size["H"], size["B"])
            exposed.sheet.state("B", longer, "mm", clauses.RECTANGULAR_TUBE, _LONGER_SIDE)
        exposed.derive(metal.local_factor_of_cold_box if cold_formed else metal.local_factor_of_box)


def _beam_limit(exposed: Exposed, section: Section, material: Material) -> float:
    """Puts TBcr on the sheet, and returns the load over the cold strength."""
    member, sheet, softens = exposed.member, exposed.sheet, material.is_aluminium
    exposed.put_beam_loads()
    ends = {"RB1": _end(member, member.start), "RB2": _end(member, member.end)}
    welded_span = softens and _is_welded(member)
    if welded_span or (softens and BeamEnd.WELDED in ends.values()):
        put_weld_strength(exposed, material)
    # A beam is bent about x, so an H that is stronger about y gains nothing from it.
    Zpx = section.properties.Zpx
    exposed.put(ZpBx=Zpx, ZpBy=min(section.properties.Zpy, Zpx))
    exposed.derive(metal.plastic_moment)
    for (name, end), where in zip(ends.items(), ENDS.values(), strict=True):
        if softens and end is BeamEnd.WELDED:
            exposed.derive(metal.welded_restraint, name, where=where)
        else:
            sheet.state(
                name,
                float(end is not BeamEnd.PINNED),
                "",
                exposed.clause,
                placed(_END_FACTOR, where),
                note=end.label,
            )
    if not member.tied_to_slab:
        exposed.derive(metal.welded_free_top if welded_span else metal.free_top)
    elif welded_span:
        exposed.derive(metal.welded_tied_top, note=_TIED)
    else:
        sheet.state("RB3", 1, "", exposed.clause, metal.free_top.label, note=_TIED)
    exposed.derive(metal.beam_load)
    exposed.put(kB=method_of(material).kB)
    exposed.derive(metal.bending_limit)
    # ZpBy/ZpBx stands for buckling when hot; the cold beam has its whole plastic moment.
    values = {name: sheet.value(name) for name in metal.beam_load.parameters}
    values["RB3"] = sheet.value("Fw") / sheet.value("F") if welded_span else 1
    return 2 * float(metal.beam_load(**values))


def _end(member: FireMember, end: BeamEnd | None) -> BeamEnd:
    """A rigid end of a welded beam is welded too, unless `joint` says that it is bolted."""
    joined_by_welds = member.joint is HeatedJoint.WELD if member.joint else member.welded
    if end is BeamEnd.RIGID and joined_by_welds:
        return BeamEnd.WELDED
    return end or BeamEnd.PINNED


def _heat(exposed: Exposed, section: Section, exposure: Exposure) -> None:
    sheet, covering = exposed.sheet, exposed.member.covering
    shielded = section.width if exposure is Exposure.THREE_FACES else 0
    sheet.state("Hs", (section.properties.perimeter - shielded) / METRE, "m", None, _PERIMETER)
    sheet.state("As", section.properties.A / METRE**2, "m²", None, TERMS["断面積"])
    formulas: list[Formula[...]]
    if covering is None:
        exposed.put_local_fire()
        formulas = [metal.bare_heating, metal.log_term, metal.heating_time, metal.fire_time]
    else:
        _cover(exposed, covering, section, exposure)
        formulas = [
            metal.perimeter_ratio,
            metal.covered_heating,
            metal.log_term,
            metal.covered_heating_time,
            metal.covered_fire_time,
        ]
    for formula in (*formulas, metal.resistance_time):
        exposed.derive(formula)


def _cover(exposed: Exposed, covering: Covering, section: Section, exposure: Exposure) -> None:
    member = exposed.member
    (thickness,) = need(member, "covering_thickness")
    if thickness < (least := methods.LEAST_COVERING[covering]):
        raise out_of_scope(_THIN_COVERING, covering=covering.label, least=least)
    if member.covering_perimeter or member.covering_area:
        clause, (perimeter, area) = None, need(member, "covering_perimeter", "covering_area")
    else:
        clause = clauses.COVERING_SIZE
        perimeter, area = _covering_size(covering, thickness, section, exposure)
    note = covering.label + f" {thickness:g} mm"
    exposed.sheet.state("Hi", perimeter / METRE, "m", clause, _COVERING_PERIMETER, note=note)
    exposed.sheet.state("Ai", area / METRE**2, "m²", clause, _COVERING_AREA)
    delay, resistance = methods.DELAY_AND_RESISTANCE[covering, exposure]
    exposed.put(aw=delay, R=resistance, C=methods.HEAT_CAPACITY[covering])


def _covering_size(
    covering: Covering, thickness: float, section: Section, exposure: Exposure
) -> tuple[float, float]:
    """The outer perimeter and the area, from the inner perimeter and its growth at the corners."""
    sprayed, three_faces = covering is Covering.ROCK_WOOL, exposure is Exposure.THREE_FACES
    if sprayed and section.shape is Shape.H:
        between_flanges = section.depth - 2 * section.dimensions["tf"]
        if 2 * thickness >= between_flanges:
            raise lacking("covering_perimeter", "covering_area")
    outline = section.properties.perimeter if sprayed else 2 * (section.depth + section.width)
    inner = outline - (section.width if three_faces else 0)
    rounded = sprayed and (section.shape is Shape.PIPE or not section.sharp)
    growth = thickness * (4 if three_faces else 2 * pi if rounded else 8)
    return inner + growth, (inner + growth / 2) * thickness


def exposure_of(member: FireMember, section: Section) -> Exposure:
    is_column = member.kind is BuildingElement.COLUMN
    if section.shape is Shape.H:
        return Exposure.THREE_FACES if member.under_slab and not is_column else Exposure.H
    if is_column and section.shape in (Shape.BOX, Shape.PIPE):
        return Exposure.TUBE
    raise out_of_scope(_COLUMN_SHAPE if is_column else _BEAM_SHAPE, name=section.name)


def admit(member: FireMember, material: Material) -> None:
    """Raises `Uncheckable` for a metal or a joint that the formulas do not cover."""
    if material.metal is Metal.STAINLESS:
        raise out_of_scope(_STAINLESS, name=material.name)
    if not material.is_aluminium:
        return
    if not _is_among(material, methods.ADMITTED_ALLOYS):
        raise out_of_scope(_ALLOY, name=material.name, listed=join(methods.ADMITTED_ALLOYS))
    if member.covering is not None:
        raise out_of_scope(_COVERED)
    if member.joint is HeatedJoint.GALVANISED_BOLT:
        need(member, "bolt")
    elif member.joint is not None and member.joint is not HeatedJoint.WELD:
        raise out_of_scope(_JOINT, joint=member.joint.label)
    if member.bolt is not None and member.bolt < methods.LEAST_BOLT:
        raise out_of_scope(_SMALL_BOLT, least=methods.LEAST_BOLT)


def _is_among(material: Material, names: tuple[str, ...]) -> bool:
    return fold(material.name) in map(fold, names)


def put_strength(exposed: Exposed, material: Material, section: Section) -> None:
    F = material.strength(section.nominal_thickness)
    if isnan(F):
        raise out_of_scope(_TOO_THICK, name=material.name, t=section.nominal_thickness)
    softens = _is_among(material, methods.WORK_HARDENED)
    name = "F0" if softens else "F"
    exposed.sheet.state(name, F, "N/mm²", material.clause, TERMS["基準強度"], note=material.name)
    if softens:
        exposed.put(Fmax=methods.WORK_HARDENED_F)
        exposed.derive(metal.capped_strength)


def put_weld_strength(exposed: Exposed, material: Material) -> None:
    """Fw, which is never taken above F."""
    if material.Fw is None:
        raise Uncheckable(not_weldable(material), [("materials", material.name, "Fw")])
    Fw = min(material.Fw, exposed.sheet.value("F"))
    exposed.sheet.state(
        "Fw", Fw, "N/mm²", material.clause, TERMS["溶接部の基準強度"], note=material.name
    )
