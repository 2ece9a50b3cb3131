"""Exposed bases on plates: the concrete under them, their bolts, the plate and its weld."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from math import hypot

import numpy as np
from numpy.typing import ArrayLike

from keiryo.calc.check import Check, Rule, Status, Working, locate, unchecked
from keiryo.calc.limits import utilisation
from keiryo.calc.text import TERMS, Text
from keiryo.design.building.anchorage import (
    AnchorSet,
    BoltForces,
    adrift,
    lacking_keys,
    state_steel,
)
from keiryo.design.building.connections.site import NO_FORCE, NO_MOMENT, End, EndForces, Site
from keiryo.design.legend import Legend
from keiryo.design.verdicts import Case, Verdicts
from keiryo.frame.model import Floats
from keiryo.model import Bar, BuildingModel, Seat
from keiryo.model.anchors import anchor_plan
from keiryo.model.bases import ExposedBase
from keiryo.model.foundation import box_about, depth_axis
from keiryo.project.materials import not_weldable
from keiryo.rules import connections, mechanics
from keiryo.rules.foundations import anchors, concrete
from keiryo.rules.foundations import base_plates as law
from keiryo.rules.foundations.plane_section import stress_plane
from keiryo.rules.order import fasteners, steel
from keiryo.sections.section import Section, Shape

_SQUARE = Shape.BOX, Shape.H, Shape.DOUBLE_CHANNEL, Shape.DOUBLE_LIPPED_CHANNEL
_SLIVER = 1.0
"""mm² of a plate beyond its concrete that is only round-off."""

_TOO_SMALL = Text("柱がベースプレートからはみ出す。", "The column is larger than its plate.")
_CLASH = Text(
    "アンカーボルトが柱に当たる（ナットのために、柱面から径以上の距離を要する）。",
    "A bolt runs into the column: its nut needs one diameter from the steel.",
)
_OVERHANGS = Text(
    "{name} のベースプレートが基礎の天端からはみ出す。",
    "The plate of {name} reaches beyond the top of its concrete.",
)
_IN_THE_ANALYSIS = Text(
    "柱の {axis} 軸まわり。この値を骨組の解析に用いた。",
    "About the column's {axis} axis. The frame is analysed with it.",
)
_ALUMINIUM_WELD = Text(
    "アルミニウム合金の柱脚の溶接は計算しません。別途確かめた場合は `full_strength: true` と"
    "してください。",
    "A weld at the foot of an aluminium column or on an aluminium plate is not calculated. If it "
    "is checked elsewhere, give `full_strength: true`.",
)
_LINES = Legend(
    {
        "N": ("N", Text("軸力（圧縮が正）", "Axial force (compression positive)")),
        "Q": ("N", TERMS["せん断力"]),
        "Mx": ("N·mm", Text("柱の x 軸まわりの曲げモーメント", "Moment about the column's x")),
        "My": ("N·mm", Text("柱の y 軸まわりの曲げモーメント", "Moment about the column's y")),
        "Mz": ("N·mm", Text("ねじりモーメント", "Torque")),
        "L": ("mm", Text("板の長さ（柱のせいの方向）", "Length of the plate, along the depth")),
        "B": ("mm", Text("板の幅", "Width of the plate")),
        "t": ("mm", Text("板の厚さ", "Thickness of the plate")),
        "hc": ("mm", Text("柱のせい", "Depth of the column")),
        "bc": ("mm", Text("柱の幅", "Width of the column")),
        "Fc": ("N/mm²", Text("コンクリートの設計基準強度", "Strength of the concrete")),
        "nb": ("", Text("ボルトの本数", "Number of bolts")),
        "gL": ("mm", Text("L の方向の外側のボルトの間隔", "Between the outer bolts along L")),
        "gB": ("mm", Text("B の方向の外側のボルトの間隔", "Between the outer bolts along B")),
        "r": ("mm", Text("柱の中心から最も近いボルトまで", "From the centre to the nearest bolt")),
        "ks": ("", Text("柱の形状による係数", "Factor for the column's shape")),
        "g": ("mm", Text("柱面からボルトまでの距離", "From the column's face to a bolt")),
        "w": ("mm", Text("ボルト1本当たりの板幅", "Width of plate for each bolt")),
        "e": ("mm", TERMS["縁端距離"]),
        "A": ("mm²", TERMS["断面積"]),
        "Zx": ("mm³", Text("柱の断面係数（x 軸）", "Modulus of the column about x")),
        "Zy": ("mm³", Text("柱の断面係数（y 軸）", "Modulus of the column about y")),
        "tc": ("mm", Text("柱の最大の板厚", "Thickest wall of the column")),
        "tw": ("mm", Text("溶接される薄い方の板厚", "Thinnest plate that is welded")),
        "s": ("mm", Text("隅肉のサイズ", "Size of the fillet")),
        "nw": ("", Text("板 1 枚当たりの溶接の数", "Fillets on each wall")),
    }
)
_PLANE = {
    "sigma_0": (
        "N/mm²",
        Text("応力度の平面の中心の値（圧縮が正）", "Plane of stress at the centre"),
    ),
    "kx": ("N/mm³", Text("その Mx による勾配（L の方向）", "Its slope from Mx, along L")),
    "ky": ("N/mm³", Text("その My による勾配（B の方向）", "Its slope from My, along B")),
}
_ALL_BOLTS = Text("ボルトの引張力の合計", "Pull on all the bolts")


@dataclass(frozen=True, eq=False)
class Reactions:
    """What the foundation exerts on some columns of one mark, along X, Y and Z."""

    columns: Sequence[Bar]
    cases: Sequence[Case]
    forces: Floats
    """By column, case and component."""
    any_way: bool = False
    """The shear, which is given along X, may act along Y instead."""
    is_raised: bool = False
    """Some cases have their seismic forces raised for the base."""
    feet: Sequence[End] = ()
    """Of the columns, if they are the frame's."""

    @property
    def at_ends(self) -> EndForces:
        Fx, Fy, Fz, Mx, My, _ = self.forces.reshape(-1, 6).T
        cases, ends = (
            list(self.cases) * len(self.columns),
            [e for e in self.feet for _ in self.cases],
        )
        return EndForces(cases, Fz, np.hypot(Fx, Fy), Mx, My, ends=ends)


