"""A bare open section twists under a load that passes beside its shear centre."""

from functools import lru_cache
from math import sqrt

import numpy as np

from keiryo.buckling.kinds import EndCondition
from keiryo.calc.text import Text, join
from keiryo.design.members import facts
from keiryo.design.members.batch import Axis, Batch, Rows
from keiryo.design.members.fibres import Fibres, PlateLimits, loss, state_loss
from keiryo.design.members.senses import AXES
from keiryo.design.members.webs import webs
from keiryo.rules import warping
from keiryo.rules.members import LoadPosition, Sheathing
from keiryo.sections.geometry import Array
from keiryo.sections.section import Section
from keiryo.sections.symmetry import Symmetry

_AXES: tuple[Axis, ...] = ("x", "y")
_ON_LINE = 0.01  # mm
_ECCENTRICITY = Text("せん断中心からの荷重の偏心", "Distance of the load from the shear centre")
_OMEGA = Text("検定する点の反り関数", "Sectorial coordinate of the governing point")
_SHEAR = Text("せん断の検定比", "Ratio of the shear force")


def check_twist(batch: Batch, limits: PlateLimits | None = None) -> None:
    section, design = batch.section, batch.design
    if not can_twist(section) or design.sheathing is not Sheathing.NONE:
        return
    exposed = _twisted(batch, eccentricities(section, facts.LOAD_POSITION.unfavourable))
    position = batch.assume(facts.LOAD_POSITION, exposed)
    offsets = eccentricities(section, position)
    twisted = _twisted(batch, offsets)
    if twisted.any():
        _state_torsion(batch, offsets, position)
        _check_warping(batch, twisted, limits)
        _check_shear(batch, twisted)


def can_twist(section: Section) -> bool:
    """A tube is too stiff, and the rest are loaded on an axis of symmetry."""
    is_centred = section.solid or section.built_up or section.symmetry is Symmetry.DOUBLE
    return not (section.closed or is_centred)


def eccentricities(section: Section, position: LoadPosition) -> dict[Axis, float]:
    """From the shear centre to the line of the load behind Mx, and to that behind My."""
    if position is LoadPosition.SHEAR_CENTRE:
        return {"x": 0.0, "y": 0.0}
    p = section.properties
    nodes = np.array(section.walls.nodes) - (p.cx + p.x0, p.cy + p.y0)
    if position is LoadPosition.WEB:
        middles = [web.plate.middle for web in webs(section, "y")] or [(p.cx, p.cy)]
        x, y = np.mean(middles, axis=0) - (p.cx + p.x0, p.cy + p.y0)
        return {"x": float(x), "y": float(y)}
    # Either flange may be the loaded one.
    levels = nodes[:, 1].max(), nodes[:, 1].min()
    faces = (nodes[np.abs(nodes[:, 1] - level) <= section.thickness, 0] for level in levels)
    x = max((round((face.min() + face.max()) / 2, 9) for face in faces), key=abs)
    return {"x": float(x), "y": float(max(levels, key=abs))}


def _twisted(batch: Batch, offsets: dict[Axis, float]) -> Rows:
    """Moments that peak at the ends alone come from no load along the member."""
    bent = np.any([batch.acts(f"M{a}") & (abs(offsets[a]) > _ON_LINE) for a in _AXES], axis=0)
    if batch.design.buckling_ends is EndCondition.CANTILEVER:
        return np.asarray(bent)
    within = bent & ~batch.sheet["peaks_at_end"]
    return np.asarray(bent & batch.anywhere(within))


def _state_torsion(batch: Batch, offsets: dict[Axis, float], position: LoadPosition) -> None:
    """Put on the sheet the bimoment and the torque that go with each moment."""
    sheet = batch.sheet.give(is_spread=batch.span_load.is_spread)
    for line in (warping.warping_length, warping.decay, warping.one_less_sech, warping.tanh):
        sheet.derive(line)
    for a in _AXES:
        note = join([AXES[a], position.label])
        sheet.state(f"e_{a}", offsets[a], "mm", warping.TWIST, _ECCENTRICITY, note=note)
        span = np.minimum(sheet[f"lk{a}"], np.maximum(sheet["length"], sheet["lt"]))
        sheet.give(**{f"l_w{a}": span})
        sheet.derive(warping.bimoment, f"B_{a}", note=AXES[a], M=f"M{a}", e=f"e_{a}", l=f"l_w{a}")
        if batch.acts(f"M{a}").any():
            sheet.derive(warping.torque, f"T_{a}", note=AXES[a], M=f"M{a}", e=f"e_{a}", l=f"l_w{a}")
        else:
            sheet.give(**{f"T_{a}": 0})


