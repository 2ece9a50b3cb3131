"""Reports from the project file to the PDF, as whole processes, beside the release.

python benchmarks/report.py
"""

import json
from collections.abc import Sequence
from itertools import cycle
from pathlib import Path
from tempfile import TemporaryDirectory

from house import Project, template
from pypdf import PdfReader
from release import Tree, fastest, trees

SECTIONS = ("C-100x50x20x1.6", "C-89x44.5x12x1.0", "C-100x50x20x2.3", "BOX-100x100x2.3")
FORCES = [
    {"case": "G+P", "term": "long", "N": 2},
    {"case": "G+P+W", "term": "short", "N": 2, "Mx": 0.2, "My": 0.02, "Q": 0.6},
]


def studs(count: int, sections: Sequence[str] = SECTIONS) -> Project:
    """Each of its own length."""
    stud = {"role": "stud", "material": "SGC400", "forces": FORCES}
    members = [
        stud | {"id": f"S{index}", "section": section, "length": 2000 + 5 * index}
        for index, section in zip(range(count), cycle(sections))
    ]
    return {"members": members}


def purlins(count: int) -> Project:
    """The example's roof purlin, each of its own span."""
    project = template("purlin")
    first = project["purlins"][0]
    del first["rods_stop_twist"]  # the release does not know it
    own = [first | {"id": f"P{index}", "span": 3000 + 5 * index} for index in range(count)]
    return project | {"purlins": own}


def measure(name: str, project: Project, among: Sequence[Tree], target: str) -> None:
    print(f"{name}; target {target}")
    with TemporaryDirectory() as folder:
        file = Path(folder, "project.json")
        file.write_text(json.dumps(project))
        for who, tree in zip(("now", "release"), among, strict=False):
            report = Path(folder, f"{who}.pdf")
            (run,) = fastest([tree], "check", file, "--report", report, rounds=2)
            print(f"  {who:8}{len(PdfReader(report).pages):4} pages, {run}")


def main() -> None:
    unlike = [f"C-{depth}x50x20x1.6" for depth in range(100, 300)]
    with trees() as both:
        measure("a house", template("house"), both[:1], "5 s and 90 pages")
        measure("a carport", template("carport"), both[:1], "25 pages")
        measure("a purlin", purlins(1), both, "8 pages")
        measure("120 members, which were 310 pages", studs(120), both, "10 s")
        measure("200 members", studs(200), both, "600 MB")
        measure("200 members, no two of one section", studs(200, unlike), both, "600 MB")
        measure("100 purlins", purlins(100), both, "600 MB")


if __name__ == "__main__":
    main()
