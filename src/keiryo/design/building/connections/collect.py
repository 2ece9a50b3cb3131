"""Collects the checks of a building's connections, and the joints to calculate in detail."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from math import inf

import numpy as np

from keiryo.calc.check import Check, unchecked
from keiryo.calc.sheet import Sheet
from keiryo.calc.term import Term
from keiryo.calc.text import Text
from keiryo.design.building.connections.bases import check_base, details_of
from keiryo.design.building.connections.braces import LAYOUT_KEYS, check_fracture, yield_demand
from keiryo.design.building.connections.plates import Reactions, check_layout, check_plate
from keiryo.design.building.connections.rated import check_rating
from keiryo.design.building.connections.site import NO_FORCE, EndForces, Site, connection_name
from keiryo.design.building.connections.walls import END_PLATE, on_the_wall
from keiryo.design.joints import JointDemand, JointLoad, JointsOutcome, check_joint_demands
from keiryo.design.joints.joint import materials_of
from keiryo.design.verdicts import Case
from keiryo.model import Bar, BuildingModel, Seat
from keiryo.model.anchors import seat_of
from keiryo.project.blocks.building.framing import Connection
from keiryo.project.blocks.joints import Connection as Connects
from keiryo.project.blocks.joints import JointDesign, JointType
from keiryo.project.context import Context
from keiryo.project.materials import not_weldable
from keiryo.rules import connections as law
from keiryo.rules.routes import Route

_NO_FASTENERS = Text(
    "{type} は板だけの検定で、部材を留める接合具や溶接を含みません。"
    "`joint` をボルトや溶接にするか、"
    "`rating` か `full_strength` を加えてください。",
    "A joint of the type {type} checks a plate, and not what holds the member to it. Make `joint` "
    "the bolts or welds, or add `rating` or `full_strength`.",
)


@dataclass(eq=False)
class Connections:
    """Add each kind of end, brace and base; then read `checks` and `joints()`."""

    context: Context
    model: BuildingModel
    route: Route
    checks: list[Check] = field(default_factory=list)
    sheets: list[Sheet] = field(default_factory=list)
    demands: list[JointDemand] = field(default_factory=list)
    """The joints to calculate fastener by fastener."""
    _pool: dict[tuple[str, str], list[EndForces]] | None = None

    @contextmanager
    def pooled(self) -> Iterator[None]:
        """Checks a mark once, though its ends or bases are added in several parts."""
        self._pool = {}
        yield
        pool, self._pool = self._pool, None
        for (mark, place), parts in pool.items():
            (self.add_base if place == "base" else self.add_end)(mark, EndForces.joined(parts))

    def add_end(self, mark: str, forces: EndForces, *, ridge: bool = False) -> None:
        if self._pool is not None and not ridge:
            self._pool.setdefault((mark, "end"), []).append(forces)
            return
        design = self.model.marks[mark].design
        key = "splice" if ridge and design.splice else "connection"
        site = self._site(mark, "ridge" if ridge else "end", key, forces)
        self._connect(site, getattr(design, key) or Connection())

    def add_brace(self, mark: str, forces: EndForces) -> None:
        site = self._site(mark, "end", "connection", forces)
        connection, rows = site.mark.design.connection or Connection(), []
        if self.route.needs_strong_brace_ends:
            self.checks += check_fracture(site, connection)
            # A butt weld breaks as its plate does, which is one of the modes of fracture.
            if connection.joint and connection.joint.type is not JointType.BUTT_WELD:
                demand = yield_demand(site)
                name, Ny = f"{demand.value('alpha'):g}AgF", demand.value("Ny")
                N, shear = (-Ny, 0) if connection.joint.type.is_plate else (0, Ny)
                rows.append(JointLoad(Case(name, Term.ULTIMATE), shear, N=N, is_yield=True))
        self._connect(site, connection, rows, LAYOUT_KEYS)

    def add_base(self, mark: str, forces: EndForces) -> None:
        if self._pool is not None:
            self._pool.setdefault((mark, "base"), []).append(forces)
            return
        site = self._site(mark, "base", "base", forces)
        base, seats = site.mark.design.base, self._seats(mark)
        self.checks += check_base(site, base, self.route, list(seats.values()))
        if site.mark.exposed_base:
            self.checks += check_layout(site, site.mark.exposed_base, seats)
        if base.details:
            row = int(np.abs(forces.N).argmax())
            thrust = JointLoad(forces.cases[row], N=float(forces.N[row]))
            details, also_read = details_of(site, base, base.details), ("d", "count", "embedment")
            # Under a load the joint asks for the plate to be calculated elsewhere.
            loads = [] if base.plate else [thrust]
            self.demands.append(JointDemand(details, site.subject, loads, also_read))

    def add_plates(self, mark: str, reactions: Reactions) -> None:
        """Column by column, since each has its own concrete."""
        site = self._site(mark, "base", "base", reactions.at_ends)
        if site.mark.exposed_base:
            self.checks += check_plate(site, self.model, reactions, self._seats(mark))

    def _seats(self, mark: str) -> dict[Bar, Seat | None]:
        columns = (bar for bar in self.model.bars if bar.is_on_base and bar.mark == mark)
        return {column: seat_of(self.model, column) for column in columns}

    def joints(self) -> JointsOutcome:
        return check_joint_demands(self.context, self.demands, self.route)

    def _site(self, mark: str, place: str, key: str, forces: EndForces) -> Site:
        own = self.model.marks[mark]
        return Site(
            self.context, own, connection_name(mark, place), (*own.design.entry, key), forces
        )

    def _connect(
        self,
        site: Site,
        connection: Connection,
        further: Sequence[JointLoad] = (),
        also_read: Collection[str] = (),
    ) -> None:
        joint = connection.joint
        if connection.full_strength:
            self.checks.append(site.declared_strong(law.CONNECTION))
        if connection.rating:
            self.checks.append(check_rating(site, connection.rating))
        if not (connection.rating or connection.full_strength):
            self.checks += _unless_held(site, joint)
        if joint and joint.is_welded:
            self.checks += _unless_weldable(site, joint)
        if joint and site.forces.has_moment and connection.lever is None:
            self.checks.append(site.lacks(law.CONNECTION, "lever"))
        elif joint:
            rows = [*self._governing(joint, site.forces, connection), *further]
            design, also_read = (
                _as_main(site, on_the_wall(site, joint)),
                (*also_read, END_PLATE.key),
            )
            self.demands.append(JointDemand(design, site.subject, rows, also_read))

    def _governing(
        self, joint: JointDesign, forces: EndForces, connection: Connection
    ) -> list[JointLoad]:
        """Of each combination the greatest shear with the greatest pull, from whichever end.

        On a plate, the greatest push and the greatest pull.
        """
        lever = connection.lever or inf
        sheet = Sheet().give(N=forces.N, Q=forces.Q, Mx=forces.Mx, My=forces.My, r=lever)
        self.sheets.append(sheet)
        shears, pulls = sheet.derive(law.group_shear), sheet.derive(law.group_pull)
        pulls = pulls + (0 if joint.type.is_plate else forces.pull)
        worst: dict[Case, tuple[float, float]] = {}
        pairs = zip(shears.tolist(), np.where(pulls > NO_FORCE, pulls, 0).tolist(), strict=True)
        on_plate = joint.type.is_plate
        for case, N, (shear, pull) in zip(forces.cases, forces.N.tolist(), pairs, strict=True):
            pair = shear, pull
            if on_plate:
                pair = (shear + pull, 0) if N > NO_FORCE else (0, shear + pull)
            before = worst.get(case, (0.0, 0.0))
            worst[case] = max(before[0], pair[0]), max(before[1], pair[1])
        if not self.context.all_cases:
            worst = _unexceeded(worst)
        if on_plate:
            return [
                JointLoad(c, N=N) for c, (push, pull) in worst.items() for N in (push, -pull) if N
            ]
        return [JointLoad(case, *pair) for case, pair in worst.items()]


def _unless_held(site: Site, joint: JointDesign | None) -> list[Check]:
    """An unchecked rule, unless `joint` is what holds the member. A mere thrust needs no hold."""
    if joint is None:
        return [site.lacks_one_of(law.CONNECTION, "joint", "rating", "full_strength")]
    forces = site.forces
    thrust = not forces.has_moment and max(-forces.N.min(), forces.Q.max()) <= NO_FORCE
    if not joint.type.is_plate or (joint.type is JointType.BEARING and thrust):
        return []
    reason = _NO_FASTENERS.format(type=joint.type.label)
    return [site.own(unchecked(site.subject, law.CONNECTION, reason, keys=["rating"]))]


def _unless_weldable(site: Site, joint: JointDesign) -> list[Check]:
    """The member itself is welded, whatever plates the joint names. It asks for those itself."""
    material = site.mark.material
    if material.Fw is not None:
        return []
    if material in materials_of(site.context, on_the_wall(site, joint)):
        return []
    keys = [("materials", material.name, "Fw")]
    return [site.own(unchecked(site.subject, law.CONNECTION, not_weldable(material), keys=keys))]


def _as_main(site: Site, joint: JointDesign) -> JointDesign:
    """Screws that hold a column, a beam or a brace are no mere fixing."""
    if joint.connects is not Connects.OTHER or site.mark.is_secondary:
        return joint
    return joint.model_copy(update={"connects": Connects.FRAME})


def _unexceeded(forces: dict[Case, tuple[float, float]]) -> dict[Case, tuple[float, float]]:
    """Without the cases in which neither force is greater than in another of the same term."""
    pulls: dict[Term, float] = {}
    kept = set()
    for case in sorted(forces, key=forces.__getitem__, reverse=True):
        if forces[case][1] > pulls.get(case.term, -inf):
            pulls[case.term] = forces[case][1]
            kept.add(case)
    return {case: own for case, own in forces.items() if case in kept}
