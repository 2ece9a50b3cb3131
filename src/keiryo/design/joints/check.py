"""Checks each joint by the rules for its type and metal, and names each key that none read."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

from keiryo.calc.check import Check, declared, locate, missing, unchecked, waived
from keiryo.calc.errors import Problems, within
from keiryo.calc.notice import Notice
from keiryo.calc.text import Text
from keiryo.calc.units import KN
from keiryo.design.joints import aluminium, bases, bolts, friction, gussets, screws, welds
from keiryo.design.joints.joint import JointDemand, JointJob, JointLoad, materials_of
from keiryo.design.needs import ignored, stated, unused
from keiryo.design.outcome import Outcome
from keiryo.design.verdicts import Case
from keiryo.materials.aluminium import CAVEAT
from keiryo.materials.material import Material
from keiryo.project.blocks.joints import Connection, Joint, JointDesign, JointForces, JointType
from keiryo.project.context import Context
from keiryo.project.entries import is_given
from keiryo.project.materials import too_thick
from keiryo.rules import mechanics
from keiryo.rules.jsce_17 import joints as guideline
from keiryo.rules.notification_410 import members as law
from keiryo.rules.notification_410.building import CONTACT_RULE
from keiryo.rules.routes import Route

_ALUMINIUM: dict[JointType, Callable[[JointJob], None]] = {
    JointType.DRILLING_SCREW: aluminium.check_screws,
    JointType.TAPPING_SCREW: aluminium.check_screws,
    JointType.BOLT: aluminium.check_bolts,
    JointType.RIVET: aluminium.check_bolts,
    JointType.FRICTION_BOLT: aluminium.check_friction_bolts,
    JointType.BEARING: aluminium.check_bearing,
    JointType.FILLET_WELD: aluminium.check_weld,
    JointType.BUTT_WELD: aluminium.check_weld,
    **{kind: bases.check_base for kind in JointType if kind.is_base},
}

_WHOLE_BUILDING = Text(
    "平14国交告410 は、ボルト、ねじ、溶接を使える建築物の規模と計算ルートを限っています。"
    "これは `building` を入力した場合に検定します。",
    "Notification 410 allows bolts, screws and welds only in buildings of certain sizes and "
    "routes. That is checked when the project has a `building`.",
)
_UNRESTRICTED = (JointType.RIVET, JointType.FRICTION_BOLT, JointType.BEARING)

_UNUSED = Text(
    "{metal}の{type}の検定では `{key}`（{name}）を使いません。"
    "削除するか、`type` を見直してください。",
    "The check of a joint of the type {type} in {metal} does not use `{key}`. Remove it, or "
    "change `type`.",
)
_NO_TRACK = Text(
    "`per_metre` は枠材のねじの規定に使います。"
    "`connects` を track か steel-top-plate にしてください。",
    "`per_metre` is for the screws of a track. Give `connects` as track or steel-top-plate.",
)
_METALS = Text("鋼材", "steel"), Text("アルミニウム合金", "aluminium")

_IN_STEEL = "type material material2 standard approval t1 t2 rigid stiffener"
_FASTENERS = "d count area head pull_over"
_ANCHORS = f"{_FASTENERS} grade planes edge calculated"
_STEEL_KEYS = {
    JointType.DRILLING_SCREW: f"{_FASTENERS} pitch edge tear_out connects per_metre tested "
    "approved screw_shear screw_tension",
    JointType.BOLT: f"{_FASTENERS} planes pitch edge grade hole",
    JointType.RIVET: f"{_FASTENERS} planes pitch edge",
    JointType.FRICTION_BOLT: f"{_FASTENERS} planes pitch edge grade hole surface slip galvanised "
    "tested",
    JointType.BEARING: "area",
    JointType.FILLET_WELD: "length count size",
    JointType.BUTT_WELD: "length count",
    JointType.GUSSET: "width length gauge lines d hole welded free_length",
    JointType.WELDED_GUSSET: "width eccentricity free_length",
    JointType.PINNED_BASE: _ANCHORS,
    JointType.EXPOSED_BASE: f"{_ANCHORS} washer locked embedment hooked bond_checked",
    JointType.ENCASED_BASE: "calculated hoops",
    JointType.EMBEDDED_BASE: "calculated",
}

_IN_ALUMINIUM = "type material material2 standard approval t1 t2 protected calculated"
_SHANKS = f"{_FASTENERS} grade planes edge"
_SCREWS = (
    f"{_FASTENERS} planes edge pitch washer tested screw_shear screw_tension thread_pitch "
    "pilot_hole plate_bends"
)
_WELDS = (
    "size length count tested filler_strength undercut blunt_undercut diaphragm_offset "
    "panel_thickness reinforced"
)
_ANCHORAGE = "embedment hooked bond_checked"
_ALUMINIUM_KEYS = {
    JointType.DRILLING_SCREW: _SCREWS,
    JointType.TAPPING_SCREW: f"{_SCREWS} screw_type hole",
    JointType.BOLT: f"{_SHANKS} pitch tested washer hole locked",
    JointType.RIVET: f"{_SHANKS} pitch tested washer",
    JointType.FRICTION_BOLT: f"{_SHANKS} pitch tested hole inner_hole surface slip galvanised",
    JointType.BEARING: "area contact d washer",
    JointType.FILLET_WELD: _WELDS,
    JointType.BUTT_WELD: f"{_WELDS} offset",
    JointType.PINNED_BASE: f"{_SHANKS} washer",
    JointType.EXPOSED_BASE: f"{_SHANKS} {_ANCHORAGE} washer hole locked evenly_placed",
    JointType.ENCASED_BASE: f"{_ANCHORAGE} d count casing_height casing_anchorage deformed hoops",
    JointType.EMBEDDED_BASE: "embedment cover interior u_bar",
}

_STEEL: dict[JointType, Callable[[JointJob], None]] = {
    JointType.DRILLING_SCREW: screws.check_screws,
    JointType.BOLT: bolts.check_bolts,
    JointType.RIVET: bolts.check_bolts,
    JointType.FRICTION_BOLT: friction.check_friction_bolts,
    JointType.BEARING: bolts.check_bearing,
    JointType.FILLET_WELD: welds.check_fillet_weld,
    JointType.BUTT_WELD: welds.check_butt_weld,
    JointType.GUSSET: gussets.check_gusset,
    JointType.WELDED_GUSSET: gussets.check_welded_gusset,
    **{kind: bases.check_base for kind in JointType if kind.is_base},
}
_NO_RULE = Text(
    "{material} の {type} には検定式がありません。", "There is no rule for a {type} in {material}."
)


@dataclass(frozen=True, slots=True, eq=False)
class CheckedJoint:
    joint: JointDemand
    materials: tuple[Material, Material]
    checks: Sequence[Check]
    notices: Sequence[Notice]


@dataclass(frozen=True, kw_only=True, eq=False)
class JointsOutcome(Outcome):
    joints: Sequence[CheckedJoint]


def check_joints(context: Context, joints: Iterable[Joint]) -> JointsOutcome:
    """Those of the `joints` block."""

    def load(row: JointForces) -> JointLoad:
        return JointLoad(Case(row.case, row.term), row.shear * KN, row.tension * KN, row.N * KN)

    demands = [JointDemand(joint, joint.id, list(map(load, joint.forces))) for joint in joints]
    return check_joint_demands(context, demands)


def check_joint_demands(
    context: Context, joints: Iterable[JointDemand], route: Route | None = None
) -> JointsOutcome:
    """Every check of each joint. `route` decides what is waived; by default the project's."""
    problems, checked = Problems(), []
    for joint in joints:
        with problems.at(), within(joint.entry):
            checked.append(_check(context, joint, route or context.project.route))
    problems.raise_any()
    return JointsOutcome(
        joints=checked,
        checks=[check for joint in checked for check in joint.checks],
        notices=[notice for joint in checked for notice in joint.notices],
    )


