"""Members of one design, with all their load cases as the rows of one sheet."""

from collections.abc import Sequence
from enum import Enum
from functools import cache, cached_property
from typing import Any, Literal, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from keiryo.buckling.kinds import EndCondition
from keiryo.calc.check import Check, Rule
from keiryo.calc.fact import Fact
from keiryo.calc.functions import Flag
from keiryo.calc.limits import utilisation
from keiryo.calc.notice import Notice
from keiryo.calc.term import Term
from keiryo.calc.text import Text, Words
from keiryo.design.members.demand import COLUMNS, LENGTHS, Demand, InternalForces
from keiryo.design.members.symbols import MEANINGS
from keiryo.design.members.typed import is_typed, omits_reaction
from keiryo.design.verdicts import Case, Verdicts
from keiryo.materials.material import Material
from keiryo.project.context import Context
from keiryo.rules import mechanics
from keiryo.rules.members import BearingPosition, Sheathing, SpanLoad, Weld
from keiryo.rules.routes import Route
from keiryo.sections.plates import EdgeSupport, PlateKind
from keiryo.sections.reduction import Void
from keiryo.sections.section import Section

T = TypeVar("T")
Axis: TypeAlias = Literal["x", "y"]
Rows: TypeAlias = NDArray[np.bool_]

_UNLOADED = InternalForces.of([Case("-", Term.LONG)])
_UNSIGNED = Text(
    "片持ちばりの長期の `Mx` が正のため、両方のフランジが圧縮されうるものとしました。"
    "下フランジが圧縮になる曲げは負で入力してください。",
    "The long-term `Mx` of a cantilever is positive, so either flange is taken as compressed. Give "
    "a moment that compresses the bottom flange as negative.",
)


class Action(Enum):
    """What compresses a section; the value points to the compressed side."""

    AXIAL = (0, 0)
    TOP = (0, 1)
    BOTTOM = (0, -1)
    RIGHT = (1, 0)
    LEFT = (-1, 0)


