"""A signature curve in the terminal, in characters that every console has."""

from collections.abc import Iterator

import numpy as np

from keiryo.buckling.analysis import BucklingAnalysis, Mode
from keiryo.buckling.kinds import ModeKind
from keiryo.buckling.study import Study
from keiryo.calc.notation import figures
from keiryo.calc.text import Language, Text, Words, join, say
from keiryo.calc.units import KN, KN_M
from keiryo.cli.common import console
from keiryo.cli.named_section import print_table
from keiryo.report.figures.buckling import AT_PURE_MODE, HALF_WAVELENGTH, STRESS, ceiling, heading

_COLUMNS, _ROWS, _MARGIN = 68, 15, 7
_LETTERS = {ModeKind.LOCAL: "l", ModeKind.DISTORTIONAL: "d", ModeKind.GLOBAL: "g"}
_MODE = Text("モード", "Mode")
_MEMBER = Text("部材（{kind}）", "member ({kind})")
_OF_MEMBER = Text("長さは部材長", "the length is the member's")


def print_study(study: Study, member: Mode | None, language: Language) -> None:
    analysis, out = study.analysis, console()
    out.print(say(heading(analysis), language), "", style="bold", sep="\n")
    if study.lengths is not None:
        points = ((figures(m.length), figures(m.stress), m.kind.label) for m in study.modes)
        print_table((HALF_WAVELENGTH, STRESS, _MODE), points, "rrl", language)
    elif study.modes:
        out.print(say(STRESS, language), *_plot(study), sep="\n", no_wrap=True, crop=False)
        key = join(f"{letter}: " + kind.label for kind, letter in _LETTERS.items())
        out.print(" " * _MARGIN + say(HALF_WAVELENGTH + "    " + key, language), "", sep="\n")
    critical = (ModeKind.LOCAL, analysis.local), (ModeKind.DISTORTIONAL, analysis.distortional)
    rows = [
        _row(analysis, kind.label, mode, "" if mode.minimum else AT_PURE_MODE)
        if mode
        else (kind.label, "-", "-", "-", Text("生じない", "does not occur"))
        for kind, mode in critical
    ]
    if member:
        rows.append(_row(analysis, _MEMBER.format(kind=member.kind.label), member, _OF_MEMBER))
    headings = _MODE, HALF_WAVELENGTH, STRESS, Text("座屈荷重", "Buckling load"), ""
    print_table(headings, rows, "lrrrl", language)


def _row(analysis: BucklingAnalysis, label: Words, mode: Mode, note: Words) -> tuple[Words, ...]:
    load, factor = analysis.load, analysis.factor(mode)
    forces = (
        ("P", load.P / KN, "kN"),
        ("Mx", load.Mx / KN_M, "kN·m"),
        ("My", load.My / KN_M, "kN·m"),
    )
    loads = (f"{name} = {figures(factor * force)} {unit}" for name, force, unit in forces if force)
    return label, figures(mode.length), figures(mode.stress), ", ".join(loads), note


def _plot(study: Study) -> Iterator[str]:
    logs = np.log10([mode.length for mode in study.modes])
    at, top = np.linspace(logs[0], logs[-1], _COLUMNS), ceiling(study)
    stresses = np.interp(at, logs, [mode.stress for mode in study.modes])
    levels = np.rint(stresses / top * _ROWS)
    letters = [_LETTERS[study.modes[i].kind] for i in abs(at[:, None] - logs).argmin(axis=1)]
    for level in range(_ROWS, -1, -1):
        tick = figures(top * level / _ROWS, 3) if level % 5 == 0 else ""
        cells = (
            letter if own == level else " " for letter, own in zip(letters, levels, strict=True)
        )
        yield f"{tick:>{_MARGIN - 2}} |{''.join(cells)}".rstrip()
    rule, numbers = ["-"] * _COLUMNS, ""
    for power in range(int(np.ceil(logs[0])), int(logs[-1]) + 1):
        column = int(abs(at - power).argmin())
        rule[column] = "+"
        numbers = numbers.ljust(column) + figures(10.0**power)
    yield " " * (_MARGIN - 1) + "+" + "".join(rule)
    yield " " * _MARGIN + numbers