def _check(context: Context, demand: JointDemand, route: Route | None) -> CheckedJoint:
    joint, materials = demand.design, demand.materials or materials_of(context, demand.design)
    job = JointJob(context, demand, materials, route)
    unused: Iterable[Check] = ()
    if joint.type in (_ALUMINIUM if job.in_aluminium else _STEEL):
        (_check_aluminium if job.in_aluminium else _check_steel)(job)
        unused = unused_keys(job)
    else:
        material = materials[1] if materials[1].is_aluminium else materials[0]
        reason = _NO_RULE.format(material=material.name, type=joint.type.label)
        job.add(unchecked(job.id, mechanics.SCOPE, reason))
    checks = [*locate(_checks(job), joint.entry), *unused]
    return CheckedJoint(demand, materials, checks, job.notices)


def _check_steel(job: JointJob) -> None:
    joint = job.joint
    _STEEL[joint.type](job)
    if joint.rigid or joint.stiffener:
        least = guideline.THINNEST_STIFFENER
        job.add(guideline.STIFFENER.at_least(job.id, joint.stiffener, least))


def _checks(job: JointJob) -> list[Check]:
    (checks,) = job.verdicts.checks
    # A base may be checked for its details alone.
    if job.joint.type.is_base or job.demand.is_loaded:
        return checks
    detailing = [check for check in checks if check.rule.detailing]
    return [missing(job.id, mechanics.FORCES, "forces"), *detailing]


