"""A step of a calculation in print: its words, and its lines broken to fit a given width.

Neither Typst nor a browser breaks inside a fraction, a root or a bracket, so one that is too wide
is rewritten on the line: a/b for a fraction, and a power of one half for a root.
"""

from collections.abc import Iterator, Sequence

from keiryo.calc.check import Status
from keiryo.calc.notation import (
    PRODUCT,
    Fraction,
    Group,
    Math,
    MathRow,
    Numeral,
    Operator,
    Power,
    Root,
    Symbol,
    Word,
    numeral,
    ratio_text,
    symbol,
)
from keiryo.calc.sheet import Step
from keiryo.calc.text import Text, Words, say
from keiryo.report.document import Earlier, Inline
from keiryo.report.lettering import ems

EQUALS = Operator("=")
INDENT = 1.5
"""Of the lines after the first, in multiples of the type size."""

_SCRIPT = 0.72
_SIGNS = {"": 0.17, ",": 0.45, "/": 0.5, "=": 1.35}
_PRODUCTS = frozenset({PRODUCT, Operator("×")})
_HALF = MathRow((Numeral("1"), Operator("/"), Numeral("2")))
_WHERE = Text("（", "(as "), Text(" の場合）", ")")
_OPEN, _FORMULA_IS, _CLOSE = Text("（", "("), Text("（式は ", "(formula: "), Text("）", ")")
_IS = Text("：", ": ")
_QUALIFIED = Text("{label}（{note}）", "{label} ({note})")
_LONGEST_QUALIFIER = 7.0


def math_ems(node: Math) -> float:
    """About how wide it is when typeset, in multiples of the type size; never much too little."""
    match node:
        case Numeral(text):
            return 0.5 * len(text) + 0.3 * text.startswith("−") - 0.2 * ("." in text)
        case Operator(text):
            return _SIGNS.get(text, 1.25)
        case Symbol(base, subscript):
            return 0.05 + ems(base) + _SCRIPT * ems(subscript)
        case Word(text):
            return 0.2 + ems(text)
        case MathRow(items):
            return sum(map(math_ems, items))
        case Group(content):
            return (1.4 if _is_tall(content) else 0.8) + math_ems(content)
        case Fraction(numerator, denominator):
            return 0.3 + max(math_ems(numerator), math_ems(denominator))
        case Power(base, exponent):
            return math_ems(base) + _SCRIPT * math_ems(exponent)
        case Root(content):
            return 1.1 + math_ems(content)


def _is_tall(node: Math) -> bool:
    items = node.items if isinstance(node, MathRow) else (node,)
    return any(isinstance(item, Fraction | Group | Root) for item in items)


def sides(step: Step) -> list[Math]:
    """What stands between the equals signs, without the unit. No side repeats another."""
    name = None if step.is_ratio else symbol(step.name)
    result = Numeral(ratio_text(step.value)) if step.is_ratio else numeral(step.value)
    # A ratio that is one named value would read 0.78 = 0.79, since it is rounded up.
    numbers = None if isinstance(step.symbols, Symbol) else step.numbers
    found = (side for side in (name, step.symbols, numbers) if side not in (None, result))
    chain = [side for side in dict.fromkeys(found) if side is not None]
    on_the_line = not any(map(_needs_stacking, chain))
    return [*(_unstacked(side, on_the_line) for side in chain), result]


def _needs_stacking(node: Math, in_fraction: bool = False) -> bool:
    """Whether it has a fraction with a sum or a fraction in it: hard to read on the line."""
    match node:
        case Operator("+" | "−"):
            return in_fraction
        case Power(Group(Fraction() as quotient)):
            return _needs_stacking(quotient)
        case MathRow(items):
            return any(_needs_stacking(item, in_fraction) for item in items)
        case Fraction(above, below):
            return in_fraction or _needs_stacking(above, True) or _needs_stacking(below, True)
        case Group(content) | Power(content) | Root(content):
            return _needs_stacking(content, in_fraction)
    return False


def _unstacked(node: Math, inside: bool = False) -> Math:
    """A fraction inside another, or in an exponent, would be too small to read: write it a/b."""
    match node:
        case Fraction(above, below) if inside:
            return _quotient(_unstacked(above, True), _unstacked(below, True), "()")
        case Fraction(above, below):
            return Fraction(_unstacked(above, True), _unstacked(below, True))
        case MathRow(items):
            return MathRow(
                tuple(_unstacked(_guarded(items, i, inside), inside) for i in range(len(items)))
            )
        case Group(content, opening, closing):
            return Group(_unstacked(content, inside), opening, closing)
        case Power(base, exponent):
            return Power(_unstacked(base, inside), _unstacked(exponent, True))
        case Root(content):
            return Root(_unstacked(content, inside))
    return node


