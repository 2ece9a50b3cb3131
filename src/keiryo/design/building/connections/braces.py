"""Brace ends that must not break before the brace yields."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from math import ceil, inf, isclose

from keiryo.calc.check import Check, Rule, Status, Working, judged
from keiryo.calc.fact import Fact
from keiryo.calc.formula import Formula
from keiryo.calc.limits import utilisation
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text, Words, join
from keiryo.calc.units import KN
from keiryo.design.building.connections.site import Site
from keiryo.design.joints.gussets import hole_in, lines_in, narrowest_plate
from keiryo.design.joints.joint import JoinedPlate, joined_plates, materials_of
from keiryo.design.needs import ASSUMED, Uncheckable, lacking, need
from keiryo.materials.material import Metal
from keiryo.project.blocks.building.framing import Connection
from keiryo.project.blocks.joints import JointDesign, JointType
from keiryo.rules import connections as law
from keiryo.rules.order.steel import THREAD_RATIO
from keiryo.sections.section import Section, Shape

LAYOUT_KEYS = ("length", "gauge", "lines", "width", "hole")
"""Those of a brace's joint that describe its gusset."""

GUSSET_WIDTH = Fact(
    "width",
    Text("ガセットの幅", "Width of the gusset"),
    unfavourable=0.0,
    favourable=inf,
    meaning=Text("筋かいとボルトが納まるだけの幅", "a plate just wide enough for brace and bolts"),
)
_OVERLAP = 10.0
"""How far a gusset at least reaches past each side of its brace, in mm."""

