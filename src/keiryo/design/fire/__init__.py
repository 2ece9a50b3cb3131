"""Fire resistance: the fire in each room, and how long each member withstands it."""

from keiryo.design.fire.outcome import ROOM, FireOutcome, HeatedMember, RoomFire

__all__ = ["ROOM", "FireOutcome", "HeatedMember", "RoomFire"]
