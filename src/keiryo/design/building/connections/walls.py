"""The member's own wall, which is one of a connection's plates unless an end plate is."""

from math import inf

from keiryo.calc.fact import Fact
from keiryo.calc.text import Text
from keiryo.design.building.connections.site import Site
from keiryo.design.joints.joint import materials_of
from keiryo.project.blocks.joints import JointDesign, JointType
from keiryo.sections.section import Shape

END_PLATE = Fact(
    "end_plate",
    Text("接合される板", "The plate that is joined"),
    unfavourable=False,
    favourable=True,
    meaning=Text(
        "入力より薄いか弱い部材の板を直接接合",
        "the member's own wall is joined, not the plate typed",
    ),
)


def on_the_wall(site: Site, joint: JointDesign) -> JointDesign:
    """Where both plates are thicker or stronger than the member, its wall replaces the thinner."""
    mark, thicknesses = site.mark, (joint.t1, joint.t2)
    described = all(thicknesses) or joint.type is JointType.FILLET_WELD
    described |= joint.type is JointType.BUTT_WELD and bool(joint.t1)
    if not described or joint.type.is_plate or mark.section.shape is Shape.ROUND_BAR:
        return joint
    materials = materials_of(site.context, joint)
    wall = mark.section.nominal_thickness
    plates = [(t or inf, material) for t, material in zip(thicknesses, materials, strict=True)]
    is_typed = any(t <= wall and material.strength(t) <= mark.F for t, material in plates)
    if is_typed or site.context.assume(END_PLATE, joint):
        return joint
    (t1, first), (t2, second), own = *plates, mark.design.material
    if t1 <= t2:
        keys = {"t1": min(t1, wall), "material": own, "material2": second.name}
    else:
        keys = {"t2": min(t2, wall), "material": first.name, "material2": own}
    return joint.model_copy(update=keys)