def check_plate(
    site: Site, model: BuildingModel, reactions: Reactions, seats: Mapping[Bar, Seat | None]
) -> list[Check]:
    """One sheet for the mark, with a row for each column in each case."""
    base = site.mark.exposed_base
    assert base
    strengths = [(seats[column] or site.mark.design.base).Fc for column in reactions.columns]
    own = _PlateChecks(site, base, reactions, np.repeat(strengths, len(reactions.cases)))
    return [*own.bearing(), *own.bolts(), *own.plate(), own.weld(), *own.anchorage(model, seats)]


def check_layout(site: Site, base: ExposedBase, seats: Mapping[Bar, Seat | None]) -> list[Check]:
    """What no load bears on: the room for the column, bolts and plate, and the spring."""
    size = base.plate.size
    faults = [_TOO_SMALL] * any(side > room for side, room in zip(base.sides, size, strict=True))
    faults += [_CLASH] * (min(base.clearances) < base.anchors.d)
    faults += [
        _OVERHANGS.format(name=column.id)
        for column, seat in seats.items()
        if seat and (box_about(column, size) - seat.top).area > _SLIVER
    ][:1]
    checks = [Check(site.subject, law.FITS, Status.NG, note=fault) for fault in faults]
    checks = checks or [Check(site.subject, law.FITS, Status.OK)]
    if springs := site.mark.springs:
        for axis in "xy":
            note, working = _IN_THE_ANALYSIS.format(axis=axis), Working(springs, f"K{axis}")
            checks.append(Check(site.subject, law.STIFFNESS, Status.OK, note=note, working=working))
    return locate(checks, base.plate.entry)


