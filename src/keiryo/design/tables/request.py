"""What a set of tables is asked for, and the tables that answer it."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

from keiryo.calc.check import Status
from keiryo.calc.choice import Choice
from keiryo.calc.errors import InputError, Problem, Problems, suggest
from keiryo.calc.notice import Notice
from keiryo.calc.text import Language, Text, say
from keiryo.design.outcome import Outcome
from keiryo.design.sizing.candidates import Candidate
from keiryo.design.tables.limit import Cell
from keiryo.design.tables.tables import Row, Table, Tabulator, lengths_that_follow
from keiryo.project.blocks.purlins import Purlin
from keiryo.project.context import Context, Progress
from keiryo.project.load import Source, load_mapping
from keiryo.rules.notification_1641 import detailing
from keiryo.sections.catalogue import catalogue
from keiryo.sections.names import family_prefix
from keiryo.version import JSON_VERSION


class Kind(Choice):
    LOAD = "load", "許容荷重表"
    SPAN = "span", "許容スパン表"
    COLUMN = "column", "許容圧縮力表"
    SITE = "site", "許容スパン表（敷地の荷重）"


_PLAIN_BEAM = {
    "id": "table",
    "span": 3000,
    "spacing": 1000,
    "slope": 0,
    "dead": 0,
    "self_weight": False,
    "snow": False,
    "pressure": 0,
    "suction": 0,
    "bearing_length": 50,
    "fixings_elsewhere": True,
}
_LEAST_STITCHES = {
    "screw_diameter": detailing.LEAST_SCREW_DIAMETER,
    "screw_spacing": detailing.GREATEST_SCREW_SPACING,
    "screw_rows": detailing.LEAST_WEB_ROWS,
}
_AT_EDGES = Text(
    "表の間隔は一般部のものです。周辺部と隅角部では {spacing:g} mm 以下とします。",
    "The spacings are those of the field. At edges and corners they are {spacing:g} mm at most.",
)
_FOLLOWS = Text(
    "`{key}` はスパンの {share:.3g} 倍とします。", "`{key}` is {share:.3g} times the span."
)
_FIXINGS_APART = Text(
    "`screws` と `fixing` のうち、入力のない接合は別途検討してください。",
    "Whichever of `screws` and `fixing` is not given must be checked apart.",
)
_AT_WORST = Text(
    "`{key}` の指定がないため、最も不利な場合（{meaning}）の値です。",
    "`{key}` is not given, so the values are those at its worst ({meaning}).",
)
_NO_PURLINS = Text("このプロジェクトに `purlins` がありません。", "The project has no `purlins`.")
_NO_SUCH_PURLIN = Text("符号「{name}」はありません。", "There is no purlin '{name}'.")


@dataclass(frozen=True, slots=True)
class Request:
    kind: Kind
    sections: Sequence[str]
    """Families, or names of sections."""
    columns: Sequence[float]
    """Spans, loads, lengths or spacings, as `kind` has them."""
    keys: Mapping[str, Any] = field(default_factory=dict)
    """Those of a purlin, such as its material and sheathing."""
    source: Source | None = None
    """A project whose sections, materials and overrides hold. `Kind.SITE` takes its purlin."""
    purlin: str | None = None
    """Its id; the first by default."""


@dataclass(frozen=True, slots=True, eq=False)
class Tables:
    kind: Kind
    context: Context
    model: Purlin
    tables: Sequence[Table]
    notices: Sequence[Notice]
    outcomes: Sequence[Outcome]
    """Whose clauses the tables rest on."""

    def to_dict(self, language: Language = "en") -> dict[str, Any]:
        """What ``keiryo table --json`` prints."""
        return {
            "keiryo": JSON_VERSION,
            "kind": self.kind.value,
            "material": self.context.material(self.model.material).name,
            "tables": {table.name: _table_dict(table) for table in self.tables},
            "warnings": [
                {"message": say(notice.message, language), "subjects": list(notice.subjects)}
                for notice in self.notices
            ],
        }


def _table_dict(table: Table) -> dict[str, Any]:
    def cell(cell: Cell) -> dict[str, Any]:
        return {"value": cell.value, "check": cell.governing and cell.governing.rule.name}

    return {
        "columns": list(table.columns),
        "column_unit": table.given.unit,
        "unit": table.found.unit,
        "rows": {row.section.section.name: list(map(cell, row.cells)) for row in table.rows},
    }


def make_tables(request: Request, progress: Progress = lambda done, total: None) -> Tables:
    """The path of an input error is a key of `request.keys`, if it is about one."""
    names = _names(request.sections)
    model = _model(request, names[0])
    context = Context(request.source or load_mapping({}), progress=progress)
    problems, sections = Problems(), []
    with problems.at("material"):
        material = context.material(model.material)
    problems.raise_any()
    if material.is_aluminium and request.kind is not Kind.SITE:
        # No rule covers the crippling of an aluminium web, so the table is for cleated supports.
        model = model.model_copy(update={"web_stiffener": True})
    for name in names:
        with problems.at():
            sections.append(Candidate.of(context, name, material, model.thickness_factor))
    problems.raise_any()
    tabulator = Tabulator(context, model, sections)
    tabulate = {
        Kind.LOAD: tabulator.loads,
        Kind.SPAN: tabulator.spans,
        Kind.COLUMN: tabulator.thrusts,
        Kind.SITE: tabulator.spans_on_site,
    }
    with _as_keys():
        tables = tabulate[request.kind](request.columns)
    rows = [row for table in tables for row in table.rows]
    checks = (check for row in rows for cell in row.cells for check in cell.outcome.checks)
    applied = Outcome(checks=[check for check in checks if check.status is not Status.WAIVED])
    notices = [
        *(_of_site(model) if request.kind is Kind.SITE else ()),
        *(Notice(_AT_WORST.format(key=f.key, meaning=f.meaning)) for f in context.assumptions.open),
        *_notices(rows),
    ]
    return Tables(request.kind, context, model, tables, notices, [*tabulator.basis, applied])


def _of_site(model: Purlin) -> Iterator[Notice]:
    """What the spans hold for, beyond the spacing that heads their column."""
    if model.edge_spacing:
        yield Notice(_AT_EDGES.format(spacing=model.edge_spacing), prominent=True)
    for key, share in lengths_that_follow(model).items():
        yield Notice(_FOLLOWS.format(key=key, share=share))
    if not (model.screws and model.fixing):
        yield Notice(_FIXINGS_APART)


def _notices(rows: Sequence[Row]) -> list[Notice]:
    """What the signer must see, with the sections that it concerns. Mere advice is left out."""
    sections: dict[Text, dict[str, None]] = {}
    for row in rows:
        for notice in (n for cell in row.cells if cell.value for n in cell.outcome.notices):
            if notice.prominent:
                own = sections.setdefault(notice.message, {})
                own.update({row.section.section.name: None} if notice.subjects else {})
    return [Notice(message, tuple(names), prominent=True) for message, names in sections.items()]


def _names(items: Sequence[str]) -> list[str]:
    groups = (catalogue(item) if family_prefix(item) else (item,) for item in items)
    return list(dict.fromkeys(name for group in groups for name in group))


def _model(request: Request, section: str) -> Purlin:
    """Read as a project's would be, with the same spellings and the same errors."""
    if request.kind is Kind.SITE and request.source:
        base = {**_purlin_of(request.source, request.purlin), "fixings_elsewhere": True}
    else:
        base = _PLAIN_BEAM | _LEAST_STITCHES
        base["material"] = "STKR400" if section.startswith("BOX") else "SSC400"
    own = request.source.data if request.source else {}
    defined = {key: own[key] for key in ("sections", "materials") if key in own}
    entry = {**base, **request.keys, "section": section}
    with _as_keys():
        return load_mapping({**defined, "purlins": [entry]}).project.purlins[0]


@contextmanager
def _as_keys() -> Iterator[None]:
    """The model is no entry of the user's file, so an error names its key alone."""
    try:
        yield
    except InputError as error:
        keyed = (
            Problem(p.message, p.path[2 * (p.path[:1] != ("site",)) :]) for p in error.problems
        )
        raise InputError(*keyed) from None


def _purlin_of(source: Source, name: str | None) -> Mapping[str, Any]:
    """As it was written, with its units."""
    by_id = {p.id: source.data["purlins"][i] for i, p in enumerate(source.project.purlins)}
    if not by_id:
        raise InputError(Problem(_NO_PURLINS, place=source.name))
    if name is not None and name not in by_id:
        raise InputError(_NO_SUCH_PURLIN.format(name=name) + suggest(name, by_id))
    entry: Mapping[str, Any] = by_id[name or next(iter(by_id))]
    return entry
