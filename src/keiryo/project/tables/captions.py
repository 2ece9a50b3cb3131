"""Titles and footnotes. One may name the load case, a unit or the sign of a force."""

import re
from collections.abc import Container, Sequence

from keiryo.calc.units import find_unit, narrow

NOTE_MARKS = ("#", "※", "注", "*", "＊", "【", "■", "●", "◆", "←", "以上", "以下余白", "Note")

_CASE_LABEL = r"(?i:load ?case|(?<![a-z])case|(?:荷重|応力)?ケース名?)"
_STATED_CASE = re.compile(rf"{_CASE_LABEL} *(?:[=:]\s*|\t)([^\t,】〕>\]]+)")
_TERMS = ("長期", "短期", "常時", "積雪時", "暴風時", "地震時")
_ACTION = "引張|圧縮|tension|compression"
_PLUS = r"正|プラス|positive|\+(?!\w)"
_SIGNS = rf"{_PLUS}|負|マイナス|negative|(?<=[(:=])[-−]|[-−](?=[:=])"
_CONVENTION = re.compile(
    rf"(?:{_ACTION})(?:[力り側をがは :=(]|is|as)*(?:{_SIGNS})"
    rf"|(?:{_SIGNS}) *[:=がは)] *(?:{_ACTION})"
)
_TOPIC = re.compile(f"単位|unit|{_ACTION}")
"""Quick to rule out, in a long column of remarks."""
_STATEMENT = re.compile(rf"単位 *[:=はがA-Za-zァ-ヺ]|(?i:units? *[:=]|{_CONVENTION.pattern})")
_BRACKETED = re.compile(r"[(\[【〔](.*?)[)\]】〕]")
_FORCE_UNIT = re.compile(
    r"(?<![\w.])(?<!\d )"
    r"(?:(?:kgf|tf|tonf?|(?<![ァ-ー])トン(?![ァ-ヺ]))(?:[·・･*]?c?m)?|N[·・･*]?[cm]?m)(?!\w)",
    re.ASCII,
)
"""One that follows no number, and so speaks of the table."""
_WORD = re.compile(r"[A-Za-z㎜㎝][A-Za-z·・･*/²2㎜㎝]*|[ァ-ヺー]+(?:[·・･]?c?m)?")
_QUANTITY = re.compile(rf"[A-Za-z]+ *=|\d *(?:{_WORD.pattern})")
"""As in t=1.6 or 3 m, where the letters say nothing of the table."""
_FORCES = {"t": "tf", "ton": "tf", "トン": "tf", "kg": "kgf", "キロ": "kgf", "キログラム": "kgf"}
_FORCES |= {"ニュートン": "N"}
"""What a title may call a unit of force, though a cell may not."""
_FORCE = re.compile(rf"^({'|'.join(_FORCES)})(?=(?:[·・･*]?c?m)?$)")


def is_note(cells: Sequence[str]) -> bool:
    filled = [cell.strip() for cell in cells if cell.strip()]
    is_marked = len(filled) == 1 and filled[0].startswith(NOTE_MARKS)
    return is_marked and not filled[0].endswith(("!", "?", "N/A"))  # an Excel error is no note


def speaks_of_the_table(remark: str) -> bool:
    """Whether it states a unit or a sign, as 単位: tf does and 手すり (1.1 m) does not."""
    return bool(_TOPIC.search(remark.lower()) and _STATEMENT.search(narrow(remark)))


def stated_case(cells: Sequence[str]) -> str | None:
    """From a title such as ``name=梁応力表,case=G+P`` or ``荷重ケース: G+P``."""
    filled = [narrow(cell[:200]).strip() for cell in cells if cell.strip()]
    match = _STATED_CASE.search("\t".join(filled))
    if not match or (len(filled) > 2 and "=" not in match[0] and ":" not in match[0]):
        return None
    name = re.split(r" +[^ :=]+ *[:=]", match[1])[0].strip()  # up to the next label
    return name[:-1] if name.count(")") > name.count("(") and name.endswith(")") else name


def case_in(cells: Sequence[str], known: Container[str]) -> str | None:
    """Also from a title that has one of the `known` cases, or a term, as a word of its own."""
    if case := stated_case(cells):
        return case
    if "".join(cells).lstrip().startswith(("※", "注", "*", "＊", "Note")):
        return None
    words = re.split(r"[\s,、:()\[\]<>【】〔〕■●◆]+", narrow(" ".join(cells)[:2000]))
    found = [word for word in words if word in known] or [word for word in words if word in _TERMS]
    return found[0] if len(set(found)) == 1 else None


def says_tension_is_positive(title: str) -> bool:
    """Pairs are taken in turn, so that 正:圧縮 負:引張 is not read across them."""
    return any(
        bool(re.search("引張|tension", pair)) == bool(re.search(_PLUS, pair))
        for pair in _CONVENTION.findall(narrow(title).lower())
    )


def units_in(title: str) -> list[str]:
    """The units of a title such as ``単位: N, mm`` or ``応力表 (tf, m)``."""
    title = narrow(title[:2000])
    stated = re.split("単位|(?i:units?)", title, maxsplit=1)[1:]
    stated = stated or _BRACKETED.findall(_QUANTITY.sub("", title))
    stated += _FORCE_UNIT.findall(title)
    words = (_FORCE.sub(lambda m: _FORCES[m[1]], word) for word in _WORD.findall(" ".join(stated)))
    return [word for word in dict.fromkeys(words) if word not in ("M", "n") and find_unit(word)]
