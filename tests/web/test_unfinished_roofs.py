"""A roof whose framing is still being typed is drawn, beside its problem."""

import pytest

from keiryo.project.export import as_plain
from keiryo.project.load import load_bytes
from keiryo.project.templates import templates
from keiryo.web.scene import model


@pytest.mark.parametrize("trusses", [False, {"form": "howe"}])
def test_a_hipped_roof_without_its_trusses_is_drawn(trusses):
    project = as_plain(load_bytes(templates()["house-hipped"].content, "a.yaml").data)
    project["building"]["roofs"][0]["trusses"] = trusses
    shown = model(project, "building", "en")
    assert (shown.overview, bool(shown.problems)) == (None, True)
    heights = [z for part in shown.scene.parts if part.id == "屋根" for *_, z in part.points]
    # At 4/10, over half the wider wing and the eaves.
    assert max(heights) - min(heights) == pytest.approx(0.4 * (5460 / 2 + 600))