class _PlateChecks:
    def __init__(self, site: Site, base: ExposedBase, reactions: Reactions, Fc: Floats) -> None:
        self._site, self._base, self._reactions = site, base, reactions
        rows = [list(reactions.cases) * len(reactions.columns)]
        self._verdicts = Verdicts(site.context.sheet(), [site.subject], rows, all_cases=False)
        self._sheet = self._verdicts.sheet
        site.forces.give_ends(self._sheet)
        self._legend = replace(_LINES, clauses={"N": law.RAISED}) if reactions.is_raised else _LINES
        self._pulls = self._solve(Fc)

    def _solve(self, Fc: Floats) -> Floats:
        """States the plane of stress and the worst bolt's forces. Gives each bolt's pull by row."""
        sheet, base, tilts = self._sheet, self._base, self._tilts()
        Fx, Fy, N, _, _, Mz = self._reactions.forces.reshape(-1, 6).T
        My, Mx = np.abs(tilts)
        self._state(N=N, Q=np.hypot(Fx, Fy), Mx=Mx, My=My, Mz=np.abs(_unless_round_off(Mz)))
        (B, L), (gB, gL), (bc, hc) = base.plate.size, base.plate.gauge, base.sides
        self._state(L=L, B=B, t=base.plate.thickness, gL=gL, gB=gB, nb=base.anchors.count)
        self._state(hc=hc, bc=bc, Fc=Fc, r=min(hypot(*place) for place in base.places))
        state_steel(sheet, base.bolt_material, base.anchors.d, "da")
        n_area = sheet.derive(concrete.modular_ratio) * sheet.derive(fasteners.shank_area, d="da")
        planes = stress_plane(np.column_stack([N, *tilts]), (B, L), base.places, n_area)
        centre, slopes = planes[:, 0], planes[:, 1:]
        pulls: Floats = n_area * np.maximum(-centre - np.array(base.places) @ slopes.T, 0)
        ky, kx = np.abs(slopes.T) * (tilts != 0)
        using = "N", "Mx", "My", "L", "B", "gL", "gB", "nb", "n", "Ab"
        for (name, (unit, label)), value in zip(_PLANE.items(), (centre, kx, ky), strict=True):
            sheet.state(name, value, unit, law.PLANE, label, using=using)
        sheet.state("T_sum", pulls.sum(axis=0), "N", law.PLANE, _ALL_BOLTS, using=_PLANE)
        for step in (law.bolt_tension, law.friction, law.twisted_shear, law.bolt_shear):
            sheet.derive(step)
        return pulls

    def bearing(self) -> Iterator[Check]:
        self._sheet.derive(law.corner_bearing)
        self._sheet.derive(concrete.compression)
        self._sheet.derive(utilisation, "ratio_c", demand="sigma_c", capacity="fc")
        yield self._judge(law.BEARING, "ratio_c", "plate")

    def bolts(self) -> Iterator[Check]:
        sheet = self._sheet
        sheet.derive(connections.anchor_stress, As="a")
        sheet.derive(law.thread_shear)
        sheet.derive(connections.anchor_allowable, clause=steel.ALLOWABLE)
        sheet.derive(law.bolt_ratio, "ratio_b")
        yield self._judge(law.BOLTS, "ratio_b", "anchors")

    def plate(self) -> Iterator[Check]:
        sheet, base = self._sheet, self._base
        plate, material = base.plate, base.plate_material
        F = material.strength(plate.thickness)
        if material.is_aluminium and material.Fw:
            F = min(F, material.Fw)  # softened where it bends most
        sheet.state("Fp", F, "N/mm²", material.clause, TERMS["基準強度"], note=material.name)
        bending = TERMS["許容曲げ応力度"]
        sheet.derive(connections.anchor_allowable, "fb", label=bending, clause=law.PLATE, F="Fp")
        self._state(
            ks=_footprint(base.column),
            g=max(base.clearances),
            w=min(plate.size[1 - axis] / base.in_row(axis) for axis in (0, 1)),
            e=min((side - gauge) / 2 for side, gauge in zip(plate.size, plate.gauge, strict=True)),
        )
        for step in (law.overhang, law.bearing_moment, law.bolt_moment):
            sheet.derive(step)
        sheet.derive(law.plate_ratio, "ratio_p")
        yield self._judge(law.BENDING, "ratio_p", "plate")
        if sheet.derive(law.hole_ratio, "ratio_e").any():
            yield self._judge(law.HOLES, "ratio_e", "plate")

    def weld(self) -> Check:
        site, base = self._site.under("plate"), self._base
        materials = site.mark.material, base.plate_material
        is_aluminium = any(material.is_aluminium for material in materials)
        if base.plate.full_strength and (is_aluminium or base.plate.weld is None):
            return site.declared_strong(law.WELD)
        if base.plate.weld is None:
            return site.lacks_one_of(law.WELD, "weld", "full_strength")
        if is_aluminium:
            keys = ["full_strength"]
            return site.own(unchecked(site.subject, law.WELD, _ALUMINIUM_WELD, keys=keys))
        for material in (material for material in materials if material.Fw is None):
            key = "materials", material.name, "Fw"
            return site.own(unchecked(site.subject, law.WELD, not_weldable(material), keys=[key]))
        Fw = min(site.mark.F, self._sheet.value("Fp"), *(each.Fw or 0 for each in materials))
        return self._fillet(base.plate.weld, Fw)

    def anchorage(self, model: BuildingModel, seats: Mapping[Bar, Seat | None]) -> list[Check]:
        site, design, plan = self._site.under("anchors"), self._base.anchors, anchor_plan(model)
        columns = self._reactions.columns
        if not any(seats[column] for column in columns):
            return []
        checks = [adrift(site.subject, column.id) for column in columns if column in plan.adrift]
        del checks[1:]
        if absent := lacking_keys(design, is_sheared=bool(self._sheet["V"].max() > NO_FORCE)):
            checks.append(site.lacks(anchors.OF_COLUMN, *absent))
        elif held := [number for number, column in enumerate(columns) if column in plan.of]:
            indices, pulls = [plan.of[columns[number]] for number in held], self._by_column()[held]
            shares = np.vstack(list(map(plan.shares, indices, pulls)))
            V, Vx, Vy = (np.repeat(own[held], design.count, axis=0) for own in self._shears())
            forces = BoltForces(np.vstack(list(pulls)), shares, (V, Vx, Vy))
            every = [index for own in indices for index in own]
            bolts = AnchorSet(site.context, plan, every, design)
            checks += bolts.check(anchors.OF_COLUMN, self._reactions.cases, forces, site.subject)
            checks.append(bolts.fit(site.subject))
        return locate(checks, site.entry)

    def _tilts(self) -> Floats:
        """The moments that press the sides of the plate across the depth and along it."""
        columns, forces = self._reactions.columns, self._reactions.forces
        along_x, along_y = -forces[..., 4], forces[..., 3]
        is_along_y = np.array([[bool(depth_axis(column))] for column in columns])
        tilts = np.where(is_along_y, (along_x, along_y), (along_y, along_x))
        return _unless_round_off(tilts.reshape(2, -1))

    def _by_column(self) -> Floats:
        """The pulls by column, bolt and case."""
        pulls = np.where(self._pulls < NO_FORCE, 0, self._pulls)
        return pulls.reshape(len(pulls), len(self._reactions.columns), -1).swapaxes(0, 1)

    def _shears(self) -> list[Floats]:
        """On one bolt, by column and case: the whole, and the most along X and along Y."""
        sheet, forces = self._sheet, self._reactions.forces
        V, Qd, Q = (sheet[name].reshape(forces.shape[:2]) for name in ("V", "Qd", "Q"))
        if self._reactions.any_way:
            return [V, V, V]
        parts = (np.abs(forces[..., axis]) + Qd - Q for axis in (0, 1))
        return [V, *(np.where(V > 0, part / sheet["nb"], 0) for part in parts)]

    def _fillet(self, size: float, Fw: float) -> Check:
        sheet, column = self._sheet, self._base.column
        own, thinnest = column.properties, min(column.least_thickness, sheet.value("t"))
        Zx, Zy = own.Ix / max(own.c_top, own.c_bottom), own.Iy / max(own.c_left, own.c_right)
        self._state(A=own.A, Zx=Zx, Zy=Zy, tc=column.thickness, tw=thinnest, s=size)
        self._state(nw=2 if column.shape is Shape.H else 1)
        sheet.state("Fw", Fw, "N/mm²", fasteners.WELD_STRENGTH, fasteners.WELD_STRENGTH.topic)
        sheet.derive(fasteners.throat_in_plate, "aw", t="tw")
        sheet.derive(law.column_stress)
        sheet.derive(law.weld_stress)
        sheet.derive(steel.long_term_shear, "fw_L", clause=fasteners.WELDS, F="Fw")
        sheet.derive(mechanics.for_term, "fw", f_L="fw_L")
        sheet.derive(utilisation, "ratio_w", demand="tau_w", capacity="fw")
        return self._judge(law.WELD, "ratio_w", "plate")

    def _judge(self, rule: Rule, ratio: str, key: str) -> Check:
        """With the name of the column that decides."""
        self._verdicts.judge(rule, ratio)
        check, reactions = self._verdicts.checks[0][-1], self._reactions
        assert check.working
        check.note = check.note or reactions.columns[check.working.row // len(reactions.cases)].id
        return self._site.under(key).own(check)

    def _state(self, **values: ArrayLike) -> None:
        self._legend.state(self._sheet, **values)


def _unless_round_off(moments: Floats) -> Floats:
    return np.where(np.abs(moments) > NO_MOMENT, moments, 0)


def _footprint(column: Section) -> float:
    """The share of its depth and width over which a column stiffens the plate."""
    if column.shape in _SQUARE:
        return 1.0
    return 0.8 if column.closed or column.solid else 0.0
