"""The signature curve of a section, with the mode at each of its points."""

from pydantic import BaseModel, Field

from keiryo.calc.errors import Problems, at
from keiryo.materials.steel import GRADES
from keiryo.project.context import Context


class Critical(BaseModel):
    length: float
    stress: float
    minimum: bool
    shape: list[list[float]]
    shares: list[float] = Field(description="Its own, since a pure mode lies off the curve")


class Signature(BaseModel):
    section: str
    lengths: list[float] = Field(description="Half-wavelengths in mm")
    stresses: list[float] = Field(description="N/mm² at the most compressed point")
    shares: list[list[float]] = Field(description="Global, distortional and local, at each length")
    shapes: list[list[list[float]]] = Field(description="Each node's [dx, dy], at each length")
    nodes: list[list[float]]
    strips: list[list[int]]
    local: Critical | None
    distortional: Critical | None
    ceiling: float = Field(description="A good top for the axis of stress")


def signature(context: Context, section_name: str, material_name: str, load: str) -> Signature:
    # Numba takes a second to load, which those who never open this view need not wait for.
    from keiryo.buckling.study import study
    from keiryo.report.figures.buckling import ceiling

    problems = Problems()
    material = GRADES[0]
    with problems.at("material"):
        material = context.material(material_name)
    with problems.at("section"):
        section = context.section(section_name, material)
    problems.raise_any()
    with at("section"):
        found = study(section, load, material.E, material.nu)
        curve = found.to_dict(shapes=True)
        for kind in ("local", "distortional"):
            if mode := getattr(found.analysis, kind):
                curve[kind]["shares"] = mode.shares.round(3).tolist()
        return Signature(**curve, ceiling=ceiling(found))
