"""The JIS standard that a grade's name implies."""

import re

from keiryo.materials.material import ProductForm

_BY_LETTERS = {
    "JIS G 3101": "SS",
    "JIS G 3106": "SM",
    "JIS G 3112": "SD",
    "JIS G 3136": "SN",
    "JIS G 3138": "SNR",
    "JIS G 3302": "SGC SGH SGCC SGHC",
    "JIS G 3312": "CGC CGCC",
    "JIS G 3321": "SGLC SGLH SGLCC",
    "JIS G 3322": "CGLC CGLCC",
    "JIS G 3350": "SSC",
    "JIS G 3352": "SDP",
    "JIS G 3353": "SWH",
    "JIS G 3444": "STK",
    "JIS G 3466": "STKR",
    "JIS G 3475": "STKN",
    "JIS G 4321": "SUS",
}
_STEELS = {letters: name for name, all_of in _BY_LETTERS.items() for letters in all_of.split()}
ALLOY_STANDARDS = {
    ProductForm.PLATE: "JIS H 4000",
    ProductForm.EXTRUSION: "JIS H 4100",
    ProductForm.FORGING: "JIS H 4140",
    ProductForm.CASTING: "JIS H 5202",
}
BOLT_STANDARDS = {
    **dict.fromkeys(("4.6", "4.8", "5.6", "5.8", "6.8"), "JIS B 1051"),
    **dict.fromkeys(("A2-50", "A4-50"), "JIS B 1054"),
    **dict.fromkeys(("F8T", "F10T", "F11T"), "JIS B 1186"),
}
BY_APPROVAL = ("BCR295", "BCP235", "BCP325", "S10T")
"""No JIS has them; each maker's is approved by the Minister."""


def steel_standard(grade: str) -> str:
    """Empty if there is none."""
    return _STEELS.get(re.split(r"\d", grade)[0], "")
