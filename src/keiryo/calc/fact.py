"""What the engineer may leave unsaid, at the price of its unfavourable value."""

from dataclasses import dataclass
from typing import Generic, TypeVar

from keiryo.calc.text import Text

T_co = TypeVar("T_co", covariant=True)


@dataclass(frozen=True, eq=False)
class Fact(Generic[T_co]):
    """An optional key that bears on a verdict. It is asked for only where it decides one."""

    key: str
    label: Text
    unfavourable: T_co
    favourable: T_co
    meaning: Text
    """The unfavourable value in words, as the report states it."""
