"""The conditions of the route, and the prescriptive rules on the building as a whole."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from keiryo.analysis.building import LoadPath
from keiryo.calc.check import Check, Rule, Status, locate, unchecked
from keiryo.calc.clause import Clause, Constant
from keiryo.calc.limits import Limit
from keiryo.calc.text import Text
from keiryo.design.building.ductility import section_conditions
from keiryo.design.building.frames import box_factor, column_gaps
from keiryo.design.building.route_1_2 import point_to_route_1_2, route_1_2_conditions
from keiryo.design.building.steel_rules import SteelRules
from keiryo.design.building.storeys import StoreyMeasures, StoreyResult
from keiryo.design.building.wall_rules import wall_rules
from keiryo.model import Bar, BuildingModel, ResolvedMark
from keiryo.model.anchors import seat_of
from keiryo.project.blocks.joints import JointType
from keiryo.rules import building_loads, mixed, routes, steel_structures
from keiryo.rules.connections import BASE_DETAILS_RULE
from keiryo.rules.limit_strength import clauses as limit_strength
from keiryo.rules.members import Role
from keiryo.rules.notification_410 import building as aluminium
from keiryo.rules.notification_410.building import Fastening
from keiryo.rules.notification_1641 import building as light_gauge
from keiryo.rules.routes import Dimensions, Route, StructuralSystem

_FASTENINGS = {
    JointType.FRICTION_BOLT: Fastening.HIGH_STRENGTH,
    JointType.RIVET: Fastening.HIGH_STRENGTH,
    JointType.FILLET_WELD: Fastening.WELD,
    JointType.BUTT_WELD: Fastening.WELD,
    JointType.WELDED_GUSSET: Fastening.WELD,
}
_RAISED = Text(
    "{mark} の地震時応力を {factor:g} 倍して検定した",
    "{mark} is checked with its seismic forces times {factor:g}",
)
_NOT_RAISED = Text(
    "筋かいの分担率による割増しは骨組にだけ行い、たて枠壁には行っていません。ルート1かルート3と"
    "してください。",
    "The brace share raises the forces of the frame, but not those of stud walls. Use route 1 "
    "or 3.",
)


def kinds_by_level(model: BuildingModel) -> list[set[StructuralSystem]]:
    """Those of the main members; purlins, girts and joists do not decide them."""
    found: list[set[StructuralSystem]] = [set() for _ in model.levels]
    for bar in (bar for bar in model.bars if bar.role is not Role.GIRT):
        found[bar.level.index].add(model.marks[bar.mark].structure)
    for wall in model.panels:
        found[wall.level.index].add(model.marks[wall.type.stud].structure)
    return found


@dataclass(frozen=True, eq=False)
class Rulebook:
    path: LoadPath
    measures: StoreyMeasures

    @property
    def model(self) -> BuildingModel:
        return self.path.model

    @cached_property
    def size(self) -> Dimensions:
        """The greater of what the model has and what the certificate states."""
        model, ground, legal = self.model, self.model.levels[0].plan, self.model.block.certificate
        # Joists and purlins may be all that joins two rows of columns.
        lines = (line for spans in self.path.bearing.spans.values() for line in spans.lines())
        spans = (far - near for line in lines for near, far in pairwise(line.supports))
        return Dimensions(
            len(model.storey_names),
            max(model.height, legal.height or 0),
            max(model.eaves, legal.eaves_height or 0),
            max(model.floor_area, legal.total_floor_area or 0),
            max([*column_gaps(model), *spans]),
            min(ground.size(0), ground.size(1)),
        )

    @cached_property
    def kinds(self) -> list[StructuralSystem]:
        found = {kind for level in kinds_by_level(self.model) for kind in level}
        return [kind for kind in StructuralSystem if kind in found]

    @cached_property
    def conditions(self) -> list[Check]:
        path = self.path
        checks = routes.route_conditions(
            path.route, self.size, path.Co, path.declarations, light_gauge=self._is_light_gauge
        )
        if self.model.concrete and path.route is Route.ONE:
            checks = list(map(mixed.with_concrete, checks))
        point_to_route_1_2(path, self.kinds, self.size, checks)
        if path.route is Route.ONE_TWO:
            checks += route_1_2_conditions(path, self.kinds)
        elif StructuralSystem.LIGHT_GAUGE in self.kinds:
            checks[:0] = locate([light_gauge.route_allowed(path.route)], ("route",))
        if path.route is Route.TWO:
            checks += section_conditions(path)
            if self.model.is_mixed and self.model.block.braces:
                checks += locate(
                    [unchecked(routes.BUILDING, mixed.ON_ROUTE_2, _NOT_RAISED)], ("route",)
                )
        return [*checks, *self._cold_formed_columns()]

    def rules(self) -> list[Check]:
        path, said, checks = self.path, self.path.declarations, []
        if StructuralSystem.LIGHT_GAUGE in self.kinds:
            checks += light_gauge.waive(self._light_gauge(), path.route)
        if StructuralSystem.STEEL in self.kinds:
            checks += SteelRules(path, self.size, self.measures.checks).checks()
        if StructuralSystem.ALUMINIUM in self.kinds:
            checks += self._aluminium()
        asked = {check.rule.clause for check in checks if check.status is not Status.WAIVED}
        checks += self._fire_covering()
        checks += [said.elsewhere(rule, key) for rule, key in self._left_out(asked)]
        return checks

    def _fire_covering(self) -> Iterator[Check]:
        """No route waives it."""
        if self._columns and self.size.storeys >= steel_structures.COVERED_FROM:
            is_aluminium = all(mark.material.is_aluminium for mark in self._columns)
            rule = (aluminium if is_aluminium else steel_structures).FIRE_COVERING_RULE
            yield self.path.declarations.check(rule, "column_fire_covering")

    def _left_out(self, asked: set[Clause]) -> Iterator[tuple[Rule, str]]:
        """The calculations that apply and are not made here, but for those `asked` already."""
        path = self.path
        if self.model.concrete:
            yield mixed.CONCRETE_RULE, "concrete_storeys"
        if self.model.holds:
            yield mixed.EXISTING_WALL_RULE, "existing_walls"
        is_tall = building_loads.needs_corner_check(self.size.storeys, self.size.height)
        if is_tall and self.model.frame:
            yield building_loads.CORNER_RULE, "corner_columns"
        if self._has_rigid_decks and not asked & {light_gauge.FLOORS, light_gauge.ROOF_BOARDS}:
            yield building_loads.DIAPHRAGM_RULE, "diaphragms"
        if (
            any(roof.trusses is True for roof in self.model.block.roofs)
            and light_gauge.TRUSSES not in asked
        ):
            yield building_loads.TRUSS_RULE, "trusses"
        if not all(self._is_calculated(bar) for bar in self.model.bars if bar.is_on_base):
            yield BASE_DETAILS_RULE, "base_details"
        lofty = self.model.area_higher_than(routes.SPECIAL_CEILING_HEIGHT)
        if lofty > routes.SPECIAL_CEILING_AREA:
            yield routes.SPECIAL_CEILINGS, "special_ceilings"
        if path.route is Route.LIMIT_STRENGTH:
            yield limit_strength.CLADDING_RULE, "cladding_earthquake"
            yield limit_strength.DEBRIS_RULE, "landslide_debris"

    def _is_calculated(self, column: Bar) -> bool:
        """Whether its plate and the anchorage of its bolts are."""
        mark = self.model.marks[column.mark]
        is_on_plate = mark.exposed_base and mark.design.base.is_exposed
        return bool(is_on_plate and seat_of(self.model, column))

    def _cold_formed_columns(self) -> Iterator[Check]:
        """In a frame on route 1 their forces are raised; elsewhere the designer sees to them."""
        path, rule = self.path, routes.COLD_FORMED_COLUMNS
        boxes = [mark for mark in self._columns if mark.is_thick_box]
        if not boxes or path.route in (Route.SMALL, Route.LIMIT_STRENGTH):
            return
        is_denied = path.declarations["cold_formed_columns"] is False
        simple = {bar.mark for bar in self.model.bars if bar.role is Role.COLUMN and not bar.joints}
        if not path.route.is_one or any(mark.name in simple for mark in boxes) or is_denied:
            yield path.declarations.elsewhere(rule, "cold_formed_columns")
            return
        for mark in boxes:
            note = _RAISED.format(mark=mark.name, factor=box_factor(path, mark))
            yield Check(routes.BUILDING, rule, Status.OK, note=note, entry=mark.design.entry)

    @property
    def _has_rigid_decks(self) -> bool:
        decks = self.model.decks
        return bool(self.model.panels) or any(deck.block.rigid for deck in decks)

    @cached_property
    def _columns(self) -> list[ResolvedMark]:
        names = (bar.mark for bar in self.model.bars if bar.role is Role.COLUMN)
        return [self.model.marks[name] for name in dict.fromkeys(names)]

    @property
    def _is_light_gauge(self) -> bool:
        """Every storey is: by its studs, or else by all its columns and beams."""
        studs = [wall.type.stud for wall in self.model.panels]
        framed = (bar for own in self.model.layouts if own.is_framed for bar in own.members)
        frame = [bar.mark for bar in framed if bar.role not in (Role.BRACE, Role.GIRT)]
        return not self.model.concrete and all(
            self.model.marks[name].structure is StructuralSystem.LIGHT_GAUGE
            for name in (*studs, *frame)
        )

    def _light_gauge(self) -> Iterator[Check]:
        path, said = self.path, self.path.declarations
        roofs = [deck for deck in self.model.decks if deck.roof]
        is_house = bool(self.model.panels)
        built = light_gauge.LightGaugeBuilding(
            storeys=self.size.storeys,
            lowest_bearing_storey=1
            + len(self.model.concrete)
            + [StructuralSystem.LIGHT_GAUGE in k for k in kinds_by_level(self.model)].index(True),
            sheathed_walls=is_house,
            columns=any(bar.role is Role.COLUMN for bar in self.model.bars),
            floors=bool(self.model.block.floors),
            structural_roof_deck=is_house or any(deck.block.rigid for deck in roofs),
            rafters=any(deck.has_rafters for deck in roofs),
            trusses=any(roof.trusses is True for roof in self.model.block.roofs),
        )
        yield from locate([light_gauge.storey_count(built, path.route)], ("building", "storeys"))
        if is_house:
            walled = self.measures.storeys[len(self.model.framed_levels) :]
            yield from self._balance(walled, light_gauge.BALANCE_RULE, light_gauge.BALANCE_LIMIT)
            yield from wall_rules(self.model, said)
        yield from light_gauge.declared_rules(built, said)

    def _aluminium(self) -> Iterator[Check]:
        path, said = self.path, self.path.declarations
        calculated = aluminium.is_calculated(path.route, self.size, self.conditions)
        annex = bool(said["annex"])
        area = aluminium.floor_area(
            self.size.floor_area, path.route, calculated=calculated, annex=annex
        )
        yield from locate([area], ("route",))
        storeys = self.measures.storeys
        balance = self._balance(storeys, aluminium.BALANCE_RULE, aluminium.BALANCE_LIMIT)
        yield from aluminium.balance(balance, path.route, calculated=calculated)
        used = [
            (_FASTENINGS.get(connection.joint.type, Fastening.BOLT_OR_SCREW), name)
            for name, mark in self.model.marks.items()
            for connection in (mark.design.connection, mark.design.splice)
            if mark.material.is_aluminium and connection and connection.joint
        ]
        yield from aluminium.joint_methods(used, self.size, path.route, calculated=calculated)
        yield from aluminium.declared_rules(said)

    def _balance(
        self, storeys: Sequence[StoreyResult], limit: Limit, most: Constant
    ) -> Iterator[Check]:
        """Against an existing wall there is no Re to go by."""
        path = self.path
        for storey in storeys:
            if self.model.holds:
                yield path.declarations.elsewhere(limit.rule, "balanced_layout", storey.level.id)
                continue
            check = limit.at_most(
                storey.level.id, float(np.max(storey.Re)), path.context.value(most)
            )
            check.entry = path.bracing_entry
            yield path.declarations.balance(check)
