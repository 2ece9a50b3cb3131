"""The chapter on the posts of handrails and the studs of parapets."""

from keiryo.calc.text import Text
from keiryo.design.building import BuildingOutcome
from keiryo.report.chapters.joints import joint_blocks
from keiryo.report.chapters.members import member_blocks
from keiryo.report.document import Block, Chapter, Paragraph, Subsection
from keiryo.report.parts import calculation, verdict_table, workings
from keiryo.rules.placed_loads import POST_FEET

_SYMBOLS = Text(
    "wG は自重、wH は頂部の水平荷重（N/m）、hp は高さ、p は支柱の間隔（m）、ZK は水平震度、"
    "k は組合せ係数を表す。同じ仕様のものは風圧力が最大の区間について、モーメントが最大となる"
    "組合せの計算を示す。",
    "wG is the weight and wH the push on the top, in N/m; hp is the height and p the spacing of "
    "the posts, in m; ZK is the seismic coefficient, and each k a factor of the combination. Of "
    "lengths that are built alike, that with the most wind is shown, under its greatest moment. ",
)
_TITLE = Text("{name}　{mark}　［{case}］", "{name}  {mark}  [{case}]")


def post_chapters(outcome: BuildingOutcome) -> list[Chapter]:
    posts = outcome.posts
    if not posts.forces:
        return []
    forces: list[Block] = [Paragraph((_SYMBOLS, POST_FEET), small=True)]
    for barrier, own in posts.forces.items():
        row = own.sheet.row_of_greatest("M")
        title = _TITLE.format(name=barrier.id, mark=barrier.mark, case=own.cases[row].name)
        forces.append(calculation(own.sheet, "N", "Q", "M", row=row, title=title))
    feet: list[Block] = [verdict_table(posts.connections)] if posts.connections else []
    for check in (check for check in posts.connections if check.working):
        feet += workings([check], named=True)
    feet += joint_blocks(posts.joints) if posts.joints.joints else []
    sections = [
        Subsection(Text("支柱の応力", "Forces in the posts"), forces),
        Subsection(Text("支柱の検定", "Checks of the posts"), member_blocks(posts.members)),
        Subsection(Text("脚部の接合", "Joints at their feet"), feet),
    ]
    return [Chapter(Text("手すり・パラペットの検定", "Handrails and parapets"), sections)]
