"""What the report covers, and what the engineer who signs it must confirm."""

import re
from collections.abc import Iterator, Mapping

from keiryo.calc.clause import Basis, Constant
from keiryo.calc.notation import figures
from keiryo.calc.text import TERMS, Text, join
from keiryo.report.chapters.cover import PROGRAM
from keiryo.report.document import (
    Block,
    Bullets,
    Cell,
    Chapter,
    Column,
    Facts,
    Inline,
    Paragraph,
    Subsection,
    Table,
)
from keiryo.report.parts import CLAUSE
from keiryo.report.reliance import Reliance
from keiryo.rules.index import declared

CONFIRMATION = Text("確認が必要な規定", "Rules to confirm")

_USE = (
    Text(
        "本計算書は {program} により作成した。同プログラムは国土交通大臣の認定を受けた構造計算"
        "プログラムではない。入力と結果の妥当性は、記名する設計者が確認する。",
        "This report was made with {program}, which has no ministerial certification or other "
        "official approval. The engineer who signs it answers for its input and its results.",
    ).format(program=PROGRAM),
    Text(
        "プログラムが拠った条文の写しは、現行の条文との一致が保証されたものではない。"
        "適用時点の法令と照合すること。",
        "The copies of the law behind the program are not certified current texts. Compare them "
        "with the law in force.",
    ),
    Text(
        "判定は、入力された部材・接合部・荷重ケースについて、本計算書に記載した項目に限る。"
        "応力や座屈長さを直接入力した場合、その値は設計者の算定による。",
        "The verdict covers only the checks printed here, for the members, joints and load cases "
        "given. Forces and buckling lengths that were given directly are the designer's own.",
    ),
    Text(
        "地盤の沈下と液状化、面材・仕上材、疲労、振動、施工時の荷重、耐久性、入力のない部分は、"
        "本計算書に記載がない限り対象外であり、別途検討する。",
        "Settlement and liquefaction, boards and cladding, fatigue, vibration, loads during "
        "erection, durability and parts that are not given are not covered unless they appear "
        "here.",
    ),
)
_CONVENTIONS: tuple[tuple[Inline, Inline], ...] = (
    (
        TERMS["単位"],
        Text(
            "算定式は N、mm、N/mm² による。表の単位は見出しに示す。",
            "Formulas are in N, mm and N/mm². Tables give their units in the header.",
        ),
    ),
    (
        Text("断面の軸", "Section axes"),
        Text("x 軸はフランジ方向、y 軸はせい方向。", "x runs along the flange, y along the depth."),
    ),
    (
        Text("応力の符号", "Signs"),
        Text(
            "軸力 N は圧縮を正とする。Mx は上側（+y）、My は +x 側が圧縮となる向きを正とする。",
            "N is positive in compression. Positive Mx compresses the top (+y), positive My the "
            "+x side.",
        ),
    ),
    (
        Text("数値の表示", "Rounding"),
        Text(
            "計算は丸めずに行い、表示のみ丸める。このため、代入した数値から求めた値と末尾が"
            "異なることがある。検定比は切り上げる。",
            "Numbers are rounded only for display, so a last digit may differ from what the "
            "printed numbers give. Ratios are rounded up.",
        ),
    ),
    (
        TERMS["判定"],
        Text(
            "OK：満足する。NG：満足しない。未検定：適用されるが検定できていない。"
            "適用除外：規定により適用しない。別途検討：設計者が本計算書の外で検討する。",
            "OK: satisfied. NG: not satisfied. Unchecked: it applies but could not be checked. "
            "Waived: the law exempts it. Elsewhere: the engineer checks it outside this report.",
        ),
    ),
)
_MARKS = Text(
    "法令以外に基づく式や値には、根拠の欄に次の区分を付す。",
    "A formula or value that is not enacted law carries one of these marks beside its clause.",
)
_TO_CONFIRM = Text(
    "本計算書の結果は、制定された条文で確認できていない次の規定・解釈に基づく。"
    "設計者は、その採用が妥当であることを確認すること。",
    "The results rest on these rules and readings, which are not confirmed in an enacted text. "
    "The engineer who signs must confirm them.",
)
_NOTHING_TO_CONFIRM = Text(
    "告示案、復元、設計判断に基づく規定は用いていない。",
    "No rule of draft, reconstructed or practice basis was used.",
)
_CONSTANTS = Text(
    "適用した規定の定数を示す（この計算に現れないものを含む）。"
    "プロジェクトファイルの `overrides` で変更でき、網掛けは設計者が変更した値である。",
    "The constants of the rules applied, some of which this calculation may not need. "
    "The project's `overrides` can replace them; a shaded value is the designer's.",
)
_BASIS = Text("区分", "Basis")
_ARTICLE = re.compile(r"(?:^|・)(第\d+条(?:の\d+)?|第[一二三四五六七八九十]++(?!号))")


