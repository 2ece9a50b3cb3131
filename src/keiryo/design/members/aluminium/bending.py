"""Aluminium members in bending."""

import numpy as np

from keiryo.buckling.beam import global_factor
from keiryo.buckling.loads import Load
from keiryo.calc.text import Text, join
from keiryo.design.members import eigen
from keiryo.design.members.aluminium.curves import is_analysed, state_curves, state_least
from keiryo.design.members.aluminium.local import LocalBuckling
from keiryo.design.members.batch import Action, Axis, Batch, Rows
from keiryo.design.members.senses import AXES
from keiryo.rules import mechanics
from keiryo.rules.aluminium_draft import members as draft
from keiryo.rules.aluminium_draft import stresses
from keiryo.rules.members import LateralEnds, SpanLoad

_LONG_TERM = Text("長期許容曲げ応力度（{axis}）", "Long-term allowable bending {axis}")
_ALLOWABLE = Text("許容曲げ応力度", "Allowable bending stress")
_LOCAL = Text("局部座屈（圧縮となる側）", "Local buckling of the compressed side")
_LATERAL = Text("横座屈に対する長期許容応力度", "Long-term, for lateral buckling")
_RESTRAINED = Text("横座屈しない場合", "without lateral buckling")
_SOLVED = Text("等曲げに対する薄肉はり理論の解", "thin-walled beam theory, uniform moment")
_ONLY_UNBRACED = Text(
    "`{key}` は中間に横補剛のないはりの値のため、`lb` が材長と異なる部材には用いていません。",
    "`{key}` is for a beam without lateral braces, so it is not used where `lb` is not the length.",
)
_SPAN_LOADS = {SpanLoad.UNIFORM: draft.UNIFORM_LOAD, SpanLoad.CENTRAL: draft.CENTRAL_LOAD}
_END_FACTORS = {LateralEnds.RIGID: draft.BOTH_RIGID, LateralEnds.ONE_RIGID: draft.ONE_RIGID}
_NO_WAGNER = 1e-3  # mm


def check_bending(batch: Batch, local: LocalBuckling, axis: Axis) -> str:
    """Return the name of the allowable stress to use in combinations."""
    sheet, bent = batch.sheet, batch.acts(f"M{axis}")
    held = _held(batch, axis)
    if (held | ~bent).all():
        member = _state_restrained(batch, axis)
    else:
        member = _state_lateral(batch, axis)
        if (held & bent).any():
            restrained, free, member = _state_restrained(batch, axis), member, f"fb{axis}_h"
            sheet.give(**{f"is_held_{axis}": held})
            sheet.derive(
                mechanics.either,
                member,
                label=_LATERAL,
                first=f"is_held_{axis}",
                a=restrained,
                b=free,
            )
    candidates = [member, _state_local(batch, local, axis)]
    long_term = state_least(sheet, f"fb{axis}_L", _LONG_TERM.format(axis=AXES[axis]), candidates)
    sheet.derive(mechanics.for_term, f"fb{axis}", label=_ALLOWABLE, note=AXES[axis], f_L=long_term)
    sheet.derive(
        mechanics.bending_stress, f"sigma_M{axis}", note=AXES[axis], M=f"M{axis}", Z=f"Z{axis}"
    )
    batch.compare(draft.BENDING[axis], f"sigma_M{axis}", f"fb{axis}", bent)
    weakened = bent & _weakened(batch, axis)
    return _check_asymmetry(batch, axis, weakened) if weakened.any() else f"fb{axis}"


def _is_weak(batch: Batch, axis: Axis) -> bool:
    own, other = (getattr(batch.section.properties, f"I{a}") for a in (axis, "xy".strip(axis)))
    return own <= other * (1 + 1e-9) and not batch.inclined


def _held(batch: Batch, axis: Axis) -> Rows:
    """The rows in which the draft does not let the member buckle sideways."""
    rows: Rows = (batch.sheathed & (axis == "x")) | _is_weak(batch, axis)
    # Boards and a weak axis do not stop distortion.
    return rows & (batch.section.closed or not is_analysed(batch))


def _weakened(batch: Batch, axis: Axis) -> Rows:
    """The rows in which a lack of symmetry lowers the buckling moment below the draft's."""
    free: Rows = ~(batch.sheathed & (axis == "x"))
    if is_analysed(batch) or (batch.section.closed and _is_weak(batch, axis)):
        return np.zeros_like(free)
    beta = getattr(batch.section.properties, f"beta_{axis}")
    if batch.inclined or abs(beta) < _NO_WAGNER:
        return free & batch.inclined
    # Programs differ in the sign of My, so the worse sense is taken.
    rows: Rows = (batch.sheet[f"M{axis}"] * beta > 0) | batch.reverses | (axis == "y")
    return free & rows


def _state_restrained(batch: Batch, axis: Axis) -> str:
    sheet, weld, name = batch.sheet, batch.weld, f"fb{axis}_0"
    if weld.along and not weld.across:
        sheet.derive(stresses.softened, name, note=_RESTRAINED, beta=f"beta_2{axis}")
    else:
        sheet.derive(
            stresses.long_term,
            name,
            note=join([AXES[axis], _RESTRAINED]),
            F="Fw" if weld.across else "F",
        )
    return name


