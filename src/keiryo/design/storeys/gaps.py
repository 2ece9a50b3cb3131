"""What typed storey data leave out, where it could reverse a pass, and what no table reads."""

from collections.abc import Iterator

from keiryo.calc.check import (
    Check,
    Status,
    Working,
    declared,
    elsewhere,
    judged,
    locate,
    quoted,
    unchecked,
)
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import TERMS, Text, join
from keiryo.design.needs import ignored, stated
from keiryo.design.storeys.outcome import RESISTING, StoreyStrength, has_ranks
from keiryo.materials.steel import GRADES
from keiryo.project.blocks.storeys import LoadDirection, Part, Storey, StoreyMember, Structure
from keiryo.project.context import Context
from keiryo.rules import storey_measures as measures
from keiryo.rules.notification_1792.steel import SteelShape
from keiryo.rules.notification_1792.strength import DIRECTIONS_RULE, MEMBERS_RULE
from keiryo.rules.notification_1792.tables import DsCell, FrameForm
from keiryo.rules.routes import COLD_FORMED_COLUMNS, Route
from keiryo.rules.steel_structures import THICK_BOX
from keiryo.sections.section import Shape as SectionShape

_AGREEMENT = 0.95
"""Members that carry less than this share of Qu are not all of them."""
_REACH = 2.0
"""The edge of the plan is taken to lie this many elastic radii from the centre of stiffness."""

_NO_ENTRY = Text(
    "{directions} 方向の入力がありません。その方向を加えるか、別途検討するなら "
    "`other_directions_elsewhere: true` としてください。",
    "There is no entry for {directions}. Add it, or give `other_directions_elsewhere: true` if it "
    "is checked elsewhere.",
)
_SHOWN_ELSEWHERE = Text("{directions} 方向は別途検討する。", "{directions} is checked elsewhere.")
_NO_BEAMS = Text("はりが入力されていません。", "No beams are listed.")
_TOO_FEW = Text(
    "入力された部材の水平耐力の和は {listed:g} kN で、Qu = {Qu:g} kN に足りません。",
    "The listed members carry {listed:g} kN of Qu = {Qu:g} kN.",
)
_COULD_FAIL = Text(
    "残りの部材しだいで Ds は {Ds:.2f} になり、耐力が不足します。部材を加えるか、{keys} "
    "を入力してください。",
    " The others could raise Ds to {Ds:.2f}, which fails. List them, or give {keys}.",
)
_TWISTS = Text(
    "偏心率 {Re:.3g} では、ねじれで外周の層間変形角が制限値を超えるおそれがあります。"
    "`greatest_drift` を入力してください。",
    "With Re = {Re:.3g}, torsion could take the drift at the edge of the plan past the limit. "
    "Give `greatest_drift`.",
)
_NO_DRIFT = Text(
    "層間変形角の検定に `drift` と `height` が必要です。別途検討するなら `drift_elsewhere: true` "
    "としてください。",
    "The limit on drift needs `drift` and `height`. If it is checked elsewhere, give "
    "`drift_elsewhere: true`.",
)
_OF_STOREY = Text(
    "{structure}の階（{edition}年の表）の検定では `{key}`（{name}）を使いません。"
    "削除するか、`structure` を見直してください。",
    "The check of a {structure} storey (tables of {edition}) does not use `{key}`. Remove it, or "
    "change `structure`.",
)
_OF_MEMBER = Text(
    "{id}: {structure}の階の{kind}の種別には `{key}`（{name}）を使いません。"
    "削除するか、`kind` を見直してください。",
    "{id}: the rank of a {kind} in a {structure} storey does not use `{key}`. Remove it, or change "
    "`kind`.",
)
_NOT_BRACED = Text(
    "`beta_u` が 0 のため、筋かいも耐力壁もない階として検定しました。`form` か `beta_u` "
    "を直してください。",
    "`beta_u` is 0, so the storey is checked as having no braces or walls. Mend `form` or "
    "`beta_u`.",
)

_GROUPS = {"frame_group", "brace_group", "wall_group", "joint_group", "beta_u", "local_collapse"}
_STEEL = {"brace_joints", "frame_joints", "lateral_bracing"}
_OF_SOME_STOREYS = {*_GROUPS, *_STEEL, "wall_structure", "form", "ductility"}