def conditions_chapter(used: Reliance) -> Chapter:
    sections = [
        Subsection(Text("適用範囲と使用条件", "Scope and conditions of use"), [Bullets(_USE)]),
        Subsection(Text("準拠する法令・規準", "Documents applied"), _documents(used)),
        Subsection(Text("単位・符号・表示", "Conventions"), [Facts(_CONVENTIONS)]),
    ]
    return Chapter(Text("一般事項", "General"), sections)


def confirmation_chapter(used: Reliance, overrides: Mapping[str, float]) -> Chapter:
    sections = [Subsection(Text("規定と解釈", "Rules and readings"), list(_readings(used)))]
    keys = {constant.key for constant in used.constants}
    others = [c for c in declared(Constant) if c.key in overrides and c.key not in keys]
    if constants := [*used.constants, *others]:
        blocks: list[Block] = [Paragraph(_CONSTANTS), _constants(constants, overrides)]
        sections.append(Subsection(TERMS["定数"], blocks))
    return Chapter(CONFIRMATION, sections)


def _documents(used: Reliance) -> list[Block]:
    def numbers(citation: str) -> Text:
        found = (c for c in used.clauses if c.document.citation == citation and c.number)
        in_order = sorted(found, key=lambda clause: clause.order)
        return join(dict.fromkeys(a for clause in in_order for a in _articles(clause.number)))

    titles = {document.citation: document.title for document in used.documents}
    columns = [
        Column(Text("略称", "Cited as"), width=3),
        Column(TERMS["名称"], width=12),
        Column(Text("用いた条項", "Clauses used"), width=6),
    ]
    bases = {clause.basis for clause in used.clauses} - {Basis.LAW}
    marks = [(basis.label, basis.meaning) for basis in Basis if basis in bases]
    table = Table(columns, [[cited, title, numbers(cited)] for cited, title in titles.items()])
    return [table, Paragraph(_MARKS), Facts(marks)] if marks else [table]


def _articles(number: str) -> list[str]:
    """Without their paragraphs and items: 第82条の5 for 第82条の5第三号ハ."""
    first = number.split()[0]
    return _ARTICLE.findall(first) or [first]


def _readings(used: Reliance) -> Iterator[Block]:
    if not used.to_confirm:
        yield Paragraph(_NOTHING_TO_CONFIRM)
        return
    columns = [
        Column(CLAUSE, width=5),
        Column(Text("事項", "Subject"), width=5),
        Column(_BASIS, align="center", width=2.4),
        Column(Text("採用した内容と理由", "What was taken, and why"), width=13),
    ]
    rows = [
        (c.citation, c.topic, c.basis.label, c.taken or c.basis.meaning) for c in used.to_confirm
    ]
    yield Paragraph(_TO_CONFIRM)
    yield Table(columns, list(dict.fromkeys(rows)))


def _constants(constants: list[Constant], overrides: Mapping[str, float]) -> Table:
    columns = [
        Column(TERMS["定数"], width=11.5),
        Column(Text("キー", "Key"), width=20.5),
        Column(Text("既定値", "Default"), width=4.2),
        Column(Text("採用値", "Used"), width=4.2),
        Column(TERMS["単位"], width=4.6),
        Column(CLAUSE, width=17),
    ]
    rows: list[list[Cell | Inline]] = [
        [
            c.label,
            c.key,
            Cell(figures(c, 8), align="right"),
            Cell(figures(overrides.get(c.key, c), 8), align="right", marked=c.key in overrides),
            c.unit,
            c.clause,
        ]
        for c in constants
    ]
    return Table(columns, rows)
