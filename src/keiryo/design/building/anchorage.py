"""Anchor bolts in the concrete of a foundation, whatever they hold."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import groupby
from math import inf

import numpy as np
from numpy.typing import ArrayLike

from keiryo.calc.check import Check, Rule, Status, Working, judged
from keiryo.calc.errors import within
from keiryo.calc.limits import utilisation
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import TERMS, Text
from keiryo.calc.units import KN
from keiryo.design.legend import Legend
from keiryo.design.verdicts import Case, Verdicts
from keiryo.frame.model import Floats
from keiryo.materials.material import Material
from keiryo.model.anchors import AnchorPlan
from keiryo.project.blocks.building.framing import Anchorage, Certified
from keiryo.project.context import Context
from keiryo.rules.foundations import anchors as law
from keiryo.rules.foundations.anchors import AnchorKind

_AS_A_STEM = 2e-3
"""A cone whose area comes this close to that in a plain stem is printed as one."""

_ADRIFT = Text(
    "{name} のボルトの位置に、定着できるコンクリートがない（基礎の開口の上、または基礎の外）。",
    "There is no concrete where a bolt of {name} stands: it is over an opening, or off the edge.",
)
_DIAMETER = Text("ボルトの呼び径", "Diameter of the bolt")
_LINES = Legend(
    {
        "T": ("N", TERMS["1本の引張力"]),
        "V": ("N", Text("1本のせん断力", "Shear on one bolt")),
        "Vx": ("N", Text("その X 方向の成分", "Its part along X")),
        "Vy": ("N", Text("その Y 方向の成分", "Its part along Y")),
        "d": ("mm", _DIAMETER),
        "P": ("mm", Text("ねじのピッチ", "Pitch of its thread")),
        "le": ("mm", Text("埋込み長さ", "Embedment")),
        "D": ("mm", Text("頭部の径", "Diameter of the head")),
        "Fc": ("N/mm²", Text("コンクリートの設計基準強度", "Strength of the concrete")),
        "h": ("mm", Text("基礎の天端から底面まで", "Depth of the concrete")),
        "dc": ("mm", Text("底面のかぶり厚さ", "Cover at its underside")),
        "c": ("mm", Text("最小のへりあき", "Least edge distance")),
        "theta": (
            "rad",
            Text("縁で切られない角度 sin⁻¹(c/r)", "Angle within the edges, sin⁻¹(c/r)"),
        ),
        "k": ("", Text("他のコーンとの重なりを配分した残りの比", "Share left by the other cones")),
        "tau0": ("N/mm²", Text("基本付着強度", "Basic bond strength")),
    },
    {"c": law.PLACES},
)
_DRAWN = Text("半径 r の円のうち天端にある面積", "Part of the circle r that is concrete")
_NEAR = Text("へりあき、またはボルト間隔の 1/2", "Edge distance, or half a spacing")
_AHEAD = Text("{axis} 方向のへりあき", "Edge distance along {axis}")
_WAYS = Text("X 方向", "along X"), Text("Y 方向", "along Y")
_LEFT = Text("その半円のうち 1 本に有効な比", "Share of that half circle that one bolt has")


@dataclass(frozen=True, eq=False)
class BoltForces:
    """A row for each bolt and a column for each case, in N."""

    T: Floats
    shares: Floats
    """Of each one's cone, as `AnchorPlan.shares` gives them."""
    shears: tuple[Floats, Floats, Floats] | None = None
    """The whole, and the most that acts along X and along Y."""


def lacking_keys(design: Anchorage, *, is_sheared: bool) -> list[str]:
    """Dotted, from the block itself."""
    absent = ["bolt"] * (design.diameter is None) + ["embedment"] * (design.embedment is None)
    if design.certified:
        return absent + ["certified.shear"] * (is_sheared and design.certified.shear is None)
    if design.kind is AnchorKind.HEADED and design.head is None:
        return [*absent, "head"]
    return absent + ["kind"] * (design.anchor_kind is None)


