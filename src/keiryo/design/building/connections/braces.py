"""Brace ends that must not break before the brace yields."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from math import ceil, inf, isclose

from keiryo.calc.check import Check, Rule, Status, Working, judged
from keiryo.calc.errors import at
from keiryo.calc.formula import Formula
from keiryo.calc.limits import utilisation
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text
from keiryo.calc.units import KN
from keiryo.design.building.connections.site import Site
from keiryo.design.joints.gussets import hole_in, lines_in
from keiryo.design.joints.joint import JoinedPlate, joined_plates, materials_of
from keiryo.design.needs import Uncheckable, lacking, need
from keiryo.materials.material import Metal
from keiryo.project.blocks.building.framing import Connection
from keiryo.project.blocks.joints import JointDesign, JointType
from keiryo.rules import connections as law
from keiryo.rules.order.steel import THREAD_RATIO
from keiryo.sections.section import Section, Shape

LAYOUT_KEYS = ("length", "gauge", "lines", "width", "hole")
"""Those of a brace's joint that describe its gusset."""

_FRACTURE = Text("破断耐力", "Fracture strength")
_RATED = Text("接合部の破断耐力（入力値）", "Fracture strength, as rated")
_TENSILE = Text("引張強さ", "Tensile strength")
_THICKNESS = Text("力を受ける板厚", "Thickness that carries the force")
_HOLES = Text("孔の欠損", "Area of the holes")
_LEGS = Text("突出脚の断面積", "Area of the outstanding legs")
_GOVERNS = Text("{mode}で決まる", "{mode} governs")


def yield_demand(site: Site) -> Sheet:
    """With `Ny`, the force that the ends must outlast, and its factor `alpha`."""
    sheet = site.context.sheet().give(Ag=site.mark.section.properties.A, F=site.mark.F)
    if site.mark.material.metal is Metal.STAINLESS:
        sheet.use("alpha", law.STAINLESS_OVERSTRENGTH)
    sheet.derive(law.brace_demand)
    return sheet


def check_fracture(site: Site, connection: Connection) -> list[Check]:
    """By the weakest way that the end can break. The joint itself checks its fasteners."""
    rule, end = law.BRACE_FRACTURE, _End(site, yield_demand(site))
    rated = connection.rating and connection.rating.ultimate
    if rated:
        end.sheet.state("Pu_r", rated * KN, "N", None, _RATED)
        end.modes["Pu_r"] = _RATED
    lacks = end.add_joint(connection.joint) if connection.joint else {}
    check = end.verdict()
    if check and check.status is Status.NG:
        return [check]
    if connection.full_strength:
        return [site.declared_strong(rule)]
    known = check or site.lacks_one_of(rule, "joint", "rating.ultimate", "full_strength")
    return list(({rule: known} | ({} if rated else lacks)).values())


