"""The signature curve of a section that is given as a line through its corners."""

import numpy as np
from numpy.typing import ArrayLike

from keiryo.buckling.arguments import checked_elasticity, checked_lengths, numbers, refusal
from keiryo.buckling.arrays import Floats, Integers
from keiryo.buckling.loads import Load
from keiryo.buckling.mesh import default_strips, subdivided
from keiryo.buckling.model import SignatureCurve, StripModel
from keiryo.calc.errors import at
from keiryo.calc.text import Text

MOST_STRIPS = 20_000

_NODES = Text(
    "板厚中心線の折れ点 (x, y) を {count} 点以上並べて指定してください。",
    "Give {count} or more centre-line corners, each as (x, y).",
)
_REPEATED = Text(
    "{first} 番と {second} 番の点が同じ位置にあります。一方を削除してください"
    "（閉断面は closed=True とし、始点を繰り返しません）。",
    "Points {first} and {second} coincide. Remove one"
    " (for a closed section give closed=True and do not repeat the first point).",
)
_THICKNESS = Text(
    "板厚は正の数値 1 つ、または辺ごとに {count} 個で指定してください。",
    "Give one positive thickness, or one for each of the {count} segments.",
)
_STRIPS = Text(
    "分割数は 1 以上の整数 1 つ、または辺ごとに {count} 個で指定してください（合計 {most} 以下）。",
    "Give one whole number of strips, at least 1, or one for each of the {count} segments"
    " ({most} at most in all).",
)


def signature_curve(
    nodes: ArrayLike,
    t: ArrayLike,
    load: str | Load,
    lengths: ArrayLike,
    closed: bool = False,
    strips: ArrayLike | None = None,
    E: float = 205_000.0,
    nu: float = 0.3,
) -> SignatureCurve:
    """The lowest elastic buckling stress at each half-wavelength, by the finite strip method.

    Args:
        nodes: The corners of the centre line in mm, joined in order by flat plates.
        t: The thickness, or one for each segment.
        load: ``"P"``, ``"Mx"`` (compressing the top), ``"My"`` (compressing +x), ``"-Mx"``,
            ``"-My"``, or a `Load` that combines them. Bending is about the centroid, and
            restrained: Ixy is ignored.
        lengths: Half-wavelengths in mm, in any order.
        closed: Whether the last corner is joined to the first.
        strips: The number of strips in every segment, or in each. The default is within 0.3 % of
            converged; a coarser mesh overestimates the stress.
        E: Young's modulus in N/mm².
        nu: Poisson's ratio.

    Returns:
        A curve whose ``stresses`` holds, for each length, the stress in N/mm² at the most
        compressed point of the centre line.

    Raises:
        InputError: If an argument cannot be used.
    """
    corners = _corners(nodes, closed)
    ends = np.array([(i, (i + 1) % len(corners)) for i in range(len(corners) - (not closed))])
    widths = _widths(corners, ends)
    thickness = _for_each_segment("t", t, len(ends), _THICKNESS)
    mesh = subdivided(corners, ends, thickness, _counts(strips, widths, thickness))
    with at("load"):
        stress = (load if isinstance(load, Load) else Load.named(str(load))).stresses(mesh)
    model = StripModel(mesh, stress, *checked_elasticity(E, nu))
    return model.curve(checked_lengths("lengths", lengths, mesh.size))


def _corners(nodes: ArrayLike, closed: bool) -> Floats:
    corners, least = numbers("nodes", nodes), 3 if closed else 2
    if corners.ndim != 2 or corners.shape[1] != 2 or len(corners) < least:
        raise refusal("nodes", _NODES.format(count=least))
    return corners


def _widths(corners: Floats, ends: Integers) -> Floats:
    widths: Floats = np.hypot(*(corners[ends[:, 1]] - corners[ends[:, 0]]).T)
    if widths.min() <= 1e-6 * widths.max():
        first, second = ends[widths.argmin()]
        raise refusal("nodes", _REPEATED.format(first=first, second=second))
    return widths


def _for_each_segment(name: str, value: ArrayLike, count: int, message: Text) -> Floats:
    values = numbers(name, value)
    if values.shape not in ((), (count,)) or values.min() <= 0:
        raise refusal(name, message.format(count=count, most=MOST_STRIPS))
    return np.full(count, values)


def _counts(strips: ArrayLike | None, widths: Floats, t: Floats) -> Integers:
    if strips is None:
        return np.array([default_strips(b, h, widths.max()) for b, h in np.c_[widths, t]])
    counts = _for_each_segment("strips", strips, len(widths), _STRIPS)
    if (counts % 1).any() or counts.sum() > MOST_STRIPS:
        raise refusal("strips", _STRIPS.format(count=len(widths), most=MOST_STRIPS))
    return counts.astype(np.int64)