def _check_warping(batch: Batch, twisted: Rows, limits: PlateLimits | None) -> None:
    sheet, points = batch.sheet, _warped_points(batch.section, with_nodes=limits is not None)
    fibres, per_bimoment = Fibres(batch, points[:, :2], limits), points[:, 2] / sheet["Cw"]
    bending = {a: np.outer(sheet[f"M{a}"], fibres.per_moment(a)) for a in _AXES}
    twisting = {a: np.outer(sheet[f"B_{a}"], per_bimoment) for a in _AXES}
    losses = {a: loss(batch, a) for a in _AXES}
    by_Mx = bending["x"] + twisting["x"]
    by_My = np.abs(bending["y"]) + np.abs(twisting["y"])
    sideways = fibres.per_moment("y"), _shape(sheet["My"], twisting["y"])
    worst = fibres.governing(
        "f_w",
        losses["x"][:, None] * np.abs(by_Mx),
        losses["y"][:, None] * by_My,
        [_shape(sheet["Mx"], by_Mx), sideways[0] + sideways[1], sideways[0] - sideways[1]],
    )
    x, y, omega = points[worst].T
    sheet.give(x_p=x, y_p=y).state("omega", omega, "mm²", warping.TWIST, _OMEGA)
    for a, other in zip(_AXES, "yx", strict=True):
        state_loss(batch, f"k_e{a}", losses[a], AXES[a])
        names = {"I": f"I{a}", "I_o": f"I{other}", "y": f"{other}_p", "x": f"{a}_p", "M": f"M{a}"}
        sheet.derive(
            warping.bending_stress, f"sigma_p{a}", label=None, note=AXES[a], clause=None, **names
        )
        sheet.derive(warping.warping_stress, f"sigma_w{a}", note=AXES[a], B=f"B_{a}")
    is_biaxial = batch.acts("My").any()
    sheet.derive(warping.greatest_stress if is_biaxial else warping.greatest_stress_about_x)
    batch.compare(warping.WARPING, "sigma_Mw", "f_w", twisted)


@lru_cache(maxsize=1024)
def _warped_points(section: Section, *, with_nodes: bool) -> Array:
    """Rows x, y, ω on the faces of the walls, where the stress is greatest."""
    p, nodes = section.properties, section.warping
    faces = section.edges[:2].T - (p.cx, p.cy)
    nearest = nodes[np.linalg.norm(faces[:, None] - nodes[:, :2], axis=2).argmin(axis=1)]
    (rx, ry), (dx, dy) = (nearest[:, :2] - (p.x0, p.y0)).T, (faces - nearest[:, :2]).T
    # A wall does not shear, along it or through it, so dω = r × d either way.
    points = np.column_stack([faces, nearest[:, 2] + rx * dy - ry * dx])
    beside = points[np.hypot(dx, dy) <= 2 * section.thickness]
    return np.vstack([beside, nodes]) if with_nodes or not len(beside) else beside


def _shape(moments: Array, stresses: Array) -> Array:
    """The stresses of the most bent row, for a unit moment."""
    row = np.argmax(np.abs(moments))
    return np.asarray(stresses[row] / (moments[row] or 1))


def _check_shear(batch: Batch, twisted: Rows) -> None:
    sheet = batch.sheet.give(t_e=_stress_arm(batch.section))
    ratios = [sheet[f"tau_{d}"] / sheet[f"fs{d}"] for d in _AXES if f"tau_{d}" in sheet]
    # The torque follows from the peak moment, but acts at the supports with the peak shear.
    shear = batch.greatest(np.max(ratios, axis=0)) if ratios else 0
    sheet.state("r_Q", shear, "", None, _SHEAR)
    sheet.derive(warping.twisting_stress, t="t_e")
    sheet.derive(warping.with_shear)
    batch.verdicts.judge(warping.TWISTING_SHEAR, "ratio_e", twisted)


def _stress_arm(section: Section) -> float:
    """The t of τ = T t/J. In a cell it is Bredt's 2 Am/s, with Am found from J."""
    walls, t = section.walls, section.thickness
    rays = [walls.rays[2 * segment] for group in walls.cell_groups for segment in group]
    if not rays:
        return t
    area = sum(ray.length * ray.thickness for ray in rays)
    return max(t, sqrt(section.properties.J / area) * t / section.least_thickness)
