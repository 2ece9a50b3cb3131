"""Deformed bars of JIS G 3112, and the way a drawing calls them up."""

import re
from dataclasses import dataclass
from statistics import fmean
from typing import Self

from keiryo.calc.choice import Choice
from keiryo.calc.errors import InputError
from keiryo.calc.text import Text, join
from keiryo.calc.units import narrow

SIZES = {
    10: (71.3, 30),
    13: (126.7, 40),
    16: (198.6, 50),
    19: (286.5, 60),
    22: (387.1, 70),
    25: (506.7, 80),
}
"""By the number in a bar's name: its area in mm² and its perimeter in mm."""
PITCHES = (50, 1_000)
MOST_BARS = 40

_SIZE = r"D(\d\d?)"
_GROUP = re.compile(rf"(?:(\d{{1,3}})[-−‐ー×X*]?)?{_SIZE}")
_MESH = re.compile(rf"{_SIZE}(?:[・･,+/]?{_SIZE})?-?@(\d{{1,4}})(?:MM)?")

_NOT_BARS = Text(
    "鉄筋は「2-D13」や「1-D13+1-D16」の形で入力してください（{most} 本まで）。",
    "Write bars as '2-D13' or '1-D13+1-D16'; {most} at most.",
)
_NOT_A_MESH = Text(
    "鉄筋は「D13@200」、交互配筋なら「D10・D13@200」の形で入力してください"
    "（間隔は {low}〜{high} mm）。",
    "Write bars as 'D13@200', or 'D10/D13@200' if they alternate, {low} to {high} mm apart.",
)
_NO_SUCH_BAR = Text(
    "D{size} は使えません。{sizes} から選んでください。",
    "There is no D{size} here. Choose from {sizes}.",
)


class BarGrade(Choice):
    SD295 = "SD295", "SD295", "SD295A", "SD295B"
    SD345 = "SD345", "SD345"
    SD390 = "SD390", "SD390"

    @property
    def F(self) -> float:
        return float(self.value.removeprefix("SD"))


@dataclass(frozen=True, slots=True)
class Bars:
    """A counted set, such as the top bars of a beam."""

    sizes: tuple[int, ...]

    @classmethod
    def parse(cls, text: str) -> Self:
        groups = [_GROUP.fullmatch(part) for part in re.split("[+,、]", _plain(text))]
        sizes = [_size(each[2]) for each in groups if each for _ in range(int(each[1] or 1))]
        if not (all(groups) and 0 < len(sizes) <= MOST_BARS):
            raise InputError(_NOT_BARS.format(most=MOST_BARS))
        return cls(tuple(sorted(sizes)))

    def __str__(self) -> str:
        return "+".join(f"{self.sizes.count(size)}-D{size}" for size in dict.fromkeys(self.sizes))

    @property
    def diameter(self) -> int:
        """Of the thickest."""
        return max(self.sizes)

    @property
    def area(self) -> float:
        return sum(SIZES[size][0] for size in self.sizes)

    @property
    def perimeter(self) -> float:
        return sum(SIZES[size][1] for size in self.sizes)


@dataclass(frozen=True, slots=True)
class Mesh:
    """Bars at a pitch, of one size or of two in turn."""

    sizes: tuple[int, ...]
    pitch: int

    @classmethod
    def parse(cls, text: str) -> Self:
        match = _MESH.fullmatch(_plain(text))
        if not (match and PITCHES[0] <= int(match[3]) <= PITCHES[1]):
            raise InputError(_NOT_A_MESH.format(low=PITCHES[0], high=PITCHES[1]))
        return cls(
            tuple(sorted({_size(size) for size in match.group(1, 2) if size})), int(match[3])
        )

    def __str__(self) -> str:
        return "/".join(f"D{size}" for size in self.sizes) + f"@{self.pitch}"

    @property
    def diameter(self) -> int:
        """Of the thicker."""
        return max(self.sizes)

    def area(self, width: float) -> float:
        return fmean(SIZES[size][0] for size in self.sizes) * width / self.pitch

    def perimeter(self, width: float) -> float:
        return fmean(SIZES[size][1] for size in self.sizes) * width / self.pitch


def _plain(text: str) -> str:
    return narrow(text).upper().replace(" ", "")


def _size(number: str) -> int:
    if int(number) not in SIZES:
        raise InputError(_NO_SUCH_BAR.format(size=number, sizes=join(f"D{n}" for n in SIZES)))
    return int(number)
