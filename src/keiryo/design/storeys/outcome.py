"""What checking storeys yields."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from keiryo.calc.check import Check
from keiryo.calc.choice import Choice
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text, join_first
from keiryo.design.needs import Uncheckable, lacking
from keiryo.design.outcome import Outcome
from keiryo.project.blocks.storeys import Part, Storey, StoreyMember, Structure
from keiryo.rules.notification_1792.ranks import Ranking
from keiryo.rules.notification_1792.tables import DsCell

RESISTING = (Part.COLUMN, Part.BRACE, Part.WALL)
"""The members that carry a storey's shear."""

_PREFIXES = {Part.COLUMN: "F", Part.BEAM: "F", Part.BRACE: "B", Part.WALL: "W", Part.JOINT: "S"}
_MOST_NAMED = 5


class MemberGroup(Choice):
    """Each value is the key that gives the group directly."""

    FRAME = "frame_group", "柱・はりの部材群"
    BRACES = "brace_group", "筋かいの部材群"
    WALLS = "wall_group", "耐力壁の部材群"
    JOINTS = "joint_group", "接合部の部材群"

    @property
    def label(self) -> Text:
        return Text(self.spellings[0], self.value.replace("_", " ").capitalize())


@dataclass(frozen=True, slots=True)
class RankedMember:
    """Where a rank cannot be found, the reason stands in its place."""

    member: StoreyMember
    own: Ranking | Uncheckable
    adopted: Ranking | Uncheckable
    """A column's rank after the members at its joints are counted; otherwise `own`."""

    @property
    def prefix(self) -> str:
        return _PREFIXES[self.member.kind]

    @property
    def strength(self) -> float:
        """The lateral strength in kN of all the identical members."""
        if self.member.Q is None:
            raise lacking("Q", of=self.member).of(self.member.id)
        return self.member.count * self.member.Q


def named(members: Sequence[RankedMember]) -> Text:
    """The ids of the first few."""
    return join_first([ranked.member.id for ranked in members], _MOST_NAMED)


@dataclass(frozen=True, slots=True)
class StoreyStrength:
    storey: Storey
    sheet: Sheet
    """βu, Ds, Rs, Re, Fs, Fe, Fes, Qun and the ratio, as far as the input goes."""
    check: Check
    members: Sequence[RankedMember] = ()
    groups: Mapping[MemberGroup, Ranking] = field(default_factory=dict)
    cell: DsCell | None = None
    """The cell of the table of Ds, if a table was used."""
    measures: Sequence[tuple[Sheet, str, int]] = ()
    """The sheet, name and row of Rs and of Re, where they were derived."""
    drift: Check | None = None
    further: Sequence[Check] = ()
    """What typed storey data leave open, or hold to no purpose."""

    @property
    def checks(self) -> list[Check]:
        return [self.check, *([self.drift] if self.drift else []), *self.further]


@dataclass(frozen=True, kw_only=True, eq=False)
class StoreysOutcome(Outcome):
    storeys: Sequence[StoreyStrength] = ()


def has_ranks(storey: Storey) -> bool:
    """Whether the storey's Ds depends on the ranks of its members."""
    if storey.structure is Structure.TIMBER:
        return storey.edition == 2007 and storey.heavy_timber is not False
    ranked = (Structure.STEEL, Structure.RC, Structure.SRC)
    return storey.edition == 2007 and storey.structure in ranked
