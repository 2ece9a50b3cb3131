"""One joint on its way through the rules."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

from keiryo.calc.check import Check, Rule
from keiryo.calc.errors import InputError, KeyPath, Problem, within
from keiryo.calc.fact import Fact
from keiryo.calc.functions import Flag
from keiryo.calc.limits import utilisation
from keiryo.calc.notice import Notice
from keiryo.calc.sheet import Sheet
from keiryo.calc.term import Term
from keiryo.calc.text import Text
from keiryo.design.joints.symbols import MEANINGS
from keiryo.design.verdicts import Case, Verdicts
from keiryo.materials.material import Material
from keiryo.project.blocks.joints import JointDesign
from keiryo.project.context import Context
from keiryo.project.materials import too_thick
from keiryo.rules import mechanics
from keiryo.rules.routes import Route

T = TypeVar("T")

_STRENGTH = Text("基準強度", "Design strength")
_NEEDED = Text("{type} にはこの項目が必要です。", "A joint of the type {type} needs this key.")
_UNUSED_FORCE = Text(
    "{type} はこの応力を検定しません。{keys} に入力してください。",
    "A joint of the type {type} does not take this force; give {keys}.",
)


class JointLoad(NamedTuple):
    """The forces of one case on a joint as a whole, in N. `N` is positive in compression."""

    case: Case
    shear: float = 0.0
    tension: float = 0.0
    N: float = 0.0
    is_yield: bool = False
    """The force that a brace's ends must outlast. The brace checks its plates for fracture."""


@dataclass(frozen=True, slots=True, eq=False)
class JointDemand:
    """A joint of some design, under its forces."""

    design: JointDesign
    id: str
    forces: Sequence[JointLoad]
    also_read: Collection[str] = ()
    """Keys that its owner has used, though the joint's own rules do not."""
    materials: tuple[Material, Material] | None = None
    """Of plate 1 and plate 2, if its owner knows them."""
    plate_keys: tuple[str, str] = ("t1", "t2")
    """What the input calls their thicknesses."""

    @property
    def entry(self) -> KeyPath:
        """The input that its errors and missing keys lead to."""
        return self.design.entry

    @property
    def is_loaded(self) -> bool:
        return any(row.shear or row.tension or row.N for row in self.forces)


@dataclass(frozen=True, slots=True)
class JoinedPlate:
    material: Material
    t: float
    """The design thickness; zero if it is not given."""
    count: int = 1
    """How many such plates share the force."""

    @property
    def F(self) -> float:
        return self.material.strength(self.t)

    @property
    def Fu(self) -> float:
        """F is on the safe side for a material whose tensile strength is not known."""
        return self.material.Fu or self.F


def joined_plates(
    context: Context, joint: JointDesign, materials: tuple[Material, Material]
) -> tuple[JoinedPlate, JoinedPlate]:
    def plate(material: Material, t: float, count: int) -> JoinedPlate:
        design = t if material.is_aluminium else context.design_thickness(t)
        return JoinedPlate(material, design, count)

    return plate(materials[0], joint.t1 or 0, joint.planes), plate(materials[1], joint.t2 or 0, 1)


def materials_of(context: Context, joint: JointDesign) -> tuple[Material, Material]:
    """Of plate 1 and plate 2."""
    with within((*joint.entry, "material")):
        first = context.material(joint.material)
    with within((*joint.entry, "material2")):
        return first, context.material(joint.material2 or joint.material)


@dataclass(eq=False)
class JointJob:
    """The sheet holds the forces in N, one row a case: Q in shear, T in tension, N axial."""

    context: Context
    demand: JointDemand
    materials: tuple[Material, Material]
    """Of plate 1 and plate 2."""
    route: Route | None
    notices: list[Notice] = field(default_factory=list)

    @property
    def joint(self) -> JointDesign:
        return self.demand.design

    @property
    def id(self) -> str:
        return self.demand.id

    @property
    def rows(self) -> Sequence[JointLoad]:
        return self.demand.forces or [JointLoad(Case("-", Term.LONG))]

    @cached_property
    def verdicts(self) -> Verdicts:
        cases, Q, _, N, _ = zip(*self.rows, strict=True)
        sheet = self.context.sheet().explain(MEANINGS)
        sheet.give(Q=Q, T=list(map(self._pull, self.rows)), N=N)
        return Verdicts(sheet, [self.id], [cases], all_cases=self.context.all_cases)

    def _pull(self, row: JointLoad) -> float:
        """Anchors that are pulled at all hold down at least the column's own uplift."""
        return max(row.tension, -row.N) if row.tension and self.joint.type.is_base else row.tension

    @property
    def sheet(self) -> Sheet:
        return self.verdicts.sheet

    @cached_property
    def plates(self) -> tuple[JoinedPlate, JoinedPlate]:
        return joined_plates(self.context, self.joint, self.materials)

    @property
    def in_aluminium(self) -> bool:
        return any(material.is_aluminium for material in self.materials)

    def assume(self, fact: Fact[T]) -> T:
        return self.context.assume(fact, self.joint)

    def has_row(self, applies: Flag) -> bool:
        return bool(self.verdicts.owners_where(applies))

    def need(self, *keys: str) -> list[Any]:
        """The values of keys without which this type of joint is not described."""
        values = [getattr(self.joint, key) for key in keys]
        message = _NEEDED.format(type=self.joint.type.label)
        absent = [key for key, value in zip(keys, values, strict=True) if value is None]
        if absent:
            raise InputError(*(Problem(message, (key,)) for key in absent))
        return values

    def take_forces(self, *keys: str) -> None:
        """Refuse any other force, which would otherwise pass unseen."""
        message = _UNUSED_FORCE.format(type=self.joint.type.label, keys=", ".join(keys))
        problems = [
            Problem(message, ("forces", index, key))
            for index, forces in enumerate(self.demand.forces)
            for key in ("shear", "tension", "N")
            if key not in keys and getattr(forces, key)
        ]
        if problems:
            raise InputError(*problems)

    def state_strength(
        self, plate: JoinedPlate | None = None, name: str = "F", label: Text = _STRENGTH
    ) -> None:
        """Put that plate's F on the sheet, or else the lower of the two."""
        for each, key in zip(self.plates, self.demand.plate_keys, strict=True):
            if each.t > each.material.greatest_thickness:
                raise InputError(Problem(too_thick(each.material), (key,)))
        plate = plate or min(self.plates, key=lambda each: each.F)
        material = plate.material
        self.sheet.state(name, plate.F, "N/mm²", material.clause, label, note=material.name)

    def compare(self, rule: Rule, stress: str, allowable: str, applies: Flag = True) -> None:
        name = f"ratio_{rule.name}"
        self.sheet.derive(utilisation, name, demand=stress, capacity=allowable)
        self.verdicts.judge(rule, name, applies)

    def combine(
        self, rule: Rule, names: tuple[str, str, str] = ("fs", "sigma", "ft"), applies: Flag = True
    ) -> None:
        """Add the ratios of `tau` to `fs` and `sigma` to `ft`, in the cases that have both."""
        fs, sigma, ft = names
        self.sheet.derive(
            mechanics.two_stresses, clause=rule.clause, sigma_1="tau", f_1=fs, sigma_2=sigma, f_2=ft
        )
        self.verdicts.judge(rule, "ratio_combined", self.sheared & self.pulled & applies)

    def add(self, *checks: Check) -> None:
        for check in checks:
            self.verdicts.add(check)

    @property
    def sheared(self) -> Flag:
        sheared: Flag = self.sheet["Q"] != 0
        return sheared

    @property
    def pulled(self) -> Flag:
        return self.sheet["T"] > 0
