"""Aluminium alloys, by form and thickness."""

from math import inf

from keiryo.calc.clause import Basis, Clause, Publication
from keiryo.calc.notice import Notice
from keiryo.calc.text import TERMS, Text
from keiryo.materials.material import Band, Material, Metal, ProductForm

DRAFT_2000 = Publication(
    "アルミ告示案",
    Text(
        "アルミニウム合金造の構造方法に関する安全上必要な技術基準等を定める件（平成12年 告示案）",
        "Draft notification of 2000 on aluminium alloy structures",
    ),
    Basis.DRAFT,
)
STRENGTH = DRAFT_2000.clause(
    "第十二",
    "アルミニウム合金材の基準強度",
    "Design strengths of aluminium alloys",
    Basis.RECONSTRUCTED,
    Text(
        "資料により値が分かれるものは、最も低い値とする。",
        "Where sources differ, the lowest value is taken.",
    ),
    why=Text(
        "写しの数値に欠落があるため復元した値である。告示と照合し、"
        "異なれば `materials` で置き換える。",
        "The copy drops digits, so the table is reconstructed. Compare it with the notification, "
        "and replace any value under `materials`.",
    ),
)
WELD_STRENGTH = TERMS["溶接部の基準強度"]
CAVEAT = Notice(
    Text(
        "アルミニウム合金の基準強度と許容応力度の式は平成12年の告示案によるもので、基準強度には"
        "復元した値を含みます。いずれも制定された告示（平13国交告1024）とは照合していません。"
        "署名の前に照合し、異なれば基準強度は `materials`、式の定数は `overrides` で"
        "変更してください。",
        "The aluminium strengths are reconstructed from a damaged copy, and the aluminium stress "
        "formulas come from a draft of 2000. Neither is confirmed in the enacted Notification "
        "1024; compare them with it before you sign. Change strengths under `materials`, and "
        "constants under `overrides`.",
    ),
    prominent=True,
)


def alloy(
    name: str,
    bands: tuple[Band, ...],
    Fw: float | None,
    F_T: float | None,
    form: ProductForm | None,
    clause: Clause = STRENGTH,
) -> Material:
    return Material(
        name, Metal.ALUMINIUM, bands, clause, 70_000, 27_000, 2700, Fw=Fw, F_T=F_T, form=form
    )


# Where an alloy has two forms, the first is what a name without a form letter means.
ALLOYS = (
    alloy("A3004-H32", (Band(145, 3),), 60, 80, ProductForm.PLATE),
    alloy("A3005-H24", (Band(130, 1.6),), 45, 80, ProductForm.PLATE),
    alloy("A5052-H112", (Band(110, 13),), 65, 70, ProductForm.PLATE),
    alloy("A5052-H34", (Band(175, 12),), 65, 110, ProductForm.PLATE),
    alloy("A5083-H112", (Band(110, 75),), 110, 70, ProductForm.PLATE),
    alloy("A5083-H112", (Band(110, 130),), 110, 70, ProductForm.EXTRUSION),
    alloy("A5083-O", (Band(110, 75),), 110, 70, ProductForm.PLATE),
    alloy("A5083-O", (Band(110, 130),), 110, 70, ProductForm.EXTRUSION),
    alloy("A5083-H32", (Band(210, 12),), 110, 130, ProductForm.PLATE),
    alloy("A6061-T6", (Band(210, inf),), 110, 130, ProductForm.EXTRUSION),
    alloy("A6061-T6", (Band(210, 100),), 110, 130, ProductForm.FORGING),
    alloy("A6063-T5", (Band(110, 12), Band(105, 25)), 50, 70, ProductForm.EXTRUSION),
    alloy("A6063-T6", (Band(165, 25),), 50, 100, ProductForm.EXTRUSION),
    alloy("A6082-T6", (Band(240, 15),), 110, 155, ProductForm.EXTRUSION),
    alloy("A6N01-T5", (Band(175, 12),), 100, 110, ProductForm.EXTRUSION),
    alloy("A6N01-T6", (Band(210, 6),), 100, 130, ProductForm.EXTRUSION),
    alloy("A7003-T5", (Band(210, 25),), 155, 130, ProductForm.EXTRUSION),
    alloy("AC4CH-T6", (Band(120),), None, 75, ProductForm.CASTING),
    alloy("AC7A-F", (Band(70),), None, 45, ProductForm.CASTING),
)
