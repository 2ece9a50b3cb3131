"""``keiryo table``: what a family of sections can carry or span."""

from pathlib import Path
from typing import Annotated

from keiryo.calc.text import Text
from keiryo.cli.common import (
    JsonOption,
    LangOption,
    ReplaceOption,
    argument,
    flag,
    option,
    print_json,
    refusing_bad_input,
    report_language,
    tell,
    terminal_language,
    warn,
)

_WORKING = Text("表の計算", "Tabulating")
_WRITTEN = Text("表を作成しました: {path}", "Wrote {path}")


def command(
    sections: Annotated[
        list[str],
        argument(
            "系列（C、2C、BOX など）、断面の名前、または名前を並べたファイル",
            "Families (C, 2C, BOX, ...), names of sections, or a file of names",
        ),
    ],
    output: Annotated[
        list[Path] | None,
        option(
            "PATH",
            "出力先（.xlsx、.pdf、.html）。複数指定できる",
            "Write .xlsx, .pdf or .html; may repeat",
            "--output",
            "-o",
            "--report",
        ),
    ] = None,
    spans: Annotated[
        str | None,
        option(
            "LIST",
            "スパンごとの許容荷重。2700,3600 か 始め:終り:刻み（既定 2000:6000:500）",
            "Allowable load by span: 2700,3600 or FROM:TO:STEP (2000:6000:500 by default)",
        ),
    ] = None,
    loads: Annotated[
        str | None, option("LIST", "荷重（kN/m）ごとの許容スパン", "Allowable span by load in kN/m")
    ] = None,
    lengths: Annotated[
        str | None,
        option("LIST", "座屈長さごとの許容圧縮力", "Allowable compression by buckling length"),
    ] = None,
    spacings: Annotated[
        str | None,
        option(
            "LIST",
            "間隔ごとの許容スパン。荷重は --project の母屋・胴縁による",
            "Allowable span by spacing, under the loads of the purlin in --project",
        ),
    ] = None,
    project: Annotated[
        Path | None,
        option(
            "FILE",
            "敷地と母屋、独自の断面・材料",
            "Its site and purlin, or its own sections and materials",
        ),
    ] = None,
    purlin: Annotated[
        str | None,
        option("ID", "プロジェクトの中の符号（既定は最初）", "Which purlin; the first by default"),
    ] = None,
    material: Annotated[
        str | None,
        option("NAME", "材料（既定 SSC400、BOX は STKR400）", "SSC400 by default; STKR400 for BOX"),
    ] = None,
    continuous: Annotated[
        int | None, option("N", "連続するスパンの数", "Number of continuous spans")
    ] = None,
    sheathing: Annotated[
        str | None,
        option("none|top|bottom|both", "面材を張るフランジ", "Flanges screwed to boards"),
    ] = None,
    sag_rods: Annotated[
        int | None, option("N", "スパンごとのつなぎ材の数", "Sag rods in each span")
    ] = None,
    deflection_limit: Annotated[
        str | None, option("1/200", "たわみ制限", "Deflection over span")
    ] = None,
    bearing_length: Annotated[
        str | None, option("MM", "支点にかかる長さ（既定 50）", "Length of bearing; 50 by default")
    ] = None,
    web_stiffener: Annotated[
        bool,
        flag("--web-stiffener", "支点はネコや補剛材で受ける", "Cleats carry the reactions"),
    ] = False,
    buckling: Annotated[
        str | None, option("formula|eigen", "座屈計算の方法", "The buckling route")
    ] = None,
    given: Annotated[
        list[str] | None,
        option(
            "KEY=VALUE",
            "母屋のその他のキー（rods_stop_twist=true など）。複数指定できる",
            "Any other key of a purlin, such as rods_stop_twist=true; may repeat",
        ),
    ] = None,
    force: ReplaceOption = False,
    as_json: JsonOption = False,
    lang: LangOption = None,
) -> None:
    from keiryo.calc.files import write_file
    from keiryo.cli.progress import Stages
    from keiryo.cli.table_options import naming_options, print_tables, read_keys, read_request
    from keiryo.design.tables import make_tables
    from keiryo.project.limits import collector_paused
    from keiryo.report.span_tables import render_tables
    from keiryo.report.write import check_document_path

    language = terminal_language(lang)
    lists = {"spans": spans, "loads": loads, "lengths": lengths, "spacings": spacings}
    keys = {
        "material": material,
        "spans": continuous,
        "sheathing": sheathing,
        "sag_rods": sag_rods,
        "deflection_limit": deflection_limit,
        "bearing_length": bearing_length,
        "web_stiffener": web_stiffener or None,
        "buckling": buckling,
    }
    with refusing_bad_input(language), collector_paused():
        request, inputs = read_request(
            sections, lists, keys | read_keys(given or ()), project, purlin
        )
        for path in output or ():
            check_document_path(path, inputs, force=force)
        with Stages(language) as stages, naming_options(request):
            stages.begin(_WORKING)
            tables = make_tables(request, stages.advance)
        if as_json:
            print_json(tables.to_dict(language))
        elif not output:
            print_tables(tables, language)
        for path in output or ():
            rendered = render_tables(tables, path.suffix.lower(), report_language(lang))
            write_file(path, rendered.data, inputs=inputs)
            warn(rendered.warnings, language)
            tell(_WRITTEN.format(path=path), language)
