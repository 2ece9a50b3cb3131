"""Which metals, shapes and joints the formulas admit, and the strengths that they take."""

from math import isnan

from keiryo.calc.text import TERMS, Text, join
from keiryo.design.fire.exposure import Exposed, out_of_scope
from keiryo.design.needs import Uncheckable, need
from keiryo.materials.material import Material, Metal
from keiryo.materials.names import fold
from keiryo.project.blocks.fire import BuildingElement, FireMember
from keiryo.project.materials import not_weldable
from keiryo.rules.fire import metal, methods
from keiryo.rules.fire.methods import Exposure, HeatedJoint
from keiryo.sections.section import Section, Shape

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
