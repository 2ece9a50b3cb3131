"""A calculation sheet: named values, and the formulas that led from one to the next.

A value is one number or an array with one entry a row, so a sheet computes thousands of cases
at once. `steps` typesets a single row, and only the lines that its result depends on.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from math import isfinite
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from keiryo.calc.clause import Clause, Constant
from keiryo.calc.formula import Formula
from keiryo.calc.notation import Math
from keiryo.calc.text import Text, Words
from keiryo.calc.typeset import in_numbers, in_symbols, names_in, take_branches, without_idle_terms

_OVERRIDDEN = Text("設計者の指定値", "set by the designer")


@dataclass(frozen=True, slots=True)
class Step:
    """``name = symbols = numbers = value unit``, under the comparisons in `conditions`.

    `symbols` and `numbers` are None for a value from a table, a solver or the geometry.
    """

    name: str
    label: Words
    value: float
    unit: str
    clause: Clause | None
    symbols: Math | None = None
    numbers: Math | None = None
    conditions: tuple[Math, ...] = ()
    note: Words = ""
    uses: tuple[str, ...] = ()
    """The names that it is found from."""
    meanings: tuple[tuple[str, Text], ...] = ()
    """Of those among them that have no line of their own."""

    @property
    def is_ratio(self) -> bool:
        """A ratio is printed under its label alone, rounded up, with its verdict."""
        return self.name.startswith("ratio")


@dataclass(frozen=True, slots=True)
class _Line:
    label: Words
    unit: str
    clause: Clause | None
    sources: Mapping[str, str]
    """The name on the sheet behind each of the formula's parameters."""
    formula: Formula[...] | None = None
    note: Words = ""
    constant: Constant | None = None