def keys_read(kind: JointType, *, in_aluminium: bool) -> set[str]:
    common, own = (_IN_ALUMINIUM, _ALUMINIUM_KEYS) if in_aluminium else (_IN_STEEL, _STEEL_KEYS)
    return {*common.split(), *own[kind].split(), *["section"] * kind.is_base}


def unused_keys(job: JointJob) -> Iterator[Check]:
    """Only those that the user typed, since a building or a purlin fills in others."""
    joint, also_read = job.joint, job.demand.also_read
    used = keys_read(joint.type, in_aluminium=job.in_aluminium).union(also_read)
    metal = _METALS[job.in_aluminium]
    others = stated(joint, JointDesign.model_fields.keys() - used, denials=True)
    typed = (key for key in others if is_given(job.context.source.data, (*joint.entry, key)))
    yield from ignored(job.id, joint, typed, _UNUSED, type=joint.type.label, metal=metal)
    along_track = joint.connects in (Connection.TRACK, Connection.STEEL_TOP_PLATE)
    if joint.per_metre and "per_metre" in used.difference(also_read) and not along_track:
        yield unused(job.id, (*joint.entry, "per_metre"), _NO_TRACK)


def _check_aluminium(job: JointJob) -> None:
    joint = job.joint
    job.notices.append(CAVEAT)
    beyond = [p.material for p in job.plates if p.t > p.material.greatest_thickness]
    if beyond:
        job.add(unchecked(job.id, mechanics.SCOPE, too_thick(beyond[0])))
        if not joint.type.is_base:  # whose details need no strength
            return
    _ALUMINIUM[joint.type](job)
    _check_thickness(job)
    two_metals = not all(material.is_aluminium for material in job.materials)
    if joint.type.is_base or two_metals or aluminium.has_carbon_steel_bolts(job):
        # No route waives this rule on durability.
        job.add(declared(job.id, CONTACT_RULE, joint.protected, "protected"))
    restricted = not (joint.type.is_base or joint.type in _UNRESTRICTED)
    if restricted and job.context.project.building is None:
        job.notices.append(Notice(_WHOLE_BUILDING, (job.id,)))


def _check_thickness(job: JointJob) -> None:
    """Only a plate that breaks the rule is worth a line."""
    thin = [p.t for p in job.plates if p.material.is_aluminium and 0 < p.t < law.LEAST_THICKNESS]
    if thin and (reason := law.waiver(job.route, on_route_three=True)):
        job.add(waived("", law.THICKNESS.rule, reason))
    elif thin:
        job.add(law.THICKNESS.at_least("", min(thin), law.LEAST_THICKNESS))
