"""Turns the polite Japanese of a message (です・ます) into the plain style of a report (である)."""

import re

_POLITE = re.compile(r"(.?)(.)(ます|ません|ました|(?<=し)てください)(?=[。、が（）:]|$)")
_ENDINGS = ("ます", "ません", "ました")
_FIVE_ROWS = {
    "い": ("う", "わない", "った"),
    "き": ("く", "かない", "いた"),
    "ぎ": ("ぐ", "がない", "いだ"),
    "し": ("す", "さない", "した"),
    "ち": ("つ", "たない", "った"),
    "び": ("ぶ", "ばない", "んだ"),
    "み": ("む", "まない", "んだ"),
    "り": ("る", "らない", "った"),
}
"""By the last kana of a 五段 verb's stem."""
_ONE_ROW = {"てい", "でい", "用い", "でき", "足り"}
"""Stems that look like those."""
_IN_SU = "表示離直返残果外た増"
"""Before し, what makes it a verb in す and not する."""


def plain_style(sentence: str) -> str:
    """A request becomes a need."""
    return _POLITE.sub(lambda verb: _conjugated(*verb.groups()), sentence.replace("です", "である"))


def _conjugated(before: str, last: str, ending: str) -> str:
    if ending not in _ENDINGS:
        return _conjugated(before, last, "ます") + "必要がある"
    stem = before + last
    if stem == "あり":
        forms = ("ある", "ない", "あった")
    elif last == "し" and before not in _IN_SU:
        forms = (before + "する", stem + "ない", stem + "た")
    elif last in _FIVE_ROWS and stem not in _ONE_ROW:
        return before + _FIVE_ROWS[last][_ENDINGS.index(ending)]
    else:
        forms = (stem + "る", stem + "ない", stem + "た")
    return forms[_ENDINGS.index(ending)]
