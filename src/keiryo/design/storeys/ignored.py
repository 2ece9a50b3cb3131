"""Keys of a storey or of its members that no table of its structure reads."""

from collections.abc import Iterator

from keiryo.calc.check import Check
from keiryo.calc.text import Text
from keiryo.design.needs import ignored, stated
from keiryo.design.storeys.outcome import has_ranks
from keiryo.project.blocks.storeys import Part, Storey, Structure
from keiryo.rules.notification_1792.tables import FrameForm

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
