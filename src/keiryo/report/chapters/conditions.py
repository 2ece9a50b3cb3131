"""What the report covers, the documents that it applies, and how to read it."""

import re
from collections.abc import Iterable

from keiryo.calc.clause import Basis, Publication
from keiryo.calc.text import TERMS, Name, Text, join, say
from keiryo.report.chapters.cover import PROGRAM
from keiryo.report.chapters.readings import READINGS
from keiryo.report.document import Block, Chapter, Column, Inline, Paragraph, See, Table
from keiryo.report.reliance import Reliance

_SCOPE = Text(
    "判定は、本計算書に記載した部材・接合部・荷重ケースと検定項目に限る。直接与えた応力と座屈長さは"
    "設計者の算定による。地盤の沈下と液状化、面材・仕上材、疲労、振動、施工時の荷重、耐久性は、"
    "記載がない限り別途検討する。計算に用いた {program} は、国土交通大臣の認定を受けた構造計算"
    "プログラムではない。",
    "The verdict covers only the members, joints, load cases and checks printed here. Forces and "
    "buckling lengths that were given directly are the designer's own. Settlement and "
    "liquefaction, boards and cladding, fatigue, vibration, loads during erection and durability "
    "are checked elsewhere unless they appear here. The calculation was made with {program}, "
    "which has no ministerial certification or other official approval.",
).format(program=PROGRAM)
_FORMULAS = Text(
    "特記のない限り N、mm による。計算は丸めずに行い、表示のみ丸める。値に続く（p. n）は"
    "その算定の、（式は p. n）は式のページである。根拠は変わる行にだけ記し、「同」は直前の"
    "法令・規準を指す。",
    "They are in N and mm unless they say otherwise, and are rounded only for display. (p. n) "
    "after a value is where it was worked out, and (formula: p. n) where its formula stands. A "
    "clause is printed only where it changes, and ibid. is the document last cited.",
)
_SIGNS = Text(
    "断面の x 軸はフランジ方向、y 軸はせい方向とする。N は圧縮を正とし、Mx は上側（+y）、"
    "My は +x 側が圧縮となる向きを正とする。",
    "A section's x runs along the flange and y along the depth. N is positive in compression. "
    "Positive Mx compresses the top (+y), positive My the +x side.",
)
_VERDICTS = Text(
    "未検定は適用されるが検定できていないもの、適用除外は規定により適用しないもの、"
    "別途検討は本計算書の外で検討するものである。",
    "Unchecked: it applies but could not be checked. Waived: the law exempts it. Elsewhere: the "
    "engineer checks it outside this report.",
)
_LOADS = {
    "G": Text("G 固定荷重", "G dead"),
    "P": Text("P 積載荷重", "P live"),
    "S": Text("S 積雪荷重", "S snow"),
    "W": Text("W 風圧力", "W wind"),
    "K": Text("K 地震力", "K earthquake"),
    "H": Text("H 手すりの水平荷重", "H the push on handrails"),
    "Qu": Text("Qu 保有水平耐力時の応力", "Qu the forces at the ultimate strength"),
    "[XYZ]": Text("続く X・Y・Z は方向", "then X, Y or Z is the axis"),
    "[正負]": Text("正・負は向き", "(+) or (−) the sense"),
    r"W[XY正負]*\d": Text("末尾の数字は風のケースの番号", "a last digit the wind's case"),
    "突出": Text(
        "(突出) は突出部分だけ、(突出以外) はそれ以外だけの載荷",
        "[proj] lies on projecting parts alone and [back] on the rest",
    ),
    "片側": Text(
        "(片側) はその向きに下る屋根面だけの載荷", "[slope] on the faces that fall that way"
    ),
}
"""By what a combination's name holds."""
_COMBINATION = re.compile(r"[GPSWKHQuXYZ\d.+−()正負突出以外片側]+")
_PEAK = re.compile(r"W(屋根|壁)\w+")
"""A peak pressure, whose label says its surface and zone."""
_MARKS = Text(
    "法令以外に基づく式や値には、根拠に区分を付す。",
    "A formula or value that is not enacted law carries a mark beside its clause. ",
)
_GUIDELINE = Text("「{mark}」は、{meaning}。", "{mark}: {meaning}. ").format(
    mark=Basis.GUIDELINE.label, meaning=Basis.GUIDELINE.meaning
)
_OTHER_MARKS = Text("「{marks}」の内容は ", "For {marks}, see ")


def conditions_chapter(used: Reliance) -> Chapter:
    titles = {document.citation: document.title for document in sorted(used.documents, key=_rank)}
    columns = [
        Column(Text("略称", "Cited as"), width=1),
        Column(Text("準拠する法令・規準", "Documents applied"), width=5),
    ]
    conventions: list[tuple[Text, Inline]] = [
        (Text("算定式", "Formulas"), _FORMULAS),
        (Text("軸と正負", "Axes and signs"), _SIGNS),
        (TERMS["荷重ケース"], _key_to(used.cases)),
        (TERMS["判定"], _VERDICTS),
        (Text("根拠", "Clause"), _marks(used)),
    ]
    lines = [
        (Text("〔{name}〕", "[{name}] ").format(name=n), said) for n, said in conventions if said
    ]
    blocks: list[Block] = [
        Paragraph(_SCOPE),
        Table(columns, list(titles.items())),
        Paragraph(tuple(part for line in lines for part in ("\n", line))[1:], small=True),
    ]
    return Chapter(Text("一般事項", "General"), blocks)


def _rank(document: Publication) -> tuple[bool, bool, bool]:
    """The Act, the Order, the notifications, and then the standards of societies."""
    cited = document.citation
    return cited != "法", cited != "令", "告" not in cited


def _key_to(cases: Iterable[str]) -> Inline:
    """Of the signs that the combinations hold. A name of the user's own needs no key."""
    labels = (_PEAK.sub("W", say(case, "ja")) for case in cases if isinstance(case, Name))
    written = " ".join(label for label in labels if _COMBINATION.fullmatch(label))
    meanings = [meaning for sign, meaning in _LOADS.items() if re.search(sign, written)]
    return join(meanings) + Text("。", ".") if meanings else None


def _marks(used: Reliance) -> Inline:
    bases = {clause.basis for clause in used.clauses} - {Basis.LAW}
    parts: list[Inline] = [_GUIDELINE] * (Basis.GUIDELINE in bases)
    if others := [basis.label for basis in Basis if basis in bases and basis.needs_confirmation]:
        parts += (
            _OTHER_MARKS.format(marks=join(others, Text("」「", ", "))),
            See(READINGS),
            Text(" に示す。", "."),
        )
    return (_MARKS, *parts) if parts else None
