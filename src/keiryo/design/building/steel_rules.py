"""令第64条 to 第70条 on the ordinary steel of a building, article by article."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from keiryo.analysis.building import LoadPath
from keiryo.calc.check import Check, Rule, Status, governing, locate, waived
from keiryo.calc.grouping import grouped
from keiryo.calc.text import Text, Words, join
from keiryo.materials.material import Metal
from keiryo.model import BuildingModel, ResolvedMark
from keiryo.project.blocks.building.framing import Connection, Ends
from keiryo.project.blocks.joints import JointDesign, JointType
from keiryo.rules import steel_bases
from keiryo.rules import steel_structures as law
from keiryo.rules.order import fasteners
from keiryo.rules.order.steel import SLENDERNESS
from keiryo.rules.routes import BUILDING, Dimensions, Route, StructuralSystem, exempt
from keiryo.rules.storey_measures import DRIFT_RULE

_OF_MARKS = Text("{note}（{marks}）", "{note} ({marks})")


@dataclass(frozen=True, eq=False)
class SteelRules:
    """Those that no member or joint checks itself. One declaration covers what no model shows."""

    path: LoadPath
    size: Dimensions
    measures: Sequence[Check]
    """Of the storeys."""

    def checks(self) -> list[Check]:
        checks = [
            self._materials(),
            *self._bases(),
            *self._methods(),
            *self._fasteners(),
            self._declared(law.SPLICES_RULE),
            self._bracing(),
        ]
        if self._is_lifted:
            return [exempt(check, law.BY_LIMIT_STRENGTH) for check in checks]
        return checks

    @property
    def _is_lifted(self) -> bool:
        return self.path.route is Route.LIMIT_STRENGTH

    @cached_property
    def _marks(self) -> list[ResolvedMark]:
        marks = self.path.model.marks.values()
        return [mark for mark in marks if mark.structure is StructuralSystem.STEEL]

    @cached_property
    def _connections(self) -> list[tuple[ResolvedMark, Connection]]:
        """Of the main members."""
        main = (mark for mark in self._marks if not mark.is_secondary)
        return [(m, c) for m in main for c in (m.design.connection, m.design.splice) if c]

    @cached_property
    def _joints(self) -> list[tuple[ResolvedMark, JointDesign]]:
        """Those of which the fasteners or the welds are given."""
        given = ((mark, own.joint) for mark, own in self._connections if own.joint)
        return [(mark, joint) for mark, joint in given if not joint.type.is_plate]

    def _declared(self, rule: Rule, marks: Sequence[ResolvedMark] = ()) -> Check:
        check = self.path.declarations.check(rule, "steel_detailing")
        if marks and check.status is not Status.UNCHECKED:
            names = join(dict.fromkeys(mark.name for mark in marks))
            check.note = _OF_MARKS.format(note=check.note, marks=names)
        return check

    def _materials(self) -> Check:
        """No other metal counts as ordinary steel, and cast iron cannot be entered."""
        grades = join(dict.fromkeys(mark.material.name for mark in self._marks))
        entry = ("building", "marks")
        return Check(BUILDING, law.MATERIAL_RULE, Status.OK, note=grades, entry=entry)

    def _bases(self) -> Iterator[Check]:
        """平12建告1456 has its own checks of one with details, or fixed with anchors."""
        for mark in _columns_on_base(self.path.model):
            base = mark.design.base
            is_pinned = base.fixity is Ends.PINNED
            if base.details or (base.anchors and not (is_pinned or self._is_lifted)):
                continue
            if is_pinned or base.embedment:
                why = law.PINNED if is_pinned else law.CALCULATED_BASE
                yield from locate([waived(mark.name, law.BASE_RULE, why)], mark.design.entry)
            else:
                yield self._declared(law.BASE_RULE, [mark])

    def _methods(self) -> Iterator[Check]:
        """Screws are judged with their joint, since that knows both its plates."""
        for mark, joint in self._joints:
            if joint.type is not JointType.DRILLING_SCREW:
                rule, status, note = self._method(mark, joint.type)
                check = Check(mark.name, rule, status, note=note, entry=joint.entry)
                is_three = self.path.route is Route.THREE
                yield exempt(check, law.BY_ROUTE_THREE) if is_three else check
        others = [m for m, own in self._connections if not own.joint or own.joint.type.is_plate]
        if others and self.path.route is not Route.THREE:
            yield self._declared(law.OTHER_METHODS_RULE, others)
        if others:
            yield self._declared(law.OTHER_BOLTS_RULE, others)

    def _method(self, mark: ResolvedMark, kind: JointType) -> tuple[Rule, Status, Words]:
        if kind is JointType.BOLT and law.bars_plain_bolts(self.size):
            return law.PLAIN_BOLTS_RULE, Status.NG, law.NO_PLAIN_BOLTS
        if kind is JointType.BOLT:
            return law.PLAIN_BOLTS_RULE, Status.OK, law.SMALL_ENOUGH
        if kind is JointType.RIVET and mark.material.metal is Metal.STAINLESS:
            return law.METHOD_RULE, Status.NG, law.NO_RIVETS
        return law.METHOD_RULE, Status.OK, kind.label

    def _fasteners(self) -> Iterator[Check]:
        for kind, rule in (JointType.BOLT, law.LOCKING_RULE), (JointType.RIVET, law.RIVETS_RULE):
            if marks := [mark for mark, joint in self._joints if joint.type is kind]:
                yield self._declared(rule, marks)

    def _bracing(self) -> Check:
        """The calculation of 昭62建告1899 stands in for it: stresses, and drift unless Co ≥ 0.3."""
        drifts = (check for check in self.measures if check.rule is DRIFT_RULE)
        if self.path.Co >= law.CO_WITHOUT_DRIFT:
            why = law.BY_STRESSES
        elif all(check.status is Status.OK for check in drifts):
            why = law.BY_STRESSES_AND_DRIFT
        else:
            return self._declared(law.BRACING_RULE)
        return locate([waived(BUILDING, law.BRACING_RULE, why)], ("route",))[0]


def steel_articles(model: BuildingModel, checks: Sequence[Check]) -> list[Check]:
    """A row for each rule, in the law's order, out of all the checks of a building.

    Of a rule that members or joints check themselves it is the governing one.
    """
    bases = {f"{mark.name}:base" for mark in _columns_on_base(model)}
    by_rule = grouped(checks, lambda check: check.rule)

    def own(*rules: Rule) -> list[Check]:
        return [check for rule in rules for check in by_rule.get(rule, ())]

    def worst(*rules: Rule) -> list[Check]:
        return [governing(by_rule[rule]) for rule in rules if rule in by_rule]

    def none(rule: Rule, why: Words) -> list[Check]:
        return [waived(BUILDING, rule, why)]

    struts = [rule for rule in by_rule if rule.clause is SLENDERNESS]
    notification = steel_bases.BASES.document
    of_bases = own(*(rule for rule in by_rule if rule.clause.document is notification))
    at_the_feet = [*own(law.BASE_RULE), *(check for check in of_bases if check.subject in bases)]
    bolts = [*worst(fasteners.PITCH.rule, fasteners.HOLE.rule), *own(law.OTHER_BOLTS_RULE)]
    return [
        *own(law.MATERIAL_RULE),
        *(worst(*struts) or none(law.STRUTS_RULE, law.NO_STRUTS)),
        *(at_the_feet or none(law.BASE_RULE, law.NO_BASES)),
        *own(law.METHOD_RULE, law.PLAIN_BOLTS_RULE),
        *worst(fasteners.SCREWS_APPROVED),
        *own(law.OTHER_METHODS_RULE, law.LOCKING_RULE, law.SPLICES_RULE),
        *(bolts or none(law.BOLTS_RULE, law.NO_BOLTS)),
        *own(law.RIVETS_RULE, law.BRACING_RULE),
        *(own(law.FIRE_COVERING_RULE) or none(law.FIRE_COVERING_RULE, law.NO_COVERING)),
    ]


def _columns_on_base(model: BuildingModel) -> list[ResolvedMark]:
    names = dict.fromkeys(bar.mark for bar in model.bars if bar.is_on_base)
    marks = (model.marks[name] for name in names)
    return [mark for mark in marks if mark.structure is StructuralSystem.STEEL]