_FRACTURE = Text("破断耐力", "Fracture strength")
_RATED = Text("接合部の破断耐力（入力値）", "Fracture strength, as rated")
_TENSILE = Text("引張強さ", "Tensile strength")
_THICKNESS = Text("力を受ける板厚", "Thickness that carries the force")
_OF_BRACE, _OF_GUSSET = Text("筋かい", "the brace"), Text("ガセット", "the gusset")
_SPREAD = Text("30° の広がりによる有効幅", "Net width of the 30° spread")
_LEAST = Text("上の最小値", "the least of the above")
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
        least = _LEAST if len(self.modes) > 1 else ""
        Pu = self.sheet[weakest]
        self.sheet.state("Pu", Pu, "N", None, _FRACTURE, using=self.modes, note=least)
        self.sheet.derive(utilisation, demand="Ny", capacity="Pu")
        check = judged(self.site.subject, law.BRACE_FRACTURE, Working(self.sheet), note=note)
        return self.site.own(check)

    def _mode(
        self, formula: Formula[...], suffix: str = "", part: Words = "", **renamed: str
    ) -> None:
        name = formula.symbol + suffix
        self.sheet.derive(formula, name, label=None, note=part, clause=None, **renamed)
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
        holes = max(design.holes or 0, self._lines(joint) * section.fastened_walls)
        legs = 0 if design.one_sided is False else _outstanding_area(section)
        share = 0.0
        if legs and joint.type.is_bolted:
            share = law.idle_share(self._in_line(joint))
        elif legs and not (section.built_up or joint.type is JointType.BUTT_WELD):
            raise lacking("net_area", of=design)
        self.sheet.state("Ah", holes * hole * section.thickness, "mm²", None, _HOLES)
        if share:
            self.sheet.state("Ao", legs, "mm²", None, _LEGS)
        else:
            self.sheet.give(Ao=0)
        self.sheet.give(k_n=share).derive(law.effective_area)

    def _plates(self, joint: JointDesign) -> None:
        if joint.type.is_bolted:
            self._bolted_plates(joint)
        elif joint.type is JointType.FILLET_WELD:
            self._welded_gusset(joint)
        elif joint.type is JointType.BUTT_WELD:
            self._butt_weld(joint)

    def _bolted_plates(self, joint: JointDesign) -> None:
        """Each may tear out or crush at its holes, and a gusset may break across."""
        in_line = self._in_line(joint)
        spacing = ["pitch"] if in_line > 1 and joint.length is None else []
        d, count, _, _, edge, *_ = need(joint, "d", "count", "t1", "t2", "edge", *spacing)
        lines, hole = self._lines(joint), self._hole(joint)
        length = (in_line - 1) * (joint.pitch or 0) if joint.length is None else joint.length
        gauge = joint.gauge or (lines - 1) * (joint.pitch or 0)
        sheet = self.sheet.give(d=d, n=count, e=edge, l=length, g=gauge, n_h=lines, d_h=hole)
        sheet.give(g_n=max(gauge - (lines - 1) * hole, 0))
        self._gusset_width(joint)
        for number, (plate, is_gusset) in enumerate(self._joined(joint), 1):
            names, single = self._state_plate(plate, number, is_gusset), f"t_p{number}"
            sheet.give(**{single: plate.t})
            part = _OF_GUSSET if is_gusset else _OF_BRACE
            self._mode(law.tear_out, str(number), part, **names)
            self._mode(law.hole_fracture, str(number), part, t_1=single, **names)
            if is_gusset:
                self._mode(law.gusset_fracture, str(number), **names)

    def _welded_gusset(self, joint: JointDesign) -> None:
        """The force spreads from fillets along both edges of the brace."""
        length, *_ = need(joint, "length", "t1", "t2")
        self.sheet.give(g=_seat(self.site.mark.section), l=length, e=0, n_h=0, d_h=0)
        self._gusset_width(joint)
        for number, (plate, is_gusset) in enumerate(self._joined(joint), 1):
            if is_gusset:
                names = self._state_plate(plate, number, is_gusset)
                self._mode(law.gusset_fracture, str(number), **names)

    def _butt_weld(self, joint: JointDesign) -> None:
        length, _ = need(joint, "length", "t1")
        plate = min((p for p in self._typed(joint) if p.t), key=lambda p: p.t * p.Fu)
        self.sheet.give(l=length, n=joint.count or 1)
        self._mode(law.butt_fracture, **self._state_plate(plate, 1, is_gusset=False))

    def _gusset_width(self, joint: JointDesign) -> None:
        sheet, width = self.sheet, self.site.context.assume(GUSSET_WIDTH, joint)
        if width == inf:
            sheet.derive(law.gusset_width)
            return
        seat = _seat(self.site.mark.section) + 2 * _OVERLAP
        narrowest = max(seat, narrowest_plate(sheet.value("g") if joint.d else 0, joint.d or 0))
        note = "" if width else ASSUMED
        sheet.state("B", width or narrowest, "mm", None, GUSSET_WIDTH.label, note=note)
        sheet.derive(law.gusset_width, "b_s", label=_SPREAD)
        sheet.derive(law.narrow_gusset_width)

    def _state_plate(self, plate: JoinedPlate, number: int, is_gusset: bool) -> dict[str, str]:
        """Returns the names that `t` and `Fu` have on the sheet."""
        t, Fu = f"t{number}", f"Fu{number}"
        part = _OF_GUSSET if is_gusset else _OF_BRACE
        self.sheet.state(t, plate.count * plate.t, "mm", None, _THICKNESS, note=part)
        note = join((part, plate.material.name))
        self.sheet.state(Fu, plate.Fu, "N/mm²", None, _TENSILE, note=note)
        return {"t": t, "Fu": Fu}

    def _typed(self, joint: JointDesign) -> list[JoinedPlate]:
        context = self.site.context
        return list(joined_plates(context, joint, materials_of(context, joint)))

    def _joined(self, joint: JointDesign) -> Iterator[tuple[JoinedPlate, bool]]:
        """Each plate, and whether it is a gusset and not the brace itself."""
        mark, plates = self.site.mark, self._typed(joint)
        section = mark.section
        if not (section.closed or section.shape is Shape.ROUND_BAR or joint.end_plate):
            wall = JoinedPlate(mark.material, section.least_thickness, section.fastened_walls)
            alike = [p for p in plates if p.count == wall.count and isclose(p.t, wall.t)]
            if alike:
                plates.remove(max(alike, key=lambda plate: plate.Fu))
            yield wall, False
        yield from ((plate, True) for plate in plates)

    def _hole(self, joint: JointDesign) -> float:
        if joint.is_welded:
            return 0
        if joint.type.is_bolted or joint.type is JointType.GUSSET:
            given = joint.hole or self.site.mark.design.hole_diameter
            return given or hole_in(self.site.context, joint)
        return joint.hole or joint.d or 0

    def _lines(self, joint: JointDesign) -> int:
        """The holes across the brace show it too."""
        mark = self.site.mark
        across = ceil((mark.design.holes or 0) / mark.section.fastened_walls)
        return max(across, lines_in(self.site.context, joint, joint.d or 0))

    def _in_line(self, joint: JointDesign) -> int:
        (count,) = need(joint, "count")
        return max(1, int(count) // self._lines(joint))


def _seat(section: Section) -> float:
    """The width that lies on the gusset. An angle is taken to be joined by its shorter leg."""
    part = section.part or section
    across = part.depth, part.width
    return min(across) if part.shape is Shape.ANGLE else max(across) if part.solid else part.depth


def _outstanding_area(section: Section) -> float:
    """What stands off the gusset."""
    if section.solid or section.closed:
        return 0
    part = section.part or section
    t, corners = part.least_thickness, 1 if part.shape is Shape.ANGLE else 2
    return section.fastened_walls * max(part.properties.A - (_seat(section) - corners * t) * t, 0)
