"""What a frame's model leaves open, as unchecked rules."""

from collections.abc import Iterator, Mapping

from keiryo.calc.check import Check, locate, missing, unchecked
from keiryo.calc.errors import KeyPath
from keiryo.calc.text import Text, Words
from keiryo.design.frame.names import FRAME
from keiryo.design.needs import unused
from keiryo.project.blocks.frame import Direction, Frame, FrameMember, Plane, Support
from keiryo.rules import frames

_TILTS = {
    None: (Direction.RX, Direction.RY),
    Plane.XZ: (Direction.RY,),
    Plane.YZ: (Direction.RX,),
}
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


def doubt(subject: str, entry: KeyPath, note: Words, *keys: str) -> Check:
    return locate([unchecked(subject, frames.UNSETTLED, note, keys=keys)], entry)[0]


def unsettled(frame: Frame, supports: Mapping[str, Support]) -> Iterator[Check]:
    """The sentences that the input itself carries, and the exposed bases that lack a spring."""
    parts: list[tuple[str, Frame | Support | FrameMember]] = [(FRAME, frame), *supports.items()]
    for subject, part in [*parts, *((member.id, member) for member in frame.members)]:
        for sentence in part.unsettled:
            yield doubt(subject, part.entry, sentence)
    for name, support in supports.items():
        # Neither fixed nor pinned is on the safe side for both the column and its base.
        keys = [f"k{tilt}" for tilt in _TILTS[frame.plane] if tilt in support.held]
        if support.exposed and keys:
            yield from locate([missing(name, frames.BASE_STIFFNESS, *keys)], support.entry)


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
