"""The forces, member checks and deflections of a framed building, from the frame's own parts."""

from collections.abc import Iterator
from dataclasses import replace

from keiryo.analysis.building import EARTHQUAKES
from keiryo.calc.check import governing
from keiryo.calc.text import Text, Words
from keiryo.design.building import BuildingOutcome
from keiryo.design.frame import FrameOutcome
from keiryo.report.chapters import frame as parts
from keiryo.report.chapters.building.common import FORCES, MEMBERS, RATIOS, REACTIONS
from keiryo.report.chapters.building.titles import EQUILIBRIUM, TAKEDOWN
from keiryo.report.chapters.frame_forces import force_blocks, p_delta_blocks, reaction_blocks
from keiryo.report.document import Block, Paragraph, See, Subsection
from keiryo.report.figures.building.names import level_names
from keiryo.report.parts import calculation
from keiryo.rules.loads.cases import Kind
from keiryo.rules.loads.combinations import Combination

_WINDS_SHOWN = Text(
    "風圧力は X・Y の各方向で検定比が最大となるケースを、部分的な荷重は部材を決定するケースを示す。"
    "検定はすべてのケースで行う。",
    "Of the wind along X and along Y, the case that stresses a member most is drawn, and of the "
    "partial loads those that govern one. All are checked. ",
)
_BALANCE = Text("荷重と反力の合計は", "For the sums of the loads and the reactions, see ")
_LIGHTER = Text(
    "基礎では積載荷重のない組合せから安全側の割増しの重量を除くため、FZ は本表以下となる。",
    "For the foundation, a combination without live load drops any weight that was added for "
    "safety, so FZ may be less there.",
)


def force_sections(outcome: BuildingOutcome) -> Iterator[Subsection]:
    frame = _frame(outcome)
    if factors := frame.brace_factors:
        blocks = [
            calculation(factors, row=row, title=case.name) for row, case in enumerate(EARTHQUAKES)
        ]
        yield Subsection(Text("地震時応力の割増し", "Increase of the seismic forces"), blocks)
    drawn = _worst_winds(frame)
    remark = _WINDS_SHOWN if outcome.path.actions.wind else ""
    yield Subsection(FORCES, force_blocks(drawn, remark, _levels(outcome)))
    if leaning := p_delta_blocks(frame):
        yield Subsection(Text("P-Δ 効果", "P-Δ"), leaning)
    reactions = reaction_blocks(drawn.analysis, frame.analysis, _support_name)
    balance = Paragraph((_BALANCE, See(EQUILIBRIUM), Text(" に示す。", ". "), _LIGHTER), small=True)
    yield Subsection(REACTIONS, [*reactions, balance])


def _levels(outcome: BuildingOutcome) -> dict[Words, float]:
    """Those of the storeys, without the ground and the ridge. One storey needs none."""
    if not outcome.model.levels[1:]:
        return {}
    storeys = {0, *(round(level.top) for level in outcome.model.levels)}
    return {names[0]: z for z, names in level_names(outcome.model).items() if z in storeys}


def _support_name(node: str) -> str:
    """A node is named by its lines and its height, which on the ground says nothing."""
    return node.removesuffix("/0")


def strength_sections(outcome: BuildingOutcome) -> Iterator[Subsection]:
    frame = _frame(outcome)
    yield Subsection(
        RATIOS, [*parts.input_blocks(frame), *parts.ratio_blocks(frame, _levels(outcome))]
    )
    lengths = [*parts.length_blocks(frame), *parts.other_blocks(frame)]
    yield Subsection(Text("座屈長さ", "Buckling lengths"), lengths)
    yield Subsection(MEMBERS, parts.member_blocks(frame, See(TAKEDOWN)))


def deflection_blocks(outcome: BuildingOutcome) -> list[Block]:
    return parts.deflection_blocks(_frame(outcome), See(TAKEDOWN))


def _frame(outcome: BuildingOutcome) -> FrameOutcome:
    assert outcome.strength.frame is not None
    return outcome.strength.frame


def _worst_winds(frame: FrameOutcome) -> FrameOutcome:
    """Without the other wind cases, of which a gable has a dozen, or patterns that never govern."""
    ratios: dict[str | None, float] = {}
    for check in frame.members.checks:
        ratios[check.case] = max(ratios.get(check.case, 0), check.ratio or 0)

    def along(combination: Combination) -> str | None:
        return next((case.axis for case in combination.cases if case.kind is Kind.WIND), None)

    every = frame.analysis.combinations
    deciding = {governing(own.checks).case for own in frame.members.members if own.checks}
    shown = [c for c in every if not along(c) and (not c.is_patterned or c.name in deciding)]
    for axis in "XY":
        winds = (combination for combination in every if along(combination) == axis)
        shown += sorted(winds, key=lambda combination: -ratios.get(combination.name, 0))[:1]
    return replace(frame, analysis=frame.analysis.with_combinations(shown))
