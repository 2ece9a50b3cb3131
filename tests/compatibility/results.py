"""What each kept project gave in its release, and each difference since, with its reason.

NAME.results stands beside NAME.yaml. Its first section is the release's; each later one starts with
its reasons, and replaces the lines before it. A line is ``check status ratio: subject, subject``,
with ``gone`` for a check that is no longer made. Never edit a section: add one, with

    python -m tests.compatibility.results                    # lists what has no reason yet
    python -m tests.compatibility.results "Reason." [GLOB]   # such as 'init-house*/hold_down/*'
"""

import sys
from collections import defaultdict
from fnmatch import fnmatchcase
from math import isclose
from pathlib import Path

import keiryo

KEPT = sorted(Path(__file__).parent.glob("format*/*.yaml"))
GONE = ("gone", None)


def by_name(rows):
    """From (check, subject, status, ratio). Namesakes are numbered by result, not by order."""
    alike = defaultdict(list)
    for check, subject, status, ratio in rows:
        alike[check, subject].append((status, ratio))
    return {
        (check, f"{subject} #{place}" if place > 1 else subject): result
        for (check, subject), results in alike.items()
        for place, result in enumerate(sorted(results, key=lambda r: (r[0], -(r[1] or 0))), 1)
    }


def present(project):
    checks = (check.to_dict() for check in keiryo.check(project).checks)
    return by_name((c["check"], c["subject"], c["status"], c["ratio"]) for c in checks)


def recorded(project):
    results = {}
    for line in project.with_suffix(".results").read_text("utf-8").splitlines():
        if line and not line.startswith("#"):
            head, subjects = line.split(": ", 1)
            check, status, ratio = head.split()
            result = status, None if ratio == "-" else float(ratio)
            results |= {(check, subject): result for subject in subjects.split(", ")}
    return results


def agree(first, second):
    if None in (first[1], second[1]):
        return first == second
    return first[0] == second[0] and isclose(first[1], second[1], rel_tol=1e-4, abs_tol=1e-4)


def differences(before, now):
    """Each name whose result differs, with both results."""
    pairs = {name: (before.get(name, GONE), now.get(name, GONE)) for name in before | now}
    return {name: pair for name, pair in pairs.items() if not agree(*pair)}


def shown(result):
    status, ratio = result
    return f"{status} {'-' if ratio is None else format(round(ratio, 5), 'g')}"


def described(changes):
    return [f"{c}/{s}: {shown(old)} -> {shown(new)}" for (c, s), (old, new) in changes.items()]


def section(reasons, results):
    subjects = defaultdict(list)
    for (check, subject), result in results.items():
        subjects[f"{check} {shown(result)}"].append(subject)
    lines = [f"{head}: {', '.join(names)}" for head, names in sorted(subjects.items())]
    return "".join(f"{line}\n" for line in [*(f"# {reason}" for reason in reasons), *lines])


def main(reason=None, glob="*"):
    for project in KEPT:
        if not fnmatchcase(project.stem, glob.partition("/")[0]):
            continue
        changes = {
            name: pair
            for name, pair in differences(recorded(project), present(project)).items()
            if fnmatchcase("/".join((project.stem, *name)), glob if "/" in glob else "*")
        }
        for line in described(changes):
            print(f"{project.stem}/{line}")
        if reason and changes:
            with project.with_suffix(".results").open("a", encoding="utf-8") as file:
                file.write("\n" + section([reason], {n: new for n, (_, new) in changes.items()}))


if __name__ == "__main__":
    main(*sys.argv[1:])