@dataclass(eq=False)
class _End:
    site: Site
    sheet: Sheet
    modes: dict[str, Text] = field(default_factory=dict)
    """The name on the sheet of each fracture strength that is known."""

    def add_joint(self, joint: JointDesign) -> dict[Rule, Check]:
        """Returns the rules that lack input."""
        lacks = {}
        steps = {law.BRACE_FRACTURE: self._net_section, law.BRACE_PLATES: self._plates}
        for rule, step in steps.items():
            try:
                step(joint)
            except Uncheckable as lack:
                lacks[rule] = self.site.own(lack.check(self.site.subject, rule))
        return lacks

    def verdict(self) -> Check | None:
        if not self.modes:
            return None
        weakest = min(self.modes, key=self.sheet.value)
        note = _GOVERNS.format(mode=self.modes[weakest])
        self.sheet.state("Pu", self.sheet[weakest], "N", None, _FRACTURE, using=self.modes)
        self.sheet.derive(utilisation, demand="Ny", capacity="Pu")
        check = judged(self.site.subject, law.BRACE_FRACTURE, Working(self.sheet), note=note)
        return self.site.own(check)

    def _mode(self, formula: Formula[...], suffix: str = "", **renamed: str) -> None:
        name = formula.symbol + suffix
        self.sheet.derive(formula, name, label=None, note="", clause=None, **renamed)
        self.modes[name] = formula.label

    def _net_section(self, joint: JointDesign) -> None:
        mark, sheet = self.site.mark, self.sheet
        if mark.design.net_area:
            sheet.give(Ae=min(mark.design.net_area, mark.section.properties.A))
        elif mark.section.shape is Shape.ROUND_BAR:
            sheet.give(Ae=self.site.context.value(THREAD_RATIO) * sheet.value("Ag"))
        else:
            self._effective_area(joint)
        Fu = mark.material.Fu or mark.F
        sheet.state("sigma_u", Fu, "N/mm²", None, _TENSILE, note=mark.material.name)
        self._mode(law.net_fracture)

    def _effective_area(self, joint: JointDesign) -> None:
        design, section = self.site.mark.design, self.site.mark.section
        hole = max(design.hole_diameter or 0, self._hole(joint))
        if hole == inf:
            raise lacking("hole", of=joint)
        holes = max(design.holes or 0, self._lines(joint) * _walls(section))
        legs = 0 if design.one_sided is False else _outstanding_area(section)
        share = 0.0
        if legs and joint.type.is_bolted:
            share = law.idle_share(self._in_line(joint))
        elif legs and not section.built_up:
            raise lacking("net_area", of=design)
        self.sheet.state("Ah", holes * hole * section.thickness, "mm²", None, _HOLES)
        if share:
            self.sheet.state("Ao", legs, "mm²", None, _LEGS)
        else:
            self.sheet.give(Ao=0)
        self.sheet.give(k_n=share).derive(law.effective_area)

    def _plates(self, joint: JointDesign) -> None:
        """Each may tear out or crush at its holes, and a gusset may break across."""
        if not joint.type.is_bolted:
            return
        in_line = self._in_line(joint)
        spacing = ["pitch"] if in_line > 1 and joint.length is None else []
        d, count, _, _, edge, *_ = need(joint, "d", "count", "t1", "t2", "edge", *spacing)
        lines, hole = self._lines(joint), self._hole(joint)
        length = (in_line - 1) * (joint.pitch or 0) if joint.length is None else joint.length
        gauge = joint.gauge or (lines - 1) * (joint.pitch or 0)
        sheet = self.sheet.give(d=d, n=count, e=edge, l=length, g=gauge, n_h=lines, d_h=hole)
        sheet.give(g_n=max(gauge - (lines - 1) * hole, 0))
        if joint.width is None:
            sheet.derive(law.gusset_width)
        else:
            sheet.derive(law.gusset_width, "b_s")
            sheet.give(B=joint.width).derive(law.narrow_gusset_width)
        for number, (plate, is_gusset) in enumerate(self._joined(joint), 1):
            t, Fu, single = f"t{number}", f"Fu{number}", f"t_p{number}"
            sheet.state(t, plate.count * plate.t, "mm", None, _THICKNESS)
            sheet.state(Fu, plate.Fu, "N/mm²", None, _TENSILE, note=plate.material.name)
            sheet.give(**{single: plate.t})
            self._mode(law.tear_out, str(number), t=t, Fu=Fu)
            self._mode(law.hole_fracture, str(number), t=t, Fu=Fu, t_1=single)
            if is_gusset:
                self._mode(law.gusset_fracture, str(number), t=t, Fu=Fu)

    def _joined(self, joint: JointDesign) -> Iterator[tuple[JoinedPlate, bool]]:
        """Each plate, and whether it is a gusset and not the brace itself."""
        mark, context = self.site.mark, self.site.context
        with at(*self.site.path, "joint"):
            plates = list(joined_plates(context, joint, materials_of(context, joint)))
        section = mark.section
        if not (section.closed or section.shape is Shape.ROUND_BAR or joint.end_plate):
            wall = JoinedPlate(mark.material, section.least_thickness, _walls(section))
            alike = [p for p in plates if p.count == wall.count and isclose(p.t, wall.t)]
            if alike:
                plates.remove(max(alike, key=lambda plate: plate.Fu))
            yield wall, False
        yield from ((plate, True) for plate in plates)

    def _hole(self, joint: JointDesign) -> float:
        if joint.type.is_weld or joint.welded or joint.type is JointType.WELDED_GUSSET:
            return 0
        if joint.type.is_bolted or joint.type is JointType.GUSSET:
            given = joint.hole or self.site.mark.design.hole_diameter
            return given or hole_in(self.site.context, joint)
        return joint.hole or joint.d or 0

    def _lines(self, joint: JointDesign) -> int:
        """The holes across the brace show it too."""
        mark = self.site.mark
        across = ceil((mark.design.holes or 0) / _walls(mark.section))
        return max(across, lines_in(self.site.context, joint, joint.d or 0))

    def _in_line(self, joint: JointDesign) -> int:
        (count,) = need(joint, "count")
        return max(1, int(count) // self._lines(joint))


def _walls(section: Section) -> int:
    """How many a fastener passes through."""
    return 2 if section.closed or section.built_up else 1


def _outstanding_area(section: Section) -> float:
    """What stands off the gusset. An angle is taken to be joined by its shorter leg."""
    if section.solid or section.closed:
        return 0
    part = section.part or section
    is_angle = part.shape is Shape.ANGLE
    joined = min(part.depth, part.width) if is_angle else part.depth
    t = part.least_thickness
    return _walls(section) * max(part.properties.A - (joined - (1 if is_angle else 2) * t) * t, 0)
