"""The 安全証明書 of 建築士法 第20条第2項, with the items of its 施行規則's 第四号書式."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from keiryo.calc.check import Status
from keiryo.calc.text import Text, Words, join
from keiryo.calc.units import METRE
from keiryo.design import Results, Verdict
from keiryo.project.blocks.building.certificate import Certificate
from keiryo.project.model import Project
from keiryo.report.chapters.cover import PROGRAM, printed_date
from keiryo.report.document import Chapter, Facts, Inline, Number, Paragraph, SideBySide
from keiryo.rules.routes import Route

if TYPE_CHECKING:
    from keiryo.design.building import BuildingOutcome

TITLE = Text(
    "構造計算によつて建築物の安全性を確かめた旨の証明書",
    "Certificate that the building's safety is confirmed by structural calculation",
)

_FORM = Text(
    "建築士法施行規則 第四号書式（第十七条の十四の二関係）",
    "After Form 4 of the Ordinance under the Architects Act (Article 17-14-2)",
)
_STATEMENT = Text(
    "建築士法第20条第2項の規定により、別添の構造計算書によつて下記の建築物の安全性を確かめた"
    "ことを証明します。",
    "Under Article 20(2) of the Architects Act, I certify that the safety of the building below "
    "is confirmed by the attached structural calculations.",
)
_ADDRESSEE = Text("委託者　{name}　殿", "To: {name}")
_BLANK = "＿" * 8

_CATEGORIES = (
    Text(
        "建築基準法（以下「法」という。）第20条第1項第1号に掲げる建築物",
        "A building of Article 20(1)(1) of the Building Standard Law",
    ),
    *(
        Text(f"法第20条第1項第{item}号に掲げる建築物", f"A building of Article 20(1)({item})")
        for item in (2, 3, 4)
    ),
)
_CALCULATIONS = (
    Text(
        "建築基準法施行令（以下「令」という。）第81条第1項に定める基準に従つた構造計算",
        "That of Article 81(1) of the Enforcement Order",
    ),
    Text("令第81条第2項第1号イに規定する構造計算", "That of Article 81(2)(1)(a)"),
    Text("令第81条第2項第1号ロに規定する構造計算", "That of Article 81(2)(1)(b)"),
    Text("令第81条第2項第2号イに規定する構造計算", "That of Article 81(2)(2)(a)"),
    Text("令第81条第3項に定める基準に従つた構造計算", "That of Article 81(3)"),
)
_OTHER_CALCULATION = Text("その他（{what}）", "Other ({what})")
_ALLOWABLE_STRESS = Text("令第82条各号に定める構造計算", "that of Article 82")
_CALCULATION_OF = {
    Route.THREE: 2,
    Route.LIMIT_STRENGTH: 3,
    Route.TWO: 4,
    Route.ONE: 5,
    Route.ONE_TWO: 5,
    Route.SMALL: 6,
}
_METHODS = (
    Text("国土交通大臣が定めた方法によるもの", "By the method that the Minister lays down"),
    Text(
        "国土交通大臣の認定を受けたプログラムによるもの", "By a program that the Minister approved"
    ),
)
_PROGRAM = (
    Text(f"名称（{PROGRAM}）", f"Name: {PROGRAM}"),
    Text("国土交通大臣の認定　□有　■無", "Approved by the Minister: no"),
    Text("認定番号（なし）", "Approval number: none"),
)
_ONLY_A_PART = Text(
    "別添の構造計算書は、建築物の一部に係るものである。",
    "The attached calculations concern a part of the building.",
)
_LEFT_OUT = Text(
    "「別途検討」とした事項の計算は、別添の構造計算書に含まれない。",
    "What is marked as checked elsewhere is not in the attached calculations.",
)
_STOREYS = Text("地上 {above} 階　地下 {below} 階", "{above} above ground, {below} below")
_CONCRETE = Text("　一部 鉄筋コンクリート造", "; in part reinforced concrete")


def certificate(results: Results) -> Chapter | None:
    """Only for a building, and only if every check of the project is met."""
    building = results.project.building
    if building is None or building.certificate.omit or results.status is not Verdict.OK:
        return None
    from keiryo.design.building import BuildingOutcome

    outcome = next(each for each in results.outcomes if isinstance(each, BuildingOutcome))
    project, given = results.project, building.certificate
    items = [
        *_building(project, outcome),
        *_calculation(outcome.path.route),
        (Text("備考", "Remarks"), _remarks(results, outcome)),
    ]
    return Chapter(
        TITLE,
        [
            Paragraph(_FORM, small=True),
            Paragraph(_STATEMENT),
            SideBySide([[], [_signatory(project, given)]], (35, 65)),
            Paragraph(_ADDRESSEE.format(name=given.addressee or project.client or _BLANK * 2)),
            Facts(items),
        ],
    )


def _signatory(project: Project, given: Certificate) -> Facts:
    return Facts(
        [
            (Text("年月日", "Date"), printed_date(project.date)),
            (Text("建築士の資格・登録番号", "Licence and number"), project.registration),
            (Text("氏名", "Name"), project.designer),
            (Text("建築士事務所の名称・登録番号", "Office and registration"), project.office),
            (Text("所在地", "Address"), given.office_address),
            (Text("電話", "Telephone"), given.phone),
        ]
    )


def _building(project: Project, outcome: "BuildingOutcome") -> list[tuple[Inline, Inline]]:
    block, legal = outcome.model.block, outcome.particulars
    name, use = block.certificate.name or project.title, block.use
    heights = (
        (Text("最高の高さ　", "Greatest: "), _measure(legal.height, 3, "m", METRE)),
        (Text("最高の軒の高さ　", "To the eaves: "), _measure(legal.eaves, 3, "m", METRE)),
    )
    storeys = _STOREYS.format(above=legal.storeys or _BLANK, below=0 if legal.storeys else _BLANK)
    kinds = join(kind.label for kind in outcome.kinds)
    return [
        (Text("建築物の所在地", "Site"), project.address),
        (Text("建築物の名称及び用途", "Name and use"), (name or _BLANK, "\n", use or _BLANK)),
        (Text("建築面積", "Building area"), _measure(legal.building_area, 2, "m²")),
        (Text("延べ面積", "Total floor area"), _measure(legal.total_floor_area, 2, "m²")),
        (Text("高さ", "Height"), _numbered(heights)),
        (Text("階数", "Storeys"), storeys),
        (Text("構造", "Construction"), kinds + (_CONCRETE if outcome.model.concrete else "")),
        (Text("建築物の区分", "Category"), _numbered(_CATEGORIES, legal.category)),
    ]


def _calculation(route: Route) -> list[tuple[Inline, Inline]]:
    other = _OTHER_CALCULATION.format(what=_ALLOWABLE_STRESS if route is Route.SMALL else _BLANK)
    return [
        (
            Text("別添の構造計算書に係る\n構造計算の種類", "Kind of calculation"),
            _numbered((*_CALCULATIONS, other), _CALCULATION_OF[route]),
        ),
        (Text("別添の構造計算書に係る\n構造計算の方法", "Method"), _numbered(_METHODS, 1)),
        (Text("当該構造計算に用いた\nプログラム", "Program"), _numbered(_PROGRAM)),
    ]


def _remarks(results: Results, outcome: "BuildingOutcome") -> Words:
    leaves_out = any(check.shown is Status.ELSEWHERE for check in results.checks)
    is_part = outcome.particulars.storeys is None
    return join([_ONLY_A_PART] * is_part + [_LEFT_OUT] * leaves_out, "\n")


def _measure(value: float | None, decimals: int, unit: str, per: float = 1) -> Inline:
    return f"{_BLANK} {unit}" if value is None else Number(value / per, decimals, unit)


def _numbered(lines: Iterable[Inline], chosen: int | None = None) -> Inline:
    """The form has the number that applies ringed."""
    parts: list[Inline] = []
    for index, line in enumerate(lines):
        parts += ["\n", ("①②③④⑤⑥" if index + 1 == chosen else "１２３４５６")[index], "　", line]
    return tuple(parts[1:])