def adrift(subject: str, name: str) -> Check:
    return Check(subject, law.FITS, Status.NG, note=_ADRIFT.format(name=name))


def bolt_material(context: Context, design: Anchorage) -> Material:
    with within((*design.entry, "material")):
        return context.material(design.material)


def state_steel(sheet: Sheet, material: Material, d: float, diameter: str = "d") -> None:
    """A bolt's diameter, with `F` and the area `a` of its thread."""
    sheet.state(diameter, d, "mm", None, _DIAMETER)
    _LINES.state(sheet, P=law.thread_pitch(d))
    sheet.derive(law.stress_area, d=diameter)
    F = material.strength(d)
    sheet.state("F", F, "N/mm²", material.clause, TERMS["基準強度"], note=material.name)


@dataclass(frozen=True, eq=False)
class AnchorSet:
    """Bolts of one design, which lacks no key. They share a sheet."""

    context: Context
    plan: AnchorPlan
    indices: list[int]
    design: Anchorage
    verdicts: list[Verdicts] = field(default_factory=list)
    """Those of each `check` so far."""

    @property
    def d(self) -> float:
        assert self.design.diameter
        return self.design.diameter

    def fit(self, subject: str) -> Check:
        """That of the bolt with the least room."""
        bolts, design = [self.plan.bolts[index] for index in self.indices], self.design
        sheet = self.context.sheet()
        _LINES.state(sheet, d=self.d, le=design.embedment or 0, D=design.head_diameter)
        _LINES.state(
            sheet, h=[bolt.seat.depth for bolt in bolts], dc=[bolt.seat.cover for bolt in bolts]
        )
        _LINES.state(sheet, c=self.plan.edges[self.indices])
        sheet.derive(law.fit_ratio)
        row = sheet.row_of_greatest("ratio")
        return judged(subject, law.FITS, Working(sheet, row=row), note=bolts[row].part.id)

    def check(
        self, rule: Rule, cases: Sequence[Case], forces: BoltForces, subject: str | None = None
    ) -> list[Check]:
        """For each part by its worst bolt; or for them all as `subject`, naming the worst."""
        names = [self.plan.bolts[index].part.id for index in self.indices]
        counts = {name: len(list(own)) for name, own in groupby(subject or n for n in names)}
        rows = [list(cases) * count for count in counts.values()]
        all_cases = self.context.all_cases and not subject
        verdicts = Verdicts(self.context.sheet(), list(counts), rows, all_cases=all_cases)
        self.verdicts.append(verdicts)
        ratios = self._derive(verdicts.sheet, forces).reshape(forces.T.shape)
        is_worst, first = np.zeros(ratios.shape, bool), 0
        for count in counts.values():
            is_worst[first + ratios[first : first + count].argmax(axis=0), range(len(cases))] = True
            first += count
        certified = self.design.certified
        verdicts.judge(rule, applies=is_worst.ravel(), note=certified.source if certified else "")
        checks = [check for own in verdicts.checks for check in own]
        for check in checks if subject else ():
            assert check.working
            check.note = check.note or names[check.working.row // len(cases)]
        return checks

    def _derive(self, sheet: Sheet, forces: BoltForces) -> Floats:
        _LINES.state(sheet, T=forces.T.ravel())
        if forces.shears:
            V, Vx, Vy = (each.ravel() for each in forces.shears)
            _LINES.state(sheet, V=V, Vx=Vx, Vy=Vy)
        if self.design.certified:
            _certified(sheet, self.design.certified)
        else:
            state_steel(sheet, bolt_material(self.context, self.design), self.d)
            _LINES.state(
                sheet, Fc=self._each(sheet, [self.plan.bolts[i].seat.Fc for i in self.indices])
            )
            sheet.derive(law.steel_factor)
            sheet.derive(law.concrete_factor)
            self._tension(sheet, forces.shares.ravel())
            if forces.shears:
                self._shear(sheet)
        if forces.shears:
            return sheet.derive(law.together)
        return sheet.derive(utilisation, demand="T", capacity="Ta")

    def _each(self, sheet: Sheet, by_bolt: ArrayLike) -> Floats:
        return np.repeat(by_bolt, len(sheet["T"]) // len(self.indices))

    def _tension(self, sheet: Sheet, shares: Floats) -> None:
        kind = self.design.anchor_kind
        sheet.give(expands=kind is AnchorKind.EXPANSION).derive(law.steel_tension)
        _LINES.state(sheet, le=self.design.embedment or 0, D=self.design.head_diameter)
        r, c = sheet.derive(law.cone_radius), self._each(sheet, self.plan.edges[self.indices])
        drawn = self._each(sheet, self.plan.cones[self.indices])
        theta = np.arcsin(np.minimum(c / r, 1))
        in_a_stem = law.cone_plan(r, c, theta, drawn, True)
        _LINES.state(sheet, c=c, theta=theta)
        sheet.state("Ap", drawn, "mm²", law.CONES, _DRAWN, using=["r"])
        sheet.give(is_plain=np.abs(drawn / in_a_stem - 1) < _AS_A_STEM).derive(law.cone_plan)
        _LINES.state(sheet, k=shares)
        sheet.derive(law.cone_area)
        sheet.derive(law.cone_tension)
        if kind is AnchorKind.HEADED:
            sheet.derive(law.head_area)
            sheet.derive(law.head_tension)
        elif kind is AnchorKind.HOOKED:
            sheet.derive(law.plain_bond)
            sheet.derive(law.hook_tension)
        elif kind in law.BASIC_BOND:
            self._bond(sheet, law.BASIC_BOND[kind])
        else:
            sheet.give(Ta3=inf)
        sheet.derive(law.allowable_tension)

    def _bond(self, sheet: Sheet, tau0: float) -> None:
        near = np.array([self.plan.neighbours(index) for index in self.indices])
        for number, distances in enumerate(near.T, 1):
            c, note = f"c{number}", str(number)
            sheet.state(c, self._each(sheet, distances), "mm", None, _NEAR, note=note)
            sheet.derive(law.bond_reduction, f"alpha{number}", note=note, c=c)
        _LINES.state(sheet, tau0=tau0)
        sheet.derive(law.adhesive_bond)
        sheet.derive(law.bonded_tension)

    def _shear(self, sheet: Sheet) -> None:
        for step in (law.steel_shear, law.concrete_modulus, law.bearing_shear):
            sheet.derive(step)
        for axis, name in enumerate("xy"):
            c, area = (self._each(sheet, own) for own in self.plan.sides[self.indices, axis].T)
            sheet.state(f"c{name}", c, "mm", None, _AHEAD.format(axis=name.upper()))
            share, way = area / law.side_area(1, c), _WAYS[axis]
            sheet.state(f"beta_{name}", share, "", law.EDGES, _LEFT, note=way)
            sheet.derive(law.side_area, f"Aq{name}", note=way, k=f"beta_{name}", c=f"c{name}")
        sheet.derive(law.edge_shear, "Qax", note=_WAYS[0], ahead="Aqx", beside="Aqy")
        sheet.derive(law.edge_shear, "Qay", note=_WAYS[1], ahead="Aqy", beside="Aqx")
        sheet.derive(law.shear_ratio)


def _certified(sheet: Sheet, certified: Certified) -> None:
    sheet.give(Ts=certified.tension * KN, Qs=(certified.shear or inf) * KN)
    sheet.derive(law.certified_force, "Ta", R="Ts")
    if "V" in sheet:
        sheet.derive(law.certified_force, "Qa", R="Qs")
        sheet.derive(
            utilisation, "gamma_Q", label=TERMS["せん断の検定比"], demand="V", capacity="Qa"
        )
