"""What the sheets of all footings have in common."""

import numpy as np

from keiryo.calc.text import Text
from keiryo.design.legend import Legend
from keiryo.frame.model import Floats

NOISE = 1e-6
"""In kN or kN·m: what a solver leaves where there is no force."""

IN_THE_GROUND = Legend(
    {
        "Df": ("m", Text("根入れ深さ", "Depth in the ground")),
        "phi": ("°", Text("内部摩擦角", "Angle of internal friction")),
        "c": ("kN/m²", Text("粘着力", "Cohesion")),
        "gamma_1": ("kN/m³", Text("底面下の土の単位重量", "Unit weight below the base")),
        "gamma_2": ("kN/m³", Text("底面上の土の単位重量", "Unit weight above the base")),
        "theta": ("°", Text("荷重の鉛直からの傾き", "Tilt of the load from the vertical")),
        "l": ("m", Text("底面の寸法", "Size of the base")),
        "H": ("kN", Text("水平力", "Horizontal force")),
        "M0": ("kN·m", Text("地盤面のモーメント", "Moment at ground level")),
    }
)


def clean(force: Floats) -> Floats:
    """In kN or kN·m, without the `NOISE`."""
    return np.where(np.abs(force) > NOISE, force, 0)
