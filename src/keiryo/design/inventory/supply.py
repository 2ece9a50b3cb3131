"""A material or a product, and one place where it is used."""

from collections.abc import Iterator
from typing import NamedTuple

from keiryo.calc.choice import Choice
from keiryo.calc.errors import InputError
from keiryo.calc.text import Text, Words
from keiryo.materials.material import Material, Metal
from keiryo.materials.names import as_written, find_material, fold
from keiryo.materials.standards import ALLOY_STANDARDS, BOLT_STANDARDS, BY_APPROVAL, steel_standard
from keiryo.project.blocks.fasteners import Fasteners
from keiryo.project.blocks.joints import JointDesign, JointType
from keiryo.project.blocks.members import MemberDesign
from keiryo.project.materials import names_of
from keiryo.project.model import Project

TIE_DOWN = Text("緊結金物", "Tie-down")

_APPROVED = Text("大臣認定品", "approved by the Minister")
_STITCHES = Text("つづり合わせ", "Stitching")


class Kind(Choice):
    """In the order of the list."""

    STEEL = "steel", "鋼材"
    STAINLESS = "stainless steel", "ステンレス鋼"
    ALUMINIUM = "aluminium alloy", "アルミニウム合金"
    SCREW = "screws and nails", "ねじ・くぎ"
    BOLT = "bolts and rivets", "ボルト類"
    WELD = "welds", "溶接"
    ANCHOR = "anchor bolts", "アンカーボルト"
    HARDWARE = "hardware", "金物"
    BOARD = "boards", "面材"
    SILL = "sill", "土台"
    CLADDING = "cladding", "屋根・外装材"
    CONCRETE = "concrete", "コンクリート"
    BAR = "reinforcing bars", "鉄筋"
    PILE = "piles", "くい"


class Product(NamedTuple):
    """What is not given, and does not follow from a grade's name, is empty."""

    kind: Kind
    name: Words
    standard: Words = ""
    approval: str = ""
    """Its number; or else the source of its rated values."""


class Supply(NamedTuple):
    product: Product
    part: Words
    subject: str = ""
    """The mark, or the member, that has that part."""


_METALS = {
    Metal.STEEL: Kind.STEEL,
    Metal.STAINLESS: Kind.STAINLESS,
    Metal.ALUMINIUM: Kind.ALUMINIUM,
}


def metal(project: Project, material: Material, typed: str) -> Product:
    name = material.name
    own = next((d for key, d in project.materials.items() if _defines(key, name)), None)
    standard: Words = ALLOY_STANDARDS[material.form] if material.form else steel_standard(name)
    if own and not _is_listed(name):
        standard = ""
    elif name in BY_APPROVAL:
        standard = _APPROVED
    given = (own.standard or standard, own.approval) if own else (standard, "")
    return Product(_METALS[material.metal], as_written(material, typed), *given)


def _defines(key: str, name: str) -> bool:
    return key == name or name in names_of(key)


def _is_listed(name: str) -> bool:
    try:
        return bool(find_material(name))
    except InputError:
        return False


def fastener(joint: JointDesign | Fasteners) -> Iterator[Product]:
    """The screws, bolts or welds of a joint, if it has any."""
    kind, grade = joint.type, fold(joint.grade or "")
    given = joint.standard or (_APPROVED if grade in BY_APPROVAL else BOLT_STANDARDS.get(grade, ""))
    if kind.is_weld:
        yield Product(Kind.WELD, kind.label, joint.standard, joint.approval)
    elif kind.is_bolted and joint.d:
        size = f"{'φ' if kind is JointType.RIVET else 'M'}{joint.d:g}"
        yield Product(Kind.BOLT, kind.label + f" {size} {grade}".rstrip(), given, joint.approval)
    elif kind.is_base and joint.d and grade:
        yield Product(Kind.ANCHOR, f"M{joint.d:g} {grade}", given, joint.approval)
    elif joint.d and not (kind.is_plate or kind.is_base):
        yield screw(joint.d, joint.standard, joint.approval, kind)


def screw(
    d: float, standard: str = "", approval: str = "", kind: JointType = JointType.DRILLING_SCREW
) -> Product:
    return Product(Kind.SCREW, kind.label + f" φ{d:g}", standard, approval)


def stitches(design: MemberDesign, subject: str) -> Iterator[Supply]:
    """Of a built-up member."""
    if design.screw_diameter:
        yield Supply(screw(design.screw_diameter), _STITCHES, subject)


def hardware(name: Words, source: str) -> Product:
    return Product(Kind.HARDWARE, name, approval=source)