@dataclass(eq=False)
class Sheet:
    """A name is set once. Name ratios ``ratio`` or ``ratio_…``, so that they print as such."""

    overrides: Mapping[str, float] = field(default_factory=dict)
    load_factors: Mapping[str, Constant] = field(default_factory=dict)
    """By a load's letter: the factor by which the project's grade raises it."""
    _meanings: Mapping[str, Text] = field(default_factory=dict, repr=False)
    _values: dict[str, NDArray[Any]] = field(default_factory=dict, repr=False)
    _lines: dict[str, _Line] = field(default_factory=dict, repr=False)
    _lists: dict[str, tuple[str, ...]] = field(default_factory=dict, repr=False)

    def __contains__(self, name: str) -> bool:
        return name in self._values

    def __getitem__(self, name: str) -> NDArray[Any]:
        return self._values[name]

    def value(self, name: str, row: int = 0) -> float:
        value = self._values[name]
        return float(value.item(row if value.ndim else 0))

    def row_of_greatest(self, name: str) -> int:
        return int(self._values[name].argmax())

    def finite_values(self, names: Mapping[str, str], row: int) -> dict[str, float | None]:
        """Under each key of `names`, the value so named, if the sheet has it. JSON has no NaN."""
        found: dict[str, float | None] = {}
        for key, name in names.items():
            if (array := self._values.get(name)) is not None:
                value = float(array.item(row if array.ndim else 0))
                found[key] = value if isfinite(value) else None
        return found

    def copy(self) -> "Sheet":
        """A sheet that starts from this one's lines and leaves it as it is."""
        own = self._meanings, dict(self._values), dict(self._lines), dict(self._lists)
        return Sheet(self.overrides, self.load_factors, *own)

    def give(self, **values: ArrayLike) -> "Sheet":
        """Put in numbers or flags. They get no line, but appear in the formulas that use them."""
        for name, value in values.items():
            if name in self._values:
                raise ValueError(f"{name} is already on the sheet")
            array = np.asarray(value)
            self._values[name] = array if array.dtype == bool else array.astype(float, copy=False)
        return self

    def explain(self, meanings: Mapping[str, Text]) -> "Sheet":
        """Say what given names mean. A report prints each where it first meets it."""
        self._meanings = meanings
        return self

    def give_terms(self, **lists: Sequence[float]) -> "Sheet":
        """Put in lists that every row shares, for a formula to sum with `total`."""
        self._lists.update(dict.fromkeys(lists, ()))
        return self.give(**lists)

    def gather(self, name: str, sources: Sequence[str]) -> None:
        """Make a list for `total` out of single values that are on the sheet."""
        self.give(**{name: [self.value(source) for source in sources]})
        self._lists[name] = tuple(sources)

    def state(
        self,
        name: str,
        value: ArrayLike,
        unit: str,
        clause: Clause | None,
        label: Words,
        *,
        using: Iterable[str] = (),
        note: Words = "",
    ) -> None:
        """Record a value from a table, a solver or the geometry, found `using` other values."""
        self.give(**{name: value})
        self._lines[name] = _Line(
            label, unit, clause, {source: source for source in using}, note=note
        )

    def use(self, name: str, constant: Constant) -> float:
        """Record a constant, or the project's override of it, and return it."""
        value = self.overrides.get(constant.key, float(constant))
        note = _OVERRIDDEN if constant.key in self.overrides else ""
        self.give(**{name: value})
        self._lines[name] = _Line(
            constant.label, constant.unit, constant.clause, {}, note=note, constant=constant
        )
        return value

    def derive(
        self,
        formula: Formula[...],
        name: str | None = None,
        /,
        *,
        label: Words | None = None,
        note: Words = "",
        clause: Clause | None = None,
        **renamed: str,
    ) -> NDArray[Any]:
        """Compute a formula from the sheet, under its own symbol or `name`.

        Each parameter takes the value of its own name, or of the name that `renamed` gives it.
        One that is not on the sheet takes its default constant.
        """
        sources = {parameter: parameter for parameter in formula.parameters} | renamed
        for parameter, constant in formula.parameters.items():
            if constant is not None and sources[parameter] not in self:
                self.use(sources[parameter], constant)
        name = name or formula.symbol
        self.give(**{name: formula(**{p: self._values[source] for p, source in sources.items()})})
        self._lines[name] = _Line(
            label or formula.label, formula.unit, clause or formula.clause, sources, formula, note
        )
        return self._values[name]

    def steps(self, *names: str, row: int = 0) -> list[Step]:
        """The lines that `names` rest on in one row, in order; all lines by default."""
        typeset: dict[str, Step] = {}
        pending = list(names or self._lines)
        while pending:
            name = pending.pop()
            pending.extend(self._lists.get(name, ()))
            if name in self._lines and name not in typeset:
                typeset[name] = self._typeset(name, row)
                pending.extend(typeset[name].uses)
        return [typeset[name] for name in self._lines if name in typeset]

    def clauses(self, *names: str) -> list[Clause]:
        """The clauses that `names` rest on in any row; those of the whole sheet by default."""
        clauses = (line.clause for line in self._lines_behind(names))
        return list(dict.fromkeys(clause for clause in clauses if clause is not None))

    def constants(self, *names: str) -> list[Constant]:
        """The overridable constants that `names` rest on in any row."""
        return [line.constant for line in self._lines_behind(names) if line.constant is not None]

    def _lines_behind(self, names: Iterable[str]) -> list[_Line]:
        seen: set[str] = set()
        pending = list(names) or list(self._lines)
        while pending:
            name = pending.pop()
            if name not in seen:
                seen.add(name)
                line = self._lines.get(name)
                pending.extend(line.sources.values() if line else self._lists.get(name, ()))
        return [line for name, line in self._lines.items() if name in seen]

    def _at(self, name: str, row: int) -> Any:
        value = self._values[name]
        return value[row] if value.ndim and name not in self._lists else value[()]

    def _typeset(self, name: str, row: int) -> Step:
        """One line, on the branch that this row takes."""
        line = self._lines[name]
        head = (name, line.label, self.value(name, row), line.unit, line.clause)
        if line.formula is None:
            return Step(*head, note=line.note, uses=self._spread(line.sources.values()))
        values = {parameter: self._at(source, row) for parameter, source in line.sources.items()}
        expression, conditions = take_branches(line.formula.expression, values)
        expression = without_idle_terms(expression, values)
        used = [line.sources[n] for n in names_in([expression, *conditions]) if n in values]
        bare = (name for name in used if name in self._meanings and name not in self._lines)
        return Step(
            *head,
            symbols=in_symbols(expression, line.sources),
            numbers=in_numbers(expression, values),
            conditions=tuple(in_symbols(condition, line.sources) for condition in conditions),
            note=line.note,
            uses=self._spread(used),
            meanings=tuple((name, self._meanings[name]) for name in bare),
        )

    def _spread(self, names: Iterable[str]) -> tuple[str, ...]:
        """With each list replaced by the values that it gathers."""
        return tuple(each for name in names for each in self._lists.get(name) or (name,))
