"""What the import knows of ST-Bridge 1.3 to 2.1. Whatever else a file says is a doubt.

Each attribute that is listed is either used or has no bearing on stiffness or strength. A name
may be followed by the values that this holds for. Names are plain, as in `elements`.
"""

import re
from collections.abc import Iterator
from functools import lru_cache

from keiryo.calc.text import Text, join_first
from keiryo.project.stbridge.elements import StbElement

_NUMBER = r"[-+]?[\d.]+(E[-+]?\d+)?"
_ZERO = r"[-+]?[0.]+(E[-+]?\d+)?"
_FLAG = "TRUE|FALSE|1|0"
_END = "(start|end|bottom|top)"
_FC = r"(strengthconcrete|concretestrength)=(FC)?\W?[\d.]+"
_BASE = "basetype=NONE|EXPOSE|EMBEDDED|UNEMBEDDED|WRAP"
_PAIR = f"type=SINGLE|BACKTOBACK|FACETOFACE|2?(C|L) side={_FLAG} gap={_NUMBER}"
_JOINTS = f"joint(id)?{_END} kindjoint{_END}=BOLT|WBOLT|WELD"
_SECTION = "floor kind(column|beam|brace) iscanti isoutin"
_ANY = "id guid name"

_ATTRIBUTES = {
    "common": f"(project|(convert)?app)(name|version) global.* steelstandardcode {_FC}",
    "node": "x y z kind idmember",
    "story": f"height kind iddependence levelname {_FC}",
    "nodeid(list|order)?|(column|post|girder|beam)vianode": "",
    "(member|slab)offset(list)?": "idnode offset[xyz]",
    "column|post|girder|beam|brace": (
        f"idnode{_END} idsection kindstructure isfoundation={_FLAG} rotate={_NUMBER} {_FC} "
        f"condition{_END}=FIX|PIN f(ea|u)turebrace=TENSION|TENSIONANDCOMPRESSION {_JOINTS} "
        f"(aim)?offset{_END}?[xyz]? level thickness(add|ex).*={_ZERO} compositebeam=NONE "
        # These place a change of section or cut a clearance; the section says if it changes.
        f"(kind)?haunch{_END} typehaunch[hv] sectionio{_END} (bar|steel)switchheight{_END}? "
        f"(steel)?cutback{_END} seam isonsite coverplate=FALSE|0"
    ),
    "(girder|beam)(steel|concrete|bar)switch": "order distance",
    "slab": (
        f"idsection kindstructure kindslab=NORMAL|CANTI dir(ection)?load=[12]WAY angle.* level "
        f"thickness(add|ex)(top|upper|bottom) isfoundation typehaunch {_FC}"
    ),
    "sec(column|beam|brace)(s|cft)": (
        f"{_SECTION} (isreference)?direction={_FLAG} {_BASE} {_JOINTS} {_FC}"
    ),
    "secsteelfigure(column|beam|brace)(s|cft)": f"{_BASE} {_JOINTS}",
    "secsteel(column|beam|brace)(s|cft)?"
    "((not)?same|(three|five)types|straight|taper|joint|haunch|shape)?": (
        "pos(name)? order (start|end)?shape strength(main|web)? "
        "(start|end)?(horizontal|vertical)offset"
    ),
    "sec(roll|build)[ht]": "type=S?[HT]|B[HT] a b t1 t2 r",
    "secbuildhass?ymmetric": "a bt bb t1 t2t t2b",
    "secrollbox": "type a b t r",
    "secbuildbox": "a b t1 t2",
    "secpipe": "d t",
    "secroll2?[cl]": f"{_PAIR} a b t1 t2 r1 r2",
    "sec(roll)?lip2?c": f"{_PAIR} h a c t",
    "sec(rollfb|flatbar)": "b t",
    "sec(rollbar|roundbar)": "r d",
    "calcolumncondition": "(bottom|top)[xy]=FIX|PIN|SPRING (bottom|top)spring[xy]",
    "calgirdercondition": "(start|end)[yz]?=FIX|PIN|SPRING (start|end)spring[yz]?",
    "calnoderestriction": "[er][xyz]=FIX|FREE|SPRING [er]spring[xyz]",
    "cal(column|girder|brace|wall)stiffness": r"ratio.*=\+?1(\.0*)?(E[-+]?0+)?",
    "cal(column|girder)rigidzone": f"{_END}[xy]?={_ZERO}",
    # Members are checked at their nodes, where the moments are greater than at a face.
    "cal(column|girder)criticalposition": f"{_END}[xy]?",
}
_WHOLE = re.compile(
    "reinforcementstrengthlist.*|applyconditionslist|standardplatethicknesslist|connectionspecs|"
    "weldcommon|additionalinformation|openidlist|open|secbase(product|conventional).*"
)
"""Elements that need no reading inside: details for the drawings, and the parts of a base."""

_UNREAD = Text(
    "読み取っていない指定があります（{what}）。剛性や耐力への影響を反映してください。",
    "The file says more than was read ({what}). Allow for any effect on stiffness or strength.",
)
_MOST_NAMED = 8


def unread(*elements: StbElement) -> tuple[Text, ...]:
    """A sentence on all in these elements that is neither used nor known to be harmless."""
    return not_read(*(what for element in elements for what in _unknown(element)))


def not_read(*what: str) -> tuple[Text, ...]:
    names = list(dict.fromkeys(what))
    return (_UNREAD.format(what=join_first(names, _MOST_NAMED)),) if names else ()


def _unknown(element: StbElement) -> Iterator[str]:
    if _WHOLE.fullmatch(element.tag):
        return
    if _rules(element.tag) is None:
        yield element.written
        return
    for name in filter(element.get, element.attributes):
        values = _values(element.tag, name)
        if values is None:
            yield f"{element.written} {element.spelling(name)}"
        elif values and not re.fullmatch(values, element.word(name)):
            yield f"{element.written} {element.spelling(name)}={element.label(name)}"
    for child in element.children:
        yield from _unknown(child)


@lru_cache(maxsize=1024)
def _rules(tag: str) -> list[str] | None:
    listed = (names for tags, names in _ATTRIBUTES.items() if re.fullmatch(tags, tag))
    return next((f"{_ANY} {names}".split() for names in listed), None)


@lru_cache(maxsize=4096)
def _values(tag: str, attribute: str) -> str | None:
    """Blank if any value will do, and None if the attribute is not known."""
    rules = (rule.partition("=") for rule in _rules(tag) or ())
    return next((values for name, _, values in rules if re.fullmatch(name, attribute)), None)