_STEEL_FRAME = "F stainless shape b_t d_t"
_READ = {
    (Structure.STEEL, Part.COLUMN): _STEEL_FRAME,
    (Structure.STEEL, Part.BEAM): _STEEL_FRAME,
    (Structure.STEEL, Part.BRACE): "F stainless length slenderness",
    (Structure.RC, Part.COLUMN): "failure h0 pt N M",
    (Structure.RC, Part.BEAM): "failure",
    (Structure.RC, Part.WALL): "failure",
    (Structure.SRC, Part.COLUMN): "failure N N0 sM0 M0",
    (Structure.SRC, Part.WALL): "failure",
    (Structure.TIMBER, Part.COLUMN): "force_ratio",
    (Structure.TIMBER, Part.BEAM): "force_ratio",
    (Structure.TIMBER, Part.JOINT): "failure thickness bolt",
}
"""Beside the keys that describe any member, such as its size and its shear."""
_OF_SOME_MEMBERS = {"rank", *" ".join(_READ.values()).split()}


def gaps(context: Context, result: StoreyStrength) -> list[Check]:
    """Those of the storey as a whole go with its first entry."""
    storey = result.storey
    entries = [other for other in context.project.storeys if other.id == storey.id]
    checks = [*_unlisted_members(result), *_drift_at_the_edge(result)]
    checks += [*_absent_drift(context, storey), *_balance(context, result)]
    if storey is entries[0]:
        checks += [*_other_directions(entries), *_box_columns(context, entries)]
    return locate(checks, storey.entry)


def _other_directions(entries: list[Storey]) -> Iterator[Check]:
    given = {sense for entry in entries for sense in entry.direction.senses}
    absent: list[str] = []
    for axis in (LoadDirection.X, LoadDirection.Y):
        senses = [sense for sense in axis.senses if sense not in given]
        absent += [str(axis)] if len(senses) == 2 else senses
    if not absent:
        return
    name, directions = entries[0].id, join(absent)
    if any(entry.other_directions_elsewhere for entry in entries):
        yield elsewhere(name, DIRECTIONS_RULE, _SHOWN_ELSEWHERE.format(directions=directions))
    else:
        reason = _NO_ENTRY.format(directions=directions)
        yield unchecked(name, DIRECTIONS_RULE, reason, keys=["other_directions_elsewhere"])


def _unlisted_members(result: StoreyStrength) -> Iterator[Check]:
    """Groups and βu that are derived from a part of the members may be better than the whole."""
    storey, cell, ratio = result.storey, result.cell, result.check.ratio
    if not (has_ranks(storey) and cell and ratio and result.check.status is Status.OK):
        return
    derived = [group.value for group in result.groups if getattr(storey, group.value) is None]
    resisting = [member for member in storey.members if member.kind in RESISTING]
    listed = sum(member.count * (member.Q or 0) for member in resisting)
    kinds = {member.kind for member in storey.members}
    all_known = resisting and all(member.Q is not None for member in resisting)
    if all_known and listed < _AGREEMENT * (storey.Qu or 0):
        reason = _TOO_FEW.format(listed=listed, Qu=storey.Qu)
        keys = derived + ["beta_u"] * (storey.beta_u is None and not storey.wall_structure)
    elif Part.BEAM not in kinds and storey.structure in (Structure.STEEL, Structure.RC):
        reason, keys = _NO_BEAMS, [key for key in derived if key == "frame_group"]
    else:
        return
    worst = _worst_Ds(cell, keys, "wall_group" if storey.wall_structure else "frame_group")
    if keys and ratio * worst / result.sheet.value("Ds") > 1:
        advice = _COULD_FAIL.format(Ds=worst, keys=quoted(keys))
        yield unchecked(storey.id, MEMBERS_RULE, reason + advice, str(storey.direction), keys)


def _worst_Ds(cell: DsCell, keys: list[str], by_column: str) -> float:
    """If `keys` could take any value. One of them picks the table's column, the rest its row."""
    values = cell.table.values
    rows = values if set(keys) - {by_column} else [values[cell.row]]
    return max(max(row) if by_column in keys else row[cell.column] for row in rows)


