"""What sizing a project found."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from keiryo.calc.check import Check, quoted
from keiryo.calc.notice import Notice
from keiryo.calc.text import Language, Text, say
from keiryo.calc.units import METRE
from keiryo.design.results import Results
from keiryo.design.sizing.candidates import Candidate
from keiryo.design.sizing.marks import Changes, Mark
from keiryo.design.sizing.search import Found
from keiryo.project.load import Source
from keiryo.sections.catalogue import catalogue
from keiryo.version import JSON_VERSION

_UNSETTLED = Text(
    "{count} 回の解析で断面が収束しませんでした。解析した中で最良の組合せを示します。",
    "The sections did not settle in {count} analyses. This is the best design analysed.",
)
_JOINTS = Text(
    "接合部の入力（板厚、本数、許容耐力）は変更していません。新しい断面に合うか確認してください。",
    "The input of joints (plates, fasteners and ratings) is as it was. Confirm that it suits "
    "the new sections.",
)
_OTHER_SHAPE = Text(
    "断面の形状が変わりました。材料の種類は元のままなので、その形状の規格に合うか確認してください。",
    "The shape has changed but the material has not. Confirm that the shape is made in it.",
)
_STEEL_SIZES = Text(
    "規格寸法表は鋼材の寸法です。アルミニウム合金の押出材に同じ寸法があるか確認してください。",
    "The catalogue's sizes are those of steel. Confirm that the extrusion is made.",
)
_GAUGES = Text(
    "規格寸法表にない寸法のため、同じ外形で板厚 0.8〜2.2 mm のものと、せいが同じ以上の JIS の"
    "寸法を候補にしました。製造者の寸法から選ぶには在庫の断面を、JIS の全寸法なら系列を"
    "指定してください。",
    "This outline is not in the catalogue, so it was tried 0.8 to 2.2 mm thick, beside the JIS "
    "sizes that are no shallower. Name your maker's sizes as the stock, or a family for every "
    "JIS size.",
)
_AT_WORST = Text(
    "{keys} の入力がないため、最も不利な場合で選びました。入力すると軽くなることがあります。",
    "The sections hold for the worst values of {keys}. Giving these may allow lighter ones.",
)
_NO_THINNER = Text(
    "接合部や耐力壁の入力が現在の板厚によるため、より薄い断面は候補にしていません。",
    "No thinner section was tried, since a joint or shear wall was given for the present plate.",
)
_NO_SHALLOWER = Text(
    "曲げを伝える接合部の入力が現在のせいによるため、せいの小さい断面は候補にしていません。",
    "No shallower section was tried, since a moment joint was given for the present depth.",
)


@dataclass(frozen=True, slots=True, eq=False)
class Choice:
    mark: Mark
    before: Candidate
    after: Candidate
    length: float
    """Of all its members, in mm."""
    governing: Check
    """With the section `after`."""
    reason: Text | None = None
    """Why no section was chosen; `after` is then `before`."""
    is_stuck: bool = False
    """One was looked for, but none within the limits passes."""
    by_gauge: bool = False
    """Its own outline was tried in the usual thicknesses."""

    @property
    def is_changed(self) -> bool:
        return self.after.section.name != self.before.section.name

    @property
    def masses(self) -> tuple[float, float]:
        """kg, before and after."""
        return self.before.mass * self.length / METRE, self.after.mass * self.length / METRE

    def to_dict(self, language: Language = "en") -> dict[str, Any]:
        sides = zip(("before", "after"), (self.before, self.after), self.masses, strict=True)
        return {
            "mark": self.mark.name,
            "block": self.mark.block,
            "length": self.length,
            **{side: {"section": c.name, "kg_per_m": c.mass, "kg": kg} for side, c, kg in sides},
            "stuck": self.is_stuck,
            "governing": self.governing.to_dict(language),
            "reason": self.reason and say(self.reason, language),
        }


@dataclass(frozen=True, slots=True, eq=False)
class Sizing:
    source: Source
    """The project with its new sections."""
    changes: Changes
    choices: Sequence[Choice]
    results: Results
    """Of checking `source` afresh."""
    searches: Sequence[Found]
    """One for a frame, and one for a building."""

    @property
    def settled(self) -> bool:
        return all(search.settled for search in self.searches)

    @property
    def analyses(self) -> int:
        return sum(search.analyses for search in self.searches)

    @property
    def masses(self) -> tuple[float, float]:
        """kg, before and after."""
        return sum(c.masses[0] for c in self.choices), sum(c.masses[1] for c in self.choices)

    @property
    def notices(self) -> list[Notice]:
        project = self.source.project
        moved = [choice for choice in self.choices if choice.is_changed]
        tried = [choice for choice in self.choices if choice.reason is None or choice.is_stuck]
        subjects = {
            _GAUGES: [c for c in tried if c.by_gauge],
            _NO_THINNER: [c for c in tried if c.mark.keeps_thickness and not c.after.section.solid],
            _NO_SHALLOWER: [c for c in tried if c.mark.keeps_depth],
            _JOINTS: [c for c in moved if project.joints or c.mark.has_joints],
            _OTHER_SHAPE: [c for c in moved if c.after.section.closed != c.before.section.closed],
            _STEEL_SIZES: [
                c for c in moved if c.after.section.sharp and c.after.name in catalogue()
            ],
        }
        unsettled = (search for search in self.searches if not search.settled)
        open_keys = quoted(fact.key for fact in self.results.assumptions.open)
        return [
            *(Notice(_UNSETTLED.format(count=s.analyses), prominent=True) for s in unsettled),
            *(Notice(t, tuple(c.mark.name for c in own)) for t, own in subjects.items() if own),
            *[Notice(_AT_WORST.format(keys=open_keys))] * bool(open_keys.en),
        ]

    def to_dict(self, language: Language = "en") -> dict[str, Any]:
        """What ``keiryo size --json`` prints."""
        before, after = self.masses
        return {
            "keiryo": JSON_VERSION,
            "status": str(self.results.status),
            "settled": self.settled,
            "proven_lightest": all(search.proven for search in self.searches),
            "analyses": self.analyses,
            "kg_before": before,
            "kg_after": after,
            "marks": [choice.to_dict(language) for choice in self.choices],
            "warnings": [
                {"message": say(notice.message, language), "subjects": list(notice.subjects)}
                for notice in self.notices
            ],
        }
