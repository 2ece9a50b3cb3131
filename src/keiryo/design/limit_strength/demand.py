"""The earthquake force on a building in one state of its capacity curve."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from keiryo.analysis.loads.grades import derive_graded, grade_factor
from keiryo.analysis.loads.site import required
from keiryo.calc.clause import Clause
from keiryo.calc.formula import Formula
from keiryo.calc.limits import utilisation
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import TERMS, Text
from keiryo.calc.units import GRAVITY, KN, METRE
from keiryo.design.limit_strength.curve import Array, CurvePoint, StoreyMass
from keiryo.project.blocks.limit_strength import LimitStrength
from keiryo.project.context import Context
from keiryo.rules.limit_strength import clauses
from keiryo.rules.limit_strength import formulas as law
from keiryo.rules.loads.cases import Kind
from keiryo.rules.loads.earthquake import ZONE, Ground

_PERIODS = np.union1d(np.geomspace(0.01, 8, 200), [0.16, 0.576, 0.64, 0.864, 1.152])
"""With the corners of the spectra."""

_GROUND = Text("第{n}種地盤", "ground type {n}")
_ASSUMED = Text("（入力がないため安全側に仮定）", " (none was given; on the safe side)")
_BASE_SHEAR = {
    "d": Text("損傷限界時のベースシア", "Base shear at the damage limit"),
    "s": Text("安全限界時のベースシア", "Base shear at the safety limit"),
}
_DISPLACEMENT = Text("損傷限界時の代表変位", "Representative displacement at the damage limit")
_DEMAND = Text("地震力による層せん断力", "Storey shear from the earthquake")


@dataclass(frozen=True, slots=True)
class Earthquake:
    """Makes sheets with a row a storey.

    With x for d at the damage limit and s at the safety limit, a sheet holds the period `Tx`,
    the effective mass `Mux`, the displacement `Delta_x` and the base shear `Qx`; and for each
    storey the force `Pxi`, the shear from the earthquake `Qxni`, the strength `Qxi` and `ratio`.
    """

    start: Sheet
    ground: Ground
    ground_note: Text
    grade_factor: float

    @staticmethod
    def of(context: Context, levels: Sequence[StoreyMass], options: LimitStrength) -> "Earthquake":
        site, sheet = context.project.site, context.sheet()
        (Z,) = required(site, TERMS["地震力"].lowered, "Z")
        given = site.ground if site else None
        ground = given or Ground.SOFT
        note = _GROUND.format(n=ground.value) + ("" if given else _ASSUMED)
        masses = [level.weight / KN / GRAVITY for level in levels]
        sheet.give(mi=masses).give_terms(m=masses)
        sheet.state("Z", Z, "", ZONE, ZONE.topic)
        sheet.derive(law.whole_mass)
        sheet.use("p0", law.storey_constant(len(levels)))
        sheet.use("gv", law.LONG_AMPLIFICATION[ground])
        sheet.use("g0", law.SHORT_AMPLIFICATION)
        sheet.use("gamma_1", law.TIGHT_DAMPING if options.tight_joints else law.LOOSE_DAMPING)
        return Earthquake(sheet, ground, note, grade_factor(context, Kind.EARTHQUAKE))

    @property
    def _amplification(self) -> Formula[...]:
        return law.hard_amplification if self.ground is Ground.HARD else law.soft_amplification

    def at_damage_limit(self, state: CurvePoint) -> Sheet:
        sheet = self._oscillator(state, "d", clauses.DAMAGE_STATE)
        _derive(sheet, "d", law.damage_spectrum)
        derive_graded(sheet, Kind.EARTHQUAKE, law.damage_acceleration)
        return _compare(sheet, state, "d", clauses.DAMAGE)

    def at_safety_limit(self, state: CurvePoint, damage: Sheet) -> Sheet:
        sheet = self._oscillator(state, "s", clauses.SAFETY_STATE)
        sheet.state("Qd", damage["Qd"], "kN", None, _BASE_SHEAR["d"])
        sheet.state("Delta_d", damage["Delta_d"], "mm", None, _DISPLACEMENT)
        _derive(sheet, "s", law.plasticity, law.damping, law.damping_reduction)
        _derive(sheet, "s", law.safety_spectrum)
        derive_graded(sheet, Kind.EARTHQUAKE, law.safety_acceleration)
        return _compare(sheet, state, "s", clauses.SAFETY)

    def spectrum(self, bedrock: Formula[...], periods: Array) -> Array:
        """p S0 Z Gs in m/s², as graded: the demand before damping and the factor q."""
        value = self.start.value
        Gs = self._amplification(periods, value("gv"), value("g0"))
        p = law.storey_factor(periods, value("p0"))
        Sa = law.damage_acceleration(bedrock(periods), value("Z"), Gs)
        return np.asarray(self.grade_factor * p * Sa)

    def demand_curve(self, bedrock: Formula[...], factor: float) -> tuple[Array, Array]:
        """Displacements in mm against `factor` times the spectrum's accelerations."""
        acceleration = factor * self.spectrum(bedrock, _PERIODS)
        return METRE * acceleration * (_PERIODS / (2 * np.pi)) ** 2, acceleration

    def _oscillator(self, state: CurvePoint, x: str, clause: Clause) -> Sheet:
        sheet = self.start.copy()
        sheet.give_terms(**{f"delta_{x}": state.displacements.tolist()})
        sheet.give(**{f"delta_{x}i": state.displacements, f"theta_{x}": abs(state.drift_angles)})
        sheet.state(f"Q{x}", state.shears[0] / KN, "kN", clause, _BASE_SHEAR[x])
        _derive(sheet, x, law.effective_mass, law.representative_displacement, law.period)
        _derive(sheet, x, law.storey_factor, law.mass_factor)
        sheet.derive(self._amplification, note=self.ground_note, T=f"T{x}")
        return sheet


def _derive(sheet: Sheet, x: str, *formulas: Formula[...]) -> None:
    """Under the symbols of the limit whose suffix is `x`."""
    names = {name: name + x for name in ("Mu", "T", "Q")}
    names |= {f"{letter}i": f"{letter}{x}i" for letter in "bBP"}
    names |= {"delta": f"delta_{x}", "delta_i": f"delta_{x}i", "Delta": f"Delta_{x}"}
    for formula in formulas:
        renamed = {name: names[name] for name in formula.parameters if name in names}
        sheet.derive(
            formula, names.get(formula.symbol), label=None, note="", clause=None, **renamed
        )


def _compare(sheet: Sheet, state: CurvePoint, x: str, clause: Clause) -> Sheet:
    _derive(sheet, x, law.shape_share, law.distribution, law.floor_force)
    shears = np.cumsum(sheet[f"P{x}i"][::-1])[::-1]
    sheet.state(f"Q{x}ni", shears, "kN", clause, _DEMAND, using=[f"P{x}i"])
    sheet.state(f"Q{x}i", state.shears / KN, "kN", clause, clause.topic)
    sheet.derive(utilisation, demand=f"Q{x}ni", capacity=f"Q{x}i")
    return sheet
