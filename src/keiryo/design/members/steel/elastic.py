"""Elastic buckling stresses by the formulas of Notification 1641 第十二 五."""

from math import cos, hypot, sin, sqrt

import numpy as np

from keiryo.calc.text import Text
from keiryo.design.members.batch import Axis, Batch
from keiryo.design.members.senses import AXES
from keiryo.rules import mechanics
from keiryo.rules.members import Sheathing
from keiryo.rules.notification_1641 import bending, compression
from keiryo.sections.symmetry import Symmetry

_AXES = {
    "ix": AXES["x"],
    "iy": AXES["y"],
    "i_min": Text("弱軸", "minor axis"),
    "i_max": Text("強軸", "major axis"),
}
_NO_TWIST = Text(
    "閉断面、中実断面、両面に面材のある材はねじれ座屈しない",
    "a closed or solid section, or one sheathed on both faces, does not twist",
)
_BRACED = Text("横補剛間", "between braces")


def state_compression(batch: Batch, name: str = "sigma_c") -> None:
    """Put the elastic buckling stress in compression on the sheet."""
    sheet, section = batch.sheet, batch.section
    lengths = "lkx", "lky_s" if "lky_s" in sheet else "lky"
    modes = [
        _state_flexural(batch, "sigma_e2" if radius == "i_min" else f"sigma_e{a}", length, radius)
        for a, length, radius in zip("xy", lengths, batch.radii, strict=True)
    ]
    label = compression.flexural_buckling.label
    sheet.derive(mechanics.lesser, "sigma_f", label=label, a=modes[0], b=modes[1])
    if section.closed or section.solid or batch.design.sheathing is Sheathing.BOTH:
        sheet.derive(compression.buckling_without_twist, name, note=_NO_TWIST)
    else:
        sheet.derive(compression.buckling_with_twist, name, sigma_twist=_state_twisting_mode(batch))


def state_bending(batch: Batch, axis: Axis, name: str) -> None:
    """Put the lateral buckling stress on the sheet, which must hold C."""
    sheet, properties = batch.sheet, batch.section.properties
    state_torsional(batch)
    if axis == "x":
        _state_flexural(batch, "sigma_en", "lb", "iy")
    else:
        _state_flexural(batch, "sigma_ex", "lkx", "ix")
    sheet.give(**{f"xl_{axis}": abs(properties.x0 if axis == "x" else properties.y0)})
    sheet.derive(bending.polar_radius, f"rl_{axis}", note=AXES[axis], xl=f"xl_{axis}")
    if "point_symmetric" not in sheet:
        sheet.give(point_symmetric=batch.section.symmetry is Symmetry.POINT, C_y=1)
    sheet.derive(
        bending.lateral_buckling,
        name,
        note=AXES[axis],
        C="C" if axis == "x" else "C_y",
        rl=f"rl_{axis}",
        Zm=f"Z{axis}",
        sigma_e="sigma_en" if axis == "x" else "sigma_ex",
    )


def _state_flexural(batch: Batch, name: str, length: str, radius: str) -> str:
    if name not in batch.sheet:
        note = _BRACED if length == "lb" else _AXES[radius]
        batch.sheet.derive(compression.flexural_buckling, name, note=note, lk=length, i=radius)
    return name


def state_torsional(batch: Batch) -> None:
    if "sigma_t" not in batch.sheet:
        properties = batch.section.properties
        batch.sheet.give(xo=hypot(properties.x0, properties.y0)).derive(compression.polar_radius)
        batch.sheet.derive(compression.torsional_buckling)


def _state_twisting_mode(batch: Batch) -> str:
    """Return the name of the lowest mode in which the section twists."""
    sheet, properties, symmetry = batch.sheet, batch.section.properties, batch.section.symmetry
    state_torsional(batch)
    if symmetry in (Symmetry.DOUBLE, Symmetry.POINT):
        return "sigma_t"
    if symmetry in (Symmetry.ABOUT_X, Symmetry.ABOUT_Y):
        coupled = "sigma_ex" if symmetry is Symmetry.ABOUT_X else "sigma_ey"
        sheet.derive(compression.flexural_torsional_buckling, sigma_e=coupled)
        return "sigma_ft"
    # Bending about an inclined axis moves the section along both x and y.
    sheet.give(i_max=sqrt(properties.I1 / properties.A), lk=np.maximum(sheet["lkx"], sheet["lky"]))
    _state_flexural(batch, "sigma_e1", "lk", "i_max")
    # The shear centre lies on the axis of symmetry, and only bending about that axis twists it.
    off_major = abs(properties.y0 * cos(properties.theta) - properties.x0 * sin(properties.theta))
    if symmetry is Symmetry.INCLINED and off_major < 1e-3:
        sheet.derive(compression.flexural_torsional_buckling, sigma_e="sigma_e1")
    else:
        sheet.derive(compression.asymmetric_buckling)
    return "sigma_ft"