class Batch:
    """Its sheet starts with, in N and mm:

    - by row: N, Mx, My, Q, Qx, R; rho_M (M2/M1) where peaks_at_end; is_long, is_ultimate;
      and the member's length, lkx, lky, lt and lb;
    - for all rows: F, E, G, nu and the gross section's A, Ix, Iy, Ixy, Zx, Zy, ix, iy, i_min,
      J, Cw and H.
    """

    def __init__(
        self,
        context: Context,
        members: Sequence[Demand],
        section: Section,
        material: Material,
        route: Route | None,
    ) -> None:
        self.context, self.members, self.route = context, members, route
        self.section, self.material = section, material
        first = members[0]
        self.design, self.role = first.design, first.role
        """The role and the three keys below are the demands', not to be read from the design."""
        self.bearing_position: BearingPosition = first.given("bearing_position")
        self.span_load: SpanLoad = first.given("span_load")
        self.web_stiffener: bool = first.given("web_stiffener")
        self.rules: Words = ""
        """Which rules were applied, for the report."""
        self.analysed = False
        """Whether its buckling stresses come from the finite strips."""
        self.weld = Weld.NONE
        """As given or assumed."""
        self.voids: dict[Action, tuple[Void, ...]] = {}
        """The ineffective or softened parts, for the report's drawings."""
        self.notices: list[Notice] = []
        self.sheet = context.sheet().explain(MEANINGS)
        forces = [member.forces or _UNLOADED for member in members]
        subjects, cases = [member.id for member in members], [own.cases for own in forces]
        self.verdicts = Verdicts(self.sheet, subjects, cases, all_cases=context.all_cases)
        self._give_forces(np.concatenate([own.values for own in forces]))
        self._give_lengths()
        self._give_properties()

    @cached_property
    def compressed(self) -> Rows:
        return self.sheet["N"] > 0

    @cached_property
    def pulled(self) -> Rows:
        return self.sheet["N"] < 0

    def acts(self, force: str) -> Rows:
        rows: Rows = self.sheet[force] != 0
        return rows

    def greatest(self, values: NDArray[Any]) -> NDArray[Any]:
        """In each row, the greatest of its member's rows."""
        verdicts = self.verdicts
        return np.asarray(np.maximum.reduceat(values, verdicts.first_rows)[verdicts.owners])

    def anywhere(self, rows: Rows) -> Rows:
        """Every row of each member that has one of `rows`."""
        return self.greatest(rows)

    @property
    def inclined(self) -> bool:
        """Whether x and y are not the principal axes."""
        properties = self.section.properties
        return abs(properties.Ixy) > 1e-6 * properties.I1

    @property
    def radii(self) -> tuple[str, str]:
        """Those that go with lkx and lky. A minor axis stands for the nearer of x and y."""
        if not self.inclined:
            return "ix", "iy"
        properties = self.section.properties
        return ("i_min", "iy") if properties.Iy > properties.Ix * (1 + 1e-6) else ("ix", "i_min")

    @cached_property
    def reverses(self) -> Rows:
        """Where Mx changes sign between the lateral braces, and so compresses both flanges.

        Weight hogs a cantilever, so one that sags at long term was given sizes without signs.
        """
        sheet, design = self.sheet, self.design
        reverses: Rows = sheet["rho_M"] > 0
        if (
            design.buckling_ends is EndCondition.CANTILEVER
            and self.role.is_beam
            and is_typed(design)
        ):
            unsigned = self.anywhere(sheet["is_long"] & (sheet["Mx"] > 0))
            self.warn(_UNSIGNED, unsigned & (design.sheathing is not Sheathing.NONE))
            return reverses | unsigned
        return reverses

    @cached_property
    def sheathed(self) -> Rows:
        """Where every flange that Mx compresses is screwed to boards."""
        sheathing = self.design.sheathing
        one_side = np.where(self.sheet["Mx"] >= 0, sheathing.on_top, sheathing.on_bottom)
        return np.where(self.reverses, sheathing is Sheathing.BOTH, one_side)

    def compare(
        self,
        rule: Rule,
        stress: str,
        allowable: str,
        applies: Flag,
        note: Words = "",
        noted: Flag = True,
    ) -> None:
        name = f"ratio_{rule.name}"
        self.sheet.derive(utilisation, name, demand=stress, capacity=allowable)
        self.verdicts.judge(rule, name, applies, note, noted)

    def bound(self, name: str, applies: Rows, beyond: Check) -> None:
        """Judge the ratio `name` of a rule that is not law: it can pass a member, but not fail it.

        `beyond` is the verdict on a member that exceeds it.
        """
        self.verdicts.judge(beyond.rule, name, applies, instead=beyond)

    def assume(self, fact: Fact[T], applies: Flag = True) -> T:
        """What the design says of a fact that bears on the rows where it `applies`."""
        designs = [self.members[owner].design for owner in self.verdicts.owners_where(applies)]
        if designs:
            return self.context.assume(fact, *designs)
        given: T | None = getattr(self.design, fact.key)
        return fact.favourable if given is None else given

    def add(self, *checks: Check, applies: Flag = True) -> None:
        """Give every member the same verdict, under its own id."""
        for check in checks:
            self.verdicts.add(check, applies)

    def warn(self, message: Text, applies: Flag = True, *, prominent: bool = False) -> None:
        if subjects := self.verdicts.subjects_where(applies):
            self.notices.append(Notice(message, subjects, prominent))

    def _give_forces(self, rows: NDArray[np.float64]) -> None:
        forces = dict(zip(COLUMNS, rows.T.copy(), strict=True))
        R, ratios = forces.pop("R"), forces.pop("moment_ratio")
        self.sheet.give(**forces)
        has_web = any(
            plate.kind is PlateKind.WEB and plate.support is EdgeSupport.BOTH_EDGES
            for plate in self.section.plates
        )
        omitted = np.array([has_web and omits_reaction(member.design) for member in self.members])
        if omitted.any():
            R = np.where(omitted[self.verdicts.owners], np.abs(forces["Q"]), R)
            self.sheet.state("R", R, "N", mechanics.REACTION, mechanics.REACTION.topic)
        else:
            self.sheet.give(R=R)
        self.sheet.give(rho_M=ratios, peaks_at_end=~np.isnan(ratios))

    def _give_lengths(self) -> None:
        euler = self.design.buckling_ends.length_factor
        # Fixed ends do not shorten the distance between lateral braces.
        factors = {"lkx": euler, "lky": euler, "lt": euler, "lb": max(1.0, euler)}
        # Lengths that are equal, as they usually are, share one array.
        by_row = cache(lambda lengths: np.array(lengths)[self.verdicts.owners])
        for name in LENGTHS:
            factor = factors.get(name, 1.0)
            lengths = tuple(m.given(name) or factor * m.length for m in self.members)
            self.sheet.give(**{name: by_row(lengths)})

    def _give_properties(self) -> None:
        material, properties = self.material, self.section.properties
        F = material.strength(self.section.nominal_thickness)
        label = Text("基準強度", "Design strength")
        self.sheet.state("F", F, "N/mm²", material.clause, label, note=material.name)
        self.sheet.give(E=material.E, G=material.G, nu=material.nu, H=self.section.depth)
        names = ("A", "Ix", "Iy", "Ixy", "Zx", "Zy", "ix", "iy", "i_min", "J", "Cw")
        self.sheet.give(**{name: getattr(properties, name) for name in names})
