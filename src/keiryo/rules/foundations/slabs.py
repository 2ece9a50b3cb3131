"""The panels of a raft, in N and mm."""

from typing import NamedTuple

import numpy as np

from keiryo.calc.check import Rule
from keiryo.calc.clause import Basis
from keiryo.calc.formula import formula
from keiryo.calc.functions import Value, maximum
from keiryo.calc.text import Text
from keiryo.rules.foundations import concrete
from keiryo.rules.foundations.documents import FOUNDATIONS

PLATES = FOUNDATIONS.reading(
    Basis.PRACTICE,
    "べた基礎の底盤の応力",
    "Forces in the slab of a raft",
    Text(
        "底盤が隣へ続く辺を固定、他の辺をピンとした薄板（ν = 0.2）の解を補間し、せん断力は "
        "0.75 w lx とする。長方形でない区画は、外接する長方形の最も不利な支持条件による。"
        "外周のはりが切れている区画は、その辺に沿う一方向版とする。",
        "The moments are interpolated from thin plates (ν = 0.2), fixed where the slab runs on and "
        "pinned elsewhere, and the shear is 0.75 w lx. A panel that is no rectangle takes the "
        "worst edges of the rectangle about it. One whose outer beam is cut spans along that edge "
        "alone.",
    ),
)
STRIPS = FOUNDATIONS.reading(
    Basis.RECONSTRUCTED,
    "底盤の慣用式",
    "Customary formulas for a slab",
    Text(
        "住宅の設計で慣用される交差ばり式による。平板理論より最大 27 % 小さい。式のない支持条件は"
        "平板理論による。",
        "By the crossed strips that are customary for houses, which fall up to 27 % below the "
        "theory of plates. That serves for the edges that they do not cover.",
    ),
)

_SHOWN = "M", "Ma"
TOP_FACE = Rule(
    "slab_top", concrete.BENDING, Text("底盤の曲げ（上面引張）", "Slab in bending, top"), _SHOWN
)
BOTTOM_FACE = Rule(
    "slab_bottom",
    concrete.BENDING,
    Text("底盤の曲げ（下面引張）", "Slab in bending, bottom"),
    _SHOWN,
)
SHEAR = Rule("slab_shear", concrete.SHEAR, Text("底盤のせん断", "Slab in shear"), ("Q", "Qa"))
BOND = Rule("slab_bond", concrete.BOND, Text("底盤の付着", "Bond in the slab"), ("tau_a", "fa"))

ONE_WAY = 3.0
"""The aspect from which a panel spans one way."""
_ASPECTS = (1, 1.25, 1.5, 2, ONE_WAY)
_PLATES = {
    (2, 2): (
        (51, 66, 76, 83, 84),
        (21, 30, 36, 41, 42),
        (51, 56, 57, 57, 57),
        (21, 20, 17, 15, 15),
    ),
    (2, 1): (
        (61, 73, 80, 84, 84),
        (27, 34, 38, 41, 42),
        (55, 57, 57, 57, 57),
        (22, 20, 18, 18, 17),
    ),
    (2, 0): (
        (70, 78, 82, 84, 84),
        (32, 37, 40, 42, 42),
        (0, 0, 0, 0, 0),
        (22, 19, 18, 17, 17),
    ),
    (1, 2): (
        (55, 77, 95, 115, 125),
        (22, 36, 47, 61, 70),
        (61, 73, 78, 81, 82),
        (27, 29, 27, 23, 21),
    ),
    (1, 1): (
        (69, 90, 104, 118, 125),
        (30, 43, 53, 64, 70),
        (69, 77, 80, 81, 82),
        (30, 30, 27, 25, 24),
    ),
    (1, 0): (
        (84, 101, 111, 121, 125),
        (39, 50, 58, 66, 70),
        (0, 0, 0, 0, 0),
        (32, 29, 26, 25, 24),
    ),
    (0, 2): (
        (0, 0, 0, 0, 0),
        (22, 38, 55, 85, 125),
        (70, 90, 105, 119, 125),
        (32, 38, 41, 39, 33),
    ),
    (0, 1): (
        (0, 0, 0, 0, 0),
        (32, 50, 67, 93, 125),
        (84, 101, 112, 122, 125),
        (39, 43, 43, 39, 36),
    ),
    (0, 0): (
        (0, 0, 0, 0, 0),
        (44, 63, 78, 100, 125),
        (0, 0, 0, 0, 0),
        (44, 45, 43, 38, 36),
    ),
}
"""By the fixed long and short edges: a thousand times the moment over w lx², at each aspect.

The rows are the edge and the span across the short way, and then across the long way.
"""
_STRIPS = {4: (12, 18, 24, 36), 3: (9, 18, 14, 36), 2: (8, 18, 12, 36), 0: (np.inf, 8, np.inf, 27)}
"""By the number of fixed edges; two are adjacent. The divisors of the same four moments."""


class Coefficients(NamedTuple):
    """The greatest moments in either direction, over w lx²."""

    edge: float
    span: float


def plate_coefficients(aspect: float, fixed: tuple[int, int] | None) -> Coefficients:
    """`aspect` is ly/lx, and `fixed` counts the long and short edges; None is the worst of all."""
    tables = [_PLATES[fixed]] if fixed else _PLATES.values()
    moments = np.array([[np.interp(aspect, _ASPECTS, row) for row in own] for own in tables]) / 1000
    return Coefficients(float(moments[:, ::2].max()), float(moments[:, 1::2].max()))


def strip_coefficients(aspect: float, fixed: tuple[int, int]) -> Coefficients | None:
    """None for edges that have no formula."""
    if sum(fixed) not in _STRIPS or fixed in ((2, 0), (0, 2)):
        return None
    share = aspect**4 / (1 + aspect**4)
    moments = np.array([share, share, 1, 1]) / _STRIPS[sum(fixed)]
    return Coefficients(float(moments[::2].max()), float(moments[1::2].max()))


@formula("wu", "N/mm²", None, "底盤を押し上げる荷重", "Load that presses the slab up")
def upward_load(sigma: Value, wo: Value) -> Value:
    return maximum(sigma - wo, 0)


@formula("M", "N·mm", PLATES, "底盤の曲げモーメント", "Moment in the slab")
def moment(ku: Value, wu: Value, kd: Value, wd: Value, lx: Value, b: Value) -> Value:
    return maximum(ku * wu, kd * wd) * lx**2 * b


@formula("Q", "N", PLATES, "底盤のせん断力", "Shear in the slab")
def shear(wu: Value, wd: Value, lx: Value, b: Value) -> Value:
    return 0.75 * maximum(wu, wd) * lx * b
