"""The names of buckling modes and of end conditions."""

from keiryo.calc.choice import Choice


class ModeKind(Choice):
    """In the order of a mode's shares."""

    GLOBAL = "global", "全体座屈"
    DISTORTIONAL = "distortional", "ゆがみ座屈"
    LOCAL = "local", "局部座屈"


class EndCondition(Choice):
    """A pinned end is free to warp, and a fixed end is not."""

    PINNED = "pinned", "両端ピン"
    FIXED = "fixed", "両端固定"
    FIXED_PINNED = "fixed-pinned", "一端固定・他端ピン"
    CANTILEVER = "cantilever", "片持ち"

    @property
    def length_factor(self) -> float:
        """Euler's buckling length over the member's length."""
        return {
            EndCondition.FIXED: 0.5,
            EndCondition.FIXED_PINNED: 0.7,
            EndCondition.CANTILEVER: 2.0,
        }.get(self, 1.0)
