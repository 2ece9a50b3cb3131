"""What a frame's model leaves open, as unchecked rules."""

from collections.abc import Iterator

from keiryo.analysis.frame import FRAME
from keiryo.calc.check import Check
from keiryo.calc.text import Text
from keiryo.design.needs import unused
from keiryo.project.blocks.frame import Frame

_NO_PUSHOVER = Text(
    "`{key}` は建物の増分解析に用いる項目で、架構の検定には用いません。",
    "`{key}` is for the pushover of a building; a frame's checks do not use it.",
)
_UNLOADED = Text("この荷重面には荷重がありません。", "No load acts on this surface.")
_NOT_PLANE = Text(
    "`held_out_of_plane` は平面架構（`plane`）の項目です。立体の架構では、支点か筋かいを入力して"
    "ください。",
    "`held_out_of_plane` is for a `plane` frame. In a space frame, give the supports or braces.",
)


def ignored(frame: Frame) -> Iterator[Check]:
    """What the block holds and none of its checks would use."""
    for parts, key in ((frame.members, "plastic_moment"), (frame.walls, "skeleton")):
        for part in parts:
            if getattr(part, key):
                yield unused(part.id, (*part.entry, key), _NO_PUSHOVER.format(key=key))
    loaded = {load.surface for load in frame.loads}
    for surface in frame.surfaces:
        if surface.id not in loaded:
            yield unused(surface.id, surface.entry, _UNLOADED)
    if frame.held_out_of_plane is not None and not frame.plane:
        yield unused(FRAME, (*frame.entry, "held_out_of_plane"), _NOT_PLANE)
