"""Distortional buckling, wherever the allowable stresses have not already allowed for it."""

from collections.abc import Callable

from keiryo.calc.check import elsewhere, unchecked
from keiryo.calc.functions import Flag
from keiryo.calc.text import Text
from keiryo.design.members import eigen
from keiryo.design.members.batch import Action, Batch
from keiryo.design.members.senses import SIDES, Senses
from keiryo.rules import distortion
from keiryo.sections.section import Shape

CLOSED_FORM = (Shape.LIPPED_CHANNEL, Shape.LIPPED_Z, Shape.DOUBLE_LIPPED_CHANNEL)

_BY_STRIPS = Text("{side}、有限帯板法", "{side}, by finite strips")
_BY_TERM = Text("先頭の係数は長期 1.5、短期 1", "the first factor is 1.5 long term, 1 short")
_BEYOND = Text(
    "ゆがみ座屈の耐力（AISI S100 の直接強度法）を超えます。リップを長くするか板を厚くしてください。"
    "加力実験で確かめた場合は `section_tested: true` とします。",
    "The forces exceed the strength in distortional buckling (Direct Strength Method, AISI S100). "
    "Lengthen the lips or thicken the plate; or, if load tests back the member, set "
    "`section_tested: true`.",
)
_TESTED = Text("ゆがみ座屈は加力実験による。", "Load tests cover distortional buckling.")


def check_distortion(batch: Batch, applies: Flag, *, by_strips: bool) -> None:
    """The closed form serves a lipped C or Z, unless the strips are being solved anyway."""
    sheet, rule = batch.sheet, distortion.RULE
    pressed, bent = batch.compressed & applies, batch.acts("Mx") & applies
    if not (pressed | bent).any():
        return
    by_strips = by_strips or batch.section.shape not in CLOSED_FORM
    state = _state_by_strips if by_strips else _state_by_formula
    if pressed.any():
        sheet.derive(distortion.elastic_load, sigma=state(batch, Action.AXIAL))
        sheet.derive(distortion.squash_load)
        sheet.derive(distortion.axial_strength)
    if bent.any():
        _state_moment(batch, state)
        sheet.derive(distortion.yield_moment)
        sheet.derive(distortion.bending_strength)
    # A strength that no row needs is never read, so any value stands in for it.
    names = {name: name if name in sheet else "A" for name in ("Pnd", "Mnd")}
    sheet.give(is_pressed=pressed, is_bent=bent)
    sheet.derive(distortion.ratio, label=None, note=_BY_TERM, clause=None, **names)
    tested = batch.design.section_tested
    beyond = unchecked("", rule, _BEYOND, keys=["section_tested"])
    batch.bound("ratio_d", pressed | bent, elsewhere("", rule, _TESTED) if tested else beyond)


def _state_moment(batch: Batch, state_stress: Callable[[Batch, Action], str]) -> None:
    """Put Mcrd on the sheet, for the flange that each row compresses."""
    senses, line = Senses.of(batch, "x", mirrored=not batch.analysed), distortion.elastic_moment
    for action, name in senses.names(line.symbol).items():
        arm = f"y_d{action.name[0].lower()}"
        batch.sheet.give(**{arm: eigen.Stability(batch, action).edges[0]})
        batch.sheet.derive(line, name, sigma=state_stress(batch, action), y_c=arm)
    senses.combine(line.symbol, line.label, line.unit)


def _state_by_strips(batch: Batch, action: Action) -> str:
    name, label = f"sigma_crd_{action.name[0].lower()}", distortion.elastic_stress.label
    stress = eigen.Stability(batch, action).distortional_stress()
    batch.sheet.state(
        name,
        stress,
        "N/mm²",
        distortion.STRENGTH,
        label,
        note=_BY_STRIPS.format(side=SIDES[action]),
    )
    return name


def _state_by_formula(batch: Batch, action: Action) -> str:
    sheet, sizes = batch.sheet, {name: f"{name}_0" for name in "hbdt"}
    if "Cw_f" not in sheet:
        _state_flange(batch)
    axial = action is Action.AXIAL
    s, note = ("c", SIDES[action]) if axial else ("b", Text("曲げ", "in bending"))
    factors = distortion.IN_COMPRESSION if axial else distortion.IN_BENDING
    sheet.give(**{f"{name}_{s}": value for name, value in factors.items()})
    lines = (
        distortion.web_spring,
        distortion.half_wavelength,
        distortion.web_buckling,
        distortion.elastic_stress,
    )
    names = sizes | {name: f"{name}_{s}" for name in (*factors, *(line.symbol for line in lines))}
    for line in lines:
        own = {name: names[name] for name in line.parameters if name in names}
        sheet.derive(line, names[line.symbol], label=None, note=note, clause=None, **own)
    return names[distortion.elastic_stress.symbol]


def _state_flange(batch: Batch) -> None:
    """On the centre line, with square corners."""
    channel, sheet = batch.section.part or batch.section, batch.sheet
    lip, flange, web = (ray.length for ray in channel.walls.rays[:6:2])
    sheet.give(h_0=web, b_0=flange, d_0=lip, t_0=channel.thickness)
    sheet.derive(distortion.flange_warping, b="b_0", d="d_0", t="t_0")
    sheet.derive(distortion.flange_sway, b="b_0", d="d_0")
    sheet.derive(distortion.flange_polar_moment, b="b_0", d="d_0", t="t_0")
    sheet.derive(distortion.plate_rigidity, t="t_0")
