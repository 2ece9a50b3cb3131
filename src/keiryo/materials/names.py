"""Finds a material by its name as people write it."""

import re
from functools import lru_cache
from unicodedata import normalize

from keiryo.calc.errors import InputError, suggest
from keiryo.calc.text import Text
from keiryo.materials.aluminium import ALLOYS
from keiryo.materials.material import Material, ProductForm
from keiryo.materials.steel import GRADES

_STEELS = {grade.name: grade for grade in GRADES}

# The quality letters of SN400B or SM490YA do not change F.
_QUALITY = re.compile(r"((?:SM|SN|SNR|STKN)\d{3})(?:Y?[ABC]|W)|(SWH400)L")
_WROUGHT = re.compile(r"(?:AL?)?(\d[\dN]\d\d)(P|S|TE|TD|BE|FD|FH)?S?[-_]?(T\d+|H\d+|[O0])")
_FORMS = {"P": ProductForm.PLATE, "FD": ProductForm.FORGING, "FH": ProductForm.FORGING}

_UNKNOWN = Text(
    "材料「{name}」は登録されていません。{hint}表にない材料は `materials` で定義できます。",
    "Unknown material '{name}'.{hint} Define a material of your own under `materials`.",
)


def fold(name: str) -> str:
    """A grade's name without the differences that typing makes."""
    return re.sub(r"[‐‑–—−ー]", "-", "".join(normalize("NFKC", name).upper().split()))


@lru_cache(maxsize=256)
def find_material(name: str) -> Material:
    folded = fold(name).removeprefix("JIS")
    # JIS H 4100 has since renamed 6N01 as 6005C.
    material = _steel(folded.replace("-", "")) or _alloy(folded.replace("6005C", "6N01"))
    if material is None:
        hint = suggest(folded, (known.name for known in (*GRADES, *ALLOYS)))
        raise InputError(_UNKNOWN.format(name=name, hint=hint))
    return material


def as_written(material: Material, name: str) -> str:
    """With the quality letters of SN400B, which the material itself does not keep."""
    typed = fold(name).removeprefix("JIS").replace("-", "")
    return typed if _QUALITY.fullmatch(typed) and typed.startswith(material.name) else material.name


def _steel(name: str) -> Material | None:
    quality = _QUALITY.fullmatch(name)
    return _STEELS.get(name) or (_STEELS.get(quality[1] or quality[2]) if quality else None)


def _alloy(name: str) -> Material | None:
    form = None
    if wrought := _WROUGHT.fullmatch(name):
        number, letters, temper = wrought.groups()
        name = f"A{number}-{'O' if temper == '0' else temper}"
        form = _FORMS.get(letters, ProductForm.EXTRUSION) if letters else None
    same = (alloy for alloy in ALLOYS if alloy.name.replace("-", "") == name.replace("-", ""))
    return next((alloy for alloy in same if form in (None, alloy.form)), None)