def _guarded(items: Sequence[Math], index: int, inside: bool) -> Math:
    """In brackets if it will be written a/b and is a factor."""
    item = items[index]
    is_factor = not _PRODUCTS.isdisjoint(items[max(index - 1, 0) : index + 2])
    return Group(item) if inside and is_factor and isinstance(item, Fraction) else item


def _quotient(above: Math, below: Math, brackets: str) -> MathRow:
    def operand(node: Math) -> Math:
        return Group(node, *brackets) if isinstance(node, MathRow | Fraction) else node

    signs = {item for item in getattr(above, "items", ()) if isinstance(item, Operator)}
    is_product = isinstance(above, MathRow) and signs <= _PRODUCTS
    return MathRow((above if is_product else operand(above), Operator("/"), operand(below)))


def bound(step: Step, status: Status | None) -> str:
    """What follows the result: its unit, or for a judged ratio the comparison with 1."""
    if step.is_ratio and status in (Status.OK, Status.NG) and step.value >= 0:
        return "≦ 1.00" if float(ratio_text(min(step.value, 2))) <= 1 else "> 1.00"
    return step.unit


def lines(chain: Sequence[Math], room: float, tail: float = 0) -> list[Math]:
    """Equal sides as lines of at most `room` ems, keeping `tail` free on the last.

    A line breaks before an equals sign where it can, and else before another operator.
    """
    filled: list[list[Math]] = [[]]
    used = 0.0
    for index, side in enumerate(chain):
        lead: list[Math] = [EQUALS] if index else []
        width = math_ems(side) + (_SIGNS["="] if index else 0) + tail * (index == len(chain) - 1)
        pieces = [[*lead, side]]
        if width > room - INDENT:
            pieces = list(_pieces([*lead, *_opened(side, room - INDENT - 4)]))
        for position, piece in enumerate(pieces):
            needed = width if position == 0 else sum(map(math_ems, piece))
            follows_name = index == 1 and position == 0 and used < 2 * INDENT
            if used and used + needed > room and not (follows_name and len(pieces) > 1):
                filled.append([])
                used = INDENT
            filled[-1] += piece
            used += sum(map(math_ems, piece))
    return [MathRow(tuple(line)) for line in filled]


def _opened(node: Math, room: float) -> list[Math]:
    """The node as a flat list of items, none wider than `room`."""
    if math_ems(node) <= room:
        return [node]
    match node:
        case MathRow(items):
            guarded = (_guarded(items, i, math_ems(item) > room) for i, item in enumerate(items))
            return [part for item in guarded for part in _opened(item, room)]
        case Group(content, opening, closing):
            return [Word(opening), *_opened(content, room), Word(closing)]
        case Fraction(above, below):
            return _opened(_quotient(above, below, "{}"), room)
        case Root(content):
            return _opened(Power(Group(content, "[", "]"), _HALF), room)
        case Power(base, exponent):
            *head, last = _opened(base, room)
            return [*head, Power(last, exponent)]
    return [node]


def _pieces(items: Sequence[Math]) -> Iterator[list[Math]]:
    """Runs of items that stay on one line: each starts with an operator or after a comma."""
    piece: list[Math] = []
    for item in items:
        starts = isinstance(item, Operator) and item.text != ","
        if piece and (starts or piece[-1] == Operator(",")):
            yield piece
            piece = []
        piece.append(Operator("·") if item == PRODUCT else item)
    yield piece


def label(step: Step) -> Words:
    """With its note, if that is only a word such as the plate's name."""
    return _QUALIFIED.format(label=step.label, note=step.note) if _qualifies(step) else step.label


def asides(step: Step, earlier: Earlier | None = None) -> list[Inline]:
    """What follows the result: conditions, a longer note, a reference and its symbols' meanings."""
    separated = [
        part for condition in step.conditions for part in (", ", _unstacked(condition, True))
    ][1:]
    conditions: list[Inline] = [(_WHERE[0], *separated, _WHERE[1])] if separated else []
    remarks: list[Inline] = [step.note] if step.note and not _qualifies(step) else []
    if earlier:
        remarks.append((_FORMULA_IS if step.numbers else _OPEN, earlier, _CLOSE))
    return [*conditions, *remarks, *((symbol(name), _IS, text) for name, text in step.meanings)]


def _qualifies(step: Step) -> bool:
    return 0 < ems(say(step.note, "ja")) <= _LONGEST_QUALIFIER
