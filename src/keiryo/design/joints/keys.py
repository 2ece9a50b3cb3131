"""The keys that each type of joint reads, so that no other is dropped without a word."""

from collections.abc import Iterator

from keiryo.calc.check import Check
from keiryo.calc.text import Text
from keiryo.design.joints.joint import JointJob
from keiryo.design.needs import ignored, stated, unused
from keiryo.project.blocks.joints import Connection, JointDesign, JointType
from keiryo.project.entries import is_given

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
_STEEL, _ALUMINIUM = Text("鋼材", "steel"), Text("アルミニウム合金", "aluminium")

_IN_STEEL = "type material material2 t1 t2 rigid stiffener"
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

_IN_ALUMINIUM = "type material material2 t1 t2 protected calculated"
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


def keys_read(kind: JointType, *, in_aluminium: bool) -> set[str]:
    common, own = (_IN_ALUMINIUM, _ALUMINIUM_KEYS) if in_aluminium else (_IN_STEEL, _STEEL_KEYS)
    return {*common.split(), *own[kind].split(), *["section"] * kind.is_base}


def unused_keys(job: JointJob) -> Iterator[Check]:
    """Only those that the user typed, since a building or a purlin fills in others."""
    joint, also_read = job.joint, job.demand.also_read
    used = keys_read(joint.type, in_aluminium=job.in_aluminium).union(also_read)
    metal = _ALUMINIUM if job.in_aluminium else _STEEL
    others = stated(joint, JointDesign.model_fields.keys() - used, denials=True)
    typed = (key for key in others if is_given(job.context.source.data, (*joint.entry, key)))
    yield from ignored(job.id, joint, typed, _UNUSED, type=joint.type.label, metal=metal)
    along_track = joint.connects in (Connection.TRACK, Connection.STEEL_TOP_PLATE)
    if joint.per_metre and "per_metre" in used.difference(also_read) and not along_track:
        yield unused(job.id, (*joint.entry, "per_metre"), _NO_TRACK)
