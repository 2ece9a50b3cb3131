"""The screws and bolts of a purlin: a joint of which the purlin itself is one plate."""

from typing import Any, Self

from pydantic import field_validator, model_validator

from keiryo.calc.errors import InputError, Problems
from keiryo.calc.text import Text, join
from keiryo.project.blocks.joints import (
    Capacity,
    Clearance,
    Diameter,
    JointDesign,
    JointType,
    ScrewType,
    ThreadPitch,
    add_misfits,
)
from keiryo.project.fields import (
    Block,
    Count,
    Flag,
    Name,
    Prose,
    Span,
    Thickness,
    approval_key,
    key,
    standard_key,
)
from keiryo.rules.purlins import Through

_TYPES = (JointType.DRILLING_SCREW, JointType.TAPPING_SCREW, JointType.BOLT, JointType.RIVET)
_OTHER_TYPE = Text(
    "{known} から選んでください。他の接合は `joints` で検定できます。",
    "Choose from {known}. Any other joint can be checked under `joints`.",
)


def _as_in_a_joint(name: str) -> Any:
    field = JointDesign.model_fields[name]
    return key(field.title or "", field.description or "", default=None)


class Fasteners(Block):
    """What joins the member to another plate."""

    type: JointType = key("種類", "Screw, bolt or rivet", default=JointType.DRILLING_SCREW)
    d: Diameter = key("呼び径", "Nominal diameter", aliases=("径",))
    t: Thickness = key("相手の板厚", "Thickness of the other plate", aliases=("板厚",))
    material: Name | None = key("相手の材料", "Material of the other plate", default=None)
    grade: Name | None = _as_in_a_joint("grade")
    standard: Prose = standard_key()
    approval: Prose = approval_key()
    edge: Clearance | None = _as_in_a_joint("edge")
    hole: Diameter | None = _as_in_a_joint("hole")
    head: Diameter | None = _as_in_a_joint("head")
    pull_over: Capacity | None = _as_in_a_joint("pull_over")
    screw_shear: Capacity | None = _as_in_a_joint("screw_shear")
    screw_tension: Capacity | None = _as_in_a_joint("screw_tension")
    screw_type: ScrewType | None = _as_in_a_joint("screw_type")
    thread_pitch: ThreadPitch | None = _as_in_a_joint("thread_pitch")
    pilot_hole: Diameter | None = _as_in_a_joint("pilot_hole")
    protected: Flag | None = _as_in_a_joint("protected")
    washer: Flag | None = _as_in_a_joint("washer")
    locked: Flag | None = _as_in_a_joint("locked")

    @field_validator("type")
    @classmethod
    def _is_a_fastener(cls, given: JointType) -> JointType:
        if given not in _TYPES:
            raise InputError(_OTHER_TYPE.format(known=join(_TYPES)))
        return given

    @model_validator(mode="after")
    def _fits_its_fasteners(self) -> Self:
        problems = Problems()
        add_misfits(self, self.d, problems, in_holes=self.type.is_bolted)
        problems.raise_any()
        return self


class SheetScrews(Fasteners):
    """One line of screws through the sheeting, by default in the middle of the flange."""

    pitch: Span = key("ピッチ", "Their spacing along the member", aliases=("間隔",))


class Fixing(Fasteners):
    """The fasteners at each support. Their heads are on the member."""

    count: Count = key("本数", "Number at one support")
    pitch: Clearance | None = key("ピッチ", "Least distance between them", default=None)
    through: Through | None = key("留める位置", "The web, to a cleat; or the flange", None)