def _absent_drift(context: Context, storey: Storey) -> Iterator[Check]:
    """It is wanted if the project's route limits it, or if another storey shows it."""
    if storey.drift or storey.greatest_drift:
        return
    project, rule = context.project, measures.DRIFT_RULE
    is_shown = any(other.drift or other.greatest_drift for other in project.storeys)
    if storey.drift_elsewhere:
        yield elsewhere(storey.id, rule, TERMS["設計者の申告による"])
    elif project.route.limits_drift if project.route else is_shown:
        yield unchecked(storey.id, rule, _NO_DRIFT, str(storey.direction), ["drift", "height"])


def _balance(context: Context, result: StoreyStrength) -> Iterator[Check]:
    """Route 2 limits Rs and Re, and route 1-2 Re, where route 3 only raises Qun for them."""
    route = context.project.route
    if route is None:
        return
    for name, ratio, rule, is_limited in (
        ("Rs", measures.stiffness_shortfall, measures.STIFFNESS_RULE, route is Route.TWO),
        ("Re", measures.eccentricity_excess, measures.ECCENTRICITY_RULE, route.limits_eccentricity),
    ):
        if is_limited and name in result.sheet:
            sheet = Sheet()
            sheet.state(name, result.sheet[name], "", rule.clause, rule.label)
            sheet.derive(ratio)
            yield judged(result.storey.id, rule, Working(sheet), str(result.storey.direction))


def _drift_at_the_edge(result: StoreyStrength) -> Iterator[Check]:
    storey, drift = result.storey, result.drift
    if storey.greatest_drift is None and drift and drift.ratio and "Re" in result.sheet:
        Re = result.sheet.value("Re")
        if drift.ratio <= 1 < drift.ratio * (1 + _REACH * Re):
            reason, case = _TWISTS.format(Re=Re), str(storey.direction)
            yield unchecked(
                storey.id, measures.GREATEST_DRIFT_RULE, reason, case, ["greatest_drift"]
            )


def _box_columns(context: Context, entries: list[Storey]) -> Iterator[Check]:
    steel = [entry for entry in entries if entry.structure is Structure.STEEL and has_ranks(entry)]
    members = (member for entry in steel for member in entry.members)
    exempt = context.project.route in (Route.SMALL, Route.LIMIT_STRENGTH)
    said = [entry.cold_formed_columns for entry in entries if entry.cold_formed_columns is not None]
    if said or (not exempt and any(_may_be_thick_box(context, member) for member in members)):
        holds = all(said) if said else None
        check = declared(
            entries[0].id,
            COLD_FORMED_COLUMNS,
            holds,
            "cold_formed_columns",
            TERMS["設計者の申告による"],
        )
        check.elsewhere = True
        yield check


def _may_be_thick_box(context: Context, member: StoreyMember) -> bool:
    if member.kind is not Part.COLUMN:
        return False
    if member.section is None:
        return member.shape is SteelShape.BOX
    section = context.section(member.section, GRADES[0])
    return section.shape is SectionShape.BOX and section.nominal_thickness >= THICK_BOX


def ignored_keys(storey: Storey) -> Iterator[Check]:
    words = {"structure": storey.structure.label, "edition": storey.edition}
    keys = stated(storey, _OF_SOME_STOREYS - _read_of(storey), denials=True)
    yield from ignored(storey.id, storey, keys, _OF_STOREY, **words)
    reads_share = has_ranks(storey) and storey.structure is not Structure.TIMBER
    if reads_share and storey.beta_u == 0 and storey.form in (FrameForm.MIXED, FrameForm.BRACED):
        yield from ignored(storey.id, storey, ["form"], _NOT_BRACED)
    for member in storey.members:
        read = ["rank", *_READ.get((storey.structure, member.kind), "").split()]
        keys = stated(member, _OF_SOME_MEMBERS.difference(read if has_ranks(storey) else ()))
        own = {"id": member.id, "kind": member.kind.label, **words}
        yield from ignored(storey.id, member, keys, _OF_MEMBER, **own)


def _read_of(storey: Storey) -> set[str]:
    if storey.structure is Structure.LIGHT_GAUGE:
        return set()
    if not has_ranks(storey):
        return {"form", "ductility"}
    if storey.structure is Structure.TIMBER:
        return {*_GROUPS, "form", *([] if storey.heavy_timber else ["ductility"])}
    if storey.wall_structure:
        return {*_GROUPS, "wall_structure", "form"} - {"frame_group"}
    return {*_GROUPS, "form", *(_STEEL if storey.structure is Structure.STEEL else ())}
