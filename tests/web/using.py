"""What a user does, and the command line's answer to compare with."""

import json
from decimal import ROUND_CEILING, Decimal

from playwright.sync_api import expect
from typer.testing import CliRunner

from keiryo.cli.app import app

VERDICT = ".calculation:not(.stale) .verdict > .badge"
COLUMN = {
    "id": "C1",
    "role": "column",
    "section": "C-100x50x20x2.3",
    "material": "SSC400",
    "length": 2700,
    "forces": [{"case": "G+P", "term": "long", "N": 6, "Mx": 0.2}],
}
# 2 kN/m over 3 m between pins: wL²/8 = 2.25 kN·m, wL/2 = 3 kN.
BEAM = {
    "frame": {
        "nodes": {"A": [0, 0, 0], "B": [3000, 0, 0]},
        "supports": {"A": "pinned", "B": "pinned"},
        "members": [
            {
                "id": "G1",
                "role": "beam",
                "from": "A",
                "to": "B",
                "section": "BOX-100x100x2.3",
                "material": "STKR400",
            }
        ],
        "self_weight": False,
        "cases": {"S": "none", "W": "none", "K": "none"},
        "loads": [{"case": "G", "member": "G1", "w": [0, 0, -2]}],
    }
}


def command(*arguments):
    return CliRunner().invoke(app, list(map(str, arguments)))


def command_json(*arguments):
    return json.loads(command(*arguments, "--json").stdout)


def written(folder, project, name="project.json"):
    path = folder / name
    path.write_text(json.dumps(project), encoding="utf-8")
    return path


def rounded_up(ratio):
    return str(Decimal(str(ratio)).quantize(Decimal("0.01"), ROUND_CEILING))


def holder(page, *path):
    return page.locator(f"[data-path='{json.dumps(path, separators=(',', ':'))}']")


def field(page, *path):
    return holder(page, *path).locator(".box > :first-child")


def cell(page, heading, row):
    return page.get_by_label(f"{heading} {row}", exact=True)


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def visit(page, view):
    page.click(f"[data-view={view}]")
    page.wait_for_selector(f"[data-view={view}][aria-current]")


def start(page, view):
    """From the first example of a form."""
    visit(page, view)
    page.locator(".tile").first.click()
    expect(page.locator(VERDICT)).to_have_text("OK")


def begin(page, project, view):
    """As opening a file of it would, but quicker."""
    page.evaluate(
        "(project) => import('/static/state/drafts.js').then(({ begin }) => begin({ project }))",
        project,
    )
    visit(page, view)


def project_of(page):
    return page.evaluate("import('/static/state/store.js').then((store) => store.read())")


def upload(page, path):
    with page.expect_file_chooser() as chooser:
        press(page, "開く")
    chooser.value.set_files(path)


def download(page, folder, *buttons):
    """Presses each button, named by the start of its text, and returns the file that comes."""
    with page.expect_download() as coming:
        for name in buttons:
            page.locator("button:visible", has_text=name).first.click()
    path = folder / coming.value.suggested_filename
    coming.value.save_as(path)
    return path


def paste(page, rows):
    """Through the real clipboard, with the line ends that Excel writes. Or give the very text."""
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    lines = ("\t".join(map(str, row)) + "\r\n" for row in rows)
    text = rows if isinstance(rows, str) else "".join(lines)
    page.evaluate("(text) => navigator.clipboard.writeText(text)", text)
    page.keyboard.press("ControlOrMeta+V")


def shown_ratios(page):
    page.wait_for_selector(".calculation:not(.stale) .gauge")
    return page.locator(".gauge output").all_inner_texts()