def _state_local(batch: Batch, local: LocalBuckling, axis: Axis) -> str:
    sheet = batch.sheet
    if axis == "y":
        sides = [local.stress(Action.RIGHT), local.stress(Action.LEFT)]
        return state_least(sheet, "fl_y", _LOCAL, sides)
    top, bottom = local.stress(Action.TOP), local.stress(Action.BOTTOM)
    if top == bottom:
        return top
    # A moment that reverses compresses each side in turn, so the weaker governs.
    on_top = np.where(batch.reverses, sheet.value(top) <= sheet.value(bottom), sheet["Mx"] >= 0)
    sheet.give(is_top=on_top)
    sheet.derive(mechanics.either, "fl_x", label=_LOCAL, first="is_top", a=top, b=bottom)
    return "fl_x"


def _state_lateral(batch: Batch, axis: Axis) -> str:
    sheet = batch.sheet
    if is_analysed(batch):
        if axis == "x":
            _state_moment_factor(batch, "C")
        eigen.state_bending(batch, axis)
        sheet.derive(draft.analysed_moment, f"Me{axis}", sigma_b=f"sigma_b{axis}", Z=f"Z{axis}")
    else:
        _state_moment(batch, axis)
    return _state_curves(batch, axis, axis)


def _state_curves(batch: Batch, axis: Axis, suffix: str) -> str:
    """From Me`suffix`, put the long-term stress on the sheet and return its name."""
    sheet, weld, plateau = batch.sheet, batch.weld, f"lambda_p{axis}"
    beta = f"beta_2{axis}" if weld.along else "beta_2"
    sheet.derive(
        draft.beam_slenderness, f"lambda_b{suffix}", Z=f"Z{axis}", beta_2=beta, Me=f"Me{suffix}"
    )
    if plateau not in sheet:
        if axis == "x":
            sheet.derive(draft.beam_plateau, plateau, note=AXES[axis])
        else:
            sheet.use(plateau, draft.BEAM_PLATEAU)
    curves = state_curves(sheet, f"b{suffix}", plateau, beta, draft.BEAMS, across=weld.across)
    return state_least(sheet, f"fb{suffix}_m", _LATERAL, curves)


def _state_moment(batch: Batch, axis: Axis) -> None:
    """By the draft. The moment diagram and the ends describe bending about x alone."""
    sheet, section, name = batch.sheet, batch.section, f"Me{axis}"
    if axis == "x":
        _state_moment_factor(batch, "Cbx")
    else:
        sheet.give(Cby=1).derive(draft.length_about_y)
    names = {"Cb": f"Cb{axis}", "I": "Iy" if axis == "x" else "Ix"}
    names["lb"] = "lb" if axis == "x" else "lby"
    if section.closed or section.solid:
        sheet.derive(draft.box_lateral_moment, name, label=None, note="", clause=None, **names)
    else:
        names["lkb"] = _state_lateral_length(batch) if axis == "x" else names["lb"]
        sheet.derive(draft.lateral_moment, name, label=None, note="", clause=None, **names)


def _unbraced(batch: Batch, key: str) -> Rows:
    rows: Rows = np.isclose(batch.sheet["lb"], batch.sheet["length"])
    batch.warn(_ONLY_UNBRACED.format(key=key), batch.acts("Mx") & ~rows)
    return rows


def _state_moment_factor(batch: Batch, name: str) -> None:
    sheet = batch.sheet
    if constant := _SPAN_LOADS.get(batch.span_load):
        sheet.use("C_s", constant)
        sheet.give(is_unbraced=_unbraced(batch, "span_load")).derive(draft.span_factor)
    else:
        sheet.give(C_0=1)
    sheet.derive(draft.moment_factor, name)


def _state_lateral_length(batch: Batch) -> str:
    ends = batch.design.lateral_ends
    if ends not in _END_FACTORS:
        return "lb"
    batch.sheet.use("k_b", _END_FACTORS[ends])
    fixed = _unbraced(batch, "lateral_ends: rigid") if ends is LateralEnds.RIGID else True
    batch.sheet.give(is_fixed=fixed).derive(draft.lateral_length)
    return "lkb"


def _check_asymmetry(batch: Batch, axis: Axis, weakened: Rows) -> str:
    """The draft's curve again, from the buckling moment that theory gives."""
    sheet, material, verdicts = batch.sheet, batch.material, batch.verdicts
    if axis == "y" and "lby" not in sheet:
        sheet.derive(draft.length_about_y)
    lengths = [np.asarray(sheet["lb" if axis == "x" else "lby"][verdicts.first_rows])] * 3
    by_sense = []
    for sign in (1.0, -1.0):
        load = Load(Mx=sign * (axis == "x"), My=sign * (axis == "y"), restrained=False)
        by_member = global_factor(batch.section.properties, load, material.E, material.G, *lengths)
        by_sense.append(by_member[verdicts.owners])
    positive, negative = by_sense
    own = np.where(sheet["Mx"] >= 0, positive, negative)
    moments = np.where(batch.reverses | (axis == "y"), np.minimum(positive, negative), own)
    label, flag, name = draft.lateral_moment.label, f"is_weakened_{axis}", f"fb{axis}a"
    sheet.state(f"Me{axis}a", moments, "N·mm", draft.ASYMMETRIC_BEAMS, label, note=_SOLVED)
    sheet.derive(
        mechanics.for_term, name, label=_ALLOWABLE, f_L=_state_curves(batch, axis, f"{axis}a")
    )
    batch.compare(draft.ASYMMETRIC_BENDING[axis], f"sigma_M{axis}", name, weakened)
    sheet.give(**{flag: weakened})
    sheet.derive(draft.least_bending, f"fb{axis}_c", is_weakened=flag, fb=f"fb{axis}", fb_a=name)
    return f"fb{axis}_c"
