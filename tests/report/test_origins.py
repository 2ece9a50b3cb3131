"""What the report says of a number that a reader would otherwise have to guess."""

from keiryo.report.document import Bullets, Table
from tests.examples import blocks, report


def table(kind, caption):
    tables = (own for own in blocks(report(kind), Table) if own.caption)
    return next(own for own in tables if getattr(own.caption, "ja", own.caption) == caption)


def test_the_method_of_a_raft_names_no_other_foundation():
    (chapter,) = (own for own in report("house").chapters if own.title.ja == "基礎")
    said = "".join(item.ja for item in blocks([chapter], Bullets)[0].items)
    assert "格子ばり" in said
    assert [word for word in ("くい", "布基礎", "土間") if word in said] == []


def test_the_peak_pressures_of_a_roof_and_a_wall_read_apart():
    roof, wall = (table("house", f"ピーク風力係数と風圧力（{own}）") for own in ("屋根", "外壁"))
    names = roof.rows[0][0], wall.rows[0][0]
    assert names == ("W1", "W1")
    assert [name.label.ja for name in names] == ["W屋根正圧", "W壁正圧"]


def test_every_track_in_bearing_shows_its_capacity():
    """15 and 60 kN in the short term, and 1/1.5 of that in the long."""
    assert [row[4].value for row in table("house", "上下枠の支圧").rows] == [10, 60, 10, 60]
