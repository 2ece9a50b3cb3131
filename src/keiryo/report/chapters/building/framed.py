"""The forces, member checks and deflections of a framed building, from the frame's own parts."""

from collections.abc import Iterator
from dataclasses import replace

from keiryo.analysis.building import EARTHQUAKES
from keiryo.calc.text import Text
from keiryo.design.building import BuildingOutcome
from keiryo.design.frame import FrameOutcome
from keiryo.report.chapters import frame as parts
from keiryo.report.chapters.building.common import FORCES, MEMBERS, RATIOS, REACTIONS
from keiryo.report.document import Block, Paragraph, Subsection
from keiryo.report.parts import calculation
from keiryo.rules.loads.cases import Kind
from keiryo.rules.loads.combinations import Combination

_WINDS_SHOWN = Text(
    "風圧力は、X・Y の各方向で部材の検定比が最大となるケースを示す。検定はすべてのケースで行う。",
    "Of the wind along X and along Y, the case that stresses a member most is drawn. All are "
    "checked.",
)
_WITH_WALLS = Text(
    "力のつり合いの表の水平力は建物全体の値で、反力の合計には、基礎に立つ耐力壁の負担分を含む。",
    "In the table of equilibrium the horizontal forces are the whole building's: the sum of the "
    "reactions includes what any shear walls on the foundation take.",
)


def force_sections(outcome: BuildingOutcome) -> Iterator[Subsection]:
    frame = _frame(outcome)
    if factors := frame.brace_factors:
        blocks = [
            calculation(factors, row=row, title=case.name) for row, case in enumerate(EARTHQUAKES)
        ]
        yield Subsection(Text("地震時応力の割増し", "Increase of the seismic forces"), blocks)
    winds = [Paragraph(_WINDS_SHOWN)] if outcome.path.actions.wind else []
    yield Subsection(FORCES, [*winds, *parts.force_blocks(_worst_winds(frame))])
    if leaning := parts.p_delta_blocks(frame):
        yield Subsection(Text("P-Δ 効果", "P-Δ"), leaning)
    reactions = parts.reaction_blocks(frame)
    if any(wall.resists_shear for wall in outcome.model.panels):
        reactions.append(Paragraph(_WITH_WALLS, small=True))
    yield Subsection(REACTIONS, reactions)


def strength_sections(outcome: BuildingOutcome) -> Iterator[Subsection]:
    frame = _frame(outcome)
    yield Subsection(RATIOS, [*parts.input_blocks(frame), *parts.ratio_blocks(frame)])
    lengths = [*parts.length_blocks(frame), *parts.other_blocks(frame)]
    yield Subsection(Text("座屈長さ", "Buckling lengths"), lengths)
    yield Subsection(MEMBERS, parts.member_blocks(frame))


def deflection_blocks(outcome: BuildingOutcome) -> list[Block]:
    return parts.deflection_blocks(_frame(outcome))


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
    shown = [c for c in every if not along(c) and (not c.is_patterned or c.name in ratios)]
    for axis in "XY":
        winds = (combination for combination in every if along(combination) == axis)
        shown += sorted(winds, key=lambda combination: -ratios.get(combination.name, 0))[:1]
    return replace(frame, analysis=frame.analysis.with_combinations(shown))
